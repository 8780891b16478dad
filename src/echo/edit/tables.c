#include "echo/edit/tables.h"

#include "data/common.h"

#define KEY_TO(field, table)                                                                       \
    { field, FIELD_REFERENCE, .key = true, .references = (table) }

const Table typed_counts_table = {
    "typed_counts",
    "cell with typed counts",
    "cells with typed counts",
    .plan = true,
    .internal = true,
    .fields = (const Field[]){KEY_TO("shift", "shifts"), KEY_TO("lab", "labs"), {0}},
};

const Table named_plans_table = {
    "named_plans",
    "named plan",
    "named plans",
    .internal = true,
    .fields =
        (const Field[]){
            {"name", FIELD_NAME, .key = true,
             .help = "What to call this plan, such as Winter or Before the new lab."},
            {"kept_on", FIELD_DATE},
            {"figures", FIELD_TEXT},
            {"inputs", FIELD_TEXT},
            {0},
        },
};

const Table named_roster_table = {
    "named_roster",
    "cell of a named plan",
    "cells of named plans",
    .internal = true,
    .fields =
        (const Field[]){
            KEY_TO("name", "named_plans"),
            KEY_TO("shift", "shifts"),
            KEY_TO("lab", "labs"),
            {"specialist", FIELD_REFERENCE, .optional = true, .references = "specialists"},
            {"pinned", FIELD_FLAG, .fallback = "no"},
            {"typed", FIELD_FLAG, .fallback = "no"},
            {0},
        },
};

const Table named_assistants_table = {
    "named_assistants",
    "assistant of a named plan",
    "assistants of named plans",
    .internal = true,
    .fields =
        (const Field[]){
            KEY_TO("name", "named_plans"),
            KEY_TO("shift", "shifts"),
            KEY_TO("lab", "labs"),
            {"role", FIELD_NAME, .key = true},
            {"specialist", FIELD_REFERENCE, .references = "specialists"},
            {"pinned", FIELD_FLAG, .fallback = "no"},
            {0},
        },
};

const Table named_capacity_table = {
    "named_capacity",
    "echo count of a named plan",
    "echo counts of named plans",
    .internal = true,
    .fields =
        (const Field[]){
            KEY_TO("name", "named_plans"),
            KEY_TO("shift", "shifts"),
            KEY_TO("lab", "labs"),
            KEY_TO("echo_type", "echo_types"),
            {"patients", FIELD_REFERENCE, .key = true, .references = "hospitals",
             .or_word = OUTPATIENT},
            {"count", FIELD_INTEGER, .max = 10000},
            {0},
        },
};
