/* Small departments with every working rule. The search, its bound and the integer programme all
 * follow from rules.c; they are compared with each other and with the checker, which does not. */
#include "../support.h"

#include "echo/check.h"
#include "echo/diagnose/prices.h"
#include "echo/edit/candidates.h"
#include "echo/edit/fit.h"
#include "echo/edit/recount.h"
#include "echo/planner.h"

#include <math.h>

enum { PEOPLE = 4, TYPES = 3, LABS = 2, SHIFTS = 4, DEPARTMENTS = 60 };

static const char *maybe(Random *random, double chance, const char *text) {
    return random_chance(random, chance) ? text : "";
}

static void draw_labs(Random *random, Dataset *data) {
    static const char *const starts[SHIFTS] = {"Mon,08:00", "Mon,19:00", "Tue,06:00", "Sun,21:00"};
    for (int shift = 0; shift < SHIFTS; shift++)
        support_add_row(data, "shifts", "T%d,%s", shift, starts[shift]);
    for (int lab = 0; lab < LABS; lab++) {
        support_add_row(data, "labs", "L%d,H%d,E0|E1%s", lab, lab && random_chance(random, 0.3),
                        lab == 0 ? "|E2" : "");
        const int closed = lab == 0 ? NONE : random_below(random, SHIFTS);
        for (int shift = 0; shift < SHIFTS; shift++) {
            const int minutes = 60 * random_between(random, 1, 2);
            if (shift != closed)
                support_add_row(data, "lab_hours", "L%d,T%d,%d,%d", lab, shift, minutes,
                                20 * random_below(random, 2));
        }
    }
}

static void draw_person(Random *random, int who, Dataset *data) {
    static const char *const roles[PEOPLE] = {"", "tech", "tech", "nurse|tech"};
    const int least = random_chance(random, 0.3), most = random_between(random, 2, 5);
    const char *days = maybe(random, 0.3, "1"), *hours = maybe(random, 0.3, "2");
    support_add_row(data, "specialists", "S%d,,H0|H1,%d,%d,0.5,%s,%s,%s,%s", who, least, most,
                    roles[who], days, hours, maybe(random, 0.4, "3"));
    for (int type = 0; type < TYPES && who < PEOPLE - 1; type++) {
        const int minutes = 10 * random_between(random, 3, 6);
        if (type == 0 || who == 0 || random_chance(random, 0.5))
            support_add_row(data, "skills", "S%d,E%d,%d,0,%s", who, type, minutes,
                            who == 2 && random_chance(random, 0.7) ? "yes" : "no");
    }
    if (random_chance(random, 0.3))
        support_add_row(data, "duties", "S%d,T%d,Teaching,1", who, random_below(random, SHIFTS));
}

static Workspace *draw_department(uint64_t seed) {
    static const char *const stays[] = {"any", "hospital", "lab"};
    Random random = random_seeded(seed, 0);
    Dataset *data = support_dataset(&echo_planner);
    record_set(&data->settings, "stay", stays[random_below(&random, COUNT(stays))]);
    record_set(&data->settings, "min_rest_hours", random_chance(&random, 0.5) ? "11" : "0");
    record_set(&data->settings, "overtime_cost_per_hour", "12");
    for (int at = 0; at < 2; at++)
        support_add_row(data, "hospitals", "H%d", at);
    for (int type = 0; type < TYPES; type++)
        support_add_row(data, "echo_types", "E%d", type);
    draw_labs(&random, data);
    for (int who = 0; who < PEOPLE; who++)
        draw_person(&random, who, data);
    support_add_row(data, "teams", "E2,nurse");
    support_add_row(data, "teams", "E%d,tech", random_between(&random, 1, 2));
    support_add_row(data, "demand", "E0,H0,4,0,8,%s", maybe(&random, 0.6, "1"));
    support_add_row(data, "demand", "E0,outpatient,9,0,10,%s", maybe(&random, 0.2, "1"));
    support_add_row(data, "demand", "E1,outpatient,3,0,%d", random_between(&random, 10, 25));
    support_add_row(data, "demand", "E2,H0,2,0.%d,30", 5 * random_below(&random, 2));
    if (random_chance(&random, 0.15))
        support_add_row(data, "assistants", "T0,L0,nurse,S3,yes");
    return support_open(&echo_planner, data);
}

static bool breaks_a_limit(Workspace *space) {
    workspace_judge(space);
    return findings_first(&space->findings, FINDING_BROKEN) != NULL;
}

static bool is_worth_the_same(const Score *a, const Score *b) {
    return score_compare_shortfalls(a, b) == 0 && fabs(a->objective - b->objective) < 1e-6;
}

static int count_assistants(const Workspace *space) {
    int assistants = 0;
    for (int slot = 0; slot < ((const EchoProblem *)space->problem)->slot_count; slot++)
        assistants += echo_slot_assistants(space->problem, space->plan, slot);
    return assistants;
}

/* Most departments need a hundred iterations, and a few whose teams must all move many more. */
static JobState search_until(Workspace *space, const Score *best, uint64_t seed) {
    JobState found = {0};
    for (long iterations = 100; iterations <= 10000; iterations *= 10) {
        found = support_solve(space, "auto", iterations, seed);
        if (is_worth_the_same(&space->score, best))
            break;
    }
    return found;
}

