/* The pages about the echo week's working plan. */
#pragma once

#include "app/pages.h"

extern const Page echo_pages[];
