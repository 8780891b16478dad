#include "echo/papers/neighbourhoods.h"

#include "base/number.h"
#include "echo/papers/levels.h"

const Neighbourhood neighbourhood_orders[][NEIGHBOURHOOD_COUNT] = {
    [ORDER_SMALL_FIRST] = {SWAP_IN_ONE_SHIFT, SWAP_PEERS_IN_ONE_SHIFT, ROTATE_THREE,
                           SWAP_IN_TWO_SHIFTS, SWAP_PEERS_IN_TWO_SHIFTS, SWAP_IN_THREE_SHIFTS,
                           FLIP_PART, FLIP_EXPERTS, SWAP_WEEKS, SWAP_PEERS_WEEKS},
    [ORDER_LARGE_FIRST] = {SWAP_PEERS_WEEKS, SWAP_WEEKS, FLIP_EXPERTS, FLIP_PART,
                           SWAP_IN_THREE_SHIFTS, SWAP_PEERS_IN_TWO_SHIFTS, SWAP_IN_TWO_SHIFTS,
                           ROTATE_THREE, SWAP_PEERS_IN_ONE_SHIFT, SWAP_IN_ONE_SHIFT},
    [ORDER_EFFECTIVE_FIRST] = {SWAP_IN_ONE_SHIFT, SWAP_PEERS_IN_ONE_SHIFT, SWAP_IN_TWO_SHIFTS,
                               SWAP_PEERS_IN_TWO_SHIFTS, ROTATE_THREE, FLIP_EXPERTS,
                               SWAP_PEERS_WEEKS, SWAP_IN_THREE_SHIFTS, SWAP_WEEKS, FLIP_PART},
};

NeighbourMove move_new(const EchoProblem *problem, Arena *arena) {
    const int most = int_max(problem->specialist_count, problem->shift_count);
    NeighbourMove move = {problem, NEW(arena, int, problem->specialist_count),
                          .picks = NEW(arena, int, most), .exchanges = NEW(arena, Exchange, most)};
    for (int at = 0; at < problem->specialist_count; at++) {
        move.levels[at] = level_of_specialist(problem, at);
        move.top_level = int_max(move.top_level, move.levels[at]);
    }
    return move;
}

static void add_exchange(NeighbourMove *move, int shift, int first, int second) {
    move->exchanges[move->count++] = (Exchange){shift, first, second};
}

/* Fills `picks` with the specialists from `low` to `high` of this level, or with NONE of any. */
static int pick_specialists(const NeighbourMove *move, int low, int high, int level) {
    int count = 0;
    for (int at = low; at <= high; at++)
        if (level == NONE || move->levels[at] == level)
            move->picks[count++] = at;
    return count;
}

/* Moves a random choice of the picks to the front; false if there are too few. */
static bool choose(const NeighbourMove *move, Random *random, int wanted, int count) {
    for (int at = 0; at < wanted && wanted <= count; at++) {
        const int chosen = random_between(random, at, count - 1);
        SWAP(int, move->picks[at], move->picks[chosen]);
    }
    return wanted <= count;
}

static bool choose_specialists(const NeighbourMove *move, Random *random, int wanted, bool peers) {
    const int count = move->problem->specialist_count;
    const int level = peers ? move->levels[random_below(random, count)] : NONE;
    return choose(move, random, wanted, pick_specialists(move, 0, count - 1, level));
}

static void draw_swap(NeighbourMove *move, Random *random, int shifts, bool peers) {
    if (!choose_specialists(move, random, 2, peers))
        return;
    const int first = move->picks[0], second = move->picks[1];
    for (int shift = 0; shift < move->problem->shift_count; shift++)
        move->picks[shift] = shift;
    if (choose(move, random, shifts, move->problem->shift_count))
        for (int at = 0; at < shifts; at++)
            add_exchange(move, move->picks[at], first, second);
}

static void draw_rotation(NeighbourMove *move, Random *random) {
    const int shift = random_below(random, move->problem->shift_count);
    if (choose_specialists(move, random, 3, false)) {
        add_exchange(move, shift, move->picks[0], move->picks[1]);
        add_exchange(move, shift, move->picks[1], move->picks[2]);
    }
}

