#include "echo/exact/staffing.h"

#include "base/number.h"
#include "echo/eligibility.h"

#include <math.h>

int staffing_most_minutes(const EchoProblem *problem, int specialist) {
    return int_max(echo_pinned_minutes(problem, specialist),
                   problem->specialists[specialist].max_minutes);
}

int staffing_fewest_minutes(const EchoProblem *problem, int specialist) {
    return problem->all_pinned ? 0 : problem->specialists[specialist].min_minutes;
}

bool staffing_can_perform(const EchoProblem *problem, int specialist, int slot, int type) {
    const EchoSlot *where = &problem->slots[slot];
    const EchoSpecialist *who = &problem->specialists[specialist];
    const int minutes = who->echo_minutes[type];
    return minutes > 0 && problem->labs[where->lab].equipped[type] &&
           minutes <= where->minutes + int_min(where->overtime_cap, who->max_overtime) &&
           (echo_slot_demand(problem, slot, type, INPATIENTS) != NONE ||
            echo_slot_demand(problem, slot, type, OUTPATIENTS) != NONE);
}

bool staffing_goes_on(ModelDraft *draft) {
    if (job_should_stop(draft->options.job))
        draft->layout.complete = false;
    return draft->layout.complete;
}

/* Lets the newest row, a minimum, be missed if the options say so. */
static void let_bend(ModelDraft *draft, int level) {
    Model *model = draft->model;
    const ModelRow *row = &model->rows[model->row_count - 1];
    if (!draft->options.bends || row->limit <= 0)
        return;
    const int column = model_add_column(model, COLUMN_REAL, 0, INFINITY, 0, "under_%s", row->name);
    model_add_term(model, column, 1);
    *APPEND(&model->arena, draft->shortfalls, draft->shortfall_count) = (Shortfall){level, column};
}

static void add_postings(ModelDraft *draft, int slot, int role) {
    const EchoProblem *problem = draft->problem;
    const int *roster = role == LEAD ? draft->options.roster : NULL;
    const bool settled = roster || echo_is_pinned(problem, slot, role);
    Model *model = draft->model;
    EchoModel *layout = &draft->layout;
    const Label post =
        role == LEAD ? label_format("%d", slot) : label_format("%d_as%d", slot, role);
    if (!settled && role != LEAD && !echo_lab_uses_role(problem, problem->slots[slot].lab, role))
        return;
    if (!settled)
        model_add_row(model, ROW_AT_MOST, 1, "one_person_%s", post.text);
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        if (roster ? roster[slot] != specialist : !echo_may_take(problem, specialist, slot, role))
            continue;
        const int column = model_add_column(model, COLUMN_INTEGER, settled, 1, 0, "staffs_%s_%d",
                                            post.text, specialist);
        *APPEND(&model->arena, layout->postings, layout->posting_count) =
            (EchoPosting){slot, specialist, role, column, NONE, NULL};
        const EchoWork work = {specialist, role, &problem->slots[slot]};
        staffing_count(draft, echo_terms_of_shift(draft->limits, work), column);
        if (!settled)
            model_add_term(model, column, 1);
    }
}

static void list_postings(const ModelDraft *draft) {
    for (int at = 0; at < draft->layout.posting_count; at++) {
        const EchoPosting *posting = &draft->layout.postings[at];
        PostingList *list = &draft->postings_of[posting->specialist];
        *APPEND(&draft->model->arena, list->items, list->count) = posting;
    }
}

/* The postings of one shift, from position `from` on. */
static PostingList shift_at(const ModelDraft *draft, PostingList list, int from) {
    const EchoSlot *slots = draft->problem->slots;
    int end = from;
    while (end < list.count &&
           slots[list.items[end]->slot].shift == slots[list.items[from]->slot].shift)
        end++;
    return (PostingList){list.items + from, end - from};
}

/* Whether `wide` clashes with each of the postings that `narrow` clashes with. */
static bool clashes_as_widely(const ModelDraft *draft, int wide, int narrow, PostingList others) {
    for (int at = 0; at < others.count; at++)
        if (echo_slots_conflict(draft->problem, narrow, others.items[at]->slot) &&
            !echo_slots_conflict(draft->problem, wide, others.items[at]->slot))
            return false;
    return true;
}

static bool needs_clash_row(const ModelDraft *draft, PostingList early, int at, PostingList late) {
    const int slot = early.items[at]->slot;
    bool clashes = false;
    for (int other = 0; other < late.count; other++)
        clashes |= echo_slots_conflict(draft->problem, slot, late.items[other]->slot);
    for (int twin = 0; clashes && twin < at; twin++)
        if (clashes_as_widely(draft, early.items[twin]->slot, slot, late) &&
            clashes_as_widely(draft, slot, early.items[twin]->slot, late))
            return false;
    return clashes;
}

/* The slots of one shift all clash with each other, so one row can hold many of both shifts. */
static void add_clash_rows(const ModelDraft *draft, PostingList early, PostingList late) {
    for (int at = 0; at < early.count; at++) {
        if (!needs_clash_row(draft, early, at, late))
            continue;
        const int slot = early.items[at]->slot;
        model_add_row(draft->model, ROW_AT_MOST, 1, "clash_%d", draft->model->row_count);
        for (int other = 0; other < early.count; other++)
            if (clashes_as_widely(draft, early.items[other]->slot, slot, late))
                model_add_term(draft->model, early.items[other]->staffs, 1);
        for (int other = 0; other < late.count; other++)
            if (echo_slots_conflict(draft->problem, slot, late.items[other]->slot))
                model_add_term(draft->model, late.items[other]->staffs, 1);
    }
}

