#include "store/holds.h"

#include "store/sql.h"

/* All of it is read from the index places_by_type. */
#define THE_DAYS_PLACES                                                                            \
    "FROM published_places INDEXED BY places_by_type WHERE echo_type = ?1 AND starts >= ?2 AND "   \
    "starts < ?2 + 1440 AND NOT inpatient "

Holds holds_new(Store *store, const Priorities *priorities, const char *type, Date today) {
    return (Holds){store, priorities, type, today, .monday = NO_DATE, .day = NO_DATE};
}

static bool count_week(Holds *holds, Date monday, Error *error) {
    holds->monday = monday;
    for (int day = 0; day < DAYS_PER_WEEK; day++) {
        int64_t planned;
        if (!sql_value(holds->store, &planned, error,
                       "SELECT count(*) " THE_DAYS_PLACES "AND state IN ('free', 'taken')", "si",
                       holds->type, minute_of(monday + day, 0)))
            return false;
        holds->planned[day] = (int)planned;
    }
    return true;
}

static bool count_day(Holds *holds, DayPlaces *day, Error *error) {
    const Date monday = date_week_start(day->date, 0);
    if (monday != holds->monday && !count_week(holds, monday, error))
        return false;
    day->planned = holds->planned[day->date - monday];
    for (Date earlier = monday; earlier < day->date; earlier++)
        day->planned_before += holds->planned[earlier - monday];
    Query query = sql_query(holds->store,
                            "SELECT urgency, count(*) " THE_DAYS_PLACES
                            "AND state = 'taken' AND urgency BETWEEN 2 AND ?3 GROUP BY 1",
                            "sii", holds->type, minute_of(day->date, 0), MOST_URGENT);
    while (sql_next(&query))
        day->taken[sql_int(&query, 0)] = sql_int(&query, 1);
    return sql_finish(&query, error);
}

static bool look_at_day(Holds *holds, Date date, Error *error) {
    DayPlaces day = {date};
    if (!count_day(holds, &day, error))
        return false;
    holds->day = date;
    int kept[MOST_URGENT];
    for (int urgency = 1; urgency < MOST_URGENT; urgency++) {
        kept[urgency] = priorities_places_kept(holds->priorities, &day, urgency, holds->today);
        holds->first_kept[urgency].starts = INT_MAX;
    }
    Query query = sql_query(holds->store,
                            "SELECT starts, id " THE_DAYS_PLACES
                            "AND state = 'free' ORDER BY starts DESC, id DESC LIMIT ?3",
                            "sii", holds->type, minute_of(date, 0), kept[1]);
    for (int from_last = 0; sql_next(&query); from_last++) {
        for (int urgency = 1; urgency < MOST_URGENT && from_last < kept[urgency]; urgency++) {
            holds->first_kept[urgency].starts = sql_int(&query, 0);
            holds->first_kept[urgency].id = sql_id(&query, 1);
        }
    }
    return sql_finish(&query, error);
}

bool holds_mark(Holds *holds, Place *place, Error *error) {
    if (place->inpatient || !priorities_hold_places(holds->priorities))
        return true;
    const Date date = minute_date(place->starts);
    if (date != holds->day && !look_at_day(holds, date, error))
        return false;
    for (int urgency = 1; urgency < MOST_URGENT; urgency++) {
        const Minute first = holds->first_kept[urgency].starts;
        if (place->starts > first ||
            (place->starts == first && place->id >= holds->first_kept[urgency].id))
            place->held_for = urgency + 1;
    }
    return true;
}
