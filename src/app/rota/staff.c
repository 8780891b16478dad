#include "app/rota/staff.h"

#include "app/catalog.h"
#include "base/number.h"
#include "data/parse.h"
#include "io/file.h"
#include "io/ical.h"
#include "store/rows.h"

static bool load_table(const App *app, const char *table, Arena *arena, Rows *rows, Error *error) {
    *rows = rows_new(arena, catalog_table(table));
    return rows_load(app->store, rows, NO_DATE, error);
}

static bool find_person(const App *app, const char *typed, Schedule *schedule, Error *error) {
    Lines names = {0};
    const int at =
        people_load(app->store, &names, error) ? parse_name("person", typed, &names, error) : NONE;
    if (at != NONE && names.items)
        schedule->person = arena_copy(&schedule->arena, names.items[at]);
    lines_free(&names);
    return at != NONE;
}

static bool load_contract(const App *app, Schedule *schedule, Error *error) {
    Rows specialists, physicians;
    if (!load_table(app, "specialists", &schedule->arena, &specialists, error) ||
        !load_table(app, "physicians", &schedule->arena, &physicians, error))
        return false;
    const Record *specialist = rows_find(&specialists, "specialist", schedule->person),
                 *physician = rows_find(&physicians, "physician", schedule->person);
    schedule->max_minutes = specialist ? record_int(specialist, "max_hours") : NONE;
    schedule->contract_shifts = physician ? record_int(physician, "contract_shifts") : NONE;
    if (specialist) {
        schedule->min_minutes = record_int(specialist, "min_hours");
        schedule->max_overtime = record_int(specialist, "max_overtime_hours");
    }
    return past_contracts_load(app->store, schedule->person, app_now(app).date, &schedule->arena,
                               &schedule->past, error);
}

bool schedule_load(const App *app, const char *name, Date from, Date to, Schedule *schedule,
                   Error *error) {
    from = from == NO_DATE ? app_now(app).date : from;
    if (!days_are_in_order(from, to, error))
        return false;
    schedule->from = from;
    schedule->to = to == NO_DATE ? date_of(2200, 12, 31) : to;
    return find_person(app, name, schedule, error) && load_contract(app, schedule, error) &&
           week_start_load(app->store, from, &schedule->first_week, error) &&
           personal_shifts_load(app->store, schedule->person, schedule->first_week,
                                schedule->to + DAYS_PER_WEEK, app_now(app), &schedule->arena,
                                &schedule->shifts, error);
}

void schedule_free(Schedule *schedule) {
    arena_free(&schedule->arena);
    *schedule = (Schedule){0};
}

static Label hours_label(int min_minutes, int max_minutes) {
    const Label most = label_duration(max_minutes);
    return min_minutes > 0 ? label_format("%s-%s", label_duration(min_minutes).text, most.text)
                           : label_format("up to %s", most.text);
}

static WeekContract contract_of_week(const Schedule *schedule, Date first_day) {
    for (int at = 0; at < schedule->past.count; at++)
        if (schedule->past.items[at].week == first_day)
            return schedule->past.items[at];
    return (WeekContract){first_day, schedule->min_minutes, schedule->max_minutes,
                          schedule->max_overtime};
}

Label schedule_contract(const Schedule *schedule) {
    if (schedule->max_minutes == NONE)
        return schedule->contract_shifts == NONE
                   ? (Label){{0}}
                   : label_count(schedule->contract_shifts, "shift", "shifts");
    return hours_label(schedule->min_minutes, schedule->max_minutes);
}