TEST(the_search_finds_lp_solves_optimum_and_no_bound_is_below_it) {
    int valid = 0, shorts = 0, with_teams = 0;
    for (uint64_t seed = 0; seed < DEPARTMENTS; seed++) {
        Workspace *space = draw_department(seed);
        if (!workspace_obstacle(space)) {
            const JobState exact = support_solve(space, "milp", 1000000, 1);
            assert_true(exact.has_plan && !breaks_a_limit(space));
            const Score best = space->score;
            const JobState found = search_until(space, &best, seed);
            assert_false(breaks_a_limit(space));
            assert_true(is_worth_the_same(&space->score, &found.score));
            assert_near(found.score.upheaval, space->score.upheaval);
            if (!is_worth_the_same(&space->score, &best))
                fail_msg("Department %d is worth %g, not %g.", (int)seed, best.objective,
                         space->score.objective);
            if (!score_is_short(&best)) {
                const EchoPrices prices = echo_prices(space->problem, 200, NULL, &space->arena);
                assert_false(found.impossible || prices.impossible);
                assert_false(planner_rules_out(&echo_planner, space->problem));
                assert_true(fmin(found.bound, prices.bound) >= best.objective - 1e-6);
            }
            ++*(score_is_short(&best) ? &shorts : &valid);
            with_teams += count_assistants(space) > 0;
        }
        workspace_free(space);
    }
    assert_true(valid >= DEPARTMENTS / 3 && shorts >= 3 && with_teams >= DEPARTMENTS / 2);
}

/* By the checker's findings about people, whatever the echoes. */
static bool people_break_a_rule(Workspace *space) {
    workspace_judge(space);
    for (int at = 0; at < space->findings.count; at++) {
        const Finding *finding = &space->findings.items[at];
        if (finding->severity == FINDING_BROKEN && !strstr(finding->text, "no echo there needs"))
            return true;
    }
    return false;
}

static void compare_verdicts(Workspace *space, int slot, int role, bool *seen) {
    const EchoProblem *problem = space->problem;
    int *holder = echo_holder(problem, space->plan, slot, role);
    const int before = *holder;
    for (int who = 0; who < PEOPLE && !echo_is_pinned(problem, slot, role); who++) {
        *holder = before;
        const Obstacle obstacle = echo_consider(problem, space->plan, slot, role, who).obstacle;
        *holder = who;
        if (obstacle != OBSTACLE_SKILLS)
            assert_int_equal(people_break_a_rule(space), obstacle != OBSTACLE_NONE);
        seen[obstacle] = true;
    }
    *holder = before;
}

TEST(the_checker_agrees_on_who_may_lead_or_assist) {
    bool seen[OBSTACLE_BARRED + 1] = {0};
    for (uint64_t seed = 0; seed < DEPARTMENTS; seed++) {
        Workspace *space = draw_department(seed);
        const EchoProblem *problem = space->problem;
        if (!workspace_obstacle(space)) {
            support_solve(space, "auto", 3, seed);
            echo_clear_counts(problem, space->plan);
            for (int slot = 0; slot < problem->slot_count; slot++)
                for (int role = LEAD; role < problem->role_count; role++)
                    compare_verdicts(space, slot, role, seen);
        }
        workspace_free(space);
    }
    assert_true(seen[OBSTACLE_NONE] && seen[OBSTACLE_LIMIT] && seen[OBSTACLE_BUSY] &&
                seen[OBSTACLE_PINNED] && seen[OBSTACLE_BARRED]);
}

TEST(any_plan_can_be_fitted_to_the_rules_and_recounted) {
    int echoes = 0;
    for (uint64_t seed = 0; seed < DEPARTMENTS; seed++) {
        Workspace *space = draw_department(seed);
        const EchoProblem *problem = space->problem;
        EchoPlan *plan = space->plan;
        Random random = random_seeded(seed, 1);
        for (int slot = 0; slot < problem->slot_count; slot++) {
            for (int role = LEAD; role < problem->role_count; role++)
                *echo_holder(problem, plan, slot, role) = random_between(&random, NONE, PEOPLE - 1);
            *echo_count(problem, plan, slot, random_below(&random, TYPES), INPATIENTS) = 2;
        }
        if (!workspace_obstacle(space)) {
            echo_fit_plan(problem, plan);
            assert_false(breaks_a_limit(space));
            echo_recount_near(problem, plan, (const bool[LABS * SHIFTS]){true}, 1, NONE, 2);
            assert_false(breaks_a_limit(space));
            echoes += echo_totals(problem, plan, &space->arena).echoes;
        }
        workspace_free(space);
    }
    assert_true(echoes > DEPARTMENTS);
}

RUN_TESTS(cmocka_unit_test(the_search_finds_lp_solves_optimum_and_no_bound_is_below_it),
          cmocka_unit_test(the_checker_agrees_on_who_may_lead_or_assist),
          cmocka_unit_test(any_plan_can_be_fitted_to_the_rules_and_recounted))
