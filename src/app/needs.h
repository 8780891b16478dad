/* What the chief has to see to, from all subjects in one list. */
#pragma once

#include "app/app.h"

typedef enum { NEED_WEEK, NEED_BREACHES, NEED_UNTOLD } NeedKind;

/* Names are listed up to so many for each need. */
enum { NEED_DETAILS = 40 };

typedef struct {
    NeedKind kind;
    bool is_urgent;
    Date week;           /* its first day, for NEED_WEEK */
    const char *subject; /* "Week of 11 Jan", "3 patients" */
    const char *state;   /* "needs repair" */
    const char **details;
    int detail_count;
} Need;

/* Starts as {0}. */
typedef struct {
    Arena arena;
    Need *items;
    int count;
} Needs;

/* Replaces what the list held. */
bool needs_load(const App *app, Needs *needs, Error *error);
void needs_free(Needs *needs);
