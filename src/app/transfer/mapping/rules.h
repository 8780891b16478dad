/* What users say about another system's files, and remembering it for files with the same headers.
 */
#pragma once

#include "app/transfer/import_layout.h"
#include "store/store.h"

/* Copies the texts. */
void rules_add(MapRules *rules, Arena *arena, MapRule rule);
/* The one that holds for this header: its MAP_COLUMN, or with a word its MAP_SKIP or MAP_KEEP.
 * NULL if there is none. */
const MapRule *rules_for_column(const MapRules *rules, const char *header);
const MapRule *rules_for_word(const MapRules *rules, const char *header, const char *word);
DateOrder rules_date_order(const MapRules *rules);
/* An option as it would be typed in a shell: --map 'Their header=column'. */
Label rule_as_option(MapRuleKind kind, const char *theirs, const char *value);

/* Gives each sheet its rules, and its table if that is remembered. A rule that fits no sheet
 * becomes a problem. */
bool rules_recall(Import *import, Store *store, Error *error);
/* Inside the action. Does nothing for a sheet that needed no rules. */
bool rules_remember(Import *import, Store *store, const SheetLayout *layout, Error *error);
