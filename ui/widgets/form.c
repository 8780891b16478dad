#include "widgets/form.h"

#include "app/names.h"
#include "base/number.h"
#include "io/file.h"
#include "widgets/input.h"
#include "widgets/picker.h"

#include <ctype.h>

enum { WIDTH = 70, WIDEST_LABEL = 26, HELP_ROWS = 3 };

typedef struct {
    const Field *field; /* NULL for the line that opens more options */
    Input input;
} FormLine;

typedef struct {
    View view;
    const Form *form;
    Record draft;
    FormLine *lines;
    int count, shown_count, focus, top;
    FormLine more;
    Error complaint;
    bool confirmed;
} FormView;

static FormLine *line_at(FormView *self, int at) {
    return at < self->shown_count ? &self->lines[at] : &self->more;
}

static int line_count(const FormView *self) {
    return self->shown_count + (self->shown_count < self->count);
}

static bool is_picked(const Field *field) {
    return !field || field->references || field_choices(field);
}

static Label label_of(const FormLine *line) {
    return line->field ? label_heading(line->field->name) : label_format("More options");
}

static Label shown_value(const FormLine *line) {
    const char *value = text_string(&line->input.text);
    if (!line->field)
        return label_format("...");
    if (*value)
        return field_display(line->field, value);
    const char *meaning =
        line->field->empty_means ? line->field->empty_means : line->field->fallback;
    return meaning ? label_format("(%s)", meaning) : (Label){{0}};
}

static Label label_of_hidden(const FormView *self) {
    Label names = {{0}};
    for (int at = self->shown_count; at < self->count; at++)
        names = label_format("%s%s%s", names.text, *names.text ? ", " : "",
                             label_of(&self->lines[at]).text);
    return label_format("Only if you need them: %s.", names.text);
}

static const char *space_hint(const Field *field) {
    return !field ? "show" : field->type == FIELD_FLAG ? "switch" : "choose";
}

static void draw_line(const FormLine *line, bool focused, int label_width, Rect area) {
    canvas_text(rect_take_left(&area, label_width + 1), focused ? STYLE_BOLD : STYLE_PLAIN, "%c%s",
                focused ? '>' : ' ', label_of(line).text);
    rect_take_left(&area, 2);
    const bool empty = line->input.text.length == 0;
    if (focused && is_picked(line->field)) {
        canvas_add_right(&area, STYLE_DIM, " Space: %s", space_hint(line->field));
        canvas_text(area, STYLE_REVERSE, "%-8s", shown_value(line).text);
        return;
    }
    if (focused)
        input_draw(&line->input, area);
    if (!focused || empty)
        canvas_text(area,
                    (empty ? STYLE_DIM : STYLE_PLAIN) | (focused ? STYLE_UNDERLINE : STYLE_PLAIN),
                    "%s", shown_value(line).text);
}

static void draw(Ui *ui, View *view, Rect area) {
    (void)ui;
    FormView *self = (FormView *)view;
    const int width = int_min(WIDTH, area.width - 4), count = line_count(self);
    const char *intro = self->form->intro;
    int label_width = 0, help_rows = HELP_ROWS;
    for (int at = 0; at < count; at++) {
        const FormLine *line = line_at(self, at);
        label_width = int_max(label_width, int_min(WIDEST_LABEL, text_width(label_of(line).text)));
        if (line->field)
            help_rows = int_max(help_rows, canvas_paragraph_height(line->field->help, width));
    }
    help_rows = int_min(int_max(help_rows, canvas_paragraph_height(self->complaint.message, width)),
                        area.height / 2);
    Rect inside =
        canvas_box(area, width,
                   (intro ? canvas_paragraph_height(intro, width) + 1 : 0) + count + 1 + help_rows,
                   self->form->title);
    Rect help = rect_take_bottom(&inside, help_rows);
    const Rect gap = rect_take_bottom(&inside, 1);
    if (intro) {
        canvas_paragraph(&inside, STYLE_PLAIN, intro);
        rect_take_top(&inside, 1);
    }
    self->top = motion_scroll(self->top, self->focus, count, int_max(1, inside.height));
    for (int at = self->top; at < count && at - self->top < inside.height; at++)
        draw_line(line_at(self, at), at == self->focus, label_width,
                  rect_row(inside, at - self->top));
    if (self->top + inside.height < count)
        canvas_text(gap, STYLE_DIM, " (%d more below)", count - self->top - inside.height);
    const Field *field = line_at(self, self->focus)->field;
    if (*self->complaint.message)
        canvas_paragraph(&help, STYLE_BAD | STYLE_BOLD, self->complaint.message);
    else
        canvas_paragraph(&help, STYLE_DIM, field ? field->help : label_of_hidden(self).text);
}

