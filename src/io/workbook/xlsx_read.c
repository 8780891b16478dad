#include "io/workbook/xlsx.h"

#include "base/index.h"
#include "base/number.h"
#include "io/workbook/package.h"
#include "io/workbook/xlsx_shown.h"
#include "io/workbook/xlsx_value.h"

#include <ctype.h>
#include <strings.h>

/* What Excel itself allows. */
enum { LAST_COLUMN = 16384, LAST_LINE = 1048576, STYLE_LIMIT = 65536 };

typedef struct {
    const char *id, *kind, *part;
} Link;

typedef struct {
    int line, column; /* lines count from 1, columns from 0 */
} CellAddress;

typedef struct {
    Package *package;
    const char *path;
    Arena *arena, scratch;
    Error *error;

    const char *folder; /* of the part whose links are being read */
    Link *links;
    int link_count;
    Sheets sheets;
    const char *sheet_parts[WORKBOOK_SHEET_LIMIT];
    bool from_1904;

    Index custom_ids; /* from a format's id to its place in `customs` */
    NumberFormat *customs, *styles;
    int custom_count, style_count;
    bool in_styles;

    const char **strings;
    int string_count;

    SheetBuilder builder;
    CellAddress place;
    char type[sizeof "inlineStr"];
    NumberFormat format;
    Text value, runs; /* a cell may have both */
    bool in_phonetics, has_formula, has_value;
} Book;

static bool is_true(const char *flag) {
    return text_equal(flag, "1") || strcasecmp(flag, "true") == 0;
}

/* NONE unless it is a number from 0 to `most`. */
static int read_index(const char *text, int most) {
    char *end;
    const long number = strtol(text, &end, 10);
    return end == text || *end || number < 0 || number > most ? NONE : (int)number;
}

/* The part that a link means, whether with . and .. in its path or with Windows' slashes. */
static const char *resolve(Book *book, const char *target) {
    Lines steps = {0};
    if (*target != '/' && *target != '\\')
        lines_split(&steps, book->folder, "/");
    lines_split(&steps, target, "/\\");
    int kept = 0;
    for (int at = 0; at < steps.count; at++) {
        if (text_equal(steps.items[at], ".."))
            kept -= kept > 0;
        else if (!text_equal(steps.items[at], "."))
            steps.items[kept++] = steps.items[at];
    }
    Text path = {0};
    for (int at = 0; at < kept; at++) {
        text_separate(&path, "/");
        text_add(&path, steps.items[at]);
    }
    lines_free(&steps);
    return text_finish(&path, &book->scratch);
}

static bool open_link(void *context, const char *element, const char *const *attributes) {
    Book *book = context;
    if (!text_equal(element, "Relationship"))
        return true;
    if (book->link_count > 2 * WORKBOOK_SHEET_LIMIT)
        return package_damaged(book->package, "it has too many parts");
    const char *target = xml_attribute(attributes, "Target"),
               *kind = strrchr(xml_attribute(attributes, "Type"), '/');
    *APPEND(&book->scratch, book->links, book->link_count) =
        (Link){arena_copy(&book->scratch, xml_attribute(attributes, "Id")),
               arena_copy(&book->scratch, kind ? kind + 1 : ""), resolve(book, target)};
    return true;
}

/* What the part refers to; "" stands for the whole package. */
static bool read_links(Book *book, const char *part) {
    const char *slash = strrchr(part, '/'), *name = slash ? slash + 1 : part;
    book->folder = arena_copy_part(&book->scratch, part, (size_t)(name - part));
    book->links = NULL;
    book->link_count = 0;
    return package_read(book->package,
                        arena_format(&book->scratch, "%s_rels/%s.rels", book->folder, name),
                        (XmlHandler){open_link, .context = book});
}

/* A NULL id stands for any. NULL if there is no such part. */
static const char *linked_part(const Book *book, const char *kind, const char *id) {
    for (int at = 0; at < book->link_count; at++)
        if (text_equal(book->links[at].kind, kind) && (!id || text_equal(book->links[at].id, id)))
            return book->links[at].part;
    return NULL;
}

static bool open_in_workbook(void *context, const char *element, const char *const *attributes) {
    Book *book = context;
    if (text_equal(element, "workbookPr")) {
        book->from_1904 |= is_true(xml_attribute(attributes, "date1904"));
    }
    if (!text_equal(element, "sheet"))
        return true;
    if (book->sheets.count == WORKBOOK_SHEET_LIMIT)
        return FAIL(book->error, "%s: has more than the limit of %d sheets. Delete some.",
                    book->path, WORKBOOK_SHEET_LIMIT);
    const char *name = xml_attribute(attributes, "name");
    name = arena_copy_part(book->arena, name, text_fit(name, 80));
    book->sheet_parts[book->sheets.count] =
        linked_part(book, "worksheet", xml_attribute(attributes, "id"));
    *APPEND(&book->scratch, book->sheets.items, book->sheets.count) =
        (Sheet){name, arena_format(book->arena, "%s[%s]", book->path, name),
                .hidden = text_contains(xml_attribute(attributes, "state"), "hidden")};
    return true;
}

