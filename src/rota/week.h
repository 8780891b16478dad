/* One dated week of the echo department: the usual problem with the calendar applied, and its plan.
 * The search, the checker and the hand edits then treat it like any other. */
#pragma once

#include "echo/week.h"
#include "rota/draft.h"
#include "rota/timetable.h"

/* What dated weeks are made from. */
typedef struct {
    const EchoProblem *problem; /* the usual week */
    const EchoPlan *plan;
    const bool *listed; /* by its slots: the roster has a row for it */
    const bool *typed;  /* by its slots */
    uint64_t inputs;    /* the fingerprint of its data */
    Timetable
        *timetable; /* with the calendar, and the weeks on either side of those to be opened */
    Drafts drafts;
    Date doomed_week; /* about to be published anew, so that nobody need keep clear of it; or
                         NO_DATE */
} Rota;

/* Where a week's plan comes from. */
typedef enum {
    FROM_USUAL,     /* without whoever is away, and with what was agreed by hand */
    FROM_PUBLISHED, /* as it stands, even where that can no longer be worked */
    FROM_DRAFT,
} WeekSource;

/* In place of a specialist's number, where NONE is a post that is pinned empty. */
enum { NOT_PINNED = -2 };

typedef struct DatedWeek {
    Date first;
    EchoProblem *problem;
    EchoWeek *terms;
    EchoPlan *plan;
    bool *typed; /* by slot */
    WeekSource source;
    uint64_t calendar; /* see calendar_fingerprint */
    bool differs;      /* the calendar does something to it */
    uint64_t inputs;   /* changes with anything that a draft of it depends on */

    Date published_from; /* its first published day, or NO_DATE */
    Assignment *
        *published; /* by post, or NULL; stale once assignments are added to the timetable */
    int *inherited; /* by post: the pin that it has unless a draft says otherwise */
    bool *agreed;   /* by post: its pin is this week's own, and is published with it */
} DatedWeek;

/* Takes the plan from the source that is asked for or, if the week lacks that, from the next one up
 * the list. `first` is the first day of a week. */
DatedWeek *week_open(const Rota *rota, Date first, WeekSource source, Arena *arena);
/* Raises the demand rows, where they would not hold the plan's echoes. */
void week_allow_counts(DatedWeek *week, const EchoPlan *plan);
/* Changes with the pins. */
uint64_t week_pin_fingerprint(const EchoProblem *problem);
/* Changes with who works where, their echoes, and the hours of the labs. */
uint64_t week_plan_fingerprint(const EchoProblem *problem, const EchoPlan *plan);

/* The assignment's slot; NONE if the lab is not open then. */
int week_slot_of(const EchoProblem *problem, const Assignment *assignment);
/* Its role there, which may be LEAD; false if no team has that role any more. */
bool week_role_of(const EchoProblem *problem, const Assignment *assignment, int *role);

/* week_published.c: the parts of week_open that read the timetable. */

/* Keeps people out of the slots that conflict with their work in the weeks beside it, or in a
 * clinic. */
void week_keep_clear(const Rota *rota, DatedWeek *week, Arena *arena);
/* If the week is published: makes that the baseline, with its patients as promises. */
void week_read_published(const Rota *rota, DatedWeek *week, Arena *arena);
