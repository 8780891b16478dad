/* Planning dated weeks one after the other, each with the ones before in mind, and saving them as
 * drafts in one action:
 *
 *     WeekSolve *weeks = week_solve_start(...);
 *     do wait for the job of week_solve_current(weeks);
 *     while (week_solve_advance(weeks));
 *     week_solve_finish(...);
 */
#pragma once

#include "app/rota/dated.h"
#include "app/solve.h"

typedef struct WeekSolve {
    RotaData *data;
    Record options;
    Date *weeks; /* to be planned */
    int week_count, next;
    bool only_needed, stopped;
    double began, deadline;
    double seconds_a_week; /* that it takes to open one, or to judge its plan */
    Solve **solves;        /* the last one is running */
    int solve_count;
    Error refusal; /* why a later week could not be started, if that is so */
} WeekSolve;

/* `options` has the echo planner's solve_fields, with a week. With `only_needed` it leaves out the
 * weeks that are published or have a sound draft, and those in which the usual week holds and is
 * fair. NULL on failure, or if no week is left. */
WeekSolve *week_solve_start(const App *app, const Record *options, bool only_needed, double began,
                            Error *error);
Solve *week_solve_current(const WeekSolve *weeks);
/* Once the current week's job has ended: starts the next. Returns false if there is none. */
bool week_solve_advance(WeekSolve *weeks);
/* Keeps the current week's best plan, and starts no more. */
void week_solve_stop(WeekSolve *weeks);
/* From 0 to 1. */
double week_solve_progress(const WeekSolve *weeks);

typedef struct {
    SolveResult *items; /* by solve */
    int count;
    SolveResult sum; /* with the worst status, and each line under the name of its week */
} WeekResults;

/* Can be tried again if it fails. Free the results in either case. */
bool week_solve_finish(const App *app, WeekSolve *weeks, WeekResults *results, Error *error);
void week_results_free(WeekResults *results);
/* Accepts NULL. */
void week_solve_free(WeekSolve *weeks);
