#include "app/booking/waits_page.h"

#include "app/booking/pages.h"
#include "base/number.h"

#include <math.h>

enum { NAMED_BREACHES = 25, BAR_WIDTH = 40 };

/* It never rounds to none, or to all, unless that is so. */
Label share_label(double part, double whole) {
    if (whole <= 0)
        return label_format("-");
    const double percent = 100 * part / whole;
    const bool near_an_end = (percent > 0 && percent < 2) || (percent > 99 && percent < 100);
    return label_format("%s%%", label_number(percent, near_an_end ? 1 : 0).text);
}

const char *punctuality_name(const Punctuality *punctuality) {
    return *punctuality->priority ? punctuality->priority : "No priority";
}

static const char *extra_lists_text(const Waits *waits, Arena *arena) {
    Text text = {0};
    for (const EchoOutlook *echo = waits->echoes; echo < waits->echoes + waits->echo_count;
         echo++) {
        if (echo->extra_places == 0)
            continue;
        text_separate(&text, ", ");
        if (echo->extra_lists == NONE)
            text_format(&text, "someone who can do %s", echo->type);
        else
            text_format(&text, "%d for %s", echo->extra_lists, echo->type);
    }
    return text_finish(&text, arena);
}

/* The first week from which long waits stay under the aim, as planned. */
static int week_of_recovery(const Waits *waits) {
    const Projection *planned = &waits->planned;
    int week = waits->weeks;
    while (week > 0 && planned->long_waits[week - 1] <= LONG_WAIT_AIM * planned->size[week - 1])
        week--;
    return week;
}

Label waits_verdict(const Waits *waits) {
    const Label by = date_label_on(waits->by, waits->on);
    if (!waits_need_extra(waits)) {
        const int week = week_of_recovery(waits);
        if (week == 0)
            return label_format("As planned, under 1%% wait six weeks, from now until %s.",
                                by.text);
        return label_format(
            "As planned, under 1%% wait six weeks from %s on. No extra list is needed.",
            date_label_on(waits->on + week * DAYS_PER_WEEK, waits->on).text);
    }
    Arena scratch = {0};
    const double size = waits->planned.size[waits->weeks];
    const Label verdict =
        label_format("As planned, %s wait on %s, %s of them for six weeks or more. Extra lists a "
                     "week to be under 1%% by then: %s.",
                     label_amount(size, 0).text, by.text,
                     share_label(waits->planned.long_waits[waits->weeks], size).text,
                     extra_lists_text(waits, &scratch));
    arena_free(&scratch);
    return verdict;
}

const char *waits_assumptions(const Waits *waits, Arena *arena) {
    Text text = {0};
    text_format(&text, "It assumes that referrals go on as in the last %d days%s; ",
                waits->referral_days,
                waits->referral_days < 2 * DAYS_PER_WEEK ? " (too few to trust)" : "");
    if (waits->published_weeks + waits->drafted_weeks == 0)
        text_add(&text, "the usual week's places less known leave, as no week is planned; ");
    else
        text_format(&text,
                    "the places of %d published and %s, less leave, and in other weeks no more "
                    "than their average; ",
                    waits->published_weeks,
                    label_count(waits->drafted_weeks, "drafted week", "drafted weeks").text);
    text_format(&text,
                "%s no-shows, who come again; every place filled, the urgent first and then the "
                "longest wait; and extra lists from next week, with a margin for chance.",
                share_label(waits->noshow_share, 1).text);
    return text_finish(&text, arena);
}

static Label band_label(int band) {
    return label_format(band == WAIT_BANDS - 1 ? "%d+" : "%d", band);
}

Chart waits_chart_now(const Waits *waits, Arena *arena) {
    const char **labels = NEW(arena, const char *, WAIT_BANDS);
    Colour *colours = NEW(arena, Colour, WAIT_BANDS);
    for (int band = 0; band < WAIT_BANDS; band++) {
        labels[band] = arena_copy(arena, band_label(band).text);
        colours[band] = band < LONG_WAIT_WEEKS ? COLOUR_ACCENT : COLOUR_BAD;
    }
    return (Chart){CHART_COLUMNS,
                   "Outpatients by whole weeks waited",
                   labels,
                   WAIT_BANDS,
                   .series = {{NULL, waits->by_week, COLOUR_ACCENT}},
                   .colours = colours,
                   .divider = LONG_WAIT_WEEKS,
                   .divider_name = "six weeks or more"};
}

