/* What the published weeks, and the drafts beside it, mean for a dated week. */
#include "rota/week.h"

#include "base/number.h"
#include "echo/rules.h"

/* A shift with its overtime and the rest after it reaches at most this many days ahead. */
enum { REACH_DAYS = 5 };
/* In average echoes: what it costs when a routine patient leaves their shift, what each step of
 * urgency adds to that, and what it costs when they leave their day too. */
static const double MOVED_COST = 2, URGENCY_COST = 1, OTHER_DAY_COST = 1;

/* Someone's work outside the week's own slots. Its days are counted from the week's first. */
typedef struct {
    const char *person, *where;
    EchoSlot slot;
    bool is_in_a_lab; /* only then do the rules on rest and on staying hold */
} OtherWork;

static void keep_clear_of(DatedWeek *week, const OtherWork *work, Arena *arena) {
    EchoProblem *problem = week->problem;
    const int specialist = index_get(&problem->specialist_index, work->person);
    const int day = work->slot.day;
    if (specialist == NONE || day < -REACH_DAYS || day >= DAYS_PER_WEEK + REACH_DAYS)
        return;
    const int farthest = problem->rest_minutes + problem->travel_minutes + work->slot.minutes +
                         work->slot.overtime_cap;
    if (work->slot.start + farthest <= 0)
        return;
    for (const EchoSlot *slot = problem->slots; slot < problem->slots + problem->slot_count;
         slot++) {
        const Conflict conflict = echo_conflict(problem, slot, &work->slot);
        if (conflict == CONFLICT_NONE || (!work->is_in_a_lab && conflict != CONFLICT_TIME))
            continue;
        const char *why = arena_format(arena, "cannot also work %s, %s%s",
                                       minute_label(minute_of(week->first, work->slot.start)).text,
                                       work->where, echo_conflict_label(problem, conflict).text);
        calendar_keep_out(problem, specialist, slot, why, arena);
    }
}

static void keep_clear_of_draft(DatedWeek *week, const Draft *draft, Arena *arena) {
    const EchoProblem *problem = week->problem;
    for (const DraftPost *post = draft->posts; post < draft->posts + draft->post_count; post++) {
        const int lab = index_get(&problem->lab_index, post->lab);
        const int shift = index_get(&problem->shift_index, post->shift);
        if (lab == NONE || shift == NONE)
            continue;
        OtherWork work = {post->person, post->lab,
                          echo_new_slot(problem, lab, shift, post->minutes, 0), true};
        work.slot.day += draft->week - week->first;
        work.slot.start += (draft->week - week->first) * MINUTES_PER_DAY;
        keep_clear_of(week, &work, arena);
    }
}

static void keep_clear_of_assignment(DatedWeek *week, const Assignment *assignment, Arena *arena) {
    const EchoProblem *problem = week->problem;
    const int day = assignment->date - week->first;
    const OtherWork work = {assignment->person,
                            assignment->lab,
                            {.lab = index_get(&problem->lab_index, assignment->lab),
                             .hospital = index_get(&problem->hospital_index, assignment->hospital),
                             .day = day,
                             .start = day * MINUTES_PER_DAY + assignment->start,
                             .minutes = assignment->minutes,
                             .overtime_cap = assignment->overtime_cap},
                            assignment_is_in_a_lab(assignment)};
    keep_clear_of(week, &work, arena);
}

void week_keep_clear(const Rota *rota, DatedWeek *week, Arena *arena) {
    for (Date first = week->first - DAYS_PER_WEEK; first <= week->first + DAYS_PER_WEEK;
         first += DAYS_PER_WEEK) {
        const Draft *draft = first == week->first ? NULL : drafts_find(&rota->drafts, first);
        if (draft && !draft->doomed)
            keep_clear_of_draft(week, draft, arena);
        const bool labs_count = first != week->first && !draft && first != rota->doomed_week;
        const AssignmentSpan span = timetable_week(rota->timetable, first);
        for (const Assignment *other = span.first; other != span.end; other++)
            if (other->kind == WORK_CLINIC || (labs_count && assignment_is_in_a_lab(other)))
                keep_clear_of_assignment(week, other, arena);
    }
}

