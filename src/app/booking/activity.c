#include "app/booking/activity.h"

#include "data/common.h"
#include "echo/tables.h"
#include "store/bookings.h"
#include "store/history.h"
#include "store/rows.h"
#include "store/timetables.h"

#include <math.h>

enum { DEFAULT_WEEKS = 4 };

const Field period_fields[] = {
    {"from", FIELD_DATE, .optional = true, .empty_means = "four weeks in all",
     .help = "A day of the first week."},
    {"to", FIELD_DATE, .optional = true, .empty_means = "today", .help = "A day of the last week."},
    {0},
};

/* Whole weeks: by default the four that end with today's. */
static bool read_period(const App *app, const Record *options, Date *from, Date *to, Error *error) {
    const Date first = record_int(options, "from"), today = app_now(app).date;
    const Date last = record_has(options, "to") ? record_int(options, "to")
                      : first > today           ? first + DAYS_PER_WEEK * (DEFAULT_WEEKS - 1)
                                                : today;
    if (!days_are_in_order(first, last, error) || !week_start_load(app->store, last, to, error))
        return false;
    *from = first == NO_DATE ? *to - DAYS_PER_WEEK * (DEFAULT_WEEKS - 1)
                             : date_week_start(first, date_weekday(*to));
    *to += DAYS_PER_WEEK - 1;
    return true;
}

static void add_activity(const Activity *sum, Report *report) {
    const int counts[] = {sum->planned, sum->booked, sum->done, sum->missed, sum->cancelled};
    report_cell(report, "%s", date_iso(sum->week).text);
    report_cell(report, "%s", sum->type);
    for (int at = 0; at < COUNT(counts); at++)
        report_cell(report, "%s", label_amount(counts[at], 0).text);
    report_cell(report, "%s",
                sum->booked ? label_format("%.1f", (double)sum->waited / sum->booked).text : "-");
}

bool activity_report(const App *app, const Record *options, Report *report, Error *error) {
    Date from, to;
    Activities all;
    if (!read_period(app, options, &from, &to, error) ||
        !bookings_activity(app->store, from, to, &report->arena, &all, error))
        return false;
    report_title(report, "Activity, %s to %s", date_long_label(from).text,
                 date_long_label(to).text);
    report_table(report,
                 "Week of|Echo type|>Planned|>Booked|>Done|>No-show|>Cancelled|>Days waited");
    for (int at = 0; at < all.count;) {
        Activity sum = {all.items[at].week, all.items[at].type};
        for (; at < all.count && all.items[at].week == sum.week &&
               text_equal(all.items[at].type, sum.type);
             at++) {
            sum.planned += all.items[at].planned;
            sum.booked += all.items[at].booked;
            sum.done += all.items[at].done;
            sum.missed += all.items[at].missed;
            sum.cancelled += all.items[at].cancelled;
            sum.waited += all.items[at].waited;
        }
        add_activity(&sum, report);
    }
    report_paragraph(
        report,
        "Booked includes done and no-show. Days waited is the mean from request to appointment.");
    return true;
}

static int asked_for(const Record *demand, const Activities *activities, const Bookings *waiting) {
    const char *type = record_text(demand, "echo_type"),
               *patients = record_text(demand, "patients"),
               *hospital = text_equal(patients, OUTPATIENT) ? "" : patients;
    int asked = 0;
    for (const Activity *at = activities->items; at < activities->items + activities->count; at++)
        if (text_equal(at->type, type) && text_equal(at->inpatient_at, hospital))
            asked += at->booked;
    for (int at = 0; at < waiting->count; at++)
        asked += text_equal(waiting->items[at].request.type, type) &&
                 text_equal(waiting->items[at].request.inpatient_at, hospital);
    return asked;
}

static bool fill_demand(const App *app, Date from, Date to, Report *report, Error *error) {
    Activities activities;
    Bookings waiting;
    Rows demand = rows_new(&report->arena, &demand_table);
    if (!bookings_activity(app->store, from, to, &report->arena, &activities, error) ||
        !bookings_waiting(app->store, "", "", &report->arena, &waiting, error) ||
        !rows_load(app->store, &demand, NO_DATE, error))
        return false;
    int weeks = 0, booked = 0;
    for (int at = 0; at < activities.count; at++) {
        weeks += at == 0 || activities.items[at].week != activities.items[at - 1].week;
        booked += activities.items[at].booked;
    }
    if (booked == 0)
        return FAIL(error, "Nothing is booked from %s to %s. Choose other weeks.",
                    date_iso(from).text, date_iso(to).text);
    report_title(report, "Demand from the bookings of %s to %s", date_label(from).text,
                 date_label(to).text);
    report_paragraph(report, "The bookings of %s and today's waiting list, as an average week.",
                     label_count(weeks, "published week", "published weeks").text);
    report_table(report, "Echo type|Patients|>Was|>Becomes");
    const double most = demand_table.fields[fields_find(demand_table.fields, "count")].max;
    for (Record *row = demand.items; row < demand.items + demand.count; row++) {
        report_cell(report, "%s", record_text(row, "echo_type"));
        report_cell(report, "%s", record_text(row, "patients"));
        report_cell(report, "%s", record_text(row, "count"));
        record_set_number(row, "count",
                          fmin(most, ceil((double)asked_for(row, &activities, &waiting) / weeks)));
        report_cell(report, "%s", record_text(row, "count"));
    }
    return rows_merge(app->store, &demand, NO_DATE, error);
}

bool activity_fill_demand(const App *app, const Record *options, bool rehearse, Report *report,
                          Error *error) {
    Date from, to;
    if (!store_require_change(app->store, &demand_table, error) ||
        !read_period(app, options, &from, &to, error) || !action_begin(app->store, error))
        return false;
    const bool done = fill_demand(app, from, to, report, error);
    if (rehearse) {
        action_cancel(app->store);
        return done;
    }
    return action_end(app->store, done, error, "Filled demand from the bookings of %s to %s",
                      date_iso(from).text, date_iso(to).text);
}
