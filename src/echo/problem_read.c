/* From the echo tables to a problem. */
#include "echo/problem.h"

#include "base/number.h"

#include <math.h>

/* One flag per name in the index, set for those on the list. */
static bool *read_list(const char *list, const Index *names, Arena *arena) {
    bool *listed = NEW(arena, bool, names->count);
    Lines items = {0};
    lines_split(&items, list, "|");
    for (int at = 0; at < items.count; at++)
        listed[index_get(names, items.items[at])] = true;
    lines_free(&items);
    return listed;
}

static int first_listed(const char *list, const Index *names) {
    return index_get(names, label_format("%.*s", (int)strcspn(list, "|"), list).text);
}

static int week_minute(const EchoShift *shift) {
    return shift->day * MINUTES_PER_DAY + shift->start;
}

static void read_shifts(EchoProblem *problem, const Dataset *data, Arena *arena) {
    const Rows *rows = dataset_rows(data, "shifts");
    const int first_day = record_int(&data->settings, "first_day");
    EchoShift *shifts = problem->shifts = NEW(arena, EchoShift, rows->count);
    problem->shift_count = rows->count;
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        const int weekday = record_int(row, "day");
        shifts[at] = (EchoShift){.name = arena_copy(arena, record_text(row, "shift")),
                                 .weekday = weekday,
                                 .day = int_wrap(weekday - first_day, DAYS_PER_WEEK),
                                 .start = record_int(row, "start")};
        for (int i = at; i > 0 && week_minute(&shifts[i]) < week_minute(&shifts[i - 1]); i--)
            SWAP(EchoShift, shifts[i], shifts[i - 1]);
    }
    for (int at = 0; at < rows->count; at++)
        index_put(&problem->shift_index, arena, shifts[at].name, at);
}

static void read_labs(EchoProblem *problem, const Rows *rows, Arena *arena) {
    const char **names = rows_names(rows, arena);
    problem->lab_count = rows->count;
    problem->lab_index = index_of_names(names, rows->count, arena);
    problem->labs = NEW(arena, EchoLab, rows->count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        problem->labs[at] =
            (EchoLab){names[at], record_lookup(row, "hospital", &problem->hospital_index),
                      read_list(record_text(row, "echo_types"), &problem->type_index, arena)};
    }
}

static int by_shift_then_lab(const void *a, const void *b) {
    const EchoSlot *left = a, *right = b;
    return left->shift != right->shift ? left->shift - right->shift : left->lab - right->lab;
}

static void cut_overtime(const EchoProblem *problem, EchoSlot *slot) {
    for (int shift = 0; shift < problem->shift_count; shift++) {
        const int other = echo_slot_at(problem, slot->lab, shift);
        if (other != NONE) {
            const int until =
                int_wrap(problem->slots[other].start - slot->start - 1, MINUTES_PER_WEEK) + 1;
            slot->overtime_cap = int_clamp(until - slot->minutes, 0, slot->overtime_cap);
        }
    }
}

EchoSlot echo_new_slot(const EchoProblem *problem, int lab, int shift, int minutes,
                       int max_overtime) {
    return (EchoSlot){.lab = lab,
                      .shift = shift,
                      .hospital = problem->labs[lab].hospital,
                      .day = problem->shifts[shift].day,
                      .start = week_minute(&problem->shifts[shift]),
                      .minutes = minutes,
                      .overtime_cap = max_overtime,
                      .max_overtime = max_overtime,
                      .pinned_specialist = NONE};
}

void echo_set_slots(EchoProblem *problem, EchoSlot *slots, int count, Arena *arena) {
    SORT(slots, count, by_shift_then_lab);
    problem->slots = slots;
    problem->slot_count = count;
    problem->slot_table = index_new_array(arena, problem->lab_count * problem->shift_count);
    problem->assistant_pins = index_new_array(arena, count * problem->role_count);
    for (int at = 0; at < count; at++)
        problem->slot_table[slots[at].lab * problem->shift_count + slots[at].shift] = at;
    for (int at = 0; at < count; at++)
        cut_overtime(problem, &slots[at]);
}

static void read_slots(EchoProblem *problem, const Rows *rows, Arena *arena) {
    EchoSlot *slots = NEW(arena, EchoSlot, rows->count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        slots[at] =
            echo_new_slot(problem, record_lookup(row, "lab", &problem->lab_index),
                          record_lookup(row, "shift", &problem->shift_index),
                          record_int(row, "minutes"), record_int(row, "max_overtime_minutes"));
    }
    echo_set_slots(problem, slots, rows->count, arena);
}

static void read_teams(EchoProblem *problem, const Rows *rows, Arena *arena) {
    for (int at = 0; at < rows->count; at++) {
        const char *role = record_text(&rows->items[at], "role");
        if (echo_find_role(problem, role) == NONE)
            *APPEND(arena, problem->roles, problem->role_count) = arena_copy(arena, role);
    }
    problem->team_table = NEW(arena, bool, problem->type_count * problem->role_count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        const int type = record_lookup(row, "echo_type", &problem->type_index);
        const int role = echo_find_role(problem, record_text(row, "role"));
        problem->team_table[type * problem->role_count + role] = true;
    }
}

