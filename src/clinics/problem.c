#include "clinics/problem.h"

#include "base/number.h"

#include <math.h>

static int by_time(const void *a, const void *b) {
    const ClinicShift *left = a, *right = b;
    const int later = (left->day - right->day) * MINUTES_PER_DAY + left->start - right->start;
    return later ? later : strcmp(left->name, right->name);
}

static void read_shifts(ClinicProblem *problem, const Dataset *data, Arena *arena) {
    const Rows *rows = dataset_rows(data, "clinic_shifts");
    const int first_day = record_int(&data->settings, "first_day");
    problem->shift_count = rows->count;
    problem->shifts = NEW(arena, ClinicShift, rows->count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        const int weekday = record_int(row, "day");
        problem->shifts[at] = (ClinicShift){arena_copy(arena, record_text(row, "shift")), weekday,
                                            int_wrap(weekday - first_day, DAYS_PER_WEEK),
                                            record_int(row, "start"), record_int(row, "minutes")};
    }
    SORT(problem->shifts, rows->count, by_time);
    for (int shift = 0; shift < rows->count; shift++) {
        index_put(&problem->shift_index, arena, problem->shifts[shift].name, shift);
        shift_set_add(&problem->all_shifts, shift);
        shift_set_add(&problem->day_shifts[problem->shifts[shift].day], shift);
    }
}

static void read_clinics(ClinicProblem *problem, const Rows *rows, Arena *arena) {
    const char **names = rows_names(rows, arena);
    problem->clinic_count = rows->count;
    problem->clinic_index = index_of_names(names, rows->count, arena);
    problem->clinics = NEW(arena, Clinic, rows->count);
    for (int at = 0; at < rows->count; at++)
        problem->clinics[at] = (Clinic){names[at], record_int(&rows->items[at], "weekly_patients")};
}

static void read_physicians(ClinicProblem *problem, const Rows *rows, Arena *arena) {
    const char **names = rows_names(rows, arena);
    problem->physician_count = rows->count;
    problem->physician_index = index_of_names(names, rows->count, arena);
    problem->physicians = NEW(arena, Physician, rows->count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        problem->physicians[at] =
            (Physician){.name = names[at],
                        .clinic = record_lookup(row, "clinic", &problem->clinic_index),
                        .patients = record_int(row, "patients_per_shift"),
                        .contract = record_int(row, "contract_shifts"),
                        .tokens = record_int(row, "tokens"),
                        .available = problem->all_shifts};
        Clinic *clinic = &problem->clinics[problem->physicians[at].clinic];
        *APPEND(arena, clinic->physicians, clinic->physician_count) = at;
    }
}

static Physician *physician_of_row(const ClinicProblem *problem, const Record *row) {
    return &problem->physicians[record_lookup(row, "physician", &problem->physician_index)];
}

static int shift_of_row(const ClinicProblem *problem, const Record *row) {
    return record_lookup(row, "shift", &problem->shift_index);
}

static void read_wishes(ClinicProblem *problem, const Rows *rows) {
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        Physician *who = physician_of_row(problem, row);
        const int shift = shift_of_row(problem, row);
        if (text_equal(record_text(row, "wish"), "off"))
            who->available = shift_set_without(who->available, shift_set_of(shift));
        else
            shift_set_add(&who->preferred, shift);
    }
}

static void read_pins(ClinicProblem *problem, const Rows *rows) {
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        if (record_flag(row, "pinned"))
            shift_set_add(&physician_of_row(problem, row)->pinned, shift_of_row(problem, row));
    }
}

static void read_clusters(ClinicProblem *problem, const Rows *rows, Arena *arena) {
    const char **names = rows_names(rows, arena);
    problem->cluster_count = rows->count;
    problem->clusters = NEW(arena, Cluster, rows->count);
    for (int at = 0; at < rows->count; at++) {
        Cluster *cluster = &problem->clusters[at];
        *cluster =
            (Cluster){.name = names[at], .meetings = record_int(&rows->items[at], "min_shifts")};
        Lines members = {0};
        lines_split(&members, record_text(&rows->items[at], "clinics"), "|");
        for (int member = 0; member < members.count; member++)
            *APPEND(arena, cluster->clinics, cluster->clinic_count) =
                index_get(&problem->clinic_index, members.items[member]);
        lines_free(&members);
    }
}

static void read_settings(ClinicProblem *problem, const Record *settings) {
    /* 0.29 x 100 is 29, though not in binary. */
    const double rounding = 1e-8;
    problem->rooms = record_int(settings, "exam_rooms");
    problem->seats = record_int(settings, "waiting_room_seats");
    problem->swing =
        (int)(record_number(settings, "waiting_room_swing") * problem->seats + rounding);
    for (int goal = 0; goal < GOAL_COUNT; goal++)
        problem->weights[goal] = record_number(settings, goal_words[goal].setting);
}

ClinicProblem *clinics_read_problem(const Dataset *data, Arena *arena, Error *error) {
    static const TableLimit limits[] = {{"clinic_shifts", SHIFT_LIMIT},
                                        {"clinics", CLINIC_LIMIT},
                                        {"physicians", PHYSICIAN_LIMIT},
                                        {"clusters", CLUSTER_LIMIT},
                                        {0}};
    if (!dataset_within(data, limits, error))
        return NULL;
    ClinicProblem *problem = NEW(arena, ClinicProblem, 1);
    read_settings(problem, &data->settings);
    read_shifts(problem, data, arena);
    read_clinics(problem, dataset_rows(data, "clinics"), arena);
    read_physicians(problem, dataset_rows(data, "physicians"), arena);
    read_wishes(problem, dataset_rows(data, "wishes"));
    read_clusters(problem, dataset_rows(data, "clusters"), arena);
    read_pins(problem, dataset_rows(data, "clinic_roster"));
    return problem;
}

int clinics_spare_seats(const ClinicProblem *problem) {
    double spare = (double)problem->seats * problem->shift_count;
    for (int clinic = 0; clinic < problem->clinic_count; clinic++)
        spare -= problem->clinics[clinic].patients;
    return (int)fmax(INT_MIN, fmin(spare, INT_MAX));
}
