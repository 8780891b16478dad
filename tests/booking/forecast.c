/* The forecast's arithmetic, and its projection against a list of single patients, day by day. */
#include "../support.h"

#include "base/random.h"
#include "booking/forecast.h"

#include <math.h>

enum {
    WEEKS = 13,
    RUNS = 40,
    NOTICE = 7,
    URGENT_NOTICE = 2,
    WORKING_DAYS = 5,
    MOST_PATIENTS = 5000
};
static const double REFERRALS = 120, URGENT_SHARE = 0.15;

TEST(the_worked_example_of_nhsrwaitinglist_holds) {
    assert_true(fabs(sustainable_list(30, 52) - 390) < 1e-9);
    assert_true(fabs(relief_places(30, 1200, 390, 26) - 61.15) < 0.005);
    assert_true(fabs(relief_places(30, 200, 390, 26) - 30) < 1e-9);
}

typedef struct {
    int asked[MOST_PATIENTS]; /* the day, oldest first */
    bool urgent[MOST_PATIENTS], seen[MOST_PATIENTS];
    int count;
} Simulation;

static int poisson(Random *random, double mean) {
    int count = 0;
    double product = random_unit(random);
    while (product > exp(-mean)) {
        product *= random_unit(random);
        count++;
    }
    return count;
}

static int see(Simulation *list, int day, bool urgent, int places) {
    for (int at = 0; at < list->count && places > 0; at++) {
        if (!list->seen[at] && list->urgent[at] == urgent &&
            day - list->asked[at] >= (urgent ? URGENT_NOTICE : NOTICE)) {
            list->seen[at] = true;
            places--;
        }
    }
    return places;
}

/* Adds the list's size and its long waits after WEEKS, averaged over the runs. */
static void simulate(const WaitingQueue *queue, int extra, Random *random, double *size,
                     double *long_waits) {
    static Simulation list;
    list = (Simulation){0};
    for (int band = WAIT_BANDS - 1; band >= 0; band--) {
        const int count = (int)queue->by_week[band];
        for (int at = 0; at < count; at++) {
            list.urgent[list.count] = band == 0 && random_chance(random, URGENT_SHARE);
            list.asked[list.count++] = -DAYS_PER_WEEK * (band + 1) + DAYS_PER_WEEK * at / count;
        }
    }
    const int end = WEEKS * DAYS_PER_WEEK;
    for (int day = 0; day < end; day++) {
        const int week = day / DAYS_PER_WEEK, weekday = day % DAYS_PER_WEEK,
                  planned = (int)queue->places[week] + (week ? extra : 0);
        const int places = weekday < WORKING_DAYS ? (planned + weekday) / WORKING_DAYS : 0;
        see(&list, day, false, see(&list, day, true, places));
        for (int count = poisson(random, REFERRALS / DAYS_PER_WEEK); count > 0; count--) {
            list.urgent[list.count] = random_chance(random, URGENT_SHARE);
            list.asked[list.count++] = day;
        }
    }
    for (int at = 0; at < list.count; at++) {
        *size += (double)!list.seen[at] / RUNS;
        *long_waits += (double)(!list.seen[at] &&
                                end - 1 - list.asked[at] >= LONG_WAIT_WEEKS * DAYS_PER_WEEK) /
                       RUNS;
    }
}

/* With leave in every third week. */
static WaitingQueue backlog(double *places, int usual) {
    for (int week = 0; week < WEEKS; week++)
        places[week] = week % 3 == 2 ? usual - 30 : usual;
    return (WaitingQueue){
        {120, 100, 100, 100, 100, 100, 80, 40}, REFERRALS, URGENT_SHARE, NOTICE, places};
}

static double simulated_share(const WaitingQueue *queue, int extra, double *size) {
    Random random = random_seeded(7, extra);
    double long_waits = 0;
    *size = 0;
    for (int run = 0; run < RUNS; run++)
        simulate(queue, extra, &random, size, &long_waits);
    return long_waits / *size;
}

TEST(the_projection_follows_a_simulation_of_growing_steady_and_shrinking_lists) {
    for (int usual = 100; usual <= 160; usual += 30) {
        double places[WEEKS], size;
        WaitingQueue queue = backlog(places, usual);
        const double share = simulated_share(&queue, 0, &size);
        for (int week = 0; week < WEEKS; week++)
            queue_advance_planned(&queue, week, 0);
        assert_true(fabs(queue_size(&queue) - size) < 0.03 * size);
        assert_true(fabs(queue_long_waits(&queue) / queue_size(&queue) - share) < 0.02);
    }
}

TEST(the_extra_places_meet_the_aim_in_the_simulation_and_a_quarter_fewer_do_not) {
    double places[WEEKS], size;
    const WaitingQueue queue = backlog(places, 100);
    const int extra = queue_extra_places(&queue, WEEKS);
    assert_true(simulated_share(&queue, extra, &size) < LONG_WAIT_AIM);
    assert_true(simulated_share(&queue, extra * 3 / 4, &size) > LONG_WAIT_AIM);
    assert_int_equal(queue_extra_places(&(WaitingQueue){{10}, 10, .places = places}, WEEKS), 0);
}

RUN_TESTS(
    cmocka_unit_test(the_worked_example_of_nhsrwaitinglist_holds),
    cmocka_unit_test(the_projection_follows_a_simulation_of_growing_steady_and_shrinking_lists),
    cmocka_unit_test(the_extra_places_meet_the_aim_in_the_simulation_and_a_quarter_fewer_do_not))
