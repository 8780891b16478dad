/* What happens during a radiology day: patients who walk in, change or cancel, and broken devices.
 */
#include "screens/radiology/radiology.h"

#include "app/radiology/changes.h"
#include "editors/editors.h"

static const RadiologyProblem *problem_of(const View *view) {
    return plan_screen_stored(view)->problem;
}

static const RadiologyPatient *selected_patient(const View *view) {
    return &problem_of(view)->patients[((const DayScreen *)view)->patient];
}

static void change(Ui *ui, View *view) {
    const RadiologyProblem *problem = problem_of(view);
    const RadiologyPatient *who = selected_patient(view);
    const int selected = ((const DayScreen *)view)->item;
    Arena arena = {0};
    DayChange *changes = NULL;
    int count = 0;
    *APPEND(&arena, changes, count) = (DayChange){label_format("Arrival and priority"),
                                                  "Late, or more urgent", "outpatients", "arrival"};
    for (int exam = who->first_exam; exam < who->first_exam + who->exam_count; exam++) {
        const Label stage = label_format("%s", problem->stages[problem->exams[exam].stage].name);
        *APPEND(&arena, changes, count) = (DayChange){label_format("%s exam", stage.text),
                                                      "Its minutes",
                                                      "exams",
                                                      "mean_minutes",
                                                      "stage",
                                                      stage};
    }
    if (selected != NONE)
        *APPEND(&arena, changes, count) =
            (DayChange){label_format("This exam, by hand"),
                        "Its device or its time, until the next solve",
                        "exam_plan",
                        "start",
                        "stage",
                        label_format("%s", problem->stages[problem->exams[selected].stage].name)};
    day_screen_change(ui, view, who->name, changes, count);
    arena_free(&arena);
}

void radiology_cancel_patient(Ui *ui, View *view) {
    day_screen_cancel(ui, view, "outpatients", selected_patient(view)->name);
}

static bool save_walk_in(Ui *ui, Record *answers, void *view, const char **at_fault, Error *error) {
    Amendment amendment = {0};
    const bool fine = radiology_walk_in(plan_screen_stored(view), answers, &amendment, error);
    return editor_amend(ui, &amendment, fine, at_fault, error);
}

static void add_walk_in(Ui *ui, View *view) {
    Arena arena = {0};
    Record answers = radiology_walk_in_answers(plan_screen_stored(view), &arena);
    record_set_number(&answers, "arrival", day_screen_likely_time(ui, view));
    day_screen_enter(ui, view,
                     (Form){"New patient", "The day is planned again from their arrival.", &answers,
                            .submit = save_walk_in, .context = view},
                     "arrival");
    arena_free(&arena);
}

static bool save_outage(Ui *ui, Record *answers, void *view, const char **at_fault, Error *error) {
    Amendment amendment = {0};
    const bool fine = radiology_outage(plan_screen_stored(view), answers, &amendment, error);
    return editor_amend(ui, &amendment, fine, at_fault, error);
}

/* That of the cursor's row or exam, or else the first. */
static int selected_device(const View *view) {
    const DayScreen *screen = (const DayScreen *)view;
    const RadiologyPlan *plan = plan_screen_stored(view)->plan;
    if (screen->item != NONE)
        return plan->device[screen->item];
    return screen->row.kind == RADIOLOGY_DEVICES ? screen->row.number : 0;
}

static void add_outage(Ui *ui, View *view) {
    const RadiologyProblem *problem = problem_of(view);
    const RadiologyDevice *device = &problem->devices[selected_device(view)];
    Arena arena = {0};
    Record row = record_new(&arena, outages_table.fields);
    record_set_number(&row, "date", ui->day);
    record_set(&row, "stage", problem->stages[device->stage].name);
    record_set_number(&row, "device", device->number);
    record_set_number(&row, "from", day_screen_likely_time(ui, view));
    day_screen_enter(
        ui, view,
        (Form){"Out of order",
               "The day is planned again from then. An exam that is cut short is repeated.", &row,
               .submit = save_outage, .context = view},
        "from");
    arena_free(&arena);
}

const Action radiology_change_actions[] = {
    {KEY_RETURN, "change", "Changes the selected patient's arrival or priority, or an exam.",
     change, day_screen_is_on_patient},
    {'a', "add", "Adds a patient, such as an urgent walk-in, and plans again from their arrival.",
     add_walk_in, day_screen_can_add},
    {'o', "outage", "Takes a device out of use, and plans again from then.", add_outage,
     day_screen_can_add},
    {0},
};
