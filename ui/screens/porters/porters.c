#include "screens/porters/porters.h"

#include "base/number.h"
#include "porters/planner.h"

enum { CHART_MARGINS = 2, LEAST_CHART = 4, USUAL_PANEL = 7, TALLEST_PANEL = 28 }; /* in rows */

static const char *const mode_names[] = {"All", "Rooms", "Porters", "Patients", NULL};

static void load(Ui *ui, View *view) {
    DayScreen *self = (DayScreen *)view;
    plan_screen_load(ui, view);
    const PorterProblem *problem = self->screen.stored ? self->screen.stored->problem : NULL;
    self->is_set_up = problem && problem->porter_count > 0;
    self->hours = (DayHours){PORTERS_HORIZON, 0};
    for (int porter = 0; problem && porter < problem->porter_count; porter++)
        self->hours = (DayHours){int_min(self->hours.from, problem->porters[porter].from),
                                 int_max(self->hours.until, problem->porters[porter].until)};
}

/* The panel also gets the rows that the chart does not need. */
static int panel_height(const PortersScreen *self, int height) {
    if (self->large_map)
        return height - LEAST_CHART;
    const int spare = height - CHART_MARGINS - self->day.gantt.row_count;
    const int usual = int_max(height / 3, int_min(USUAL_PANEL, height / 2));
    return int_clamp(spare, usual, TALLEST_PANEL);
}

static void draw(Ui *ui, View *view, Rect area) {
    PortersScreen *self = (PortersScreen *)view;
    const Workspace *space = day_screen_draw_header(ui, &self->day, &area);
    if (!space)
        return;
    const PorterProblem *problem = space->problem;
    PortersFrame frame = {day_chart_begin(ui, &self->day, space, problem->task_count), problem,
                          space->plan, porters_totals(problem, space->plan, &ui->frame)};
    porters_fill_chart(&frame);
    day_chart_select(ui, &frame.chart, &problem->patient_index, area.width);
    day_chart_draw_views(ui, &frame.chart, mode_names, &area);
    porters_draw_panel(&frame, rect_take_bottom(&area, panel_height(self, area.height)));
    view->focus = day_chart_draw(
        &frame.chart, "[ ] treated  ==> carried  --- walks empty  ... waits  !!! late  * fixed",
        area);
}

static void toggle_map(Ui *ui, View *view) {
    (void)ui;
    ((PortersScreen *)view)->large_map ^= true;
}

static bool has_sheet(const Ui *ui, const View *view) {
    return day_screen_shows_stored_plan(ui, view) &&
           ((const DayScreen *)view)->row.kind != PORTERS_PATIENTS;
}

static void show_sheet(Ui *ui, View *view) {
    const PorterProblem *problem = plan_screen_stored(view)->problem;
    const DayRow row = ((const DayScreen *)view)->row;
    if (row.kind == PORTERS_PORTERS)
        day_screen_show_page(ui, "run-sheets",
                             CHOICES("porter", problem->porters[row.number].name));
    else
        day_screen_show_page(ui, "room-lists", CHOICES("room", problem->places[row.number].name));
}

static const Action actions[] = {
    {'x', "cancel", "Takes the selected patient off the day, and plans again.",
     porters_cancel_patient, day_screen_is_on_patient},
    {'L', "list", "Shows the porter's run sheet or the room's list, to read or print.", show_sheet,
     has_sheet},
    {'m', "map", "Makes the stops and the map larger, or smaller again.", toggle_map,
     plan_screen_is_ready},
    {0},
};

const ViewType porters_view = {
    "Porters",
    "The porter day, with a row for each room, porter and patient. Marks: [ ] a treatment, ==> a "
    "trip with a patient, --- an empty walk, ... waiting, !!! late, xxx absent, * a fixed start, ~ "
    "changed by the last solve, ! breaks a rule. The selected patient's journey is drawn with { } "
    "and ##>. The panel lists the selected route or journey, and draws it on a map: A to B is the "
    "trip at the cursor.",
    sizeof(PortersScreen),
    {porters_change_actions, plan_screen_view_actions, day_screen_actions, plan_screen_actions,
     actions, gantt_actions},
    &porters_planner,
    load,
    draw,
    .free = day_screen_free};
