//! The picture, at the pins.

mod colour;
mod fonts;
mod frames;
mod planting;
mod raster;
