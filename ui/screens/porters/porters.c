#include "screens/porters/porters.h"

#include "base/number.h"
#include "porters/planner.h"

enum { LEAST_CHART = 4, USUAL_PANEL = 9, ROOMY_PANEL = 20 }; /* in rows */
enum { SIDE_PANEL = 58, CHART_BESIDE = 80 };                 /* in columns */

static const char *const mode_names[] = {"All", "Porters", "Rooms", "Patients", NULL};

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

/* The panel gets the rows that the chart does not need. If those are few, it goes beside it. */
static Rect take_panel(const PortersScreen *self, Rect *area) {
    const int spare = area->height - 2 - self->day.gantt.row_count;
    if (self->large_map)
        return rect_take_bottom(area, area->height - LEAST_CHART - 1);
    if (spare < ROOMY_PANEL && area->height > ROOMY_PANEL) {
        const Rect side = canvas_side_panel(area, SIDE_PANEL, CHART_BESIDE);
        if (side.width > 0)
            return side;
    }
    if (spare > ROOMY_PANEL)
        return rect_take_bottom(area,
                                area->height - 1 -
                                    gantt_height(&self->day.gantt, area->height - ROOMY_PANEL - 1));
    const int usual = int_max(area->height / 3, int_min(USUAL_PANEL, area->height / 2));
    return rect_take_bottom(area, int_max(spare, usual));
}

static void draw_legend(const PortersFrame *frame, Rect *area) {
    const PorterProblem *problem = frame->problem;
    const char *arrow = arena_format(frame->chart.arena, " %s", canvas_symbol(GLYPH_ONWARD).text);
    Legend legend = {0};
    legend_add_mark(&legend, arrow, style_fill(porter_colour(0)), "with a patient");
    legend_add_glyph(&legend, GLYPH_RULE, style_ink(porter_colour(0)), "walks empty");
    legend_add_mark(&legend, "  ", style_fill(TREATMENT_COLOUR), "treated");
    legend_add_glyph(&legend, GLYPH_DOT, STYLE_WARNING, "waits");
    if (frame->totals.late > 0)
        legend_add_mark(&legend, "!!", style_fill(COLOUR_BAD), "late");
    day_chart_explain_marks(&frame->chart, &legend);
    bool fixed = false;
    for (int task = 0; task < problem->task_count; task++)
        fixed |= problem->tasks[task].fixed_start != NONE;
    if (fixed)
        legend_add_mark(&legend, "*", STYLE_BOLD, "fixed");
    legend_draw(&legend, 1, area);
}

static void draw(Ui *ui, View *view, Rect area) {
    PortersScreen *self = (PortersScreen *)view;
    const Workspace *space = day_screen_draw_header(ui, &self->day, &area);
    if (!space)
        return;
    const PorterProblem *problem = space->problem;
    PortersFrame frame = {day_chart_begin(ui, &self->day, space, problem->task_count), problem,
                          space->plan, porters_totals(problem, space->plan, &ui->frame),
                          NEW(&ui->frame, Itinerary, problem->porter_count)};
    for (int porter = 0; porter < problem->porter_count; porter++)
        frame.rounds[porter] = itinerary_of_porter(
            problem, frame.plan, &frame.totals.routes[porter], porter, &ui->frame);
    porters_fill_chart(&frame);
    day_chart_draw_views(ui, &frame.chart, mode_names, &area);
    const Rect panel = take_panel(self, &area);
    day_chart_select(ui, &frame.chart, &problem->patient_index, area.width);
    porters_draw_panel(&frame, panel);
    draw_legend(&frame, &area);
    view->focus = gantt_draw(&self->day.gantt, area);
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
    "The porter day, with a row for each porter, room and patient. A trip has its porter's colour "
    "and an arrowhead, and the selected patient's journey is lit. Marks: * a fixed start, ~ "
    "changed "
    "by the last solve, ! late or breaks a rule. The map shows the selected route: its stops are "
    "numbered as in the list, the leg at the cursor is heavy, and empty walks are dashed. < and > "
    "step through time, and every porter moves.",
    sizeof(PortersScreen),
    {porters_change_actions, plan_screen_view_actions, day_screen_actions, plan_screen_actions,
     actions, gantt_actions},
    &porters_planner,
    load,
    draw,
    .free = day_screen_free};