/* The published week being read. */
typedef struct {
    const Rota *rota;
    DatedWeek *week;
    int *patients; /* behind patients_of */
    Arena *arena;
} PublishedReader;

/* By urgency: the booked patients of a type in one shift at one hospital. */
static int *patients_of(const PublishedReader *reader, int shift, int hospital, int type) {
    const EchoProblem *problem = reader->week->problem;
    return &reader->patients[((shift * problem->hospital_count + hospital) * problem->type_count +
                              type) *
                             (MOST_URGENT + 1)];
}

static bool is_still_to_come(const PublishedReader *reader, const ListEntry *entry) {
    return entry->place.taken && entry->place.starts >= reader->rota->timetable->rules.now;
}

/* The patients of a closed lab count too, since they can go next door. */
static void count_patients(const PublishedReader *reader, const Assignment *assignment) {
    const EchoProblem *problem = reader->week->problem;
    const int shift = index_get(&problem->shift_index, assignment->shift);
    const int hospital = index_get(&problem->hospital_index, assignment->hospital);
    for (int at = 0; shift != NONE && hospital != NONE && at < assignment->entry_count; at++) {
        const ListEntry *entry = &assignment->entries[at];
        const int type = index_get(&problem->type_index, entry->place.type);
        const int urgency = entry->booking ? entry->booking->request.urgency : 1;
        if (type != NONE && is_still_to_come(reader, entry))
            patients_of(reader, shift, hospital, type)[int_clamp(urgency, 1, MOST_URGENT)]++;
    }
}

static void read_places(const PublishedReader *reader, const Assignment *assignment, int slot) {
    const EchoProblem *problem = reader->week->problem;
    EchoWeek *terms = reader->week->terms;
    for (int at = 0; at < assignment->entry_count; at++) {
        const Place *place = &assignment->entries[at].place;
        const int type = index_get(&problem->type_index, place->type);
        const PatientGroup group = place->inpatient ? INPATIENTS : OUTPATIENTS;
        if (type == NONE || place->overbooked)
            continue;
        *echo_count(problem, terms->baseline, slot, type, group) +=
            terms->baseline->specialist[slot] != NONE;
        *echo_count(problem, terms->booked, slot, type, group) += place->taken;
        terms->place_minutes[slot * problem->type_count + type] = place->ends - place->starts;
    }
}

static void read_assignment(const PublishedReader *reader, Assignment *assignment) {
    DatedWeek *week = reader->week;
    const EchoProblem *problem = week->problem;
    const int slot = week_slot_of(problem, assignment);
    int role;
    const int holder = index_get(&problem->specialist_index, assignment->person);
    const int shift = index_get(&problem->shift_index, assignment->shift);
    if (holder != NONE && shift != NONE)
        week->terms->at_work[holder * problem->shift_count + shift] = true;
    count_patients(reader, assignment);
    if (slot == NONE || !week_role_of(problem, assignment, &role))
        return;
    const int post = echo_post(problem, slot, role);
    week->published[post] = assignment;
    *echo_holder(problem, week->terms->baseline, slot, role) = holder;
    week->terms->charged[post] =
        holder == NONE ? !*assignment->person
                       : !echo_absence(problem, holder, &problem->slots[slot]) &&
                             !problem->specialists[holder].duty[problem->slots[slot].shift];
    if (role == LEAD)
        read_places(reader, assignment, slot);
}

/* A shift that is under way stays too, unless it cannot go on as it is. */
static void mark_what_has_begun(const PublishedReader *reader) {
    DatedWeek *week = reader->week;
    EchoProblem *problem = week->problem;
    for (int slot = 0; slot < problem->slot_count; slot++) {
        EchoSlot *where = &problem->slots[slot];
        where->begun = week->first + where->day >= week->published_from &&
                       minute_of(week->first, where->start) < reader->rota->timetable->rules.now;
        for (int role = LEAD; role < problem->role_count; role++) {
            const Assignment *assignment = week->published[echo_post(problem, slot, role)];
            where->begun &= !assignment || !assignment->fault;
        }
    }
}

