#include "clinics/edits.h"

#include "base/number.h"
#include "clinics/check.h"

typedef struct {
    const ClinicProblem *problem;
    const ClinicPlan *plan;
    Arena *arena;
    ClinicEdits edits;
} Lister;

void clinics_apply_edit(ClinicPlan *plan, const ClinicEdit *edit) {
    for (int at = 0; at < edit->toggle_count; at++)
        shift_set_toggle(&plan->shifts[edit->toggles[at].physician], edit->toggles[at].shift);
}

static const char *name_of(const Lister *lister, int physician) {
    return lister->problem->physicians[physician].name;
}

static const char *refusal_of(const Lister *lister, ClinicAssignment assignment) {
    const Physician *who = &lister->problem->physicians[assignment.physician];
    const bool works = clinics_works(lister->plan, assignment.physician, assignment.shift);
    if (works ? !shift_set_has(who->pinned, assignment.shift)
              : shift_set_has(who->available, assignment.shift))
        return NULL;
    return arena_format(lister->arena, "%s is %s %s", who->name, works ? "pinned to" : "off in",
                        lister->problem->shifts[assignment.shift].name);
}

static void add_edit(Lister *lister, Label label, const ClinicAssignment *toggles, int count) {
    if (lister->edits.count == MOST_EDITS)
        return;
    ClinicEdit *edit = APPEND(lister->arena, lister->edits.items, lister->edits.count);
    *edit = (ClinicEdit){.toggle_count = count, .label = arena_copy(lister->arena, label.text)};
    COPY(edit->toggles, toggles, count);
    for (int at = 0; at < count && !edit->refusal; at++)
        edit->refusal = refusal_of(lister, toggles[at]);
}

static void add_toggle(Lister *lister, ClinicAssignment assignment) {
    const bool works = clinics_works(lister->plan, assignment.physician, assignment.shift);
    add_edit(
        lister,
        label_format("%s %s", works ? "Take out" : "Add", name_of(lister, assignment.physician)),
        &assignment, 1);
}

static void add_replacement(Lister *lister, int newcomer, ClinicAssignment assignment) {
    add_edit(lister,
             label_format("%s instead of %s", name_of(lister, newcomer),
                          name_of(lister, assignment.physician)),
             (ClinicAssignment[]){assignment, {newcomer, assignment.shift}}, 2);
}

static void add_moves(Lister *lister, ClinicAssignment assignment) {
    const bool works = clinics_works(lister->plan, assignment.physician, assignment.shift);
    for (int other = 0; other < lister->problem->shift_count; other++)
        if (clinics_works(lister->plan, assignment.physician, other) != works)
            add_edit(lister,
                     label_format("Move %s %s", works ? "to" : "here from",
                                  lister->problem->shifts[other].name),
                     (ClinicAssignment[]){assignment, {assignment.physician, other}}, 2);
}

/* The shifts that one physician could hand to another. */
static ShiftSet passable(const Lister *lister, int giver, int taker) {
    const Physician *physicians = lister->problem->physicians;
    const ShiftSet *weeks = lister->plan->shifts;
    return shift_set_common(shift_set_without(weeks[giver], physicians[giver].pinned),
                            shift_set_without(physicians[taker].available, weeks[taker]));
}

/* Swaps with every physician of every clinic are many, so only the possible ones are listed. */
static void add_swaps(Lister *lister, ClinicAssignment assignment, int partner) {
    const ClinicProblem *problem = lister->problem;
    const int giver =
        clinics_works(lister->plan, partner, assignment.shift) ? partner : assignment.physician;
    const int taker = giver == partner ? assignment.physician : partner;
    const ShiftSet given = passable(lister, giver, taker);
    const ShiftSet returned = passable(lister, taker, giver);
    for (int other = 0; other < problem->shift_count && shift_set_has(given, assignment.shift);
         other++)
        if (shift_set_has(returned, other))
            add_edit(
                lister,
                label_format(giver == partner ? "Swap with %s, who takes %s" : "Swap with %s in %s",
                             name_of(lister, partner), problem->shifts[other].name),
                (ClinicAssignment[]){{giver, assignment.shift},
                                     {taker, assignment.shift},
                                     {giver, other},
                                     {taker, other}},
                4);
}

static const char *new_fault(const Findings *before, const Findings *after, Arena *arena) {
    for (int at = 0; at < after->count; at++) {
        bool known = false;
        /* After the colon comes the obstacle, which may change while the fault stays. */
        const size_t length = strcspn(after->items[at].text, ":");
        for (int old = 0; old < before->count && !known; old++)
            known = strncmp(before->items[old].text, after->items[at].text, length) == 0;
        if (!known)
            return arena_copy(arena, after->items[at].text);
    }
    return NULL;
}

