/* The radiology methods and their bound, against brute force on small random days. */
#include "../support.h"

#include "base/number.h"
#include "radiology/check.h"
#include "radiology/fit.h"
#include "radiology/planner.h"
#include "radiology/work.h"

#include <math.h>

enum { OPENING = 9 * 60 };

static Record *add_period(Dataset *data, const char *table, int from, int until) {
    Record *row = dataset_add(data, table);
    record_set_number(row, "from", from);
    if (until != NONE)
        record_set_number(row, "until", until);
    return row;
}

static void add_stages(Dataset *data, Random *random, int stages) {
    for (int stage = 0; stage < stages; stage++) {
        const Label name = label_format("S%d", stage);
        Record *row = dataset_add(data, "stages");
        record_set(row, "stage", name.text);
        record_set_number(row, "devices", random_between(random, 1, 2));
        if (random_chance(random, 0.25)) {
            const int from = OPENING + random_below(random, 40);
            row = add_period(data, "outages", from, random_chance(random, 0.3) ? NONE : from + 15);
            record_set(row, "stage", name.text);
            record_set_number(row, "device", 1);
        }
    }
}

/* With arrivals, and often a break, a tight closing time or an outage. */
static Workspace *random_day(int seed, int stages, int exams) {
    Random random = random_seeded((uint64_t)seed, 0);
    Dataset *data = support_dataset(&radiology_planner);
    add_stages(data, &random, stages);
    if (random_chance(&random, 0.5)) {
        add_period(data, "opening_hours", OPENING + 5, OPENING + 35);
        add_period(data, "opening_hours", OPENING + 45,
                   OPENING + 60 + random_below(&random, 15 * exams));
    }
    const Rows *added = dataset_rows(data, "exams");
    for (int patient = 0; added->count < exams; patient++) {
        const Label name = label_format("P%d", patient);
        Record *row = dataset_add(data, "outpatients");
        record_set(row, "patient", name.text);
        record_set_number(row, "priority", random_between(&random, 1, 5));
        record_set_number(row, "arrival", OPENING + random_below(&random, 20));
        for (int stage = 0; stage < stages && added->count < exams; stage++) {
            if (random_chance(&random, 0.25))
                continue;
            row = dataset_add(data, "exams");
            record_set(row, "patient", name.text);
            record_set(row, "stage", label_format("S%d", stage).text);
            record_set_number(row, "mean_minutes", random_between(&random, 2, 20));
            record_set_number(row, "sd_minutes", random_below(&random, 3));
        }
    }
    return support_open(&radiology_planner, data);
}

static bool is_closed(const RadiologyProblem *problem, const RadiologyDevice *device,
                      RadiologySpan span) {
    bool closed = span.from < problem->open.items[0].from;
    for (int at = 1; at < problem->open.count; at++)
        closed |= radiology_overlap(
            span, (RadiologySpan){problem->open.items[at - 1].until, problem->open.items[at].from});
    for (int at = 0; at < problem->outage_count; at++) {
        const RadiologyOutage *outage = &problem->outages[at];
        closed |= outage->stage == device->stage && outage->number == device->number &&
                  radiology_overlap(span, outage->span);
    }
    return closed;
}

/* The exam's first start on the device after all that it or the patient has so far; NONE if it
 * would end after closing time. */
static int next_start(const RadiologyProblem *problem, const RadiologyPlan *plan, int exam,
                      int device) {
    const RadiologyExam *what = &problem->exams[exam];
    int start = problem->patients[what->patient].arrival;
    for (int other = 0; other < problem->exam_count; other++)
        if (plan->device[other] == device ||
            (plan->device[other] != NONE && problem->exams[other].patient == what->patient))
            start = int_max(start, radiology_span(problem, plan, other).until);
    for (; start + what->minutes <= int_min(problem->closing, OPENING + 300); start++)
        if (!is_closed(problem, &problem->devices[device],
                       (RadiologySpan){start, start + what->minutes}))
            return start;
    return NONE;
}

/* The least cost over every order of starts and choice of devices; infinite if none keeps the
 * rules. */
static double brute_force(const RadiologyProblem *problem, RadiologyPlan *plan, int placed,
                          int last_start) {
    double least = INFINITY;
    if (placed == problem->exam_count) {
        least = 0;
        for (int patient = 0; patient < problem->patient_count; patient++)
            least +=
                problem->patients[patient].priority *
                (radiology_visit(problem, plan, patient).end - problem->patients[patient].arrival);
    }
    for (int exam = 0; exam < problem->exam_count; exam++) {
        for (int device = 0; plan->device[exam] == NONE && device < problem->device_count;
             device++) {
            const bool suits = problem->devices[device].stage == problem->exams[exam].stage;
            plan->start[exam] = suits ? next_start(problem, plan, exam, device) : NONE;
            if (plan->start[exam] >= last_start) {
                plan->device[exam] = device;
                least = fmin(least, brute_force(problem, plan, placed + 1, plan->start[exam]));
                plan->device[exam] = NONE;
            }
        }
    }
    return least;
}

