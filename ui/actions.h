/* Which actions a view has just now, and what a key does. */
#pragma once

#include "ui.h"

/* Those of every screen, but not of dialogs. */
extern const Action global_actions[];
/* Those of every view and dialog whose focus can search. */
extern const Action find_actions[];

typedef struct {
    const Action **items;
    int count;
} ActionList;

/* The offered actions, each key once, in the order in which they get keys. */
ActionList actions_offered(Ui *ui, const View *view);
/* Runs the offered action that has this key; false if there is none. */
bool actions_run(Ui *ui, View *view, Key key);
/* The same, or else types the key, moves the cursor or goes to a tab. */
void actions_dispatch(Ui *ui, View *view, Key key);
