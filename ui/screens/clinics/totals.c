/* The clinic week's sums: bars of rooms and seats, and the seven goals. */
#include "screens/clinics/clinics.h"

#include "app/clinics/pages.h"

enum { SHIFT, ROOMS, ROOMS_BAR, SEATS, SEATS_BAR, USE_COLUMNS };

static void fill_use_cell(const void *context, int row, int column, GridCell *cell) {
    static const char *const headings[] = {"Shift", "Rooms", "", "Seats", ""};
    const ClinicsFrame *frame = context;
    const ClinicProblem *problem = frame->problem;
    if (row == GRID_HEADER) {
        *(column == SHIFT ? &cell->text : &cell->right) = label_format("%s", headings[column]);
        return;
    }
    const bool seats = column >= SEATS;
    const int used = seats ? frame->totals.seats[row] : frame->totals.rooms[row];
    const int limit = seats ? problem->seats : problem->rooms;
    const int least = seats ? frame->totals.seats[frame->totals.busiest] - problem->swing : 0;
    const char *fault = used > limit ? "over " : used < least ? "too quiet " : "";
    if (column == SHIFT)
        cell->text = label_format("%s", problem->shifts[row].name);
    else if (column == ROOMS || column == SEATS)
        *cell = (GridCell){.right = label_format("%s%d of %d", fault, used, limit),
                           .style = *fault ? STYLE_BAD : STYLE_PLAIN};
    else
        *cell = (GridCell){.is_bar = true,
                           .share = (double)used / limit,
                           .mark = least > 0 ? (double)least / limit : 0,
                           .style = *fault ? STYLE_BAD : style_bar(colour_of_series(seats))};
}

Widget *clinics_draw_rooms(const ClinicsFrame *frame, Rect area) {
    const ClinicTotals *totals = &frame->totals;
    Grid *grid = &frame->screen->grids[CLINICS_ROOMS];
    canvas_text(rect_inset(rect_take_bottom(&area, 1), 1), STYLE_DIM,
                "Shifts differ by up to %s, and may by %d: | is the fewest allowed.",
                label_count(totals->seats[totals->busiest] - totals->seats[totals->quietest],
                            "patient", "patients")
                    .text,
                frame->problem->swing);
    Widget *widget = grid_draw(
        grid,
        (GridSource){frame->problem->shift_count, USE_COLUMNS, .column_headers = true,
                     .whole_rows = true, .cell = fill_use_cell, .context = frame, .tallest_row = 2},
        area);
    frame->screen->cursor.shift = grid->row;
    return widget;
}

enum { AIM, TALLY, MEASURE, WEIGHT, COST, GOAL_COLUMNS };

static void fill_goal_cell(const void *context, int row, int column, GridCell *cell) {
    static const char *const headings[] = {"Goal", "Count", "Of what", "Weight", "Cost"};
    const ClinicsFrame *frame = context;
    Label *side = column == AIM || column == MEASURE ? &cell->text : &cell->right;
    if (row == GRID_HEADER)
        *side = label_format("%s", headings[column]);
    else if (column == AIM || column == MEASURE)
        *side = label_format("%s", column == AIM ? goal_words[row].aim : goal_words[row].measure);
    else if (column == WEIGHT)
        *side = label_amount(frame->problem->weights[row], 3);
    else if (!frame->space->has_plan)
        *side = label_format("-");
    else if (column == TALLY)
        *side = label_amount(frame->totals.goals[row], 0);
    else
        *side =
            label_amount(clinics_goal_cost(frame->problem, (Goal)row, frame->totals.goals[row]), 2);
}

static void draw_concerns(const ClinicsFrame *frame, Goal goal, Rect panel) {
    const Concerns concerns = clinic_concerns(frame->problem, &frame->totals, goal, frame->arena);
    canvas_rule(rect_take_top(&panel, 1), "%s: concerns %s", goal_words[goal].aim,
                concerns.count ? label_count(concerns.count, "physician", "physicians").text
                               : "nobody");
    panel = rect_inset(panel, 1);
    for (int at = 0; at < concerns.count && panel.height > 0; at++) {
        const Physician *who = &frame->problem->physicians[concerns.items[at].physician];
        const Rect line = rect_take_top(&panel, 1);
        if (panel.height == 0 && at + 1 < concerns.count)
            canvas_text(line, STYLE_DIM, "and %d more: Enter lists them all", concerns.count - at);
        else
            canvas_text(line, STYLE_PLAIN, "%s, %s: %s", who->name,
                        frame->problem->clinics[who->clinic].name, concerns.items[at].note.text);
    }
}

Widget *clinics_draw_goals(const ClinicsFrame *frame, Rect area) {
    Grid *grid = &frame->screen->grids[CLINICS_GOALS];
    Widget *widget =
        grid_draw(grid,
                  (GridSource){GOAL_COUNT, GOAL_COLUMNS, .column_headers = true, .whole_rows = true,
                               .cell = fill_goal_cell, .context = frame},
                  rect_take_top(&area, GOAL_COUNT + 1));
    if (frame->space->has_plan)
        draw_concerns(frame, (Goal)grid->row, area);
    return widget;
}
