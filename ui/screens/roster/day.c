/* Echoes on a time axis: one slot in the panel, and a whole day as a Gantt chart. */
#include "screens/roster/roster.h"

#include "base/number.h"

enum { LEAST_LETTERS = 3 }; /* that tell one echo type from another */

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

static void add_block(BlockLayout *layout, int type, int minutes, const char *label,
                      const char *look) {
    const int end = layout->minute + minutes;
    *APPEND(layout->frame->arena, layout->row.blocks, layout->row.block_count) =
        (GanttBlock){layout->minute,
                     end,
                     label,
                     look,
                     style_ink(colour_of_series(type)),
                     .tail = int_clamp(end - layout->closing, 0, minutes),
                     .tail_fill = ':',
                     .id = layout->slot};
    layout->minute = end;
}

/* Every echo of a kind gets the same label: as much of it as the narrowest block has room for. */
static void add_echoes(BlockLayout *layout, int type, int minutes, int room) {
    const RosterFrame *frame = layout->frame;
    const char *name = frame->problem->types[type];
    const bool has_groups = text_width(group_label(frame->problem, type, OUTPATIENTS).text) <= room;
    for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
        const char *label =
            has_groups ? arena_copy(frame->arena, group_label(frame->problem, type, group).text)
                       : arena_copy_part(frame->arena, name, text_fit(name, room));
        const int count = *echo_count(frame->problem, frame->plan, layout->slot, type, group);
        for (int at = 0; at < count; at++)
            add_block(layout, type, minutes, label, "|  ");
    }
}

/* The echoes, and then the time that is left open. Echoes too narrow to name at this scale (in
 * minutes per column) are drawn as one run: |12 TTE ------ */
static GanttRow slot_blocks(const RosterFrame *frame, int slot, double scale) {
    const EchoProblem *problem = frame->problem;
    const int specialist = frame->plan->specialist[slot], start = slot_start(problem, slot);
    BlockLayout layout = {frame, slot, start, start + problem->slots[slot].minutes};
    for (int type = 0; specialist != NONE && type < problem->type_count; type++) {
        const char *name = problem->types[type];
        const int minutes = problem->specialists[specialist].echo_minutes[type];
        const int count = echo_type_count(problem, frame->plan, slot, type);
        const int room = (int)(minutes / scale) - 1;
        if (minutes == 0)
            continue;
        if (count > 1 && room < int_min(LEAST_LETTERS, text_width(name)))
            add_block(&layout, type, count * minutes,
                      arena_format(frame->arena, "%d %s ", count, name), "|--");
        else
            add_echoes(&layout, type, minutes, int_max(LEAST_LETTERS, room));
    }
    if (layout.minute < layout.closing)
        *APPEND(frame->arena, layout.row.blocks, layout.row.block_count) =
            (GanttBlock){layout.minute, layout.closing, "", "...", STYLE_DIM, .id = slot};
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
    const char *role = specialist == NONE ? "" : problem->specialists[specialist].role;
    canvas_rule(rect_take_top(&panel, 1), "%s, %s-%s: %s%s%s%s%s",
                echo_slot_label(problem, slot).text, clock_label(start).text,
                clock_label((start + where->minutes) % MINUTES_PER_DAY).text,
                specialist == NONE ? "unstaffed" : problem->specialists[specialist].name,
                *role ? " (" : "", role, *role ? ")" : "", where->pinned ? ", pinned" : "");
    panel = rect_inset(panel, 1);
    const int minutes = int_max(where->minutes, echo_slot_load(problem, frame->plan, slot));
    const GanttRow row = slot_blocks(frame, slot, (double)minutes / panel.width);
    gantt_draw_strip(&row, start, start + minutes, rect_take_top(&panel, 2));

    const Findings *findings = &frame->space->findings;
    for (int at = 0; at < findings->count; at++) {
        if (findings->items[at].place == slot) {
            canvas_text(panel,
                        findings->items[at].severity == FINDING_WARNING ? STYLE_WARNING : STYLE_BAD,
                        "%s", findings->items[at].text);
            return;
        }
    }
    canvas_text(panel, STYLE_PLAIN, "%s", slot_summary(frame, slot));
}

static void fill_chart(const RosterFrame *frame, double scale) {
    const EchoProblem *problem = frame->problem;
    RosterScreen *screen = frame->screen;
    gantt_clear(&screen->gantt);
    for (int at = 0; at < frame->row_count; at++) {
        const int row = gantt_add_row(&screen->gantt, problem->labs[frame->rows[at]].name);
        for (int shift = 0; shift < problem->shift_count; shift++) {
            const int slot = echo_slot_at(problem, frame->rows[at], shift);
            if (slot == NONE || problem->shifts[shift].weekday != screen->weekday)
                continue;
            const GanttRow blocks = slot_blocks(frame, slot, scale);
            for (int block = 0; block < blocks.block_count; block++)
                gantt_add_block(&screen->gantt, row, blocks.blocks[block]);
        }
    }
}

Widget *roster_draw_day(RosterFrame *frame, Rect area) {
    const EchoProblem *problem = frame->problem;
    RosterScreen *screen = frame->screen;
    const Rect panel = rect_take_bottom(&area, ROSTER_PANEL_HEIGHT);
    roster_list_labs(frame);
    /* The scale follows from the blocks' extent, and their labels from the scale. */
    fill_chart(frame, MINUTES_PER_DAY);
    fill_chart(frame, gantt_scale(&screen->gantt, area.width));
    Widget *widget = gantt_draw(&screen->gantt, area);
    const GanttBlock *selected = gantt_selected(&screen->gantt);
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
