#include "app/transfer/drawn/rota.h"

#include "app/catalog.h"
#include "app/transfer/mapping/rules.h"
#include "app/transfer/mapping/skips.h"
#include "app/transfer/mapping/words.h"
#include "rota/tables.h"

#define LEAVE_CODES                                                                                \
    "leave|al|a/l|annual leave|holiday|hol|vacation|pto|sl|s/l|study leave|study|sick|sick leave|" \
    "ml|m/l|mat leave|maternity leave|parental leave|toil"
#define OFF_CODES "off|day off|do|d/o|nwd|rest|bh|b/h|ph|x|\u2013|\u2014"

/* What a synonym can make of a code. */
static const char *const meanings[] = {"leave", "off", NULL};

typedef struct {
    Import *import;
    Names *names;
    GivenSheet *given;
    RotaGrid grid;
    const Field *person, *lab;
    PersonMatcher people;
    int name_column;
    DrawnRota *rota;
} RotaReader;

bool drawn_rota_may_hold(const Table *table) {
    return table == &leave_table || table->drawn_as;
}

bool drawn_rota_fits(const Sheet *sheet, Date today) {
    Arena scratch = {0};
    RotaGrid grid;
    const bool fits =
        !sheet->is_calendar && rota_grid_find(sheet, today, DATES_UNKNOWN, &scratch, &grid);
    arena_free(&scratch);
    return fits;
}

SheetLayout drawn_rota_layout(GivenSheet *given, Date today, Arena *arena) {
    static const Field no_fields[] = {{0}};
    RotaGrid grid;
    rota_grid_find(&given->sheet, today, DATES_UNKNOWN, arena, &grid);
    return (SheetLayout){given,       &given->sheet, &leave_table, no_fields,
                         grid.header, grid.first,    grid.end,     .forename_column = NONE};
}

static const char *find_person(const RotaReader *reader, const char *typed) {
    bool sure;
    const char *name = names_find(reader->names, reader->person, typed);
    return name ? name : names_find_person(reader->names, reader->person, typed, &sure);
}

/* Of the columns left of the dates, the one that names the most people. */
static int find_name_column(const RotaReader *reader) {
    const RotaGrid *grid = &reader->grid;
    int best = 0;
    for (int column = 0, most = 0; column < grid->first_date_column; column++) {
        int count = 0;
        for (const SheetRow *row = grid->first;
             row < grid->end && row - grid->first < HEADER_SEARCH_ROWS; row++)
            count += find_person(reader, sheet_text(row, column)) != NULL;
        if (count > most) {
            most = count;
            best = column;
        }
    }
    return best;
}

static void report_unknown(const RotaReader *reader, const Field *field, const char *header,
                           const char *word) {
    static const Field entry = {
        "entry",
        .help = "A lab is work there, leave keeps the person out, and off changes nothing."};
    UnknownWord *unknown = words_note(reader->import, reader->given, header, word);
    if (!unknown || unknown->field)
        return;
    Lines choices = {0};
    Error ignored;
    for (const char *const *meaning = meanings; field == reader->lab && *meaning; meaning++)
        lines_add(&choices, "%s", *meaning);
    names_list(reader->names, field, NO_DATE, &choices, &ignored);
    words_offer(reader->import, unknown, field == reader->lab ? &entry : field, &choices);
    lines_free(&choices);
}

/* Adds the entry that the text stands for, if it is known. A lab's name goes before a code. */
static bool read_word(RotaReader *reader, const char *text, RotaEntry entry) {
    Arena *arena = &reader->import->run_arena;
    text = text_trim(arena, text);
    const char *lab = names_find(reader->names, reader->lab, text),
               *meaning =
                   lab ? NULL : names_translate(reader->names, leave_table.name, text, meanings);
    const bool is_leave = meaning ? meaning == meanings[0] : parse_heading_among(text, LEAVE_CODES);
    entry.lab = lab ? arena_copy(arena, lab) : NULL;
    if ((lab || is_leave) && entry.part)
        *APPEND(arena, reader->rota->items, reader->rota->count) = entry;
    return lab || is_leave || meaning || parse_heading_among(text, OFF_CODES "|-");
}

/* "AL", "AL pm" or "AM North 1". Returns the word that is unknown, or NULL. */
static const char *read_half(RotaReader *reader, const char *text, RotaEntry entry) {
    if (read_word(reader, text, entry))
        return NULL;
    Arena *arena = &reader->import->run_arena;
    text = text_trim(arena, text);
    const char *first_space = strchr(text, ' '), *last_space = strrchr(text, ' ');
    if (!first_space)
        return text;
    const RotaPart before =
                       rota_part_named(arena_copy_part(arena, text, (size_t)(first_space - text))),
                   after = rota_part_named(last_space + 1);
    if (!before && !after)
        return text;
    entry.part = after ? after : before;
    const char *word =
        after ? arena_copy_part(arena, text, (size_t)(last_space - text)) : first_space + 1;
    return read_word(reader, word, entry) ? NULL : word;
}

