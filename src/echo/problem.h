/* An echo week to be planned. A slot is one lab in one shift in which it is open. */
#pragma once

#include "data/dataset.h"

/* Where no preference is given. */
#define NEUTRAL_PREFERENCE 0.5

/* Inpatients are always those of the slot's own hospital. */
typedef enum { INPATIENTS, OUTPATIENTS, GROUP_COUNT } PatientGroup;

/* In place of a role's number: the specialist who does the lab-shift's echoes. */
enum { LEAD = -1 };
/* Stands for a maximum that is not set. */
enum { UNLIMITED = INT_MAX };

/* Where people stay for a whole day. In the order of the setting's choices. */
typedef enum { STAY_ANYWHERE, STAY_AT_HOSPITAL, STAY_IN_LAB } Stay;

typedef struct {
    const char *name;
    int weekday;
    int day;   /* since the week's first */
    int start; /* minutes since that day's midnight */
} EchoShift;

typedef struct {
    const char *name;
    int hospital;
    bool *equipped; /* by type */
} EchoLab;

typedef struct {
    int lab, shift, hospital; /* the shift is NONE for a published one that the set-up has lost */
    int day;                  /* on which it starts, since the week's first */
    int start;                /* minutes since the week began */
    int minutes;
    int overtime_cap; /* already cut off where the lab's next shift starts */
    int max_overtime; /* before that cut */
    bool begun;       /* it is published and under way or over, so its echoes stay too */
    bool pinned;
    int pinned_specialist; /* NONE if pinned empty, or not pinned */
} EchoSlot;

typedef struct {
    const char *name, *role;
    int home;       /* the first of their hospitals, or NONE */
    bool *works_at; /* by hospital */
    int min_minutes, max_minutes, max_overtime;
    int *echo_minutes;        /* by type; 0 if not qualified */
    int *quota;               /* by type */
    double *preference;       /* by shift, then hospital */
    bool *supervised;         /* by type */
    bool *assists;            /* by role */
    const char *unknown_role; /* one that they list and no team has, or NULL */
    const char **duty;        /* by shift: the other work that they do then in this week, or NULL */
    const char **away;        /* behind echo_absence; NULL if they never are */
    int max_days, max_daily_minutes, max_daily_echoes; /* each may be UNLIMITED */
} EchoSpecialist;

/* Work outside the labs. */
typedef struct {
    int specialist, shift;
    const char *name;
    int every_weeks;
    Date from;
} EchoDuty;

typedef struct {
    int type;
    int hospital; /* NONE for outpatients */
    int count, required;
    double value;
    int daily_minimum;
    bool served_on[DAYS_PER_WEEK]; /* by day: a lab is open and equipped for it */
} EchoDemand;

typedef struct EchoWeek EchoWeek;

typedef struct {
    int hospital_count, type_count, shift_count, lab_count, slot_count, specialist_count,
        demand_count, role_count, duty_count;
    const char **hospitals, **types, **roles;
    EchoShift *shifts; /* in order of time, from the week's first day */
    EchoLab *labs;
    EchoSlot *slots; /* in order of shift, then lab */
    EchoSpecialist *specialists;
    EchoDemand *demands;
    EchoDuty *duties;

    double overtime_cost; /* per minute */
    double preference_floor;
    double preference_trade; /* the share of value that may go to pleasing the staff */
    double change_cost;      /* for each lead who differs from a plan to keep close to */
    int travel_minutes, rest_minutes;
    Stay stay;
    bool repeats;         /* the week's last shifts meet its own first ones */
    bool all_pinned;      /* then minimum hours only warn */
    const EchoWeek *week; /* NULL for the usual week */

    int *slot_table;     /* behind echo_slot_at */
    int *demand_table;   /* behind echo_demand_at */
    bool *team_table;    /* behind echo_needs */
    bool *has_trainees;  /* by type: someone does it under supervision */
    int *assistant_pins; /* behind echo_assistant_pin */
    Index hospital_index, type_index, shift_index, lab_index, specialist_index; /* by name */
} EchoProblem;

/* NULL if the data is beyond the planner's limits. */
EchoProblem *echo_read_problem(const Dataset *data, Arena *arena, Error *error);

/* Makes these the problem's slots, with no pins: sorts them, and cuts their overtime. */
void echo_set_slots(EchoProblem *problem, EchoSlot *slots, int count, Arena *arena);
/* An open lab-shift, for echo_set_slots. */
EchoSlot echo_new_slot(const EchoProblem *problem, int lab, int shift, int minutes,
                       int max_overtime);

