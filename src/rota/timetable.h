/* Published weeks in memory, to be shown or revised. An assignment is one lab or clinic on one date
 * in one shift, and whoever works it. */
#pragma once

#include "booking/booking.h"
#include "rota/calendar.h"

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
    bool pinned, typed; /* who works it was agreed by hand, and so were its echoes */
    Minute taken_over;  /* when its person came, if that was after it began; otherwise 0 */
    /* Why it cannot be worked as it stands, in the word of the schema's view shift_faults: "leave",
     * "closed". NULL if it can, or has ended. */
    const char *fault;
    ListEntry *entries; /* in order of time; replaced as a whole, so that copies of an assignment
                           stay true */
    int entry_count;
    const Assignment *stored; /* as it was loaded; NULL if it is new */
};

/* Starts as {0}. */
typedef struct {
    Arena arena;
    Assignment *assignments; /* in order of time */
    int assignment_count;
    Bookings bookings;   /* those that hold a place; each keeps the place that it was loaded with */
    Index last_booking;  /* from a folded patient id into `bookings` */
    int *booking_before; /* by booking: the same patient's previous one, or NONE */
    Place *destinations; /* by booking: where it is now; not `taken` if it has no place */
    Date *booking_days;  /* by booking: the date of the assignment that it was loaded in */
    RotaCalendar calendar;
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

static inline ShiftTime assignment_time(const Assignment *assignment) {
    return (ShiftTime){assignment->date, assignment->start, assignment->minutes};
}

int assignment_overtime(const Assignment *assignment);
int assignment_booked(const Assignment *assignment);
/* "North 1", "North 1 (nurse)" */
Label assignment_where(const Assignment *assignment);
/* Tue 12 Jan 08:00, North 1 */
Label assignment_label(const Assignment *assignment);
/* "Ben is on leave", "the lab is closed"; empty if it has no fault. */
Label assignment_fault_label(const Assignment *assignment);
/* Whether it differs from what is stored, in a way that its person or its patients would see. */
bool assignment_changed(const Assignment *assignment);
/* That, or only its pin does. */
bool assignment_is_to_be_saved(const Assignment *assignment);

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
/* Pointers to assignments go stale. */
void timetable_add(Timetable *timetable, const Assignment *assignments, int count);
/* Changes if anyone changes the stored shifts or bookings of these dates. */
uint64_t timetable_fingerprint(const Timetable *timetable, Date from, Date to);

bool timetable_closed(const Timetable *timetable, const Assignment *assignment);
/* Someone is down for it, but it needs a repair. */
bool timetable_blocked(const Timetable *timetable, const Assignment *assignment);
/* In memory only, to see what it would do. */
void timetable_add_leave(Timetable *timetable, Leave leave);
/* Whether the booking's patient has no other echo in the way of this place. */
bool timetable_patient_free(const Timetable *timetable, const Booking *booking, const Place *place);

static inline Place *timetable_destination(const Timetable *timetable, const Booking *booking) {
    return &timetable->destinations[booking - timetable->bookings.items];
}

/* Puts the changed copy of an assignment in its place. Patients whom it has no room for lose their
 * place. */
void timetable_replace(Timetable *timetable, Assignment *assignment, const Assignment *changed);
