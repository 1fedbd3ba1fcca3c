//! Where the original's keys lie on a PC keyboard, as Setup's page of keys lists them.

pub const KEYS: &str = "\
F1 to F11         F1 to F11
FUNCT             Alt
SEND page, line   F12, Shift-F12
PRINT             Ctrl-F12
CHAR, LINE INSERT Insert, Shift-Insert
CHAR, LINE DELETE Delete, Shift-Delete
Insert mode       Ctrl-Insert
DEL               Ctrl-Delete
LINE, PAGE ERASE  End, Shift-End
CLEAR SPACE       Ctrl-Home
Other page        Page Up, Page Down
LINE FEED         Shift-Down
LOC ESC           Shift-Esc
";
