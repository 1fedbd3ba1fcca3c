//! Every setting, gathered from its owner, checked, and packed for the firmware.

use super::types::{FAMILIES, TYPE_COUNT, TYPES};
use crate::settings::record::MAX_FIELD_BYTES;
use crate::settings::spec::{Kind, Spec, choice, each};
use crate::settings::table::{DIRECT_TAGS, MOST_POOLED, POOL_BYTES, Pooled, Table};
use crate::settings::{self, Setting, TABS, TERMINAL};
use crate::shared;

/// Runs `$body` for each setting as its owner declared it.
macro_rules! each_declared {
    ($spec:ident => $body:expr) => {{
        each!($spec in settings::SPECS => $body);
        each!($spec in shared::settings::SPECS => $body);
        each!(family in FAMILIES => each!($spec in family.settings => $body));
    }};
}

/// One field of every type, with bars between.
macro_rules! joined {
    ($field:ident) => {{
        const BYTES: usize = {
            let mut bytes = TYPE_COUNT - 1;
        each!(entry in &TYPES => bytes += entry.0.$field.len());
            bytes
        };
        const TEXT: &[u8; BYTES] = &{
            let (mut text, mut at) = ([b'|'; BYTES], 0);
            each!(entry in &TYPES => {
                each!(byte in entry.0.$field.as_bytes() => { text[at] = *byte; at += 1 });
                at += 1;
            });
            text
        };
        match str::from_utf8(TEXT) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }};
}

const COUNT: usize = {
    let mut count = 0;
    each_declared!(_spec => count += 1);
    count
};

/// Every setting and action.
pub const SPECS: &[Spec; COUNT] = &{
    let (mut specs, mut at) = ([settings::SPECS[0]; COUNT], 0);
    each_declared!(spec => {
        each!(earlier in specs.split_at(at).0 => {
            assert!(earlier.setting.0 != spec.setting.0, "two settings have the same tag");
        });
        assert!(spec.length() == 1 || is_pooled(spec), "a long value needs a tag from 160 up");
        assert!(spec.length() <= u8::MAX as usize - 2, "a field cannot hold so long a value");
        specs[at] = *spec;
        if spec.setting.0 == TERMINAL.0 {
            let types = choice(spec.label, joined!(name)).shown(joined!(label));
            specs[at] = types.named(TERMINAL, spec.key, spec.help);
        }
        at += 1;
    });
    specs
};

/// The declaration of `setting`.
pub const fn spec_of(setting: Setting) -> &'static Spec {
    each!(spec in SPECS => if spec.setting.0 == setting.0 { return spec });
    panic!("the table lacks a setting: is its list in its family's `FAMILY`?")
}

const fn is_pooled(spec: &Spec) -> bool {
    spec.setting.0 as usize >= DIRECT_TAGS && !matches!(spec.kind, Kind::Action)
}

const NO_VALUE: [u8; 2] = [1, 0];

const fn limits(spec: &Spec) -> [u8; 2] {
    match spec.kind {
        Kind::Choice => [0, spec.limit],
        Kind::Number(lowest) => [lowest, spec.limit],
        Kind::Text | Kind::Columns | Kind::Bytes => [0, u8::MAX],
        Kind::Action => NO_VALUE,
    }
}

const POOLED_COUNT: usize = {
    let (mut count, mut record_bytes) = (0, 0);
    each!(spec in SPECS => {
        count += is_pooled(spec) as usize;
        record_bytes += spec.length() + if spec.setting.0 < 255 { 2 } else { 4 };
    });
    assert!(count <= MOST_POOLED, "raise MOST_POOLED");
    assert!(record_bytes <= MAX_FIELD_BYTES, "a record could not hold all settings at once");
    count
};

static POOLED: [Pooled; POOLED_COUNT] = {
    const fn placed(spec: &Spec, start: usize) -> Pooled {
        let Spec { setting, default, .. } = *spec;
        let (start, length) = (start as u16, spec.length() as u8);
        Pooled { setting, start, length, default, limits: limits(spec) }
    }
    let tabs = spec_of(TABS);
    let (mut pooled, mut at) = ([placed(tabs, DIRECT_TAGS); POOLED_COUNT], 1);
    let mut end = DIRECT_TAGS + tabs.length();
    each!(spec in SPECS => if is_pooled(spec) && spec.setting.0 != TABS.0 {
        pooled[at] = placed(spec, end);
        (at, end) = (at + 1, end + spec.length());
    });
    assert!(end <= DIRECT_TAGS + POOL_BYTES, "raise POOL_BYTES");
    pooled
};

static TYPE_DEFAULTS: [&[(Setting, u8)]; TYPE_COUNT] = {
    let mut defaults: [&[_]; TYPE_COUNT] = [&[]; TYPE_COUNT];
    each!(entry in &TYPES => defaults[entry.0.personality.0 as usize] = entry.0.defaults);
    defaults
};

/// What the firmware knows of all settings.
pub static TABLE: Table = {
    let mut table = Table {
        defaults: [0; DIRECT_TAGS],
        limits: [NO_VALUE; DIRECT_TAGS],
        pooled: &POOLED,
        type_defaults: &TYPE_DEFAULTS,
    };
    each!(spec in SPECS => if (spec.setting.0 as usize) < DIRECT_TAGS {
        table.defaults[spec.setting.0 as usize] = spec.default;
        table.limits[spec.setting.0 as usize] = limits(spec);
    });
    table
};
