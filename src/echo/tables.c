#include "echo/tables.h"

#include "data/common.h"
#include "echo/edit/tables.h"

#define SHIFT_KEY                                                                                  \
    { "shift", FIELD_REFERENCE, .key = true, .references = "shifts", .help = "The shift." }
#define LAB_KEY                                                                                    \
    {                                                                                              \
        "lab", FIELD_REFERENCE, .key = true, .references = "labs", .aliases = "laboratory|room",   \
                                .help = "The lab."                                                 \
    }
#define SPECIALIST_KEY                                                                             \
    {                                                                                              \
        "specialist", FIELD_REFERENCE, .key = true, .references = "specialists",                   \
                                       .help = "The specialist."                                   \
    }
#define ECHO_TYPE_KEY                                                                              \
    {                                                                                              \
        "echo_type", FIELD_REFERENCE, .key = true, .references = "echo_types",                     \
                                      .aliases = "type|echo", .help = "The kind of echo."          \
    }
#define PATIENTS_KEY                                                                               \
    {                                                                                              \
        "patients", FIELD_REFERENCE, .key = true, .references = "hospitals",                       \
                                     .or_word = OUTPATIENT, .example = OUTPATIENT,                 \
                                     .aliases = "group|patient group",                             \
                                     .help = "Outpatients can go to any hospital. Name a "         \
                                             "hospital for its inpatients, who stay there."        \
    }

/* A working rule that is off while its cell is empty. */
#define OPTIONAL_RULE .optional = true, .advanced = true, .late = true

const Field echo_settings[] = {
    {"overtime_cost_per_hour", FIELD_NUMBER, .max = 1e6, .fallback = "40",
     .help = "What an hour of overtime costs, in the same units as the echoes' values."},
    {"preference_floor", FIELD_NUMBER, .max = 1e6, .fallback = "0",
     .help = "The preferences (0 to 1) of all staffed lab-shifts must add up to at least this."},
    {"preference_trade", FIELD_SHARE, .max = 0.5, .fallback = "0",
     .help = "The share of the week's value that a solve may give up for shifts that staff like "
             "more and an even spread of hours. Try 1%."},
    {"travel_minutes", FIELD_MINUTES, .max = MINUTES_PER_DAY, .fallback = "0",
     .help = "The time a specialist needs between shifts at different hospitals."},
    {"stay", FIELD_CHOICE, .choices = CHOICES("any", "hospital", "lab"), .fallback = "any",
     .late = true,
     .help = "Where people stay for a whole day: anywhere, at one hospital, or in one lab."},
    {"min_rest_hours", FIELD_HOURS, .max = 3 * MINUTES_PER_DAY, .fallback = "0", .late = true,
     .help = "The least rest between two shifts that start on different days, counted from the "
             "end of the allowed overtime."},
    {"change_cost", FIELD_NUMBER, .max = 1e6, .optional = true, .late = true,
     .empty_means = "a third of an average echo",
     .help = "What it costs to give a lab-shift to someone else, when a solve is to keep close to "
             "a plan. In the same units as the echoes' values."},
    {0},
};

const Table shifts_table = {
    "shifts",
    "shift",
    "shifts",
    .governs_shifts = true,
    .help = "The shifts of a week. Their length is set for each lab, under lab hours.",
    .fields =
        (const Field[]){
            {"shift", FIELD_NAME, .key = true, .aliases = "name",
             .help = "A short name, such as Mon AM."},
            {"day", FIELD_WEEKDAY, .example = "Mon", .aliases = "weekday",
             .help = "The day on which it starts."},
            {"start", FIELD_TIME, .example = "08:00", .aliases = "start time|from",
             .help = "When it starts."},
            {0},
        },
};

