//! The descriptions, one file to a board.

mod icebreaker;
mod tangnano20k;
mod ulx3s;

use crate::clocks::Stage;
use crate::{Board, Variant};

/// Every board that dotclock knows.
pub static BOARDS: &[&Board] = &[&icebreaker::BOARD, &ulx3s::BOARD, &tangnano20k::BOARD];

/// What takes the place of a variant's steps in its build with a USB host, if it has one.
pub(crate) fn usb_stages(board: &Board, variant: &Variant) -> Option<Vec<Stage>> {
    match board.name {
        "icebreaker" => Some(icebreaker::usb_stages(variant)),
        "ulx3s" => Some(ulx3s::usb_stages(variant)),
        "tangnano20k" => Some(tangnano20k::usb_stages(variant)),
        _ => None,
    }
}
