/* The tables and settings of requests, places and bookings. */
#pragma once

#include "data/table.h"

extern const Table requests_table, published_places_table, bookings_table;
extern const Field booking_settings[];

/* What a request says beyond the patient, the echo and the hospital. */
#define PATIENT_DETAIL_FIELDS                                                                      \
    {"name", FIELD_TEXT, .optional = true, .aliases = "patient name",                              \
     .help = "The patient's name."},                                                               \
        {"birth_date", FIELD_DATE, .optional = true, .aliases = "date of birth|dob|born",          \
         .help = "Their date of birth."},                                                          \
        {"phone", FIELD_TEXT, .optional = true, .aliases = "telephone",                            \
         .help = "A number to reach them on."},                                                    \
    {                                                                                              \
        "referrer", FIELD_TEXT, .optional = true, .aliases = "referred by",                        \
                                .help = "Who asked for the echo."                                  \
    }
#define URGENCY_FIELD                                                                              \
    {                                                                                              \
        "urgency", FIELD_INTEGER, .min = 1, .max = 5, .optional = true, .aliases = "priority",     \
                                  .help = "From 1, routine, to 5, most urgent. The waiting list "  \
                                          "serves the most urgent first."                          \
    }
#define DUE_BY_FIELD                                                                               \
    {                                                                                              \
        "due_by", FIELD_DATE, .optional = true, .aliases = "due|due date",                         \
                              .help = "The day by which it should be done. A later booking "       \
                                      "gives a warning."                                           \
    }
#define INPATIENT_AT_FIELD                                                                         \
    {                                                                                              \
        "inpatient_at", FIELD_REFERENCE,                                                           \
            .references = "hospitals", .optional = true, .empty_means = "outpatient",              \
            .help = "For an inpatient, their hospital: they are booked nowhere else."              \
    }
