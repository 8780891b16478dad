#include "app/rota/pages.h"

#include "app/rota/staff.h"
#include "app/rota/week_states.h"
#include "rota/tables.h"
#include "store/booking/places.h"

#define HOSPITAL_OPTION                                                                            \
    {                                                                                              \
        "hospital", FIELD_REFERENCE, .references = "hospitals", .optional = true,                  \
                                     .empty_means = "all hospitals", .help = "Only this hospital." \
    }

static bool is_chosen(const Record *options, const char *field, const char *name) {
    return !record_has(options, field) || text_equal(record_text(options, field), name);
}

/* Adds the name unless it is there, and returns its position. */
static int position_in(Lines *names, const char *name) {
    for (int at = 0; at < names->count; at++)
        if (text_equal(names->items[at], name))
            return at;
    lines_add(names, "%s", name);
    return names->count - 1;
}

static const char *section_of(const Assignment *assignment) {
    if (assignment->kind == WORK_DUTY)
        return "Duties";
    return assignment->kind == WORK_CLINIC ? "Clinics" : assignment->hospital;
}

static void add_week_grid(const Timetable *timetable, const char *section, Report *report) {
    Lines labs = {0}, times = {0};
    for (int at = 0; at < timetable->assignment_count; at++) {
        if (text_equal(section_of(&timetable->assignments[at]), section)) {
            position_in(&labs, timetable->assignments[at].lab);
            position_in(&times, minute_label(assignment_starts(&timetable->assignments[at])).text);
        }
    }
    lines_sort_unique(&labs);
    Text *cells = NEW(&labs.arena, Text, labs.count * times.count);
    for (int at = 0; at < timetable->assignment_count; at++) {
        const Assignment *assignment = &timetable->assignments[at];
        if (!text_equal(section_of(assignment), section) ||
            (assignment->kind != WORK_LEAD && !*assignment->person))
            continue;
        Text *cell = &cells[position_in(&times, minute_label(assignment_starts(assignment)).text) *
                                labs.count +
                            position_in(&labs, assignment->lab)];
        text_separate(cell, assignment->kind == WORK_ASSIST ? " + " : ", ");
        text_format(cell, "%s%s",
                    *assignment->person                       ? assignment->person
                    : timetable_closed(timetable, assignment) ? "closed"
                                                              : "-",
                    timetable_blocked(timetable, assignment) ? " (!)" : "");
    }
    report_heading(report, "%s", section);
    report_table(report, "Shift");
    for (int lab = 0; lab < labs.count; lab++)
        report_column(report, labs.items[lab], false);
    for (int time = 0; time < times.count; time++) {
        report_cell(report, "%s", times.items[time]);
        for (int lab = 0; lab < labs.count; lab++)
            report_cell(report, "%s", text_finish(&cells[time * labs.count + lab], &times.arena));
    }
    lines_free(&labs);
    lines_free(&times);
}

static bool build_week(const App *app, const Record *options, Report *report, Error *error) {
    Date first;
    if (!week_start_load(app->store, app_day(app, options), &first, error))
        return false;
    Timetable timetable = {0};
    Lines sections = {0};
    const bool loaded = timetable_load(app->store, first, first + DAYS_PER_WEEK - 1, app_now(app),
                                       &timetable, error);
    report_title(report, "Published roster, week of %s", date_long_label(first).text);
    for (int pass = 0; pass < 2; pass++)
        for (const Assignment *assignment = timetable.assignments;
             assignment < timetable.assignments + timetable.assignment_count; assignment++)
            if (assignment_is_in_a_lab(assignment) == (pass == 0) &&
                is_chosen(options, "hospital", assignment->hospital)) {
                position_in(&sections, section_of(assignment));
            }
    for (int at = 0; at < sections.count; at++)
        add_week_grid(&timetable, sections.items[at], report);
    if (sections.count == 0)
        report_paragraph(report, "This week is not published.");
    for (const Assignment *at = timetable.assignments;
         at < timetable.assignments + timetable.assignment_count; at++)
        if (timetable_blocked(&timetable, at) && is_chosen(options, "hospital", at->hospital))
            report_paragraph(report, "(!) %s needs a repair: %s.", assignment_label(at).text,
                             assignment_fault_label(at).text);
    lines_free(&sections);
    timetable_free(&timetable);
    return loaded;
}

