#include "cli/help.h"

#include "app/catalog.h"
#include "app/pages.h"

#include <stdio.h>

enum { WIDTH = 79, INDENT = 26 };

Label help_option_name(const Field *field) {
    Label name = label_format("%s", field->name);
    for (char *at = strchr(name.text, '_'); at; at = strchr(at, '_'))
        *at = '-';
    return name;
}

Label help_option_usage(const Field *field) {
    static const char *const placeholders[] = {
        [FIELD_NAME] = " NAME",      [FIELD_TEXT] = " TEXT",
        [FIELD_INTEGER] = " N",      [FIELD_MINUTES] = " MINUTES",
        [FIELD_NUMBER] = " N",       [FIELD_SHARE] = " SHARE",
        [FIELD_HOURS] = " HOURS",    [FIELD_TIME] = " HH:MM",
        [FIELD_DATE] = " DATE",      [FIELD_FLAG] = "",
        [FIELD_WEEKDAY] = " DAY",    [FIELD_CHOICE] = " WORD",
        [FIELD_REFERENCE] = " NAME", [FIELD_LIST] = " NAMES"};
    if (field->placeholder)
        return label_format("--%s %s", help_option_name(field).text, field->placeholder);
    return label_format("--%s%s", help_option_name(field).text, placeholders[field->type]);
}

const char *help_option_text(const Field *field, Arena *arena) {
    Text text = {0};
    text_add(&text, field->help);
    if (field->type == FIELD_CHOICE)
        text_format(&text, " One of %s.", field_expectation(field).text);
    const char *fallback = field->fallback ? field->fallback : field->empty_means;
    if (fallback && field->type != FIELD_FLAG)
        text_format(&text, " Default: %s.", fallback);
    return text_finish(&text, arena);
}

static void print_wrapped(const char *term, const char *text, int indent) {
    Lines lines = {0};
    lines_wrap(&lines, text, WIDTH - indent);
    int column = *term ? printf("  %s", term) : 0;
    if (*term && column >= indent) {
        putchar('\n');
        column = 0;
    }
    for (int at = 0; at < lines.count; at++, column = 0)
        printf("%*s%s\n", indent - column, "", lines.items[at]);
    lines_free(&lines);
}

static void print_options(const char *heading, const Field *fields) {
    Arena scratch = {0};
    if (fields_count(fields))
        printf("\n%s:\n", heading);
    for (int at = 0; at < fields_count(fields); at++)
        print_wrapped(help_option_usage(&fields[at]).text, help_option_text(&fields[at], &scratch),
                      INDENT);
    arena_free(&scratch);
}

void help_print_program(void) {
    puts("Usage: echoplan [OPTION...] [COMMAND ...]\n");
    print_wrapped("", screen_command.help, 0);

    for (const CommandList *list = command_lists; list->commands; list++) {
        if (list->heading)
            printf("\n%s:\n", list->heading);
        for (const Command *command = list->commands; command->name; command++) {
            const char *stop = strstr(command->help, ". ");
            const int length = stop ? (int)(stop - command->help) + 1 : (int)strlen(command->help);
            print_wrapped(label_format("%s %s", command->name, command->operands).text,
                          label_format("%.*s", length, command->help).text, INDENT);
        }
    }
    print_options("Options", global_options);
    printf("\nPLANNER is one of:");
    for (const Planner *const *planner = catalog_planners; *planner; planner++)
        printf(" %s", (*planner)->name);
    puts(".\nExit status: 0 done, 1 refused or failed, 2 wrong usage, 3 no valid plan.\n"
         "For more, `echoplan COMMAND --help`, `man echoplan` and `man 5 echoplan`.\n\n"
         "Example:\n  echoplan demo");
}

static void print_pages(void) {
    puts("\nViews:");
    for (const Page *const *list = page_lists; *list; list++) {
        for (const Page *page = *list; page->name; page++) {
            Text text = {0};
            text_add(&text, page->help);
            for (int at = 0; at < fields_count(page->options); at++)
                text_format(&text, field_is_required(&page->options[at]) ? " %s" : " [%s]",
                            help_option_usage(&page->options[at]).text);
            print_wrapped(page->name, text_string(&text), INDENT);
            text_free(&text);
        }
    }
}

static void print_tables(void) {
    Text names = {0};
    for (const Table *const *table = catalog_tables(); *table; table++)
        if (!(*table)->internal)
            text_format(&names, "%s%s", names.length ? " " : "", (*table)->name);
    puts("\nTables:");
    print_wrapped("", text_string(&names), 2);
    text_free(&names);
}

void help_print_command(const Command *command, const Planner *planner) {
    Arena scratch = {0};
    printf("Usage: echoplan %s %s%s[OPTION...]\n\n", command->name, command->operands,
           *command->operands ? " " : "");
    print_wrapped("", command->help, 0);
    if (command->takes_page) {
        print_pages();
        print_tables();
    }
    print_options("Options", command_options(command, &scratch));
    for (const Planner *const *each = catalog_planners; command->planner_options && *each; each++)
        if (!planner || planner == *each)
            print_options(label_format("Options for %s", (*each)->name).text,
                          command->planner_options(*each, &scratch));
    printf("\nExample:\n  echoplan %s\n", command->example);
    arena_free(&scratch);
}
