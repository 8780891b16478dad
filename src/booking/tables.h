/* The tables and settings of referrals, places and bookings. */
#pragma once

#include "booking/booking.h"
#include "data/table.h"

extern const Table priorities_table, patients_table, referrals_table;
extern const Table published_places_table, bookings_table;
/* The columns of the table `requests`, which is in store/booking/requests.h. */
extern const Field request_columns[];
extern const Field booking_settings[];

/* What a patient's record says. */
#define PERSON_FIELDS                                                                              \
    {"name", FIELD_TEXT, .optional = true, .aliases = "patient name",                              \
     .help = "The patient's name."},                                                               \
        {"birth_date", FIELD_DATE, .optional = true, .aliases = "date of birth|dob|born",          \
         .help = "Their date of birth."},                                                          \
    {                                                                                              \
        "phone", FIELD_TEXT, .optional = true, .aliases = "telephone",                             \
                             .help = "A number to reach them on."                                  \
    }
#define PATIENT_DETAIL_FIELDS                                                                      \
    PERSON_FIELDS, {                                                                               \
        "referrer", FIELD_TEXT, .optional = true, .aliases = "referred by",                        \
                                .help = "Who asked for the echo."                                  \
    }
#define URGENCY_FIELD                                                                              \
    {                                                                                              \
        "urgency", FIELD_INTEGER, .min = 1, .max = 5, .optional = true,                            \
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
#define PRIORITY_FIELD                                                                             \
    {                                                                                              \
        "priority", FIELD_REFERENCE,                                                               \
            .references = "priorities", .or_number = true, .min = 1, .max = MOST_URGENT,           \
            .optional = true, .late = true,                                                        \
            .help = "Its class, which sets the urgency, the due date and the notice. A number "    \
                    "that names no class is taken for the urgency."                                \
    }
#define REFERRAL_ID_HELP                                                                           \
    "The hospital's own id for the referral. One that comes again is the same referral, whether "  \
    "it is waiting, booked or done."
#define SHORT_NOTICE_FIELD                                                                         \
    {                                                                                              \
        "short_notice", FIELD_FLAG,                                                                \
            .fallback = "no", .late = true, .advanced = true,                                      \
            .help = "The patient will come with less notice than their priority is owed."          \
    }
#define REPEAT_FIELD                                                                               \
    {                                                                                              \
        "repeat_months", FIELD_INTEGER,                                                            \
            .min = 1, .max = 120, .optional = true, .late = true, .advanced = true,                \
            .empty_means = "once",                                                                 \
            .help = "Once the echo is marked done, another is due so many months later."           \
    }
