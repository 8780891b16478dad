/* The methods against brute force, on tiny weeks that use every kind of input, and against each
 * other on larger ones. */
#include "../support.h"

#include "base/number.h"
#include "clinics/auto/relaxation.h"
#include "clinics/auto/weeks.h"
#include "clinics/check.h"
#include "clinics/exact/milp.h"
#include "clinics/fit.h"
#include "clinics/papers/descent.h"
#include "clinics/planner.h"

#include <math.h>

enum { TINY_WEEKS = 60, TINY_CELLS = 12 };

static Dataset *generated(int seed, int physicians, int days, int daily_shifts, double spare) {
    Dataset *data = support_dataset(&clinics_planner);
    Record options = record_new(&data->arena, clinics_planner.generate_options);
    record_set_number(&options, "physicians", physicians);
    record_set_number(&options, "clinics", physicians < 10 ? 1 + seed % 2 : 4);
    record_set_number(&options, "days", days);
    record_set_number(&options, "shifts_per_day", daily_shifts);
    record_set_number(&options, "spare", spare);
    clinics_planner.generate(&options, (uint64_t)seed, data);
    return data;
}

/* With random weights, swing, shifts off and perhaps a pin. Many are impossible. */
static Workspace *tiny_week(int seed) {
    static const int shapes[][3] = {{3, 4, 1}, {2, 3, 2}, {4, 3, 1}, {2, 2, 3}};
    Random random = random_seeded((uint64_t)seed, 1);
    const int *shape = shapes[seed / 2 % COUNT(shapes)];
    Dataset *data = generated(seed, shape[0], shape[1], shape[2], random_unit(&random));
    record_set_number(&data->settings, "waiting_room_seats",
                      record_int(&data->settings, "waiting_room_seats") +
                          random_below(&random, 20));
    record_set_number(&data->settings, "waiting_room_swing", random_between(&random, 3, 10) / 10.0);
    for (int goal = 0; goal < GOAL_COUNT; goal++)
        record_set_number(&data->settings, goal_words[goal].setting,
                          random_below(&random, 8) / 4.0);
    Workspace *space = support_open(&clinics_planner, data);
    ClinicProblem *problem = space->problem;
    Physician *first = &problem->physicians[0];
    if (seed % 3 == 0)
        first->pinned = shift_set_common(first->available,
                                         shift_set_of(random_below(&random, problem->shift_count)));
    return space;
}

static bool brute_force(Workspace *space, Score *best) {
    const ClinicProblem *problem = space->problem;
    ClinicPlan *plan = clinics_new_plan(problem, &space->arena);
    bool found = false;
    assert_int_equal(problem->physician_count * problem->shift_count, TINY_CELLS);
    for (unsigned cells = 0; cells < 1U << TINY_CELLS; cells++) {
        bool allowed = true;
        for (int physician = 0; physician < problem->physician_count; physician++) {
            plan->shifts[physician] = shift_set_common(
                (ShiftSet){{cells >> (physician * problem->shift_count)}}, problem->all_shifts);
            allowed &= shift_set_is_empty(shift_set_without(
                plan->shifts[physician], problem->physicians[physician].available));
        }
        Score score;
        if (allowed && planner_judge(&clinics_planner, problem, plan, &score) &&
            (!found || score_compare(&score, best, false) > 0)) {
            *best = score;
            found = true;
        }
    }
    return found;
}

static void offer_market_bound(Job *job, const void *problem) {
    Arena arena = {0};
    job_offer_bound(job, relaxation_find_prices(job, problem, 1, &arena).bound);
    arena_free(&arena);
}

static double market_bound(Workspace *space) {
    const Method method = {"bound", "", offer_market_bound};
    return job_solve(&clinics_planner, &method, space->problem, &(JobSettings){.iterations = 2000},
                     NULL)
        .bound;
}

static void tighten(Job *job, const void *problem) {
    Arena arena = {0};
    const double far = 20;
    const ClinicPrices prices = relaxation_find_prices(job, problem, 1, &arena);
    if (isfinite(prices.bound))
        job_offer_bound(
            job,
            relaxation_tighten(job, problem, &prices, prices.bound + far, INFINITY, &arena).bound);
    arena_free(&arena);
}

