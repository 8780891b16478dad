/* The clinic week's two timetables: clinics by shifts, and physicians by shifts. */
#include "screens/clinics/clinics.h"

#include "app/clinics/pages.h"
#include "base/number.h"
#include "screens/plan/shift_header.h"
#include "widgets/legend.h"

enum {
    PANEL_HEIGHT = 3,
    NARROW_CELL = 3,
    NAMES_CELL = 10,
    WIDE_CELL = 22,
    NARROW_HEADING = 15,
    WIDE_HEADING = 26,
    CELL_PADDING = 2,
    TALLEST_ROW = 1 + GRID_NOTES + 1,
};

typedef enum {
    LINE_CLINIC,
    LINE_PHYSICIAN,
    LINE_DIVIDER,
    LINE_CLUSTER,
    LINE_ROOMS,
    LINE_SEATS
} LineKind;

typedef struct {
    LineKind kind;
    int number; /* for a divider, the kind of line that follows */
} GridLine;

typedef struct {
    const ClinicsFrame *frame;
    GridLine *lines;
    int line_count;
    int cell_width, heading_width;
    int name_lines; /* that a cell has */
    ShiftSet faulty;
} ClinicGrid;

static ClinicGrid *new_timetable(const ClinicsFrame *frame) {
    const Findings *findings = &frame->space->findings;
    ClinicGrid *table = NEW(frame->arena, ClinicGrid, 1);
    table->frame = frame;
    for (int at = 0; at < findings->count; at++)
        if (findings->items[at].place != NONE && findings->items[at].severity == FINDING_BROKEN)
            shift_set_add(&table->faulty, findings->items[at].place);
    return table;
}

static void add_line(ClinicGrid *table, LineKind kind, int number) {
    *APPEND(table->frame->arena, table->lines, table->line_count) = (GridLine){kind, number};
}

static GridLine line_at_cursor(const ClinicGrid *table) {
    const ClinicsScreen *screen = table->frame->screen;
    return table->lines[int_min(screen->grids[screen->screen.mode].row, table->line_count - 1)];
}

static void fill_shift_heading(const ClinicGrid *table, int shift, GridCell *cell) {
    const ClinicShift *when = &table->frame->problem->shifts[shift];
    *cell = shift_header(when->name, when->weekday, when->start);
    if (shift_set_has(table->faulty, shift))
        cell->style = STYLE_BAD;
}

static GridCell tally_heading(const ClinicGrid *table, const char *indent, const char *name,
                              int planned, int asked) {
    const bool is_short = table->frame->space->has_plan && planned < asked;
    return (GridCell){label_format("%s%s", is_short ? "!" : indent, name),
                      label_format("%d/%d", planned, asked),
                      is_short  ? STYLE_BAD
                      : *indent ? STYLE_PLAIN
                                : STYLE_BOLD};
}

/* The name, and what is planned over what is asked for. */
static GridCell line_heading(const ClinicGrid *table, GridLine line) {
    const ClinicProblem *problem = table->frame->problem;
    const ClinicTotals *totals = &table->frame->totals;
    const int at = line.number;
    switch (line.kind) {
    case LINE_CLINIC:
        return tally_heading(table, "", problem->clinics[at].name, totals->clinics[at].patients,
                             problem->clinics[at].patients);
    case LINE_CLUSTER:
        return tally_heading(table, " ", problem->clusters[at].name,
                             shift_set_count(totals->meetings[at]), problem->clusters[at].meetings);
    case LINE_PHYSICIAN:
        return (GridCell){
            label_format(" %s", problem->physicians[at].name),
            label_format("%d/%d", totals->physicians[at].shifts, problem->physicians[at].contract)};
    case LINE_DIVIDER:
        return (GridCell){label_format(at == LINE_CLUSTER ? "Clusters meeting" : "All clinics"),
                          .style = STYLE_DIM | STYLE_UNDERLINE};
    default:
        return (GridCell){label_format(line.kind == LINE_ROOMS ? " Rooms used" : " Seats used")};
    }
}

