#include "editors/row_form.h"

#include "app/catalog.h"
#include "app/database.h"
#include "app/names.h"
#include "widgets/form.h"

const RowDetails *row_details(const Table *table) {
    static const RowDetails all[] = {
        {"specialists", "skills", "echo_type", "minutes", "not qualified",
         .listing = "The echoes that they can do, and their minutes for one."},
        {"labs", "lab_hours", "shift", "minutes", "closed", .inherited = true},
    };
    for (int at = 0; at < COUNT(all); at++)
        if (text_equal(all[at].owners, table->name))
            return &all[at];
    return NULL;
}

Record row_form_blank(Ui *ui, const Rows *rows, Arena *arena) {
    Record row = record_new(arena, rows->table->fields);
    Names names = {.store = ui->app->store};
    for (int at = 0; row.fields[at].name; at++) {
        const Field *field = &row.fields[at];
        Lines choices = {0};
        Error ignored;
        if (field->example)
            row.cells[at] = field->example;
        else if (field->references && !field->optional &&
                 names_list(&names, field, ui->day, &choices, &ignored) && choices.count == 1)
            record_set(&row, field->name, choices.items[0]);
        else if (field->references && !field->key && rows->count > 0)
            record_set(&row, field->name, rows->items[rows->count - 1].cells[at]);
        lines_free(&choices);
    }
    names_free(&names);
    if (rows->table->dated)
        record_set_number(&row, "date", ui->day);
    return row;
}

typedef struct {
    Arena arena;
    const Table *table;
    const Record *before;
    const RowDetails *details;
    Rows stored_details;
    const char **items; /* one detail line each */
    int item_count;
    const char *model; /* whose details the form starts with */
    int64_t id;
} RowForm;

static const char *owner_field(const RowForm *form) {
    const Table *table = form->stored_details.table;
    return table->fields[table_name_field(table)].name;
}

static const Record *stored_detail(const RowForm *form, int item) {
    for (int at = 0; at < form->stored_details.count; at++) {
        const Record *row = &form->stored_details.items[at];
        if (text_equal(record_text(row, owner_field(form)), form->model) &&
            text_equal(record_text(row, form->details->item), form->items[item]))
            return row;
    }
    return NULL;
}

static void add_detail_edit(const RowForm *form, int item, const char *owner, const char *value,
                            Edits *edits) {
    const Table *table = form->stored_details.table;
    const Record *model = stored_detail(form, item), *before = form->before ? model : NULL;
    if (text_equal(value, before ? record_text(before, form->details->value) : ""))
        return;
    const Record blank = record_new(&edits->arena, table->fields);
    Record *after = edits_add(edits, table, before, !*value ? NULL : model ? model : &blank);
    if (after) {
        record_set(after, owner_field(form), owner);
        record_set(after, form->details->item, form->items[item]);
        record_set(after, form->details->value, value);
    }
}

static bool submit(Ui *ui, Record *answers, void *context, const char **at_fault, Error *error) {
    RowForm *form = context;
    const Table *table = form->table;
    const Record row = {.fields = table->fields, .cells = answers->cells};
    if (table->check_row && (*at_fault = table->check_row(&row, error)))
        return false;
    Edits edits = {0};
    const Record *saved = edits_add(&edits, table, form->before, &row);
    for (int item = 0; item < form->item_count; item++)
        add_detail_edit(form, item, row.cells[table_name_field(table)],
                        answers->cells[fields_count(table->fields) + item], &edits);
    const Label summary = label_format("%s the %s %s", form->before ? "Changed" : "Added",
                                       table->one, row_label(&row).text);
    const bool applied = editor_apply(ui, &edits, summary.text, error);
    form->id = applied ? saved->id : 0;
    arena_free(&edits.arena);
    return applied;
}

/* One optional field per item, each with its starting value as its example. */
static const Field *detail_fields(Ui *ui, RowForm *form, const Rows *owners, Error *error) {
    const RowDetails *details = form->details;
    const Table *table = catalog_table(details->table);
    const Field *value = &table->fields[fields_find(table->fields, details->value)];
    Rows items = rows_new(
        &form->arena,
        catalog_table(table->fields[fields_find(table->fields, details->item)].references));
    form->stored_details = rows_new(&form->arena, table);
    if (!database_rows(ui->app, &items, NO_DATE, error) ||
        !database_rows(ui->app, &form->stored_details, NO_DATE, error))
        return NULL;
    form->items = rows_names(&items, &form->arena);
    form->item_count = items.count;
    const Record *model = form->before                          ? form->before
                          : details->inherited && owners->count ? &owners->items[owners->count - 1]
                                                                : NULL;
    form->model = model ? model->cells[table_name_field(form->table)] : "";

    Field *fields = NEW(&form->arena, Field, items.count + 1);
    for (int item = 0; item < items.count; item++) {
        const Record *stored = stored_detail(form, item);
        const bool suggested = !model && (details->inherited || item == 0);
        fields[item] = *value;
        fields[item].name = arena_format(&form->arena, "%s %s", form->items[item], value->name);
        fields[item].optional = true;
        fields[item].empty_means = details->absent;
        fields[item].example = stored      ? record_text(stored, value->name)
                               : suggested ? value->example
                                           : "";
        fields[item].help =
            arena_format(&form->arena, "%s Leave it empty for %s.", value->help, details->absent);
    }
    return fields;
}

static int64_t run(Ui *ui, const Rows *rows, const Record *before, const Record *start, int focus,
                   Key first_key) {
    const Table *table = rows->table;
    RowForm form = {.table = table, .before = before, .details = row_details(table)};
    Error error;
    const Field *more = form.details ? detail_fields(ui, &form, rows, &error) : NULL;
    if (ui_check(ui, more || !form.details, &error)) {
        const int own = fields_count(table->fields);
        Record answers = record_new(&form.arena, fields_join(&form.arena, table->fields, more));
        for (int at = 0; answers.fields[at].name; at++)
            answers.cells[at] = at < own ? start->cells[at] : answers.fields[at].example;
        const Label title = before ? label_format("Change %s", row_label(before).text)
                                   : label_format("New %s", table->one);
        form_run(ui, &(Form){title.text, .record = &answers, .focus = focus, .submit = submit,
                             .context = &form, .first_key = first_key});
    }
    arena_free(&form.arena);
    return form.id;
}

int64_t row_form_run(Ui *ui, const Rows *rows, const Record *before, const Record *start,
                     int focus) {
    return run(ui, rows, before, start, focus, KEY_NOTHING);
}

void row_form_type(Ui *ui, const Rows *rows, const Record *row, int focus, Key first_key) {
    run(ui, rows, row, row, focus, first_key);
}