/* Also "North 1 / AL", for the morning and the afternoon. */
static const char *read_cell(RotaReader *reader, const char *cell, RotaEntry entry) {
    Arena *arena = &reader->import->run_arena;
    const char *text = arena_copy(arena, sheet_one_line(cell).text),
               *unknown = read_half(reader, text, entry);
    if (!unknown || entry.part != ROTA_ALL_DAY)
        return unknown;
    RotaEntry morning = entry, afternoon = entry;
    morning.part = ROTA_MORNING;
    afternoon.part = ROTA_AFTERNOON;
    const int count_before = reader->rota->count;
    for (const char *slash = strchr(text, '/'); slash; slash = strchr(slash + 1, '/')) {
        const char *first = read_half(reader, arena_copy_part(arena, text, (size_t)(slash - text)),
                                      morning),
                   *second = read_half(reader, slash + 1, afternoon);
        if (!first && !second)
            return NULL;
        if (!first || !second)
            unknown = first ? first : second;
        reader->rota->count = count_before;
    }
    return unknown;
}

/* A line without entries, with one text all along it, with weekdays, or with counts of those at
 * work. */
static bool is_nobodys(const RotaReader *reader, const SheetRow *line) {
    for (int column = reader->grid.first_date_column; column < line->count; column++) {
        const char *text = line->cells[column].text;
        if (reader->grid.columns[column].date != NO_DATE && text[strspn(text, "0123456789.,")] &&
            spelling_weekday(text, strlen(text)) == NONE && !text_equal(text, line->cells[0].text))
            return false;
    }
    return true;
}

static const char *read_person(RotaReader *reader, const SheetRow *line) {
    const char *typed = sheet_text(line, reader->name_column),
               *source = reader->given->sheet.source;
    Parsed parsed;
    Error error;
    Arena *arena = &reader->import->run_arena;
    if (names_read(reader->names, reader->person, typed, NO_DATE, arena, &parsed, &error))
        return parsed.text;
    if (is_nobodys(reader, line)) {
        import_warn(reader->import, "%s:%d: names none of our people and no work, and was ignored.",
                    source, line->line);
        return NULL;
    }
    const char *name = words_match_person(reader->import, &reader->people, reader->person, typed,
                                          label_format("%s:%d", source, line->line).text, &error);
    if (name)
        return arena_copy(arena, name);
    import_problem(reader->import, "%s:%d: column %d (person): %s", source, line->line,
                   reader->name_column + 1, error.message);
    if (*typed)
        report_unknown(reader, reader->person, sheet_text(reader->grid.header, reader->name_column),
                       typed);
    return NULL;
}

static void read_line(RotaReader *reader, const SheetRow *line) {
    const char *person = read_person(reader, line), *source = reader->given->sheet.source;
    for (int column = reader->grid.first_date_column; person && column < line->count; column++) {
        const RotaColumn day = reader->grid.columns[column];
        if (day.date == NO_DATE)
            continue;
        const char *unknown =
            read_cell(reader, line->cells[column].text,
                      (RotaEntry){person, NULL, day.date, day.part, source, line->line});
        if (!unknown)
            continue;
        import_problem(reader->import,
                       "%s:%d: column %d (%s): found \"%s\", expected a lab, a code for leave such "
                       "as AL, or off",
                       source, line->line, column + 1, date_label(day.date).text, unknown);
        report_unknown(reader, reader->lab, "", unknown);
    }
}

static bool check_grid(RotaReader *reader) {
    const RotaGrid *grid = &reader->grid;
    Import *import = reader->import;
    const char *source = reader->given->sheet.source,
               *first = sheet_text(grid->header, grid->first_date_column);
    if (grid->is_ambiguous) {
        import->ambiguous_date = first;
        reader->given->has_ambiguous_date = true;
        import_problem(import,
                       "%s:%d: in dates such as %.40s the day or the month may come first. Add "
                       "--dates day-first or --dates month-first.",
                       source, grid->header->line, first);
        return false;
    }
    for (int column = grid->first_date_column; column < grid->column_count; column++)
        if (grid->columns[column].date == NO_DATE)
            import_warn(import, "%s:%d: column %d has no date above it, and was ignored.", source,
                        grid->header->line, column + 1);
    lines_add(&import->outcome, "%s was read as a rota from %s.", source,
              date_long_label(grid->columns[grid->first_date_column].date).text);
    return true;
}

bool drawn_rota_read(Import *import, Names *names, GivenSheet *given, DrawnRota *rota,
                     Error *error) {
    const Table *roster = catalog_table("roster");
    RotaReader reader = {import,
                         names,
                         given,
                         .person = &leave_table.fields[table_name_field(&leave_table)],
                         .lab = &roster->fields[fields_find(roster->fields, "lab")],
                         .people = {names},
                         .rota = rota};
    if (!store_require_change(names->store, &leave_table, error))
        return false;
    names->conventions = (Conventions){.from_sheet = true};
    if (!rota_grid_find(&given->sheet, import->settings.day, import->settings.conventions.dates,
                        &import->run_arena, &reader.grid)) {
        import_problem(import,
                       "%s: the dates across its top are not in the order that --dates gives.",
                       given->sheet.source);
        return true;
    }
    if (!check_grid(&reader))
        return true;
    reader.name_column = find_name_column(&reader);
    SheetLayout layout = drawn_rota_layout(given, import->settings.day, &import->run_arena);
    layout.first = reader.grid.first;
    const RowFate *fates = skips_judge_rows(import, &layout);
    for (const SheetRow *line = layout.first;
         line < layout.end && import->problems.count < PROBLEM_LIMIT; line++)
        if (!rota_grid_next_block(&reader.grid, &given->sheet, line, import->settings.day) &&
            line >= reader.grid.first && fates[line - layout.first] < ROW_SKIPPED)
            read_line(&reader, line);
    return true;
}
