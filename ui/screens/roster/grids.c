/* The roster's two timetables: labs by shifts, and specialists by shifts. */
#include "screens/roster/roster.h"

#include "app/echo/roster_edit.h"
#include "base/number.h"

enum {
    FIGURES_WIDTH = 5, /* around a name: its mark, a space, the count and the overtime mark */
    BRACKETS_WIDTH = 2,
    NARROW_NAME = 7, /* five shifts then fit in 80 columns */
    WIDE_NAME = 16,
};

typedef struct {
    const RosterFrame *frame;
    bool *faulty;           /* by slot */
    int *slot_of, *role_of; /* by specialist, then shift */
} RosterGrid;

static RosterGrid *new_timetable(const RosterFrame *frame) {
    const EchoProblem *problem = frame->problem;
    const Findings *findings = &frame->space->findings;
    RosterGrid *table = NEW(frame->arena, RosterGrid, 1);
    *table = (RosterGrid){
        frame, NEW(frame->arena, bool, problem->slot_count),
        index_new_array(frame->arena, problem->specialist_count * problem->shift_count),
        index_new_array(frame->arena, problem->specialist_count * problem->shift_count)};
    for (int at = 0; at < findings->count; at++)
        if (findings->items[at].place != NONE && findings->items[at].severity == FINDING_BROKEN)
            table->faulty[findings->items[at].place] = true;
    for (int slot = 0; slot < problem->slot_count; slot++) {
        for (int role = LEAD; role < problem->role_count; role++) {
            const int holder = *echo_holder(problem, frame->plan, slot, role);
            if (holder == NONE)
                continue;
            const int cell = holder * problem->shift_count + problem->slots[slot].shift;
            table->slot_of[cell] = slot;
            table->role_of[cell] = role;
        }
    }
    return table;
}

static char count_mark(const RosterFrame *frame, int slot) {
    if (echo_slot_overtime(frame->problem, frame->plan, slot))
        return '+';
    if (frame->typed[slot])
        return '=';
    return echo_slot_assistants(frame->problem, frame->plan, slot) ? '&' : ' ';
}

static void fill_slot(const RosterGrid *table, int slot, int role, const char *name,
                      GridCell *cell) {
    const RosterFrame *frame = table->frame;
    const bool staffed = *echo_holder(frame->problem, frame->plan, slot, role) != NONE,
               pinned = echo_is_pinned(frame->problem, slot, role), changed = frame->changed[slot],
               marked = frame->screen->swapping && frame->screen->swap_slot == slot;
    const char *mark = marked ? ">" : table->faulty[slot] ? "!" : pinned ? "*" : changed ? "~" : "";
    cell->text = label_format("%s%s", mark, name);
    if (role != LEAD)
        cell->right = label_format("& ");
    else if (staffed)
        cell->right = label_format("%d%c", echo_slot_echoes(frame->problem, frame->plan, slot),
                                   count_mark(frame, slot));
    cell->style = marked                ? STYLE_ACCENT | STYLE_BOLD
                  : table->faulty[slot] ? STYLE_BAD | STYLE_BOLD
                  : pinned              ? STYLE_BOLD
                  : changed             ? STYLE_WARNING
                  : staffed             ? STYLE_PLAIN
                                        : STYLE_DIM;
}

static void fill_lab_cell(const void *context, int row, int column, GridCell *cell) {
    const RosterGrid *table = context;
    const EchoProblem *problem = table->frame->problem;
    if (row == GRID_HEADER) {
        cell->text = label_format("%s", column == GRID_HEADER ? "" : problem->shifts[column].name);
        return;
    }
    const int lab = table->frame->rows[row],
              slot = column == GRID_HEADER ? NONE : echo_slot_at(problem, lab, column);
    if (column == GRID_HEADER)
        cell->text = label_format("%s", problem->labs[lab].name);
    else if (slot == NONE)
        *cell = (GridCell){label_format("closed"), .style = STYLE_DIM};
    else
        fill_slot(table, slot, LEAD, roster_holder_name(table->frame->space, slot, "-"), cell);
}

static bool never_works(const EchoProblem *problem, int specialist, int shift) {
    const EchoSpecialist *who = &problem->specialists[specialist];
    for (int hospital = 0; hospital < problem->hospital_count; hospital++)
        if (who->works_at[hospital] &&
            who->preference[shift * problem->hospital_count + hospital] > 0)
            return false;
    return true;
}

