#include "app/clinics/weights.h"
#include "cli/commands.h"
#include "cli/print.h"

#include <math.h>

static void add_weights(Json *json, const char *key, const double *weights) {
    json_open(json, key, '{');
    for (int goal = 0; goal < GOAL_COUNT; goal++)
        json_number(json, goal_names[goal], weights[goal]);
    json_close(json, '}');
}

static void print_weights_json(const ClinicWeights *weights) {
    Json json = {0};
    json_open(&json, NULL, '{');
    add_weights(&json, "weights", weights->in_use);
    add_weights(&json, "from_answers", weights->weighing.weights);
    json_number(&json, "consistency_ratio",
                weights->answered ? weights->weighing.consistency : NAN);
    json_flag(&json, "consistent", weights->weighing.consistency <= CONSISTENCY_LIMIT);
    json_close(&json, '}');
    print_json(&json);
}

static bool change_weights(Call *call) {
    const Record *options = &call->options;
    if (record_has(options, "preset"))
        return clinic_weights_preset(&call->app, (Preset)record_int(options, "preset"),
                                     &call->error);
    if (record_has(options, "goal"))
        return clinic_weights_answer(&call->app, (Goal)record_int(options, "goal"),
                                     (Goal)record_int(options, "versus"),
                                     record_int(options, "times"), &call->error);
    return !record_flag(options, "apply") || clinic_weights_apply(&call->app, &call->error);
}

static ExitStatus run_weights(Call *call) {
    const Record *options = &call->options;
    const int parts =
        record_has(options, "goal") + record_has(options, "versus") + record_has(options, "times");
    if (parts > 0 && (parts < 3 || record_has(options, "preset")))
        return MISUSE(call, "an answer takes --goal, --versus and --times, and no --preset");
    ClinicWeights weights;
    if (!change_weights(call) || !clinic_weights_load(&call->app, &weights, &call->error))
        return EXIT_REFUSED;
    if (record_flag(options, "json")) {
        print_weights_json(&weights);
    } else {
        Report report = {0};
        clinic_weights_report(&weights, &report);
        print_report(&report, false);
    }
    const Label warning = clinic_weights_warning(&weights);
    if (*warning.text)
        print_notice("Warning: %s", warning.text);
    return EXIT_DONE;
}

const Command clinic_commands[] = {
    {"weights", "",
     "Shows or sets the weights of the clinic goals. They are worked out from answers on which of "
     "two goals matters more, with a warning if those contradict each other.",
     "weights --preset paper",
     .options =
         (const Field[]){
             {"preset", FIELD_CHOICE, .optional = true, .choices = preset_names,
              .help = "Replaces all answers: with equal ones, or those of the paper's polyclinic."},
             {"goal", FIELD_CHOICE, .optional = true, .choices = goal_names,
              .help = "Gives one answer: the goal that matters more."},
             {"versus", FIELD_CHOICE, .optional = true, .choices = goal_names,
              .help = "The goal that matters less."},
             {"times", FIELD_INTEGER, .optional = true, .min = 1, .max = 9,
              .help = "How much more: 1 equally, 5 clearly more, 9 extremely more."},
             {"apply", FIELD_FLAG, .fallback = "no",
              .help = "Sets the weights from the table goal_comparisons, as after importing it."},
             JSON_OPTION,
             {0}},
     .run = run_weights},
    {0},
};
