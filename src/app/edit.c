#include "app/edit.h"

#include "app/catalog.h"
#include "store/datasets.h"
#include "store/history.h"
#include "store/rows.h"
#include "store/timetables.h"
#include "store/weeks.h"

static Record *copy_or_null(Arena *arena, const Record *record) {
    if (!record)
        return NULL;
    Record *copy = NEW(arena, Record, 1);
    *copy = record_copy(arena, record);
    return copy;
}

Record *edits_add(Edits *edits, const Table *table, const Record *before, const Record *after) {
    const Edit edit = {table, copy_or_null(&edits->arena, before),
                       copy_or_null(&edits->arena, after)};
    *APPEND(&edits->arena, edits->items, edits->count) = edit;
    return edit.after;
}

static Date day_of(const Table *table, const Record *row) {
    return table->dated ? record_int(row, "date") : NO_DATE;
}

bool edits_copy_belongings(const App *app, Edits *edits, const Table *table, const Record *original,
                           const char *name, Error *error) {
    const char *old_name = original->cells[table_name_field(table)];
    for (const Table *const *other = catalog_tables(); *other; other++) {
        if ((*other)->plan || (*other)->internal)
            continue;
        const Field *owner = &(*other)->fields[table_name_field(*other)];
        if (!owner->references || !text_equal(owner->references, table->name))
            continue;
        Rows rows = rows_new(&edits->arena, *other);
        if (!rows_load(app->store, &rows, day_of(table, original), error))
            return false;
        for (int at = 0; at < rows.count; at++)
            if (text_equal(record_text(&rows.items[at], owner->name), old_name))
                record_set(edits_add(edits, *other, NULL, &rows.items[at]), owner->name, name);
    }
    return true;
}

static void describe_conflict(const Edit *edit, const Rows *stored, Error *error) {
    if (stored->count == 0) {
        error_format(error, "Someone has just deleted %s.", row_label(edit->before).text);
        return;
    }
    error_format(error, "Someone has just changed %s:", row_label(edit->before).text);
    const Record *now = &stored->items[0];
    for (int at = 0; now->fields[at].name; at++)
        if (!text_equal(now->cells[at], edit->before->cells[at]))
            error_format(error, "%s %s is now \"%s\".", error->message, now->fields[at].name,
                         now->cells[at]);
}

/* Also gives `after` the id of the row that it replaces. */
static EditOutcome compare_with_stored(Store *store, const Edit *edit, bool overwrite,
                                       Arena *scratch, Error *error) {
    Rows stored = rows_new(scratch, edit->table);
    if (edit->before && !rows_load_one(store, &stored, edit->before->id, error))
        return EDIT_REFUSED;
    if (edit->after)
        edit->after->id = stored.count ? stored.items[0].id : 0;
    if (!edit->before || overwrite ||
        (stored.count && record_equal(&stored.items[0], edit->before)))
        return EDIT_DONE;
    describe_conflict(edit, &stored, error);
    return EDIT_CONFLICT;
}

static bool key_is_free(Store *store, const Edit *edit, Arena *scratch, Error *error) {
    const char *key = row_key(scratch, edit->after);
    if (edit->after->id && text_equal(key, row_key(scratch, edit->before)))
        return true;
    Arena arena = {0};
    Rows stored = rows_new(&arena, edit->table);
    bool is_free = rows_load(store, &stored, day_of(edit->table, edit->after), error);
    for (int at = 0; is_free && at < stored.count; at++)
        if (text_equal(key, row_key(&arena, &stored.items[at])))
            is_free = FAIL(error,
                           "The %s \"%s\" already exists. Change that one, or choose another name.",
                           edit->table->one, row_label(&stored.items[at]).text);
    arena_free(&arena);
    return is_free;
}

static bool write_edit(const App *app, const Edit *edit, Error *error) {
    Store *store = app->store;
    if (!edit->after)
        return row_delete(store, edit->table, edit->before->id, error);
    for (const Field *field = edit->table->fields; field->name; field++)
        if (field->stamped && !record_has(edit->after, field->name))
            record_set_number(edit->after, field->name, app_now(app).date);
    return !(edit->table->check_row && edit->table->check_row(edit->after, error)) &&
           row_save(store, edit->table, edit->after, error);
}

EditOutcome edits_apply(const App *app, Edits *edits, bool overwrite, const char *summary,
                        Error *error) {
    if (!action_begin(app->store, error))
        return EDIT_REFUSED;
    /* All are compared before any is written, since a rename changes the rows that follow it. */
    EditOutcome outcome = EDIT_DONE;
    for (int at = 0; outcome == EDIT_DONE && at < edits->count; at++)
        outcome =
            compare_with_stored(app->store, &edits->items[at], overwrite, &edits->arena, error);
    /* The first row is the one whose key the user typed; the schema guards the others. */
    bool done =
        outcome == EDIT_DONE && (edits->count == 0 || !edits->items[0].after ||
                                 key_is_free(app->store, &edits->items[0], &edits->arena, error));
    for (int at = 0; done && at < edits->count; at++)
        done = write_edit(app, &edits->items[at], error);
    if (done && edits->count > 0 && edits->items[0].table->governs_shifts)
        done = contracts_follow(app->store, app_now(app).date, error);
    if (action_end(app->store, done, error, "%s", summary))
        return EDIT_DONE;
    return outcome == EDIT_CONFLICT ? EDIT_CONFLICT : EDIT_REFUSED;
}

Record *amendment_add_row(Amendment *amendment, const Table *table, Date day) {
    Record row = record_new(&amendment->edits.arena, table->fields);
    record_set_number(&row, "date", day);
    return edits_add(&amendment->edits, table, NULL, &row);
}

bool amendment_apply(const App *app, Amendment *amendment, Error *error) {
    return edits_apply(app, &amendment->edits, false, amendment->summary.text, error) == EDIT_DONE;
}

void amendment_free(Amendment *amendment) {
    arena_free(&amendment->edits.arena);
}

bool edit_preview_delete(const App *app, const Table *table, const Record *row, Lines *effects,
                         Error *error) {
    if (!action_begin(app->store, error))
        return false;
    Changes changes = {0};
    Published before = {0}, after = {0};
    const bool tried = published_load(app->store, app_now(app), &before, error) &&
                       row_delete(app->store, table, row->id, error) &&
                       action_changes(app->store, &effects->arena, &changes, error) &&
                       published_load(app->store, app_now(app), &after, error);
    action_cancel(app->store);
    for (int at = 0; at < changes.count; at++) {
        const TableChange *change = &changes.items[at];
        const Table *other = change->table;
        const int removed = change->removed - (other == table);
        if (removed > 0)
            lines_add(effects, "%s", label_count(removed, other->one, other->many).text);
        if (change->changed > 0)
            lines_add(effects, "its mention in %s",
                      label_count(change->changed, other->one, other->many).text);
    }
    if (after.blocked > before.blocked)
        lines_add(effects, "%s, until R on the Book screen repairs the weeks",
                  label_count(after.blocked - before.blocked, "published shift", "published shifts")
                      .text);
    return tried;
}

bool edit_settings(const App *app, const Record *settings, const char *summary, Error *error) {
    return action_begin(app->store, error) &&
           action_end(app->store, settings_save(app->store, settings, error), error, "%s", summary);
}