/* NONE if the lab is closed then. */
static inline int echo_slot_at(const EchoProblem *problem, int lab, int shift) {
    return problem->slot_table[lab * problem->shift_count + shift];
}

/* The demand row for a hospital's inpatients or, with NONE, for outpatients; NONE if none. */
static inline int echo_demand_at(const EchoProblem *problem, int type, int hospital) {
    return problem->demand_table[(hospital + 1) * problem->type_count + type];
}

static inline int echo_slot_demand(const EchoProblem *problem, int slot, int type,
                                   PatientGroup group) {
    return echo_demand_at(problem, type,
                          group == OUTPATIENTS ? NONE : problem->slots[slot].hospital);
}

static inline double echo_preference_for(const EchoProblem *problem, int specialist,
                                         const EchoSlot *where) {
    if (where->shift == NONE)
        return NEUTRAL_PREFERENCE;
    return problem->specialists[specialist]
        .preference[where->shift * problem->hospital_count + where->hospital];
}

static inline double echo_preference(const EchoProblem *problem, int specialist, int slot) {
    return echo_preference_for(problem, specialist, &problem->slots[slot]);
}

/* Why a dated week keeps them from the slot, to go after their name: "is on leave". Or NULL. */
static inline const char *echo_absence(const EchoProblem *problem, int specialist,
                                       const EchoSlot *where) {
    const char **away = problem->specialists[specialist].away;
    return away && where->shift != NONE ? away[where->shift * problem->lab_count + where->lab]
                                        : NULL;
}

/* Whether an echo of this type needs an assistant in this role. */
static inline bool echo_needs(const EchoProblem *problem, int type, int role) {
    return problem->team_table[type * problem->role_count + role];
}

/* Holds NONE where nobody is pinned. */
static inline int *echo_assistant_pin(const EchoProblem *problem, int slot, int role) {
    return &problem->assistant_pins[slot * problem->role_count + role];
}

/* Who is pinned to a role, which may be LEAD; NONE if nobody is. */
static inline int echo_pinned_to(const EchoProblem *problem, int slot, int role) {
    return role == LEAD ? problem->slots[slot].pinned_specialist
                        : *echo_assistant_pin(problem, slot, role);
}

/* Whether a solve must leave that role as it is, filled or empty. */
static inline bool echo_is_pinned(const EchoProblem *problem, int slot, int role) {
    return role == LEAD ? problem->slots[slot].pinned : echo_pinned_to(problem, slot, role) != NONE;
}

/* Whether they have the skill and the lab has the equipment. */
static inline bool echo_can_do(const EchoProblem *problem, int specialist, int lab, int type) {
    return problem->specialists[specialist].echo_minutes[type] > 0 &&
           problem->labs[lab].equipped[type];
}

static inline bool echo_can_supervise(const EchoProblem *problem, int specialist, int type) {
    const EchoSpecialist *who = &problem->specialists[specialist];
    return who->echo_minutes[type] > 0 && !who->supervised[type];
}

bool echo_can_do_any(const EchoProblem *problem, int specialist, int lab);
/* Whether the lab is equipped for an echo that needs this role. */
bool echo_lab_uses_role(const EchoProblem *problem, int lab, int role);
/* The role of this name, in any letter case; NONE if no team has it. */
int echo_find_role(const EchoProblem *problem, const char *name);
/* The mean value of the echoes asked for; never zero. */
double echo_average_value(const EchoProblem *problem);

/* The slot named by a row's lab and shift cells, or NONE. */
int echo_slot_of_row(const EchoProblem *problem, const Record *row);
/* As lead or as assistant. */
int echo_pinned_minutes(const EchoProblem *problem, int specialist);

/* "Lab 2, Mon AM" */
Label echo_slot_label(const EchoProblem *problem, int slot);
/* "37", "37, 7 a day" */
Label echo_minimum_label(const EchoDemand *demand);
/* "Mon", for a day counted from the week's first. */
const char *echo_day_name(const EchoProblem *problem, int day);
/* "TEE for outpatients", "TEE for inpatients of North" */
Label echo_demand_label(const EchoProblem *problem, int type, int hospital);

/* The same week with no minimum of any kind. It borrows from
 * `problem`. */
EchoProblem *echo_without_minimums(const EchoProblem *problem, Arena *arena);
