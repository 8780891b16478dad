/* Fitting another system's file to our tables, with the user's help. */
#pragma once

#include "app/transfer/import.h"
#include "ui.h"

typedef enum {
    MAPPING_IF_FOREIGN, /* and it does not fit; slips in our own tables are only reported */
    MAPPING_IF_NEEDED,
    MAPPING_ALWAYS,
} MappingWish;

/* Whether the last run met something that a mapping can cure. */
bool mapping_could_help(const Import *import);
/* Checks the import, and asks about its table, columns, dates, words and rows. The answers join its
 * settings, and live in the arena. False if the user gave up. */
bool mapping_run(Ui *ui, Import *import, MappingWish wish, Arena *arena);
