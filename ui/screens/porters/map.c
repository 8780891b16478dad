/* The site from above, north up, stretched to fill its area. The way between two places has one
 * corner, the same in both directions, so that ways in common read as corridors. */
#include "screens/porters/porters.h"

#include "base/number.h"

#include <math.h>

enum {
    ROOMY_HEIGHT = 12, /* a lower map leaves out the rest of the route, and has no margin */
    LEGS_AHEAD = 3,    /* that are drawn in colour after the current one */
    ARROW_SPACING = 8,
};

/* How much it would matter if a name covered the cell. */
typedef enum { COVER_NOTHING, COVER_FAINT_LINE, COVER_LINE, COVER_NEVER } MapCover;

typedef struct {
    int x, y;
} MapPoint;

typedef struct {
    const PorterProblem *problem;
    Arena *arena;
    Rect area;
    MapPoint *points; /* by place */
    MapCover *covers; /* by cell */
} Map;

typedef struct {
    MapPoint *points;
    int count;
} MapPath;

typedef struct {
    Style style;
    MapCover cover;
    bool heavy;
} MapPen;

static void locate_places(Map *map, const SiteBounds *bounds) {
    const int margin_x = int_min(2, (map->area.width - 1) / 2),
              margin_y = map->area.height >= ROOMY_HEIGHT;
    const int width = map->area.width - 1 - 2 * margin_x,
              height = map->area.height - 1 - 2 * margin_y;
    for (int at = 0; at < map->problem->place_count; at++) {
        const SitePlace *place = &map->problem->places[at];
        if (place->mapped)
            map->points[at] = (MapPoint){margin_x + (int)lround(site_across(bounds, place) * width),
                                         margin_y + (int)lround(site_down(bounds, place) * height)};
    }
}

static int cell_number(const Map *map, MapPoint point) {
    return point.y * map->area.width + point.x;
}

static void plot(const Map *map, MapPoint point, uint32_t character, Style style, MapCover cover) {
    terminal_put(map->area.x + point.x, map->area.y + point.y, character, style);
    MapCover *held = &map->covers[cell_number(map, point)];
    *held = cover > *held ? cover : *held;
}

/* Every cell from one place to the other; none if either has no coordinates. */
static MapPath path_of(const Map *map, const RouteLeg *leg) {
    MapPath path = {0};
    if (!map->problem->places[leg->from].mapped || !map->problem->places[leg->to].mapped)
        return path;
    const MapPoint end = map->points[leg->to];
    const bool across_first = leg->from < leg->to;
    MapPoint at = map->points[leg->from];
    *APPEND(map->arena, path.points, path.count) = at;
    while (at.x != end.x || at.y != end.y) {
        if (at.x != end.x && (across_first || at.y == end.y))
            at.x += COMPARE(end.x, at.x);
        else
            at.y += COMPARE(end.y, at.y);
        *APPEND(map->arena, path.points, path.count) = at;
    }
    return path;
}

static unsigned side_towards(MapPoint from, MapPoint to) {
    if (to.x != from.x)
        return to.x < from.x ? SIDE_LEFT : SIDE_RIGHT;
    return to.y < from.y ? SIDE_UP : SIDE_DOWN;
}

static uint32_t arrow_towards(unsigned side) {
    static const Glyph arrows[] = {[SIDE_LEFT] = GLYPH_GO_LEFT,
                                   [SIDE_RIGHT] = GLYPH_GO_RIGHT,
                                   [SIDE_UP] = GLYPH_MORE_UP,
                                   [SIDE_DOWN] = GLYPH_MORE_DOWN};
    return canvas_glyph(arrows[side]);
}

static uint32_t line_through(unsigned sides, bool heavy, bool dashed) {
    if (dashed && sides == (SIDE_LEFT | SIDE_RIGHT))
        return canvas_glyph(GLYPH_DASH);
    if (dashed && sides == (SIDE_UP | SIDE_DOWN))
        return canvas_glyph(GLYPH_UPRIGHT_DASH);
    return canvas_junction(sides, heavy && !dashed);
}

