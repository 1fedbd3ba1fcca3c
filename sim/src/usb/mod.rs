//! The terminal's USB socket, and things to plug into it.
//!
//! The host's gateware drives and samples D+ and D-. A device reads the host's edges, checks them
//! against the specification, and answers with edges of its own, on its own clock.
//!
//! ```
//! use dotclock_sim::usb::{Keyboard, Plugged};
//! use dotclock_sim::{Options, Simulator};
//!
//! let mut terminal = Simulator::start(&Options::default().usb(Plugged::FullSpeed))?;
//! terminal.type_keys("<CapsLock>ok")?;
//! assert_eq!(terminal.host().take_received(), b"OK");
//! let socket = terminal.usb().unwrap();
//! assert_eq!(socket.device::<Keyboard>().unwrap().leds(), Some(2));
//! assert!(socket.complaints().is_empty());
//! # Ok::<(), dotclock_sim::Error>(())
//! ```

mod cable;
mod capture;
mod controller;
mod device;
mod function;
mod hub;
mod keyboard;
mod line;
mod packet;
mod socket;
mod typist;

pub use capture::Capture;
pub use device::{Context, Device};
pub use function::{Descriptors, Request};
pub use hub::Hub;
pub use keyboard::{Interface, Keyboard};
pub use line::{MICROSECOND, MILLISECOND, Signalling, Speed};
pub use packet::{Packet, TokenKind};
pub use socket::Socket;

/// The keyboard that is in the socket at power-up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plugged {
    /// A low-speed one.
    LowSpeed,
    /// A full-speed one.
    FullSpeed,
    /// A low-speed one on the first port of a full-speed hub.
    BehindHub,
}

impl Plugged {
    fn device(self) -> Box<dyn Device> {
        match self {
            Self::LowSpeed => Box::new(Keyboard::new(Speed::Low)),
            Self::FullSpeed => Box::new(Keyboard::new(Speed::Full)),
            Self::BehindHub => Box::new(Hub::default().with(1, Keyboard::new(Speed::Low))),
        }
    }
}