static double tight_bound(Workspace *space) {
    const Method method = {"tighten", "", tighten};
    return job_solve(&clinics_planner, &method, space->problem,
                     &(JobSettings){.iterations = 100000}, NULL)
        .bound;
}

static void expect_best(Workspace *space, const char *method, bool exists, const Score *best) {
    const JobState outcome = support_solve(space, method, 100000, 1);
    assert_int_equal(outcome.has_plan, exists);
    assert_int_equal(outcome.impossible, !exists || score_is_short(best));
    if (exists)
        assert_int_equal(score_compare(&outcome.score, best, false), 0);
}

TEST(tiny_weeks_agree_with_brute_force) {
    int valid = 0, short_weeks = 0, tight_bounds = 0;
    for (int seed = 0; seed < TINY_WEEKS; seed++) {
        Workspace *space = tiny_week(seed);
        Score best = {0};
        const bool exists = brute_force(space, &best);
        Findings causes = {0};
        clinics_check_data(space->problem, &causes);
        expect_best(space, "milp", exists, &best);
        expect_best(space, "auto", exists, &best);
        if (exists && !score_is_short(&best)) {
            const double bound = market_bound(space);
            assert_true(bound <= best.objective + 1e-9);
            assert_true(tight_bound(space) <= best.objective + 1e-9);
            assert_true(findings_are_clean(&causes));
            tight_bounds += bound >= best.objective - 1e-9;
            valid++;
        }
        short_weeks += exists && score_is_short(&best);
        assert_true(!exists || !findings_first(&causes, FINDING_BROKEN));
        findings_free(&causes);
        workspace_free(space);
    }
    assert_true(valid >= 15 && short_weeks >= 10 && 2 * tight_bounds >= valid);
}

/* Idle physicians make the week too large for auto to hand it to lp_solve. */
TEST(annealing_alone_finds_the_best_of_tiny_weeks) {
    enum { IDLE = 30 };
    for (int seed = 0; seed < 8; seed++) {
        Workspace *space = tiny_week(seed);
        Score best = {0};
        const bool exists = brute_force(space, &best);
        ClinicProblem *problem = space->problem;
        Physician *physicians = NEW(&space->arena, Physician, problem->physician_count + IDLE);
        Clinic *clinics = NEW(&space->arena, Clinic, problem->clinic_count + 1);
        COPY(physicians, problem->physicians, problem->physician_count);
        COPY(clinics, problem->clinics, problem->clinic_count);
        Clinic *idle = &clinics[problem->clinic_count++];
        for (idle->name = "Idle"; idle->physician_count < IDLE; problem->physician_count++) {
            physicians[problem->physician_count] =
                (Physician){"Idle", problem->clinic_count - 1, 1};
            *APPEND(&space->arena, idle->physicians, idle->physician_count) =
                problem->physician_count;
        }
        problem->physicians = physicians;
        problem->clinics = clinics;
        space->plan = clinics_new_plan(problem, &space->arena);
        const JobState outcome = support_solve(space, "auto", 2500, 1);
        assert_int_equal(outcome.has_plan, exists);
        if (exists)
            assert_int_equal(score_compare(&outcome.score, &best, false), 0);
        workspace_free(space);
    }
}

