#include "porters/tables.h"

#define PATIENT_KEY                                                                                \
    { "patient", FIELD_REFERENCE, .key = true, .references = "inpatients", .help = "The patient." }
#define STEP_KEY                                                                                   \
    {                                                                                              \
        "step", FIELD_INTEGER, .key = true, .min = 1, .max = PORTERS_STEP_LIMIT, .example = "1",   \
                               .aliases = "order|sequence",                                        \
                               .help = "Its place among the patient's treatments: 1, 2 and so on." \
    }

const Field porters_settings[] = {
    {"wait_cost", FIELD_NUMBER, .max = 1e6, .fallback = "3",
     .help = "The cost of a minute that an inpatient waits away from their bed, divided by their "
             "number of treatments."},
    {"empty_walk_cost", FIELD_NUMBER, .max = 1e6, .fallback = "1",
     .help = "The cost of a minute that a porter walks without a patient."},
    {"late_cost", FIELD_NUMBER, .max = 1e6, .fallback = "1000",
     .help = "The cost of a minute by which an inpatient is late for a treatment. Whatever it is, "
             "a plan with nobody late comes first."},
    {"loaded_speed_kmh", FIELD_NUMBER, .min = 0.1, .max = 100, .fallback = "3",
     .help = "A porter's speed with a patient, where no time has been measured."},
    {"empty_speed_kmh", FIELD_NUMBER, .min = 0.1, .max = 100, .fallback = "4",
     .help = "A porter's speed without a patient, where no time has been measured."},
    {0},
};

static const char *check_position(const Record *row, Error *error) {
    if (record_has(row, "x") == record_has(row, "y"))
        return NULL;
    error_format(error, "found only one of x and y, expected both or neither");
    return record_has(row, "x") ? "y" : "x";
}

const Table places_table = {
    "places",
    "place",
    "places",
    .help = "The wards, treatment rooms and porters' depots of the site.",
    .check_row = check_position,
    .fields =
        (const Field[]){
            {"place", FIELD_NAME, .key = true, .aliases = "name|location",
             .help = "Its name. An echo lab has the same name here as among the labs."},
            {"kind", FIELD_CHOICE, .choices = CHOICES("ward", "room", "depot"), .example = "ward",
             .aliases = "type",
             .help = "Patients lie on wards and are treated in rooms; porters start from depots."},
            {"x", FIELD_NUMBER, .optional = true, .min = -1e7, .max = 1e7,
             .help =
                 "Metres east of any fixed point. Not needed if its travel times are measured."},
            {"y", FIELD_NUMBER, .optional = true, .min = -1e7, .max = 1e7,
             .help = "Metres north of that point."},
            {"idle_cost", FIELD_NUMBER, .optional = true, .max = 1e6,
             .help = "For a room, the cost of a minute unused between two treatments: try 10, and "
                     "50 for a theatre."},
            {"turnaround_minutes", FIELD_MINUTES, .optional = true, .max = MINUTES_PER_DAY,
             .advanced = true, .late = true, .aliases = "turnaround|turnover|cleaning",
             .empty_means = "none",
             .help = "The time a room needs between two treatments, as for cleaning. It does not "
                     "count as idle."},
            {0},
        },
};

const Table travel_table = {
    "travel",
    "travel time",
    "travel times",
    .help = "Measured walking times, which replace those from coordinates. A row serves both ways "
            "unless the way back has its own.",
    .fields =
        (const Field[]){
            {"from", FIELD_REFERENCE, .key = true, .references = "places", .aliases = "origin",
             .help = "Where the walk starts."},
            {"to", FIELD_REFERENCE, .key = true, .references = "places", .aliases = "destination",
             .help = "Where it ends."},
            {"loaded_minutes", FIELD_MINUTES, .max = MINUTES_PER_DAY,
             .aliases = "loaded|with patient",
             .help = "The time with a patient, lifts and handover included."},
            {"empty_minutes", FIELD_MINUTES, .max = MINUTES_PER_DAY,
             .aliases = "empty|without patient", .help = "The time without a patient."},
            {0},
        },
};

const Table porters_table = {
    "porters",
    "porter",
    "porters",
    .help = "The porters and their hours, the same on every day.",
    .check_row = row_check_times,
    .fields =
        (const Field[]){
            {"porter", FIELD_NAME, .key = true, .aliases = "name", .help = "The porter's name."},
            {"depot", FIELD_REFERENCE, .references = "places", .aliases = "base",
             .help = "Where their day starts and ends."},
            {"from", FIELD_TIME, .max = PORTERS_HORIZON, .example = "07:00", .aliases = "start",
             .help = "When they can leave the depot."},
            {"until", FIELD_TIME, .max = PORTERS_HORIZON, .example = "17:00", .aliases = "end|to",
             .help = "When they must be back. After midnight, count on: 25:00."},
            {0},
        },
};

