#include "app/transfer/drawn/rota.h"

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

bool drawn_rota_write(const App *app, Import *import, const DrawnRota *rota, Index *written,
                      Error *error) {
    if (rota->count == 0)
        return true;
    LeaveList leave = {rows_new(&import->run_arena, &leave_table)};
    index_put(written, &import->run_arena, leave_table.name, 0);
    for (int at = 0; at < rota->count; at++)
        if (rota->items[at].lab)
            import_warn(import, "%s:%d: work in %s was not placed.", rota->items[at].source,
                        rota->items[at].line, rota->items[at].lab);
    return write_leave(app->store, rota, &leave, error);
}
