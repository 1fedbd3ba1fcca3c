//! Where the original's keys lie on a PC keyboard, as Setup's page of keys lists them.

pub const KEYS: &str = "\
LINE FEED         F12
Home, as Ctrl-^   Home
";
