#include "rota/layout.h"

#include "base/number.h"
#include "echo/limits.h"

typedef struct {
    EchoKind kind;
    int minutes;
    bool promised; /* to a patient who cannot keep their start, but might stay in the shift */
} Echo;

EchoMix mix_of_slot(const EchoProblem *problem, const EchoPlan *plan, int slot, Arena *arena) {
    EchoMix mix = {0};
    for (int type = 0; type < problem->type_count; type++)
        for (PatientGroup group = 0; group < GROUP_COUNT; group++)
            for (int left = *echo_count(problem, plan, slot, type, group); left > 0; left--)
                *APPEND(arena, mix.items, mix.count) =
                    (EchoKind){problem->types[type], group == INPATIENTS};
    return mix;
}

static bool is_worked(const Timetable *timetable, const Assignment *assignment) {
    return *assignment->person && !timetable_blocked(timetable, assignment);
}

static bool is_assisted(const Timetable *timetable, const Assignment *assignment,
                        const char *role) {
    const AssignmentSpan day = timetable_days(timetable, assignment->date, assignment->date);
    for (const Assignment *other = day.first; other != day.end; other++)
        if (text_alike(other->role, role) && assignment_is_beside(assignment, other) &&
            is_worked(timetable, other))
            return true;
    return false;
}

static bool is_supervised(const Timetable *timetable, const EchoProblem *problem,
                          const Assignment *assignment, int type) {
    const AssignmentSpan day = timetable_days(timetable, assignment->date, assignment->date);
    for (const Assignment *other = day.first; other != day.end; other++) {
        const int lead = index_get(&problem->specialist_index, other->person);
        if (other->kind == WORK_LEAD && lead != NONE && echo_can_supervise(problem, lead, type) &&
            text_equal(other->shift, assignment->shift) &&
            text_equal(other->hospital, assignment->hospital) &&
            !text_equal(other->lab, assignment->lab) && is_worked(timetable, other))
            return true;
    }
    return false;
}

Label layout_missing_help(const Timetable *timetable, const EchoProblem *problem,
                          const Assignment *assignment, const char *type) {
    const int lead = index_get(&problem->specialist_index, assignment->person),
              kind = index_get(&problem->type_index, type);
    if (lead == NONE || kind == NONE)
        return (Label){{0}};
    if (problem->specialists[lead].supervised[kind] &&
        !is_supervised(timetable, problem, assignment, kind))
        return label_format("a supervisor");
    for (int role = 0; role < problem->role_count; role++)
        if (echo_needs(problem, kind, role) &&
            !is_assisted(timetable, assignment, problem->roles[role]))
            return label_format("someone to assist as %s", problem->roles[role]);
    return (Label){{0}};
}

int layout_minutes(const EchoProblem *problem, const Assignment *assignment, const char *type) {
    const int specialist = index_get(&problem->specialist_index, assignment->person),
              lab = index_get(&problem->lab_index, assignment->lab),
              kind = index_get(&problem->type_index, type);
    if (specialist == NONE || lab == NONE || kind == NONE || !problem->labs[lab].equipped[kind])
        return 0;
    return problem->specialists[specialist].echo_minutes[kind];
}

static void count_places(EchoLimits *limits, int specialist, const Assignment *assignment,
                         double *amounts) {
    const EchoSlot today = {.shift = NONE};
    for (int at = 0; at < assignment->entry_count; at++) {
        const int type =
            index_get(&limits->problem->type_index, assignment->entries[at].place.type);
        if (type != NONE)
            echo_add_terms(echo_terms_of_echo(limits, (EchoWork){specialist, LEAD, &today}, type),
                           1, amounts);
    }
}

bool layout_keeps_limits(const Timetable *timetable, const EchoProblem *problem,
                         const Assignment *assignment) {
    Arena scratch = {0};
    const int specialist = index_get(&problem->specialist_index, assignment->person);
    EchoLimits *limits = echo_limits_of(problem, specialist, &scratch);
    double *amounts = NEW(&scratch, double, limits->count);
    const AssignmentSpan day = timetable_days(timetable, assignment->date, assignment->date);
    for (const Assignment *other = day.first; other != day.end; other++)
        if (text_equal(other->person, assignment->person))
            count_places(limits, specialist, other, amounts);
    bool within = true;
    for (int at = 0; at < limits->count; at++)
        within &= amounts[at] <= limits->items[at].maximum;
    arena_free(&scratch);
    return within;
}

