/* HPSO's particles are priority tables: one number per shift and specialist, shift after shift.
 * The smallest number chooses its lab first. */
#pragma once

#include "base/random.h"
#include "echo/papers/timetable.h"
#include "solve/job.h"

/* Fills a timetable that holds only the pins. It is left unfinished if the job should stop. */
void priorities_decode(Job *job, const double *priorities, PaperTimetable *table);

typedef enum {
    CROSS_SPECIALISTS,
    CROSS_SHIFTS,
    FAVOUR_THE_QUICKER,
    FAVOUR_THE_SKILLED,
    LOCAL_SEARCH_COUNT,
} LocalSearch;

/* One random step of a local search; false if it found nothing to change. */
bool priorities_vary(const EchoProblem *problem, LocalSearch search, Random *random,
                     double *priorities);
