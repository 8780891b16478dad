#include "data/common.h"

#include "base/zone.h"

const Field common_settings[] = {
    {"first_day", FIELD_WEEKDAY, .fallback = "Mon", .help = "The day on which the week starts."},
    {0},
};

const Table settings_table = {
    "settings",
    "setting",
    "settings",
    .purpose = "everything",
    .help = "Costs, limits and weights. A setting that is left out keeps its value.",
    .fields =
        (const Field[]){
            {"setting", FIELD_NAME, .key = true, .aliases = "name|key",
             .help = "The setting's name."},
            {"value", FIELD_TEXT, .optional = true, .help = "Its value; empty for the default."},
            {0},
        },
};

static const char *check_hospital(const Record *row, Error *error) {
    const char *zone = record_text(row, "time_zone");
    if (text_alike(record_text(row, "hospital"), OUTPATIENT)) {
        error_format(error, "found \"" OUTPATIENT "\", which demand uses for patients of no "
                            "hospital; expected another name");
        return "hospital";
    }
    if (*zone && !zone_exists(zone)) {
        error_format(error, "found \"%s\", expected a time zone such as Europe/Berlin", zone);
        return "time_zone";
    }
    return NULL;
}

const Table hospitals_table = {
    "hospitals",
    "hospital",
    "hospitals",
    .governs_shifts = true,
    .help = "The hospitals of the network. One department is a network of one.",
    .check_row = check_hospital,
    .fields =
        (const Field[]){
            {"hospital", FIELD_NAME, .key = true, .aliases = "name|site",
             .help = "The hospital's name."},
            {"time_zone", FIELD_TEXT, .optional = true, .empty_means = "this machine's",
             .aliases = "timezone|zone",
             .help = "Its time zone, such as Europe/Berlin, for calendar files. If all hospitals "
                     "have the same, today and the time of day follow it too."},
            {0},
        },
};
