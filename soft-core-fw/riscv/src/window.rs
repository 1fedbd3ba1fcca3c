//! The window: the part of program memory that holds one family of terminal types at a time, or
//! Setup's full pages.
//!
//! In the bare core, every family lies further up a long memory, and a register moves the window
//! there. On a board, the family is copied from flash. Either way it runs only if what then lies in
//! the window has the checksum that the resident code's directory gives for it.

use core::mem::MaybeUninit;
use core::ptr::with_exposed_provenance;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use dotclock_map::Extension;
use dotclock_map::extension::mapping;
use dotclock_map::image::{PAGE_BYTES, checksum, directory};
use dotclock_terminal::machine::{Emulation, Machine};
use dotclock_terminal::{FamilyState, FamilyStore, Hardware, MenuItems, PageStore, Pages};

use crate::boot_rom::store_program_word;
use crate::gateware::{Gateware, program_word, program_words};

/// What a family's part of the image starts with. The resident code reaches it in no other way.
struct Entry {
    start: fn() -> &'static mut dyn Emulation<Gateware>,
    own_items: &'static MenuItems,
}

macro_rules! entries {
    ($($folder:ident::$state:ident,)*) => {$(
        const _: () = {
            use dotclock_terminal::families::$folder::$state as State;

            // The linker gives every family's state the same place, above the resident statics.
            static mut STATE: MaybeUninit<State> = MaybeUninit::uninit();

            fn start() -> &'static mut dyn Emulation<Gateware> {
                let state = &raw mut STATE;
                // SAFETY: `Window::start` gives up the last state's reference before it calls this.
                unsafe { &mut *state }.write(State::default())
            }

            #[unsafe(export_name = concat!("family_", stringify!($folder)))]
            #[unsafe(link_section = concat!(".entry.", stringify!($folder)))]
            static ENTRY: Entry = Entry { start, own_items: State::OWN_ITEMS };
        };
    )*};
}
dotclock_terminal::with_families!(entries);

#[unsafe(export_name = "setup_pages")]
#[unsafe(link_section = ".entry.setup_pages")]
static PAGES: Pages<Gateware> = Pages::CODE;

/// One more than the directory's index for what is in the window, or 0. The self test looks at it too.
static IN_WINDOW: AtomicUsize = AtomicUsize::new(0);

fn in_window() -> Option<usize> {
    IN_WINDOW.load(Relaxed).checked_sub(1)
}

/// Whether the family in the window, if there is one, still has its checksum.
pub fn is_whole() -> bool {
    in_window().is_none_or(|family| Part::of(family).lies_in_window())
}

fn window_start() -> u32 {
    program_word(directory::RESIDENT_BYTES)
}

/// A family's line in the directory, or the font's.
struct Part {
    offset: u32,
    bytes: u32,
    checksum: u32,
}

impl Part {
    fn of(family: usize) -> Self {
        let word = |at| program_word(directory::FAMILIES + family * directory::ENTRY_BYTES + at);
        Self { offset: word(0), bytes: word(4), checksum: word(8) }
    }

    /// Moves the window to it. A board has no such register, and ignores this.
    fn map(&self) {
        let pages = |bytes| (bytes / PAGE_BYTES) as u16;
        let offset = pages(self.offset - window_start()) << mapping::OFFSET_SHIFT;
        Gateware.write_extension(Extension::Mapping, offset | pages(window_start()));
        // The register takes its value after one further access.
        Gateware.read_extension(Extension::Mapping);
    }

    fn lies_in_window(&self) -> bool {
        let start = window_start() as usize;
        program_words(start..start + self.bytes as usize).fold(0, checksum) == self.checksum
    }

