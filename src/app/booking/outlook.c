#include "app/booking/outlook.h"

#include "app/rota/week_states.h"
#include "base/number.h"
#include "store/booking/referrals.h"
#include "store/timetables.h"

#include <math.h>

/* How far back referrals and no-shows are averaged. Longer is steadier, but slower to see a change.
 */
enum { REFERRAL_DAYS = 4 * DAYS_PER_WEEK, NOSHOW_DAYS = 13 * DAYS_PER_WEEK };
/* So that a first week of only no-shows does not leave every place worthless. */
static const double MOST_NOSHOWS = 0.5;

typedef struct {
    DatedCounts waiting, referrals, list_sizes, published;
    Date first_day; /* of the calendar week that holds `on` */
    int week_count;
    const WeekSummary **plans; /* by calendar week from that one; NULL if it is published */
    bool has_usual_plan;
    int notice_days;
} OutlookData;

static int total(const DatedCounts *counted, const char *type, Date from, Date to) {
    int sum = 0;
    for (const DatedCount *dated = counted->items; dated < counted->items + counted->count; dated++)
        if (text_equal(dated->type, type) && !*dated->inpatient_at && dated->date >= from &&
            dated->date <= to)
            sum += dated->count;
    return sum;
}

static int total_ever(const DatedCounts *counted, const char *type) {
    return total(counted, type, NO_DATE, INT_MAX);
}

/* Published weeks are counted in the store: opening them all would take long in a large network. */
static bool count_places(const App *app, Waits *waits, OutlookData *data, Error *error) {
    Arena *arena = &waits->arena;
    if (!week_start_load(app->store, waits->on, &data->first_day, error))
        return false;
    const Date first = data->first_day, last = waits->on + waits->weeks * DAYS_PER_WEEK - 1;
    data->week_count = (last - first) / DAYS_PER_WEEK + 1;
    data->plans = NEW(arena, const WeekSummary *, data->week_count);
    if (!waits_count_places(app->store, first, first + data->week_count * DAYS_PER_WEEK - 1, arena,
                            &data->published, error))
        return false;
    bool *published = NEW(arena, bool, data->week_count);
    for (int at = 0; at < data->published.count; at++)
        published[(data->published.items[at].date - first) / DAYS_PER_WEEK] = true;
    int open = 0;
    while (open < data->week_count && published[open])
        open++;
    WeekSummaries plans = {0};
    if (open < data->week_count && !week_states_load(app, first + open * DAYS_PER_WEEK,
                                                     data->week_count - open, arena, &plans, error))
        return false;
    for (int week = 0; week < data->week_count; week++) {
        const WeekSummary *plan = published[week] ? NULL : &plans.items[week - open];
        data->plans[week] = plan;
        waits->published_weeks += !plan;
        waits->drafted_weeks += plan && plan->drafted;
        data->has_usual_plan |= plan && !plan->drafted && plan->echoes > 0;
    }
    return waits_list_sizes(app->store, arena, &data->list_sizes, error);
}

static bool count_patients(const App *app, Waits *waits, OutlookData *data, Error *error) {
    Arena *arena = &waits->arena;
    const Date last = int_min(waits->on, app_now(app).date);
    Priorities priorities;
    Date first;
    if (!waits_count_waiting(app->store, waits->on, arena, &data->waiting, error) ||
        !waits_count_referrals(app->store, last - REFERRAL_DAYS + 1, last, arena, &data->referrals,
                               &first, error) ||
        !waits_noshow_share(app->store, last - NOSHOW_DAYS, last - 1, &waits->noshow_share,
                            error) ||
        !priorities_load(app->store, arena, &priorities, error))
        return false;
    waits->noshow_share = fmin(waits->noshow_share, MOST_NOSHOWS);
    waits->referral_days = first == NO_DATE
                               ? REFERRAL_DAYS
                               : int_clamp(last - first + 1, DAYS_PER_WEEK, REFERRAL_DAYS);
    data->notice_days = priorities.count ? priorities.items[priorities.count - 1].notice_days : 0;
    return true;
}