const Table echo_types_table = {
    "echo_types",
    "echo type",
    "echo types",
    .help = "The kinds of echo. Urgent cases can be a type of their own, with a higher value.",
    .fields =
        (const Field[]){
            {"echo_type", FIELD_NAME, .key = true, .aliases = "name|type",
             .help = "A short name, such as TTE."},
            {0},
        },
};

const Table labs_table = {
    "labs",
    "lab",
    "labs",
    .governs_shifts = true,
    .implies = "hospital",
    .help = "The rooms in which echoes are done, and their equipment.",
    .fields =
        (const Field[]){
            {"lab", FIELD_NAME, .key = true, .aliases = "name|laboratory|room",
             .help = "The lab's name, different from every other in the network."},
            {"hospital", FIELD_REFERENCE, .references = "hospitals", .aliases = "site",
             .help = "The hospital it is in."},
            {"echo_types", FIELD_LIST, .references = "echo_types", .link_table = "lab_equipment",
             .empty_means = "none", .aliases = "equipment|types",
             .help = "The kinds of echo it is equipped for."},
            {0},
        },
};

const Table lab_hours_table = {
    "lab_hours",
    "opening",
    "openings",
    .governs_shifts = true,
    .help = "How long each lab is open in each shift. With no row it is closed.",
    .fields =
        (const Field[]){
            LAB_KEY,
            SHIFT_KEY,
            {"minutes", FIELD_MINUTES, .min = 1, .max = MINUTES_PER_DAY, .example = "240",
             .aliases = "length|duration",
             .help = "The regular length of the shift in this lab, in minutes."},
            {"max_overtime_minutes", FIELD_MINUTES, .max = 720, .fallback = "0",
             .aliases = "overtime|max overtime",
             .help = "How many minutes the echoes may run over."},
            {0},
        },
};

static const char *check_specialist(const Record *row, Error *error) {
    if (record_int(row, "min_hours") <= record_int(row, "max_hours"))
        return row_check_dates(row, "starts", "ends", error);
    error_format(error, "found \"%s\", expected at least the minimum of %s hours",
                 record_text(row, "max_hours"), record_text(row, "min_hours"));
    return "max_hours";
}

const Table specialists_table = {
    "specialists",
    "specialist",
    "specialists",
    .governs_shifts = true,
    .help = "The people who do echoes, and their contracts.",
    .check_row = check_specialist,
    .fields =
        (const Field[]){
            {"specialist", FIELD_NAME, .key = true, .aliases = "name",
             .help = "The name that the roster shows."},
            {"role", FIELD_TEXT, .optional = true,
             .help = "Such as cardiologist or resident. It sets no rule: the skills do."},
            {"hospitals", FIELD_LIST, .references = "hospitals",
             .link_table = "specialist_hospitals", .empty_means = "none",
             .aliases = "hospital|sites", .help = "The hospitals where they can work."},
            {"min_hours", FIELD_HOURS, .max = MINUTES_PER_WEEK, .example = "0",
             .aliases = "minimum hours",
             .help = "The fewest regular hours they must be given in a week."},
            {"max_hours", FIELD_HOURS, .max = MINUTES_PER_WEEK, .example = "30",
             .aliases = "maximum hours",
             .help = "The most regular hours they can be given in a week."},
            {"max_overtime_hours", FIELD_HOURS, .max = MINUTES_PER_WEEK, .fallback = "0",
             .aliases = "overtime|max overtime",
             .help = "The most overtime they can be given in a week."},
            {"assists", FIELD_LIST, OPTIONAL_RULE, .empty_means = "in no role",
             .aliases = "assists as|assistant roles",
             .help = "The roles in which they can assist, such as nurse or scientist. The table "
                     "of teams says which echoes need each."},
            {"max_days", FIELD_INTEGER, .min = 1, .max = DAYS_PER_WEEK, OPTIONAL_RULE,
             .empty_means = "no limit", .aliases = "maximum days|days a week",
             .help = "The most days of a week on which they work in a lab."},
            {"max_daily_hours", FIELD_HOURS, .min = 1, .max = 2 * MINUTES_PER_DAY, OPTIONAL_RULE,
             .empty_means = "no limit", .aliases = "hours a day",
             .help = "The most regular hours in the shifts that start on one day."},
            {"max_daily_echoes", FIELD_INTEGER, .min = 1, .max = 10000, OPTIONAL_RULE,
             .empty_means = "no limit", .aliases = "echoes a day",
             .help = "The most echoes they do in the shifts that start on one day."},
            {"starts", FIELD_DATE, OPTIONAL_RULE, .empty_means = "already here",
             .aliases = "start date|joins",
             .help = "Their first day. It counts in dated weeks, and not in the usual one."},
            {"ends", FIELD_DATE, OPTIONAL_RULE, .empty_means = "not leaving",
             .aliases = "end date|leaves",
             .help = "Their last day. It counts in dated weeks, and not in the usual one."},
            {0},
        },
};

