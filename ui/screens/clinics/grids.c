/* The clinic week's two timetables: clinics by shifts, and physicians by shifts. */
#include "screens/clinics/clinics.h"

#include "app/clinics/pages.h"
#include "base/number.h"

enum {
    PANEL_HEIGHT = 4,
    NARROW_CELL = 4,
    NAMES_CELL = 10,
    WIDE_CELL = 22,
    NARROW_HEADING = 15,
    WIDE_HEADING = 26,
    CELL_PADDING = 2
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

/* "Mon AM" becomes "MoAM" where that lets the whole week fit. Other names stay as they are. */
static Label short_name(const ClinicShift *shift) {
    const Label day = label_format("%s ", weekday_names[shift->weekday]);
    const size_t length = strlen(day.text);
    return strncmp(shift->name, day.text, length) == 0
               ? label_format("%.2s%s", day.text, shift->name + length)
               : label_format("%s", shift->name);
}

static void fill_shift_heading(const ClinicGrid *table, int shift, GridCell *cell) {
    const ClinicShift *when = &table->frame->problem->shifts[shift];
    cell->text = text_width(when->name) > table->cell_width ? short_name(when)
                                                            : label_format("%s", when->name);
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
    const int room = table->heading_width - figures_width(cell);
    if (text_width(cell->text.text) > room)
        cell->text =
            label_format("%.*s.", (int)text_fit(cell->text.text, room - 1), cell->text.text);
}

/* A wide cell also has as many whole names as fit. */
static void fill_session(const ClinicGrid *table, int clinic, int shift, GridCell *cell) {
    const ClinicsFrame *frame = table->frame;
    const Clinic *team = &frame->problem->clinics[clinic];
    const Label mark = clinic_session_mark(frame->problem, &frame->totals, clinic, shift);
    bool pinned = false, changed = false;
    for (int member = 0; member < team->physician_count; member++) {
        const int physician = team->physicians[member];
        pinned |= shift_set_has(frame->problem->physicians[physician].pinned, shift);
        changed |= shift_set_has(frame->changed[physician], shift);
    }
    cell->text = label_format("%s%s", pinned ? "*" : changed ? "~" : "", mark.text);
    if (table->cell_width >= NAMES_CELL && frame->screen->screen.mode == CLINICS_SESSIONS)
        cell->text = label_format("%s %s", cell->text.text,
                                  clinic_staff(frame->problem, frame->plan, clinic, shift,
                                               table->cell_width - text_width(cell->text.text) - 1,
                                               frame->arena));
    if (frame->totals.clinics[clinic].staff[shift] == 0)
        cell->style = STYLE_DIM;
    else if (strchr(mark.text, '&'))
        cell->style = STYLE_ACCENT;
}

static void fill_assignment(const ClinicGrid *table, int physician, int shift, GridCell *cell) {
    const ClinicsFrame *frame = table->frame;
    const Physician *who = &frame->problem->physicians[physician];
    const char *mark = clinic_assignment_mark(frame->problem, frame->plan, physician, shift),
               *sign = "";
    Style style = shift_set_has(who->preferred, shift) ? STYLE_GOOD : STYLE_PLAIN;
    if (!clinics_works(frame->plan, physician, shift)) {
        *cell = (GridCell){label_format("%s", mark), .style = STYLE_DIM};
        return;
    }
    if (!shift_set_has(who->available, shift)) {
        sign = "!";
        style = STYLE_BAD;
    } else if (shift_set_has(who->pinned, shift)) {
        sign = "*";
    } else if (shift_set_has(frame->changed[physician], shift)) {
        sign = "~";
        style = STYLE_WARNING;
    }
    *cell = (GridCell){label_format("%s%s", sign, mark), .style = STYLE_BOLD | style};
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
        *cell = (GridCell){label_format("&"), .style = STYLE_ACCENT};
    else
        *cell = (GridCell){label_format("-"), .style = STYLE_DIM};
}

/* Shows the whole week if short shift names allow it, and gives spare room to the cells. */
static void choose_widths(ClinicGrid *table, int width, int widest_cell) {
    const ClinicProblem *problem = table->frame->problem;
    int full = NARROW_CELL, shortened = NARROW_CELL, headings = 0;
    for (int shift = 0; shift < problem->shift_count; shift++) {
        full = int_max(full, text_width(problem->shifts[shift].name));
        shortened = int_max(shortened, text_width(short_name(&problem->shifts[shift]).text));
    }
    for (int at = 0; at < table->line_count; at++) {
        const GridCell heading = line_heading(table, table->lines[at]);
        headings = int_max(headings, text_width(heading.text.text) + figures_width(&heading));
    }
    headings = int_min(headings, WIDE_HEADING);
    const int room = width - CELL_PADDING - 1, shifts = problem->shift_count;
    const int even = (room - headings) / shifts - CELL_PADDING;
    const int left = room - shifts * (shortened + CELL_PADDING);
    const bool squeeze = even < full && left >= int_min(headings, NARROW_HEADING);
    table->cell_width =
        squeeze ? shortened : int_clamp(even, int_min(full, WIDE_CELL), widest_cell);
    table->heading_width = squeeze ? left : headings;
}

static void describe_session(const ClinicsFrame *frame, int clinic, int shift, Text *text) {
    const ClinicProblem *problem = frame->problem;
    const char *staff = clinic_staff(problem, frame->plan, clinic, shift, INT_MAX, frame->arena);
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

static void draw_panel(const ClinicGrid *table, GridLine line, int shift, const char *legend,
                       Rect panel) {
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
    canvas_text(rect_take_bottom(&panel, 1), fault ? STYLE_BAD : STYLE_DIM, "%s",
                fault ? fault->text : legend);
    canvas_paragraph(&panel, STYLE_PLAIN, text_finish(&text, frame->arena));
}

static Widget *draw_timetable(ClinicGrid *table, int widest_cell, const char *legend, Rect area) {
    const ClinicProblem *problem = table->frame->problem;
    ClinicsScreen *screen = table->frame->screen;
    Grid *grid = &screen->grids[screen->screen.mode];
    const Rect panel = rect_take_bottom(&area, PANEL_HEIGHT);
    add_line(table, LINE_DIVIDER, LINE_ROOMS);
    add_line(table, LINE_ROOMS, 0);
    add_line(table, LINE_SEATS, 0);
    choose_widths(table, area.width, widest_cell);
    Widget *widget = grid_draw(grid,
                               (GridSource){table->line_count, problem->shift_count, true, true,
                                            .column_width = table->cell_width, .cell = fill_cell,
                                            .context = table},
                               area);
    const GridLine line = table->lines[grid->row];
    screen->cursor.shift = grid->column;
    if (line.kind == LINE_CLINIC)
        screen->cursor.clinic = line.number;
    else if (line.kind == LINE_PHYSICIAN)
        screen->cursor =
            (RosterPart){problem->physicians[line.number].clinic, line.number, grid->column};
    draw_panel(table, line, grid->column, legend, panel);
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
    return draw_timetable(
        table, WIDE_CELL,
        "Cells: physicians at work, & a cluster meets, * pinned. On the left: patients", area);
}

Widget *clinics_draw_people(const ClinicsFrame *frame, Rect area) {
    ClinicGrid *table = new_timetable(frame);
    for (int at = 0; at < frame->problem->clinic_count; at++) {
        const Clinic *clinic = &frame->problem->clinics[at];
        add_line(table, LINE_CLINIC, at);
        for (int member = 0; member < clinic->physician_count; member++)
            add_line(table, LINE_PHYSICIAN, clinic->physicians[member]);
    }
    return draw_timetable(table, NAMES_CELL, DUTY_LEGEND ", & cluster", area);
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
