/* A dated week as a Workspace, which every view, check, solve and hand edit can then work on. Its
 * plan is its draft, or else as published, or else the usual one without whoever is away. */
#pragma once

#include "app/workspace.h"
#include "rota/week.h"
#include "store/weeks.h"

#define WEEK_OPTION                                                                                \
    {                                                                                              \
        "week", FIELD_DATE, .optional = true, .empty_means = "the usual week",                     \
                            .help = "The week of this date: its draft, or else as published."      \
    }

/* What some dated weeks are made from, loaded at one moment. Their workspaces share it. */
typedef struct RotaData {
    Arena arena;
    int users;
    Date first; /* of the week that holds the first day asked for */
    Workspace *usual;
    Timetable timetable;
    Rota rota;
    PublishedWeeks published;
} RotaData;

/* For the weeks that hold these days. With `history`, also the weeks before that fairness looks at.
 * NULL on failure. */
RotaData *rota_load(const App *app, Date from, Date to, bool history, Error *error);
/* Frees it once its last user has. Accepts NULL. */
void rota_release(RotaData *data);
/* Takes over the workspace, in place of the usual week that was loaded. */
void rota_set_usual(RotaData *data, Workspace *usual);

/* `first` is the first day of one of the weeks that were loaded. */
Workspace *week_workspace(RotaData *data, Date first);
/* The week that holds the date. NULL on failure. */
Workspace *week_load(const App *app, Date date, Error *error);
/* A copy whose plan and pins can be changed. */
Workspace *week_copy(const Workspace *space);
/* Inside an action: stores the plan and the pins as the week's draft, with its method and bound. */
bool week_store(const App *app, const Workspace *space, const bool *typed, Error *error);
/* One action. */
bool week_drop_draft(const App *app, Date date, Label *summary, Error *error);

typedef struct {
    Date date;
    const char *shift, *lab, *person;
} DatedLead;

/* Inside an action: pins these leads in the drafts of their weeks, and fits the rest around them.
 */
bool week_pin_leads(const App *app, const DatedLead *leads, int count, Error *error);
