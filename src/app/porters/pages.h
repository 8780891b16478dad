/* The porter day on paper: journeys, run sheets and room lists. */
#pragma once

#include "app/pages.h"

extern const Page porter_pages[];
