/* Choosing from a list, which typing narrows. */
#pragma once

#include "ui.h"

typedef struct {
    const char *label;
    const char *note; /* beside it; may be NULL */
    bool refused;     /* listed, with the note as the reason, but cannot be chosen */
    bool doubtful;    /* looks refused, but can be chosen */
    bool ticked;      /* when several can be chosen */
} PickerItem;

/* Starts as {.title = ...}; picker_run frees it. */
typedef struct {
    const char *title;
    bool several;  /* Space ticks items */
    int initial;   /* where the cursor starts */
    Key first_key; /* already typed */
    bool in_form;  /* Tab chooses too, and sets `tabbed` */
    bool tabbed;
    bool has_sentences; /* the labels are long and the notes short */
    Arena arena;
    PickerItem *items;
    int count;
} Picker;

extern const ViewType picker_view;

/* Copies the texts. The address holds until the next item is added. */
PickerItem *picker_add(Picker *picker, const char *label, const char *note);
/* The item's position, or NONE if cancelled. With `several`, the ticked labels are joined by |
 * into `ticked`; otherwise that may be NULL. */
int picker_run(Ui *ui, Picker *picker, Text *ticked);
