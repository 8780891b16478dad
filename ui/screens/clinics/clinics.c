#include "screens/clinics/clinics.h"

#include "app/clinics/pages.h"
#include "clinics/planner.h"
#include "widgets/picker.h"

static const char *const mode_names[] = {"Clinics", "People", "Rooms", "Goals", NULL};

/* By names, since the data may have changed too. Returns how many there are. */
static int find_changes(ClinicsFrame *frame) {
    const ClinicProblem *problem = frame->problem;
    const Workspace *before = frame->screen->screen.before;
    frame->changed = NEW(frame->arena, ShiftSet, problem->physician_count);
    if (!before || !before->has_plan)
        return 0;
    const ClinicProblem *old = before->problem;
    int count = 0;
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const int who = index_get(&old->physician_index, problem->physicians[physician].name);
        for (int shift = 0; shift < problem->shift_count; shift++) {
            if (!clinics_works(frame->plan, physician, shift))
                continue;
            const int when = index_get(&old->shift_index, problem->shifts[shift].name);
            if (who == NONE || when == NONE || !clinics_works(before->plan, who, when)) {
                shift_set_add(&frame->changed[physician], shift);
                count++;
            }
        }
    }
    return count;
}

/* What stands beside the names of the views. */
static Label note_label(const ClinicProblem *problem, int changes) {
    return label_format("%s%s, %s", changes ? label_format("~ %d changed, ", changes).text : "",
                        label_count(problem->rooms, "room", "rooms").text,
                        label_count(problem->seats, "seat", "seats").text);
}

static void draw(Ui *ui, View *view, Rect area) {
    static Widget *(*const drawers[])(const ClinicsFrame *, Rect) = {
        clinics_draw_sessions, clinics_draw_people, clinics_draw_rooms, clinics_draw_goals};
    ClinicsScreen *self = (ClinicsScreen *)view;
    self->cursor = (RosterPart){NONE, NONE, NONE};
    const Workspace *space = plan_screen_draw_header(ui, &self->screen, &area);
    if (clinics_lack_shifts(ui, view))
        canvas_text(rect_inset(area, 1), STYLE_ACCENT,
                    "Press a to add the usual shifts: Monday to Friday, morning and afternoon.");
    if (!space)
        return;
    const ClinicProblem *problem = space->problem;
    ClinicsFrame *frame = NEW(&ui->frame, ClinicsFrame, 1);
    *frame = (ClinicsFrame){self,    &ui->frame,  space,
                            problem, space->plan, clinics_totals(problem, space->plan, &ui->frame)};
    const Label note = note_label(problem, find_changes(frame));
    plan_screen_draw_modes(&self->screen, mode_names, note.text, &area);
    view->focus = drawers[self->screen.mode](frame, area);
    if (self->cursor.shift != NONE) /* the other views open on the same shift */
        self->grids[CLINICS_SESSIONS].column = self->grids[CLINICS_PEOPLE].column =
            self->grids[CLINICS_ROOMS].row = self->cursor.shift;
}

static bool is_on_goal(const Ui *ui, const View *view) {
    const Workspace *shown = plan_screen_shown(ui, (const PlanScreen *)view);
    return ((const ClinicsScreen *)view)->screen.mode == CLINICS_GOALS && shown && shown->has_plan;
}

static void open_goal(Ui *ui, View *view) {
    ClinicsScreen *self = (ClinicsScreen *)view;
    const Workspace *shown = plan_screen_shown(ui, &self->screen);
    const ClinicProblem *problem = shown->problem;
    const Goal goal = (Goal)self->grids[CLINICS_GOALS].row;
    Arena arena = {0};
    const ClinicTotals totals = clinics_totals(problem, shown->plan, &arena);
    const Concerns concerns = clinic_concerns(problem, &totals, goal, &arena);
    int *rows = NEW(&arena, int, concerns.count), chosen = NONE;
    Picker picker = {.title = goal_words[goal].aim};
    for (int at = 0; at < concerns.count; at++) {
        const Physician *who = &problem->physicians[concerns.items[at].physician];
        picker_add(&picker,
                   label_format("%s, %s", who->name, problem->clinics[who->clinic].name).text,
                   concerns.items[at].note.text);
        rows[at] = clinics_people_row(problem, concerns.items[at].physician);
    }
    if (concerns.count == 0)
        ui_say(ui, "%s: this concerns nobody.", goal_words[goal].aim);
    else
        chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE) {
        self->screen.mode = CLINICS_PEOPLE;
        self->grids[CLINICS_PEOPLE].row = rows[chosen];
    }
    arena_free(&arena);
}

static void open_weights(Ui *ui, View *view) {
    (void)view;
    ui_open(ui, view_new(&clinics_weights_view));
}

static const Action goal_actions[] = {
    {KEY_RETURN, "who", "In the goals view, lists those whom the goal concerns, and goes to one.",
     open_goal, is_on_goal},
    {0},
};

static const Action actions[] = {
    {'W', "weights", "Sets how much each goal matters, by questions or by typing.", open_weights},
    {0},
};

const ViewType clinics_view = {
    "Clinics",
    "The polyclinic's week. Its cost adds up the seven goals: lower is better, and preferred "
    "shifts can take it below 0. A clinic's cell names its physicians at work, and the cursor on a "
    "cluster lights the sessions in which it meets. "
    "A physician's cell: on works, + preferred, (+) preferred but not given, off cannot work, * "
    "pinned, ~ changed by the last solve, "
    "! breaks a rule. Beside a name: what is planned, and what is asked for.",
    sizeof(ClinicsScreen),
    {clinics_change_actions, goal_actions, plan_screen_view_actions, actions, plan_screen_actions,
     clinics_more_change_actions},
    &clinics_planner,
    plan_screen_load,
    draw,
    .free = plan_screen_free};
