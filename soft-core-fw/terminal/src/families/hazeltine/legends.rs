//! Where the original's keys lie on a PC keyboard, as Setup's page of keys lists them.

pub const HZ_1500: &str = "\
LINE FEED         F12 or Down
Cursor up         Shift-F12 or Up
Cursor right      Shift-Backspace
HOME              Home
CLEAR             End
Clear foreground  Shift-End
Clear to line end Ctrl-End
Clear to page end Ctrl-Shift-End
ALL CAPS          Caps Lock
";

pub const ESPRIT: &str = "\
LINE FEED         F12
RUB OUT           Delete
HOME              Home
CLEAR             Ctrl-Home
CLEAR FLD         End
CLEAR FGD         Shift-End
Clear to line end Ctrl-End
Clear to page end Ctrl-Shift-End
LINE INS          Insert
LINE DEL          Shift-Insert
ENTER: send page  Keypad Enter
Send the field    Shift-keypad Enter
BLOCK             F1
LOCAL             Shift-F2
AUX               F3
Monitor on, off   Ctrl-1, Ctrl-2
Line mode         Ctrl-3
Key click         Ctrl-4
Cursor's form     Ctrl-5 to Ctrl-9
Test pattern      Ctrl-0
";
