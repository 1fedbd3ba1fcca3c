mod flash_file;
mod pictures;

use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use dotclock_sim::text::{self, Encoding, TextReader};
use dotclock_sim::{Error, Options, Playback, Screen, Simulator};
use serde_json::json;

use crate::arguments::{EngineArg, SettingArgs, Usage, VideoArg};
use crate::files;
use crate::progress::Progress;
use flash_file::FlashFile;
use pictures::Pictures;

/// Send a file's bytes down the serial line, then print the screen
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The bytes that the host sends; - or a pipe for standard input
    input: Option<PathBuf>,
    /// INPUT is a text file, not a capture: decode it, and send line ends as CR LF
    #[arg(long)]
    text: bool,
    /// The text's encoding, such as shift_jis, if it is not UTF-8, UTF-16 or Windows-1252
    #[arg(long, value_name = "NAME", requires = "text", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// Typed after INPUT: characters, and names such as <Enter>, <Shift-F1>, <Setup> and <lt>
    #[arg(long, value_name = "SCRIPT", allow_hyphen_values = true)]
    keys: Option<String>,
    /// What stands in for the FPGA
    #[arg(long, value_enum, default_value_t)]
    engine: EngineArg,
    /// The picture that the gateware is built for
    #[arg(long, value_enum, default_value_t)]
    video: VideoArg,
    /// The flash chip's settings area: read at power-up, written back, created if missing
    #[arg(long, value_name = "FILE")]
    flash: Option<PathBuf>,
    /// Write the result as JSON; with - it replaces the printed screen
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    #[command(flatten)]
    pictures: Pictures,
    #[command(flatten)]
    settings: SettingArgs,
}

const EXAMPLES: &str = "\
Examples:
  dotclock sim --text README.md
  printf '\\033[7mHello' | dotclock sim --terminal vt102 --png hello.png
  dotclock sim capture.bin --expect good.png
  dotclock sim --keys '<Setup>d3<Shift-Setup>' --flash settings.bin";

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("use a name such as utf-16le, latin1, koi8-r or shift_jis")
}

/// Runs the simulation, and gives its results.
pub fn run(arguments: Arguments) -> Result<()> {
    let prints_json = arguments.json.as_deref().is_some_and(files::is_dash);
    let prints_picture = arguments.pictures.takes_standard_output();
    ensure!(
        !(prints_json && prints_picture),
        Usage("only one of --png and --json can be -: give the other a file".to_owned())
    );
    let options = Options::default().engine(arguments.engine.into()).video(arguments.video.into());
    let mut options = arguments.settings.apply(options)?;
    let flash_file = arguments.flash.as_deref().map(FlashFile::open).transpose()?;
    options.saved = flash_file.as_ref().map(FlashFile::area);
    let (input, length) = open_input(arguments.input.as_deref(), arguments.text)?;
    let reference = arguments.pictures.read_reference()?;

    let mut simulator = Simulator::start(&options)?;
    let scan_codes = simulator.scan_codes(arguments.keys.as_deref().unwrap_or_default())?;
    let outcome = if arguments.text {
        let mut reader = TextReader::new(input, arguments.encoding, &options.settings()?);
        let outcome = play(
            &mut simulator,
            Playback::new(&mut reader, scan_codes),
            length,
            &arguments.pictures,
        );
        reader.notes().iter().for_each(|note| files::tell(format_args!("note: {note}")));
        outcome
    } else {
        play(&mut simulator, Playback::new(input, scan_codes), length, &arguments.pictures)
    };
    if let Some(file) = flash_file.filter(|_| simulator.flash().writes > 0) {
        file.write_back(&simulator.settings_area())?;
    }
    // A terminal that is stuck still has a screen to show. Input that cannot be read gives none.
    match outcome.as_ref().err().map(anyhow::Error::downcast_ref) {
        None | Some(Some(Error::Blocked(_) | Error::Stuck(_) | Error::TooManyReplies(_))) => {}
        Some(_) => return outcome,
    }

    if simulator.lost() > 0 {
        let lost = simulator.lost();
        files::tell(format_args!(
            "warning: {lost} received bytes were lost. Set a handshake, or lower --baud"
        ));
    }
    let screen = simulator.screen();
    let mut result = result(&screen, &mut simulator);
    let verdict = arguments.pictures.take(&mut simulator, reference);
    result["cycles"] = simulator.cycles().into();
    if let Some(path) = &arguments.json {
        files::write_json(path, &result)?;
    }
    if !prints_json && !prints_picture {
        files::print(&screen)?;
    }
    outcome.and(verdict)
}

fn open_input(path: Option<&Path>, is_text: bool) -> Result<(impl Read + use<>, Option<u64>)> {
    let (input, length) = match path {
        None if io::stdin().is_terminal() => (Box::new(io::empty()) as Box<dyn Read>, Some(0)),
        _ => files::open(path.unwrap_or(Path::new("-")))?,
    };
    let mut input = BufReader::new(input);
    let start = input.fill_buf().with_context(|| {
        format!("cannot read {}", path.unwrap_or(Path::new("standard input")).display())
    })?;
    if !is_text && text::looks_like_text(start) {
        files::tell(
            "hint: this looks like a text file. --text decodes it, and sends each line feed as CR LF",
        );
    }
    Ok((input, length))
}

fn play(
    simulator: &mut Simulator,
    mut playback: Playback<impl Read>,
    length: Option<u64>,
    pictures: &Pictures,
) -> Result<()> {
    pictures.record(simulator, &mut playback)?;
    let mut progress = Progress::new(length);
    while !playback.step(simulator)? {
        progress.set(simulator.host().traffic().0);
    }
    Ok(())
}

fn result(screen: &Screen, simulator: &mut Simulator) -> serde_json::Value {
    json!({
        "rows": screen.rows,
        "attributes": screen.attributes,
        "cursor": {"row": screen.cursor.row, "column": screen.cursor.column},
        "sent": simulator.host().take_received(),
        "aux": simulator.printer().take_received(),
        "bells": simulator.bells(),
        "lost": simulator.lost(),
    })
}
