#include "app/booking/waits.h"

#include "app/booking/outlook.h"
#include "base/number.h"
#include "data/common.h"
#include "echo/tables.h"
#include "rota/tables.h"
#include "store/booking/bookings.h"
#include "store/history.h"
#include "store/rows.h"

#include <math.h>

enum {
    DEFAULT_WEEKS = 13,
    FEWEST_WEEKS = 2,
    MOST_WEEKS = 104,
    PUNCTUALITY_DAYS = 28, /* appointments so far back count towards the share on time */
    WARNING_DAYS = 7,      /* someone unbooked is about to breach if they are due so soon */
};

const Field waits_fields[] = {
    {"on", FIELD_DATE, .optional = true, .empty_means = "today",
     .help = "The day on which to count."},
    {"by", FIELD_DATE, .optional = true, .empty_means = "in 13 weeks",
     .help = "The day by which under 1% should have waited six weeks."},
    {0},
};

static int compare_due(const void *a, const void *b) {
    const Request *first = &((const Booking *)a)->request, *second = &((const Booking *)b)->request;
    const int order = COMPARE(first->due_by, second->due_by);
    return order ? order : COMPARE(first->id, second->id);
}

static bool is_breaching(const Booking *booking, Date day) {
    const Request *request = &booking->request;
    if (booking->status == BOOKING_WAITLIST)
        return request->due_by != NO_DATE && request->due_by <= day + WARNING_DAYS;
    return booking->status == BOOKING_BOOKED && request_is_missed_by(request, &booking->place);
}

bool waits_breaching(const App *app, Arena *arena, Bookings *breaching, Error *error) {
    enum { LOOK_BACK_DAYS = 3650 };
    const Date today = app_now(app).date;
    Bookings waiting;
    if (!bookings_late(app->store, "", today, today - LOOK_BACK_DAYS, arena, breaching, error) ||
        !bookings_waiting(app->store, "", "", arena, &waiting, error))
        return false;
    for (int at = 0; at < waiting.count; at++)
        if (is_breaching(&waiting.items[at], today))
            *APPEND(arena, breaching->items, breaching->count) = waiting.items[at];
    SORT(breaching->items, breaching->count, compare_due);
    return true;
}

/* An outpatient with no due date breaches by waiting six weeks. */
static void add_breaches(Waits *waits, const Bookings *bookings, Bookings *coming, Bookings *past) {
    for (int at = 0; at < bookings->count; at++) {
        Booking booking = bookings->items[at];
        const Date since = request_waits_from(&booking.request);
        if (booking.request.due_by == NO_DATE && since != NO_DATE && !*booking.request.inpatient_at)
            booking.request.due_by = since + LONG_WAIT_WEEKS * DAYS_PER_WEEK;
        Bookings *list = booking.request.due_by < waits->on ? past : coming;
        if (booking.request.asked_on <= waits->on && is_breaching(&booking, waits->on))
            *APPEND(&waits->arena, list->items, list->count) = booking;
    }
}

static bool load_breaches(const App *app, Waits *waits, Error *error) {
    Bookings unbooked, booked, *coming = &waits->breaches, past = {0};
    if (!bookings_waiting(app->store, "", "", &waits->arena, &unbooked, error) ||
        !bookings_past_six_weeks_or_due(app->store, waits->on, &waits->arena, &booked, error))
        return false;
    add_breaches(waits, &unbooked, coming, &past);
    add_breaches(waits, &booked, coming, &past);
    SORT(coming->items, coming->count, compare_due);
    SORT(past.items, past.count, compare_due);
    for (int at = 0; at < past.count; at++)
        *APPEND(&waits->arena, coming->items, coming->count) = past.items[at];
    waits->overdue = past.count;
    return true;
}

static bool read_dates(const App *app, const Record *options, Waits *waits, Error *error) {
    waits->on = options ? record_int_or(options, "on", app_now(app).date) : app_now(app).date;
    waits->by = waits->on + DEFAULT_WEEKS * DAYS_PER_WEEK;
    if (options)
        waits->by = record_int_or(options, "by", waits->by);
    waits->weeks = (waits->by - waits->on) / DAYS_PER_WEEK;
    return (waits->weeks >= FEWEST_WEEKS && waits->weeks <= MOST_WEEKS) ||
           FAIL(error, "A forecast runs for %d to %d weeks. Choose a day from %s to %s.",
                FEWEST_WEEKS, MOST_WEEKS, date_iso(waits->on + FEWEST_WEEKS * DAYS_PER_WEEK).text,
                date_iso(waits->on + MOST_WEEKS * DAYS_PER_WEEK).text);
}