    /// Reads it from flash, and says whether it was whole there. `take` gets each word's offset too.
    fn read(&self, machine: &mut Machine<Gateware>, take: fn(u32, u32)) -> bool {
        let (mut sum, mut at) = (0, 0);
        let address = program_word(directory::FLASH_ADDRESS) + self.offset;
        machine.read_flash(address, self.bytes, |word| {
            take(at, word);
            (sum, at) = (checksum(sum, word), at + 4);
        });
        sum == self.checksum
    }
}

/// The family that was last started, with its state.
pub struct Window {
    /// As [`IN_WINDOW`] was then.
    started: usize,
    state: Option<&'static mut dyn Emulation<Gateware>>,
}

impl Window {
    pub const EMPTY: Self = Self { started: 0, state: None };

    fn entry() -> Option<&'static Entry> {
        let family = in_window().filter(|&part| part != directory::SETUP_PAGES);
        // SAFETY: a whole family lies in the window, and the linker has put its entry first.
        family.map(|_| unsafe { &*with_exposed_provenance(window_start() as usize) })
    }

    #[cold]
    fn fetch(machine: &mut Machine<Gateware>, family: usize) -> bool {
        let part = Part::of(family);
        if part.bytes == 0 {
            return false;
        }
        part.map();
        if !part.lies_in_window() {
            // What is in the window may be the only good code that there is, so look before loading.
            if !part.read(machine, |_, _| {}) {
                in_window().inspect(|&before| Part::of(before).map());
                return false;
            }
            IN_WINDOW.store(0, Relaxed);
            // SAFETY: `IN_WINDOW` is 0, so nothing in the window is in use.
            let store = |at, word| unsafe { store_program_word(window_start() + at, word) };
            if !(part.read(machine, store) && part.lies_in_window()) {
                return false;
            }
        }
        IN_WINDOW.store(family + 1, Relaxed);
        true
    }
}

/// The address of a word that Setup's pages keep behind their code.
fn kept_word(index: usize) -> u32 {
    window_start() + Part::of(directory::SETUP_PAGES).bytes + 4 * index as u32
}

impl PageStore<Gateware> for Window {
    fn load_pages(&mut self, machine: &mut Machine<Gateware>) -> Option<Pages<Gateware>> {
        let entry = with_exposed_provenance::<Pages<Gateware>>(window_start() as usize);
        // SAFETY: the pages then lie in the window whole, and the linker has put `PAGES` first.
        self.load(machine, directory::SETUP_PAGES).then(|| unsafe { entry.read_volatile() })
    }

    fn keep(&mut self, index: usize, word: u32) {
        // SAFETY: the build leaves room there, and no code or constant lies in it.
        unsafe { store_program_word(kept_word(index), word) };
    }

    fn kept(&self, index: usize) -> u32 {
        program_word(kept_word(index) as usize)
    }
}

impl FamilyStore<Gateware> for Window {
    fn load(&mut self, machine: &mut Machine<Gateware>, family: usize) -> bool {
        in_window() == Some(family) || Self::fetch(machine, family)
    }

    fn load_font(&mut self, machine: &mut Machine<Gateware>) -> bool {
        let font = Part::of(directory::FONT);
        let store = |at: u32, word: u32| {
            for (address, dots) in (at as u16..).zip(word.to_le_bytes()) {
                Gateware.write_extension(Extension::GlyphAddress, address);
                Gateware.write_extension(Extension::GlyphDots, dots.into());
            }
        };
        font.bytes == 0 || font.read(machine, store)
    }

    fn own_items(&self) -> &'static MenuItems {
        Self::entry().map_or(MenuItems::NONE, |entry| entry.own_items)
    }

    fn start(&mut self) {
        (self.started, self.state) = (IN_WINDOW.load(Relaxed), None);
        self.state = Self::entry().map(|entry| (entry.start)());
    }

    fn emulation(&mut self) -> Option<&mut dyn Emulation<Gateware>> {
        let is_at_hand = self.started == IN_WINDOW.load(Relaxed);
        Some(&mut **self.state.as_mut().filter(|_| is_at_hand)?)
    }
}
