//! The 16-bit registers and their fields.
//!
//! Nothing needs polling for the fill/move engine or for SPI: while either works, the CPU's next
//! access to it (or, for the engine, to display RAM) waits in hardware.

/// A register's number. Its address is [`crate::memory::REGISTERS`] plus four times that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Register {
    /// Read: takes the oldest byte from the receive ring. See [`received`].
    Receive,
    /// Read: the byte [`Self::PeekOffset`] places behind the oldest, which stays in the ring.
    Peek,
    /// Read: how many bytes the ring holds, up to [`RING_BYTES`].
    ReceiveLevel,
    /// Read: how many bytes found the ring full, modulo 256.
    Lost,
    /// Read: see [`status`].
    Status,
    /// Read: takes the one byte that the auxiliary port holds. See [`received`].
    AuxReceive,
    /// Read: time, at [`TICK_HZ`], modulo 65,536.
    Ticks,
    /// Read: frames, modulo 256. It steps as the picture ends; the next one's first row is
    /// fetched at least a millisecond later. A blinking cursor is hidden while bit 3 is set.
    Frames,
    /// Read: takes the one byte that the PS/2 port holds (see [`received`]); until then the
    /// port holds the keyboard off. Write: sends a byte, unless [`status::KEYBOARD_SENDING`].
    /// With no keyboard the attempt ends by itself after 16 ms.
    Keyboard,
    /// Write: exchanges a byte with the flash chip. Read: the byte that came back.
    Spi,
    /// Write: 1 selects the flash chip, 0 releases it.
    SpiSelect,
    /// Write: sends a byte to the host, unless [`status::TRANSMITTING`].
    Transmit,
    /// Write: sends a byte on the auxiliary port, unless [`status::AUX_TRANSMITTING`].
    AuxTransmit,
    /// Write: see [`Self::Peek`]. It must be 0 whenever [`Self::Receive`] is read.
    PeekOffset,
    /// Write: the host port's speed, from [`baud::encode`]. A byte on its way, in or out,
    /// finishes at the speed and in the format that it started with.
    Baud,
    /// Write: the host port's format and modem lines. See [`line`].
    Line,
    /// Write: the auxiliary port's speed.
    AuxBaud,
    /// Write: the auxiliary port's format, and [`line::RTS`].
    AuxLine,
    /// Write: clocks to a tick, less one.
    TickPeriod,
    /// Write: sounds 1 kHz. See [`beeper`].
    Beeper,
    /// Write: a [`Waiting`]. Taking a byte from any port sets it back to `Working`.
    Waiting,
    /// Write: any value. After [`WATCHDOG_TICKS`] without one, the CPU restarts.
    Watchdog,
    /// Write: see [`video`].
    Video,
    /// Write: the cursor's row table entry in the high byte, its column in the low.
    Cursor,
    /// Write: the table entry of the screen's top row in the high byte; the next 23 follow it.
    /// In the low byte, the first column of those rows that is shown, up to 80.
    Window,
    /// Write: the table entry that line 25 shows, always from its first column.
    Line25,
    /// Write: see [`smooth`].
    Smooth,
    /// Write: the address of the first cell that a move reads.
    BlitFrom,
    /// Write: the address of the first cell that a fill or move writes.
    BlitTo,
    /// Write: the cell that a fill writes.
    BlitCell,
    /// Write: which cells [`blit::FILL_SPARING`] leaves alone: those with any of the attribute
    /// bits given here or, with [`blit::SPARE_OTHERS`], those with none of them.
    BlitSpare,
    /// Write: starts the engine. See [`blit`]. Both addresses must be written anew each time.
    Blit,
}

/// The size of the receive ring.
pub const RING_BYTES: u16 = 1024;
/// At this level the ring asks the host to stop.
pub const RING_STOP_LEVEL: u16 = 512;
/// Below this level it lets the host go on.
pub const RING_RESUME_LEVEL: u16 = 256;
/// The rate of [`Register::Ticks`], once [`Register::TickPeriod`] is set for it.
pub const TICK_HZ: u32 = 2000;
/// The watchdog's patience.
pub const WATCHDOG_TICKS: u16 = 1024;

/// Why the firmware has nothing to do. It shows on the `waiting` pins once the ports are quiet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Waiting {
    /// There is work left that will finish by itself: a reply, a save, a smooth scroll, a delay.
    Working,
    /// All input is handled and every reply is sent.
    Idle,
    /// Hold screen wants a key before it takes more input.
    HoldScreen,
    /// Setup is open, and input waits in the ring.
    Setup,
    /// There is something to send, and the host has stopped us with XOFF or CTS.
    Host,
    /// There is something to print, and the printer is not ready.
    Printer,
    /// Something goes on until a key ends it: a looping function key, a repeating test.
    Operator,
}

