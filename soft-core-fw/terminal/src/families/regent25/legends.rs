//! Where the original's keys lie on a PC keyboard, as Setup's page of keys lists them.

pub const KEYS: &str = "\
NEW LINE          Enter
ENTER             Keypad Enter
LINE FEED         F12
Erase the line    End
Erase the screen  Ctrl-End
Function pad      Keypad; + is comma
CASE              F1
Monitor on, off   Ctrl-1, Ctrl-2
Unlock keyboard   Esc, then 6
";
