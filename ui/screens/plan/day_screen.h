/* What the screens of the daily planners share beyond a PlanScreen: a chart with a cursor, the
 * clock, and the ways in which a day changes while it runs. */
#pragma once

#include "app/edit.h"
#include "screens/plan/plan_screen.h"
#include "widgets/form.h"
#include "widgets/gantt.h"

/* Minutes since the day's midnight. */
typedef struct {
    int from, until;
} DayHours;

/* What a row of the chart stands for. Each kind has a view of its own, of the same number; view 0
 * shows all kinds. */
typedef struct {
    int kind;
    int number; /* of the room, device, porter or patient */
    bool is_patient;
} DayRow;

typedef struct {
    PlanScreen screen;
    Gantt gantt;
    /* Set by the screen's `load`. */
    DayHours hours; /* when the day is worked */
    bool is_set_up; /* there are porters or devices, so patients can be added */
    /* Under the cursor at the last draw, numbered as in plan_screen_shown. */
    DayRow row;
    int item, patient; /* the task or exam, and whose it is; each may be NONE */
    Label sought;      /* a patient for the cursor to go to, once the solve has placed them */
    /* What the last draw showed, to know when the cursor and the zoom must be chosen anew. */
    struct {
        Date day;
        bool has_plan;
        int mode, width;
        int zoom; /* as chosen for the user, who may since have changed it */
    } drawn;
} DayScreen;

/* These go before plan_screen_actions, whose s and w they replace while a day runs. */
extern const Action day_screen_actions[];

void day_screen_free(View *view);
/* As plan_screen_draw_header. */
const Workspace *day_screen_draw_header(Ui *ui, DayScreen *screen, Rect *area);

/* For `offered`. Pages are made from the stored plan, so they wait for a running solve. */
bool day_screen_shows_stored_plan(const Ui *ui, const View *view);
/* Also on a day that has no patients yet. */
bool day_screen_can_add(const Ui *ui, const View *view);
bool day_screen_is_on_patient(const Ui *ui, const View *view);

/* The time now if the screen's day is under way; otherwise NONE. */
int day_screen_now(const Ui *ui, const View *view);
/* What a form should offer: now, or else the time at the cursor. */
int day_screen_likely_time(const Ui *ui, const View *view);
/* Plans from this time, with 0 for the whole day, but never from before now. */
void day_screen_solve_from(Ui *ui, View *view, int time);

/* Runs a form about something that happens at the time in `time_field`, and plans again from then.
 * A day that has no plan is still being entered: it is not planned, and the intro is left out. */
void day_screen_enter(Ui *ui, View *view, Form form, const char *time_field);

/* One of a patient's rows that can be changed: the first with `value` in the column `key`. */
typedef struct {
    Label label;
    const char *note;
    const char *table;
    const char *focus; /* the column on which its form starts */
    const char *key;   /* NULL if a patient has one row */
    Label value;
} DayChange;

/* Lets the user choose one and change it. The day is then planned again, unless the row is part of
 * the plan. Those that have no row are not offered. */
void day_screen_change(Ui *ui, View *view, const char *patient, const DayChange *changes,
                       int count);
/* Asks, takes the patient of this table off the day, and plans again. */
void day_screen_cancel(Ui *ui, View *view, const char *table, const char *patient);

/* Shows the day's page of this name. `options` holds names and values in turn, and then NULL. */
void day_screen_show_page(Ui *ui, const char *name, const char *const *options);