static void set_focus(FormView *self, int at) {
    self->focus = at;
    Input *input = &line_at(self, at)->input;
    input->cursor = input->text.length;
    input->selected = input->text.length > 0;
}

static bool refuse(FormView *self, int at) {
    if (at >= self->shown_count)
        self->shown_count = self->count;
    if (at != self->focus)
        set_focus(self, at);
    self->complaint.message[0] = (char)toupper((unsigned char)self->complaint.message[0]);
    return false;
}

static bool read_line(Ui *ui, FormView *self, int at) {
    const FormLine *line = &self->lines[at];
    Names names = {.store = ui->app->store};
    Parsed parsed;
    const bool valid = names_read(&names, line->field, text_string(&line->input.text), ui->day,
                                  self->draft.arena, &parsed, &self->complaint);
    names_free(&names);
    if (!valid && line->input.text.length == 0)
        error_format(&self->complaint, "%s cannot be left empty. %s", label_of(line).text,
                     line->field->help);
    if (!valid)
        return refuse(self, at);
    record_set(&self->draft, line->field->name, parsed.text);
    if (parsed.rounded)
        ui_say(ui, "Minutes are whole, so this was rounded up to %s.", parsed.text);
    return true;
}

/* A field that is still empty can be left for later. */
static void step(Ui *ui, FormView *self, int direction) {
    self->complaint.message[0] = '\0';
    if (line_at(self, self->focus)->input.text.length == 0 || read_line(ui, self, self->focus))
        set_focus(self, int_wrap(self->focus + direction, line_count(self)));
}

static void next_field(Ui *ui, View *view) {
    step(ui, (FormView *)view, 1);
}

static void previous_field(Ui *ui, View *view) {
    step(ui, (FormView *)view, -1);
}

static void list_choices(Ui *ui, const Field *field, Lines *choices) {
    if (field->optional && field->type != FIELD_LIST)
        lines_add(choices, "%s", "");
    for (const char *const *choice = field_choices(field); choice && *choice; choice++)
        lines_add(choices, "%s", *choice);
    if (field->references) {
        Names names = {.store = ui->app->store};
        Error error;
        ui_check(ui, names_list(&names, field, ui->day, choices, &error), &error);
        names_free(&names);
    }
}

static void pick(Ui *ui, FormView *self, const Lines *choices, Key first_key) {
    FormLine *line = line_at(self, self->focus);
    const Field *field = line->field;
    const Label title = label_of(line);
    Picker picker = {.title = title.text,
                     .several = field->type == FIELD_LIST,
                     .first_key = first_key,
                     .in_form = self->count > 1};
    Lines current = {0};
    lines_split(&current, text_string(&line->input.text), "|");
    for (int at = 0; at < choices->count; at++) {
        const Label nothing =
            label_format("(%s)", field->empty_means ? field->empty_means : "none");
        PickerItem *item =
            picker_add(&picker, *choices->items[at] ? choices->items[at] : nothing.text, NULL);
        for (int part = 0; part < current.count; part++)
            item->ticked |= text_equal(current.items[part], choices->items[at]);
        if (item->ticked && !picker.several)
            picker.initial = at;
    }
    Text ticked = {0};
    const int chosen = picker_run(ui, &picker, &ticked);
    if (chosen != NONE && choices->count > 0)
        input_set(&line->input, picker.several ? text_string(&ticked) : choices->items[chosen]);
    if (picker.tabbed)
        step(ui, self, 1);
    text_free(&ticked);
    lines_free(&current);
}

static void cycle(FormLine *line, const Lines *choices, int direction) {
    int at = choices->count - 1;
    while (at >= 0 && !text_equal(choices->items[at], text_string(&line->input.text)))
        at--;
    if (choices->count > 0)
        input_set(&line->input, choices->items[int_wrap(at + direction, choices->count)]);
}

static void choose(Ui *ui, FormView *self, Key key) {
    FormLine *line = line_at(self, self->focus);
    const FieldType type = line->field->type;
    Lines choices = {0};
    list_choices(ui, line->field, &choices);
    if (type == FIELD_FLAG && (key == 'y' || key == 'n'))
        input_set(&line->input, key == 'y' ? "yes" : "no");
    else if (type != FIELD_LIST && (key == KEY_ARROW_LEFT || key == KEY_ARROW_RIGHT ||
                                    (type == FIELD_FLAG && key == ' ')))
        cycle(line, &choices, key == KEY_ARROW_LEFT ? -1 : 1);
    else if (key == KEY_ERASE || key == KEY_DELETE || key == KEY_CONTROL('u'))
        input_set(&line->input, "");
    else if ((key_is_text(key) || key == KEY_PASTE) && type != FIELD_FLAG)
        pick(ui, self, &choices, key == ' ' ? KEY_NOTHING : key);
    lines_free(&choices);
}

