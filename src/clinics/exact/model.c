#include "clinics/exact/model.h"

#include <math.h>

typedef struct {
    const ClinicProblem *problem;
    ModelScope scope;
    Model *model;
} Builder;

static int assignment(const Builder *builder, int physician, int shift) {
    return physician * builder->problem->shift_count + shift;
}

static double weight(const Builder *builder, Goal goal) {
    return builder->scope.aim == AIM_COST ? builder->problem->weights[goal] : 0;
}

/* A column that counts a goal for someone or something. */
static int add_counter(const Builder *builder, Goal goal, const char *owner) {
    return model_add_column(builder->model, COLUMN_REAL, 0, INFINITY, weight(builder, goal), "%s%s",
                            goal_names[goal], owner);
}

static void add_assignments(const Builder *builder, int physician, ShiftSet shifts,
                            double coefficient) {
    shifts = shift_set_common(shifts, builder->problem->physicians[physician].available);
    for (int shift = 0; shift < builder->problem->shift_count; shift++)
        if (shift_set_has(shifts, shift))
            model_add_term(builder->model, assignment(builder, physician, shift), coefficient);
}

static void add_assignment_columns(const Builder *builder) {
    const ClinicProblem *problem = builder->problem;
    const ModelScope *scope = &builder->scope;
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const Physician *who = &problem->physicians[physician];
        ShiftSet must = who->pinned, may = shift_set_union(who->available, who->pinned);
        if (scope->fixed) {
            const ShiftSet worked = scope->fixed->shifts[physician], open = scope->open[physician];
            must = shift_set_union(must, shift_set_without(worked, open));
            may = shift_set_common(may, shift_set_union(worked, open));
        }
        for (int shift = 0; shift < problem->shift_count; shift++)
            model_add_column(builder->model, COLUMN_INTEGER, shift_set_has(must, shift),
                             shift_set_has(may, shift),
                             shift_set_has(who->preferred, shift) ? -weight(builder, GOAL_PREFERRED)
                                                                  : 0,
                             "works_%d_%d", physician + 1, shift + 1);
    }
}

/* Every shift's patients lie between a common ceiling and one swing below it. */
static void add_capacity(const Builder *builder) {
    const ClinicProblem *problem = builder->problem;
    Model *model = builder->model;
    const int ceiling = model_add_column(model, COLUMN_REAL, 0, problem->seats, 0, "ceiling");
    for (int shift = 0; shift < problem->shift_count; shift++) {
        const int slack =
            model_add_column(model, COLUMN_REAL, 0, problem->swing, 0, "below_%d", shift + 1);
        model_add_row(model, ROW_AT_MOST, problem->rooms, "rooms_%d", shift + 1);
        for (int physician = 0; physician < problem->physician_count; physician++)
            model_add_term(model, assignment(builder, physician, shift), 1);
        model_add_row(model, ROW_EQUAL, 0, "seats_%d", shift + 1);
        for (int physician = 0; physician < problem->physician_count; physician++)
            model_add_term(model, assignment(builder, physician, shift),
                           problem->physicians[physician].patients);
        model_add_term(model, slack, 1);
        model_add_term(model, ceiling, -1);
    }
}

/* Columns for what `count` owners may miss, `allowed` in all. Returns the first, or NONE. */
static int add_shortfalls(const Builder *builder, ModelAim aim, int count, int allowed,
                          const char *name) {
    Model *model = builder->model;
    const int first = model->column_count;
    if (allowed == 0 || count == 0)
        return NONE;
    for (int at = 0; at < count; at++)
        model_add_column(model, COLUMN_REAL, 0, INFINITY, builder->scope.aim == aim, "missed_%s_%d",
                         name, at + 1);
    model_add_row(model, ROW_AT_MOST, allowed, "missed_%s", name);
    for (int at = 0; at < count; at++)
        model_add_term(model, first + at, 1);
    return first;
}

static void add_patients(const Builder *builder) {
    const ClinicProblem *problem = builder->problem;
    const int missed = add_shortfalls(builder, AIM_PATIENTS, problem->clinic_count,
                                      builder->scope.missed_patients, "patients");
    for (int at = 0; at < problem->clinic_count; at++) {
        const Clinic *clinic = &problem->clinics[at];
        model_add_row(builder->model, ROW_AT_LEAST, clinic->patients, "patients_%d", at + 1);
        for (int member = 0; member < clinic->physician_count; member++)
            add_assignments(builder, clinic->physicians[member], problem->all_shifts,
                            problem->physicians[clinic->physicians[member]].patients);
        model_add_term(builder->model, missed == NONE ? NONE : missed + at, 1);
    }
}

static void add_meeting(const Builder *builder, int cluster, int shift) {
    const Cluster *group = &builder->problem->clusters[cluster];
    Model *model = builder->model;
    const int meets =
        model_add_column(model, COLUMN_INTEGER, 0, 1, 0, "meets_%d_%d", cluster + 1, shift + 1);
    for (int at = 0; at < group->clinic_count; at++) {
        const Clinic *clinic = &builder->problem->clinics[group->clinics[at]];
        model_add_row(model, ROW_AT_LEAST, 0, "runs_%d_%d_%d", cluster + 1, shift + 1, at + 1);
        model_add_term(model, meets, -1);
        for (int member = 0; member < clinic->physician_count; member++)
            add_assignments(builder, clinic->physicians[member], shift_set_of(shift), 1);
    }
}

