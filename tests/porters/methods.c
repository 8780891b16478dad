/* The porter day's methods against lp_solve and the checker, on small random days. */
#include "../support.h"

#include "porters/auto/agenda.h"
#include "porters/auto/backtrack.h"
#include "porters/auto/draft.h"
#include "porters/auto/lineup/cross.h"
#include "porters/auto/lineup/lineup.h"
#include "porters/check.h"
#include "porters/generate.h"
#include "porters/papers/route.h"
#include "porters/papers/schedule.h"
#include "porters/planner.h"
#include "solve/anneal.h"
#include "solve/lp.h"

#include <math.h>

enum { EVENTS = 12, NINE = 9 * 60 };

static Timing random_timing(Random *random, Arena *arena) {
    Timing timing = timing_new(EVENTS, arena);
    for (int event = 0; event < EVENTS; event++) {
        const int other = random_below(random, EVENTS), price = random_below(random, 6);
        timing.weight[event] += price;
        timing.weight[other] -= price;
        timing_require(&timing, timing.origin, event, random_below(random, 30), PRICE_FORBIDDEN);
        timing_require(&timing, event, timing.origin, -random_between(random, 20, 90), 100);
        if (other != event)
            timing_require(&timing, event, other, random_between(random, -5, 9),
                           random_between(random, 1, 8));
    }
    timing_start(&timing);
    return timing;
}

/* The same rules as a linear programme; also checks that the times found cost what is claimed. */
static double cost_by_lp_solve(const Timing *timing) {
    Model model = {0};
    double paid = 0;
    for (int event = 0; event <= EVENTS; event++) {
        model_add_column(&model, COLUMN_REAL, 0, event < EVENTS ? INFINITY : 0,
                         (double)timing->weight[event], "t");
        paid += (double)timing->weight[event] * timing->time[event];
    }
    for (const TimingRule *rule = timing->rules; rule < timing->rules + timing->rule_count;
         rule++) {
        if (rule->from == rule->to)
            continue;
        model_add_row(&model, ROW_AT_LEAST, rule->gap, "rule");
        model_add_term(&model, rule->to, 1);
        model_add_term(&model, rule->from, -1);
        if (rule->price < PRICE_FORBIDDEN)
            model_add_term(
                &model,
                model_add_column(&model, COLUMN_REAL, 0, INFINITY, (double)rule->price, "broken"),
                1);
        paid += (double)rule->price *
                fmax(0, timing->time[rule->from] + rule->gap - timing->time[rule->to]);
    }
    assert_near(paid, timing->cost);
    const LpResult result = lp_solve_model(&model, &(LpSettings){0}, &model.arena);
    assert_int_equal(result.status, LP_OPTIMAL);
    model_free(&model);
    return result.objective;
}

TEST(timing_stays_optimal_as_links_change) {
    for (int seed = 0; seed < 30; seed++) {
        Arena arena = {0};
        Random random = random_seeded(1, seed);
        Timing timing = random_timing(&random, &arena);
        int order[EVENTS];
        for (int event = 0; event < EVENTS; event++)
            order[event] = event;
        for (int change = 0; change < 10; change++) {
            random_shuffle(&random, order + random_below(&random, EVENTS - 3), 4);
            for (int at = 0; at < EVENTS; at++)
                timing_link(&timing, order[at], order[at + (at % 6 < 5)],
                            at % 6 < 5 ? order[at] : 0);
            const double saved = timing.cost;
            if (change % 3 == 2 && timing_solve(&timing, -1e9, 1000) == TIMING_TOO_DEAR) {
                timing_restore(&timing);
                assert_true(timing.cost >= saved);
            }
            assert_int_equal(timing_solve(&timing, INFINITY, 1000), TIMING_BEST);
            assert_near(timing.cost, cost_by_lp_solve(&timing));
            timing_save(&timing);
        }
        timing_link(&timing, 0, 1, 1);
        timing_link(&timing, 1, 0, 1);
        assert_int_equal(timing_solve(&timing, INFINITY, 1000), TIMING_TOO_DEAR);
        arena_free(&arena);
    }
}

static Dataset *generated(int patients, int porters, int seed) {
    Dataset *data = support_dataset(&porters_planner);
    Record options = record_new(&data->arena, porters_generate_options);
    record_set_number(&options, "patients", patients);
    record_set_number(&options, "porters", porters);
    record_set(&options, "rooms", "4");
    porters_generate(&options, (uint64_t)seed, data);
    return data;
}

