/* The Radiology screen, and what its files share. */
#pragma once

#include "radiology/simulate.h"
#include "screens/plan/day_chart.h"

/* The views, and the kinds of row. */
enum { RADIOLOGY_ALL, RADIOLOGY_DEVICES, RADIOLOGY_PATIENTS };

typedef struct {
    DayScreen day;            /* its items are exams */
    RadiologyOutlook outlook; /* of the stored plan: too slow to work out for each draw */
} RadiologyScreen;

extern const ViewType radiology_view;
extern const Action radiology_change_actions[];

void radiology_cancel_patient(Ui *ui, View *view);

/* What one draw works from. */
typedef struct {
    DayChart chart;
    const RadiologyProblem *problem;
    const RadiologyPlan *plan;
    const RadiologyOutlook *outlook; /* NULL while a solve keeps changing the plan */
} RadiologyFrame;

/* Adds the rows of the screen's view to the chart. */
void radiology_fill_chart(RadiologyFrame *frame);
/* The selected patient's visit, or else the selected device's day. */
void radiology_draw_panel(const RadiologyFrame *frame, Rect area);
