#include "cli/cli.h"

#include "app/catalog.h"
#include "app/names.h"
#include "base/version.h"
#include "cli/arguments.h"
#include "cli/help.h"
#include "cli/print.h"
#include "io/file.h"

#include <errno.h>
#include <pwd.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

static const char *user_name(const Call *call) {
    if (record_has(&call->globals, "user"))
        return record_text(&call->globals, "user");
    const struct passwd *account = getpwuid(getuid());
    return account ? account->pw_name : "unknown";
}

static const char *database_path(Call *call) {
    const char *from_environment = getenv("ECHOPLAN_FILE");
    if (record_has(&call->globals, "file"))
        return record_text(&call->globals, "file");
    return from_environment && *from_environment ? from_environment
                                                 : app_data_path(&call->arena, "echoplan.db");
}

Identity call_identity(const Call *call) {
    return (Identity){(Role)record_int(&call->globals, "role"), user_name(call)};
}

bool call_open(Call *call, OpenMode mode) {
    const Identity identity = call_identity(call);
    const char *data_folder = app_data_path(&call->arena, "");
    if (mode == OPEN_OR_CREATE && identity.role != ROLE_CHIEF)
        mode = OPEN_EXISTING;
    if (mode == OPEN_OR_CREATE && text_starts_with(call->file, data_folder) &&
        !folder_create(data_folder, &call->error))
        return false;
    store_close(call->app.store);
    call->app.store = store_open(call->file, mode, identity, catalog_tables(), &call->error);
    return call->app.store && app_adopt_time_zone(&call->app, &call->error);
}

static bool match_references(Call *call) {
    Names names = {.store = call->app.store};
    Record *options = &call->options;
    bool matched = true;
    for (int at = 0; matched && at < fields_count(options->fields); at++) {
        const Field *field = &options->fields[at];
        Parsed parsed;
        if (!field->references)
            continue;
        matched = names_read(&names, field, options->cells[at], app_day(&call->app, options),
                             &call->arena, &parsed, &call->error) ||
                  FAIL(&call->error, "--%s: %s", help_option_name(field).text, call->error.message);
        options->cells[at] = parsed.text;
    }
    names_free(&names);
    return matched;
}

static ExitStatus run(const Command *command, Call *call) {
    if (record_flag(&call->globals, "version")) {
        puts("echoplan " ECHOPLAN_VERSION);
        return EXIT_DONE;
    }
    if (record_flag(&call->globals, "help")) {
        if (command == &screen_command)
            help_print_program();
        else
            help_print_command(command, call->planner);
        return EXIT_DONE;
    }
    call->file = database_path(call);
    call->app.today = record_int(&call->globals, "today");
    if (command->database != DATABASE_LATER &&
        (!call_open(call, command->database == DATABASE_CREATED ? OPEN_OR_CREATE : OPEN_EXISTING) ||
         !match_references(call)))
        return EXIT_REFUSED;
    return command->run(call);
}

int cli_main(int argc, char **argv, ScreenRunner run_screen) {
    Call call = {.began = clock_seconds(), .utf8 = text_set_locale(), .run_screen = run_screen};
    /* A closed pipe or a file-size limit then shows as a failed write, and gets a message. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    const Command *command;
    ExitStatus status =
        arguments_read(argc, argv, &call, &command) ? run(command, &call) : EXIT_USAGE;
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == EXIT_DONE) {
        error_format(&call.error,
                     "The output could not be written (%s). Whatever the command changed is saved.",
                     strerror(errno));
        status = EXIT_REFUSED;
    }
    if ((status == EXIT_REFUSED || status == EXIT_USAGE) && *call.error.message)
        print_notice("echoplan: %s", call.error.message);
    if (status == EXIT_USAGE && *call.error.message)
        print_notice("See `echoplan %s%s--help`.", command->name, *command->name ? " " : "");
    store_close(call.app.store);
    arena_free(&call.arena);
    return (int)status;
}
