#include "rota/clinic_weeks.h"

#include "base/number.h"
#include "clinics/fit.h"
#include "clinics/planner.h"
#include "rota/publish.h"

typedef struct {
    Timetable *timetable;
    const UsualClinics *usual;
    Date first, from;
    ClinicPlan *plan;
    Arena arena;
} ClinicWeek;

static Assignment assignment_of(const ClinicWeek *week, int physician, int shift) {
    const ClinicProblem *problem = week->usual->problem;
    const Physician *who = &problem->physicians[physician];
    const ClinicShift *when = &problem->shifts[shift];
    return (Assignment){.kind = WORK_CLINIC,
                        .role = "",
                        .date = week->first + when->day,
                        .shift = when->name,
                        .hospital = week->usual->hospital,
                        .lab = problem->clinics[who->clinic].name,
                        .person = who->name,
                        .start = when->start,
                        .minutes = when->minutes};
}

/* With `only_pinned`, those that were agreed in a swap. */
static ClinicPlan *read_published(ClinicWeek *week, bool only_pinned) {
    const ClinicProblem *problem = week->usual->problem;
    ClinicPlan *plan = clinics_new_plan(problem, &week->arena);
    const AssignmentSpan span = timetable_week(week->timetable, week->first);
    for (const Assignment *at = span.first; at != span.end; at++) {
        if (at->kind != WORK_CLINIC || (only_pinned && !at->pinned))
            continue;
        const int physician = index_get(&problem->physician_index, at->person);
        const int shift = index_get(&problem->shift_index, at->shift);
        if (physician != NONE && shift != NONE)
            shift_set_add(&plan->shifts[physician], shift);
    }
    return plan;
}

/* Whoever took a shift in a swap has it in place of a colleague who is not published there. */
static void keep_swaps(ClinicWeek *week) {
    const ClinicProblem *problem = week->usual->problem;
    const ClinicPlan *published = read_published(week, false), *agreed = read_published(week, true);
    for (int taker = 0; taker < problem->physician_count; taker++) {
        const Clinic *clinic = &problem->clinics[problem->physicians[taker].clinic];
        ShiftSet taken = shift_set_without(agreed->shifts[taker], week->plan->shifts[taker]);
        week->plan->shifts[taker] = shift_set_union(week->plan->shifts[taker], taken);
        for (int member = 0; member < clinic->physician_count; member++) {
            ShiftSet *shifts = &week->plan->shifts[clinic->physicians[member]];
            const ShiftSet given = shift_set_common(
                taken, shift_set_without(*shifts, published->shifts[clinic->physicians[member]]));
            *shifts = shift_set_without(*shifts, given);
            taken = shift_set_without(taken, given);
        }
    }
}

/* Closed shifts are not made up for, so only leave asks for cover. Returns, by clinic, the patients
 * that it would have seen without leave. */
static int *take_out_the_absent(ClinicWeek *week) {
    const ClinicProblem *problem = week->usual->problem;
    int *patients = NEW(&week->arena, int, problem->clinic_count);
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const Physician *who = &problem->physicians[physician];
        for (ShiftSet left = week->plan->shifts[physician]; !shift_set_is_empty(left);) {
            const int shift = shift_set_take_first(&left);
            const Assignment work = assignment_of(week, physician, shift);
            const bool closed = timetable_closed(week->timetable, &work);
            patients[who->clinic] += closed ? 0 : who->patients;
            if (closed ||
                calendar_absence(&week->timetable->calendar, who->name, assignment_time(&work)))
                shift_set_toggle(&week->plan->shifts[physician], shift);
        }
    }
    return patients;
}

static ShiftSet shifts_for_cover(const ClinicWeek *week, int physician) {
    const ClinicProblem *problem = week->usual->problem;
    ShiftSet open = {0};
    for (int shift = 0; shift < problem->shift_count; shift++) {
        const Assignment work = assignment_of(week, physician, shift);
        if (work.date >= week->from && assignment_starts(&work) >= week->timetable->rules.now &&
            !timetable_closed(week->timetable, &work) &&
            !calendar_absence(&week->timetable->calendar, work.person, assignment_time(&work)))
            shift_set_add(&open, shift);
    }
    return shift_set_common(open, problem->physicians[physician].available);
}

/* The week with its plan pinned, in which only the clinics that lack patients can take more shifts.
 * NULL if none does. What the absences have already broken is not asked for. */
static ClinicProblem *problem_of_cover(ClinicWeek *week, const int *patients) {
    const ClinicProblem *usual = week->usual->problem;
    const ClinicTotals totals = clinics_totals(usual, week->plan, &week->arena);
    ClinicProblem *problem = NEW(&week->arena, ClinicProblem, 1);
    *problem = *usual;
    problem->clinics = NEW(&week->arena, Clinic, usual->clinic_count);
    problem->physicians = NEW(&week->arena, Physician, usual->physician_count);
    problem->cluster_count = 0;
    problem->swing =
        int_max(usual->swing, totals.seats[totals.busiest] - totals.seats[totals.quietest]);
    bool lacks_any = false;
    for (int clinic = 0; clinic < usual->clinic_count; clinic++) {
        problem->clinics[clinic] = usual->clinics[clinic];
        problem->clinics[clinic].patients =
            int_min(usual->clinics[clinic].patients, patients[clinic]);
    }
    for (int physician = 0; physician < usual->physician_count; physician++) {
        Physician *who = &problem->physicians[physician];
        *who = usual->physicians[physician];
        who->available = who->pinned = week->plan->shifts[physician];
        if (totals.clinics[who->clinic].patients < problem->clinics[who->clinic].patients) {
            who->available = shift_set_union(who->pinned, shifts_for_cover(week, physician));
            lacks_any = true;
        }
    }
    return lacks_any ? problem : NULL;
}

