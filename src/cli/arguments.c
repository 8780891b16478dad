#include "cli/arguments.h"

#include "app/catalog.h"
#include "app/pages.h"
#include "cli/help.h"
#include "data/parse.h"

#include <getopt.h>

enum { FIRST_LONG_OPTION = 1000 };

static bool refuse_option(const Field *fields, const char *word, Error *error) {
    Lines names = {0};
    for (const Field *field = fields; field->name; field++)
        lines_add(&names, "--%s", help_option_name(field).text);
    const char *name = arena_copy_part(&names.arena, word, strcspn(word, "="));
    if (parse_name("option", name, &names, error) != NONE)
        error_format(error, "%s cannot be given as \"%s\"", name, word);
    lines_free(&names);
    return false;
}

static bool set_option(Call *call, int position, const char *typed, bool *given) {
    const int globals = fields_count(call->globals.fields);
    Record *record = position < globals ? &call->globals : &call->options;
    const int at = position < globals ? position : position - globals;
    const Field *field = &record->fields[at];
    /* So that words added to a fixed command cannot change its role or its file. */
    if (given[position] && field->type != FIELD_FLAG && !field->repeats)
        return FAIL(&call->error, "--%s is given twice", help_option_name(field).text);
    given[position] = true;
    Parsed parsed;
    if (!field_parse(field, typed ? typed : "yes", &call->arena, &parsed, &call->error))
        return FAIL(&call->error, "--%s: %s", help_option_name(field).text, call->error.message);
    if (field->repeats && *record->cells[at])
        parsed.text = arena_format(&call->arena, "%s\n%s", record->cells[at], parsed.text);
    record->cells[at] = parsed.text;
    return true;
}

/* Of the option just read. getopt takes any unique beginning of a name, but a script that relied on
 * one would break as soon as a later release added an option that begins alike. */
static bool is_abbreviated(char *const *argv, const struct option *option) {
    const char *word = argv[optind - (optarg == argv[optind - 1] ? 2 : 1)];
    return !text_starts_with(word + strlen("--"), option->name);
}

/* Leaves optind at the first operand. */
static bool read_options(int argc, char **argv, const char *short_options, bool *given,
                         Call *call) {
    const Field *fields = fields_join(&call->arena, call->globals.fields, call->options.fields);
    const int count = fields_count(fields);
    struct option *options = NEW(&call->arena, struct option, count + 1);
    for (int at = 0; at < count; at++)
        options[at] =
            (struct option){arena_copy(&call->arena, help_option_name(&fields[at]).text),
                            fields[at].type == FIELD_FLAG ? optional_argument : required_argument,
                            NULL, FIRST_LONG_OPTION + at};
    optind = 0;
    opterr = 0;
    for (int code; (code = getopt_long(argc, argv, short_options, options, NULL)) != -1;) {
        if (code == ':')
            return FAIL(&call->error, "%s needs a value", argv[optind - 1]);
        if (code == '?')
            return refuse_option(
                fields, optopt ? label_format("-%c", optopt).text : argv[optind - 1], &call->error);
        if (code >= FIRST_LONG_OPTION && is_abbreviated(argv, &options[code - FIRST_LONG_OPTION]))
            return FAIL(&call->error, "write --%s in full", options[code - FIRST_LONG_OPTION].name);
        const int position = code >= FIRST_LONG_OPTION
                                 ? code - FIRST_LONG_OPTION
                                 : fields_find(fields, code == 'f' ? "file" : "help");
        if (!set_option(call, position, code == 'h' ? NULL : optarg, given))
            return false;
    }
    return true;
}

static const Command *find_command(const char *typed, Error *error) {
    Lines names = {0};
    const Command *found = NULL;
    for (const CommandList *list = command_lists; list->commands; list++) {
        for (const Command *command = list->commands; command->name; command++) {
            lines_add(&names, "%s", command->name);
            found = text_alike(command->name, typed) ? command : found;
        }
    }
    parse_name("command", typed, &names, error);
    lines_free(&names);
    return found;
}

/* Which options there are depends on the first operand, which may stand after some of them. */
static const Field *added_options(const Command *command, int argc, char **argv, Call *call) {
    Error ignored;
    for (int at = 1; at < argc; at++) {
        const Planner *planner =
            command->planner_options ? catalog_find_planner(argv[at], &ignored) : NULL;
        const Page *page = command->takes_page ? page_find(argv[at], &ignored) : NULL;
        if (planner) {
            call->planner = planner;
            return command->planner_options(planner, &call->arena);
        }
        if (page || (command->takes_page && text_equal(argv[at], "table")))
            return page ? page->options : NULL;
    }
    return NULL;
}

static bool check_operands(const Command *command, Call *call) {
    if (call->operand_count < command->least_operands)
        return FAIL(&call->error, "%s needs %s", command->name, command->operands);
    if (call->operand_count > command->most_operands)
        return FAIL(&call->error, "\"%s\" is one word too many",
                    call->operands[command->most_operands]);
    if (command->planner_options) {
        const Planner *planner = catalog_find_planner(call->operands[0], &call->error);
        if (!planner)
            return false;
        if (planner != call->planner)
            return FAIL(&call->error, "name the planner straight after %s", command->name);
    }
    for (int at = 0; call->options.fields[at].name; at++)
        if (field_is_required(&call->options.fields[at]) && !*call->options.cells[at])
            return FAIL(&call->error, "%s needs --%s", command->name,
                        help_option_name(&call->options.fields[at]).text);
    return true;
}

bool arguments_read(int argc, char **argv, Call *call, const Command **command) {
    const int globals = fields_count(global_options);
    bool *given = NEW(&call->arena, bool, globals);
    call->globals = record_new(&call->arena, global_options);
    *command = &screen_command;
    if (!read_options(argc, argv, "+:f:h", given, call))
        return false;
    argv += optind;
    argc -= optind;
    if (argc > 0 && text_equal(argv[0], "help")) {
        record_set(&call->globals, "help", "yes");
        argv++;
        argc--;
    }
    if (argc <= 0)
        return true;

    const Command *found = find_command(argv[0], &call->error);
    if (!found)
        return false;
    *command = found;
    const Field *added = added_options(found, argc, argv, call);
    if (found->planner_options && !call->planner && argc > 1 && argv[1][0] != '-')
        return catalog_find_planner(argv[1], &call->error) != NULL;
    call->options = record_new(
        &call->arena, fields_join(&call->arena, added, command_options(found, &call->arena)));
    bool *all_given = NEW(&call->arena, bool, globals + fields_count(call->options.fields));
    COPY(all_given, given, globals);
    if (!read_options(argc, argv, ":f:h", all_given, call))
        return false;
    call->operands = argv + optind;
    call->operand_count = argc - optind;
    return record_flag(&call->globals, "help") || record_flag(&call->globals, "version") ||
           check_operands(found, call);
}