static void read_roles(const EchoProblem *problem, const char *list, EchoSpecialist *who,
                       Arena *arena) {
    Lines items = {0};
    lines_split(&items, list, "|");
    for (int at = 0; at < items.count; at++) {
        const int role = echo_find_role(problem, items.items[at]);
        if (role == NONE)
            who->unknown_role = arena_copy(arena, items.items[at]);
        else
            who->assists[role] = true;
    }
    lines_free(&items);
}

static void read_specialists(EchoProblem *problem, const Rows *rows, Arena *arena) {
    const char **names = rows_names(rows, arena);
    const int choices = problem->shift_count * problem->hospital_count;
    problem->specialist_count = rows->count;
    problem->specialist_index = index_of_names(names, rows->count, arena);
    problem->specialists = NEW(arena, EchoSpecialist, rows->count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        problem->specialists[at] = (EchoSpecialist){
            .name = names[at],
            .role = arena_copy(arena, record_text(row, "role")),
            .home = first_listed(record_text(row, "hospitals"), &problem->hospital_index),
            .works_at = read_list(record_text(row, "hospitals"), &problem->hospital_index, arena),
            .min_minutes = record_int(row, "min_hours"),
            .max_minutes = record_int(row, "max_hours"),
            .max_overtime = record_int(row, "max_overtime_hours"),
            .echo_minutes = NEW(arena, int, problem->type_count),
            .quota = NEW(arena, int, problem->type_count),
            .preference = NEW(arena, double, choices),
            .supervised = NEW(arena, bool, problem->type_count),
            .assists = NEW(arena, bool, problem->role_count),
            .duty = NEW(arena, const char *, problem->shift_count),
            .max_days = record_int_or(row, "max_days", UNLIMITED),
            .max_daily_minutes = record_int_or(row, "max_daily_hours", UNLIMITED),
            .max_daily_echoes = record_int_or(row, "max_daily_echoes", UNLIMITED),
        };
        read_roles(problem, record_text(row, "assists"), &problem->specialists[at], arena);
        for (int choice = 0; choice < choices; choice++)
            problem->specialists[at].preference[choice] = NEUTRAL_PREFERENCE;
    }
}

static EchoSpecialist *specialist_of(const EchoProblem *problem, const Record *row) {
    return &problem->specialists[record_lookup(row, "specialist", &problem->specialist_index)];
}

static void read_skills(EchoProblem *problem, const Rows *rows, Arena *arena) {
    problem->has_trainees = NEW(arena, bool, problem->type_count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        EchoSpecialist *specialist = specialist_of(problem, row);
        const int type = record_lookup(row, "echo_type", &problem->type_index);
        specialist->echo_minutes[type] = record_int(row, "minutes");
        specialist->quota[type] = record_int(row, "min_count");
        specialist->supervised[type] = record_flag(row, "supervised");
        problem->has_trainees[type] |= specialist->supervised[type];
    }
}

static void read_duties(EchoProblem *problem, const Rows *rows, Arena *arena) {
    problem->duty_count = rows->count;
    problem->duties = NEW(arena, EchoDuty, rows->count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        const EchoDuty duty = {record_lookup(row, "specialist", &problem->specialist_index),
                               record_lookup(row, "shift", &problem->shift_index),
                               arena_copy(arena, record_text(row, "duty")),
                               record_int(row, "every_weeks"), record_int(row, "from")};
        problem->duties[at] = duty;
        if (duty.every_weeks == 1)
            problem->specialists[duty.specialist].duty[duty.shift] = duty.name;
    }
}

static void read_preferences(const EchoProblem *problem, const Rows *rows, bool for_all_hospitals) {
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        const int named = record_lookup(row, "hospital", &problem->hospital_index);
        if ((named == NONE) != for_all_hospitals)
            continue;
        const int shift = record_lookup(row, "shift", &problem->shift_index);
        double *by_hospital =
            &specialist_of(problem, row)->preference[shift * problem->hospital_count];
        for (int hospital = 0; hospital < problem->hospital_count; hospital++)
            if (for_all_hospitals || hospital == named)
                by_hospital[hospital] = record_number(row, "preference");
    }
}

/* Shares have at most nine decimals, so whole numbers give the ceiling exactly. */
static int required_echoes(double share, int count) {
    const long long billion = 1000000000;
    return (int)((llround(share * (double)billion) * count + billion - 1) / billion);
}

static void find_served_days(const EchoProblem *problem, EchoDemand *demand) {
    for (int at = 0; at < problem->slot_count; at++) {
        const EchoSlot *slot = &problem->slots[at];
        if (problem->labs[slot->lab].equipped[demand->type] &&
            (demand->hospital == NONE || demand->hospital == slot->hospital))
            demand->served_on[slot->day] = true;
    }
}

