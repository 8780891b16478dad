#include "rota/layout.h"

#include "base/number.h"

typedef struct {
    EchoKind kind;
    int minutes;
    bool promised; /* to a patient who cannot keep their start, but might stay in the shift */
} Echo;

Mix mix_of_slot(const EchoProblem *problem, const EchoPlan *plan, int slot, Arena *arena) {
    Mix mix = {0};
    for (int type = 0; type < problem->type_count; type++)
        for (PatientGroup group = 0; group < GROUP_COUNT; group++)
            for (int left = *echo_count(problem, plan, slot, type, group); left > 0; left--)
                *APPEND(arena, mix.items, mix.count) =
                    (EchoKind){problem->types[type], group == INPATIENTS};
    return mix;
}

Mix mix_of_duty(const Duty *duty, Arena *arena) {
    const Mix mix = {NEW(arena, EchoKind, duty->seat_count), duty->seat_count};
    for (int at = 0; at < mix.count; at++)
        mix.items[at] = (EchoKind){duty->seats[at].place.type, duty->seats[at].place.inpatient};
    return mix;
}

int duty_slot(const EchoProblem *problem, const Duty *duty) {
    const int lab = index_get(&problem->lab_index, duty->lab),
              shift = index_get(&problem->shift_index, duty->shift);
    if (!duty_is_in_a_lab(duty) || lab == NONE || shift == NONE ||
        problem->shifts[shift].weekday != date_weekday(duty->date))
        return NONE;
    return echo_slot_at(problem, lab, shift);
}

int duty_planned_person(const EchoProblem *problem, const EchoPlan *plan, const Duty *duty) {
    const int slot = duty_slot(problem, duty);
    if (slot == NONE)
        return NONE;
    if (duty->kind == WORK_LEAD)
        return plan->specialist[slot];
    const int role = echo_find_role(problem, duty->role);
    return role == NONE ? NONE : *echo_holder(problem, plan, slot, role);
}

static bool is_worked(const Timetable *timetable, const Duty *duty) {
    return *duty->person && !timetable_blocked(timetable, duty);
}

static bool is_assisted(const Timetable *timetable, const Duty *duty, const char *role) {
    const DutySpan day = timetable_days(timetable, duty->date, duty->date);
    for (const Duty *other = day.first; other != day.end; other++)
        if (text_alike(other->role, role) && duty_is_beside(duty, other) &&
            is_worked(timetable, other))
            return true;
    return false;
}

static bool is_supervised(const Timetable *timetable, const EchoProblem *problem, const Duty *duty,
                          int type) {
    const DutySpan day = timetable_days(timetable, duty->date, duty->date);
    for (const Duty *other = day.first; other != day.end; other++) {
        const int lead = index_get(&problem->specialist_index, other->person);
        if (other->kind == WORK_LEAD && lead != NONE && echo_can_supervise(problem, lead, type) &&
            text_equal(other->shift, duty->shift) && text_equal(other->hospital, duty->hospital) &&
            !text_equal(other->lab, duty->lab) && is_worked(timetable, other))
            return true;
    }
    return false;
}

Label layout_missing_help(const Timetable *timetable, const EchoProblem *problem, const Duty *duty,
                          const char *type) {
    const int lead = index_get(&problem->specialist_index, duty->person),
              kind = index_get(&problem->type_index, type);
    if (lead == NONE || kind == NONE)
        return (Label){{0}};
    if (problem->specialists[lead].supervised[kind] &&
        !is_supervised(timetable, problem, duty, kind))
        return label_format("a supervisor");
    for (int role = 0; role < problem->role_count; role++)
        if (echo_needs(problem, kind, role) && !is_assisted(timetable, duty, problem->roles[role]))
            return label_format("someone to assist as %s", problem->roles[role]);
    return (Label){{0}};
}

int layout_minutes(const EchoProblem *problem, const Duty *duty, const char *type) {
    const int specialist = index_get(&problem->specialist_index, duty->person),
              lab = index_get(&problem->lab_index, duty->lab),
              kind = index_get(&problem->type_index, type);
    if (specialist == NONE || lab == NONE || kind == NONE || !problem->labs[lab].equipped[kind])
        return 0;
    return problem->specialists[specialist].echo_minutes[kind];
}

