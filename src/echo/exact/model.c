#include "echo/exact/model.h"

#include "base/number.h"
#include "echo/exact/staffing.h"

#include <math.h>

/* Stands for the day where echoes are not counted day by day. */
enum { ANY_DAY = DAYS_PER_WEEK };

/* A hospital's echoes of one type, on one day or on any. */
typedef struct {
    int hospital, type, day;
} EchoShare;

static int *served_column(const EchoProblem *problem, const EchoModel *layout, EchoShare share,
                          PatientGroup group) {
    const int place =
        (share.hospital * problem->type_count + share.type) * (ANY_DAY + 1) + share.day;
    return &layout->served[place * GROUP_COUNT + (int)group];
}

static bool is_part_of(const EchoProblem *problem, EchoShare share, int slot) {
    const EchoSlot *where = &problem->slots[slot];
    return where->hospital == share.hospital && (share.day == ANY_DAY || where->day == share.day);
}

/* Time exists only where the specialist is posted, which needs no big constant. */
static void add_echo_columns(ModelDraft *draft, EchoPosting *posting) {
    const EchoProblem *problem = draft->problem;
    Model *model = draft->model;
    const int slot = posting->slot, specialist = posting->specialist;
    const EchoSpecialist *who = &problem->specialists[specialist];
    const EchoWork work = {specialist, LEAD, &problem->slots[slot]};
    const int overtime_cap = int_min(work.slot->overtime_cap, who->max_overtime);
    if (overtime_cap > 0) {
        posting->overtime =
            model_add_column(model, COLUMN_REAL, 0, INFINITY, -problem->overtime_cost, "over_%d_%d",
                             slot, specialist);
        model_add_row(model, ROW_AT_MOST, 0, "overtime_%d_%d", slot, specialist);
        model_add_term(model, posting->overtime, 1);
        model_add_term(model, posting->staffs, -overtime_cap);
        staffing_count(draft, echo_terms_of_overtime(draft->limits, work), posting->overtime);
    }
    model_add_row(model, ROW_AT_MOST, 0, "time_%d_%d", slot, specialist);
    model_add_term(model, posting->staffs, -work.slot->minutes);
    model_add_term(model, posting->overtime, -1);
    posting->echoes = index_new_array(&model->arena, problem->type_count);
    for (int type = 0; type < problem->type_count; type++) {
        if (!staffing_can_perform(problem, specialist, slot, type))
            continue;
        posting->echoes[type] = model_add_column(model, COLUMN_INTEGER, 0, INFINITY, 0,
                                                 "echoes_%d_%d_%d", slot, specialist, type);
        model_add_term(model, posting->echoes[type], who->echo_minutes[type]);
        staffing_count(draft, echo_terms_of_echo(draft->limits, work, type), posting->echoes[type]);
    }
}

static int demand_of(const EchoProblem *problem, EchoShare share, PatientGroup group) {
    return echo_demand_at(problem, share.type, group == INPATIENTS ? share.hospital : NONE);
}

/* Those echoes are the hospital's inpatients' and its part of the outpatients'. */
static void add_split_row(ModelDraft *draft, EchoShare share) {
    static const char *const names[] = {[INPATIENTS] = "inpatients", [OUTPATIENTS] = "outpatients"};
    const EchoProblem *problem = draft->problem;
    Label name = label_format("%d_%d", share.hospital, share.type);
    if (share.day != ANY_DAY)
        name = label_format("%s_%d", name.text, share.day);
    model_add_row(draft->model, ROW_EQUAL, 0, "split_%s", name.text);
    for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
        const int demand = demand_of(problem, share, group);
        if (demand == NONE)
            continue;
        const int column =
            model_add_column(draft->model, COLUMN_INTEGER, 0, INFINITY,
                             problem->demands[demand].value, "%s_%s", names[group], name.text);
        *served_column(problem, &draft->layout, share, group) = column;
        model_add_term(draft->model, column, -1);
        staffing_count(draft, echo_terms_of_demand(draft->limits, demand, share.day), column);
    }
    for (int at = 0; at < draft->layout.posting_count; at++) {
        const EchoPosting *posting = &draft->layout.postings[at];
        if (posting->role == LEAD && is_part_of(problem, share, posting->slot))
            model_add_term(draft->model, posting->echoes[share.type], 1);
    }
}

