/* The roster's two timetables: labs by shifts, and specialists by shifts. */
#include "screens/roster/parts.h"

#include "app/echo/roster_edit.h"
#include "base/number.h"
#include "echo/week.h"
#include "screens/plan/shift_header.h"

enum {
    FIGURES_WIDTH = 4, /* after a name: a space, the count and its mark */
    BRACKETS_WIDTH = 2,
    NARROW_CELL = 8, /* three days of two shifts then fit in 80 columns */
    WIDE_NAME = 16,
    TALLEST_ROW = 5,
};

typedef struct {
    const RosterFrame *frame;
    bool *faulty;           /* by slot */
    int *slot_of, *role_of; /* by specialist, then shift */
    int lit;                /* the specialist whose shifts stand out, or NONE */
    int cell_width;
    bool has_counts; /* there is room for them beside the name */
    int notes;       /* the lines that a cell has under the name */
} RosterGrid;

static RosterGrid *new_timetable(const RosterFrame *frame) {
    const EchoProblem *problem = frame->problem;
    const Findings *findings = &frame->space->findings;
    RosterGrid *table = NEW(frame->arena, RosterGrid, 1);
    *table = (RosterGrid){
        frame, NEW(frame->arena, bool, problem->slot_count),
        index_new_array(frame->arena, problem->specialist_count * problem->shift_count),
        index_new_array(frame->arena, problem->specialist_count * problem->shift_count), NONE};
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

static const char *count_mark(const RosterFrame *frame, int slot) {
    if (echo_slot_overtime(frame->problem, frame->plan, slot))
        return "+";
    if (frame->typed[slot])
        return "=";
    return echo_slot_assistants(frame->problem, frame->plan, slot) ? "&" : "";
}

static const char *name_mark(const RosterGrid *table, int slot, int role) {
    const RosterFrame *frame = table->frame;
    if (frame->screen->swapping && frame->screen->swap_slot == slot)
        return ">";
    if (table->faulty[slot])
        return "!";
    if (echo_is_pinned(frame->problem, slot, role) && !frame->problem->slots[slot].begun)
        return "*";
    return frame->changed[slot] ? "~" : "";
}

/* The share of the lab-shift that each echo type takes. Returns how many types there are. */
static int fill_mix(const RosterFrame *frame, int slot, GridCell *cell) {
    const EchoProblem *problem = frame->problem;
    const int lead = frame->plan->specialist[slot];
    const int whole =
        int_max(problem->slots[slot].minutes, echo_slot_load(problem, frame->plan, slot));
    int parts = 0;
    for (int type = 0; lead != NONE && type < problem->type_count && parts < GRID_MIX_PARTS;
         type++) {
        const int minutes = echo_type_count(problem, frame->plan, slot, type) *
                            problem->specialists[lead].echo_minutes[type];
        if (minutes > 0)
            cell->mix[parts++] = (GridMixPart){colour_of_series(type), (double)minutes / whole};
    }
    return parts;
}

/* A mark is not worth cutting a name for. A block may use its right margin. */
static bool has_room_for_mark(const RosterGrid *table, const GridCell *cell) {
    return text_width(cell->text.text) + text_width(" &") <= table->cell_width + 1;
}

/* One to a line; the last line takes all who are left. */
static void fill_assistants(const RosterFrame *frame, int slot, Label *lines, int count) {
    for (int role = 0, named = 0; role < frame->problem->role_count; role++) {
        const int holder = *echo_holder(frame->problem, frame->plan, slot, role);
        if (holder == NONE)
            continue;
        Label *line = &lines[int_min(named++, count - 1)];
        *line = label_format("%s%s%s", line->text, *line->text ? ", " : "& ",
                             frame->problem->specialists[holder].name);
    }
}

/* Under the name: the echoes, by type if there are lines enough, and who else is there. */
static void fill_notes(const RosterGrid *table, int slot, int role, GridCell *cell) {
    const RosterFrame *frame = table->frame;
    const EchoProblem *problem = frame->problem;
    const int types = fill_mix(frame, slot, cell);
    if (role != LEAD) {
        cell->notes[0] = label_format("%s", problem->roles[role]);
        cell->notes[1] = label_format("& %s", roster_holder_name(frame->space, slot, "nobody"));
        return;
    }
    const bool has_team = echo_slot_assistants(problem, frame->plan, slot) > 0;
    int line = 0;
    if (types == 0 || table->notes == 1 || types + has_team > table->notes)
        cell->notes[line++] =
            label_count(echo_slot_echoes(problem, frame->plan, slot), "echo", "echoes");
    const bool by_type = line == 0;
    for (int type = 0; by_type && type < problem->type_count && line < GRID_NOTES; type++)
        if (echo_type_count(problem, frame->plan, slot, type) > 0)
            cell->notes[line++] = label_format(
                "%d %s", echo_type_count(problem, frame->plan, slot, type), problem->types[type]);
    const char *mark = count_mark(frame, slot);
    if (has_team && line < table->notes)
        fill_assistants(frame, slot, cell->notes + line, table->notes - line);
    if (*mark == '&' && line < table->notes)
        return;
    if (has_room_for_mark(table, cell))
        cell->right = label_format("%s", mark);
    else if (*mark)
        cell->notes[0] = label_format("%s %s", cell->notes[0].text, mark);
}

static bool works_in(const RosterGrid *table, int specialist, int slot) {
    const EchoProblem *problem = table->frame->problem;
    return specialist != NONE &&
           table->slot_of[specialist * problem->shift_count + problem->slots[slot].shift] == slot;
}

static void fill_slot(const RosterGrid *table, int slot, int role, const char *name,
                      GridCell *cell) {
    const RosterFrame *frame = table->frame;
    const int holder = *echo_holder(frame->problem, frame->plan, slot, role);
    const char *mark = name_mark(table, slot, role);
    cell->text = label_format("%s%s", mark, name);
    if (holder == NONE) {
        cell->style = table->faulty[slot] ? STYLE_BAD | STYLE_BOLD : STYLE_DIM;
        return;
    }
    cell->fill = table->faulty[slot] ? COLOUR_BAD
                                     : colour_of_person(frame->problem->specialists[holder].name);
    const EchoSlot *where = &frame->problem->slots[slot];
    const bool is_over = roster_minutes_to_now(frame, 0) >= where->start + where->minutes;
    if (is_over && terminal_colours() >= MANY_COLOURS && !table->faulty[slot])
        cell->fill = COLOUR_MUTED;
    cell->style = *mark ? STYLE_BOLD : STYLE_PLAIN;
    cell->lit = works_in(table, table->lit, slot);
    if (table->notes > 0)
        fill_notes(table, slot, role, cell);
    else if (!table->has_counts && !has_room_for_mark(table, cell))
        return;
    else if (role != LEAD)
        cell->right = label_format("&");
    else if (table->has_counts)
        cell->right = label_format("%d%s", echo_slot_echoes(frame->problem, frame->plan, slot),
                                   count_mark(frame, slot));
    else
        cell->right = label_format("%s", count_mark(frame, slot));
}

static bool has_begun(const RosterFrame *frame, int shift) {
    const EchoShift *when = &frame->problem->shifts[shift];
    return roster_minutes_to_now(frame, when->day) >= when->start;
}

/* The line for now stands before today, or before the next day that has shifts. */
static bool starts_the_present(const RosterFrame *frame, int shift) {
    const EchoShift *when = &frame->problem->shifts[shift];
    const int elapsed = roster_minutes_to_now(frame, when->day);
    if (elapsed >= MINUTES_PER_DAY)
        return false;
    if (shift == 0)
        return roster_minutes_to_now(frame, 0) >= 0;
    return roster_minutes_to_now(frame, when[-1].day) >= MINUTES_PER_DAY;
}

static void fill_header(const RosterFrame *frame, int shift, GridCell *cell) {
    if (shift == GRID_HEADER)
        return;
    const EchoShift *when = &frame->problem->shifts[shift];
    *cell = shift_header(when->name, when->weekday, when->start);
    if (!frame->problem->week)
        return;
    const Date date = frame->problem->week->first + when->day;
    cell->group =
        label_format("%s%s", date_label(date).text, date == frame->now.date ? ", today" : "");
    cell->is_now = starts_the_present(frame, shift);
    cell->style = has_begun(frame, shift) ? STYLE_DIM : STYLE_PLAIN;
}

/* Why the calendar keeps them out of every lab in this shift; NULL if it does not. */
static const char *absence_in(const EchoProblem *problem, int specialist, int shift) {
    const char *why = NULL;
    for (int lab = 0; problem->specialists[specialist].away && lab < problem->lab_count; lab++) {
        const int slot = echo_slot_at(problem, lab, shift);
        if (slot == NONE ||
            !problem->specialists[specialist].works_at[problem->slots[slot].hospital])
            continue;
        why = echo_absence(problem, specialist, &problem->slots[slot]);
        if (!why)
            return NULL;
    }
    return why;
}

static void fill_lab_cell(const void *context, int row, int column, GridCell *cell) {
    const RosterGrid *table = context;
    const EchoProblem *problem = table->frame->problem;
    if (row == GRID_HEADER) {
        fill_header(table->frame, column, cell);
        return;
    }
    const int lab = table->frame->rows[row],
              slot = column == GRID_HEADER ? NONE : echo_slot_at(problem, lab, column);
    if (column == GRID_HEADER) {
        cell->text = label_format("%s", problem->labs[lab].name);
        if (problem->hospital_count > 1 && table->notes > 1)
            cell->notes[0] = label_format("%s", problem->hospitals[problem->labs[lab].hospital]);
    } else if (slot == NONE) {
        *cell = (GridCell){label_format("closed"), .shaded = true};
    } else {
        fill_slot(table, slot, LEAD, roster_holder_name(table->frame->space, slot, "-"), cell);
    }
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
        fill_header(table->frame, column, cell);
        return;
    }
    const int specialist = table->frame->rows[row];
    const EchoSpecialist *who = &problem->specialists[specialist];
    if (column == GRID_HEADER) {
        const int minutes = table->frame->totals.workloads[specialist].minutes;
        *cell = (GridCell){label_format("%s", who->name), .fill = colour_of_person(who->name)};
        if (minutes > 0)
            cell->notes[0] = label_duration(minutes);
        return;
    }
    const int at = specialist * problem->shift_count + column, slot = table->slot_of[at];
    if (slot != NONE)
        fill_slot(table, slot, table->role_of[at], problem->labs[problem->slots[slot].lab].name,
                  cell);
    else if (absence_in(problem, specialist, column))
        *cell =
            (GridCell){label_format("away"), .style = STYLE_WARNING | STYLE_BOLD, .shaded = true};
    else if (who->duty[column])
        *cell = (GridCell){label_format("%s", who->duty[column]), .fill = COLOUR_MUTED};
    else if (never_works(problem, specialist, column))
        *cell = (GridCell){label_format("never"), .shaded = true};
    else
        *cell = (GridCell){label_format("-"), .style = STYLE_DIM};
}

