#include "screens/plan/plan_screen.h"

#include "app/pages.h"
#include "background.h"
#include "base/number.h"
#include "data/common.h"
#include "echo/planner.h"
#include "editors/editors.h"
#include "screens/plan/day.h"
#include "screens/plan/print.h"
#include "screens/plan/week_style.h"
#include "screens/plan/whatif.h"
#include "widgets/form.h"
#include "widgets/pager.h"
#include "widgets/picker.h"

#define KEEP_CLOSE "keep_close"

enum { ONE_ROW_WIDTH = 130 }; /* at which the header has room for all its figures */

bool plan_screen_is_undated(const Ui *ui, const View *view) {
    return view->type->planner != &echo_planner || ui->week == NO_DATE;
}

void plan_screen_load(Ui *ui, View *view) {
    PlanScreen *screen = (PlanScreen *)view;
    screen->summed = NULL;
    workspace_free(screen->stored);
    if (plan_screen_is_undated(ui, view)) {
        screen->stored = workspace_load(ui->app, view->type->planner, ui->day, &screen->error);
        return;
    }
    Workspace *space = screen->stored = week_load(ui->app, ui->week, &screen->error);
    if (space) {
        ui->week = space->week->first;
        screen->week = week_summarise(space->rota, ui->week, &space->arena);
    }
}

void plan_screen_free(View *view) {
    workspace_free(((PlanScreen *)view)->stored);
    workspace_free(((PlanScreen *)view)->before);
}

static bool is_solving(const Ui *ui, const View *view) {
    const Planner *planner = view->type->planner;
    if (!ui->solve || ui->preview.planner != planner)
        return false;
    if (planner->daily)
        return ui->preview.day == ui->day;
    return ui->preview.week ? ui->preview.week->first == ui->week
                            : plan_screen_is_undated(ui, view);
}

const Workspace *plan_screen_shown(const Ui *ui, const PlanScreen *screen) {
    if (is_solving(ui, &screen->view) && ui->preview.has_plan)
        return &ui->preview;
    return screen->stored && !screen->stored->next_step ? screen->stored : NULL;
}

static void draw_state(const Ui *ui, const PlanScreen *screen, const Workspace *shown, Rect *line) {
    const int broken = findings_count(&shown->findings, FINDING_BROKEN);
    if (shown == &ui->preview)
        canvas_add(line, STYLE_BOLD | STYLE_ACCENT, "Solving");
    else if (shown->week)
        week_style_draw_state(&screen->week, line);
    else if (shown->out_of_date)
        canvas_add(line, STYLE_BOLD | STYLE_WARNING, "Out of date");
    else if (broken)
        canvas_add(line, STYLE_BOLD | STYLE_BAD, "%d broken", broken);
    else if (score_is_short(&shown->score))
        canvas_add(line, STYLE_BOLD | STYLE_BAD, "Short");
    else
        canvas_add(line, STYLE_BOLD | STYLE_GOOD, "Draft");
}

/* One more row of header, when something needs attention. */
static void draw_advice(const Ui *ui, const Workspace *shown, Rect *area) {
    const Finding *fault = findings_first(&shown->findings, FINDING_BROKEN);
    fault = fault ? fault : findings_first(&shown->findings, FINDING_SHORT);
    if (shown == &ui->preview || !(fault || shown->out_of_date))
        return;
    Rect line = rect_inset(rect_take_top(area, 1), 1);
    if (shown->out_of_date) {
        canvas_text(line, STYLE_WARNING, "The data has changed since this plan was made.%s",
                    ui_role(ui) == ROLE_CHIEF ? " Press s to plan again." : "");
        return;
    }
    canvas_add_right(&line, STYLE_DIM, " c lists all");
    canvas_text(line, STYLE_BAD, "%s", fault ? fault->text : "");
}

static void draw_date(const Ui *ui, const Planner *planner, Rect *line) {
    if (planner->daily)
        canvas_add(line, STYLE_BOLD | STYLE_ACCENT, "%s  ", date_label(ui->day).text);
}

/* A solve's best plan changes in place, so its figures are renewed by the clock. */
static const char *figures_of(const Ui *ui, PlanScreen *screen, const Workspace *shown) {
    const double lifetime = 0.25;
    if (shown == screen->summed &&
        (shown != &ui->preview || clock_seconds() < screen->summed_at + lifetime))
        return screen->figures.text;
    Text figures = {0};
    shown->planner->summarise(shown->problem, shown->plan, &figures);
    screen->figures = label_heading(text_string(&figures));
    screen->summed = shown;
    screen->summed_at = clock_seconds();
    text_free(&figures);
    return screen->figures.text;
}

