#include "app/booking/convert.h"

#include "app/workspace.h"
#include "data/common.h"
#include "echo/planner.h"
#include "rota/layout.h"
#include "store/history.h"
#include "store/timetables.h"

const Field convert_fields[] = {
    {"type", FIELD_REFERENCE, .references = "echo_types",
     .help = "The kind of echo to make room for."},
    {"patients", FIELD_CHOICE, .choices = CHOICES(OUTPATIENT, "inpatient"), .fallback = OUTPATIENT,
     .help = "Whom the new places are for."},
    {"count", FIELD_INTEGER, .min = 1, .max = MINUTES_PER_DAY, .fallback = "1",
     .help = "How many new places. Free neighbours are used up as far as needed."},
    {"lab", FIELD_REFERENCE, .references = "labs", .help = "The lab of the free place."},
    {"date", FIELD_DATE, .help = "Its day."},
    {"at", FIELD_TIME, .help = "Its start."},
    {0},
};

static bool convert_at(Timetable *timetable, const EchoProblem *problem, const Record *options,
                       Label *summary, Error *error) {
    const Minute starts = minute_of(record_int(options, "date"), record_int(options, "at"));
    const EchoKind kind = {record_text(options, "type"),
                           !text_equal(record_text(options, "patients"), OUTPATIENT)};
    const int count = record_int(options, "count");
    for (int at = 0; at < timetable->assignment_count; at++) {
        Assignment *assignment = &timetable->assignments[at];
        for (int entry = 0; entry < assignment->entry_count; entry++) {
            if (assignment->entries[entry].place.starts != starts ||
                !text_equal(assignment->lab, record_text(options, "lab")))
                continue;
            if (!layout_convert(timetable, problem, assignment, entry, kind, count, error))
                return false;
            if (!layout_keeps_limits(timetable, problem, assignment))
                return FAIL(error,
                            "That would be more echoes than %s may do that day. Make fewer places.",
                            assignment->person);
            const int used = assignment->stored->entry_count + count - assignment->entry_count;
            *summary = label_format("Turned %s in %s on %s into %d %s for %ss",
                                    label_count(used, "free place", "free places").text,
                                    assignment->lab, minute_label(starts).text, count, kind.type,
                                    record_text(options, "patients"));
            return true;
        }
    }
    return FAIL(error, "No place starts in %s on %s. See `echoplan show day`.",
                record_text(options, "lab"), minute_label(starts).text);
}

bool convert_places(const App *app, const Record *options, Label *summary, Error *error) {
    *summary = (Label){{0}};
    if (!action_begin(app->store, error))
        return false;
    const Date date = record_int(options, "date");
    Timetable timetable = {0}; /* from the day before, whose night shift may hold the place */
    Workspace *space = workspace_load(app, &echo_planner, NO_DATE, error);
    const bool done = space &&
                      timetable_load(app->store, date - 1, date, app_now(app), &timetable, error) &&
                      convert_at(&timetable, space->problem, options, summary, error) &&
                      timetable_save(app->store, &timetable, error);
    timetable_free(&timetable);
    workspace_free(space);
    return action_end(app->store, done, error, "%s", summary->text);
}
