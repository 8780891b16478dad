/* The pages about published weeks that name no patient. */
#pragma once

#include "app/pages.h"

extern const Page published_pages[];
