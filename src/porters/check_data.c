/* What can be said about the data before any plan exists. */
#include "porters/check.h"

#include "base/number.h"

enum { QUARTER_HOUR = 15, MISSING_WAYS_NAMED = 5 };

/* A task starts no sooner than `opens`, and ends no later than `closes`. */
typedef struct {
    int opens, closes;
} Window;

const char *porters_next_step(const PorterProblem *problem) {
    if (problem->place_count == 0)
        return "There are no places yet. Add the wards, rooms and depots to the table of places.";
    if (problem->porter_count == 0)
        return "There are no porters yet. Add them to the table of porters.";
    if (problem->patient_count == 0)
        return "This day has no patients yet. Add them to the table of inpatients.";
    if (problem->task_count == 0)
        return "Nobody has a treatment yet. Add them to the table of treatments.";
    return NULL;
}

static void check_kind(const PorterProblem *problem, const char *who, int place, PlaceKind kind,
                       Findings *findings) {
    const char *const *kinds =
        places_table.fields[fields_find(places_table.fields, "kind")].choices;
    const SitePlace *where = &problem->places[place];
    if (where->kind != kind)
        findings_add(findings, FINDING_WARNING, NONE,
                     "%s has %s as a %s, but it is listed as a %s.", who, where->name, kinds[kind],
                     kinds[where->kind]);
}

static void check_entries(const PorterProblem *problem, Findings *findings) {
    for (int at = 0; at < problem->patient_count; at++) {
        const Inpatient *patient = &problem->patients[at];
        if (!patient->steps)
            findings_add(findings, FINDING_WARNING, NONE,
                         "%s has no treatments, and stays on the ward.", patient->name);
        check_kind(problem, patient->name, patient->ward, PLACE_WARD, findings);
        for (int task = patient->first + 1; task < patient->last; task += 2)
            check_kind(problem, patient->name, problem->tasks[task].to, PLACE_ROOM, findings);
    }
}

static bool check_ways(const PorterProblem *problem, Findings *findings, Arena *arena) {
    bool *visited = NEW(arena, bool, problem->place_count),
         *depot = NEW(arena, bool, problem->place_count);
    for (int task = 0; task < problem->task_count; task++)
        visited[problem->tasks[task].to] = true;
    for (int porter = 0; porter < problem->porter_count; porter++)
        depot[problem->porters[porter].depot] = true;
    int missing = 0;
    for (int a = 0; a < problem->place_count; a++) {
        for (int b = a + 1; b < problem->place_count; b++) {
            const bool needed =
                (visited[a] && (visited[b] || depot[b])) || (depot[a] && visited[b]);
            if (needed && !porters_way(problem, a, b)->known && missing++ < MISSING_WAYS_NAMED)
                findings_add(findings, FINDING_BROKEN, NONE,
                             "The walk between %s and %s has no time. Add it to the table of "
                             "travel times, or give both places coordinates.",
                             problem->places[a].name, problem->places[b].name);
        }
    }
    if (missing > MISSING_WAYS_NAMED)
        findings_add(
            findings, FINDING_BROKEN, NONE, "%s no time either.",
            label_count(missing - MISSING_WAYS_NAMED, "more walk has", "more walks have").text);
    return !missing;
}

/* Fills in the windows of the patient's tasks, for arriving on time. */
static bool check_patient(const PorterProblem *problem, const Inpatient *patient, Window *windows,
                          Findings *findings) {
    int time = patient->from;
    for (int task = patient->first; task <= patient->last; task++) {
        const int fixed = problem->tasks[task].fixed_start;
        if (fixed != NONE && fixed < time) {
            findings_add(findings, FINDING_BROKEN, task,
                         "%s is fixed at %s, but they cannot be there before %s. Move it, or "
                         "change what comes before.",
                         porters_task_label(problem, task).text, clock_label(fixed).text,
                         clock_label(time).text);
            return false;
        }
        windows[task].opens = int_max(time, fixed);
        time = windows[task].opens + problem->tasks[task].minutes;
    }
    if (time > patient->until) {
        findings_add(findings, FINDING_BROKEN, patient->last,
                     "%s must be back on the ward by %s, but cannot be before %s even with no "
                     "waiting. Give them longer, or drop a treatment.",
                     patient->name, clock_label(patient->until).text, clock_label(time).text);
        return false;
    }
    time = patient->until;
    for (int task = patient->last; task >= patient->first; task--) {
        const PorterTask *what = &problem->tasks[task];
        windows[task].closes = what->fixed_start == NONE ? time : what->fixed_start + what->minutes;
        time = windows[task].closes - what->minutes;
    }
    return true;
}