static Record *any_row(const Dataset *data, const char *table, Random *random) {
    const Rows *rows = dataset_rows(data, table);
    return &rows->items[random_below(random, rows->count)];
}

/* With tight hours, fixed starts, an absence, a trip that takes no time, a measured short cut,
 * and every other time turnarounds. */
static Workspace *awkward_day(int patients, int span, int seed) {
    Random random = random_seeded(2, seed);
    Dataset *data = generated(patients, random_between(&random, 1, 2) + patients / 4, seed);
    const Rows *inpatients = dataset_rows(data, "inpatients");
    for (int at = 0; at < inpatients->count; at++) {
        record_set_number(&inpatients->items[at], "from", NINE + random_below(&random, 30));
        record_set_number(&inpatients->items[at], "until",
                          NINE + random_between(&random, span * 2 / 3, span));
    }
    for (int fixed = random_below(&random, 3); fixed > 0; fixed--) {
        Record *row = any_row(data, "treatments", &random);
        record_set_number(row, "fixed_start",
                          NINE + 45 * record_int(row, "step") + random_below(&random, 10));
    }
    record_set(any_row(data, "treatments", &random), "room", "Exam 1");
    record_set_number(any_row(data, "porters", &random), "from", NINE + random_below(&random, 40));
    Record *absence = dataset_add(data, "porter_absences");
    record_set(absence, "porter", "Porter 01");
    record_set_number(absence, "from", NINE + random_between(&random, span / 3, 2 * span));
    const Rows *places = dataset_rows(data, "places");
    for (int at = 0; seed % 2 && at < places->count; at++)
        record_set_number(&places->items[at], "turnaround_minutes", 5 * (at % 3));
    support_add_row(data, "travel", "Exam 1,Theatre 1,2,1");
    return support_open(&porters_planner, data);
}

static JobState solve(Workspace *space, const char *method, long iterations, const char *option,
                      int value) {
    Record options =
        record_new(&space->arena, fields_join(&space->arena, porters_planner.solve_options,
                                              porters_planner.method_options));
    PorterPlan *start = porters_new_plan(space->problem, &space->arena);
    porters_copy_plan(space->problem, start, space->plan);
    if (option)
        record_set_number(&options, option, value);
    const JobSettings settings = {.iterations = iterations,
                                  .seed = 1,
                                  .options = &options,
                                  .start = option && text_equal(option, "from") ? start : NULL};
    const JobState state = job_solve(&porters_planner, planner_method(&porters_planner, method),
                                     space->problem, &settings, space->plan);
    workspace_judge(space);
    assert_true(!state.has_plan || !findings_first(&space->findings, FINDING_BROKEN));
    return state;
}

TEST(auto_finds_the_proven_optimum_and_the_data_check_is_never_wrong) {
    int outcomes[STATUS_TIMEOUT + 1] = {0};
    for (int seed = 0; seed < 40; seed++) {
        Workspace *space = awkward_day(2, 260, seed);
        const bool refused = findings_first(&space->findings, FINDING_BROKEN),
                   doubted = findings_first(&space->findings, FINDING_SHORT);
        const JobState exact = solve(space, "milp", 1000000, NULL, 0);
        outcomes[exact.status]++;
        assert_true(!refused || exact.status == STATUS_INFEASIBLE);
        assert_true(!doubted || exact.impossible);
        const JobState found = solve(space, "auto", 40, NULL, 0);
        assert_int_equal(found.has_plan, exact.has_plan);
        if (exact.status == STATUS_OPTIMAL)
            assert_near(found.score.objective, exact.bound);
        else if (exact.has_plan)
            assert_int_equal(found.status, STATUS_SHORT);
        const JobState paper = solve(space, "cooperative", 3, NULL, 0);
        assert_true(paper.status != STATUS_FEASIBLE || paper.score.objective > exact.bound - 1e-6);
        workspace_free(space);
    }
    assert_true(outcomes[STATUS_OPTIMAL] >= 10 && outcomes[STATUS_INFEASIBLE] > 0 &&
                outcomes[STATUS_SHORT] > 0);
    assert_int_equal(outcomes[STATUS_FEASIBLE] + outcomes[STATUS_TIMEOUT], 0);
}

/* The same day, in which everyone has only the hours that this plan uses. */
static Workspace *without_slack(const Workspace *day) {
    const PorterProblem *problem = day->problem;
    const PorterPlan *plan = day->plan;
    Dataset *data = dataset_copy(day->data);
    const Rows *inpatients = dataset_rows(data, "inpatients");
    for (int at = 0; at < problem->patient_count; at++) {
        const Inpatient *patient = &problem->patients[at];
        record_set_number(&inpatients->items[at], "from", plan->start[patient->first]);
        record_set_number(&inpatients->items[at], "until",
                          porters_end(problem, plan, patient->last));
    }
    return support_open(&porters_planner, data);
}

