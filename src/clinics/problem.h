/* A clinic week to be planned. An assignment is one physician in one shift. */
#pragma once

#include "clinics/goals.h"
#include "clinics/shift_set.h"
#include "data/dataset.h"

enum {
    PHYSICIAN_LIMIT = 5000,
    CLINIC_LIMIT = 500,
    CLUSTER_LIMIT = 500,
};
enum { TOKEN_LIMIT = SHIFT_LIMIT };

typedef struct {
    const char *name;
    int weekday;
    int day;   /* 0 for the week's first day */
    int start; /* minutes since that day's midnight */
    int minutes;
} ClinicShift;

typedef struct {
    const char *name;
    int patients; /* a week */
    int *physicians;
    int physician_count;
} Clinic;

typedef struct {
    const char *name;
    int clinic;
    int patients; /* a shift */
    int contract, tokens;
    ShiftSet available, preferred, pinned;
} Physician;

typedef struct {
    const char *name;
    int *clinics;
    int clinic_count;
    int meetings; /* the shifts in which its clinics must all run */
} Cluster;

/* Of the number of shifts that a physician works. */
typedef struct {
    int fewest, most;
} ShiftRange;

typedef struct {
    int shift_count, clinic_count, physician_count, cluster_count;
    ClinicShift *shifts; /* in order of time, from the week's first day */
    Clinic *clinics;
    Physician *physicians;
    Cluster *clusters;
    ShiftSet all_shifts, day_shifts[DAYS_PER_WEEK];

    int rooms, seats; /* 0 while not set */
    int swing;        /* the patients by which any two shifts may differ */
    double weights[GOAL_COUNT];

    Index shift_index, clinic_index, physician_index; /* by name */
} ClinicProblem;

/* NULL if the data is beyond the planner's limits. */
ClinicProblem *clinics_read_problem(const Dataset *data, Arena *arena, Error *error);
/* The seats of all shifts less the patients of all clinics, within the range of an int. */
int clinics_spare_seats(const ClinicProblem *problem);
