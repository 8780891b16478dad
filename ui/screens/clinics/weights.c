/* The goals' weights: a question for each pair of goals, and the weights that the answers give. */
#include "screens/clinics/clinics.h"

#include "app/clinics/weights.h"
#include "app/edit.h"
#include "base/number.h"
#include "clinics/tables.h"
#include "widgets/form.h"
#include "widgets/picker.h"

#include <math.h>

/* A lean runs from -MOST_LEAN, for the first goal of a pair, through 0 to the second. */
enum { PAIR_COUNT = GOAL_COUNT * (GOAL_COUNT - 1) / 2, MOST_LEAN = 8, NAME_WIDTH = 18 };

typedef struct {
    View view;
    ClinicWeights weights;
    bool readable;
    Error error; /* why not */
    Grid grid;
} WeightsScreen;

typedef struct {
    Goal first, second;
} Pair;

static Pair pair_at(int row) {
    int first = 0;
    for (; row >= GOAL_COUNT - 1 - first; first++)
        row -= GOAL_COUNT - 1 - first;
    const int second = first + 1 + row;
    return (Pair){(Goal)first, (Goal)second};
}

static int lean_of(const WeightsScreen *self, Pair pair) {
    const double times = self->weights.answers.times[pair.first][pair.second];
    return (int)lround(times >= 1 ? 1 - times : 1 / times - 1);
}

static void load(Ui *ui, View *view) {
    WeightsScreen *self = (WeightsScreen *)view;
    self->readable = clinic_weights_load(ui->app, &self->weights, &self->error);
}

enum { FIRST, SCALE, SECOND, ANSWER, COLUMNS };

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const Pair pair = pair_at(row);
    const int lean = lean_of(context, pair);
    if (column == FIRST) {
        *cell = (GridCell){.right = label_format("%s", goal_words[pair.first].aim),
                           .style = (Style)(lean < 0 ? STYLE_BOLD : STYLE_PLAIN)};
    } else if (column == SECOND) {
        *cell = (GridCell){label_format("%s", goal_words[pair.second].aim),
                           .style = (Style)(lean > 0 ? STYLE_BOLD : STYLE_PLAIN)};
    } else if (column == SCALE) {
        cell->text = label_format("........=........");
        for (int step = 1; step <= abs(lean); step++)
            cell->text.text[MOST_LEAN + (lean < 0 ? -step : step)] = lean < 0 ? '<' : '>';
    } else {
        cell->text = label_format("%d %s", abs(lean) + 1, clinic_weights_degree(abs(lean) + 1));
    }
}

static void draw_weights(const ClinicWeights *weights, Rect panel) {

    canvas_rule(rect_take_top(&panel, 1), "Weights in use%s",
                weights->overridden ? ": typed; a takes those of the answers" : "");
    panel = rect_inset(panel, 1);
    for (int goal = 0; goal < GOAL_COUNT; goal++) {
        Rect line = rect_take_top(&panel, 1);
        canvas_text(rect_take_left(&line, NAME_WIDTH), STYLE_PLAIN, "%s", goal_words[goal].aim);
        canvas_text(rect_take_left(&line, 8), STYLE_BOLD, "%s",
                    label_amount(weights->in_use[goal], 3).text);
        canvas_bar(rect_take_left(&line, 15), clinic_weights_share(weights, (Goal)goal), 0,
                   STYLE_ACCENT);
        canvas_text(line, STYLE_DIM, " %s", goal_words[goal].measure);
    }
    const Label warning = clinic_weights_warning(weights);
    if (*warning.text)
        canvas_paragraph(&panel, STYLE_WARNING, warning.text);
    else if (weights->answered)
        canvas_text(panel, STYLE_GOOD,
                    "The answers agree: their consistency ratio is %.2f, and up to %.1f is fine.",
                    weights->weighing.consistency, CONSISTENCY_LIMIT);
}

static void draw(Ui *ui, View *view, Rect area) {
    (void)ui;
    WeightsScreen *self = (WeightsScreen *)view;
    if (!self->readable) {
        canvas_notice(area, "%s", self->error.message);
        return;
    }
    Rect title = rect_inset(rect_take_top(&area, 1), 1);
    canvas_add_right(&title, STYLE_DIM, "%d of %d",
                     int_clamp(self->grid.row, 0, PAIR_COUNT - 1) + 1, PAIR_COUNT);
    canvas_text(title, STYLE_BOLD,
                "Which matters more, and how much? Left and Right tip the scale.");
    draw_weights(&self->weights, rect_take_bottom(&area, GOAL_COUNT + 3));
    view->focus = grid_draw(
        &self->grid,
        (GridSource){PAIR_COUNT, COLUMNS, .whole_rows = true, .cell = fill_cell, .context = self},
        area);
}

