/* Sharing out places, against trying every way of doing it. */
#include "../support.h"

#include "base/random.h"
#include "booking/allot.h"

enum { CASES = 1500, MOST_CLAIMS = 6, MOST_PLACES = 7, DAYS = 5, TODAY = 20000 };

static const char *const hospitals[] = {"North", "South"}, *const names[] = {"A", "B", "C",
                                                                             "D", "E", "F"};
static const BookingRules rules = {TODAY * MINUTES_PER_DAY, INT_MIN};

typedef struct {
    Claim claims[MOST_CLAIMS];
    int count;
    Place place_items[MOST_PLACES];
    Places places;
    int trial[MOST_CLAIMS], best[MOST_CLAIMS];
} Case;

static void draw(Case *example, Random *random) {
    example->places = (Places){example->place_items, random_between(random, 1, MOST_PLACES)};
    Date day = TODAY;
    for (int at = 0; at < example->places.count; at++) {
        day += random_chance(random, 0.6);
        const Minute starts = minute_of(day, 8 * 60 + 30 * at);
        example->place_items[at] = (Place){at + 1,
                                           starts,
                                           starts + 30,
                                           "TTE",
                                           .hospital = hospitals[random_below(random, 2)],
                                           .specialist = "",
                                           .held_for = random_chance(random, 0.15) ? 3 : 0};
    }
    example->count = random_between(random, 1, MOST_CLAIMS);
    int urgency = MOST_URGENT;
    for (int at = 0; at < example->count; at++) {
        Request request = request_blank();
        request.type = "TTE";
        request.urgency = urgency -= urgency > 1 && random_chance(random, 0.6);
        request.notice_days = random_below(random, 3);
        request.wished_hospital =
            random_chance(random, 0.3) ? hospitals[random_below(random, 2)] : "";
        const Date due = random_chance(random, 0.8) ? TODAY + random_below(random, DAYS) : NO_DATE;
        example->claims[at] = (Claim){wishes_for_booking(&request), due, names[at]};
        example->best[at] = NONE;
    }
}

static bool is_on_time(const Case *example, const int *places, int claim) {
    return places[claim] != NONE &&
           minute_date(example->place_items[places[claim]].starts) <= example->claims[claim].due_by;
}

/* First by who is on time, in the list's order, and then by who comes earliest. */
static bool is_better(const Case *example) {
    for (int at = 0; at < example->count; at++)
        if (is_on_time(example, example->trial, at) != is_on_time(example, example->best, at))
            return is_on_time(example, example->trial, at);
    for (int at = 0; at < example->count; at++)
        if (example->trial[at] != example->best[at])
            return (unsigned)example->trial[at] < (unsigned)example->best[at];
    return false;
}

static int weight_on_time(const Case *example, const int *places) {
    int weight = 0;
    for (int at = 0; at < example->count; at++)
        weight += is_on_time(example, places, at) ? example->claims[at].wishes.urgency : 0;
    return weight;
}

/* Returns the greatest weight that is on time. */
static int try_all(Case *example, int claim, unsigned used) {
    if (claim == example->count) {
        if (is_better(example))
            COPY(example->best, example->trial, example->count);
        return weight_on_time(example, example->trial);
    }
    example->trial[claim] = NONE;
    int most = try_all(example, claim + 1, used);
    for (int place = 0; place < example->places.count; place++) {
        if (used & 1U << place ||
            !place_suits(&example->place_items[place], &example->claims[claim].wishes, &rules))
            continue;
        example->trial[claim] = place;
        const int weight = try_all(example, claim + 1, used | 1U << place);
        most = weight > most ? weight : most;
    }
    return most;
}

TEST(it_misses_the_least_weight_and_then_serves_in_order) {
    Random random = random_seeded(1, 0);
    int overtaken = 0;
    for (int number = 0; number < CASES; number++) {
        Case example;
        draw(&example, &random);
        const int most = try_all(&example, 0, 0);
        allot_places(example.claims, example.count, &example.places, &rules);
        for (int at = 0; at < example.count; at++)
            if (example.claims[at].place != example.best[at])
                fail_msg("case %d, claim %d: place %d, not %d", number, at,
                         example.claims[at].place, example.best[at]);
        assert_int_equal(weight_on_time(&example, example.best), most);
        overtaken +=
            example.count > 1 && example.best[1] != NONE && example.best[0] > example.best[1];
    }
    assert_true(overtaken > CASES / 20);
}

TEST(one_patient_gets_no_two_places_at_once) {
    Place items[] = {
        {1, rules.now, rules.now + 30, "TTE", .hospital = "North", .specialist = ""},
        {2, rules.now, rules.now + 30, "TTE", .hospital = "North", .specialist = ""},
        {3, rules.now + 30, rules.now + 60, "TTE", .hospital = "North", .specialist = ""}};
    Request request = request_blank();
    request.type = "TTE";
    const Wishes wishes = wishes_for_booking(&request);
    Claim claims[] = {{wishes, TODAY, "A"}, {wishes, TODAY, "A"}, {wishes, TODAY, "B"}};
    allot_places(claims, COUNT(claims), &(Places){items, COUNT(items)}, &rules);
    assert_int_equal(claims[0].place, 0);
    assert_int_equal(claims[1].place, 2);
    assert_int_equal(claims[2].place, 1);
}

RUN_TESTS(cmocka_unit_test(it_misses_the_least_weight_and_then_serves_in_order),
          cmocka_unit_test(one_patient_gets_no_two_places_at_once))