/* 0 if the echo cannot be laid out. */
static int minutes_for(const Timetable *timetable, const EchoProblem *problem, const Duty *duty,
                       const Layout *layout, const char *type) {
    if (layout->needs_help && *layout_missing_help(timetable, problem, duty, type).text)
        return 0;
    return layout_minutes(problem, duty, type);
}

static Place new_place(const Duty *duty, EchoKind kind, Minute starts, int minutes) {
    return (Place){.starts = starts,
                   .ends = starts + minutes,
                   .type = kind.type,
                   .inpatient = kind.inpatient,
                   .hospital = duty->hospital,
                   .lab = duty->lab,
                   .specialist = duty->person};
}

static bool is_kind(const Place *place, EchoKind kind) {
    return place->inpatient == kind.inpatient && text_equal(place->type, kind.type);
}

/* What has begun, or has been marked, is a record and no longer a plan. */
static bool is_history(const Timetable *timetable, const Seat *seat) {
    return seat->place.starts < timetable->rules.now ||
           (seat->booking && seat->booking->status != BOOKING_BOOKED);
}

static int compare_ends(const void *a, const void *b) {
    const Place *first = &((const Seat *)a)->place, *second = &((const Seat *)b)->place;
    return first->ends != second->ends ? COMPARE(first->ends, second->ends)
                                       : COMPARE(second->starts, first->starts);
}

static bool has_room(const Duty *duty, const Place *place) {
    for (int at = 0; at < duty->seat_count; at++)
        if (duty->seats[at].place.starts < place->ends &&
            place->starts < duty->seats[at].place.ends)
            return false;
    return true;
}

/* Taking whoever would finish first keeps the most patients. */
static void keep_patients(const Timetable *timetable, const EchoProblem *problem, const Duty *old,
                          Duty *duty, const Layout *layout, Arena *arena) {
    const Minute limit = duty_ends(duty) + layout->booked_overtime;
    Seat *hopeful = NEW(arena, Seat, old->seat_count);
    int count = 0;
    for (int at = 0; at < old->seat_count; at++) {
        const Seat *seat = &old->seats[at];
        if (is_history(timetable, seat)) {
            duty->seats[duty->seat_count++] = *seat;
        } else if (seat->booking && text_equal(seat->place.hospital, duty->hospital)) {
            Place place = new_place(
                duty, (EchoKind){seat->place.type, seat->place.inpatient}, seat->place.starts,
                minutes_for(timetable, problem, duty, layout, seat->place.type));
            place.taken = true;
            hopeful[count++] = (Seat){place, seat->booking};
        }
    }
    SORT(hopeful, count, compare_ends);
    for (int at = 0; at < count; at++) {
        const Place *place = &hopeful[at].place;
        if (place->ends > place->starts && place->starts >= duty_starts(duty) &&
            place->ends <= limit && has_room(duty, place) &&
            timetable_patient_free(timetable, hopeful[at].booking, place))
            duty->seats[duty->seat_count++] = hopeful[at];
    }
    SORT(duty->seats, duty->seat_count, compare_ends);
}

