/* The echo week's screen. Its five views are drawn by the roster_*.c files. */
#pragma once

#include "echo/plan.h"
#include "screens/plan/plan_screen.h"
#include "screens/roster/weeks.h"
#include "widgets/gantt.h"
#include "widgets/grid.h"

typedef enum {
    ROSTER_LABS,
    ROSTER_PEOPLE,
    ROSTER_DAY,
    ROSTER_DEMAND,
    ROSTER_HOURS,
    ROSTER_MODE_COUNT
} RosterMode;

typedef struct {
    PlanScreen screen;
    WeekStrip strip;

    int filter;  /* 0 for all hospitals; otherwise one more than the hospital's number */
    int weekday; /* of the day view */
    Grid grids[ROSTER_MODE_COUNT];
    Gantt gantt;
    /* Under the cursor at the last draw, numbered as in plan_screen_shown; each may be NONE. */
    int lab, shift, slot, specialist;
    int role;      /* that this specialist has there */
    bool swapping; /* a cell has been marked, and the other is being chosen */
    int swap_slot;
} RosterScreen;

extern const ViewType roster_view;
extern const Action roster_cell_actions[], roster_edit_actions[], roster_plan_actions[];

/* What one draw works from. It lives in ui->frame. */
typedef struct {
    RosterScreen *screen;
    Arena *arena;
    const Workspace *space;
    const EchoProblem *problem;
    const EchoPlan *plan;
    EchoTotals totals;
    int hospital; /* NONE for all */
    int *rows;    /* the labs, specialists or demand rows shown */
    int row_count;
    const bool *typed;   /* by slot: its counts were set by hand */
    const bool *changed; /* by slot: someone else works there than before the last solve, or in a
                            dated week than its baseline has */
    Moment now;
} RosterFrame;

/* Each returns the widget that has the cursor. */
Widget *roster_draw_labs(RosterFrame *frame, Rect area);
Widget *roster_draw_people(RosterFrame *frame, Rect area);
Widget *roster_draw_day(RosterFrame *frame, Rect area);
Widget *roster_draw_demand(RosterFrame *frame, Rect area);
Widget *roster_draw_hours(RosterFrame *frame, Rect area);

/* These fill `rows` with those at the chosen hospital. */
void roster_list_labs(RosterFrame *frame);
void roster_list_specialists(RosterFrame *frame);

enum { ROSTER_PANEL_HEIGHT = 4 };
/* The details of one slot: its echoes on a time axis. */
void roster_draw_slot(const RosterFrame *frame, int slot, Rect panel);
