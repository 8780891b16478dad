/* A roster as the network paper writes it: shifts down, specialists across, a slot in each cell. */
#pragma once

#include "echo/problem.h"

typedef struct {
    const EchoProblem *problem;
    int *specialist; /* by slot, as in a plan */
    int *cells;      /* behind timetable_slot */
    int *minutes;    /* regular minutes, by specialist */
    int *most_minutes;
    int minutes_short; /* below the minimum hours, over everyone */
    double preference;
} PaperTimetable;

/* With the pinned cells filled. */
PaperTimetable timetable_new(const EchoProblem *problem, Arena *arena);
void timetable_copy(PaperTimetable *to, const PaperTimetable *from);

/* NONE if the specialist is free then. */
static inline int timetable_slot(const PaperTimetable *table, int shift, int specialist) {
    return table->cells[shift * table->problem->specialist_count + specialist];
}

/* Checks no rule. The specialist must be free in the slot's shift; NONE empties the slot. */
void timetable_set(PaperTimetable *table, int slot, int specialist);
/* Swaps two cells of one shift, and checks no rule. Doing it again takes it back. */
void timetable_exchange(PaperTimetable *table, int shift, int first, int second);

/* Staffs an empty slot if that keeps every limit, and says whether it did. */
bool timetable_try(PaperTimetable *table, int slot, int specialist);
bool timetable_can_take(const PaperTimetable *table, int slot, int specialist);
/* Whether the specialist may hold what they hold in this shift, and is within their maximum. */
bool timetable_cell_is_valid(const PaperTimetable *table, int shift, int specialist);
double timetable_preference_short(const PaperTimetable *table);
