/* What every planner's screen has: the loaded plan, a header, and solving, checking, what-if,
 * printing and the way to its data. Its struct begins with a PlanScreen, and its ViewType names
 * the planner, these functions and plan_screen_actions. */
#pragma once

#include "app/rota/week_states.h"
#include "ui.h"

typedef struct {
    View view;
    Workspace *stored; /* NULL if it could not be loaded */
    Error error;       /* why not */
    WeekSummary week;  /* if that is a dated week */
    Workspace *before; /* as it was when the last solve began, to mark what that changed; or NULL */
    int mode, mode_count; /* its view, and how many it has */
    /* The header's figures, which can be slow to work out; of which plan, and since when. */
    Label figures;
    const Workspace *summed;
    double summed_at;
} PlanScreen;

extern const Action plan_screen_actions[];
/* Going from view to view. */
extern const Action plan_screen_view_actions[];

void plan_screen_load(Ui *ui, View *view);
void plan_screen_free(View *view);

/* NULL if it could not be loaded, which plan_screen_can_edit rules out. */
static inline Workspace *plan_screen_stored(const View *view) {
    return ((const PlanScreen *)view)->stored;
}

/* What to draw: the running solve's best plan, or else the stored one. NULL if there is nothing to
 * plan yet. Valid until the next draw or dialog. */
const Workspace *plan_screen_shown(const Ui *ui, const PlanScreen *screen);
/* Takes the header off the area and returns plan_screen_shown. If that is NULL it has filled the
 * area with what to do next. */
const Workspace *plan_screen_draw_header(Ui *ui, PlanScreen *screen, Rect *area);
/* Takes a line off the area that names the screen's views and marks the current one. `names` ends
 * with NULL; `note` goes on the right. */
void plan_screen_draw_views(const char *const *names, int current, const char *note, Rect *area);
/* The same for a planner's screen, whose view actions then go through these names. */
void plan_screen_draw_modes(PlanScreen *screen, const char *const *names, const char *note,
                            Rect *area);

/* Starts a solve that keeps what has begun by this time; with "" it plans the whole day. */
void plan_screen_solve_from(Ui *ui, View *view, const char *time);

/* For `offered`: it shows the usual week, or has no dated ones. */
bool plan_screen_is_undated(const Ui *ui, const View *view);
/* For `offered`, each adding to the one before: there is something to plan; the role may change the
 * plan; no solve is about to replace it; and there is one. */
bool plan_screen_is_ready(const Ui *ui, const View *view);
bool plan_screen_can_solve(const Ui *ui, const View *view);
bool plan_screen_can_edit(const Ui *ui, const View *view);
bool plan_screen_can_edit_plan(const Ui *ui, const View *view);
