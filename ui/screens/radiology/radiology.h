/* The Radiology screen, and what its files share. It is a plain DayScreen whose items are exams. */
#pragma once

#include "radiology/plan.h"
#include "screens/plan/day_chart.h"

/* The views, and the kinds of row. */
enum { RADIOLOGY_ALL, RADIOLOGY_DEVICES, RADIOLOGY_PATIENTS };

extern const ViewType radiology_view;
extern const Action radiology_change_actions[];

void radiology_cancel_patient(Ui *ui, View *view);

/* What one draw works from. */
typedef struct {
    DayChart chart;
    const RadiologyProblem *problem;
    const RadiologyPlan *plan;
} RadiologyFrame;

/* Adds the rows of the screen's view to the chart. */
void radiology_fill_chart(RadiologyFrame *frame);
/* The selected patient's visit, or else the selected device's day. */
void radiology_draw_panel(const RadiologyFrame *frame, Rect area);
