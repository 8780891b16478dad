/* Published weeks in memory, to be shown or revised. A duty is one lab or clinic on one date in one
 * shift, and whoever works it. */
#pragma once

#include "booking/booking.h"

/* A place and the booking that holds it, or NULL. */
typedef struct {
    Place place;
    Booking *booking;
} Seat;

typedef enum {
    WORK_LEAD,   /* in a lab; only these have places */
    WORK_ASSIST, /* in a lab, in a role */
    WORK_DUTY,   /* outside the labs: `lab` names it */
    WORK_CLINIC,
} WorkKind;

typedef struct Duty Duty;
struct Duty {
    int64_t id;   /* 0 until stored */
    int revision; /* 0 if it is as its day was first published */
    WorkKind kind;
    Date date;
    const char *shift, *hospital, *lab;
    const char *role;   /* "" unless it is an assistant's */
    const char *person; /* "" if nobody works it */
    int start;          /* on the clock */
    int minutes, overtime_cap;
    Seat *seats; /* in order of time; replaced as a whole, so that copies of a duty stay true */
    int seat_count;
    const Duty *stored; /* as it was loaded; NULL if it is new */
};

/* Leave or a closure: exactly one of the names is not "". */
typedef struct {
    const char *person, *hospital, *lab;
    Date from, to;
} Absence;

/* A row of the table of duties. */
typedef struct {
    const char *person, *shift;
    int every_weeks;
    Date from;
} StandingDuty;

/* Starts as {0}. */
typedef struct {
    Arena arena;
    Duty *duties; /* in order of time */
    int duty_count;
    Bookings bookings;   /* those that hold a place; each keeps the place that it was loaded with */
    Index last_booking;  /* from a folded patient id into `bookings` */
    int *booking_before; /* by booking: the same patient's previous one, or NONE */
    Place *destinations; /* by booking: where it is now; not `taken` if it has no place */
    Absence *absences;
    int absence_count;
    StandingDuty *standing_duties;
    int standing_duty_count;
    Index specialists, physicians, labs; /* the names that the set-up still has */
    BookingRules rules;
    int first_weekday;
} Timetable;

static inline bool duty_is_in_a_lab(const Duty *duty) {
    return duty->kind == WORK_LEAD || duty->kind == WORK_ASSIST;
}

/* Whether both are in the same lab in the same shift, on the same date. */
static inline bool duty_is_beside(const Duty *duty, const Duty *other) {
    return duty_is_in_a_lab(duty) && duty_is_in_a_lab(other) && duty->date == other->date &&
           text_equal(duty->shift, other->shift) && text_equal(duty->lab, other->lab);
}

static inline Minute duty_starts(const Duty *duty) {
    return minute_of(duty->date, duty->start);
}

static inline Minute duty_ends(const Duty *duty) {
    return duty_starts(duty) + duty->minutes;
}

int duty_overtime(const Duty *duty);
int duty_booked(const Duty *duty);
/* "North 1", "North 1 (nurse)" */
Label duty_where(const Duty *duty);
/* Tue 12 Jan 08:00, North 1 */
Label duty_label(const Duty *duty);
/* Whether it differs from what is stored. */
bool duty_changed(const Duty *duty);

/* Once duties and bookings are loaded: seats the bookings, and notes each duty as stored. */
void timetable_settle(Timetable *timetable);
void timetable_free(Timetable *timetable);

/* The duties of these dates are those from `first` up to, but without, `end`. */
typedef struct {
    Duty *first, *end;
} DutySpan;

DutySpan timetable_days(const Timetable *timetable, Date from, Date to);
/* Those of the week that holds the day. */
DutySpan timetable_week(const Timetable *timetable, Date day);
/* Puts added duties in order. Pointers to duties go stale. */
void timetable_sort(Timetable *timetable);

bool timetable_on_leave(const Timetable *timetable, const char *person, const Duty *duty);
/* Whether the person has other work in this shift of a lab, which has not ended. */
bool timetable_on_duty(const Timetable *timetable, const char *person, const Duty *duty);
/* Whether the duty has not ended, and its person has been deleted since it was published. */
bool timetable_deserted(const Timetable *timetable, const Duty *duty);
/* A lab that has been deleted is closed from now on. */
bool timetable_closed(const Timetable *timetable, const Duty *duty);
/* Someone is down for it, but is on leave or on a duty, has left, or finds the lab closed. The
 * schema's view blocked_shifts says the same in SQL. */
bool timetable_blocked(const Timetable *timetable, const Duty *duty);
/* Whether the booking's patient has no other echo in the way of this place. */
bool timetable_patient_free(const Timetable *timetable, const Booking *booking, const Place *place);

static inline Place *timetable_destination(const Timetable *timetable, const Booking *booking) {
    return &timetable->destinations[booking - timetable->bookings.items];
}

/* Puts the changed copy of a duty in its place. Patients whom it does not seat lose their place. */
void timetable_replace(Timetable *timetable, Duty *duty, const Duty *changed);
/* Gives each patient who lost their place the free one nearest to it, most urgent first. */
void timetable_rehouse(Timetable *timetable);
