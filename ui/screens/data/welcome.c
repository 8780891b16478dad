#include "screens/data/welcome.h"

#include "app/catalog.h"
#include "app/database.h"
#include "app/demo/starter.h"
#include "editors/editors.h"
#include "screens/data/transfer.h"
#include "widgets/form.h"
#include "widgets/grid.h"

typedef struct {
    View view;
    Grid grid;
} Welcome;

static void try_demo(Ui *ui, View *view) {
    (void)view;
    ui->settings->wants_demo = true;
    ui->ending = true;
}

static void import_files(Ui *ui, View *view) {
    view->closed = transfer_import(ui);
}

static bool create(Ui *ui, Record *answers, void *context, const char **at_fault, Error *error) {
    (void)context, (void)at_fault;
    return starter_create(ui->app, answers, error);
}

static void start_from_scratch(Ui *ui, View *view) {
    Arena arena = {0};
    Record answers = record_new(&arena, starter_fields);
    if (form_run(ui, &(Form){"A new department",
                             "Three answers set up a usual week. All of it can be changed later.",
                             &answers, .submit = create})) {
        view_close(ui, view);
        editor_open(ui, catalog_table("specialists"));
        ui_say(ui, "Now press a to add each specialist, and then s to plan the week.");
    }
    arena_free(&arena);
}

static const Action choices[] = {
    {'d', "Try the demo", "A fictional network, in a file of its own.", try_demo},
    {'i', "Import files", "Your tables, from spreadsheets.", import_files},
    {'n', "Start from scratch", "A usual week; you add the people.", start_from_scratch},
    {0},
};

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    (void)context;
    cell->text = column == 0 ? label_format("%c  %s", choices[row].key, choices[row].label)
                             : label_format("%s", choices[row].help);
}

static void load(Ui *ui, View *view) {
    view->closed = !app_is_empty(ui->app);
}

static void draw(Ui *ui, View *view, Rect area) {
    enum { WIDTH = 68, HEIGHT = 9 };
    if (ui->dialog_count > 0)
        return;
    Rect inside = canvas_box(area, WIDTH, HEIGHT, "Welcome to echoplan");
    rect_take_top(&inside, 1);
    canvas_paragraph(&inside, STYLE_PLAIN, "This database is empty. How would you like to begin?");
    rect_take_top(&inside, 1);
    view->focus =
        grid_draw(&((Welcome *)view)->grid,
                  (GridSource){COUNT(choices) - 1, 2, .whole_rows = true, .cell = fill_cell},
                  rect_take_top(&inside, COUNT(choices)));
    canvas_paragraph(&inside, STYLE_DIM, database_path(ui->app));
}

static void choose(Ui *ui, View *view) {
    choices[((Welcome *)view)->grid.row].run(ui, view);
}

static const Action actions[] = {
    {KEY_RETURN, "choose", "Takes the marked choice.", choose},
    {0},
};

const ViewType welcome_view = {"Welcome",          NULL,         sizeof(Welcome),
                               {actions, choices}, .load = load, .draw = draw};