static Place new_place(const Assignment *assignment, EchoKind kind, Minute starts, int minutes) {
    return (Place){.starts = starts,
                   .ends = starts + minutes,
                   .type = kind.type,
                   .inpatient = kind.inpatient,
                   .hospital = assignment->hospital,
                   .lab = assignment->lab,
                   .specialist = assignment->person};
}

static bool is_kind(const Place *place, EchoKind kind) {
    return place->inpatient == kind.inpatient && text_equal(place->type, kind.type);
}

/* What has begun, or has been marked, is a record and no longer a plan. */
static bool is_history(const Timetable *timetable, const ListEntry *entry) {
    return entry->place.starts < timetable->rules.now ||
           (entry->booking && entry->booking->status != BOOKING_BOOKED);
}

static int compare_ends(const void *a, const void *b) {
    const Place *first = &((const ListEntry *)a)->place, *second = &((const ListEntry *)b)->place;
    return first->ends != second->ends ? COMPARE(first->ends, second->ends)
                                       : COMPARE(second->starts, first->starts);
}

static bool has_room(const Assignment *assignment, const Place *place) {
    for (int at = 0; at < assignment->entry_count; at++)
        if (assignment->entries[at].place.starts < place->ends &&
            place->starts < assignment->entries[at].place.ends)
            return false;
    return true;
}

/* One list being laid out. */
typedef struct {
    const Timetable *timetable;
    const EchoProblem *problem;
    const ListLayout *layout;
    const Assignment *old;
    Assignment *assignment;
    Arena *arena;
    ListEntry *hopeful; /* the patients at their old starts, in the order in which they may stay */
    int hopeful_count;
} ListDraft;

/* An emergency after the end of a list is no part of its mix, and stays while its lead does. */
static bool stays_as_it_is(const ListDraft *draft, const ListEntry *entry) {
    const Assignment *assignment = draft->assignment;
    return is_history(draft->timetable, entry) ||
           (entry->place.overbooked && entry->booking &&
            text_equal(entry->place.specialist, assignment->person) && assignment->stored &&
            assignment->minutes == assignment->stored->minutes);
}

/* Among equally urgent patients, taking whoever would finish first keeps the most. */
static int compare_claims(const void *a, const void *b) {
    const Booking *first = ((const ListEntry *)a)->booking,
                  *second = ((const ListEntry *)b)->booking;
    int order = COMPARE(int_max(1, second->request.urgency), int_max(1, first->request.urgency));
    order = order ? order : compare_ends(a, b);
    return order ? order : COMPARE(first->id, second->id);
}

static void add_hopeful(ListDraft *draft, Booking *booking, const Place *old) {
    const Assignment *assignment = draft->assignment;
    Place place = new_place(assignment, (EchoKind){old->type, old->inpatient}, old->starts,
                            layout_minutes(draft->problem, assignment, old->type));
    place.taken = true;
    if (text_equal(old->hospital, assignment->hospital) && place.ends > place.starts &&
        place.starts >= assignment_starts(assignment) &&
        place.ends <= assignment_ends(assignment) + draft->layout->overtime &&
        timetable_patient_free(draft->timetable, booking, &place))
        *APPEND(draft->arena, draft->hopeful, draft->hopeful_count) = (ListEntry){place, booking};
}

/* The list's own patients come before any guest. */
static void list_hopefuls(ListDraft *draft) {
    for (int at = 0; at < draft->old->entry_count; at++) {
        const ListEntry *entry = &draft->old->entries[at];
        if (entry->booking && !stays_as_it_is(draft, entry))
            add_hopeful(draft, entry->booking, &entry->place);
    }
    SORT(draft->hopeful, draft->hopeful_count, compare_claims);
    const int own = draft->hopeful_count;
    for (int at = 0; at < draft->layout->guest_count; at++) {
        Booking *guest = draft->layout->guests[at];
        if (!timetable_destination(draft->timetable, guest)->taken)
            add_hopeful(draft, guest, &guest->place);
    }
    SORT(draft->hopeful + own, draft->hopeful_count - own, compare_claims);
}

static bool mix_has_more(const ListDraft *draft, const Place *place) {
    const EchoKind kind = {place->type, place->inpatient};
    int left = 0;
    for (int at = 0; at < draft->layout->mix.count; at++)
        left += is_kind(place, draft->layout->mix.items[at]);
    for (int at = 0; at < draft->assignment->entry_count; at++)
        left -= !draft->assignment->entries[at].place.overbooked &&
                is_kind(&draft->assignment->entries[at].place, kind);
    return left > 0;
}

