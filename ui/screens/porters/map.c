/* The site from above, north up, stretched to fill its area. */
#include "screens/porters/porters.h"

#include "base/number.h"

#include <math.h>

/* A lower map shows only the places that the stops touch. */
enum { ROOMY_HEIGHT = 10 };

typedef struct {
    const PorterProblem *problem;
    Rect area;
    double west, east, south, north;
    bool *shown; /* per place */
    bool *taken; /* per cell: a name must not go there */
} Map;

typedef struct {
    int x, y;
} MapPoint;

static void choose_places(Map *map, const TaskList *stops, int porter) {
    const PorterProblem *problem = map->problem;
    const bool all = map->area.height >= ROOMY_HEIGHT || stops->count == 0;
    for (int place = 0; all && place < problem->place_count; place++)
        map->shown[place] =
            problem->places[place].kind != PLACE_ROOM || problem->places[place].treatment_count;
    for (int at = 0; at < stops->count; at++)
        map->shown[problem->tasks[stops->tasks[at]].from] =
            map->shown[problem->tasks[stops->tasks[at]].to] = true;
    if (porter != NONE)
        map->shown[problem->porters[porter].depot] = true;
    for (int place = 0; place < problem->place_count; place++)
        map->shown[place] &= problem->places[place].mapped;
}

/* Of the whole site, so that a place stays where it is whatever is selected. */
static bool find_edges(Map *map) {
    map->west = map->south = INFINITY;
    map->east = map->north = -INFINITY;
    for (int at = 0; at < map->problem->place_count; at++) {
        const SitePlace *place = &map->problem->places[at];
        if (place->mapped) {
            map->west = fmin(map->west, place->x);
            map->east = fmax(map->east, place->x);
            map->south = fmin(map->south, place->y);
            map->north = fmax(map->north, place->y);
        }
    }
    return map->west <= map->east;
}

static int scale(double offset, double range, int cells) {
    return range > 0 ? (int)lround(offset / range * (cells - 1)) : cells / 2;
}

static MapPoint cell_of(const Map *map, int number) {
    const SitePlace *place = &map->problem->places[number];
    return (MapPoint){scale(place->x - map->west, map->east - map->west, map->area.width),
                      scale(map->north - place->y, map->north - map->south, map->area.height)};
}

static Rect rect_at(const Map *map, MapPoint cell, int width) {
    return (Rect){map->area.x + cell.x, map->area.y + cell.y, width, 1};
}

/* What is drawn boldly keeps names off its cell. */
static void plot(const Map *map, MapPoint cell, char mark, Style style) {
    canvas_fill(rect_at(map, cell, 1), (uint32_t)mark, style);
    map->taken[cell.y * map->area.width + cell.x] |= !(style & STYLE_DIM);
}

/* East or west first, then north or south. `marks` are for along, the corner, and up or down. */
static void draw_way(const Map *map, int from, int to, const char *marks, Style style) {
    if (!map->shown[from] || !map->shown[to])
        return;
    const MapPoint start = cell_of(map, from), end = cell_of(map, to);
    for (int x = int_min(start.x, end.x); x <= int_max(start.x, end.x); x++)
        plot(map, (MapPoint){x, start.y}, marks[0], style);
    for (int y = int_min(start.y, end.y); y <= int_max(start.y, end.y); y++)
        plot(map, (MapPoint){end.x, y}, marks[y != start.y ? 2 : start.y != end.y], style);
}

static void mark_place(const Map *map, int place, char mark, Style style) {
    if (map->shown[place])
        plot(map, cell_of(map, place), mark, style);
}

static bool claim_room(const Map *map, MapPoint cell, int width) {
    if (cell.x < 0 || cell.x + width > map->area.width || cell.y < 0 || cell.y >= map->area.height)
        return false;
    bool *taken = &map->taken[cell.y * map->area.width];
    for (int x = cell.x; x < cell.x + width; x++)
        if (taken[x])
            return false;
    for (int x = cell.x; x < cell.x + width; x++)
        taken[x] = true;
    return true;
}

/* Between two spaces, beside its mark if there is room. One that matters may go above or below. */
static void name_place(const Map *map, int place, bool matters) {
    if (!map->shown[place])
        return;
    const char *name = map->problem->places[place].name;
    const MapPoint at = cell_of(map, place);
    const int width = text_width(name) + 2,
              middle = int_clamp(at.x - width / 2, 0, map->area.width - width);
    const MapPoint beside[] = {{at.x + 1, at.y},         {at.x - width, at.y},
                               {middle, at.y - 1},       {middle, at.y + 1},
                               {at.x + 1, at.y - 1},     {at.x + 1, at.y + 1},
                               {at.x - width, at.y - 1}, {at.x - width, at.y + 1}};
    for (int choice = 0; choice < (matters ? COUNT(beside) : 2); choice++) {
        if (claim_room(map, beside[choice], width)) {
            canvas_text(rect_at(map, beside[choice], width), matters ? STYLE_BOLD : STYLE_DIM,
                        " %s ", name);
            return;
        }
    }
}

/* A low map has room to name the stops of one journey, but not those of a whole route. */
static void draw_places(const Map *map, const PorterTask *current, bool name_all) {
    const PorterProblem *problem = map->problem;
    const int from = current ? current->from : NONE, to = current ? current->to : NONE;
    for (int place = 0; place < problem->place_count; place++)
        mark_place(map, place, 'o', STYLE_PLAIN);
    if (current) {
        mark_place(map, from, 'A', STYLE_BOLD | STYLE_ACCENT);
        mark_place(map, to, current->is_trip ? 'B' : '@', STYLE_BOLD | STYLE_ACCENT);
        name_place(map, to, true);
    }
    if (from != to)
        name_place(map, from, true);
    for (int place = 0; name_all && place < problem->place_count; place++)
        if (place != from && place != to)
            name_place(map, place, false);
}

void porters_draw_map(const PortersFrame *frame, const TaskList *stops, int current, int porter,
                      Rect area) {
    const PorterProblem *problem = frame->problem;
    if (area.width < 1 || area.height < 1)
        return;
    const int cells = area.width * area.height;
    Map map = {problem, area, .shown = NEW(frame->chart.arena, bool, problem->place_count),
               .taken = NEW(frame->chart.arena, bool, cells)};
    if (!find_edges(&map)) {
        canvas_notice(area, "Give the places x and y to see a map.");
        return;
    }
    choose_places(&map, stops, porter);
    for (int at = 0; at < stops->count; at++)
        draw_way(&map, problem->tasks[stops->tasks[at]].from, problem->tasks[stops->tasks[at]].to,
                 "..:", STYLE_DIM);
    const PorterTask *task = stops->count ? &problem->tasks[stops->tasks[current]] : NULL;
    if (task && porter != NONE)
        draw_way(&map, porters_place_before(problem, stops, porter, current), task->from, "-+|",
                 STYLE_BOLD);
    if (task)
        draw_way(&map, task->from, task->to, "=##", STYLE_BOLD | STYLE_ACCENT);
    draw_places(&map, task, porter == NONE || area.height >= ROOMY_HEIGHT);
}
