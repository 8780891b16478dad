#include "app/booking/waits_page.h"
#include "cli/commands.h"
#include "cli/print.h"

#include <math.h>

static void add_now(Json *json, const Waits *waits) {
    json_string(json, "on", date_iso(waits->on).text);
    json_number(json, "waiting", waits->waiting);
    json_number(json, "over_six_weeks", waits->long_waits);
    json_open(json, "by_week", '[');
    for (int band = 0; band < WAIT_BANDS; band++)
        json_number(json, NULL, waits->by_week[band]);
    json_close(json, ']');
    json_open(json, "priorities", '[');
    for (int at = 0; at < waits->punctuality.count; at++) {
        const Punctuality *row = &waits->punctuality.items[at];
        json_open(json, NULL, '{');
        json_string(json, "priority", *row->priority ? row->priority : NULL);
        json_number(json, "on_time", row->on_time);
        json_number(json, "late", row->late);
        json_number(json, "open", row->open);
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void add_breaches(Json *json, const Bookings *breaches) {
    json_open(json, "breaches", '[');
    for (int at = 0; at < breaches->count; at++) {
        const Booking *booking = &breaches->items[at];
        const Label day = date_iso(minute_date(booking->place.starts));
        json_open(json, NULL, '{');
        json_string(json, "patient", booking->request.patient);
        json_string(json, "name", booking->request.name);
        json_string(json, "echo_type", booking->request.type);
        json_string(json, "due_by", date_iso(booking->request.due_by).text);
        json_string(json, "date", booking_holds_place(booking) ? day.text : NULL);
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void add_echo(Json *json, const EchoOutlook *echo) {
    json_open(json, NULL, '{');
    json_string(json, "echo_type", echo->type);
    json_number(json, "waiting", queue_size(&echo->queue));
    json_number(json, "over_six_weeks", queue_long_waits(&echo->queue));
    json_number(json, "referrals_a_week", echo->queue.referrals);
    json_number(json, "places_a_week", echo->places);
    json_number(json, "extra_places", echo->extra_places);
    json_number(json, "extra_lists", echo->extra_lists == NONE ? (double)NAN : echo->extra_lists);
    json_number(json, "sustainable_list", echo->sustainable);
    json_number(json, "relief_places", echo->relief);
    json_close(json, '}');
}

static void add_ahead(Json *json, Waits *waits) {
    json_string(json, "by", date_iso(waits->by).text);
    json_open(json, "echo_types", '[');
    for (int at = 0; at < waits->echo_count; at++)
        add_echo(json, &waits->echoes[at]);
    json_close(json, ']');
    json_open(json, "projection", '[');
    for (int week = 0; week <= waits->weeks; week++) {
        json_open(json, NULL, '{');
        json_string(json, "date", date_iso(waits->on + week * DAYS_PER_WEEK).text);
        json_number(json, "waiting", waits->planned.size[week]);
        json_number(json, "over_six_weeks", waits->planned.long_waits[week]);
        json_number(json, "waiting_with_extra", waits->with_extra.size[week]);
        json_close(json, '}');
    }
    json_close(json, ']');
    json_string(json, "assumptions", waits_assumptions(waits, &waits->arena));
}

static void print_waits(const Call *call, Waits *waits) {
    if (record_flag(&call->options, "json")) {
        Json json = {0};
        json_open(&json, NULL, '{');
        add_now(&json, waits);
        add_breaches(&json, &waits->breaches);
        add_ahead(&json, waits);
        json_close(&json, '}');
        print_json(&json);
        return;
    }
    Report report = {0};
    waits_to_report(waits, &report);
    print_report(&report, record_flag(&call->options, "html"));
}

static ExitStatus run_waits(Call *call) {
    Waits waits = {0};
    Label summary;
    bool done = waits_load(&call->app, &call->options, &waits, &call->error);
    if (done && record_flag(&call->options, "add_demand") && waits_need_extra(&waits)) {
        done = waits_plan_extra(&call->app, &waits, &summary, &call->error);
        if (done)
            print_notice("%s. Plan those weeks again.", summary.text);
    }
    if (done)
        print_waits(call, &waits);
    waits_free(&waits);
    return exit_unless(done);
}

const Command waits_commands[] = {
    {"waits", "",
     "Shows how long outpatients have waited, who will breach next, and how many extra lists bring "
     "long waits under 1%.",
     "waits --by 2027-06-30", .options = waits_fields,
     .more_options =
         (const Field[]){
             {"add_demand", FIELD_FLAG, .fallback = "no",
              .help = "Add the extra places to the demand of the dated weeks until then."},
             HTML_OPTION,
             JSON_OPTION,
             {0}},
     .run = run_waits},
    {0},
};
