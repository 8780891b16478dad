#include "app/transfer/drawn/rota_grid.h"

#include "base/number.h"

enum { HEADER_ROWS_ABOVE = 3, LEAST_DATES = 2 };

RotaPart rota_part_named(const char *word) {
    if (parse_heading_among(word, "am|(am)|morning"))
        return ROTA_MORNING;
    return parse_heading_among(word, "pm|(pm)|afternoon") ? ROTA_AFTERNOON : 0;
}

typedef struct {
    const Sheet *sheet;
    Date today;
    DateOrder order;
} GridSearch;

static RotaColumn read_full_date(const GridSearch *search, const char *text) {
    const DateReadings readings = spelling_date(text, search->today + 20 * 365);
    const RotaPart parts[] = {
        [NO_HALF] = ROTA_ALL_DAY, [FIRST_HALF] = ROTA_MORNING, [SECOND_HALF] = ROTA_AFTERNOON};
    return (RotaColumn){search->order == DATES_DAY_FIRST ? readings.day_first
                                                         : readings.month_first,
                        parts[readings.time.half]};
}

/* "18/01/2027", "Mon 18/01", "18 Jan" */
static RotaColumn read_date(const GridSearch *search, const char *heading) {
    if (!strpbrk(heading, "0123456789"))
        return (RotaColumn){NO_DATE};
    const Label line = sheet_one_line(heading);
    RotaColumn best = read_full_date(search, line.text);
    if (best.date != NO_DATE)
        return best;
    for (int year = -1; year <= 1; year++) {
        const RotaColumn column = read_full_date(
            search, label_format("%s %d", line.text, date_split(search->today).year + year).text);
        if (column.date != NO_DATE && (best.date == NO_DATE || abs(column.date - search->today) <
                                                                   abs(best.date - search->today)))
            best = column;
    }
    return best;
}

/* The first of the month that a cell names, as "January 2027" does; or NO_DATE. */
static Date month_in(const GridSearch *search, Cell cell) {
    if (cell.kind == CELL_DATE)
        return date_split(date_from_iso(cell.text)).day == 1 ? date_from_iso(cell.text) : NO_DATE;
    const Label line = sheet_one_line(cell.text);
    for (const char *word = line.text; word; word = strchr(word + 1, ' ')) {
        const char *rest = word + (*word == ' ');
        const Date date =
            *rest >= 'A' ? read_full_date(search, label_format("1 %s", rest).text).date : NO_DATE;
        if (date != NO_DATE || !*word)
            return date;
    }
    return NO_DATE;
}

/* A day's number under or beside its month. `month` carries on from the columns before. */
static Date read_day_number(const GridSearch *search, const SheetRow *header, int column,
                            Date *month) {
    for (int up = 0; up <= HEADER_ROWS_ABOVE && header - up >= search->sheet->rows; up++) {
        const Date named = month_in(search, sheet_cell(header - up, column));
        *month = named == NO_DATE ? *month : named;
    }
    const char *text = sheet_text(header, column);
    if (*month == NO_DATE || strlen(text) > 2 || !*text || text[strspn(text, "0123456789")])
        return NO_DATE;
    return date_of(date_split(*month).year, date_split(*month).month, (int)strtol(text, NULL, 10));
}

/* Returns how many dates the row has, and 0 unless they run forwards. */
static int read_header(const GridSearch *search, const SheetRow *header, RotaGrid *grid) {
    Date month = NO_DATE, last = NO_DATE;
    int count = 0;
    bool only_months = true; /* as in a row above the days' numbers */
    grid->header = header;
    for (int column = 0; column < grid->column_count; column++) {
        RotaColumn *own = &grid->columns[column];
        *own = (RotaColumn){NO_DATE};
        if (column >= header->count)
            continue;
        const Date numbered = read_day_number(search, header, column, &month);
        if (column > 0)
            *own = numbered == NO_DATE ? read_date(search, sheet_text(header, column))
                                       : (RotaColumn){numbered, ROTA_ALL_DAY};
        if (own->date == NO_DATE)
            continue;
        if (own->date < last)
            return 0;
        if (count == 0)
            grid->first_date_column = column;
        count += own->date != last;
        only_months &= date_split(own->date).day == 1;
        last = own->date;
    }
    return only_months ? 0 : count;
}

/* Rows of weekdays, or of AM and PM, under the dates. A date above two halves may stand only once.
 */
static bool read_subheader(RotaGrid *grid, const SheetRow *row) {
    bool any = false;
    for (int column = grid->first_date_column; column < row->count; column++) {
        const char *text = row->cells[column].text;
        const bool fits = rota_part_named(text) || spelling_weekday(text, strlen(text)) != NONE;
        if (*text && !fits && grid->columns[column].date != NO_DATE)
            return false;
        any |= fits;
    }
    const char *label = sheet_text(row, grid->first_date_column - 1);
    if (!any ||
        (*label && !text_equal(label, sheet_text(grid->header, grid->first_date_column - 1)) &&
         !parse_heading_among(label, "name|staff|session|shift|day")))
        return false;
    for (int column = grid->first_date_column; column < row->count; column++) {
        const RotaPart part = rota_part_named(row->cells[column].text);
        if (part && !*sheet_text(grid->header, column))
            grid->columns[column].date = grid->columns[column - 1].date;
        if (part)
            grid->columns[column].part = part;
    }
    return true;
}

