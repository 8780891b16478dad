#include "echo/eligibility.h"

static const EchoBar *first_bar(const EchoProblem *problem, EchoWork work, Obstacle at_least) {
    for (const EchoBar *bar = echo_bars; bar->applies && bar->obstacle >= at_least; bar++)
        if (bar->applies(problem, work))
            return bar;
    return NULL;
}

bool echo_may_take(const EchoProblem *problem, int specialist, int slot, int role) {
    if (echo_is_pinned(problem, slot, role))
        return echo_pinned_to(problem, slot, role) == specialist;
    const EchoWork work = {specialist, role, &problem->slots[slot]};
    return !first_bar(problem, work, OBSTACLE_NEVER) &&
           (role == LEAD || echo_lab_uses_role(problem, work.slot->lab, role));
}

bool echo_may_work(const EchoProblem *problem, int specialist, int slot) {
    for (int role = LEAD; role < problem->role_count; role++)
        if (echo_may_take(problem, specialist, slot, role))
            return true;
    return false;
}

static bool is_in_this_week(EchoWork work) {
    return work.slot->day >= 0 && work.slot->day < DAYS_PER_WEEK;
}

static void count_shift(EchoLimits *limits, EchoWork work, double *amounts, bool *works_on) {
    const EchoTerms terms = echo_terms_of_shift(limits, work);
    for (int at = 0; at < terms.count; at++)
        amounts[terms.items[at].limit] += terms.items[at].coefficient;
    works_on[work.slot->day] = true;
}

static int count_days(const bool *works_on) {
    int days = 0;
    for (int day = 0; day < DAYS_PER_WEEK; day++)
        days += works_on[day];
    return days;
}

/* Names a limit that the work adds to, and that is then exceeded. Empty if there is none. */
static Label word_exceeded_limit(const EchoProblem *problem, EchoWork work, EchoWorks held,
                                 bool is_pin) {
    Arena scratch = {0};
    EchoLimits *limits = echo_limits_of(problem, work.specialist, &scratch);
    double *before = NEW(&scratch, double, limits->count);
    double *added = NEW(&scratch, double, limits->count);
    bool works_on[DAYS_PER_WEEK] = {0};
    for (int at = 0; at < held.count; at++)
        if (is_in_this_week(held.items[at]))
            count_shift(limits, held.items[at], before, works_on);
    const int days_before = count_days(works_on);
    count_shift(limits, work, added, works_on);

    Label why = {{0}};
    for (int at = 0; at < limits->count && !*why.text; at++) {
        const EchoLimit *limit = &limits->items[at];
        if (limit->rule->counts_days) {
            before[at] = days_before;
            added[at] = count_days(works_on) - days_before;
        }
        if (is_pin && limit->rule->yields_to_pins)
            continue;
        if (echo_counts_only_shifts(limit) && added[at] > 0 &&
            before[at] + added[at] > limit->maximum)
            why = limit->rule->word_excess(limit);
    }
    arena_free(&scratch);
    return why;
}

static EchoVerdict verdict_of_bar(const EchoProblem *problem, EchoWork work, const EchoBar *bar) {
    return (EchoVerdict){bar->obstacle, NONE, bar->word(problem, work), bar->cure};
}

static EchoVerdict verdict_of_conflict(const EchoProblem *problem, EchoWork work, EchoWorks held,
                                       int position, bool pinned) {
    const EchoWork other = held.items[position];
    const char *verb = other.role == LEAD ? "works in" : "assists in";
    return (EchoVerdict){
        pinned ? OBSTACLE_PINNED : OBSTACLE_BUSY, position,
        label_format(
            "%s %s, %s%s", pinned ? "is pinned to" : verb, problem->labs[other.slot->lab].name,
            problem->shifts[other.slot->shift].name,
            echo_conflict_label(problem, echo_conflict(problem, work.slot, other.slot)).text),
        pinned ? "Unpin that cell first." : ""};
}

/* The first `pinned_count` of the held work cannot be given up. Bars milder than `least_bar` do not
 * count; for a pin that is OBSTACLE_BARRED. */
static EchoVerdict judge(const EchoProblem *problem, EchoWork work, EchoWorks held,
                         int pinned_count, Obstacle least_bar) {
    const EchoBar *bar = first_bar(problem, work, least_bar);
    if (bar && bar->obstacle == OBSTACLE_BARRED)
        return verdict_of_bar(problem, work, bar);
    for (int at = 0; at < held.count; at++)
        if (echo_conflict(problem, work.slot, held.items[at].slot))
            return verdict_of_conflict(problem, work, held, at, at < pinned_count);
    if (bar)
        return verdict_of_bar(problem, work, bar);
    const Label excess = word_exceeded_limit(problem, work, held, least_bar == OBSTACLE_BARRED);
    return (EchoVerdict){*excess.text ? OBSTACLE_LIMIT : OBSTACLE_NONE, NONE, excess, ""};
}

EchoVerdict echo_judge_pin(const EchoProblem *problem, EchoWork work, EchoWorks pins) {
    return judge(problem, work, pins, 0, OBSTACLE_BARRED);
}

static void add_other_work(const EchoProblem *problem, const EchoPlan *plan, EchoWork work,
                           bool pinned, EchoWorks *held, Arena *arena) {
    for (int slot = 0; slot < problem->slot_count; slot++) {
        for (int role = LEAD; role < problem->role_count; role++) {
            const EchoWork other = {*echo_holder(problem, plan, slot, role), role,
                                    &problem->slots[slot]};
            const bool is_the_work = other.slot == work.slot && role == work.role;
            if (other.specialist == work.specialist && !is_the_work &&
                echo_is_pinned(problem, slot, role) == pinned)
                *APPEND(arena, held->items, held->count) = other;
        }
    }
}

static EchoVerdict judge_in_plan(const EchoProblem *problem, const EchoPlan *plan, EchoWork work,
                                 Obstacle least_bar, EchoWork *other) {
    *other = (EchoWork){0};
    const EchoBar *bar = first_bar(problem, work, OBSTACLE_BARRED);
    if (bar) /* most people in a network, so spare the look through the plan */
        return verdict_of_bar(problem, work, bar);
    Arena scratch = {0};
    EchoWorks held = {0};
    add_other_work(problem, plan, work, true, &held, &scratch);
    const int pinned_count = held.count;
    add_other_work(problem, plan, work, false, &held, &scratch);
    const EchoVerdict verdict = judge(problem, work, held, pinned_count, least_bar);
    if (verdict.held != NONE && held.items)
        *other = held.items[verdict.held];
    arena_free(&scratch);
    return verdict;
}

EchoVerdict echo_judge_in_plan(const EchoProblem *problem, const EchoPlan *plan, EchoWork work,
                               EchoWork *other) {
    return judge_in_plan(problem, plan, work, OBSTACLE_NONE, other);
}

bool echo_breaks_no_limit(const EchoProblem *problem, const EchoPlan *plan, EchoWork work) {
    EchoWork other;
    return judge_in_plan(problem, plan, work, OBSTACLE_NEVER, &other).obstacle == OBSTACLE_NONE;
}

bool echo_is_free_for(const EchoProblem *problem, const EchoPlan *plan, EchoWork work) {
    EchoWork other;
    return !first_bar(problem, work, OBSTACLE_NONE) &&
           echo_judge_in_plan(problem, plan, work, &other).obstacle == OBSTACLE_NONE;
}
