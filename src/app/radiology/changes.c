#include "app/radiology/changes.h"

#include "radiology/plan.h"
#include "radiology/tables.h"

#include <math.h>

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

static Field *walk_in_fields(const RadiologyProblem *problem, Arena *arena) {
    Field *fields = NEW(arena, Field, WALK_IN_PATIENT_FIELDS + problem->stage_count + 1);
    COPY(fields, outpatients_table.fields, WALK_IN_PATIENT_FIELDS);
    for (int stage = 0; stage < problem->stage_count; stage++) {
        const Usual usual = usual_exam(problem, stage);
        fields[WALK_IN_PATIENT_FIELDS + stage] = (Field){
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

Record radiology_walk_in_answers(const Workspace *space, Arena *arena) {
    Record answers = record_new(arena, walk_in_fields(space->problem, arena));
    if (space->has_plan)
        record_set_number(&answers, "priority", RADIOLOGY_TOP_PRIORITY);
    else
        record_set(&answers, "priority",
                   answers.fields[fields_find(answers.fields, "priority")].example);
    return answers;
}

static void add_exam(const Workspace *space, const char *patient, int stage, int minutes,
                     Amendment *amendment) {
    const RadiologyProblem *problem = space->problem;
    const double deviation = minutes * usual_exam(problem, stage).spread;
    Record *exam = amendment_add_row(amendment, &exams_table, space->day);
    record_set(exam, "patient", patient);
    record_set(exam, "stage", problem->stages[stage].name);
    record_set_number(exam, "mean_minutes", minutes);
    record_set(exam, "sd_minutes", label_number(fmin(MINUTES_PER_DAY, deviation), 2).text);
}

bool radiology_walk_in(const Workspace *space, const Record *answers, Amendment *amendment,
                       Error *error) {
    const Field *minutes = answers->fields + WALK_IN_PATIENT_FIELDS;
    const char *name = record_text(answers, "patient");
    Record *patient = amendment_add_row(amendment, &outpatients_table, space->day);
    COPY(patient->cells, answers->cells, WALK_IN_PATIENT_FIELDS);
    for (int stage = 0; minutes[stage].name; stage++)
        if (record_has(answers, minutes[stage].name))
            add_exam(space, name, stage, record_int(answers, minutes[stage].name), amendment);
    if (amendment->edits.count == 1) {
        amendment->at_fault = minutes->name;
        return FAIL(error, "Give the minutes of at least one exam.");
    }
    amendment->at_fault = "patient";
    amendment->summary = label_format("Added the outpatient %s", name);
    return true;
}

bool radiology_outage(const Workspace *space, const Record *row, Amendment *amendment,
                      Error *error) {
    const RadiologyProblem *problem = space->problem;
    const int stage = index_get(&problem->stage_index, record_text(row, "stage"));
    const int number = record_int(row, "device");
    amendment->at_fault = outages_table.check_row(row, error);
    if (amendment->at_fault)
        return false;
    amendment->at_fault = "device";
    if (stage == NONE || number > problem->stages[stage].device_count)
        return FAIL(error, "%s has no device %d.", record_text(row, "stage"), number);
    edits_add(&amendment->edits, &outages_table, NULL, row);
    const Label device =
        radiology_device_label(problem, problem->stages[stage].first_device + number - 1);
    amendment->at_fault = "from";
    amendment->summary =
        label_format("Marked %s out of order from %s", device.text, record_text(row, "from"));
    return true;
}