static bool is_seated(const Duty *duty, const Booking *booking) {
    for (int at = 0; at < duty->seat_count; at++)
        if (duty->seats[at].booking == booking)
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

/* The mix without what is seated already. Echoes that drop out have no minutes. */
static Echo *echoes_left(const Timetable *timetable, const EchoProblem *problem, const Duty *old,
                         const Duty *duty, const Layout *layout, Arena *arena) {
    const Mix mix = layout->mix;
    Echo *echoes = NEW(arena, Echo, mix.count);
    for (int at = 0; at < mix.count; at++)
        echoes[at] = (Echo){mix.items[at],
                            minutes_for(timetable, problem, duty, layout, mix.items[at].type)};
    for (int at = 0; at < duty->seat_count; at++) {
        Echo *echo = find_echo(echoes, mix.count, &duty->seats[at].place);
        if (echo)
            echo->minutes = 0;
    }
    for (int at = 0; at < old->seat_count; at++) {
        const Seat *seat = &old->seats[at];
        Echo *echo = seat->booking && !is_seated(duty, seat->booking)
                         ? find_echo(echoes, mix.count, &seat->place)
                         : NULL;
        if (echo)
            echo->promised = true;
    }
    SORT(echoes, mix.count, compare_echoes);
    return echoes;
}

static void fill_first_gap(Duty *duty, const Echo *echo, Minute from, Minute limit) {
    int at = 0;
    for (; at < duty->seat_count && duty->seats[at].place.starts < from + echo->minutes; at++)
        from = int_max(from, duty->seats[at].place.ends);
    if (from + echo->minutes > limit)
        return;
    for (int later = duty->seat_count++; later > at; later--)
        duty->seats[later] = duty->seats[later - 1];
    duty->seats[at] = (Seat){new_place(duty, echo->kind, from, echo->minutes)};
}

static void recognise_stored(Duty *duty) {
    const Duty *stored = duty->stored;
    if (!stored || !text_equal(stored->person, duty->person) ||
        !text_equal(stored->hospital, duty->hospital))
        return;
    for (int at = 0; at < duty->seat_count; at++) {
        Place *place = &duty->seats[at].place;
        for (int old = 0; old < stored->seat_count; old++) {
            const Place *twin = &stored->seats[old].place;
            if (twin->starts == place->starts && twin->ends == place->ends &&
                is_kind(twin, (EchoKind){place->type, place->inpatient}))
                place->id = twin->id;
        }
    }
}

void layout_duty(const Timetable *timetable, const EchoProblem *problem, Duty *duty,
                 const Layout *layout, Arena *arena) {
    const Duty old = *duty;
    duty->seats = NEW(arena, Seat, old.seat_count + layout->mix.count);
    duty->seat_count = 0;
    keep_patients(timetable, problem, &old, duty, layout, arena);
    const Echo *echoes = echoes_left(timetable, problem, &old, duty, layout, arena);
    const Minute from =
        old.seat_count ? int_max(duty_starts(duty), timetable->rules.now) : duty_starts(duty);
    for (int at = 0; at < layout->mix.count; at++)
        if (echoes[at].minutes)
            fill_first_gap(duty, &echoes[at], from, duty_ends(duty) + layout->overtime);
    recognise_stored(duty);
}

static Minute gap_starts(const Timetable *timetable, const Duty *duty, int first) {
    return int_max(timetable->rules.now,
                   first > 0 ? duty->seats[first - 1].place.ends : duty_starts(duty));
}

static Minute gap_ends(const Duty *duty, int last) {
    return last + 1 < duty->seat_count ? duty->seats[last + 1].place.starts
                                       : duty_ends(duty) + duty_overtime(duty);
}

static bool is_unused(const Timetable *timetable, const Duty *duty, int seat) {
    return seat >= 0 && seat < duty->seat_count && !duty->seats[seat].place.taken &&
           !is_history(timetable, &duty->seats[seat]);
}

bool layout_convert(Timetable *timetable, const EchoProblem *problem, Duty *duty, int seat,
                    EchoKind kind, int count, Error *error) {
    const int minutes = layout_minutes(problem, duty, kind.type);
    if (!is_unused(timetable, duty, seat))
        return FAIL(error, "That place is booked or has passed. Choose a free one.");
    if (minutes == 0)
        return FAIL(error, "%s cannot do %s in %s: the skill or the equipment is missing.",
                    duty->person, kind.type, duty->lab);
    const Label help = layout_missing_help(timetable, problem, duty, kind.type);
    if (*help.text)
        return FAIL(error, "%s in %s needs %s, and that shift has none. Choose another place.",
                    kind.type, duty->lab, help.text);
    int first = seat, last = seat, room;
    while ((room = gap_ends(duty, last) - gap_starts(timetable, duty, first)) < count * minutes) {
        if (is_unused(timetable, duty, last + 1))
            last++;
        else if (is_unused(timetable, duty, first - 1))
            first--;
        else
            return FAIL(error, "%s needs %s for %d %s, and only %s are free there in one piece.",
                        duty->person, label_duration(count * minutes).text, count, kind.type,
                        label_duration(room).text);
    }
    Duty changed = *duty;
    changed.seats = NEW(&timetable->arena, Seat, duty->seat_count + count);
    changed.seat_count = 0;
    for (int at = 0; at < duty->seat_count; at++)
        if (at < first || at > last)
            changed.seats[changed.seat_count++] = duty->seats[at];
    for (int made = 0; made < count; made++)
        fill_first_gap(&changed, &(Echo){kind, minutes}, gap_starts(timetable, duty, first),
                       gap_ends(duty, last));
    timetable_replace(timetable, duty, &changed);
    return true;
}