static int figures_width(const GridCell *cell) {
    return *cell->right.text ? 1 + text_width(cell->right.text) : 0;
}

/* The name is cut to fit; the panel has it in full. */
static void fill_line_heading(const ClinicGrid *table, GridLine line, GridCell *cell) {
    *cell = line_heading(table, line);
    if (line.kind == LINE_CLINIC)
        cell->fill = colour_of_series(line.number);
    const int room = table->heading_width - figures_width(cell);
    if (text_width(cell->text.text) > room)
        cell->text =
            label_format("%.*s.", (int)text_fit(cell->text.text, room - 1), cell->text.text);
}

/* A name to a line. The last line also counts those for whom there is none: "Okafor +2". */
static void fill_names(const ClinicGrid *table, int clinic, int shift, const char *mark,
                       GridCell *cell) {
    const ClinicsFrame *frame = table->frame;
    const Clinic *team = &frame->problem->clinics[clinic];
    const int staff = frame->totals.clinics[clinic].staff[shift];
    for (int member = 0, line = 0; member < team->physician_count && line < table->name_lines;
         member++) {
        const int physician = team->physicians[member];
        if (!clinics_works(frame->plan, physician, shift))
            continue;
        const char *before = line == 0 ? mark : "";
        const int unnamed = line + 1 == table->name_lines ? staff - line - 1 : 0;
        const Label more = unnamed > 0 ? label_format("+%d", unnamed) : (Label){{0}};
        const Label name = label_format("%s%s", before, frame->problem->physicians[physician].name);
        if (line == 0) {
            cell->text = name;
            cell->right = more;
        } else {
            const int room = table->cell_width - text_width(more.text) - (unnamed > 0);
            cell->notes[line - 1] =
                label_format("%.*s %s", (int)text_fit(name.text, room), name.text, more.text);
            if (unnamed == 0)
                cell->notes[line - 1] = name;
        }
        line++;
    }
}

static bool meets_in(const ClinicsFrame *frame, int cluster, int clinic, int shift) {
    return clinic_next_meeting(frame->problem, &frame->totals, clinic, shift, cluster - 1) ==
           cluster;
}

/* In the people view the names are in the rows below, so it only counts them. */
static void fill_session(const ClinicGrid *table, int clinic, int shift, GridCell *cell) {
    const ClinicsFrame *frame = table->frame;
    const Clinic *team = &frame->problem->clinics[clinic];
    bool pinned = false, changed = false;
    for (int member = 0; member < team->physician_count; member++) {
        const int physician = team->physicians[member];
        pinned |= shift_set_has(frame->problem->physicians[physician].pinned, shift);
        changed |= shift_set_has(frame->changed[physician], shift);
    }
    const char *mark = pinned ? "*" : changed ? "~" : "";
    const int staff = frame->totals.clinics[clinic].staff[shift];
    if (staff == 0) {
        *cell = (GridCell){label_format("%s-", mark), .style = STYLE_DIM};
    } else if (frame->screen->screen.mode == CLINICS_PEOPLE) {
        *cell = (GridCell){label_format("%s%d", mark, staff), .style = STYLE_BOLD};
    } else {
        fill_names(table, clinic, shift, mark, cell);
        cell->fill = colour_of_series(clinic);
        const GridLine at_cursor = line_at_cursor(table);
        cell->lit =
            at_cursor.kind == LINE_CLUSTER && meets_in(frame, at_cursor.number, clinic, shift);
    }
}

