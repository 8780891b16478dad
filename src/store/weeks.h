/* The calendar, drafts and what is noted of published weeks, to and from the database. Writes
 * belong inside an action. */
#pragma once

#include "rota/calendar.h"
#include "rota/draft.h"
#include "store/store.h"

/* All that reaches `from` or a later day. */
bool calendar_load(Store *store, Date from, Arena *arena, RotaCalendar *calendar, Error *error);

/* Of the weeks that begin on these dates. */
bool drafts_load(Store *store, Date from, Date to, Arena *arena, Drafts *drafts, Error *error);
bool draft_save(Store *store, const Draft *draft, Error *error);
bool draft_delete(Store *store, Date week, Error *error);

/* How a published week came about. */
typedef enum { ORIGIN_COPY, ORIGIN_AMENDED, ORIGIN_DRAFT } WeekOrigin;

typedef struct {
    Date week;
    WeekOrigin origin;
    uint64_t usual_plan, calendar; /* their fingerprints when it was published */
} PublishedWeek;

typedef struct {
    PublishedWeek *items;
    int count;
} PublishedWeeks;

/* Weeks that format 1 published are not among them. */
bool published_weeks_load(Store *store, Date from, Date to, Arena *arena, PublishedWeeks *weeks,
                          Error *error);
/* NULL if it is not there. */
const PublishedWeek *published_weeks_find(const PublishedWeeks *weeks, Date week);
bool published_week_save(Store *store, const PublishedWeek *week, Error *error);

/* Notes today's contract for those who work in a published week: for all of them once it has been
 * planned under that contract, and otherwise only for newcomers. A past week keeps what it has. */
bool contracts_note(Store *store, Date week, bool planned, Date today, Error *error);
/* After contracts have changed: notes the new ones for the coming weeks that keep within them. */
bool contracts_follow(Store *store, Date today, Error *error);

typedef struct {
    Date week;
    int min_minutes, max_minutes, max_overtime;
} WeekContract;

typedef struct {
    WeekContract *items;
    int count;
} WeekContracts;

/* Of a person's published weeks that ended before today. */
bool past_contracts_load(Store *store, const char *person, Date today, Arena *arena,
                         WeekContracts *contracts, Error *error);