static void read_demand(EchoProblem *problem, const Rows *rows, Arena *arena) {
    problem->demand_count = rows->count;
    problem->demands = NEW(arena, EchoDemand, rows->count);
    problem->demand_table =
        index_new_array(arena, (problem->hospital_count + 1) * problem->type_count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        const int type = record_lookup(row, "echo_type", &problem->type_index);
        const int hospital = record_lookup(row, "patients", &problem->hospital_index);
        const int count = record_int(row, "count");
        problem->demands[at] = (EchoDemand){type,
                                            hospital,
                                            count,
                                            required_echoes(record_number(row, "min_share"), count),
                                            record_number(row, "value"),
                                            record_int(row, "min_per_day")};
        if (problem->demands[at].daily_minimum > 0)
            find_served_days(problem, &problem->demands[at]);
        problem->demand_table[(hospital + 1) * problem->type_count + type] = at;
    }
}

static void read_pins(EchoProblem *problem, const Rows *roster) {
    int pins = 0;
    for (int at = 0; at < roster->count; at++) {
        const Record *row = &roster->items[at];
        const int slot = echo_slot_of_row(problem, row);
        if (slot != NONE && record_flag(row, "pinned")) {
            problem->slots[slot].pinned = true;
            problem->slots[slot].pinned_specialist =
                record_lookup(row, "specialist", &problem->specialist_index);
            pins++;
        }
    }
    problem->all_pinned = pins == problem->slot_count;
}

static void read_assistant_pins(EchoProblem *problem, const Rows *rows) {
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        const int slot = echo_slot_of_row(problem, row);
        const int role = echo_find_role(problem, record_text(row, "role"));
        if (slot != NONE && role != NONE && record_flag(row, "pinned"))
            *echo_assistant_pin(problem, slot, role) =
                record_lookup(row, "specialist", &problem->specialist_index);
    }
}

/* The default method keeps figures for each specialist in each slot at a hospital of theirs. */
static bool has_few_enough_choices(const EchoProblem *problem, Error *error) {
    const int most = 2000000;
    int choices = 0;
    for (int specialist = 0; specialist < problem->specialist_count; specialist++)
        for (int slot = 0; slot < problem->slot_count; slot++)
            choices += problem->specialists[specialist].works_at[problem->slots[slot].hospital];
    return choices <= most ||
           FAIL(error,
                "There are %s ways to put a specialist in a lab-shift, and the limit is %s. List "
                "fewer hospitals for each specialist, or split the network.",
                label_amount(choices, 0).text, label_amount(most, 0).text);
}

EchoProblem *echo_read_problem(const Dataset *data, Arena *arena, Error *error) {
    static const TableLimit limits[] = {
        {"hospitals", 200},   {"echo_types", 100},   {"shifts", 200}, {"labs", 2000},
        {"lab_hours", 25000}, {"specialists", 3000}, {"teams", 100},  {0}};
    if (!dataset_within(data, limits, error))
        return NULL;
    EchoProblem *problem = NEW(arena, EchoProblem, 1);
    const Rows *hospitals = dataset_rows(data, "hospitals"),
               *types = dataset_rows(data, "echo_types");
    problem->hospital_count = hospitals->count;
    problem->hospitals = rows_names(hospitals, arena);
    problem->hospital_index = index_of_names(problem->hospitals, hospitals->count, arena);
    problem->type_count = types->count;
    problem->types = rows_names(types, arena);
    problem->type_index = index_of_names(problem->types, types->count, arena);
    problem->overtime_cost = record_number(&data->settings, "overtime_cost_per_hour") / 60;
    problem->preference_floor = record_number(&data->settings, "preference_floor");
    problem->preference_trade = record_number(&data->settings, "preference_trade");
    problem->travel_minutes = record_int(&data->settings, "travel_minutes");
    problem->rest_minutes = record_int(&data->settings, "min_rest_hours");
    problem->stay = (Stay)record_int(&data->settings, "stay");
    problem->repeats = true;

    read_shifts(problem, data, arena);
    read_labs(problem, dataset_rows(data, "labs"), arena);
    read_teams(problem, dataset_rows(data, "teams"), arena);
    read_slots(problem, dataset_rows(data, "lab_hours"), arena);
    read_specialists(problem, dataset_rows(data, "specialists"), arena);
    read_skills(problem, dataset_rows(data, "skills"), arena);
    read_preferences(problem, dataset_rows(data, "preferences"), true);
    read_preferences(problem, dataset_rows(data, "preferences"), false);
    read_duties(problem, dataset_rows(data, "duties"), arena);
    read_demand(problem, dataset_rows(data, "demand"), arena);
    read_pins(problem, dataset_rows(data, "roster"));
    read_assistant_pins(problem, dataset_rows(data, "assistants"));
    problem->change_cost =
        record_number_or(&data->settings, "change_cost", echo_average_value(problem) / 3);
    return has_few_enough_choices(problem, error) ? problem : NULL;
}