static void fill_assignment(const ClinicGrid *table, int physician, int shift, GridCell *cell) {
    const ClinicsFrame *frame = table->frame;
    const Physician *who = &frame->problem->physicians[physician];
    const char *mark = clinic_assignment_mark(frame->problem, frame->plan, physician, shift),
               *sign = "";
    Colour fill = colour_of_series(who->clinic);
    if (!clinics_works(frame->plan, physician, shift)) {
        *cell = (GridCell){label_format("%s", mark), .style = STYLE_DIM,
                           .shaded = !shift_set_has(who->available, shift)};
        return;
    }
    if (!shift_set_has(who->available, shift)) {
        sign = "!";
        fill = COLOUR_BAD;
    } else if (shift_set_has(who->pinned, shift)) {
        sign = "*";
    } else if (shift_set_has(frame->changed[physician], shift)) {
        sign = "~";
    }
    const GridLine at_cursor = line_at_cursor(table);
    *cell = (GridCell){label_format("%s%s", sign, mark), .fill = fill,
                       .lit = at_cursor.kind == LINE_PHYSICIAN && at_cursor.number == physician};
}

static void fill_use(const ClinicGrid *table, LineKind kind, int shift, GridCell *cell) {
    const ClinicProblem *problem = table->frame->problem;
    const ClinicTotals *totals = &table->frame->totals;
    const int used = kind == LINE_ROOMS ? totals->rooms[shift] : totals->seats[shift];
    const bool swings = totals->seats[totals->busiest] - used > problem->swing;
    const bool faulty =
        kind == LINE_ROOMS ? used > problem->rooms : used > problem->seats || swings;
    *cell = (GridCell){label_format("%s%d", faulty ? "!" : "", used),
                       .style = faulty ? STYLE_BAD | STYLE_BOLD : STYLE_PLAIN};
    if (faulty || table->cell_width < NAMES_CELL)
        return;
    const int limit = kind == LINE_ROOMS ? problem->rooms : problem->seats;
    *cell = (GridCell){label_format("%-3d ", used), .style = style_bar(COLOUR_MUTED),
                       .is_bar = true, .share = (double)used / int_max(1, limit)};
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const ClinicGrid *table = context;
    if (row == GRID_HEADER) {
        if (column == GRID_HEADER)
            cell->right = label_format("planned/asked");
        else
            fill_shift_heading(table, column, cell);
        return;
    }
    const GridLine line = table->lines[row];
    if (column == GRID_HEADER)
        fill_line_heading(table, line, cell);
    else if (line.kind == LINE_CLINIC)
        fill_session(table, line.number, column, cell);
    else if (line.kind == LINE_PHYSICIAN)
        fill_assignment(table, line.number, column, cell);
    else if (line.kind == LINE_DIVIDER)
        *cell = (GridCell){0};
    else if (line.kind != LINE_CLUSTER)
        fill_use(table, line.kind, column, cell);
    else if (shift_set_has(table->frame->totals.meetings[line.number], column))
        *cell = (GridCell){label_format("meet"), .fill = COLOUR_MUTED};
    else
        *cell = (GridCell){label_format("-"), .style = STYLE_DIM};
}

/* Shows the whole week if cells of `least` columns allow it, and gives spare room to the cells. */
static void choose_widths(ClinicGrid *table, int width, int least, int widest) {
    const ClinicProblem *problem = table->frame->problem;
    const int shifts = problem->shift_count;
    int headings = 0, walls = 0;
    for (int shift = 0; shift < shifts; shift++) {
        const ClinicShift *when = &problem->shifts[shift];
        least = int_max(
            least,
            int_min(WIDE_CELL,
                    text_width(shift_header(when->name, when->weekday, when->start).text.text)));
        walls += shift == 0 || when->weekday != when[-1].weekday;
    }
    for (int at = 0; at < table->line_count; at++) {
        const GridCell heading = line_heading(table, table->lines[at]);
        headings = int_max(headings, text_width(heading.text.text) + figures_width(&heading));
    }
    headings = int_min(headings, int_min(WIDE_HEADING, width / 3 - CELL_PADDING));
    const int room = width - CELL_PADDING - 1 - walls;
    const int even = (room - headings) / shifts - CELL_PADDING;
    const int left = room - shifts * (least + CELL_PADDING);
    const bool squeeze = even < least && left >= int_min(headings, NARROW_HEADING);
    /* If it must scroll, as many pairs of shifts as fit share the room. */
    const int pairs = int_max(1, (room + walls - headings) / (2 * (least + CELL_PADDING) + 1));
    const int shared = ((room + walls - headings) / pairs - 1) / 2 - CELL_PADDING;
    table->cell_width = int_clamp(even < least && !squeeze ? shared : even, least, widest);
    table->heading_width = squeeze ? left : headings;
}

