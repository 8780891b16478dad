#include "store/timetables.h"

#include "booking/tables.h"
#include "data/common.h"
#include "echo/tables.h"
#include "rota/tables.h"
#include "store/booking/bookings.h"
#include "store/booking/place_sql.h"
#include "store/datasets.h"
#include "store/weeks.h"

/* The number of a WorkKind, for a published shift or a calendar event. */
#define WORK_KIND "CASE WHEN planner = 'clinics' THEN 3 WHEN is_duty THEN 2 ELSE role NOT NULL END"

bool booking_rules_load(Store *store, Moment now, BookingRules *rules, Error *error) {
    Arena scratch = {0};
    Record settings = record_new(&scratch, fields_join(&scratch, echo_settings, booking_settings));
    const bool loaded = settings_load(store, &settings, error);
    *rules = (BookingRules){minute_at(now), INT_MIN, record_int(&settings, "travel_minutes")};
    if (record_has(&settings, "release_inpatient_days"))
        rules->released_before =
            minute_of(now.date + record_int(&settings, "release_inpatient_days") + 1, 0);
    arena_free(&scratch);
    return loaded;
}

bool week_start_load(Store *store, Date date, Date *first, Error *error) {
    Arena scratch = {0};
    Record settings = record_new(&scratch, common_settings);
    const bool loaded = settings_load(store, &settings, error);
    *first = date_week_start(date, record_int(&settings, "first_day"));
    arena_free(&scratch);
    return loaded;
}

static bool load_assignments(Store *store, TimetableRange range, Timetable *timetable,
                             Error *error) {
    enum {
        ID = PLACE_COLUMN_COUNT,
        REVISION,
        KIND,
        DATE,
        SHIFT,
        START,
        MINUTES,
        OVERTIME_CAP,
        ROLE,
        PINNED,
        TYPED,
        TAKEN_OVER
    };
    Arena *arena = &timetable->arena;
    Query query = sql_query(
        store,
        "SELECT " PLACE_COLUMNS ", s.id, revision, " WORK_KIND ", date, s.shift, start, "
        "minutes, overtime_cap, role, pinned, typed, taken_over FROM published_shifts AS s LEFT "
        "JOIN published_places AS p "
        "ON p.shift = s.id AND date BETWEEN ?3 AND ?4 AND p.state <> 'withdrawn' WHERE date "
        "BETWEEN ?1 AND ?2 "
        "ORDER BY date, s.id, p.starts",
        "DDDD", range.from - range.days_before, range.to + range.days_after, range.from, range.to);
    Assignment *assignment = NULL;
    while (sql_next(&query)) {
        Place place = place_from_row(&query);
        if (!assignment || assignment->id != sql_id(&query, ID)) {
            assignment = APPEND(arena, timetable->assignments, timetable->assignment_count);
            *assignment = (Assignment){.id = sql_id(&query, ID),
                                       .revision = sql_int(&query, REVISION),
                                       .kind = (WorkKind)sql_int(&query, KIND),
                                       .role = arena_copy(arena, sql_text(&query, ROLE)),
                                       .date = sql_date(&query, DATE),
                                       .shift = arena_copy(arena, sql_text(&query, SHIFT)),
                                       .hospital = arena_copy(arena, place.hospital),
                                       .lab = arena_copy(arena, place.lab),
                                       .person = arena_copy(arena, place.specialist),
                                       .start = sql_int(&query, START),
                                       .minutes = sql_int(&query, MINUTES),
                                       .overtime_cap = sql_int(&query, OVERTIME_CAP),
                                       .pinned = sql_int(&query, PINNED),
                                       .typed = sql_int(&query, TYPED),
                                       .taken_over = sql_int(&query, TAKEN_OVER)};
        }
        if (place.id == 0)
            continue;
        place.type = arena_copy(arena, place.type);
        place.hospital = assignment->hospital;
        place.lab = assignment->lab;
        place.specialist = assignment->person;
        APPEND(arena, assignment->entries, assignment->entry_count)->place = place;
    }
    return sql_finish(&query, error);
}

