/* The first half of an import: from paths to sheets, each matched with its table. */
#include "app/transfer/import.h"

#include "app/catalog.h"
#include "app/transfer/template.h"
#include "io/csv.h"
#include "io/encoding.h"
#include "io/file.h"
#include "io/ical_read.h"
#include "io/workbook/xlsx.h"

/* The file's name without its extension, or the (1) that a browser adds to a second download. */
static const char *stem_of(const char *path, Arena *arena) {
    const char *name = file_base_name(path), *dot = strrchr(name, '.');
    char *stem = arena_copy_part(arena, name, dot ? (size_t)(dot - name) : strlen(name)),
         *copy = strrchr(stem, '(');
    if (copy && text_equal(copy + 1 + strspn(copy + 1, "0123456789"), ")"))
        *copy = '\0';
    return stem;
}

static bool is_drawn(const char *sheet_name, const Table *table) {
    return table->drawn_as && parse_same_heading(sheet_name, table->drawn_as);
}

static const Table *table_named(const char *name) {
    for (const Table *const *table = catalog_tables(); *table; table++)
        if (!(*table)->internal &&
            (parse_same_heading(name, (*table)->name) || is_drawn(name, *table)))
            return *table;
    return NULL;
}

/* A folder may hold other things too, but a misspelt table must not pass for one. */
static void report_stranger(Import *import, const char *path, const char *name) {
    Error error;
    catalog_find_table(name, &error);
    if (strstr(error.message, "did you mean"))
        import_problem(import, "%s: a file or sheet is named after its table, and %s", path,
                       error.message);
    else
        lines_add(&import->file_warnings, "%s: is not named after a table, and was ignored.", path);
}

/* With no table, its headers must tell. */
static GivenSheet *add_sheet(Import *import, const Sheet *sheet, const Table *table) {
    GivenSheet *given = APPEND(&import->arena, import->sheets, import->sheet_count);
    *given = (GivenSheet){*sheet, table, import->file_count,
                          .drawn = table && is_drawn(sheet->name, table), .unnamed = !table};
    return given;
}

static bool is_wanted(const Import *import, const Table *table) {
    return table && (!import->settings.table || import->settings.table == table);
}

typedef enum { TEXT_CSV, TEXT_CALENDAR } TextKind;

/* In a folder, --table picks one of the files; on its own, a file is that table. */
static void add_text(Import *import, const char *path, const char *bytes, size_t size,
                     TextKind kind, bool in_folder) {
    Sheet sheet = {stem_of(path, &import->arena), arena_copy(&import->arena, path)};
    const Table *wanted = import->settings.table,
                *table = wanted && !in_folder ? wanted : table_named(sheet.name);
    const Table *expected = table ? table : wanted;
    const Field *headers = expected && !is_drawn(sheet.name, expected) ? expected->fields : NULL;
    Arena scratch = {0};
    Decoded decoded;
    Error error;
    bool read =
        encoding_decode(path, bytes, size, import->settings.encoding, &scratch, &decoded, &error);
    if (read && (kind == TEXT_CALENDAR || text_starts_with(decoded.text, "BEGIN:VCALENDAR")))
        read = ical_read(decoded.text, import->settings.day, &import->arena, &sheet,
                         &import->file_warnings, &error);
    else if (read)
        read = csv_read(decoded.text, headers, &import->arena, &sheet, &error);
    if (!read)
        import_problem(import, "%s", error.message);
    else if (decoded.warning)
        lines_add(&import->file_warnings, "%s", decoded.warning);
    add_sheet(import, &sheet, table)->unreadable = !read;
    arena_free(&scratch);
}

void import_add_csv(Import *import, const char *path, const char *bytes, size_t size) {
    add_text(import, path, bytes, size, TEXT_CSV, false);
}

void import_add_calendar(Import *import, const char *path, const char *bytes, size_t size) {
    add_text(import, path, bytes, size, TEXT_CALENDAR, false);
}

