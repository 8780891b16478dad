/* One value, read as every kind of field. What is accepted must read back as itself, also from a
 * CSV file that it was written to. */
#include "fuzz.h"

#include "app/transfer/export.h"
#include "io/csv.h"

static void check_csv(const Field *field, const char *canonical, Arena *arena) {
    Sheet sheet = {0}, again = {.source = ""};
    sheet_add_row(&sheet, arena, 1, 1)->cells[0].text = field->name;
    sheet_add_row(&sheet, arena, 2, 1)->cells[0] = sheet_cell_of(field, canonical);
    Text file = {0};
    Error error;
    csv_write_sheet(&sheet, CSV_COMMAS, &file);
    if (!csv_read(file.bytes, (Field[]){*field, {0}}, arena, &again, &error) ||
        again.row_count != 2 || !text_equal(sheet_text(&again.rows[1], 0), canonical))
        abort();
    text_free(&file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    const char *typed = arena_copy_part(&arena, (const char *)data, size);
    for (FieldType type = FIELD_NAME; type <= FIELD_WEEKDAY; type++) {
        const Field field = {"field", type, .min = type == FIELD_NUMBER ? -1e6 : 0, .max = 1e6};
        const Conventions conventions = {(DecimalMark)(size % 4), (DateOrder)(size % 3)};
        Parsed first, second;
        Error error;
        if (!field_parse_as(&field, typed, conventions, &arena, &first, &error))
            continue;
        if (!field_parse(&field, first.text, &arena, &second, &error) ||
            !text_equal(first.text, second.text))
            abort();
        check_csv(&field, first.text, &arena);
    }
    arena_free(&arena);
    return 0;
}