/* The assignments are still in the order in which they were read. */
static bool load_faults(Store *store, Date from, Date to, Timetable *timetable, Error *error) {
    const Minute now = timetable->rules.now;
    Query query =
        sql_query(store,
                  "SELECT id, why FROM shift_faults WHERE date BETWEEN ? AND ? AND ends > ? "
                  "AND why IS NOT NULL ORDER BY date, id",
                  "DDi", int_max(from, minute_date(now) - 1), to, now);
    for (int at = 0; sql_next(&query);) {
        while (at < timetable->assignment_count &&
               timetable->assignments[at].id != sql_id(&query, 0))
            at++;
        if (at < timetable->assignment_count)
            timetable->assignments[at].fault = arena_copy(&timetable->arena, sql_text(&query, 1));
    }
    return sql_finish(&query, error);
}

bool timetable_load_with_margins(Store *store, TimetableRange range, Moment now,
                                 Timetable *timetable, Error *error) {
    if (!store_begin_reading(store, error))
        return false;
    Date first = range.from;
    const bool loaded =
        booking_rules_load(store, now, &timetable->rules, error) &&
        week_start_load(store, range.from, &first, error) &&
        load_assignments(store, range, timetable, error) &&
        load_faults(store, range.from, range.to, timetable, error) &&
        calendar_load(store, range.from, &timetable->arena, &timetable->calendar, error) &&
        (!store_may_read(store, &bookings_table) ||
         bookings_between(store, range.from, range.to, &timetable->arena, &timetable->bookings,
                          error));
    store_end_reading(store);
    timetable->first_weekday = date_weekday(first);
    timetable_settle(timetable);
    return loaded;
}

bool timetable_load(Store *store, Date from, Date to, Moment now, Timetable *timetable,
                    Error *error) {
    return timetable_load_with_margins(store, (TimetableRange){from, to}, now, timetable, error);
}

static void cut_at_midnight(Assignment *assignment, Date day) {
    while (assignment->entry_count > 0 && minute_date(assignment->entries->place.starts) < day) {
        assignment->entries++;
        assignment->entry_count--;
    }
    assignment->minutes = int_max(0, assignment_ends(assignment) - minute_of(day, 0));
    assignment->date = day;
    assignment->start = 0;
}

bool timetable_load_day(Store *store, Date day, Moment now, Timetable *timetable, Error *error) {
    const bool loaded = timetable_load(store, day - 1, day, now, timetable, error);
    int kept = 0;
    for (int at = 0; at < timetable->assignment_count; at++) {
        Assignment assignment = timetable->assignments[at];
        const bool is_from_last_night = assignment.date < day;
        if (is_from_last_night)
            cut_at_midnight(&assignment, day);
        if (!is_from_last_night || assignment.entry_count > 0)
            timetable->assignments[kept++] = assignment;
    }
    timetable->assignment_count = kept;
    return loaded;
}

static bool save_shift(Store *store, Assignment *assignment, Error *error) {
    if (!assignment->stored) {
        const bool saved = sql_run(
            store, error,
            "INSERT INTO published_shifts (planner, date, shift, hospital, lab, person, start, "
            "minutes, overtime_cap, revision, role, is_duty, pinned, typed) "
            "VALUES (iif(?, 'clinics', 'echo'), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            "iDttttiiiitiii", assignment->kind == WORK_CLINIC, assignment->date, assignment->shift,
            assignment->hospital, assignment->lab, assignment->person, assignment->start,
            assignment->minutes, assignment->overtime_cap, assignment->revision, assignment->role,
            assignment->kind == WORK_DUTY, assignment->pinned, assignment->typed);
        assignment->id = sqlite3_last_insert_rowid(store->db);
        return saved;
    }
    /* Turning places into others is a scheduler's work, and leaves the shift as it is. */
    return !store_may_change(store, &published_shifts_table) ||
           sql_run(
               store, error,
               "UPDATE published_shifts SET (hospital, lab, person, start, minutes, overtime_cap, "
               "pinned, typed, taken_over, revision) = "
               "(?, ?, ?, ?, ?, ?, ?, ?, nullif(?, 0), revision + ?) WHERE id = ?",
               "tttiiiiiiil", assignment->hospital, assignment->lab, assignment->person,
               assignment->start, assignment->minutes, assignment->overtime_cap, assignment->pinned,
               assignment->typed, assignment->taken_over, assignment_changed(assignment),
               assignment->id);
}

