/* Changing one published list by hand. Nothing else is planned again, and the change is pinned. */
#pragma once

#include "rota/week.h"

/* In place of a specialist's number. */
enum { SAME_PERSON = -2 };

typedef struct {
    int slot, role;
    int person;  /* NONE clears the post; or SAME_PERSON */
    int to_slot; /* where the list moves, with its team and echoes; the same slot if it stays */
    const int
        *counts; /* its new echoes, by type and then group; NULL keeps them as far as they fit */
} ListChange;

/* `week` is opened FROM_PUBLISHED. Whoever is put in leaves any list that conflicts, and a list
 * that moves onto another changes places with it. Fails with the limit that this would break; what
 * a pin may overrule goes to `doubts`. */
bool change_list(Timetable *timetable, DatedWeek *week, const ListChange *change, Lines *doubts,
                 Arena *arena, Error *error);
