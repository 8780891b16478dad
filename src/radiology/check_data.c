/* What can be said about the data before any plan exists. */
#include "radiology/check.h"

#include "base/number.h"

const char *radiology_next_step(const RadiologyProblem *problem) {
    if (problem->stage_count == 0)
        return "There are no stages yet. Add CT, ultrasound and the like to the table of stages.";
    if (problem->patient_count == 0)
        return "Nobody comes on this day yet. Add patients to the table of outpatients.";
    if (problem->exam_count == 0)
        return "Nobody needs an exam yet. Add them to the table of exams.";
    return NULL;
}

/* Whether the exam could be over by closing time if it were the only one of the day. */
static bool fits_alone(const RadiologyProblem *problem, const RadiologyExam *exam) {
    const RadiologyStage *stage = &problem->stages[exam->stage];
    const int arrival = problem->patients[exam->patient].arrival;
    for (int device = stage->first_device; device < stage->first_device + stage->device_count;
         device++)
        if (radiology_first_fit(&problem->devices[device].working, arrival, exam->minutes) +
                exam->minutes <=
            problem->closing)
            return true;
    return false;
}

/* The minutes for which the stage's devices work between then and closing time. */
static int working_minutes(const RadiologyProblem *problem, const RadiologyStage *stage, int from) {
    int minutes = 0;
    for (int at = 0; at < stage->device_count; at++) {
        const RadiologySpans *working = &problem->devices[stage->first_device + at].working;
        for (int span = 0; span < working->count; span++)
            minutes += int_max(0, int_min(working->items[span].until, problem->closing) -
                                      int_max(working->items[span].from, from));
    }
    return minutes;
}

/* Counts only exams that fit alone, since the others are reported one by one. */
static void check_load(const RadiologyProblem *problem, int stage, Findings *findings) {
    int needed = 0, first_arrival = problem->closing;
    for (int at = 0; at < problem->exam_count; at++) {
        const RadiologyExam *exam = &problem->exams[at];
        if (exam->stage == stage && fits_alone(problem, exam)) {
            needed += exam->minutes;
            first_arrival = int_min(first_arrival, problem->patients[exam->patient].arrival);
        }
    }
    const int working = working_minutes(problem, &problem->stages[stage], first_arrival);
    if (needed > working)
        findings_add(
            findings, FINDING_SHORT, NONE,
            "%s has %s of exams, and its devices work for %s after the first arrival. Open "
            "longer, add a device or move patients to another day.",
            problem->stages[stage].name, label_duration(needed).text, label_duration(working).text);
}

void radiology_check_data(const RadiologyProblem *problem, Findings *findings) {
    for (int at = 0; at < problem->exam_count; at++) {
        const RadiologyExam *exam = &problem->exams[at];
        const RadiologyPatient *who = &problem->patients[exam->patient];
        if (!fits_alone(problem, exam))
            findings_add(findings, FINDING_SHORT, at,
                         "%s arrives at %s, and after that no %s device is open and working for "
                         "the %s needed.",
                         who->name, clock_label(who->arrival).text,
                         problem->stages[exam->stage].name, label_duration(exam->minutes).text);
    }
    for (int stage = 0; stage < problem->stage_count; stage++)
        check_load(problem, stage, findings);
    for (int patient = 0; problem->exam_count > 0 && patient < problem->patient_count; patient++)
        if (problem->patients[patient].exam_count == 0)
            findings_add(findings, FINDING_WARNING, NONE,
                         "%s has no exams. Add them to the table of exams.",
                         problem->patients[patient].name);
    for (int at = 0; at < problem->outage_count; at++) {
        const RadiologyOutage *outage = &problem->outages[at];
        const RadiologyStage *stage = &problem->stages[outage->stage];
        if (outage->number > stage->device_count)
            findings_add(findings, FINDING_WARNING, NONE,
                         "An outage names device %d of %s, which has only %d, so it has no effect.",
                         outage->number, stage->name, stage->device_count);
    }
}
