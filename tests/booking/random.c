/* Two chiefs book, publish, repair, swap, convert, undo and redo at random on one file. After each
 * step SQL of the test's own looks for a broken rule. */
#include "../support.h"

#include "app/booking/booking.h"
#include "app/booking/convert.h"
#include "app/catalog.h"
#include "app/rota/proposal.h"
#include "app/transfer/import.h"
#include "store/history.h"
#include "store/sql.h"

#include <stdio.h>
#include <unistd.h>

enum { STEPS = 300, SEEDS = 3, PATIENTS = 25 };

static const char *const people[] = {"Ann", "Bob", "Cy"}, *const rooms[] = {"A", "B"},
                         *const types[] = {"TTE", "TEE"};

#define HOLDS "status NOT IN ('cancelled', 'waitlist')"
#define LIVE_PLACES "(SELECT * FROM published_places WHERE state <> 'withdrawn')"

static const char *const breaches[] = {
    "SELECT 1 FROM pragma_foreign_key_check",
    "SELECT 1 FROM published_places AS p WHERE (state = 'taken') <> "
    "(SELECT count(*) FROM bookings WHERE place = p.id AND " HOLDS ")",
    "SELECT 1 FROM " LIVE_PLACES " AS a JOIN " LIVE_PLACES
    " AS b ON a.shift = b.shift AND a.id < b.id "
    "AND a.starts < b.ends AND b.starts < a.ends",
    "SELECT 1 FROM " LIVE_PLACES " AS p JOIN published_shifts AS s ON s.id = p.shift "
    "LEFT JOIN skills AS k ON k.specialist = s.person AND k.echo_type = p.echo_type "
    "WHERE k.minutes IS NOT ends - starts OR starts < unixepoch(date) / 60 + start "
    "OR ends > unixepoch(date) / 60 + start + s.minutes + overtime_cap OR (lab = 'B' AND "
    "p.echo_type = 'TEE')",
    "WITH held AS (SELECT b.id, patient, starts, ends FROM bookings AS b "
    "JOIN referrals AS r ON r.id = referral JOIN published_places AS p "
    "ON p.id = place WHERE " HOLDS
    ") SELECT 1 FROM held AS a JOIN held AS b ON a.patient = b.patient "
    "AND a.id < b.id AND a.starts < b.ends AND b.starts < a.ends",
    "SELECT 1 FROM (SELECT referral FROM requests UNION ALL SELECT referral FROM bookings "
    "WHERE status NOT IN ('cancelled', 'noshow')) GROUP BY referral HAVING count(*) > 1",
    "SELECT 1 FROM published_shifts WHERE person NOT NULL GROUP BY person, date, start HAVING "
    "count(*) > 1",
    "SELECT 1 FROM published_shifts AS s WHERE person NOT NULL AND NOT EXISTS "
    "(SELECT 1 FROM calendar_events WHERE source = s.id AND person = s.person AND lab = s.lab)",
    "SELECT 1 FROM calendar_events AS e WHERE source NOT NULL AND NOT EXISTS "
    "(SELECT 1 FROM published_shifts WHERE id = source AND person = e.person)",
};

static int64_t ask(const App *app, const char *sql) {
    int64_t value;
    Error error;
    if (!sql_value(app->store, &value, &error, sql, ""))
        fail_msg("%s", error.message);
    return value;
}

#define PICK(random, items) (items)[random_below(random, COUNT(items))]

static Date any_day(const App *app, Random *random) {
    const int week = random_below(random, 2);
    return app->today + DAYS_PER_WEEK * week + random_below(random, 2);
}

static bool book(const App *app, Random *random, Arena *arena, Error *error) {
    Record row = record_new(arena, requests_table.fields);
    record_set(&row, "patient", label_format("P%d", random_below(random, PATIENTS)).text);
    record_set(&row, "echo_type", PICK(random, types));
    record_set_number(&row, "not_before", any_day(app, random));
    const Request request = request_from_record(&row);
    Order order;
    const bool booked = order_for_request(app, &order, &request, NULL, error) &&
                        order_book(app, &order, true, error) == ORDER_BOOKED;
    order_free(&order);
    return booked;
}

