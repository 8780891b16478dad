/* The echo roster as people draw it: labs down, shifts across, and a name in each cell. */
#pragma once

#include "app/names.h"
#include "app/transfer/import_state.h"

bool drawn_roster_write(Store *store, Arena *arena, Sheet *sheet, Error *error);
/* Whether it has shifts across its top. */
bool drawn_roster_fits(Names *names, const Sheet *sheet, Rows *rows);
/* Adds rows of the roster table. Every bad cell becomes a problem of the import. */
void drawn_roster_read(Import *import, Names *names, const Sheet *sheet, Rows *rows);