const Table skills_table = {
    "skills",
    "skill",
    "skills",
    .governs_shifts = true,
    .help =
        "Which echoes each specialist can do, and how fast. With no row they are not qualified.",
    .fields =
        (const Field[]){
            SPECIALIST_KEY,
            ECHO_TYPE_KEY,
            {"minutes", FIELD_MINUTES, .min = 1, .max = MINUTES_PER_DAY, .example = "45",
             .aliases = "duration", .help = "The minutes they need for one such echo."},
            {"min_count", FIELD_INTEGER, .max = 10000, .fallback = "0",
             .aliases = "quota|training quota",
             .help = "A training quota: the fewest such echoes they must do in a week."},
            {"supervised", FIELD_FLAG, .fallback = "no", .advanced = true, .late = true,
             .help = "They do it only while someone who needs no supervision for it leads a lab "
                     "at the same hospital."},
            {0},
        },
};

const Table preferences_table = {
    "preferences",
    "preference",
    "preferences",
    .governs_shifts = true,
    .help = "How much each specialist likes each shift. With no row it is 0.5.",
    .fields =
        (const Field[]){
            SPECIALIST_KEY,
            SHIFT_KEY,
            {"hospital", FIELD_REFERENCE, .key = true, .optional = true, .references = "hospitals",
             .empty_means = "all hospitals",
             .help = "The hospital this is about. A row for one hospital wins over a row for all."},
            {"preference", FIELD_SHARE, .max = 1, .example = "0.5",
             .help = "From 0, never, through 0.5, no preference, to 1, a favourite."},
            {0},
        },
};

const Table teams_table = {
    "teams",
    "team member",
    "team members",
    .help = "The assistants that an echo needs beside the specialist, one row for each. They stay "
            "for the whole shift, and such a shift never runs over.",
    .fields =
        (const Field[]){
            ECHO_TYPE_KEY,
            {"role", FIELD_NAME, .key = true, .late = true, .aliases = "assistant|needs",
             .help = "Such as nurse or scientist. List it under Assists for the specialists who "
                     "can fill it."},
            {0},
        },
};

static const char *check_duty(const Record *row, Error *error) {
    if (record_int(row, "every_weeks") == 1 || record_has(row, "from"))
        return NULL;
    error_format(error, "found nothing, expected the first date of a duty that is not weekly");
    return "from";
}

const Table duties_table = {
    "duties",
    "duty",
    "duties",
    .governs_shifts = true,
    .help = "Work outside the labs, such as reporting, teaching or a clinic. It takes the person "
            "out of that shift, and does not count towards their hours in the labs.",
    .check_row = check_duty,
    .fields =
        (const Field[]){
            SPECIALIST_KEY,
            SHIFT_KEY,
            {"duty", FIELD_NAME, .aliases = "activity|work",
             .help = "What they do then, as their shifts and calendar will show it."},
            {"every_weeks", FIELD_INTEGER, .min = 1, .max = 52, .fallback = "1",
             .help = "1 for every week, 2 for every other week, and so on. Only a weekly duty is "
                     "part of the usual week."},
            {"from", FIELD_DATE, .optional = true, .aliases = "first date|starts",
             .help = "For a duty that is not weekly: the first date on which it falls."},
            {0},
        },
};