static bool type(Ui *ui, View *view, Key key) {
    FormView *self = (FormView *)view;
    FormLine *line = line_at(self, self->focus);
    self->complaint.message[0] = '\0';
    if (!line->field) {
        self->shown_count = self->count;
        set_focus(self, self->focus);
    } else if (is_picked(line->field)) {
        choose(ui, self, key);
    } else {
        input_type(&line->input, key);
    }
    return true;
}

static void confirm(Ui *ui, View *view) {
    FormView *self = (FormView *)view;
    if (!line_at(self, self->focus)->field) {
        type(ui, view, ' ');
        return;
    }
    for (int at = 0; at < self->count; at++)
        if (!read_line(ui, self, at))
            return;
    const char *at_fault = NULL;
    const Form *form = self->form;
    if (form->submit &&
        !form->submit(ui, &self->draft, form->context, &at_fault, &self->complaint)) {
        int culprit = self->focus;
        for (int at = 0; at_fault && at < self->count; at++)
            if (text_equal(self->lines[at].field->name, at_fault))
                culprit = at;
        refuse(self, culprit);
        return;
    }
    self->confirmed = true;
    view_close(ui, view);
}

static bool has_several(const Ui *ui, const View *view) {
    (void)ui;
    return ((const FormView *)view)->count > 1;
}

static const Action actions[] = {
    {KEY_RETURN, "confirm", "Confirms the whole form.", confirm},
    {KEY_TAB, "next field", "Goes to the next field.", next_field, has_several},
    {KEY_ARROW_DOWN, NULL, "Goes to the next field.", next_field, has_several},
    {KEY_BACK_TAB, NULL, "Goes to the field before.", previous_field, has_several},
    {KEY_ARROW_UP, "previous", "Goes to the field before.", previous_field, has_several},
    {KEY_ESCAPE, "cancel", "Closes the form and changes nothing.", view_close},
    {0},
};

const ViewType form_view = {
    "Forms",
    "Typing replaces a field's value; Left, Right and Backspace edit it, and Ctrl-U empties it. "
    "Where a field has choices, Space or a first letter lists them, and Left and Right step "
    "through them.",
    .actions = {actions}, .draw = draw, .type = type};

static bool is_basic(const Form *form, int at) {
    const Field *field = &form->record->fields[at];
    if (at == form->focus)
        return true;
    if (field->advanced)
        return !field_is_default(field, form->record->cells[at]);
    return form->basic_count <= 0 || at < form->basic_count;
}

/* Those that are shown at once, or those behind "More options". */
static void add_lines(FormView *self, bool basic) {
    const Record *record = self->form->record;
    for (int at = 0; record->fields[at].name; at++) {
        const Field *field = &record->fields[at];
        const bool is_the_date = field->key && field->optional && field->type == FIELD_DATE;
        if (field->derived || is_the_date || is_basic(self->form, at) != basic)
            continue;
        if (at == self->form->focus)
            self->focus = self->count;
        self->lines[self->count].field = field;
        input_set(&self->lines[self->count++].input, record->cells[at]);
    }
}

bool form_run(Ui *ui, const Form *form) {
    Record *record = form->record;
    const int fields = fields_count(record->fields);
    FormView self = {{&form_view},
                     form,
                     record_copy(record->arena, record),
                     NEW(record->arena, FormLine, fields)};
    add_lines(&self, true);
    self.shown_count = self.count;
    add_lines(&self, false);
    if (self.count == 0)
        return true;
    if (form->first_key)
        type(ui, &self.view, form->first_key);
    ui_run_dialog(ui, &self.view);
    for (int at = 0; at < self.count; at++)
        text_free(&self.lines[at].input.text);
    if (self.confirmed)
        *record = self.draft;
    return self.confirmed;
}

bool form_ask(Ui *ui, const char *title, const Field *field, Label *value) {
    Arena scratch = {0};
    const Field fields[] = {*field, {0}};
    Record record = record_new(&scratch, fields);
    if (*value->text)
        record.cells[0] = value->text;
    const bool confirmed = form_run(ui, &(Form){title, .record = &record});
    if (confirmed)
        *value = label_format("%s", record.cells[0]);
    arena_free(&scratch);
    return confirmed;
}

const char *form_path(const Record *answers, const char *field) {
    return file_expand_home(answers->arena, record_text(answers, field));
}
