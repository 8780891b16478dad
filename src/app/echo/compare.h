/* Two plans for the same echo week: named ones, the working one, or a free solve's. */
#pragma once

#include "app/workspace.h"
#include "io/report.h"

enum { LEFT_PLAN, RIGHT_PLAN, SIDE_COUNT };

typedef struct {
    double value, echoes, covered_percent, overtime_minutes;
    bool keeps_rules;
    Label rules; /* "all kept", "short" or "2 broken" */
} PlanFigures;

/* Both sides were read from the same data, so they number their slots alike. Starts as {0}. */
typedef struct {
    Workspace *sides[SIDE_COUNT];
    Label names[SIDE_COUNT];
    bool is_free_solve; /* the right side is a solve, not a stored plan */
    /* Beside a free solve: the working plan before its echoes were planned, if it had any. */
    bool has_practice;
    PlanFigures practice;
    Job *job; /* while it runs */
} Comparison;

/* NULL stands for the working plan. */
bool compare_named(const App *app, const char *left, const char *right, Comparison *comparison,
                   Error *error);
/* On the left the working timetable, with its echoes planned; on the right a solve that ignores it
 * and its pins, which runs in the background. */
bool compare_with_free_solve(const App *app, JobSettings limits, Comparison *comparison,
                             Error *error);
/* Waits for up to `seconds`, takes the best plan so far, and returns whether the solve ended. */
bool compare_advance(Comparison *comparison, double seconds);
/* Once it has ended: fails if it found none. */
bool compare_has_free_plan(const Comparison *comparison, Error *error);
/* Makes the free solve's plan the working one, unless that or the data has changed meanwhile. */
bool compare_take_free_plan(const App *app, const Comparison *comparison, Error *error);
void compare_free(Comparison *comparison);

PlanFigures compare_figures(const Workspace *space);
/* Whether the two have different people in the slot. */
bool compare_differs(const Comparison *comparison, int slot);
/* NULL if unstaffed. */
const char *compare_holder(const Comparison *comparison, int side, int slot);
/* "12 of 67 cells have someone else" */
Label compare_changes_label(const Comparison *comparison);

/* Adds the table of both sides' figures, after those of the practice. */
void compare_add_figures(const Comparison *comparison, Report *report);
void compare_report(const Comparison *comparison, Report *report);
