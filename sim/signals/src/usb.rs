//! The pins of the USB host, which is simulated apart from the terminal.

/// Its clocks, in the order of [`Clock`].
pub const CLOCKS: &[&str] = &["dot_clock", "usb_clock", "usb_sample_clock"];
/// Its inputs, each with the lowest of its bits in a word of them all. See [`input`].
pub const INPUTS: &[(&str, usize)] =
    &[("usb_dp_in", 0), ("usb_dm_in", 1), ("usb_write", 2), ("usb_register", 3), ("usb_data", 5)];
/// The same for its outputs. See [`output`].
pub const OUTPUTS: &[(&str, usize)] = &[
    ("usb_answer", 0),
    ("usb_drive", 16),
    ("usb_dp_out", 17),
    ("usb_dm_out", 18),
    ("usb_is_ps2", 19),
];

/// One of the host's clocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clock {
    /// The CPU's.
    Dot,
    /// 12 MHz.
    Bit,
    /// 48 MHz.
    Sample,
}

/// The bits of a word of the host's inputs.
pub mod input {
    /// The level of D+.
    pub const DP: u32 = 1 << 0;
    /// The level of D-.
    pub const DM: u32 = 1 << 1;

    /// The CPU writes `data` to one of the host's four registers.
    pub const fn write(register: u8, data: u16) -> u32 {
        1 << 2 | (register as u32 & 3) << 3 | (data as u32) << 5
    }
}

/// The bits of a word of its outputs, above the 16 of its answer.
pub mod output {
    /// It drives both lines.
    pub const DRIVE: u32 = 1 << 16;
    /// D+ is then high.
    pub const DP: u32 = 1 << 17;
    /// D- is then high.
    pub const DM: u32 = 1 << 18;
    /// The lines are lent to the PS/2 port.
    pub const IS_PS2: u32 = 1 << 19;
}
