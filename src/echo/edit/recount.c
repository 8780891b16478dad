#include "echo/edit/recount.h"

#include "echo/auto/dual.h"
#include "echo/auto/round.h"
#include "echo/teams.h"

#include <math.h>

/* The effort: so many moves a slot in a few slots, but in a network only so many more for each. */
static const double MOVES_A_SLOT = 2000, NETWORK_MOVES = 250000, NETWORK_MOVES_A_SLOT = 100;
enum { PRICE_STEPS = 100 };

/* An assistant who has work keeps some, as if pinned. */
static EchoProblem with_teams_held(const EchoProblem *problem, const EchoPlan *plan, Arena *arena) {
    EchoProblem held = *problem;
    held.all_pinned = true;
    held.preference_floor = 0;
    held.assistant_pins = index_new_array(arena, problem->slot_count * problem->role_count);
    for (int slot = 0; slot < problem->slot_count; slot++)
        for (int role = 0; role < problem->role_count; role++)
            if (echo_is_pinned(problem, slot, role) || echo_slot_needs(problem, plan, slot, role))
                *echo_assistant_pin(&held, slot, role) = *echo_holder(problem, plan, slot, role);
    return held;
}

static void recount_open(const EchoProblem *problem, EchoPlan *plan, const bool *open) {
    Arena scratch = {0};
    const EchoProblem held = with_teams_held(problem, plan, &scratch);
    const SearchSpace *space = space_new(&held, &(SearchScope){plan, open}, NULL, &scratch);
    const double slots = space->lead_count;
    const double moves = fmin(MOVES_A_SLOT * slots, NETWORK_MOVES + NETWORK_MOVES_A_SLOT * slots);
    if (slots > 0 && problem->type_count > 0) {
        Prices *prices = lagrangian_new_prices(space, &scratch);
        dual_find_prices(space, prices, PRICE_STEPS, INFINITY, NULL);
        EchoAnnealer *annealer =
            annealer_new(space, &(SoftGoals){0}, plan, random_seeded(1, 0), NULL, &scratch);
        round_mend(annealer, prices, (Effort){moves / 4, INFINITY});
        round_refine(annealer, prices, (Effort){moves, INFINITY});
        search_load(annealer->search, annealer->best.plan);
        search_export(annealer->search, plan);
    }
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (open[slot])
            echo_dismiss_idle_assistants(problem, plan, slot);
    arena_free(&scratch);
}

void echo_recount(const EchoProblem *problem, EchoPlan *plan) {
    Arena scratch = {0};
    echo_recount_except(problem, plan, NEW(&scratch, bool, problem->slot_count));
    arena_free(&scratch);
}

void echo_recount_except(const EchoProblem *problem, EchoPlan *plan, const bool *typed) {
    Arena scratch = {0};
    bool *open = NEW(&scratch, bool, problem->slot_count);
    for (int slot = 0; slot < problem->slot_count; slot++)
        open[slot] = !typed[slot];
    recount_open(problem, plan, open);
    arena_free(&scratch);
}

/* Slots of the same people share overtime and quotas, those of a hospital its inpatients, and those
 * of its one shift their supervisors. */
typedef enum { SAME_PERSON, SAME_HOSPITAL, ELSEWHERE } Distance;

static bool is_supervised(const EchoProblem *problem, int specialist) {
    for (int type = 0; type < problem->type_count; type++)
        if (problem->specialists[specialist].supervised[type])
            return true;
    return false;
}

static Distance distance(const EchoProblem *problem, const EchoPlan *plan, int slot, int to) {
    const EchoSlot *from = &problem->slots[slot];
    if (plan->specialist[slot] == plan->specialist[to])
        return SAME_PERSON;
    if (from->hospital != problem->slots[to].hospital)
        return ELSEWHERE;
    const bool leans_on_it =
        from->shift == problem->slots[to].shift && is_supervised(problem, plan->specialist[slot]);
    return leans_on_it ? SAME_PERSON : SAME_HOSPITAL;
}

void echo_recount_near(const EchoProblem *problem, EchoPlan *plan, const bool *typed, int first,
                       int second, int others) {
    Arena scratch = {0};
    bool *open = NEW(&scratch, bool, problem->slot_count), widened = false;
    second = second == NONE ? first : second;
    open[first] = !typed[first];
    open[second] = !typed[second];
    /* A new team may have to win its echoes from the other slots first. */
    if (echo_slot_assistants(problem, plan, first) + echo_slot_assistants(problem, plan, second) ==
        0)
        recount_open(problem, plan, open);
    else
        widened = true;
    for (Distance ring = SAME_PERSON; ring <= ELSEWHERE; ring++) {
        for (int step = 1; step < problem->slot_count && others > 0; step++) {
            const int slot = (first + step) % problem->slot_count;
            if (open[slot] || typed[slot] || plan->specialist[slot] == NONE ||
                (distance(problem, plan, slot, first) > ring &&
                 distance(problem, plan, slot, second) > ring))
                continue;
            open[slot] = widened = true;
            others--;
        }
    }
    if (widened)
        recount_open(problem, plan, open);
    arena_free(&scratch);
}
