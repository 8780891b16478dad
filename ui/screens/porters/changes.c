/* What happens during a porter day: patients who come, change or cancel, absent porters, and booked
 * echoes. */
#include "screens/porters/porters.h"

#include "app/porters/changes.h"
#include "app/porters/echoes.h"
#include "editors/editors.h"
#include "widgets/pager.h"
#include "widgets/picker.h"

enum { FORM_STEPS = 5, STEPS_SHOWN = 2 };

static const PorterProblem *problem_of(const View *view) {
    return plan_screen_stored(view)->problem;
}

static const Inpatient *selected_patient(const View *view) {
    return &problem_of(view)->patients[((const DayScreen *)view)->patient];
}

static void change(Ui *ui, View *view) {
    const PorterProblem *problem = problem_of(view);
    const Inpatient *patient = selected_patient(view);
    const int selected = ((const DayScreen *)view)->item;
    Arena arena = {0};
    DayChange *changes = NULL;
    int count = 0;
    *APPEND(&arena, changes, count) = (DayChange){
        label_format("Ward and hours"), "Ready later, or due back sooner", "inpatients", "from"};
    for (int task = patient->first + 1; task < patient->last; task += 2)
        *APPEND(&arena, changes, count) = (DayChange){
            label_format("Treatment in %s", problem->places[problem->tasks[task].to].name),
            "Its room, its minutes or a fixed start",
            "treatments",
            "minutes",
            "step",
            label_number(problem->tasks[task].number, 0)};
    if (selected != NONE && problem->tasks[selected].is_trip)
        *APPEND(&arena, changes, count) =
            (DayChange){label_format("This trip, by hand"),
                        "Its porter or its time, until the next solve",
                        "trips",
                        "porter",
                        "leg",
                        label_number(problem->tasks[selected].number, 0)};
    day_screen_change(ui, view, patient->name, changes, count);
    arena_free(&arena);
}

void porters_cancel_patient(Ui *ui, View *view) {
    day_screen_cancel(ui, view, "inpatients", selected_patient(view)->name);
}

static bool save_patient(Ui *ui, Record *answers, void *view, const char **at_fault, Error *error) {
    Amendment amendment = {0};
    const bool fine = porters_admit(plan_screen_stored(view), answers, &amendment, error);
    return editor_amend(ui, &amendment, fine, at_fault, error);
}

static void add_patient(Ui *ui, View *view) {
    if (!*porters_places_of_kind(problem_of(view), PLACE_WARD, &ui->frame) ||
        !*porters_places_of_kind(problem_of(view), PLACE_ROOM, &ui->frame)) {
        ui_refuse(ui, "A patient needs a ward and a room. Press e to add them to the places.");
        return;
    }
    Arena arena = {0};
    Record answers =
        record_new(&arena, porters_admission_fields(problem_of(view), FORM_STEPS, &arena));
    record_set_number(&answers, "from", day_screen_likely_time(ui, view));
    record_set_number(&answers, "until", ((const DayScreen *)view)->hours.until);
    day_screen_enter(ui, view,
                     (Form){"New patient",
                            "The day is planned again from when they can leave the ward.", &answers,
                            .basic_count = ADMISSION_PATIENT_FIELDS + 2 * STEPS_SHOWN,
                            .submit = save_patient, .context = view},
                     "from");
    arena_free(&arena);
}

static bool save_absence(Ui *ui, Record *row, void *view, const char **at_fault, Error *error) {
    Amendment amendment = porters_absence(plan_screen_stored(view), row);
    return editor_amend(ui, &amendment, true, at_fault, error);
}

static void mark_absent(Ui *ui, View *view) {
    const DayRow selected = ((const DayScreen *)view)->row;
    Arena arena = {0};
    Record row = record_new(&arena, porter_absences_table.fields);
    record_set_number(&row, "date", ui->day);
    if (selected.kind == PORTERS_PORTERS)
        record_set(&row, "porter", problem_of(view)->porters[selected.number].name);
    if (plan_screen_stored(view)->has_plan)
        record_set_number(&row, "from", day_screen_likely_time(ui, view));
    day_screen_enter(ui, view,
                     (Form){"Absent porter", "Their trips from then on go to the others.", &row,
                            .submit = save_absence, .context = view},
                     "from");
    arena_free(&arena);
}

/* False if the user gives up. */
static bool ask_for_wards(Ui *ui, const PorterProblem *problem, EchoTransfer *transfer) {
    Arena arena = {0};
    const char **wards = porters_places_of_kind(problem, PLACE_WARD, &arena);
    int chosen = 0;
    for (int at = 0; chosen != NONE && at < transfer->wardless.count; at++) {
        const char *patient = transfer->wardless.items[at];
        Picker picker = {arena_format(&arena, "Which ward is %s on? (%d of %d)", patient, at + 1,
                                      transfer->wardless.count),
                         .initial = chosen};
        for (const char **ward = wards; *ward; ward++)
            picker_add(&picker, *ward, NULL);
        picker_add(&picker, "Needs no porter", NULL);
        chosen = picker_run(ui, &picker, NULL);
        if (chosen != NONE && wards[chosen]) {
            lines_add(&transfer->answered_patients, "%s", patient);
            lines_add(&transfer->answered_wards, "%s", wards[chosen]);
        }
    }
    arena_free(&arena);
    return chosen != NONE;
}

static void report_transfer(Ui *ui, const EchoTransfer *transfer) {
    if (transfer->left_out.count) {
        Report report = {0};
        report_title(&report, "Booked echoes");
        report_paragraph(&report, "%s", porter_echoes_summary(transfer).text);
        for (int at = 0; at < transfer->left_out.count; at++)
            report_paragraph(&report, "%s", transfer->left_out.items[at]);
        pager_show(ui, &report);
    }
    ui_say(ui, "%s", porter_echoes_summary(transfer).text);
}

static void bring_in_echoes(Ui *ui, View *view) {
    Error error;
    EchoTransfer transfer = {ui->day};
    if (ui_check(ui, porter_echoes_transfer(ui->app, &transfer, true, &error), &error) &&
        ask_for_wards(ui, problem_of(view), &transfer) &&
        ui_check(ui, porter_echoes_transfer(ui->app, &transfer, false, &error), &error)) {
        report_transfer(ui, &transfer);
        if (transfer.added + transfer.changed > 0 ||
            (transfer.removed > 0 && plan_screen_stored(view)->has_plan))
            day_screen_solve_from(ui, view, 0);
    }
    porter_echoes_free(&transfer);
}

const Action porters_change_actions[] = {
    {KEY_RETURN, "change", "Changes the selected patient's hours, a treatment or the trip.", change,
     day_screen_is_on_patient},
    {'a', "add", "Adds a patient with their treatments, and plans again from when they are free.",
     add_patient, day_screen_can_add},
    {'o', "away", "Marks a porter absent, and gives their remaining trips to the others.",
     mark_absent, day_screen_can_add},
    {'b', "echoes", "Brings in the day's booked inpatient echoes as fixed treatments.",
     bring_in_echoes, day_screen_can_add},
    {0},
};
