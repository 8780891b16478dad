#include "app/transfer/drawn/roster.h"

#include "app/catalog.h"
#include "app/transfer/import_layout.h"
#include "data/spelling.h"
#include "store/rows.h"

#define CLOSED "closed"
#define UNSTAFFED "unstaffed"

static Cell *cell_of(const Sheet *sheet, const Index *labs, const Index *shifts,
                     const Record *row) {
    return &sheet->rows[1 + index_get(labs, record_text(row, "lab"))]
                .cells[1 + index_get(shifts, record_text(row, "shift"))];
}

bool drawn_roster_write(Store *store, Arena *arena, Sheet *sheet, Error *error) {
    Rows labs = rows_new(arena, catalog_table("labs")),
         shifts = rows_new(arena, catalog_table("shifts")),
         hours = rows_new(arena, catalog_table("lab_hours")),
         roster = rows_new(arena, catalog_table("roster"));
    if (!rows_load(store, &labs, NO_DATE, error) || !rows_load(store, &shifts, NO_DATE, error) ||
        !rows_load(store, &hours, NO_DATE, error) || !rows_load(store, &roster, NO_DATE, error))
        return false;
    *sheet = (Sheet){roster.table->drawn_as};
    for (int lab = NONE; lab < labs.count; lab++) {
        Cell *cells = sheet_add_row(sheet, arena, lab + 2, 1 + shifts.count)->cells;
        cells[0].text = lab == NONE ? "lab" : record_text(&labs.items[lab], "lab");
        for (int shift = 0; shift < shifts.count; shift++)
            cells[1 + shift].text =
                lab == NONE ? record_text(&shifts.items[shift], "shift") : CLOSED;
    }
    const Index lab_index = rows_index(&labs, arena), shift_index = rows_index(&shifts, arena);
    for (int at = 0; at < hours.count; at++)
        cell_of(sheet, &lab_index, &shift_index, &hours.items[at])->text = "";
    for (int at = 0; at < roster.count; at++) {
        const Record *row = &roster.items[at];
        cell_of(sheet, &lab_index, &shift_index, row)->text =
            arena_format(arena, "%s%s",
                         record_has(row, "specialist") ? record_text(row, "specialist") : UNSTAFFED,
                         record_flag(row, "pinned") ? "*" : "");
    }
    return true;
}

typedef struct {
    Import *import;
    Names *names;
    const Sheet *sheet;
    Rows *rows;
    const SheetRow *header;
    const char **shift_of; /* by column; NULL where the header names none */
    int first_shift_column, lab_column;
    Index labs_seen;
} Drawing;

static const Field *field_named(const Drawing *drawing, const char *name) {
    return &drawing->rows->table->fields[fields_find(drawing->rows->table->fields, name)];
}

/* The name as it is stored, or NULL. */
static const char *find_name(const Drawing *drawing, const char *field, const char *typed) {
    return names_find(drawing->names, field_named(drawing, field), typed);
}

/* "Monday AM" will do for a shift called "Mon AM". */
static const char *find_shift(Drawing *drawing, const char *heading) {
    const size_t word = strcspn(heading, " \r\n");
    const int day = spelling_weekday(heading, word);
    const char *rest = heading + word + strspn(heading + word, " \r\n");
    const char *shift = *heading ? find_name(drawing, "shift", heading) : NULL;
    return shift || day == NONE
               ? shift
               : find_name(drawing, "shift",
                           label_format("%s %.100s", weekday_names[day], rest).text);
}

/* A header may take two rows, with each day above its parts. Returns the number of shifts. */
static int read_header(Drawing *drawing, const SheetRow *header) {
    const char *above = "";
    int count = 0;
    drawing->header = header;
    drawing->shift_of = NEW(drawing->rows->arena, const char *, header->count);
    for (int column = 0; column < header->count; column++) {
        const char *heading = header->cells[column].text;
        if (header > drawing->sheet->rows && *sheet_text(header - 1, column))
            above = sheet_text(header - 1, column);
        const char *shift = find_shift(drawing, heading);
        if (!shift && *above && *heading)
            shift = find_shift(drawing, label_format("%.100s %.100s", above, heading).text);
        drawing->shift_of[column] = shift;
        if (shift && count++ == 0)
            drawing->first_shift_column = column;
    }
    return count;
}

/* Of the columns left of the shifts, the one that names the most labs. */
static int find_lab_column(const Drawing *drawing) {
    const SheetRow *end = drawing->sheet->rows + drawing->sheet->row_count;
    int best = drawing->first_shift_column - 1;
    for (int column = 0, most = 0; column < drawing->first_shift_column; column++) {
        int count = 0;
        for (int below = 1; below <= HEADER_SEARCH_ROWS && drawing->header + below < end; below++)
            count += find_name(drawing, "lab", sheet_text(drawing->header + below, column)) != NULL;
        if (count > most) {
            most = count;
            best = column;
        }
    }
    return best;
}

static bool find_header(Drawing *drawing) {
    const Sheet *sheet = drawing->sheet;
    const SheetRow *best = NULL;
    for (int at = 0, most = 0; at < sheet->row_count && at < HEADER_SEARCH_ROWS; at++) {
        const int count = read_header(drawing, &sheet->rows[at]);
        if (count > most && drawing->first_shift_column > 0) {
            most = count;
            best = &sheet->rows[at];
        }
    }
    if (!best)
        return false;
    read_header(drawing, best);
    drawing->lab_column = find_lab_column(drawing);
    return true;
}

