//! Writes a build to a board's flash chip, with openFPGALoader.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fmt, fs};

use crate::cache::sha256;
use crate::report::ReportFile;
use crate::sources::PROGRAM as IMAGE;
use crate::{Board, Error, Report, archive};

const PROGRAM: &str = "openFPGALoader";
/// openFPGALoader erases whole blocks of this size, from address 0 to the end of the file.
const ERASE_BYTES: usize = 64 * 1024;

const NO_ANSWER: &str = "the flash chip does not answer. Unplug the board and all that is wired to it, and try again with the board alone";
const NOT_TAKEN: &str = "the board did not take the bitstream";

/// What openFPGALoader or libftdi says, and what to do about it. The first that matches counts.
const ADVICE: &[(&str, &str)] = &[
    (
        "unable to open ftdi device: -3",
        "no board was found. Plug it in with a cable that carries data, at the socket that programs it",
    ),
    (
        "unable to open ftdi device: -4",
        "the board is there, but you may not open it. Install openFPGALoader's udev rules (99-openfpgaloader.rules), join the group plugdev, and plug the board in again",
    ),
    (
        "unable to open ftdi device: -5",
        "another program has the board. Close whatever uses its serial port",
    ),
    (
        "mismatch between target's idcode",
        "the board has another FPGA than the build is for. Read the chip's marking, and build with --fpga",
    ),
    // A silent chip reads as all ones, so it also seems protected, and fails to verify.
    ("Jedec ID : ff", NO_ANSWER),
    ("Jedec ID : 00", NO_ANSWER),
    ("Read ID failed", NO_ANSWER),
    (
        "Verification failed",
        "the flash chip does not hold what was written. Try again, with a shorter cable or without a hub",
    ),
    (
        "block protection is set",
        "the flash chip is write-protected. Run the command that --dry-run prints, with --unprotect-flash added",
    ),
    ("FAIL", NOT_TAKEN),
    // From version 1.0.0 on.
    ("Fail", NOT_TAKEN),
];

/// What else is known to keep a board from taking a bitstream.
const KNOWN_FAULTS: &[(&str, &str)] = &[(
    "tangnano20k",
    "If `lsusb -v` gives the board's iSerial as 2024122312, its debugger's firmware is at fault: update that from Sipeed's wiki",
)];

/// The runs of openFPGALoader that write one build. As text, it is a command for a shell.
pub struct Loader {
    /// The build that it writes.
    pub report: Report,
    board: &'static Board,
    /// The arguments of each run. The bitstream is last, since the FPGA then starts from it.
    runs: Vec<Vec<OsString>>,
}

impl Loader {
    /// Checks that `build` is a whole build for `board`, which will spare the saved settings. It is
    /// a folder, or a tar archive of one, which is unpacked into the cache.
    pub fn new(board: &'static Board, build: &Path) -> Result<Self, Error> {
        let folder = &if build.exists() && !build.is_dir() {
            archive::unpack(build, &[Report::FILE, board.family.bitstream, IMAGE])?
        } else {
            build.to_owned()
        };
        let refuse = |problem: String| Error::NotABuild { folder: build.to_owned(), problem };
        let read = |name: &str| {
            fs::read(folder.join(name)).map_err(|cause| match cause.kind() {
                ErrorKind::NotFound => {
                    refuse(format!("it has no {name}. `dotclock build` makes one"))
                }
                _ => refuse(format!("{name}: {cause}")),
            })
        };
        let ReportFile { report, program, .. } = serde_json::from_slice(&read(Report::FILE)?)
            .map_err(|cause| refuse(format!("{} is damaged: {cause}", Report::FILE)))?;
        if report.board != board.name {
            return Err(refuse(format!("it is for {:?}, not for {}", report.board, board.name)));
        }
        let read_unchanged = |name: &str, checksum: &str| match read(name)? {
            bytes if sha256(&bytes) == checksum => Ok(bytes),
            _ => Err(refuse(format!("{name} has changed since it was built. Build it again"))),
        };
        let name = board.family.bitstream;
        let bytes = read_unchanged(name, &report.bitstream_sha256)?;
        let size = if board.family.bitstream_is_text { bytes.len() / 8 } else { bytes.len() };
        if size.next_multiple_of(ERASE_BYTES) > report.settings_address as usize {
            return Err(refuse(format!(
                "{name} is so long that it would erase the saved settings"
            )));
        }
        let run = |name: &str, place: &[&str]| {
            // An absolute path cannot be taken for an option.
            let file =
                std::path::absolute(folder.join(name)).map_err(Error::file("find", folder))?;
            let options = [board.loader_arguments, &["--write-flash", "--verify"], place].concat();
            Ok::<_, Error>(options.into_iter().map(OsString::from).chain([file.into()]).collect())
        };
        let mut runs = Vec::new();
        if let Some(program) = program {
            let (start, length) =
                (program.address as usize, read_unchanged(IMAGE, &program.sha256)?.len());
            let end = (start + length).next_multiple_of(ERASE_BYTES);
            if size.next_multiple_of(ERASE_BYTES) > start || end > report.settings_address as usize
            {
                return Err(refuse(format!(
                    "{IMAGE} does not fit between {name} and the settings"
                )));
            }
            // A Gowin takes a file that is no bitstream only for a chip outside its own package.
            runs.push(run(IMAGE, &["--external-flash", "--offset", &start.to_string()])?);
        }
        runs.push(run(name, &[])?);
        Ok(Self { report, board, runs })
    }

