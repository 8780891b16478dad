/* Turning free places into places of another kind. */
#pragma once

#include "app/app.h"

extern const Field convert_fields[];

/* One action, on the free place that starts in a lab at a time. `options` has convert_fields. */
bool convert_places(const App *app, const Record *options, Label *summary, Error *error);
