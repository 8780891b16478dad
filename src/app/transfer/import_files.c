/* The first half of an import: from paths to sheets, each matched with its table. */
#include "app/transfer/import.h"

#include "app/catalog.h"
#include "app/transfer/template.h"
#include "io/csv.h"
#include "io/encoding.h"
#include "io/file.h"
#include "io/xlsx.h"

const Field import_options[] = {
    DRY_RUN_OPTION,
    {"merge", FIELD_FLAG, .fallback = "no",
     .help = "Only add and update rows. Otherwise each table that is given is replaced."},
    {"table", FIELD_NAME, .optional = true, .empty_means = "by name",
     .help = "The one table to import, for a file that is not named after it."},
    {"date", FIELD_DATE, .optional = true, .empty_means = "today",
     .help = "The day for porter and radiology rows that have no date."},
    {"encoding", FIELD_NAME, .optional = true, .empty_means = "detected",
     .help = "The encoding of CSV files, such as windows-1251 or gbk. UTF-8, UTF-16 and "
             "Windows-1252 need not be named."},
    {"decimal", FIELD_CHOICE, .choices = CHOICES("point", "comma"), .optional = true,
     .empty_means = "detected",
     .help = "The decimal mark, for a file whose other numbers do not show what 1,234 means."},
    {"dates", FIELD_CHOICE, .choices = CHOICES("day-first", "month-first"), .optional = true,
     .empty_means = "detected",
     .help = "The order in dates, for a file whose other dates do not show what 03/04/2027 means."},
    {0},
};

bool import_settings(const App *app, const Record *options, ImportSettings *settings,
                     Error *error) {
    *settings = (ImportSettings){.merge = record_flag(options, "merge"),
                                 .day = app_day(app, options),
                                 .encoding = record_text(options, "encoding")};
    if (record_has(options, "decimal"))
        settings->conventions.decimal =
            record_int(options, "decimal") ? DECIMAL_COMMA : DECIMAL_POINT;
    if (record_has(options, "dates"))
        settings->conventions.dates =
            record_int(options, "dates") ? DATES_MONTH_FIRST : DATES_DAY_FIRST;
    if (record_has(options, "table") &&
        !(settings->table = catalog_find_table(record_text(options, "table"), error)))
        return false;
    return !*settings->encoding || encoding_exists(settings->encoding) ||
           FAIL(error, "there is no encoding \"%s\"; `iconv -l` lists those there are",
                settings->encoding);
}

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

/* A folder or a workbook may hold other things too, but a misspelt table must not pass for one. */
static void report_stranger(Import *import, const char *source, const char *name, bool alone) {
    Error error;
    catalog_find_table(name, &error);
    if (!alone && parse_same_heading(name, TEMPLATE_NOTES))
        return;
    if (alone || strstr(error.message, "did you mean"))
        import_problem(import, "%s: a file or sheet is named after its table, and %s", source,
                       error.message);
    else
        lines_add(&import->file_warnings, "%s: is not named after a table, and was ignored.",
                  source);
}

static GivenSheet *add_sheet(Import *import, const Sheet *sheet, const Table *table) {
    GivenSheet *given = APPEND(&import->arena, import->sheets, import->sheet_count);
    *given = (GivenSheet){*sheet, table, is_drawn(sheet->name, table)};
    return given;
}

static bool is_wanted(const Import *import, const Table *table) {
    return table && (!import->settings.table || import->settings.table == table);
}

void import_add_csv(Import *import, const char *path, const char *bytes, size_t size) {
    Sheet sheet = {stem_of(path, &import->arena), arena_copy(&import->arena, path)};
    const Table *table = import->settings.table ? import->settings.table : table_named(sheet.name);
    if (!table) {
        report_stranger(import, path, sheet.name, true);
        return;
    }
    const Field *headers = is_drawn(sheet.name, table) ? NULL : table->fields;
    Arena scratch = {0};
    Decoded decoded;
    Error error;
    const bool read =
        encoding_decode(path, bytes, size, import->settings.encoding, &scratch, &decoded, &error) &&
        csv_read(decoded.text, headers, &import->arena, &sheet, &error);
    if (!read)
        import_problem(import, "%s", error.message);
    else if (decoded.warning)
        lines_add(&import->file_warnings, "%s", decoded.warning);
    add_sheet(import, &sheet, table)->unreadable = !read;
    arena_free(&scratch);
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
        if (is_wanted(import, table))
            add_sheet(import, sheet, table);
        else if (sheet->row_count > 0 && !only)
            report_stranger(import, sheet->source, sheet->name, false);
    }
}

static void read_file(Import *import, const char *path) {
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
        import_add_csv(import, path, text_string(&content), content.length);
    text_free(&content);
}

static void add_folder(Import *import, const char *folder) {
    Lines paths = {0};
    Error error;
    if (!folder_list(folder, &paths, &error))
        import_problem(import, "%s", error.message);
    for (int at = 0; at < paths.count; at++) {
        const char *path = paths.items[at], *stem = stem_of(path, &paths.arena);
        const bool workbook = file_has_any_extension(path, CHOICES(".xlsx", ".xlsm")),
                   sheet = file_has_any_extension(path, CHOICES(".csv", ".tsv", ".xls", ".ods"));
        if (text_starts_with(stem, "~$")) /* Excel's mark that a workbook is open */
            continue;
        if (workbook ||
            (is_wanted(import, table_named(stem)) && (sheet || file_has_extension(path, ".txt"))))
            read_file(import, path);
        else if (sheet && !import->settings.table)
            report_stranger(import, path, stem, false);
    }
    lines_free(&paths);
}

void import_add_path(Import *import, const char *path) {
    const int found_before = import->sheet_count + import->problems.count;
    lines_add(&import->sources, "%s", path);
    if (file_is_folder(path))
        add_folder(import, path);
    else
        read_file(import, path);
    if (import->sheet_count + import->problems.count == found_before)
        import_problem(import,
                       "%s: holds no tables. Name each CSV file or sheet after its table, as in "
                       "labs.csv; `echoplan export DIR --template` writes them all.",
                       path);
}
