#include "store/booking/intake.h"

#include "store/booking/bookings.h"
#include "store/booking/patients.h"

/* A row with neither an id nor a date is taken for a booking no older than this. */
enum { RECENT_DAYS = 7 };

/* What is stored of a row's patient, and of its referral. */
typedef struct {
    Patient patient;
    Booking twin; /* its request's id is 0 if the row is a new referral */
} Stored;

static bool is_on_list(const Booking *twin) {
    return twin->request.id && !twin->id && twin->status == BOOKING_WAITLIST;
}

/* Whether the row is all that is known of the patient, who is then corrected with it. */
static bool is_only_trace(Store *store, const Stored *stored, bool *only, Error *error) {
    int referrals;
    const bool counted = patient_count_referrals(store, &stored->patient, &referrals, error);
    *only = is_on_list(&stored->twin) && referrals == 1 &&
            text_equal(stored->patient.id, stored->twin.request.patient);
    return counted;
}

typedef struct {
    Store *store;
    const Rows *rows;
    const Intake *intake;
    Arena arena, scratch; /* the second is for one row */
    Priorities priorities;
    Index claimed; /* the referrals that a row has stood for */
    int row;
    int repeated; /* rows whose id is that of a referral which no longer waits */
    bool told_of_numbers, told_of_future;
} Admission;

static PRINTF_LIKE(3, 4) void remark(Admission *admission, Lines *remarks, const char *format,
                                     ...) {
    enum { MOST_REMARKS = 1000 };
    const RowsOrigin *origin = &admission->rows->origin;
    va_list arguments;
    va_start(arguments, format);
    if (remarks->count < MOST_REMARKS)
        lines_add(remarks, "%s:%d: %s", origin->source, origin->lines[admission->row],
                  arena_vformat(&admission->scratch, format, arguments));
    va_end(arguments);
}

static bool is_claimed(const Admission *admission, int64_t referral) {
    return index_get(&admission->claimed, label_format("%lld", (long long)referral).text) != NONE;
}

static void claim(Admission *admission, int64_t referral) {
    index_put(&admission->claimed, &admission->arena,
              arena_format(&admission->arena, "%lld", (long long)referral), 0);
}

typedef enum { MATCH_NONE, MATCH_ONLY_REQUEST, MATCH_BOOKED, MATCH_WAITING, MATCH_EXACT } Match;

static Match match_of(const Admission *admission, const Request *given, const Booking *stored) {
    const Request *request = &stored->request;
    const Date today = admission->intake->today;
    if (!text_equal(request->type, given->type) || is_claimed(admission, request->id))
        return MATCH_NONE;
    const bool again = request_is_again(given, request, today);
    if (is_on_list(stored)) {
        if (again)
            return given->not_before == request->not_before ? MATCH_EXACT : MATCH_WAITING;
        return admission->intake->arrivals || *given->referral ? MATCH_NONE : MATCH_ONLY_REQUEST;
    }
    const bool current =
        stored->status == BOOKING_WAITLIST ||
        (!booking_is_over(stored) && minute_date(stored->place.starts) >= today - RECENT_DAYS);
    return again && (given->asked_on != NO_DATE || current) ? MATCH_BOOKED : MATCH_NONE;
}

/* The referral with the row's id; failing that, the patient's that fits best. */
static bool find_twin(Admission *admission, const Request *given, Booking *twin, Match *best,
                      Error *error) {
    Arena *arena = &admission->scratch;
    Bookings lists[2];
    *best = MATCH_EXACT;
    if (!referral_find(admission->store, given->referral, arena, twin, error))
        return false;
    if (twin->request.id)
        return true;
    if (!bookings_waiting(admission->store, given->patient, given->type, arena, &lists[0], error) ||
        !bookings_of_patient(admission->store, given->patient, arena, &lists[1], error))
        return false;
    *best = MATCH_NONE;
    int loose = 0;
    for (int list = 0; list < COUNT(lists); list++) {
        for (int at = 0; at < lists[list].count; at++) {
            const Match match = match_of(admission, given, &lists[list].items[at]);
            loose += match == MATCH_ONLY_REQUEST;
            if (match > *best) {
                *best = match;
                *twin = lists[list].items[at];
            }
        }
    }
    if (*best == MATCH_ONLY_REQUEST && loose > 1) {
        *best = MATCH_NONE;
        *twin = (Booking){.request = request_blank()};
    }
    return true;
}

/* The row over the stored referral. An empty cell clears a value only where the file is the list
 * itself, and an absent column only where it replaces the list and release 1 had the column. */
