#include "echo/auto/postings.h"

#include "base/number.h"
#include "echo/check.h"
#include "echo/eligibility.h"

#include <math.h>

typedef struct {
    SearchSpace *space;
    ConstraintDraft *constraints;
    Arena *arena;
    int *pool_table;  /* by hospital, type and day; the last place stands for the whole week */
    int *clear_shift; /* by post */
    int *shift_posts; /* the posts in order of shift */
    double useless_charge;

    int specialist;  /* whose postings are being listed */
    int first_set;   /* of theirs */
    int *set_of_lab; /* their last skill set there: the likeliest to fit again */
    Skill *skills;   /* room for one set's */
} PostingLister;

/* Pools */

static EchoTerms demand_terms(const PostingLister *lister, int type, int hospital, int day) {
    const EchoProblem *problem = lister->space->problem;
    const int row = echo_demand_at(problem, type, hospital);
    if (row == NONE || problem->demands[row].count == 0)
        return (EchoTerms){0};
    return echo_terms_of_demand(lister->space->limits, row, day);
}

/* NONE if nobody asks for such echoes there. */
static int find_pool(PostingLister *lister, const EchoSlot *where, int type) {
    SearchSpace *space = lister->space;
    const int for_inpatients = demand_terms(lister, type, where->hospital, where->day).count;
    const int for_outpatients = demand_terms(lister, type, NONE, where->day).count;
    if (for_inpatients + for_outpatients == 0)
        return NONE;
    const int day = for_inpatients > 1 || for_outpatients > 1 ? where->day : NONE;
    const int place = where->hospital * space->problem->type_count + type;
    int *known =
        &lister->pool_table[place * (DAYS_PER_WEEK + 1) + int_wrap(day, DAYS_PER_WEEK + 1)];
    if (*known != NONE)
        return *known;
    Pool pool = {where->hospital, type, day};
    for (PatientGroup group = 0; group < GROUP_COUNT; group++)
        pool.terms[group] = constraints_keep_terms(
            lister->constraints,
            demand_terms(lister, type, group == INPATIENTS ? where->hospital : NONE, where->day));
    NumberList *of_type = &space->pools_of_type[type];
    *known = *APPEND(lister->arena, of_type->items, of_type->count) = space->pool_count;
    *APPEND(lister->arena, space->pools, space->pool_count) = pool;
    return *known;
}

/* Skill sets */

static int slowest_first(const void *a, const void *b) {
    const Skill *left = a, *right = b;
    return left->minutes != right->minutes ? right->minutes - left->minutes
                                           : left->type - right->type;
}

/* Into lister->skills, still without their terms. Returns how many there are. */
static int list_skills(PostingLister *lister, EchoWork work) {
    const EchoProblem *problem = lister->space->problem;
    if (work.role != LEAD || work.slot->begun)
        return 0;
    int count = 0;
    for (int type = 0; type < problem->type_count; type++) {
        if (!echo_can_do(problem, work.specialist, work.slot->lab, type))
            continue;
        const int pool = find_pool(lister, work.slot, type);
        if (pool != NONE)
            lister->skills[count++] =
                (Skill){type, problem->specialists[work.specialist].echo_minutes[type], pool};
    }
    SORT(lister->skills, count, slowest_first);
    return count;
}

static bool is_of_the_family(const PostingLister *lister, const SkillSet *set, int skill_count) {
    bool same = set->skill_count == skill_count;
    for (int at = 0; same && at < skill_count; at++)
        same = set->skills[at].type == lister->skills[at].type;
    return same;
}

static bool fits(const PostingLister *lister, const SkillSet *set, EchoWork work, int skill_count) {
    EchoLimits *limits = lister->space->limits;
    bool same = is_of_the_family(lister, set, skill_count);
    for (int at = 0; same && at < skill_count; at++)
        same = set->skills[at].pool == lister->skills[at].pool &&
               constraints_same_terms(lister->constraints, set->skills[at].terms,
                                      echo_terms_of_echo(limits, work, set->skills[at].type));
    return same && constraints_same_terms(lister->constraints, set->overtime_terms,
                                          echo_terms_of_overtime(limits, work));
}

static int add_skill_set(PostingLister *lister, EchoWork work, int skill_count) {
    SearchSpace *space = lister->space;
    const int number = space->skill_set_count;
    SkillSet set = {work.specialist, NEW(lister->arena, Skill, skill_count), skill_count,
                    .family = number, .next_in_family = NONE};
    for (int at = 0; at < skill_count; at++) {
        set.skills[at] = lister->skills[at];
        set.skills[at].terms = constraints_keep_terms(
            lister->constraints, echo_terms_of_echo(space->limits, work, set.skills[at].type));
    }
    set.overtime_terms =
        constraints_keep_terms(lister->constraints, echo_terms_of_overtime(space->limits, work));
    for (int other = number - 1; other >= lister->first_set && set.family == number; other--) {
        if (is_of_the_family(lister, &space->skill_sets[other], skill_count)) {
            set.family = space->skill_sets[other].family;
            space->skill_sets[other].next_in_family = number;
        }
    }
    *APPEND(lister->arena, space->skill_sets, space->skill_set_count) = set;
    return number;
}

