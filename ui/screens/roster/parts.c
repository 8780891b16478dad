#include "screens/roster/parts.h"

#include "base/number.h"

enum { COVER_WIDTH = 52, LEAST_BESIDE = 70, TYPE_WIDTH = 12, FIGURES_WIDTH = 18 };

void roster_explain_types(const RosterFrame *frame, Legend *legend) {
    for (int type = 0; type < frame->problem->type_count; type++)
        legend_add_colour(legend, colour_of_series(type), frame->problem->types[type]);
}

static void draw_type_cover(const RosterFrame *frame, int type, Rect line) {
    const EchoProblem *problem = frame->problem;
    int served = 0, asked = 0, missing = 0;
    for (int demand = 0; demand < problem->demand_count; demand++) {
        if (problem->demands[demand].type != type)
            continue;
        served += frame->totals.served[demand];
        asked += problem->demands[demand].count;
        missing += frame->space->has_plan ? echo_missing(problem, &frame->totals, demand) : 0;
    }
    canvas_text(rect_take_left(&line, TYPE_WIDTH), STYLE_PLAIN, "%s", problem->types[type]);
    Rect figures = rect_take_right(&line, FIGURES_WIDTH);
    canvas_add_right(&figures, missing ? STYLE_BAD | STYLE_BOLD : STYLE_PLAIN, "%s%d of %3d ",
                     missing ? "short " : "", served, asked);
    canvas_bar(line, asked ? (double)served / asked : 0, 0, style_bar(colour_of_series(type)));
}

static void draw_cover(const RosterFrame *frame, Rect panel) {
    canvas_rule(rect_take_top(&panel, 1), "Echoes planned, of those asked for");
    for (int type = 0; type < frame->problem->type_count && panel.height > 0; type++)
        draw_type_cover(frame, type, rect_take_top(&panel, 1));
}

Rect roster_take_panel(const RosterFrame *frame, int chart_height, int least, const Legend *legend,
                       Rect *area) {
    Rect panel = rect_take_bottom(area, int_max(least, area->height - chart_height - 1));
    legend_draw(legend, 1, area);
    if (panel.height > frame->problem->type_count) {
        const Rect side = canvas_side_panel(&panel, COVER_WIDTH, LEAST_BESIDE);
        if (side.width > 0)
            draw_cover(frame, side);
    }
    return panel;
}