static bool open_in_styles(void *context, const char *element, const char *const *attributes) {
    Book *book = context;
    const char *id = xml_attribute(attributes, "numFmtId");
    book->in_styles |= text_equal(element, "cellXfs");
    if (text_equal(element, "numFmt") && book->custom_count < STYLE_LIMIT) {
        index_put(&book->custom_ids, &book->scratch, arena_copy(&book->scratch, id),
                  book->custom_count);
        *APPEND(&book->scratch, book->customs, book->custom_count) =
            xlsx_custom_format(arena_copy(&book->scratch, xml_attribute(attributes, "formatCode")));
    } else if (book->in_styles && text_equal(element, "xf") && book->style_count < STYLE_LIMIT) {
        const int custom = index_get(&book->custom_ids, id);
        *APPEND(&book->scratch, book->styles, book->style_count) =
            custom == NONE ? xlsx_builtin_format(read_index(id, INT_MAX)) : book->customs[custom];
    }
    return true;
}

static bool close_in_styles(void *context, const char *element, const char *text) {
    (void)text;
    ((Book *)context)->in_styles &= !text_equal(element, "cellXfs");
    return true;
}

/* A text comes in runs of different fonts, and may be followed by how to pronounce it. */
static bool open_in_text(void *context, const char *element, const char *const *attributes) {
    (void)attributes;
    ((Book *)context)->in_phonetics |= text_equal(element, "rPh");
    return true;
}

static void close_in_text(Book *book, const char *element, const char *text) {
    book->in_phonetics &= !text_equal(element, "rPh");
    const bool is_value = text_equal(element, "v"), is_run = text_equal(element, "t");
    book->has_value |= is_value || is_run;
    Text *kept = is_value ? &book->value : &book->runs;
    if (is_value)
        text_clear(kept);
    if ((is_value || is_run) && !book->in_phonetics && kept->length <= CELL_SIZE_LIMIT)
        xlsx_unescape(kept, text);
}

static bool close_in_strings(void *context, const char *element, const char *text) {
    Book *book = context;
    close_in_text(book, element, text);
    if (!text_equal(element, "si"))
        return true;
    if (book->string_count == FILE_CELL_LIMIT)
        return package_damaged(book->package, "it has more texts than it can have cells");
    *APPEND(&book->scratch, book->strings, book->string_count) =
        book->runs.length ? arena_copy(book->arena, text_string(&book->runs)) : "";
    text_clear(&book->runs);
    return true;
}

/* Reads D12 and steps past it. */
static bool read_place(const char **cursor, CellAddress *place) {
    int column = 0;
    for (; isupper((unsigned char)**cursor) && column <= LAST_COLUMN; ++*cursor)
        column = column * 26 + **cursor - 'A' + 1;
    char *end;
    const long line = strtol(*cursor, &end, 10);
    *cursor = end;
    const bool valid = column >= 1 && column <= LAST_COLUMN && line >= 1 && line <= LAST_LINE;
    if (valid)
        *place = (CellAddress){(int)line, column - 1};
    return valid;
}

static bool open_row(Book *book, const char *const *attributes) {
    const char *number = xml_attribute(attributes, "r");
    const int line = *number ? read_index(number, LAST_LINE) : book->place.line + 1;
    if (line <= book->place.line)
        return package_damaged(book->package, "its rows are out of order");
    book->place = (CellAddress){line, NONE};
    book->builder.marks.hidden = is_true(xml_attribute(attributes, "hidden"));
    return true;
}

static bool open_cell(Book *book, const char *const *attributes) {
    const char *reference = xml_attribute(attributes, "r");
    CellAddress place = {.column = book->place.column + 1};
    if (*reference && !read_place(&reference, &place))
        return package_damaged(book->package, "a cell has no valid place");
    book->place.column = place.column;
    const int style = read_index(xml_attribute(attributes, "s"), book->style_count - 1);
    book->format = style == NONE ? (NumberFormat){CELL_NUMBER} : book->styles[style];
    *stpncpy(book->type, xml_attribute(attributes, "t"), sizeof book->type - 1) = '\0';
    book->has_formula = book->has_value = false;
    text_clear(&book->value);
    text_clear(&book->runs);
    return true;
}

