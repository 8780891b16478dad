#include "app/booking/takers.h"

enum { TAKER_LIMIT = 10 };

typedef struct {
    const App *app;
    Order *order;
    PlaceSearch search; /* with the rules and the priorities */
    Place place;
    Index next_days; /* from wishes to the day of the earliest other place that meets them */
} Vacancy;

/* Sets `offered`, and learns for whom the place is held. */
static bool look_at_place(Vacancy *vacancy, const Place *freed, bool *offered, Error *error) {
    PlaceSearch search = vacancy->search;
    Places found;
    search.wishes =
        (Wishes){freed->type, freed->inpatient ? freed->hospital : "", .urgency = MOST_URGENT};
    wishes_pin(&search.wishes, freed);
    search.limit = 1;
    if (!places_search(vacancy->app->store, &search, &vacancy->order->arena, &found, error))
        return false;
    *offered = found.count > 0;
    if (*offered)
        vacancy->place = found.items[0];
    return true;
}

static bool next_other_day(Vacancy *vacancy, Wishes wishes, Date *day, Error *error) {
    Arena *arena = &vacancy->order->arena;
    const Label key =
        label_format("%s|%s|%d|%d", wishes.inpatient_at, wishes_label(&wishes).text, wishes.urgency,
                     wishes_first_day(&wishes, app_now(vacancy->app).date));
    *day = index_get(&vacancy->next_days, key.text);
    if (*day != NONE)
        return true;
    PlaceSearch search = vacancy->search;
    Places found;
    search.wishes = wishes;
    search.limit = 2;
    if (!places_search(vacancy->app->store, &search, arena, &found, error))
        return false;
    const int other = found.count > 0 && found.items[0].id == vacancy->place.id ? 1 : 0;
    *day = other < found.count ? minute_date(found.items[other].starts) : INT_MAX;
    index_put(&vacancy->next_days, arena, arena_copy(arena, key.text), *day);
    return true;
}

static bool is_rescued(Vacancy *vacancy, const Booking *booking, bool *rescued, Error *error) {
    const Request *request = &booking->request;
    Date otherwise = INT_MAX;
    *rescued = false;
    if (request->due_by == NO_DATE || request_is_missed_by(request, &vacancy->place))
        return true;
    if (!booking_holds_place(booking) &&
        !next_other_day(vacancy, wishes_for_booking(request), &otherwise, error))
        return false;
    *rescued = otherwise > request->due_by;
    return true;
}

static bool is_free_then(const Vacancy *vacancy, const Booking *booking, bool *free, Error *error) {
    Order own = {.booking = *booking};
    const bool loaded = order_load_busy(vacancy->app, &own, error);
    *free = !bookings_clash(&own.busy, &vacancy->place, &vacancy->search.rules);
    order_free(&own);
    return loaded;
}

/* To keep a due date it is worth asking about short notice. */
static bool consider(Vacancy *vacancy, const Booking *booking, bool rescuing, Error *error) {
    Order *order = vacancy->order;
    Wishes wishes = wishes_for_booking(&booking->request);
    const bool has_notice = place_suits(&vacancy->place, &wishes, &vacancy->search.rules);
    wishes.notice_days = 0;
    if (booking->request.id == order->booking.request.id ||
        !place_suits(&vacancy->place, &wishes, &vacancy->search.rules) ||
        (!rescuing && !has_notice))
        return true;
    bool rescued, free;
    if (!is_rescued(vacancy, booking, &rescued, error))
        return false;
    if (rescued != rescuing)
        return true;
    if (!is_free_then(vacancy, booking, &free, error))
        return false;
    if (free)
        *APPEND(&order->arena, order->takers.items, order->takers.count) =
            (Taker){*booking, rescued, !has_notice};
    return true;
}

static bool consider_all(Vacancy *vacancy, const Bookings *bookings, bool rescuing, Error *error) {
    bool done = true;
    for (int at = 0; done && at < bookings->count && vacancy->order->takers.count < TAKER_LIMIT;
         at++)
        done = consider(vacancy, &bookings->items[at], rescuing, error);
    return done;
}

bool takers_find(const App *app, Order *order, const Place *freed, Error *error) {
    Vacancy vacancy = {app, order, {.priorities = order->priorities}};
    Bookings waiting, candidates;
    bool offered;
    if (!order_rules(app, &order->priorities, &vacancy.search.rules, error) ||
        !look_at_place(&vacancy, freed, &offered, error))
        return false;
    if (!offered)
        return true;
    if (!bookings_waiting(app->store, "", freed->type, &order->arena, &waiting, error) ||
        !bookings_late(app->store, freed->type, app_now(app).date, minute_date(freed->starts),
                       &order->arena, &candidates, error))
        return false;
    for (int at = 0; at < waiting.count; at++)
        *APPEND(&order->arena, candidates.items, candidates.count) = waiting.items[at];
    bookings_sort_as_waiting(&candidates);
    return consider_all(&vacancy, &candidates, true, error) &&
           consider_all(&vacancy, &waiting, false, error);
}

Label taker_note(const Taker *taker, Date today) {
    const Booking *booking = &taker->booking;
    const char *ask = taker->short_notice ? "; ask about short notice" : "";
    if (booking_holds_place(booking))
        return label_format("booking %lld is too late, on %s%s", (long long)booking->id,
                            date_label_on(minute_date(booking->place.starts), today).text, ask);
    return label_format("%s%s", taker->rescued ? "would be late" : "", ask);
}
