#include "tiny.h"

#include "echo/plan.h"
#include "echo/planner.h"

#include <math.h>

static int pick(Random *random, int seldom, int mostly) {
    return random_chance(random, 0.2) ? seldom : mostly;
}

static void draw_labs(Random *random, Dataset *data) {
    static const char *const starts[] = {"Sun,23:30", "Mon,00:30", "Mon,02:00"};
    for (int shift = 0; shift < COUNT(starts); shift++)
        support_add_row(data, "shifts", "T%d,%s", shift, starts[shift]);
    for (int lab = 0; lab < 2; lab++) {
        support_add_row(data, "labs", "L%d,H%d,%s", lab, pick(random, 0, lab),
                        pick(random, 1, 0) ? "E0" : "E0|E1");
        const int closed = random_below(random, COUNT(starts));
        for (int shift = 0; shift < COUNT(starts); shift++) {
            if (shift == closed)
                continue;
            const int minutes = random_between(random, 30, 60);
            support_add_row(data, "lab_hours", "L%d,T%d,%d,%d", lab, shift, minutes,
                            random_below(random, 20));
            if (random_chance(random, 0.1))
                support_add_row(data, "roster", "T%d,L%d,%s,yes", shift, lab,
                                shift == 1 ? "" : "S0");
        }
    }
}

static void draw_specialist(Random *random, int specialist, Dataset *data) {
    const int overtime = random_below(random, 2), most = random_between(random, 1, 2);
    const char *hospitals = specialist > 0 && pick(random, 1, 0) ? "H0" : "H0|H1";
    support_add_row(data, "specialists", "S%d,,%s,%d,%d,0.%d", specialist, hospitals,
                    pick(random, 1, 0), most, overtime);
    for (int type = 0; type < 2; type++) {
        const int minutes = random_between(random, 22, 45);
        if (pick(random, 0, 1))
            support_add_row(data, "skills", "S%d,E%d,%d,%d", specialist, type, minutes,
                            pick(random, 1, 0));
    }
    const int shift = random_below(random, 3);
    support_add_row(data, "preferences", "S%d,T%d,,%d", specialist, shift, random_below(random, 2));
}

Workspace *tiny_department(uint64_t seed) {
    static const char *const groups[] = {"H0", "H1", "outpatient"};
    Random random = random_seeded(seed, 0);
    Dataset *data = support_dataset(&echo_planner);
    record_set_number(&data->settings, "travel_minutes", 40 * random_below(&random, 2));
    record_set_number(&data->settings, "preference_floor", pick(&random, 2, 0));
    record_set_number(&data->settings, "overtime_cost_per_hour", pick(&random, 0, 60));
    for (int at = 0; at < 2; at++) {
        support_add_row(data, "hospitals", "H%d", at);
        support_add_row(data, "echo_types", "E%d", at);
        draw_specialist(&random, at, data);
    }
    draw_labs(&random, data);
    for (int at = 0; at < 2 * COUNT(groups); at++) {
        const int count = random_below(&random, 3), value = random_between(&random, 3, 20);
        if (at == 0 || pick(&random, 0, 1))
            support_add_row(data, "demand", "E%d,%s,%d,0.%d,%d", at % 2, groups[at / 2], count,
                            pick(&random, 5, 0), value);
    }
    return support_open(&echo_planner, data);
}

/* Staffs slots and then adds echoes, from `step` on, for as long as the checker sees no limit
 * broken: adding never mends one. */
static void try_every_plan(const EchoProblem *problem, EchoPlan *plan, int step, Score *best) {
    Score score;
    if (!planner_judge(&echo_planner, problem, plan, &score))
        return;
    if (score_compare(&score, best, true) > 0)
        *best = score;
    for (; step < problem->slot_count; step++) {
        for (int who = 0; !problem->slots[step].pinned && who < problem->specialist_count; who++) {
            plan->specialist[step] = who;
            try_every_plan(problem, plan, step + 1, best);
            plan->specialist[step] = NONE;
        }
    }
    const int per_slot = problem->type_count * GROUP_COUNT;
    for (int cell = step - problem->slot_count; cell < problem->slot_count * per_slot; cell++) {
        if (plan->specialist[cell / per_slot] == NONE)
            continue;
        plan->counts[cell]++;
        try_every_plan(problem, plan, problem->slot_count + cell, best);
        plan->counts[cell]--;
    }
}

bool tiny_find_best(Workspace *space, Score *best) {
    const EchoProblem *problem = space->problem;
    EchoPlan *plan = echo_new_plan(problem, &space->arena);
    for (int slot = 0; slot < problem->slot_count; slot++)
        plan->specialist[slot] = problem->slots[slot].pinned_specialist;
    *best = SCORE_WORST;
    try_every_plan(problem, plan, 0, best);
    return !isinf(best->shortfall[0]);
}

bool tiny_scores_equal(const Score *a, const Score *b) {
    return score_compare_shortfalls(a, b) == 0 &&
           fabs(a->objective - b->objective) <= SCORE_TOLERANCE;
}