static void add_clusters(const Builder *builder) {
    const ClinicProblem *problem = builder->problem;
    Model *model = builder->model;
    const int missed = add_shortfalls(builder, AIM_MEETINGS, problem->cluster_count,
                                      builder->scope.missed_meetings, "meetings");
    for (int at = 0; at < problem->cluster_count; at++) {
        const int first = model->column_count;
        if (problem->clusters[at].meetings == 0)
            continue;
        for (int shift = 0; shift < problem->shift_count; shift++)
            add_meeting(builder, at, shift);
        model_add_row(model, ROW_AT_LEAST, problem->clusters[at].meetings, "meetings_%d", at + 1);
        for (int shift = 0; shift < problem->shift_count; shift++)
            model_add_term(model, first + shift, 1);
        model_add_term(model, missed == NONE ? NONE : missed + at, 1);
    }
}

/* `single` may be 1 for a physician with at most one shift, whose day is not isolated. */
static void add_day(const Builder *builder, int physician, int day, int single) {
    const ClinicProblem *problem = builder->problem;
    Model *model = builder->model;
    const ShiftSet shifts =
        shift_set_common(problem->day_shifts[day], problem->physicians[physician].available);
    const ShiftSet before = day > 0 ? problem->day_shifts[day - 1] : (ShiftSet){0};
    const ShiftSet after = day + 1 < DAYS_PER_WEEK ? problem->day_shifts[day + 1] : (ShiftSet){0};
    const Label owner = label_format("_%d_%d", physician + 1, day + 1);
    if (shift_set_count(shifts) > 1) {
        const int doubles = add_counter(builder, GOAL_DOUBLE, owner.text);
        model_add_row(model, ROW_AT_MOST, 1, "day%s", owner.text);
        add_assignments(builder, physician, shifts, 1);
        model_add_term(model, doubles, -1);
    }
    const int isolated =
        shift_set_is_empty(shifts) ? NONE : add_counter(builder, GOAL_ISOLATED, owner.text);
    for (int shift = 0; shift < problem->shift_count; shift++) {
        if (!shift_set_has(shifts, shift))
            continue;
        model_add_row(model, ROW_AT_LEAST, 0, "block_%d_%d", physician + 1, shift + 1);
        add_assignments(builder, physician, shift_set_union(before, after), 1);
        model_add_term(model, assignment(builder, physician, shift), -1);
        model_add_term(model, isolated, 1);
        model_add_term(model, single, 1);
    }
}

static void add_physician(const Builder *builder, int physician, int tokens) {
    const ClinicProblem *problem = builder->problem;
    const Physician *who = &problem->physicians[physician];
    Model *model = builder->model;
    const Label owner = label_format("_%d", physician + 1);
    const int over = add_counter(builder, GOAL_OVER, owner.text);
    const int under = add_counter(builder, GOAL_UNDER, owner.text);
    const int single = model_add_column(model, COLUMN_INTEGER, 0, 1, 0, "single%s", owner.text);
    const int available = shift_set_count(who->available);

    model_add_row(model, ROW_EQUAL, who->contract, "contract%s", owner.text);
    add_assignments(builder, physician, problem->all_shifts, 1);
    model_add_term(model, over, -1);
    model_add_term(model, under, 1);
    model_add_row(model, ROW_AT_MOST, available, "several%s", owner.text);
    add_assignments(builder, physician, problem->all_shifts, 1);
    model_add_term(model, single, available - 1);
    if (who->tokens > 0) {
        model_add_row(model, ROW_AT_LEAST, who->tokens, "spent%s", owner.text);
        add_assignments(builder, physician, who->preferred, 1);
        model_add_term(model, tokens, 1);
    }
    for (int day = 0; day < DAYS_PER_WEEK; day++)
        add_day(builder, physician, day, single);
}

/* Two rows per physician do the work of the paper's row per pair. */
static void add_fairness(const Builder *builder, int at) {
    const Clinic *clinic = &builder->problem->clinics[at];
    Model *model = builder->model;
    const int spread = add_counter(builder, GOAL_FAIRNESS, label_format("_%d", at + 1).text);
    const int fewest = model_add_column(model, COLUMN_REAL, 0, INFINITY, 0, "fewest_%d", at + 1);
    for (int member = 0; member < clinic->physician_count; member++) {
        const int physician = clinic->physicians[member];
        model_add_row(model, ROW_AT_LEAST, 0, "least_%d", physician + 1);
        add_assignments(builder, physician, builder->problem->all_shifts, 1);
        model_add_term(model, fewest, -1);
        model_add_row(model, ROW_AT_MOST, 0, "most_%d", physician + 1);
        add_assignments(builder, physician, builder->problem->all_shifts, 1);
        model_add_term(model, fewest, -1);
        model_add_term(model, spread, -1);
    }
}

void clinics_formulate(const ClinicProblem *problem, ModelScope scope, Model *model) {
    const Builder builder = {problem, scope, model};
    add_assignment_columns(&builder);
    add_capacity(&builder);
    add_patients(&builder);
    add_clusters(&builder);
    if (scope.aim != AIM_COST)
        return;
    const int tokens = add_counter(&builder, GOAL_TOKENS, "");
    for (int physician = 0; physician < problem->physician_count; physician++)
        add_physician(&builder, physician, tokens);
    for (int clinic = 0; clinic < problem->clinic_count && !scope.without_fairness; clinic++)
        if (problem->clinics[clinic].physician_count > 1)
            add_fairness(&builder, clinic);
}

void clinics_build_model(const ClinicProblem *problem, Model *model) {
    clinics_formulate(problem, (ModelScope){0}, model);
}

/* The first columns are the assignments, by physician and then shift. */
void clinics_read_solution(const ClinicProblem *problem, const double *values, ClinicPlan *plan) {
    ZERO(plan->shifts, problem->physician_count);
    for (int physician = 0; physician < problem->physician_count; physician++)
        for (int shift = 0; shift < problem->shift_count; shift++)
            if (*values++ > 0.5)
                shift_set_add(&plan->shifts[physician], shift);
}