static bool cancel_or_move(const App *app, Random *random, Arena *arena, Error *error) {
    (void)arena;
    Order order;
    const int id = random_between(random, 1, 1 + (int)ask(app, "SELECT max(id) FROM bookings"));
    const bool found = order_for_booking(app, &order, id, NULL, error);
    order.rebook = random_chance(random, 0.5);
    const bool done = found && (random_chance(random, 0.7)
                                    ? order_mark(app, &order, BOOKING_CANCELLED, error)
                                    : order_book(app, &order, false, error) == ORDER_BOOKED);
    order_free(&order);
    return done;
}

static bool go_ahead(const App *app, ProposalKind kind, const Record *options, Error *error) {
    static const char open_bookings[] = "SELECT count(*) FROM bookings WHERE status <> 'cancelled'";
    const int64_t before = ask(app, open_bookings);
    Proposal proposal = {kind, options};
    const bool made = proposal_make(app, &proposal, error);
    if (made && !proposal_accept(app, &proposal, error))
        fail_msg("%s", error->message);
    assert_int_equal(ask(app, open_bookings), before);
    proposal_free(&proposal);
    return made && proposal.changes;
}

static bool publish(const App *app, Random *random, Arena *arena, Error *error) {
    static const char *const plans[][2] = {
        {"shift,lab,specialist\nMon,A,Ann\nMon,B,Bob\nTue,A,Bob\n",
         "shift,lab,echo_type,patients,count\nMon,A,TEE,outpatient,2\nMon,A,TTE,outpatient,3\n"
         "Mon,B,TTE,outpatient,8\nTue,A,TEE,outpatient,2\n"},
        {"shift,lab,specialist\nMon,A,Bob\nTue,A,Ann\nTue,B,Cy\n",
         "shift,lab,echo_type,patients,count\nMon,A,TEE,outpatient,1\nMon,A,TTE,outpatient,4\n"
         "Tue,A,TEE,outpatient,3\nTue,B,TTE,outpatient,4\n"}};
    const char *const *plan = PICK(random, plans);
    support_import(
        app, "roster", "shift,lab,specialist\nMon,B,\nTue,B,\n", "capacity",
        "shift,lab,echo_type,patients,count\nMon,A,TEE,outpatient,0\nMon,A,TTE,outpatient,0\n"
        "Mon,B,TTE,outpatient,0\nTue,A,TEE,outpatient,0\nTue,B,TTE,outpatient,0\n",
        NULL);
    support_import(app, "roster", plan[0], "capacity", plan[1], NULL);
    Record options = record_new(arena, publish_fields);
    record_set_number(&options, "from", app->today);
    record_set_number(&options, "weeks", 2);
    return go_ahead(app, PROPOSE_PUBLISH, &options, error);
}

static bool repair(const App *app, Random *random, Arena *arena, Error *error) {
    const Label day = date_iso(any_day(app, random));
    Import import = {0};
    const Label leave = label_format("person,from\n%s,%s\n", PICK(random, people), day.text),
                closure =
                    label_format("hospital,date,lab\nH,%s,%s\n", day.text, PICK(random, rooms));
    if (random_chance(random, 0.7))
        import_add_csv(&import, "leave.csv", leave.text, strlen(leave.text));
    else
        import_add_csv(&import, "closures.csv", closure.text, strlen(closure.text));
    assert_true(import_run(app, &import, error));
    import_free(&import);
    Record options = record_new(arena, repair_fields);
    record_set_number(&options, "fill", random_chance(random, 0.5));
    const bool repaired = go_ahead(app, PROPOSE_REPAIR, &options, error);
    assert_int_equal(ask(app, "SELECT count(*) FROM blocked_shifts"), 0);
    return repaired;
}