static int band_of(const Waits *waits, const DatedCount *waiting) {
    return int_min(WAIT_BANDS - 1, (waits->on - waiting->date) / DAYS_PER_WEEK);
}

static int outpatient_places(const WeekSummary *plan, const char *type) {
    for (int at = 0; at < plan->place_count; at++)
        if (text_equal(plan->places[at].type, type) && !*plan->places[at].inpatient_at)
            return plan->places[at].places;
    return 0;
}

/* Of the published and drafted weeks; NaN if there are none. */
static double average_places(const Waits *waits, const OutlookData *data, const char *type) {
    const int planned = waits->published_weeks + waits->drafted_weeks;
    double sum = total_ever(&data->published, type);
    for (int week = 0; week < data->week_count; week++)
        if (data->plans[week] && data->plans[week]->drafted)
            sum += outpatient_places(data->plans[week], type);
    return planned ? sum / planned : (double)NAN;
}

/* A week that is not planned has the usual places less those of the absent. Much of its leave is
 * not known yet, so it is not expected to beat the average of the planned weeks either. */
static double places_of_week(const OutlookData *data, const WeekSummary *plan, const char *type,
                             double average) {
    if (plan->drafted || isnan(average))
        return outpatient_places(plan, type);
    return data->has_usual_plan ? fmin(average, outpatient_places(plan, type)) : average;
}

static const double *coming_places(Waits *waits, const OutlookData *data, const char *type) {
    const double average = average_places(waits, data, type);
    double *places = NEW(&waits->arena, double, waits->weeks);
    for (int ahead = 0; ahead < waits->weeks * DAYS_PER_WEEK; ahead++) {
        const Date day = waits->on + ahead;
        const WeekSummary *plan = data->plans[(day - data->first_day) / DAYS_PER_WEEK];
        const double planned = plan ? places_of_week(data, plan, type, average) / DAYS_PER_WEEK
                                    : total(&data->published, type, day, day);
        places[ahead / DAYS_PER_WEEK] += planned * (1 - waits->noshow_share);
    }
    return places;
}

static WaitingQueue queue_of(Waits *waits, const OutlookData *data, const char *type) {
    const int referrals = total_ever(&data->referrals, type);
    WaitingQueue queue = {.referrals = (double)referrals * DAYS_PER_WEEK / waits->referral_days,
                          .notice_days = data->notice_days,
                          .places = coming_places(waits, data, type)};
    for (int at = 0; at < data->referrals.count; at++) {
        const DatedCount *dated = &data->referrals.items[at];
        if (text_equal(dated->type, type) && !*dated->inpatient_at)
            queue.urgent_share += (double)dated->urgent / referrals;
    }
    for (int at = 0; at < data->waiting.count; at++)
        if (text_equal(data->waiting.items[at].type, type))
            queue.by_week[band_of(waits, &data->waiting.items[at])] +=
                data->waiting.items[at].count;
    return queue;
}

static void project(WaitingQueue queue, int weeks, double extra, const Projection *sum) {
    for (int week = 0; week <= weeks; week++) {
        sum->size[week] += queue_size(&queue);
        sum->long_waits[week] += queue_long_waits(&queue);
        if (week < weeks)
            queue_advance_planned(&queue, week, extra);
    }
}

static void add_echo(Waits *waits, const OutlookData *data, int position) {
    const DatedCount *list_size = &data->list_sizes.items[position];
    EchoOutlook echo = {list_size->type, position, queue_of(waits, data, list_size->type)};
    const WaitingQueue *queue = &echo.queue;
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
    OutlookData data = {0};
    if (!count_patients(app, waits, &data, error) || !count_places(app, waits, &data, error))
        return false;
    for (int at = 0; at < data.waiting.count; at++) {
        const DatedCount *dated = &data.waiting.items[at];
        const int band = band_of(waits, dated);
        waits->by_week[band] += dated->count;
        waits->waiting += dated->count;
        waits->long_waits += band >= LONG_WAIT_WEEKS ? dated->count : 0;
    }
    waits->planned = new_projection(waits);
    waits->with_extra = new_projection(waits);
    for (int position = 0; position < data.list_sizes.count; position++)
        add_echo(waits, &data, position);
    return true;
}