static int find_skill_set(PostingLister *lister, EchoWork work, int skill_count) {
    const SearchSpace *space = lister->space;
    int *last = &lister->set_of_lab[work.slot->lab];
    if (*last >= lister->first_set && fits(lister, &space->skill_sets[*last], work, skill_count))
        return *last;
    for (*last = space->skill_set_count - 1; *last >= lister->first_set; --*last)
        if (fits(lister, &space->skill_sets[*last], work, skill_count))
            return *last;
    *last = add_skill_set(lister, work, skill_count);
    return *last;
}

/* Postings */

static EchoWork work_at(const PostingLister *lister, int post) {
    const Post *at = &lister->space->posts[post];
    return (EchoWork){lister->specialist, at->role, at->where};
}

static int overtime_cap(const PostingLister *lister, EchoWork work) {
    const EchoTerms terms = echo_terms_of_overtime(lister->space->limits, work);
    double cap = work.role == LEAD ? work.slot->overtime_cap : 0;
    for (int at = 0; at < terms.count; at++)
        if (terms.items[at].coefficient > 0)
            cap = fmin(cap, constraints_room(lister->constraints, terms.items[at].limit) /
                                terms.items[at].coefficient);
    return (int)cap;
}

/* A limit on a day's shifts can make two of them conflict, so it reaches to the day's end. */
static int clear_shift(const PostingLister *lister, int post, EchoTerms terms) {
    const SearchSpace *space = lister->space;
    int clear = lister->clear_shift[post];
    for (int at = 0; at < terms.count; at++) {
        const EchoLimit *limit = space->constraints[terms.items[at].limit].limit;
        if (limit->day != NONE && echo_counts_only_shifts(limit))
            clear = int_max(clear, space->day_start[limit->day + 1]);
    }
    return clear;
}

static bool is_useless(const EchoProblem *problem, EchoWork work) {
    return work.role == LEAD && !echo_can_do_any(problem, work.specialist, work.slot->lab);
}

static void add_posting(PostingLister *lister, int post) {
    SearchSpace *space = lister->space;
    const EchoProblem *problem = space->problem;
    const EchoWork work = work_at(lister, post);
    const int skill_count = list_skills(lister, work);
    const int number = space->posting_count++;
    Posting *posting = &space->postings[number];
    *posting = (Posting){.post = post,
                         .specialist = work.specialist,
                         .skill_set = find_skill_set(lister, work, skill_count),
                         .minutes = work.slot->minutes,
                         .overtime_cap = overtime_cap(lister, work),
                         .first_count = space->count_total,
                         .preference = echo_preference_for(problem, work.specialist, work.slot)};
    posting->terms =
        constraints_keep_terms(lister->constraints, echo_terms_of_shift(space->limits, work));
    posting->clear_shift = clear_shift(lister, post, posting->terms);
    space->people[work.specialist].shifts_interact |= posting->clear_shift > work.slot->shift + 1;
    posting->charge =
        echo_posting_charge(problem, work.specialist, space->posts[post].slot, work.role);
    if (is_useless(problem, work) && !space->posts[post].pinned)
        posting->charge += lister->useless_charge;
    space->count_total += skill_count;

    SkillSet *set = &space->skill_sets[posting->skill_set],
             *first = &space->skill_sets[set->family];
    first->longest = int_max(first->longest, posting->minutes + posting->overtime_cap);
    *APPEND(lister->arena, set->postings, set->posting_count) = number;
    const int start =
        space->table_start[work.specialist * problem->hospital_count + work.slot->hospital];
    space->posting_table[start + space->table_place[post]] = number;
}

static void add_pin(PostingLister *lister, int post) {
    Person *person = &lister->space->people[lister->specialist];
    const EchoWork work = work_at(lister, post);
    add_posting(lister, post);
    const EchoTerms terms = echo_terms_of_shift(lister->space->limits, work);
    for (int at = 0; at < terms.count; at++)
        lister->constraints->pinned[terms.items[at].limit] += terms.items[at].coefficient;
    person->pinned_minutes += work.slot->minutes;
    person->pinned_days |= 1U << work.slot->day;
}

