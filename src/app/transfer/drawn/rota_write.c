#include "app/transfer/drawn/rota.h"

#include "app/catalog.h"
#include "app/rota/dated.h"
#include "base/number.h"
#include "rota/tables.h"
#include "store/rows.h"

static RotaPart part_of(const Record *leave) {
    if (!record_has(leave, "part"))
        return ROTA_ALL_DAY;
    return text_equal(record_text(leave, "part"), "morning") ? ROTA_MORNING : ROTA_AFTERNOON;
}

static Date last_day_of(const Record *leave) {
    return record_int_or(leave, "to", record_int(leave, "from"));
}

/* The rows of leave, with each person's found quickly. */
typedef struct {
    Rows rows;
    Index newest; /* by person */
    int *before;  /* by row: the same person's row before it, or NONE */
    int count;
} LeaveList;

static void index_new_rows(LeaveList *list) {
    while (list->count < list->rows.count) {
        const char *person = record_text(&list->rows.items[list->count], "person");
        const int before = index_get(&list->newest, person);
        index_put(&list->newest, list->rows.arena, person, list->count);
        *APPEND(list->rows.arena, list->before, list->count) = before;
    }
}

static RotaPart part_away(const LeaveList *list, const char *person, Date date) {
    unsigned away = 0;
    for (int at = index_get(&list->newest, person); at != NONE; at = list->before[at]) {
        const Record *row = &list->rows.items[at];
        if (record_int(row, "from") <= date && date <= last_day_of(row))
            away |= part_of(row);
    }
    return (RotaPart)away;
}

static Record *add_day(LeaveList *list, const char *person, Date date, RotaPart part) {
    Record *row = rows_add(&list->rows);
    record_set(row, "person", person);
    record_set_number(row, "from", date);
    if (part != ROTA_ALL_DAY)
        record_set(row, "part", part == ROTA_MORNING ? "morning" : "afternoon");
    index_new_rows(list);
    return row;
}

/* Only one row can begin on a day, so the other half of that day makes it whole. */
static void complete_first_day(LeaveList *list, int position) {
    const Record old = record_copy(list->rows.arena, &list->rows.items[position]);
    const Date date = record_int(&old, "from");
    record_set(&list->rows.items[position], "part", "");
    record_set(&list->rows.items[position], "to", "");
    if (last_day_of(&old) > date)
        record_set(add_day(list, record_text(&old, "person"), date + 1, part_of(&old)), "to",
                   record_text(&old, "to"));
}

static void add_leave(LeaveList *list, const RotaEntry *entry) {
    if ((part_away(list, entry->person, entry->date) & entry->part) == entry->part)
        return;
    const int newest = index_get(&list->newest, entry->person);
    for (int at = newest; at != NONE; at = list->before[at]) {
        if (record_int(&list->rows.items[at], "from") == entry->date) {
            complete_first_day(list, at);
            return;
        }
    }
    Record *spell = newest == NONE ? NULL : &list->rows.items[newest];
    if (spell && spell->id == 0 && last_day_of(spell) == entry->date - 1 &&
        part_of(spell) == ROTA_ALL_DAY && entry->part == ROTA_ALL_DAY)
        record_set_number(spell, "to", entry->date);
    else
        add_day(list, entry->person, entry->date, entry->part);
}

static bool write_leave(Store *store, const DrawnRota *rota, LeaveList *list, Error *error) {
    if (!rows_load(store, &list->rows, NO_DATE, error))
        return false;
    index_new_rows(list);
    for (int at = 0; at < rota->count; at++) {
        RotaEntry entry = rota->items[at];
        const RotaEntry *next = at + 1 < rota->count ? &rota->items[at + 1] : NULL;
        if (next && !next->lab && next->date == entry.date && next->person == entry.person)
            entry.part |= next->part;
        if (!entry.lab)
            add_leave(list, &entry);
    }
    return rows_merge(store, &list->rows, NO_DATE, error);
}

/* The rota's work, as leads of lab-shifts. */
typedef struct {
    Import *import;
    DatedLead *leads;
    int count;
    Index taken; /* from a lab-shift, or a person's shift, to its lead */
    int past;    /* entries whose shifts have begun */
} RotaWork;

static void leave_out(const RotaWork *work, const RotaEntry *entry, const char *cause) {
    import_warn(work->import, "%s:%d: %s in %s on %s was left out: %s.", entry->source, entry->line,
                entry->person, entry->lab, date_label(entry->date).text, cause);
}