static const char *const *week_labels(const Waits *waits, Arena *arena) {
    const char **labels = NEW(arena, const char *, waits->weeks + 1);
    for (int week = 0; week <= waits->weeks; week++) {
        const CivilDate day = date_split(waits->on + week * DAYS_PER_WEEK);
        labels[week] = arena_format(arena, "%d %s", day.day, month_names[day.month - 1]);
    }
    return labels;
}

static Chart chart_ahead(const Waits *waits, const char *title, const double *planned,
                         const double *with_extra, Arena *arena) {
    Chart chart = {CHART_LINES, title, week_labels(waits, arena), waits->weeks + 1,
                   .series = {{"as planned", planned, COLOUR_ACCENT}}};
    if (waits_need_extra(waits))
        chart.series[1] = (ChartSeries){"with extra lists", with_extra, COLOUR_GOOD};
    return chart;
}

Chart waits_chart_size(const Waits *waits, Arena *arena) {
    return chart_ahead(waits, "Outpatients waiting", waits->planned.size, waits->with_extra.size,
                       arena);
}

static const double *long_percentages(const Waits *waits, const Projection *projection,
                                      Arena *arena) {
    double *percentages = NEW(arena, double, waits->weeks + 1);
    for (int week = 0; week <= waits->weeks; week++)
        percentages[week] = 100 * projection->long_waits[week] / fmax(1, projection->size[week]);
    return percentages;
}

Chart waits_chart_share(const Waits *waits, Arena *arena) {
    Chart chart = chart_ahead(waits, "Share at six weeks or more",
                              long_percentages(waits, &waits->planned, arena),
                              long_percentages(waits, &waits->with_extra, arena), arena);
    chart.unit = "%";
    chart.level = 100 * LONG_WAIT_AIM;
    return chart;
}

const char *const outlook_headings[OUTLOOK_COLUMNS] = {
    "Echo", "Waiting", "6+ weeks", "Asked/week", "Places/week", "Extra places", "Lists"};

Label outlook_cell(const EchoOutlook *echo, int column) {
    const WaitingQueue *queue = &echo->queue;
    const double figures[OUTLOOK_COLUMNS] = {0,
                                             queue_size(queue),
                                             queue_long_waits(queue),
                                             queue->referrals,
                                             echo->places,
                                             echo->extra_places,
                                             echo->extra_lists};
    if (column == 0)
        return label_format("%s", echo->type);
    if (figures[column] < 0)
        return label_format("-");
    return label_amount(figures[column], figures[column] < 10 ? 1 : 0);
}

static void add_weeks_waited(const Waits *waits, Report *report) {
    const Chart chart = waits_chart_now(waits, &report->arena);
    double most = 1;
    for (int band = 0; band < WAIT_BANDS; band++)
        most = fmax(most, waits->by_week[band]);
    report_paragraph(report, "%s waiting, booked or not; %s (%s) for six weeks or more.",
                     label_count(waits->waiting, "outpatient is", "outpatients are").text,
                     label_amount(waits->long_waits, 0).text,
                     share_label(waits->long_waits, int_max(1, waits->waiting)).text);
    report_chart(report, &chart);
    report_table(report, ">Weeks|>Patients|");
    for (int band = 0; band < WAIT_BANDS; band++) {
        report_cell(report, "%s", chart.labels[band]);
        report_cell(report, "%s", label_amount(waits->by_week[band], 0).text);
        report_bar(report, waits->by_week[band] / most, BAR_WIDTH);
        report_colour(report, chart.colours[band]);
    }
}

