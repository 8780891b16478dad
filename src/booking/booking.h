/* Places, requests and bookings, and which place suits which patient. */
#pragma once

#include "data/record.h"

/* Minutes since 1970 began, on the hospital's wall clock: 08:00 stays 08:00 when clocks change. */
typedef int Minute;

static inline Minute minute_of(Date date, int clock) {
    return date * MINUTES_PER_DAY + clock;
}

static inline Minute minute_at(Moment moment) {
    return minute_of(moment.date, moment.minute);
}

Date minute_date(Minute minute);
int minute_clock(Minute minute);
/* Tue 12 Jan 08:20 */
Label minute_label(Minute minute);
/* As date_label and minute_label, with the year if that is not today's. */
Label date_label_on(Date date, Date today);
Label minute_label_on(Minute minute, Date today);

/* Fails if `to` lies before `from`. Either may be NO_DATE. */
bool days_are_in_order(Date from, Date to, Error *error);

/* The time for one echo in a published shift. */
typedef struct {
    int64_t id; /* 0 until stored */
    Minute starts, ends;
    const char *type;
    bool inpatient; /* kept for the hospital's inpatients */
    bool taken;
    const char *hospital, *lab, *specialist;
    bool overbooked; /* added after the end of a full list, for one patient */
    int held_for;    /* the least urgency that may take it, or 0; only searches work this out */
} Place;

typedef struct {
    Place *items;
    int count;
} Places;

/* With its texts copied. */
Place place_keep(Arena *arena, Place place);
/* 08:20-08:40 */
Label place_hours(const Place *place);
/* Tue 12 Jan 08:20-08:40, North 1 (Northfield), with Brandt */
Label place_label(const Place *place);
/* The same, with the year if that is not today's. */
Label place_label_on(const Place *place, Date today);
/* When the patient is asked to come: the start, rounded down to five minutes. */
Minute place_arrival(const Place *place);

/* Stands where the id of an erased patient would. */
#define ERASED_PATIENT "(erased)"
/* A booking's line in the log ends with this and the patient's id, where erasing looks for it. */
#define LOG_PATIENT_MARK " for patient "

typedef enum { ANY_TIME, MORNING, AFTERNOON } DayPart;

/* In the order of DayPart, then NULL. */
extern const char *const day_part_names[];

enum { MOST_URGENT = 5 };

/* A referral, with what is known of its patient. Texts are "" and dates NO_DATE where nothing was
 * said. */
typedef struct {
    const char *patient, *type, *name, *phone, *referrer, *inpatient_at;
    Date birth_date, not_before, due_by, asked_on;
    int urgency;          /* 1 to MOST_URGENT, or 0 */
    int64_t id;           /* 0 until stored */
    const char *referral; /* the hospital's own id for it */
    const char *priority;
    int notice_days; /* of that priority */
    bool short_notice;
    const char *wished_hospital, *wished_specialist;
    DayPart wished_part;
    int repeat_months; /* 0: once */
    const char *note;  /* what it said of the patient, where their record says otherwise */
} Request;

Request request_blank(void);
/* Reads whichever of the requests table's columns the record has; "type" stands for "echo_type".
 * The texts are borrowed. */
Request request_from_record(const Record *record);
/* The same, over what the request already says. */
void request_read_record(Request *request, const Record *record);
/* Sets whichever of those columns the record has. */
void request_to_record(const Request *request, Record *record);
bool request_equal(const Request *a, const Request *b);
/* Becomes the stored referral, and keeps of that whatever it leaves unsaid. */
void request_inherit(Request *request, const Request *stored);
/* Whether something just asked for, for the same patient and echo, is the stored referral again
 * and not another: a follow-up in July and an urgent echo now are two. */
