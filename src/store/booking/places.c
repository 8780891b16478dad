#include "store/booking/places.h"

#include "base/number.h"
#include "store/booking/holds.h"
#include "store/booking/place_sql.h"
#include "store/booking/referrals.h"
#include "store/clock.h"

#define IS_UNHELPED "EXISTS (SELECT 1 FROM unhelped_places WHERE id = p.id)"
/* Although its shift stands. */
#define IS_WITHHELD "(" IS_UNHELPED " OR " IS_SKIPPED ")"

Place place_from_row(const Query *query) {
    return (Place){.id = sql_id(query, 0),
                   .starts = sql_int(query, 1),
                   .ends = sql_int(query, 2),
                   .type = sql_text(query, 3),
                   .inpatient = sql_int(query, 4),
                   .taken = sql_int(query, 5),
                   .hospital = sql_text(query, 6),
                   .lab = sql_text(query, 7),
                   .specialist = sql_text(query, 8),
                   .overbooked = sql_int(query, 9)};
}

/* SQL only narrows the search down; place_suits has the rules. The shift's id follows the place. */
#define SELECT_FREE "SELECT " PLACE_COLUMNS ", s.id "
#define MAY_SUIT                                                                                   \
    "WHERE p.state = 'free' AND p.echo_type = ?1 AND p.starts >= ?2 AND p.starts < ?3 "            \
    "AND (p.inpatient OR p.starts < ?6) AND coalesce(s.hospital = ?4, 1) "                         \
    "AND coalesce(s.person = ?5, 1) AND NOT " IS_SKIPPED
#define FREE_PLACES                                                                                \
    SELECT_FREE "FROM published_places AS p INDEXED BY places_by_type "                            \
                "CROSS JOIN published_shifts AS s ON s.id = p.shift " MAY_SUIT
#define EARLIEST_FIRST " ORDER BY p.starts, p.inpatient, p.id"

/* What a search for one echo type learns on its way. */
typedef struct {
    Holds holds;
    Arena arena;
    Index stands; /* from a shift's id to whether it can be worked, with this echo */
} SearchMemory;

/* Whether the place in the query's row is offered. It is costly to ask, and the same for all of a
 * shift's places of one type. */
static bool is_offered(SearchMemory *memory, const Query *query, bool *offered, Error *error) {
    const char *shift = sql_text(query, PLACE_COLUMN_COUNT);
    int64_t stands = index_get(&memory->stands, shift);
    if (stands == NONE) {
        if (!sql_value(query->store, &stands, error,
                       "SELECT NOT " IS_BLOCKED " AND NOT " IS_UNHELPED
                       " FROM published_places AS p "
                       "CROSS JOIN published_shifts AS s ON s.id = p.shift WHERE p.id = ?",
                       "l", sql_id(query, 0)))
            return false;
        index_put(&memory->stands, &memory->arena, arena_copy(&memory->arena, shift), (int)stands);
    }
    *offered = stands != 0;
    return true;
}

/* The index by type gives the first few at once. All those of one hospital or specialist
 * are found sooner from their shifts. */
static const char *search_sql(const PlaceSearch *search) {
    const Wishes *wishes = &search->wishes;
    if (search->backwards)
        return FREE_PLACES " ORDER BY p.starts DESC";
    if (search->limit == 1 || !(*wishes->hospital || *wishes->inpatient_at || *wishes->specialist))
        return FREE_PLACES EARLIEST_FIRST;
    return SELECT_FREE FROM_SHIFTS MAY_SUIT
        " AND s.date >= date(?2 * 60, 'unixepoch', '-2 days') AND s.date <= date(?3 * 60, "
        "'unixepoch')" EARLIEST_FIRST;
}

/* Adds the places between two times. The held places are the last of their day, so on meeting one
 * it stops and moves `from` on to the next day; otherwise `from` becomes `to`. */