const Table porter_absences_table = {
    "porter_absences",
    "porter absence",
    "porter absences",
    .dated = true,
    .help = "Porters who are away for a day, or for the rest of it.",
    .fields =
        (const Field[]){
            {"porter", FIELD_REFERENCE, .key = true, .references = "porters",
             .help = "Who is away."},
            {"from", FIELD_TIME, .max = PORTERS_HORIZON, .optional = true,
             .empty_means = "the whole day",
             .help = "They start no trip from this time on. One under way is finished."},
            DATE_FIELD,
            {0},
        },
};

const Table inpatients_table = {
    "inpatients",
    "inpatient",
    "inpatients",
    .dated = true,
    .confidential = true,
    .help = "The patients whom porters take to treatments on a day.",
    .check_row = row_check_times,
    .fields =
        (const Field[]){
            {"patient", FIELD_NAME, .key = true, .aliases = "name|id",
             .help = "The patient's number or name; for a booked echo, the number that it was "
                     "booked under."},
            {"ward", FIELD_REFERENCE, .references = "places",
             .help = "Where they are fetched and brought back."},
            {"from", FIELD_TIME, .max = PORTERS_HORIZON, .example = "07:00", .aliases = "earliest",
             .help = "When they can first leave the ward."},
            {"until", FIELD_TIME, .max = PORTERS_HORIZON, .example = "17:00",
             .aliases = "latest|to",
             .help = "When they must be back. After midnight, count on: 25:00."},
            DATE_FIELD,
            {0},
        },
};

const Table treatments_table = {
    "treatments",
    "treatment",
    "treatments",
    .dated = true,
    .confidential = true,
    .help = "Each inpatient's examinations and operations, in order.",
    .fields =
        (const Field[]){
            PATIENT_KEY,
            STEP_KEY,
            {"room", FIELD_REFERENCE, .references = "places", .help = "Where it takes place."},
            {"minutes", FIELD_MINUTES, .min = 1, .max = MINUTES_PER_DAY, .example = "20",
             .aliases = "duration|length", .help = "How long it takes."},
            {"fixed_start", FIELD_TIME, .max = PORTERS_HORIZON, .optional = true,
             .empty_means = "any time", .aliases = "fixed|appointment",
             .help = "A start that is already promised, and that no plan may move."},
            {"booking", FIELD_INTEGER, .min = 1, .max = 1e15, .optional = true,
             .help = "For a booked echo that was brought in, its number. Bringing echoes in again "
                     "then follows any change."},
            DATE_FIELD,
            {0},
        },
};

const Table room_plan_table = {
    "room_plan",
    "planned treatment",
    "planned treatments",
    .plan = true,
    .dated = true,
    .confidential = true,
    .help = "When each treatment takes place.",
    .fields =
        (const Field[]){
            PATIENT_KEY,
            STEP_KEY,
            {"room", FIELD_NAME, .derived = true, .optional = true,
             .help = "The treatment's room."},
            {"start", FIELD_TIME, .max = PORTERS_HORIZON, .help = "When it starts."},
            {"end", FIELD_TIME, .max = 2 * PORTERS_HORIZON, .derived = true, .optional = true,
             .help = "When it ends."},
            DATE_FIELD,
            {0},
        },
};

const Table trips_table = {
    "trips",
    "trip",
    "trips",
    .plan = true,
    .dated = true,
    .confidential = true,
    .help = "Who takes each inpatient where, and when.",
    .fields =
        (const Field[]){
            {"porter", FIELD_REFERENCE, .references = "porters", .help = "Who takes them."},
            PATIENT_KEY,
            {"leg", FIELD_INTEGER, .key = true, .min = 1, .max = PORTERS_STEP_LIMIT + 1,
             .help = "1 is from the ward to the first treatment; the last is back to the ward."},
            {"from", FIELD_NAME, .derived = true, .optional = true,
             .help = "Where the trip starts."},
            {"to", FIELD_NAME, .derived = true, .optional = true, .help = "Where it ends."},
            {"pickup", FIELD_TIME, .max = PORTERS_HORIZON, .help = "When it starts."},
            {"dropoff", FIELD_TIME, .max = 2 * PORTERS_HORIZON, .derived = true, .optional = true,
             .help = "When it ends."},
            DATE_FIELD,
            {0},
        },
};

const Table *const porters_tables[] = {
    &places_table,          &travel_table,     &porters_table,
    &porter_absences_table, &inpatients_table, &treatments_table,
    &room_plan_table,       &trips_table,      NULL,
};
