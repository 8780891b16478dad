/* One thread's search: an annealer, where its next round starts, and the best roster so far. */
#pragma once

#include "clinics/auto/anneal.h"
#include "solve/job.h"

typedef struct {
    Arena arena;
    Job *job; /* may be NULL */
    const ClinicProblem *problem;
    Annealer annealer;
    Frame frame;
    ClinicPlan *start, *best; /* the best is only the pins until one is found */
    Score best_score;
    bool found;
    long steps;
} ClinicSearch;

ClinicSearch *search_begin(Job *job, const ClinicProblem *problem, Random random);
void search_end(ClinicSearch *search);

/* Keeps the plan if it breaks no limit and is no worse than the best. */
void search_consider(ClinicSearch *search, const ClinicPlan *plan);
/* No roster so far keeps every rule. */
bool search_is_short(const ClinicSearch *search);

/* Sets the frame that just holds the start. */
void search_frame_start(ClinicSearch *search, const ClinicProblem *targets);

enum { SHORTEST_ROUND = 2 }; /* as a length for search_round_steps */
/* So many steps per physician, and more in a week of many shifts. */
long search_round_steps(const ClinicProblem *problem, int length);
/* Readies a quick round that needs no prices. */
Cooling search_prepare_opening(ClinicSearch *search);
