#include "app/transfer/mapping/recognise.h"

#include "app/catalog.h"
#include "app/transfer/drawn/rota.h"
#include "app/transfer/import_layout.h"
#include "base/number.h"

/* One header alone, such as "Name", could be any table's. */
enum { LEAST_MATCHES = 2 };

/* Two more matches outweigh a missing column, which a mapping can supply. */
static int score(const TableFit *fit) {
    return 4 * fit->matched + 6 * fit->complete + fit->whole;
}

static int compare_fits(const void *first, const void *second) {
    const TableFit *a = first, *b = second;
    const int order = COMPARE(score(b), score(a));
    return order ? order : strcmp(a->table->name, b->table->name);
}

static TableFit fit_of(GivenSheet *given, const Table *table) {
    Arena scratch = {0};
    const SheetLayout layout = layout_find(given, table, &scratch);
    const TableFit fit = {table, layout.matched, layout_is_complete(&layout),
                          layout.matched >= fields_count(table->fields)};
    arena_free(&scratch);
    return fit;
}

TableFit *recognise_rank(GivenSheet *given, Arena *arena) {
    TableFit *fits = NULL;
    int count = 0;
    for (const Table *const *table = catalog_tables(); *table; table++)
        if (!(*table)->internal)
            *APPEND(arena, fits, count) = fit_of(given, *table);
    SORT(fits, count, compare_fits);
    APPEND(arena, fits, count)->table = NULL;
    return fits;
}

static bool is_headed_by_name(GivenSheet *given, const Table *table, Arena *arena) {
    const SheetLayout layout = layout_find(given, table, arena);
    const int key = table_name_field(table), column = layout.column_of[key];
    return column != NONE && layout.header->count == 1 &&
           parse_same_heading(sheet_text(layout.header, column), table->fields[key].name);
}

/* NULL unless one table fits better than all others. */
static const Table *clear_winner(GivenSheet *given, const TableFit *fits, Arena *arena) {
    const bool tied = score(&fits[1]) == score(&fits[0]);
    if (!fits[0].table || !fits[0].complete || tied)
        return NULL;
    return fits[0].matched >= LEAST_MATCHES || is_headed_by_name(given, fits[0].table, arena)
               ? fits[0].table
               : NULL;
}

static bool came_with_a_named_table(const Import *import, const GivenSheet *given) {
    for (int at = 0; at < import->sheet_count; at++)
        if (import->sheets[at].file == given->file && !import->sheets[at].unnamed)
            return true;
    return false;
}

static bool came_with_a_table(const Import *import, const GivenSheet *given) {
    for (const GivenSheet *other = import->sheets; other < import->sheets + import->sheet_count;
         other++)
        if (other->file == given->file && (other->table || other->is_rota))
            return true;
    return false;
}

/* A folder or a workbook may hold other things too, but a misspelt table must not pass for one. */
static void report_stranger(Import *import, GivenSheet *given) {
    const char *source = given->sheet.source;
    Error error;
    catalog_find_table(given->sheet.name, &error);
    const TableFit *fits = recognise_rank(given, &import->run_arena);
    const char *likely =
        fits[0].table && fits[0].matched >= LEAST_MATCHES ? fits[0].table->name : NULL;
    if (strstr(error.message, "did you mean")) {
        import_problem(import, "%s: a file or sheet is named after its table, and %s", source,
                       error.message);
    } else if (came_with_a_table(import, given)) {
        import_warn(
            import, "%s: is not named after a table, and was ignored.%s", source,
            likely
                ? label_format(" If it holds %s, import it with --table %s.", likely, likely).text
                : "");
        return;
    } else if (likely && fits[0].complete && fits[1].table) {
        import_problem(import, "%s: its headers fit both %s and %s. Choose with --table.", source,
                       likely, fits[1].table->name);
    } else {
        import_problem(import,
                       "%s: neither its name nor its headers say which table it holds. Add --table "
                       "%s, and for headers that are not ours --map 'ITS HEADER=column'.",
                       source, likely ? label_format("%s if that is it", likely).text : "NAME");
    }
    given->misfit = true;
}

/* With --table, the sheet of a workbook that fits it best. Two that fit alike are both given the
 * table, and reported when it is read. */
static void choose_sheet(Import *import, int file) {
    const Table *table = import->settings.table;
    int *scores = NEW(&import->run_arena, int, import->sheet_count), best = 0;
    for (int at = 0; at < import->sheet_count; at++) {
        GivenSheet *given = &import->sheets[at];
        if (given->file != file)
            continue;
        const TableFit fit = fit_of(given, table);
        const bool fits = fit.complete || (drawn_rota_may_hold(table) &&
                                           drawn_rota_fits(&given->sheet, import->settings.day));
        scores[at] = 1 + (fits ? SHEET_COLUMN_LIMIT + !given->sheet.hidden : fit.matched);
        best = int_max(best, scores[at]);
    }
    bool taken = false;
    for (int at = 0; at < import->sheet_count; at++) {
        if (import->sheets[at].file != file)
            continue;
        const bool chosen = scores[at] == best && (!taken || best > SHEET_COLUMN_LIMIT);
        import->sheets[at].table = chosen ? table : NULL;
        if (!chosen && scores[at] > SHEET_COLUMN_LIMIT)
            import_warn(import, "%s: is hidden, and was ignored.", import->sheets[at].sheet.source);
        taken |= chosen;
    }
}

static const Table *table_for_calendars(void) {
    const Table *const *table = catalog_tables();
    while (*table && !dialect_of(*table)->takes_calendars)
        table++;
    return *table;
}

static void recognise(Import *import, GivenSheet *given) {
    const Sheet *sheet = &given->sheet;
    if (!given->table && sheet->is_calendar)
        given->table = table_for_calendars();
    const bool is_open = !given->table && !import->settings.table && !sheet->hidden &&
                         !came_with_a_named_table(import, given);
    if (is_open)
        given->table =
            clear_winner(given, recognise_rank(given, &import->run_arena), &import->run_arena);
    const bool may_be_rota =
        given->table ? drawn_rota_may_hold(given->table) && !fit_of(given, given->table).complete
                     : is_open;
    given->is_rota = may_be_rota && drawn_rota_fits(sheet, import->settings.day);
}

void recognise_sheets(Import *import) {
    for (int at = 0; at < import->sheet_count; at++) {
        GivenSheet *given = &import->sheets[at];
        const bool opens_file = at == 0 || given->file != given[-1].file;
        if (import->settings.table && opens_file && !came_with_a_named_table(import, given))
            choose_sheet(import, given->file);
        given->misfit = given->undecided = given->has_ambiguous_date = given->is_rota = false;
        if (!given->unreadable)
            recognise(import, given);
        /* A guess must not cost a stored row, and a calendar speaks only of its own dates. */
        const bool guessed = given->unnamed && !import->settings.table;
        given->merge = import->settings.merge || guessed || given->sheet.is_calendar;
    }
    for (int at = 0; !import->settings.table && at < import->sheet_count; at++) {
        GivenSheet *given = &import->sheets[at];
        if (given->is_rota || given->unreadable || !given->unnamed)
            continue;
        if (!given->table)
            report_stranger(import, given);
        else if (!import->settings.merge && !given->sheet.is_calendar)
            lines_add(
                &import->outcome,
                "%s was read as %s, and only adds and updates. With --table %s it replaces them.",
                given->sheet.source, given->table->name, given->table->name);
    }
}
