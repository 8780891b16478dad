#include "store/places.h"

#include "base/number.h"
#include "store/place_sql.h"

#define IS_BLOCKED "EXISTS (SELECT 1 FROM blocked_shifts WHERE id = s.id)"
#define IS_UNHELPED "EXISTS (SELECT 1 FROM unhelped_places WHERE id = p.id)"

Place place_from_row(const Query *query) {
    return (Place){.id = sql_id(query, 0),
                   .starts = sql_int(query, 1),
                   .ends = sql_int(query, 2),
                   .type = sql_text(query, 3),
                   .inpatient = sql_int(query, 4),
                   .taken = sql_int(query, 5),
                   .hospital = sql_text(query, 6),
                   .lab = sql_text(query, 7),
                   .specialist = sql_text(query, 8)};
}

/* SQL only narrows the search down; place_suits has the rules. */
#define MAY_SUIT                                                                                   \
    "WHERE p.state = 'free' AND p.echo_type = ?1 AND p.starts >= ?2 AND p.starts < ?3 "            \
    "AND p.inpatient >= ?6 AND coalesce(s.hospital = ?4, 1) AND coalesce(s.person = ?5, 1) "       \
    "AND NOT " IS_BLOCKED " AND NOT " IS_UNHELPED
#define FREE_PLACES                                                                                \
    "SELECT " PLACE_COLUMNS " FROM published_places AS p INDEXED BY places_free "                  \
    "CROSS JOIN published_shifts AS s ON s.id = p.shift " MAY_SUIT

/* The index of free places gives the first few at once. All those of one hospital or specialist
 * are found sooner from their shifts. */
static const char *search_sql(const PlaceSearch *search) {
    const Wishes *wishes = &search->wishes;
    if (search->backwards)
        return FREE_PLACES " ORDER BY p.starts DESC";
    if (search->limit == 1 || !(*wishes->hospital || *wishes->inpatient_at || *wishes->specialist))
        return FREE_PLACES " ORDER BY p.starts, p.id";
    return "SELECT " PLACE_COLUMNS " " FROM_SHIFTS MAY_SUIT
           " AND s.date >= date(?2 * 60, 'unixepoch', '-2 days') AND s.date <= date(?3 * 60, "
           "'unixepoch') ORDER BY p.starts, p.id";
}

bool places_search(Store *store, const PlaceSearch *search, Arena *arena, Places *places,
                   Error *error) {
    const Wishes *wishes = &search->wishes;
    const Minute now = search->rules.now;
    *places = (Places){0};
    Query query =
        sql_query(store, search_sql(search), "siitti", wishes->type,
                  wishes->from == NO_DATE ? now : int_max(now, minute_of(wishes->from, 0)),
                  wishes->to == NO_DATE ? INT_MAX : minute_of(wishes->to + 1, 0),
                  *wishes->inpatient_at ? wishes->inpatient_at : wishes->hospital,
                  wishes->specialist, *wishes->inpatient_at != '\0');
    while (places->count < search->limit && sql_next(&query)) {
        const Place place = place_from_row(&query);
        if (place_suits(&place, wishes, &search->rules) &&
            !bookings_clash(&search->busy, &place, &search->rules))
            *APPEND(arena, places->items, places->count) = place_keep(arena, place);
    }
    return sql_finish(&query, error);
}

bool places_count(Store *store, Date from, Date to, Minute now, Arena *arena, PlaceCounts *counts,
                  Error *error) {
    *counts = (PlaceCounts){0};
    Query query = sql_query(
        store,
        "WITH s AS MATERIALIZED (SELECT id, date, hospital, " IS_BLOCKED " AS blocked "
        " FROM published_shifts AS s WHERE date BETWEEN ?1 AND ?2) "
        "SELECT date, echo_type, hospital, inpatient, count(*), "
        "sum(state = 'free' AND starts >= ?3 AND NOT blocked AND NOT " IS_UNHELPED ") "
        "FROM s CROSS JOIN published_places AS p ON p.shift = s.id WHERE state <> 'withdrawn' "
        "GROUP BY 1, 2, 3, 4",
        "DDi", from, to, now);
    while (sql_next(&query))
        *APPEND(arena, counts->items, counts->count) =
            (PlaceCount){sql_date(&query, 0),
                         arena_copy(arena, sql_text(&query, 1)),
                         arena_copy(arena, sql_text(&query, 2)),
                         sql_int(&query, 3),
                         sql_int(&query, 4),
                         sql_int(&query, 5)};
    return sql_finish(&query, error);
}