    /// Where openFPGALoader is, or how to get it.
    pub fn program() -> Result<PathBuf, Error> {
        which::which(PROGRAM).map_err(|_| {
            Error::Loader(format!("{PROGRAM} is not on PATH. Install it: the package is openfpgaloader on Debian, Ubuntu and Homebrew"))
        })
    }

    /// Runs it, and copies all that it says to `messages` as it comes.
    pub fn run(&self, messages: &mut impl Write) -> Result<(), Error> {
        self.runs.iter().try_for_each(|arguments| self.run_once(arguments, messages))
    }

    fn run_once(&self, arguments: &[OsString], messages: &mut impl Write) -> Result<(), Error> {
        let program = Self::program()?;
        let (succeeded, said) =
            Self::converse(&program, arguments, messages).map_err(Error::file("run", &program))?;
        // It lines its figures up with spaces, and repeats the file's path, which may hold any word.
        let path = arguments.last().map(|path| path.to_string_lossy()).unwrap_or_default();
        let said = said.replace(&*path, "").split_whitespace().collect::<Vec<_>>().join(" ");
        // Some of its failures are only printed, and leave its exit status at 0.
        let advice = match ADVICE.iter().find(|(symptom, _)| said.contains(symptom)) {
            Some(&(_, advice)) => advice,
            None if succeeded => return Ok(()),
            None => "openFPGALoader failed: see its messages above",
        };
        let mut message = format!("cannot write to the {}: {advice}", self.board.title);
        let known = KNOWN_FAULTS.iter().find(|(board, _)| *board == self.board.name);
        if let Some((_, fault)) = known.filter(|_| !said.contains("unable to open")) {
            message += &format!(". {fault}");
        }
        Err(Error::Loader(message))
    }

    fn converse(
        program: &Path,
        arguments: &[OsString],
        messages: &mut impl Write,
    ) -> io::Result<(bool, String)> {
        let (mut reader, writer) = io::pipe()?;
        let mut child = Command::new(program)
            .args(arguments)
            .stdin(Stdio::null())
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()?;
        let (mut said, mut buffer) = (Vec::new(), [0; 256]);
        while let count @ 1.. = reader.read(&mut buffer)? {
            // A closed standard error is no reason to leave a flash chip half written.
            messages.write_all(&buffer[..count]).ok();
            said.extend(&buffer[..count]);
        }
        Ok((child.wait()?.success(), String::from_utf8_lossy(&said).into_owned()))
    }
}

impl fmt::Display for Loader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, arguments) in self.runs.iter().enumerate() {
            write!(f, "{}{PROGRAM}", if index == 0 { "" } else { " && " })?;
            for argument in arguments.iter().map(|argument| argument.to_string_lossy()) {
                write!(f, " {}", shlex::try_quote(&argument).map_err(|_| fmt::Error)?)?;
            }
        }
        Ok(())
    }
}
