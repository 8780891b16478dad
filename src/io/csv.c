#include "io/csv.h"

#include "base/number.h"
#include "data/parse.h"

#include <csv.h>

/* How much of a file is read to find its separator. */
enum { PROBE_SIZE = 16 * 1024 };

typedef struct {
    SheetBuilder builder;
    char *spare; /* room for the cells' text, which is never longer than the file */
    int line, row_line, column, last_width;
    bool fenced; /* copied out of a chat or a README, with its code fence */
    bool in_quotes, failed;
    Error *error;
} CsvReader;

/* Apostrophes may come first, so that text which begins with one also comes back unchanged. */
static bool looks_like_formula(const char *text) {
    text += strspn(text, "'");
    return *text && strchr("=+-@", *text);
}

static const char *unguard(char *text, size_t size) {
    /* ="0012" is how other programs keep Excel from dropping the zeros. */
    if (size > 3 && text_starts_with(text, "=\"") && text[size - 1] == '"' &&
        strspn(text + 2, "0123456789") == size - 3) {
        text[size - 1] = '\0';
        return text + 2;
    }
    return text + (*text == '\'' && looks_like_formula(text));
}

static void end_cell(void *bytes, size_t size, void *argument) {
    CsvReader *reader = argument;
    const int column = reader->column++;
    if (size == 0 || reader->failed)
        return;
    char *text = memcpy(reader->spare, bytes, size);
    reader->spare += size + 1;
    reader->failed = !sheet_put_cell(&reader->builder, reader->row_line, column,
                                     (Cell){unguard(text, size)}, reader->error);
}

static bool is_fence(const char *text) {
    return text_starts_with(text, "```");
}

static void end_row(int terminator, void *argument) {
    CsvReader *reader = argument;
    if (reader->builder.width > 0) {
        reader->builder.sheet->ends_abruptly =
            terminator == -1 && reader->column < reader->last_width;
        reader->last_width = reader->column;
    }
    if (reader->fenced && reader->builder.width == 1 && is_fence(reader->builder.row[0].text))
        reader->builder.width = 0;
    reader->builder.marks.width = reader->column;
    reader->failed =
        reader->failed || !sheet_end_row(&reader->builder, reader->row_line, reader->error);
    reader->builder.marks.spaced = false;
    reader->column = 0;
    reader->row_line = reader->line + 1;
}

/* With its end: LF, CR LF or CR. */
static size_t line_length(const char *text) {
    size_t length = strcspn(text, "\r\n");
    length += text[length] == '\r';
    return length + (text[length] == '\n');
}

/* libcsv trims the spaces before we see them. */
static void note_spacing(CsvReader *reader, const char *line, size_t length) {
    for (size_t at = 0; at < length; at++) {
        reader->in_quotes ^= line[at] == '"';
        if (!reader->in_quotes && line[at] == reader->builder.sheet->separator &&
            line[at + 1] == ' ')
            reader->builder.marks.spaced = true;
    }
}

/* libcsv counts no lines, so it is fed one at a time. */
static bool parse_lines(struct csv_parser *parser, const char *text, CsvReader *reader) {
    while (*text && !reader->failed) {
        const size_t length = line_length(text);
        reader->line++;
        note_spacing(reader, text, length);
        if (csv_parse(parser, text, length, end_cell, end_row, reader) != length)
            return false;
        text += length;
    }
    return csv_fini(parser, end_cell, end_row, reader) == 0;
}

static bool parse(const char *text, int lines_before, bool strict, Arena *arena, Sheet *sheet,
                  Error *error) {
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL | (strict ? CSV_STRICT | CSV_STRICT_FINI : 0));
    csv_set_delim(&parser, (unsigned char)sheet->separator);
    csv_set_blk_size(&parser, PROBE_SIZE); /* by default its buffer grows 128 bytes at a time */
    CsvReader reader = {.builder = {arena, sheet},
                        .spare = NEW(arena, char, strlen(text) + 1),
                        .line = lines_before,
                        .row_line = lines_before + 1,
                        .fenced = is_fence(text),
                        .error = error};
    const bool parsed = parse_lines(&parser, text, &reader);
    csv_free(&parser);
    return !reader.failed &&
           (parsed || FAIL(error,
                           "%s:%d: a quotation mark is out of place or never closed. Put the "
                           "whole cell in quotes and double those inside it.",
                           sheet->source, reader.row_line));
}

