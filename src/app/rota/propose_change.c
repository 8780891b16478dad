/* Changing one published list: from what the chief typed to a ListChange. */
#include "app/rota/proposal_work.h"

#include "data/parse.h"
#include "echo/edit/typed_counts.h"
#include "echo/planner.h"
#include "echo/tables.h"
#include "rota/change.h"
#include "rota/tables.h"

const Field change_fields[] = {
    {"date", FIELD_DATE, .help = "The published day."},
    {"lab", FIELD_REFERENCE, .references = "labs", .help = "The list's lab."},
    {"shift", FIELD_REFERENCE, .references = "shifts", .optional = true,
     .help = "The list's shift."},
    {"at", FIELD_TIME, .optional = true,
     .help = "Its start, in place of its shift. If no shift of that weekday starts then, one is "
             "added."},
    {"person", FIELD_NAME, .optional = true, .empty_means = "the same",
     .help = "Who is to work it."},
    {"works_like", FIELD_REFERENCE, .references = "specialists", .optional = true,
     .empty_means = "not a locum",
     .help = "Hires the person as a locum for that day, with this specialist's skills and pace."},
    {"minutes", FIELD_MINUTES, .min = 1, .max = MINUTES_PER_DAY, .optional = true,
     .empty_means = "the same",
     .help = "Its new length. Give it too for a list in a lab that is not open then."},
    {"echoes", FIELD_TEXT, .optional = true, .empty_means = "the same, as far as they fit",
     .placeholder = "LIST", .help = "Its new echoes, such as: 3 TTE, 2 TTE inpatient."},
    {"to_lab", FIELD_REFERENCE, .references = "labs", .optional = true, .empty_means = "stays",
     .help = "Moves the list to this lab. A list that is there takes its place."},
    {"to_shift", FIELD_REFERENCE, .references = "shifts", .optional = true, .empty_means = "stays",
     .help = "Moves the list to this shift of the same week."},
    {"as", FIELD_NAME, .optional = true, .placeholder = "ROLE", .empty_means = "the lead",
     .help = "The assistant's role that the person takes, or that is cleared."},
    {"clear", FIELD_FLAG, .fallback = "no", .help = "Leaves it with nobody."},
    {0},
};

static Record *add_row(ProposalWork *work, const Table *table) {
    NewRow *added = APPEND(&work->arena, work->rows, work->row_count);
    *added = (NewRow){table, record_new(&work->arena, table->fields)};
    return &added->row;
}

static bool asks_for_one_thing(const Record *options, Error *error) {
    static const char *const changes[] = {"person", "minutes", "echoes", "to_lab", "to_shift"};
    int asked = 0;
    for (int at = 0; at < COUNT(changes); at++)
        asked += record_has(options, changes[at]);
    if (record_has(options, "shift") == record_has(options, "at"))
        return FAIL(error, "Name the list by its shift or by its start, and not by both.");
    if (record_flag(options, "clear"))
        return asked == 0 || FAIL(error, "A list that is cleared can have no other change.");
    if (record_has(options, "works_like") && !record_has(options, "person"))
        return FAIL(error, "Give the locum's name as the person.");
    return asked > 0 ||
           FAIL(
               error,
               "Say what is to change: the person, the minutes, the echoes, its lab or its shift.");
}

/* The usual week does not use the new shift, so its plan stays as it is. */
static bool add_shift(ProposalWork *work, const char *name, Error *error) {
    const Record *options = work->proposal->options;
    Record *row = add_row(work, &shifts_table);
    record_set(row, "shift", name);
    record_set_number(row, "day", date_weekday(record_int(options, "date")));
    record_set(row, "start", record_text(options, "at"));
    Dataset *data = dataset_copy(work->data->usual->data);
    rows_add_copy(dataset_rows(data, "shifts"), row);
    Workspace *usual = workspace_from(&echo_planner, data, error);
    if (usual) {
        usual->out_of_date = work->data->usual->out_of_date;
        rota_set_usual(work->data, usual);
    }
    return usual != NULL;
}

