//! Where the original's keys lie on a PC keyboard, as Setup's page of keys lists them.

pub const KEYS: &str = "\
PF1 to PF4        F1 to F4
Line Feed         Ctrl-J
Keypad comma      Shift and keypad +
Print the screen  Shift-keypad Enter
Auto print        Ctrl-keypad Enter
Answerback        Ctrl-Pause
Meta              Alt
";