static void add_punctuality(const Punctualities *all, Report *report) {
    report_heading(report, "On time, by priority");
    report_table(report, "Priority|>On time|>Late|>Share on time|>Not booked, not due yet");
    for (const Punctuality *row = all->items; row < all->items + all->count; row++) {
        report_cell(report, "%s", punctuality_name(row));
        report_cell(report, "%s", label_amount(row->on_time, 0).text);
        report_cell(report, "%s", label_amount(row->late, 0).text);
        report_cell(report, "%s", share_label(row->on_time, row->on_time + row->late).text);
        report_cell(report, "%s", label_amount(row->open, 0).text);
    }
    report_paragraph(report, "This counts referrals with a due date, inpatients too: those of the "
                             "last four weeks' appointments, and all that are to come.");
}

static void add_some_breaches(const char *heading, Bookings bookings, Date today, Report *report) {
    const int unnamed = bookings.count - NAMED_BREACHES;
    if (bookings.count == 0)
        return;
    bookings.count = int_min(bookings.count, NAMED_BREACHES);
    report_heading(report, "%s", heading);
    page_add_breaches(&bookings, today, report);
    if (unnamed > 0)
        report_paragraph(report, "And %s more.", label_amount(unnamed, 0).text);
}

static void add_echoes(const Waits *waits, Report *report) {
    double sustainable = 0, relief = 0, places = 0;
    report_table(report, "");
    for (int column = 0; column < OUTLOOK_COLUMNS; column++)
        report_column(report, outlook_headings[column], column > 0);
    for (const EchoOutlook *echo = waits->echoes; echo < waits->echoes + waits->echo_count;
         echo++) {
        for (int column = 0; column < OUTLOOK_COLUMNS; column++)
            report_cell(report, "%s", outlook_cell(echo, column).text);
        sustainable += echo->sustainable;
        relief += echo->relief;
        places += echo->places;
    }
    report_paragraph(report,
                     "To be safe from bad weeks as well, the list would be %s long: a mean wait of "
                     "a quarter of six weeks. "
                     "Reaching that by %s takes %s a week, against %s as planned.",
                     label_amount(sustainable, 0).text, date_label_on(waits->by, waits->on).text,
                     label_count(lround(relief), "place", "places").text,
                     label_amount(places, 0).text);
}

static void add_projection(const Waits *waits, Report *report) {
    const Chart size = waits_chart_size(waits, &report->arena),
                share = waits_chart_share(waits, &report->arena);
    const Projection *const projections[] = {&waits->planned, &waits->with_extra};
    const int shown = waits_need_extra(waits) ? 2 : 1;
    report_chart(report, &size);
    report_chart(report, &share);
    report_table(report, shown == 2 ? "On|>As planned|>6+ weeks|>With extra lists|>6+ weeks"
                                    : "On|>As planned|>6+ weeks");
    for (int week = 0; week <= waits->weeks; week++) {
        report_cell(report, "%s", date_iso(waits->on + week * DAYS_PER_WEEK).text);
        for (int at = 0; at < shown; at++) {
            report_cell(report, "%s", label_amount(projections[at]->size[week], 0).text);
            report_cell(
                report, "%s",
                share_label(projections[at]->long_waits[week], projections[at]->size[week]).text);
        }
    }
}

void waits_to_report(const Waits *waits, Report *report) {
    const int coming = waits->breaches.count - waits->overdue;
    report_title(report, "Waits on %s", date_long_label(waits->on).text);
    add_weeks_waited(waits, report);
    if (waits->punctuality.count)
        add_punctuality(&waits->punctuality, report);
    report_heading(report, "Ahead");
    report_paragraph(report, "%s", waits_verdict(waits).text);
    add_echoes(waits, report);
    add_projection(waits, report);
    report_paragraph(report, "%s", waits_assumptions(waits, &report->arena));
    add_some_breaches("Who will breach next", (Bookings){waits->breaches.items, coming}, waits->on,
                      report);
    if (waits->overdue)
        add_some_breaches("Past their due date already",
                          (Bookings){waits->breaches.items + coming, waits->overdue}, waits->on,
                          report);
}

bool waits_report(const App *app, const Record *options, Report *report, Error *error) {
    Waits waits = {0};
    const bool loaded = waits_load(app, options, &waits, error);
    if (loaded)
        waits_to_report(&waits, report);
    waits_free(&waits);
    return loaded;
}