bool waits_load(const App *app, const Record *options, Waits *waits, Error *error) {
    if (!read_dates(app, options, waits, error) || !store_begin_reading(app->store, error))
        return false;
    const bool loaded = waits_punctuality(app->store, waits->on - PUNCTUALITY_DAYS, waits->on,
                                          &waits->arena, &waits->punctuality, error) &&
                        load_breaches(app, waits, error) && outlook_load(app, waits, error);
    store_end_reading(app->store);
    return loaded;
}

void waits_free(Waits *waits) {
    arena_free(&waits->arena);
    *waits = (Waits){0};
}

bool waits_need_extra(const Waits *waits) {
    for (int at = 0; at < waits->echo_count; at++)
        if (waits->echoes[at].extra_places > 0)
            return true;
    return false;
}

static bool is_for_outpatients(const Record *row, const char *type) {
    return text_equal(record_text(row, "echo_type"), type) &&
           text_equal(record_text(row, "patients"), OUTPATIENT);
}

/* The row has to ask for the extra places on top of whichever is more: the usual demand, or the
 * places that are planned already. Rows from an earlier answer count towards that. */
static bool add_extra_row(const Waits *waits, const EchoOutlook *echo, const Rows *demand,
                          const Rows *stored, Rows *rows, Error *error) {
    const Date from = waits->on + DAYS_PER_WEEK;
    int usual = NONE, covered = 0, replaced = 0;
    for (int at = 0; at < demand->count; at++)
        if (is_for_outpatients(&demand->items[at], echo->type))
            usual = record_int(&demand->items[at], "count");
    if (usual == NONE)
        return FAIL(error,
                    "The table demand has no row for %s outpatients, so they have no value to plan "
                    "for. Add one first.",
                    echo->type);
    for (const Record *row = stored->items; row < stored->items + stored->count; row++) {
        const Date first = record_int(row, "from");
        if (is_for_outpatients(row, echo->type) && first == from)
            replaced = record_int(row, "count");
        else if (is_for_outpatients(row, echo->type) && first < from &&
                 record_int(row, "to") >= waits->by - DAYS_PER_WEEK)
            covered += record_int(row, "count");
    }
    const int planned = (int)ceil(echo->places / (1 - waits->noshow_share));
    const int wanted = int_max(0, planned - usual) + echo->extra_places;
    Record *row = rows_add(rows);
    record_set(row, "echo_type", echo->type);
    record_set(row, "patients", OUTPATIENT);
    record_set_number(row, "from", from);
    record_set_number(row, "to", waits->by - 1);
    record_set_number(row, "count", int_max(replaced, wanted - covered));
    return true;
}

bool waits_plan_extra(const App *app, const Waits *waits, Label *summary, Error *error) {
    if (!store_require_change(app->store, &extra_demand_table, error))
        return false;
    if (!waits_need_extra(waits))
        return FAIL(error, "No extra places are needed by %s.", date_long_label(waits->by).text);
    if (!action_begin(app->store, error))
        return false;
    Arena arena = {0};
    Rows demand = rows_new(&arena, &demand_table), stored = rows_new(&arena, &extra_demand_table),
         rows = stored;
    bool done = rows_load(app->store, &demand, NO_DATE, error) &&
                rows_load(app->store, &stored, NO_DATE, error);
    Text counts = {0};
    for (const EchoOutlook *echo = waits->echoes; done && echo < waits->echoes + waits->echo_count;
         echo++) {
        if (echo->extra_places == 0)
            continue;
        done = add_extra_row(waits, echo, &demand, &stored, &rows, error);
        text_separate(&counts, ", ");
        text_format(&counts, "%d %s", echo->extra_places, echo->type);
    }
    done = done && rows_merge(app->store, &rows, NO_DATE, error);
    *summary = label_format("Asked for %s more a week, from %s until %s", text_string(&counts),
                            date_label(waits->on + DAYS_PER_WEEK).text,
                            date_label_on(waits->by, waits->on).text);
    text_free(&counts);
    arena_free(&arena);
    return action_end(app->store, done, error, "%s", summary->text);
}