static void draw_flip(NeighbourMove *move, Random *random, int level) {
    const int shift = random_below(random, move->problem->shift_count);
    const int one_end = random_below(random, move->problem->specialist_count);
    const int other_end = random_below(random, move->problem->specialist_count);
    const int count =
        pick_specialists(move, int_min(one_end, other_end), int_max(one_end, other_end), level);
    for (int at = 0; at < count / 2; at++)
        add_exchange(move, shift, move->picks[at], move->picks[count - 1 - at]);
}

void move_draw(NeighbourMove *move, Neighbourhood neighbourhood, Random *random) {
    move->count = 0;
    switch (neighbourhood) {
    case SWAP_IN_ONE_SHIFT:
    case SWAP_PEERS_IN_ONE_SHIFT:
        draw_swap(move, random, 1, neighbourhood == SWAP_PEERS_IN_ONE_SHIFT);
        break;
    case SWAP_IN_TWO_SHIFTS:
    case SWAP_PEERS_IN_TWO_SHIFTS:
        draw_swap(move, random, 2, neighbourhood == SWAP_PEERS_IN_TWO_SHIFTS);
        break;
    case SWAP_IN_THREE_SHIFTS:
        draw_swap(move, random, 3, false);
        break;
    case SWAP_WEEKS:
    case SWAP_PEERS_WEEKS:
        draw_swap(move, random, move->problem->shift_count, neighbourhood == SWAP_PEERS_WEEKS);
        break;
    case ROTATE_THREE:
        draw_rotation(move, random);
        break;
    default:
        draw_flip(move, random, neighbourhood == FLIP_EXPERTS ? move->top_level : NONE);
    }
}

/* For an exchange whose first specialist has a lab. */
static bool rules_ask_for(const NeighbourMove *move, const PaperTimetable *table,
                          Exchange exchange) {
    const EchoProblem *problem = move->problem;
    const EchoSlot *mine = &problem->slots[timetable_slot(table, exchange.shift, exchange.first)];
    const int other = timetable_slot(table, exchange.shift, exchange.second);
    const int more_skilled = COMPARE(move->levels[exchange.second], move->levels[exchange.first]);
    const int quicker = level_compare_speed(problem, exchange.second, exchange.first);
    /* Rules 3 and 4: the lab goes to the quicker, or to the more skilled. */
    if (other == NONE)
        return quicker > 0 || more_skilled > 0;
    const EchoSlot *theirs = &problem->slots[other];
    /* Rule 1: of peers, the quicker gets the longer slot. */
    if (more_skilled == 0)
        return quicker * (mine->minutes - theirs->minutes) > 0;
    /* Rule 2: the more skilled gets the better equipped lab. */
    const int better_lab = level_of_lab(problem, mine->lab) - level_of_lab(problem, theirs->lab);
    return more_skilled * better_lab > 0;
}

void move_draw_improvement(NeighbourMove *move, const PaperTimetable *table, Random *random) {
    move->count = 0;
    if (!choose_specialists(move, random, 2, false))
        return;
    Exchange exchange = {random_below(random, move->problem->shift_count), move->picks[0],
                         move->picks[1]};
    if (timetable_slot(table, exchange.shift, exchange.first) == NONE)
        SWAP(int, exchange.first, exchange.second);
    if (timetable_slot(table, exchange.shift, exchange.first) != NONE &&
        rules_ask_for(move, table, exchange))
        move->exchanges[move->count++] = exchange;
}

bool move_apply(const NeighbourMove *move, PaperTimetable *table) {
    const int minutes_short = table->minutes_short;
    const double preference_short = timetable_preference_short(table);
    const Exchange *end = move->exchanges + move->count;
    bool changes = false;
    for (const Exchange *step = move->exchanges; step < end; step++) {
        changes |= timetable_slot(table, step->shift, step->first) !=
                   timetable_slot(table, step->shift, step->second);
        timetable_exchange(table, step->shift, step->first, step->second);
    }
    bool kept = changes && table->minutes_short <= minutes_short &&
                timetable_preference_short(table) <= preference_short + 1e-9;
    for (const Exchange *step = move->exchanges; kept && step < end; step++)
        kept = timetable_cell_is_valid(table, step->shift, step->first) &&
               timetable_cell_is_valid(table, step->shift, step->second);
    if (!kept)
        move_undo(move, table);
    return kept;
}

void move_undo(const NeighbourMove *move, PaperTimetable *table) {
    for (int at = move->count - 1; at >= 0; at--) {
        const Exchange *step = &move->exchanges[at];
        timetable_exchange(table, step->shift, step->first, step->second);
    }
}