static bool search_span(Store *store, const PlaceSearch *search, SearchMemory *memory, Minute *from,
                        Minute to, Arena *arena, Places *places, Error *error) {
    const Wishes *wishes = &search->wishes;
    const bool inpatient = *wishes->inpatient_at;
    Query query = sql_query(store, search_sql(search), "siitti", wishes->type, *from, to,
                            inpatient ? wishes->inpatient_at : wishes->hospital, wishes->specialist,
                            inpatient ? search->rules.lapsed_before : INT_MAX);
    bool fine = true;
    *from = to;
    while (fine && places->count < search->limit && sql_next(&query)) {
        Place place = place_from_row(&query);
        fine = inpatient || holds_mark(&memory->holds, &place, error);
        if (place.held_for > wishes->urgency && !search->backwards &&
            place.starts >= search->rules.released_before) {
            *from = minute_of(minute_date(place.starts) + 1, 0);
            break;
        }
        bool offered = false;
        if (fine && place_suits(&place, wishes, &search->rules) &&
            !bookings_clash(&search->busy, &place, &search->rules))
            fine = is_offered(memory, &query, &offered, error);
        if (offered)
            *APPEND(arena, places->items, places->count) = place_keep(arena, place);
    }
    return sql_finish(&query, error) && fine;
}

bool places_search(Store *store, const PlaceSearch *search, Arena *arena, Places *places,
                   Error *error) {
    const Wishes *wishes = &search->wishes;
    const Minute now = search->rules.now,
                 to = wishes->to == NO_DATE ? INT_MAX : minute_of(wishes->to + 1, 0);
    Minute from = int_max(now, minute_of(wishes_first_day(wishes, minute_date(now)), 0));
    SearchMemory memory = {holds_new(store, &search->priorities, wishes->type, minute_date(now))};
    bool searched = true;
    *places = (Places){0};
    while (searched && from < to) {
        if (!*wishes->inpatient_at && from >= search->rules.released_before)
            searched = holds_skip_days(&memory.holds, wishes->urgency, &from, to, error);
        searched = searched && search_span(store, search, &memory, &from, to, arena, places, error);
    }
    arena_free(&memory.arena);
    return searched;
}

bool places_add_free(Store *store, const char *type, const Priorities *priorities, Minute now,
                     Arena *arena, Places *places, Error *error) {
    SearchMemory memory = {holds_new(store, priorities, type, minute_date(now))};
    Query query =
        sql_query(store, FREE_PLACES EARLIEST_FIRST, "siitti", type, now, INT_MAX, "", "", INT_MAX);
    bool fine = true;
    while (fine && sql_next(&query)) {
        Place place = place_from_row(&query);
        bool offered = false;
        fine = holds_mark(&memory.holds, &place, error) &&
               is_offered(&memory, &query, &offered, error);
        if (offered)
            *APPEND(arena, places->items, places->count) = place_keep(arena, place);
    }
    arena_free(&memory.arena);
    return sql_finish(&query, error) && fine;
}

bool places_last_day(Store *store, Date *last, Error *error) {
    Query query =
        sql_query(store, "SELECT max(date) FROM published_shifts WHERE planner = 'echo'", "");
    *last = sql_next(&query) ? sql_date(&query, 0) : NO_DATE;
    return sql_finish(&query, error);
}

/* A list that has the echo already has the equipment, the skill and the team for it. */
bool places_after_lists(Store *store, const PlaceSearch *search, Arena *arena, Places *places,
                        Error *error) {
    const Wishes *wishes = &search->wishes;
    const Date first = wishes_first_day(wishes, minute_date(search->rules.now));
    Query query =
        sql_query(store,
                  "SELECT * FROM (SELECT 0, last AS starts, last + minutes AS ends, ?1, ?5, 0, "
                  "hospital, lab, person, 0, date FROM ("
                  " SELECT s.date, s.hospital, s.lab, s.person, max(p.ends - p.starts) AS minutes, "
                  "  (SELECT max(ends) FROM published_places WHERE shift = s.id AND state <> "
                  "'withdrawn') AS last " FROM_SHIFTS
                  " WHERE s.date BETWEEN ?2 AND ?3 AND p.echo_type = ?1 AND p.state <> 'withdrawn' "
                  "  AND coalesce(s.hospital = ?4, 1) AND NOT " IS_BLOCKED " AND NOT " IS_UNHELPED
                  " GROUP BY s.id)) AS n "
                  "WHERE NOT clock_skips((SELECT time_zone FROM hospitals WHERE hospital = "
                  "n.hospital), n.starts, n.ends) "
                  "AND NOT EXISTS (SELECT 1 FROM published_shifts AS o "
                  " WHERE o.date BETWEEN n.date AND date(n.date, '+1 day') AND (o.lab = n.lab OR "
                  "o.person = n.person) "
                  " AND unixepoch(o.date) / 60 + o.start BETWEEN n.starts AND n.ends - 1) ORDER BY "
                  "starts, lab",
                  "sDDti", wishes->type, first - 1, wishes->to,
                  *wishes->inpatient_at ? wishes->inpatient_at : wishes->hospital,
                  *wishes->inpatient_at != '\0');
    *places = (Places){0};
    while (places->count < search->limit && sql_next(&query)) {
        Place place = place_from_row(&query);
        if (!place_suits(&place, wishes, &search->rules) ||
            bookings_clash(&search->busy, &place, &search->rules))
            continue;
        place.overbooked = true;
        *APPEND(arena, places->items, places->count) = place_keep(arena, place);
    }
    return sql_finish(&query, error);
}

