/* A patient's request or booking in a scheduler's hands, and the places that suit it. */
#pragma once

#include "app/app.h"
#include "booking/tables.h"
#include "store/booking/bookings.h"
#include "store/booking/patients.h"
#include "store/booking/places.h"
#include "store/booking/requests.h"

/* The patient's wishes, as options of a command or lines of a form. */
#define WISH_FIELDS                                                                                \
    {"hospital",       FIELD_REFERENCE,      .references = "hospitals",                            \
     .optional = true, .empty_means = "any", .help = "Only at this hospital."},                    \
        {"specialist",     FIELD_REFERENCE,         .references = "specialists",                   \
         .optional = true, .empty_means = "anyone", .help = "Only with this specialist."},         \
        {"from", FIELD_DATE, .optional = true, .empty_means = "now",                               \
         .help = "The first day that suits."},                                                     \
        {"to", FIELD_DATE, .optional = true, .empty_means = "the last published day",              \
         .help = "The last day that suits."},                                                      \
    {                                                                                              \
        "part_of_day", FIELD_CHOICE, .choices = day_part_names, .fallback = "any",                 \
                                     .help = "Only before noon, or only from noon on."             \
    }
#define PATIENT_FIELD                                                                              \
    { "patient", FIELD_NAME, .help = "The patient's id." }
#define TYPE_FIELD                                                                                 \
    { "type", FIELD_REFERENCE, .references = "echo_types", .help = "The kind of echo." }

/* Someone to whom a freed place can be offered. */
typedef struct {
    Booking booking;
    bool rescued;      /* without it they miss their due date */
    bool short_notice; /* it comes too soon, unless they agree to it */
} Taker;

typedef struct {
    Taker *items;
    int count;
} Takers;

/* One piece of work for one patient. Start it with one of the order_for functions, and free
 * it whatever that returns. */
typedef struct {
    Arena arena;
    Booking booking; /* to be made or changed; afterwards as it is stored */
    Booking seen;    /* the stored booking or request, as the user saw it; zero if it is new */
    Wishes wishes;
    /* Those that were kept from earlier and not stated again give way if no place meets them. */
    struct {
        bool specialist, hospital, part;
    } bends;
    bool overbook;    /* with no free place, add one after the end of a list */
    bool rebook;      /* a cancellation or a no-show puts the referral back on the waiting list */
    bool may_correct; /* another name or date of birth replaces that of the patient's record */
    Patient known;    /* that record, as it was when the order began */
    Priorities priorities;
    Bookings busy; /* the patient's other bookings */
    Lines warnings;
    Takers takers; /* for the place that was freed */
    bool conflict; /* it failed as someone else had changed the booking; `seen` is now as stored */
} Order;

/* Takes up the patient's waiting referral if this is the same one, and what their record says. It
 * fails if that is of somebody else. `options` is a record with any of WISH_FIELDS, date, at and
 * update_patient, or NULL. A request with no patient can only be searched for. The texts are
 * borrowed. */
bool order_for_request(const App *app, Order *order, const Request *request, const Record *options,
                       Error *error);
bool order_for_booking(const App *app, Order *order, int64_t id, const Record *options,
                       Error *error);
/* For an entry of a list that was loaded earlier, whose texts are borrowed. */
bool order_for_listed(const App *app, Order *order, const Booking *listed, Error *error);
/* Leaves the waiting referral that was taken up as it is, and makes the order a new one. */
bool order_make_new(const App *app, Order *order, Error *error);
/* The wishes become those that the referral keeps, overridden by the record's, which may be NULL.
 * Fails, leaving them as they were, if they contradict each other. */
bool order_set_wishes(Order *order, const Record *record, Date today, Error *error);
/* Replaces the request by a changed copy, and works out what follows from its priority. */
void order_revise(Order *order, Request changed);
/* Makes the patient an inpatient of the hospital, or with "" an outpatient. A new referral gets the
 * priority that is usual for those, unless another has been chosen. */
void order_set_group(Order *order, const char *inpatient_at);
/* Whether the request can be of the patient on record; the error asks about the difference. */
bool order_fits_patient(const Order *order, const Request *request, Date today, Error *error);
/* Reads the patient's other bookings anew. */
bool order_load_busy(const App *app, Order *order, Error *error);
void order_free(Order *order);

/* The rules of booking as of now. */
bool order_rules(const App *app, const Priorities *priorities, BookingRules *rules, Error *error);
/* The free places that suit, earliest first. */
bool order_search(const App *app, Order *order, int limit, Places *places, Error *error);
/* Where the patient could be added after the end of a list, earliest first. */
bool order_overbookings(const App *app, Order *order, int limit, Places *places, Error *error);
/* The places nearest to the wishes: each gives up as few of them as it can. */
bool order_alternatives(const App *app, Order *order, Places *places, Error *error);
/* Why nothing suits, as a sentence after a space, if it is the notice, held places or the first
 * day. */
Label order_obstacle(const App *app, Order *order);
/* Says that nothing suits, and why if that is simple. */
void order_explain_none(const App *app, Order *order, Error *error);
