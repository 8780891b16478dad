#include "io/workbook/xlsx.h"

#include "base/number.h"
#include "data/spelling.h"
#include "io/file.h"
#include "io/workbook/xlsx_value.h"

#include <fcntl.h>
#include <math.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xlsxwriter.h>

enum { NARROWEST_COLUMN = 10, WIDEST_COLUMN = 70 };

typedef struct {
    lxw_workbook *workbook;
    lxw_format *header, *formats[CELL_ERROR + 1];
} Writer;

static lxw_format *add_format(lxw_workbook *workbook, const char *code) {
    lxw_format *format = workbook_add_format(workbook);
    format_set_num_format(format, code);
    return format;
}

/* NaN for a cell that has to be stored as text. */
static double number_of(Cell cell) {
    if (cell.kind == CELL_TIME)
        return spelling_clock(cell.text) / (double)MINUTES_PER_DAY;
    if (cell.kind == CELL_DATE) {
        const int day = xlsx_day_number(date_from_iso(cell.text));
        return day < 0 ? (double)NAN : day;
    }
    return cell.kind == CELL_NUMBER ? strtod(cell.text, NULL) : NAN;
}

static bool write_cell(lxw_worksheet *worksheet, int row, int column, Cell cell,
                       lxw_format *format) {
    if (!*cell.text)
        return true;
    const double number = number_of(cell);
    if (!isnan(number))
        return worksheet_write_number(worksheet, (lxw_row_t)row, (lxw_col_t)column, number,
                                      format) == LXW_NO_ERROR;
    Text escaped = {0};
    xlsx_escape(&escaped, cell.text);
    /* The library would take a text in <r> tags for markup of its own, unless it comes in runs. */
    char opening[] = "<";
    lxw_rich_string_tuple *runs[] = {&(lxw_rich_string_tuple){.string = opening},
                                     &(lxw_rich_string_tuple){.string = escaped.bytes + 1}, NULL};
    const lxw_error status = text_starts_with(cell.text, "<r>")
                                 ? worksheet_write_rich_string(worksheet, (lxw_row_t)row,
                                                               (lxw_col_t)column, runs, format)
                                 : worksheet_write_string(worksheet, (lxw_row_t)row,
                                                          (lxw_col_t)column, escaped.bytes, format);
    text_free(&escaped);
    return status == LXW_NO_ERROR;
}

/* What is typed below the last row gets the column's format too, so an id keeps its zeros. */
static void lay_out_column(const Writer *writer, lxw_worksheet *worksheet, const Sheet *sheet,
                           int column) {
    int width = NARROWEST_COLUMN;
    for (int row = 0; row < sheet->row_count; row++)
        width = int_max(width, text_width(sheet_text(&sheet->rows[row], column)));
    const CellKind kind = sheet_cell(&sheet->rows[sheet->row_count - 1], column).kind;
    worksheet_set_column(worksheet, (lxw_col_t)column, (lxw_col_t)column,
                         int_min(width, WIDEST_COLUMN) + 2, writer->formats[kind]);
}

static bool write_sheet(const Writer *writer, const Sheet *sheet) {
    lxw_worksheet *worksheet = workbook_add_worksheet(writer->workbook, sheet->name);
    if (!worksheet)
        return false;
    worksheet_freeze_panes(worksheet, 1, 1);
    worksheet_set_landscape(worksheet);
    worksheet_fit_to_pages(worksheet, 1, 0);
    worksheet_repeat_rows(worksheet, 0, 0);
    for (int column = 0; column < sheet->rows[0].count; column++)
        lay_out_column(writer, worksheet, sheet, column);
    for (int row = 0; row < sheet->row_count; row++) {
        for (int column = 0; column < sheet->rows[row].count; column++) {
            const Cell cell = sheet->rows[row].cells[column];
            if (!write_cell(worksheet, row, column, row == 0 ? (Cell){cell.text} : cell,
                            row == 0 ? writer->header : writer->formats[cell.kind]))
                return false;
        }
    }
    return true;
}

static bool write_workbook(const char *path, const Sheets *sheets) {
    lxw_workbook_options options = {.tmpdir = getenv("TMPDIR")};
    lxw_workbook *workbook = workbook_new_opt(path, &options);
    if (!workbook)
        return false;
    const Writer writer = {workbook,
                           add_format(workbook, "@"),
                           {[CELL_TEXT] = add_format(workbook, "@"),
                            [CELL_DATE] = add_format(workbook, "yyyy\\-mm\\-dd"),
                            [CELL_TIME] = add_format(workbook, "[hh]:mm")}};
    format_set_bold(writer.header);
    format_set_bottom(writer.header, LXW_BORDER_THIN);
    bool written = true;
    for (int at = 0; written && at < sheets->count; at++)
        written = write_sheet(&writer, &sheets->items[at]);
    return workbook_close(workbook) == LXW_NO_ERROR && written;
}

/* The library writes only to a named file, and its complaints would spoil the screen. It keeps its
 * own temporary files in the same folder. */
static bool write_to_memory(const Sheets *sheets, Text *out, Error *error) {
    const char *folder = getenv("TMPDIR");
    Label path =
        label_format("%s/echoplan-XXXXXX", folder && file_is_folder(folder) ? folder : "/tmp");
    const int file = mkostemp(path.text, O_CLOEXEC);
    if (file < 0)
        return false;
    const int complaints = memfd_create("complaints", MFD_CLOEXEC), terminal = dup(STDERR_FILENO);
    dup2(complaints, STDERR_FILENO);
    const bool written = write_workbook(path.text, sheets);
    dup2(terminal, STDERR_FILENO);
    const bool read = written && file_read(path.text, out, error);
    unlink(path.text);
    close(terminal);
    close(complaints);
    close(file);
    return read;
}

bool xlsx_write(const Sheets *sheets, Text *out, Error *error) {
    /* The library does not notice when a full disk cuts its temporary files short. */
    Arena scratch = {0};
    Sheets again = {0};
    const bool whole = write_to_memory(sheets, out, error) &&
                       xlsx_read("", text_string(out), out->length, &scratch, &again, error);
    arena_free(&scratch);
    return whole || FAIL(error, "The workbook could not be made: the folder for temporary files "
                                "($TMPDIR or /tmp) is full or read-only, or the data is past a "
                                "workbook's limits. Free some space, or export as CSV.");
}
