/* The pages about a radiology day's working plan. */
#pragma once

#include "app/pages.h"

extern const Page radiology_pages[];
