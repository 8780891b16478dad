/* Entering leave by marking days, and saying first what it would cost. */
#pragma once

#include "app/app.h"
#include "io/report.h"
#include "rota/calendar.h"

/* Starts as {0}. */
typedef struct {
    Arena arena;
    Lines people; /* the specialists, and then the physicians */
    RotaCalendar calendar;
    Date first; /* of the week that holds the day asked for */
} LeaveBoard;

bool leave_board_load(const App *app, Date from, LeaveBoard *board, Error *error);
void leave_board_free(LeaveBoard *board);

/* The halves of a day, as bits. */
enum { AWAY_MORNING = 1, AWAY_AFTERNOON = 2, AWAY_ALL_DAY = AWAY_MORNING | AWAY_AFTERNOON };

unsigned leave_on(const RotaCalendar *calendar, const char *person, Date date);
/* "Ben, Mon 11 Jan to Fri 15 Jan, mornings" */
Label leave_label(const Leave *leave);

/* Plans the weeks that it touches with it and without, and changes nothing: the places that would
 * be lost, the minimums that would be missed and the patients who would move. */
bool leave_cost(const App *app, const Leave *leave, Report *report, Error *error);
/* Each is one action. Spells that overlap are joined or cut, so that two halves make a whole day.
 */
bool leave_add(const App *app, const Leave *leave, Error *error);
bool leave_remove(const App *app, const Leave *leave, Error *error);
