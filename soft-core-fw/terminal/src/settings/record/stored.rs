//! Records in a settings area, read and written in small pieces.
//!
//! The area has two sectors, each with at most one record at its start.

use super::{CRC_RESIDUE, Field, HEADER_BYTES, Header, MAX_FIELD_BYTES, SECTOR, crc};
use crate::settings::Settings;

/// A tag, a length and the longest value.
type FieldBuffer = [u8; 2 + u8::MAX as usize];

/// A settings area: the flash chip's, or a copy of it.
pub trait Area {
    /// Fills `buffer` from an offset in the area.
    fn read(&mut self, offset: usize, buffer: &mut [u8]);
}

impl Area for &[u8] {
    fn read(&mut self, offset: usize, buffer: &mut [u8]) {
        for (at, byte) in (offset..).zip(buffer) {
            *byte = self.get(at).copied().unwrap_or(0xff);
        }
    }
}

/// What a settings area, or one sector of it, holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// Nothing was ever saved, or there is no chip.
    Blank,
    /// Something, but no whole record.
    Damaged,
    Whole(Stored),
}

impl Found {
    /// The newest whole record. Sequence numbers wrap round.
    pub fn in_area(area: &mut impl Area) -> Self {
        match [0, SECTOR].map(|start| Self::in_sector(area, start)) {
            [Self::Whole(first), Self::Whole(second)] => {
                let lead = second.header.sequence.wrapping_sub(first.header.sequence) as i16;
                Self::Whole(if lead > 0 { second } else { first })
            }
            [whole @ Self::Whole(_), _] | [_, whole @ Self::Whole(_)] => whole,
            [Self::Blank, Self::Blank] => Self::Blank,
            _ => Self::Damaged,
        }
    }

    fn in_sector(area: &mut impl Area, start: usize) -> Self {
        let mut piece = [0; 64];
        area.read(start, &mut piece[..HEADER_BYTES]);
        let Some(header) = Header::decode(&piece) else {
            return if piece[0] == 0xff { Self::Blank } else { Self::Damaged };
        };
        let (mut crc, mut done) = (0, 0);
        while done < header.record_bytes() {
            let length = (header.record_bytes() - done).min(piece.len());
            area.read(start + done, &mut piece[..length]);
            crc = crc::continued(crc, &piece[..length]);
            done += length;
        }
        if crc == CRC_RESIDUE { Self::Whole(Stored { start, header }) } else { Self::Damaged }
    }

    pub fn record(self) -> Option<Stored> {
        match self {
            Self::Whole(stored) => Some(stored),
            _ => None,
        }
    }

    /// The offset of the sector that the next save may erase.
    pub fn free_sector(self) -> usize {
        if matches!(self, Self::Whole(Stored { start: 0, .. })) { SECTOR } else { 0 }
    }

    pub(super) fn next_sequence(self) -> u16 {
        self.record().map_or(0, |stored| stored.header.sequence).wrapping_add(1)
    }

    /// Adds the record's values to `settings`.
    pub fn load(self, area: &mut impl Area, settings: &mut Settings) {
        let (mut fields, buffer) = (Fields::of(self), &mut [0; _]);
        while let Some(field) = fields.next(area, buffer) {
            settings.adopt_field(field.setting, field.value);
        }
    }

    /// Gives `out` the record that follows this one: the chosen `settings`, and before them all that
    /// this version does not understand. For want of room, the oldest of those go.
    pub fn write_successor(
        self,
        area: &mut impl Area,
        settings: &Settings,
        out: &mut impl FnMut(&[u8]),
    ) {
        let is_foreign = |field: &Field| {
            !settings.accepts(field.setting, field.value) && !settings.is_chosen(field.setting)
        };
        let (mut fields, buffer, mut needed) = (Fields::of(self), &mut [0; _], 0);
        while let Some(field) = fields.next(area, buffer) {
            needed += if is_foreign(&field) { field.encoded.len() } else { 0 };
        }
        write_chosen(settings, &mut |bytes| needed += bytes.len());
        fields = Fields::of(self);
        while needed > MAX_FIELD_BYTES
            && let Some(field) = fields.next(area, buffer)
        {
            needed -= if is_foreign(&field) { field.encoded.len() } else { 0 };
        }

        let mut crc = 0;
        let mut write = |bytes: &[u8]| {
            crc = crc::continued(crc, bytes);
            out(bytes);
        };
        write(&Header { sequence: self.next_sequence(), field_bytes: needed as u16 }.encode());
        while let Some(field) = fields.next(area, buffer) {
            if is_foreign(&field) {
                write(field.encoded);
            }
        }
        write_chosen(settings, &mut write);
        out(&crc.to_le_bytes());
    }
}

#[inline(never)]
fn write_chosen(settings: &Settings, mut out: &mut dyn FnMut(&[u8])) {
    for setting in settings.chosen() {
        Field::encode(setting, settings.bytes(setting), &mut out);
    }
}

/// A whole record in a settings area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stored {
    /// The offset of its sector.
    pub start: usize,
    pub(super) header: Header,
}

/// The part of a record whose fields have yet to be read.
struct Fields {
    at: usize,
    end: usize,
}

impl Fields {
    fn of(found: Found) -> Self {
        found.record().map_or(Self { at: 0, end: 0 }, |Stored { start, header }| Self {
            at: start + HEADER_BYTES,
            end: start + header.fields_end(),
        })
    }

    fn next<'a>(&mut self, area: &mut impl Area, buffer: &'a mut FieldBuffer) -> Option<Field<'a>> {
        if self.at == self.end {
            return None;
        }
        area.read(self.at, &mut buffer[..2]);
        let length = (2 + buffer[1] as usize).min(self.end - self.at);
        area.read(self.at, &mut buffer[..length]);
        self.at += length;
        Field::decode(&buffer[..length])
    }
}
