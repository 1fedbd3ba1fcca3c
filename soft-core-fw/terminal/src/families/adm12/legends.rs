//! Where the original's keys lie on a PC keyboard, as Setup's page of keys lists them.

pub const KEYS: &str = "\
F1 to F12         F1 to F12
F13 to F16        Ctrl-F1 to Ctrl-F4
F17 to F32        The same, with Shift
Line Feed         Ctrl-J
New Line          Ctrl-Enter
New Page          Ctrl-Shift-Enter
Enter             Keypad Enter
Send              Page Down
Send Msg          Page Up
Print             Ctrl-F5
Insert            Insert
Insert Mode       Ctrl-Insert
Erase             End
Delete            Delete
Del               Ctrl-Delete
Clear             Ctrl-Shift-Delete
Aux Port          Ctrl-F6
Norm, Graph       Ctrl-F7
Bkgnd             Ctrl-F8
Status            Ctrl-F9
Local escape      Shift-Esc
Answerback        Ctrl-E
Unlock keyboard   Shift-Ctrl-X
";
