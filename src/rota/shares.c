#include "rota/shares.h"

#include "echo/eligibility.h"

#include <math.h>

enum { SATURDAY = 5, EVENING = 20 * 60, DAWN = 5 * 60 };
/* The charge for being a shift ahead of a colleague, in changes of lead. It is a little over two,
 * so that it pays for an exchange. Nobody counts as more than a shift from the mean, which caps
 * what fairness can cost. */
static const double SHIFT_AHEAD_COST = 2.2;
/* In average echoes, for a department that sets change_cost very low. */
static const double LEAST_CHANGE_COST = 0.1;

static bool is_unsocial(Burden burden, int weekday, int start, int minutes) {
    if (burden == BURDEN_WEEKEND)
        return weekday >= SATURDAY;
    return start >= EVENING || start < DAWN || start + minutes > MINUTES_PER_DAY;
}

static void count_post(const Rota *rota, const DraftPost *post, Shares *shares) {
    const EchoProblem *usual = rota->problem;
    const int specialist = index_get(&usual->specialist_index, post->person);
    const int shift = index_get(&usual->shift_index, post->shift);
    if (specialist == NONE || shift == NONE)
        return;
    int slot, role;
    const bool is_change =
        !draft_find_post(usual, post, &slot, &role) ||
        (rota->listed[slot] && *echo_holder(usual, rota->plan, slot, role) != specialist);
    for (Burden burden = 0; burden < BURDEN_COUNT; burden++) {
        const bool counts = burden == BURDEN_CHANGE
                                ? is_change
                                : is_unsocial(burden, usual->shifts[shift].weekday,
                                              usual->shifts[shift].start, post->minutes);
        shares->shifts[specialist][burden] += counts;
        shares->totals[burden] += counts;
    }
}

/* Returns whether the week is drafted or published. */
static bool count_week(const Rota *rota, Date first, Shares *shares) {
    const Draft *draft = drafts_find(&rota->drafts, first);
    for (int at = 0; draft && at < draft->post_count; at++)
        count_post(rota, &draft->posts[at], shares);
    bool planned = draft != NULL;
    const AssignmentSpan span = timetable_week(rota->timetable, first);
    for (const Assignment *at = span.first; !draft && at != span.end; at++) {
        if (assignment_is_in_a_lab(at)) {
            count_post(rota,
                       &(DraftPost){at->shift, at->lab, at->role, at->person,
                                    at->minutes + at->overtime_cap},
                       shares);
            planned = true;
        }
    }
    return planned;
}

Shares shares_count(const Rota *rota, Date first, int weeks, Arena *arena) {
    Shares shares = {.shifts = arena_take(arena, (size_t)rota->problem->specialist_count,
                                          sizeof *shares.shifts)};
    for (int week = 0; week < weeks; week++)
        shares.weeks += count_week(rota, first + week * DAYS_PER_WEEK, &shares);
    return shares;
}

static bool ever_works(const EchoProblem *usual, const Shares *shares, int specialist,
                       Burden burden) {
    if (burden == BURDEN_CHANGE || shares->shifts[specialist][burden] > 0)
        return true;
    for (int slot = 0; slot < usual->slot_count; slot++) {
        const EchoSlot *where = &usual->slots[slot];
        const EchoShift *shift = &usual->shifts[where->shift];
        if (is_unsocial(burden, shift->weekday, shift->start,
                        where->minutes + where->overtime_cap) &&
            echo_can_do_any(usual, specialist, where->lab) &&
            echo_may_take(usual, specialist, slot, LEAD))
            return true;
    }
    return false;
}

double shares_fair(const Rota *rota, const Shares *shares, int specialist, Burden burden) {
    const EchoProblem *usual = rota->problem;
    if (shares->totals[burden] == 0 || !ever_works(usual, shares, specialist, burden))
        return 0;
    double contracts = 0;
    for (int other = 0; other < usual->specialist_count; other++)
        if (ever_works(usual, shares, other, burden))
            contracts += usual->specialists[other].max_minutes;
    return contracts > 0
               ? shares->totals[burden] * usual->specialists[specialist].max_minutes / contracts
               : 0;
}

