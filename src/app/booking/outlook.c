#include "app/booking/outlook.h"

#include "base/number.h"
#include "store/referrals.h"
#include "store/timetables.h"

#include <math.h>

/* How far back referrals and no-shows are averaged. Longer is steadier, but slower to see a change.
 */
enum { REFERRAL_DAYS = 4 * DAYS_PER_WEEK, NOSHOW_DAYS = 13 * DAYS_PER_WEEK };
/* So that a first week of only no-shows does not leave every place worthless. */
static const double MOST_NOSHOWS = 0.5;

typedef struct {
    Tallies waiting, referrals, list_sizes, usual;
    Tallies places;   /* published, and drafted for the weeks that are not */
    Date first_day;   /* of the calendar week that holds `on` */
    bool *week_known; /* by calendar week from that one */
    int week_count;
    int notice_days;
} Counts;

static int total(const Tallies *tallies, const char *type, Date from, Date to) {
    int sum = 0;
    for (const Tally *tally = tallies->items; tally < tallies->items + tallies->count; tally++)
        if (text_equal(tally->type, type) && !*tally->inpatient_at && tally->date >= from &&
            tally->date <= to)
            sum += tally->count;
    return sum;
}

static int total_ever(const Tallies *tallies, const char *type) {
    return total(tallies, type, NO_DATE, INT_MAX);
}

/* Returns how many weeks it was the first to know. */
static int learn_weeks(Counts *counts, const Tallies *places, Arena *arena) {
    bool *known_before = NEW(arena, bool, counts->week_count);
    COPY(known_before, counts->week_known, counts->week_count);
    int learnt = 0;
    for (int at = 0; at < places->count; at++) {
        const int week = (places->items[at].date - counts->first_day) / DAYS_PER_WEEK;
        if (known_before[week])
            continue;
        learnt += !counts->week_known[week];
        counts->week_known[week] = true;
        *APPEND(arena, counts->places.items, counts->places.count) = places->items[at];
    }
    return learnt;
}

static bool count_places(const App *app, Waits *waits, Counts *counts, Error *error) {
    Arena *arena = &waits->arena;
    Tallies published, drafted;
    if (!week_start_load(app->store, waits->on, &counts->first_day, error))
        return false;
    const Date last = waits->on + waits->weeks * DAYS_PER_WEEK - 1;
    counts->week_count = (last - counts->first_day) / DAYS_PER_WEEK + 1;
    counts->week_known = NEW(arena, bool, counts->week_count);
    const Date end = counts->first_day + counts->week_count * DAYS_PER_WEEK - 1;
    if (!waits_count_places(app->store, counts->first_day, end, arena, &published, error) ||
        !waits_count_drafted_places(app->store, counts->first_day, end, arena, &drafted, error))
        return false;
    waits->published_weeks = learn_weeks(counts, &published, arena);
    waits->drafted_weeks = learn_weeks(counts, &drafted, arena);
    return waits_count_usual_places(app->store, arena, &counts->usual, error) &&
           waits_list_sizes(app->store, arena, &counts->list_sizes, error);
}

static bool count_patients(const App *app, Waits *waits, Counts *counts, Error *error) {
    Arena *arena = &waits->arena;
    const Date last = int_min(waits->on, app_now(app).date);
    Priorities priorities;
    Date first;
    if (!waits_count_waiting(app->store, waits->on, arena, &counts->waiting, error) ||
        !waits_count_referrals(app->store, last - REFERRAL_DAYS + 1, last, arena,
                               &counts->referrals, &first, error) ||
        !waits_noshow_share(app->store, last - NOSHOW_DAYS, last - 1, &waits->noshow_share,
                            error) ||
        !priorities_load(app->store, arena, &priorities, error))
        return false;
    waits->noshow_share = fmin(waits->noshow_share, MOST_NOSHOWS);
    waits->referral_days = first == NO_DATE
                               ? REFERRAL_DAYS
                               : int_clamp(last - first + 1, DAYS_PER_WEEK, REFERRAL_DAYS);
    counts->notice_days = priorities.count ? priorities.items[priorities.count - 1].notice_days : 0;
    return true;
}

static int band_of(const Waits *waits, const Tally *waiting) {
    return int_min(WAIT_BANDS - 1, (waits->on - waiting->date) / DAYS_PER_WEEK);
}