/// A received byte is in the low eight bits, with these flags above it.
pub mod received {
    /// Odd or even parity was wrong. Mark and space are not checked.
    pub const PARITY_ERROR: u16 = 1 << 8;
    /// The stop bit was low.
    pub const FRAMING_ERROR: u16 = 1 << 9;
    /// The whole frame was low. It comes once for each break, with [`FRAMING_ERROR`].
    pub const BREAK: u16 = 1 << 10;
    /// Bytes were lost just before this one.
    pub const OVERRUN: u16 = 1 << 11;
    /// There was no byte, and the other bits mean nothing.
    pub const EMPTY: u16 = 1 << 15;
}

/// The bits of [`Register::Status`].
pub mod status {
    /// A byte is on its way to the host.
    pub const TRANSMITTING: u16 = 1 << 0;
    /// A byte is on its way out of the auxiliary port.
    pub const AUX_TRANSMITTING: u16 = 1 << 1;
    /// The PS/2 port is sending.
    pub const KEYBOARD_SENDING: u16 = 1 << 2;
    /// The ring has reached its stop level and not yet fallen below its resume level.
    pub const RING_HIGH: u16 = 1 << 3;
    /// The host asserts CTS. Obeying it is the firmware's job.
    pub const CTS: u16 = 1 << 4;
    /// The host asserts DSR.
    pub const DSR: u16 = 1 << 5;
    /// The host asserts DCD.
    pub const DCD: u16 = 1 << 6;
    /// The device on the auxiliary port is ready.
    pub const AUX_CTS: u16 = 1 << 7;
    /// The PS/2 port holds a byte.
    pub const KEYBOARD_BYTE: u16 = 1 << 8;
    /// The auxiliary port holds a byte.
    pub const AUX_BYTE: u16 = 1 << 9;
    /// The `setup_lock` pin: the original's jumper.
    pub const SETUP_LOCK: u16 = 1 << 10;
    /// The `factory_defaults` pin: start without the saved settings, and erase them.
    pub const FACTORY_DEFAULTS: u16 = 1 << 11;
    /// The `boot_from_flash` pin: program memory is not preloaded.
    pub const BOOT_FROM_FLASH: u16 = 1 << 12;
    /// The last start was the watchdog's doing.
    pub const WATCHDOG_RESTART: u16 = 1 << 13;
    /// The last start followed an illegal instruction, which is how a panic ends.
    pub const TRAP_RESTART: u16 = 1 << 14;
}

/// A speed: what the UART adds to a phase of 2^24 at every clock.
pub mod baud {
    /// The bits of a whole bit time's phase.
    pub const PHASE_BITS: u32 = 24;
    /// The step is the other 15 bits, shifted left by [`COARSE_BITS`].
    pub const COARSE: u16 = 1 << 15;
    /// See [`COARSE`].
    pub const COARSE_BITS: u32 = 7;

    /// Whether a bit lasts more than four clocks, as it must.
    pub const fn is_possible(baud: u32, clock_hz: u32) -> bool {
        baud < clock_hz / 4
    }

    /// The register's value for `baud`, which must be [possible](is_possible).
    pub const fn encode(baud: u32, clock_hz: u32) -> u16 {
        // Long division, since the CPU has no divider. One more bit is kept for rounding.
        let (mut halves, mut rest, mut bit) = (0u32, baud, 0);
        while bit <= PHASE_BITS {
            (halves, rest, bit) = (halves << 1, rest << 1, bit + 1);
            if rest >= clock_hz {
                (halves, rest) = (halves | 1, rest - clock_hz);
            }
        }
        let step = halves.div_ceil(2);
        if step < COARSE as u32 {
            step as u16
        } else {
            COARSE | (halves >> COARSE_BITS).div_ceil(2) as u16
        }
    }

    /// The phase step that a register value stands for.
    pub const fn step(value: u16) -> u32 {
        if value & COARSE == 0 { value as u32 } else { ((value & !COARSE) as u32) << COARSE_BITS }
    }
}

