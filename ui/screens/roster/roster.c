#include "screens/roster/roster.h"

#include "app/echo/roster_edit.h"
#include "base/number.h"
#include "echo/diagnose/explain.h"
#include "echo/planner.h"
#include "screens/roster/dated_edit.h"
#include "screens/shifts/leave_calendar.h"
#include "screens/shifts/publishing.h"
#include "widgets/picker.h"

static const char *const mode_names[] = {"Labs", "People", "Day", "Demand", "Hours", NULL};

static bool shows(const RosterFrame *frame, int hospital) {
    return frame->hospital == NONE || hospital == frame->hospital;
}

void roster_list_labs(RosterFrame *frame) {
    for (int lab = 0; lab < frame->problem->lab_count; lab++)
        if (shows(frame, frame->problem->labs[lab].hospital))
            *APPEND(frame->arena, frame->rows, frame->row_count) = lab;
}

void roster_list_specialists(RosterFrame *frame) {
    for (int specialist = 0; specialist < frame->problem->specialist_count; specialist++)
        if (frame->hospital == NONE ||
            frame->problem->specialists[specialist].works_at[frame->hospital])
            *APPEND(frame->arena, frame->rows, frame->row_count) = specialist;
}

/* By names, since the data may have changed too. Returns how many there are. */
static int find_changes(RosterFrame *frame) {
    const Workspace *before = frame->screen->screen.before;
    bool *changed = NEW(frame->arena, bool, frame->problem->slot_count);
    int count = 0;
    const EchoWeek *week = frame->problem->week;
    for (int slot = 0; week && slot < frame->problem->slot_count; slot++) {
        changed[slot] = frame->plan->specialist[slot] != week->baseline->specialist[slot];
        count += changed[slot];
    }
    for (int slot = 0; !week && before && before->has_plan && slot < frame->problem->slot_count;
         slot++) {
        const EchoProblem *old = before->problem;
        const EchoSlot *where = &frame->problem->slots[slot];
        const int lab = index_get(&old->lab_index, frame->problem->labs[where->lab].name);
        const int shift = index_get(&old->shift_index, frame->problem->shifts[where->shift].name);
        const int old_slot = lab == NONE || shift == NONE ? NONE : echo_slot_at(old, lab, shift);
        const char *old_name = old_slot == NONE ? "" : roster_holder_name(before, old_slot, "");
        changed[slot] = !text_equal(old_name, roster_holder_name(frame->space, slot, ""));
        count += changed[slot];
    }
    frame->changed = changed;
    return count;
}

static void draw_hint(const Ui *ui, const RosterFrame *frame, Rect *area) {
    const char *hint =
        !frame->space->has_plan ? "Or type your own timetable: Enter on a cell puts someone there."
        : echo_lacks_counts(frame->problem, frame->plan)
            ? "No echoes are planned yet: r plans them, b compares with a free solve."
            : NULL;
    if (hint && plan_screen_can_edit(ui, &frame->screen->screen.view))
        canvas_text(rect_inset(rect_take_top(area, 1), 1), STYLE_ACCENT, "%s", hint);
}

/* What stands beside the names of the views. */
static Label note_label(const RosterFrame *frame, int changes) {
    const RosterScreen *self = frame->screen;
    const EchoProblem *problem = frame->problem;
    const char *where = problem->hospital_count == 1 ? problem->hospitals[0]
                        : self->filter               ? problem->hospitals[frame->hospital]
                                                     : "all hospitals";
    if (self->swapping)
        return label_format("Swap > with which cell?");
    if (self->screen.mode == ROSTER_DAY)
        return label_format("%s, %s", weekday_names[self->weekday], where);
    return changes > 0 && self->screen.mode <= ROSTER_PEOPLE
               ? label_format("~ %d changed, %s", changes, where)
               : label_format("%s", where);
}

static void load(Ui *ui, View *view) {
    ((RosterScreen *)view)->swapping = false;
    plan_screen_load(ui, view);
    strip_load(ui, &((RosterScreen *)view)->strip);
}

static void draw(Ui *ui, View *view, Rect area) {
    static Widget *(*const drawers[])(RosterFrame *, Rect) = {roster_draw_labs, roster_draw_people,
                                                              roster_draw_day, roster_draw_demand,
                                                              roster_draw_hours};
    RosterScreen *self = (RosterScreen *)view;
    self->lab = self->shift = self->slot = self->specialist = NONE;
    self->role = LEAD;
    if (plan_screen_is_ready(ui, view))
        strip_draw(ui, &self->strip, &area);
    const Workspace *space = plan_screen_draw_header(ui, &self->screen, &area);
    if (!space)
        return;
    const EchoProblem *problem = space->problem;
    self->filter = self->filter > problem->hospital_count ? 0 : self->filter;
    RosterFrame *frame = NEW(&ui->frame, RosterFrame, 1);
    *frame = (RosterFrame){self,
                           &ui->frame,
                           space,
                           problem,
                           space->plan,
                           echo_totals(problem, space->plan, &ui->frame),
                           self->filter - 1};
    frame->now = app_now(ui->app);
    frame->typed = space == self->screen.stored
                       ? typed_counts_slots(space->problem, space->data, space->plan, &ui->frame)
                       : NEW(&ui->frame, bool, problem->slot_count);
    draw_hint(ui, frame, &area);
    plan_screen_draw_modes(&self->screen, mode_names, note_label(frame, find_changes(frame)).text,
                           &area);
    view->focus = drawers[self->screen.mode](frame, area);
    if (self->shift != NONE) { /* the other views open on the same shift */
        self->weekday = problem->shifts[self->shift].weekday;
        self->grids[ROSTER_LABS].column = self->grids[ROSTER_PEOPLE].column = self->shift;
    }
}

