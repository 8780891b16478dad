#include "app/porters/echoes.h"

#include "porters/echoes.h"
#include "porters/planner.h"
#include "porters/tables.h"
#include "store/booking/bookings.h"
#include "store/datasets.h"
#include "store/history.h"
#include "store/rows.h"

/* The name as the table spells it, or NULL. */
static const char *spelling(const Rows *rows, const char *field, const char *name) {
    for (int at = 0; at < rows->count; at++)
        if (text_alike(record_text(&rows->items[at], field), name))
            return record_text(&rows->items[at], field);
    return NULL;
}

static const char *find_ward(const EchoTransfer *transfer, const Rows *stays, const char *patient) {
    for (int at = 0; at < transfer->answered_patients.count; at++)
        if (text_equal(transfer->answered_patients.items[at], patient))
            return transfer->answered_wards.items[at];
    const char *ward = transfer->ward;
    Date latest = NO_DATE;
    for (int at = 0; at < stays->count; at++) {
        const Record *row = &stays->items[at];
        const Date date = record_int(row, "date");
        if (date < transfer->day && date > latest &&
            text_alike(record_text(row, "patient"), patient)) {
            latest = date;
            ward = record_text(row, "ward");
        }
    }
    return ward;
}

static void add_once(Lines *lines, const char *line) {
    for (int at = 0; at < lines->count; at++)
        if (text_equal(lines->items[at], line))
            return;
    lines_add(lines, "%s", line);
}

/* `stays` are the inpatients of every day. False if the echo has to be left out. */
static bool admit(EchoTransfer *transfer, const Booking *booking, const Rows *stays, Dataset *data,
                  PorterEcho *echo) {
    const Place *place = &booking->place;
    const char *known =
        spelling(dataset_rows(data, "inpatients"), "patient", booking->request.patient);
    *echo = (PorterEcho){booking->id, known ? known : booking->request.patient,
                         spelling(dataset_rows(data, "places"), "place", place->lab),
                         place->starts - minute_of(transfer->day, 0), place->ends - place->starts};
    if (!echo->room) {
        add_once(&transfer->left_out,
                 label_format("The echoes in %s (%s) were left out. If these porters serve that "
                              "lab, add it to the table of places.",
                              place->lab, place->hospital)
                     .text);
        return false;
    }
    const char *ward = known ? NULL : find_ward(transfer, stays, echo->patient);
    if (ward) {
        porters_admit_for_echo(data, echo, ward);
    } else if (!known) {
        add_once(&transfer->wardless, echo->patient);
        add_once(&transfer->left_out, label_format("%s was left out, as their ward is not known.",
                                                   request_patient(&booking->request).text)
                                          .text);
    }
    return known || ward;
}

static void bring_in(EchoTransfer *transfer, const PorterEcho *echo, Dataset *data) {
    const Record *old = porters_find_echo(data, echo->booking);
    if (old && porters_echo_matches(old, echo)) {
        transfer->unchanged++;
        return;
    }
    int *counter = old ? &transfer->changed : &transfer->added;
    if (old)
        porters_remove_echo(data, echo->booking);
    if (porters_add_echo(data, echo))
        ++*counter;
    else
        lines_add(&transfer->left_out, "%s was left out, as their steps already run to %d.",
                  echo->patient, PORTERS_STEP_LIMIT);
}

static bool is_inpatient_echo(const Booking *booking, Date day) {
    return *booking->request.inpatient_at && minute_date(booking->place.starts) == day;
}

/* An echo that began earlier today needs no porter any more, but one that had a porter stays. */
static bool is_too_late(const App *app, EchoTransfer *transfer, const Booking *booking,
                        const Dataset *data) {
    const Moment now = app_now(app);
    const bool past = now.date == transfer->day &&
                      minute_clock(booking->place.starts) < now.minute &&
                      !porters_find_echo(data, booking->id);
    if (past)
        add_once(&transfer->left_out, "Echoes whose time has passed were left out.");
    return past;
}

/* A booking that is no longer among the echoes, or 0. */
static int64_t find_stale(const Dataset *data, const PorterEcho *echoes, int count) {
    const Rows *treatments = dataset_rows(data, "treatments");
    for (int row = 0; row < treatments->count; row++) {
        const int64_t booking = (int64_t)record_number(&treatments->items[row], "booking");
        int at = 0;
        while (booking && at < count && echoes[at].booking != booking)
            at++;
        if (booking && at == count)
            return booking;
    }
    return 0;
}

static bool update_day(const App *app, EchoTransfer *transfer, Dataset *data, Error *error) {
    Bookings bookings = {0};
    Rows stays = rows_new(&data->arena, &inpatients_table);
    /* A night shift that began the day before may hold some. */
    if (!bookings_between(app->store, transfer->day - 1, transfer->day, &data->arena, &bookings,
                          error) ||
        !rows_load(app->store, &stays, NO_DATE, error))
        return false;
    PorterEcho *echoes = NEW(&data->arena, PorterEcho, bookings.count);
    int count = 0;
    for (int at = 0; at < bookings.count; at++)
        count += is_inpatient_echo(&bookings.items[at], transfer->day) &&
                 !is_too_late(app, transfer, &bookings.items[at], data) &&
                 admit(transfer, &bookings.items[at], &stays, data, &echoes[count]);
    for (int64_t stale; (stale = find_stale(data, echoes, count)) != 0; transfer->removed++)
        porters_remove_echo(data, stale);
    for (int at = 0; at < count; at++)
        bring_in(transfer, &echoes[at], data);
    return true;
}

bool porter_echoes_transfer(const App *app, EchoTransfer *transfer, bool dry_run, Error *error) {
    transfer->added = transfer->changed = transfer->removed = transfer->unchanged = 0;
    lines_free(&transfer->wardless);
    lines_free(&transfer->left_out);
    if (!store_require_change(app->store, &treatments_table, error) ||
        !action_begin(app->store, error))
        return false;
    Dataset *data = dataset_load(app->store, &porters_planner, transfer->day, error);
    const bool done = data && update_day(app, transfer, data, error) &&
                      (dry_run || dataset_save(app->store, data, error));
    dataset_free(data);
    return action_end(app->store, done, error,
                      "Brought the booked echoes of %s into the porter day",
                      date_label(transfer->day).text);
}

Label porter_echoes_summary(const EchoTransfer *transfer) {
    const int counts[] = {transfer->added, transfer->changed, transfer->removed,
                          transfer->unchanged};
    static const char *const words[] = {"added", "changed", "removed", "already there"};
    Text figures = {0};
    for (int at = 0; at < COUNT(counts); at++) {
        if (counts[at]) {
            text_separate(&figures, ", ");
            text_format(&figures, "%d %s", counts[at], words[at]);
        }
    }
    const Label summary =
        label_format("Booked inpatient echoes of %s: %s.", date_label(transfer->day).text,
                     figures.length             ? text_string(&figures)
                     : transfer->left_out.count ? "none added"
                                                : "there are none");
    text_free(&figures);
    return summary;
}

void porter_echoes_free(EchoTransfer *transfer) {
    lines_free(&transfer->answered_patients);
    lines_free(&transfer->answered_wards);
    lines_free(&transfer->wardless);
    lines_free(&transfer->left_out);
}
