// A real ncurses program: it draws, scrolls, inserts and deletes at random on a pty, under $TERM.
// Usage: editor SEED STEPS FILE. What it sends goes to standard output. FILE gets what ncurses
// believes is on the screen: 24 rows of text, 24 rows of standout marks, and the cursor.
// With PLAIN in the environment, it never asks for standout.

#include <curses.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static unsigned state;

static int below(int limit) {
    state = state * 1664525u + 1013904223u;
    return (state >> 16) % limit;
}

// Without a tilde, which a Hazeltine cannot show.
static void add_words(int count) {
    static const char *words[] = {"raster", "Retrace", "dot", "14.784", "{row}", "buffer,", "x", "[H-29]"};
    while (count--) printw("%s ", words[below(8)]);
}

static void edit(void) {
    move(below(LINES - 1), below(COLS));
    switch (below(12)) {
    case 0: insertln(); add_words(4); break;
    case 1: deleteln(); break;
    case 2: scrl(1 + below(3)); break;
    case 3: scrl(-1 - below(3)); break;
    case 4: insstr("inserted"); break;
    case 5: for (int n = 1 + below(6); n; n--) delch(); break;
    case 6: clrtoeol(); break;
    case 7: move(LINES - 1 - below(4), below(COLS)); clrtobot(); break;
    case 8: if (!getenv("PLAIN")) standout(); add_words(2); standend(); break;
    case 9: move(LINES - 1, 0); add_words(5); addch('\n'); break;
    default: add_words(1 + below(12));
    }
}

static void run(int steps, const char *path) {
    initscr();
    idlok(stdscr, TRUE);
    scrollok(stdscr, TRUE);
    for (int row = 0; row < LINES - 1; row++) {
        move(row, 0);
        add_words(9);
    }
    for (refresh(); steps--; refresh()) {
        edit();
        // Some terminals scroll when their last cell is written, so ncurses would leave it out.
        mvdelch(LINES - 1, COLS - 1);
        move(below(LINES), below(COLS));
    }

    FILE *belief = fopen(path, "w");
    int cursor_row = getcury(stdscr), cursor_column = getcurx(stdscr);
    for (int row = 0; row < 2 * LINES; row++) {
        for (int column = 0; column < COLS; column++) {
            chtype cell = mvwinch(curscr, row % LINES, column);
            fputc(row < LINES ? (int)(cell & A_CHARTEXT) : cell & A_STANDOUT ? '#' : '.', belief);
        }
        fputc('\n', belief);
    }
    fprintf(belief, "%d %d\n", cursor_row, cursor_column);
    _exit(fclose(belief) != 0);
}

int main(int count, char **arguments) {
    if (count != 4) return 2;
    state = atoi(arguments[1]);
    int line, status;
    struct winsize size = {.ws_row = 24, .ws_col = 80};
    pid_t child = forkpty(&line, NULL, NULL, &size);
    if (child < 0) return 1;
    if (child == 0) run(atoi(arguments[2]), arguments[3]);

    char bytes[4096];
    for (ssize_t length; (length = read(line, bytes, sizeof bytes)) > 0;) fwrite(bytes, 1, length, stdout);
    return waitpid(child, &status, 0) < 0 || status != 0;
}