static void fill_person_cell(const void *context, int row, int column, GridCell *cell) {
    const RosterGrid *table = context;
    const EchoProblem *problem = table->frame->problem;
    if (row == GRID_HEADER) {
        fill_lab_cell(context, row, column, cell);
        return;
    }
    const int specialist = table->frame->rows[row];
    const int slot =
        column == GRID_HEADER ? NONE : table->slot_of[specialist * problem->shift_count + column];
    if (column == GRID_HEADER)
        cell->text = label_format("%s", problem->specialists[specialist].name);
    else if (slot == NONE && problem->specialists[specialist].duty[column])
        *cell = (GridCell){label_format("%s", problem->specialists[specialist].duty[column]),
                           .style = STYLE_ACCENT};
    else if (slot == NONE)
        *cell = (GridCell){label_format(never_works(problem, specialist, column) ? "never" : "-"),
                           .style = STYLE_DIM};
    else
        fill_slot(table, slot, table->role_of[specialist * problem->shift_count + column],
                  problem->labs[problem->slots[slot].lab].name, cell);
}

/* Long names get more room only where the whole week still fits. */
static int column_width(const EchoProblem *problem, int longest_name, Rect area) {
    const int roomy =
        (area.width - WIDE_NAME) / problem->shift_count - FIGURES_WIDTH - BRACKETS_WIDTH;
    int width = int_min(longest_name, int_clamp(roomy, NARROW_NAME, WIDE_NAME)) + FIGURES_WIDTH;
    for (int shift = 0; shift < problem->shift_count; shift++)
        width = int_max(width, int_min(WIDE_NAME, text_width(problem->shifts[shift].name)));
    return width;
}

static Widget *draw_timetable(const RosterGrid *table, int longest_name,
                              void (*fill)(const void *, int, int, GridCell *), Rect area) {
    const RosterFrame *frame = table->frame;
    Grid *grid = &frame->screen->grids[frame->screen->screen.mode];
    Widget *widget =
        grid_draw(grid,
                  (GridSource){frame->row_count, frame->problem->shift_count, true, true,
                               .column_width = column_width(frame->problem, longest_name, area),
                               .cell = fill, .context = table},
                  area);
    frame->screen->shift = grid->column;
    return widget;
}

Widget *roster_draw_labs(RosterFrame *frame, Rect area) {
    const EchoProblem *problem = frame->problem;
    RosterScreen *screen = frame->screen;
    const Rect panel = rect_take_bottom(&area, ROSTER_PANEL_HEIGHT);
    int longest = 0;
    for (int specialist = 0; specialist < problem->specialist_count; specialist++)
        longest = int_max(longest, text_width(problem->specialists[specialist].name));
    roster_list_labs(frame);
    Widget *widget = draw_timetable(new_timetable(frame), longest, fill_lab_cell, area);
    if (frame->row_count == 0)
        return widget;
    screen->lab = frame->rows[screen->grids[ROSTER_LABS].row];
    screen->slot = echo_slot_at(problem, screen->lab, screen->shift);
    if (screen->slot == NONE) {
        canvas_rule(panel, "%s, %s: closed", problem->labs[screen->lab].name,
                    problem->shifts[screen->shift].name);
    } else {
        screen->specialist = frame->plan->specialist[screen->slot];
        roster_draw_slot(frame, screen->slot, panel);
    }
    return widget;
}

static Label other_work(const EchoProblem *problem, int specialist, int shift) {
    for (int at = 0; at < problem->duty_count; at++) {
        const EchoDuty *duty = &problem->duties[at];
        if (duty->specialist != specialist || duty->shift != shift)
            continue;
        return duty->every_weeks == 1
                   ? label_format("%s, outside the labs", duty->name)
                   : label_format("%s, every %d weeks", duty->name, duty->every_weeks);
    }
    return label_format("not working");
}

Widget *roster_draw_people(RosterFrame *frame, Rect area) {
    const EchoProblem *problem = frame->problem;
    RosterScreen *screen = frame->screen;
    const Rect panel = rect_take_bottom(&area, ROSTER_PANEL_HEIGHT);
    int longest = 0;
    for (int lab = 0; lab < problem->lab_count; lab++)
        longest = int_max(longest, text_width(problem->labs[lab].name));
    for (int duty = 0; duty < problem->duty_count; duty++) /* which have no figures beside them */
        longest = int_max(longest, text_width(problem->duties[duty].name) - FIGURES_WIDTH + 1);
    roster_list_specialists(frame);
    const RosterGrid *table = new_timetable(frame);
    Widget *widget = draw_timetable(table, longest, fill_person_cell, area);
    if (frame->row_count == 0)
        return widget;
    screen->specialist = frame->rows[screen->grids[ROSTER_PEOPLE].row];
    screen->slot = table->slot_of[screen->specialist * problem->shift_count + screen->shift];
    if (screen->slot == NONE) {
        canvas_rule(panel, "%s, %s: %s", problem->specialists[screen->specialist].name,
                    problem->shifts[screen->shift].name,
                    other_work(problem, screen->specialist, screen->shift).text);
    } else {
        screen->role = table->role_of[screen->specialist * problem->shift_count + screen->shift];
        screen->lab = problem->slots[screen->slot].lab;
        roster_draw_slot(frame, screen->slot, panel);
    }
    return widget;
}
