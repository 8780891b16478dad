/* The default method, its bounds and the quick repairs, against brute force and lp_solve. */
#include "tiny.h"

#include "base/number.h"
#include "echo/diagnose/prices.h"
#include "echo/edit/fit.h"
#include "echo/edit/recount.h"
#include "echo/exact/model.h"
#include "echo/planner.h"
#include "solve/lp.h"

#include <math.h>

typedef struct {
    int hospitals, labs, specialists, types, days, shifts_a_day, shift_minutes;
    double demand; /* as a share of what the labs could take */
    int travel;
} Shape;

/* Most of the names, and always the first. */
static const char *draw_list(Random *random, char letter, int first, int count, Arena *arena) {
    const char *list = arena_format(arena, "%c%d", letter, first);
    for (int at = 0; at < count; at++)
        if (at != first && random_chance(random, 0.7))
            list = arena_format(arena, "%s|%c%d", list, letter, at);
    return list;
}

static void draw_labs(Random *random, const Shape *shape, Dataset *data) {
    const int shifts = shape->days * shape->shifts_a_day;
    for (int shift = 0; shift < shifts; shift++)
        support_add_row(data, "shifts", "T%d,%s,%02d:00", shift,
                        weekday_names[shift / shape->shifts_a_day],
                        (7 + shift % shape->shifts_a_day * 24 / shape->shifts_a_day) % 24);
    for (int lab = 0; lab < shape->labs; lab++) {
        support_add_row(data, "labs", "L%d,H%d,%s", lab, lab % shape->hospitals,
                        draw_list(random, 'E', 0, shape->types, &data->arena));
        for (int shift = 0; shift < shifts; shift++) {
            const int minutes = shape->shift_minutes - 15 * random_below(random, 3);
            if (random_chance(random, 0.9))
                support_add_row(data, "lab_hours", "L%d,T%d,%d,%d", lab, shift, minutes,
                                random_below(random, 40));
        }
    }
}

/* Every third is a part-timer, and of several types nobody can do the last. */
static void draw_specialist(Random *random, const Shape *shape, int who, Dataset *data) {
    const int shifts = shape->days * shape->shifts_a_day;
    const int fair_hours = shifts * shape->labs * shape->shift_minutes / 60 / shape->specialists;
    const int hours = int_clamp(who % 3 == 2 ? fair_hours / 2 : fair_hours + 2, 3, 60);
    const char *hospitals =
        draw_list(random, 'H', who % shape->hospitals, shape->hospitals, &data->arena);
    support_add_row(data, "specialists", "S%d,,%s,%d,%d,0.%d", who, hospitals, hours / 4, hours,
                    random_below(random, 10));
    for (int type = 0; type < int_max(1, shape->types - 1); type++) {
        const int minutes = random_between(random, 15, 50);
        if (type == 0 || random_chance(random, 0.7))
            support_add_row(data, "skills", "S%d,E%d,%d,%d", who, type, minutes, who + type == 0);
    }
    for (int shift = 0; shift < shifts; shift++)
        support_add_row(data, "preferences", "S%d,T%d,,0.%d", who, shift, random_below(random, 10));
}

static Workspace *odd_department(const Shape *shape, uint64_t seed) {
    Random random = random_seeded(seed, 0);
    Dataset *data = support_dataset(&echo_planner);
    record_set_number(&data->settings, "travel_minutes", shape->travel);
    const double echoes = shape->demand * shape->labs * shape->days * shape->shifts_a_day *
                          shape->shift_minutes / 30 / shape->types / (shape->hospitals + 1);
    for (int hospital = 0; hospital < shape->hospitals; hospital++)
        support_add_row(data, "hospitals", "H%d", hospital);
    for (int type = 0; type < shape->types; type++) {
        support_add_row(data, "echo_types", "E%d", type);
        for (int group = 0; group <= shape->hospitals; group++) {
            const int count = 1 + (int)(echoes * random_uniform(&random, 0.5, 1.5));
            support_add_row(data, "demand", "E%d,%s,%d,0.%d,%d", type,
                            group == 0 ? "outpatient"
                                       : arena_format(&data->arena, "H%d", group - 1),
                            count, type == 0, random_between(&random, 5, 30));
        }
    }
    draw_labs(&random, shape, data);
    for (int who = 0; who < shape->specialists; who++)
        draw_specialist(&random, shape, who, data);
    return support_open(&echo_planner, data);
}

