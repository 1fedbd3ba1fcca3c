//! Display RAM with its ink plane, the fill/move engine and the character memory, as plain software.

use dotclock_map::memory::DISPLAY_CELLS;
use dotclock_map::register::blit;
use dotclock_map::{Extension, cell, font, ink};

/// The values of the engine's registers.
pub struct Job {
    pub from: usize,
    pub to: usize,
    pub fill: u16,
    pub spare: u16,
    pub command: u16,
}

/// The memories that the picture is made from.
pub struct Cells {
    /// Each cell in the low half, and its ink in the high.
    words: Vec<u32>,
    /// Only what the firmware has written.
    pub characters: Vec<u8>,
    /// The `Colour` register.
    pub colour: u16,
    pen: u16,
    /// Each cell's ink while [`ink::KEEP`] has put it aside, and otherwise nothing.
    aside: Vec<u16>,
    last_ink: u16,
    glyph_address: usize,
}

impl Default for Cells {
    fn default() -> Self {
        Self {
            words: vec![0; DISPLAY_CELLS.into()],
            characters: vec![0; font::BYTES],
            colour: 0,
            pen: 0,
            aside: Vec::new(),
            last_ink: 0,
            glyph_address: 0,
        }
    }
}

/// A cell and its ink, which is lost outside the plane.
#[inline(always)]
fn word(address: usize, cell: u16, ink: u16) -> u32 {
    u32::from(cell) | if ink::CELLS.contains(&address) { u32::from(ink) << 16 } else { 0 }
}

impl Cells {
    pub fn cells(&self) -> Vec<u16> {
        self.words.iter().map(|&word| word as u16).collect()
    }

    pub fn ink(&self) -> Vec<u16> {
        self.words.iter().map(|&word| (word >> 16) as u16).collect()
    }

    /// What a read of the `Ink` register gives.
    pub fn last_ink(&self) -> u16 {
        self.last_ink
    }

    /// Takes the registers that are the picture's, and ignores the rest.
    pub fn write_extension(&mut self, register: Extension, value: u16) {
        match register {
            Extension::Ink => self.set_pen(value),
            Extension::Colour => self.colour = value,
            Extension::GlyphAddress => self.glyph_address = value.into(),
            Extension::GlyphDots => self.characters[self.glyph_address] = value as u8,
            _ => {}
        }
    }

    fn set_pen(&mut self, value: u16) {
        let keeps = value & ink::KEEP != 0;
        self.pen = if keeps { 0 } else { value };
        if keeps == self.aside.is_empty() {
            let now = if keeps { self.ink() } else { Vec::new() };
            let inks =
                std::mem::replace(&mut self.aside, now).into_iter().chain(std::iter::repeat(0));
            for (word, ink) in self.words.iter_mut().zip(inks) {
                *word = *word & 0xffff | u32::from(ink) << 16;
            }
        }
    }

    #[inline(always)]
    pub fn load(&mut self, address: usize) -> u16 {
        self.last_ink = (self.words[address] >> 16) as u16;
        self.words[address] as u16
    }

    #[inline(always)]
    pub fn store(&mut self, address: usize, cell: u16) {
        self.words[address] = word(address, cell, self.pen);
    }

    pub fn blit(&mut self, Job { from, to, fill, spare, command }: Job) {
        if command & blit::LAST_INK == 0 {
            self.last_ink = self.pen;
        }
        let (count, words) = (usize::from(command & blit::COUNT), &mut self.words);
        let filling = u32::from(fill) | u32::from(self.last_ink) << 16;
        let mut first = to;
        match command & blit::JOB {
            _ if count == 0 => return,
            blit::FILL => words[to..to + count].fill(filling),
            blit::FILL_SPARING => {
                let attributes = u32::from(spare & !cell::GLYPH);
                let is_free = |word: &&mut u32| {
                    (**word & attributes != 0) == (spare & blit::SPARE_OTHERS != 0)
                };
                words[to..to + count].iter_mut().filter(is_free).for_each(|word| *word = filling);
            }
            blit::MOVE_RISING if to <= from => words.copy_within(from..from + count, to),
            blit::MOVE_RISING => (0..count).for_each(|step| words[to + step] = words[from + step]),
            _ => {
                (0..count).for_each(|step| words[to - step] = words[from - step]);
                first = to + 1 - count;
            }
        }
        let end = first + count;
        for address in (first..end.min(ink::CELLS.start)).chain(first.max(ink::CELLS.end)..end) {
            words[address] = word(address, words[address] as u16, 0);
        }
    }
}