Label schedule_week_totals(const Schedule *schedule, Date first_day) {
    int shifts = 0, minutes = 0, overtime = 0, echoes = 0;
    for (int at = 0; at < schedule->shifts.count; at++) {
        const PersonalShift *shift = &schedule->shifts.items[at];
        if (shift->cancelled || shift->kind == WORK_DUTY || shift->date < first_day ||
            shift->date >= first_day + DAYS_PER_WEEK)
            continue;
        shifts++;
        minutes += personal_shift_worked(shift);
        overtime += shift->overtime;
        echoes += shift->echoes;
    }
    const Label worked = label_format("%s, %s", label_count(shifts, "shift", "shifts").text,
                                      label_duration(minutes).text);
    const Label contract = schedule_contract(schedule);
    const WeekContract terms = contract_of_week(schedule, first_day);
    if (terms.max_minutes != NONE)
        return label_format("%s (contract %s), overtime %s (limit %s), %s", worked.text,
                            hours_label(terms.min_minutes, terms.max_minutes).text,
                            label_duration(overtime).text, label_duration(terms.max_overtime).text,
                            label_count(echoes, "echo", "echoes").text);
    return *contract.text ? label_format("%s (contract %s)", worked.text, contract.text) : worked;
}

static Label change_label(const PersonalShift *shift) {
    if (shift->cancelled || shift->blocked || !*shift->first_lab)
        return label_format(shift->cancelled ? "cancelled"
                            : shift->blocked ? "will change"
                                             : "added");
    const bool moved = !text_equal(shift->lab, shift->first_lab),
               retimed =
                   shift->start != shift->first_start || shift->minutes != shift->first_minutes;
    if (!moved && !retimed)
        return (Label){{0}};
    return label_format("was %s%s%s", moved ? shift->first_lab : "", moved && retimed ? " " : "",
                        retimed ? clock_span_label(shift->first_start, shift->first_minutes).text
                                : "");
}

Label shift_fact(const PersonalShift *shift, ShiftFact fact) {
    const Label none = {{0}};
    switch (fact) {
    case SHIFT_DATE:
        return date_row_label(shift->date);
    case SHIFT_HOURS:
        return clock_span_label(shift->start, shift->minutes);
    case SHIFT_HOSPITAL:
        return label_format("%s", shift->hospital);
    case SHIFT_PLACE:
        if (shift->kind == WORK_ASSIST)
            return label_format("%s (%s)", shift->lab, shift->role);
        return label_format("%s", shift->lab);
    case SHIFT_OVERTIME:
        return shift->overtime ? label_duration(shift->overtime) : none;
    case SHIFT_ECHOES:
        return shift->echoes ? label_amount(shift->echoes, 0) : none;
    default:
        return change_label(shift);
    }
}

Label shift_remark(const PersonalShift *shift) {
    Label remark = {{0}};
    if (shift->echoes)
        remark = label_format("Planned: %s.", shift->mix);
    if (shift->kind == WORK_ASSIST)
        remark = label_format("You assist as %s.", shift->role);
    if (shift->kind == WORK_DUTY)
        return label_format(
            "Work outside the labs, which does not count towards your hours there.");
    return *shift->team
               ? label_format("%s%sWith %s.", remark.text, *remark.text ? " " : "", shift->team)
               : remark;
}

int schedule_columns(const Schedule *schedule, ShiftColumn columns[SHIFT_FACT_COUNT]) {
    bool echoes = false, hospitals = false;
    for (int at = 0; at < schedule->shifts.count; at++) {
        echoes |= schedule->shifts.items[at].kind != WORK_CLINIC;
        hospitals |= *schedule->shifts.items[at].hospital != '\0';
    }
    int count = 0;
    columns[count++] = (ShiftColumn){SHIFT_DATE, "Date"};
    columns[count++] = (ShiftColumn){SHIFT_HOURS, "Hours"};
    if (hospitals)
        columns[count++] = (ShiftColumn){SHIFT_HOSPITAL, "Hospital"};
    columns[count++] = (ShiftColumn){SHIFT_PLACE, echoes ? "Where" : "Clinic"};
    if (echoes) {
        columns[count++] = (ShiftColumn){SHIFT_OVERTIME, "Overtime", true};
        columns[count++] = (ShiftColumn){SHIFT_ECHOES, "Echoes", true};
    }
    columns[count++] = (ShiftColumn){SHIFT_CHANGE, "Changed"};
    return count;
}

PersonalShifts schedule_asked_for(const Schedule *schedule) {
    PersonalShifts asked = schedule->shifts;
    for (; asked.count > 0 && asked.items->date < schedule->from; asked.count--)
        asked.items++;
    while (asked.count > 0 && asked.items[asked.count - 1].date > schedule->to)
        asked.count--;
    return asked;
}

