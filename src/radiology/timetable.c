#include "radiology/timetable.h"

#include "base/number.h"

typedef struct {
    int exam, device, start;
} ExamStart;

static void book(RadiologyTimetable *timetable, ExamStart slot) {
    timetable->plan->device[slot.exam] = slot.device;
    timetable->plan->start[slot.exam] = slot.start;
    radiology_cut_spans(&timetable->free[slot.device],
                        radiology_span(timetable->problem, timetable->plan, slot.exam),
                        timetable->arena);
}

RadiologyTimetable radiology_new_timetable(const RadiologyProblem *problem,
                                           const RadiologyPlan *kept, int not_before,
                                           Arena *arena) {
    RadiologyTimetable timetable = {problem, arena, radiology_new_plan(problem, arena),
                                    NEW(arena, RadiologySpans, problem->device_count), not_before};
    for (int device = 0; device < problem->device_count; device++)
        timetable.free[device] = radiology_copy_spans(&problem->devices[device].working, arena);
    for (int exam = 0; kept && exam < problem->exam_count; exam++)
        if (kept->device[exam] != NONE)
            book(&timetable, (ExamStart){exam, kept->device[exam], kept->start[exam]});
    return timetable;
}

/* The horizon if there is no gap. */
static int first_gap(const RadiologyTimetable *timetable, int exam, int device, int start) {
    const RadiologyProblem *problem = timetable->problem;
    const RadiologyPatient *who = &problem->patients[problem->exams[exam].patient];
    const int minutes = problem->exams[exam].minutes;
    start = int_max(start, who->arrival);
    for (int tried = NONE; tried != start;) {
        tried = start = radiology_first_fit(&timetable->free[device], start, minutes);
        for (int other = who->first_exam; other < who->first_exam + who->exam_count; other++) {
            const RadiologySpan taken = radiology_span(problem, timetable->plan, other);
            if (timetable->plan->device[other] != NONE &&
                radiology_overlap(taken, (RadiologySpan){start, start + minutes}))
                start = taken.until;
        }
    }
    return start;
}

static ExamStart soonest_slot(const RadiologyTimetable *timetable, int exam) {
    const RadiologyStage *stage =
        &timetable->problem->stages[timetable->problem->exams[exam].stage];
    ExamStart best = {exam, NONE, RADIOLOGY_HORIZON};
    for (int device = stage->first_device; device < stage->first_device + stage->device_count;
         device++) {
        const int start = first_gap(timetable, exam, device, timetable->not_before);
        if (start < best.start)
            best = (ExamStart){exam, device, start};
    }
    return best;
}

void radiology_place_patient(RadiologyTimetable *timetable, int patient) {
    const RadiologyPatient *who = &timetable->problem->patients[patient];
    const RadiologyExam *exams = timetable->problem->exams;
    for (;;) {
        ExamStart best = {who->first_exam, NONE, RADIOLOGY_HORIZON};
        for (int exam = who->first_exam; exam < who->first_exam + who->exam_count; exam++) {
            if (timetable->plan->device[exam] != NONE)
                continue;
            const ExamStart slot = soonest_slot(timetable, exam);
            if (slot.start < best.start ||
                (slot.start == best.start && exams[exam].minutes < exams[best.exam].minutes))
                best = slot;
        }
        if (best.device == NONE)
            return;
        book(timetable, best);
    }
}

void radiology_keep_before(const RadiologyProblem *problem, RadiologyPlan *plan, int limit) {
    Arena scratch = {0};
    RadiologyTimetable timetable = radiology_new_timetable(problem, NULL, 0, &scratch);
    const RadiologyExams exams = radiology_exams_in_order(problem, plan, &scratch);
    for (int at = 0; at < exams.count; at++) {
        const int exam = exams.items[at], device = plan->device[exam];
        const int start = first_gap(&timetable, exam, device, plan->start[exam]);
        if (start < limit)
            book(&timetable, (ExamStart){exam, device, start});
    }
    radiology_copy_plan(problem, plan, timetable.plan);
    arena_free(&scratch);
}
