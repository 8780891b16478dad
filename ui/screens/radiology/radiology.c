#include "screens/radiology/radiology.h"

#include "app/radiology/pages.h"
#include "base/number.h"
#include "radiology/planner.h"

enum { PANEL_HEIGHT = 5, USUAL_OPENING = 8 * 60 };

static const char *const mode_names[] = {"All", "Devices", "Patients", NULL};

/* A department that never closes is at work from its first arrival. A late plan lengthens the day.
 */
static DayHours working_hours(const RadiologyProblem *problem, const RadiologyPlan *plan) {
    const int end = radiology_totals(problem, plan).end;
    if (radiology_ever_closes(problem))
        return (DayHours){problem->open.items[0].from, int_max(problem->closing, end)};
    DayHours hours = {problem->patient_count ? MINUTES_PER_DAY : USUAL_OPENING,
                      int_max(MINUTES_PER_DAY, end)};
    for (int patient = 0; patient < problem->patient_count; patient++)
        hours.from = int_min(hours.from, problem->patients[patient].arrival);
    return hours;
}

static void load(Ui *ui, View *view) {
    DayScreen *self = (DayScreen *)view;
    plan_screen_load(ui, view);
    Workspace *stored = self->screen.stored;
    self->is_set_up = stored && ((const RadiologyProblem *)stored->problem)->stage_count > 0;
    self->hours = stored ? working_hours(stored->problem, stored->plan) : (DayHours){0};
    if (stored && stored->has_plan)
        ((RadiologyScreen *)view)->outlook = radiology_simulate(
            stored->problem, stored->plan, radiology_usual_replay(stored->problem, stored->plan),
            &stored->arena);
}

static void draw_legend(const RadiologyFrame *frame, Rect *area) {
    static const char *const priorities[] = {"routine", "", "", "", "most urgent"};
    Legend legend = {0};
    for (int priority = 1; priority <= COUNT(priorities); priority++)
        legend_add_mark(&legend, label_format(" %d ", priority).text,
                        style_fill(radiology_priority_colour(priority)), priorities[priority - 1]);
    legend_add_glyph(&legend, GLYPH_HATCH, STYLE_PLAIN, "margin");
    legend_add_glyph(&legend, GLYPH_DOT, STYLE_WARNING, "waits");
    day_chart_explain_marks(&frame->chart, &legend);
    legend_draw(&legend, 1, area);
}

static void draw(Ui *ui, View *view, Rect area) {
    DayScreen *self = (DayScreen *)view;
    const Workspace *space = day_screen_draw_header(ui, self, &area);
    if (!space)
        return;
    const RadiologyProblem *problem = space->problem;
    RadiologyFrame frame = {day_chart_begin(ui, self, space, problem->exam_count), problem,
                            space->plan};
    if (day_screen_shows_stored_plan(ui, view))
        frame.outlook = &((RadiologyScreen *)view)->outlook;
    radiology_fill_chart(&frame);
    day_chart_select(ui, &frame.chart, &problem->patient_index, area.width);
    day_chart_draw_views(ui, &frame.chart, mode_names, &area);
    radiology_draw_panel(&frame, rect_take_bottom(&area, PANEL_HEIGHT));
    draw_legend(&frame, &area);
    view->focus = gantt_draw(&self->gantt, area);
}

static void show_sheet(Ui *ui, View *view) {
    const RadiologyProblem *problem = plan_screen_stored(view)->problem;
    const DayRow row = ((const DayScreen *)view)->row;
    if (row.kind == RADIOLOGY_PATIENTS) {
        day_screen_show_page(ui, "itineraries",
                             CHOICES("patient", problem->patients[row.number].name));
    } else {
        const RadiologyDevice *device = &problem->devices[row.number];
        const Label number = label_number(device->number, 0);
        day_screen_show_page(
            ui, "device-lists",
            CHOICES("stage", problem->stages[device->stage].name, "device", number.text));
    }
}

static void show_simulation(Ui *ui, View *view) {
    (void)view;
    day_screen_show_page(ui, "simulation", NULL);
}

static const Action actions[] = {
    {'x', "cancel", "Takes the selected patient off the day, and plans again.",
     radiology_cancel_patient, day_screen_is_on_patient},
    {'L', "list", "Shows the device's list or the patient's itinerary, to read or print.",
     show_sheet, day_screen_shows_stored_plan},
    {'m', "simulate", "Shows how the day may go when exam times vary.", show_simulation,
     day_screen_shows_stored_plan},
    {0},
};

const ViewType radiology_view = {
    "Radiology",
    "The radiology day, with a row for each device and patient. A block is one exam; on a device's "
    "row it starts with the patient's priority, which also gives its colour; 5 is the most urgent. "
    "A hatched end is the safety margin, and a shaded stretch is closed or out of order. Marks: ~ "
    "changed by the last solve, ! needs "
    "attention. The selected patient's exams are lit, and the panel shows their visit.",
    sizeof(RadiologyScreen),
    {radiology_change_actions, plan_screen_view_actions, day_screen_actions, plan_screen_actions,
     actions, gantt_actions},
    &radiology_planner,
    load,
    draw,
    .free = day_screen_free};