/* What a clinician counts comes first, and then the plan's value and its proof. */
static void draw_figures(Ui *ui, PlanScreen *screen, const Workspace *shown, Rect line,
                         Rect *area) {
    /* Decided by the window alone, so that the view does not jump while the figures change. */
    const bool two_rows = area->width < ONE_ROW_WIDTH;
    if (!two_rows)
        draw_date(ui, shown->planner, &line);
    canvas_add(&line, STYLE_BOLD, "%s   ", figures_of(ui, screen, shown));
    if (two_rows) {
        line = rect_inset(rect_take_top(area, 1), 1);
        draw_date(ui, shown->planner, &line);
    }
    draw_state(ui, screen, shown, &line);
    canvas_text(line, STYLE_DIM, "  %s",
                workspace_standing(shown->planner, &shown->score, shown->bound).text);
}

const Workspace *plan_screen_draw_header(Ui *ui, PlanScreen *screen, Rect *area) {
    const Planner *planner = screen->view.type->planner;
    const Workspace *shown = plan_screen_shown(ui, screen);
    const bool chief = ui_role(ui) == ROLE_CHIEF;
    Rect line = rect_inset(rect_take_top(area, 1), 1);
    if (!shown || !shown->has_plan)
        draw_date(ui, planner, &line);
    if (!shown) {
        canvas_notice(
            *area, "%s%s", screen->stored ? screen->stored->next_step : screen->error.message,
            chief ? "\n\nPress e to edit the data, or import files on the Data screen." : "");
        return NULL;
    }
    if (shown->has_plan)
        draw_figures(ui, screen, shown, line, area);
    else
        canvas_text(line, STYLE_BOLD | STYLE_WARNING, "No plan yet.%s",
                    !chief                          ? ""
                    : is_solving(ui, &screen->view) ? " Searching."
                                                    : " Press s to make one.");
    if (shown->week && shown != &ui->preview)
        week_style_draw_advice(&screen->week, chief, area);
    else
        draw_advice(ui, shown, area);
    return shown;
}

void plan_screen_draw_views(const char *const *names, int current, const char *note, Rect *area) {
    Rect line = rect_inset(rect_take_top(area, 1), 1);
    canvas_add(&line, STYLE_DIM, "View:");
    for (int at = 0; names[at]; at++)
        canvas_add(&line, at == current ? STYLE_BOLD | STYLE_ACCENT : STYLE_DIM,
                   at == current ? "[%s]" : " %s ", names[at]);
    rect_take_left(&line, 1);
    canvas_add_right(&line, STYLE_BOLD, "%s", note);
}

void plan_screen_draw_modes(PlanScreen *screen, const char *const *names, const char *note,
                            Rect *area) {
    for (screen->mode_count = 0; names[screen->mode_count];)
        screen->mode_count++;
    plan_screen_draw_views(names, screen->mode, note, area);
}

bool plan_screen_is_ready(const Ui *ui, const View *view) {
    return plan_screen_shown(ui, (const PlanScreen *)view) != NULL;
}

bool plan_screen_can_solve(const Ui *ui, const View *view) {
    return ui_is_chief(ui, view) && plan_screen_is_ready(ui, view);
}

bool plan_screen_can_edit(const Ui *ui, const View *view) {
    return plan_screen_can_solve(ui, view) && !is_solving(ui, view);
}

bool plan_screen_can_edit_plan(const Ui *ui, const View *view) {
    return plan_screen_can_edit(ui, view) && plan_screen_stored(view)->has_plan;
}

static bool can_keep_close(const Ui *ui, const View *view) {
    const Workspace *stored = plan_screen_stored(view);
    return ui_is_chief(ui, view) && stored && stored->has_plan && !stored->week &&
           fields_find(view->type->planner->solve_options, KEEP_CLOSE) != NONE;
}

static Record default_options(const Ui *ui, const View *view, Arena *arena) {
    const Planner *planner = view->type->planner;
    Record options = record_new(arena, solve_fields(planner, arena));
    if (planner->daily)
        record_set_number(&options, "date", ui->day);
    if (!plan_screen_is_undated(ui, view))
        record_set_number(&options, "week", ui->week);
    if (can_keep_close(ui, view))
        record_set(&options, KEEP_CLOSE, "yes");
    return options;
}

static bool start(Ui *ui, View *view, const Record *options, Error *error) {
    PlanScreen *screen = (PlanScreen *)view;
    if (!background_start(ui, screen->view.type->planner, options, error))
        return false;
    if (ui->preview.week) {
        ui->week = ui->preview.week->first;
        view->loaded = false;
        return true;
    }
    ui->day = ui->preview.day;
    workspace_free(screen->before);
    screen->before = workspace_from(ui->preview.planner, dataset_copy(ui->preview.data), error);
    return true;
}

static bool submit(Ui *ui, Record *options, void *context, const char **at_fault, Error *error) {
    (void)at_fault;
    return start(ui, context, options, error);
}

static void solve_now(Ui *ui, View *view, bool fresh) {
    Error error;
    Record options = default_options(ui, view, &ui->frame);
    if (fresh)
        record_set(&options, KEEP_CLOSE, "no");
    ui_check(ui, start(ui, view, &options, &error), &error);
}