static bool has_place(const Assignment *assignment, int64_t id) {
    for (int at = 0; at < assignment->entry_count; at++)
        if (assignment->entries[at].place.id == id)
            return true;
    return false;
}

static bool save_places(Store *store, Assignment *assignment, Error *error) {
    bool saved = true;
    for (int at = 0; saved && assignment->stored && at < assignment->stored->entry_count; at++) {
        const int64_t id = assignment->stored->entries[at].place.id;
        saved = has_place(assignment, id) ||
                sql_run(store, error,
                        "UPDATE published_places SET state = 'withdrawn' WHERE id = ?", "l", id);
    }
    for (int at = 0; saved && at < assignment->entry_count; at++) {
        Place *place = &assignment->entries[at].place;
        if (place->id)
            continue;
        saved = sql_run(store, error,
                        "INSERT INTO published_places (shift, starts, ends, echo_type, inpatient, "
                        "state) VALUES (?, ?, ?, ?, ?, 'free')",
                        "liiti", assignment->id, place->starts, place->ends, place->type,
                        place->inpatient);
        place->id = sqlite3_last_insert_rowid(store->db);
    }
    return saved;
}

/* Everyone who moves lets go first, so that they can take each other's places in any order. */
static bool release_bookings(Store *store, const Timetable *timetable, Date from, Date to,
                             Error *error) {
    for (int at = 0; at < timetable->bookings.count; at++) {
        Booking booking = timetable->bookings.items[at];
        const Place *destination = &timetable->destinations[at];
        if ((destination->taken && destination->id == booking.place.id) ||
            timetable->booking_days[at] < from || timetable->booking_days[at] > to)
            continue;
        booking.status = BOOKING_WAITLIST;
        if (!booking_save(store, &booking, error))
            return false;
    }
    return true;
}

static bool place_bookings(Store *store, const Assignment *assignment, Error *error) {
    for (int at = 0; at < assignment->entry_count; at++) {
        const ListEntry *entry = &assignment->entries[at];
        if (!entry->booking || entry->booking->place.id == entry->place.id)
            continue;
        Booking booking = *entry->booking;
        booking_move_unasked(&booking, &entry->place);
        if (!booking_save(store, &booking, error))
            return false;
    }
    return true;
}

bool timetable_save_days(Store *store, Timetable *timetable, Date from, Date to, Error *error) {
    const AssignmentSpan span = timetable_days(timetable, from, to);
    Assignment **changed = NULL;
    int count = 0;
    for (Assignment *assignment = span.first; assignment != span.end; assignment++)
        if (assignment_is_to_be_saved(assignment))
            *APPEND(&timetable->arena, changed, count) = assignment;
    bool saved = true;
    for (int at = 0; saved && at < count; at++)
        saved = save_shift(store, changed[at], error) && save_places(store, changed[at], error);
    saved = saved && release_bookings(store, timetable, from, to, error);
    for (const Assignment *assignment = span.first; saved && assignment != span.end; assignment++)
        saved = place_bookings(store, assignment, error);
    for (int at = 0; saved && at < count; at++)
        saved = !changed[at]->stored ||
                sql_run(store, error,
                        "DELETE FROM published_places AS p WHERE shift = ? AND state = 'withdrawn' "
                        "AND NOT EXISTS (SELECT 1 FROM bookings WHERE place = p.id)",
                        "l", changed[at]->id);
    return saved;
}

bool timetable_save(Store *store, Timetable *timetable, Error *error) {
    return timetable_save_days(store, timetable, NO_DATE, INT_MAX - 1, error);
}