static JobState solve_soundly(Workspace *space, const char *method, long iterations) {
    const JobState state = support_solve(space, method, iterations, 1);
    assert_true(state.has_plan);
    assert_null(findings_first(&space->findings, FINDING_BROKEN));
    assert_int_equal(score_compare(&state.score, &space->score, false), 0);
    return state;
}

TEST(auto_and_milp_agree_with_brute_force) {
    int impossible = 0, proven = 0;
    for (int seed = 0; seed < 80; seed++) {
        Workspace *space = random_day(seed, 2 + seed % 2, 6);
        const double best = brute_force(space->problem, space->plan, 0, 0);
        const JobState found = solve_soundly(space, "auto", 5000);
        const JobState exact = support_solve(space, "milp", 1000000, 1);
        if (isinf(best)) {
            assert_int_equal(found.status, STATUS_SHORT);
            assert_int_equal(exact.status, STATUS_INFEASIBLE);
            impossible++;
        } else {
            assert_near(found.score.objective, best);
            assert_true(found.bound <= best && !found.impossible);
            assert_int_equal(exact.status, STATUS_OPTIMAL);
            assert_near(exact.score.objective, best);
            proven += found.status == STATUS_OPTIMAL;
        }
        workspace_free(space);
    }
    assert_in_range(impossible, 5, 40);
    assert_true(proven >= 20);
}

static Workspace *closing_at(const Dataset *day, int closing) {
    Dataset *data = dataset_copy(day);
    const Rows *hours = dataset_rows(data, "opening_hours");
    Record *last = hours->count ? &hours->items[hours->count - 1]
                                : add_period(data, "opening_hours", OPENING, NONE);
    record_set_number(last, "until", closing);
    return support_open(&radiology_planner, data);
}

/* Closes a minute before the last plan ended, until auto proves that nothing fits. */
TEST(auto_fits_a_day_without_slack_whenever_lp_solve_can) {
    for (int seed = 0; seed < 12; seed++) {
        Workspace *day = random_day(seed, 3, 9);
        for (int closing = OPENING + 200; closing > OPENING + 45;) {
            Workspace *space = closing_at(day->data, closing);
            const JobState found = solve_soundly(space, "auto", 20000);
            closing = radiology_totals(space->problem, space->plan).end - 1;
            if (found.status == STATUS_SHORT) {
                assert_true(found.impossible);
                assert_int_equal(support_solve(space, "milp", 1000000, 1).status,
                                 STATUS_INFEASIBLE);
                closing = 0;
            }
            workspace_free(space);
        }
        workspace_free(day);
    }
}

/* Every patient needs every stage. In each of a few stretches of the day, each patient is at
 * another stage, and loses a minute at most. */
static Workspace *packed_day(int size, int seed) {
    Random random = random_seeded((uint64_t)seed, 2);
    Dataset *data = support_dataset(&radiology_planner);
    for (int at = 0; at < size; at++) {
        support_add_row(data, "stages", "S%d,1", at);
        Record *row = dataset_add(data, "outpatients");
        record_set(row, "patient", label_format("P%d", at).text);
        record_set_number(row, "arrival", OPENING);
        record_set_number(row, "priority", random_between(&random, 1, 5));
    }
    int closing = OPENING;
    for (int stretch = 0; stretch < size; stretch++) {
        const int minutes = random_between(&random, 5, 90);
        closing += minutes;
        for (int patient = 0; patient < size; patient++) {
            Record *row = dataset_add(data, "exams");
            record_set(row, "patient", label_format("P%d", patient).text);
            record_set(row, "stage", label_format("S%d", (patient + stretch) % size).text);
            record_set_number(row, "mean_minutes", minutes - random_below(&random, 2));
            record_set_number(row, "sd_minutes", 0);
        }
    }
    add_period(data, "opening_hours", OPENING, closing);
    return support_open(&radiology_planner, data);
}

TEST(auto_fits_a_day_that_is_packed_full) {
    for (int seed = 0; seed < 9; seed++) {
        Workspace *space = packed_day(4 + seed % 3, seed);
        assert_int_not_equal(solve_soundly(space, "auto", 30000).status, STATUS_SHORT);
        workspace_free(space);
    }
}

TEST(every_method_keeps_the_rules_on_larger_days) {
    for (int seed = 0; seed < 20; seed++) {
        /* With nine stages, some patients have more exams than the bound prices. */
        Workspace *space = random_day(seed, seed % 2 ? 3 : 9, 30);
        solve_soundly(space, "fcfs", 1);
        const JobState blocks = solve_soundly(space, "swsptb", 1),
                       found = solve_soundly(space, "auto", 1000);
        assert_true(score_compare(&found.score, &blocks.score, false) >= 0);
        assert_true(found.status == STATUS_SHORT || found.bound <= found.score.objective);
        workspace_free(space);
    }
}

