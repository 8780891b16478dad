#include "rota/repair.h"

#include "base/number.h"
#include "rota/cover.h"

#include <math.h>

typedef struct {
    Assignment *assignment;
    Assignment changed;
} Step;

/* Steps that take patients away come before the one that takes them. */
typedef struct {
    Step steps[2];
    int step_count;
    double liking; /* breaks ties; leaving the assignment empty wins those where nobody can help */
} Remedy;

typedef struct {
    Timetable *timetable;
    const EchoProblem *problem;
    Arena arena;
    Assignment *assignment;
    EchoMix mix;
    Remedy best;
} RemedySearch;

static int patients_moved(const Remedy *remedy) {
    int moved = 0;
    for (int at = 0; at < remedy->step_count; at++)
        moved += assignment_booked(remedy->steps[at].assignment) -
                 assignment_booked(&remedy->steps[at].changed);
    return moved;
}

static int places_lost(const Remedy *remedy) {
    int lost = 0;
    for (int at = 0; at < remedy->step_count; at++)
        lost += remedy->steps[at].assignment->entry_count - remedy->steps[at].changed.entry_count;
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

static Remedy vacancy(RemedySearch *search, Assignment *assignment) {
    const Assignment empty =
        cover_vacate(search->timetable, search->problem, assignment, &search->arena);
    /* An assistant has no places of their own to save, but their lead's depend on them. */
    return (Remedy){
        {{assignment, empty}}, 1, assignment->kind == WORK_ASSIST ? -INFINITY : INFINITY};
}

/* The best that one free specialist, or nobody, can do for an assignment. */
static Remedy best_cover(RemedySearch *search, Assignment *assignment, EchoMix mix, int except) {
    Remedy best = vacancy(search, assignment);
    for (int who = 0; who < search->problem->specialist_count; who++) {
        Error why_not;
        if (who == except ||
            !cover_allows(search->timetable, search->problem, who, assignment, NULL, &why_not))
            continue;
        const Remedy cover = {{{assignment, cover_assign(search->timetable, search->problem, who,
                                                         assignment, NULL, mix, &search->arena)}},
                              1,
                              cover_preference(search->problem, who, assignment)};
        if (is_better(&cover, &best))
            best = cover;
    }
    return best;
}

static void offer(RemedySearch *search, Remedy remedy) {
    if (is_better(&remedy, &search->best))
        search->best = remedy;
}

static bool is_coming(const Timetable *timetable, const Assignment *assignment) {
    return assignment_is_in_a_lab(assignment) &&
           assignment_starts(assignment) >= timetable->rules.now;
}

/* A colleague gives up another assignment of that week, which a third takes over. */
static void try_chains(RemedySearch *search) {
    const Timetable *timetable = search->timetable;
    const EchoProblem *problem = search->problem;
    Assignment *assignment = search->assignment;
    const AssignmentSpan week = timetable_week(timetable, assignment->date);
    for (Assignment *other = week.first; other != week.end; other++) {
        const int who = index_get(&problem->specialist_index, other->person);
        Error why_not;
        if (other == assignment || other->kind != WORK_LEAD || who == NONE ||
            !is_coming(timetable, other) ||
            !cover_allows(timetable, problem, who, assignment, other, &why_not) ||
            timetable_blocked(timetable, other))
            continue;
        const Assignment taken =
            cover_assign(timetable, problem, who, assignment, other, search->mix, &search->arena);
        if (assignment_booked(assignment) - assignment_booked(&taken) >
            patients_moved(&search->best))
            continue;
        const Remedy cover =
            best_cover(search, other, mix_of_assignment(other, &search->arena), who);
        if (patients_moved(&cover) > 0)
            continue;
        offer(search, (Remedy){{cover.steps[0], {assignment, taken}},
                               2,
                               cover_preference(problem, who, assignment)});
    }
}

/* The other lab as it would be with the patients whom the closed one turns away. */
static Assignment with_patients(RemedySearch *search, const Assignment *lab,
                                const Assignment *emptied) {
    const Assignment *assignment = search->assignment;
    Assignment moved = *lab;
    moved.entries = NEW(&search->arena, ListEntry, assignment->entry_count);
    for (int at = 0; at < assignment->entry_count; at++) {
        bool stays = false;
        for (int kept = 0; kept < emptied->entry_count; kept++)
            stays |= emptied->entries[kept].place.starts == assignment->entries[at].place.starts;
        if (!stays)
            moved.entries[moved.entry_count++] = assignment->entries[at];
    }
    return moved;
}

static void try_other_labs(RemedySearch *search) {
    const Timetable *timetable = search->timetable;
    const EchoProblem *problem = search->problem;
    Assignment *assignment = search->assignment;
    const Step leave = vacancy(search, assignment).steps[0];
    const AssignmentSpan day = timetable_days(timetable, assignment->date, assignment->date);
    for (Assignment *lab = day.first; lab != day.end; lab++) {
        if (lab->kind != WORK_LEAD || *lab->person || lab->entry_count || !lab->id ||
            !text_equal(lab->shift, assignment->shift) ||
            !text_equal(lab->hospital, assignment->hospital) || timetable_closed(timetable, lab))
            continue;
        const Assignment moved = with_patients(search, lab, &leave.changed);
        for (int who = 0; who < problem->specialist_count; who++) {
            Error why_not;
            if (!cover_allows(timetable, problem, who, lab, assignment, &why_not))
                continue;
            const Assignment taken = cover_assign(timetable, problem, who, &moved, assignment,
                                                  search->mix, &search->arena);
            offer(search,
                  (Remedy){{leave, {lab, taken}}, 2, text_equal(taken.person, assignment->person)});
        }
    }
}

static void apply(RemedySearch *search) {
    for (int at = 0; at < search->best.step_count; at++) {
        Step *step = &search->best.steps[at];
        ListEntry *entries = NEW(&search->timetable->arena, ListEntry, step->changed.entry_count);
        COPY(entries, step->changed.entries, step->changed.entry_count);
        step->changed.entries = entries;
        timetable_replace(search->timetable, step->assignment, &step->changed);
    }
    arena_free(&search->arena);
}

void repair_assignment(Timetable *timetable, const EchoProblem *problem, Assignment *assignment) {
    RemedySearch search = {timetable, problem, .assignment = assignment};
    const bool usable =
        assignment_is_in_a_lab(assignment) && !timetable_closed(timetable, assignment);
    search.mix = mix_of_assignment(assignment, &search.arena);
    search.best =
        usable ? best_cover(&search, assignment, search.mix, NONE) : vacancy(&search, assignment);
    if (patients_moved(&search.best) > 0) {
        if (usable)
            try_chains(&search);
        else
            try_other_labs(&search);
    }
    apply(&search);
}

static int compare_busiest(const void *a, const void *b) {
    const Assignment *first = *(Assignment *const *)a, *second = *(Assignment *const *)b;
    if (first->kind != second->kind) /* assistants first, since a lead's places depend on them */
        return COMPARE(second->kind, first->kind);
    const int order = COMPARE(assignment_booked(second), assignment_booked(first));
    return order ? order : COMPARE(first, second);
}

void repair_blocked(Timetable *timetable, const EchoProblem *problem) {
    Assignment **blocked = NULL;
    int count = 0;
    for (int at = 0; at < timetable->assignment_count; at++) {
        Assignment *assignment = &timetable->assignments[at];
        if (assignment_ends(assignment) > timetable->rules.now &&
            timetable_blocked(timetable, assignment))
            *APPEND(&timetable->arena, blocked, count) = assignment;
    }
    SORT(blocked, count, compare_busiest);
    for (int at = 0; at < count; at++)
        repair_assignment(timetable, problem, blocked[at]);
}

/* Once a lead has their team again, they get the places that the plan gives them. */
static void restore_places(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan,
                           const Assignment *assistant) {
    const AssignmentSpan day = timetable_days(timetable, assistant->date, assistant->date);
    for (Assignment *lead = day.first; lead != day.end; lead++) {
        const int who = index_get(&problem->specialist_index, lead->person);
        if (lead->kind != WORK_LEAD || who == NONE || !assignment_is_beside(lead, assistant))
            continue;
        const EchoMix mix =
            mix_of_slot(problem, plan, assignment_slot(problem, lead), &timetable->arena);
        const Assignment changed =
            cover_assign(timetable, problem, who, lead, NULL, mix, &timetable->arena);
        if (assignment_booked(&changed) == assignment_booked(lead))
            timetable_replace(timetable, lead, &changed);
    }
}

static void fill(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan,
                 Assignment *assignment) {
    const int slot = assignment_slot(problem, assignment);
    if (*assignment->person || slot == NONE || !is_coming(timetable, assignment) ||
        timetable_closed(timetable, assignment) ||
        (assignment->kind == WORK_ASSIST &&
         assignment_planned_person(problem, plan, assignment) == NONE))
        return;
    RemedySearch search = {timetable, problem};
    const EchoMix mix = mix_of_slot(problem, plan, slot, &search.arena);
    search.best = best_cover(&search, assignment, mix, NONE);
    apply(&search);
    if (assignment->kind == WORK_ASSIST && *assignment->person)
        restore_places(timetable, problem, plan, assignment);
}

/* Assistants first, since a lead's places depend on them. */
void repair_fill(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan) {
    const WorkKind kinds[] = {WORK_ASSIST, WORK_LEAD};
    for (int kind = 0; kind < COUNT(kinds); kind++)
        for (int at = 0; at < timetable->assignment_count; at++)
            if (timetable->assignments[at].kind == kinds[kind])
                fill(timetable, problem, plan, &timetable->assignments[at]);
}
