#include "screens/plan/day_screen.h"

#include "base/number.h"
#include "editors/row_form.h"
#include "screens/plan/print.h"
#include "screens/plan/whatif.h"
#include "widgets/dialog.h"
#include "widgets/picker.h"

void day_screen_free(View *view) {
    gantt_clear(&((DayScreen *)view)->gantt);
    plan_screen_free(view);
}

const Workspace *day_screen_draw_header(Ui *ui, DayScreen *screen, Rect *area) {
    const Workspace *shown = plan_screen_draw_header(ui, &screen->screen, area);
    if (!shown) {
        screen->row = (DayRow){0};
        screen->item = screen->patient = NONE;
        if (day_screen_can_add(ui, &screen->screen.view))
            canvas_text(rect_inset(*area, 1), STYLE_ACCENT, "Press a to add the first patient.");
    }
    return shown;
}

static bool has_plan(const View *view) {
    return plan_screen_stored(view) && plan_screen_stored(view)->has_plan;
}

bool day_screen_shows_stored_plan(const Ui *ui, const View *view) {
    return has_plan(view) &&
           plan_screen_shown(ui, (const PlanScreen *)view) == plan_screen_stored(view);
}

bool day_screen_can_add(const Ui *ui, const View *view) {
    return ui_is_chief(ui, view) && !ui->solve && ((const DayScreen *)view)->is_set_up;
}

bool day_screen_is_on_patient(const Ui *ui, const View *view) {
    return day_screen_can_add(ui, view) && ((const DayScreen *)view)->patient != NONE;
}

int day_screen_now(const Ui *ui, const View *view) {
    const DayHours hours = ((const DayScreen *)view)->hours;
    const Moment now = app_now(ui->app);
    const int minute = (now.date - ui->day) * MINUTES_PER_DAY + now.minute;
    return minute > hours.from && minute < hours.until ? minute : NONE;
}

int day_screen_likely_time(const Ui *ui, const View *view) {
    const DayScreen *screen = (const DayScreen *)view;
    const int now = day_screen_now(ui, view);
    if (now != NONE)
        return now;
    return has_plan(view)
               ? int_clamp(screen->gantt.minute, screen->hours.from, screen->hours.until - 1)
               : screen->hours.from;
}

void day_screen_solve_from(Ui *ui, View *view, int time) {
    time = int_max(time, day_screen_now(ui, view));
    plan_screen_solve_from(ui, view, time > 0 ? clock_label(time).text : "");
}

void day_screen_enter(Ui *ui, View *view, Form form, const char *time_field) {
    const bool planned = has_plan(view);
    if (!planned)
        form.intro = NULL;
    if (!form_run(ui, &form))
        return;
    if (fields_find(form.record->fields, "patient") != NONE)
        ((DayScreen *)view)->sought = label_format("%s", record_text(form.record, "patient"));
    if (planned)
        day_screen_solve_from(ui, view, record_int(form.record, time_field));
}

static const Record *find_row(const Rows *rows, const char *patient, const DayChange *change) {
    for (const Record *row = rows->items; row < rows->items + rows->count; row++)
        if (text_equal(record_text(row, "patient"), patient) &&
            (!change->key || text_equal(record_text(row, change->key), change->value.text)))
            return row;
    return NULL;
}

void day_screen_change(Ui *ui, View *view, const char *patient, const DayChange *changes,
                       int count) {
    const Dataset *data = plan_screen_stored(view)->data;
    Arena arena = {0};
    const DayChange **offered = NEW(&arena, const DayChange *, count);
    Picker picker = {.title = patient};
    for (const DayChange *change = changes; change < changes + count; change++) {
        if (find_row(dataset_rows(data, change->table), patient, change)) {
            offered[picker.count] = change;
            picker_add(&picker, change->label.text, change->note);
        }
    }
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE) {
        const Rows *rows = dataset_rows(data, offered[chosen]->table);
        const Record *row = find_row(rows, patient, offered[chosen]);
        if (row_form_run(ui, rows, row, row, fields_find(row->fields, offered[chosen]->focus))) {
            ((DayScreen *)view)->sought = label_format("%s", patient);
            if (!rows->table->plan && has_plan(view))
                day_screen_solve_from(ui, view, 0);
        }
    }
    arena_free(&arena);
}

void day_screen_cancel(Ui *ui, View *view, const char *table, const char *patient) {
    const Rows *patients = dataset_rows(plan_screen_stored(view)->data, table);
    const Label day = date_label(ui->day);
    if (!dialog_confirm(ui, "Cancel a patient", "Take %s off %s? Their appointments go too.",
                        patient, day.text))
        return;
    Error error;
    Edits edits = {0};
    edits_add(&edits, patients->table, rows_find(patients, "patient", patient), NULL);
    const Label summary = label_format("Took %s off %s", patient, day.text);
    const bool applied = editor_apply(ui, &edits, summary.text, &error);
    arena_free(&edits.arena);
    if (ui_check(ui, applied, &error) && has_plan(view) && patients->count > 1)
        day_screen_solve_from(ui, view, 0);
}

void day_screen_show_page(Ui *ui, const char *name, const char *const *options) {
    Error error;
    const Page *page = page_find(name, &error);
    Record chosen = print_options(ui, page, &ui->frame);
    for (; options && *options; options += 2)
        record_set(&chosen, options[0], options[1]);
    print_show(ui, page, &chosen);
}

static bool is_under_way(const Ui *ui, const View *view) {
    return plan_screen_can_edit_plan(ui, view) && day_screen_now(ui, view) != NONE;
}

static void plan_from_now(Ui *ui, View *view) {
    day_screen_solve_from(ui, view, 0);
}

static void plan_afresh(Ui *ui, View *view) {
    plan_screen_solve_from(ui, view, "");
}

static void ask_and_plan(Ui *ui, View *view) {
    const Field *options = view->type->planner->solve_options;
    Label time = clock_label(day_screen_likely_time(ui, view));
    if (form_ask(ui, "Plan again", &options[fields_find(options, "from")], &time))
        plan_screen_solve_from(ui, view, time.text);
}

/* Unlike the keys that plan again, also during a solve. */
static bool can_compare_under_way(const Ui *ui, const View *view) {
    return plan_screen_can_solve(ui, view) && has_plan(view) && day_screen_now(ui, view) != NONE;
}

static void what_if_under_way(Ui *ui, View *view) {
    whatif_open(ui, view->type->planner, true);
}

const Action day_screen_actions[] = {
    {'s', "solve", "While the day is under way, plans the rest. What has begun stays.",
     plan_from_now, is_under_way},
    {'f', "fresh start", "While the day is under way, plans all of it afresh, the past too.",
     plan_afresh, is_under_way},
    {'r', "replan", "Plans again from a time of day. What has begun by then stays.", ask_and_plan,
     plan_screen_can_edit_plan},
    {'w', "what if", "While the day is under way, a change that is applied leaves the plan alone.",
     what_if_under_way, can_compare_under_way},
    {0},
};