static Request overlay(Admission *admission, const Record *row, const Booking *twin) {
    const Intake *intake = admission->intake;
    Request request = request_from_record(row);
    if (!twin->request.id)
        return request;
    if (intake->arrivals || !is_on_list(twin)) {
        request_inherit(&request, &twin->request);
        return request;
    }
    Record merged = record_new(&admission->scratch, row->fields);
    request_to_record(&twin->request, &merged);
    for (int at = 0; row->fields[at].name; at++) {
        const bool absent =
            (intake->merge || row->fields[at].late) && admission->rows->origin.lacks[at];
        const bool identifies =
            row->fields[at].stamped || text_equal(row->fields[at].name, "referral");
        if (!absent && (*row->cells[at] || !identifies))
            merged.cells[at] = row->cells[at];
    }
    request = twin->request;
    request_read_record(&request, &merged);
    return request;
}

/* Completes the request from the patient's record, or adds a problem if it is somebody else's. */
static bool identify(Admission *admission, Stored *stored, Request *request, Error *error) {
    const Intake *intake = admission->intake;
    const Request *twin = &stored->twin.request;
    bool only;
    if (!patient_load(admission->store, twin->id ? twin->patient : request->patient,
                      &admission->scratch, &stored->patient, error) ||
        !is_only_trace(admission->store, stored, &only, error))
        return false;
    const Patient *known = &stored->patient, given = patient_of_request(request);
    const bool corrects = only && !intake->arrivals;
    Error stranger;
    if (twin->id && !patient_answers_to(known, given.id))
        remark(admission, intake->problems,
               "referral %s is one of patient %s, not of %s. Check both ids.", twin->referral,
               known->id, given.id);
    else if (patients_differ(known, &given) && corrects)
        remark(admission, intake->warnings, "patient %s was %s, and is now %s.", known->id,
               patient_label(known).text, patient_label(&given).text);
    else if (!patient_may_be(known, &given, &stranger))
        remark(admission, intake->problems, "%s", stranger.message);
    if (corrects)
        request->patient = known->id;
    else
        patient_fill_request(known, request);
    return true;
}

static void complete_and_check(Admission *admission, Request *request, const Request *before) {
    const Intake *intake = admission->intake;
    if (request->asked_on == NO_DATE)
        request->asked_on = intake->today;
    if (priorities_apply(&admission->priorities, request, before) && !admission->told_of_numbers) {
        admission->told_of_numbers = true;
        remark(
            admission, intake->warnings,
            "priority %d names no class, and is read as an urgency, from 1, routine, to 5, most "
            "urgent. If this list counts the other way, add its numbers to the table priorities.",
            request->urgency);
    }
    const bool stored_so = before && before->birth_date == request->birth_date;
    if (request->birth_date > intake->today && !stored_so)
        remark(admission, intake->problems,
               "birth_date: found %s, which has not come yet. Check the year.",
               date_iso(request->birth_date).text);
    if (request->asked_on > intake->today && !admission->told_of_future) {
        admission->told_of_future = true;
        remark(admission, intake->warnings,
               "asked_on %s has not come yet. Check the year, here and in later rows.",
               date_iso(request->asked_on).text);
    }
    if (request->due_by != NO_DATE && request->due_by < request->not_before)
        remark(admission, intake->problems,
               "it would be due by %s, but not before %s. Change one of them.",
               date_iso(request->due_by).text, date_iso(request->not_before).text);
}

static bool warn_of_others(Admission *admission, const Request *request, Error *error) {
    Lines others = {0};
    const bool listed =
        referral_list_others(admission->store, request, admission->intake->today, &others, error);
    for (int at = 0; at < others.count; at++)
        remark(admission, admission->intake->warnings, "%s This is another referral.",
               others.items[at]);
    lines_free(&others);
    return listed;
}

/* For a referral that has been booked, or closed. */
static bool update_past(Admission *admission, Request *request, const Booking *twin, Match match,
                        Error *error) {
    Lines *warnings = admission->intake->warnings;
    const Label when = minute_label_on(twin->place.starts, admission->intake->today);
    if (match == MATCH_BOOKED)
        remark(
            admission, warnings,
            "%s already has booking %lld for %s, on %s (%s), and is not added again. If this is a "
            "new referral, give it an id or a date of its own.",
            request->patient, (long long)twin->id, request->type, when.text,
            booking_status_names[twin->status]);
    else if (twin->id && !text_equal(request->type, twin->request.type))
        remark(admission, warnings,
               "referral %s is now for %s, but its booking %lld stays one for %s.",
               request->referral, request->type, (long long)twin->id, twin->request.type);
    else if (!twin->id)
        remark(admission, warnings,
               "referral %s was taken off the list without a booking, and is not added again. To "
               "bring it back, import it or book it.",
               request->referral);
    else
        admission->repeated++;
    if (twin->status == BOOKING_BOOKED && request_is_missed_by(request, &twin->place) &&
        !request_is_missed_by(&twin->request, &twin->place))
        remark(admission, warnings, "%s is now due by %s, but booking %lld is on %s. Move it.",
               request->patient, date_iso(request->due_by).text, (long long)twin->id, when.text);
    return referral_save(admission->store, request, error);
}

