#include "screens/roster/parts.h"

#include "base/number.h"
#include "echo/week.h"
#include "widgets/plot.h"

enum { LOWEST_PLOT = 5, COVER_WIDTH = 52, LEAST_BESIDE = 70, TYPE_WIDTH = 12, FIGURES_WIDTH = 18 };

int roster_minutes_to_now(const RosterFrame *frame, int day) {
    const EchoWeek *week = frame->problem->week;
    if (!week)
        return -1;
    return (frame->now.date - week->first - day) * MINUTES_PER_DAY + frame->now.minute;
}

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

static void draw_days(const RosterFrame *frame, Rect panel) {
    const EchoProblem *problem = frame->problem;
    double echoes[DAYS_PER_WEEK] = {0};
    const char *names[DAYS_PER_WEEK];
    for (int day = 0; day < DAYS_PER_WEEK; day++)
        names[day] = echo_day_name(problem, day);
    for (int slot = 0; slot < problem->slot_count; slot++)
        echoes[int_wrap(problem->slots[slot].day, DAYS_PER_WEEK)] +=
            echo_slot_echoes(problem, frame->plan, slot);
    plot_draw(
        &(Chart){
            CHART_COLUMNS, "Echoes a day", names, DAYS_PER_WEEK, {{NULL, echoes, COLOUR_MUTED}}},
        panel);
}

static void draw_cover(const RosterFrame *frame, Rect panel) {
    canvas_rule(rect_take_top(&panel, 1), "Echoes planned, of those asked for");
    for (int type = 0; type < frame->problem->type_count && panel.height > 0; type++)
        draw_type_cover(frame, type, rect_take_top(&panel, 1));
    if (panel.height >= LOWEST_PLOT)
        draw_days(frame, panel);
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

void roster_draw_week_of(const RosterFrame *frame, int specialist, Rect panel) {
    enum { BAR_WIDTH = 24 };
    const EchoProblem *problem = frame->problem;
    const EchoSpecialist *who = &problem->specialists[specialist];
    const EchoWorkload *work = &frame->totals.workloads[specialist];
    const Colour colour = colour_of_person(who->name);
    const double most = int_max(1, who->max_minutes);
    canvas_rule(rect_take_top(&panel, 1), "%s this week", who->name);
    panel = rect_inset(panel, 1);
    Rect line = rect_take_top(&panel, 1);
    canvas_bar(rect_take_left(&line, BAR_WIDTH), work->minutes / most, who->min_minutes / most,
               style_bar(colour));
    canvas_text(line, STYLE_PLAIN, " %s of at most %s, %s", label_duration(work->minutes).text,
                label_duration(who->max_minutes).text,
                label_count(work->echoes, "echo", "echoes").text);
    Text shifts = {0};
    for (int slot = 0; slot < problem->slot_count; slot++) {
        for (int role = LEAD; role < problem->role_count; role++) {
            if (*echo_holder(problem, frame->plan, slot, role) != specialist)
                continue;
            text_separate(&shifts, "; ");
            text_add(&shifts, echo_slot_label(problem, slot).text);
        }
    }
    canvas_paragraph(&panel, STYLE_DIM, text_finish(&shifts, frame->arena));
}
