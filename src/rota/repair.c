#include "rota/repair.h"

#include "base/number.h"
#include "rota/cover.h"

#include <math.h>

typedef struct {
    Duty *duty;
    Duty changed;
} Step;

/* Steps that take patients away come before the one that seats them. */
typedef struct {
    Step steps[2];
    int step_count;
    double liking; /* breaks ties; leaving the duty empty wins those where nobody can help */
} Remedy;

typedef struct {
    Timetable *timetable;
    const EchoProblem *problem;
    Arena arena;
    Duty *duty;
    Mix mix;
    Remedy best;
} Search;

static int patients_moved(const Remedy *remedy) {
    int moved = 0;
    for (int at = 0; at < remedy->step_count; at++)
        moved += duty_booked(remedy->steps[at].duty) - duty_booked(&remedy->steps[at].changed);
    return moved;
}

static int places_lost(const Remedy *remedy) {
    int lost = 0;
    for (int at = 0; at < remedy->step_count; at++)
        lost += remedy->steps[at].duty->seat_count - remedy->steps[at].changed.seat_count;
    return lost;
}

static bool is_better(const Remedy *a, const Remedy *b) {
    if (patients_moved(a) != patients_moved(b))
        return patients_moved(a) < patients_moved(b);
    if (a->step_count != b->step_count)
        return a->step_count < b->step_count;
    if (places_lost(a) != places_lost(b))
        return places_lost(a) < places_lost(b);
    return a->liking > b->liking;
}

static Remedy vacancy(Search *search, Duty *duty) {
    const Duty empty = cover_vacate(search->timetable, search->problem, duty, &search->arena);
    /* An assistant has no places of their own to save, but their lead's depend on them. */
    return (Remedy){{{duty, empty}}, 1, duty->kind == WORK_ASSIST ? -INFINITY : INFINITY};
}

/* The best that one free specialist, or nobody, can do for a duty. */
static Remedy best_cover(Search *search, Duty *duty, Mix mix, int except) {
    Remedy best = vacancy(search, duty);
    for (int who = 0; who < search->problem->specialist_count; who++) {
        Error why_not;
        if (who == except ||
            !cover_allows(search->timetable, search->problem, who, duty, NULL, &why_not))
            continue;
        const Remedy cover = {{{duty, cover_assign(search->timetable, search->problem, who, duty,
                                                   NULL, mix, &search->arena)}},
                              1,
                              cover_preference(search->problem, who, duty)};
        if (is_better(&cover, &best))
            best = cover;
    }
    return best;
}

static void offer(Search *search, Remedy remedy) {
    if (is_better(&remedy, &search->best))
        search->best = remedy;
}

static bool is_coming(const Timetable *timetable, const Duty *duty) {
    return duty_is_in_a_lab(duty) && duty_starts(duty) >= timetable->rules.now;
}

/* A colleague gives up another duty of that week, which a third takes over. */
static void try_chains(Search *search) {
    const Timetable *timetable = search->timetable;
    const EchoProblem *problem = search->problem;
    Duty *duty = search->duty;
    const DutySpan week = timetable_week(timetable, duty->date);
    for (Duty *other = week.first; other != week.end; other++) {
        const int who = index_get(&problem->specialist_index, other->person);
        Error why_not;
        if (other == duty || other->kind != WORK_LEAD || who == NONE ||
            !is_coming(timetable, other) ||
            !cover_allows(timetable, problem, who, duty, other, &why_not) ||
            timetable_blocked(timetable, other))
            continue;
        const Duty taken =
            cover_assign(timetable, problem, who, duty, other, search->mix, &search->arena);
        if (duty_booked(duty) - duty_booked(&taken) > patients_moved(&search->best))
            continue;
        const Remedy cover = best_cover(search, other, mix_of_duty(other, &search->arena), who);
        if (patients_moved(&cover) > 0)
            continue;
        offer(search,
              (Remedy){{cover.steps[0], {duty, taken}}, 2, cover_preference(problem, who, duty)});
    }
}

/* The other lab as it would be with the patients whom the closed one turns away. */
static Duty with_patients(Search *search, const Duty *lab, const Duty *emptied) {
    const Duty *duty = search->duty;
    Duty moved = *lab;
    moved.seats = NEW(&search->arena, Seat, duty->seat_count);
    for (int at = 0; at < duty->seat_count; at++) {
        bool stays = false;
        for (int kept = 0; kept < emptied->seat_count; kept++)
            stays |= emptied->seats[kept].place.starts == duty->seats[at].place.starts;
        if (!stays)
            moved.seats[moved.seat_count++] = duty->seats[at];
    }
    return moved;
}