static bool close_cell(Book *book) {
    const bool is_inline =
        book->runs.length > 0 && (text_equal(book->type, "inlineStr") || book->value.length == 0);
    const char *stored = text_string(is_inline ? &book->runs : &book->value),
               *type = is_inline ? "str" : book->type;
    Cell cell = {""};
    if (book->has_formula && (!book->has_value || (!*stored && !text_equal(type, "str")))) {
        cell = (Cell){"a formula without a result", CELL_ERROR};
    } else if (!*stored) {
        return true;
    } else if (text_equal(type, "s")) {
        const int string = read_index(stored, book->string_count - 1);
        if (string == NONE)
            return package_damaged(book->package, "a cell's text is missing");
        cell.text = book->strings[string];
        if (!package_charge(book->package, strlen(cell.text)))
            return false;
    } else if (text_equal(type, "b")) {
        cell.text = is_true(stored) ? "TRUE" : "FALSE";
    } else if (text_equal(type, "d")) {
        cell = xlsx_iso_cell(stored, book->format, book->arena);
    } else if (!*type || text_equal(type, "n")) {
        cell = xlsx_number_cell(stored, book->format, book->from_1904, book->arena);
    } else {
        cell =
            (Cell){arena_copy(book->arena, stored), text_equal(type, "e") ? CELL_ERROR : CELL_TEXT};
    }
    if (cell.kind == CELL_TEXT)
        cell.shown = xlsx_show_text(cell.text, book->format.code, book->arena);
    if (cell.shown && !package_charge(book->package, strlen(cell.shown)))
        return false;
    return sheet_put_cell(&book->builder, book->place.line, book->place.column, cell, book->error);
}

static int compare_lines(const void *line, const void *row) {
    return COMPARE(*(const int *)line, ((const SheetRow *)row)->line);
}

/* Copies the first of the merged cells into the others, except in rows that are otherwise empty. */
static bool fill_merged(Book *book, const char *range) {
    const Sheet *sheet = book->builder.sheet;
    CellAddress first, last;
    if (!read_place(&range, &first) || *range++ != ':' || !read_place(&range, &last) ||
        sheet->row_count == 0 || last.column >= SHEET_COLUMN_LIMIT || last.column < first.column)
        return true;
    SheetRow *row =
        bsearch(&first.line, sheet->rows, (size_t)sheet->row_count, sizeof *row, compare_lines);
    const Cell cell = row ? sheet_cell(row, first.column) : (Cell){""};
    const size_t size = strlen(cell.text) * (size_t)(last.column - first.column + 1);
    for (; size && row < sheet->rows + sheet->row_count && row->line <= last.line; row++) {
        if (!sheet_widen_row(&book->builder, row, last.column + 1, book->error) ||
            !package_charge(book->package, size))
            return false;
        for (int column = first.column; column <= last.column; column++)
            row->cells[column] = cell;
    }
    return true;
}

static bool open_in_sheet(void *context, const char *element, const char *const *attributes) {
    Book *book = context;
    if (text_equal(element, "c"))
        return open_cell(book, attributes);
    if (text_equal(element, "row"))
        return open_row(book, attributes);
    if (text_equal(element, "mergeCell"))
        return fill_merged(book, xml_attribute(attributes, "ref"));
    book->has_formula |= text_equal(element, "f");
    return open_in_text(book, element, attributes);
}

static bool close_in_sheet(void *context, const char *element, const char *text) {
    Book *book = context;
    if (text_equal(element, "c"))
        return book->place.column == NONE || close_cell(book);
    if (text_equal(element, "row"))
        return sheet_end_row(&book->builder, book->place.line, book->error);
    close_in_text(book, element, text);
    return true;
}

/* A part that the workbook does not have is no fault. */
static bool read_part(Book *book, const char *part, XmlHandler handler) {
    handler.context = book;
    return !part || package_read(book->package, part, handler);
}

static bool read_book(Book *book) {
    if (package_has(book->package, "_rels/.rels") && !read_links(book, ""))
        return false;
    const char *workbook = linked_part(book, "officeDocument", NULL);
    if (!workbook || !strstr(workbook, "workbook") || strstr(workbook, ".bin"))
        return FAIL(book->error,
                    "%s: is not an Excel workbook of the .xlsx kind. Save it as .xlsx or as CSV.",
                    book->path);
    bool read = read_links(book, workbook) &&
                read_part(book, workbook, (XmlHandler){open_in_workbook}) &&
                read_part(book, linked_part(book, "styles", NULL),
                          (XmlHandler){open_in_styles, close_in_styles}) &&
                read_part(book, linked_part(book, "sharedStrings", NULL),
                          (XmlHandler){open_in_text, close_in_strings});
    for (int at = 0; read && at < book->sheets.count; at++) {
        book->builder.sheet = &book->sheets.items[at];
        book->builder.width = 0;
        book->place = (CellAddress){0, NONE};
        read = read_part(book, book->sheet_parts[at], (XmlHandler){open_in_sheet, close_in_sheet});
    }
    return read;
}

bool xlsx_read(const char *path, const char *bytes, size_t size, Arena *arena, Sheets *sheets,
               Error *error) {
    Book book = {package_open(path, bytes, size, error), path, arena, .error = error,
                 .builder = {arena}};
    if (!book.package)
        return false;
    const bool read = read_book(&book);
    for (int at = 0; read && at < book.sheets.count; at++)
        *APPEND(arena, sheets->items, sheets->count) = book.sheets.items[at];
    package_close(book.package);
    text_free(&book.value);
    text_free(&book.runs);
    arena_free(&book.scratch);
    return read;
}
