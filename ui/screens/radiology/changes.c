/* What happens during a radiology day: patients who walk in, change or cancel, and broken devices.
 */
#include "screens/radiology/radiology.h"

#include <math.h>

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

/* The means over the day's exams at one stage; zeros if there are none. */
typedef struct {
    double minutes, spread; /* the spread is the deviation as a share of the mean */
} Usual;

static Usual usual_exam(const RadiologyProblem *problem, int stage) {
    double minutes = 0, deviations = 0, count = 0;
    for (int exam = 0; exam < problem->exam_count; exam++) {
        if (problem->exams[exam].stage == stage) {
            minutes += problem->exams[exam].mean;
            deviations += problem->exams[exam].deviation;
            count++;
        }
    }
    return count > 0 ? (Usual){minutes / count, deviations / minutes} : (Usual){0};
}

enum { PATIENT_FIELDS = 3 };

/* The patient's own columns, and then the minutes at each stage. */
static Field *walk_in_fields(const RadiologyProblem *problem, Arena *arena) {
    Field *fields = NEW(arena, Field, PATIENT_FIELDS + problem->stage_count + 1);
    COPY(fields, outpatients_table.fields, PATIENT_FIELDS);
    for (int stage = 0; stage < problem->stage_count; stage++) {
        const Usual usual = usual_exam(problem, stage);
        fields[PATIENT_FIELDS + stage] = (Field){
            arena_format(arena, "%s minutes", problem->stages[stage].name),
            FIELD_MINUTES,
            .min = 1,
            .max = MINUTES_PER_DAY,
            .optional = true,
            .empty_means = "not needed",
            .help = usual.minutes > 0
                        ? arena_format(arena,
                                       "How long it should take. This day's others take about %s; "
                                       "the safety margin is added in proportion to theirs.",
                                       label_duration((int)lround(usual.minutes)).text)
                        : "How long it should take."};
    }
    return fields;
}

static void add_exam(const Ui *ui, const View *view, const char *patient, int stage, int minutes,
                     Edits *edits) {
    const RadiologyProblem *problem = problem_of(view);
    const double deviation = minutes * usual_exam(problem, stage).spread;
    Record *exam = day_screen_add_row(ui, edits, &exams_table);
    record_set(exam, "patient", patient);
    record_set(exam, "stage", problem->stages[stage].name);
    record_set_number(exam, "mean_minutes", minutes);
    record_set(exam, "sd_minutes", label_number(fmin(MINUTES_PER_DAY, deviation), 2).text);
}

static bool save_walk_in(Ui *ui, Record *answers, void *view, const char **at_fault, Error *error) {
    const Field *minutes = answers->fields + PATIENT_FIELDS;
    const char *name = record_text(answers, "patient");
    Edits edits = {0};
    COPY(day_screen_add_row(ui, &edits, &outpatients_table)->cells, answers->cells, PATIENT_FIELDS);
    for (int stage = 0; minutes[stage].name; stage++)
        if (record_has(answers, minutes[stage].name))
            add_exam(ui, view, name, stage, record_int(answers, minutes[stage].name), &edits);
    if (edits.count == 1) {
        arena_free(&edits.arena);
        *at_fault = minutes->name;
        return FAIL(error, "Give the minutes of at least one exam.");
    }
    *at_fault = "patient";
    return day_screen_apply(ui, &edits, label_format("Added the outpatient %s", name), error);
}

/* Who walks in during the day is taken to be urgent. */
static void add_walk_in(Ui *ui, View *view) {
    Arena arena = {0};
    Record answers = record_new(&arena, walk_in_fields(problem_of(view), &arena));
    if (plan_screen_stored(view)->has_plan)
        record_set_number(&answers, "priority", RADIOLOGY_TOP_PRIORITY);
    else
        record_set(&answers, "priority",
                   answers.fields[fields_find(answers.fields, "priority")].example);
    record_set_number(&answers, "arrival", day_screen_likely_time(ui, view));
    day_screen_enter(ui, view,
                     (Form){"New patient", "The day is planned again from their arrival.", &answers,
                            .submit = save_walk_in, .context = view},
                     "arrival");
    arena_free(&arena);
}

static bool save_outage(Ui *ui, Record *row, void *view, const char **at_fault, Error *error) {
    const RadiologyProblem *problem = problem_of(view);
    const int stage = index_get(&problem->stage_index, record_text(row, "stage")),
              number = record_int(row, "device");
    *at_fault = outages_table.check_row(row, error);
    if (*at_fault)
        return false;
    *at_fault = "device";
    if (stage == NONE || number > problem->stages[stage].device_count)
        return FAIL(error, "%s has no device %d.", record_text(row, "stage"), number);
    Edits edits = {0};
    edits_add(&edits, &outages_table, NULL, row);
    const Label device =
        radiology_device_label(problem, problem->stages[stage].first_device + number - 1);
    *at_fault = "from";
    return day_screen_apply(
        ui, &edits,
        label_format("Marked %s out of order from %s", device.text, record_text(row, "from")),
        error);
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
