//! What may differ from one copy of the gateware to another.

use dotclock_map::image;

use crate::Video;

/// The choices that the Verilog is written for.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Design {
    /// The raster.
    pub video: Video,
    /// The length of a firmware image that program memory holds whole, as in the bare core. Without
    /// it, program memory is a board's: it holds one family of terminal types at a time.
    pub image_bytes: Option<u32>,
}

impl Design {
    /// The bare core, with room for any image.
    pub fn new(video: Video) -> Self {
        Self { video, image_bytes: Some(image::MOST_BYTES) }
    }
}
