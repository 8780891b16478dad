/* A network's week as it would be if each hospital planned for itself, for comparison. */
#pragma once

#include "solve/planner.h"

/* Leaves each specialist only the first of their hospitals, and only their cells there. */
void echo_send_home(Dataset *data);

/* For data that was sent home. Each hospital gets a share of every type's outpatients, in
 * proportion to its lab hours for that type, and a solve of its own. */
extern const Method echo_alone_method;