TEST(cheapest_weeks_agree_with_brute_force) {
    Workspace *space = support_open(&clinics_planner, generated(3, 12, 4, 2, 0));
    ClinicProblem *problem = space->problem;
    Random random = random_seeded(1, 0);
    PhysicianWeek *scratch = NEW(&space->arena, PhysicianWeek, weeks_scratch_size(problem));
    for (int physician = 0; physician < problem->physician_count; physician++) {
        Physician *who = &problem->physicians[physician];
        const int preferred = physician % 3;
        double prices[8], least[9];
        PhysicianWeek found[9];
        who->pinned = shift_set_common(who->available, shift_set_of(physician));
        for (int at = 0; at <= 8; at++) {
            prices[at % 8] = random_uniform(&random, -1, 1);
            least[at] = INFINITY;
        }
        for (uint64_t bits = 0; bits < 1 << 8; bits++) {
            const ShiftSet shifts = {{bits}};
            const PhysicianTotals own = clinics_physician_totals(problem, physician, shifts);
            double cost = 0;
            for (Goal goal = GOAL_PREFERRED; goal <= GOAL_UNDER; goal++)
                cost += clinics_goal_cost(problem, goal, own.goals[goal]);
            for (int shift = 0; shift < 8; shift++)
                cost += shift_set_has(shifts, shift) * prices[shift];
            if (shift_set_is_empty(shift_set_without(shifts, who->available)) &&
                shift_set_is_empty(shift_set_without(who->pinned, shifts)) &&
                own.goals[GOAL_PREFERRED] >= preferred)
                least[own.shifts] = fmin(least[own.shifts], cost);
        }
        weeks_find_cheapest(problem, who, prices, preferred, scratch, found);
        for (int count = 0; count <= 8; count++)
            assert_near(fmin(found[count].cost, 1000), fmin(least[count], 1000));
    }
    workspace_free(space);
}

static void descend(Job *job, const void *problem) {
    Arena arena = {0};
    ClinicPlan *plan = clinics_new_plan(problem, &arena);
    clinics_copy_plan(problem, plan, job_settings(job)->start);
    descent_run(job, problem, plan,
                NEW(&arena, ShiftSet, ((const ClinicProblem *)problem)->physician_count));
    job_offer_checked(job, 0, plan);
    arena_free(&arena);
}

static void swap_shifts(ShiftSet *first, ShiftSet *second, ShiftSet shifts) {
    const ShiftSet swapped = shift_set_common(shift_set_differing(*first, *second), shifts);
    *first = shift_set_differing(*first, swapped);
    *second = shift_set_differing(*second, swapped);
}

TEST(after_the_descent_no_swap_of_any_length_gains) {
    Workspace *space = support_open(&clinics_planner, generated(2, 12, 5, 2, 0.3));
    const ClinicProblem *problem = space->problem;
    ClinicPlan *plan = space->plan;
    ClinicProblem careless = *problem;
    ZERO(careless.weights, GOAL_COUNT);
    clinics_fit_plan(&careless, plan);
    Score before, swapped;
    assert_true(planner_judge(&clinics_planner, problem, plan, &before) &&
                !score_is_short(&before));
    const JobState outcome = job_solve(&clinics_planner, &(Method){"descent", "", descend}, problem,
                                       &(JobSettings){.iterations = 1, .start = plan}, plan);
    assert_int_equal(outcome.status, STATUS_FEASIBLE);
    assert_true(outcome.score.objective < before.objective);
    for (int pair = 0; pair < 12 * 12; pair++) {
        ShiftSet *first = &plan->shifts[pair / 12], *second = &plan->shifts[pair % 12];
        for (int run = 0; run < 10 * 10 && first < second; run++) {
            const ShiftSet shifts = {{((UINT64_C(2) << run % 10) - 1) << run / 10}};
            swap_shifts(first, second, shifts);
            assert_true(!planner_judge(&clinics_planner, problem, plan, &swapped) ||
                        score_compare(&swapped, &outcome.score, false) <= 0);
            swap_shifts(first, second, shifts);
        }
    }
    workspace_free(space);
}

TEST(a_repair_changes_only_the_open_shifts) {
    Workspace *space = support_open(&clinics_planner, generated(2, 12, 5, 2, 0.3));
    const ClinicProblem *problem = space->problem;
    ClinicPlan *plan = space->plan, *repaired = clinics_new_plan(problem, &space->arena);
    const ShiftSet all = problem->all_shifts, monday = problem->day_shifts[0];
    const ShiftSet open[12] = {all, all, monday, monday, monday, monday, monday, monday};
    clinics_fit_plan(problem, plan);
    const ModelScope scope = {.without_fairness = true, .fixed = plan, .open = open};
    const MilpResult result = milp_solve(problem, scope, (LpSettings){0}, repaired);
    const ClinicTotals totals = clinics_totals(problem, repaired, &space->arena);
    assert_int_equal(result.status, LP_OPTIMAL);
    assert_near(result.objective, totals.cost - totals.goals[GOAL_FAIRNESS]);
    for (int physician = 0; physician < 12; physician++)
        assert_true(shift_set_is_empty(shift_set_without(
            shift_set_differing(plan->shifts[physician], repaired->shifts[physician]),
            open[physician])));
    workspace_free(space);
}