static bool write_request(Admission *admission, Request *request, const Booking *twin, Match match,
                          Error *error) {
    const Intake *intake = admission->intake;
    if (is_on_list(twin)) {
        if (request->not_before != twin->request.not_before &&
            twin->request.not_before > intake->today)
            remark(admission, intake->warnings,
                   "this replaces the request of %s that was not to be before %s.",
                   request->patient, date_iso(twin->request.not_before).text);
        return request_equal(request, &twin->request) ||
               request_save(admission->store, request, error);
    }
    if (twin->id || (twin->request.id && intake->arrivals))
        return update_past(admission, request, twin, match, error);
    return (!intake->merge || warn_of_others(admission, request, error)) &&
           request_save(admission->store, request, error);
}

/* Leaves the row alone, with `done` false, unless it matches at least so well. */
static bool admit_row(Admission *admission, Match least, bool *done, Error *error) {
    const Record *row = &admission->rows->items[admission->row];
    const Request given = request_from_record(row);
    const int problems = admission->intake->problems->count;
    Stored stored;
    Match match;
    if (!find_twin(admission, &given, &stored.twin, &match, error))
        return false;
    *done = match >= least;
    if (!*done)
        return true;
    Request request = overlay(admission, row, &stored.twin);
    if (!identify(admission, &stored, &request, error))
        return false;
    complete_and_check(admission, &request, request.id ? &stored.twin.request : NULL);
    if (admission->intake->problems->count > problems)
        return true;
    if (!write_request(admission, &request, &stored.twin, match, error))
        return false;
    claim(admission, request.id);
    return true;
}

static bool withdraw_unclaimed(Admission *admission, Error *error) {
    Bookings waiting = {0};
    bool done = bookings_waiting(admission->store, "", "", &admission->arena, &waiting, error);
    for (int at = 0; done && at < waiting.count; at++)
        if (is_on_list(&waiting.items[at]) && !is_claimed(admission, waiting.items[at].request.id))
            done = request_withdraw(admission->store, waiting.items[at].request.id, error);
    return done;
}

/* The importer has refused rows that are plainly the same, but does not know how ids are folded. */
static void leave_out_repeats(Admission *admission, bool *done) {
    Index rows = {0};
    for (int at = 0; at < admission->rows->count; at++) {
        Record row = record_copy(&admission->scratch, &admission->rows->items[at]);
        record_set(&row, "patient", patient_key(&admission->scratch, record_text(&row, "patient")));
        const char *key = row_key(&admission->scratch, &row);
        const int earlier = index_get(&rows, key);
        admission->row = at;
        done[at] = earlier != NONE;
        if (done[at])
            remark(admission, admission->intake->warnings,
                   "is line %d again, with the patient's id in other characters, and was left out.",
                   admission->rows->origin.lines[earlier]);
        else
            index_put(&rows, &admission->scratch, key, at);
    }
}

/* Rows that match exactly go first, so that no looser row takes their referral. */
static bool admit_rows(Admission *admission, Error *error) {
    static const Match passes[] = {MATCH_EXACT, MATCH_NONE};
    bool *done = NEW(&admission->arena, bool, admission->rows->count);
    leave_out_repeats(admission, done);
    bool fine = true;
    for (int pass = 0; pass < COUNT(passes); pass++) {
        for (int row = 0; fine && row < admission->rows->count; row++) {
            admission->row = row;
            fine = done[row] || admit_row(admission, passes[pass], &done[row], error);
            arena_free(&admission->scratch);
        }
    }
    return fine;
}

bool intake_of_requests(Store *store, const Rows *rows, const Intake *intake, Error *error) {
    Admission admission = {store, rows, intake};
    const bool done = priorities_load(store, &admission.arena, &admission.priorities, error) &&
                      admit_rows(&admission, error) &&
                      (intake->merge || withdraw_unclaimed(&admission, error));
    arena_free(&admission.arena);
    if (admission.repeated)
        lines_add(intake->warnings,
                  "%s: %s already booked, done or cancelled, and not added again.",
                  rows->origin.source,
                  label_count(admission.repeated, "referral is", "referrals are").text);
    return done && (intake->problems->count == 0 ||
                    FAIL(error, "Nothing was imported: %s to mend.",
                         label_count(intake->problems->count, "problem", "problems").text));
}
