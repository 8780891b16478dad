#include "app/clinics/weights.h"

#include "clinics/tables.h"
#include "store/datasets.h"
#include "store/history.h"
#include "store/rows.h"

#include <math.h>

enum { BAR_WIDTH = 20 };

bool clinic_weights_load(const App *app, ClinicWeights *weights, Error *error) {
    *weights = (ClinicWeights){0};
    Arena scratch = {0};
    Rows rows = rows_new(&scratch, &goal_comparisons_table);
    Record settings = record_new(&scratch, clinics_settings);
    const bool loaded = rows_load(app->store, &rows, NO_DATE, error) &&
                        settings_load(app->store, &settings, error) &&
                        comparisons_read(&rows, &weights->answers, error);
    if (loaded) {
        weights->answered = rows.count > 0;
        weights->weighing = comparisons_weigh(&weights->answers);
        for (int goal = 0; goal < GOAL_COUNT; goal++) {
            const double weight = record_number(&settings, goal_words[goal].setting);
            weights->in_use[goal] = weight;
            weights->heaviest = fmax(weights->heaviest, weight);
            weights->overridden |=
                weights->answered && fabs(weight - weights->weighing.weights[goal]) > 1e-9;
        }
    }
    arena_free(&scratch);
    return loaded;
}

static bool store(const App *app, const Comparisons *answers, Error *error) {
    Arena scratch = {0};
    Rows rows = rows_new(&scratch, &goal_comparisons_table);
    Record settings = record_new(&scratch, clinics_settings);
    const Weighing weighing = comparisons_weigh(answers);
    comparisons_write(answers, &rows);
    bool stored = settings_load(app->store, &settings, error);
    weighing_apply(&weighing, &settings);
    stored = stored && rows_replace(app->store, &rows, NO_DATE, error) &&
             settings_save(app->store, &settings, error);
    arena_free(&scratch);
    return stored;
}

bool clinic_weights_answer(const App *app, Goal goal, Goal versus, double times, Error *error) {
    if (goal == versus)
        return FAIL(error, "A goal cannot be compared with itself. Name two different goals.");
    if (!action_begin(app->store, error))
        return false;
    ClinicWeights weights;
    const bool loaded = clinic_weights_load(app, &weights, error);
    comparisons_set(&weights.answers, goal, versus, times);
    return action_end(app->store, loaded && store(app, &weights.answers, error), error,
                      "Compared the clinic goals %s and %s", goal_names[goal], goal_names[versus]);
}

bool clinic_weights_preset(const App *app, Preset preset, Error *error) {
    const Comparisons answers = comparisons_preset(preset);
    return action_begin(app->store, error) &&
           action_end(app->store, store(app, &answers, error), error,
                      "Set the clinic weights to the preset %s", preset_names[preset]);
}

bool clinic_weights_apply(const App *app, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    ClinicWeights weights;
    bool done = clinic_weights_load(app, &weights, error);
    if (done && !weights.answered)
        done = FAIL(error, "There are no answers to apply. Give one with --goal, --versus and "
                           "--times, or import the table goal_comparisons.");
    done = done && store(app, &weights.answers, error);
    return action_end(app->store, done, error, "Set the clinic weights from the comparisons");
}

const char *clinic_weights_degree(int times) {
    static const char *const degrees[] = {"equally",   "barely more",    "a little more",
                                          "more",      "clearly more",   "a lot more",
                                          "much more", "very much more", "extremely more"};
    return degrees[times - 1];
}

double clinic_weights_share(const ClinicWeights *weights, Goal goal) {
    return weights->heaviest > 0 ? weights->in_use[goal] / weights->heaviest : 0;
}

Label clinic_weights_warning(const ClinicWeights *weights) {
    const Weighing *weighing = &weights->weighing;
    if (weighing->consistency <= CONSISTENCY_LIMIT)
        return (Label){{0}};
    return label_format("The answers contradict each other: their consistency ratio is %.2f, above "
                        "%.1f. \"%s\" over \"%s\" fits the others least.",
                        weighing->consistency, CONSISTENCY_LIMIT,
                        goal_words[weighing->odd_goal].aim, goal_words[weighing->odd_versus].aim);
}

void clinic_weights_report(const ClinicWeights *weights, Report *report) {

    report_title(report, "Weights of the clinic goals");
    report_table(report, weights->overridden ? "Goal|Name|>Weight||>From the answers"
                                             : "Goal|Name|>Weight|");
    for (int goal = 0; goal < GOAL_COUNT; goal++) {
        report_cell(report, "%s", goal_words[goal].aim);
        report_cell(report, "%s", goal_names[goal]);
        report_cell(report, "%.3f", weights->in_use[goal]);
        report_bar(report, clinic_weights_share(weights, (Goal)goal), BAR_WIDTH);
        if (weights->overridden)
            report_cell(report, "%.3f", weights->weighing.weights[goal]);
    }
    if (weights->answered)
        report_paragraph(
            report, "Consistency ratio of the answers: %.2f.%s", weights->weighing.consistency,
            weights->overridden ? " `echoplan weights --apply` uses their weights." : "");
}
