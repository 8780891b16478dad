/* The roster's strip of weeks, and what can be done with the dated week that it shows. */
#pragma once

#include "app/rota/week_states.h"
#include "ui.h"

/* Starts as {0}. */
typedef struct {
    Arena arena;
    WeekSummaries weeks; /* those in sight */
    Date this_week;
} WeekStrip;

void strip_load(Ui *ui, WeekStrip *strip);
/* Takes a row off the area. */
void strip_draw(const Ui *ui, const WeekStrip *strip, Rect *area);

/* Each can be an action's `run`, on the roster. */
void weeks_show_next(Ui *ui, View *view);
void weeks_show_previous(Ui *ui, View *view);
void weeks_choose(Ui *ui, View *view);
void weeks_plan_all(Ui *ui, View *view);
void weeks_drop_draft(Ui *ui, View *view);
void weeks_show_shares(Ui *ui, View *view);
/* For `offered`. */
bool weeks_shows_a_draft(const Ui *ui, const View *view);
