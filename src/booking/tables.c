#include "booking/tables.h"

const Field booking_settings[] = {
    {"release_inpatient_days", FIELD_INTEGER, .max = 365, .optional = true, .empty_means = "never",
     .help = "Inpatient places that are still free this many days ahead are offered to "
             "outpatients too; 0 is on the day itself."},
    {0},
};

const Table priorities_table = {
    "priorities",
    "priority",
    "priorities",
    .purpose = "booking",
    .help = "Classes of referral, such as Routine and Urgent. With none there is no notice, and no "
            "place is held.",
    .fields =
        (const Field[]){
            {"priority", FIELD_NAME, .key = true, .help = "The name of the class."},
            {"urgency", FIELD_INTEGER, .min = 1, .max = MOST_URGENT, .example = "1",
             .help = "From 1, routine, to 5, most urgent."},
            {"target_days", FIELD_INTEGER, .max = 3650, .example = "42",
             .help = "A referral is due so many days after it was asked for."},
            {"notice_days", FIELD_INTEGER, .max = 365, .fallback = "0",
             .help = "Nobody is booked sooner than so many days from today, unless they agree to "
                     "short notice."},
            {"held_share", FIELD_SHARE, .max = 1, .fallback = "0",
             .help = "This share of each echo type's outpatient places is kept for this class and "
                     "more urgent ones, until it is too late for their notice."},
            {0},
        },
};

/* A patient can wait twice for one echo, so the dates and the referral's id belong to the key. */
const Field request_columns[] = {
    {"patient", FIELD_NAME, .key = true, .aliases = "id|patient id|mrn",
     .help = "The patient's id."},
    {"echo_type", FIELD_REFERENCE, .key = true, .references = "echo_types", .aliases = "type|echo",
     .help = "The kind of echo."},
    PATIENT_DETAIL_FIELDS,
    INPATIENT_AT_FIELD,
    URGENCY_FIELD,
    {"not_before", FIELD_DATE, .key = true, .optional = true, .aliases = "earliest",
     .help = "The first day that suits. A follow-up counts as waiting from then."},
    DUE_BY_FIELD,
    {"asked_on", FIELD_DATE, .key = true, .optional = true, .stamped = true, .empty_means = "today",
     .aliases = "requested|referred on",
     .help = "When it was asked for. The days waited count from here."},
    {"referral", FIELD_NAME, .key = true, .optional = true, .late = true, .advanced = true,
     .aliases = "referral id|referral number|order number", .help = REFERRAL_ID_HELP},
    PRIORITY_FIELD,
    {"wished_hospital", FIELD_REFERENCE, .references = "hospitals", .optional = true, .late = true,
     .advanced = true, .empty_means = "any", .help = "Where the patient wishes to be seen."},
    {"wished_specialist", FIELD_REFERENCE, .references = "specialists", .optional = true,
     .late = true, .advanced = true, .empty_means = "anyone",
     .help = "By whom they wish to be seen."},
    {"part_of_day", FIELD_CHOICE, .choices = day_part_names, .fallback = "any", .late = true,
     .advanced = true, .help = "Whether they wish to come before noon, or from noon on."},
    SHORT_NOTICE_FIELD,
    REPEAT_FIELD,
    {"other_details", FIELD_TEXT, .optional = true, .late = true, .advanced = true,
     .help = "What it said of the patient where their record says otherwise, as after an upgrade "
             "or a merge."},
    {0},
};

/* The program writes these with SQL of its own. They are described for the roles and the log. */
static const Field no_fields[] = {{0}};

const Table published_places_table = {
    "published_places",  "place",          "places",        .guards_own_keys = true,
    .fields = no_fields, .internal = true, .bookable = true};
const Table bookings_table = {
    "bookings",          "booking",        "bookings",       .guards_own_keys = true,
    .fields = no_fields, .internal = true, .bookable = true, .confidential = true};
const Table patients_table = {
    "patients",          "patient",        "patients",       .serves_keeper = true,
    .fields = no_fields, .internal = true, .bookable = true, .confidential = true};
const Table referrals_table = {"referrals",           "referral",          "referrals",
                               .serves_keeper = true, .fields = no_fields, .internal = true,
                               .bookable = true,      .confidential = true};
