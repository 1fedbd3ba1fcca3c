//! Keeping line 25 up to date. It is drawn a piece at each poll, so that input never waits for all.

use dotclock_map::COLUMNS;

use super::conditions::Conditions;
use crate::machine::{Emulation, Machine, condition, notice};
use crate::screen::Line;
use crate::{Hardware, settings};

/// What stands first on the line.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
enum Figures {
    /// The count of lost bytes, if there are any.
    Losses(u16),
    /// The time of day, and that.
    Clock([u8; 3], u16),
    /// The type draws the whole line, and these are the two words of its `status`.
    Own(u32, u32),
}

/// All that the status line is drawn from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Contents {
    figures: Figures,
    notices: u16,
    conditions: u32,
}

impl Contents {
    pub fn now<H: Hardware>(
        machine: &Machine<H>,
        emulation: &dyn Emulation<H>,
        conditions: &Conditions,
    ) -> Self {
        let lost = machine.lost_bytes() as u16;
        let has_more_to_say = machine.has_news() || conditions.hold() || conditions.have_lasted();
        let has_clock = machine.settings.personality().has_line_25()
            || machine.settings.is_chosen(settings::STATUS_LINE);
        let figures = match if has_more_to_say { None } else { emulation.status(machine) } {
            Some((first, second)) => Figures::Own(first, second),
            None if has_clock => Figures::Clock(machine.clock.time_of_day(), lost),
            None => Figures::Losses(lost),
        };
        Self { figures, notices: machine.notices(), conditions: conditions.worth_a_word() }
    }
}

/// What is to be drawn next.
#[derive(Clone, Copy)]
#[repr(u8)]
enum Next {
    Nothing,
    /// The next of the shown words that is not among the first `passed`, at this column.
    Word {
        passed: u8,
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
        shown: Contents { figures: Figures::Losses(0), notices: 0, conditions: 0 },
        is_valid: false,
        next: Next::Nothing,
    };

    /// The row that line 25 shows. Bad news shows even with the status line off, and a stop that
    /// has lasted even in place of the host's own row.
    pub fn row<H: Hardware>(machine: &Machine<H>, in_setup: bool, conditions: &Conditions) -> Line {
        let failed_test = machine.notices() & (notice::RAM_FAULT | notice::ROM_CHECKSUM) != 0;
        match machine.modes.line_25 {
            _ if in_setup && failed_test => Line::Status,
            _ if in_setup => Line::Setup,
            _ if conditions.have_lasted() => Line::Status,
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
        self.next = match contents.figures {
            Figures::Own(..) => {
                emulation.draw_status(machine);
                Next::OwnPart { last: false }
            }
            Figures::Clock(time, lost) => draw_figures(machine, &time, lost),
            Figures::Losses(lost) => draw_figures(machine, &[], lost),
        };
    }

    /// Draws the next piece.
    pub fn go_on<H: Hardware>(&mut self, machine: &mut Machine<H>, emulation: &dyn Emulation<H>) {
        self.next = match self.next {
            Next::Nothing => Next::Nothing,
            Next::Word { passed, column } => self.draw_word(machine, passed.into(), column.into()),
            Next::OwnPart { last } => {
                emulation.finish_status(machine, last);
                if last { Next::Nothing } else { Next::OwnPart { last: true } }
            }
        };
    }

    /// Writes one word or, if none is left, clears the rest of the line.
    fn draw_word<H: Hardware>(
        &self,
        machine: &mut Machine<H>,
        passed: usize,
        column: usize,
    ) -> Next {
        let screen = &mut machine.screen;
        screen.begin_writing(Line::Status, column, 0);
        let all = self.shown.notices as u64 | (self.shown.conditions as u64) << notice::WORDS.len();
        let left = all >> passed;
        if left == 0 {
            screen.write_spaces_to(COLUMNS);
            return Next::Nothing;
        }
        let index = passed + left.trailing_zeros() as usize;
        if let Some(word) = notice::WORDS.iter().chain(condition::WORDS).nth(index) {
            screen.write(b"  ");
            screen.write(word.as_bytes());
        }
        Next::Word { passed: index as u8 + 1, column: screen.write_column() as u8 }
    }
}

fn draw_figures<H: Hardware>(machine: &mut Machine<H>, time: &[u8], lost: u16) -> Next {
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
        screen.write_number(lost.into(), 1);
    }
    Next::Word { passed: 0, column: screen.write_column() as u8 }
}