/* NULL on failure. */
static const char *find_shift(ProposalWork *work, Error *error) {
    const Record *options = work->proposal->options;
    const EchoProblem *usual = work->data->rota.problem;
    const Date date = record_int(options, "date");
    const int weekday = date_weekday(date);
    if (record_has(options, "shift")) {
        const int shift = record_lookup(options, "shift", &usual->shift_index);
        if (shift != NONE && usual->shifts[shift].weekday == weekday)
            return record_text(options, "shift");
        error_format(error, "%s is not a shift of %s. Name one that is.",
                     record_text(options, "shift"), date_label(date).text);
        return NULL;
    }
    for (int shift = 0; shift < usual->shift_count; shift++)
        if (usual->shifts[shift].weekday == weekday &&
            usual->shifts[shift].start == record_int(options, "at"))
            return usual->shifts[shift].name;
    const char *name =
        arena_format(&work->arena, "%s %s", weekday_names[weekday], record_text(options, "at"));
    if (!record_has(options, "minutes") || index_get(&usual->shift_index, name) != NONE) {
        error_format(error,
                     "No shift starts at %s on %s. To add a list then, give its minutes too.",
                     record_text(options, "at"), date_label(date).text);
        return NULL;
    }
    return add_shift(work, name, error) ? name : NULL;
}

/* A usual lab-shift keeps its overtime, unless it is shortened. */
static void set_hours(ProposalWork *work, const char *lab, const char *shift) {
    const Record *options = work->proposal->options;
    const EchoProblem *usual = work->data->rota.problem;
    RotaCalendar *calendar = &work->data->timetable.calendar;
    const int twin = draft_slot(usual, lab, shift), minutes = record_int(options, "minutes");
    const ExtraHours extra = {
        lab, shift, work->data->first + usual->shifts[index_get(&usual->shift_index, shift)].day,
        minutes,
        twin != NONE && minutes >= usual->slots[twin].minutes ? usual->slots[twin].max_overtime
                                                              : 0};
    int at = 0;
    while (at < calendar->extra_hours_count &&
           !(calendar->extra_hours[at].date == extra.date &&
             text_equal(calendar->extra_hours[at].lab, lab) &&
             text_equal(calendar->extra_hours[at].shift, shift)))
        at++;
    if (at == calendar->extra_hours_count)
        *APPEND(&work->data->timetable.arena, calendar->extra_hours, calendar->extra_hours_count) =
            extra;
    calendar->extra_hours[at] = extra;
    Record *row = add_row(work, &extra_hours_table);
    record_set(row, "lab", lab);
    record_set_number(row, "date", extra.date);
    record_set(row, "shift", shift);
    record_set_number(row, "minutes", minutes);
    record_set_number(row, "max_overtime_minutes", extra.max_overtime);
}

static bool hire_locum(ProposalWork *work, Error *error) {
    const Record *options = work->proposal->options;
    const EchoProblem *usual = work->data->rota.problem;
    RotaCalendar *calendar = &work->data->timetable.calendar;
    const Locum locum = {record_text(options, "person"), record_text(options, "works_like"),
                         record_int(options, "date")};
    for (int at = 0; at < usual->specialist_count; at++)
        if (text_alike(usual->specialists[at].name, locum.name))
            return FAIL(error, "%s is a specialist already, so leave out whom they work like.",
                        usual->specialists[at].name);
    *APPEND(&work->data->timetable.arena, calendar->locums, calendar->locum_count) = locum;
    Record *row = add_row(work, &locums_table);
    record_set(row, "locum", locum.name);
    record_set_number(row, "date", locum.date);
    record_set(row, "works_like", locum.works_like);
    return true;
}

static int find_name(const char *kind, const char *typed, const char *const *names, int count,
                     Error *error) {
    Lines known = {0};
    for (int at = 0; at < count; at++)
        lines_add(&known, "%s", names[at]);
    const int found = parse_name(kind, typed, &known, error);
    lines_free(&known);
    return found;
}

static bool read_person(const EchoProblem *problem, const Record *options, ListChange *change,
                        Arena *arena, Error *error) {
    change->person = record_flag(options, "clear") ? NONE : SAME_PERSON;
    change->role = LEAD;
    if (record_has(options, "as")) {
        change->role = find_name("role", record_text(options, "as"), problem->roles,
                                 problem->role_count, error);
        if (change->role == NONE)
            return false;
    }
    if (!record_has(options, "person"))
        return true;
    const char **names = NEW(arena, const char *, problem->specialist_count);
    for (int at = 0; at < problem->specialist_count; at++)
        names[at] = problem->specialists[at].name;
    change->person = find_name("specialist", record_text(options, "person"), names,
                               problem->specialist_count, error);
    return change->person != NONE ||
           FAIL(error, "%s For a locum, say whom they work like.", error->message);
}

