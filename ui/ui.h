/* The screen: tabs, one input loop, dialogs and the message line. */
#pragma once

#include "app/solve.h"
#include "view.h"

enum { TAB_LIMIT = 9, DIALOG_LIMIT = 16 };

struct Ui {
    App *app;
    ScreenSettings *settings;
    Arena frame; /* scratch memory, freed before each draw */
    Date day;    /* what the daily planners and their tables show */
    Date week;   /* the first day of the week that the roster shows; NO_DATE for the usual one */

    View *tabs[TAB_LIMIT];
    int tab_count, tab;
    View *dialogs[DIALOG_LIMIT];
    int dialog_count;
    long revision; /* of the database, as last seen */
    bool ending;

    Text message;
    Style message_style;
    Label search;

    Solve *solve;            /* running in the background, or NULL */
    struct WeekSolve *weeks; /* the run of dated weeks that it belongs to, or NULL */
    JobState progress;       /* of that solve */
    Workspace preview;       /* borrows the solve's workspace, with the best plan so far */
};

bool ui_run(App *app, ScreenSettings *settings, Error *error);

/* Runs the input loop until the dialog is closed. The dialog may live on the stack, and whatever
 * the views under it have loaded stays as it is meanwhile. */
void ui_run_dialog(Ui *ui, View *dialog);
/* Shows a view from view_new in the current tab until it closes, and then frees it. */
void ui_open(Ui *ui, View *view);
/* Goes to the tab's own screen, closing what was opened over it, and returns that. */
View *ui_go_to_tab(Ui *ui, int tab);
/* The tab of this type; NONE if there is none. */
int ui_find_tab(const Ui *ui, const ViewType *type);
/* Has every view load again, as after a change of day. */
void ui_reload(Ui *ui);

/* These stay on the message line until the next key. */
PRINTF_LIKE(2, 3) void ui_say(Ui *ui, const char *format, ...);
PRINTF_LIKE(2, 3) void ui_refuse(Ui *ui, const char *format, ...);
/* Straight after an action: says what it did, given without a full stop, and offers u. An action
 * that changed nothing left no undo step, so then it says that instead. */
PRINTF_LIKE(2, 3) void ui_say_undoable(Ui *ui, const char *format, ...);
/* Shows the error unless `done`, and returns `done`. */
bool ui_check(Ui *ui, bool done, const Error *error);

Role ui_role(const Ui *ui);
/* For an action's `offered`. */
bool ui_is_chief(const Ui *ui, const View *view);
bool ui_is_not_staff(const Ui *ui, const View *view);