/* The whole week if it fits, with any room to spare shared out. */
static int column_width(const RosterGrid *table, GridSource source, int width) {
    const EchoProblem *problem = table->frame->problem;
    int walls = 0, heading = 0, row_heading = 0;
    for (int shift = 0; shift < problem->shift_count; shift++) {
        GridCell header = {0};
        fill_header(table->frame, shift, &header);
        walls += shift == 0 || problem->shifts[shift].day != problem->shifts[shift - 1].day;
        heading = int_max(heading, text_width(header.text.text));
    }
    for (int row = 0; row < source.rows; row++) {
        GridCell header = {0};
        source.cell(table, row, GRID_HEADER, &header);
        row_heading = int_max(row_heading, text_width(header.text.text));
        if (table->notes > 0)
            row_heading = int_max(row_heading, text_width(header.notes[0].text));
    }
    const int room = width - row_heading - BRACKETS_WIDTH - 1;
    const int even = (room - walls) / int_max(1, problem->shift_count) - BRACKETS_WIDTH;
    const int least = int_max(int_min(heading, WIDE_NAME), NARROW_CELL);
    if (even >= least)
        return int_min(even, WIDE_NAME + FIGURES_WIDTH);
    /* Otherwise as many pairs of shifts as fit, each behind its wall, and no strip left over. */
    const int pairs = int_max(1, room / (2 * (least + BRACKETS_WIDTH) + 1));
    return int_max(least, (room / pairs - 1) / 2 - BRACKETS_WIDTH);
}

