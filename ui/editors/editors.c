#include "editors/editors.h"

#include "actions.h"
#include "app/catalog.h"
#include "app/database.h"
#include "data/common.h"
#include "editors/matrix_editor.h"
#include "editors/settings_editor.h"
#include "editors/table_editor.h"
#include "screens/plan/day.h"
#include "widgets/dialog.h"

void editor_open(Ui *ui, const Table *table) {
    Editor *editor = view_new(table == &settings_table     ? &settings_editor_view
                              : matrix_editor_suits(table) ? &matrix_editor_view
                                                           : &table_editor_view);
    editor->table = table;
    ui_open(ui, &editor->view);
}

bool editor_apply(Ui *ui, Edits *edits, const char *summary, Error *error) {
    EditOutcome outcome = edits_apply(ui->app, edits, false, summary, error);
    if (outcome == EDIT_CONFLICT &&
        dialog_confirm(ui, "Changed meanwhile", "%s\n\nOverwrite their change with yours?",
                       error->message))
        outcome = edits_apply(ui->app, edits, true, summary, error);
    if (outcome == EDIT_DONE)
        ui_say_undoable(ui, "%s", summary);
    return outcome == EDIT_DONE;
}

bool editor_amend(Ui *ui, Amendment *amendment, bool worked_out, const char **at_fault,
                  Error *error) {
    const bool applied =
        worked_out && editor_apply(ui, &amendment->edits, amendment->summary.text, error);
    if (at_fault)
        *at_fault = amendment->at_fault;
    amendment_free(amendment);
    return applied;
}

bool editor_may_change(const Ui *ui, const View *view) {
    const Editor *editor = (const Editor *)view;
    return !*editor->error.message && database_may_change(ui->app, editor->table);
}

bool editor_starts_typing(const Field *field, Key key) {
    return key >= '0' && key <= '9' && field_is_numeric(field);
}

void editor_reset(Editor *editor) {
    arena_free(&editor->arena);
    editor->error.message[0] = '\0';
}

Rows editor_load_rows(const Ui *ui, Editor *editor, const Table *table) {
    Rows rows = rows_new(&editor->arena, table);
    database_rows(ui->app, &rows, ui->day, &editor->error);
    return rows;
}

void editor_free(View *view) {
    arena_free(&((Editor *)view)->arena);
}

bool editor_draw_title(const Ui *ui, const Editor *editor, const char *note, Rect *area) {
    Rect line = rect_inset(rect_take_top(area, 1), 1);
    canvas_add(&line, STYLE_BOLD | STYLE_ACCENT, "%s", label_heading(editor->table->name).text);
    if (editor->table->dated)
        canvas_add(&line, STYLE_BOLD, ", %s", date_label(ui->day).text);
    canvas_add(&line, STYLE_PLAIN, "   %s", note);
    if (*editor->error.message)
        canvas_notice(*area, "%s", editor->error.message);
    return !*editor->error.message;
}

/* The screen that the editor was opened from, or else the first whose planner has the table. */
static int planner_tab(const Ui *ui, const View *view) {
    if (ui->tabs[ui->tab]->type->planner)
        return ui->tab;
    const Planner *planner = catalog_planner_of(((const Editor *)view)->table);
    for (int tab = 0; planner && tab < ui->tab_count; tab++)
        if (ui->tabs[tab]->type->planner == planner)
            return tab;
    return NONE;
}

static bool can_solve(const Ui *ui, const View *view) {
    return ui_is_chief(ui, view) && planner_tab(ui, view) != NONE;
}

static void solve(Ui *ui, View *view) {
    View *screen = ui_go_to_tab(ui, planner_tab(ui, view));
    screen->type->load(ui, screen);
    actions_dispatch(ui, screen, 's');
}

static bool is_dated(const Ui *ui, const View *view) {
    (void)ui;
    return ((const Editor *)view)->table->dated;
}

const Action editor_actions[] = {
    {'s', "solve", "Goes to the plan and solves it with the data as it now is.", solve, can_solve},
    DAY_ACTIONS(is_dated),
    {0},
};
