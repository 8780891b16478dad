#include "rota/layout.h"

#include "base/number.h"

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

EchoMix mix_of_assignment(const Assignment *assignment, Arena *arena) {
    const EchoMix mix = {NEW(arena, EchoKind, assignment->entry_count), assignment->entry_count};
    for (int at = 0; at < mix.count; at++)
        mix.items[at] =
            (EchoKind){assignment->entries[at].place.type, assignment->entries[at].place.inpatient};
    return mix;
}

int assignment_slot(const EchoProblem *problem, const Assignment *assignment) {
    const int lab = index_get(&problem->lab_index, assignment->lab),
              shift = index_get(&problem->shift_index, assignment->shift);
    if (!assignment_is_in_a_lab(assignment) || lab == NONE || shift == NONE ||
        problem->shifts[shift].weekday != date_weekday(assignment->date))
        return NONE;
    return echo_slot_at(problem, lab, shift);
}

int assignment_planned_person(const EchoProblem *problem, const EchoPlan *plan,
                              const Assignment *assignment) {
    const int slot = assignment_slot(problem, assignment);
    if (slot == NONE)
        return NONE;
    if (assignment->kind == WORK_LEAD)
        return plan->specialist[slot];
    const int role = echo_find_role(problem, assignment->role);
    return role == NONE ? NONE : *echo_holder(problem, plan, slot, role);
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

/* 0 if the echo cannot be laid out. */
static int minutes_for(const Timetable *timetable, const EchoProblem *problem,
                       const Assignment *assignment, const ListLayout *layout, const char *type) {
    if (layout->needs_help && *layout_missing_help(timetable, problem, assignment, type).text)
        return 0;
    return layout_minutes(problem, assignment, type);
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

/* Taking whoever would finish first keeps the most patients. */
static void keep_patients(const Timetable *timetable, const EchoProblem *problem,
                          const Assignment *old, Assignment *assignment, const ListLayout *layout,
                          Arena *arena) {
    const Minute limit = assignment_ends(assignment) + layout->booked_overtime;
    ListEntry *hopeful = NEW(arena, ListEntry, old->entry_count);
    int count = 0;
    for (int at = 0; at < old->entry_count; at++) {
        const ListEntry *entry = &old->entries[at];
        if (is_history(timetable, entry)) {
            assignment->entries[assignment->entry_count++] = *entry;
        } else if (entry->booking && text_equal(entry->place.hospital, assignment->hospital)) {
            Place place =
                new_place(assignment, (EchoKind){entry->place.type, entry->place.inpatient},
                          entry->place.starts,
                          minutes_for(timetable, problem, assignment, layout, entry->place.type));
            place.taken = true;
            hopeful[count++] = (ListEntry){place, entry->booking};
        }
    }
    SORT(hopeful, count, compare_ends);
    for (int at = 0; at < count; at++) {
        const Place *place = &hopeful[at].place;
        if (place->ends > place->starts && place->starts >= assignment_starts(assignment) &&
            place->ends <= limit && has_room(assignment, place) &&
            timetable_patient_free(timetable, hopeful[at].booking, place))
            assignment->entries[assignment->entry_count++] = hopeful[at];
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
static Echo *echoes_left(const Timetable *timetable, const EchoProblem *problem,
                         const Assignment *old, const Assignment *assignment,
                         const ListLayout *layout, Arena *arena) {
    const EchoMix mix = layout->mix;
    Echo *echoes = NEW(arena, Echo, mix.count);
    for (int at = 0; at < mix.count; at++)
        echoes[at] = (Echo){
            mix.items[at], minutes_for(timetable, problem, assignment, layout, mix.items[at].type)};
    for (int at = 0; at < assignment->entry_count; at++) {
        Echo *echo = find_echo(echoes, mix.count, &assignment->entries[at].place);
        if (echo)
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

static void fill_first_gap(Assignment *assignment, const Echo *echo, Minute from, Minute limit) {
    int at = 0;
    for (; at < assignment->entry_count &&
           assignment->entries[at].place.starts < from + echo->minutes;
         at++)
        from = int_max(from, assignment->entries[at].place.ends);
    if (from + echo->minutes > limit)
        return;
    for (int later = assignment->entry_count++; later > at; later--)
        assignment->entries[later] = assignment->entries[later - 1];
    assignment->entries[at] = (ListEntry){new_place(assignment, echo->kind, from, echo->minutes)};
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

void layout_assignment(const Timetable *timetable, const EchoProblem *problem,
                       Assignment *assignment, const ListLayout *layout, Arena *arena) {
    const Assignment old = *assignment;
    assignment->entries = NEW(arena, ListEntry, old.entry_count + layout->mix.count);
    assignment->entry_count = 0;
    keep_patients(timetable, problem, &old, assignment, layout, arena);
    const Echo *echoes = echoes_left(timetable, problem, &old, assignment, layout, arena);
    const Minute from = old.entry_count
                            ? int_max(assignment_starts(assignment), timetable->rules.now)
                            : assignment_starts(assignment);
    for (int at = 0; at < layout->mix.count; at++)
        if (echoes[at].minutes)
            fill_first_gap(assignment, &echoes[at], from,
                           assignment_ends(assignment) + layout->overtime);
    recognise_stored(assignment);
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
        fill_first_gap(&changed, &(Echo){kind, minutes}, gap_starts(timetable, assignment, first),
                       gap_ends(assignment, last));
    timetable_replace(timetable, assignment, &changed);
    return true;
}