static const char *check_demand(const Record *row, Error *error) {
    if (record_int(row, "min_per_day") <= record_int(row, "count"))
        return NULL;
    error_format(error, "found \"%s\", expected at most the week's count of %s",
                 record_text(row, "min_per_day"), record_text(row, "count"));
    return "min_per_day";
}

const Table demand_table = {
    "demand",
    "demand row",
    "demand rows",
    .check_row = check_demand,
    .help = "The echoes asked for in a week, and what each is worth.",
    .fields =
        (const Field[]){
            ECHO_TYPE_KEY,
            PATIENTS_KEY,
            {"count", FIELD_INTEGER, .max = 1e6, .aliases = "demand|echoes",
             .help = "How many are asked for in a week. The plan never holds more."},
            {"min_share", FIELD_SHARE, .max = 1, .fallback = "0",
             .aliases = "minimum share|service level",
             .help = "The share of them that the plan must hold."},
            {"value", FIELD_NUMBER, .max = 1e6, .example = "10", .aliases = "weight|utility",
             .help = "What one is worth. The plan earns the most value it can, less the cost of "
                     "overtime."},
            {"min_per_day", FIELD_INTEGER, .max = 1e6, OPTIONAL_RULE, .empty_means = "none",
             .aliases = "daily minimum|minimum per day",
             .help = "The fewest on each day on which a lab is open and equipped for them, so "
                     "that no ward waits."},
            {0},
        },
};

const Table roster_table = {
    "roster",
    "roster cell",
    "roster cells",
    .plan = true,
    .drawn_as = "timetable",
    .help = "Who staffs each lab in each shift.",
    .fields =
        (const Field[]){
            SHIFT_KEY,
            LAB_KEY,
            {"specialist", FIELD_REFERENCE, .optional = true, .references = "specialists",
             .empty_means = "unstaffed", .help = "Who works there."},
            {"pinned", FIELD_FLAG, .fallback = "no",
             .help = "A solve leaves a pinned cell as it is."},
            {"overtime_minutes", FIELD_MINUTES, .derived = true,
             .help = "How far the planned echoes run over."},
            {0},
        },
};

const Table assistants_table = {
    "assistants",
    "assistant's shift",
    "assistants' shifts",
    .plan = true,
    .help = "Who assists in each lab and shift. The roster names who leads it.",
    .fields =
        (const Field[]){
            SHIFT_KEY,
            LAB_KEY,
            {"role", FIELD_NAME, .key = true, .late = true, .help = "A role of the teams."},
            {"specialist", FIELD_REFERENCE, .references = "specialists", .help = "Who fills it."},
            {"pinned", FIELD_FLAG, .fallback = "no",
             .help = "A solve keeps a pinned assistant there, with echoes that need them."},
            {0},
        },
};

const Table capacity_table = {
    "capacity",
    "echo count",
    "echo counts",
    .plan = true,
    .help = "How many echoes of each kind each lab takes in each shift.",
    .fields =
        (const Field[]){
            SHIFT_KEY,
            LAB_KEY,
            ECHO_TYPE_KEY,
            PATIENTS_KEY,
            {"count", FIELD_INTEGER, .max = 10000, .help = "The number of echoes."},
            {0},
        },
};

const Table *const echo_tables[] = {
    &hospitals_table,  &shifts_table,      &echo_types_table,   &labs_table,
    &lab_hours_table,  &specialists_table, &skills_table,       &preferences_table,
    &teams_table,      &duties_table,      &demand_table,       &roster_table,
    &assistants_table, &capacity_table,    &typed_counts_table, NULL,
};
