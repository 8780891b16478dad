#include "rota/calendar.h"

#include "base/number.h"

enum { NOON = 12 * 60 };

static bool touches(Date from, Date to, ShiftTime time) {
    return from <= time.date + (time.start + time.minutes - 1) / MINUTES_PER_DAY && to >= time.date;
}

bool leave_covers(const Leave *leave, ShiftTime time) {
    if (leave->part == WHOLE_DAYS)
        return touches(leave->from, leave->to, time);
    return leave->from <= time.date && time.date <= leave->to &&
           (leave->part == MORNINGS) == (time.start < NOON);
}

const char *calendar_absence(const RotaCalendar *calendar, const char *person, ShiftTime time) {
    for (int at = 0; at < calendar->employment_count; at++) {
        const Employment *employment = &calendar->employments[at];
        if ((time.date < employment->starts || time.date > employment->ends) &&
            text_equal(employment->person, person))
            return time.date < employment->starts ? "has not started yet" : "has left";
    }
    for (int at = 0; at < calendar->leave_count; at++)
        if (leave_covers(&calendar->leave[at], time) &&
            text_equal(calendar->leave[at].person, person))
            return "is on leave";
    return NULL;
}

bool calendar_is_closed(const RotaCalendar *calendar, const char *hospital, const char *lab,
                        ShiftTime time) {
    for (int at = 0; at < calendar->closure_count; at++) {
        const Closure *closure = &calendar->closures[at];
        if (touches(closure->from, closure->to, time) &&
            (*closure->lab ? text_equal(closure->lab, lab)
                           : text_equal(closure->hospital, hospital)))
            return true;
    }
    return false;
}

ClockChange calendar_clock_change(const RotaCalendar *calendar, const char *hospital,
                                  ShiftTime time) {
    const char *zone = "";
    for (int at = 0; at < calendar->hospital_count; at++)
        if (text_equal(calendar->hospitals[at], hospital))
            zone = calendar->time_zones[at];
    return zone_change(zone, time.date, time.start, time.start + time.minutes);
}

bool calendar_closes_clinics(const RotaCalendar *calendar, ShiftTime time) {
    for (int at = 0; at < calendar->hospital_count; at++)
        if (!calendar_is_closed(calendar, calendar->hospitals[at], "", time))
            return false;
    return calendar->hospital_count > 0;
}

ShiftTime calendar_time_of(const EchoProblem *problem, Date first, const EchoSlot *slot) {
    return (ShiftTime){first + slot->day, problem->shifts[slot->shift].start, slot->minutes};
}

/* One week's calendar being applied. */
typedef struct {
    const RotaCalendar *calendar;
    const EchoProblem *usual;
    EchoProblem *problem;
    Date first;
    Arena *arena;
} Dating;

static bool is_in_week(const Dating *dating, Date date) {
    return date >= dating->first && date < dating->first + DAYS_PER_WEEK;
}

static void open_labs(const Dating *dating) {
    const RotaCalendar *calendar = dating->calendar;
    const EchoProblem *usual = dating->usual;
    EchoSlot *slots = NEW(dating->arena, EchoSlot, usual->slot_count + calendar->extra_hours_count);
    int count = usual->slot_count;
    for (int at = 0; at < count; at++) {
        const EchoSlot *slot = &usual->slots[at];
        slots[at] = echo_new_slot(usual, slot->lab, slot->shift, slot->minutes, slot->max_overtime);
    }
    for (int at = 0; at < calendar->extra_hours_count; at++) {
        const ExtraHours *extra = &calendar->extra_hours[at];
        const int lab = index_get(&usual->lab_index, extra->lab);
        const int shift = index_get(&usual->shift_index, extra->shift);
        if (lab == NONE || shift == NONE || dating->first + usual->shifts[shift].day != extra->date)
            continue;
        const int replaced = echo_slot_at(usual, lab, shift);
        slots[replaced == NONE ? count++ : replaced] =
            echo_new_slot(usual, lab, shift, extra->minutes, extra->max_overtime);
    }
    int open = 0;
    for (int at = 0; at < count; at++)
        if (!calendar_is_closed(calendar, usual->hospitals[slots[at].hospital],
                                usual->labs[slots[at].lab].name,
                                calendar_time_of(usual, dating->first, &slots[at])))
            slots[open++] = slots[at];
    echo_set_slots(dating->problem, slots, open, dating->arena);
}

void calendar_keep_out(EchoProblem *problem, int specialist, const EchoSlot *slot, const char *why,
                       Arena *arena) {
    EchoSpecialist *who = &problem->specialists[specialist];
    if (!who->away)
        who->away = NEW(arena, const char *, problem->shift_count * problem->lab_count);
    const char **away = &who->away[slot->shift * problem->lab_count + slot->lab];
    *away = *away ? *away : why;
}

