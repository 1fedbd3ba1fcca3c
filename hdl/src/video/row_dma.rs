//! The DMA from display RAM to a row buffer. The original did it by feeding its CPU a
//! harmless instruction (U405, U406) and letting the program counter sweep the row.

use rust_hdl::prelude::*;

use crate::constants::*;

/// Copies one row in at most 163 clocks; the shortest scan line lasts 381. On the way it applies
/// embedded attributes, for which it reads from column 0 even when the window starts further
/// right, and marks the cursor.
#[derive(LogicBlock, Default)]
pub struct RowDma {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// High for one clock to copy a row. The next six describe it, from the next clock until the
    /// copy ends.
    pub fetch: Signal<In, Bit>,
    /// Which of the two row buffers to fill.
    pub buffer: Signal<In, Bit>,
    /// The row's place in the row table.
    pub entry: Signal<In, Bits<7>>,
    /// The first column that is shown.
    pub first_column: Signal<In, Bits<8>>,
    /// The first scan line that is shown, for the buffer's header.
    pub first_line: Signal<In, Bits<4>>,
    /// The last scan line that is shown, for the buffer's header.
    pub last_line: Signal<In, Bits<4>>,
    /// The row lies below the one before in the page, so a mark there may reach it.
    pub follows: Signal<In, Bit>,
    /// A fetch came while the one before was unfinished: a missed deadline.
    pub late: Signal<Out, Bit>,

    /// The `Cursor` register.
    pub cursor: Signal<In, Bits<15>>,
    /// The cursor is on, and not in the dark half of a blink.
    pub cursor_shown: Signal<In, Bit>,
    /// The lowest four bits of the `Video` register, for the buffer's header.
    pub controls: Signal<In, Bits<4>>,

    /// Reads display RAM on this clock, which must grant it.
    pub read: Signal<Out, Bit>,
    /// The cell to read, valid with `read`.
    pub address: Signal<Out, Bits<13>>,
    /// The cell that was read on the clock before.
    pub read_data: Signal<In, Bits<16>>,

    /// Writes the row buffer on this clock.
    pub buffer_write: Signal<Out, Bit>,
    /// The buffer in the highest bit, and below it the column or the header's place.
    pub buffer_address: Signal<Out, Bits<8>>,
    /// The cell as it is to be drawn, or the header.
    pub buffer_data: Signal<Out, Bits<16>>,

    state: DFF<State>,
    /// The cell to read next, and whether the row is blank, so that it stays the same.
    source: DFF<Bits<13>>,
    blank: DFF<Bit>,
    /// Where `read_data` stands in the row, and where it goes on the screen.
    column: DFF<Bits<8>>,
    place: DFF<Bits<7>>,
    /// The last attribute mark so far.
    mark: DFF<Bits<16>>,
    is_mark: Signal<Local, Bit>,
    glyph: Signal<Local, Bits<9>>,
    shown: Signal<Local, Bits<16>>,
    at_cursor: Signal<Local, Bit>,
    slot: Signal<Local, Bits<7>>,
}

#[derive(Copy, Clone, Debug, PartialEq, LogicState)]
enum State {
    Idle,
    ReadEntry,
    WriteHeader,
    ReadFirstCell,
    Copy,
}

impl Logic for RowDma {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, state, source, blank, column, place, mark);
        self.late.next = self.fetch.val() && self.state.q.val() != State::Idle;
        self.read.next = self.state.q.val() != State::Idle;
        self.address.next = self.source.q.val();
        if self.state.q.val() == State::ReadEntry {
            self.address.next = bit_cast::<13, 7>(self.entry.val());
        }

        self.is_mark.next = self.read_data.val().get_bits::<9>(0) == ATTRIBUTE_MARK;
        self.glyph.next = self.read_data.val().get_bits::<9>(0);
        if self.mark.q.val().get_bit(CELL_EMBEDDED_GRAPHICS)
            && self.read_data.val().get_bits::<3>(6) == 1
        {
            self.glyph.next = self.read_data.val().get_bits::<9>(0) & 0x1f | BUSINESS_GRAPHICS;
        }
        if self.is_mark.val() {
            self.shown.next = SPACE.into();
        } else {
            self.shown.next = self.read_data.val() & CELL_ATTRIBUTES
                | self.mark.q.val() & CELL_EMBEDDED
                | bit_cast::<16, 9>(self.glyph.val());
        }
        self.at_cursor.next = self.cursor_shown.val()
            && self.cursor.val().get_bits::<7>(8) == self.entry.val()
            && self.cursor.val().get_bits::<8>(0) == self.column.q.val();

        if self.state.q.val() == State::WriteHeader {
            self.buffer_write.next = true;
            self.slot.next = HEADER_COLUMN.into();
            self.buffer_data.next = bit_cast::<16, 4>(self.first_line.val())
                | bit_cast::<16, 4>(self.last_line.val()) << HEADER_LAST_LINE.to_bits::<4>()
                | bit_cast::<16, 2>(self.read_data.val().get_bits::<2>(ROW_SIZE))
                    << HEADER_SIZE.to_bits::<4>()
                | bit_cast::<16, 4>(self.controls.val()) << HEADER_VIDEO.to_bits::<4>();
        } else {
            self.buffer_write.next = self.state.q.val() == State::Copy;
            self.slot.next = self.place.q.val();
            self.buffer_data.next = self.shown.val()
                | bit_cast::<16, 1>(self.at_cursor.val().into()) << CELL_CURSOR.to_bits::<4>();
        }
        self.buffer_address.next =
            bit_cast::<8, 1>(self.buffer.val().into()) << 7 | bit_cast::<8, 7>(self.slot.val());

        match self.state.q.val() {
            State::Idle => {
                if self.fetch.val() {
                    self.state.d.next = State::ReadEntry;
                }
            }
            State::ReadEntry => self.state.d.next = State::WriteHeader,
            State::WriteHeader => {
                self.state.d.next = State::ReadFirstCell;
                self.source.d.next = self.read_data.val().get_bits::<13>(0);
                self.blank.d.next = self.read_data.val().get_bit(ROW_BLANK);
                self.column.d.next = 0.into();
                self.place.d.next = 0.into();
                if !(self.follows.val() && self.mark.q.val().get_bit(CELL_EMBEDDED_ONWARD)) {
                    self.mark.d.next = 0.into();
                }
            }
            State::ReadFirstCell => {
                self.state.d.next = State::Copy;
                self.source.d.next = self.source.q.val() + !self.blank.q.val();
            }
            State::Copy => {
                self.source.d.next = self.source.q.val() + !self.blank.q.val();
                self.column.d.next = self.column.q.val() + 1;
                if self.is_mark.val() {
                    self.mark.d.next = self.read_data.val();
                }
                // Cells to the left of the window all go to place 0, and are overwritten.
                if self.column.q.val() >= self.first_column.val() {
                    self.place.d.next = self.place.q.val() + 1;
                }
                if self.place.q.val() + 1 == COLUMNS {
                    self.state.d.next = State::Idle;
                }
            }
        }
    }
}
