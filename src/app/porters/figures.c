#include "app/porters/figures.h"

#include "base/number.h"
#include "io/svg.h"
#include "io/timeline.h"

enum { MAP_HEIGHT = 300, MARGIN_ACROSS = 90, MARGIN_DOWN = 30, PLACE_RADIUS = 5, TEXT_OFFSET = 14 };

static void add_task(const PorterProblem *problem, const PorterPlan *plan, int task, Colour colour,
                     Timeline *timeline) {
    timeline_add_block(timeline, plan->start[task], porters_end(problem, plan, task),
                       porters_patient_of(problem, task)->name, colour);
}

static void add_round(const PorterProblem *problem, const PorterPlan *plan, const Itinerary *round,
                      int porter, Timeline *timeline) {
    timeline_add_row(timeline, problem->porters[porter].name);
    for (int at = 0; at < round->count; at++) {
        const RouteLeg *leg = &round->legs[at];
        if (leg->task == NONE)
            timeline_add_line(timeline, leg->start, leg->end, porter_colour(porter));
        else
            add_task(problem, plan, leg->task,
                     porters_lateness(problem, plan, leg->task) ? COLOUR_BAD
                                                                : porter_colour(porter),
                     timeline);
    }
}

void porter_figures_add_chart(const PorterProblem *problem, const PorterPlan *plan,
                              const PorterTotals *totals, Report *report) {
    Itinerary *rounds = NEW(&report->arena, Itinerary, problem->porter_count);
    int from = INT_MAX, until = 0, rows = problem->porter_count;
    for (int porter = 0; porter < problem->porter_count; porter++) {
        Itinerary *round = &rounds[porter];
        *round =
            itinerary_of_porter(problem, plan, &totals->routes[porter], porter, &report->arena);
        if (round->count > 0) {
            from = int_min(from, round->legs[0].start);
            until = int_max(until, round->legs[round->count - 1].end);
        }
    }
    if (from > until)
        return;
    for (int place = 0; place < problem->place_count; place++)
        rows += totals->rooms[place].count > 0;
    Timeline timeline = timeline_begin(from, until, rows, "Trips and treatments through the day");
    for (int porter = 0; porter < problem->porter_count; porter++)
        add_round(problem, plan, &rounds[porter], porter, &timeline);
    for (int place = 0; place < problem->place_count; place++) {
        const TaskList *room = &totals->rooms[place];
        if (room->count > 0)
            timeline_add_row(&timeline, problem->places[place].name);
        for (int at = 0; at < room->count; at++)
            add_task(problem, plan, room->tasks[at], TREATMENT_COLOUR, &timeline);
    }
    timeline_end(&timeline, report);
}

static SvgPoint point_of(const SiteBounds *bounds, const SitePlace *place) {
    return (SvgPoint){MARGIN_ACROSS + site_across(bounds, place) * (SVG_WIDTH - 2 * MARGIN_ACROSS),
                      MARGIN_DOWN + site_down(bounds, place) * (MAP_HEIGHT - 2 * MARGIN_DOWN)};
}

static void add_place(const SitePlace *place, SvgPoint at, const char *stops, int porter,
                      Text *svg) {
    svg_disc(svg, at, PLACE_RADIUS, *stops ? porter_colour(porter) : COLOUR_MUTED);
    /* A white rim keeps the words legible where a line crosses them. */
    text_add(svg, "<g stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">");
    svg_text(svg, (SvgPoint){at.x, at.y - TEXT_OFFSET}, SVG_CENTRED, place->name);
    svg_text(svg, (SvgPoint){at.x, at.y + TEXT_OFFSET}, SVG_CENTRED, stops);
    text_add(svg, "</g>");
}

void porter_figures_add_map(const PorterProblem *problem, const Itinerary *round, int porter,
                            Report *report) {
    SiteBounds bounds;
    if (!site_bounds(problem, &bounds))
        return;
    Text svg = {0};
    Text *stops = NEW(&report->arena, Text, problem->place_count);
    svg_begin(&svg, MAP_HEIGHT, "The route, with its stops numbered and empty walks dashed");
    for (int at = 0; at < round->count; at++) {
        const RouteLeg *leg = &round->legs[at];
        const SitePlace *from = &problem->places[leg->from], *to = &problem->places[leg->to];
        if (at == 0)
            text_add(&stops[leg->from], "1");
        text_separate(&stops[leg->to], ", ");
        text_format(&stops[leg->to], "%d", at + 2);
        if (from->mapped && to->mapped)
            svg_arrow(&svg, point_of(&bounds, from), point_of(&bounds, to), porter_colour(porter),
                      leg->task == NONE);
    }
    for (int at = 0; at < problem->place_count; at++) {
        const SitePlace *place = &problem->places[at];
        if (site_shows(place))
            add_place(place, point_of(&bounds, place), text_string(&stops[at]), porter, &svg);
        text_free(&stops[at]);
    }
    svg_end(&svg);
    report_figure(report, &svg);
}
