/* The rules of an echo week. A finding's place is a slot. */
#pragma once

#include "echo/plan.h"
#include "echo/rules.h"
#include "solve/score.h"

/* In Score.upheaval, a change of hospital within a day outweighs any changes of lab. */
enum { UPHEAVAL_OF_A_LAB = 1, UPHEAVAL_OF_A_HOSPITAL = 100000 };

/* Score.charge for a lead who can do none of their lab's echoes: more than a shift could earn, so
 * that only a minimum is worth it. */
double echo_useless_lead_charge(const EchoProblem *problem);

/* What has begun cannot be changed, so a limit that it breaks only warns. Looks at the findings
 * from `first` on. */
void echo_excuse_the_past(const EchoProblem *problem, Findings *findings, int first);

Score echo_check_plan(const EchoProblem *problem, const EchoPlan *plan, Findings *findings);

const char *echo_next_step(const EchoProblem *problem);
/* Whether someone could lead an echo in the slot that needs this role. */
bool echo_could_need(const EchoProblem *problem, int slot, int role);
void echo_check_data(const EchoProblem *problem, Findings *findings);