static bool swap(const App *app, Random *random, Arena *arena, Error *error) {
    Record options = record_new(arena, swap_fields);
    record_set(&options, "person", PICK(random, people));
    record_set(&options, "with", PICK(random, people));
    record_set_number(&options, "date", any_day(app, random));
    if (random_chance(random, 0.5))
        record_set_number(&options, "for_date", any_day(app, random));
    return go_ahead(app, PROPOSE_SWAP, &options, error);
}

static bool convert(const App *app, Random *random, Arena *arena, Error *error) {
    Record options = record_new(arena, convert_fields);
    Label summary;
    record_set(&options, "type", PICK(random, types));
    record_set(&options, "lab", PICK(random, rooms));
    record_set_number(&options, "date", any_day(app, random));
    record_set_number(&options, "at", 8 * 60 + 20 * random_below(random, 5));
    return convert_places(app, &options, &summary, error);
}

static bool undo(const App *app, Random *random, Arena *arena, Error *error) {
    (void)arena;
    Label summary;
    return (random_chance(random, 0.75) ? history_undo : history_redo)(app->store, &summary, error);
}

static void open_department(const char *path, App *chiefs) {
    Error error;
    for (int at = 0; at < 2; at++) {
        chiefs[at] = (App){store_open(path, OPEN_OR_CREATE, (Identity){ROLE_CHIEF, people[at]},
                                      catalog_tables(), &error),
                           date_of(2027, 1, 4)};
        assert_non_null(chiefs[at].store);
        assert_true(sql_script(chiefs[at].store, "PRAGMA synchronous = OFF", &error));
    }
    support_import(
        chiefs, "shifts", "shift,day,start\nMon,Mon,08:00\nTue,Tue,08:00\n", "echo_types",
        "echo_type\nTTE\nTEE\n", "labs", "lab,hospital,echo_types\nA,H,TTE|TEE\nB,H,TTE\n",
        "lab_hours",
        "lab,shift,minutes,max_overtime_minutes\nA,Mon,120,20\nB,Mon,120,0\nA,Tue,120,20\nB,Tue,"
        "120,0\n",
        "specialists",
        "specialist,hospitals,min_hours,max_hours,max_overtime_hours\nAnn,H,0,4,1\nBob,H,0,4,1\nCy,"
        "H,0,2,0\n",
        "skills",
        "specialist,echo_type,minutes\nAnn,TTE,20\nAnn,TEE,40\nBob,TTE,15\nBob,TEE,50\nCy,TTE,30\n",
        "demand",
        "echo_type,patients,count,min_share,value\nTTE,outpatient,50,0,5\nTEE,outpatient,50,0,20\n",
        NULL);
    assert_true(action_begin(chiefs->store, &error) &&
                action_end_for_good(chiefs->store, true, &error, "Set up"));
}

TEST(no_order_of_work_breaks_a_rule_or_loses_a_booking) {
    static bool (*const deeds[])(const App *, Random *, Arena *, Error *) = {
        book, book,    cancel_or_move, cancel_or_move, publish, repair,
        swap, convert, undo,           undo,           undo,    undo};
    int successes[COUNT(deeds)] = {0};
    for (int seed = 1; seed <= SEEDS; seed++) {
        char path[] = P_tmpdir "/echoplan-XXXXXX";
        App chiefs[2];
        Random random = random_seeded((uint64_t)seed, 0);
        close(mkstemp(path));
        open_department(path, chiefs);
        for (int step = 0; step < STEPS; step++) {
            Arena arena = {0};
            Error error;
            const int deed = random_below(&random, COUNT(deeds));
            successes[deed] += deeds[deed](&PICK(&random, chiefs), &random, &arena, &error);
            arena_free(&arena);
            for (int at = 0; at < COUNT(breaches); at++)
                if (ask(chiefs, breaches[at]))
                    fail_msg("seed %d, step %d, deed %d: %s", seed, step, deed, breaches[at]);
        }
        store_close(chiefs[0].store);
        store_close(chiefs[1].store);
        unlink(path);
    }
    for (int deed = 0; deed < COUNT(deeds); deed++)
        assert_true(successes[deed] >= 5);
}

RUN_TESTS(cmocka_unit_test(no_order_of_work_breaks_a_rule_or_loses_a_booking))