void schedule_report(const Schedule *schedule, Report *report) {
    const PersonalShifts shifts = schedule_asked_for(schedule);
    ShiftColumn columns[SHIFT_FACT_COUNT];
    const int column_count = schedule_columns(schedule, columns);
    Date week = NO_DATE;
    report_title(report, "Shifts of %s", schedule->person);
    for (int at = 0; at < shifts.count; at++) {
        const PersonalShift *shift = &shifts.items[at];
        if (week == NO_DATE || shift->date >= week + DAYS_PER_WEEK) {
            week = date_week_start(shift->date, date_weekday(schedule->first_week));
            report_heading(report, "Week of %s", date_long_label(week).text);
            report_paragraph(report, "%s", schedule_week_totals(schedule, week).text);
            report_table(report, columns[0].heading);
            for (int column = 1; column < column_count; column++)
                report_column(report, columns[column].heading, columns[column].right_aligned);
        }
        for (int column = 0; column < column_count; column++)
            report_cell(report, "%s", shift_fact(shift, columns[column].fact).text);
    }
    if (shifts.count == 0)
        report_paragraph(report, "No shifts are published for these days.");
}

static CalendarEvent event_of(const PersonalShift *shift, Arena *arena) {
    static const char *const kinds[] = {[WORK_LEAD] = "Echo",
                                        [WORK_ASSIST] = "Assist",
                                        [WORK_DUTY] = "Duty",
                                        [WORK_CLINIC] = "Clinic"};
    Text about = {0};
    text_add(&about, shift_remark(shift).text);
    if (shift->overtime)
        text_format(&about, " Expected overtime: %s.", label_duration(shift->overtime).text);
    return (CalendarEvent){
        .uid = arena_format(arena, "%s@echoplan", shift->uid),
        .sequence = shift->sequence,
        .changed_at = shift->changed_at,
        .cancelled = shift->cancelled,
        .time_zone = shift->time_zone,
        .date = shift->date,
        .start = shift->start,
        .end = shift->start + shift->minutes,
        .summary = arena_format(arena, "%s%s: %s", shift->cancelled ? "Cancelled: " : "",
                                kinds[shift->kind], shift_fact(shift, SHIFT_PLACE).text),
        .location = shift->kind == WORK_DUTY
                        ? shift->hospital
                        : arena_format(arena, "%s%s%s", shift->lab, *shift->hospital ? ", " : "",
                                       shift->hospital),
        .description = text_finish(&about, arena)};
}

void schedule_calendar(const Schedule *schedule, Text *out) {
    Arena scratch = {0};
    const PersonalShifts shifts = schedule_asked_for(schedule);
    CalendarEvent *events = NEW(&scratch, CalendarEvent, shifts.count);
    for (int at = 0; at < shifts.count; at++)
        events[at] = event_of(&shifts.items[at], &scratch);
    ical_write(arena_format(&scratch, "Shifts of %s", schedule->person), events, shifts.count, out);
    arena_free(&scratch);
}

/* One file for each user and database, since several people may share an account. */
static const char *memory_path(const App *app, Arena *arena) {
    char *database = realpath(store_path(app->store), NULL);
    const uint64_t hash = text_hash(text_hash(TEXT_HASH_START, store_identity(app->store).user),
                                    database ? database : "");
    free(database);
    return app_data_path(arena, label_format("person-%016llx", (unsigned long long)hash).text);
}

Label staff_recall(const App *app) {
    Arena scratch = {0};
    Text content = {0};
    Error ignored;
    file_read(memory_path(app, &scratch), &content, &ignored);
    const Label person = label_format("%s", text_string(&content));
    text_free(&content);
    arena_free(&scratch);
    return person;
}

bool staff_remember(const App *app, const char *person, Error *error) {
    Arena scratch = {0};
    Text content = {0};
    text_add(&content, person);
    const bool saved = folder_create(app_data_path(&scratch, ""), error) &&
                       file_write(memory_path(app, &scratch), &content, true, error);
    text_free(&content);
    arena_free(&scratch);
    return saved;
}