TEST(auto_fits_a_day_without_slack) {
    for (int seed = 0; seed < 16; seed++) {
        Workspace *day =
            support_open(&porters_planner, generated(3 + seed % 4, 1 + seed % 3, seed));
        if (solve(day, seed % 2 ? "cooperative" : "auto", 10, NULL, 0).status == STATUS_FEASIBLE) {
            Workspace *space = without_slack(day);
            assert_int_equal(solve(space, "auto", 400, NULL, 0).status, STATUS_FEASIBLE);
            workspace_free(space);
        }
        workspace_free(day);
    }
}

/* Two iterations are too few for the search, so that lp_solve has to step in. */
TEST(auto_fits_a_day_without_slack_whenever_lp_solve_can) {
    Method alone = porters_planner.methods[0];
    alone.milp_may_help = NULL;
    int rescued = 0;
    for (int seed = 0; seed < 30; seed++) {
        Workspace *day = support_open(&porters_planner, generated(3 + seed % 2, 1, seed));
        if (solve(day, "cooperative", 2, NULL, 0).status == STATUS_FEASIBLE) {
            Workspace *space = without_slack(day);
            const JobSettings brief = {.iterations = 2, .seed = 1};
            if (solve(space, "milp", 20, NULL, 0).status <= STATUS_FEASIBLE) {
                assert_int_equal(solve(space, "auto", 2, NULL, 0).status, STATUS_FEASIBLE);
                rescued +=
                    job_solve(&porters_planner, &alone, space->problem, &brief, NULL).status !=
                    STATUS_FEASIBLE;
            }
            workspace_free(space);
        }
        workspace_free(day);
    }
    assert_true(rescued > 0);
}

TEST(backtracking_finds_only_plans_that_keep_every_rule) {
    int found = 0;
    for (int seed = 0; seed < 40; seed++) {
        Workspace *space = awkward_day(4, 400, seed);
        Random random = random_seeded(1, seed);
        const PorterWork work = porters_work(space->problem, NULL, 0, 0, &space->arena);
        Backtrack *search = backtrack_new(&work, &random, &space->arena);
        if (!findings_first(&space->findings, FINDING_BROKEN) &&
            backtrack_run(search, 20000, space->plan) == BACKTRACK_FOUND) {
            Score score;
            assert_true(planner_judge(&porters_planner, space->problem, space->plan, &score));
            assert_false(score_is_short(&score));
            found++;
        }
        workspace_free(space);
    }
    assert_true(found >= 10);
}

static void expect_no_overlap_in_rooms(const PorterProblem *problem, const PorterPlan *plan,
                                       Arena *arena) {
    const PorterTotals totals = porters_totals(problem, plan, arena);
    for (const TaskList *room = totals.rooms; room < totals.rooms + problem->place_count; room++)
        for (int at = 1; at < room->count; at++)
            assert_true(plan->start[room->tasks[at]] >=
                        porters_room_ready(problem, plan, room->tasks[at - 1]));
}

static void cool_lineup(Lineup *lineup, double first, double last) {
    const int sweeps = 300;
    for (int sweep = 1; sweep <= sweeps; sweep++) {
        const double progress = (double)sweep / sweeps;
        lineup_sweep(lineup, anneal_between(first, last, progress), progress);
    }
}

/* Of the plan's orders, at their exact times; infinite if they make someone late. */
static double exact_cost(const PorterWork *work, PorterPlan *plan, Arena *arena) {
    Agenda agenda = agenda_new(work, NULL, arena);
    Score score;
    assert_true(agenda_load(&agenda, plan, true));
    agenda_read(&agenda, plan);
    return planner_judge(&porters_planner, work->problem, plan, &score) && !score_is_short(&score)
               ? score.objective
               : INFINITY;
}

