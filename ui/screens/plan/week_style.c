#include "screens/plan/week_style.h"

Colour week_style_colour(WeekState state) {
    static const Colour colours[] = {
        [WEEK_AS_USUAL] = COLOUR_MUTED, [WEEK_NEEDS_PLANNING] = COLOUR_WARNING,
        [WEEK_DRAFT] = COLOUR_ACCENT,   [WEEK_SHORT] = COLOUR_BAD,
        [WEEK_PUBLISHED] = COLOUR_GOOD, [WEEK_NEEDS_REPAIR] = COLOUR_BAD};
    return colours[state];
}

Label week_style_mark(WeekState state) {
    static const char *const marks[] = {[WEEK_AS_USUAL] = "usual",
                                        [WEEK_NEEDS_PLANNING] = "to plan",
                                        [WEEK_DRAFT] = "draft",
                                        [WEEK_SHORT] = "short",
                                        [WEEK_NEEDS_REPAIR] = "repair!"};
    return state == WEEK_PUBLISHED ? canvas_symbol(GLYPH_TICK) : label_format("%s", marks[state]);
}

void week_style_draw_state(const WeekSummary *week, Rect *line) {
    const bool is_untold =
        week->published && week->state != WEEK_PUBLISHED && week->state != WEEK_NEEDS_REPAIR;
    const char *remark = week->drafted ? " (over the published week)" : " (published)";
    canvas_add(line, STYLE_BOLD | style_ink(week_style_colour(week->state)), "%s%s",
               label_heading(week_state_names[week->state]).text, is_untold ? remark : "");
    if (*week->calendar.text)
        canvas_add(line, STYLE_PLAIN, "  %s", week->calendar.text);
}

void week_style_draw_advice(const WeekSummary *week, bool is_chief, Rect *area) {
    static const char *const cures[] = {[WEEK_NEEDS_PLANNING] = " s plans it, W all",
                                        [WEEK_SHORT] = " c lists all",
                                        [WEEK_NEEDS_REPAIR] = " R repairs"};
    const char *cure = cures[week->state];
    if (!cure)
        return;
    Rect line = rect_inset(rect_take_top(area, 1), 1);
    if (is_chief)
        canvas_add_right(&line, STYLE_BOLD | STYLE_ACCENT, "%s", cure);
    if (*week->trouble.text)
        canvas_text(line, STYLE_BAD, "%s", week->trouble.text);
    else if (week->drafted)
        canvas_text(line, STYLE_WARNING, "The data has changed since this draft was made.");
    else
        canvas_text(line, STYLE_WARNING, "This week differs from the usual one.");
}
