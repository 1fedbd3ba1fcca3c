//! What has gone wrong. It stays on the status line until Setup is opened or Reset is pressed.

/// Program memory does not match its checksum.
pub const ROM_CHECKSUM: u16 = 1 << 0;
/// Data memory or display RAM has failed its test.
pub const RAM_FAULT: u16 = 1 << 1;
/// The keyboard has failed its own test.
pub const KEYBOARD: u16 = 1 << 2;
/// The saved settings are damaged, or cannot be read.
pub const NVRAM_CHECKSUM: u16 = 1 << 3;
/// The flash chip did not take a save.
pub const NOT_SAVED: u16 = 1 << 4;
/// The firmware hung, and was restarted.
pub const WATCHDOG: u16 = 1 << 5;
/// It ran into an illegal instruction, and was restarted.
pub const TRAP: u16 = 1 << 6;
/// The flash chip did not erase the saved settings.
pub const NOT_ERASED: u16 = 1 << 7;
/// The likely cause of a failed save or erase: the chip's block protection is on.
pub const FLASH_PROTECTED: u16 = 1 << 8;
/// The chosen type's code is missing, damaged or from another release, so another type runs.
pub const TYPE_NOT_LOADED: u16 = 1 << 9;
/// Something is in the USB socket, but no keyboard that we can use.
pub const NO_USB_KEYBOARD: u16 = 1 << 10;
/// A USB device does not answer, or makes no sense.
pub const USB_FAULT: u16 = 1 << 11;

/// What the status line says for each bit, from the lowest up.
pub(crate) const WORDS: &[&str] = &[
    "ROM Checksum",
    "RAM Fault",
    "Keyboard",
    "NVRAM Checksum",
    "NOT SAVED",
    "WATCHDOG RESTART",
    "TRAP RESTART",
    "NOT ERASED",
    "FLASH PROTECTED",
    "TYPE NOT LOADED",
    "USB: NO KEYBOARD",
    "USB FAULT",
];
