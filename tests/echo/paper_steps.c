/* The steps of VNS-SA and HPSO, one at a time, on a generated network. */
#include "../support.h"

#include "base/number.h"
#include "echo/check.h"
#include "echo/papers/assignment.h"
#include "echo/papers/generate.h"
#include "echo/papers/levels.h"
#include "echo/papers/neighbourhoods.h"
#include "echo/papers/priorities.h"
#include "echo/planner.h"

typedef struct {
    Workspace *space;
    const EchoProblem *problem;
    Job *job; /* never told to stop */
    Random random;
    PaperTimetable table, before;
} Network;

static void do_nothing(Job *job, const void *problem) {
    (void)job;
    (void)problem;
}

static Network generate(double preference_floor) {
    static const Method idle = {"idle", "", do_nothing};
    Dataset *data = support_dataset(&echo_planner);
    Record options = record_new(&data->arena, echo_generate_options);
    record_set(&options, "hospitals", "2");
    record_set(&options, "labs", "4");
    echo_generate(&options, 1, data);
    record_set(&data->settings, "travel_minutes", "45");
    record_set_number(&data->settings, "preference_floor", preference_floor);
    Workspace *space = support_open(&echo_planner, data);
    return (Network){
        space,
        space->problem,
        job_start(&echo_planner, &idle, space->problem, &(JobSettings){.iterations = 1}),
        random_seeded(1, 0),
        timetable_new(space->problem, &space->arena),
        timetable_new(space->problem, &space->arena)};
}

static void release(Network *network) {
    job_free(network->job);
    workspace_free(network->space);
}

/* Fails on a broken limit. */
static Score judge(const Network *network) {
    EchoPlan *plan = network->space->plan;
    COPY(plan->specialist, network->table.specialist, network->problem->slot_count);
    Score score;
    assert_true(planner_judge(&echo_planner, network->problem, plan, &score));
    assert_near(network->table.minutes_short, score.shortfall[SHORT_HOURS]);
    return score;
}

typedef struct {
    int shifts, people, lowest_level, highest_level;
} Change;

static Change measure_change(const Network *network) {
    Change change = {.lowest_level = INT_MAX};
    unsigned shifts = 0;
    for (int who = 0; who < network->problem->specialist_count; who++) {
        unsigned theirs = 0;
        for (int shift = 0; shift < network->problem->shift_count; shift++)
            if (timetable_slot(&network->table, shift, who) !=
                timetable_slot(&network->before, shift, who))
                theirs |= 1U << shift;
        if (!theirs)
            continue;
        const int level = level_of_specialist(network->problem, who);
        shifts |= theirs;
        change.people++;
        change.lowest_level = int_min(level, change.lowest_level);
        change.highest_level = int_max(level, change.highest_level);
    }
    change.shifts = __builtin_popcount(shifts);
    return change;
}

TEST(each_neighbourhood_has_its_shape_and_keeps_the_conditions) {
    static const struct {
        int shifts, people;
        bool peers;
    } most[NEIGHBOURHOOD_COUNT] = {{1, 2}, {1, 2, true}, {1, 3},        {2, 2},  {2, 2, true},
                                   {3, 2}, {1, 14},      {1, 14, true}, {11, 2}, {11, 2, true}};
    Network network = generate(48);
    assignment_solve(network.job, &network.random, &network.table);
    NeighbourMove move = move_new(network.problem, &network.space->arena);
    int most_shifts[NEIGHBOURHOOD_COUNT] = {0};
    for (int draw = 0; draw < 30000; draw++) {
        const Neighbourhood kind = (Neighbourhood)(draw % NEIGHBOURHOOD_COUNT);
        timetable_copy(&network.before, &network.table);
        move_draw(&move, kind, &network.random);
        const bool applied = move_apply(&move, &network.table);
        const Change change = measure_change(&network);
        assert_int_equal(change.people > 0, applied);
        if (!applied)
            continue;
        most_shifts[kind] = int_max(most_shifts[kind], change.shifts);
        const Score score = judge(&network);
        assert_near(score.shortfall[SHORT_HOURS] + score.shortfall[SHORT_PREFERENCE], 0);
        assert_true(change.shifts <= most[kind].shifts && change.people <= most[kind].people);
        assert_true(!most[kind].peers || change.lowest_level == change.highest_level);
        assert_true(kind != FLIP_EXPERTS || change.lowest_level == 5);
    }
    for (Neighbourhood kind = 0; kind < NEIGHBOURHOOD_COUNT; kind++)
        assert_true(most_shifts[kind] >= int_min(most[kind].shifts, 4));
    release(&network);
}

TEST(each_order_has_every_neighbourhood_once) {
    for (NeighbourhoodOrder order = 0; order <= ORDER_EFFECTIVE_FIRST; order++) {
        int seen = 0;
        for (int at = 0; at < NEIGHBOURHOOD_COUNT; at++)
            seen |= 1 << neighbourhood_orders[order][at];
        assert_int_equal(seen, (1 << NEIGHBOURHOOD_COUNT) - 1);
    }
}

