//! Writes a build to a board's flash chip, with openFPGALoader.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fmt, fs};

use crate::cache::sha256;
use crate::report::ReportFile;
use crate::sources::PROGRAM as IMAGE;
use crate::{Board, Error, Report};

const PROGRAM: &str = "openFPGALoader";
/// openFPGALoader erases whole blocks of this size, from address 0 to the end of the file.
const ERASE_BYTES: usize = 64 * 1024;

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
    (
        "Verification failed",
        "the flash chip does not hold what was written. Try again, with a shorter cable or without a hub",
    ),
    (
        "block protection is set",
        "the flash chip is write-protected. Run the command that --dry-run prints, with --unprotect-flash added",
    ),
    ("FAIL", "the board did not take the bitstream"),
];

/// The runs of openFPGALoader that write one build. As text, it is a command for a shell.
pub struct Loader {
    /// The build that it writes.
    pub report: Report,
    board: &'static Board,
    /// The arguments of each run. The bitstream is last, since the FPGA then starts from it.
    runs: Vec<Vec<OsString>>,
}

impl Loader {
    /// Checks that `folder` holds a whole build for `board`, which will spare the saved settings.
    pub fn new(board: &'static Board, folder: &Path) -> Result<Self, Error> {
        let refuse = |problem: String| Error::NotABuild { folder: folder.to_owned(), problem };
        let read = |name: &str| {
            fs::read(folder.join(name))
                .map_err(|cause| refuse(format!("{name}: {cause}. `dotclock build` makes one")))
        };
        let ReportFile { report, program } = serde_json::from_slice(&read(Report::FILE)?)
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
        // Some of its failures are only printed, and leave its exit status at 0.
        match ADVICE.iter().find(|(symptom, _)| said.contains(symptom)) {
            Some((_, advice)) => {
                Err(Error::Loader(format!("cannot write to the {}: {advice}", self.board.title)))
            }
            None if succeeded => Ok(()),
            None => Err(Error::Loader(format!("{PROGRAM} failed: see its messages above"))),
        }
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