bool request_is_again(const Request *asked, const Request *stored, Date today);
/* When its wait began: the day it was asked, or for a follow-up the day it fell due. */
Date request_waits_from(const Request *request);
/* The next of a repeating referral whose echo was done on this day. It has no priority yet. */
Request request_repeat(const Request *request, Date done_on);
/* Whether the place is at the hospital, with the specialist and at the time of day wished for. */
bool request_wishes_met(const Request *request, const Place *place);
/* Whether the place lies after the due date. */
bool request_is_missed_by(const Request *request, const Place *place);
/* P1042 (Ada Okoro) */
Label request_patient(const Request *request);

/* FHIR's words for an appointment. A waiting patient is a booking with BOOKING_WAITLIST: one that
 * lost its place, or one with no id and no place yet. */
typedef enum {
    BOOKING_BOOKED,
    BOOKING_ARRIVED,
    BOOKING_FULFILLED,
    BOOKING_NOSHOW,
    BOOKING_CANCELLED,
    BOOKING_WAITLIST,
} BookingStatus;

/* In the order of BookingStatus, then NULL. */
extern const char *const booking_status_names[];

typedef struct {
    int64_t id;
    BookingStatus status;
    Minute moved_from; /* the start that the patient expects until told of a move; otherwise 0 */
    Request request;
    Place place;
    bool unannounced; /* made from the waiting list, and the patient does not know of it yet */
} Booking;

typedef struct {
    Booking *items;
    int count;
} Bookings;

static inline bool booking_holds_place(const Booking *booking) {
    return booking->status < BOOKING_CANCELLED;
}

/* It came to nothing, so that its referral is either closed or needs another. */
static inline bool booking_is_over(const Booking *booking) {
    return booking->status == BOOKING_CANCELLED || booking->status == BOOKING_NOSHOW;
}

static inline bool booking_is_untold(const Booking *booking) {
    return (booking->moved_from != 0 || booking->unannounced) && booking->status == BOOKING_BOOKED;
}

/* Gives it a place without the patient's knowing, so that they may have to be told. */
void booking_move_unasked(Booking *booking, const Place *place);
/* For the log, with the old time and the new. */
const char *booking_move_summary(const Booking *booking, const Place *before, Arena *arena);
bool booking_equal(const Booking *a, const Booking *b);
/* Orders bookings as the waiting list does: by urgency, then by time waited. */
int booking_compare_waiting(const void *a, const void *b);

/* What a patient needs and would like. Texts are "" and dates NO_DATE where anything goes. */
typedef struct {
    const char *type, *inpatient_at, *hospital, *specialist;
    Date from, to;
    DayPart part;
    int at; /* a start on the clock, or NONE */
    int notice_days;
    int urgency; /* which held places they may take */
} Wishes;

/* Only what the request itself demands. */
Wishes wishes_of_request(const Request *request);
/* For a new appointment: with the notice that is owed, and what the patient would like. */
Wishes wishes_for_booking(const Request *request);
/* The first day on which a place can suit. */
Date wishes_first_day(const Wishes *wishes, Date today);
/* "at North, with Ann, in the morning"; empty if anything goes. */
Label wishes_label(const Wishes *wishes);
/* Narrows them to this one place. */
void wishes_pin(Wishes *wishes, const Place *place);

/* What holds for every search at one moment. */
typedef struct {
    Minute now;
    Minute released_before; /* inpatient places that start earlier are open to outpatients */
    int travel_minutes;
    Minute lapsed_before; /* outpatient places that start earlier are open to inpatients */
} BookingRules;

bool place_suits(const Place *place, const Wishes *wishes, const BookingRules *rules);
/* Whether one patient cannot take both, for overlap or for the journey between them. */
bool places_clash(const Place *a, const Place *b, const BookingRules *rules);
/* One of a patient's bookings that keeps them from this place, or NULL. */
const Booking *bookings_clash(const Bookings *bookings, const Place *place,
                              const BookingRules *rules);
/* Whether a patient must be told of the change: the start or the hospital differs. */
bool place_is_news(const Place *before, const Place *after);
