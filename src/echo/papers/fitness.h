/* What VNS-SA and HPSO share: a roster is as good as the echoes that can be allocated to it. */
#pragma once

#include "echo/papers/options.h"
#include "echo/papers/timetable.h"
#include "echo/plan.h"
#include "solve/job.h"

typedef struct {
    Job *job;
    const EchoProblem *problem;
    PaperParameters parameters;
    Random random;
    long iterations;
    Arena arena;
    EchoPlan *plan;
} Trials;

Trials fitness_begin(Job *job, const EchoProblem *problem);
/* Gives the best roster a thorough count of its echoes, and frees the arena. */
void fitness_end(Trials *trials);
/* From 0 to 1, which means stop. */
double fitness_progress(const Trials *trials);
/* Allocates echoes to the roster and offers the plan. Counts as an iteration. If the job stops
 * first, the score is worse than any plan's. */
Score fitness_of(Trials *trials, const PaperTimetable *table);

static inline bool fitness_beats(const Score *a, const Score *b) {
    return score_compare(a, b, true) > 0;
}
