#include "help.h"

#include "actions.h"
#include "widgets/pager.h"
#include "widgets/picker.h"

/* So many of a view's keys open its help. Its tables list the commonest first. */
enum { FIRST_KEYS = 5 };

/* A second key for the same thing, such as Tab for v, would only lengthen the list. */
static bool is_repeat(const ActionList *list, int at) {
    for (int before = 0; before < at; before++)
        if (list->items[before]->run == list->items[at]->run)
            return true;
    return false;
}

static Label action_label(const Action *action) {
    return action->label ? label_format("%s. %s", label_heading(action->label).text, action->help)
                         : label_format("%s", action->help);
}

void help_choose_action(Ui *ui, View *view) {
    const ActionList list = actions_offered(ui, view);
    Arena arena = {0};
    Key *keys = NEW(&arena, Key, list.count + ui->tab_count);
    Picker picker = {.title = "What do you want to do?", .has_sentences = true};
    for (int at = 0; at < list.count; at++) {
        const Action *action = list.items[at];
        if (action->run == help_choose_action || is_repeat(&list, at))
            continue;
        keys[picker.count] = action->key;
        picker_add(&picker, action_label(action).text, key_label(action->key).text);
    }
    const int first_tab = picker.count;
    for (int tab = 0; tab < ui->tab_count; tab++)
        picker_add(&picker,
                   label_format("%s. Goes to that screen.", ui->tabs[tab]->type->title).text,
                   key_label('1' + tab).text);
    const int chosen = picker_run(ui, &picker, NULL);
    const Key key = chosen == NONE ? KEY_NOTHING : keys[chosen];
    arena_free(&arena);
    /* By its key, since a solve may have ended meanwhile and changed what is offered. */
    if (chosen >= first_tab)
        ui->tab = chosen - first_tab;
    else if (chosen != NONE && !actions_run(ui, view, key))
        ui_refuse(ui, "That can no longer be done here.");
}

static void add_key(Report *report, const char *key, const char *help) {
    report_cell(report, "%s", key);
    report_cell(report, "%s", help);
}

void help_show(Ui *ui, View *view) {
    const ActionList list = actions_offered(ui, view);
    Report report = {0};
    bool *is_first = NEW(&report.arena, bool, list.count);
    for (int at = 0, count = 0; at < list.count; at++) {
        const Action *action = list.items[at];
        is_first[at] = action->label && (count < FIRST_KEYS || action->key == 's' ||
                                         action->run == help_choose_action);
        count += is_first[at];
    }
    report_title(&report, "Help: %s", view->type->title);
    report_table(&report, "|");
    for (int at = 0; at < list.count; at++)
        if (is_first[at])
            add_key(&report, key_label(list.items[at]->key).text, list.items[at]->help);
    if (view->type->help)
        report_paragraph(&report, "%s", view->type->help);
    report_heading(&report, "The other keys");
    report_table(&report, "|");
    for (int at = 0; at < list.count; at++)
        if (!is_first[at])
            add_key(&report, key_label(list.items[at]->key).text, list.items[at]->help);
    add_key(&report, label_format("1 to %d", ui->tab_count).text, "Goes to that screen.");
    for (Motion motion = MOVE_UP; motion < MOVE_NONE; motion++)
        add_key(&report, motion_label(motion).text, motion_keys[motion].help);
    pager_show(ui, &report);
}
