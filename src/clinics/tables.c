#include "clinics/tables.h"

#include "clinics/problem.h"

#define SHIFT_KEY                                                                                  \
    { "shift", FIELD_REFERENCE, .key = true, .references = "clinic_shifts", .help = "The shift." }
#define PHYSICIAN_KEY                                                                              \
    {                                                                                              \
        "physician", FIELD_REFERENCE, .key = true, .references = "physicians",                     \
                                      .aliases = "doctor", .help = "The physician."                \
    }
#define WEIGHT(name, text)                                                                         \
    { name, FIELD_NUMBER, .max = 1e6, .fallback = "1", .help = (text) }

const Field clinics_settings[] = {
    {"exam_rooms", FIELD_INTEGER, .optional = true, .min = 1, .max = 1e5, .empty_means = "not set",
     .help = "The examination rooms that the clinics share. Each physician at work needs one."},
    {"waiting_room_seats", FIELD_INTEGER, .optional = true, .min = 1, .max = 1e7,
     .empty_means = "not set", .help = "The most patients that the clinics can take in one shift."},
    {"waiting_room_swing", FIELD_SHARE, .max = 1, .fallback = "0.2",
     .help = "How far the patients of the busiest and the quietest clinic shift may differ, as a "
             "share of the seats."},
    WEIGHT("weight_fairness",
           "The cost of each shift between the busiest and the least busy physician of a clinic."),
    WEIGHT("weight_tokens", "The cost of each token kept by the physician who has the most left."),
    WEIGHT("weight_preferred", "What it is worth when a physician works a preferred shift."),
    WEIGHT("weight_isolated",
           "The cost of a physician's working day with no working day before or after it."),
    WEIGHT("weight_double", "The cost of each shift after a physician's first of the day."),
    WEIGHT("weight_over", "The cost of each shift above a physician's contract."),
    WEIGHT("weight_under", "The cost of each shift below a physician's contract."),
    {0},
};

const Table clinic_shifts_table = {
    "clinic_shifts",
    "clinic shift",
    "clinic shifts",
    .help = "The shifts of the polyclinic's week: any days, and any number a day.",
    .fields =
        (const Field[]){
            {"shift", FIELD_NAME, .key = true, .aliases = "name|session",
             .help = "A short name, such as Mon AM."},
            {"day", FIELD_WEEKDAY, .example = "Mon", .aliases = "weekday",
             .help = "The day on which it starts."},
            {"start", FIELD_TIME, .example = "08:00", .aliases = "start time|from",
             .help = "When it starts."},
            {"minutes", FIELD_MINUTES, .min = 1, .max = MINUTES_PER_DAY, .fallback = "240",
             .aliases = "length|duration", .help = "How long it lasts."},
            {0},
        },
};

const Table clinics_table = {
    "clinics",
    "clinic",
    "clinics",
    .governs_shifts = true,
    .help = "The clinics that share the polyclinic's rooms.",
    .fields =
        (const Field[]){
            {"clinic", FIELD_NAME, .key = true, .aliases = "name", .help = "The clinic's name."},
            {"weekly_patients", FIELD_INTEGER, .max = 1e6, .aliases = "patients|demand",
             .help = "How many patients it must be able to see in a week."},
            {0},
        },
};

const Table physicians_table = {
    "physicians",
    "physician",
    "physicians",
    .governs_shifts = true,
    .help = "The physicians of the clinics.",
    .fields =
        (const Field[]){
            {"physician", FIELD_NAME, .key = true, .aliases = "name|doctor",
             .help = "The physician's name."},
            {"clinic", FIELD_REFERENCE, .references = "clinics",
             .help = "The one clinic that they work in."},
            {"patients_per_shift", FIELD_INTEGER, .min = 1, .max = 500, .example = "10",
             .aliases = "patients", .help = "How many patients they see in a shift."},
            {"contract_shifts", FIELD_INTEGER, .max = SHIFT_LIMIT, .example = "2",
             .aliases = "contract|shifts",
             .help = "The shifts a week in their contract. More or fewer are allowed, at a cost."},
            {"tokens", FIELD_INTEGER, .max = TOKEN_LIMIT, .fallback = "0",
             .help = "Their claim to preferred shifts: each one worked spends a token, and the "
                     "plan leaves nobody with more unspent than it must."},
            {0},
        },
};

const Table wishes_table = {
    "wishes",
    "wish",
    "wishes",
    .help = "The shifts that physicians prefer, and those in which they are off.",
    .fields =
        (const Field[]){
            PHYSICIAN_KEY,
            SHIFT_KEY,
            {"wish", FIELD_CHOICE, .choices = CHOICES("prefer", "off"), .example = "prefer",
             .help = "A preferred shift is given where possible. Nobody works when off."},
            {0},
        },
};

const Table clusters_table = {
    "clusters",
    "cluster",
    "clusters",
    .help = "Clinics that must run at the same time, so that a patient can visit them all at once.",
    .fields =
        (const Field[]){
            {"cluster", FIELD_NAME, .key = true, .aliases = "name", .help = "The cluster's name."},
            {"clinics", FIELD_LIST, .references = "clinics", .link_table = "cluster_clinics",
             .help = "The clinics that belong to it."},
            {"min_shifts", FIELD_INTEGER, .max = SHIFT_LIMIT, .example = "1",
             .aliases = "minimum shifts|meetings",
             .help = "In how many shifts of the week they must all run."},
            {0},
        },
};

const Table clinic_roster_table = {
    "clinic_roster",
    "clinic assignment",
    "clinic assignments",
    .plan = true,
    .help = "The shifts that each physician works.",
    .fields =
        (const Field[]){
            SHIFT_KEY,
            PHYSICIAN_KEY,
            {"pinned", FIELD_FLAG, .fallback = "no", .help = "A solve keeps a pinned shift."},
            {0},
        },
};

const Table *const clinics_tables[] = {
    &clinic_shifts_table, &clinics_table, &physicians_table, &wishes_table, &clusters_table,
    &clinic_roster_table, NULL,
};

static const char *check_comparison(const Record *row, Error *error) {
    if (!text_equal(record_text(row, "goal"), record_text(row, "versus")))
        return NULL;
    error_format(error, "found \"%s\" twice, expected two different goals",
                 record_text(row, "goal"));
    return "versus";
}

const Table goal_comparisons_table = {
    "goal_comparisons",
    "goal comparison",
    "goal comparisons",
    .purpose = "clinic week",
    .help = "Which of two clinic goals matters more, and how much. `echoplan weights` works out "
            "the weights from these answers; a pair that is left out matters equally.",
    .fields =
        (const Field[]){
            {"goal", FIELD_CHOICE, .key = true, .choices = goal_names,
             .help = "The goal that matters more."},
            {"versus", FIELD_CHOICE, .key = true, .choices = goal_names,
             .help = "The goal that matters less."},
            {"times", FIELD_INTEGER, .min = 1, .max = 9, .example = "3",
             .help = "1 equally, 3 a little more, 5 clearly more, 7 much more, 9 extremely more."},
            {0},
        },
    .check_row = check_comparison,
};
