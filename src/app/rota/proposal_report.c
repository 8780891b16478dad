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
    if (!assignment->stored)
        return otherwise;
    if (timetable_deserted(timetable, assignment->stored))
        return "has left";
    if (timetable_on_duty(timetable, assignment->stored->person, assignment))
        return "duty";
    return timetable_on_leave(timetable, assignment->stored->person, assignment) ? "leave"
                                                                                 : otherwise;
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

int proposal_list_patients(const Timetable *timetable, Report *report) {
    int moved = 0, waiting = 0, kept = 0;
    for (int at = 0; at < timetable->bookings.count; at++) {
        const Booking *booking = &timetable->bookings.items[at];
        const Place *destination = &timetable->destinations[at];
        if (destination->taken && !place_is_news(&booking->place, destination)) {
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

void proposal_list_gaps(const Timetable *timetable, const EchoProblem *problem,
                        const EchoPlan *plan, AssignmentSpan span, Report *report) {
    int closed = 0, away = 0;
    for (const Assignment *assignment = span.first; assignment != span.end; assignment++) {
        const int person = assignment_planned_person(problem, plan, assignment);
        if (*assignment->person || person == NONE)
            continue;
        const char *planned = problem->specialists[person].name;
        const bool on_duty = timetable_on_duty(timetable, planned, assignment);
        if (timetable_closed(timetable, assignment)) {
            closed += assignment->kind == WORK_LEAD;
        } else if (on_duty || timetable_on_leave(timetable, planned, assignment)) {
            if (away++ == 0) {
                report_heading(report, "Left empty");
                report_table(report, "When|Where|On leave");
            }
            report_cell(report, "%s", minute_label(assignment_starts(assignment)).text);
            report_cell(report, "%s", assignment_where(assignment).text);
            report_cell(report, "%s%s", planned, on_duty ? " (on a duty)" : "");
        }
    }
    if (away)
        report_paragraph(
            report, "A repair that fills empty shifts (`echoplan repair --fill`) looks for cover.");
    if (closed)
        report_paragraph(report, "Closures take out %s.",
                         label_count(closed, "shift", "shifts").text);
}
