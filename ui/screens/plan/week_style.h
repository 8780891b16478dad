/* How the state of a dated week looks, in the roster's header and its strip of weeks. */
#pragma once

#include "app/rota/week_states.h"
#include "canvas.h"

Colour week_style_colour(WeekState state);
/* A short word or a tick, for the strip. */
Label week_style_mark(WeekState state);
/* Adds the state and what sets the week apart to the line. */
void week_style_draw_state(const WeekSummary *week, Rect *line);
/* Takes a row off the area if the week needs attention. */
void week_style_draw_advice(const WeekSummary *week, bool is_chief, Rect *area);
