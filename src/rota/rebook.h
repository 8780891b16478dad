/* New places for the patients whom a change to the timetable has displaced. */
#pragma once

#include "rota/timetable.h"

/* Gives each the free place nearest to their old one, the most urgent first. One who would then
 * miss their deadline takes the place of someone less urgent. */
void rebook_displaced(Timetable *timetable);