static const EchoProblem *shown_problem(const Ui *ui, const View *view) {
    const Workspace *space = plan_screen_shown(ui, (const PlanScreen *)view);
    return space ? space->problem : NULL;
}

static bool is_network(const Ui *ui, const View *view) {
    const EchoProblem *problem = shown_problem(ui, view);
    return problem && problem->hospital_count > 1;
}

static void choose_hospital(Ui *ui, View *view) {
    RosterScreen *self = (RosterScreen *)view;
    const EchoProblem *problem = shown_problem(ui, view);
    Picker picker = {.title = "Show", .initial = self->filter};
    picker_add(&picker, "All hospitals", NULL);
    for (int hospital = 0; hospital < problem->hospital_count; hospital++)
        picker_add(&picker, problem->hospitals[hospital], NULL);
    const int chosen = picker_run(ui, &picker, NULL);
    self->filter = chosen == NONE ? self->filter : chosen;
}

static bool shows_a_day(const Ui *ui, const View *view) {
    return ((const RosterScreen *)view)->screen.mode == ROSTER_DAY &&
           plan_screen_is_ready(ui, view);
}

/* Days without shifts are skipped. */
static void step_day(Ui *ui, View *view, int direction) {
    RosterScreen *self = (RosterScreen *)view;
    const EchoProblem *problem = shown_problem(ui, view);
    for (bool worked = false; !worked;) {
        self->weekday = int_wrap(self->weekday + direction, DAYS_PER_WEEK);
        for (int shift = 0; shift < problem->shift_count; shift++)
            worked |= problem->shifts[shift].weekday == self->weekday;
    }
}

static void next_day(Ui *ui, View *view) {
    step_day(ui, view, 1);
}

static void previous_day(Ui *ui, View *view) {
    step_day(ui, view, -1);
}

static void free_view(View *view) {
    gantt_clear(&((RosterScreen *)view)->gantt);
    arena_free(&((RosterScreen *)view)->strip.arena);
    plan_screen_free(view);
}

static const Action actions[] = {
    {'[', NULL, "In the day view, shows the day before.", previous_day, shows_a_day},
    {']', "next day", "In the day view, shows the day after.", next_day, shows_a_day},
    {'}', NULL, "Shows the next dated week, also in the day view.", weeks_show_next,
     plan_screen_is_ready},
    {'{', NULL, "Shows the week before, also in the day view.", weeks_show_previous,
     plan_screen_is_ready},
    {'C', "edit list", "Shortens, moves or adds a list in the dated week, or brings in a locum.",
     dated_edit_list, dated_edit_is_possible},
    {0},
};

/* A table of their own, so that they follow solving in the key bar. */
static const Action later_actions[] = {
    {'H', "hospital", "Shows one hospital, or all.", choose_hospital, is_network},
    {'B', "publish", "Publishes the weekly plans as dated shifts.", publishing_publish,
     plan_screen_can_edit},
    {'A', "leave", "Opens the leave calendar: who is away, and what new leave would cost.",
     leave_calendar_open, plan_screen_is_ready},
    {'W', "plan weeks", "Plans all coming weeks that need it, in the background.", weeks_plan_all,
     plan_screen_can_solve},
    {']', "next week", "Shows the next dated week.", weeks_show_next, plan_screen_is_ready},
    {'[', NULL, "Shows the week before, or the usual week.", weeks_show_previous,
     plan_screen_is_ready},
    {'d', NULL, "Goes to the week of a date.", weeks_choose, plan_screen_is_ready},
    {'T', NULL, "Shows the tally of each person's weekends, nights and changed shifts.",
     weeks_show_shares, plan_screen_is_ready},
    {'D', NULL, "Drops the draft of the week shown.", weeks_drop_draft, weeks_shows_a_draft},
    {'R', NULL, "Enters leave, a closure or a swap in published weeks, and proposes the repair.",
     publishing_amend, ui_is_chief},
    {0},
};

const ViewType roster_view = {
    "Roster",
    "The echo week: the usual one, or a dated one from the strip at the top, where a tick means "
    "published. A cell shows who works and how many echoes they do. "
    "Marks: & with assistants, + overtime, = counts set by hand, * pinned, ~ someone else than "
    "before the last solve or in the usual week, ! breaks a rule, - unstaffed. On a time axis each "
    "echo is a "
    "block, and a hatched end is overtime. Echoes too narrow to name share one label until you "
    "zoom in.",
    sizeof(RosterScreen),
    {roster_cell_actions, plan_screen_view_actions, actions, gantt_actions, plan_screen_actions,
     later_actions, roster_plan_actions, roster_edit_actions},
    &echo_planner,
    load,
    draw,
    .free = free_view};
