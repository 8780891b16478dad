/* Copies a manual page from standard input to standard output, and fills in its @SECTION@ lines
 * from the tables that drive the program, so that the two cannot disagree. */
#include "actions.h"
#include "app/catalog.h"
#include "app/pages.h"
#include "background.h"
#include "base/version.h"
#include "cli/help.h"
#include "screens.h"
#include "screens/plan/plan_screen.h"
#include "widgets/gantt.h"

#include <stdio.h>

static Arena arena;

static const char *escaped(const char *text) {
    Text out = {0};
    text_add(&out, "\\&");
    while (*text) {
        const uint32_t character = text_next(&text);
        if (character == '-')
            text_add(&out, "\\-");
        else if (character > '~' || strchr("\\\"`'^~", (int)character))
            text_format(&out, "\\[u%04X]", (unsigned)character);
        else
            text_add_character(&out, character);
    }
    return text_finish(&out, &arena);
}

static void print_entry(const char *term, const char *text) {
    printf(".TP\n\\fB%s\\fR\n%s\n", escaped(term), escaped(text));
}

static void print_section(const char *title, const char *text) {
    printf(".SS \"%s\"\n%s\n", escaped(title), escaped(text ? text : ""));
}

static void print_options(const Field *fields) {
    for (int at = 0; at < fields_count(fields); at++)
        print_entry(help_option_usage(&fields[at]).text, help_option_text(&fields[at], &arena));
}

static void print_global_options(void) {
    print_options(global_options);
}

/* Options that every planner adds in the same words are printed once. */
static bool is_shared(const Command *command, const Field *option) {
    for (const Planner *const *planner = catalog_planners; *planner; planner++) {
        const Field *fields = command->planner_options(*planner, &arena);
        const int at = fields_find(fields, option->name);
        if (at == NONE ||
            !text_equal(help_option_text(&fields[at], &arena), help_option_text(option, &arena)))
            return false;
    }
    return true;
}

static void print_planner_options(const Command *command, const Planner *planner, bool shared) {
    const Field *fields = command->planner_options(planner, &arena);
    bool introduced = shared;
    for (int at = 0; at < fields_count(fields); at++) {
        if (is_shared(command, &fields[at]) != shared)
            continue;
        if (!introduced)
            printf(".PP\nFor \\fB%s\\fR:\n", planner->name);
        introduced = true;
        print_options((const Field[]){fields[at], {0}});
    }
}

static void print_commands(void) {
    for (const CommandList *list = command_lists; list->commands; list++) {
        for (const Command *command = list->commands; command->name; command++) {
            print_section(label_format("%s %s", command->name, command->operands).text,
                          command->help);
            printf(".IP\n\\fBechoplan %s\\fR\n", escaped(command->example));
            print_options(command->options);
            print_options(command->more_options);
            if (command->planner_options)
                print_planner_options(command, catalog_planners[0], true);
            for (const Planner *const *planner = catalog_planners;
                 command->planner_options && *planner; planner++)
                print_planner_options(command, *planner, false);
        }
    }
}

static void print_views(void) {
    for (const Page *const *list = page_lists; *list; list++) {
        for (const Page *page = *list; page->name; page++) {
            print_entry(page->name, page->help);
            puts(".RS");
            print_options(page->options);
            puts(".RE");
        }
    }
}

static void print_actions(const Action *actions) {
    for (const Action *action = actions; action && action->run; action++)
        print_entry(key_label(action->key).text, action->help);
}

static void print_screens(const ViewType *const *types) {
    for (; *types; types++) {
        print_section((*types)->title, (*types)->help);
        for (int table = 0; table < ACTION_TABLES; table++)
            if ((*types)->actions[table] != plan_screen_actions &&
                (*types)->actions[table] != gantt_actions)
                print_actions((*types)->actions[table]);
    }
}

static void print_keys(void) {
    print_section("Everywhere", "The digits go to the screens named in the top line.");
    for (Motion motion = MOVE_UP; motion < MOVE_NONE; motion++)
        print_entry(motion_label(motion).text, motion_keys[motion].help);
    print_actions(find_actions);
    print_actions(global_actions);
    print_section("Every planner", "Roster, Porters, Radiology and Clinics share these keys.");
    print_actions(plan_screen_actions);
    print_actions(background_actions);
    print_section("Time charts", "Left and Right go from block to block.");
    print_actions(gantt_actions);
    print_screens(screen_tabs);
    print_screens(screen_others);
}

static void print_fields(const Field *fields) {
    for (const Field *field = fields; field->name; field++) {
        Text text = {0};
        text_add(&text, field->help);
        if (field->derived)
            text_add(&text, " Written on export; ignored on import.");
        else if (field->type != FIELD_NAME && field->type != FIELD_TEXT)
            text_format(&text, " Takes %s.", field_expectation(field).text);
        if (field->fallback || field->empty_means)
            text_format(&text, " If empty: %s.",
                        field->fallback ? field->fallback : field->empty_means);
        if (field->aliases)
            text_format(&text, " Also headed: %s.",
                        field_display(&(Field){.type = FIELD_LIST}, field->aliases).text);
        const bool omissible = field->optional || field->fallback;
        print_entry(label_format("%s%s%s", field->name, field->key ? " (key)" : "",
                                 omissible ? " (optional)" : "")
                        .text,
                    text_finish(&text, &arena));
    }
}

static void print_tables(void) {
    for (const Table *const *table = catalog_tables(); *table; table++) {
        if (!(*table)->internal) {
            print_section(
                label_format("%s%s", (*table)->name, (*table)->plan ? " (plan)" : "").text,
                (*table)->help);
            print_fields((*table)->fields);
        }
    }
}

static void print_settings(void) {
    print_fields(catalog_settings());
}

static void print_version(void) {
    puts(".ds Version " ECHOPLAN_VERSION);
}

int main(void) {
    static const struct {
        const char *line;
        void (*print)(void);
    } sections[] = {{"@VERSION@\n", print_version},   {"@OPTIONS@\n", print_global_options},
                    {"@COMMANDS@\n", print_commands}, {"@VIEWS@\n", print_views},
                    {"@KEYS@\n", print_keys},         {"@TABLES@\n", print_tables},
                    {"@SETTINGS@\n", print_settings}};
    text_set_locale();
    for (char line[1024]; fgets(line, sizeof line, stdin);) {
        int at = COUNT(sections) - 1;
        while (at >= 0 && !text_equal(sections[at].line, line))
            at--;
        if (at == NONE)
            fputs(line, stdout);
        else
            sections[at].print();
    }
    arena_free(&arena);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
