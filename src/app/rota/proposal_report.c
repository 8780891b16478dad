#include "app/rota/proposal_report.h"

static Label staffing_label(const Assignment *assignment, const Assignment *other) {
    if (!assignment || !*assignment->person)
        return label_format("nobody");
    if (!other || (assignment->start == other->start && assignment->minutes == other->minutes))
        return label_format("%s", assignment->person);
    return label_format("%s %s", assignment->person,
                        clock_span_label(assignment->start, assignment->minutes).text);
}

static const char *reason(const Timetable *timetable, const Assignment *assignment,
                          const char *otherwise) {
    if (timetable_closed(timetable, assignment))
        return "closed";
    return assignment->stored && assignment->stored->fault ? assignment->stored->fault : otherwise;
}

int proposal_list_shifts(const Timetable *timetable, const char *other_reason, Report *report) {
    int count = 0;
    for (int at = 0; at < timetable->assignment_count; at++) {
        const Assignment *assignment = &timetable->assignments[at], *old = assignment->stored;
        if (!assignment_changed(assignment) || (!old && assignment->revision == 0) ||
            (!*assignment->person && (!old || !*old->person)))
            continue;
        if (count++ == 0) {
            report_heading(report, "Changed shifts");
            report_table(report, "When|Where|Was|Becomes|>Places|Why");
        }
        report_cell(report, "%s", minute_label(assignment_starts(assignment)).text);
        report_cell(report, "%s", assignment_where(assignment).text);
        report_cell(report, "%s", staffing_label(old, assignment).text);
        report_cell(report, "%s", staffing_label(assignment, old).text);
        if (assignment->kind != WORK_LEAD)
            report_cell(report, "-");
        else
            report_cell(report, "%d > %d", old ? old->entry_count : 0, assignment->entry_count);
        report_cell(report, "%s", reason(timetable, assignment, other_reason));
    }
    return count;
}

static void add_move(const Booking *booking, const Place *destination, Report *report) {
    const bool elsewhere = !text_equal(destination->hospital, booking->place.hospital);
    report_cell(report, "%lld", (long long)booking->id);
    report_cell(report, "%s", request_patient(&booking->request).text);
    report_cell(report, "%s", minute_label(booking->place.starts).text);
    if (destination->taken)
        report_cell(report, "%s%s%s", minute_label(destination->starts).text,
                    elsewhere ? " at " : "", elsewhere ? destination->hospital : "");
    else
        report_cell(report, "waiting list");
}

static bool must_move(const Timetable *timetable, int booking) {
    const Place *destination = &timetable->destinations[booking];
    return !destination->taken ||
           place_is_news(&timetable->bookings.items[booking].place, destination);
}

int proposal_count_moves(const Timetable *timetable) {
    int moved = 0;
    for (int at = 0; at < timetable->bookings.count; at++)
        moved += must_move(timetable, at);
    return moved;
}

void proposal_add_section(Report *report, const char *heading, const Lines *lines) {
    if (lines->count > 0)
        report_heading(report, "%s", heading);
    for (int at = 0; at < lines->count; at++)
        report_paragraph(report, "%s", lines->items[at]);
}

int proposal_list_patients(const Timetable *timetable, Report *report) {
    int moved = 0, waiting = 0, kept = 0;
    for (int at = 0; at < timetable->bookings.count; at++) {
        const Booking *booking = &timetable->bookings.items[at];
        const Place *destination = &timetable->destinations[at];
        if (!must_move(timetable, at)) {
            kept += destination->id != booking->place.id;
            continue;
        }
        if (moved++ == 0) {
            report->confidential = true;
            report_heading(report, "Patients who must move");
            report_table(report, ">No.|Patient|Was|Becomes");
        }
        waiting += !destination->taken;
        add_move(booking, destination, report);
    }
    if (waiting)
        report_paragraph(report, "No place is free for %s, which will be kept on the waiting list.",
                         label_count(waiting, "booking", "bookings").text);
    if (kept)
        report_paragraph(report, "In the changed shifts, %s the same time%s.",
                         label_count(kept, "patient keeps", "patients keep").text,
                         moved ? "" : ", and nobody must move");
    return moved;
}

/* To go after their name. */
static const char *why_out(const EchoProblem *problem, int specialist, const EchoSlot *where) {
    const char *absence = echo_absence(problem, specialist, where);
    if (absence)
        return absence;
    return problem->specialists[specialist].duty[where->shift] ? "has a duty"
                                                               : "has agreed to a change";
}

static void add_post(Gaps *gaps, const DatedWeek *week, int slot, int role, Lines *substitutes) {
    const EchoProblem *problem = week->problem;
    const EchoSlot *where = &problem->slots[slot];
    const int usual = *echo_holder(problem, week->terms->usual, slot, role);
    const int holder = *echo_holder(problem, week->plan, slot, role);
    const bool is_out = usual != NONE && (echo_absence(problem, usual, where) ||
                                          problem->specialists[usual].duty[where->shift]);
    if (usual == NONE || usual == holder || (holder == NONE && role != LEAD && !is_out))
        return;
    const Minute starts = minute_of(week->first, where->start);
    const char *lab = problem->labs[where->lab].name, *name = problem->specialists[usual].name;
    const char *post =
        role == LEAD ? lab : arena_format(gaps->arena, "%s (%s)", lab, problem->roles[role]);
    if (holder == NONE)
        *APPEND(gaps->arena, gaps->items, gaps->count) = (LostShift){
            starts, post, arena_format(gaps->arena, "%s %s", name, why_out(problem, usual, where))};
    else
        lines_add(substitutes, "%s works %s, %s in place of %s, who %s.",
                  problem->specialists[holder].name, minute_label(starts).text, post, name,
                  why_out(problem, usual, where));
}

void gaps_add_week(Gaps *gaps, const Rota *rota, const DatedWeek *week, Date from,
                   Lines *substitutes) {
    const EchoProblem *usual = rota->problem, *problem = week->problem;
    for (int slot = 0; slot < usual->slot_count; slot++) {
        const EchoSlot *where = &usual->slots[slot];
        gaps->closed += rota->plan->specialist[slot] != NONE && week->first + where->day >= from &&
                        echo_slot_at(problem, where->lab, where->shift) == NONE;
    }
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (!problem->slots[slot].begun && week->first + problem->slots[slot].day >= from)
            for (int role = LEAD; role < problem->role_count; role++)
                add_post(gaps, week, slot, role, substitutes);
}

void gaps_report(const Gaps *gaps, Report *report) {
    if (gaps->closed > 0)
        report_paragraph(report, "Closures take out %s.",
                         label_count(gaps->closed, "shift", "shifts").text);
    if (gaps->count == 0)
        return;
    report_heading(report, "Left empty");
    report_table(report, "When|Where|Why");
    for (const LostShift *gap = gaps->items; gap < gaps->items + gaps->count; gap++) {
        report_cell(report, "%s", minute_label(gap->starts).text);
        report_cell(report, "%s", gap->where);
        report_cell(report, "%s", gap->who);
    }
    report_paragraph(report, "Planning those weeks finds cover: before publishing with `echoplan "
                             "solve echo --week DATE`, or after it with `echoplan repair --fill`.");
}