/* Of the first so many hopefuls. */
static void keep_patients(const ListDraft *draft, int most) {
    Assignment *assignment = draft->assignment;
    assignment->entry_count = 0;
    for (int at = 0; at < draft->old->entry_count; at++)
        if (stays_as_it_is(draft, &draft->old->entries[at]))
            assignment->entries[assignment->entry_count++] = draft->old->entries[at];
    for (int at = 0; at < most; at++) {
        const Place *place = &draft->hopeful[at].place;
        if (has_room(assignment, place) &&
            (!draft->layout->within_mix || mix_has_more(draft, place)))
            assignment->entries[assignment->entry_count++] = draft->hopeful[at];
    }
    SORT(assignment->entries, assignment->entry_count, compare_ends);
}

static bool has_place(const Assignment *assignment, const Booking *booking) {
    for (int at = 0; at < assignment->entry_count; at++)
        if (assignment->entries[at].booking == booking)
            return true;
    return false;
}

static Echo *find_echo(Echo *echoes, int count, const Place *place) {
    for (int at = 0; at < count; at++)
        if (echoes[at].minutes && !echoes[at].promised && is_kind(place, echoes[at].kind))
            return &echoes[at];
    return NULL;
}

/* Outpatients come before inpatients, who are in the building should the shift run late. */
static int compare_echoes(const void *a, const void *b) {
    const Echo *first = a, *second = b;
    if (first->promised != second->promised)
        return COMPARE(second->promised, first->promised);
    if (first->minutes != second->minutes)
        return COMPARE(second->minutes, first->minutes);
    const int by_type = strcmp(first->kind.type, second->kind.type);
    return by_type ? by_type : COMPARE(first->kind.inpatient, second->kind.inpatient);
}

/* The mix without what is placed already. Echoes that drop out have no minutes. */
static Echo *echoes_left(const ListDraft *draft) {
    const Assignment *old = draft->old, *assignment = draft->assignment;
    const EchoMix mix = draft->layout->mix;
    Echo *echoes = NEW(draft->arena, Echo, mix.count);
    for (int at = 0; at < mix.count; at++)
        echoes[at] =
            (Echo){mix.items[at], layout_minutes(draft->problem, assignment, mix.items[at].type)};
    for (int at = 0; at < assignment->entry_count; at++) {
        Echo *echo = find_echo(echoes, mix.count, &assignment->entries[at].place);
        if (echo && !assignment->entries[at].place.overbooked)
            echo->minutes = 0;
    }
    for (int at = 0; at < old->entry_count; at++) {
        const ListEntry *entry = &old->entries[at];
        Echo *echo = entry->booking && !has_place(assignment, entry->booking)
                         ? find_echo(echoes, mix.count, &entry->place)
                         : NULL;
        if (echo)
            echo->promised = true;
    }
    SORT(echoes, mix.count, compare_echoes);
    return echoes;
}

static ClockChange change_during(const Timetable *timetable, const Assignment *assignment) {
    ShiftTime time = assignment_time(assignment);
    time.minutes += assignment->overtime_cap;
    return calendar_clock_change(&timetable->calendar, assignment->hospital, time);
}

/* Returns false if there is none. No echo is laid over a time that the clock skips. */
static bool fill_first_gap(Assignment *assignment, ClockChange change, const Echo *echo,
                           Minute from, Minute limit) {
    const Minute midnight = minute_of(assignment->date, 0);
    int at = 0;
    for (;; at++) {
        if (clock_change_skips(change, from - midnight, from - midnight + echo->minutes))
            from = midnight + change.at + change.jump;
        if (at == assignment->entry_count ||
            assignment->entries[at].place.starts >= from + echo->minutes)
            break;
        from = int_max(from, assignment->entries[at].place.ends);
    }
    if (from + echo->minutes > limit)
        return false;
    for (int later = assignment->entry_count++; later > at; later--)
        assignment->entries[later] = assignment->entries[later - 1];
    assignment->entries[at] = (ListEntry){new_place(assignment, echo->kind, from, echo->minutes)};
    return true;
}

static void recognise_stored(Assignment *assignment) {
    const Assignment *stored = assignment->stored;
    if (!stored || !text_equal(stored->person, assignment->person) ||
        !text_equal(stored->hospital, assignment->hospital))
        return;
    for (int at = 0; at < assignment->entry_count; at++) {
        Place *place = &assignment->entries[at].place;
        for (int old = 0; old < stored->entry_count; old++) {
            const Place *twin = &stored->entries[old].place;
            if (twin->starts == place->starts && twin->ends == place->ends &&
                is_kind(twin, (EchoKind){place->type, place->inpatient}))
                place->id = twin->id;
        }
    }
}