static int best_first(const void *a, const void *b) {
    const ClinicEdit *left = a, *right = b;
    int order = (left->refusal != NULL) - (right->refusal != NULL);
    order = order ? order : left->broken - right->broken;
    order = order ? order : score_compare(&right->score, &left->score, false);
    return order ? order : text_compare_naturally(left->label, right->label);
}

static ClinicEdits judge(Lister *lister) {
    const ClinicProblem *problem = lister->problem;
    ClinicPlan *trial = clinics_new_plan(problem, lister->arena);
    Findings before = {0};
    clinics_check_plan(problem, lister->plan, &before);
    for (int at = 0; at < lister->edits.count; at++) {
        ClinicEdit *edit = &lister->edits.items[at];
        if (edit->refusal)
            continue;
        Findings after = {0};
        clinics_copy_plan(problem, trial, lister->plan);
        clinics_apply_edit(trial, edit);
        edit->score = clinics_check_plan(problem, trial, &after);
        edit->broken = findings_count(&after, FINDING_BROKEN);
        edit->fault = new_fault(&before, &after, lister->arena);
        findings_free(&after);
    }
    findings_free(&before);
    SORT(lister->edits.items, lister->edits.count, best_first);
    return lister->edits;
}

ClinicEdits clinics_edits_of_assignment(const ClinicProblem *problem, const ClinicPlan *plan,
                                        ClinicAssignment assignment, Arena *arena) {
    Lister lister = {problem, plan, arena};
    const Clinic *clinic = &problem->clinics[problem->physicians[assignment.physician].clinic];
    const bool works = clinics_works(plan, assignment.physician, assignment.shift);
    add_toggle(&lister, assignment);
    add_moves(&lister, assignment);
    for (int member = 0; member < clinic->physician_count; member++) {
        const int colleague = clinic->physicians[member];
        if (works && !clinics_works(plan, colleague, assignment.shift))
            add_replacement(&lister, colleague, assignment);
        else if (!works && clinics_works(plan, colleague, assignment.shift))
            add_replacement(&lister, assignment.physician,
                            (ClinicAssignment){colleague, assignment.shift});
    }
    for (int partner = 0; partner < problem->physician_count; partner++)
        add_swaps(&lister, assignment, partner);
    return judge(&lister);
}

ClinicEdits clinics_edits_of_session(const ClinicProblem *problem, const ClinicPlan *plan,
                                     int clinic, int shift, Arena *arena) {
    Lister lister = {problem, plan, arena};
    const Clinic *team = &problem->clinics[clinic];
    for (int member = 0; member < team->physician_count; member++)
        add_toggle(&lister, (ClinicAssignment){team->physicians[member], shift});
    for (int member = 0; member < team->physician_count; member++) {
        const ClinicAssignment assignment = {team->physicians[member], shift};
        for (int other = 0;
             other < team->physician_count && clinics_works(plan, assignment.physician, shift);
             other++) {
            const ClinicAssignment relief = {team->physicians[other], shift};
            if (!clinics_works(plan, relief.physician, shift) &&
                shift_set_has(problem->physicians[relief.physician].available, shift))
                add_replacement(&lister, relief.physician, assignment);
        }
    }
    return judge(&lister);
}

static ShiftSet assignments_in(const ClinicProblem *problem, const ClinicPlan *plan,
                               RosterPart part, int physician) {
    if ((part.physician != NONE && part.physician != physician) ||
        (part.clinic != NONE && part.clinic != problem->physicians[physician].clinic))
        return (ShiftSet){0};
    return shift_set_common(plan->shifts[physician],
                            part.shift == NONE ? problem->all_shifts : shift_set_of(part.shift));
}

int clinics_count_unpinned(const ClinicProblem *problem, const ClinicPlan *plan, RosterPart part) {
    int unpinned = 0;
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const ShiftSet shifts = assignments_in(problem, plan, part, physician);
        unpinned +=
            shift_set_count(shift_set_without(shifts, problem->physicians[physician].pinned));
    }
    return unpinned;
}

int clinics_set_pins(ClinicProblem *problem, const ClinicPlan *plan, RosterPart part, bool pin) {
    int changed = 0;
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const ShiftSet shifts = assignments_in(problem, plan, part, physician);
        ShiftSet *pinned = &problem->physicians[physician].pinned;
        const int before = shift_set_count(*pinned);
        *pinned = pin ? shift_set_union(*pinned, shifts) : shift_set_without(*pinned, shifts);
        changed += abs(shift_set_count(*pinned) - before);
    }
    return changed;
}

int clinics_clear_part(const ClinicProblem *problem, ClinicPlan *plan, RosterPart part) {
    int cleared = 0;
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const ShiftSet loose = shift_set_without(assignments_in(problem, plan, part, physician),
                                                 problem->physicians[physician].pinned);
        plan->shifts[physician] = shift_set_without(plan->shifts[physician], loose);
        cleared += shift_set_count(loose);
    }
    return cleared;
}
