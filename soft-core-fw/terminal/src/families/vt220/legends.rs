//! Where the original's keys lie on a PC keyboard, as Setup's page of keys lists them.

pub const KEYS: &str = "\
PF1 to PF4        F1 to F4
F6 to F12         F6 to F12
F13 to F20        Ctrl-F1 to Ctrl-F8
Help, Do          Ctrl-F3, Ctrl-F4
User-defined keys F6 to F20 with Shift
Find, Select      Home, End
Insert, Remove    Insert, Delete
Prev, Next Screen Page Up, Page Down
Keypad comma      Shift and keypad +
Print screen      Shift-keypad Enter
Auto print        Ctrl-keypad Enter
Answerback        Ctrl-Pause
";