static void report_full_room(const PorterProblem *problem, const SitePlace *room,
                             const Window *windows, Window span, int needed, Findings *findings) {
    enum { NAMED = 4 };
    Text names = {0};
    int count = 0;
    for (int at = 0; at < room->treatment_count; at++) {
        const int task = room->treatments[at];
        if (windows[task].opens >= span.opens && windows[task].closes <= span.closes &&
            count++ < NAMED) {
            text_separate(&names, ", ");
            text_add(&names, porters_patient_of(problem, task)->name);
        }
    }
    if (count > NAMED)
        text_format(&names, " and %d more", count - NAMED);
    findings_add(
        findings, FINDING_BROKEN, NONE,
        "%s is overbooked between %s and %s: %s need %d min of those %d%s. Move a treatment "
        "to another room or time.",
        room->name, clock_label(span.opens).text, clock_label(span.closes).text,
        text_string(&names), needed, span.closes - span.opens,
        room->turnaround ? ", with its turnaround" : "");
    text_free(&names);
}

/* Looks for a span of time that is shorter than the treatments that must lie within it. */
static void check_room(const PorterProblem *problem, const SitePlace *room, const Window *windows,
                       Findings *findings, Arena *arena) {
    RankedTask *by_close = NEW(arena, RankedTask, room->treatment_count);
    for (int at = 0; at < room->treatment_count; at++)
        by_close[at] = (RankedTask){windows[room->treatments[at]].closes, room->treatments[at]};
    porters_rank(by_close, room->treatment_count);
    bool tried[PORTERS_HORIZON + 1] = {0};
    Window worst = {0};
    int most_over = 0;
    for (int first = 0; first < room->treatment_count; first++) {
        const int opens = windows[room->treatments[first]].opens;
        for (int at = 0, needed = -room->turnaround; !tried[opens] && at < room->treatment_count;
             at++) {
            if (windows[by_close[at].task].opens < opens)
                continue;
            needed += problem->tasks[by_close[at].task].holds;
            if (needed - (by_close[at].key - opens) > most_over) {
                most_over = needed - (by_close[at].key - opens);
                worst = (Window){opens, by_close[at].key};
            }
        }
        tried[opens] = true;
    }
    if (most_over)
        report_full_room(problem, room, windows, worst, most_over + worst.closes - worst.opens,
                         findings);
}

static bool has_porter(const PorterProblem *problem, Window window, int minutes) {
    for (int at = 0; at < problem->porter_count; at++) {
        const Porter *porter = &problem->porters[at];
        const int pickup = int_max(window.opens, porter->from);
        if (pickup < porter->absent_from &&
            pickup + minutes <= int_min(window.closes, porter->until))
            return true;
    }
    return false;
}

static bool check_cover(const PorterProblem *problem, const Inpatient *patient,
                        const Window *windows, Severity severity, Findings *findings) {
    for (int trip = patient->first; trip <= patient->last; trip += 2) {
        if (!has_porter(problem, windows[trip], problem->tasks[trip].minutes)) {
            findings_add(findings, severity, trip,
                         "No porter is on duty for %s, between %s and %s. Change the porters' "
                         "hours or the patient's times.",
                         porters_task_label(problem, trip).text,
                         clock_label(windows[trip].opens).text,
                         clock_label(windows[trip].closes).text);
            return false;
        }
    }
    return true;
}

