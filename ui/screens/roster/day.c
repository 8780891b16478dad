/* Echoes on a time axis: one slot in the panel, and a whole day as a Gantt chart. */
#include "screens/roster/parts.h"

#include "base/number.h"

#include <math.h>

enum { STRIP_HEIGHT = 2, SLOT_HEIGHT = 6 };

static int slot_start(const EchoProblem *problem, int slot) {
    return problem->shifts[problem->slots[slot].shift].start;
}

static Label group_label(const EchoProblem *problem, int type, PatientGroup group) {
    return label_format("%s %s", problem->types[type], group == INPATIENTS ? "in" : "out");
}

/* One slot's blocks, as they are laid down one after the other. */
typedef struct {
    const RosterFrame *frame;
    int slot;
    int minute, closing;
    GanttRow row;
} BlockLayout;

static GanttBlock *add_block(BlockLayout *layout, int type, PatientGroup group, int minutes) {
    const int end = layout->minute + minutes;
    GanttBlock *block = APPEND(layout->frame->arena, layout->row.blocks, layout->row.block_count);
    *block = (GanttBlock){layout->minute,
                          end,
                          "",
                          BLOCK_SOLID,
                          colour_of_series(type),
                          layout->slot,
                          group == INPATIENTS ? "in" : "out",
                          .tail = int_clamp(end - layout->closing, 0, minutes)};
    layout->minute = end;
    return block;
}

/* Echoes too narrow for their name share one label, which runs over them all: "12 TTE". */
static void add_echoes(BlockLayout *layout, int type, int minutes, int room) {
    const RosterFrame *frame = layout->frame;
    const char *name = frame->problem->types[type];
    const int first = layout->row.block_count;
    const bool has_names = text_width(name) <= room;
    const bool has_groups = text_width(group_label(frame->problem, type, OUTPATIENTS).text) <= room;
    for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
        const char *label =
            has_groups ? arena_copy(frame->arena, group_label(frame->problem, type, group).text)
                       : name;
        for (int at = 0; at < *echo_count(frame->problem, frame->plan, layout->slot, type, group);
             at++) {
            GanttBlock *block = add_block(layout, type, group, minutes);
            block->label = has_names ? label : "";
            block->note = has_names && !has_groups ? block->note : NULL;
        }
    }
    const int count = layout->row.block_count - first;
    if (has_names || count == 0)
        return;
    layout->row.blocks[first].label =
        count > 1 ? arena_format(frame->arena, "%d %s", count, name) : name;
    layout->row.blocks[first].shortens = true;
    layout->row.blocks[first].label_until = layout->minute;
}

/* The echoes, and then the time that is left open, at this scale in minutes per column. */
static GanttRow slot_blocks(const RosterFrame *frame, int slot, double scale) {
    enum { EDGES = 2 }; /* of a block's columns, so many may be shared with its neighbours */
    const EchoProblem *problem = frame->problem;
    const int specialist = frame->plan->specialist[slot], start = slot_start(problem, slot);
    BlockLayout layout = {frame, slot, start, start + problem->slots[slot].minutes};
    for (int type = 0; specialist != NONE && type < problem->type_count; type++) {
        const int minutes = problem->specialists[specialist].echo_minutes[type];
        if (minutes > 0)
            add_echoes(&layout, type, minutes, (int)ceil(minutes / scale) - EDGES);
    }
    if (layout.minute < layout.closing)
        *APPEND(frame->arena, layout.row.blocks, layout.row.block_count) =
            (GanttBlock){layout.minute, layout.closing, "", BLOCK_DOTS, .id = slot};
    return layout.row;
}

static const char *slot_summary(const RosterFrame *frame, int slot) {
    const EchoProblem *problem = frame->problem;
    const int over = echo_slot_load(problem, frame->plan, slot) - problem->slots[slot].minutes;
    const bool staffed = frame->plan->specialist[slot] != NONE;
    Text text = {0};
    for (int type = 0; type < problem->type_count; type++) {
        for (PatientGroup group = 0; staffed && group < GROUP_COUNT; group++) {
            const int count = *echo_count(problem, frame->plan, slot, type, group);
            if (count > 0) {
                text_separate(&text, ", ");
                text_format(&text, "%d %s", count, group_label(problem, type, group).text);
            }
        }
        if (!staffed && problem->labs[problem->slots[slot].lab].equipped[type])
            text_format(&text, "%s%s", text.length ? ", " : "Equipped for ", problem->types[type]);
    }
    if (staffed && over != 0) {
        text_separate(&text, "; ");
        text_format(&text, "%s %s", label_duration(abs(over)).text,
                    over > 0 ? "overtime" : "unused");
    }
    text_add(&text, frame->typed[slot] ? " (set by hand)" : "");
    const Label team = echo_team_label(problem, frame->plan, slot);
    if (*team.text)
        text_format(&text, "; with %s", team.text);
    return text_finish(&text, frame->arena);
}