/// The bits of [`Register::Line`]. Zero is 8 data bits, no parity, one stop bit.
pub mod line {
    /// Seven data bits.
    pub const SEVEN_BITS: u16 = 1 << 0;
    /// Two stop bits are sent. The receiver needs only one.
    pub const TWO_STOP_BITS: u16 = 1 << 1;
    /// There is a parity bit: even, unless the next two say otherwise.
    pub const PARITY: u16 = 1 << 2;
    /// Odd parity or, with [`PARITY_FIXED`], mark.
    pub const PARITY_ODD: u16 = 1 << 3;
    /// Space parity or, with [`PARITY_ODD`], mark.
    pub const PARITY_FIXED: u16 = 1 << 4;
    /// Asserts RTS.
    pub const RTS: u16 = 1 << 5;
    /// Drops RTS all the same during [`super::status::RING_HIGH`].
    pub const RTS_HANDSHAKE: u16 = 1 << 6;
    /// Asserts DTR.
    pub const DTR: u16 = 1 << 7;
    /// Drops DTR all the same during [`super::status::RING_HIGH`].
    pub const DTR_HANDSHAKE: u16 = 1 << 8;
    /// Holds the transmit line low.
    pub const BREAK: u16 = 1 << 9;
    /// The host is on the auxiliary connector and the reverse: data, RTS and CTS change places.
    pub const SWAP_PORTS: u16 = 1 << 10;
}

/// The fields of [`Register::Beeper`].
pub mod beeper {
    /// How long it sounds, in ticks. A write replaces what is left of an earlier tone.
    pub const TICKS: u16 = 0x01ff;
    /// Also pulses the `bell` pin: a bell, as opposed to a key click or the power-up beep.
    pub const BELL: u16 = 1 << 15;
}

/// The bits of [`Register::Video`]. The picture is dark after a reset.
pub mod video {
    /// Shows the picture.
    pub const ON: u16 = 1 << 0;
    /// The blink latch: blinking cells are hidden.
    pub const BLINK_HIDDEN: u16 = 1 << 1;
    /// Inverts every cell.
    pub const REVERSE_SCREEN: u16 = 1 << 2;
    /// The cursor is a block, not an underline.
    pub const CURSOR_BLOCK: u16 = 1 << 3;
    /// The cursor blinks, with a period of 16 frames. Without [`CURSOR_ON`] it changes no dot, and
    /// marks the dark half of a blink that the firmware times.
    pub const CURSOR_BLINKS: u16 = 1 << 4;
    /// Shows the cursor.
    pub const CURSOR_ON: u16 = 1 << 5;
    /// The native raster runs at 50 Hz, from the next frame on.
    pub const FIFTY_HZ: u16 = 1 << 6;
    /// The lowest of two bits that go to the `phosphor` pins: 0 green, 1 amber, 2 white.
    pub const PHOSPHOR_SHIFT: u32 = 7;
    /// The native `hsync` pin is low during retrace.
    pub const INVERT_HSYNC: u16 = 1 << 9;
    /// The native `vsync` pin is low during retrace.
    pub const INVERT_VSYNC: u16 = 1 << 10;
}

/// The fields of [`Register::Smooth`], which shows a scroll that the row table has already
/// made as still under way: the region's rows lie some scan lines too low, and the last lines of
/// [`crate::row::LEAVING_ENTRY`] fill the gap. Change it just after [`Register::Frames`] steps.
pub mod smooth {
    /// How many scan lines are still to go, up to 9. Zero when nothing scrolls.
    pub const LINES: u16 = 0x000f;
    /// The region's first row on the screen, five bits.
    pub const TOP_SHIFT: u32 = 4;
    /// The region's last row on the screen, five bits, at most 23.
    pub const BOTTOM_SHIFT: u32 = 9;
    /// The rows move down, and the leaving one goes out at the bottom.
    pub const DOWN: u16 = 1 << 14;
}

/// The fields of [`Register::Blit`]: a count and one of four jobs.
pub mod blit {
    /// How many cells. Zero does nothing.
    pub const COUNT: u16 = 0x00ff;
    /// The job.
    pub const JOB: u16 = 3 << 8;
    /// Fills towards higher addresses, at one clock a cell. The others take two.
    pub const FILL: u16 = 0 << 8;
    /// Fills, but for the cells that [`super::Register::BlitSpare`] names.
    pub const FILL_SPARING: u16 = 1 << 8;
    /// Copies, with both addresses rising.
    pub const MOVE_RISING: u16 = 2 << 8;
    /// Copies, with both addresses falling.
    pub const MOVE_FALLING: u16 = 3 << 8;
    /// A fill takes the [`crate::ink`] of the cell that was last read, not the `Ink` register's.
    pub const LAST_INK: u16 = 1 << 10;
    /// In [`super::Register::BlitSpare`]: turns the choice round.
    pub const SPARE_OTHERS: u16 = 1 << 0;
}