/* Legs drawn together join where they meet. A cell that only empty walks cross is dashed. */
static void draw_legs(const Map *map, const RouteLeg *legs, int count, MapPen pen) {
    const int cells = map->area.width * map->area.height;
    unsigned *sides = NEW(map->arena, unsigned, cells);
    bool *carried = NEW(map->arena, bool, cells);
    for (int leg = 0; leg < count; leg++) {
        const MapPath path = path_of(map, &legs[leg]);
        for (int at = 1; at < path.count; at++) {
            const MapPoint from = path.points[at - 1], to = path.points[at];
            sides[cell_number(map, from)] |= side_towards(from, to);
            sides[cell_number(map, to)] |= side_towards(to, from);
            carried[cell_number(map, to)] |= legs[leg].task != NONE;
        }
    }
    for (int cell = 0; cell < cells; cell++)
        if (sides[cell])
            plot(map, (MapPoint){cell % map->area.width, cell / map->area.width},
                 line_through(sides[cell], pen.heavy, !carried[cell]), pen.style, pen.cover);
}

/* One near the end, and with a spacing more of them back along the way, but none on the corner. */
static void draw_arrows(const Map *map, const RouteLeg *leg, Style style, int spacing) {
    const MapPath path = path_of(map, leg);
    for (int at = path.count - 1 - int_min(3, path.count / 2); at > 0 && at < path.count - 1;
         at--) {
        const unsigned side = side_towards(path.points[at], path.points[at + 1]);
        if (side != side_towards(path.points[at - 1], path.points[at]))
            continue;
        plot(map, path.points[at], arrow_towards(side), style, COVER_NEVER);
        if (spacing == 0)
            return;
        at -= spacing;
    }
}

static void draw_itinerary(const Map *map, const Itinerary *itinerary, int current, Colour colour) {
    const Style ink = style_ink(colour), bright = style_lit(colour);
    const int ahead = int_clamp(itinerary->count - current - 1, 0, LEGS_AHEAD);
    if (current >= itinerary->count)
        return;
    const RouteLeg *leg = &itinerary->legs[current];
    draw_legs(map, leg + 1, ahead, (MapPen){ink, COVER_LINE});
    for (int at = ahead; at > 0; at--)
        draw_arrows(map, leg + at, ink, 0);
    draw_legs(map, leg, 1, (MapPen){bright, COVER_NEVER, .heavy = true});
    draw_arrows(map, leg, bright, ARROW_SPACING);
}

static MapCover worst_cover(const Map *map, MapPoint from, int width) {
    if (from.x < 0 || from.x + width > map->area.width || from.y < 0 || from.y >= map->area.height)
        return COVER_NEVER;
    MapCover worst = COVER_NOTHING;
    for (int x = 0; x < width; x++)
        if (map->covers[cell_number(map, from) + x] > worst)
            worst = map->covers[cell_number(map, from) + x];
    return worst;
}

static void write_at(const Map *map, MapPoint from, Style style, const char *text) {
    const int width = int_min(text_width(text), map->area.width - from.x);
    canvas_text((Rect){map->area.x + from.x, map->area.y + from.y, width, 1}, style, "%s", text);
    /* With a cell on each side, so that no two names run together. */
    for (int x = int_max(0, from.x - 1); x < int_min(map->area.width, from.x + width + 1); x++)
        map->covers[cell_number(map, (MapPoint){x, from.y})] = COVER_NEVER;
}

/* Beside the point, where it covers least; not at all if that is more than `allowed`. */
static void write_near(const Map *map, MapPoint at, Style style, const char *text,
                       MapCover allowed) {
    const int width = text_width(text);
    const int middle = int_clamp(at.x - width / 2, 0, map->area.width - width);
    const int right = at.x + 1, left = at.x - width;
    const MapPoint choices[] = {{right + 1, at.y},  {right + 2, at.y},  {left - 1, at.y},
                                {middle, at.y - 1}, {middle, at.y + 1}, {right, at.y - 1},
                                {right, at.y + 1},  {left, at.y - 1},   {left, at.y + 1},
                                {middle, at.y - 2}, {middle, at.y + 2}};
    const int count = COUNT(choices) - (map->area.height < ROOMY_HEIGHT ? 2 : 0);
    for (MapCover cover = COVER_NOTHING; cover <= allowed; cover++) {
        for (int choice = 0; choice < count; choice++) {
            if (worst_cover(map, choices[choice], width) <= cover) {
                write_at(map, choices[choice], style, text);
                return;
            }
        }
    }
}

