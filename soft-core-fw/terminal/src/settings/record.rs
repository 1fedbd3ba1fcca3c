//! The settings record, as it lies in flash and in the factory block. See `docs/settings.md`.

mod crc;
mod stored;

use dotclock_map::memory::FLASH_SECTOR_BYTES;

use super::Setting;
pub(crate) use stored::{Area, Found};

/// The magic number and the format's version.
const MAGIC: [u8; 4] = *b"DCS\x01";
const HEADER_BYTES: usize = 8;
const CRC_BYTES: usize = 4;
const MAX_BYTES: usize = 1024;
/// The room for a record's fields.
pub(crate) const MAX_FIELD_BYTES: usize = MAX_BYTES - HEADER_BYTES - CRC_BYTES;
/// A field with this tag byte has its real tag in the first two bytes of its value.
pub(super) const LONG_TAG: u8 = 255;
const SECTOR: usize = FLASH_SECTOR_BYTES as usize;

/// The CRC of any message that is followed by its own.
const CRC_RESIDUE: u32 = 0x2144_df1c;

/// What a record starts with, after its magic number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Header {
    sequence: u16,
    field_bytes: u16,
}

impl Header {
    fn decode(bytes: &[u8]) -> Option<Self> {
        let &[a, b, c, d] = bytes.strip_prefix(&MAGIC)?.first_chunk()?;
        let (sequence, field_bytes) = (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d]));
        (field_bytes as usize <= MAX_FIELD_BYTES).then_some(Self { sequence, field_bytes })
    }

    fn encode(self) -> [u8; HEADER_BYTES] {
        let ([a, b], [c, d]) = (self.sequence.to_le_bytes(), self.field_bytes.to_le_bytes());
        [MAGIC[0], MAGIC[1], MAGIC[2], MAGIC[3], a, b, c, d]
    }

    fn fields_end(self) -> usize {
        HEADER_BYTES + self.field_bytes as usize
    }

    fn record_bytes(self) -> usize {
        self.fields_end() + CRC_BYTES
    }
}

/// One setting's value in a record.
#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub setting: Setting,
    pub value: &'a [u8],
    /// All of the field, as it was found.
    encoded: &'a [u8],
}

impl<'a> Field<'a> {
    /// The field that `bytes` start with.
    fn decode(bytes: &'a [u8]) -> Option<Self> {
        let &[tag, length] = bytes.first_chunk()?;
        let encoded = bytes.get(..2 + length as usize)?;
        let (tag, value) = match (tag, &encoded[2..]) {
            (LONG_TAG, &[low, high, ref value @ ..]) if (high, low) >= (0, LONG_TAG) => {
                (u16::from_le_bytes([low, high]), value)
            }
            (_, value) => (tag.into(), value),
        };
        Some(Self { setting: Setting(tag), value, encoded })
    }

    /// Gives `out` the bytes of a field. Zeros at the end of a long value are left out.
    fn encode(setting: Setting, mut value: &[u8], out: &mut impl FnMut(&[u8])) {
        while let [rest @ .., 0] = value
            && !rest.is_empty()
        {
            value = rest;
        }
        let ([low, high], length) = (setting.0.to_le_bytes(), value.len() as u8);
        match setting.tag() {
            LONG_TAG => out(&[LONG_TAG, length + 2, low, high]),
            tag => out(&[tag, length]),
        }
        out(value);
    }
}

/// The fields of the record that `bytes` start with. A damaged record has none.
pub(crate) fn fields(bytes: &[u8]) -> impl Iterator<Item = Field<'_>> {
    let body = Header::decode(bytes).and_then(|header| {
        let record = bytes.get(..header.record_bytes())?;
        (crc::continued(0, record) == CRC_RESIDUE)
            .then(|| &record[HEADER_BYTES..header.fields_end()])
    });
    let mut rest = body.unwrap_or_default();
    core::iter::from_fn(move || {
        let field = Field::decode(rest)?;
        rest = &rest[field.encoded.len()..];
        Some(field)
    })
}

/// The settings that someone chose, as tagged fields. This is for the host's tools: the firmware
/// has no room for a whole record, and goes through one in flash a field at a time.
#[derive(Clone, Debug)]
#[repr(align(4))]
pub struct Record {
    bytes: [u8; MAX_BYTES],
}

impl Default for Record {
    fn default() -> Self {
        let mut record = Self { bytes: [0; MAX_BYTES] };
        record.seal(Header::default());
        record
    }
}

impl Record {
    /// Whether it has a value for `setting`.
    pub fn contains(&self, setting: Setting) -> bool {
        fields(self.as_bytes()).any(|field| field.setting == setting)
    }

    /// The whole record, from its magic number to its checksum.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.header().record_bytes()]
    }

    /// The newest whole record in a settings area.
    pub fn newest(mut area: &[u8]) -> Option<Self> {
        let (stored, mut record) = (Found::in_area(&mut area).record()?, Self::default());
        area.read(stored.start, &mut record.bytes[..stored.header.record_bytes()]);
        Some(record)
    }

    /// Saves it as the firmware would. `area` must be the whole settings area.
    pub fn store(&self, area: &mut [u8]) {
        let (found, mut new) = (Found::in_area(&mut &*area), self.clone());
        new.seal(Header { sequence: found.next_sequence(), ..self.header() });
        let sector = &mut area[found.free_sector()..][..SECTOR];
        sector.fill(0xff);
        sector[..new.as_bytes().len()].copy_from_slice(new.as_bytes());
    }

    /// Makes this the last field, and the only one of `setting`. For want of room, the oldest go.
    pub(crate) fn replace(&mut self, setting: Setting, value: &[u8]) {
        let old = self.clone();
        let others = || fields(old.as_bytes()).filter(|field| field.setting != setting);
        let mut needed: usize = others().map(|field| field.encoded.len()).sum();
        Field::encode(setting, value, &mut |bytes| needed += bytes.len());

        let mut end = HEADER_BYTES;
        let mut append = |bytes: &[u8]| {
            self.bytes[end..][..bytes.len()].copy_from_slice(bytes);
            end += bytes.len();
        };
        for field in others() {
            if needed > MAX_FIELD_BYTES {
                needed -= field.encoded.len();
            } else {
                append(field.encoded);
            }
        }
        Field::encode(setting, value, &mut append);
        self.seal(Header { field_bytes: needed as u16, ..old.header() });
    }

    fn header(&self) -> Header {
        Header::decode(&self.bytes).unwrap_or_default()
    }

    fn seal(&mut self, header: Header) {
        self.bytes[..HEADER_BYTES].copy_from_slice(&header.encode());
        let (record, rest) = self.bytes.split_at_mut(header.fields_end());
        rest[..CRC_BYTES].copy_from_slice(&crc::continued(0, record).to_le_bytes());
    }
}

#[cfg(test)]
mod tests;