/* Takes back each added shift that the clinic's patients can do without. */
static void drop_spare_cover(const ClinicProblem *problem, ClinicPlan *plan, Score best) {
    for (int physician = 0; physician < problem->physician_count; physician++) {
        ShiftSet added =
            shift_set_without(plan->shifts[physician], problem->physicians[physician].pinned);
        while (!shift_set_is_empty(added)) {
            const int shift = shift_set_take_first(&added);
            Score score;
            shift_set_toggle(&plan->shifts[physician], shift);
            if (!planner_judge(&clinics_planner, problem, plan, &score) ||
                score_compare_shortfalls(&score, &best) < 0)
                shift_set_toggle(&plan->shifts[physician], shift);
        }
    }
}

static void note_cover(ClinicWeek *week, const ClinicProblem *problem, Lines *notes) {
    for (int physician = 0; physician < problem->physician_count; physician++) {
        ShiftSet added =
            shift_set_without(week->plan->shifts[physician], problem->physicians[physician].pinned);
        while (!shift_set_is_empty(added)) {
            const Assignment work = assignment_of(week, physician, shift_set_take_first(&added));
            lines_add(notes, "%s covers %s.", work.person, assignment_label(&work).text);
        }
    }
    const ClinicTotals totals = clinics_totals(problem, week->plan, &week->arena);
    for (int clinic = 0; clinic < problem->clinic_count; clinic++)
        if (totals.clinics[clinic].patients < problem->clinics[clinic].patients)
            lines_add(
                notes,
                "In the week of %s, %s sees %d of its %d patients: no colleague can cover more.",
                date_label(week->first).text, problem->clinics[clinic].name,
                totals.clinics[clinic].patients, problem->clinics[clinic].patients);
}

static void find_cover(ClinicWeek *week, const int *patients, Lines *notes) {
    const ClinicProblem *problem = problem_of_cover(week, patients);
    if (!problem)
        return;
    ClinicPlan *covered = clinics_new_plan(problem, &week->arena);
    clinics_copy_plan(problem, covered, week->plan);
    clinics_fit_plan(problem, covered);
    Score score;
    if (planner_judge(&clinics_planner, problem, covered, &score)) {
        drop_spare_cover(problem, covered, score);
        week->plan = covered;
    }
    note_cover(week, problem, notes);
}

typedef struct {
    Assignment *items;
    int count;
} ClinicWork;

/* Adds the plan's shifts, but for those that `known` has; that may be NULL. */
static void list_work(ClinicWeek *week, const ClinicPlan *known, ClinicWork *work) {
    for (int physician = 0; physician < week->usual->problem->physician_count; physician++) {
        ShiftSet left = week->plan->shifts[physician];
        if (known)
            left = shift_set_without(left, known->shifts[physician]);
        while (!shift_set_is_empty(left)) {
            const Assignment assignment =
                assignment_of(week, physician, shift_set_take_first(&left));
            if (assignment.date >= week->from)
                *APPEND(&week->arena, work->items, work->count) = assignment;
        }
    }
}

void clinic_week_publish(Timetable *timetable, const UsualClinics *usual, Date first, Date from,
                         Lines *notes) {
    ClinicWeek week = {timetable, usual, first, int_max(first, from)};
    week.plan = clinics_new_plan(usual->problem, &week.arena);
    clinics_copy_plan(usual->problem, week.plan, usual->plan);
    keep_swaps(&week);
    find_cover(&week, take_out_the_absent(&week), notes);
    ClinicWork work = {0};
    list_work(&week, NULL, &work);
    publish_personal(timetable, WORK_CLINIC, work.items, work.count, week.from,
                     first + DAYS_PER_WEEK - 1);
    arena_free(&week.arena);
}

void clinic_week_repair(Timetable *timetable, const UsualClinics *usual, Date first, Lines *notes) {
    ClinicWeek week = {timetable, usual, first, NO_DATE};
    ClinicWork work = {0};
    bool is_hit = false;
    const AssignmentSpan span = timetable_week(timetable, first);
    for (const Assignment *at = span.first; at != span.end; at++) {
        if (at->kind != WORK_CLINIC)
            continue;
        week.from = week.from == NO_DATE ? at->date : week.from;
        is_hit |= at->fault != NULL;
        if (*at->person && !at->fault)
            *APPEND(&week.arena, work.items, work.count) = *at;
    }
    if (is_hit) {
        const ClinicPlan *published = read_published(&week, false);
        week.plan = read_published(&week, false);
        find_cover(&week, take_out_the_absent(&week), notes);
        list_work(&week, published, &work);
        publish_personal(timetable, WORK_CLINIC, work.items, work.count, first,
                         first + DAYS_PER_WEEK - 1);
    }
    arena_free(&week.arena);
}
