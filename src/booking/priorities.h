/* Classes of referral: their targets, the notice that they are owed, and the places held for them.
 */
#pragma once

#include "booking/booking.h"

typedef struct {
    const char *name;
    int urgency, target_days, notice_days;
    double held_share;
} Priority;

typedef struct {
    Priority *items; /* the most urgent first */
    int count;
} Priorities;

/* NULL if no class has the name. */
const Priority *priorities_find(const Priorities *priorities, const char *name);
/* The class that a patient most likely has: for an inpatient the most urgent, and otherwise the
 * least. "" if there are none. */
const char *priorities_usual(const Priorities *priorities, bool inpatient);

/* Gives the request the urgency, due date and notice of its class, unless it has its own. What it
 * had only from its class as it was `before` is worked out anew; `before` may be NULL. A number
 * that names no class becomes the urgency, and then it returns true. */
bool priorities_apply(const Priorities *priorities, Request *request, const Request *before);

/* Outpatient places before this day come too soon for every outpatient. */
Date priorities_lapse(const Priorities *priorities, Date today);
bool priorities_hold_places(const Priorities *priorities);

/* One day's outpatient places for one echo type. */
typedef struct {
    Date date;
    int planned, planned_before; /* on this day, and earlier in its week from Monday */
    int taken[MOST_URGENT + 1];  /* by the urgency of their patients */
} DayPlaces;

/* How many of the day's free places are kept from someone of this urgency. */
int priorities_places_kept(const Priorities *priorities, const DayPlaces *day, int urgency,
                           Date today);
