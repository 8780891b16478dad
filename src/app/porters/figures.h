/* The drawings on the porter day's printed pages. */
#pragma once

#include "app/porters/routes.h"
#include "io/report.h"

/* A row for each porter and each room in use. */
void porter_figures_add_chart(const PorterProblem *problem, const PorterPlan *plan,
                              const PorterTotals *totals, Report *report);
/* One porter's round on the site, with each place's stop numbers. Nothing without coordinates. */
void porter_figures_add_map(const PorterProblem *problem, const Itinerary *round, int porter,
                            Report *report);
