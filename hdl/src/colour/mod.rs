//! Colour, which the H-29 never had: a stage beside each of its own.
//!
//! ```text
//! display RAM -> row DMA -> row buffer -> ROM, shifter, attributes -> latch -> video, half
//!      |                                                ^       | dot
//!  ink plane -------------> ink buffer -> contrast -----+       v
//!                                     '-------------------> painter -> red, green, blue
//! ```

mod contrast;
mod packing;
mod painter;
mod phosphor;
mod plane;

pub use contrast::Contrast;
pub use painter::Painter;
pub use phosphor::Phosphor;
pub use plane::InkPlane;