/* Any answer replaces weights that were typed, which is worth saying. */
static bool set_lean(Ui *ui, const WeightsScreen *self, int lean) {
    const Pair pair = pair_at(self->grid.row);
    Error error;
    const double times = lean < 0 ? 1 - lean : 1.0 / (1 + lean);
    if (!ui_check(ui, clinic_weights_answer(ui->app, pair.first, pair.second, times, &error),
                  &error))
        return false;
    if (self->weights.overridden || !self->weights.answered)
        ui_say_undoable(ui, "The weights now follow from the answers");
    return true;
}

static void answer(Ui *ui, View *view) {
    WeightsScreen *self = (WeightsScreen *)view;
    const Pair pair = pair_at(self->grid.row);
    Picker picker = {.title = "Which matters more?", .initial = lean_of(self, pair) + MOST_LEAN};
    for (int lean = -MOST_LEAN; lean <= MOST_LEAN; lean++)
        picker_add(&picker,
                   label_format("%s %s",
                                lean ? goal_words[lean < 0 ? pair.first : pair.second].aim : "Both",
                                clinic_weights_degree(abs(lean) + 1))
                       .text,
                   label_format("%d to 1", abs(lean) + 1).text);
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE && set_lean(ui, self, chosen - MOST_LEAN))
        self->grid.row = int_min(self->grid.row + 1, PAIR_COUNT - 1);
}

static void nudge(Ui *ui, View *view, int step) {
    const WeightsScreen *self = (WeightsScreen *)view;
    set_lean(ui, self,
             int_clamp(lean_of(self, pair_at(self->grid.row)) + step, -MOST_LEAN, MOST_LEAN));
}

static void lean_left(Ui *ui, View *view) {
    nudge(ui, view, -1);
}

static void lean_right(Ui *ui, View *view) {
    nudge(ui, view, 1);
}

static void choose_preset(Ui *ui, View *view) {
    (void)view;
    Picker picker = {.title = "Replace all answers"};
    picker_add(&picker, "Equal", "Every goal matters the same");
    picker_add(&picker, "Paper", "As at a cancer polyclinic in Montreal");
    Error error;
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE)
        ui_check(ui, clinic_weights_preset(ui->app, (Preset)chosen, &error), &error);
}

static bool save_typed(Ui *ui, Record *typed, void *context, const char **at_fault, Error *error) {
    (void)at_fault;
    const Record settings = {.fields = context, .cells = typed->cells, .arena = typed->arena};
    return edit_settings(ui->app, &settings, "Typed the clinic weights", error);
}

/* The form calls the settings by their goals, as the screen does. */
static void type_weights(Ui *ui, View *view) {
    Field settings[GOAL_COUNT + 1] = {{0}}, lines[GOAL_COUNT + 1] = {{0}};
    for (int goal = 0; goal < GOAL_COUNT; goal++) {
        lines[goal] = settings[goal] =
            clinics_settings[fields_find(clinics_settings, goal_words[goal].setting)];
        lines[goal].name = goal_words[goal].aim;
    }
    Arena arena = {0};
    Record typed = record_new(&arena, lines);
    for (int goal = 0; goal < GOAL_COUNT; goal++)
        record_set_number(&typed, lines[goal].name, ((WeightsScreen *)view)->weights.in_use[goal]);
    form_run(ui, &(Form){"Weights", .record = &typed, .submit = save_typed, .context = settings});
    arena_free(&arena);
}

static void apply(Ui *ui, View *view) {
    (void)view;
    Error error;
    ui_check(ui, clinic_weights_apply(ui->app, &error), &error);
}

static bool can_change(const Ui *ui, const View *view) {
    return ui_is_chief(ui, view) && ((const WeightsScreen *)view)->readable;
}

static bool can_apply(const Ui *ui, const View *view) {
    return can_change(ui, view) && ((const WeightsScreen *)view)->weights.overridden;
}

static const Action actions[] = {
    {KEY_RETURN, "answer", "Answers the question, and goes on to the next.", answer, can_change},
    {KEY_ARROW_LEFT, NULL, "Makes the goal on the left matter one step more.", lean_left,
     can_change},
    {KEY_ARROW_RIGHT, NULL, "Makes the goal on the right matter one step more.", lean_right,
     can_change},
    {'h', NULL, "The same as Left.", lean_left, can_change},
    {'l', NULL, "The same as Right.", lean_right, can_change},
    {'a', "apply", "Replaces typed weights with those of the answers.", apply, can_apply},
    {'t', "type", "Sets the seven weights directly.", type_weights, can_change},
    {'p', "preset", "Replaces all answers: with equal ones, or the paper's.", choose_preset,
     ui_is_chief},
    {KEY_ESCAPE, "back", "Goes back to the clinic week.", view_close},
    {0},
};

const ViewType clinics_weights_view = {
    "Clinic weights",
    "How much each of the clinic week's goals matters. Each answer sets all seven weights anew, by "
    "the analytic hierarchy process. The arrows point to the goal that matters more.",
    sizeof(WeightsScreen),
    {actions},
    .load = load,
    .draw = draw};