/* Returns whether all of the inpatients' echoes found room. */
static bool lay_out(const ListDraft *draft, int patients, bool inpatients_first) {
    Assignment *assignment = draft->assignment;
    keep_patients(draft, patients);
    const Echo *echoes = echoes_left(draft);
    const Minute starts = assignment_starts(assignment);
    const Minute from =
        draft->old->entry_count ? int_max(starts, draft->timetable->rules.now) : starts;
    const Minute limit = assignment_ends(assignment) + draft->layout->overtime;
    const ClockChange change = change_during(draft->timetable, assignment);
    bool covered = true;
    for (int pass = 0; pass < 2; pass++) {
        for (int at = 0; at < draft->layout->mix.count; at++) {
            const Echo *echo = &echoes[at];
            const int its_pass = inpatients_first && !echo->kind.inpatient;
            if (echo->minutes && pass == its_pass &&
                !fill_first_gap(assignment, change, echo, from, limit))
                covered &= !echo->kind.inpatient;
        }
    }
    return covered;
}

void layout_assignment(const Timetable *timetable, const EchoProblem *problem,
                       Assignment *assignment, const ListLayout *layout, Arena *arena) {
    Arena scratch = {0};
    const Assignment old = *assignment;
    ListDraft draft = {timetable, problem, layout, &old, assignment, &scratch};
    list_hopefuls(&draft);
    assignment->entries =
        NEW(arena, ListEntry, old.entry_count + layout->mix.count + layout->guest_count);
    /* The gaps between patients who keep their times may be too short for the wards' cover. Then
     * the least urgent give up their times, one by one. */
    const bool may_retime =
        layout->within_mix && assignment_starts(assignment) >= timetable->rules.now;
    bool covered = lay_out(&draft, draft.hopeful_count, false);
    for (int patients = draft.hopeful_count; may_retime && !covered && patients >= 0; patients--)
        covered = lay_out(&draft, patients, true);
    recognise_stored(assignment);
    arena_free(&scratch);
}

static Minute gap_starts(const Timetable *timetable, const Assignment *assignment, int first) {
    return int_max(timetable->rules.now, first > 0 ? assignment->entries[first - 1].place.ends
                                                   : assignment_starts(assignment));
}

static Minute gap_ends(const Assignment *assignment, int last) {
    return last + 1 < assignment->entry_count
               ? assignment->entries[last + 1].place.starts
               : assignment_ends(assignment) + assignment_overtime(assignment);
}

static bool is_unused(const Timetable *timetable, const Assignment *assignment, int entry) {
    return entry >= 0 && entry < assignment->entry_count &&
           !assignment->entries[entry].place.taken &&
           !is_history(timetable, &assignment->entries[entry]);
}

bool layout_convert(Timetable *timetable, const EchoProblem *problem, Assignment *assignment,
                    int entry, EchoKind kind, int count, Error *error) {
    const int minutes = layout_minutes(problem, assignment, kind.type);
    if (!is_unused(timetable, assignment, entry))
        return FAIL(error, "That place is booked or has passed. Choose a free one.");
    if (minutes == 0)
        return FAIL(error, "%s cannot do %s in %s: the skill or the equipment is missing.",
                    assignment->person, kind.type, assignment->lab);
    const Label help = layout_missing_help(timetable, problem, assignment, kind.type);
    if (*help.text)
        return FAIL(error, "%s in %s needs %s, and that shift has none. Choose another place.",
                    kind.type, assignment->lab, help.text);
    int first = entry, last = entry, room;
    while ((room = gap_ends(assignment, last) - gap_starts(timetable, assignment, first)) <
           count * minutes) {
        if (is_unused(timetable, assignment, last + 1))
            last++;
        else if (is_unused(timetable, assignment, first - 1))
            first--;
        else
            return FAIL(error, "%s needs %s for %d %s, and only %s are free there in one piece.",
                        assignment->person, label_duration(count * minutes).text, count, kind.type,
                        label_duration(room).text);
    }
    Assignment changed = *assignment;
    changed.entries = NEW(&timetable->arena, ListEntry, assignment->entry_count + count);
    changed.entry_count = 0;
    for (int at = 0; at < assignment->entry_count; at++)
        if (at < first || at > last)
            changed.entries[changed.entry_count++] = assignment->entries[at];
    for (int made = 0; made < count; made++)
        fill_first_gap(&changed, change_during(timetable, assignment), &(Echo){kind, minutes},
                       gap_starts(timetable, assignment, first), gap_ends(assignment, last));
    timetable_replace(timetable, assignment, &changed);
    return true;
}
