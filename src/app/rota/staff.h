/* One person's published shifts: as a list, against their contract, and as a calendar. */
#pragma once

#include "app/app.h"
#include "io/report.h"
#include "store/timetables.h"
#include "store/weeks.h"

/* Starts as {0}. */
typedef struct {
    Arena arena;
    const char *person;
    Date from, to;                /* what was asked for */
    Date first_week;              /* the first day of the week that holds `from` */
    PersonalShifts shifts;        /* of whole weeks, so that totals are true */
    int min_minutes, max_minutes; /* a specialist's week; the maximum is NONE for others */
    int max_overtime;
    int contract_shifts; /* a physician's week, or NONE */
    WeekContracts past;  /* under which a specialist worked the weeks that are over */
} Schedule;

/* The name may be in any letter case. NO_DATE is today as `from`, and the last published day as
 * `to`. */
bool schedule_load(const App *app, const char *name, Date from, Date to, Schedule *schedule,
                   Error *error);
void schedule_free(Schedule *schedule);

/* For a week: "16h-28h", "up to 28h" or "6 shifts". Empty if the person has none. */
Label schedule_contract(const Schedule *schedule);
/* "6 shifts, 24h (contract 16h-28h), overtime 12 min (limit 1h), 58 echoes" */
Label schedule_week_totals(const Schedule *schedule, Date first_day);
/* The shifts from `from` to `to`. */
PersonalShifts schedule_asked_for(const Schedule *schedule);

typedef enum {
    SHIFT_DATE,
    SHIFT_HOURS,
    SHIFT_HOSPITAL,
    SHIFT_PLACE,
    SHIFT_OVERTIME,
    SHIFT_ECHOES,
    SHIFT_CHANGE, /* since the first publication: "added", "cancelled", "was North 2", or "" */
    SHIFT_FACT_COUNT
} ShiftFact;

Label shift_fact(const PersonalShift *shift, ShiftFact fact);
/* "Planned: 3 TOE. With Mina (nurse)." */
Label shift_remark(const PersonalShift *shift);

typedef struct {
    ShiftFact fact;
    const char *heading;
    bool right_aligned;
} ShiftColumn;

/* Lists the columns that this person's shifts can fill, and returns how many: a physician has no
 * echoes. */
int schedule_columns(const Schedule *schedule, ShiftColumn columns[SHIFT_FACT_COUNT]);

void schedule_report(const Schedule *schedule, Report *report);
void schedule_calendar(const Schedule *schedule, Text *out);

/* Who this user last said they are; "" if they never did. It is kept in their own data folder. */
Label staff_recall(const App *app);
bool staff_remember(const App *app, const char *person, Error *error);

#define SCHEDULE_FIELDS                                                                            \
    {"from", FIELD_DATE, .optional = true, .empty_means = "today", .help = "The first day."}, {    \
        "to", FIELD_DATE, .optional = true, .empty_means = "the last published day",               \
                          .help = "The last day."                                                  \
    }
