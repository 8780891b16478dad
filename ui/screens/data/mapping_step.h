/* One step of a mapping: a list of their things beside ours, any of which Enter changes. */
#pragma once

#include "ui.h"

typedef struct {
    Label theirs, sample, ours;
    Style style; /* of ours */
    Label help;  /* shown while the cursor is on it */
} MappingLine;

typedef struct {
    Label title;
    const char *intro;
    const char *headings[3];
    int count;
    MappingLine (*line)(const void *context, int at);
    void (*change)(Ui *ui, void *context, int at);
    /* Whether the step is complete. If not, it says why and may move the cursor. */
    bool (*is_settled)(Ui *ui, const void *context, int *cursor);
    void *context;
    void (*skip_rest)(void *context); /* may be NULL */
} MappingStep;

extern const ViewType mapping_view;

/* Whether the user went on. A step without lines is passed over. */
bool mapping_step_run(Ui *ui, const MappingStep *step);