/* A week that is neither published nor drafted is taken to be like the average of those that are,
 * leave and all; if none is, like the usual week. */
static const double *coming_places(Waits *waits, const Counts *counts, const char *type) {
    const int known = waits->published_weeks + waits->drafted_weeks;
    const double average = known ? (double)total_ever(&counts->places, type) / known
                                 : total_ever(&counts->usual, type);
    double *places = NEW(&waits->arena, double, waits->weeks);
    for (int ahead = 0; ahead < waits->weeks * DAYS_PER_WEEK; ahead++) {
        const Date day = waits->on + ahead;
        const bool is_known = counts->week_known[(day - counts->first_day) / DAYS_PER_WEEK];
        const double planned =
            is_known ? total(&counts->places, type, day, day) : average / DAYS_PER_WEEK;
        places[ahead / DAYS_PER_WEEK] += planned * (1 - waits->noshow_share);
    }
    return places;
}

static Queue queue_of(Waits *waits, const Counts *counts, const char *type) {
    const int referrals = total_ever(&counts->referrals, type);
    Queue queue = {.referrals = (double)referrals * DAYS_PER_WEEK / waits->referral_days,
                   .notice_days = counts->notice_days,
                   .places = coming_places(waits, counts, type)};
    for (int at = 0; at < counts->referrals.count; at++) {
        const Tally *tally = &counts->referrals.items[at];
        if (text_equal(tally->type, type) && !*tally->inpatient_at)
            queue.urgent_share += (double)tally->urgent / referrals;
    }
    for (int at = 0; at < counts->waiting.count; at++)
        if (text_equal(counts->waiting.items[at].type, type))
            queue.by_week[band_of(waits, &counts->waiting.items[at])] +=
                counts->waiting.items[at].count;
    return queue;
}

static void project(Queue queue, int weeks, double extra, const Projection *sum) {
    for (int week = 0; week <= weeks; week++) {
        sum->size[week] += queue_size(&queue);
        sum->long_waits[week] += queue_long_waits(&queue);
        if (week < weeks)
            queue_advance_planned(&queue, week, extra);
    }
}

static void add_echo(Waits *waits, const Counts *counts, int position) {
    const Tally *list_size = &counts->list_sizes.items[position];
    EchoOutlook echo = {list_size->type, position, queue_of(waits, counts, list_size->type)};
    const Queue *queue = &echo.queue;
    for (int week = 0; week < waits->weeks; week++)
        echo.places += queue->places[week] / waits->weeks;
    if (echo.places == 0 && queue->referrals == 0 && queue_size(queue) == 0)
        return;
    const int extra = queue_extra_places(queue, waits->weeks);
    echo.extra_places = (int)ceil(extra / (1 - waits->noshow_share));
    echo.extra_lists = list_size->count ? int_divide_up(echo.extra_places, list_size->count) : NONE;
    echo.sustainable = sustainable_list(queue->referrals, LONG_WAIT_WEEKS);
    echo.relief =
        relief_places(queue->referrals, queue_size(queue), echo.sustainable, waits->weeks);
    project(*queue, waits->weeks, 0, &waits->planned);
    project(*queue, waits->weeks, extra, &waits->with_extra);
    *APPEND(&waits->arena, waits->echoes, waits->echo_count) = echo;
}

static Projection new_projection(Waits *waits) {
    return (Projection){NEW(&waits->arena, double, waits->weeks + 1),
                        NEW(&waits->arena, double, waits->weeks + 1)};
}

bool outlook_load(const App *app, Waits *waits, Error *error) {
    Counts counts = {0};
    if (!count_patients(app, waits, &counts, error) || !count_places(app, waits, &counts, error))
        return false;
    for (int at = 0; at < counts.waiting.count; at++) {
        const Tally *tally = &counts.waiting.items[at];
        const int band = band_of(waits, tally);
        waits->by_week[band] += tally->count;
        waits->waiting += tally->count;
        waits->long_waits += band >= LONG_WAIT_WEEKS ? tally->count : 0;
    }
    waits->planned = new_projection(waits);
    waits->with_extra = new_projection(waits);
    for (int position = 0; position < counts.list_sizes.count; position++)
        add_echo(waits, &counts, position);
    return true;
}