/* The patients are ready hours before the first porter comes. */
TEST(a_lineup_alone_halves_the_cost_of_the_draft) {
    for (int seed = 0; seed < 4; seed++) {
        Dataset *data = generated(16, 6, seed);
        const Rows *porters = dataset_rows(data, "porters");
        for (int at = 0; at < porters->count; at++)
            record_set_number(&porters->items[at], "from", NINE);
        Workspace *space = support_open(&porters_planner, data);
        Arena *arena = &space->arena;
        Random random = random_seeded(1, seed);
        const PorterWork work = porters_work(space->problem, NULL, 0, 0, arena);
        PorterPlan *draft = porters_new_plan(work.problem, arena), *plan = space->plan;
        PorterPlan *child = porters_new_plan(work.problem, arena);
        Lineup *lineup = lineup_new(&work, 1, &random, arena);
        assert_true(draft_plan(&work, NULL, NULL, draft));
        lineup_load(lineup, draft);
        cool_lineup(lineup, 30, 2);
        lineup_add_routes(lineup, NULL);
        cool_lineup(lineup, 7, 1);
        lineup_read(lineup, plan);
        assert_true(exact_cost(&work, plan, arena) < exact_cost(&work, draft, arena) / 2);
        cross_plans(&work, plan, draft, &random, child);
        expect_no_overlap_in_rooms(work.problem, child, arena);
        assert_memory_not_equal(child->start, plan->start,
                                (size_t)work.problem->task_count * sizeof(int));
        workspace_free(space);
    }
}

/* These days are large enough for lineups, which must heed hours, absences and what has begun. */
TEST(auto_plans_a_large_awkward_day_and_then_its_rest) {
    int planned = 0;
    for (int seed = 0; seed < 6; seed++) {
        Workspace *space = awkward_day(14, 780, seed);
        if (!findings_first(&space->findings, FINDING_BROKEN) &&
            solve(space, "auto", 100, NULL, 0).status == STATUS_FEASIBLE) {
            assert_int_equal(solve(space, "auto", 60, "from", NINE + 90).status, STATUS_FEASIBLE);
            planned++;
        }
        workspace_free(space);
    }
    assert_true(planned >= 3);
}

TEST(every_method_keeps_what_has_begun) {
    static const char *const methods[] = {"auto", "cooperative", "hierarchical", "milp"};
    int planned[COUNT(methods)] = {0};
    for (int seed = 0; seed < 24; seed++) {
        const int method = seed % COUNT(methods), now = NINE + 100 + 3 * seed;
        Workspace *space = awkward_day(method == 3 ? 3 : 6, 700, seed);
        const PorterProblem *problem = space->problem;
        PorterPlan *before = porters_new_plan(problem, &space->arena), *after = space->plan;
        const bool sound = solve(space, "auto", 10, NULL, 0).status == STATUS_FEASIBLE;
        porters_copy_plan(problem, before, after);
        if (sound && solve(space, methods[method], method == 3 ? 20000 : 6, "from", now).has_plan) {
            planned[method]++;
            for (int task = 0; task < problem->task_count; task++)
                assert_true(before->start[task] < now
                                ? after->start[task] == before->start[task] &&
                                      after->porter[task] == before->porter[task]
                                : after->start[task] >= now);
        }
        workspace_free(space);
    }
    for (int method = 0; method < COUNT(methods); method++)
        assert_true(planned[method] >= 2);
}

TEST(a_seed_repeats_whatever_the_working_plan) {
    Workspace *space = support_open(&porters_planner, generated(10, 3, 1));
    const JobState brief = solve(space, "auto", 1, NULL, 0),
                   longer = solve(space, "auto", 50, NULL, 0);
    assert_true(longer.score.objective < brief.score.objective);
    assert_near(solve(space, "auto", 1, "from", 0).score.objective, brief.score.objective);
    workspace_free(space);
}

TEST(a_buffer_trades_waiting_for_punctuality) {
    Workspace *space = support_open(&porters_planner, generated(6, 2, 4));
    const JobState tight = solve(space, "hierarchical", 6, "buffer", 0),
                   loose = solve(space, "hierarchical", 6, "buffer", 45);
    const PorterProblem *problem = space->problem;
    const PorterPlan *plan = space->plan;
    assert_int_equal(tight.status, STATUS_SHORT);
    assert_true(loose.has_plan && loose.score.shortfall[0] < tight.score.shortfall[0]);
    for (int task = 1; task < problem->task_count; task++)
        if (!problem->tasks[task].is_trip && task + 1 < porters_patient_of(problem, task)->last)
            assert_true(plan->start[task + 2] - plan->start[task] >=
                        porters_least_gap(problem, task) + 45);
    workspace_free(space);
}

