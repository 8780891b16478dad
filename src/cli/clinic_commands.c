#include "app/clinics/changes.h"
#include "app/clinics/weights.h"
#include "cli/commands.h"
#include "cli/print.h"
#include "clinics/planner.h"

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

/* Fills `summary` if it has changed anything. */
typedef bool (*HandEdit)(Call *call, Workspace *space, RosterPart part, Label *summary);

static int named(const Call *call, const Index *names, const char *option) {
    const bool offered = fields_find(call->options.fields, option) != NONE;
    return offered ? index_get(names, record_text(&call->options, option)) : NONE;
}

static ExitStatus run_hand_edit(Call *call, HandEdit edit) {
    Workspace *space = workspace_load_to_edit(&call->app, &clinics_planner, NO_DATE, &call->error);
    if (!space)
        return EXIT_REFUSED;
    const ClinicProblem *problem = space->problem;
    const RosterPart part = {named(call, &problem->clinic_index, "clinic"),
                             named(call, &problem->physician_index, "physician"),
                             named(call, &problem->shift_index, "shift")};
    Label summary = {{0}};
    const bool done = workspace_has_work(space, &call->error) && edit(call, space, part, &summary);
    if (done && *summary.text)
        print_line("%s.", summary.text);
    workspace_free(space);
    return exit_unless(done);
}

static bool change(Call *call, Workspace *space, RosterPart part, Label *summary) {
    const ClinicEdits edits = clinic_changes_at(space, part, &call->arena);
    if (edits.count == 0)
        return FAIL(&call->error,
                    "This clinic has no physician. Add one to the table of physicians.");
    if (!record_has(&call->options, "take")) {
        for (int at = 0; at < edits.count; at++)
            print_line("%3d  %s (%s)", at + 1, edits.items[at].label,
                       clinic_change_note(space, &edits.items[at]).text);
        return true;
    }
    const int number = record_int(&call->options, "take");
    if (number > edits.count)
        return FAIL(&call->error, "There is no change %d. Leave out --take to list them.", number);
    const ClinicEdit *edit = &edits.items[number - 1];
    if (edit->fault && !edit->refusal)
        print_notice("Warning: %s", edit->fault);
    return clinic_change(&call->app, space, part, edit, summary, &call->error);
}

static bool clear(Call *call, Workspace *space, RosterPart part, Label *summary) {
    return clinic_clear(&call->app, space, part, summary, &call->error);
}

static bool pin(Call *call, Workspace *space, RosterPart part, Label *summary) {
    return clinic_pin(&call->app, space, part, !record_flag(&call->options, "unpin"), summary,
                      &call->error);
}

static bool mark_off(Call *call, Workspace *space, RosterPart part, Label *summary) {
    Amendment amendment = {0};
    const bool done = clinic_mark_off(space, part, !record_flag(&call->options, "free"), &amendment,
                                      &call->error) &&
                      amendment_apply(&call->app, &amendment, &call->error);
    *summary = amendment.summary;
    amendment_free(&amendment);
    return done;
}

static ExitStatus run_change(Call *call) {
    if (record_has(&call->options, "physician") == record_has(&call->options, "clinic"))
        return MISUSE(call, "give either --physician or --clinic");
    return run_hand_edit(call, change);
}

static ExitStatus run_clear(Call *call) {
    return run_hand_edit(call, clear);
}

static ExitStatus run_pin(Call *call) {
    return run_hand_edit(call, pin);
}

static ExitStatus run_off(Call *call) {
    return run_hand_edit(call, mark_off);
}

#define CLINIC_OPTION                                                                              \
    { "clinic", FIELD_REFERENCE, .references = "clinics", .optional = true, .help = "One clinic." }
#define PHYSICIAN_OPTION(is_optional)                                                              \
    {                                                                                              \
        "physician", FIELD_REFERENCE, .references = "physicians", .optional = (is_optional),       \
                                      .help = "One physician."                                     \
    }
#define SHIFT_OPTION(is_optional)                                                                  \
    {                                                                                              \
        "shift", FIELD_REFERENCE, .references = "clinic_shifts", .optional = (is_optional),        \
                                  .help = "One shift."                                             \
    }

const Command clinic_commands[] = {
    {"clinic-change", "",
     "Lists what can be changed for a physician or a clinic in one shift, best first, or makes one "
     "of those changes.",
     "clinic-change --physician Okafor --shift 'Mon AM' --take 1",
     .options = (const Field[]){CLINIC_OPTION,
                                PHYSICIAN_OPTION(true),
                                SHIFT_OPTION(false),
                                {"take", FIELD_INTEGER, .min = 1, .max = MOST_EDITS,
                                 .optional = true, .empty_means = "only list them",
                                 .help = "The number of the change to make."},
                                {0}},
     .run = run_change},
    {"clinic-clear", "",
     "Takes shifts out of the clinic roster, unless they are pinned. Without options it takes all.",
     "clinic-clear --physician Okafor",
     .options = (const Field[]){CLINIC_OPTION, PHYSICIAN_OPTION(true), SHIFT_OPTION(true), {0}},
     .run = run_clear},
    {"clinic-pin", "",
     "Pins shifts of the clinic roster, so that a solve keeps them. Without options it pins all.",
     "clinic-pin --clinic Breast",
     .options =
         (const Field[]){CLINIC_OPTION,
                         PHYSICIAN_OPTION(true),
                         SHIFT_OPTION(true),
                         {"unpin", FIELD_FLAG, .fallback = "no", .help = "Unpins them instead."},
                         {0}},
     .run = run_pin},
    {"clinic-off", "", "Marks a physician off in a shift of every week.",
     "clinic-off --physician Okafor --shift 'Fri PM'",
     .options = (const Field[]){PHYSICIAN_OPTION(false),
                                SHIFT_OPTION(false),
                                {"free", FIELD_FLAG, .fallback = "no",
                                 .help = "Marks them free again instead."},
                                {0}},
     .run = run_off},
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
