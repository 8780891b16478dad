/* The commands, by subject. */
#pragma once

#include "cli/command.h"

extern const Command screen_commands[];
extern const Command data_commands[];
extern const Command plan_commands[];
extern const Command roster_commands[];
extern const Command compare_commands[];
extern const Command bound_commands[];
extern const Command publish_commands[];
extern const Command booking_commands[];
extern const Command patient_commands[];
extern const Command waits_commands[];
extern const Command staff_commands[];
extern const Command porter_commands[];
extern const Command day_commands[];
extern const Command clinic_commands[];
