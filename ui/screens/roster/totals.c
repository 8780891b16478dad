/* The roster's two bar charts: demand against planned echoes, and each specialist's hours. */
#include "screens/roster/roster.h"

#include "data/common.h"

static Widget *draw_chart(const RosterFrame *frame, int columns,
                          void (*fill)(const void *, int, int, GridCell *), const char *legend,
                          Rect area) {
    canvas_text(rect_inset(rect_take_bottom(&area, 1), 1), STYLE_DIM, "%s", legend);
    return grid_draw(&frame->screen->grids[frame->screen->screen.mode],
                     (GridSource){frame->row_count, columns, .column_headers = true,
                                  .whole_rows = true, .cell = fill, .context = frame,
                                  .tallest_row = 2},
                     area);
}

static void fill_bar(int amount, int least, int most, Colour colour, GridCell *cell) {
    *cell = (GridCell){.is_bar = true,
                       .share = most > 0 ? (double)amount / most : 0,
                       .mark = most > 0 ? (double)least / most : 0,
                       .style = amount < least || amount > most ? STYLE_BAD : style_bar(colour)};
}

enum { TYPE, PATIENTS, PLANNED, DEMAND_BAR, COVERED, REQUIRED, DEMAND_COLUMNS };

static void fill_demand_cell(const void *context, int row, int column, GridCell *cell) {
    static const char *const headings[] = {"Echo", "Patients", "Planned", "", "Share", "Minimum"};
    const RosterFrame *frame = context;
    Label *side = column <= PATIENTS ? &cell->text : &cell->right;
    if (row == GRID_HEADER) {
        *side = label_format("%s", headings[column]);
        return;
    }
    const EchoDemand *demand = &frame->problem->demands[frame->rows[row]];
    const int served = frame->totals.served[frame->rows[row]];
    const bool is_short = frame->space->has_plan &&
                          echo_missing(frame->problem, &frame->totals, frame->rows[row]) > 0;
    cell->style = is_short ? STYLE_BAD : STYLE_PLAIN;
    if (column == TYPE)
        *side = label_format("%s", frame->problem->types[demand->type]);
    else if (column == PATIENTS)
        *side = label_format("%s", demand->hospital == NONE
                                       ? OUTPATIENT
                                       : frame->problem->hospitals[demand->hospital]);
    else if (column == PLANNED)
        *side = label_format("%d of %3d", served, demand->count);
    else if (column == DEMAND_BAR)
        fill_bar(served, demand->required, demand->count, colour_of_series(demand->type), cell);
    else if (column == COVERED)
        *side =
            demand->count ? label_format("%d%%", 100 * served / demand->count) : label_format("-");
    else
        *side = label_format("%s%s", is_short ? "short of " : "", echo_minimum_label(demand).text);
}

Widget *roster_draw_demand(RosterFrame *frame, Rect area) {
    for (int at = 0; at < frame->problem->demand_count; at++) {
        const int hospital = frame->problem->demands[at].hospital;
        if (frame->hospital == NONE || hospital == NONE || hospital == frame->hospital)
            *APPEND(frame->arena, frame->rows, frame->row_count) = at;
    }
    return draw_chart(frame, DEMAND_COLUMNS, fill_demand_cell,
                      "A full bar is all that is asked for, and | the minimum.", area);
}

enum { NAME, HOURS, HOURS_BAR, CONTRACT, OVERTIME, ECHOES, LIKED, HOURS_COLUMNS };

static void fill_hours_cell(const void *context, int row, int column, GridCell *cell) {
    static const char *const headings[] = {"Specialist", "Hours",  "",     "Contract",
                                           "Overtime",   "Echoes", "Liked"};
    const RosterFrame *frame = context;
    Label *side = column == NAME ? &cell->text : &cell->right;
    if (row == GRID_HEADER) {
        *side = label_format("%s", headings[column]);
        return;
    }
    const EchoSpecialist *who = &frame->problem->specialists[frame->rows[row]];
    const EchoWorkload *work = &frame->totals.workloads[frame->rows[row]];
    const char *fault = !frame->space->has_plan            ? ""
                        : work->minutes < who->min_minutes ? "short "
                        : work->minutes > who->max_minutes ? "over "
                                                           : "";
    cell->style = *fault ? STYLE_BAD : STYLE_PLAIN;
    if (column == NAME)
        *side = label_format("%s", who->name);
    else if (column == HOURS)
        *side =
            label_format("%s%s", fault, work->minutes ? label_duration(work->minutes).text : "-");
    else if (column == HOURS_BAR)
        fill_bar(work->minutes, who->min_minutes, who->max_minutes, colour_of_person(who->name),
                 cell);
    else if (column == CONTRACT)
        *side = label_format("%s-%sh", label_number(who->min_minutes / 60.0, 2).text,
                             label_number(who->max_minutes / 60.0, 2).text);
    else if (column == OVERTIME)
        *side = work->overtime ? label_duration(work->overtime) : label_format("-");
    else if (column == ECHOES)
        *side = label_amount(work->echoes, 0);
    else
        *side = label_format("%d of %d", work->favourites, work->shifts);
}

Widget *roster_draw_hours(RosterFrame *frame, Rect area) {
    roster_list_specialists(frame);
    Widget *widget = draw_chart(
        frame, HOURS_COLUMNS, fill_hours_cell,
        "A full bar is the maximum, | the minimum. Liked: shifts that they prefer.", area);
    if (frame->row_count > 0)
        frame->screen->specialist = frame->rows[frame->screen->grids[ROSTER_HOURS].row];
    return widget;
}
