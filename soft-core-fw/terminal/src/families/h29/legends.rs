//! Where the original's keys lie on a PC keyboard, as Setup's page of keys lists them.

pub const KEYS: &str = "\
Line Feed         F12
Erase             End
Erase the page    Shift-End
F1 to F5          F1 to F5
Blue, Red, Grey   F6, F7, F8
F9                F9
Help              F10
IL: insert line   Page Up
DL: delete line   Page Down
IC: insert mode   Insert
DC: delete char   F11
Keypad comma      Shift and keypad +
";
