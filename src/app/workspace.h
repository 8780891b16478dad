/* One planner's data and working plan, loaded and judged. */
#pragma once

#include "app/app.h"
#include "solve/job.h"
#include "store/datasets.h"

typedef struct {
    Arena arena;
    const Planner *planner;
    Date day;
    struct DatedWeek *week; /* NULL unless it is a dated echo week: see app/rota/dated.h */
    struct RotaData *rota;  /* what that is made from */
    Dataset *data;
    Fingerprint fingerprint;
    void *problem;
    const char *next_step; /* what must be entered before a solve, or NULL */

    void *plan; /* a new, empty plan unless has_plan */
    bool has_plan;
    bool out_of_date; /* the data has changed since the plan was made */
    Score score;
    double bound; /* NaN unless one holds for the data as it is */
    Label method;
    Findings findings; /* about the data, then about the plan */
    int data_finding_count;
} Workspace;

/* NULL on failure. */
Workspace *workspace_load(const App *app, const Planner *planner, Date day, Error *error);
/* The day or the week that the options name, where they have such a field. */
Workspace *workspace_load_chosen(const App *app, const Planner *planner, const Record *options,
                                 Error *error);
/* The same plan as it is stored now. */
Workspace *workspace_reload(const App *app, const Workspace *space, Error *error);
/* For a solve or a change by hand: fails unless the role may change the plan. */
Workspace *workspace_load_to_edit(const App *app, const Planner *planner, Date day, Error *error);
/* Takes over the dataset, even on failure. */
Workspace *workspace_from(const Planner *planner, Dataset *data, Error *error);
void workspace_free(Workspace *space);

/* The findings that are about the data alone. They are borrowed, and not to be freed. */
Findings workspace_data_findings(const Workspace *space);
/* Why no plan can be made, as a sentence: data that is missing or contradicts itself. Or NULL. */
const char *workspace_obstacle(const Workspace *space);

/* Fails if data is missing, and says what to enter. */
bool workspace_has_work(const Workspace *space, Error *error);

/* Judges the plan again after it was changed in memory. */
void workspace_judge(Workspace *space);
/* Inside an action: fails if the stored data or plan are no longer those that were loaded. */
bool workspace_is_current(const App *app, const Workspace *space, Error *error);
/* Inside an action: stores the plan, with the pins of the problem and with the method and bound. */
bool workspace_store_plan(const App *app, Workspace *space, Error *error);
/* A change by hand, as one action: stores the plan, unless someone has changed the data or the plan
 * since they were loaded. The workspace should be loaded again afterwards. */
PRINTF_LIKE(4, 5)
bool workspace_save_plan(const App *app, Workspace *space, Error *error, const char *summary, ...);

/* How many decimals matter in a value or cost of this size, and in changes to it. */
int workspace_decimals(double objective);
/* "9,390", "12.35" */
Label workspace_objective_label(double objective);
/* "value 9,390 (within 0.6% of best)" */
Label workspace_standing(const Planner *planner, const Score *score, double bound);
/* "the echo week", "the porter day of Tue 12 Jan" */
Label workspace_title(const Planner *planner, Date day);
/* That, or "the echo week of Mon 11 Jan". */
Label workspace_name(const Workspace *space);
