/* A patient's request or booking in a scheduler's hands, and the places that suit it. */
#pragma once

#include "app/app.h"
#include "booking/tables.h"
#include "store/bookings.h"
#include "store/places.h"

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

/* One piece of work for one patient. Start it with one of the order_for functions, and free
 * it whatever that returns. */
typedef struct {
    Arena arena;
    Booking booking; /* to be made or changed; afterwards as it is stored */
    Booking seen;    /* the stored booking or request, as the user saw it; zero if it is new */
    Wishes wishes;
    Bookings busy; /* the patient's other bookings */
    Lines warnings;
    Bookings takers; /* waiting patients who fit the place that was freed */
    bool conflict; /* it failed as someone else had changed the booking; `seen` is now as stored */
} Order;

/* Takes up the patient's waiting request for this echo, if there is one, and what is known of them
 * from earlier bookings. `wishes` is a record with any of WISH_FIELDS, or NULL. A request with no
 * patient can only be searched for. The texts are borrowed. */
bool order_for_request(const App *app, Order *order, const Request *request, const Record *wishes,
                       Error *error);
bool order_for_booking(const App *app, Order *order, int64_t id, const Record *wishes,
                       Error *error);
/* For an entry of a list that was loaded earlier, whose texts are borrowed. */
bool order_for_listed(const App *app, Order *order, const Booking *listed, Error *error);
/* Replaces the wishes by the request's own and the record's, which may be NULL. Fails, leaving
 * them as they were, if they contradict each other. */
bool order_set_wishes(Order *order, const Record *record, Error *error);
/* Reads the patient's other bookings anew. */
bool order_load_busy(const App *app, Order *order, Error *error);
void order_free(Order *order);

/* The free places that suit, earliest first. */
bool order_search(const App *app, Order *order, int limit, Places *places, Error *error);
/* The places nearest to the wishes: each gives up as few of them as it can. */
bool order_alternatives(const App *app, Order *order, Places *places, Error *error);
/* Says that nothing suits, and why if that is simple. */
void order_explain_none(const App *app, const Order *order, Error *error);
