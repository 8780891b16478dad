/* The scheduler's screen. Its views are loaded and drawn by the book_*.c files. */
#pragma once

#include "app/booking/diary.h"
#include "app/booking/waits.h"
#include "ui.h"
#include "widgets/gantt.h"
#include "widgets/grid.h"

typedef enum {
    BOOK_CALENDAR,
    BOOK_DAY,
    BOOK_WAITING,
    BOOK_WAITED,
    BOOK_FORECAST,
    BOOK_FOUND,
    BOOK_MODE_COUNT
} BookMode;
typedef enum { FOR_EVERYONE, FOR_OUTPATIENTS, FOR_INPATIENTS, FOR_COUNT } BookGroup;

enum { CALENDAR_DAYS = 3 * DAYS_PER_WEEK, BOOK_PANEL_HEIGHT = 4 };

typedef struct {
    View view;
    BookMode mode;
    Date first, day;  /* the calendar's first day, and the day view's; 0 at first */
    bool seeks_day;   /* the calendar's cursor has yet to go to that day */
    bool seeks_place; /* the day's cursor has yet to go to a free place of the calendar's type */
    Label hospital;   /* empty for all */
    BookGroup group;
    Label search;
    Label aim;      /* the day by which long waits should be over; empty for the usual */
    int64_t latest; /* the booking last made here, or 0 */
    Grid grids[BOOK_MODE_COUNT];
    Gantt gantt;

    /* Loaded. Of the last four only the current view's is. */
    Arena arena;
    Error error;
    Published published;
    Lines types, hospitals;
    Bookings waiting, untold;
    int coming; /* how many are booked; counted only for an empty waiting list */
    PlaceCounts counts;
    Timetable timetable;
    Bookings listed;
    Waits waits;

    /* Under the cursor at the last draw: "" or NULL where there is none. */
    const char *type;
    const Booking *booking;
    const Booking *breach; /* with the due date that it is judged by, so not as it is stored */
    const Place *place;
    bool place_is_offered;
} BookScreen;

extern const ViewType book_view;

/* Turns the Book screen to one of its views. */
void book_show(BookScreen *self, BookMode mode);

static inline bool book_shows(const BookScreen *screen, const char *hospital) {
    return !*screen->hospital.text || text_equal(screen->hospital.text, hospital);
}

/* Each returns the widget that has the cursor, or NULL. */
Widget *book_draw_calendar(Ui *ui, BookScreen *screen, Rect area);
Widget *book_draw_day(Ui *ui, BookScreen *screen, Rect area);
Widget *book_draw_list(Ui *ui, BookScreen *screen, Rect area);
Widget *book_draw_waited(Ui *ui, BookScreen *screen, Rect area);
Widget *book_draw_forecast(Ui *ui, BookScreen *screen, Rect area);
bool book_load_waits(Ui *ui, BookScreen *screen);
void book_draw_booking(Ui *ui, const Booking *booking, Rect panel);

/* For actions. */
void book_offer_pages(Ui *ui, View *view);
void book_offer_more(Ui *ui, View *view);
void book_ask_aim(Ui *ui, View *view);
void book_show_waits_page(Ui *ui, View *view);
void book_plan_extra(Ui *ui, View *view);
