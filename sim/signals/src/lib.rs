//! The pins, memories and flip-flops of the gateware that a simulator reaches. Both ways of
//! running it, Verilator and the Rust back end, are built from these lists.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

/// A list of paths and two enums over it. The first is closed, and the second numbers on from it.
macro_rules! signals {
    ($(#[$about:meta] $list:ident:
       $closed:ident { $($old:ident = $old_path:literal,)* }
       $open:ident { $($new:ident = $new_path:literal,)* })*) => {$(
        #[$about]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $closed { $(#[doc = $old_path] $old,)* }

        #[$about]
        #[doc = concat!("These go on from [`", stringify!($closed), "`], and may become more.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $open { $(#[doc = $new_path] $new,)* }

        #[doc = concat!("The path of each [`", stringify!($closed), "`], and then of the others.")]
        pub const $list: &[&str] = &[$($old_path,)* $($new_path,)*];

        impl $closed {
            /// All of them, in order.
            pub const ALL: &[Self] = &[$(Self::$old),*];
        }

        impl $open {
            /// All of them, in order.
            pub const ALL: &[Self] = &[$(Self::$new),*];

            #[doc = concat!("Its place in [`", stringify!($list), "`].")]
            pub const fn number(self) -> usize {
                [$($old_path),*].len() + self as usize
            }
        }
    )*};
}

mod list;
pub mod usb;

pub use list::*;

/// The pins that are clocks.
pub const CLOCKS: &[&str] = &["dot_clock", "pixel_clock"];

/// The one output that is wider than a bit has this many.
const WAITING_BITS: usize = 3;

/// The lowest bit that the output at this place in [`OUTPUTS`] has in a word of all their levels.
pub const fn output_bit(number: usize) -> usize {
    if number > Output::Waiting as usize { number + WAITING_BITS - 1 } else { number }
}

impl Input {
    /// Its bit in a word of all the inputs' levels.
    pub const fn mask(self) -> u32 {
        1 << self as u32
    }
}

impl ExtraInput {
    /// Its bit in a word of all the inputs' levels.
    pub const fn mask(self) -> u32 {
        1 << self.number()
    }
}

impl Output {
    /// Its bits in a word of all the outputs' levels. `Waiting` has three.
    pub const fn mask(self) -> u32 {
        (if matches!(self, Self::Waiting) { (1 << WAITING_BITS) - 1 } else { 1 }) << self as u32
    }
}

impl ExtraOutput {
    /// Its bit in a word of all the outputs' levels.
    pub const fn mask(self) -> u32 {
        1 << output_bit(self.number())
    }
}

impl Memory {
    /// How many of its array's `bytes` it names. `CharacterRom` is ten lines of the first 512
    /// glyphs, and [`ExtraMemory::Characters`] is all of that array.
    pub const fn length_within(self, bytes: usize) -> usize {
        if matches!(self, Self::CharacterRom) { 10 * 512 } else { bytes }
    }
}

/// The bits of one dot's sample of the picture's pins.
pub mod sample {
    /// `video`
    pub const VIDEO: u8 = 1;
    /// `half`
    pub const HALF: u8 = 2;
    /// `hsync`
    pub const HSYNC: u8 = 4;
    /// `vsync`
    pub const VSYNC: u8 = 8;

    /// Each pin, with the lowest of its bits in a sample.
    pub const PINS: &[(&str, usize)] = &[
        ("video", 0),
        ("half", 1),
        ("hsync", 2),
        ("vsync", 3),
        ("blue", 8),
        ("green", 16),
        ("red", 24),
    ];
}
