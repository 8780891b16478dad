#include "frame.h"

#include "actions.h"
#include "background.h"
#include "base/number.h"
#include "widgets/picker.h"

enum { LEAST_WIDTH = 60, LEAST_HEIGHT = 16, FOOT_ROWS = 2, MESSAGE_ROWS = 4, KEY_GAP = 2 };
enum { TAB_MARKS = sizeof "[1 ]" - 1, SHORT_TITLE = 3 };

bool frame_fits(void) {
    return terminal_width() >= LEAST_WIDTH && terminal_height() >= LEAST_HEIGHT;
}

/* The role, unless it is the chief's, and whether this is the demo, as far as there is room. */
static void draw_identity(const Ui *ui, Rect line) {
    const char *role = ui_role(ui) == ROLE_CHIEF ? "" : role_names[ui_role(ui)];
    Label note = label_format("%s%s", role, ui->settings->demo ? " fictional demo" : "");
    if (text_width(note.text) > line.width)
        note = label_format("%s%s", role, ui->settings->demo ? " demo" : "");
    if (text_width(note.text) <= line.width)
        canvas_add_right(&line, STYLE_DIM, "%s", note.text);
}

static void draw_tabs(const Ui *ui, Rect line) {
    int needed = 0;
    for (int tab = 0; tab < ui->tab_count; tab++)
        needed += text_width(ui->tabs[tab]->type->title) + TAB_MARKS;
    const int longest = needed > line.width ? SHORT_TITLE : line.width;
    for (int tab = 0; tab < ui->tab_count; tab++) {
        const char *title = ui->tabs[tab]->type->title;
        if (tab == ui->tab)
            canvas_add(&line, STYLE_REVERSE | STYLE_BOLD, "[%d %s]", tab + 1, title);
        else
            canvas_add(&line, STYLE_PLAIN, " %d %.*s ", tab + 1, longest, title);
    }
    draw_identity(ui, line);
}

static int entry_width(const Action *action) {
    return text_width(key_label(action->key).text) + 1 + text_width(action->label) + KEY_GAP;
}

static bool is_among(const Action *action, const Key *keys) {
    while (*keys && *keys != action->key)
        keys++;
    return *keys != KEY_NOTHING;
}

/* Draws the keys in their order for as long as they fit, and the essential ones in any case.
 * Leaves the others in the list. */
static void draw_keys(ActionList *list, const Key *essential, Rect line) {
    int room = line.width + KEY_GAP, left_over = 0;
    for (int at = 0; at < list->count; at++)
        if (list->items[at]->label && is_among(list->items[at], essential))
            room -= entry_width(list->items[at]);
    for (int at = 0; at < list->count; at++) {
        const Action *action = list->items[at];
        if (!action->label)
            continue;
        if (!is_among(action, essential) && (room -= entry_width(action)) < 0) {
            list->items[left_over++] = action;
            continue;
        }
        canvas_add(&line, STYLE_BOLD | STYLE_ACCENT, "%s", key_label(action->key).text);
        canvas_add(&line, STYLE_PLAIN, " %s", action->label);
        rect_take_left(&line, KEY_GAP);
    }
    list->count = left_over;
}

/* A long message covers the bottom of the view, which therefore never jumps. */
static void draw_message(const Ui *ui, Rect above_keys) {
    const char *message = text_string(&ui->message);
    above_keys = rect_take_bottom(
        &above_keys, int_min(MESSAGE_ROWS, canvas_paragraph_height(message, above_keys.width - 2)));
    canvas_fill(above_keys, ' ', STYLE_PLAIN);
    above_keys = rect_inset(above_keys, 1);
    canvas_paragraph(&above_keys, ui->message_style, message);
}

static void draw_view(Ui *ui, View *view, Rect area) {
    terminal_place_cursor(0, -1);
    view->focus = NULL;
    view->type->draw(ui, view, area);
}

/* Boxes on boxes are hard to read, so only a list leaves the dialog under it in sight. Returns the
 * view that has the keys. */
static View *draw_dialogs(Ui *ui, View *view, Rect area) {
    if (ui->dialog_count == 0)
        return view;
    View *top = ui->dialogs[ui->dialog_count - 1];
    if (top->type == &picker_view && ui->dialog_count > 1)
        draw_view(ui, ui->dialogs[ui->dialog_count - 2], area);
    draw_view(ui, top, area);
    return top;
}

/* The line above the key bar has the message, or the solve's progress, or else more keys. */
static void draw_foot(Ui *ui, const View *view, Rect area) {
    static const Key first_row[] = {':', '?', 'q', 's', KEY_ESCAPE, KEY_NOTHING};
    static const Key second_row[] = {'!', 'u', KEY_NOTHING};
    ActionList keys = actions_offered(ui, view);
    draw_keys(&keys, first_row, rect_inset(rect_take_bottom(&area, 1), 1));
    const Rect line = rect_inset(rect_row(area, area.height - 1), 1);
    if (ui->message.length)
        draw_message(ui, area);
    else if (ui->solve)
        background_draw(ui, line);
    else
        draw_keys(&keys, second_row, line);
}

void frame_draw(Ui *ui, View *view) {
    arena_free(&ui->frame);
    terminal_begin_frame();
    Rect area = {0, 0, terminal_width(), terminal_height()};
    if (frame_fits()) {
        draw_tabs(ui, rect_take_top(&area, 1));
        Rect body = area;
        rect_take_bottom(&body, FOOT_ROWS);
        draw_view(ui, view, body);
        draw_foot(ui, draw_dialogs(ui, view, body), area);
    } else {
        canvas_notice(area, "The window is too small. Make it at least %d by %d.", LEAST_WIDTH,
                      LEAST_HEIGHT);
    }
    terminal_end_frame();
}
