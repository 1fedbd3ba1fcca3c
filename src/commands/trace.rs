use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Args;
use dotclock_live::Dialogue;
use dotclock_sim::{Options, Position, demo};
use dotclock_trace::{Choice, Recording, gtkwave_layout, page, waveform};

use crate::arguments::{SettingArgs, Usage, VideoArg};
use crate::files;
use crate::input::Input;

/// Record the video pipeline's signals: a waveform, and a page that steps through them dot by dot
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The bytes that the host sends or an asciinema recording, or - for standard input [default: the demo screen]
    input: Option<PathBuf>,
    /// Where trace.html, trace.vcd and trace.gtkw go
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// INPUT is a text file, not a capture: decode it, and send line ends as CR LF
    #[arg(long, requires = "input")]
    text: bool,
    /// Follow this cell, counted from 0 [default: the first plain letter or digit]
    #[arg(long, value_name = "ROW,COLUMN", value_parser = position, group = "choice")]
    cell: Option<Position>,
    /// Follow this scan line; 0 is the top of the picture
    #[arg(long, value_name = "N", group = "choice")]
    line: Option<usize>,
    /// Put the whole frame in the waveform. The page always has all of it
    #[arg(long, group = "choice")]
    frame: bool,
    /// The picture that the gateware is built for
    #[arg(long, value_enum, default_value_t)]
    video: VideoArg,
    #[command(flatten)]
    settings: SettingArgs,
}

const EXAMPLES: &str = "\
Examples:
  dotclock trace --out trace
  printf 'Hello' | dotclock trace --out trace --cell 0,1 -
  dotclock trace --out trace --frame --set refresh=50
  gtkwave trace/trace.vcd trace/trace.gtkw";

const PAGE: &str = "trace.html";
const WAVEFORM: &str = "trace.vcd";
const LAYOUT: &str = "trace.gtkw";

fn position(text: &str) -> Result<Position, &'static str> {
    let parse = || {
        let (row, column) = text.split_once(',')?;
        Some(Position { row: row.trim().parse().ok()?, column: column.trim().parse().ok()? })
    };
    parse().ok_or("write it as ROW,COLUMN, such as 2,45")
}

/// Records a frame, and writes the three files.
pub fn run(arguments: Arguments) -> Result<()> {
    let options = arguments.settings.apply(Options::default().video(arguments.video.into()))?;
    let recording = Recording::take(play(&arguments, &options)?.terminal())?;
    let choice = match (arguments.line, arguments.frame) {
        (Some(line), _) => Choice::Line(line),
        (None, true) => Choice::Frame,
        (None, false) => Choice::Cell(arguments.cell.unwrap_or(recording.first_character())),
    };
    let selection = recording.select(choice).map_err(|error| Usage(error.to_string()))?;

    let out = &arguments.out;
    fs::create_dir_all(out).with_context(|| format!("cannot make the folder {}", out.display()))?;
    let mut dump = Vec::new();
    waveform(&recording, &selection, &mut dump)?;
    let layout = gtkwave_layout(&recording, &selection, WAVEFORM);
    let page = page(&recording, &selection, &source(arguments.input.as_deref()));
    for (name, contents, about) in [
        (PAGE, page.into_bytes(), "open it in a browser".to_owned()),
        (WAVEFORM, dump, format!("{choice}, {} dot clocks", selection.clocks.len())),
        (LAYOUT, layout.into_bytes(), "its layout for GTKWave".to_owned()),
    ] {
        let path = out.join(name);
        files::write(&path, &contents)?;
        files::tell(format_args!("Wrote {}: {about}", path.display()));
    }
    Ok(())
}

/// A terminal that has handled all the input.
fn play(arguments: &Arguments, options: &Options) -> Result<Dialogue> {
    let input = arguments.input.as_deref().map(|path| match arguments.text {
        true => Input::text(path, None, options),
        false => Input::capture(path, options),
    });
    let (input, mut dialogue) = (input.transpose()?, Dialogue::start(options)?);
    match input {
        Some(input) => input.play(&mut dialogue, "")?,
        None => dialogue.play(demo::bytes().as_slice(), "", |_| {})?,
    }
    Ok(dialogue)
}

/// The input's name, without the folders: the page may be passed on.
fn source(input: Option<&Path>) -> String {
    match input {
        None => "the demo screen".to_owned(),
        Some(path) if files::is_dash(path) => "standard input".to_owned(),
        Some(path) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
    }
}