/* Per minute, the minutes that all porters together have been on duty before it. */
static int *duty_before(const PorterProblem *problem, Arena *arena) {
    int longest = 0, *duty = NEW(arena, int, PORTERS_HORIZON + 1);
    for (int task = 0; task < problem->task_count; task++)
        longest = int_max(longest, problem->tasks[task].is_trip ? problem->tasks[task].minutes : 0);
    for (int at = 0; at < problem->porter_count; at++) {
        const Porter *porter = &problem->porters[at];
        const int until = porter->absent_from <= porter->from
                              ? 0
                              : int_min(porter->until, porter->absent_from + longest);
        for (int minute = porter->from; minute < until; minute++)
            duty[minute + 1]++;
    }
    for (int minute = 1; minute <= PORTERS_HORIZON; minute++)
        duty[minute] += duty[minute - 1];
    return duty;
}

/* Looks for hours in which the trips that must lie within them outweigh the porters' time. */
static bool check_hours(const PorterProblem *problem, const Window *windows, Severity severity,
                        Findings *findings, Arena *arena) {
    const int *duty = duty_before(problem, arena);
    int *due = NEW(arena, int, PORTERS_HORIZON + 1), most_over = 0;
    Window worst = {0};
    for (int opens = PORTERS_HORIZON; opens >= 0; opens -= QUARTER_HOUR) {
        for (int task = 0; task < problem->task_count; task++)
            if (problem->tasks[task].is_trip &&
                windows[task].opens / QUARTER_HOUR == opens / QUARTER_HOUR)
                due[int_divide_up(windows[task].closes, QUARTER_HOUR) * QUARTER_HOUR] +=
                    problem->tasks[task].minutes;
        for (int closes = opens, needed = 0; closes <= PORTERS_HORIZON; closes += QUARTER_HOUR) {
            needed += due[closes];
            if (needed - (duty[closes] - duty[opens]) > most_over) {
                most_over = needed - (duty[closes] - duty[opens]);
                worst = (Window){opens, closes};
            }
        }
    }
    const int available = duty[worst.closes] - duty[worst.opens];
    if (most_over)
        findings_add(findings, severity, NONE,
                     "There are too few porters between %s and %s: %s %d min, and they have %d. "
                     "Add a porter, or spread the treatments.",
                     clock_label(worst.opens).text, clock_label(worst.closes).text,
                     severity == FINDING_SHORT ? "getting everyone there on time takes"
                                               : "the trips take",
                     available + most_over, available);
    return !most_over;
}

static bool check_porters(const PorterProblem *problem, const Window *windows, Severity severity,
                          Findings *findings, Arena *arena) {
    bool covered = true;
    for (int patient = 0; patient < problem->patient_count; patient++)
        covered &= check_cover(problem, &problem->patients[patient], windows, severity, findings);
    return covered && check_hours(problem, windows, severity, findings, arena);
}

/* A patient who may be late needs only to get home in time. */
static Window *allow_lateness(const PorterProblem *problem, const Window *on_time, Arena *arena) {
    Window *windows = NEW(arena, Window, problem->task_count);
    for (int at = 0; at < problem->patient_count; at++) {
        const Inpatient *patient = &problem->patients[at];
        for (int trip = patient->last, closes = patient->until; trip >= patient->first; trip -= 2) {
            windows[trip] = (Window){on_time[trip].opens, closes};
            closes -= problem->tasks[trip].minutes;
        }
    }
    return windows;
}

void porters_check_data(const PorterProblem *problem, Findings *findings) {
    Arena scratch = {0};
    Window *windows = NEW(&scratch, Window, problem->task_count);
    check_entries(problem, findings);
    const bool measured = check_ways(problem, findings, &scratch);
    bool fits = measured;
    for (int patient = 0; measured && patient < problem->patient_count; patient++)
        fits &= check_patient(problem, &problem->patients[patient], windows, findings);
    for (int place = 0; fits && place < problem->place_count; place++)
        check_room(problem, &problem->places[place], windows, findings, &scratch);
    if (fits && problem->porter_count &&
        check_porters(problem, allow_lateness(problem, windows, &scratch), FINDING_BROKEN, findings,
                      &scratch))
        check_porters(problem, windows, FINDING_SHORT, findings, &scratch);
    arena_free(&scratch);
}
