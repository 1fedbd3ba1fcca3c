// A form of ncurses' own library, in a frame. F10 ends it, and FILE gets its fields, one a line.
// Usage: form FILE

#include <form.h>
#include <stdio.h>

static int request_of(int key) {
    switch (key) {
    case '\t': return REQ_NEXT_FIELD;
    case KEY_UP: return REQ_PREV_FIELD;
    case KEY_LEFT: return REQ_PREV_CHAR;
    case KEY_DC: return REQ_DEL_CHAR;
    default: return key;
    }
}

int main(int count, char **arguments) {
    if (count != 2) return 2;
    initscr();
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    FIELD *fields[] = {new_field(1, 12, 2, 10, 0, 0), new_field(1, 12, 4, 10, 0, 0), NULL};
    for (FIELD **field = fields; *field; field++) {
        set_field_back(*field, A_UNDERLINE);
        field_opts_off(*field, O_BLANK);
    }
    FORM *form = new_form(fields);
    post_form(form);
    box(stdscr, 0, 0);
    mvaddstr(2, 2, "Name");
    mvaddstr(4, 2, "Town");
    pos_form_cursor(form);
    for (int key; (key = getch()) != KEY_F(10);) form_driver(form, request_of(key));

    form_driver(form, REQ_VALIDATION);
    endwin();
    FILE *file = fopen(arguments[1], "w");
    for (FIELD **field = fields; *field; field++) fprintf(file, "%s\n", field_buffer(*field, 0));
    return fclose(file) != 0;
}
