/* The clinic goals' weights, and the pairwise answers behind them. Each change is one action. */
#pragma once

#include "app/app.h"
#include "clinics/weights.h"
#include "io/report.h"

typedef struct {
    Comparisons answers;
    bool answered;             /* any answer is stored */
    Weighing weighing;         /* what the answers give */
    double in_use[GOAL_COUNT]; /* the settings */
    double heaviest;           /* of those */
    bool overridden;           /* there are answers, but other weights are in use */
} ClinicWeights;

bool clinic_weights_load(const App *app, ClinicWeights *weights, Error *error);

/* Each stores the answers and sets the weights from them. */
bool clinic_weights_answer(const App *app, Goal goal, Goal versus, double times, Error *error);
bool clinic_weights_preset(const App *app, Preset preset, Error *error);
bool clinic_weights_apply(const App *app, Error *error);

/* "clearly more" for 5 times as much. */
const char *clinic_weights_degree(int times);
/* The weight in use as a share of the heaviest, for a bar. */
double clinic_weights_share(const ClinicWeights *weights, Goal goal);
/* Empty while the answers agree well enough. */
Label clinic_weights_warning(const ClinicWeights *weights);
void clinic_weights_report(const ClinicWeights *weights, Report *report);
