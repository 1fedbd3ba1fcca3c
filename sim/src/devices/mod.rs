//! What is plugged into the terminal, byte by byte. Both engines use these; the `rtl` engine puts
//! real wires in between.

mod flash;
mod keyboard;
mod peer;

use dotclock_terminal::settings::{self, handshake};

pub use flash::FlashChip;
pub use keyboard::Keyboard;
pub use peer::{BAD_PARITY, Handshake, LineFormat, Peer};

use crate::{Error, Options};

/// All that is plugged into the terminal, and what has been counted at its pins.
pub struct Devices {
    /// On the main connector and on the auxiliary one.
    pub peers: [Peer; 2],
    /// Which of them is the host.
    pub host: usize,
    /// The PS/2 keyboard. A USB one takes its keys from this one's queue.
    pub keyboard: Keyboard,
    /// The flash chip.
    pub flash: FlashChip,
    /// How often the bell has rung.
    pub bells: u64,
    /// How many received bytes were dropped.
    pub lost: u64,
}

impl Devices {
    /// Set up to suit the settings that the terminal will start with.
    pub fn new(options: &Options) -> Result<Self, Error> {
        let settings = options.settings()?;
        let host = usize::from(settings.is_on(settings::PORT));
        let mut peers = [Peer::default(), Peer::default()];
        peers[host].handshake = match settings.get(settings::HANDSHAKE) {
            handshake::SOFTWARE => Handshake::Software {
                xon: settings.get(settings::XON),
                xoff: settings.get(settings::XOFF),
            },
            handshake::HARDWARE => Handshake::Rts,
            handshake::DTR => Handshake::Dtr,
            _ => Handshake::None,
        };
        let keyboard =
            Keyboard::new(options.board.clock_hz, options.keyboard && options.usb.is_none());
        let flash = FlashChip::new(&options.board, &options.settings_area()?, options.flash_chip);
        Ok(Self { peers, host, keyboard, flash, bells: 0, lost: 0 })
    }
}