static void add_split_rows(ModelDraft *draft, int hospital, int type) {
    EchoShare share = {hospital, type, ANY_DAY};
    bool by_day = false;
    for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
        const int demand = demand_of(draft->problem, share, group);
        by_day |= demand != NONE && draft->limits->of_demand[demand].count > 1;
    }
    if (!by_day)
        add_split_row(draft, share);
    for (share.day = 0; by_day && share.day < DAYS_PER_WEEK; share.day++)
        add_split_row(draft, share);
}

EchoModel echo_formulate(const EchoProblem *problem, const EchoModelOptions *options,
                         Model *model) {
    ModelDraft draft = staffing_begin_model(problem, options, model);
    const int splits = problem->hospital_count * problem->type_count;
    draft.layout.served = index_new_array(&model->arena, splits * (ANY_DAY + 1) * GROUP_COUNT);
    for (int at = 0; at < draft.layout.posting_count && staffing_goes_on(&draft); at++)
        if (draft.layout.postings[at].role == LEAD)
            add_echo_columns(&draft, &draft.layout.postings[at]);
    for (int at = 0; at < splits && staffing_goes_on(&draft); at++)
        add_split_rows(&draft, at / problem->type_count, at % problem->type_count);
    staffing_add_limit_rows(&draft, false);
    return staffing_end_model(&draft);
}

void echo_build_model(const EchoProblem *problem, Model *model) {
    echo_formulate(problem, &(EchoModelOptions){0}, model);
}

static int whole_value(const double *values, int column) {
    return column == NONE ? 0 : (int)lround(values[column]);
}

/* Turns that many of a share's outpatient echoes into inpatients', evenly spread. */
static void spread_inpatients(const EchoProblem *problem, EchoShare share, int inpatients,
                              EchoPlan *plan) {
    const int type = share.type;
    long long echoes = 0;
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (is_part_of(problem, share, slot))
            echoes += *echo_count(problem, plan, slot, type, OUTPATIENTS);
    for (int slot = 0; slot < problem->slot_count && echoes > 0; slot++) {
        if (!is_part_of(problem, share, slot))
            continue;
        int *here = echo_count(problem, plan, slot, type, OUTPATIENTS);
        const int moved = (int)((*here * (long long)inpatients + echoes / 2) / echoes);
        echoes -= *here;
        inpatients -= moved;
        *here -= moved;
        *echo_count(problem, plan, slot, type, INPATIENTS) += moved;
    }
}

void echo_read_solution(const EchoProblem *problem, const EchoModel *layout, const double *values,
                        EchoPlan *plan) {
    echo_clear_plan(problem, plan);
    for (int at = 0; at < layout->posting_count; at++) {
        const EchoPosting *posting = &layout->postings[at];
        if (whole_value(values, posting->staffs) == 0)
            continue;
        *echo_holder(problem, plan, posting->slot, posting->role) = posting->specialist;
        for (int type = 0; posting->role == LEAD && type < problem->type_count; type++)
            *echo_count(problem, plan, posting->slot, type, OUTPATIENTS) =
                whole_value(values, posting->echoes[type]);
    }
    for (int at = 0; at < problem->hospital_count * problem->type_count; at++) {
        for (int day = 0; day <= ANY_DAY; day++) {
            const EchoShare share = {at / problem->type_count, at % problem->type_count, day};
            const int inpatients =
                whole_value(values, *served_column(problem, layout, share, INPATIENTS));
            if (inpatients > 0)
                spread_inpatients(problem, share, inpatients, plan);
        }
    }
}