static void promise(const PublishedReader *reader, EchoPromise promised) {
    EchoWeek *terms = reader->week->terms;
    if (promised.count > 0)
        *APPEND(reader->arena, terms->promises, terms->promise_count) = promised;
}

/* For each urgency, a promise to all who are at least that urgent. So the least urgent go first. */
static void promise_shift(const PublishedReader *reader, int slot, int type, double echo_value) {
    const EchoSlot *where = &reader->week->problem->slots[slot];
    int *patients = patients_of(reader, where->shift, where->hospital, type);
    int count = 0;
    for (int urgency = 1; urgency <= MOST_URGENT; urgency++)
        count += patients[urgency];
    double forfeit = MOVED_COST;
    for (int urgency = 1; count > 0; urgency++) {
        if (patients[urgency] > 0) {
            promise(reader, (EchoPromise){slot, type, NONE, NONE, count, forfeit * echo_value});
            forfeit = 0;
        }
        forfeit += URGENCY_COST;
        count -= patients[urgency];
        patients[urgency] = 0;
    }
}

/* These keep inpatients' and outpatients' places from changing sides for nothing. */
static void promise_days(const PublishedReader *reader, double echo_value) {
    const EchoProblem *problem = reader->week->problem;
    const EchoWeek *terms = reader->week->terms;
    EchoPlan booked = *terms->baseline;
    booked.counts = terms->booked->counts;
    const EchoTotals places = echo_totals(problem, terms->baseline, reader->arena);
    const EchoTotals patients = echo_totals(problem, &booked, reader->arena);
    for (int row = 0; row < problem->demand_count; row++) {
        for (int day = 0; day < DAYS_PER_WEEK; day++) {
            promise(reader, (EchoPromise){NONE, NONE, row, day, places.served_daily[row][day],
                                          echo_place_charge(problem)});
            promise(reader, (EchoPromise){NONE, NONE, row, day, patients.served_daily[row][day],
                                          OTHER_DAY_COST * echo_value});
        }
    }
}

static void make_promises(const PublishedReader *reader) {
    const EchoProblem *problem = reader->week->problem;
    const double echo_value = echo_average_value(problem);
    for (int slot = 0; slot < problem->slot_count; slot++) {
        const EchoSlot *where = &problem->slots[slot];
        for (int type = 0; !where->begun && type < problem->type_count; type++)
            promise_shift(reader, slot, type, echo_value);
    }
    promise_days(reader, echo_value);
}

void week_read_published(const Rota *rota, DatedWeek *week, Arena *arena) {
    const EchoProblem *problem = week->problem;
    const AssignmentSpan span = timetable_week(rota->timetable, week->first);
    for (const Assignment *at = span.first; at != span.end && week->published_from == NO_DATE; at++)
        if (assignment_is_in_a_lab(at))
            week->published_from = at->date;
    if (week->published_from == NO_DATE)
        return;
    EchoWeek *terms = week->terms;
    terms->published = true;
    terms->baseline = echo_new_plan(problem, arena);
    terms->booked = echo_new_plan(problem, arena);
    terms->place_minutes = NEW(arena, int, problem->slot_count * problem->type_count);
    terms->at_work = NEW(arena, bool, problem->specialist_count * problem->shift_count);
    ZERO(terms->charged, echo_post_count(problem));
    const int kinds = problem->shift_count * problem->hospital_count * problem->type_count;
    const PublishedReader reader = {rota, week, NEW(arena, int, kinds *(MOST_URGENT + 1)), arena};
    for (Assignment *assignment = span.first; assignment != span.end; assignment++)
        if (assignment_is_in_a_lab(assignment))
            read_assignment(&reader, assignment);
    mark_what_has_begun(&reader);
    week_allow_counts(week, terms->baseline);
    make_promises(&reader);
    week->inputs =
        number_hash(week->inputs, (int64_t)week_plan_fingerprint(problem, terms->baseline));
}