static int count_headers(const SheetRow *row, const Field *fields) {
    int count = 0;
    for (int column = 0; column < row->count; column++)
        for (const Field *field = fields; field && field->name; field++)
            count += parse_same_heading(row->cells[column].text, field->name) ||
                     field_has_alias(field, row->cells[column].text);
    return count;
}

static int rate_separator(const char *beginning, char separator, const Field *fields) {
    Arena scratch = {0};
    Sheet trial = {.source = "", .separator = separator};
    Error ignored;
    /* It fails only on a row with too many cells. */
    int headers = 0,
        cells = parse(beginning, 0, false, &scratch, &trial, &ignored) ? 0 : SHEET_COLUMN_LIMIT;
    for (int at = 0; at < trial.row_count; at++) {
        const int count = count_headers(&trial.rows[at], fields);
        headers = int_max(headers, count);
        /* The true separator cuts row after row alike; a decimal comma spares the header. */
        const SheetRow *row = &trial.rows[at];
        const bool as_before = at == 0 || row->width == row[-1].width;
        cells += as_before ? row->count : 1;
    }
    arena_free(&scratch);
    return headers ? headers * PROBE_SIZE : cells;
}

static char find_separator(const char *text, const Field *fields) {
    Arena scratch = {0};
    const char *beginning = arena_copy_part(&scratch, text, strnlen(text, PROBE_SIZE - 1));
    char best = ',';
    int best_rating = 0;
    for (const char *separator = ",;\t"; *separator; separator++) {
        const int rating = rate_separator(beginning, *separator, fields);
        if (rating > best_rating) {
            best = *separator;
            best_rating = rating;
        }
    }
    arena_free(&scratch);
    return best;
}

/* Counted first, so that a file with too many is refused before it takes up memory. */
static int count_filled_lines(const char *text) {
    int count = 0;
    for (text += strspn(text, ",;\t \r\n"); *text; text += strspn(text, ",;\t \r\n")) {
        count++;
        text += line_length(text);
    }
    return count;
}

bool csv_read(const char *text, const Field *fields, Arena *arena, Sheet *sheet, Error *error) {
    if (count_filled_lines(text) > SHEET_ROW_LIMIT + 1)
        return sheet_refuse_rows(sheet, error);
    /* Excel's way of naming the separator. */
    if (text_starts_with(text, "sep=") && text[4] && strchr(",;\t|", text[4])) {
        sheet->separator = text[4];
        return parse(text + line_length(text), 1, true, arena, sheet, error);
    }
    sheet->separator = find_separator(text, fields);
    return parse(text, 0, true, arena, sheet, error);
}

static void write_cell(Text *out, Cell cell, CsvStyle style) {
    if (style == CSV_SEMICOLONS && cell.kind == CELL_NUMBER) {
        for (const char *at = cell.text; *at; at++)
            text_add_bytes(out, *at == '.' ? "," : at, 1);
        return;
    }
    const bool quoted = strpbrk(cell.text, ",;\t\"\r\n") != NULL;
    text_add(out, quoted ? "\"" : "");
    text_add(out, cell.kind == CELL_TEXT && looks_like_formula(cell.text) ? "'" : "");
    for (const char *rest = cell.text; *rest;) {
        const size_t plain = strcspn(rest, "\"");
        text_add_bytes(out, rest, plain);
        text_add(out, rest[plain] ? "\"\"" : "");
        rest += plain + (rest[plain] != '\0');
    }
    text_add(out, quoted ? "\"" : "");
}

void csv_write_sheet(const Sheet *sheet, CsvStyle style, Text *out) {
    const char *separator = style == CSV_SEMICOLONS ? ";" : ",";
    if (style == CSV_SEMICOLONS)
        text_add(out, "\uFEFF");
    for (int row = 0; row < sheet->row_count; row++) {
        for (int column = 0; column < sheet->rows[row].count; column++) {
            text_add(out, column ? separator : "");
            write_cell(out, sheet->rows[row].cells[column], style);
        }
        text_add(out, style == CSV_SEMICOLONS ? "\r\n" : "\n");
    }
}
