#include "ui.h"

#include "actions.h"
#include "app/database.h"
#include "background.h"
#include "frame.h"
#include "screens.h"
#include "screens/data/welcome.h"

#include <assert.h>

/* Idle, it only looks for other people's changes. */
enum { BUSY_MILLISECONDS = 40, IDLE_MILLISECONDS = 500 };

static View *topmost(View *view) {
    while (view->child)
        view = view->child;
    return view;
}

static View *tab_view(const Ui *ui) {
    return topmost(ui->tabs[ui->tab]);
}

static void drop_closed_views(const Ui *ui) {
    for (View **link = &ui->tabs[ui->tab]->child; *link;) {
        View *view = *link;
        if (view->closed) {
            *link = view->child;
            view->child = NULL;
            view_free(view);
        } else {
            link = &view->child;
        }
    }
}

/* Returns whether it loaded. */
static bool keep_loaded(Ui *ui, View *view) {
    if (view->loaded && view->revision == ui->revision)
        return false;
    view->loaded = true;
    view->revision = ui->revision;
    if (view->type->load)
        view->type->load(ui, view);
    return true;
}

static bool tick(Ui *ui, View *view) {
    return view->type->tick && view->type->tick(ui, view);
}

/* A what-if goes on to its next change while the user looks at another tab. */
static bool tick_other_tabs(Ui *ui) {
    bool busy = false;
    for (int tab = 0; tab < ui->tab_count; tab++)
        busy |= tab != ui->tab && tick(ui, topmost(ui->tabs[tab]));
    return busy;
}

static void run_loop(Ui *ui, View *dialog) {
    bool changed = true, was_busy = false;
    while (!ui->ending && !(dialog && dialog->closed)) {
        const bool solving = background_tick(ui);
        if (!dialog)
            drop_closed_views(ui);
        View *view = dialog ? dialog : tab_view(ui);
        ui->revision = database_revision(ui->app);
        changed |= keep_loaded(ui, view);
        if (!tab_view(ui)->loaded)
            keep_loaded(ui, tab_view(ui));
        const bool busy_elsewhere = tick_other_tabs(ui);
        const bool busy = tick(ui, view) || busy_elsewhere || solving;
        if (view->closed)
            continue;
        if (changed || busy || was_busy)
            frame_draw(ui, tab_view(ui));
        was_busy = busy;

        const Key key = terminal_read_key(busy ? BUSY_MILLISECONDS : IDLE_MILLISECONDS);
        changed = key != KEY_NOTHING;
        if (key == KEY_GONE || (key == 'q' && !frame_fits())) {
            ui->ending = true;
        } else if (changed && key != KEY_WINDOW_CHANGED && frame_fits()) {
            text_clear(&ui->message);
            actions_dispatch(ui, view, key);
        }
    }
}

void ui_run_dialog(Ui *ui, View *dialog) {
    assert(ui->dialog_count < DIALOG_LIMIT);
    dialog->closed = false;
    ui->dialogs[ui->dialog_count++] = dialog;
    run_loop(ui, dialog);
    ui->dialog_count--;
}

void ui_open(Ui *ui, View *view) {
    tab_view(ui)->child = view;
}

View *ui_go_to_tab(Ui *ui, int tab) {
    ui->tab = tab;
    for (View *view = ui->tabs[tab]->child; view; view = view->child)
        view->closed = true;
    return ui->tabs[tab];
}

int ui_find_tab(const Ui *ui, const ViewType *type) {
    for (int tab = 0; tab < ui->tab_count; tab++)
        if (ui->tabs[tab]->type == type)
            return tab;
    return NONE;
}

void ui_reload(Ui *ui) {
    for (int tab = 0; tab < ui->tab_count; tab++)
        for (View *view = ui->tabs[tab]; view; view = view->child)
            view->revision = NONE;
}

PRINTF_LIKE(3, 0)
static void set_message(Ui *ui, Style style, const char *format, va_list arguments) {
    const char *message = arena_vformat(&ui->frame, format, arguments);
    text_clear(&ui->message);
    text_add_printable(&ui->message, message);
    ui->message_style = style;
}

void ui_say(Ui *ui, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_message(ui, STYLE_GOOD, format, arguments);
    va_end(arguments);
}

void ui_say_undoable(Ui *ui, const char *format, ...) {
    if (database_revision(ui->app) == ui->revision) {
        ui_say(ui, "Nothing has changed.");
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    set_message(ui, STYLE_GOOD, format, arguments);
    va_end(arguments);
    text_add(&ui->message, ". u takes it back.");
}

void ui_refuse(Ui *ui, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_message(ui, STYLE_BAD | STYLE_BOLD, format, arguments);
    va_end(arguments);
}

bool ui_check(Ui *ui, bool done, const Error *error) {
    if (!done)
        ui_refuse(ui, "%s", error->message);
    return done;
}

Role ui_role(const Ui *ui) {
    return database_user(ui->app).role;
}

bool ui_is_chief(const Ui *ui, const View *view) {
    (void)view;
    return ui_role(ui) == ROLE_CHIEF;
}

bool ui_is_not_staff(const Ui *ui, const View *view) {
    (void)view;
    return ui_role(ui) != ROLE_STAFF;
}

bool ui_run(App *app, ScreenSettings *settings, Error *error) {
    if (!terminal_open(settings->ascii, error))
        return false;
    Ui ui = {.app = app, .settings = settings, .day = app_now(app).date, .week = NO_DATE};
    do
        ui.tabs[ui.tab_count] = view_new(screen_tabs[ui.tab_count]);
    while (screen_tabs[++ui.tab_count]);
    ui.tab = screens_first_tab(&ui);
    if (ui_role(&ui) == ROLE_CHIEF && app_is_empty(app))
        ui_open(&ui, view_new(&welcome_view));
    run_loop(&ui, NULL);

    const bool saved = background_end(&ui, error);
    terminal_close();
    for (int tab = 0; tab < ui.tab_count; tab++)
        view_free(ui.tabs[tab]);
    text_free(&ui.message);
    arena_free(&ui.frame);
    return saved;
}
