#include "widgets/picker.h"

#include "base/number.h"
#include "widgets/grid.h"
#include "widgets/input.h"

enum { LEAST_WIDTH = 34, TICK_WIDTH = sizeof "[x] " - 1, NOTE_ROWS = 3 };

typedef struct {
    View view;
    Picker *picker;
    Input filter;
    Grid grid;
    int *shown, shown_count;
    int chosen;
    bool has_ticked; /* Space has been pressed */
} PickerView;

PickerItem *picker_add(Picker *picker, const char *label, const char *note) {
    PickerItem *item = APPEND(&picker->arena, picker->items, picker->count);
    *item = (PickerItem){arena_copy(&picker->arena, label),
                         arena_copy(&picker->arena, note ? note : "")};
    return item;
}

typedef enum { MATCH_START, MATCH_WITHIN, MATCH_WORDS, MATCH_NOT } LabelMatch;

static LabelMatch match_label(const char *label, const char *typed, const Lines *words) {
    const char *found = strstr(label, typed);
    if (found)
        return found == label ? MATCH_START : MATCH_WITHIN;
    for (int at = 0; at < words->count; at++)
        if (!strstr(label, words->items[at]))
            return MATCH_NOT;
    return MATCH_WORDS;
}

/* Labels that begin with the typed text come first, so that its first letters and Enter suffice.
 * A sentence is also found by its words in any order. */
static void apply_filter(PickerView *self) {
    Lines words = {0};
    const char *typed = text_fold(&words.arena, text_string(&self->filter.text));
    const LabelMatch loosest = self->picker->has_sentences ? MATCH_WORDS : MATCH_WITHIN;
    lines_split(&words, typed, " ");
    self->shown_count = 0;
    for (LabelMatch match = MATCH_START; match <= loosest; match++)
        for (int at = 0; at < self->picker->count; at++)
            if (match_label(text_fold(&words.arena, self->picker->items[at].label), typed,
                            &words) == match)
                self->shown[self->shown_count++] = at;
    lines_free(&words);
}

static PickerItem *current(const PickerView *self) {
    return self->grid.row < self->shown_count ? &self->picker->items[self->shown[self->grid.row]]
                                              : NULL;
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const PickerView *self = context;
    const PickerItem *item = &self->picker->items[self->shown[row]];
    const char *tick = !self->picker->several ? "" : item->ticked ? "[x] " : "[ ] ";
    cell->text =
        column == 0 ? label_format("%s%s", tick, item->label) : label_format("%s", item->note);
    cell->style = item->refused || item->doubtful ? STYLE_DIM : STYLE_PLAIN;
    if (column > 0 && self->picker->has_sentences)
        cell->style = STYLE_ACCENT | STYLE_BOLD;
}

static void draw(Ui *ui, View *view, Rect area) {
    (void)ui;
    PickerView *self = (PickerView *)view;
    const Picker *picker = self->picker;
    int labels = 0, notes = 0;
    for (int at = 0; at < picker->count; at++) {
        labels =
            int_max(labels, text_width(picker->items[at].label) + TICK_WIDTH * picker->several);
        notes = int_max(notes, text_width(picker->items[at].note));
    }
    const int width =
        int_max(int_max(LEAST_WIDTH, text_width(picker->title) + 4), labels + notes + 5);
    /* A note that does not fit beside its label is shown whole below the list. */
    const int note_rows = width + 4 > area.width && notes > 0 ? NOTE_ROWS : 0;
    Rect inside = canvas_box(area, width, int_max(1, picker->count) + 1 + note_rows, picker->title);
    Rect line = rect_take_top(&inside, 1), below = rect_take_bottom(&inside, note_rows);
    canvas_add(&line, STYLE_DIM, "Type to narrow: ");
    input_draw(&self->filter, line);
    view->focus = grid_draw(&self->grid,
                            (GridSource){self->shown_count, 1 + (notes > 0), .whole_rows = true,
                                         .cell = fill_cell, .context = self},
                            inside);
    rect_take_top(&below, 1);
    if (current(self))
        canvas_paragraph(&below, STYLE_DIM,
                         picker->has_sentences ? current(self)->label : current(self)->note);
    else
        canvas_text(inside, STYLE_DIM,
                    picker->count ? "Nothing matches." : "There is nothing to choose from yet.");
}

static bool type(Ui *ui, View *view, Key key) {
    (void)ui;
    PickerView *self = (PickerView *)view;
    const bool moves = motion_of(key) != MOVE_NONE && !key_is_text(key);
    if (moves || !input_type(&self->filter, key))
        return false;
    apply_filter(self);
    self->grid.row = 0;
    return true;
}

static bool takes_several(const Ui *ui, const View *view) {
    (void)ui;
    return ((const PickerView *)view)->picker->several;
}

static void tick(Ui *ui, View *view) {
    (void)ui;
    PickerView *self = (PickerView *)view;
    PickerItem *item = current(self);
    if (item)
        item->ticked = !item->ticked;
    self->has_ticked = true;
}

static void choose(Ui *ui, View *view) {
    PickerView *self = (PickerView *)view;
    PickerItem *item = current(self);
    /* Whoever only types a name and presses Enter means that one. */
    if (item && self->picker->several && self->filter.text.length > 0 && !self->has_ticked)
        item->ticked = true;
    if (item && item->refused) {
        ui_refuse(ui, "%s: %s", item->label, item->note);
    } else if (item || self->picker->several) {
        self->chosen = item ? self->shown[self->grid.row] : 0;
        view_close(ui, view);
    }
}

static bool is_in_form(const Ui *ui, const View *view) {
    (void)ui;
    return ((const PickerView *)view)->picker->in_form;
}

static void choose_and_go_on(Ui *ui, View *view) {
    choose(ui, view);
    ((PickerView *)view)->picker->tabbed = view->closed;
}

static const Action actions[] = {
    {' ', "tick", "Ticks or unticks an item, where several can be chosen.", tick, takes_several},
    {KEY_RETURN, "choose", "Takes the choice.", choose},
    {KEY_TAB, "next field", "In a form, takes the choice and goes to the next field.",
     choose_and_go_on, is_in_form},
    {KEY_ESCAPE, "cancel", "Chooses nothing.", view_close},
    {0},
};

const ViewType picker_view = {"Lists", "Typing narrows the list, and Enter takes the marked item.",
                              .actions = {actions}, .draw = draw, .type = type};

int picker_run(Ui *ui, Picker *picker, Text *ticked) {
    PickerView self = {
        {&picker_view}, picker, .shown = NEW(&picker->arena, int, picker->count), .chosen = NONE};
    apply_filter(&self);
    self.grid.row = picker->initial;
    if (picker->first_key)
        type(ui, &self.view, picker->first_key);
    ui_run_dialog(ui, &self.view);
    for (int at = 0; ticked && at < picker->count; at++) {
        if (picker->items[at].ticked) {
            text_separate(ticked, "|");
            text_add(ticked, picker->items[at].label);
        }
    }
    text_free(&self.filter.text);
    arena_free(&picker->arena);
    return self.chosen;
}