/* The calendar's part that concerns one person in this week, which is mostly nothing. */
static RotaCalendar absences_of(const Dating *dating, const char *person, Arena *arena) {
    const RotaCalendar *calendar = dating->calendar;
    RotaCalendar own = {0};
    for (int at = 0; at < calendar->leave_count; at++) {
        const Leave *leave = &calendar->leave[at];
        if (leave->to >= dating->first && leave->from <= dating->first + DAYS_PER_WEEK &&
            text_equal(leave->person, person))
            *APPEND(arena, own.leave, own.leave_count) = *leave;
    }
    for (int at = 0; at < calendar->employment_count; at++)
        if (text_equal(calendar->employments[at].person, person))
            *APPEND(arena, own.employments, own.employment_count) = calendar->employments[at];
    return own;
}

static void mark_absences(const Dating *dating, int specialist) {
    EchoProblem *problem = dating->problem;
    const char *name = problem->specialists[specialist].name;
    const RotaCalendar own = absences_of(dating, name, dating->arena);
    for (int at = 0; own.leave_count + own.employment_count > 0 && at < problem->slot_count; at++) {
        const EchoSlot *slot = &problem->slots[at];
        const char *why =
            calendar_absence(&own, name, calendar_time_of(problem, dating->first, slot));
        if (why)
            calendar_keep_out(problem, specialist, slot, why, dating->arena);
    }
}

static void mark_duties(const Dating *dating) {
    EchoProblem *problem = dating->problem;
    for (int at = 0; at < problem->specialist_count; at++)
        problem->specialists[at].duty = NEW(dating->arena, const char *, problem->shift_count);
    for (const EchoDuty *duty = problem->duties; duty < problem->duties + problem->duty_count;
         duty++)
        if (date_recurs(dating->first + problem->shifts[duty->shift].day, duty->from,
                        duty->every_weeks))
            problem->specialists[duty->specialist].duty[duty->shift] = duty->name;
}

/* By shift: whether they could work some lab in it. */
static bool *workable_shifts(const EchoProblem *problem, int specialist, Arena *arena) {
    const EchoSpecialist *who = &problem->specialists[specialist];
    bool *workable = NEW(arena, bool, problem->shift_count);
    for (const EchoSlot *slot = problem->slots; slot < problem->slots + problem->slot_count; slot++)
        workable[slot->shift] |= who->works_at[slot->hospital] && !who->duty[slot->shift] &&
                                 echo_preference_for(problem, specialist, slot) > 0 &&
                                 !echo_absence(problem, specialist, slot);
    return workable;
}

/* Whoever loses some of their usual shifts owes nothing that week, and may work less. */
static void cut_contract(const Dating *dating, int specialist) {
    const bool *usual = workable_shifts(dating->usual, specialist, dating->arena);
    const bool *dated = workable_shifts(dating->problem, specialist, dating->arena);
    int all = 0, left = 0;
    for (int shift = 0; shift < dating->usual->shift_count; shift++) {
        all += usual[shift];
        left += usual[shift] && dated[shift];
    }
    if (left == all)
        return;
    EchoSpecialist *who = &dating->problem->specialists[specialist];
    who->max_minutes = who->max_minutes * left / all;
    who->min_minutes = 0;
    who->quota = NEW(dating->arena, int, dating->usual->type_count);
}

/* At first they are out all week. Returns their number. */
static int hire(const Dating *dating, const char *name, const EchoSpecialist *model) {
    EchoProblem *problem = dating->problem;
    const int locum = problem->specialist_count++;
    const int choices = problem->shift_count * problem->hospital_count;
    EchoSpecialist *who = &problem->specialists[locum];
    *who = *model;
    who->name = name;
    who->role = "locum";
    who->min_minutes = 0;
    who->max_minutes = MINUTES_PER_WEEK;
    who->max_days = UNLIMITED;
    who->quota = NEW(dating->arena, int, problem->type_count);
    who->duty = NEW(dating->arena, const char *, problem->shift_count);
    who->preference = NEW(dating->arena, double, choices);
    for (int at = 0; at < choices; at++)
        who->preference[at] = NEUTRAL_PREFERENCE;
    who->away = NEW(dating->arena, const char *, problem->shift_count * problem->lab_count);
    for (int at = 0; at < problem->shift_count * problem->lab_count; at++)
        who->away[at] = "is not hired for that day";

    problem->specialist_index = (Index){0};
    for (int at = 0; at < problem->specialist_count; at++)
        index_put(&problem->specialist_index, dating->arena, problem->specialists[at].name, at);
    return locum;
}

static void add_locum(const Dating *dating, const Locum *locum) {
    const EchoProblem *usual = dating->usual;
    EchoProblem *problem = dating->problem;
    const int model = index_get(&usual->specialist_index, locum->works_like);
    if (model == NONE || index_get(&usual->specialist_index, locum->name) != NONE)
        return;
    int number = index_get(&problem->specialist_index, locum->name);
    if (number == NONE)
        number = hire(dating, locum->name, &usual->specialists[model]);
    for (int shift = 0; shift < problem->shift_count; shift++)
        if (dating->first + problem->shifts[shift].day == locum->date)
            ZERO(&problem->specialists[number].away[shift * problem->lab_count],
                 problem->lab_count);
}

