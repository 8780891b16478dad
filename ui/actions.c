#include "actions.h"

#include "app/booking/booking.h"
#include "app/database.h"
#include "background.h"
#include "help.h"
#include "screens/needs.h"
#include "widgets/dialog.h"
#include "widgets/form.h"

static bool is_dialog(const Ui *ui, const View *view) {
    return ui->dialog_count > 0 && ui->dialogs[ui->dialog_count - 1] == view;
}

static void add_offered(Ui *ui, const View *view, const Action *table, ActionList *list) {
    for (const Action *action = table; action && action->run; action++) {
        bool hidden = action->offered && !action->offered(ui, view);
        for (int at = 0; at < list->count; at++)
            hidden |= list->items[at]->key == action->key;
        if (!hidden)
            *APPEND(&ui->frame, list->items, list->count) = action;
    }
}

ActionList actions_offered(Ui *ui, const View *view) {
    ActionList list = {0};
    if (!is_dialog(ui, view))
        add_offered(ui, view, background_actions, &list);
    for (int table = 0; table < ACTION_TABLES; table++)
        add_offered(ui, view, view->type->actions[table], &list);
    if (!is_dialog(ui, view) || !view->type->type)
        add_offered(ui, view, find_actions, &list);
    if (!is_dialog(ui, view))
        add_offered(ui, view, global_actions, &list);
    return list;
}

bool actions_run(Ui *ui, View *view, Key key) {
    const ActionList list = actions_offered(ui, view);
    for (int at = 0; at < list.count; at++) {
        if (list.items[at]->key == key) {
            list.items[at]->run(ui, view);
            return true;
        }
    }
    return false;
}

void actions_dispatch(Ui *ui, View *view, Key key) {
    if (actions_run(ui, view, key))
        return;
    if (view->type->type && view->type->type(ui, view, key))
        return;
    if (view->focus && motion_of(key) != MOVE_NONE)
        view->focus->move(view->focus, motion_of(key));
    else if (!is_dialog(ui, view) && key >= '1' && key < '1' + ui->tab_count)
        ui->tab = key - '1';
}

static bool can_find(const Ui *ui, const View *view) {
    (void)ui;
    return view->focus && view->focus->find;
}

static bool can_find_again(const Ui *ui, const View *view) {
    return can_find(ui, view) && *ui->search.text;
}

static void find_next(Ui *ui, View *view) {
    if (!view->focus->find(view->focus, ui->search.text))
        ui_refuse(ui, "\"%s\" is not on this screen.", ui->search.text);
}

static void find(Ui *ui, View *view) {
    static const Field text = {"text", FIELD_NAME,
                               .help = "Part of a name or a figure. Afterwards n finds the next."};
    if (form_ask(ui, "Find", &text, &ui->search) && can_find(ui, view))
        find_next(ui, view);
}

const Action find_actions[] = {
    {'/', "find", "Finds a name or a figure.", find, can_find},
    {'n', NULL, "Finds it again.", find_next, can_find_again},
    {0},
};

static void undo(Ui *ui, View *view) {
    (void)view;
    Label summary;
    Error error;
    if (booking_is_next_undo(ui->app, &summary) &&
        !dialog_confirm(ui, "Undo", "Take back \"%s\"? A patient may have been told already.",
                        summary.text))
        return;
    if (ui_check(ui, database_undo(ui->app, &summary, &error), &error))
        ui_say(ui, "Undid: %s. U repeats it.", summary.text);
}

static void redo(Ui *ui, View *view) {
    (void)view;
    Label summary;
    Error error;
    if (ui_check(ui, database_redo(ui->app, &summary, &error), &error))
        ui_say(ui, "Redid: %s.", summary.text);
}

static void repaint(Ui *ui, View *view) {
    (void)ui, (void)view;
    terminal_repaint();
}

static void quit(Ui *ui, View *view) {
    (void)view;
    ui->ending = true;
}

static bool was_opened(const Ui *ui, const View *view) {
    return view != ui->tabs[ui->tab];
}

const Action global_actions[] = {
    {KEY_ESCAPE, "back", "Goes back.", view_close, was_opened},
    {'!', "to do",
     "Shows what needs me: weeks to plan or repair, and patients who breach or wait to be told.",
     needs_open, needs_can_open},
    {'u', "undo", "Takes back your last action, also one from an earlier day.", undo,
     ui_is_not_staff},
    {'U', NULL, "Repeats what you last took back.", redo, ui_is_not_staff},
    {KEY_CONTROL('l'), NULL, "Draws the screen again.", repaint},
    {':', "menu", "Lists all that you can do here; type to narrow the list.", help_choose_action},
    {'?', "help", "Explains the screen and lists its keys.", help_show},
    {'q', "quit", "Ends the program. Everything you confirmed is already saved.", quit},
    {0},
};