/* Whether the posting fits beside the pins, and could be of any use. */
static bool is_worth_listing(const PostingLister *lister, int post) {
    const SearchSpace *space = lister->space;
    const Post *at = &space->posts[post];
    const Person *person = &space->people[lister->specialist];
    if (at->pinned || !echo_may_take(space->problem, lister->specialist, at->slot, at->role) ||
        __builtin_popcount(person->pinned_days | 1U << at->where->day) > person->max_days)
        return false;
    for (int pin = person->pins.first; pin < person->pins.end; pin++)
        if (echo_conflict(space->problem, at->where, space_slot(space, pin)))
            return false;
    bool helps = !is_useless(space->problem, work_at(lister, post));
    const EchoTerms terms = echo_terms_of_shift(space->limits, work_at(lister, post));
    for (const EchoTerm *term = terms.items; term != terms.items + terms.count; term++) {
        const EchoLimit *limit = &space->limits->items[term->limit];
        if (echo_counts_only_shifts(limit) &&
            term->coefficient > constraints_room(lister->constraints, term->limit))
            return false;
        helps |= term->coefficient < 0 || limit->minimum > 0;
    }
    return helps;
}

static void read_own_limits(const PostingLister *lister, Person *person) {
    const EchoLimits *limits = lister->space->limits;
    const NumberList own = limits->of_specialist[lister->specialist];
    person->max_days = DAYS_PER_WEEK;
    for (int at = 0; at < own.count; at++) {
        const EchoLimit *limit = &limits->items[own.items[at]];
        if (limit->rule == &echo_rules[RULE_HOURS])
            person->hours = constraints_for(lister->constraints, own.items[at]);
        if (limit->rule->counts_days)
            person->max_days = int_min(person->max_days, (int)limit->maximum);
    }
}

static void add_person(PostingLister *lister, int specialist) {
    SearchSpace *space = lister->space;
    const int shifts = space->problem->shift_count;
    Person *person = &space->people[specialist];
    lister->specialist = specialist;
    lister->first_set = space->skill_set_count;
    read_own_limits(lister, person);
    space->days_matter |= person->max_days < DAYS_PER_WEEK;

    person->pins.first = space->posting_count;
    for (int post = 0; post < space->post_count; post++)
        if (space->posts[post].pinned_to == specialist)
            add_pin(lister, post);
    person->pins.end = space->posting_count;

    person->first_posting = NEW(lister->arena, int, shifts + 1);
    for (int shift = 0, at = 0; shift < shifts; shift++) {
        person->first_posting[shift] = space->posting_count;
        for (; at < space->post_count; at++) {
            const int post = lister->shift_posts[at];
            if (space->posts[post].where->shift != shift)
                break;
            if (is_worth_listing(lister, post))
                add_posting(lister, post);
        }
    }
    person->first_posting[shifts] = space->posting_count;
    constraints_round_hours(lister->constraints, specialist);
}

/* Tries each later shift at its worst: in another lab, at another hospital. */
static int first_clear_shift(const EchoProblem *problem, const EchoSlot *where) {
    int clear = where->shift + 1;
    for (int shift = clear; shift < problem->shift_count; shift++) {
        const EchoShift *later = &problem->shifts[shift];
        const EchoSlot worst = {.lab = NONE,
                                .hospital = problem->hospital_count > 1 ? NONE : where->hospital,
                                .day = later->day};
        const int start = later->day * MINUTES_PER_DAY + later->start;
        if (echo_conflict_after(problem, where, &worst, start - where->start))
            clear = shift + 1;
    }
    return clear;
}

bool postings_list(ConstraintDraft *constraints, Job *job) {
    SearchSpace *space = constraints->space;
    Arena *arena = constraints->arena;
    const EchoProblem *problem = space->problem;
    const int pools = problem->hospital_count * problem->type_count * (DAYS_PER_WEEK + 1);
    PostingLister lister = {.space = space,
                            .constraints = constraints,
                            .arena = arena,
                            .pool_table = index_new_array(arena, pools),
                            .clear_shift = NEW(arena, int, space->post_count),
                            .shift_posts = index_new_sequence(arena, space->post_count),
                            .useless_charge = echo_useless_lead_charge(problem),
                            .set_of_lab = index_new_array(arena, problem->lab_count),
                            .skills = NEW(arena, Skill, problem->type_count)};
    double *shifts = NEW(arena, double, space->post_count);
    for (int post = 0; post < space->post_count; post++) {
        shifts[post] = space->posts[post].where->shift;
        lister.clear_shift[post] = first_clear_shift(problem, space->posts[post].where);
    }
    index_sort_by(lister.shift_posts, space->post_count, shifts);
    for (int at = 0; at < space->staff_count; at++) {
        if (job_should_stop(job))
            return false;
        add_person(&lister, space->staff[at]);
    }
    return true;
}
