#include "radiology/auto/sequence.h"

#include "base/number.h"
#include "radiology/check.h"

Sequence sequence_new(const RadiologyWork *work, Arena *arena) {
    const RadiologyProblem *problem = work->problem;
    Sequence sequence = {.order = NEW(arena, int, work->open.count),
                         .device = index_new_array(arena, problem->exam_count),
                         .start = NEW(arena, int, problem->exam_count),
                         .end = NEW(arena, int, problem->exam_count),
                         .device_ready = NEW(arena, int, problem->device_count),
                         .patient_end = NEW(arena, int, problem->patient_count)};
    COPY(sequence.order, work->open.items, work->open.count);
    return sequence;
}

/* The first start, from `start` on, at which the device works and the patient is free. */
static inline int first_start(const Sequence *sequence, const RadiologyPatient *who,
                              const RadiologySpans *working, int start, int minutes) {
    const int *starts = sequence->start + who->first_exam, *ends = sequence->end + who->first_exam;
    for (int tried = NONE; tried != start;) {
        tried = start = radiology_first_fit(working, start, minutes);
        for (int other = 0; other < who->exam_count; other++)
            start =
                ((start < ends[other]) & (starts[other] < start + minutes)) ? ends[other] : start;
    }
    return start;
}

typedef struct {
    int device, start;
} DeviceStart;

/* Of the devices that are ready in time it takes the last to be, which wastes the least. */
static inline DeviceStart choose_among_equals(const RadiologyWork *work, const Sequence *sequence,
                                              const RadiologyExam *exam) {
    const RadiologyProblem *problem = work->problem;
    const RadiologyStage *stage = &problem->stages[exam->stage];
    const int *ready = sequence->device_ready + stage->first_device;
    int soonest = ready[0];
    for (int at = 1; at < stage->device_count; at++)
        soonest = int_min(soonest, ready[at]);
    const int start = first_start(
        sequence, &problem->patients[exam->patient], &problem->devices[stage->first_device].working,
        int_max(soonest, work->patient_ready[exam->patient]), exam->minutes);
    int chosen = 0;
    unsigned least_idle = UINT_MAX;
    for (int at = 0; at < stage->device_count; at++) {
        const unsigned idle = (unsigned)(start - ready[at]); /* huge if it is still busy */
        chosen = idle < least_idle ? at : chosen;
        least_idle = idle < least_idle ? idle : least_idle;
    }
    return (DeviceStart){stage->first_device + chosen, start};
}

/* When the stretch of work that holds this minute ends. */
static int works_until(const RadiologySpans *working, int minute) {
    for (int at = 0; at < working->count; at++)
        if (minute < working->items[at].until)
            return working->items[at].until;
    return RADIOLOGY_HORIZON;
}

/* Of the devices that can start soonest it takes the first to stop working, while it lasts. */
static DeviceStart choose_around_outages(const RadiologyWork *work, const Sequence *sequence,
                                         const RadiologyExam *exam) {
    const RadiologyProblem *problem = work->problem;
    const RadiologyStage *stage = &problem->stages[exam->stage];
    const int *ready = sequence->device_ready;
    DeviceStart best = {stage->first_device, INT_MAX};
    int best_stop = 0;
    for (int device = stage->first_device; device < stage->first_device + stage->device_count;
         device++) {
        const RadiologySpans *working = &problem->devices[device].working;
        const int start =
            first_start(sequence, &problem->patients[exam->patient], working,
                        int_max(ready[device], work->patient_ready[exam->patient]), exam->minutes);
        const int stop = works_until(working, start);
        const bool thriftier =
            stop != best_stop ? stop < best_stop : ready[device] > ready[best.device];
        if (start < best.start || (start == best.start && thriftier)) {
            best = (DeviceStart){device, start};
            best_stop = stop;
        }
    }
    return best;
}

static inline void book(Sequence *sequence, int exam, const RadiologyExam *what, DeviceStart slot) {
    if (slot.device == NONE || slot.start == RADIOLOGY_HORIZON) {
        sequence->device[exam] = NONE;
        sequence->unplanned++;
        return;
    }
    const int end = slot.start + what->minutes;
    sequence->device[exam] = slot.device;
    sequence->start[exam] = slot.start;
    sequence->end[exam] = sequence->device_ready[slot.device] = end;
    sequence->patient_end[what->patient] = int_max(sequence->patient_end[what->patient], end);
}

void sequence_time(const RadiologyWork *work, Sequence *sequence, const Sequence *like, int same) {
    const RadiologyProblem *problem = work->problem;
    ZERO(sequence->start, problem->exam_count);
    ZERO(sequence->end, problem->exam_count);
    COPY(sequence->device_ready, work->device_ready, problem->device_count);
    COPY(sequence->patient_end, work->kept_end, problem->patient_count);
    sequence->unplanned = 0;
    for (int at = 0; at < same; at++) {
        const int exam = sequence->order[at];
        book(sequence, exam, &problem->exams[exam],
             (DeviceStart){like->device[exam], like->start[exam]});
    }
    for (int at = same; at < work->open.count; at++) {
        const int exam = sequence->order[at];
        const RadiologyExam *what = &problem->exams[exam];
        book(sequence, exam, what,
             problem->stages[what->stage].has_outage ? choose_around_outages(work, sequence, what)
                                                     : choose_among_equals(work, sequence, what));
    }

    int64_t cost = 0, late = 0;
    for (int patient = 0; patient < problem->patient_count; patient++) {
        const RadiologyPatient *who = &problem->patients[patient];
        const int end = sequence->patient_end[patient];
        cost += who->priority * (end - who->arrival);
        if (end > problem->closing && end > who->arrival)
            late += end - problem->closing;
    }
    sequence->cost = cost;
    sequence->late = late;
}

void sequence_from_plan(const RadiologyWork *work, const RadiologyPlan *plan, Sequence *sequence) {
    Arena scratch = {0};
    double *starts = NEW(&scratch, double, work->problem->exam_count);
    for (int exam = 0; exam < work->problem->exam_count; exam++)
        starts[exam] = plan->device[exam] == NONE ? RADIOLOGY_HORIZON : plan->start[exam];
    index_sort_by(sequence->order, work->open.count, starts);
    sequence_time(work, sequence, NULL, 0);
    arena_free(&scratch);
}

void sequence_to_plan(const RadiologyWork *work, const Sequence *sequence, RadiologyPlan *plan) {
    radiology_copy_plan(work->problem, plan, work->kept);
    for (int at = 0; at < work->open.count; at++) {
        const int exam = work->open.items[at];
        plan->device[exam] = sequence->device[exam];
        plan->start[exam] = sequence->start[exam];
    }
}

Score sequence_score(const Sequence *sequence) {
    return (Score){
        .shortfall =
            {[SHORT_EXAMS] = sequence->unplanned, [SHORT_CLOSING] = (double)sequence->late},
        .objective = (double)sequence->cost};
}
