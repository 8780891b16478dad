#include "rota/tables.h"

#include "data/common.h"
#include "rota/dialect.h"

static const char *check_closure(const Record *row, Error *error) {
    return row_check_dates(row, "date", "to", error);
}

const Table closures_table = {
    "closures",
    "closure",
    "closures",
    .governs_shifts = true,
    .purpose = "booking",
    .help = "Dates on which a hospital, or one of its labs, is closed. For published weeks, R on "
            "the roster screen then proposes the repair.",
    .check_row = check_closure,
    .dialect = &closures_dialect,
    .fields =
        (const Field[]){
            {"hospital", FIELD_REFERENCE, .key = true, .references = "hospitals", .aliases = "site",
             .help = "The hospital."},
            {"date", FIELD_DATE, .key = true, .aliases = "day|from|first day",
             .help = "The first day it is closed."},
            {"lab", FIELD_REFERENCE, .key = true, .optional = true, .references = "labs",
             .empty_means = "all labs", .aliases = "laboratory|room",
             .help = "The lab, if only one is closed."},
            {"to", FIELD_DATE, .optional = true, .late = true, .empty_means = "one day",
             .aliases = "last day|until|end", .help = "The last day it is closed."},
            {0},
        },
};

static const char *check_period(const Record *row, Error *error) {
    return row_check_dates(row, "from", "to", error);
}

const Table leave_table = {
    "leave",
    "spell of leave",
    "spells of leave",
    .governs_shifts = true,
    .purpose = "booking",
    .help = "Dates on which a specialist or a physician is away, ill or on holiday. For published "
            "weeks, R on the roster screen then proposes the repair.",
    .check_row = check_period,
    .dialect = &leave_dialect,
    .fields =
        (const Field[]){
            {"person", PERSON_REFERENCE, .key = true, .aliases = "name|specialist|physician",
             .help = "Who is away."},
            {"from", FIELD_DATE, .key = true, .aliases = "first day|start|date",
             .help = "The first day away."},
            {"to", FIELD_DATE, .optional = true, .empty_means = "one day",
             .aliases = "last day|until|end", .help = "The last day away."},
            {"part", FIELD_CHOICE, .choices = CHOICES("morning", "afternoon"), .optional = true,
             .late = true, .empty_means = "whole days", .aliases = "half day|part of day",
             .help = "For half days. The morning is the shifts that start before noon."},
            {0},
        },
};

const Table extra_hours_table = {
    "extra_hours",
    "extra opening",
    "extra openings",
    .governs_shifts = true,
    .purpose = "dated weeks",
    .help =
        "One more lab-shift on a date, such as a Saturday list, or other minutes for a usual one.",
    .fields =
        (const Field[]){
            {"lab", FIELD_REFERENCE, .key = true, .references = "labs",
             .aliases = "laboratory|room", .help = "The lab."},
            {"date", FIELD_DATE, .key = true, .aliases = "day",
             .help = "The date on which the shift starts."},
            {"shift", FIELD_REFERENCE, .key = true, .references = "shifts",
             .help = "A shift of that weekday. It need not be open in the usual week."},
            {"minutes", FIELD_MINUTES, .min = 1, .max = MINUTES_PER_DAY, .example = "240",
             .aliases = "length|duration", .help = "How long the lab is open in it."},
            {"max_overtime_minutes", FIELD_MINUTES, .max = 720, .fallback = "0",
             .aliases = "overtime|max overtime",
             .help = "How many minutes the echoes may run over."},
            {0},
        },
};

const Table extra_demand_table = {
    "extra_demand",
    "row of extra demand",
    "rows of extra demand",
    .purpose = "dated weeks",
    .help = "Echoes that some dated weeks ask for beyond the usual week's, as for a backlog. They "
            "have the value of their row of demand, and do not raise its minimum.",
    .check_row = check_period,
    .fields =
        (const Field[]){
            {"echo_type", FIELD_REFERENCE, .key = true, .references = "echo_types",
             .aliases = "type|echo", .help = "The kind of echo."},
            {"patients", FIELD_REFERENCE, .key = true, .references = "hospitals",
             .or_word = OUTPATIENT, .example = OUTPATIENT, .aliases = "group|patient group",
             .help = "Outpatients, or a hospital for its inpatients."},
            {"from", FIELD_DATE, .key = true, .aliases = "week|date",
             .help = "A day of the first week."},
            {"to", FIELD_DATE, .optional = true, .empty_means = "one week", .aliases = "until|end",
             .help = "A day of the last week."},
            {"count", FIELD_INTEGER, .max = 1e6, .aliases = "echoes",
             .help = "How many more in each of those weeks."},
            {0},
        },
};

const Table locums_table = {
    "locums",
    "locum's day",
    "locums' days",
    .governs_shifts = true,
    .purpose = "dated weeks",
    .help = "People hired by the day, a row for each. They are no part of the usual week.",
    .fields =
        (const Field[]){
            {"locum", FIELD_NAME, .key = true, .aliases = "name",
             .help = "The name that the roster shows. It must be no specialist's."},
            {"date", FIELD_DATE, .key = true, .aliases = "day", .help = "The day they can work."},
            {"works_like", FIELD_REFERENCE, .references = "specialists", .aliases = "like",
             .help = "The specialist whose hospitals, skills, pace and roles they have."},
            {0},
        },
};

/* The program writes these with SQL of its own. They are described for the roles and the log. */
static const Field no_fields[] = {{0}};

const Table published_shifts_table = {"published_shifts",  "published shift",
                                      "published shifts",  .clashes = "double_shifts",
                                      .fields = no_fields, .internal = true};
const Table calendar_events_table = {"calendar_events",   "calendar event", "calendar events",
                                     .fields = no_fields, .internal = true, .unrecorded = true};
const Table published_contracts_table = {"published_contracts", "published contract",
                                         "published contracts", .fields = no_fields,
                                         .internal = true};
const Table narrowed_table = {"narrowed",          "name",           "names",
                              .fields = no_fields, .internal = true, .unrecorded = true};
const Table draft_posts_table = {"draft_posts", "cell of a draft", "cells of drafts",
                                 .fields = no_fields, .internal = true};
const Table draft_counts_table = {"draft_counts", "echo count of a draft", "echo counts of drafts",
                                  .fields = no_fields, .internal = true};