/* Checks that rooms and journeys are kept, and returns the cost. */
static double sound_cost(const Scheduler *scheduler, const PorterPlan *schedule) {
    for (int at = 0; at < scheduler->work->treatment_count; at++) {
        const int task = scheduler->work->treatments[at], next = scheduler->next[task],
                  step = scheduler_step(scheduler, task, 1);
        assert_in_range(schedule->start[task], scheduler->release[task], scheduler->due[task]);
        assert_true(next == NONE ||
                    schedule->start[next] >= porters_end(scheduler->problem, schedule, task));
        assert_true(step == NONE ||
                    schedule->start[step] >= schedule->start[task] + scheduler->lag[task]);
    }
    return schedule_cost(scheduler, schedule);
}

static void try_each_step(Job *job, const void *problem) {
    Arena arena = {0};
    Random random = random_seeded(1, 0);
    const PorterWork work = porters_work_of(job, problem, &arena);
    Scheduler scheduler = scheduler_new(job, &work, 0, &random, &arena);
    PorterPlan *schedule = porters_new_plan(problem, &arena),
               *shrunk = porters_new_plan(problem, &arena);
    assert_true(schedule_by_bottlenecks(&scheduler, schedule));
    const double raw = sound_cost(&scheduler, schedule);
    schedule_shrink(&scheduler, schedule);
    porters_copy_plan(problem, shrunk, schedule);
    assert_true(sound_cost(&scheduler, shrunk) < raw);
    schedule_shift(&scheduler, schedule);
    const double shifted = sound_cost(&scheduler, schedule);
    assert_true(shifted <= sound_cost(&scheduler, shrunk) + 1e-6);
    assert_true(schedule_exactly(&scheduler, schedule));
    assert_true(sound_cost(&scheduler, schedule) <= shifted + 1e-6);
    schedule_take_feedback(&scheduler, schedule);
    assert_true(schedule_by_bottlenecks(&scheduler, schedule));
    int held = 0;
    for (int at = 0; at < work.treatment_count; at++) {
        const int task = work.treatments[at];
        held += scheduler.held_until[task] > scheduler.release[task];
        assert_true(schedule->start[task] >= scheduler.held_until[task]);
    }
    assert_true(held > 0);
    arena_free(&arena);
}

TEST(each_scheduling_step_keeps_the_rules_and_never_costs_more) {
    for (int seed = 0; seed < 5; seed++) {
        Workspace *space = support_open(&porters_planner, generated(10, 3, seed));
        job_solve(&porters_planner, &(Method){"steps", "", try_each_step}, space->problem,
                  &(JobSettings){.iterations = 1}, NULL);
        workspace_free(space);
    }
}

TEST(a_patient_leaves_their_bed_as_late_as_the_next_trip_allows) {
    Workspace *space = support_open(&porters_planner, generated(2, 1, 1));
    const PorterProblem *problem = space->problem;
    const PorterWork work = porters_work(problem, NULL, 0, 0, &space->arena);
    PorterPlan *plan = space->plan;
    const int trips[] = {problem->patients[0].first, problem->patients[1].first};
    const PorterTask *first = &problem->tasks[trips[0]], *second = &problem->tasks[trips[1]];
    plan->start[trips[0] + 1] = plan->start[trips[1] + 1] = NINE;
    assert_int_equal(route_price(&work, plan, 0, trips, 1).first_late, NONE);
    assert_int_equal(porters_end(problem, plan, trips[0]), NINE);
    assert_int_equal(route_price(&work, plan, 0, trips, 2).first_late, NONE);
    assert_int_equal(porters_end(problem, plan, trips[0]),
                     NINE - second->minutes - porters_walk(problem, first->to, second->from));
    workspace_free(space);
}

RUN_TESTS(cmocka_unit_test(timing_stays_optimal_as_links_change),
          cmocka_unit_test(auto_finds_the_proven_optimum_and_the_data_check_is_never_wrong),
          cmocka_unit_test(auto_fits_a_day_without_slack),
          cmocka_unit_test(auto_fits_a_day_without_slack_whenever_lp_solve_can),
          cmocka_unit_test(backtracking_finds_only_plans_that_keep_every_rule),
          cmocka_unit_test(a_lineup_alone_halves_the_cost_of_the_draft),
          cmocka_unit_test(auto_plans_a_large_awkward_day_and_then_its_rest),
          cmocka_unit_test(every_method_keeps_what_has_begun),
          cmocka_unit_test(a_seed_repeats_whatever_the_working_plan),
          cmocka_unit_test(a_buffer_trades_waiting_for_punctuality),
          cmocka_unit_test(each_scheduling_step_keeps_the_rules_and_never_costs_more),
          cmocka_unit_test(a_patient_leaves_their_bed_as_late_as_the_next_trip_allows))
