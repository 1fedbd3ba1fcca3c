//! The register map's names in the form that rust-hdl takes: `u64` for a value, `usize` for a
//! bit's or a register's number. The Verilog writer looks them up here too.

use dotclock_map::extension::mapping;
use dotclock_map::register::{baud, beeper, blit, line, received, smooth, status, video};
use dotclock_map::usb::{self, ask, pid, port, token};
use dotclock_map::{
    Extension, Register, cell, font, glyph, image, ink, memory, register, row, upper,
};

macro_rules! constants {
    ($($type:ty { $($name:ident = $value:expr,)* })*) => {
        $($(
            /// A figure of the register map, or of the row buffer's layout.
            pub const $name: $type = $value as $type;
        )*)*

        /// The value of the constant with this name.
        pub fn find(name: &str) -> Option<u64> {
            match name {
                $($(stringify!($name) => Some($name as u64),)*)*
                _ => None,
            }
        }
    };
}

const fn bit(mask: u16) -> u32 {
    mask.trailing_zeros()
}

constants! {
    u64 {
        COLUMNS = dotclock_map::COLUMNS,
        LAST_SCREEN_ROW = dotclock_map::ROWS - 1,
        CELL_LINES = dotclock_map::CELL_LINES,
        LAST_CELL_LINE = dotclock_map::CELL_LINES - 1,
        // In halfwords, as the program counter counts.
        BOOT_ROM = memory::BOOT_ROM / 2,
        // Bits 12 to 16 of a data address.
        DATA_PAGE = memory::DATA >> 12,
        PAGE_HALFWORD_BITS = (image::PAGE_BYTES / 2).ilog2(),
        ATTRIBUTE_MARK = glyph::ATTRIBUTE_MARK,
        BUSINESS_GRAPHICS = glyph::BUSINESS_GRAPHICS,
        SPACE = b' ',
        CELL_ATTRIBUTES = !cell::GLYPH & !cell::PROTECT,
        CELL_EMBEDDED = cell::EMBEDDED,
        INK_BRIGHT = ink::BRIGHT,
        LOWEST_RAISED = upper::LOWEST_RAISED,
        // Glyph numbers without their tenth bit.
        SOFT_END = upper::LETTERS - upper::UPPER,
        FONT_UPPER_ORIGIN = font::UPPER_START - (upper::SOFT - upper::UPPER) as usize,
        FONT_TALL_FLAG = font::TALL_FLAG,
        LEAVING_ENTRY = row::LEAVING_ENTRY,
        DOUBLE_TOP = row::DOUBLE_TOP >> row::SIZE_SHIFT,
        DOUBLE_BOTTOM = row::DOUBLE_BOTTOM >> row::SIZE_SHIFT,
        // In the horizontal retrace: where the line counter steps, and where a row buffer's header is.
        STEP_COLUMN = 84,
        HEADER_COLUMN = 96,
        RING_STOP_LEVEL = register::RING_STOP_LEVEL,
        RING_RESUME_LEVEL = register::RING_RESUME_LEVEL,
        WATCHDOG_TICKS = register::WATCHDOG_TICKS,
        WAITING_IDLE = register::Waiting::Idle,
        COARSE_BITS = baud::COARSE_BITS,
        PARITY_ERROR = received::PARITY_ERROR,
        FRAMING_ERROR = received::FRAMING_ERROR,
        BREAK = received::BREAK,
        EMPTY = received::EMPTY,
        JOB_FILL = blit::FILL >> bit(blit::JOB),
        JOB_FILL_SPARING = blit::FILL_SPARING >> bit(blit::JOB),
        JOB_MOVE_FALLING = blit::MOVE_FALLING >> bit(blit::JOB),

        // Its four registers share all but the lowest two bits of their numbers.
        USB_REGISTERS = Extension::UsbPort as u8 >> 2,
        USB_PRESENT = usb::status::PRESENT,
        USB_PACKET_BYTES = usb::PACKET_BYTES,
        // With its CRC.
        USB_LONGEST_PACKET = usb::PACKET_BYTES + 2,
        USB_LAST_FRAME_CLOCK = usb::BIT_CLOCK_HZ / 1000 - 1,
        USB_KIND_IN = token::IN >> bit(token::KIND),
        USB_KIND_SETUP = token::SETUP >> bit(token::KIND),
        USB_KIND_OUT_BYTE = token::OUT_BYTE >> bit(token::KIND),
        USB_STATUS_BUSY = bit(usb::status::BUSY),
        USB_STATUS_ANSWER = bit(usb::status::ANSWER),
        USB_STATUS_D_PLUS = bit(usb::status::D_PLUS),
        USB_STATUS_D_MINUS = bit(usb::status::D_MINUS),
        USB_STATUS_DETACHED = bit(usb::status::DETACHED),
        PID_OUT = pid::OUT,
        PID_IN = pid::IN,
        PID_SOF = pid::SOF,
        PID_SETUP = pid::SETUP,
        PID_DATA0 = pid::DATA0,
        PID_DATA1 = pid::DATA1,
        PID_ACK = pid::ACK,
        PID_PRE = pid::PRE,

        RECEIVED_OVERRUN = bit(received::OVERRUN),
        STATUS_TRANSMITTING = bit(status::TRANSMITTING),
        STATUS_AUX_TRANSMITTING = bit(status::AUX_TRANSMITTING),
        STATUS_KEYBOARD_SENDING = bit(status::KEYBOARD_SENDING),
        STATUS_RING_HIGH = bit(status::RING_HIGH),
        STATUS_CTS = bit(status::CTS),
        STATUS_DSR = bit(status::DSR),
        STATUS_DCD = bit(status::DCD),
        STATUS_AUX_CTS = bit(status::AUX_CTS),
        STATUS_KEYBOARD_BYTE = bit(status::KEYBOARD_BYTE),
        STATUS_AUX_BYTE = bit(status::AUX_BYTE),
        STATUS_SETUP_LOCK = bit(status::SETUP_LOCK),
        STATUS_FACTORY_DEFAULTS = bit(status::FACTORY_DEFAULTS),
        STATUS_BOOT_FROM_FLASH = bit(status::BOOT_FROM_FLASH),
        STATUS_WATCHDOG_RESTART = bit(status::WATCHDOG_RESTART),
        STATUS_TRAP_RESTART = bit(status::TRAP_RESTART),
    }
    usize {
        RECEIVE = Register::Receive,
        PEEK = Register::Peek,
        RECEIVE_LEVEL = Register::ReceiveLevel,
        LOST = Register::Lost,
        STATUS = Register::Status,
        AUX_RECEIVE = Register::AuxReceive,
        TICKS = Register::Ticks,
        FRAMES = Register::Frames,
        KEYBOARD = Register::Keyboard,
        SPI = Register::Spi,
        SPI_SELECT = Register::SpiSelect,
        TRANSMIT = Register::Transmit,
        AUX_TRANSMIT = Register::AuxTransmit,
        PEEK_OFFSET = Register::PeekOffset,
        BAUD = Register::Baud,
        LINE = Register::Line,
        AUX_BAUD = Register::AuxBaud,
        AUX_LINE = Register::AuxLine,
        TICK_PERIOD = Register::TickPeriod,
        BEEPER = Register::Beeper,
        WAITING = Register::Waiting,
        WATCHDOG = Register::Watchdog,
        VIDEO = Register::Video,
        CURSOR = Register::Cursor,
        WINDOW = Register::Window,
        LINE_25 = Register::Line25,
        SMOOTH = Register::Smooth,
        BLIT_FROM = Register::BlitFrom,
        BLIT_TO = Register::BlitTo,
        BLIT_CELL = Register::BlitCell,
        BLIT_SPARE = Register::BlitSpare,
        BLIT = Register::Blit,
        MAPPING = Extension::Mapping,
        INK = Extension::Ink,
        COLOUR = Extension::Colour,
        GLYPH_ADDRESS = Extension::GlyphAddress,
        GLYPH_DOTS = Extension::GlyphDots,

        CELL_ATTRIBUTES_SHIFT = cell::ATTRIBUTES_SHIFT,
        CELL_REVERSE = bit(cell::REVERSE),
        CELL_UNDERLINE = bit(cell::UNDERLINE),
        CELL_BLINK = bit(cell::BLINK),
        CELL_HALF = bit(cell::HALF),
        CELL_BLANK = bit(cell::BLANK),
        CELL_BOLD = bit(cell::BOLD),
        CELL_EMBEDDED_GRAPHICS = bit(cell::EMBEDDED_GRAPHICS),
        SMOOTH_DOWN = bit(smooth::DOWN),
        CELL_EMBEDDED_ONWARD = bit(cell::EMBEDDED_ONWARD),
        // The picture has no use for the protect bit, so in the row buffer it marks the cursor.
        CELL_CURSOR = bit(cell::PROTECT),
        MAPPING_OFFSET = mapping::OFFSET_SHIFT,
        INK_CHOSEN = bit(ink::CHOSEN),
        INK_BACKGROUND = ink::BACKGROUND_SHIFT,
        INK_UPPER = bit(ink::UPPER),
        INK_KEEP = bit(ink::KEEP),
        COLOUR_CONTRAST = bit(ink::mode::CONTRAST),
        COLOUR_ON = bit(ink::mode::ON),
        FONT_SECOND_SCANS = font::SECOND_SCANS.trailing_zeros(),
        ROW_BLANK = bit(row::BLANK),
        ROW_SIZE = row::SIZE_SHIFT,
        // A row buffer's header: the first and last line shown, the size, and four bits of `Video`.
        HEADER_FIRST_LINE = 0,
        HEADER_LAST_LINE = 4,
        HEADER_SIZE = 8,
        HEADER_VIDEO = 10,
        BAUD_COARSE = bit(baud::COARSE),
        LINE_SEVEN_BITS = bit(line::SEVEN_BITS),
        LINE_TWO_STOP_BITS = bit(line::TWO_STOP_BITS),
        LINE_PARITY = bit(line::PARITY),
        LINE_PARITY_ODD = bit(line::PARITY_ODD),
        LINE_PARITY_FIXED = bit(line::PARITY_FIXED),
        LINE_RTS = bit(line::RTS),
        LINE_RTS_HANDSHAKE = bit(line::RTS_HANDSHAKE),
        LINE_DTR = bit(line::DTR),
        LINE_DTR_HANDSHAKE = bit(line::DTR_HANDSHAKE),
        LINE_BREAK = bit(line::BREAK),
        LINE_SWAP_PORTS = bit(line::SWAP_PORTS),
        BEEPER_BELL = bit(beeper::BELL),
        VIDEO_ON = bit(video::ON),
        VIDEO_BLINK_HIDDEN = bit(video::BLINK_HIDDEN),
        VIDEO_REVERSE_SCREEN = bit(video::REVERSE_SCREEN),
        VIDEO_CURSOR_BLOCK = bit(video::CURSOR_BLOCK),
        VIDEO_CURSOR_BLINKS = bit(video::CURSOR_BLINKS),
        VIDEO_CURSOR_ON = bit(video::CURSOR_ON),
        VIDEO_FIFTY_HZ = bit(video::FIFTY_HZ),
        VIDEO_PHOSPHOR = video::PHOSPHOR_SHIFT,
        VIDEO_INVERT_HSYNC = bit(video::INVERT_HSYNC),
        VIDEO_INVERT_VSYNC = bit(video::INVERT_VSYNC),
        SMOOTH_TOP = smooth::TOP_SHIFT,
        SMOOTH_BOTTOM = smooth::BOTTOM_SHIFT,
        BLIT_JOB = bit(blit::JOB),
        BLIT_LAST_INK = bit(blit::LAST_INK),
        BLIT_SPARE_OTHERS = bit(blit::SPARE_OTHERS),

        USB_PORT = Extension::UsbPort as u8 & 3,
        USB_TOKEN = Extension::UsbToken as u8 & 3,
        USB_PAYLOAD = Extension::UsbPayload as u8 & 3,
        USB_PORT_RESET = bit(port::RESET),
        USB_PORT_FRAMES = bit(port::FRAMES),
        USB_PORT_LOW_SPEED = bit(port::LOW_SPEED),
        USB_PORT_PS2 = bit(port::PS2),
        USB_TOKEN_KIND = bit(token::KIND),
        USB_TOKEN_THROUGH_HUB = bit(token::THROUGH_HUB),
        USB_ASK_BYTE = bit(ask::BYTE),
        USB_STATUS_PRESENT = bit(usb::status::PRESENT),
    }
}