static void try_other_labs(Search *search) {
    const Timetable *timetable = search->timetable;
    const EchoProblem *problem = search->problem;
    Duty *duty = search->duty;
    const Step leave = vacancy(search, duty).steps[0];
    const DutySpan day = timetable_days(timetable, duty->date, duty->date);
    for (Duty *lab = day.first; lab != day.end; lab++) {
        if (lab->kind != WORK_LEAD || *lab->person || lab->seat_count || !lab->id ||
            !text_equal(lab->shift, duty->shift) || !text_equal(lab->hospital, duty->hospital) ||
            timetable_closed(timetable, lab))
            continue;
        const Duty moved = with_patients(search, lab, &leave.changed);
        for (int who = 0; who < problem->specialist_count; who++) {
            Error why_not;
            if (!cover_allows(timetable, problem, who, lab, duty, &why_not))
                continue;
            const Duty taken =
                cover_assign(timetable, problem, who, &moved, duty, search->mix, &search->arena);
            offer(search,
                  (Remedy){{leave, {lab, taken}}, 2, text_equal(taken.person, duty->person)});
        }
    }
}

static void apply(Search *search) {
    for (int at = 0; at < search->best.step_count; at++) {
        Step *step = &search->best.steps[at];
        Seat *seats = NEW(&search->timetable->arena, Seat, step->changed.seat_count);
        COPY(seats, step->changed.seats, step->changed.seat_count);
        step->changed.seats = seats;
        timetable_replace(search->timetable, step->duty, &step->changed);
    }
    arena_free(&search->arena);
}

void repair_duty(Timetable *timetable, const EchoProblem *problem, Duty *duty) {
    Search search = {timetable, problem, .duty = duty};
    const bool usable = duty_is_in_a_lab(duty) && !timetable_closed(timetable, duty);
    search.mix = mix_of_duty(duty, &search.arena);
    search.best = usable ? best_cover(&search, duty, search.mix, NONE) : vacancy(&search, duty);
    if (patients_moved(&search.best) > 0) {
        if (usable)
            try_chains(&search);
        else
            try_other_labs(&search);
    }
    apply(&search);
}

static int compare_busiest(const void *a, const void *b) {
    const Duty *first = *(Duty *const *)a, *second = *(Duty *const *)b;
    if (first->kind != second->kind) /* assistants first, since a lead's places depend on them */
        return COMPARE(second->kind, first->kind);
    const int order = COMPARE(duty_booked(second), duty_booked(first));
    return order ? order : COMPARE(first, second);
}

void repair_blocked(Timetable *timetable, const EchoProblem *problem) {
    Duty **blocked = NULL;
    int count = 0;
    for (int at = 0; at < timetable->duty_count; at++) {
        Duty *duty = &timetable->duties[at];
        if (duty_ends(duty) > timetable->rules.now && timetable_blocked(timetable, duty))
            *APPEND(&timetable->arena, blocked, count) = duty;
    }
    SORT(blocked, count, compare_busiest);
    for (int at = 0; at < count; at++)
        repair_duty(timetable, problem, blocked[at]);
}

/* Once a lead has their team again, they get the places that the plan gives them. */
static void restore_places(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan,
                           const Duty *assistant) {
    const DutySpan day = timetable_days(timetable, assistant->date, assistant->date);
    for (Duty *lead = day.first; lead != day.end; lead++) {
        const int who = index_get(&problem->specialist_index, lead->person);
        if (lead->kind != WORK_LEAD || who == NONE || !duty_is_beside(lead, assistant))
            continue;
        const Mix mix = mix_of_slot(problem, plan, duty_slot(problem, lead), &timetable->arena);
        const Duty changed =
            cover_assign(timetable, problem, who, lead, NULL, mix, &timetable->arena);
        if (duty_booked(&changed) == duty_booked(lead))
            timetable_replace(timetable, lead, &changed);
    }
}

static void fill(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan,
                 Duty *duty) {
    const int slot = duty_slot(problem, duty);
    if (*duty->person || slot == NONE || !is_coming(timetable, duty) ||
        timetable_closed(timetable, duty) ||
        (duty->kind == WORK_ASSIST && duty_planned_person(problem, plan, duty) == NONE))
        return;
    Search search = {timetable, problem};
    const Mix mix = mix_of_slot(problem, plan, slot, &search.arena);
    search.best = best_cover(&search, duty, mix, NONE);
    apply(&search);
    if (duty->kind == WORK_ASSIST && *duty->person)
        restore_places(timetable, problem, plan, duty);
}

/* Assistants first, since a lead's places depend on them. */
void repair_fill(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan) {
    const WorkKind kinds[] = {WORK_ASSIST, WORK_LEAD};
    for (int kind = 0; kind < COUNT(kinds); kind++)
        for (int at = 0; at < timetable->duty_count; at++)
            if (timetable->duties[at].kind == kinds[kind])
                fill(timetable, problem, plan, &timetable->duties[at]);
}