/* By place: the number of the first stop there from the current leg on, or 0. */
static int *number_stops(const Map *map, const Itinerary *itinerary, int current) {
    int *numbers = NEW(map->arena, int, map->problem->place_count);
    for (int at = int_min(itinerary->count - 1, current + LEGS_AHEAD); at >= current; at--) {
        numbers[itinerary->legs[at].to] = at + 2;
        numbers[itinerary->legs[at].from] = at + 1;
    }
    return numbers;
}

static void mark_places(const Map *map, const int *numbers, int current, Colour colour) {
    const PorterProblem *problem = map->problem;
    for (int place = 0; place < problem->place_count; place++)
        if (site_shows(&problem->places[place]))
            plot(map, map->points[place], canvas_glyph(GLYPH_POINT), STYLE_PLAIN, COVER_NEVER);
    for (int place = 0; place < problem->place_count; place++) {
        if (numbers[place] == 0 || !problem->places[place].mapped)
            continue;
        const bool on_current_leg = numbers[place] <= current + 2;
        write_at(map, map->points[place],
                 style_fill(on_current_leg ? COLOUR_CURSOR : colour) | STYLE_BOLD,
                 label_number(numbers[place], 0).text);
    }
}

static void name_places(const Map *map, const int *numbers, bool of_stops) {
    for (int place = 0; place < map->problem->place_count; place++)
        if (site_shows(&map->problem->places[place]) && (numbers[place] > 0) == of_stops)
            write_near(map, map->points[place], of_stops ? STYLE_BOLD : STYLE_DIM,
                       map->problem->places[place].name, of_stops ? COVER_LINE : COVER_FAINT_LINE);
}

/* NULL if they stand still. */
static const RouteLeg *leg_under_way(const Itinerary *round, int minute) {
    const int at = itinerary_leg_at(round, minute);
    return at < round->count && round->legs[at].start <= minute ? &round->legs[at] : NULL;
}

static void draw_porter(const Map *map, const Itinerary *round, int porter, int minute) {
    const Porter *who = &map->problem->porters[porter];
    const int next = itinerary_leg_at(round, minute);
    const RouteLeg *leg = leg_under_way(round, minute);
    const int place = next < round->count ? round->legs[next].from : who->depot;
    const bool on_duty = minute >= who->from && minute < int_min(who->until, who->absent_from);
    if (!map->problem->places[place].mapped || !(leg || on_duty))
        return;
    MapPoint at = map->points[place];
    const MapPath path = leg ? path_of(map, leg) : (MapPath){0};
    const int step = leg ? (path.count - 1) * (minute - leg->start) / (leg->end - leg->start) : 0;
    const Style fill = style_fill(porter_colour(porter));
    if (step > 0 && path.points) {
        at = path.points[step];
        plot(map, at, canvas_glyph(GLYPH_WALKER), fill, COVER_NEVER);
    }
    write_near(map, at, fill, who->name, COVER_LINE);
}

void porters_draw_map(const PortersFrame *frame, const Itinerary *itinerary, int current,
                      Colour colour, Rect area) {
    const PorterProblem *problem = frame->problem;
    const int minute = frame->chart.screen->gantt.minute;
    Arena *arena = frame->chart.arena;
    SiteBounds bounds;
    if (area.width < 1 || area.height < 1)
        return;
    if (!site_bounds(problem, &bounds)) {
        canvas_notice(area, "Give the places x and y to see a map.");
        return;
    }
    Map map = {problem, arena, area, NEW(arena, MapPoint, problem->place_count),
               NEW(arena, MapCover, area.width * area.height)};
    locate_places(&map, &bounds);
    if (area.height >= ROOMY_HEIGHT)
        draw_legs(&map, itinerary->legs, itinerary->count, (MapPen){STYLE_DIM, COVER_FAINT_LINE});
    for (int porter = 0; porter < problem->porter_count; porter++) {
        const RouteLeg *leg = leg_under_way(&frame->rounds[porter], minute);
        if (leg)
            draw_legs(&map, leg, 1, (MapPen){style_ink(porter_colour(porter)), COVER_FAINT_LINE});
    }
    draw_itinerary(&map, itinerary, current, colour);
    const int *numbers = number_stops(&map, itinerary, current);
    mark_places(&map, numbers, current, colour);
    name_places(&map, numbers, true);
    for (int porter = 0; porter < problem->porter_count; porter++)
        draw_porter(&map, &frame->rounds[porter], porter, minute);
    name_places(&map, numbers, false);
}