static void add_one_place_rows(ModelDraft *draft, int specialist) {
    const PostingList all = draft->postings_of[specialist];
    for (int from = 0; from < all.count && staffing_goes_on(draft);) {
        const PostingList early = shift_at(draft, all, from);
        if (early.count > 1) {
            model_add_row(draft->model, ROW_AT_MOST, 1, "one_lab_%d_%d", specialist,
                          draft->problem->slots[early.items[0]->slot].shift);
            for (int at = 0; at < early.count; at++)
                model_add_term(draft->model, early.items[at]->staffs, 1);
        }
        from += early.count;
        for (int next = from; next < all.count;) {
            const PostingList late = shift_at(draft, all, next);
            add_clash_rows(draft, early, late);
            next += late.count;
        }
    }
}

void staffing_count(ModelDraft *draft, EchoTerms terms, int column) {
    for (int at = 0; column != NONE && at < terms.count; at++) {
        ColumnSum *sum = &draft->sums[terms.items[at].limit];
        *APPEND(&draft->model->arena, sum->terms, sum->count) =
            (ModelTerm){column, terms.items[at].coefficient};
    }
}

/* A column for each day, which is at least what the specialist works in any one shift of it. */
static void count_days(ModelDraft *draft, int limit) {
    const int specialist = draft->limits->items[limit].specialist;
    const PostingList all = draft->postings_of[specialist];
    for (int from = 0, day = NONE, column = NONE; from < all.count;) {
        const PostingList shift = shift_at(draft, all, from);
        const EchoSlot *slot = &draft->problem->slots[shift.items[0]->slot];
        if (slot->day != day) {
            day = slot->day;
            column =
                model_add_column(draft->model, COLUMN_REAL, 0, 1, 0, "works_%d_%d", limit, day);
            staffing_count(draft, (EchoTerms){&(EchoTerm){limit, 1}, 1}, column);
        }
        model_add_row(draft->model, ROW_AT_MOST, 0, "day_of_%d_%d", limit, slot->shift);
        model_add_term(draft->model, column, -1);
        for (int at = 0; at < shift.count; at++)
            model_add_term(draft->model, shift.items[at]->staffs, 1);
        from += shift.count;
    }
}

static void add_sum(const ModelDraft *draft, ColumnSum sum) {
    for (int at = 0; at < sum.count; at++)
        model_add_term(draft->model, sum.terms[at].column, sum.terms[at].coefficient);
}

/* What the columns that are fixed at 1 add up to. */
static double settled_amount(const ModelDraft *draft, ColumnSum sum) {
    double amount = 0;
    for (int at = 0; at < sum.count; at++)
        amount += sum.terms[at].coefficient * draft->model->columns[sum.terms[at].column].lower;
    return amount;
}

void staffing_add_limit_rows(ModelDraft *draft, bool only_shifts) {
    for (int at = 0; at < draft->limits->count && staffing_goes_on(draft); at++) {
        const EchoLimit *limit = &draft->limits->items[at];
        if (echo_counts_only_shifts(limit) != only_shifts)
            continue;
        if (limit->rule->counts_days)
            count_days(draft, at);
        const ColumnSum sum = draft->sums[at];
        double maximum = limit->maximum;
        if (limit->rule->yields_to_pins)
            maximum = fmax(maximum, settled_amount(draft, sum));
        if (!isinf(maximum) && sum.count > 0) {
            model_add_row(draft->model, ROW_AT_MOST, maximum, "max_%s",
                          echo_limit_name(limit).text);
            add_sum(draft, sum);
        }
        if (limit->minimum > 0) {
            model_add_row(draft->model, ROW_AT_LEAST, limit->minimum, "min_%s",
                          echo_limit_name(limit).text);
            add_sum(draft, sum);
            if (limit->forfeit > 0)
                model_add_term(draft->model,
                               model_add_column(draft->model, COLUMN_REAL, 0, INFINITY,
                                                -limit->forfeit, "lost_%s",
                                                echo_limit_name(limit).text),
                               1);
            else
                let_bend(draft, limit->level);
        }
    }
}

ModelDraft staffing_begin_model(const EchoProblem *problem, const EchoModelOptions *options,
                                Model *model) {
    ModelDraft draft = {problem,
                        *options,
                        model,
                        .layout.complete = true,
                        .postings_of = NEW(&model->arena, PostingList, problem->specialist_count),
                        .limits = echo_limits(problem, &model->arena)};
    draft.sums = NEW(&model->arena, ColumnSum, draft.limits->count);
    model->maximises = true;
    for (int slot = 0; slot < problem->slot_count && staffing_goes_on(&draft); slot++)
        for (int role = LEAD; role < problem->role_count; role++)
            add_postings(&draft, slot, role);
    list_postings(&draft);
    for (int at = 0; at < problem->specialist_count && staffing_goes_on(&draft); at++)
        add_one_place_rows(&draft, at);
    staffing_add_limit_rows(&draft, true);
    return draft;
}

EchoModel staffing_end_model(ModelDraft *draft) {
    Model *model = draft->model;
    for (int level = 0; level < SHORTFALL_LEVELS; level++) {
        int *sum = &draft->layout.shortfall[level];
        *sum = NONE;
        for (int at = 0; at < draft->shortfall_count; at++) {
            if (draft->shortfalls[at].level != level)
                continue;
            if (*sum == NONE) {
                *sum = model_add_column(model, COLUMN_REAL, 0, INFINITY, 0, "shortfall_%d", level);
                model_add_row(model, ROW_EQUAL, 0, "shortfall_sum_%d", level);
                model_add_term(model, *sum, -1);
            }
            model_add_term(model, draft->shortfalls[at].column, 1);
        }
    }
    return draft->layout;
}
