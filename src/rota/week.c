#include "rota/week.h"

#include "base/number.h"
#include "echo/check.h"
#include "echo/edit/refill.h"
#include "echo/eligibility.h"

/* One week being opened. */
typedef struct {
    const Rota *rota;
    DatedWeek *week;
    const Draft *draft; /* if the plan comes from it */
    Arena *arena;
} Opening;

static int usual_slot(const Opening *opening, int slot) {
    const EchoSlot *where = &opening->week->problem->slots[slot];
    return echo_slot_at(opening->rota->problem, where->lab, where->shift);
}

static bool is_out(const EchoProblem *problem, int specialist, int slot) {
    const EchoSlot *where = &problem->slots[slot];
    return specialist != NONE && (echo_absence(problem, specialist, where) ||
                                  problem->specialists[specialist].duty[where->shift]);
}

static void read_usual(const Opening *opening) {
    const Rota *rota = opening->rota;
    const EchoProblem *problem = opening->week->problem;
    EchoWeek *terms = opening->week->terms;
    terms->baseline = terms->usual = echo_new_plan(problem, opening->arena);
    for (int slot = 0; slot < problem->slot_count; slot++) {
        const int twin = usual_slot(opening, slot);
        if (twin == NONE)
            continue;
        for (int role = LEAD; role < problem->role_count; role++)
            *echo_holder(problem, terms->usual, slot, role) =
                *echo_holder(rota->problem, rota->plan, twin, role);
        COPY(echo_slot_counts(problem, terms->usual, slot),
             echo_slot_counts(rota->problem, rota->plan, twin), problem->type_count * GROUP_COUNT);
        terms->charged[echo_post(problem, slot, LEAD)] =
            rota->listed[twin] && !is_out(problem, terms->usual->specialist[slot], slot);
    }
}

/* Pins */

/* Whether the post was settled in the published week: agreed by hand, or begun. */
static bool is_settled(const Opening *opening, int slot, int role) {
    const DatedWeek *week = opening->week;
    const Assignment *assignment = week->published[echo_post(week->problem, slot, role)];
    if (week->problem->slots[slot].begun)
        return true;
    if (!assignment || assignment->fault)
        return false;
    const bool is_under_way =
        *assignment->person && assignment_starts(assignment) < opening->rota->timetable->rules.now;
    return assignment->pinned || is_under_way;
}

/* A published week has the usual pins only where it follows them. */
static int usual_pin(const Opening *opening, int slot, int role) {
    const DatedWeek *week = opening->week;
    const int twin = usual_slot(opening, slot);
    if (twin == NONE || !echo_is_pinned(opening->rota->problem, twin, role))
        return NOT_PINNED;
    const int pinned = echo_pinned_to(opening->rota->problem, twin, role);
    const bool was_overruled =
        week->terms->published && week->source != FROM_USUAL &&
        *echo_holder(week->problem, week->terms->baseline, slot, role) != pinned;
    return was_overruled || is_out(week->problem, pinned, slot) ? NOT_PINNED : pinned;
}

static void set_pin(EchoProblem *problem, int slot, int role, int pin) {
    const int specialist = pin == NOT_PINNED ? NONE : pin;
    if (role == LEAD) {
        problem->slots[slot].pinned = pin != NOT_PINNED;
        problem->slots[slot].pinned_specialist = specialist;
    } else {
        *echo_assistant_pin(problem, slot, role) = specialist;
    }
}

/* Sets the pin unless the calendar or an earlier pin rules it out. `held` is by specialist. */
static bool try_pin(const Opening *opening, EchoWorks *held, int slot, int role, int pin) {
    EchoProblem *problem = opening->week->problem;
    if (pin == NOT_PINNED || (pin == NONE && role != LEAD))
        return false;
    if (pin != NONE) {
        const EchoWork work = {pin, role, &problem->slots[slot]};
        if (!work.slot->begun &&
            (echo_judge_pin(problem, work, held[pin]).obstacle != OBSTACLE_NONE ||
             (role != LEAD && !echo_could_need(problem, slot, role))))
            return false;
        *APPEND(opening->arena, held[pin].items, held[pin].count) = work;
    }
    set_pin(problem, slot, role, pin);
    return true;
}