static void describe_session(const ClinicsFrame *frame, int clinic, int shift, Text *text) {
    const ClinicProblem *problem = frame->problem;
    const char *staff = clinic_staff(problem, frame->plan, clinic, shift, frame->arena);
    text_format(text, "%s. Over the week it can see %s, and must see %s.",
                *staff ? staff : "Not running",
                label_count(frame->totals.clinics[clinic].patients, "patient", "patients").text,
                label_amount(problem->clinics[clinic].patients, 0).text);
    for (int at = NONE;
         (at = clinic_next_meeting(problem, &frame->totals, clinic, shift, at)) != NONE;)
        text_format(text, " %s meets.", problem->clusters[at].name);
}

static void describe_physician(const ClinicsFrame *frame, int physician, Text *text) {
    const Physician *who = &frame->problem->physicians[physician];
    const PhysicianTotals *own = &frame->totals.physicians[physician];
    text_format(text, "%s, %s a shift. Works %s (contract: %d), of which %d preferred (%s).",
                frame->problem->clinics[who->clinic].name,
                label_count(who->patients, "patient", "patients").text,
                label_count(own->shifts, "shift", "shifts").text, who->contract,
                own->goals[GOAL_PREFERRED], label_count(who->tokens, "token", "tokens").text);
}

static void describe_cluster(const ClinicsFrame *frame, int at, Text *text) {
    const Cluster *cluster = &frame->problem->clusters[at];
    for (int member = 0; member < cluster->clinic_count; member++) {
        text_separate(text, member + 1 == cluster->clinic_count ? " and " : ", ");
        text_add(text, frame->problem->clinics[cluster->clinics[member]].name);
    }
    text_format(text, " run together in %s, and must in %d.",
                label_count(shift_set_count(frame->totals.meetings[at]), "shift", "shifts").text,
                cluster->meetings);
}

static void draw_panel(const ClinicGrid *table, GridLine line, int shift, Rect panel) {
    const ClinicsFrame *frame = table->frame;
    const Findings *findings = &frame->space->findings;
    Text text = {0};
    if (line.kind == LINE_CLINIC)
        describe_session(frame, line.number, shift, &text);
    else if (line.kind == LINE_PHYSICIAN)
        describe_physician(frame, line.number, &text);
    else if (line.kind == LINE_CLUSTER)
        describe_cluster(frame, line.number, &text);
    const char *name = text_trim(frame->arena, line_heading(table, line).text.text);
    canvas_rule(rect_take_top(&panel, 1), "%s, %s: %d of %d rooms, %d of %d seats", name,
                frame->problem->shifts[shift].name, frame->totals.rooms[shift],
                frame->problem->rooms, frame->totals.seats[shift], frame->problem->seats);
    panel = rect_inset(panel, 1);
    const Finding *fault = NULL;
    for (int at = 0; at < findings->count && !fault; at++)
        if (findings->items[at].place == shift && findings->items[at].severity == FINDING_BROKEN)
            fault = &findings->items[at];
    if (fault)
        canvas_text(rect_take_bottom(&panel, 1), STYLE_BAD, "%s", fault->text);
    canvas_paragraph(&panel, STYLE_PLAIN, text_finish(&text, frame->arena));
}

