/* Where each dated week stands: what the strip of weeks and `echoplan weeks` show. */
#pragma once

#include "app/rota/dated.h"
#include "io/report.h"

typedef enum {
    WEEK_AS_USUAL,       /* the calendar does nothing to it, and it is not published yet */
    WEEK_NEEDS_PLANNING, /* it differs from the usual week, or from what its draft was made for */
    WEEK_DRAFT,
    WEEK_SHORT, /* planned, and published or not, but it misses a minimum */
    WEEK_PUBLISHED,
    WEEK_NEEDS_REPAIR,
} WeekState;

/* "as usual", "needs planning" and so on, in the order of WeekState; then NULL. */
extern const char *const week_state_names[];

/* The places that a week's plan has for one row of demand. */
typedef struct {
    const char *type;
    const char *inpatient_at; /* "" for outpatients */
    int asked, places;
} WeekPlaces;

typedef struct {
    Date first;
    WeekState state;
    bool published, drafted;
    int echoes,
        asked;   /* in its draft, or else as published, or else in the usual week less the absent */
    int changes; /* see echo_changes */
    int blocked; /* published shifts that need a repair */
    Label calendar; /* "Hana, Ben away; 4 shifts closed; 1 extra list" */
    Label trouble;  /* the first thing that is short or broken, as a sentence; or empty */
    WeekPlaces *places;
    int place_count;
} WeekSummary;

typedef struct {
    WeekSummary *items;
    int count;
} WeekSummaries;

/* So many weeks, from the one that holds the date. Any role may ask. */
bool week_states_load(const App *app, Date from, int count, Arena *arena, WeekSummaries *weeks,
                      Error *error);
WeekSummary week_summarise(const RotaData *data, Date first, Arena *arena);
/* Whether the usual week's plan will do for it as it is. */
bool week_is_as_usual(const RotaData *data, const DatedWeek *week);
/* As WeekSummary.calendar. */
Label week_calendar_label(const RotaData *data, const DatedWeek *week);
void week_states_report(const WeekSummaries *weeks, Report *report);

/* The usual length of a run of weeks to look at or to plan: a quarter. */
enum { WEEKS_LISTED = 13 };

#define WEEKS_FIELDS                                                                               \
    {"from", FIELD_DATE, .optional = true, .empty_means = "this week",                             \
     .help = "A day of the first week."},                                                          \
    {                                                                                              \
        "weeks", FIELD_INTEGER, .min = 1, .max = 260, .fallback = "13", .help = "How many weeks."  \
    }

/* A page, with WEEKS_FIELDS: each person's weekends, nights and changes, against their fair share.
 */
bool week_shares_page(const App *app, const Record *options, Report *report, Error *error);
