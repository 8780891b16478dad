/* The list of all tables, and the way to files and the log. */
#pragma once

#include "view.h"

extern const ViewType data_view;