bool place_add_overbooked(Store *store, Place *place, Error *error) {
    const Date day = minute_date(place->starts);
    return sql_value(store, &place->id, error,
                     "INSERT INTO published_places (shift, starts, ends, echo_type, inpatient, "
                     "state, overbooked) "
                     "SELECT s.id, ?1, ?2, ?3, ?4, 'free', 1 " FROM_SHIFTS
                     "WHERE s.date BETWEEN ?5 AND ?6 AND s.lab = ?7 AND p.ends = ?1 AND p.state <> "
                     "'withdrawn' RETURNING id",
                     "iisiDDs", place->starts, place->ends, place->type, place->inpatient, day - 1,
                     day, place->lab);
}

bool places_mark_held(Store *store, Place *const *places, int count, Date today, Error *error) {
    Arena scratch = {0};
    Priorities priorities;
    Index types = {0};
    Holds *holds = NULL;
    int type_count = 0;
    bool marked = priorities_load(store, &scratch, &priorities, error);
    for (int at = 0; marked && at < count; at++) {
        const char *type = places[at]->type;
        if (index_get(&types, type) == NONE) {
            index_put(&types, &scratch, type, type_count);
            *APPEND(&scratch, holds, type_count) = holds_new(store, &priorities, type, today);
        }
        marked = holds_mark(&holds[index_get(&types, type)], places[at], error);
    }
    arena_free(&scratch);
    return marked;
}

bool place_needs_repair(Store *store, const Place *place, bool *needs, Error *error) {
    int64_t value;
    const bool asked =
        sql_value(store, &value, error,
                  "SELECT " IS_BLOCKED " OR " IS_WITHHELD " FROM published_places AS p "
                  "CROSS JOIN published_shifts AS s ON s.id = p.shift WHERE p.id = ?",
                  "l", place->id);
    *needs = value != 0;
    return asked;
}

bool places_count(Store *store, Date from, Date to, Minute now, Arena *arena, PlaceCounts *counts,
                  Error *error) {
    *counts = (PlaceCounts){0};
    Query query = sql_query(
        store,
        "WITH s AS MATERIALIZED (SELECT id, hospital, "
        " iif(EXISTS (SELECT 1 FROM published_places WHERE shift = s.id AND state = "
        "'free'), " IS_BLOCKED ", 0) AS blocked "
        " FROM published_shifts AS s WHERE date BETWEEN date(?1, '-1 day') AND ?2) "
        "SELECT starts / 1440, echo_type, hospital, inpatient, count(*), "
        "sum(iif(state = 'free' AND starts >= ?3 AND NOT blocked, NOT " IS_WITHHELD ", 0)) "
        "FROM s CROSS JOIN published_places AS p ON p.shift = s.id WHERE state <> 'withdrawn' "
        "AND +starts BETWEEN ?4 AND ?5 GROUP BY 1, 2, 3, 4",
        "DDiii", from, to, now, minute_of(from, 0), minute_of(to + 1, 0) - 1);
    while (sql_next(&query))
        *APPEND(arena, counts->items, counts->count) =
            (PlaceCount){sql_int(&query, 0),
                         arena_copy(arena, sql_text(&query, 1)),
                         arena_copy(arena, sql_text(&query, 2)),
                         sql_int(&query, 3),
                         sql_int(&query, 4),
                         sql_int(&query, 5)};
    return sql_finish(&query, error);
}