static void add_lead(RotaWork *work, const RotaEntry *entry, const char *shift) {
    Arena *arena = &work->import->run_arena;
    const char *const keys[] = {
        arena_format(arena, "lab|%d|%s|%s", entry->date, shift, entry->lab),
        arena_format(arena, "person|%d|%s|%s", entry->date, shift, entry->person)};
    for (int at = 0; at < COUNT(keys); at++) {
        const int earlier = index_get(&work->taken, keys[at]);
        if (earlier != NONE && work->leads) {
            leave_out(work, entry,
                      label_format("%s leads %s then", work->leads[earlier].person,
                                   work->leads[earlier].lab)
                          .text);
            return;
        }
    }
    for (int at = 0; at < COUNT(keys); at++)
        index_put(&work->taken, arena, keys[at], work->count);
    *APPEND(arena, work->leads, work->count) =
        (DatedLead){entry->date, arena_copy(arena, shift), entry->lab, entry->person};
}

static bool is_meant(const RotaEntry *entry, const EchoProblem *problem, const EchoSlot *slot,
                     ShiftTime time) {
    return time.date == entry->date && text_equal(problem->labs[slot->lab].name, entry->lab) &&
           (entry->part & (time.start < MINUTES_PER_DAY / 2 ? ROTA_MORNING : ROTA_AFTERNOON));
}

static bool is_daytime(ShiftTime time) {
    enum { DAWN = 6 * 60, EVENING = 17 * 60 };
    return time.start >= DAWN && time.start < EVENING;
}

/* A day in a lab is its daytime shifts, or if it has none its others. */
static void add_entry(RotaWork *work, const RotaData *data, const DatedWeek *week,
                      const RotaEntry *entry) {
    const EchoProblem *problem = week->problem;
    bool is_open = false, has_daytime = false;
    for (int at = 0; at < problem->slot_count; at++) {
        const EchoSlot *slot = &problem->slots[at];
        const ShiftTime time = calendar_time_of(problem, week->first, slot);
        is_open |= is_meant(entry, problem, slot, time);
        has_daytime |= is_meant(entry, problem, slot, time) && is_daytime(time);
    }
    if (!is_open)
        leave_out(work, entry, "the lab is not open then. Add it to extra_hours first");
    for (int at = 0; at < problem->slot_count; at++) {
        const EchoSlot *slot = &problem->slots[at];
        const ShiftTime time = calendar_time_of(problem, week->first, slot);
        if (!is_meant(entry, problem, slot, time) || is_daytime(time) != has_daytime)
            continue;
        const char *absence = calendar_absence(&data->timetable.calendar, entry->person, time);
        if (minute_of(time.date, time.start) < data->timetable.rules.now)
            work->past++;
        else if (absence)
            leave_out(work, entry, label_format("%s %s", entry->person, absence).text);
        else
            add_lead(work, entry, problem->shifts[slot->shift].name);
    }
}

static bool write_work(const App *app, Import *import, const DrawnRota *rota, Error *error) {
    enum { LONGEST_ROTA = 2 * 365 };
    const RotaEntry *end = rota->items + rota->count;
    RotaWork work = {import};
    Date from = INT_MAX, to = NO_DATE;
    for (const RotaEntry *entry = rota->items; entry < end; entry++) {
        work.past += entry->lab && entry->date < app_now(app).date;
        if (entry->lab && entry->date >= app_now(app).date) {
            from = int_min(from, entry->date);
            to = int_max(to, entry->date);
        }
    }
    if (to != NO_DATE && to - from > LONGEST_ROTA)
        return FAIL(error,
                    "Nothing was imported: the rota's work runs from %s to %s, which is over the "
                    "limit of two years. Split it.",
                    date_iso(from).text, date_iso(to).text);
    RotaData *data = to == NO_DATE ? NULL : rota_load(app, from, to, false, error);
    if (to != NO_DATE && !data)
        return false;
    for (Date first = data ? data->first : INT_MAX; first <= to; first += DAYS_PER_WEEK) {
        const DatedWeek *week = week_open(&data->rota, first, FROM_DRAFT, &data->arena);
        for (const RotaEntry *entry = rota->items; entry < end; entry++)
            if (entry->lab && entry->date >= int_max(from, first) &&
                entry->date < first + DAYS_PER_WEEK)
                add_entry(&work, data, week, entry);
    }
    rota_release(data);
    if (work.past > 0)
        import_warn(import, "%s: work that has already begun or passed was left out.",
                    rota->items->source);
    if (work.count > 0)
        lines_add(
            &import->outcome,
            "Pinned %s in the drafts of their weeks. Staff see them once those are published.",
            label_count(work.count, "lab-shift", "lab-shifts").text);
    return week_pin_leads(app, work.leads, work.count, error) ||
           FAIL(error, "Nothing was imported: the rota cannot be worked. %s", error->message);
}

bool drawn_rota_write(const App *app, Import *import, const DrawnRota *rota, Index *written,
                      Error *error) {
    if (rota->count == 0)
        return true;
    LeaveList leave = {rows_new(&import->run_arena, &leave_table)};
    for (const Table *const *table = catalog_tables(); *table; table++)
        if ((*table)->internal || *table == &leave_table)
            index_put(written, &import->run_arena, (*table)->name, 0);
    return write_leave(app->store, rota, &leave, error) && write_work(app, import, rota, error);
}
