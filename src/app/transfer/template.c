#include "app/transfer/template.h"

#include "app/catalog.h"
#include "data/common.h"
#include "data/parse.h"

#define MARK "An example, which is not imported. Type over it or below it."

static const char advice[] = "Fill in the tables that you need. One that holds only its example is "
                             "left out of the import.";

static Label example_of(const Table *table, const Field *field) {
    const Field *setting = catalog_settings();
    if (table == &settings_table)
        return label_format("%s", field->key ? setting->name : setting->fallback);
    if (field->example || field->fallback)
        return label_format("%s", field->example ? field->example : field->fallback);
    if (field->optional && field->type != FIELD_LIST)
        return (Label){{0}};
    if (field->type == FIELD_DATE)
        return label_format("2027-01-31");
    if (field_is_numeric(field) || field_choices(field))
        return field_from_number(field, field_choices(field) ? 0 : field->min);
    return label_format("Example %s",
                        field->references ? catalog_table(field->references)->one : table->one);
}

static void add_note(Sheet *notes, Arena *arena, const char *const texts[5]) {
    SheetRow *row = sheet_add_row(notes, arena, notes->row_count + 1, 5);
    for (int column = 0; column < row->count; column++)
        row->cells[column].text = arena_copy(arena, texts[column]);
}

static void add_field_notes(Sheet *notes, Arena *arena, const char *table, const Field *fields) {
    for (const Field *field = fields; field->name; field++) {
        const char *meaning = field->fallback ? field->fallback : field->empty_means;
        const Label needed = field_is_required(field) ? label_format("yes")
                             : meaning                ? label_format("no; if empty: %s", meaning)
                                                      : label_format("no");
        add_note(
            notes, arena,
            CHOICES(table, field->name, needed.text, field_expectation(field).text, field->help));
    }
}

static Sheet example_sheet(const Table *table, Arena *arena) {
    Sheet sheet = {table->name};
    const int count = fields_count(table->fields);
    for (int line = 1; line <= 2; line++) {
        SheetRow *row = sheet_add_row(&sheet, arena, line, count + 1);
        for (int at = 0; at < count; at++) {
            const Field *field = &table->fields[at];
            row->cells[at] = sheet_cell_of(
                field, line == 1 ? field->name : arena_copy(arena, example_of(table, field).text));
        }
        row->cells[count].text = line == 1 ? TEMPLATE_MARK_COLUMN : MARK;
    }
    return sheet;
}

void template_build(Arena *arena, Sheets *sheets) {
    const int first = sheets->count;
    Sheet notes = {TEMPLATE_NOTES};
    *APPEND(arena, sheets->items, sheets->count) = notes;
    add_note(&notes, arena, CHOICES("table", "column", "needed", "takes", "meaning"));
    add_note(&notes, arena, CHOICES("all", "", "", "", advice));
    for (const Table *const *table = catalog_tables(); *table; table++) {
        if ((*table)->internal || (*table)->plan)
            continue;
        *APPEND(arena, sheets->items, sheets->count) = example_sheet(*table, arena);
        add_note(&notes, arena, CHOICES((*table)->name, "", "", "", (*table)->help));
        add_field_notes(&notes, arena, (*table)->name,
                        *table == &settings_table ? catalog_settings() : (*table)->fields);
    }
    sheets->items[first] = notes;
}

bool template_is_example(const Table *table, const SheetRow *row, const int *column_of) {
    bool same = text_equal(sheet_text(row, row->count - 1), MARK);
    Arena scratch = {0};
    for (int at = 0; same && table->fields[at].name; at++) {
        const Field *field = &table->fields[at];
        Parsed parsed;
        Error ignored;
        same = column_of[at] == NONE ||
               (field_parse(field, sheet_text(row, column_of[at]), &scratch, &parsed, &ignored) &&
                text_equal(parsed.text, example_of(table, field).text));
    }
    arena_free(&scratch);
    return same;
}
