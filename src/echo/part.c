#include "echo/part.h"

static int renumber(const int *numbers, int specialist) {
    return specialist == NONE ? NONE : numbers[specialist];
}

static void take_specialists(EchoPart *part, const bool *taken, Arena *arena) {
    const EchoProblem *whole = part->whole;
    EchoProblem *own = &part->problem;
    own->specialists = NEW(arena, EchoSpecialist, whole->specialist_count);
    own->specialist_count = 0;
    own->specialist_index = (Index){0};
    own->duty_count = 0; /* each specialist keeps those of this week */
    part->whole_specialists = NEW(arena, int, whole->specialist_count);
    part->own_specialists = index_new_array(arena, whole->specialist_count);
    for (int at = 0; at < whole->specialist_count; at++) {
        if (!taken[at])
            continue;
        part->own_specialists[at] = own->specialist_count;
        part->whole_specialists[own->specialist_count] = at;
        own->specialists[own->specialist_count++] = whole->specialists[at];
    }
}

static void take_slots(EchoPart *part, const bool *taken, Arena *arena) {
    const EchoProblem *whole = part->whole;
    EchoProblem *own = &part->problem;
    own->slots = NEW(arena, EchoSlot, whole->slot_count);
    own->slot_count = 0;
    own->slot_table = index_new_array(arena, whole->lab_count * whole->shift_count);
    own->assistant_pins = NEW(arena, int, whole->slot_count * whole->role_count);
    part->whole_slots = NEW(arena, int, whole->slot_count);
    for (int at = 0; at < whole->slot_count; at++) {
        if (!taken[at])
            continue;
        EchoSlot slot = whole->slots[at];
        slot.pinned_specialist = renumber(part->own_specialists, slot.pinned_specialist);
        own->slot_table[slot.lab * whole->shift_count + slot.shift] = own->slot_count;
        for (int role = 0; role < whole->role_count; role++)
            *echo_assistant_pin(own, own->slot_count, role) =
                renumber(part->own_specialists, echo_pinned_to(whole, at, role));
        part->whole_slots[own->slot_count] = at;
        own->slots[own->slot_count++] = slot;
    }
}

EchoPart echo_part(const EchoProblem *whole, const bool *slots, const bool *specialists,
                   Arena *arena) {
    EchoPart part = {whole, *whole};
    part.problem.week = NULL; /* its charges go by the numbers of the whole */
    take_specialists(&part, specialists, arena);
    take_slots(&part, slots, arena);
    part.problem.demands = NEW(arena, EchoDemand, whole->demand_count);
    COPY(part.problem.demands, whole->demands, whole->demand_count);
    return part;
}

void echo_part_merge(const EchoPart *part, const EchoPlan *own, EchoPlan *whole) {
    for (int at = 0; at < part->problem.slot_count; at++) {
        const int slot = part->whole_slots[at];
        for (int role = LEAD; role < part->whole->role_count; role++)
            *echo_holder(part->whole, whole, slot, role) =
                renumber(part->whole_specialists, *echo_holder(&part->problem, own, at, role));
        COPY(echo_count(part->whole, whole, slot, 0, INPATIENTS),
             echo_count(&part->problem, own, at, 0, INPATIENTS),
             part->whole->type_count * GROUP_COUNT);
    }
}
