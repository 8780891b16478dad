#include "app/catalog.h"
#include "app/demo/demo.h"
#include "app/pages.h"
#include "app/solve.h"
#include "cli/commands.h"
#include "cli/plan_commands.h"
#include "cli/print.h"

#include <unistd.h>

static bool has_terminal(void) {
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

static ScreenSettings screen_settings(const Call *call) {
    return (ScreenSettings){.ascii = !call->utf8 || record_flag(&call->globals, "ascii")};
}

static bool show_screen(Call *call, ScreenSettings *settings) {
    const bool saved = call->run_screen(&call->app, settings, &call->error);
    if (saved && !has_terminal())
        print_notice("echoplan: The terminal was closed. Everything that you confirmed is saved.");
    return saved;
}

static ExitStatus print_demo(Call *call) {
    const Planner *echo = catalog_planner("echo");
    const Page *roster = page_find("roster", &call->error);
    Record options = record_new(&call->arena, solve_fields(echo, &call->arena));
    record_set(&options, "time", "2");
    if (!call_open(call, OPEN_IN_MEMORY) || !demo_fill(&call->app, &call->error))
        return EXIT_REFUSED;
    print_line("The demo's hospitals and people are fictional.");
    const ExitStatus status = plan_commands_solve(call, echo, &options, false);
    Report report = {0};
    options = record_new(&call->arena, roster->options);
    if (status != EXIT_REFUSED && page_build(&call->app, roster, &options, &report, &call->error)) {
        print_line("%s", "");
        print_report(&report, false);
    }
    return status;
}

static ExitStatus open_demo(Call *call, bool reset) {
    call->file = app_data_path(&call->arena, "demo.db");
    if (reset)
        unlink(call->file);
    ScreenSettings settings = screen_settings(call);
    settings.demo = true;
    if (!call_open(call, OPEN_OR_CREATE))
        return EXIT_REFUSED;
    if (!app_is_empty(&call->app))
        demo_fill_today(&call->app);
    else if (!demo_fill(&call->app, &call->error) || !demo_publish(&call->app, &call->error))
        return EXIT_REFUSED;
    return exit_unless(show_screen(call, &settings));
}

static ExitStatus run_demo(Call *call) {
    return has_terminal() ? open_demo(call, record_flag(&call->options, "reset"))
                          : print_demo(call);
}

static ExitStatus run_screen(Call *call) {
    if (!has_terminal())
        return MISUSE(call, "the screen needs a terminal; in a script, name a command");
    ScreenSettings settings = screen_settings(call);
    if (!call_open(call, OPEN_OR_CREATE) || !show_screen(call, &settings))
        return EXIT_REFUSED;
    return settings.wants_demo ? open_demo(call, false) : EXIT_DONE;
}

const Command screen_command = {"",
                                "",
                                "Plans a hospital's echocardiography week and books patients into "
                                "it; also plans porter routes, a radiology day and a "
                                "polyclinic's week. Without a command it opens the screen.",
                                "",
                                .database = DATABASE_LATER,
                                .run = run_screen};

const Command screen_commands[] = {
    {"demo", "",
     "Opens the screen on a separate, fictional network. Without a terminal it solves the demo "
     "week and prints it.",
     "demo", .database = DATABASE_LATER,
     .options = (const Field[]){{"reset", FIELD_FLAG, .fallback = "no",
                                 .help = "Forget earlier changes to the demo."},
                                {0}},
     .run = run_demo},
    {0},
};