/* Their shifts of a kind for each minute of their contract. */
static double rate_of(const Rota *rota, const Shares *shares, int specialist, Burden burden) {
    const int contract = rota->problem->specialists[specialist].max_minutes;
    return contract > 0 ? (double)shares->shifts[specialist][burden] / contract : 0;
}

static bool could_take(const EchoProblem *problem, int specialist, int slot, int role) {
    return echo_may_take(problem, specialist, slot, role) &&
           problem->specialists[specialist].max_minutes > 0 &&
           (role != LEAD || echo_can_do_any(problem, specialist, problem->slots[slot].lab));
}

/* Among those who could take the post, whoever is furthest behind pays nothing. */
static void charge_post(const Rota *rota, const Shares *shares, DatedWeek *week, int slot, int role,
                        Burden burden, Arena *arena) {
    const EchoProblem *problem = week->problem;
    const int people = rota->problem->specialist_count;
    double shifts = 0, contracts = 0, able = 0, least_rate = INFINITY;
    for (int specialist = 0; specialist < people; specialist++) {
        if (!could_take(problem, specialist, slot, role))
            continue;
        shifts += shares->shifts[specialist][burden];
        contracts += rota->problem->specialists[specialist].max_minutes;
        least_rate = fmin(least_rate, rate_of(rota, shares, specialist, burden));
        able++;
    }
    if (shifts == 0)
        return;
    double **charges = &week->terms->unfairness[echo_post(problem, slot, role)];
    if (!*charges)
        *charges = NEW(arena, double, problem->specialist_count);
    const double mean_contract = contracts / able, mean = shifts / able;
    const double least = fmax(-1, least_rate * mean_contract - mean);
    const double cost = SHIFT_AHEAD_COST *
                        fmax(problem->change_cost, LEAST_CHANGE_COST * echo_average_value(problem));
    for (int specialist = 0; specialist < people; specialist++) {
        const double ahead =
            fmin(1, rate_of(rota, shares, specialist, burden) * mean_contract - mean);
        (*charges)[specialist] += cost * fmax(0, ahead - least);
    }
}

static void note_change_debts(const Rota *rota, const Shares *shares, DatedWeek *week,
                              Arena *arena) {
    const int people = rota->problem->specialist_count;
    double most = 0;
    for (int specialist = 0; specialist < people; specialist++)
        most = fmax(most, rate_of(rota, shares, specialist, BURDEN_CHANGE));
    if (most == 0)
        return;
    week->terms->change_debts = NEW(arena, double, week->problem->specialist_count);
    for (int specialist = 0; specialist < people; specialist++)
        week->terms->change_debts[specialist] =
            rate_of(rota, shares, specialist, BURDEN_CHANGE) / most;
}

bool shares_charge(const Rota *rota, DatedWeek *week, Arena *arena) {
    const EchoProblem *problem = week->problem;
    if (week->terms->published)
        return false;
    const Shares shares =
        shares_count(rota, week->first - SHARED_WEEKS * DAYS_PER_WEEK, SHARED_WEEKS, arena);
    note_change_debts(rota, &shares, week, arena);
    bool is_unfair = false;
    for (int slot = 0; slot < problem->slot_count; slot++) {
        const EchoSlot *where = &problem->slots[slot];
        const EchoShift *shift = &problem->shifts[where->shift];
        for (int role = LEAD; role < problem->role_count; role++) {
            for (Burden burden = BURDEN_WEEKEND; burden <= BURDEN_NIGHT; burden++)
                if (is_unsocial(burden, shift->weekday, shift->start,
                                where->minutes + where->overtime_cap))
                    charge_post(rota, &shares, week, slot, role, burden, arena);
            const int holder = *echo_holder(problem, week->plan, slot, role);
            is_unfair |= holder != NONE &&
                         echo_posting_charge(problem, holder, slot, role) > problem->change_cost;
        }
    }
    return is_unfair;
}
