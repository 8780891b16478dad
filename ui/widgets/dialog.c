#include "widgets/dialog.h"

#include "base/number.h"

typedef struct {
    View view;
    const char *title, *question;
    bool agreed;
} DialogQuestion;

static void draw(Ui *ui, View *view, Rect area) {
    (void)ui;
    const DialogQuestion *question = (const DialogQuestion *)view;
    const int width = int_min(64, area.width - 4);
    Rect inside = canvas_box(area, width, canvas_paragraph_height(question->question, width) + 2,
                             question->title);
    canvas_text(rect_take_bottom(&inside, 1), STYLE_BOLD, "y yes   n no");
    canvas_paragraph(&inside, STYLE_PLAIN, question->question);
}

static void agree(Ui *ui, View *view) {
    ((DialogQuestion *)view)->agreed = true;
    view_close(ui, view);
}

static const Action actions[] = {
    {'y', "yes", "Goes ahead.", agree},
    {'n', "no", "Changes nothing.", view_close},
    {KEY_ESCAPE, "cancel", "Changes nothing.", view_close},
    {0},
};

bool dialog_confirm(Ui *ui, const char *title, const char *format, ...) {
    static const ViewType type = {"DialogQuestion", .actions = {actions}, .draw = draw};
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    DialogQuestion question = {{&type}, title, arena_vformat(&scratch, format, arguments)};
    va_end(arguments);
    ui_run_dialog(ui, &question.view);
    arena_free(&scratch);
    return question.agreed;
}