static void skip_subheaders(RotaGrid *grid) {
    grid->first = grid->header + 1;
    while (grid->first < grid->end && read_subheader(grid, grid->first))
        grid->first++;
}

/* A list with dates in its rows is no rota. */
static bool has_dates_below(const GridSearch *search, const RotaGrid *grid) {
    return read_full_date(search, sheet_text(grid->first, grid->first_date_column)).date != NO_DATE;
}

/* Nor is a list's row one, just because it has two dates: those have headers of their own. */
static bool has_headers_above(const GridSearch *search, const RotaGrid *grid) {
    int columns[LEAST_DATES], count = 0;
    for (int column = 0; count < LEAST_DATES; column++)
        if (grid->columns[column].date != NO_DATE)
            columns[count++] = column;
    for (const SheetRow *row = search->sheet->rows; row < grid->header; row++) {
        const Cell first = sheet_cell(row, columns[0]), second = sheet_cell(row, columns[1]);
        const bool names_a_day = spelling_weekday(first.text, strlen(first.text)) != NONE ||
                                 strlen(first.text) <= strlen("Mo");
        if (!names_a_day && *second.text && !text_equal(first.text, second.text) &&
            month_in(search, first) == NO_DATE)
            return true;
    }
    return false;
}

/* The days from its first date to its last, or NONE if it is no grid in this order. */
static int find_in_order(const GridSearch *search, Arena *arena, RotaGrid *grid, int *count) {
    const Sheet *sheet = search->sheet;
    *count = 0;
    *grid = (RotaGrid){0};
    if (sheet->row_count == 0)
        return NONE;
    *grid = (RotaGrid){.end = sheet->rows + sheet->row_count, .order = search->order};
    for (int at = 0; at < sheet->row_count; at++)
        grid->column_count = int_max(grid->column_count, sheet->rows[at].count);
    grid->columns = NEW(arena, RotaColumn, grid->column_count);
    for (int at = 0; *count < LEAST_DATES && at < sheet->row_count && at < HEADER_SEARCH_ROWS; at++)
        *count = read_header(search, &sheet->rows[at], grid);
    if (*count < LEAST_DATES)
        return NONE;
    /* A title may give the first and the last day. */
    const SheetRow *header = grid->header, *title = header;
    for (int down = 1;
         *count == LEAST_DATES && down <= HEADER_ROWS_ABOVE && title + down < grid->end; down++)
        if (header == title && read_header(search, title + down, grid) > LEAST_DATES)
            header = title + down;
    *count = read_header(search, header, grid);
    if (has_headers_above(search, grid))
        return NONE;
    skip_subheaders(grid);
    if (grid->first == grid->end || has_dates_below(search, grid))
        return NONE;
    int last = grid->column_count - 1;
    while (grid->columns[last].date == NO_DATE)
        last--;
    return grid->columns[last].date - grid->columns[grid->first_date_column].date;
}

bool rota_grid_find(const Sheet *sheet, Date today, DateOrder order, Arena *arena, RotaGrid *grid) {
    int count, other_count;
    const int span = find_in_order(&(GridSearch){sheet, today, order ? order : DATES_DAY_FIRST},
                                   arena, grid, &count);
    if (order)
        return span != NONE;
    RotaGrid other;
    const int other_span =
        find_in_order(&(GridSearch){sheet, today, DATES_MONTH_FIRST}, arena, &other, &other_count);
    /* A rota's columns are days apart, and in the wrong order they would be months. */
    const bool is_tie = span != NONE && other_span != NONE && count == other_count;
    if (span == NONE || (other_span != NONE && other_count > count) ||
        (is_tie && other_span < span))
        *grid = other;
    grid->is_ambiguous =
        is_tie && span != other_span && int_min(span, other_span) > count * DAYS_PER_WEEK;
    return span != NONE || other_span != NONE;
}

bool rota_grid_next_block(RotaGrid *grid, const Sheet *sheet, const SheetRow *row, Date today) {
    if (!strpbrk(sheet_text(row, grid->first_date_column), "0123456789"))
        return false;
    Arena scratch = {0};
    RotaGrid next = *grid;
    next.columns = NEW(&scratch, RotaColumn, grid->column_count);
    const bool begins =
        read_header(&(GridSearch){sheet, today, grid->order}, row, &next) >= LEAST_DATES;
    if (begins) {
        grid->header = row;
        grid->first_date_column = next.first_date_column;
        COPY(grid->columns, next.columns, grid->column_count);
        skip_subheaders(grid);
    }
    arena_free(&scratch);
    return begins;
}
