/* The demo's published weeks. Every patient here is fictional. */
#include "app/demo/demo.h"

#include "app/demo/patients.h"
#include "app/rota/proposal.h"
#include "base/random.h"
#include "clinics/planner.h"
#include "echo/planner.h"
#include "rota/tables.h"
#include "store/history.h"
#include "store/rows.h"

enum { WEEKS = 4 };

static void add_leave(Rows *leave, const char *person, Date from, int days) {
    Record *row = rows_add(leave);
    record_set(row, "person", person);
    record_set_number(row, "from", from);
    record_set_number(row, "to", from + days - 1);
}

/* From next week on someone is always away, and the last week begins with a public holiday. */
static bool invent_calendar(const App *app, Error *error) {
    Arena arena = {0};
    Rows leave = rows_new(&arena, &leave_table), closures = rows_new(&arena, &closures_table);
    const Date monday = date_week_start(app_now(app).date, 0);
    add_leave(&leave, "Hayashi", monday + DAYS_PER_WEEK, 5);
    add_leave(&leave, "Lindqvist", monday + 2 * DAYS_PER_WEEK + 1, 2);
    add_leave(&leave, "Castillo", monday + 2 * DAYS_PER_WEEK + 3, 9);
    const char *const hospitals[] = {"Northfield", "Riverside"};
    for (int at = 0; at < COUNT(hospitals); at++) {
        Record *row = rows_add(&closures);
        record_set(row, "hospital", hospitals[at]);
        record_set_number(row, "date", monday + (WEEKS - 1) * DAYS_PER_WEEK);
    }
    const bool saved = action_begin(app->store, error) &&
                       action_end(app->store,
                                  rows_merge(app->store, &leave, NO_DATE, error) &&
                                      rows_merge(app->store, &closures, NO_DATE, error),
                                  error, "Entered the demo's fictional leave and public holiday");
    arena_free(&arena);
    return saved;
}

static bool publish(const App *app, Error *error) {
    Arena arena = {0};
    Record options = record_new(&arena, publish_fields);
    record_set_number(&options, "weeks", WEEKS);
    Proposal proposal = {PROPOSE_PUBLISH, &options};
    const bool published =
        proposal_make(app, &proposal, error) && proposal_accept(app, &proposal, error);
    proposal_free(&proposal);
    arena_free(&arena);
    return published;
}

bool demo_publish(const App *app, Error *error) {
    if (!invent_calendar(app, error) || !demo_solve(app, &echo_planner, "0.35", error) ||
        !demo_solve(app, &clinics_planner, "0.15", error))
        return false;
    demo_plan_today(app);
    /* On a machine too busy to have found a plan, the demo opens with nothing published. */
    Error ignored;
    publish(app, &ignored);
    if (!action_begin(app->store, error))
        return false;
    const bool done = demo_invent_patients(app, WEEKS, error);
    return action_end_for_good(app->store, done, error, "Booked the demo's fictional patients");
}
