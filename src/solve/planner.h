/* What the rest of the program knows about a planner. `problem` and `plan` are the planner's own
 * structs. Both live in arenas, and a problem never changes once read, so threads may share it. */
#pragma once

#include "data/dataset.h"
#include "solve/findings.h"
#include "solve/model.h"
#include "solve/score.h"

typedef struct Job Job;

/* Arrays of methods start with "auto" and end with {0}. */
typedef struct {
    const char *name;
    const char *help;
    /* Runs in the job's thread: offers plans and bounds until done or told to stop. */
    void (*run)(Job *job, const void *problem);
    bool needs_plan; /* it builds on the working plan */
    /* Fails if the problem has rules that the method cannot keep, and names them. May be NULL. */
    bool (*accepts)(const void *problem, Error *error);
    /* Whether the problem is one for the planner's milp to take on if this method leaves it short:
     * see rescue.h. May be NULL. */
    bool (*milp_may_help)(const void *problem);
} Method;

/* One change to try. The first scenario is what the others are compared with. */
typedef struct {
    const char *label; /* "One more porter" */
    Dataset *data;
    bool applicable;      /* the user may make this the real data */
    const char *detail;   /* what it assumes, in a sentence; may be NULL */
    const Method *method; /* NULL for auto */
    const char *rule;     /* that it lifts, to learn its price: "supervision"; otherwise NULL */
} Scenario;

/* Starts as {0}, and owns its datasets. */
typedef struct {
    Arena arena;
    Scenario *items;
    int count;
} Scenarios;

/* Adds an applicable scenario with a copy of `from`, and returns it to be changed. */
PRINTF_LIKE(3, 4)
Scenario *scenarios_add(Scenarios *scenarios, const Dataset *from, const char *format, ...);
void scenarios_free(Scenarios *scenarios);

typedef struct {
    const char *name;  /* as typed: "echo" */
    const char *title; /* as read: "echo week" */
    bool maximises;    /* the objective is a value, not a cost */
    bool daily;        /* it plans one date */
    /* If its default method proves no bound: the share by which two of its runs may differ. */
    double noise;
    const char *aim; /* what a short plan fails to do, if not "meet every minimum" */

    const Table *const *tables; /* as for dataset_new */
    const Field *settings;

    /* The problem copies what it needs. NULL if the data cannot be planned as it stands, such as
     * with a setting missing; an empty dataset gives an empty problem. */
    void *(*read_problem)(const Dataset *data, Arena *arena, Error *error);
    /* What must be entered before there is anything to solve, as a sentence; otherwise NULL. */
    const char *(*next_step)(const void *problem);
    /* Contradictions in the data are BROKEN and prevent a solve; minimums that are out of reach
     * are SHORT. */
    void (*check_data)(const void *problem, Findings *findings);

    void *(*new_plan)(const void *problem, Arena *arena);
    void (*copy_plan)(const void *problem, void *to, const void *from);
    /* Fills a new plan from the plan tables. Rows that have no place in it become findings. */
    void (*read_plan)(const void *problem, const Dataset *data, void *plan, Findings *findings);
    /* Adds the plan's rows to the emptied plan tables. */
    void (*write_plan)(const void *problem, const void *plan, Dataset *data);
    /* The one judge of every plan: plain, slow, and sharing nothing with the methods. */
    Score (*check_plan)(const void *problem, const void *plan, Findings *findings);
    /* Adds why a plan that is short misses its minimums, and the cures. May be NULL. */
    void (*explain_shortfalls)(const void *problem, const void *plan, Findings *findings);
    /* Quickly bends a plan made for slightly different data until it breaks no limit. */
    void (*fit_plan)(const void *problem, void *plan);
    /* Carries what was entered by hand in `replaced`, the plan of `data`, into a solve's plan. The
     * plan rows that mark it go to the empty `marks`, and sentences on it to `note`. Returns
     * whether it changed the plan. May be NULL. */
    bool (*keep_hand_edits)(const void *problem, const Dataset *data, const void *replaced,
                            void *plan, Dataset *marks, Text *note);
    /* The plan's main figures on one line: "1,186 of 1,372 echoes, overtime 2h09". */
    void (*summarise)(const void *problem, const void *plan, Text *summary);

    /* What a plan delivers, counted as its users count: echoes. May be NULL. */
    int (*output)(const void *problem, const void *plan);
    const char *one_output, *many_outputs; /* "echo a week", "echoes a week" */

    const Method *methods;
    const Field *solve_options; /* beyond time, seed and the like; may be NULL */
    const Field
        *method_options; /* the same, for experts: the solve dialog keeps them out of sight */
    void (*build_model)(const void *problem, Model *model);
    /* Why the model is not to be built, such as its size, or NULL. May itself be NULL. */
    const char *(*model_obstacle)(const void *problem);

    const Field *generate_options;
    /* Fills an empty dataset. */
    void (*generate)(const Record *options, uint64_t seed, Dataset *data);

    const Field *whatif_options; /* may be NULL */
    void (*scenarios)(const Dataset *data, const Record *options, Scenarios *scenarios);
} Planner;

/* The method of this name, or NULL. */
const Method *planner_method(const Planner *planner, const char *name);

/* The checker's score, with its findings and the explanation of any shortfall: what users read. */
Score planner_review(const Planner *planner, const void *problem, const void *plan,
                     Findings *findings);

/* For methods: the checker's score, and whether the plan keeps every limit. */
bool planner_judge(const Planner *planner, const void *problem, const void *plan, Score *score);
/* Whether the check of the data proves that no plan keeps every rule. */
bool planner_rules_out(const Planner *planner, const void *problem);