/* "2 TTE inpatient" */
static bool read_count(const EchoProblem *problem, const char *item, int *counts, Arena *arena,
                       Error *error) {
    char *rest;
    const long count = strtol(item, &rest, 10);
    if (rest == item || count < 0 || count > TYPED_COUNT_LIMIT)
        return FAIL(
            error,
            "Echoes: found \"%s\", expected a number and a type, as in 3 TTE, 2 TTE inpatient.",
            item);
    char *type = text_trim(arena, rest), *last_word = strrchr(type, ' ');
    PatientGroup group = OUTPATIENTS;
    if (last_word && index_get(&problem->type_index, type) == NONE) {
        const bool inpatient =
            text_alike(last_word + 1, "inpatient") || text_alike(last_word + 1, "inpatients");
        if (inpatient || text_alike(last_word + 1, "outpatient") ||
            text_alike(last_word + 1, "outpatients"))
            *last_word = '\0';
        group = inpatient ? INPATIENTS : OUTPATIENTS;
    }
    const int number = find_name("echo type", type, problem->types, problem->type_count, error);
    if (number != NONE)
        counts[number * GROUP_COUNT + (int)group] += (int)count;
    return number != NONE;
}

static bool read_echoes(const EchoProblem *problem, const Record *options, ListChange *change,
                        Arena *arena, Error *error) {
    if (!record_has(options, "echoes"))
        return true;
    int *counts = NEW(arena, int, problem->type_count *GROUP_COUNT);
    Lines items = {0};
    lines_split(&items, record_text(options, "echoes"), ",;");
    bool read = true;
    for (int at = 0; read && at < items.count; at++)
        read = read_count(problem, items.items[at], counts, arena, error);
    lines_free(&items);
    change->counts = counts;
    return read;
}

static bool find_list(const DatedWeek *week, const char *lab, const char *shift, int *slot,
                      Error *error) {
    *slot = draft_slot(week->problem, lab, shift);
    if (*slot == NONE)
        return FAIL(error,
                    "%s is not open in %s in the week of %s. To add a list, give its minutes; a "
                    "closure must be deleted first.",
                    lab, shift, date_label(week->first).text);
    const Date date = week->first + week->problem->slots[*slot].day;
    return (week->terms->published && date >= week->published_from) ||
           FAIL(error,
                "%s is not published. Edit its draft instead, as with `echoplan assign --week %s`.",
                date_label(date).text, date_iso(week->first).text);
}

static const char *given_or(const Record *options, const char *name, const char *otherwise) {
    return record_has(options, name) ? record_text(options, name) : otherwise;
}

bool propose_change(ProposalWork *work, Error *error) {
    Proposal *proposal = work->proposal;
    const Record *options = proposal->options;
    const Date date = record_int(options, "date");
    if (!asks_for_one_thing(options, error) || !proposal_load(work, date, date, error))
        return false;
    work->data->rota.drafts.count = 0;
    const char *lab = record_text(options, "lab"), *shift = find_shift(work, error);
    if (!shift || (record_has(options, "works_like") && !hire_locum(work, error)))
        return false;
    const char *to_lab = given_or(options, "to_lab", lab),
               *to_shift = given_or(options, "to_shift", shift);
    if (record_has(options, "minutes"))
        set_hours(work, to_lab, to_shift);
    DatedWeek *week = week_open(&work->data->rota, work->data->first, FROM_PUBLISHED, &work->arena);
    ListChange change = {0};
    if (!find_list(week, lab, shift, &change.slot, error) ||
        !find_list(week, to_lab, to_shift, &change.to_slot, error) ||
        !read_person(week->problem, options, &change, &work->arena, error) ||
        !read_echoes(week->problem, options, &change, &work->arena, error) ||
        !change_list(&work->data->timetable, week, &change, &proposal->doubts, &work->arena, error))
        return false;
    const Label list = label_format(
        "%s, %s",
        minute_label(minute_of(week->first, week->problem->slots[change.slot].start)).text, lab);
    report_title(&proposal->report, "Change to %s", list.text);
    proposal->summary = label_format("Changed %s", list.text);
    proposal_amend_week(work, week->first, false);
    proposal_review_week(work, week->first);
    return true;
}
