/* Erasing one patient, or all who were last seen before a day. */
#pragma once

#include "app/app.h"

extern const Field erase_fields[];

/* Ends all undo. `options` has erase_fields. A rehearsal only says what would go. */
bool erase_patients(const App *app, const Record *options, bool rehearse, Label *summary,
                    Error *error);
