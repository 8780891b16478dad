#include "echo/limits.h"

#include "echo/week.h"

#include <math.h>

static NumberList *list_for(EchoLimits *limits, const EchoLimit *limit) {
    const EchoProblem *problem = limits->problem;
    if (limit->specialist != NONE)
        return &limits->of_specialist[limit->specialist];
    if (limit->demand != NONE)
        return &limits->of_demand[limit->demand];
    if (limit->slot == NONE)
        return &limits->of_week;
    const EchoSlot *slot = &problem->slots[limit->slot];
    return &limits->of_shift_at_hospital[slot->shift * problem->hospital_count + slot->hospital];
}

/* Tries every combination of the numbers that the rule uses and the limit still lacks. */
static void add_limits(EchoLimits *limits, EchoLimit limit, unsigned open, Arena *arena) {
    const EchoProblem *problem = limits->problem;
    if (open == 0) {
        if (limit.rule->bound(problem, &limit)) {
            NumberList *list = list_for(limits, &limit);
            *APPEND(arena, list->items, list->count) = limits->count;
            *APPEND(arena, limits->items, limits->count) = limit;
        }
        return;
    }
    /* In the order of the EACH_ bits. */
    int *const numbers[] = {&limit.specialist, &limit.demand, &limit.slot,   &limit.day,
                            &limit.type,       &limit.role,   &limit.promise};
    const int counts[] = {problem->specialist_count,
                          problem->demand_count,
                          problem->slot_count,
                          DAYS_PER_WEEK,
                          problem->type_count,
                          problem->role_count,
                          problem->week ? problem->week->promise_count : 0};
    const int next = __builtin_ctz(open);
    for (*numbers[next] = 0; *numbers[next] < counts[next]; ++*numbers[next])
        add_limits(limits, limit, open & (open - 1), arena);
}

/* With NONE for the specialist, all limits. */
static EchoLimits *find_limits(const EchoProblem *problem, int specialist, Arena *arena) {
    EchoLimits *limits = NEW(arena, EchoLimits, 1);
    *limits = (EchoLimits){
        .problem = problem,
        .of_specialist = NEW(arena, NumberList, problem->specialist_count),
        .of_demand = NEW(arena, NumberList, problem->demand_count),
        .of_shift_at_hospital =
            NEW(arena, NumberList, problem->shift_count * problem->hospital_count),
    };
    for (const EchoRule *rule = echo_rules; rule < echo_rules + RULE_COUNT; rule++) {
        const EchoLimit blank = {rule, specialist,          NONE,           NONE, NONE, NONE,
                                 NONE, .maximum = INFINITY, .promise = NONE};
        if (specialist == NONE)
            add_limits(limits, blank, rule->each, arena);
        else if (rule->each & EACH_SPECIALIST)
            add_limits(limits, blank, rule->each & ~(unsigned)EACH_SPECIALIST, arena);
    }
    limits->found = NEW(arena, EchoTerm, limits->count);
    return limits;
}

EchoLimits *echo_limits(const EchoProblem *problem, Arena *arena) {
    return find_limits(problem, NONE, arena);
}

EchoLimits *echo_limits_of(const EchoProblem *problem, int specialist, Arena *arena) {
    return find_limits(problem, specialist, arena);
}

typedef enum { A_SHIFT, AN_ECHO, A_MINUTE_OVER } Piece;

static double coefficient_of(const EchoProblem *problem, const EchoLimit *limit, EchoWork work,
                             Piece piece, int type) {
    const EchoRule *rule = limit->rule;
    if (limit->day != NONE && limit->day != work.slot->day)
        return 0;
    if (piece == A_SHIFT)
        return rule->per_shift ? rule->per_shift(problem, limit, work) : 0;
    if (piece == A_MINUTE_OVER)
        return rule->per_overtime_minute ? rule->per_overtime_minute(problem, limit, work) : 0;
    if (!rule->per_echo || (limit->type != NONE && limit->type != type))
        return 0;
    return rule->per_echo(problem, limit, work, type);
}

static EchoTerms find_terms(EchoLimits *limits, EchoWork work, Piece piece, int type) {
    const EchoProblem *problem = limits->problem;
    NumberList lists[] = {limits->of_specialist[work.specialist], {0}, limits->of_week};
    if (work.slot->shift != NONE)
        lists[1] = limits->of_shift_at_hospital[work.slot->shift * problem->hospital_count +
                                                work.slot->hospital];
    EchoTerms terms = {limits->found, 0};
    for (const NumberList *list = lists; list < lists + COUNT(lists); list++) {
        for (int at = 0; at < list->count; at++) {
            const int limit = list->items[at];
            const double coefficient =
                coefficient_of(problem, &limits->items[limit], work, piece, type);
            if (coefficient != 0)
                terms.items[terms.count++] = (EchoTerm){limit, coefficient};
        }
    }
    return terms;
}

