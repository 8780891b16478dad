#include "radiology/dispatch.h"

#include "base/number.h"
#include "radiology/timetable.h"

/* Those with open exams. */
static int list_patients(const RadiologyWork *work, const double *keys, int *patients) {
    int count = 0;
    for (int patient = 0; patient < work->problem->patient_count; patient++)
        if (work->open_minutes[patient] > 0)
            patients[count++] = patient;
    index_sort_by(patients, count, keys);
    return count;
}

static bool place_patients(Job *job, RadiologyTimetable *timetable, const int *patients,
                           int count) {
    for (int at = 0; at < count; at++) {
        if (job_should_stop(job))
            return false;
        radiology_place_patient(timetable, patients[at]);
    }
    return true;
}

bool dispatch_by_keys(Job *job, const RadiologyWork *work, const double *keys,
                      RadiologyPlan *plan) {
    Arena scratch = {0};
    RadiologyTimetable timetable =
        radiology_new_timetable(work->problem, work->kept, work->from, &scratch);
    int *patients = NEW(&scratch, int, work->problem->patient_count);
    const bool done =
        place_patients(job, &timetable, patients, list_patients(work, keys, patients));
    radiology_copy_plan(work->problem, plan, timetable.plan);
    arena_free(&scratch);
    return done;
}

/* The patients not yet placed, in the order in which they deserve to be. */
typedef struct {
    int *patients;
    int count;
} Queue;

/* Moves up to `size` patients who are there at this time from the queue to the block. If nobody
 * is, it waits for the next to arrive. */
static int take_block(const RadiologyWork *work, Queue *queue, int now, int size, int *block) {
    int next_arrival = RADIOLOGY_HORIZON, taken = 0, left = 0;
    for (int at = 0; at < queue->count; at++)
        next_arrival = int_min(next_arrival, work->patient_ready[queue->patients[at]]);
    for (int at = 0; at < queue->count; at++) {
        const int patient = queue->patients[at];
        if (taken < size && work->patient_ready[patient] <= int_max(now, next_arrival))
            block[taken++] = patient;
        else
            queue->patients[left++] = patient;
    }
    queue->count = left;
    return taken;
}

/* When the patient is first called in; 0 if never. */
static int first_call(const RadiologyWork *work, const RadiologyPlan *plan, int patient) {
    const RadiologyPatient *who = &work->problem->patients[patient];
    int first = RADIOLOGY_HORIZON;
    for (int exam = who->first_exam; exam < who->first_exam + who->exam_count; exam++)
        if (plan->device[exam] != NONE && plan->start[exam] >= work->from)
            first = int_min(first, plan->start[exam]);
    return first < RADIOLOGY_HORIZON ? first : 0;
}

bool dispatch_by_blocks(Job *job, const RadiologyWork *work, RadiologyPlan *plan) {
    const RadiologyProblem *problem = work->problem;
    Arena scratch = {0};
    double *ratios = NEW(&scratch, double, problem->patient_count);
    for (int patient = 0; patient < problem->patient_count; patient++)
        ratios[patient] = (double)work->open_minutes[patient] / problem->patients[patient].priority;
    Queue queue = {NEW(&scratch, int, problem->patient_count), 0};
    queue.count = list_patients(work, ratios, queue.patients);

    RadiologyTimetable timetable =
        radiology_new_timetable(problem, work->kept, work->from, &scratch);
    int *block = NEW(&scratch, int, problem->patient_count);
    bool done = true;
    /* Block number n holds as many patients as there are stages, times the devices of stage n. The
     * next is formed once all of them have been called in. */
    for (int number = 0, now = 0; done && queue.count > 0; number++) {
        const int size =
            problem->stage_count * problem->stages[number % problem->stage_count].device_count;
        const int count = take_block(work, &queue, now, size, block);
        done = place_patients(job, &timetable, block, count);
        for (int at = 0; at < count; at++)
            now = int_max(now, first_call(work, timetable.plan, block[at]));
    }
    radiology_copy_plan(problem, plan, timetable.plan);
    arena_free(&scratch);
    return done;
}