/* By post: what the draft says of its pin, as in DraftPost. */
static int *read_draft_pins(const Opening *opening) {
    const EchoProblem *problem = opening->week->problem;
    int *pinned = index_new_array(opening->arena, echo_post_count(problem));
    for (int at = 0; opening->draft && at < opening->draft->post_count; at++) {
        const DraftPost *post = &opening->draft->posts[at];
        int slot, role;
        if (!draft_find_post(problem, post, &slot, &role) || problem->slots[slot].begun)
            continue;
        pinned[echo_post(problem, slot, role)] = post->pinned;
        opening->week->typed[slot] |= post->typed;
    }
    return pinned;
}

/* Where two pins contradict each other, the earlier kind holds. */
typedef enum { PIN_OF_THE_PAST, PIN_OF_THE_DRAFT, PIN_AS_AGREED, PIN_AS_USUAL } PinKind;

static void place_pins(const Opening *opening) {
    DatedWeek *week = opening->week;
    EchoProblem *problem = week->problem;
    const int *drafted = read_draft_pins(opening);
    EchoWorks *held = NEW(opening->arena, EchoWorks, problem->specialist_count);
    for (PinKind kind = PIN_OF_THE_PAST; kind <= PIN_AS_USUAL; kind++) {
        for (int post = 0; post < echo_post_count(problem); post++) {
            const int slot = post / (problem->role_count + 1),
                      role = post % (problem->role_count + 1) + LEAD;
            const bool settled = is_settled(opening, slot, role);
            int pin = settled ? *echo_holder(problem, week->terms->baseline, slot, role)
                              : usual_pin(opening, slot, role);
            week->inherited[post] = pin;
            PinKind own = settled ? PIN_AS_AGREED : PIN_AS_USUAL;
            if (problem->slots[slot].begun) {
                own = PIN_OF_THE_PAST;
            } else if (drafted[post] != NONE) {
                own = PIN_OF_THE_DRAFT;
                pin = drafted[post] ? *echo_holder(problem, week->plan, slot, role) : NOT_PINNED;
            }
            if (own == kind && try_pin(opening, held, slot, role, pin))
                week->agreed[post] =
                    kind == PIN_OF_THE_DRAFT ||
                    (settled && week->published[post] && week->published[post]->pinned);
        }
    }
    problem->all_pinned = true;
    for (int slot = 0; slot < problem->slot_count; slot++)
        problem->all_pinned &= problem->slots[slot].pinned;
}

/* The plan */

static void vacate(const EchoProblem *problem, EchoPlan *plan, int slot, int role) {
    *echo_holder(problem, plan, slot, role) = NONE;
    if (role == LEAD)
        echo_clear_slot_counts(problem, plan, slot);
}

/* Takes the pinned person out of whatever conflicts with their pin. */
static void make_way(const EchoProblem *problem, EchoPlan *plan, int slot, int role) {
    const int pinned = echo_pinned_to(problem, slot, role);
    for (int other = 0; pinned != NONE && other < problem->slot_count; other++)
        for (int as = LEAD; as < problem->role_count; as++)
            if (*echo_holder(problem, plan, other, as) == pinned && (other != slot || as != role) &&
                echo_slots_conflict(problem, slot, other) &&
                echo_pinned_to(problem, other, as) != pinned)
                vacate(problem, plan, other, as);
}

/* A settled list keeps its published echoes and team if it has begun, was typed, or has another
 * lead than the plan's. Returns whether the plan changed. */
static bool follow_pins(const Opening *opening, int slot) {
    DatedWeek *week = opening->week;
    const EchoProblem *problem = week->problem;
    const EchoSlot *where = &problem->slots[slot];
    const Assignment *lead = week->published[echo_post(problem, slot, LEAD)];
    const bool is_as_published =
        is_settled(opening, slot, LEAD) && where->pinned &&
        where->pinned_specialist == week->terms->baseline->specialist[slot];
    const bool is_typed = is_as_published && lead && lead->typed && !week->typed[slot];
    const bool new_lead = where->pinned && week->plan->specialist[slot] != where->pinned_specialist;
    bool changed = where->begun || is_typed || new_lead;
    if (changed)
        echo_copy_slot_counts(problem, week->plan,
                              is_as_published ? week->terms->baseline : week->terms->usual, slot);
    week->typed[slot] |= is_typed;
    for (int role = LEAD; role < problem->role_count; role++) {
        int *holder = echo_holder(problem, week->plan, slot, role);
        if (where->begun) {
            *holder = echo_pinned_to(problem, slot, role);
        } else if (echo_is_pinned(problem, slot, role) &&
                   *holder != echo_pinned_to(problem, slot, role)) {
            *holder = echo_pinned_to(problem, slot, role);
            make_way(problem, week->plan, slot, role);
            changed = true;
        }
    }
    return changed;
}

