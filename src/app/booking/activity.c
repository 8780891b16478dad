#include "app/booking/activity.h"

#include "base/number.h"
#include "data/common.h"
#include "echo/tables.h"
#include "store/booking/bookings.h"
#include "store/booking/waits.h"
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

static int asked_for(const Record *demand, const DatedCounts *referrals) {
    const char *type = record_text(demand, "echo_type"),
               *patients = record_text(demand, "patients"),
               *hospital = text_equal(patients, OUTPATIENT) ? "" : patients;
    int asked = 0;
    for (const DatedCount *at = referrals->items; at < referrals->items + referrals->count; at++)
        if (text_equal(at->type, type) && text_equal(at->inpatient_at, hospital))
            asked += at->count;
    return asked;
}

static void report_rowless(const Rows *demand, const DatedCounts *referrals, Report *report) {
    int rowless = 0;
    for (int at = 0; at < referrals->count; at++)
        rowless += referrals->items[at].count;
    for (int at = 0; at < demand->count; at++)
        rowless -= asked_for(&demand->items[at], referrals);
    if (rowless)
        report_paragraph(
            report,
            "Demand has no row for the echo and the patients of %s. Add one, and fill it again.",
            label_count(rowless, "referral", "referrals").text);
}

/* Weeks before the first referral, and days that have not come, would water the average down. */
static bool fill_demand(const App *app, Date from, Date to, Report *report, Error *error) {
    DatedCounts referrals;
    Date first;
    Rows demand = rows_new(&report->arena, &demand_table);
    to = int_min(to, app_now(app).date);
    if (!waits_count_referrals(app->store, from, to, &report->arena, &referrals, &first, error) ||
        !rows_load(app->store, &demand, NO_DATE, error))
        return false;
    if (referrals.count == 0)
        return FAIL(error, "No referral was asked for in the weeks from %s. Choose other weeks.",
                    date_iso(from).text);
    from = int_max(from, date_week_start(first, date_weekday(from)));
    const double weeks = fmax(1, (to - from + 1.0) / DAYS_PER_WEEK);
    report_title(report, "Demand from the referrals of %s to %s", date_label(from).text,
                 date_label(to).text);
    report_paragraph(report, "All that were asked for in those days, booked or not, as an average "
                             "week. For the backlog, see the forecast of waits.");
    report_rowless(&demand, &referrals, report);
    report_table(report, "Echo type|Patients|>Was|>Becomes");
    const double most = demand_table.fields[fields_find(demand_table.fields, "count")].max;
    for (Record *row = demand.items; row < demand.items + demand.count; row++) {
        report_cell(report, "%s", record_text(row, "echo_type"));
        report_cell(report, "%s", record_text(row, "patients"));
        report_cell(report, "%s", record_text(row, "count"));
        record_set_number(row, "count", fmin(most, ceil(asked_for(row, &referrals) / weeks)));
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
    return action_end(app->store, done, error, "Filled demand from the referrals of %s to %s",
                      date_iso(from).text, date_iso(to).text);
}
