#include "booking/tables.h"

const Field booking_settings[] = {
    {"release_inpatient_days", FIELD_INTEGER, .max = 365, .optional = true, .empty_means = "never",
     .help = "Inpatient places that are still free this many days ahead are offered to "
             "outpatients too; 0 is on the day itself."},
    {0},
};

static const char *check_request(const Record *row, Error *error) {
    return row_check_dates(row, "not_before", "due_by", error);
}

const Table requests_table = {
    "requests",
    "request",
    "requests",
    .purpose = "booking",
    .help = "The waiting list: echoes asked for and not booked yet.",
    .confidential = true,
    .bookable = true,
    .check_row = check_request,
    .fields =
        (const Field[]){
            {"patient", FIELD_NAME, .key = true, .aliases = "id|patient id|mrn",
             .help = "The patient's id."},
            {"echo_type", FIELD_REFERENCE, .key = true, .references = "echo_types",
             .aliases = "type|echo", .help = "The kind of echo."},
            PATIENT_DETAIL_FIELDS,
            INPATIENT_AT_FIELD,
            URGENCY_FIELD,
            {"not_before", FIELD_DATE, .optional = true, .aliases = "earliest",
             .help = "The first day that suits."},
            DUE_BY_FIELD,
            {"asked_on", FIELD_DATE, .optional = true, .stamped = true, .empty_means = "today",
             .aliases = "requested|referred on",
             .help = "When it was asked for. The days waited count from here."},
            {0},
        },
};

/* The program writes these with SQL of its own. They are described for the roles and the log. */
static const Field no_fields[] = {{0}};

const Table published_places_table = {
    "published_places",  "place",          "places",        .guards_own_keys = true,
    .fields = no_fields, .internal = true, .bookable = true};
const Table bookings_table = {
    "bookings",          "booking",        "bookings",       .guards_own_keys = true,
    .fields = no_fields, .internal = true, .bookable = true, .confidential = true};
