#include "app/rota/leave.h"

#include "app/catalog.h"
#include "base/number.h"
#include "rota/tables.h"
#include "store/history.h"
#include "store/rows.h"
#include "store/timetables.h"
#include "store/weeks.h"

static bool add_names(const App *app, const char *table, LeaveBoard *board, Index *known,
                      Error *error) {
    Rows rows = rows_new(&board->arena, catalog_table(table));
    if (!rows_load(app->store, &rows, NO_DATE, error))
        return false;
    const char **names = rows_names(&rows, &board->arena);
    for (int at = 0; at < rows.count; at++) {
        if (index_get(known, names[at]) == NONE)
            lines_add(&board->people, "%s", names[at]);
        index_put(known, &board->arena, names[at], at);
    }
    return true;
}

bool leave_board_load(const App *app, Date from, LeaveBoard *board, Error *error) {
    Index known = {0};
    return week_start_load(app->store, from, &board->first, error) &&
           add_names(app, "specialists", board, &known, error) &&
           add_names(app, "physicians", board, &known, error) &&
           calendar_load(app->store, board->first, &board->arena, &board->calendar, error);
}

void leave_board_free(LeaveBoard *board) {
    lines_free(&board->people);
    arena_free(&board->arena);
    *board = (LeaveBoard){0};
}

static unsigned halves_of(LeavePart part) {
    static const unsigned halves[] = {
        [WHOLE_DAYS] = AWAY_ALL_DAY, [MORNINGS] = AWAY_MORNING, [AFTERNOONS] = AWAY_AFTERNOON};
    return halves[part];
}

unsigned leave_on(const RotaCalendar *calendar, const char *person, Date date) {
    unsigned halves = 0;
    for (const Leave *leave = calendar->leave; leave < calendar->leave + calendar->leave_count;
         leave++)
        if (leave->from <= date && date <= leave->to && text_equal(leave->person, person))
            halves |= halves_of(leave->part);
    return halves;
}

Label leave_label(const Leave *leave) {
    static const char *const parts[] = {
        [WHOLE_DAYS] = "", [MORNINGS] = ", morning", [AFTERNOONS] = ", afternoon"};
    if (leave->from == leave->to)
        return label_format("%s, %s%s", leave->person, date_label(leave->from).text,
                            parts[leave->part]);
    return label_format("%s, %s to %s%s%s", leave->person, date_label(leave->from).text,
                        date_label(leave->to).text, parts[leave->part],
                        leave->part == WHOLE_DAYS ? "" : "s");
}

static Leave leave_of_row(const Record *row) {
    const Date from = record_int(row, "from");
    return (Leave){record_text(row, "person"), from, record_int_or(row, "to", from),
                   (LeavePart)(record_int(row, "part") + 1)};
}

/* The person's rows that overlap the days, or each other, and the days that they all span. */
typedef struct {
    Rows rows;
    bool *is_taken; /* by row */
    RotaCalendar spells;
    Date from, to;
} Overlap;

static void find_overlap(Overlap *overlap, const char *person, Arena *arena) {
    overlap->is_taken = NEW(arena, bool, overlap->rows.count);
    for (int at = 0; at < overlap->rows.count; at++) {
        const Leave spell = leave_of_row(&overlap->rows.items[at]);
        if (overlap->is_taken[at] || !text_equal(spell.person, person) ||
            spell.to < overlap->from || spell.from > overlap->to)
            continue;
        overlap->is_taken[at] = true;
        *APPEND(arena, overlap->spells.leave, overlap->spells.leave_count) = spell;
        overlap->from = int_min(overlap->from, spell.from);
        overlap->to = int_max(overlap->to, spell.to);
        at = -1; /* the wider span may reach earlier rows */
    }
}

static unsigned halves_after(const Overlap *overlap, const Leave *marked, bool away, Date date) {
    const unsigned before = leave_on(&overlap->spells, marked->person, date);
    if (date < marked->from || date > marked->to)
        return before;
    return away ? before | halves_of(marked->part) : before & ~halves_of(marked->part);
}

static void add_row(Rows *rows, const char *person, Date from, Date to, unsigned halves) {
    Record *row = rows_add(rows);
    record_set(row, "person", person);
    record_set_number(row, "from", from);
    if (to > from)
        record_set_number(row, "to", to);
    if (halves != AWAY_ALL_DAY)
        record_set(row, "part", halves == AWAY_MORNING ? "morning" : "afternoon");
}

static bool rewrite(const App *app, const Leave *marked, bool away, Arena *arena, Error *error) {
    Overlap overlap = {rows_new(arena, &leave_table), .from = marked->from, .to = marked->to};
    if (!rows_load(app->store, &overlap.rows, NO_DATE, error))
        return false;
    find_overlap(&overlap, marked->person, arena);
    Rows after = rows_new(arena, &leave_table);
    for (int at = 0; at < overlap.rows.count; at++)
        if (!overlap.is_taken[at])
            rows_add_copy(&after, &overlap.rows.items[at]);
    for (Date from = overlap.from, to = from; from <= overlap.to; from = ++to) {
        const unsigned halves = halves_after(&overlap, marked, away, from);
        while (to < overlap.to && halves_after(&overlap, marked, away, to + 1) == halves)
            to++;
        if (halves)
            add_row(&after, marked->person, from, to, halves);
    }
    return rows_replace(app->store, &after, NO_DATE, error);
}

static bool mark(const App *app, const Leave *leave, bool away, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    Arena scratch = {0};
    const bool done = rewrite(app, leave, away, &scratch, error);
    arena_free(&scratch);
    return action_end(app->store, done, error, "%s leave: %s", away ? "Entered" : "Removed",
                      leave_label(leave).text);
}

bool leave_add(const App *app, const Leave *leave, Error *error) {
    return mark(app, leave, true, error);
}

bool leave_remove(const App *app, const Leave *leave, Error *error) {
    return mark(app, leave, false, error);
}