static void solve(Ui *ui, View *view) {
    solve_now(ui, view, false);
}

void plan_screen_solve_from(Ui *ui, View *view, const char *time) {
    Error error;
    Record options = default_options(ui, view, &ui->frame);
    record_set(&options, "from", time);
    ui_check(ui, start(ui, view, &options, &error), &error);
}

static void solve_afresh(Ui *ui, View *view) {
    solve_now(ui, view, true);
}

static void ask_and_solve(Ui *ui, View *view) {
    Arena arena = {0};
    Record options = default_options(ui, view, &arena);
    form_run(ui, &(Form){"Solve", .record = &options,
                         .basic_count = fields_find(options.fields, "method"), .submit = submit,
                         .context = view});
    arena_free(&arena);
}

static void show_findings(Ui *ui, View *view) {
    const Workspace *stored = plan_screen_stored(view);
    Report report = {0};
    report_title(&report, "Check of %s", workspace_name(stored).text);
    if (findings_are_clean(&stored->findings))
        report_paragraph(&report, stored->has_plan ? "The data and the plan keep every rule."
                                                   : "The data breaks no rule.");
    page_add_findings(&stored->findings, &report);
    pager_show(ui, &report);
}

static void print(Ui *ui, View *view) {
    print_choose(ui, view->type->planner);
}

static void what_if(Ui *ui, View *view) {
    whatif_open(ui, view->type->planner, false);
}

/* Advice on what to do next ends with the table to do it in. The first table if it names none. */
static int table_named_last(const char *advice, const Table *const *tables, int count,
                            Arena *arena) {
    const char *rest = text_fold(arena, advice);
    int last = 0;
    for (int at = 0; at < count; at++) {
        const char *name = text_fold(arena, tables[at]->name);
        for (const char *found = strstr(rest, name); found; found = strstr(rest, name)) {
            rest = found + strlen(name);
            last = at;
        }
    }
    return last;
}

static void choose_table(Ui *ui, View *view) {
    const Workspace *stored = plan_screen_stored(view);
    const Table **tables = NULL;
    Arena arena = {0};
    int count = 0;
    for (const Table *const *table = view->type->planner->tables; *table; table++)
        if (!(*table)->plan && !(*table)->internal)
            *APPEND(&arena, tables, count) = *table;
    *APPEND(&arena, tables, count) = &settings_table;
    Picker picker = {.title = "Edit the data"};
    for (int at = 0; at < count; at++)
        picker_add(&picker, label_heading(tables[at]->name).text, tables[at]->help);
    if (stored && stored->next_step)
        picker.initial = table_named_last(stored->next_step, tables, count, &arena);
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE)
        editor_open(ui, tables[chosen]);
    arena_free(&arena);
}

static bool can_check(const Ui *ui, const View *view) {
    (void)ui;
    return plan_screen_stored(view) != NULL;
}

static bool can_try_changes(const Ui *ui, const View *view) {
    return plan_screen_can_solve(ui, view) && plan_screen_is_undated(ui, view);
}

static bool is_daily(const Ui *ui, const View *view) {
    (void)ui;
    return view->type->planner->daily;
}

static void step_view(View *view, int direction) {
    PlanScreen *screen = (PlanScreen *)view;
    screen->mode = int_wrap(screen->mode + direction, int_max(1, screen->mode_count));
}

static void next_view(Ui *ui, View *view) {
    (void)ui;
    step_view(view, 1);
}

static void previous_view(Ui *ui, View *view) {
    (void)ui;
    step_view(view, -1);
}

const Action plan_screen_view_actions[] = {
    {'v', "view", "Goes to the next of the views named at the top.", next_view,
     plan_screen_is_ready},
    {KEY_TAB, NULL, "The same as v.", next_view, plan_screen_is_ready},
    {KEY_BACK_TAB, NULL, "Goes to the view before.", previous_view, plan_screen_is_ready},
    {0},
};

const Action plan_screen_actions[] = {
    {'s', "solve", "Makes a plan in the background; an echo roster stays close to the last one.",
     solve, ui_is_chief},
    {'f', "fresh start", "Makes a plan from scratch, keeping only the pins.", solve_afresh,
     can_keep_close},
    {'e', "data", "Opens one of the tables behind the plan.", choose_table},
    {'S', NULL, "Solves with options: time, method and more.", ask_and_solve,
     plan_screen_can_solve},
    {'c', "check", "Lists the rules that the data or the plan break.", show_findings, can_check},
    {'w', "what if", "Tries changes on copies, and ranks what they gain.", what_if,
     can_try_changes},
    {'P', "print", "Shows a page of the plan, to read or to save for printing.", print,
     plan_screen_is_ready},
    DAY_ACTIONS(is_daily),
    {0},
};