void import_add_workbook(Import *import, const char *path, const char *bytes, size_t size) {
    Sheets sheets = {0};
    Error error;
    if (!xlsx_read(path, bytes, size, &import->arena, &sheets, &error))
        import_problem(import, "%s", error.message);
    int named = 0, filled = 0;
    for (int at = 0; at < sheets.count; at++) {
        named += table_named(sheets.items[at].name) != NULL;
        filled += sheets.items[at].row_count > 0;
    }
    /* labs.xlsx may have its one table on Sheet1. */
    const Table *only = import->settings.table,
                *of_file = only ? only : table_named(stem_of(path, &import->arena));
    for (int at = 0; at < sheets.count; at++) {
        const Sheet *sheet = &sheets.items[at];
        const bool alone = named == 0 && filled == 1 && sheet->row_count > 0;
        const Table *table = alone ? of_file : table_named(sheet->name);
        const bool is_notes = named > 0 && parse_same_heading(sheet->name, TEMPLATE_NOTES);
        if (table ? is_wanted(import, table) : sheet->row_count > 0 && !is_notes)
            add_sheet(import, sheet, table);
    }
}

static void read_file(Import *import, const char *path, bool in_folder) {
    Text content = {0};
    Error error;
    if (!file_read(path, &content, &error))
        import_problem(import, "%s", error.message);
    else if (text_starts_with(text_string(&content), "\xD0\xCF\x11\xE0"))
        import_problem(import,
                       "%s: is an old .xls workbook, or has a password. Save it as .xlsx without "
                       "one, or as CSV.",
                       path);
    else if (text_starts_with(text_string(&content), "PK\3\4") || file_has_extension(path, ".xlsx"))
        import_add_workbook(import, path, text_string(&content), content.length);
    else
        add_text(import, path, text_string(&content), content.length,
                 file_has_extension(path, ".ics") ? TEXT_CALENDAR : TEXT_CSV, in_folder);
    text_free(&content);
}

static bool is_workbook(const char *path) {
    return file_has_any_extension(path, CHOICES(".xlsx", ".xlsm"));
}

static bool is_sheet(const char *path) {
    return file_has_any_extension(path, CHOICES(".csv", ".tsv", ".xls", ".ods", ".ics"));
}

/* NULL unless it is a file of one table, and named after it. */
static const Table *table_in(const char *path, Arena *arena) {
    return is_sheet(path) || file_has_extension(path, ".txt") ? table_named(stem_of(path, arena))
                                                              : NULL;
}

/* Where some files are named after tables, the others are taken for old copies and notes. */
static void add_folder(Import *import, const char *folder) {
    Lines paths = {0};
    Error error;
    if (!folder_list(folder, &paths, &error))
        import_problem(import, "%s", error.message);
    bool any_named = false;
    for (int at = 0; at < paths.count; at++)
        any_named |= table_in(paths.items[at], &paths.arena) || is_workbook(paths.items[at]);
    for (int at = 0; at < paths.count; at++) {
        const char *path = paths.items[at], *stem = stem_of(path, &paths.arena);
        if (text_starts_with(stem, "~$")) /* Excel's mark that a workbook is open */
            continue;
        if (is_workbook(path) || is_wanted(import, table_in(path, &paths.arena)) ||
            (is_sheet(path) && !any_named))
            read_file(import, path, true);
        else if (is_sheet(path) && !import->settings.table &&
                 !parse_same_heading(stem, TEMPLATE_NOTES))
            report_stranger(import, path, stem);
    }
    lines_free(&paths);
}

void import_add_path(Import *import, const char *path) {
    const int found_before = import->sheet_count + import->problems.count;
    lines_add(&import->sources, "%s", path);
    import->file_count++;
    if (file_is_folder(path))
        add_folder(import, path);
    else
        read_file(import, path, false);
    if (import->sheet_count + import->problems.count == found_before)
        import_problem(import,
                       "%s: holds no tables. Name each CSV file or sheet after its table, as in "
                       "labs.csv; `echoplan export DIR --template` writes them all.",
                       path);
}
