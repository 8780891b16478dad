/* Wording what a revised timetable changes. */
#pragma once

#include "io/report.h"
#include "rota/week.h"

/* These return how many they list. A first publication is not a change. `other_reason` is given
 * for a shift that is not blocked. */
int proposal_list_shifts(const Timetable *timetable, const char *other_reason, Report *report);
int proposal_list_patients(const Timetable *timetable, Report *report);
/* The patients whom that would list. */
int proposal_count_moves(const Timetable *timetable);
/* A paragraph for each line, under the heading; nothing if there are none. */
void proposal_add_section(Report *report, const char *heading, const Lines *lines);

/* A post that the usual week staffs, and that its copy leaves empty. */
typedef struct {
    Minute starts;
    const char *where, *who;
} LostShift;

/* What copies of the usual week lose. Starts with only its arena. */
typedef struct {
    Arena *arena;
    LostShift *items;
    int count;
    int closed; /* staffed lab-shifts */
} Gaps;

/* From the day `from` on. Whoever works in another's place goes to `substitutes`. */
void gaps_add_week(Gaps *gaps, const Rota *rota, const DatedWeek *week, Date from,
                   Lines *substitutes);
void gaps_report(const Gaps *gaps, Report *report);
