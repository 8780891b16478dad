/* Solving a planner's stored data in the background, and saving the result as the working plan. */
#pragma once

#include "app/workspace.h"

/* The limits of any search: time, iterations, seed and threads. */
/* clang-format off */
#define SOLVE_LIMIT_FIELDS \
    {"time", FIELD_NUMBER, .min = 0.01, .max = 86400, .optional = true, \
     .placeholder = "SECONDS", .empty_means = "until done", \
     .help = "Seconds to search for. Without it, the search ends once more is very unlikely to " \
             "matter, and after 10 s at most."}, \
    {"iterations", FIELD_INTEGER, .min = 1, .max = 1e15, .optional = true, \
     .empty_means = "use the time", \
     .help = "Replaces the time limit. The same seed and threads then give the same plan."}, \
    {"seed", FIELD_INTEGER, .max = 1e15, .fallback = "1", \
     .help = "Another seed searches along another path."}, \
    {"threads", FIELD_INTEGER, .min = 1, .max = 256, .optional = true, \
     .empty_means = "all cores", .help = "How many processor cores to use."}
/* clang-format on */
Field *solve_limit_fields(Arena *arena);
/* With neither time nor iterations, the search runs until done. */
JobSettings solve_limits(const Record *options);
/* Those, with the method, the date and the planner's own options. */
const Field *solve_fields(const Planner *planner, Arena *arena);

typedef struct {
    Workspace *space; /* the data as it was at the start */
    const Method *method;
    Record options;
    Job *job;
    void *best; /* its plan, once it has been stopped */
} Solve;

/* `options` has solve_fields. The time limit counts from `began` (see clock_seconds) and leaves
 * room for saving. NULL on failure. */
Solve *solve_start(const App *app, const Planner *planner, const Record *options, double began,
                   Error *error);
/* The same for a workspace that is loaded, which it takes over even on failure. */
Solve *solve_launch(Workspace *space, const Record *options, double seconds, Error *error);
/* Stops the job if it still runs, and fills in `best`. */
JobState solve_stop(Solve *solve);

typedef struct {
    Status status;
    bool saved;
    bool impossible; /* proven: no plan keeps every rule */
    bool refitted;   /* the data changed meanwhile, and the plan was bent to fit it */
    Score score;
    int changes; /* of a dated week: see echo_changes */
    double bound, first_seconds;
    Lines broken, warnings;
    Text summary; /* a few sentences on the outcome */
} SolveResult;

/* Stops the job if it still runs, and saves its best plan. Can be tried again if that fails. */
bool solve_finish(const App *app, Solve *solve, SolveResult *result, Error *error);
/* The same inside an action, in place of the plan of `current`: the solve's workspace as it is now.
 */
bool solve_store(const App *app, Solve *solve, Workspace *current, SolveResult *result,
                 Error *error);
void solve_result_free(SolveResult *result);
/* Accepts NULL. */
void solve_free(Solve *solve);

/* Replaces the planner's data by a draw of its recipe. `options` has the planner's generate
 * options and "seed". */
bool solve_generate(const App *app, const Planner *planner, const Record *options, Error *error);
