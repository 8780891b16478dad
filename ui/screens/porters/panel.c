/* The selected route, journey or room, stop by stop. */
#include "screens/porters/porters.h"

#include "base/number.h"

enum { LIST_WIDTH = 42, WIDE_LIST_WIDTH = 56, WIDE_SCREEN = 110, LEAST_MAP_WIDTH = 20 };

enum { STOP_MARKS = sizeof "10  > 11  " - 1 };

typedef struct {
    Label title;
    TaskList stops;
    Itinerary itinerary; /* empty for a room */
    Colour colour;
    bool is_journey;
} StopList;

static StopList list_journey(const PortersFrame *frame, int number) {
    const Inpatient *patient = &frame->problem->patients[number];
    StopList listing = {
        label_format("%s, %s: waits %d min", patient->name,
                     frame->problem->places[patient->ward].name, frame->totals.waits[number]),
        .itinerary = itinerary_of_patient(frame->problem, frame->plan, number, frame->chart.arena),
        .colour = TREATMENT_COLOUR, .is_journey = true};
    for (int task = patient->first; task <= patient->last; task++)
        *APPEND(frame->chart.arena, listing.stops.tasks, listing.stops.count) = task;
    return listing;
}

static StopList list_selection(const PortersFrame *frame) {
    const DayRow row = frame->chart.screen->row;
    if (row.kind == PORTERS_PORTERS) {
        const TaskList *route = &frame->totals.routes[row.number];
        return (StopList){
            label_format("%s: %s, %d min empty", frame->problem->porters[row.number].name,
                         label_count(route->count, "trip", "trips").text, route->lost),
            *route, frame->rounds[row.number], porter_colour(row.number)};
    }
    if (frame->chart.screen->patient != NONE)
        return list_journey(frame, frame->chart.screen->patient);
    const TaskList *room = &frame->totals.rooms[row.number];
    return (StopList){label_format("%s: %s, idle %d min", frame->problem->places[row.number].name,
                                   label_count(room->count, "patient", "patients").text,
                                   room->lost),
                      *room};
}

/* The position of the task under the cursor, or else of the next to come. */
static int current_stop(const PortersFrame *frame, const TaskList *stops) {
    for (int at = 0; at < stops->count; at++)
        if (stops->tasks[at] == frame->chart.screen->item)
            return at;
    int at = 0;
    while (at < stops->count - 1 && frame->plan->start[stops->tasks[at]] != NONE &&
           porters_end(frame->problem, frame->plan, stops->tasks[at]) <=
               frame->chart.screen->gantt.minute)
        at++;
    return at;
}

/* In a journey the porter matters, and elsewhere the patient. */
static Label stop_note(const PortersFrame *frame, int task, bool in_journey) {
    const PorterProblem *problem = frame->problem;
    const PorterTask *what = &problem->tasks[task];
    const int late = what->is_trip ? porters_lateness(problem, frame->plan, task) : 0,
              porter = frame->plan->porter[task];
    const char *who = !in_journey                 ? problem->patients[what->patient].name
                      : porter != NONE            ? problem->porters[porter].name
                      : what->fixed_start != NONE ? "fixed"
                                                  : "";
    return late ? label_format("%s, %d min late", who, late) : label_format("%s", who);
}

/* The leg that is this trip; for a treatment, the trip that brings the patient. */
static int leg_of(const PortersFrame *frame, const StopList *listing, int task) {
    const int trip = frame->problem->tasks[task].is_trip ? task : task - 1;
    int leg = 0;
    while (leg < listing->itinerary.count && listing->itinerary.legs[leg].task != trip)
        leg++;
    return leg;
}

static void draw_stop(const PortersFrame *frame, const StopList *listing, int task, bool current,
                      Rect line) {
    const PorterProblem *problem = frame->problem;
    const PorterTask *what = &problem->tasks[task];
    const int start = frame->plan->start[task];
    const bool late = what->is_trip && porters_lateness(problem, frame->plan, task);
    const Style style = (current ? STYLE_BOLD : STYLE_PLAIN) | (late ? STYLE_BAD : STYLE_PLAIN);
    const Label note = stop_note(frame, task, listing->is_journey);
    canvas_add(&line, style, "%c%s ", current ? '>' : ' ',
               start == NONE ? "--:--" : clock_label(start).text);
    const int needed = text_width(problem->places[what->from].name) +
                       text_width(problem->places[what->to].name) + STOP_MARKS;
    const int room = late ? line.width / 2 : int_max(line.width / 5, line.width - needed);
    canvas_text(rect_take_right(&line, int_min(text_width(note.text), room)), style, "%s",
                note.text);
    rect_take_right(&line, 1);
    if (!what->is_trip) {
        canvas_text(line, style, "  %s, %d min", problem->places[what->to].name, what->minutes);
        return;
    }
    const Style number =
        current ? style_fill(COLOUR_CURSOR) | STYLE_BOLD : style_ink(listing->colour);
    const int leg = leg_of(frame, listing, task);
    canvas_add(&line, number, "%d", leg + 1);
    canvas_add(&line, style, " %s %s ", problem->places[what->from].name,
               canvas_symbol(GLYPH_ONWARD).text);
    canvas_add(&line, number, "%d", leg + 2);
    canvas_add(&line, style, " %s", problem->places[what->to].name);
}

static void draw_stops(const PortersFrame *frame, const StopList *listing, int current, Rect area) {
    const TaskList *stops = &listing->stops;

    const int top = int_clamp(current - area.height / 2, 0, stops->count - area.height);
    const Rect margin = rect_take_right(&area, 1);
    for (int at = top; at < int_min(stops->count, top + area.height); at++)
        draw_stop(frame, listing, stops->tasks[at], at == current, rect_row(area, at - top));
    if (top > 0)
        canvas_fill((Rect){margin.x, margin.y, 1, 1}, canvas_glyph(GLYPH_MORE_UP), STYLE_DIM);
    if (top + area.height < stops->count)
        canvas_fill((Rect){margin.x, margin.y + margin.height - 1, 1, 1},
                    canvas_glyph(GLYPH_MORE_DOWN), STYLE_DIM);
}

/* Cuts the list's part off the panel, and leaves the map's. A cell is twice as high as wide. */
static Rect take_list(Rect *area) {
    if (2 * area->height > area->width)
        return rect_take_bottom(area, area->height * 2 / 5);
    const int width = area->width < WIDE_SCREEN ? LIST_WIDTH : WIDE_LIST_WIDTH;
    const Rect list =
        rect_take_left(area, area->width - width < LEAST_MAP_WIDTH ? area->width : width);
    rect_take_left(area, 1);
    return list;
}

void porters_draw_panel(const PortersFrame *frame, Rect area) {
    const DayScreen *screen = frame->chart.screen;
    const StopList listing = list_selection(frame);
    Rect list = take_list(&area);
    canvas_rule(rect_take_top(&list, 1), "%s", listing.title.text);
    draw_stops(frame, &listing, current_stop(frame, &listing.stops), list);
    const int leg = screen->item == NONE
                        ? itinerary_leg_at(&listing.itinerary, screen->gantt.minute)
                        : leg_of(frame, &listing, screen->item);
    canvas_rule(rect_take_top(&area, 1), "Map at %s", clock_label(screen->gantt.minute).text);
    porters_draw_map(frame, &listing.itinerary, leg, listing.colour, rect_inset(area, 1));
}
