#include "echo/papers/timetable.h"

#include "base/number.h"
#include "echo/eligibility.h"
#include "echo/exact/staffing.h"

#include <math.h>

PaperTimetable timetable_new(const EchoProblem *problem, Arena *arena) {
    PaperTimetable table = {
        problem,
        .specialist = index_new_array(arena, problem->slot_count),
        .cells = index_new_array(arena, problem->shift_count * problem->specialist_count),
        .minutes = NEW(arena, int, problem->specialist_count),
        .most_minutes = NEW(arena, int, problem->specialist_count),
    };
    for (int at = 0; at < problem->specialist_count; at++)
        table.minutes_short += staffing_fewest_minutes(problem, at);
    for (int slot = 0; slot < problem->slot_count; slot++)
        timetable_set(&table, slot, problem->slots[slot].pinned_specialist);
    for (int at = 0; at < problem->specialist_count; at++)
        table.most_minutes[at] = int_max(table.minutes[at], problem->specialists[at].max_minutes);
    return table;
}

void timetable_copy(PaperTimetable *to, const PaperTimetable *from) {
    const EchoProblem *problem = from->problem;
    COPY(to->specialist, from->specialist, problem->slot_count);
    COPY(to->cells, from->cells, problem->shift_count * problem->specialist_count);
    COPY(to->minutes, from->minutes, problem->specialist_count);
    to->minutes_short = from->minutes_short;
    to->preference = from->preference;
}

/* `sign` is 1 as the specialist comes to the slot, and -1 as they leave it. */
static void account(PaperTimetable *table, int slot, int specialist, int sign) {
    const EchoProblem *problem = table->problem;
    const int fewest = staffing_fewest_minutes(problem, specialist);
    table->minutes_short -= int_max(0, fewest - table->minutes[specialist]);
    table->minutes[specialist] += sign * problem->slots[slot].minutes;
    table->minutes_short += int_max(0, fewest - table->minutes[specialist]);
    table->preference += sign * echo_preference(problem, specialist, slot);
    table->cells[problem->slots[slot].shift * problem->specialist_count + specialist] =
        sign > 0 ? slot : NONE;
}

void timetable_set(PaperTimetable *table, int slot, int specialist) {
    if (table->specialist[slot] != NONE)
        account(table, slot, table->specialist[slot], -1);
    table->specialist[slot] = specialist;
    if (specialist != NONE)
        account(table, slot, specialist, 1);
}

void timetable_exchange(PaperTimetable *table, int shift, int first, int second) {
    const int mine = timetable_slot(table, shift, first);
    const int theirs = timetable_slot(table, shift, second);
    if (mine != NONE)
        timetable_set(table, mine, NONE);
    if (theirs != NONE)
        timetable_set(table, theirs, first);
    if (mine != NONE)
        timetable_set(table, mine, second);
}

static bool fits_the_week(const PaperTimetable *table, int slot, int specialist) {
    if (!echo_may_take(table->problem, specialist, slot, LEAD))
        return false;
    for (int shift = 0; shift < table->problem->shift_count; shift++) {
        const int held = timetable_slot(table, shift, specialist);
        if (held != NONE && held != slot && echo_slots_conflict(table->problem, slot, held))
            return false;
    }
    return true;
}

bool timetable_can_take(const PaperTimetable *table, int slot, int specialist) {
    return table->specialist[slot] == NONE &&
           table->minutes[specialist] + table->problem->slots[slot].minutes <=
               table->most_minutes[specialist] &&
           fits_the_week(table, slot, specialist);
}

bool timetable_try(PaperTimetable *table, int slot, int specialist) {
    const bool can = timetable_can_take(table, slot, specialist);
    if (can)
        timetable_set(table, slot, specialist);
    return can;
}

bool timetable_cell_is_valid(const PaperTimetable *table, int shift, int specialist) {
    const int slot = timetable_slot(table, shift, specialist);
    return table->minutes[specialist] <= table->most_minutes[specialist] &&
           (slot == NONE || fits_the_week(table, slot, specialist));
}

double timetable_preference_short(const PaperTimetable *table) {
    return fmax(0, table->problem->preference_floor - table->preference);
}
