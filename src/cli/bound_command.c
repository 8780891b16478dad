#include "app/echo/bounds.h"
#include "cli/commands.h"
#include "cli/print.h"
#include "echo/planner.h"

#include <math.h>

static void print_bound(const Call *call, const EchoBound *bound) {
    const char *method = record_text(&call->options, "method");
    /* Rounded up, so that what is printed still holds. */
    const double value = ceil(1000 * bound->value - 1e-4) / 1000;
    if (bound->drops_minimums)
        print_notice(
            "Warning: No plan can meet every minimum (proven). The bound leaves them out.");
    if (bound->cut_short)
        print_notice("Warning: The time ran out. The bound holds, but more --time may lower it.");
    if (!record_flag(&call->options, "json")) {
        print_line("No plan for the echo week is worth more than %s (%s).",
                   label_amount(value, 3).text, method);
        return;
    }
    Json json = {0};
    json_open(&json, NULL, '{');
    json_string(&json, "method", method);
    json_number(&json, "bound", value);
    json_number(&json, "seconds", clock_seconds() - call->began);
    json_close(&json, '}');
    print_json(&json);
}

static ExitStatus run_bound(Call *call) {
    if (!text_alike(call->operands[0], echo_planner.name))
        return MISUSE(call, "found \"%s\", but bound works for echo only", call->operands[0]);
    Workspace *space = echo_bounds_load(&call->app, &call->error);
    if (!space)
        return EXIT_REFUSED;
    const double seconds = record_number(&call->options, "time") - (clock_seconds() - call->began);
    const EchoBound bound = echo_bounds_find(space, record_int(&call->options, "method"), seconds);
    workspace_free(space);
    if (isnan(bound.value))
        return exit_unless(FAIL(&call->error, "No bound was found in time. Allow more --time."));
    print_bound(call, &bound);
    return EXIT_DONE;
}

const Command bound_commands[] = {
    {"bound", "echo", "Prints a value that no echo week can beat. It changes nothing.",
     "bound echo --method lb1", 1, 1,
     .options =
         (const Field[]){
             {"method", FIELD_CHOICE, .choices = echo_bound_names, .fallback = "priced",
              .help = "priced: by prices on the limits; the tightest. lb1: the network paper's, "
                      "from demand and total hours. lb2: its other one, from the roster alone."},
             {"time", FIELD_NUMBER, .min = 0.01, .max = 86400, .fallback = "10",
              .placeholder = "SECONDS", .help = "The most seconds to spend."},
             JSON_OPTION,
             {0}},
     .run = run_bound},
    {0},
};