TEST(ivnd_improves_over_its_rounds_and_respects_the_bound) {
    Workspace *space = support_open(&clinics_planner, generated(2, 12, 5, 2, 0.3));
    const JobState once = support_solve(space, "ivnd", 1, 1),
                   often = support_solve(space, "ivnd", 12, 1);
    assert_int_equal(once.status, STATUS_FEASIBLE);
    assert_true(often.score.objective < once.score.objective);
    assert_true(often.score.objective >= market_bound(space));
    workspace_free(space);
}

static double ivnd_cost(Workspace *space, const char *option, const char *value) {
    Record options = record_new(&space->arena, clinics_planner.method_options);
    record_set(&options, option, value);
    const JobSettings settings = {.iterations = 12, .seed = 1, .options = &options};
    const JobState state = job_solve(&clinics_planner, planner_method(&clinics_planner, "ivnd"),
                                     space->problem, &settings, NULL);
    assert_int_equal(state.status, STATUS_FEASIBLE);
    return state.score.objective;
}

TEST(ivnd_repairs_a_tight_week_as_its_options_say) {
    Workspace *space = support_open(&clinics_planner, generated(4, 24, 5, 2, 0));
    const double descent = support_solve(space, "vnd", 12, 1).score.objective;
    const double usual = ivnd_cost(space, "patience", "10");
    assert_true(usual < descent);
    assert_near(ivnd_cost(space, "perturb", "0"), descent);
    assert_true(ivnd_cost(space, "patience", "0") != usual);
    workspace_free(space);
}

/* Given no roster to start from, branching climbs until it meets the best. */
TEST(the_tightened_bound_reaches_lp_solves_optimum) {
    int raised = 0;
    for (int seed = 0; seed < 40; seed++) {
        const int days = 2 + seed % 2, daily_shifts = seed % 2 ? 1 : 2;
        Workspace *space =
            support_open(&clinics_planner, generated(seed, 6, days, daily_shifts, 0.03));
        const JobState exact = support_solve(space, "milp", 3000, 1);
        if (exact.status == STATUS_OPTIMAL) {
            assert_near(tight_bound(space), exact.score.objective);
            raised += exact.score.objective > market_bound(space);
        }
        workspace_free(space);
    }
    assert_true(raised >= 6);
}

/* Leaves the week only the rooms and seats that this roster uses, and asks for all its patients. */
static void remove_slack(ClinicProblem *problem, const ClinicPlan *plan, Arena *arena) {
    const ClinicTotals totals = clinics_totals(problem, plan, arena);
    problem->rooms = problem->seats = 0;
    for (int shift = 0; shift < problem->shift_count; shift++) {
        problem->rooms = int_max(problem->rooms, totals.rooms[shift]);
        problem->seats = int_max(problem->seats, totals.seats[shift]);
    }
    for (int clinic = 0; clinic < problem->clinic_count; clinic++)
        problem->clinics[clinic].patients = totals.clinics[clinic].patients;
}

/* Takes the slack out of weeks that this method can plan, and returns how many there were. They
 * have too many cells for auto to ask lp_solve first. */
static int expect_fits_without_slack(const char *method, long iterations, double spare) {
    int tried = 0;
    for (int seed = 0; seed < 12; seed++) {
        Workspace *space = support_open(&clinics_planner, generated(seed, 14, 3, 2, spare));
        if (support_solve(space, method, iterations, 1).status <= STATUS_FEASIBLE) {
            remove_slack(space->problem, space->plan, &space->arena);
            assert_true(support_solve(space, "auto", 1000, 2).status <= STATUS_FEASIBLE);
            tried++;
        }
        workspace_free(space);
    }
    return tried;
}

TEST(auto_fits_a_week_without_slack) {
    assert_true(expect_fits_without_slack("auto", 300, 0.02) >= 5);
    assert_true(expect_fits_without_slack("milp", 1000, 0.1) >= 4);
}