EchoTerms echo_terms_of_shift(EchoLimits *limits, EchoWork work) {
    return find_terms(limits, work, A_SHIFT, NONE);
}

EchoTerms echo_terms_of_echo(EchoLimits *limits, EchoWork work, int type) {
    return find_terms(limits, work, AN_ECHO, type);
}

EchoTerms echo_terms_of_overtime(EchoLimits *limits, EchoWork work) {
    return find_terms(limits, work, A_MINUTE_OVER, NONE);
}

EchoTerms echo_terms_of_demand(EchoLimits *limits, int demand, int day) {
    const NumberList list = limits->of_demand[demand];
    EchoTerms terms = {limits->found, 0};
    for (int at = 0; at < list.count; at++) {
        const EchoLimit *limit = &limits->items[list.items[at]];
        if (limit->day == NONE || limit->day == day)
            terms.items[terms.count++] = (EchoTerm){list.items[at], 1};
    }
    return terms;
}

void echo_add_terms(EchoTerms terms, int times, double *amounts) {
    for (int at = 0; at < terms.count; at++)
        amounts[terms.items[at].limit] += times * terms.items[at].coefficient;
}

void echo_add_slot_amounts(EchoLimits *limits, const EchoPlan *plan, int slot, double *amounts) {
    const EchoProblem *problem = limits->problem;
    const EchoSlot *where = &problem->slots[slot];
    for (int role = LEAD; role < problem->role_count; role++) {
        const EchoWork work = {*echo_holder(problem, plan, slot, role), role, where};
        if (work.specialist != NONE)
            echo_add_terms(echo_terms_of_shift(limits, work), 1, amounts);
    }
    echo_add_echo_amounts(limits, plan, slot, amounts);
}

void echo_add_echo_amounts(EchoLimits *limits, const EchoPlan *plan, int slot, double *amounts) {
    const EchoProblem *problem = limits->problem;
    const EchoSlot *where = &problem->slots[slot];
    const EchoWork lead = {plan->specialist[slot], LEAD, where};
    if (lead.specialist == NONE)
        return;
    echo_add_terms(echo_terms_of_overtime(limits, lead), echo_slot_overtime(problem, plan, slot),
                   amounts);
    for (int type = 0; type < problem->type_count; type++) {
        for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
            const int count = *echo_count(problem, plan, slot, type, group);
            const int demand = echo_slot_demand(problem, slot, type, group);
            if (count > 0)
                echo_add_terms(echo_terms_of_echo(limits, lead, type), count, amounts);
            if (count > 0 && demand != NONE)
                echo_add_terms(echo_terms_of_demand(limits, demand, where->day), count, amounts);
        }
    }
}

bool echo_counts_only_shifts(const EchoLimit *limit) {
    return limit->demand == NONE && !limit->rule->per_echo && !limit->rule->per_overtime_minute;
}

Label echo_limit_name(const EchoLimit *limit) {
    const int numbers[] = {limit->specialist, limit->demand, limit->slot,   limit->day,
                           limit->type,       limit->role,   limit->promise};
    Label name = label_format("%s", limit->rule->name);
    for (int at = 0; at < COUNT(numbers); at++)
        if (numbers[at] != NONE)
            name = label_format("%s_%d", name.text, numbers[at]);
    return name;
}

bool echo_has_only_papers_limits(const EchoProblem *problem, Error *error) {
    Arena scratch = {0};
    const EchoLimits *limits = echo_limits(problem, &scratch);
    Text titles = {0};
    for (int at = 0; at < limits->count; at++) {
        const char *title = limits->items[at].rule->title;
        if (title && !strstr(text_string(&titles), title)) {
            text_separate(&titles, ", ");
            text_add(&titles, title);
        }
    }
    const bool only_theirs =
        titles.length == 0 ||
        FAIL(error,
             "solves the paper's problem, and cannot keep these rules: %s. Use the method "
             "auto, or take the rules out.",
             text_string(&titles));
    text_free(&titles);
    arena_free(&scratch);
    return only_theirs;
}
