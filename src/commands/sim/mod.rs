mod flash_file;
mod keyboard;
mod pictures;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use dotclock_live::{Dialogue, Mistake, Script, Target};
use dotclock_sim::text::Encoding;
use dotclock_sim::{Error, Options, Screen, Simulator};
use serde_json::json;

use super::line::LineArgs;
use crate::arguments::{EngineArg, SettingArgs, Usage, VideoArg};
use crate::files;
use crate::font::FontArgs;
use crate::input::Input;
use flash_file::FlashFile;
use keyboard::KeyboardArgs;
use pictures::Pictures;

const LONGEST_SCRIPT_MIB: u64 = 16;

/// Send a file's bytes down the serial line, or follow a script, then print the screen
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The bytes that the host sends, or an asciinema recording; - or a pipe for standard input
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
    /// Follow these steps, one a line: send "..", keys "..", wait ".." [30s], sleep 200ms,
    /// png "FILE", expect "FILE"
    #[arg(long, value_name = "FILE", conflicts_with = "keys")]
    script: Option<PathBuf>,
    #[command(flatten)]
    line: LineArgs,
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
    keyboard: KeyboardArgs,
    #[command(flatten)]
    pictures: Pictures,
    #[command(flatten)]
    settings: SettingArgs,
    #[command(flatten)]
    font: FontArgs,
}

const EXAMPLES: &str = "\
Examples:
  dotclock sim --text README.md
  printf '\\033[7mHello' | dotclock sim --terminal vt102 --png hello.png
  dotclock sim capture.bin --expect good.png
  dotclock sim --terminal vt102 --script steps.txt -- nano notes.txt
  dotclock sim --terminal vt102 demo.cast --frames demo.gif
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
    let options = arguments.engine.options().video(arguments.video.into());
    let mut options = arguments.font.apply(arguments.settings.apply(options)?)?;
    arguments.keyboard.apply(&mut options)?;
    let flash_file = arguments.flash.as_deref().map(FlashFile::open).transpose()?;
    options.saved = flash_file.as_ref().map(FlashFile::area);
    let script = arguments.script.as_deref().map(read_script).transpose()?;
    let (input, target) = arguments.host(&options)?;
    let reference = arguments.pictures.read_reference()?;
    let is_timed = script.is_some() || input.as_ref().is_some_and(Input::is_timed);
    let film = arguments.pictures.film(&options, is_timed)?;

    let mut dialogue = match &target {
        Some(target) => Dialogue::attach(&options, target)?,
        None => Dialogue::start(&options)?,
    };
    let keys = arguments.keys.as_deref().unwrap_or_default();
    dialogue.terminal().scan_codes(keys)?;
    film.into_iter().for_each(|film| dialogue.record(film));
    let outcome = converse(&mut dialogue, input, keys, script.as_ref());
    let outcome = outcome.and(dialogue.end_film());
    let sent = dialogue.take_sent();
    let simulator = dialogue.terminal();
    if let Some(file) = flash_file.filter(|_| simulator.flash().writes > 0) {
        file.write_back(&simulator.settings_area())?;
    }
    arguments.keyboard.write_capture(simulator)?;
    // A terminal that is stuck and a step that has failed still have a screen to show. Input that
    // cannot be read gives none.
    if let Err(error) = &outcome
        && (error.is::<Mistake>() || script.is_none() && !is_stuck(error))
    {
        return outcome;
    }

    if simulator.lost() > 0 {
        let lost = simulator.lost();
        files::tell(format_args!(
            "warning: {lost} received bytes were lost. Set a handshake, or lower --baud"
        ));
    }
    let screen = simulator.screen();
    let mut result = result(&screen, &sent, simulator);
    let verdict = arguments.pictures.take(simulator, reference);
    result["cycles"] = simulator.cycles().into();
    if let Some(path) = &arguments.json {
        files::write_json(path, &result)?;
    }
    if !prints_json && !prints_picture {
        files::print(&screen)?;
    }
    outcome.and(verdict)
}

fn read_script(path: &Path) -> Result<Script> {
    let name = files::name(path);
    let script = Script::parse(&name, &files::read_at_most(path, LONGEST_SCRIPT_MIB)?)?;
    if script.is_empty() {
        files::tell(format_args!("warning: {name} has no steps, so it checks nothing"));
    }
    Ok(script)
}

impl Arguments {
    /// What the host sends, or else the live host. A script may do with neither.
    fn host(&self, options: &Options) -> Result<(Option<Input>, Option<Target>)> {
        let (mut path, mut target) = (self.input.as_deref(), self.line.target());
        // Without a script, `--` only shields a file's name that starts with a dash.
        if let (None, None, Some(Target::Program(words))) = (&self.script, path, &target)
            && words.len() == 1
        {
            (path, target) = (self.line.first_word(), None);
        }
        if target.is_some() {
            let usage = |message: &str| Usage(message.to_owned());
            ensure!(self.script.is_some(), usage("a live host needs a --script to follow"));
            ensure!(path.is_none(), usage("give either INPUT or a live host"));
        }
        if path.is_none() && self.script.is_none() && !io::stdin().is_terminal() {
            path = Some(Path::new("-"));
        }
        let input = path.map(|path| match self.text {
            true => Input::text(path, self.encoding, options),
            false => Input::capture(path, options),
        });
        Ok((input.transpose()?, target))
    }
}

fn converse(
    dialogue: &mut Dialogue,
    input: Option<Input>,
    keys: &str,
    script: Option<&Script>,
) -> Result<()> {
    let is_timed = script.is_some() || input.as_ref().is_some_and(Input::is_timed);
    match input {
        Some(input) => input.play(dialogue, keys)?,
        None => dialogue.play(io::empty(), keys, |_| {})?,
    }
    script.map_or(Ok(()), |script| script.run(dialogue))?;
    if is_timed { dialogue.finish() } else { Ok(()) }
}

fn is_stuck(error: &anyhow::Error) -> bool {
    matches!(
        error.downcast_ref(),
        Some(Error::Blocked(_) | Error::Stuck(_) | Error::TooManyReplies(_))
    )
}

fn result(screen: &Screen, sent: &[u8], simulator: &mut Simulator) -> serde_json::Value {
    let numbers = |colours: &[Vec<Option<u8>>]| -> Vec<Vec<i8>> {
        let number = |colour: &Option<u8>| colour.map_or(-1, u8::cast_signed);
        colours.iter().map(|row| row.iter().map(number).collect()).collect()
    };
    json!({
        "rows": screen.rows,
        "attributes": screen.attributes,
        "foreground": numbers(&screen.foreground),
        "background": numbers(&screen.background),
        "cursor": {"row": screen.cursor.row, "column": screen.cursor.column},
        "sent": sent,
        "aux": simulator.printer().take_received(),
        "bells": simulator.bells(),
        "lost": simulator.lost(),
    })
}