static void explain_marks(const RosterGrid *table, bool has_mix, Legend *legend) {
    if (table->notes == 0 && table->has_counts)
        legend_add_mark(legend, "7", STYLE_BOLD, "echoes");
    legend_add_mark(legend, "&", STYLE_BOLD, "assisted");
    legend_add_mark(legend, "+", STYLE_BOLD, "overtime");
    legend_add_mark(legend, "*", STYLE_BOLD, "pinned");
    legend_add_mark(legend, "~", STYLE_BOLD, "changed");
    legend_add_mark(legend, "!", STYLE_BAD | STYLE_BOLD, "breaks a rule");
    if (has_mix)
        roster_explain_types(table->frame, legend);
}

/* Leaves the panel in `area`. */
static Widget *draw_timetable(RosterGrid *table, void (*fill)(const void *, int, int, GridCell *),
                              Rect *area) {
    const RosterFrame *frame = table->frame;
    Grid *grid = &frame->screen->grids[frame->screen->screen.mode];
    GridSource source = {
        frame->row_count, frame->problem->shift_count, true, true, .cell = fill, .context = table,
        .grouped = true,  .tallest_row = TALLEST_ROW};
    /* A second line in each cell is worth more than the panel's time axis. */
    const bool squeezes = grid_row_height(source, area->height - ROSTER_LOW_PANEL - 1) == 2;
    const int least_panel = squeezes ? ROSTER_LOW_PANEL : ROSTER_PANEL_HEIGHT;
    const int room = area->height - least_panel - 1, height = grid_row_height(source, room);
    table->notes = grid_text_lines(height) - 1;
    source.column_width = table->cell_width = column_width(table, source, area->width);
    /* Beside a lab, "North 2 5" would be a riddle. */
    table->has_counts = fill == fill_lab_cell || source.column_width >= NARROW_CELL + FIGURES_WIDTH;
    Legend legend = {0};
    explain_marks(table, grid_text_lines(height) < height, &legend);
    Rect chart = *area;
    *area = roster_take_panel(frame, grid_height(source, room), least_panel, &legend, &chart);
    Widget *widget = grid_draw(grid, source, chart);
    frame->screen->shift = grid->column;
    return widget;
}

