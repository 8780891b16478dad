#include "editors/settings_editor.h"

#include "app/catalog.h"
#include "app/database.h"
#include "editors/editors.h"
#include "widgets/form.h"
#include "widgets/grid.h"

typedef struct {
    Editor editor;
    Record settings;
    Grid grid;
} SettingsEditor;

enum { NAME_COLUMN, VALUE_COLUMN, DEFAULT_COLUMN, PLANNER_COLUMN, COLUMN_COUNT };

static void load(Ui *ui, View *view) {
    SettingsEditor *self = (SettingsEditor *)view;
    const Planner *planner = ui->tabs[ui->tab]->type->planner;
    editor_reset(&self->editor);
    self->settings =
        record_new(&self->editor.arena, planner ? planner->settings : catalog_settings());
    database_settings(ui->app, &self->settings, &self->editor.error);
}

static const char *setting_purpose(const Field *setting) {
    for (const Planner *const *planner = catalog_planners; *planner; planner++)
        if (fields_find((*planner)->settings, setting->name) != NONE)
            return (*planner)->title;
    return "";
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    static const char *const headings[] = {"Setting", "Value", "Default", "For"};
    const Record *settings = &((const SettingsEditor *)context)->settings;
    Label *side = column == VALUE_COLUMN || column == DEFAULT_COLUMN ? &cell->right : &cell->text;
    if (row == GRID_HEADER) {
        *side = label_format("%s", headings[column]);
        return;
    }
    const Field *field = &settings->fields[row];
    const char *value = column == VALUE_COLUMN ? settings->cells[row]
                        : field->fallback      ? field->fallback
                                               : "";
    if (column == NAME_COLUMN)
        *side = label_heading(field->name);
    else if (column == PLANNER_COLUMN)
        *side = label_format("%s", setting_purpose(field));
    else
        *side = *value ? field_display(field, value)
                       : label_format("%s", field->empty_means ? field->empty_means : "not set");
    cell->style = column > VALUE_COLUMN ? STYLE_DIM : STYLE_PLAIN;
}

static void draw(Ui *ui, View *view, Rect area) {
    SettingsEditor *self = (SettingsEditor *)view;
    if (!editor_draw_title(ui, &self->editor, "", &area))
        return;
    const Rect panel = rect_take_bottom(&area, CANVAS_PANEL_HEIGHT);
    view->focus = grid_draw(&self->grid,
                            (GridSource){fields_count(self->settings.fields), COLUMN_COUNT,
                                         .column_headers = true, .whole_rows = true,
                                         .cell = fill_cell, .context = self},
                            area);
    const Field *field = &self->settings.fields[self->grid.row];
    canvas_panel(panel, label_heading(field->name).text, field->help);
}

static bool submit(Ui *ui, Record *answer, void *context, const char **at_fault, Error *error) {
    (void)context, (void)at_fault;
    const Label summary = label_format("Set %s to %s", answer->fields[0].name,
                                       *answer->cells[0] ? answer->cells[0] : "nothing");
    const bool saved = edit_settings(ui->app, answer, summary.text, error);
    if (saved)
        ui_say_undoable(ui, "%s", summary.text);
    return saved;
}

static void change(Ui *ui, View *view) {
    SettingsEditor *self = (SettingsEditor *)view;
    const Field fields[] = {self->settings.fields[self->grid.row], {0}};
    Record answer = record_new(&self->editor.arena, fields);
    answer.cells[0] = self->settings.cells[self->grid.row];
    form_run(ui, &(Form){"Change a setting", .record = &answer, .submit = submit});
}

static const Action actions[] = {
    {KEY_RETURN, "change", "Changes the setting. Emptying it brings back the default.", change,
     editor_may_change},
    {0},
};

const ViewType settings_editor_view = {"Settings",
                                       "Costs, limits and weights.",
                                       sizeof(SettingsEditor),
                                       {actions, editor_actions},
                                       .load = load,
                                       .draw = draw,
                                       .free = editor_free};
