/* The clinic week's screen. The clinics_*.c files draw its four views and change its plan. */
#pragma once

#include "clinics/edits.h"
#include "screens/plan/plan_screen.h"
#include "widgets/grid.h"

typedef enum {
    CLINICS_SESSIONS,
    CLINICS_PEOPLE,
    CLINICS_ROOMS,
    CLINICS_GOALS,
    CLINICS_MODE_COUNT
} ClinicsMode;

typedef struct {
    PlanScreen screen;

    Grid grids[CLINICS_MODE_COUNT];
    /* Under the cursor at the last draw, numbered as in plan_screen_shown. Without a clinic it is
     * not on a cell of the roster. */
    RosterPart cursor;
} ClinicsScreen;

extern const ViewType clinics_view, clinics_weights_view;
extern const Action clinics_change_actions[], clinics_more_change_actions[];

/* For `offered`: the week has no shifts yet, and the role may add them. */
bool clinics_lack_shifts(const Ui *ui, const View *view);

/* What one draw works from. It lives in ui->frame. */
typedef struct {
    ClinicsScreen *screen;
    Arena *arena;
    const Workspace *space;
    const ClinicProblem *problem;
    const ClinicPlan *plan;
    ClinicTotals totals;
    ShiftSet
        *changed; /* by physician: the assignments that they did not have before the last solve */
} ClinicsFrame;

/* Each returns the widget that has the cursor. */
Widget *clinics_draw_sessions(const ClinicsFrame *frame, Rect area);
Widget *clinics_draw_people(const ClinicsFrame *frame, Rect area);
Widget *clinics_draw_rooms(const ClinicsFrame *frame, Rect area);
Widget *clinics_draw_goals(const ClinicsFrame *frame, Rect area);

/* In the people view, where each clinic's row is followed by its physicians'. */
int clinics_people_row(const ClinicProblem *problem, int physician);