static bool build_shifts(const App *app, const Record *options, Report *report, Error *error) {
    Schedule schedule = {0};
    const bool loaded =
        schedule_load(app, record_text(options, "person"), record_int(options, "from"),
                      record_int(options, "to"), &schedule, error);
    if (loaded)
        schedule_report(&schedule, report);
    schedule_free(&schedule);
    return loaded;
}

static void add_calendar_day(const PlaceCounts *counts, Date date, const char *hospital,
                             const Lines *types, Report *report) {
    int *free = NEW(&report->arena, int, types->count),
        *planned = NEW(&report->arena, int, types->count);
    bool any = false;
    for (const PlaceCount *count = counts->items; count < counts->items + counts->count; count++) {
        for (int type = 0; count->date == date && type < types->count; type++) {
            if (text_equal(count->hospital, hospital) &&
                text_equal(count->type, types->items[type])) {
                free[type] += count->free;
                planned[type] += count->planned;
                any = true;
            }
        }
    }
    if (any)
        report_cell(report, "%s", date_label(date).text);
    for (int type = 0; any && type < types->count; type++)
        report_cell(report, "%s",
                    planned[type] ? label_format("%d/%d", free[type], planned[type]).text : "-");
}

static bool build_calendar(const App *app, const Record *options, Report *report, Error *error) {
    const Moment now = app_now(app);
    const Date from = app_day(app, options),
               to = from + DAYS_PER_WEEK * record_int(options, "weeks") - 1;
    PlaceCounts counts;
    if (!places_count(app->store, from, to, minute_at(now), &report->arena, &counts, error))
        return false;
    Lines types = {0}, hospitals = {0};
    for (int at = 0; at < counts.count; at++) {
        position_in(&types, counts.items[at].type);
        if (is_chosen(options, "hospital", counts.items[at].hospital))
            position_in(&hospitals, counts.items[at].hospital);
    }
    report_title(report, "Free/planned places, %s to %s", date_label(from).text,
                 date_long_label(to).text);
    for (int hospital = 0; hospital < hospitals.count; hospital++) {
        report_heading(report, "%s", hospitals.items[hospital]);
        report_table(report, "Day");
        for (int type = 0; type < types.count; type++)
            report_column(report, types.items[type], true);
        for (Date date = from; date <= to; date++)
            add_calendar_day(&counts, date, hospitals.items[hospital], &types, report);
    }
    if (hospitals.count == 0)
        report_paragraph(report, "No echoes are published for these days.");
    lines_free(&types);
    lines_free(&hospitals);
    return true;
}

const Page published_pages[] = {
    {"week", "A published week: who works where, by date.",
     (const Field[]){DATE_OPTION, HOSPITAL_OPTION, {0}}, .build = build_week},
    {"shifts", "One person's published shifts.",
     (const Field[]){{"person", PERSON_REFERENCE, .help = "Whose shifts."}, SCHEDULE_FIELDS, {0}},
     .build = build_shifts},
    {"shares", "Each person's weekends, nights and changed shifts, against a fair share.",
     (const Field[]){WEEKS_FIELDS, {0}}, .build = week_shares_page},
    {"calendar", "Free against planned places, by day, echo type and hospital.",
     (const Field[]){DATE_OPTION,
                     {"weeks", FIELD_INTEGER, .min = 1, .max = 53, .fallback = "2",
                      .help = "How many weeks from that day."},
                     HOSPITAL_OPTION,
                     {0}},
     .build = build_calendar},
    {0},
};
