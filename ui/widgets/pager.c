#include "widgets/pager.h"

#include "base/number.h"
#include "io/file.h"
#include "widgets/dialog.h"
#include "widgets/form.h"

#include <ctype.h>

enum { SIDE_STEP = 12, WIDEST_PARAGRAPH = 100 };

typedef struct {
    Widget widget;
    Lines lines;
    int wrapped_to, widest;
    int top, left, page, found;
} Scroller;

typedef struct {
    View view;
    Report *report;
    Scroller scroller;
    bool asks, agreed;
} Pager;

static void move(Widget *widget, Motion motion) {
    Scroller *scroller = (Scroller *)widget;
    const int steps[MOVE_NONE] = {[MOVE_LEFT] = -SIDE_STEP,
                                  [MOVE_RIGHT] = SIDE_STEP,
                                  [MOVE_FIRST_COLUMN] = -scroller->widest,
                                  [MOVE_LAST_COLUMN] = scroller->widest};
    scroller->top = motion_apply(motion, scroller->top, scroller->lines.count, scroller->page);
    scroller->left += steps[motion];
}

static bool find(Widget *widget, const char *text) {
    Scroller *scroller = (Scroller *)widget;
    for (int step = 1; step <= scroller->lines.count; step++) {
        const int line = (scroller->found + step) % scroller->lines.count;
        if (text_contains(scroller->lines.items[line], text)) {
            scroller->top = scroller->found = line;
            return true;
        }
    }
    return false;
}

static void lay_out(Scroller *scroller, const Report *report, int width) {
    if (scroller->wrapped_to == width)
        return;
    lines_free(&scroller->lines);
    report_to_lines(report, width, &scroller->lines);
    scroller->wrapped_to = width;
    scroller->widest = 0;
    for (int at = 0; at < scroller->lines.count; at++)
        scroller->widest = int_max(scroller->widest, text_width(scroller->lines.items[at]));
}

static void draw(Ui *ui, View *view, Rect area) {
    (void)ui;
    Pager *pager = (Pager *)view;
    Scroller *scroller = &pager->scroller;
    const char *title = pager->report->title ? pager->report->title : "";
    lay_out(scroller, pager->report, int_min(WIDEST_PARAGRAPH, area.width - 4));
    const Rect inside = canvas_box(area, int_max(scroller->widest, text_width(title) + 4),
                                   scroller->lines.count, title);
    scroller->page = inside.height;
    scroller->top = int_clamp(scroller->top, 0, scroller->lines.count - inside.height);
    scroller->left = int_clamp(scroller->left, 0, scroller->widest - inside.width);
    for (int row = 0; row < inside.height; row++) {
        const int number = scroller->top + row;
        const char *line = scroller->lines.items[number];
        canvas_text(rect_row(inside, row), number == scroller->found ? STYLE_REVERSE : STYLE_PLAIN,
                    "%s", line + text_fit(line, scroller->left));
    }
    Rect foot = {inside.x, inside.y + inside.height, inside.width, 1};
    if (scroller->lines.count > inside.height)
        canvas_add_right(&foot, STYLE_BOLD, " lines %d-%d of %d ", scroller->top + 1,
                         scroller->top + inside.height, scroller->lines.count);
    if (scroller->widest > inside.width)
        canvas_add_right(&foot, STYLE_BOLD, " Left, Right: more ");
    view->focus = &scroller->widget;
}

static bool write_file(Ui *ui, Record *record, void *context, const char **at_fault, Error *error) {
    (void)at_fault;
    const Report *report = context;
    const char *path = form_path(record, "file");
    if (file_exists(path) && !dialog_confirm(ui, "Replace", "%s already exists. Replace it?", path))
        return FAIL(error, "Choose another name.");
    Text text = {0};
    (file_has_extension(path, ".html") ? report_to_html : report_to_text)(report, &text);
    const bool written = file_write(path, &text, report->confidential, error);
    text_free(&text);
    if (written)
        ui_say(ui, "Saved as %s.", path);
    return written;
}

/* "Echo roster" gives echo-roster.html, so that one page does not replace another. A title that
 * may name a patient stays out of it. */
static const char *suggested_name(Report *report) {
    Text name = {0};
    bool gap = false;
    for (const char *at = report->title; at && *at && !report->confidential; at++) {
        const unsigned char letter = (unsigned char)*at;
        const bool in_word = isalnum(letter) || !isascii(letter);
        if (in_word && gap)
            text_separate(&name, "-");
        if (in_word)
            text_format(&name, "%c", tolower(letter));
        gap = !in_word;
    }
    text_add(&name, name.length ? ".html" : "echoplan.html");
    return text_finish(&name, &report->arena);
}

static void save(Ui *ui, View *view) {
    static const Field fields[] = {{"file", FIELD_TEXT,
                                    .help = "A name that ends in .html gives a page to open in a "
                                            "browser and print. Any other gives plain text."},
                                   {0}};
    Report *report = ((Pager *)view)->report;
    Record record = record_new(&report->arena, fields);
    record_set(&record, "file", suggested_name(report));
    form_run(ui,
             &(Form){"Save to print", .record = &record, .submit = write_file, .context = report});
}

static bool asks(const Ui *ui, const View *view) {
    (void)ui;
    return ((const Pager *)view)->asks;
}

static bool only_tells(const Ui *ui, const View *view) {
    return !asks(ui, view);
}

static bool may_save(const Ui *ui, const View *view) {
    (void)view;
    return !ui->settings->confined;
}

static void agree(Ui *ui, View *view) {
    ((Pager *)view)->agreed = true;
    view_close(ui, view);
}

static bool goes_on(const Ui *ui, const View *view) {
    (void)ui;
    const Scroller *scroller = &((const Pager *)view)->scroller;
    return scroller->top + scroller->page < scroller->lines.count;
}

static void turn_page(Ui *ui, View *view) {
    (void)ui;
    move(&((Pager *)view)->scroller.widget, MOVE_PAGE_DOWN);
}

static const Action actions[] = {
    {'y', "go ahead", "Accepts a proposal.", agree, asks},
    {KEY_ESCAPE, "close", "Closes it, and accepts nothing.", view_close},
    {'q', NULL, "Closes it, and accepts nothing.", view_close},
    {KEY_RETURN, NULL, "Closes a page that asks nothing.", view_close, only_tells},
    {' ', "more", "Goes a page down.", turn_page, goes_on},
    {'w', "save to print", "Saves it as a printable page or as plain text.", save, may_save},
    {0},
};

const ViewType pager_view = {"Pages", "Help, lists and proposals open as pages to read.",
                             .actions = {actions}, .draw = draw};

static bool run(Ui *ui, Report *report, bool asking) {
    Pager pager = {{&pager_view}, report, {{move, find}, .found = NONE}, asking};
    report_redraw_bars(report, canvas_symbol(GLYPH_BAR).text, canvas_symbol(GLYPH_DOT).text);
    ui_run_dialog(ui, &pager.view);
    lines_free(&pager.scroller.lines);
    report_free(report);
    return pager.agreed;
}

void pager_show(Ui *ui, Report *report) {
    run(ui, report, false);
}

bool pager_confirm(Ui *ui, Report *report) {
    return run(ui, report, true);
}
