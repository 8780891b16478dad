#include "store/booking/holds.h"

#include "base/number.h"
#include "store/sql.h"

#define OF_THE_DAY "WHERE echo_type = ?1 AND starts >= ?2 AND starts < ?2 + 1440 AND NOT inpatient "
#define THE_DAYS_PLACES "FROM published_places INDEXED BY places_by_type " OF_THE_DAY

Holds holds_new(Store *store, const Priorities *priorities, const char *type, Date today) {
    return (Holds){store, priorities, type, today, .monday = NO_DATE, .day = NO_DATE};
}

static bool count_week(Holds *holds, Date monday, Error *error) {
    holds->monday = monday;
    for (int day = 0; day < DAYS_PER_WEEK; day++) {
        Query query = sql_query(holds->store,
                                "SELECT (SELECT count(*) " THE_DAYS_PLACES "AND state = 'free'), "
                                "(SELECT count(*) " THE_DAYS_PLACES "AND state = 'taken')",
                                "si", holds->type, minute_of(monday + day, 0));
        if (sql_next(&query)) {
            holds->free[day] = sql_int(&query, 0);
            holds->planned[day] = holds->free[day] + sql_int(&query, 1);
        }
        if (!sql_finish(&query, error))
            return false;
    }
    return true;
}

static bool look_at_day(Holds *holds, Date date, Error *error) {
    const Date monday = date_week_start(date, 0);
    if (date == holds->day)
        return true;
    if (monday != holds->monday && !count_week(holds, monday, error))
        return false;
    DayPlaces day = {date, holds->planned[date - monday]};
    for (Date earlier = monday; earlier < date; earlier++)
        day.planned_before += holds->planned[earlier - monday];
    Query query =
        sql_query(holds->store,
                  "SELECT min(urgency, ?3), count(*) FROM published_places INDEXED BY "
                  "places_urgent " OF_THE_DAY "AND urgency > 1 AND state = 'taken' GROUP BY 1",
                  "sii", holds->type, minute_of(date, 0), MOST_URGENT);
    while (sql_next(&query))
        day.taken[sql_int(&query, 0)] = sql_int(&query, 1);
    holds->day = date;
    holds->located = false;
    for (int urgency = 1; urgency < MOST_URGENT; urgency++)
        holds->kept[urgency] =
            priorities_places_kept(holds->priorities, &day, urgency, holds->today);
    return sql_finish(&query, error);
}

static bool locate_kept(Holds *holds, Error *error) {
    for (int urgency = 1; urgency < MOST_URGENT; urgency++)
        holds->first_kept[urgency].starts = INT_MAX;
    Query query =
        sql_query(holds->store,
                  "SELECT starts, id " THE_DAYS_PLACES
                  "AND state = 'free' ORDER BY starts DESC, inpatient DESC, id DESC LIMIT ?3",
                  "sii", holds->type, minute_of(holds->day, 0), holds->kept[1]);
    for (int from_last = 0; sql_next(&query); from_last++) {
        for (int urgency = 1; urgency < MOST_URGENT && from_last < holds->kept[urgency];
             urgency++) {
            holds->first_kept[urgency].starts = sql_int(&query, 0);
            holds->first_kept[urgency].id = sql_id(&query, 1);
        }
    }
    holds->located = true;
    return sql_finish(&query, error);
}

bool holds_mark(Holds *holds, Place *place, Error *error) {
    if (place->inpatient || !priorities_hold_places(holds->priorities))
        return true;
    if (!look_at_day(holds, minute_date(place->starts), error) ||
        (!holds->located && !locate_kept(holds, error)))
        return false;
    for (int urgency = 1; urgency < MOST_URGENT; urgency++) {
        const Minute first = holds->first_kept[urgency].starts;
        if (place->starts > first ||
            (place->starts == first && place->id >= holds->first_kept[urgency].id))
            place->held_for = urgency + 1;
    }
    return true;
}

bool holds_skip_days(Holds *holds, int urgency, Minute *from, Minute to, Error *error) {
    while (priorities_hold_places(holds->priorities) && urgency < MOST_URGENT && *from < to) {
        int64_t next;
        if (!sql_value(holds->store, &next, error,
                       "SELECT min(starts) FROM published_places WHERE echo_type = ? AND state = "
                       "'free' AND starts >= ?",
                       "si", holds->type, *from))
            return false;
        if (!next)
            break;
        const Date day = minute_date((Minute)next);
        if (!look_at_day(holds, day, error))
            return false;
        if (holds->free[day - holds->monday] > holds->kept[int_max(urgency, 1)])
            break;
        *from = minute_of(day + 1, 0);
    }
    return true;
}
