/* What sets dated weeks apart from the usual one, and the echo problem with that applied. */
#pragma once

#include "base/zone.h"
#include "echo/problem.h"

/* As text_hash, for a number. */
static inline uint64_t number_hash(uint64_t hash, int64_t number) {
    const uint64_t fnv_prime = 0x100000001b3U;
    hash = (hash ^ (uint64_t)number) * fnv_prime;
    return hash ^ (hash >> 32);
}

typedef enum { WHOLE_DAYS, MORNINGS, AFTERNOONS } LeavePart;

typedef struct {
    const char *person;
    Date from, to;
    LeavePart part;
} Leave;

/* Someone's time with the department. The dates are the least and the greatest where none is given.
 */
typedef struct {
    const char *person;
    Date starts, ends;
} Employment;

typedef struct {
    const char *hospital, *lab; /* the lab is "" for all of them */
    Date from, to;
} Closure;

typedef struct {
    const char *lab, *shift;
    Date date;
    int minutes, max_overtime;
} ExtraHours;

typedef struct {
    const char *type, *hospital; /* the hospital is "" for outpatients */
    Date from, to;
    int count;
} ExtraDemand;

typedef struct {
    const char *name, *works_like;
    Date date;
} Locum;

/* Starts as {0}. The arrays grow with APPEND. */
typedef struct {
    Leave *leave;
    Employment *employments;
    Closure *closures;
    ExtraHours *extra_hours;
    ExtraDemand *extra_demand;
    Locum *locums;
    const char **hospitals, **time_zones; /* a zone for each */
    int leave_count, employment_count, closure_count, extra_hours_count, extra_demand_count,
        locum_count, hospital_count;
} RotaCalendar;

/* A shift on a date. One that runs past midnight needs both of its days. */
typedef struct {
    Date date;
    int start, minutes;
} ShiftTime;

bool leave_covers(const Leave *leave, ShiftTime time);
/* Why the person cannot work then, to go after their name: "is on leave". NULL if they can. */
const char *calendar_absence(const RotaCalendar *calendar, const char *person, ShiftTime time);
/* With "" for the lab, only a closure of the whole hospital counts. */
bool calendar_is_closed(const RotaCalendar *calendar, const char *hospital, const char *lab,
                        ShiftTime time);
/* Any change of the hospital's clock in that time, counted from the date's midnight. */
ClockChange calendar_clock_change(const RotaCalendar *calendar, const char *hospital,
                                  ShiftTime time);
/* Clinics close when every hospital does. */
bool calendar_closes_clinics(const RotaCalendar *calendar, ShiftTime time);

ShiftTime calendar_time_of(const EchoProblem *problem, Date first, const EchoSlot *slot);
/* The week that begins on `first`, with no pins. It borrows from the usual one, and has its own
 * slots, specialists and demand rows. The locums follow the usual specialists. */
EchoProblem *calendar_apply(const RotaCalendar *calendar, const EchoProblem *usual, Date first,
                            Arena *arena);
/* Changes when anything that the calendar does to the week changes. It equals the usual week's if
 * the calendar does nothing. */
uint64_t calendar_fingerprint(const EchoProblem *problem);

/* These two are for a problem from calendar_apply. */
void calendar_keep_out(EchoProblem *problem, int specialist, const EchoSlot *slot, const char *why,
                       Arena *arena);
/* The demand row, which is added if there is none. The hospital is NONE for outpatients. */
EchoDemand *calendar_demand(EchoProblem *problem, int type, int hospital);