static void report_unknown(const Drawing *drawing, const SheetRow *line, int column,
                           const char *field) {
    Parsed parsed;
    Error error;
    names_read(drawing->names, field_named(drawing, field), sheet_text(line, column), NO_DATE,
               drawing->rows->arena, &parsed, &error);
    import_problem(drawing->import, "%s:%d: column %d (%s): %s", drawing->sheet->source, line->line,
                   column + 1, field, error.message);
}

static bool check_header(Drawing *drawing) {
    const SheetRow *header = drawing->header;
    const int problems_before = drawing->import->problems.count;
    static const Field extras = {.aliases = "hospital|site|note|notes|remarks|comments|total"};
    Index seen = {0};
    for (int column = drawing->lab_column + 1; column < header->count; column++) {
        const char *shift = drawing->shift_of[column], *heading = header->cells[column].text;
        if (shift && index_get(&seen, shift) != NONE) {
            import_problem(drawing->import, "%s:%d: the column \"%s\" appears twice. Remove one.",
                           drawing->sheet->source, header->line, shift);
        } else if (shift) {
            index_put(&seen, drawing->rows->arena, shift, column);
        } else if (field_has_alias(&extras, heading)) {
            import_warn(drawing->import, "%s:%d: the column \"%.60s\" is no shift and was ignored.",
                        drawing->sheet->source, header->line, heading);
        } else if (*text_trim(drawing->rows->arena, heading)) {
            report_unknown(drawing, header, column, "shift");
        }
    }
    return drawing->import->problems.count == problems_before;
}

/* A specialist's name goes before any other meaning. `name` stays NULL for a closed lab. */
static bool read_entry(Drawing *drawing, const char *typed, const char **name, bool *pinned) {
    static const Field nobody = {.aliases = UNSTAFFED "|nobody|none|-|\u2013|\u2014"};
    char *entry = text_trim(drawing->rows->arena, typed);
    const size_t length = strlen(entry);
    *name = find_name(drawing, "specialist", entry);
    *pinned = !*name && length > 0 && entry[length - 1] == '*';
    if (*pinned) {
        entry[length - 1] = '\0';
        *name = find_name(drawing, "specialist", entry);
    }
    if (!*name && field_has_alias(&nobody, entry))
        *name = "";
    return *name || text_alike(entry, CLOSED);
}

static void read_cell(Drawing *drawing, const SheetRow *line, int column, const char *lab) {
    const char *shift = column < drawing->header->count ? drawing->shift_of[column] : NULL, *name;
    bool pinned;
    if (!shift && !*sheet_text(drawing->header, column)) {
        import_warn(drawing->import, "%s:%d: column %d has no shift above it and was ignored.",
                    drawing->sheet->source, line->line, column + 1);
    } else if (shift && !read_entry(drawing, line->cells[column].text, &name, &pinned)) {
        report_unknown(drawing, line, column, "specialist");
    } else if (shift && name) {
        Record *row = rows_add(drawing->rows);
        record_set(row, "shift", shift);
        record_set(row, "lab", lab);
        record_set(row, "specialist", name);
        record_set_number(row, "pinned", pinned);
    }
}

static void read_line(Drawing *drawing, const SheetRow *line) {
    const char *typed = sheet_text(line, drawing->lab_column),
               *lab = find_name(drawing, "lab", typed);
    bool heading = !lab; /* a line with one text, such as a hospital's name above its labs */
    for (int column = drawing->first_shift_column; heading && column < line->count; column++)
        heading = !*line->cells[column].text || text_equal(line->cells[column].text, typed);
    if (heading) {
        import_warn(drawing->import, "%s:%d: names no lab and no specialist, and was ignored.",
                    drawing->sheet->source, line->line);
        return;
    }
    const int earlier = lab ? index_get(&drawing->labs_seen, lab) : NONE;
    if (earlier != NONE)
        import_problem(drawing->import,
                       "%s:%d: %s is already on line %d. Keep one of the two rows.",
                       drawing->sheet->source, line->line, lab, earlier);
    if (!lab) {
        report_unknown(drawing, line, drawing->lab_column, "lab");
        return;
    }
    index_put(&drawing->labs_seen, drawing->rows->arena, lab, line->line);
    for (int column = drawing->lab_column + 1; column < line->count; column++)
        if (*line->cells[column].text)
            read_cell(drawing, line, column, lab);
}

bool drawn_roster_fits(Names *names, const Sheet *sheet, Rows *rows) {
    return find_header(&(Drawing){.names = names, .sheet = sheet, .rows = rows});
}

void drawn_roster_read(Import *import, Names *names, const Sheet *sheet, Rows *rows) {
    Drawing drawing = {import, names, sheet, rows};
    const bool found = find_header(&drawing),
               blank = sheet->row_count == 1 && sheet->rows[0].count == 1; /* as with no shifts */
    if (!found && !blank)
        import_problem(import,
                       "%s: no row names any shift. A timetable has the labs down its first column "
                       "and the names of the shifts across its top.",
                       sheet->source);
    if (!found || !check_header(&drawing))
        return;
    for (const SheetRow *line = drawing.header + 1;
         line < sheet->rows + sheet->row_count && import->problems.count < PROBLEM_LIMIT; line++)
        read_line(&drawing, line);
}