static bool breaks_a_limit(Workspace *space) {
    workspace_judge(space);
    return findings_first(&space->findings, FINDING_BROKEN) != NULL;
}

/* The checker must agree with the method's own score. */
static JobState solve(Workspace *space, long iterations, uint64_t seed) {
    const JobState result = support_solve(space, "auto", iterations, seed);
    assert_true(result.has_plan);
    assert_false(breaks_a_limit(space));
    assert_true(tiny_scores_equal(&space->score, &result.score));
    assert_true(score_is_short(&space->score) ||
                (!result.impossible && result.bound >= space->score.objective - 1e-6));
    return result;
}

TEST(tiny_departments_get_the_best_plan_there_is) {
    int valid = 0, disproved = 0;
    for (uint64_t seed = 0; seed < 80; seed++) {
        Workspace *space = tiny_department(seed);
        Score best;
        if (tiny_find_best(space, &best)) {
            const JobState result = solve(space, 100, seed);
            if (!tiny_scores_equal(&space->score, &best))
                fail_msg("Department %d is worth %g, not %g.", (int)seed, best.objective,
                         space->score.objective);
            const EchoPrices prices = echo_prices(space->problem, 100, NULL, &space->arena);
            assert_true(score_is_short(&best) ||
                        (!prices.impossible && prices.bound >= best.objective - 1e-6));
            valid += !score_is_short(&best);
            disproved += result.impossible;
        }
        workspace_free(space);
    }
    assert_true(valid >= 20 && disproved >= 10);
}

TEST(small_departments_come_close_to_lp_solves_optimum) {
    int compared = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        const Shape shape = {1 + (int)seed % 2, 2, 3, 3, 1, 2, 150, seed % 3 ? 1.5 : 0.4, 600};
        Workspace *space = odd_department(&shape, seed);
        Model model = {0};
        echo_build_model(space->problem, &model);
        const LpResult best =
            lp_solve_model(&model, &(LpSettings){.node_limit = 20000}, &space->arena);
        const JobState result = solve(space, 150, seed);
        if (best.status == LP_OPTIMAL) {
            assert_false(score_is_short(&space->score));
            assert_true(result.bound >= best.objective - 1e-6);
            assert_true(space->score.objective >= 0.995 * best.objective);
            compared++;
        }
        model_free(&model);
        workspace_free(space);
    }
    assert_true(compared >= 8);
}

/* Requires every echo of this plan, and leaves everyone just the hours that it gives them. */
static void remove_slack(EchoProblem *problem, const EchoPlan *plan, Arena *arena) {
    const EchoTotals totals = echo_totals(problem, plan, arena);
    for (int at = 0; at < problem->demand_count; at++)
        problem->demands[at].required = totals.served[at];
    for (int at = 0; at < problem->specialist_count; at++) {
        EchoSpecialist *who = &problem->specialists[at];
        who->min_minutes = who->max_minutes = totals.workloads[at].minutes;
        who->max_overtime = totals.workloads[at].overtime;
    }
}

TEST(auto_fits_a_week_without_slack_whenever_lp_solve_can) {
    int tried = 0;
    for (uint64_t seed = 0; seed < 16; seed++) {
        const Shape shape = {
            1 + (int)seed % 2, 2, 3 + (int)seed % 3, 3, 1 + (int)seed % 4 / 2, 2, 150, 1.5, 600};
        Workspace *space = odd_department(&shape, seed);
        if (support_solve(space, "milp", 2000, 1).status <= STATUS_FEASIBLE) {
            remove_slack(space->problem, space->plan, &space->arena);
            tried++;
            assert_true(solve(space, 200, seed).status <= STATUS_FEASIBLE);
        }
        workspace_free(space);
    }
    assert_true(tried >= 10);
}