/* Gives the post to someone, if they are free, with as many of the usual echoes as they can do. */
static bool try_substitute(DatedWeek *week, int slot, int role, int specialist) {
    const EchoProblem *problem = week->problem;
    if (specialist == NONE ||
        !echo_is_free_for(problem, week->plan, (EchoWork){specialist, role, &problem->slots[slot]}))
        return false;
    *echo_holder(problem, week->plan, slot, role) = specialist;
    if (role == LEAD)
        echo_refill(problem, week->plan, slot, NULL,
                    echo_slot_counts(problem, week->terms->usual, slot));
    return true;
}

/* Cover that is published stands. Whoever is only kept out by another week gets a substitute, since
 * nobody has asked for that hole. */
static void look_for_cover(const Opening *opening, int slot, int role) {
    DatedWeek *week = opening->week;
    const EchoProblem *problem = week->problem;
    const int missing = *echo_holder(problem, week->terms->usual, slot, role);
    if (!is_out(problem, missing, slot) || echo_is_pinned(problem, slot, role) ||
        problem->slots[slot].begun ||
        try_substitute(week, slot, role, *echo_holder(problem, week->terms->baseline, slot, role)))
        return;
    const EchoSlot *where = &problem->slots[slot];
    const EchoSpecialist *who = &problem->specialists[missing];
    if (who->duty[where->shift] || calendar_absence(&opening->rota->timetable->calendar, who->name,
                                                    calendar_time_of(problem, week->first, where)))
        return;
    for (int other = 0; other < problem->specialist_count; other++)
        if (try_substitute(week, slot, role, other))
            return;
}

static void take_out_the_absent(const Opening *opening) {
    DatedWeek *week = opening->week;
    const EchoProblem *problem = week->problem;
    for (int slot = 0; slot < problem->slot_count; slot++) {
        const int twin = usual_slot(opening, slot);
        week->typed[slot] = twin != NONE && opening->rota->typed[twin];
        for (int role = LEAD; role < problem->role_count; role++)
            if (is_out(problem, *echo_holder(problem, week->plan, slot, role), slot))
                vacate(problem, week->plan, slot, role);
        if (echo_slot_overtime(problem, week->plan, slot) > problem->slots[slot].overtime_cap)
            echo_refill(problem, week->plan, slot, NULL,
                        echo_slot_counts(problem, week->plan, slot));
    }
}

static void read_plan(const Opening *opening) {
    DatedWeek *week = opening->week;
    const EchoProblem *problem = week->problem;
    if (week->source == FROM_DRAFT)
        draft_to_plan(opening->draft, problem, week->plan);
    else
        echo_copy_plan(problem, week->plan,
                       week->source == FROM_USUAL ? week->terms->usual : week->terms->baseline);
    if (week->source == FROM_USUAL)
        take_out_the_absent(opening);
    place_pins(opening);

    bool unsettled = week->source == FROM_USUAL;
    for (int slot = 0; slot < problem->slot_count; slot++)
        unsettled |= follow_pins(opening, slot);
    for (int slot = 0; week->source == FROM_USUAL && slot < problem->slot_count; slot++)
        for (int role = problem->role_count - 1; role >= LEAD; role--)
            look_for_cover(opening, slot, role);
    for (int slot = 0; unsettled && week->source != FROM_PUBLISHED && slot < problem->slot_count;
         slot++)
        if (!problem->slots[slot].begun)
            echo_settle_teams(problem, week->plan, slot);
}

static WeekSource best_source(const DatedWeek *week, const Draft *draft, WeekSource asked) {
    if (asked == FROM_DRAFT && draft)
        return FROM_DRAFT;
    return asked != FROM_USUAL && week->terms->published ? FROM_PUBLISHED : FROM_USUAL;
}

