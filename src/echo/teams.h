/* The other people whom an echo needs, in one plan: its assistants and its supervisor. */
#pragma once

#include "echo/plan.h"

/* Why the slot's lead could not do this type there, though they have the skill and the lab has the
 * equipment: "needs someone to assist as nurse, and nobody is free". Empty if they could. */
Label echo_word_missing_help(const EchoProblem *problem, const EchoPlan *plan, int slot, int type);
/* Whether the slot has a lead, and now has the assistants and the supervisor that this type needs.
 */
bool echo_has_help(const EchoProblem *problem, const EchoPlan *plan, int slot, int type);
/* Fills the slot's empty roles with people who are free, for each type whose whole team can be had.
 * If the slot has echoes, only for their types. */
void echo_hire_team(const EchoProblem *problem, EchoPlan *plan, int slot);
/* Takes off the assistants whom no echo of the slot needs, unless they are pinned. */
void echo_dismiss_idle_assistants(const EchoProblem *problem, EchoPlan *plan, int slot);
