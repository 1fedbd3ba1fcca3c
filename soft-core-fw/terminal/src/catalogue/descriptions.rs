//! What Setup's pages say of each setting, packed into one text: a third less than its `Spec` takes.

use super::settings::SPECS;
use crate::settings::Setting;
use crate::settings::spec::{Kind, Spec, each};

/// A setting, and where its key, its choices and its help follow each other in [`TEXT`].
#[derive(Clone, Copy)]
pub struct Description {
    pub setting: Setting,
    pub kind: Kind,
    /// The highest value.
    pub limit: u8,
    start: u16,
    lengths: [u8; 3],
}

/// The texts that the pages need. They have no row for an action, or for plain bytes.
const fn texts(spec: &Spec) -> [&'static str; 3] {
    match spec.kind {
        Kind::Action | Kind::Bytes => [""; 3],
        _ => [spec.key, spec.choices, spec.help],
    }
}

const TEXT_BYTES: usize = {
    let mut bytes = 0;
    each!(spec in SPECS => each!(text in &texts(spec) => bytes += text.len()));
    bytes
};

static TEXT: [u8; TEXT_BYTES] = {
    let (mut all, mut at) = ([0; TEXT_BYTES], 0);
    each!(spec in SPECS => each!(text in &texts(spec) => {
        assert!(text.is_ascii() && text.len() <= 156, "two rows of a page cannot show this text");
        each!(byte in text.as_bytes() => { all[at] = *byte; at += 1 });
    }));
    all
};

static DESCRIPTIONS: [Description; SPECS.len()] = {
    const fn placed(spec: &Spec, start: usize) -> Description {
        let (Spec { setting, kind, limit, .. }, [key, choices, help]) = (*spec, texts(spec));
        let lengths = [key.len() as u8, choices.len() as u8, help.len() as u8];
        Description { setting, kind, limit, start: start as u16, lengths }
    }
    let (mut all, mut at, mut start) = ([placed(&SPECS[0], 0); SPECS.len()], 0, 0);
    each!(spec in SPECS => {
        all[at] = placed(spec, start);
        at += 1;
        each!(text in &texts(spec) => start += text.len());
    });
    all
};

impl Description {
    pub fn of(setting: Setting) -> &'static Self {
        DESCRIPTIONS.iter().find(|each| each.setting == setting).unwrap_or(&DESCRIPTIONS[0])
    }

    pub fn key(&self) -> &'static [u8] {
        self.text(0)
    }

    /// The names of its choices, with bars between.
    pub fn choices(&self) -> &'static [u8] {
        self.text(1)
    }

    pub fn help(&self) -> &'static [u8] {
        self.text(2)
    }

    fn text(&self, which: usize) -> &'static [u8] {
        let before: usize = self.lengths[..which].iter().map(|&length| length as usize).sum();
        &TEXT[self.start as usize + before..][..self.lengths[which] as usize]
    }
}