static Widget *draw_timetable(ClinicGrid *table, int least_cell, int widest_cell,
                              const Legend *legend, Rect area) {
    const ClinicProblem *problem = table->frame->problem;
    ClinicsScreen *screen = table->frame->screen;
    Grid *grid = &screen->grids[screen->screen.mode];
    const Rect panel = rect_take_bottom(&area, PANEL_HEIGHT);
    add_line(table, LINE_DIVIDER, LINE_ROOMS);
    add_line(table, LINE_ROOMS, 0);
    add_line(table, LINE_SEATS, 0);
    legend_draw(legend, 1, &area);
    choose_widths(table, area.width, least_cell, widest_cell);
    const GridSource source = {table->line_count,
                               problem->shift_count,
                               true,
                               true,
                               .column_width = table->cell_width,
                               .cell = fill_cell,
                               .context = table,
                               .grouped = true,
                               .tallest_row =
                                   screen->screen.mode == CLINICS_SESSIONS ? TALLEST_ROW : 1};
    table->name_lines = grid_text_lines(grid_row_height(source, area.height));
    Widget *widget = grid_draw(grid, source, area);
    const GridLine line = table->lines[grid->row];
    screen->cursor.shift = grid->column;
    if (line.kind == LINE_CLINIC)
        screen->cursor.clinic = line.number;
    else if (line.kind == LINE_PHYSICIAN)
        screen->cursor =
            (RosterPart){problem->physicians[line.number].clinic, line.number, grid->column};
    draw_panel(table, line, grid->column, panel);
    return widget;
}

Widget *clinics_draw_sessions(const ClinicsFrame *frame, Rect area) {
    ClinicGrid *table = new_timetable(frame);
    for (int clinic = 0; clinic < frame->problem->clinic_count; clinic++)
        add_line(table, LINE_CLINIC, clinic);
    if (frame->problem->cluster_count > 0)
        add_line(table, LINE_DIVIDER, LINE_CLUSTER);
    for (int cluster = 0; cluster < frame->problem->cluster_count; cluster++)
        add_line(table, LINE_CLUSTER, cluster);
    Legend legend = {0};
    legend_add_mark(&legend, "+2", STYLE_BOLD, "more physicians");
    legend_add_mark(&legend, "*", STYLE_BOLD, "pinned");
    legend_add_mark(&legend, "~", STYLE_BOLD, "changed");
    legend_add_mark(&legend, "60/55", STYLE_BOLD, "patients planned/asked");
    return draw_timetable(table, NAMES_CELL, WIDE_CELL, &legend, area);
}

Widget *clinics_draw_people(const ClinicsFrame *frame, Rect area) {
    ClinicGrid *table = new_timetable(frame);
    for (int at = 0; at < frame->problem->clinic_count; at++) {
        const Clinic *clinic = &frame->problem->clinics[at];
        add_line(table, LINE_CLINIC, at);
        for (int member = 0; member < clinic->physician_count; member++)
            add_line(table, LINE_PHYSICIAN, clinic->physicians[member]);
    }
    Legend legend = {0};
    legend_add_mark(&legend, "on", STYLE_BOLD, "works");
    legend_add_mark(&legend, "+", STYLE_BOLD, "preferred");
    legend_add_mark(&legend, "(+)", STYLE_BOLD, "preferred but not given");
    legend_add_mark(&legend, "*", STYLE_BOLD, "pinned");
    legend_add_glyph(&legend, GLYPH_SHADE, STYLE_DIM, "unavailable");
    return draw_timetable(table, NARROW_CELL, NAMES_CELL, &legend, area);
}

int clinics_people_row(const ClinicProblem *problem, int physician) {
    const int clinic = problem->physicians[physician].clinic;
    int row = clinic + 1;
    for (int other = 0; other < problem->physician_count; other++) {
        const int theirs = problem->physicians[other].clinic;
        row += theirs < clinic || (theirs == clinic && other < physician);
    }
    return row;
}
