/* Published weeks in memory, to be shown or revised. An assignment is one lab or clinic on one date
 * in one shift, and whoever works it. */
#pragma once

#include "booking/booking.h"

/* A place and the booking that holds it, or NULL. */
typedef struct {
    Place place;
    Booking *booking;
} ListEntry;

typedef enum {
    WORK_LEAD,   /* in a lab; only these have places */
    WORK_ASSIST, /* in a lab, in a role */
    WORK_DUTY,   /* outside the labs: `lab` names it */
    WORK_CLINIC,
} WorkKind;

typedef struct Assignment Assignment;
struct Assignment {
    int64_t id;   /* 0 until stored */
    int revision; /* 0 if it is as its day was first published */
    WorkKind kind;
    Date date;
    const char *shift, *hospital, *lab;
    const char *role;   /* "" unless it is an assistant's */
    const char *person; /* "" if nobody works it */
    int start;          /* on the clock */
    int minutes, overtime_cap;
    ListEntry *entries; /* in order of time; replaced as a whole, so that copies of an assignment
                           stay true */
    int entry_count;
    const Assignment *stored; /* as it was loaded; NULL if it is new */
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
    Assignment *assignments; /* in order of time */
    int assignment_count;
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

static inline bool assignment_is_in_a_lab(const Assignment *assignment) {
    return assignment->kind == WORK_LEAD || assignment->kind == WORK_ASSIST;
}

/* Whether both are in the same lab in the same shift, on the same date. */
static inline bool assignment_is_beside(const Assignment *assignment, const Assignment *other) {
    return assignment_is_in_a_lab(assignment) && assignment_is_in_a_lab(other) &&
           assignment->date == other->date && text_equal(assignment->shift, other->shift) &&
           text_equal(assignment->lab, other->lab);
}

static inline Minute assignment_starts(const Assignment *assignment) {
    return minute_of(assignment->date, assignment->start);
}

static inline Minute assignment_ends(const Assignment *assignment) {
    return assignment_starts(assignment) + assignment->minutes;
}

int assignment_overtime(const Assignment *assignment);
int assignment_booked(const Assignment *assignment);
/* "North 1", "North 1 (nurse)" */
Label assignment_where(const Assignment *assignment);
/* Tue 12 Jan 08:00, North 1 */
Label assignment_label(const Assignment *assignment);
/* Whether it differs from what is stored. */
bool assignment_changed(const Assignment *assignment);

/* Once assignments and bookings are loaded: places the bookings, and notes each assignment as
 * stored. */
void timetable_settle(Timetable *timetable);
void timetable_free(Timetable *timetable);

/* The assignments of these dates are those from `first` up to, but without, `end`. */
typedef struct {
    Assignment *first, *end;
} AssignmentSpan;

AssignmentSpan timetable_days(const Timetable *timetable, Date from, Date to);
/* Those of the week that holds the day. */
AssignmentSpan timetable_week(const Timetable *timetable, Date day);
/* Puts added assignments in order. Pointers to assignments go stale. */
void timetable_sort(Timetable *timetable);

bool timetable_on_leave(const Timetable *timetable, const char *person,
                        const Assignment *assignment);
/* Whether the person has other work in this shift of a lab, which has not ended. */
bool timetable_on_duty(const Timetable *timetable, const char *person,
                       const Assignment *assignment);
/* Whether the assignment has not ended, and its person has been deleted since it was published. */
bool timetable_deserted(const Timetable *timetable, const Assignment *assignment);
/* A lab that has been deleted is closed from now on. */
bool timetable_closed(const Timetable *timetable, const Assignment *assignment);
/* Someone is down for it, but is on leave or on a duty, has left, or finds the lab closed. The
 * schema's view blocked_shifts says the same in SQL. */
bool timetable_blocked(const Timetable *timetable, const Assignment *assignment);
/* Whether the booking's patient has no other echo in the way of this place. */
bool timetable_patient_free(const Timetable *timetable, const Booking *booking, const Place *place);

static inline Place *timetable_destination(const Timetable *timetable, const Booking *booking) {
    return &timetable->destinations[booking - timetable->bookings.items];
}

/* Puts the changed copy of an assignment in its place. Patients whom it has no room for lose their
 * place. */
void timetable_replace(Timetable *timetable, Assignment *assignment, const Assignment *changed);
/* Gives each patient who lost their place the free one nearest to it, most urgent first. */
void timetable_rebook_displaced(Timetable *timetable);
