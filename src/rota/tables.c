#include "rota/tables.h"

const Table closures_table = {
    "closures",
    "closure",
    "closures",
    .governs_shifts = true,
    .purpose = "booking",
    .help = "Dates on which a hospital, or one of its labs, is closed. For published weeks, R on "
            "the roster screen then proposes the repair.",
    .fields =
        (const Field[]){
            {"hospital", FIELD_REFERENCE, .key = true, .references = "hospitals", .aliases = "site",
             .help = "The hospital."},
            {"date", FIELD_DATE, .key = true, .aliases = "day", .help = "The day it is closed."},
            {"lab", FIELD_REFERENCE, .key = true, .optional = true, .references = "labs",
             .empty_means = "all labs", .aliases = "laboratory|room",
             .help = "The lab, if only one is closed."},
            {0},
        },
};

static const char *check_leave(const Record *row, Error *error) {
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
    .check_row = check_leave,
    .fields =
        (const Field[]){
            {"person", PERSON_REFERENCE, .key = true, .aliases = "name|specialist|physician",
             .help = "Who is away."},
            {"from", FIELD_DATE, .key = true, .aliases = "first day|start|date",
             .help = "The first day away."},
            {"to", FIELD_DATE, .optional = true, .empty_means = "one day",
             .aliases = "last day|until|end", .help = "The last day away."},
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