static const Shape ODD_SHAPES[] = {
    {1, 4, 6, 1, 5, 2, 240, .demand = 1.5},      {1, 4, 6, 20, 5, 2, 240, .demand = 1.5},
    {2, 3, 12, 4, 7, 3, 480, 1.2, .travel = 45}, {1, 2, 8, 4, 7, 2, 720, .demand = 1.2},
    {3, 6, 9, 5, 5, 2, 240, 1.5, .travel = 600}, {2, 4, 6, 5, 5, 2, 240, .demand = 0.1},
};

TEST(odd_departments_get_valid_plans_near_their_bounds) {
    for (int at = 0; at < COUNT(ODD_SHAPES); at++) {
        Workspace *space = odd_department(&ODD_SHAPES[at], (uint64_t)at);
        const JobState result = solve(space, 800, 1);
        assert_false(score_is_short(&space->score));
        assert_true(score_gap_percent(space->score.objective, result.bound) < 3);
        assert_true(ODD_SHAPES[at].demand > 1 || result.status == STATUS_OPTIMAL);
        workspace_free(space);
    }
}

TEST(any_roster_can_be_recounted_and_fitted) {
    for (int at = 0; at < 3; at++) {
        Workspace *space = odd_department(&ODD_SHAPES[2 * at], 9);
        const EchoProblem *problem = space->problem;
        EchoPlan *plan = space->plan, *typed = echo_new_plan(problem, &space->arena);
        Random random = random_seeded(9, at);
        for (int slot = 0; slot < problem->slot_count; slot++) {
            typed->specialist[slot] = random_between(&random, NONE, problem->specialist_count - 1);
            *echo_count(problem, typed, slot, 0, OUTPATIENTS) = random_below(&random, 99);
        }
        echo_copy_plan(problem, plan, typed);
        echo_recount(problem, plan);
        assert_memory_equal(plan->specialist, typed->specialist,
                            (size_t)problem->slot_count * sizeof(int));
        assert_true(breaks_a_limit(space));
        assert_null(support_finding(&space->findings, "the echoes run"));
        assert_null(support_finding(&space->findings, "asked for"));

        echo_fit_plan(problem, plan);
        assert_false(breaks_a_limit(space));
        const Score fitted = space->score;
        assert_true(fitted.objective > 0);
        echo_recount(problem, plan);
        workspace_judge(space);
        assert_true(score_compare(&space->score, &fitted, true) >= 0);
        workspace_free(space);
    }
}

TEST(prices_name_what_is_scarce) {
    const App app = support_app();
    support_import(&app, "shifts", "shift,day,start\nA,Mon,08:00\nB,Tue,08:00\n", "echo_types",
                   "echo_type\nTTE\nTEE\n", "labs", "lab,hospital,echo_types\nL,H,TTE|TEE\n",
                   "lab_hours", "lab,shift,minutes\nL,A,240\nL,B,240\n", "specialists",
                   "specialist,hospitals,min_hours,max_hours\nAnn,H,0,4\n", "skills",
                   "specialist,echo_type,minutes\nAnn,TTE,20\nAnn,TEE,60\n", "demand",
                   "echo_type,patients,count,min_share,value\nTTE,outpatient,99,0,10\n"
                   "TEE,outpatient,4,0.5,12\n",
                   NULL);
    Workspace *space = support_load(&app, &echo_planner);
    const EchoPrices prices = echo_prices(space->problem, ECHO_PRICE_STEPS, NULL, &space->arena);
    const int tee = echo_demand_at(space->problem, 1, NONE);
    assert_near(prices.bound, 2 * 12 + 6 * 10);
    assert_true(fabs(prices.one_more_hour[0] + prices.one_more_lab_hour[0] - 30) < 0.5);
    assert_true(fabs(prices.one_less_required[tee] - (3 * 10 - 12)) < 0.5);
    workspace_free(space);
    store_close(app.store);
}

RUN_TESTS(cmocka_unit_test(tiny_departments_get_the_best_plan_there_is),
          cmocka_unit_test(small_departments_come_close_to_lp_solves_optimum),
          cmocka_unit_test(auto_fits_a_week_without_slack_whenever_lp_solve_can),
          cmocka_unit_test(odd_departments_get_valid_plans_near_their_bounds),
          cmocka_unit_test(any_roster_can_be_recounted_and_fitted),
          cmocka_unit_test(prices_name_what_is_scarce))
