#include "app/booking/records.h"

#include "store/rows.h"

/* An end runs past 24:00 if it lies after midnight. */
#define TIME_FIELDS                                                                                \
    {"start", FIELD_TIME}, {                                                                       \
        "end", FIELD_TIME, .max = 3 * MINUTES_PER_DAY                                              \
    }

static const Table booking_records = {
    "bookings",
    "booking",
    "bookings",
    .confidential = true,
    .keeper = &(const RowKeeper){"booking_records"},
    .fields = (const Field[]){{"booking", FIELD_INTEGER},
                              {"referral", FIELD_NAME},
                              {"patient", FIELD_NAME},
                              {"echo_type", FIELD_NAME},
                              {"priority", FIELD_NAME},
                              {"asked_on", FIELD_DATE},
                              {"due_by", FIELD_DATE},
                              {"date", FIELD_DATE},
                              TIME_FIELDS,
                              {"hospital", FIELD_NAME},
                              {"lab", FIELD_NAME},
                              {"specialist", FIELD_NAME},
                              {"status", FIELD_NAME},
                              {"inpatient_at", FIELD_NAME},
                              {"overbooked", FIELD_FLAG},
                              {"other_details", FIELD_TEXT},
                              {0}},
};

static const Table shift_records = {
    "published_shifts",
    "published shift",
    "published shifts",
    .keeper = &(const RowKeeper){"shift_records"},
    .fields = (const Field[]){{"date", FIELD_DATE},
                              {"shift", FIELD_NAME},
                              TIME_FIELDS,
                              {"hospital", FIELD_NAME},
                              {"lab", FIELD_NAME},
                              {"person", FIELD_NAME},
                              {"role", FIELD_NAME},
                              {"work", FIELD_NAME},
                              {0}},
};

const Table *const record_tables[] = {&booking_records, &shift_records, NULL};
