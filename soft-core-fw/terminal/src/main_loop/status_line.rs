//! Keeping line 25 up to date. It is drawn a piece at each poll, so that input never waits for all.

use dotclock_map::COLUMNS;
use dotclock_map::register::status;

use crate::machine::{Emulation, Machine, notice};
use crate::screen::Line;
use crate::{Hardware, settings};

/// The words for the bits of [`modes`].
const MODE_WORDS: &[&str] = &[
    "CAPS LOCK",
    "OFF LINE",
    "INSERT MODE",
    "KEYBOARD LOCK",
    "NO SCROLL",
    "BLOCK MODE",
    "NO DSR",
    "NO CARRIER",
];

/// All that the status line is drawn from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Contents {
    /// The notices, and above them the modes.
    flags: u32,
    /// The time and the lost bytes or, on a type's own line, the two words of its `status`.
    figures: (u32, u32),
    is_own: bool,
}

impl Contents {
    pub fn now<H: Hardware>(
        machine: &mut Machine<H>,
        emulation: &dyn Emulation<H>,
        caps_lock: bool,
    ) -> Self {
        let own = if machine.has_news() { None } else { emulation.status(machine) };
        let [hours, minutes, seconds] = machine.clock.time_of_day();
        let time = u32::from_le_bytes([seconds, minutes, hours, 0]);
        Self {
            flags: machine.notices() as u32 | modes(machine, caps_lock) << notice::WORDS.len(),
            figures: own.unwrap_or((time, machine.lost_bytes() as u32)),
            is_own: own.is_some(),
        }
    }
}

fn modes<H: Hardware>(machine: &mut Machine<H>, caps_lock: bool) -> u32 {
    let missing = !machine.status();
    caps_lock as u32
        | (!machine.settings.is_on(settings::ONLINE) as u32) << 1
        | (machine.screen.insert as u32) << 2
        | (machine.modes.keyboard_locked as u32) << 3
        | (machine.is_paused() as u32) << 4
        | (machine.modes.block as u32) << 5
        | ((missing & status::DSR != 0) as u32) << 6
        | ((missing & status::DCD != 0) as u32) << 7
}

/// What is to be drawn next.
#[derive(Clone, Copy)]
#[repr(u8)]
enum Next {
    Nothing,
    /// The word for the lowest of these flags, at this column.
    Word {
        flags: u32,
        column: u8,
    },
    /// One of the two further parts of a type's own line.
    OwnPart {
        last: bool,
    },
}

/// What the status line shows, and how far it has been drawn.
pub struct StatusLine {
    shown: Contents,
    is_valid: bool,
    next: Next,
}

impl StatusLine {
    pub const UNDRAWN: Self = Self {
        shown: Contents { flags: 0, figures: (0, 0), is_own: false },
        is_valid: false,
        next: Next::Nothing,
    };

    /// The row that line 25 shows. Bad news shows even with the status line off.
    pub fn row<H: Hardware>(machine: &Machine<H>, in_setup: bool) -> Line {
        let failed_test = machine.notices() & (notice::RAM_FAULT | notice::ROM_CHECKSUM) != 0;
        match machine.modes.line_25 {
            _ if in_setup && failed_test => Line::Status,
            _ if in_setup => Line::Setup,
            Line::Status | Line::Blank if machine.has_news() => Line::Status,
            Line::Status if !machine.settings.is_on(settings::STATUS_LINE) => Line::Blank,
            line => line,
        }
    }

    /// Has it drawn afresh, as for a new terminal type.
    pub fn invalidate(&mut self) {
        (self.is_valid, self.next) = (false, Next::Nothing);
    }

    pub fn shows(&self, contents: &Contents) -> bool {
        self.is_valid && self.shown == *contents
    }

    pub fn is_unfinished(&self) -> bool {
        !matches!(self.next, Next::Nothing)
    }

    /// Starts on the line. [`Self::go_on`] does the rest.
    pub fn begin<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        emulation: &dyn Emulation<H>,
        contents: Contents,
    ) {
        (self.shown, self.is_valid) = (contents, true);
        self.next = if contents.is_own {
            emulation.draw_status(machine);
            Next::OwnPart { last: false }
        } else {
            draw_figures(machine);
            Next::Word { flags: contents.flags, column: machine.screen.write_column() as u8 }
        };
    }

    /// Draws the next piece.
    pub fn go_on<H: Hardware>(&mut self, machine: &mut Machine<H>, emulation: &dyn Emulation<H>) {
        self.next = match self.next {
            Next::Nothing => Next::Nothing,
            Next::Word { flags, column } => draw_word(machine, flags, column as usize),
            Next::OwnPart { last } => {
                emulation.finish_status(machine, last);
                if last { Next::Nothing } else { Next::OwnPart { last: true } }
            }
        };
    }
}

fn draw_figures<H: Hardware>(machine: &mut Machine<H>) {
    let (time, lost) = (machine.clock.time_of_day(), machine.lost_bytes());
    let screen = &mut machine.screen;
    screen.begin_writing(Line::Status, 0, 0);
    for (index, &part) in time.iter().enumerate() {
        // Input waits for this, and `write_number` is slower.
        let (mut tens, mut ones) = (0, part);
        while ones >= 10 {
            (tens, ones) = (tens + 1, ones - 10);
        }
        screen.write(&[b':', b'0' + tens, b'0' + ones][(index == 0) as usize..]);
    }
    if lost != 0 {
        screen.write(b"  LOST ");
        screen.write_number(lost, 1);
    }
}

/// Writes the word of the lowest flag or, if none is left, clears the rest of the line.
fn draw_word<H: Hardware>(machine: &mut Machine<H>, flags: u32, column: usize) -> Next {
    let screen = &mut machine.screen;
    screen.begin_writing(Line::Status, column, 0);
    if flags == 0 {
        screen.write_spaces_to(COLUMNS);
        return Next::Nothing;
    }
    if let Some(word) = notice::WORDS.iter().chain(MODE_WORDS).nth(flags.trailing_zeros() as usize)
    {
        screen.write(b"  ");
        screen.write(word.as_bytes());
    }
    Next::Word { flags: flags & (flags - 1), column: screen.write_column() as u8 }
}