bool published_load(Store *store, Moment now, Published *published, Error *error) {
    *published = (Published){NO_DATE, NO_DATE, 0, NO_DATE};
    Query query =
        sql_query(store,
                  "SELECT (SELECT max(date) FROM published_shifts WHERE planner = 'echo'), "
                  "(SELECT max(date) FROM published_shifts WHERE planner = 'clinics'), "
                  "count(*), min(date) FROM blocked_shifts WHERE date >= ? AND ends > ?",
                  "Di", now.date - 1, minute_at(now));
    if (sql_next(&query))
        *published = (Published){sql_date(&query, 0), sql_date(&query, 1), sql_int(&query, 2),
                                 sql_date(&query, 3)};
    return sql_finish(&query, error);
}

bool people_load(Store *store, Lines *people, Error *error) {
    Query query = sql_query(store,
                            "SELECT specialist FROM specialists UNION SELECT physician FROM "
                            "physicians UNION SELECT person FROM calendar_events",
                            "");
    while (sql_next(&query))
        lines_add(people, "%s", sql_text(&query, 0));
    lines_sort_unique(people);
    return sql_finish(&query, error);
}

int personal_shift_worked(const PersonalShift *shift) {
    const int end = shift->start + shift->minutes;
    return clock_change_elapsed(zone_change(shift->time_zone, shift->date, shift->start, end),
                                shift->start, end);
}

bool personal_shifts_load(Store *store, const char *person, Date from, Date to, Moment now,
                          Arena *arena, PersonalShifts *shifts, Error *error) {
#define ITS_PLACES "FROM published_places WHERE shift = e.source AND state <> 'withdrawn'"
    *shifts = (PersonalShifts){0};
    Query query = sql_query(
        store,
        "SELECT uid, sequence, changed_at, source IS NULL, " WORK_KIND ", "
        "EXISTS (SELECT 1 FROM blocked_shifts WHERE id = e.source AND ends > ?4), date, hospital, "
        "coalesce((SELECT time_zone FROM hospitals WHERE hospital = e.hospital), "
        " (SELECT min(time_zone) FROM hospitals WHERE e.hospital IS NULL "
        "  HAVING count(DISTINCT time_zone) = 1)), lab, start, minutes, "
        "(SELECT max(0, max(ends) - unixepoch(e.date) / 60 - e.start - e.minutes) " ITS_PLACES "), "
        "(SELECT count(*) " ITS_PLACES "), (SELECT group_concat(part, ', ') FROM "
        " (SELECT count(*) || ' ' || echo_type AS part " ITS_PLACES
        "  GROUP BY echo_type ORDER BY min(starts))), first_lab, first_start, first_minutes, "
        "role, (SELECT group_concat(person || coalesce(' (' || role || ')', ''), ', ') FROM "
        " published_shifts WHERE planner = 'echo' AND NOT is_duty AND lab = e.lab AND "
        " date = e.date AND shift = e.shift AND person <> e.person AND e.planner = 'echo') "
        "FROM calendar_events AS e WHERE person = ?1 AND date BETWEEN ?2 AND ?3 "
        "ORDER BY date, start, id",
        "tDDi", person, from, to, minute_at(now));
    while (sql_next(&query))
        *APPEND(arena, shifts->items, shifts->count) =
            (PersonalShift){.uid = arena_copy(arena, sql_text(&query, 0)),
                            .sequence = sql_int(&query, 1),
                            .changed_at = sql_id(&query, 2),
                            .cancelled = sql_int(&query, 3),
                            .kind = (WorkKind)sql_int(&query, 4),
                            .blocked = sql_int(&query, 5),
                            .date = sql_date(&query, 6),
                            .hospital = arena_copy(arena, sql_text(&query, 7)),
                            .time_zone = arena_copy(arena, sql_text(&query, 8)),
                            .lab = arena_copy(arena, sql_text(&query, 9)),
                            .start = sql_int(&query, 10),
                            .minutes = sql_int(&query, 11),
                            .overtime = sql_int(&query, 12),
                            .echoes = sql_int(&query, 13),
                            .mix = arena_copy(arena, sql_text(&query, 14)),
                            .first_lab = arena_copy(arena, sql_text(&query, 15)),
                            .first_start = sql_int(&query, 16),
                            .first_minutes = sql_int(&query, 17),
                            .role = arena_copy(arena, sql_text(&query, 18)),
                            .team = arena_copy(arena, sql_text(&query, 19))};
    return sql_finish(&query, error);
}
