#include "terminal.h"

#include "keyboard.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <iconv.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

#define MARK_PASTES "\033[?2004h"
#define STOP_MARKING_PASTES "\033[?2004l"

static volatile sig_atomic_t asked_to_end;

static struct {
    SCREEN *screen;
    bool ascii, coloured;
    int cursor_x, cursor_y;
    iconv_t to_ascii;
    bool transliterates;
    Keyboard keyboard;
    bool resized;
} terminal;

static void note_end(int signal_number) {
    (void)signal_number;
    asked_to_end = 1;
}

static void tell_terminal(const char *sequence) {
    const ssize_t written = write(STDOUT_FILENO, sequence, strlen(sequence));
    (void)written;
}

/* A shell switches the marks off before it lets a stopped program go on. */
static void note_resumption(int signal_number) {
    (void)signal_number;
    tell_terminal(MARK_PASTES);
}

/* With `keypad` off, ncurses gives the bytes as they come, and KEY_RESIZE. */
static int read_byte(int milliseconds) {
    timeout(milliseconds);
    const int code = asked_to_end ? ERR : getch();
    terminal.resized |= code == KEY_RESIZE;
    return code == KEY_RESIZE ? INTERRUPTED : code == ERR ? NO_BYTE : code;
}

static void start_colours(void) {
    const char *no_colour = getenv("NO_COLOR");
    terminal.coloured = !(no_colour && *no_colour) && has_colors() && start_color() == OK &&
                        use_default_colors() == OK;
}

bool terminal_open(bool ascii, Error *error) {
    const struct sigaction action = {.sa_handler = note_end};
    sigaction(SIGHUP, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGINT, &action, NULL);
    terminal.screen = newterm(NULL, stdout, stdin);
    if (!terminal.screen || !tigetstr("cup")) {
        terminal_close();
        return FAIL(error,
                    "This terminal cannot show the screen. Set TERM to its type, such as xterm.");
    }
    terminal.ascii = ascii;
    terminal.to_ascii = iconv_open("ASCII//TRANSLIT", "WCHAR_T");
    terminal.transliterates = (intptr_t)terminal.to_ascii != -1;
    cbreak();
    noecho();
    terminal.keyboard = keyboard_new(read_byte);
    tell_terminal(MARK_PASTES);
    sigaction(SIGCONT, &(struct sigaction){.sa_handler = note_resumption, .sa_flags = SA_RESTART},
              NULL);
    start_colours();
    return true;
}

void terminal_close(void) {
    if (!terminal.screen)
        return;
    signal(SIGCONT, SIG_DFL);
    tell_terminal(STOP_MARKING_PASTES);
    keyboard_free(&terminal.keyboard);
    endwin();
    delscreen(terminal.screen);
    if (terminal.transliterates)
        iconv_close(terminal.to_ascii);
    ZERO(&terminal, 1);
}

bool terminal_is_ascii(void) {
    return terminal.ascii;
}

/* A terminal that takes colours as red, green and blue keeps numbers only for the first eight. */
int terminal_colours(void) {
    if (!terminal.coloured)
        return 0;
    return COLORS > MANY_COLOURS ? COLOR_WHITE + 1 : COLORS;
}

int terminal_width(void) {
    return getmaxx(stdscr);
}

int terminal_height(void) {
    return getmaxy(stdscr);
}

/* A closed terminal looks like a timeout to ncurses, and does not always send SIGHUP. */
static bool has_hung_up(void) {
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    return poll(&input, 1, 0) > 0 && (input.revents & (POLLHUP | POLLERR | POLLNVAL));
}

Key terminal_read_key(int milliseconds) {
    const Key key =
        terminal.resized ? KEY_NOTHING : keyboard_read(&terminal.keyboard, milliseconds);
    if (key != KEY_NOTHING)
        return key;
    if (asked_to_end || has_hung_up())
        return KEY_GONE;
    const bool resized = terminal.resized;
    terminal.resized = false;
    return resized ? KEY_WINDOW_CHANGED : KEY_NOTHING;
}

const char *terminal_pasted(void) {
    return text_string(&terminal.keyboard.pasted);
}

void terminal_begin_frame(void) {
    erase();
    terminal.cursor_y = -1;
}

static char ascii_for(wchar_t character) {
    char bytes[8] = "?", *in = (char *)&character, *out = bytes;
    size_t in_left = sizeof character, out_left = sizeof bytes;
    if (terminal.transliterates)
        iconv(terminal.to_ascii, &in, &in_left, &out, &out_left);
    return bytes[0];
}

static void set_style(Style style) {
    const Paint paint = palette_paint(style, terminal_colours());
    const attr_t attributes = (paint.attributes & STYLE_BOLD ? A_BOLD : 0) |
                              (paint.attributes & STYLE_DIM ? A_DIM : 0) |
                              (paint.attributes & STYLE_REVERSE ? A_REVERSE : 0) |
                              (paint.attributes & STYLE_UNDERLINE ? A_UNDERLINE : 0);
    const bool plain = paint.front == PAINT_DEFAULT && paint.back == PAINT_DEFAULT;
    const int pair = plain ? 0 : alloc_pair(paint.front, paint.back);
    attr_set(attributes, (short)(pair < 0 ? 0 : pair), NULL);
}

void terminal_put(int x, int y, uint32_t character, Style style) {
    set_style(style);
    const wchar_t wide = (wchar_t)character;
    const int width = text_character_width(character);
    if (terminal.ascii && character > '~') {
        for (int at = 0; at < width; at++)
            mvaddch(y, x + at, (chtype)ascii_for(wide));
    } else {
        mvaddnwstr(y, x, &wide, 1);
    }
}

void terminal_place_cursor(int x, int y) {
    terminal.cursor_x = x;
    terminal.cursor_y = y;
}

void terminal_end_frame(void) {
    curs_set(terminal.cursor_y >= 0);
    if (terminal.cursor_y >= 0)
        move(terminal.cursor_y, terminal.cursor_x);
    refresh();
}

void terminal_repaint(void) {
    clearok(curscr, TRUE);
}