void roster_draw_slot(const RosterFrame *frame, int slot, Rect panel) {
    const EchoProblem *problem = frame->problem;
    const EchoSlot *where = &problem->slots[slot];
    const int specialist = frame->plan->specialist[slot], start = slot_start(problem, slot);
    if (specialist != NONE && panel.height >= SLOT_HEIGHT + ROSTER_WEEK_HEIGHT) {
        Rect below = panel;
        panel = rect_take_top(&below, SLOT_HEIGHT);
        roster_draw_week_of(frame, specialist, below);
    }
    const char *role = specialist == NONE ? "" : problem->specialists[specialist].role;
    canvas_rule(
        rect_take_top(&panel, 1), "%s, %s-%s: %s%s%s%s%s", echo_slot_label(problem, slot).text,
        clock_label(start).text, clock_label((start + where->minutes) % MINUTES_PER_DAY).text,
        specialist == NONE ? "unstaffed" : problem->specialists[specialist].name, *role ? " (" : "",
        role, *role ? ")" : "", where->pinned && !where->begun ? ", pinned" : "");
    panel = rect_inset(panel, 1);
    const int minutes = int_max(where->minutes, echo_slot_load(problem, frame->plan, slot));
    const GanttRow row = slot_blocks(frame, slot, (double)minutes / panel.width);
    if (panel.height >= STRIP_HEIGHT + 1)
        gantt_draw_strip(
            &row, NULL, start, start + minutes,
            rect_take_top(&panel, STRIP_HEIGHT + (panel.height > ROSTER_PANEL_HEIGHT)));

    const Findings *findings = &frame->space->findings;
    for (int at = 0; at < findings->count; at++) {
        if (findings->items[at].place == slot) {
            canvas_paragraph(
                &panel, findings->items[at].severity == FINDING_WARNING ? STYLE_WARNING : STYLE_BAD,
                findings->items[at].text);
            return;
        }
    }
    canvas_paragraph(&panel, STYLE_PLAIN, slot_summary(frame, slot));
}

/* "Mina, Ben"; empty without any. */
static Label assistants_label(const RosterFrame *frame, int slot) {
    Label names = {0};
    for (int role = 0; role < frame->problem->role_count; role++) {
        const int holder = *echo_holder(frame->problem, frame->plan, slot, role);
        if (holder != NONE)
            names = label_format("%s%s%s", names.text, *names.text ? ", " : "",
                                 frame->problem->specialists[holder].name);
    }
    return names;
}

static GanttBlock banner_of(const RosterFrame *frame, int slot) {
    const EchoProblem *problem = frame->problem;
    const int lead = frame->plan->specialist[slot], start = slot_start(problem, slot);
    GanttBlock banner = {start, start + problem->slots[slot].minutes, "unstaffed"};
    if (lead == NONE)
        return banner;
    const Label helpers = assistants_label(frame, slot);
    banner.label = problem->specialists[lead].name;
    banner.colour = colour_of_person(banner.label);
    banner.note = *helpers.text ? arena_format(frame->arena, "with %s", helpers.text) : NULL;
    return banner;
}

/* All that the selected lab-shift's lead does on this day. */
static void light_lead(const RosterFrame *frame, int lead) {
    const Gantt *gantt = &frame->screen->gantt;
    for (int row = 0; lead != NONE && row < gantt->row_count; row++) {
        const GanttRow *lab = &gantt->rows[row];
        for (int at = 0; at < lab->block_count; at++)
            lab->blocks[at].lit = frame->plan->specialist[lab->blocks[at].id] == lead;
    }
}

static void fill_chart(const RosterFrame *frame, double scale) {
    const EchoProblem *problem = frame->problem;
    RosterScreen *screen = frame->screen;
    gantt_clear(&screen->gantt);
    screen->gantt.now = 0;
    for (int at = 0; at < frame->row_count; at++) {
        const int row = gantt_add_row(&screen->gantt, problem->labs[frame->rows[at]].name);
        for (int shift = 0; shift < problem->shift_count; shift++) {
            const int slot = echo_slot_at(problem, frame->rows[at], shift);
            if (slot == NONE || problem->shifts[shift].weekday != screen->weekday)
                continue;
            screen->gantt.now =
                int_max(0, roster_minutes_to_now(frame, problem->shifts[shift].day));
            gantt_add_banner(&screen->gantt, row, banner_of(frame, slot));
            const GanttRow blocks = slot_blocks(frame, slot, scale);
            for (int block = 0; block < blocks.block_count; block++)
                gantt_add_block(&screen->gantt, row, blocks.blocks[block]);
        }
    }
}

Widget *roster_draw_day(RosterFrame *frame, Rect area) {
    const EchoProblem *problem = frame->problem;
    RosterScreen *screen = frame->screen;
    Gantt *gantt = &screen->gantt;
    roster_list_labs(frame);
    /* The scale follows from the blocks' extent, and their labels from the scale. */
    fill_chart(frame, MINUTES_PER_DAY);
    fill_chart(frame, gantt_scale(gantt, area.width));
    gantt_settle(gantt);
    const GanttBlock *selected = gantt_selected(gantt);
    light_lead(frame, selected ? frame->plan->specialist[selected->id] : NONE);

    Legend legend = {0};
    roster_explain_types(frame, &legend);
    legend_add_glyph(&legend, GLYPH_HATCH, STYLE_PLAIN, "overtime");
    legend_add_glyph(&legend, GLYPH_DOT, STYLE_DIM, "unused");
    const Rect panel =
        roster_take_panel(frame, gantt_height(gantt, area.height - ROSTER_LOW_PANEL - 1),
                          ROSTER_LOW_PANEL, &legend, &area);
    Widget *widget = gantt_draw(gantt, area);
    if (!selected) {
        canvas_rule(panel, "Closed at this time");
        return widget;
    }
    screen->slot = selected->id;
    screen->lab = problem->slots[screen->slot].lab;
    screen->shift = problem->slots[screen->slot].shift;
    screen->specialist = frame->plan->specialist[screen->slot];
    roster_draw_slot(frame, screen->slot, panel);
    return widget;
}