TEST(auto_solves_a_tight_week_and_repeats_exactly) {
    Workspace *space = support_open(&clinics_planner, generated(4, 40, 5, 2, 0));
    ClinicPlan *plans[] = {space->plan, clinics_new_plan(space->problem, &space->arena)};
    for (int run = 0; run < 2; run++) {
        const JobState outcome =
            job_solve(&clinics_planner, clinics_planner.methods, space->problem,
                      &(JobSettings){.iterations = 600, .seed = 7, .threads = 3}, plans[run]);
        assert_true(outcome.has_plan && !score_is_short(&outcome.score) &&
                    outcome.bound <= outcome.score.objective);
    }
    assert_memory_equal(plans[0]->shifts, plans[1]->shifts, 40 * sizeof(ShiftSet));
    workspace_free(space);
}

TEST(a_plan_is_fitted_to_fewer_rooms_a_day_off_and_a_pin) {
    Workspace *space = support_open(&clinics_planner, generated(2, 30, 7, 3, 0.5));
    ClinicProblem *problem = space->problem;
    ClinicPlan *plan = space->plan;
    support_solve(space, "auto", 200, 1);
    problem->rooms--;
    problem->physicians[0].available =
        shift_set_without(problem->physicians[0].available, plan->shifts[0]);
    problem->physicians[1].pinned =
        shift_set_common(problem->physicians[1].available, problem->day_shifts[6]);
    Score score;
    assert_false(planner_judge(&clinics_planner, problem, plan, &score));
    clinics_fit_plan(problem, plan);
    assert_true(planner_judge(&clinics_planner, problem, plan, &score));
    assert_false(score_is_short(&score));
    workspace_free(space);
}

/* One room, and a patient for every shift that anyone can work. */
TEST(the_longest_week_is_staffed_to_its_last_shift) {
    Dataset *data = support_dataset(&clinics_planner);
    record_set(&data->settings, "exam_rooms", "1");
    record_set(&data->settings, "waiting_room_seats", "1");
    record_set(&data->settings, "waiting_room_swing", "1");
    support_add_row(data, "clinics", "C,%d", SHIFT_LIMIT);
    for (int who = 0; who < 2; who++)
        support_add_row(data, "physicians", "P%d,C,1,96,0", who);
    for (int shift = 0; shift < SHIFT_LIMIT; shift++) {
        support_add_row(data, "clinic_shifts", "S%d,%s,%s,30", shift, weekday_names[shift / 30],
                        clock_label(shift % 30 * 30).text);
        support_add_row(data, "wishes", "P%d,S%d,off", shift % 3 == 0, shift);
    }
    Workspace *space = support_open(&clinics_planner, data);
    for (const Method *method = clinics_planner.methods; method->name; method++) {
        assert_true(support_solve(space, method->name, 20, 1).has_plan);
        assert_true(findings_are_clean(&space->findings));
        for (int shift = 0; shift < SHIFT_LIMIT; shift++)
            assert_true(clinics_works(space->plan, shift % 3 != 0, shift));
    }
    workspace_free(space);
}

RUN_TESTS(cmocka_unit_test(tiny_weeks_agree_with_brute_force),
          cmocka_unit_test(annealing_alone_finds_the_best_of_tiny_weeks),
          cmocka_unit_test(cheapest_weeks_agree_with_brute_force),
          cmocka_unit_test(after_the_descent_no_swap_of_any_length_gains),
          cmocka_unit_test(a_repair_changes_only_the_open_shifts),
          cmocka_unit_test(ivnd_improves_over_its_rounds_and_respects_the_bound),
          cmocka_unit_test(ivnd_repairs_a_tight_week_as_its_options_say),
          cmocka_unit_test(the_tightened_bound_reaches_lp_solves_optimum),
          cmocka_unit_test(auto_fits_a_week_without_slack),
          cmocka_unit_test(auto_solves_a_tight_week_and_repeats_exactly),
          cmocka_unit_test(the_longest_week_is_staffed_to_its_last_shift),
          cmocka_unit_test(a_plan_is_fitted_to_fewer_rooms_a_day_off_and_a_pin))