/* The rule's number in the paper, having checked that the exchange is in its spirit. */
static int rule_behind(const Network *network, const Exchange *exchange) {
    const EchoProblem *problem = network->problem;
    const int given = timetable_slot(&network->table, exchange->shift, exchange->first);
    const int taken = timetable_slot(&network->table, exchange->shift, exchange->second);
    const int lead = level_of_specialist(problem, exchange->second) -
                     level_of_specialist(problem, exchange->first);
    const bool quicker = level_compare_speed(problem, exchange->second, exchange->first) > 0;
    if (taken == NONE) {
        assert_true(quicker || lead > 0);
        return lead == 0 ? 3 : 4;
    }
    const EchoSlot *gets = &problem->slots[given], *leaves = &problem->slots[taken];
    if (lead == 0)
        assert_int_equal(gets->minutes > leaves->minutes, quicker);
    else
        assert_int_equal(level_of_lab(problem, gets->lab) > level_of_lab(problem, leaves->lab),
                         lead > 0);
    return lead == 0 ? 1 : 2;
}

TEST(all_four_improvement_rules_come_up) {
    Network network = generate(0);
    assignment_solve(network.job, &network.random, &network.table);
    NeighbourMove move = move_new(network.problem, &network.space->arena);
    int seen = 0;
    for (int draw = 0; draw < 2000; draw++) {
        move_draw_improvement(&move, &network.table, &network.random);
        if (move.count > 0)
            seen |= 1 << rule_behind(&network, move.exchanges);
    }
    assert_int_equal(seen, 2 | 4 | 8 | 16);
    release(&network);
}

static double *draw_priorities(Network *network) {
    const int size = network->problem->shift_count * network->problem->specialist_count;
    double *priorities = NEW(&network->space->arena, double, size);
    for (int at = 0; at < size; at++)
        priorities[at] = random_unit(&network->random);
    return priorities;
}

TEST(decoding_serves_the_smallest_first_and_leaves_no_lab_that_could_be_staffed) {
    Network network = generate(0);
    const EchoProblem *problem = network.problem;
    double *priorities = draw_priorities(&network);
    int first = 0;
    while (!timetable_can_take(&network.table, 0, first))
        first++;
    priorities[first] = -1;
    priorities_decode(network.job, priorities, &network.table);
    judge(&network);
    const int chosen = timetable_slot(&network.table, 0, first);
    assert_int_not_equal(chosen, NONE);
    for (int slot = 0; slot < problem->slot_count; slot++) {
        if (problem->slots[slot].shift == 0 && timetable_can_take(&network.before, slot, first))
            assert_true(level_compatibility(problem, first, problem->slots[slot].lab) <=
                        level_compatibility(problem, first, problem->slots[chosen].lab));
        for (int who = 0; who < problem->specialist_count; who++)
            assert_false(timetable_can_take(&network.table, slot, who));
    }
    release(&network);
}

TEST(decoding_gives_minimum_hours_before_it_fills_the_rest) {
    Network network = generate(0);
    EchoProblem *problem = network.space->problem;
    const int last = problem->specialist_count - 1;
    double *priorities = draw_priorities(&network);
    for (int who = 0; who < last; who++)
        problem->specialists[who].min_minutes = 0;
    for (int shift = 0; shift < problem->shift_count; shift++)
        priorities[shift * problem->specialist_count + last] = 2;
    network.table = timetable_new(problem, &network.space->arena);
    priorities_decode(network.job, priorities, &network.table);
    assert_near(judge(&network).shortfall[SHORT_HOURS], 0);
    release(&network);
}

TEST(each_local_search_only_moves_priorities_about) {
    Network network = generate(0);
    const int size = network.problem->shift_count * network.problem->specialist_count;
    double *priorities = draw_priorities(&network);
    double *before = NEW(&network.space->arena, double, size);
    for (LocalSearch search = 0; search < LOCAL_SEARCH_COUNT; search++) {
        COPY(before, priorities, size);
        assert_true(priorities_vary(network.problem, search, &network.random, priorities));
        int moved = 0;
        double gained = 0;
        for (int at = 0; at < size; at++) {
            moved += priorities[at] != before[at];
            gained += priorities[at] - before[at];
        }
        assert_in_range(moved, 2, 2 * network.problem->specialist_count);
        assert_near(gained, 0);
    }
    release(&network);
}

RUN_TESTS(
    cmocka_unit_test(each_neighbourhood_has_its_shape_and_keeps_the_conditions),
    cmocka_unit_test(each_order_has_every_neighbourhood_once),
    cmocka_unit_test(all_four_improvement_rules_come_up),
    cmocka_unit_test(decoding_serves_the_smallest_first_and_leaves_no_lab_that_could_be_staffed),
    cmocka_unit_test(decoding_gives_minimum_hours_before_it_fills_the_rest),
    cmocka_unit_test(each_local_search_only_moves_priorities_about))
