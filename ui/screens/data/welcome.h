/* The three ways to begin with an empty database. */
#pragma once

#include "view.h"

extern const ViewType welcome_view;
