/* The clinic week's pages, and the wording that they share with its screen. */
#pragma once

#include "app/pages.h"
#include "clinics/plan.h"

extern const Page clinic_pages[];

/* One cell of the physicians' grid: "on", "on+", "(+)", "off" or "-". Without the pin. */
const char *clinic_assignment_mark(const ClinicProblem *problem, const ClinicPlan *plan,
                                   int physician, int shift);
/* The first cluster after `after` that the clinic meets with in the shift. Both may be NONE. */
int clinic_next_meeting(const ClinicProblem *problem, const ClinicTotals *totals, int clinic,
                        int shift, int after);
/* Those who work in the clinic then, with their marks: "Okafor+, *Moreau". */
const char *clinic_staff(const ClinicProblem *problem, const ClinicPlan *plan, int clinic,
                         int shift, Arena *arena);

/* Someone whom a goal concerns. */
typedef struct {
    int physician;
    Label note; /* "4 shifts for a contract of 3" */
} Concern;

typedef struct {
    Concern *items;
    int count;
} Concerns;

/* Clinic by clinic. */
Concerns clinic_concerns(const ClinicProblem *problem, const ClinicTotals *totals, Goal goal,
                         Arena *arena);
