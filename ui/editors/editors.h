/* What the editors share. */
#pragma once

#include "app/edit.h"
#include "ui.h"

/* Every editor's struct begins with this. */
typedef struct {
    View view;
    const Table *table;
    Arena arena; /* holds what is loaded */
    Error error; /* why nothing is, if its message is not empty */
} Editor;

/* Solving straight from an editor, and changing the day of a dated table. */
extern const Action editor_actions[];

/* Opens the editor that suits the table in the current tab. */
void editor_open(Ui *ui, const Table *table);
/* Applies the edits as one action, asking before it overwrites someone else's change. */
bool editor_apply(Ui *ui, Edits *edits, const char *summary, Error *error);
/* Applies the amendment if it could be worked out, and frees it. `at_fault` may be NULL. */
bool editor_amend(Ui *ui, Amendment *amendment, bool worked_out, const char **at_fault,
                  Error *error);
bool editor_may_change(const Ui *ui, const View *view);

/* As in a spreadsheet, a digit on a number starts typing over it; elsewhere it names a tab. */
bool editor_starts_typing(const Field *field, Key key);

/* Empties the arena and the error, ready for loading. */
void editor_reset(Editor *editor);
/* Adds the table's rows, for the screen's day; a failure goes to the editor's error. */
Rows editor_load_rows(const Ui *ui, Editor *editor, const Table *table);
void editor_free(View *view);
/* Draws the title, and returns false after drawing the error if there is one. */
bool editor_draw_title(const Ui *ui, const Editor *editor, const char *note, Rect *area);
