use dotclock_image::DefaultsTooLong;
use dotclock_map::memory::FLASH_SETTINGS_BYTES;
use dotclock_map::register::Waiting;

/// What can go wrong in a simulation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting that does not exist, or a value that it does not take.
    #[error("{0}")]
    Setting(String),
    /// A key script that cannot be typed.
    #[error("{0}")]
    Keys(String),
    /// Too many factory defaults.
    #[error(transparent)]
    Defaults(#[from] DefaultsTooLong),
    /// A settings area of this many bytes.
    #[error("a flash settings area is {FLASH_SETTINGS_BYTES} bytes long, and this one is {0}")]
    FlashSize(usize),
    /// A clock that the gateware cannot work at.
    #[error("the CPU's clock must lie between 8 and 32 MHz, and {0} Hz does not")]
    Clock(u32),
    /// A tall font, and the native picture.
    #[error(
        "a tall font has 19 scan lines, and the native raster's cell has 10: use --video vga or dvi"
    )]
    TallFont,
    /// The terminal waits for something that only its surroundings can give.
    #[error("the terminal has stopped taking input: {}", cause(*.0))]
    Blocked(Waiting),
    /// The terminal is busy and gets nowhere.
    #[error(
        "the terminal has been busy for {0} simulated seconds without taking or sending a byte"
    )]
    Stuck(u64),
    /// More than this many bytes of replies that nobody took.
    #[error(
        "the terminal has sent over {0} bytes more than it received, which is the limit. `--set remote-transmit=off` stops the host from asking for the screen"
    )]
    TooManyReplies(usize),
    /// The input could not be read or decoded.
    #[error("{0}")]
    Input(String),
    /// A reference picture that cannot be compared.
    #[error("{0}")]
    Reference(String),
    /// The monitor found no frame.
    #[error("no whole frame came from the video pins")]
    NoPicture,
}

fn cause(waiting: Waiting) -> &'static str {
    match waiting {
        Waiting::HoldScreen => {
            "hold screen is on. Type <NoScroll> for a line or <Shift-NoScroll> for a page"
        }
        Waiting::Setup => "Setup is open. Type <Setup> to leave it",
        Waiting::Host => {
            "it has a reply to send, but the host has stopped it with XOFF or CTS. Send XON, or set handshake=none"
        }
        Waiting::Printer => "it has something to print, and the printer is not ready",
        Waiting::Operator => "it is repeating something until a key ends it",
        Waiting::Idle | Waiting::Working => "it has told the host to stop, and not to go on",
    }
}