DatedWeek *week_open(const Rota *rota, Date first, WeekSource source, Arena *arena) {
    EchoProblem *problem = calendar_apply(&rota->timetable->calendar, rota->problem, first, arena);
    const uint64_t calendar = calendar_fingerprint(problem);
    const int posts = echo_post_count(problem);
    DatedWeek *week = NEW(arena, DatedWeek, 1);
    *week = (DatedWeek){.first = first,
                        .problem = problem,
                        .terms = NEW(arena, EchoWeek, 1),
                        .plan = echo_new_plan(problem, arena),
                        .typed = NEW(arena, bool, problem->slot_count),
                        .calendar = calendar,
                        .differs = calendar != calendar_fingerprint(rota->problem),
                        .inputs = number_hash(rota->inputs, (int64_t)calendar),
                        .published_from = NO_DATE,
                        .published = NEW(arena, Assignment *, posts),
                        .inherited = NEW(arena, int, posts),
                        .agreed = NEW(arena, bool, posts)};
    *week->terms = (EchoWeek){first, .charged = NEW(arena, bool, posts),
                              .unfairness = NEW(arena, double *, posts)};
    problem->week = week->terms;
    Opening opening = {rota, week, drafts_find(&rota->drafts, first), arena};
    week_keep_clear(rota, week, arena);
    read_usual(&opening);
    week_read_published(rota, week, arena);
    week->source = best_source(week, opening.draft, source);
    if (week->source != FROM_DRAFT)
        opening.draft = NULL;
    read_plan(&opening);
    return week;
}

void week_allow_counts(DatedWeek *week, const EchoPlan *plan) {
    EchoProblem *problem = week->problem;
    for (int slot = 0; slot < problem->slot_count; slot++)
        for (int type = 0; type < problem->type_count; type++)
            for (PatientGroup group = 0; group < GROUP_COUNT; group++)
                if (*echo_count(problem, plan, slot, type, group) > 0)
                    calendar_demand(problem, type,
                                    group == INPATIENTS ? problem->slots[slot].hospital : NONE);
    Arena scratch = {0};
    const EchoTotals totals = echo_totals(problem, plan, &scratch);
    for (int row = 0; row < problem->demand_count; row++)
        problem->demands[row].count = int_max(problem->demands[row].count, totals.served[row]);
    arena_free(&scratch);
}

uint64_t week_pin_fingerprint(const EchoProblem *problem) {
    uint64_t hash = TEXT_HASH_START;
    for (int slot = 0; slot < problem->slot_count; slot++)
        for (int role = LEAD; role < problem->role_count; role++)
            hash = number_hash(hash, echo_is_pinned(problem, slot, role)
                                         ? echo_pinned_to(problem, slot, role)
                                         : NOT_PINNED);
    return hash;
}

uint64_t week_plan_fingerprint(const EchoProblem *problem, const EchoPlan *plan) {
    uint64_t hash = TEXT_HASH_START;
    for (int slot = 0; slot < problem->slot_count; slot++) {
        hash = number_hash(number_hash(hash, problem->slots[slot].start),
                           problem->slots[slot].minutes);
        for (int role = LEAD; role < problem->role_count; role++)
            hash = number_hash(hash, *echo_holder(problem, plan, slot, role));
        for (int kind = 0; kind < problem->type_count * GROUP_COUNT; kind++)
            hash = number_hash(hash, echo_slot_counts(problem, plan, slot)[kind]);
    }
    return hash;
}

int week_slot_of(const EchoProblem *problem, const Assignment *assignment) {
    const int slot = assignment_is_in_a_lab(assignment)
                         ? draft_slot(problem, assignment->lab, assignment->shift)
                         : NONE;
    if (slot == NONE ||
        problem->shifts[problem->slots[slot].shift].weekday != date_weekday(assignment->date))
        return NONE;
    return slot;
}

bool week_role_of(const EchoProblem *problem, const Assignment *assignment, int *role) {
    *role = assignment->kind == WORK_LEAD ? LEAD : echo_find_role(problem, assignment->role);
    return assignment->kind == WORK_LEAD || *role != NONE;
}