static Workspace *generated_day(const char *recipe, int patients) {
    Dataset *data = support_dataset(&radiology_planner);
    Record options = record_new(&data->arena, radiology_planner.generate_options);
    record_set(&options, "recipe", recipe);
    record_set_number(&options, "patients", patients);
    radiology_planner.generate(&options, 1, data);
    return support_open(&radiology_planner, data);
}

TEST(the_bound_is_tight_on_a_busy_day) {
    Workspace *space = generated_day("trial", 20);
    const RadiologyWork work = radiology_work(space->problem, NULL, 0, &space->arena);
    const JobState found = solve_soundly(space, "auto", 15000);
    assert_true(found.bound > 1.3 * radiology_no_wait_bound(&work));
    assert_in_range(found.bound, 0.97 * found.score.objective, found.score.objective);
    workspace_free(space);
}

static JobState solve_from(const Workspace *space, const char *method, int from, int threads,
                           RadiologyPlan *plan) {
    Arena arena = {0};
    Record options = record_new(&arena, radiology_solve_options);
    record_set_number(&options, "from", from);
    const JobSettings settings = {.iterations = 3000,
                                  .seed = 7,
                                  .threads = threads,
                                  .options = &options,
                                  .start = space->plan};
    const JobState state = job_solve(&radiology_planner, planner_method(&radiology_planner, method),
                                     space->problem, &settings, plan);
    arena_free(&arena);
    return state;
}

TEST(planning_again_leaves_the_past_alone) {
    const int from = OPENING + 20;
    for (int seed = 0; seed < 12; seed++) {
        Workspace *space = random_day(seed, 3, 8);
        const RadiologyPlan *old = space->plan;
        solve_soundly(space, "fcfs", 1);
        for (const Method *method = radiology_planner.methods; method->name; method++) {
            RadiologyPlan *plan = radiology_new_plan(space->problem, &space->arena);
            const JobState found = solve_from(space, method->name, from, 1, plan);
            assert_true(found.has_plan || score_is_short(&space->score));
            assert_true(isnan(found.bound));
            for (int exam = 0; found.has_plan && exam < 8; exam++) {
                if (old->device[exam] != NONE && old->start[exam] < from)
                    assert_true(plan->start[exam] == old->start[exam] &&
                                plan->device[exam] == old->device[exam]);
                else
                    assert_true(plan->device[exam] == NONE || plan->start[exam] >= from);
            }
        }
        workspace_free(space);
    }
}

TEST(threads_repeat_exactly) {
    Workspace *space = generated_day("centre", 60);
    const RadiologyProblem *problem = space->problem;
    RadiologyPlan *first = radiology_new_plan(problem, &space->arena),
                  *second = radiology_new_plan(problem, &space->arena);
    assert_true(solve_from(space, "auto", 0, 3, first).has_plan);
    solve_from(space, "auto", 0, 3, second);
    assert_memory_equal(first->start, second->start, (size_t)problem->exam_count * sizeof(int));
    assert_memory_equal(first->device, second->device, (size_t)problem->exam_count * sizeof(int));
    workspace_free(space);
}

TEST(any_plan_can_be_fitted) {
    for (int seed = 0; seed < 40; seed++) {
        Workspace *space = random_day(seed, 3, 20);
        const RadiologyProblem *problem = space->problem;
        RadiologyPlan *plan = space->plan;
        Random random = random_seeded((uint64_t)seed, 1);
        for (int exam = 0; exam < problem->exam_count; exam += random_between(&random, 1, 2)) {
            const RadiologyStage *stage = &problem->stages[problem->exams[exam].stage];
            plan->device[exam] = stage->first_device + random_below(&random, stage->device_count);
            plan->start[exam] = OPENING + random_between(&random, -10, 90);
        }
        radiology_fit_plan(problem, plan);
        workspace_judge(space);
        assert_null(findings_first(&space->findings, FINDING_BROKEN));
        assert_null(support_finding(&space->findings, " yet."));
        workspace_free(space);
    }
}

RUN_TESTS(cmocka_unit_test(auto_and_milp_agree_with_brute_force),
          cmocka_unit_test(auto_fits_a_day_without_slack_whenever_lp_solve_can),
          cmocka_unit_test(auto_fits_a_day_that_is_packed_full),
          cmocka_unit_test(every_method_keeps_the_rules_on_larger_days),
          cmocka_unit_test(the_bound_is_tight_on_a_busy_day),
          cmocka_unit_test(planning_again_leaves_the_past_alone),
          cmocka_unit_test(threads_repeat_exactly), cmocka_unit_test(any_plan_can_be_fitted))