static void gather_people(const Dating *dating) {
    const RotaCalendar *calendar = dating->calendar;
    EchoProblem *problem = dating->problem;
    problem->specialists =
        NEW(dating->arena, EchoSpecialist, problem->specialist_count + calendar->locum_count);
    COPY(problem->specialists, dating->usual->specialists, problem->specialist_count);
    mark_duties(dating);
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        mark_absences(dating, specialist);
        cut_contract(dating, specialist);
    }
    for (int at = 0; at < calendar->locum_count; at++)
        if (is_in_week(dating, calendar->locums[at].date))
            add_locum(dating, &calendar->locums[at]);
}

EchoDemand *calendar_demand(EchoProblem *problem, int type, int hospital) {
    int *row = &problem->demand_table[(hospital + 1) * problem->type_count + type];
    if (*row == NONE) {
        problem->demands[problem->demand_count] =
            (EchoDemand){type, hospital, .value = echo_average_value(problem)};
        *row = problem->demand_count++;
    }
    return &problem->demands[*row];
}

/* A daily minimum holds where one of the usual lab-shifts is left to serve it. */
static void find_served_days(const Dating *dating, EchoDemand *demand) {
    const EchoProblem *problem = dating->problem;
    ZERO(demand->served_on, DAYS_PER_WEEK);
    for (const EchoSlot *slot = problem->slots; slot < problem->slots + problem->slot_count; slot++)
        if (echo_slot_at(dating->usual, slot->lab, slot->shift) != NONE &&
            problem->labs[slot->lab].equipped[demand->type] &&
            (demand->hospital == NONE || demand->hospital == slot->hospital))
            demand->served_on[slot->day] = true;
}

static void gather_demand(const Dating *dating) {
    const RotaCalendar *calendar = dating->calendar;
    EchoProblem *problem = dating->problem;
    const int most_rows = (problem->hospital_count + 1) * problem->type_count;
    problem->demands = NEW(dating->arena, EchoDemand, most_rows);
    problem->demand_table = NEW(dating->arena, int, most_rows);
    COPY(problem->demands, dating->usual->demands, problem->demand_count);
    COPY(problem->demand_table, dating->usual->demand_table, most_rows);
    for (int row = 0; row < problem->demand_count; row++)
        if (problem->demands[row].daily_minimum > 0)
            find_served_days(dating, &problem->demands[row]);
    for (int at = 0; at < calendar->extra_demand_count; at++) {
        const ExtraDemand *extra = &calendar->extra_demand[at];
        const int type = index_get(&problem->type_index, extra->type);
        if (type != NONE && extra->to >= dating->first &&
            extra->from < dating->first + DAYS_PER_WEEK)
            calendar_demand(problem, type, index_get(&problem->hospital_index, extra->hospital))
                ->count += extra->count;
    }
}

EchoProblem *calendar_apply(const RotaCalendar *calendar, const EchoProblem *usual, Date first,
                            Arena *arena) {
    EchoProblem *problem = NEW(arena, EchoProblem, 1);
    *problem = *usual;
    problem->repeats = problem->all_pinned = false;
    problem->preference_floor = problem->preference_trade = 0;
    const Dating dating = {calendar, usual, problem, first, arena};
    open_labs(&dating);
    gather_people(&dating);
    gather_demand(&dating);
    return problem;
}

static uint64_t hash_person(uint64_t hash, const EchoProblem *problem, int specialist) {
    const EchoSpecialist *who = &problem->specialists[specialist];
    hash = number_hash(hash, specialist);
    for (int type = 0; type < problem->type_count; type++)
        hash = number_hash(hash, who->echo_minutes[type]);
    for (int shift = 0; shift < problem->shift_count; shift++)
        hash = number_hash(hash, who->duty[shift] != NULL);
    for (int slot = 0; who->away && slot < problem->slot_count; slot++)
        if (who->works_at[problem->slots[slot].hospital] &&
            echo_absence(problem, specialist, &problem->slots[slot]))
            hash = number_hash(hash, slot);
    return hash;
}

uint64_t calendar_fingerprint(const EchoProblem *problem) {
    uint64_t hash = TEXT_HASH_START;
    for (const EchoSlot *slot = problem->slots; slot < problem->slots + problem->slot_count;
         slot++) {
        const int facts[] = {slot->lab, slot->shift, slot->minutes, slot->overtime_cap};
        for (int at = 0; at < COUNT(facts); at++)
            hash = number_hash(hash, facts[at]);
    }
    for (int specialist = 0; specialist < problem->specialist_count; specialist++)
        hash = hash_person(hash, problem, specialist);
    for (int row = 0; row < problem->demand_count; row++)
        hash = number_hash(hash, problem->demands[row].count);
    return hash;
}
