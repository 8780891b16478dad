#include "echo/auto/space.h"

#include "base/number.h"
#include "echo/auto/postings.h"

static void add_post(SearchSpace *space, const SearchScope *scope, int slot, int role,
                     Arena *arena) {
    const EchoProblem *problem = space->problem;
    Post post = {slot,
                 role,
                 &problem->slots[slot],
                 echo_is_pinned(problem, slot, role),
                 echo_is_charged(problem, slot, role),
                 echo_pinned_to(problem, slot, role)};
    if (scope) {
        post.pinned = true;
        post.pinned_to = *echo_holder(problem, scope->plan, slot, role);
    }
    if (role != LEAD && post.pinned_to == NONE &&
        (scope || post.where->begun || !echo_lab_uses_role(problem, post.where->lab, role)))
        return;
    space->post_table[slot * (problem->role_count + 1) + role - LEAD] = space->post_count;
    post.lead = space_post(space, slot, LEAD);
    space->is_fixed &= post.pinned;
    *APPEND(arena, space->posts, space->post_count) = post;
}

static void list_posts(SearchSpace *space, const SearchScope *scope, Arena *arena) {
    const EchoProblem *problem = space->problem;
    space->is_fixed = true;
    space->post_table = index_new_array(arena, problem->slot_count * (problem->role_count + 1));
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (!scope || scope->open[slot])
            add_post(space, scope, slot, LEAD, arena);
    space->lead_count = space->post_count;
    for (int lead = 0; lead < space->lead_count; lead++) {
        const int first = space->post_count;
        for (int role = 0; role < problem->role_count; role++)
            add_post(space, scope, space->posts[lead].slot, role, arena);
        space->posts[lead].assistants = (Span){first, space->post_count};
    }
}

static void group_leads(SearchSpace *space, Arena *arena) {
    const EchoProblem *problem = space->problem;
    space->hospital_leads = NEW(arena, int, space->lead_count);
    space->hospital_spans = NEW(arena, Span, problem->hospital_count);
    for (int hospital = 0, count = 0; hospital < problem->hospital_count; hospital++) {
        const int first = count;
        for (int post = 0; post < space->lead_count; post++)
            if (space->posts[post].where->hospital == hospital)
                space->hospital_leads[count++] = post;
        space->hospital_spans[hospital] = (Span){first, count};
    }
}

/* Makes room for a posting in each post of each hospital where someone works or is pinned. */
static void list_staff(SearchSpace *space, bool only_pinned, Arena *arena) {
    const EchoProblem *problem = space->problem;
    const int hospitals = problem->hospital_count;
    bool *pinned_at = NEW(arena, bool, problem->specialist_count *hospitals);
    int *posts_at = NEW(arena, int, hospitals);
    space->table_place = NEW(arena, int, space->post_count);
    for (int post = 0; post < space->post_count; post++) {
        const Post *at = &space->posts[post];
        space->table_place[post] = posts_at[at->where->hospital]++;
        if (at->pinned_to != NONE)
            pinned_at[at->pinned_to * hospitals + at->where->hospital] = true;
    }
    int total = 0;
    space->table_start = index_new_array(arena, problem->specialist_count * hospitals);
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        const int before = total;
        for (int hospital = 0; hospital < hospitals; hospital++) {
            const int pair = specialist * hospitals + hospital;
            if (pinned_at[pair] ||
                (!only_pinned && problem->specialists[specialist].works_at[hospital])) {
                space->table_start[pair] = total;
                total += posts_at[hospital];
            }
        }
        if (total > before || !only_pinned)
            *APPEND(arena, space->staff, space->staff_count) = specialist;
    }
    space->posting_table = index_new_array(arena, total);
    space->postings = NEW(arena, Posting, space->is_fixed ? space->post_count : total);
}

/* Two shifts may conflict if their longest slots would, at two different hospitals. */
static void find_neighbours(SearchSpace *space, Arena *arena) {
    const EchoProblem *problem = space->problem;
    EchoSlot *worst = NEW(arena, EchoSlot, problem->shift_count);
    for (int post = 0; post < space->lead_count; post++) {
        const EchoSlot *where = space->posts[post].where;
        const int shift = where->shift;
        worst[shift] = (EchoSlot){
            .lab = shift,
            .hospital = problem->hospital_count > 1 ? shift : 0,
            .day = where->day,
            .start = where->start,
            .minutes = int_max(worst[shift].minutes, where->minutes + where->overtime_cap)};
    }
    space->neighbours = NEW(arena, int *, problem->shift_count);
    for (int shift = 0; shift < problem->shift_count; shift++) {
        int *next = space->neighbours[shift] = index_new_array(arena, problem->shift_count);
        for (int other = 0; worst[shift].minutes > 0 && other < problem->shift_count; other++)
            if (other != shift && worst[other].minutes > 0 &&
                echo_conflict(problem, &worst[shift], &worst[other]))
                *next++ = other;
    }
}

static void find_days(SearchSpace *space) {
    const EchoProblem *problem = space->problem;
    for (int day = 0, shift = 0; day <= DAYS_PER_WEEK; day++) {
        while (shift < problem->shift_count && problem->shifts[shift].day < day)
            shift++;
        space->day_start[day] = shift;
    }
}

SearchSpace *space_new(const EchoProblem *problem, const SearchScope *scope, Job *job,
                       Arena *arena) {
    SearchSpace *space = NEW(arena, SearchSpace, 1);
    *space = (SearchSpace){.problem = problem,
                           .echo_value = echo_average_value(problem),
                           .days_matter = problem->stay != STAY_ANYWHERE,
                           .pools_of_type = NEW(arena, NumberList, problem->type_count),
                           .people = NEW(arena, Person, problem->specialist_count)};
    list_posts(space, scope, arena);
    group_leads(space, arena);
    list_staff(space, scope != NULL, arena);
    find_neighbours(space, arena);
    find_days(space);
    ConstraintDraft constraints = constraints_begin(space, scope, arena);
    if (!postings_list(&constraints, job))
        return NULL;
    constraints_end(&constraints);
    return space;
}