static int lead_at_cursor(const RosterFrame *frame) {
    const Grid *grid = &frame->screen->grids[ROSTER_LABS];
    if (grid->row >= frame->row_count || grid->column >= frame->problem->shift_count)
        return NONE;
    const int slot = echo_slot_at(frame->problem, frame->rows[grid->row], grid->column);
    return slot == NONE ? NONE : frame->plan->specialist[slot];
}

Widget *roster_draw_labs(RosterFrame *frame, Rect area) {
    const EchoProblem *problem = frame->problem;
    RosterScreen *screen = frame->screen;
    roster_list_labs(frame);
    RosterGrid *table = new_timetable(frame);
    table->lit = lead_at_cursor(frame);
    Widget *widget = draw_timetable(table, fill_lab_cell, &area);
    if (frame->row_count == 0)
        return widget;
    screen->lab = frame->rows[screen->grids[ROSTER_LABS].row];
    screen->slot = echo_slot_at(problem, screen->lab, screen->shift);
    if (screen->slot == NONE) {
        canvas_rule(area, "%s, %s: closed", problem->labs[screen->lab].name,
                    problem->shifts[screen->shift].name);
    } else {
        screen->specialist = frame->plan->specialist[screen->slot];
        roster_draw_slot(frame, screen->slot, area);
    }
    return widget;
}

static Label other_work(const EchoProblem *problem, int specialist, int shift) {
    const char *why = absence_in(problem, specialist, shift);
    if (why)
        return label_format("%s", why);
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
    roster_list_specialists(frame);
    RosterGrid *table = new_timetable(frame);
    const int row = screen->grids[ROSTER_PEOPLE].row;
    table->lit = row < frame->row_count ? frame->rows[row] : NONE;
    Widget *widget = draw_timetable(table, fill_person_cell, &area);
    if (frame->row_count == 0)
        return widget;
    screen->specialist = frame->rows[screen->grids[ROSTER_PEOPLE].row];
    screen->slot = table->slot_of[screen->specialist * problem->shift_count + screen->shift];
    if (screen->slot == NONE) {
        canvas_rule(area, "%s, %s: %s", problem->specialists[screen->specialist].name,
                    problem->shifts[screen->shift].name,
                    other_work(problem, screen->specialist, screen->shift).text);
        rect_take_top(&area, 1);
        if (area.height >= ROSTER_WEEK_HEIGHT)
            roster_draw_week_of(frame, screen->specialist, area);
    } else {
        screen->role = table->role_of[screen->specialist * problem->shift_count + screen->shift];
        screen->lab = problem->slots[screen->slot].lab;
        roster_draw_slot(frame, screen->slot, area);
    }
    return widget;
}
