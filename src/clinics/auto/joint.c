/* Dynamic programming on patients and assignments: over each clinic's physicians, and then over the
 * clinics. Only partial choices that can still end under the limit are kept, and those are few. */
#include "clinics/auto/joint.h"

#include "base/number.h"
#include "clinics/auto/workloads.h"

#include <math.h>

enum { LARGEST_TABLE = 1 << 21, MOST_PARTIALS = 1 << 19 };
/* With more seats to spare than this, they are left to their prices. */
enum { MOST_SPARE_SEATS = 40 };

typedef struct {
    double cost;
    int patients, assignments;
    int before; /* the partial choice that it extends, or NONE */
    int choice; /* a physician's shifts, or the last partial choice of a clinic */
} PartialChoice;

/* Partial choices that have made the same decisions lie together. */
typedef struct {
    int first, end;
} Layer;

typedef struct {
    Arena arena;
    const JointQuestion *question;
    const ClinicProblem *problem;
    int rooms, spare_seats; /* in the week */
    bool counts_seats;
    PartialChoice *partials;
    int count;
    int *places;          /* by patients, then assignments: where such a partial choice last went */
    double *covers;       /* as from workloads_find_covers */
    int *ends, end_count; /* a clinic's complete choices */
} Joint;

static bool has_failed(const Joint *joint) {
    return joint->count > MOST_PARTIALS || job_should_stop(joint->question->job);
}

/* Adds to the layer that began at `first`, unless it has a cheaper one with the same sums. */
static void keep(Joint *joint, int first, PartialChoice partial) {
    if (partial.assignments > joint->rooms)
        return;
    int *place = &joint->places[partial.patients * (joint->rooms + 1) + partial.assignments];
    if (*place - 1 < first) {
        *APPEND(&joint->arena, joint->partials, joint->count) = partial;
        *place = joint->count;
    } else if (partial.cost < joint->partials[*place - 1].cost) {
        joint->partials[*place - 1] = partial;
    }
}

static Layer empty_choice(Joint *joint, double cost) {
    keep(joint, joint->count, (PartialChoice){cost, .before = NONE});
    return (Layer){joint->count - 1, joint->count};
}

static const double *costs_of(const Joint *joint, int physician) {
    return &joint->question->costs[physician * (joint->problem->shift_count + 1)];
}

static double find_covers(Joint *joint, const Clinic *clinic, ShiftRange limits) {
    return workloads_find_covers(joint->problem, clinic, joint->question->costs, limits,
                                 joint->covers);
}

static Layer add_member(Joint *joint, Layer layer, const Clinic *clinic, int member,
                        ShiftRange limits) {
    const int physician = clinic->physicians[member], first = joint->count;
    const double *rest = &joint->covers[(member + 1) * (clinic->patients + 1)];
    for (int at = layer.first; at < layer.end; at++) {
        const PartialChoice before = joint->partials[at];
        for (int count = limits.fewest; count <= limits.most; count++) {
            int patients = before.patients + count * joint->problem->physicians[physician].patients;
            if (!joint->counts_seats)
                patients = int_min(patients, clinic->patients);
            const double cost = before.cost + costs_of(joint, physician)[count];
            if (patients <= clinic->patients + joint->spare_seats &&
                cost + rest[int_max(0, clinic->patients - patients)] < joint->question->limit)
                keep(joint, first,
                     (PartialChoice){cost, patients, before.assignments + count, at, count});
        }
    }
    return (Layer){first, joint->count};
}

/* A quick test of whether the limits allow any choice that sees the patients and not too many. */
static bool may_suit(const Joint *joint, const Clinic *clinic, ShiftRange limits) {
    int together = 0;
    for (int member = 0; member < clinic->physician_count; member++)
        together += joint->problem->physicians[clinic->physicians[member]].patients;
    return together * limits.most >= clinic->patients &&
           (!joint->counts_seats ||
            together * limits.fewest <= clinic->patients + joint->spare_seats);
}

static void list_ends(Joint *joint, const Clinic *clinic, ShiftRange limits, double first_cost) {
    if (!may_suit(joint, clinic, limits) ||
        first_cost + find_covers(joint, clinic, limits) >= joint->question->limit)
        return;
    Layer layer = empty_choice(joint, first_cost);
    for (int member = 0; member < clinic->physician_count; member++)
        layer = add_member(joint, layer, clinic, member, limits);
    for (int at = layer.first; at < layer.end; at++)
        *APPEND(&joint->arena, joint->ends, joint->end_count) = at;
}

/* The clinic's cheapest choice for each pair of sums. Costs count from its floor, and patients from
 * its due. */
static Layer list_options(Joint *joint, int number) {
    const Clinic *clinic = &joint->problem->clinics[number];
    const int shifts = joint->problem->shift_count;
    const double weight = joint->problem->weights[GOAL_FAIRNESS],
                 floor = joint->question->floors[number];
    const double room =
        joint->question->limit + floor - find_covers(joint, clinic, (ShiftRange){0, shifts});
    joint->ends = NULL;
    joint->end_count = 0;
    for (int width = weight > 0 ? 0 : shifts; width <= shifts && weight * width < room; width++)
        for (int fewest = 0; fewest + width <= shifts && !has_failed(joint); fewest++)
            list_ends(joint, clinic, (ShiftRange){fewest, fewest + width}, weight * width - floor);
    const int first = joint->count;
    for (int at = 0; at < joint->end_count; at++) {
        const PartialChoice end = joint->partials[joint->ends[at]];
        keep(joint, first,
             (PartialChoice){end.cost, end.patients - clinic->patients, end.assignments, NONE,
                             joint->ends[at]});
    }
    return (Layer){first, joint->count};
}

static Layer add_clinic(Joint *joint, Layer layer, Layer options) {
    const int first = joint->count;
    for (int at = layer.first; at < layer.end; at++) {
        for (int option = options.first; option < options.end; option++) {
            const PartialChoice *before = &joint->partials[at], *added = &joint->partials[option];
            const PartialChoice sum = {before->cost + added->cost,
                                       before->patients + added->patients,
                                       before->assignments + added->assignments, at, added->choice};
            if (sum.cost < joint->question->limit && sum.patients <= joint->spare_seats)
                keep(joint, first, sum);
        }
    }
    return (Layer){first, joint->count};
}

static void read_counts(const Joint *joint, int last, int *counts) {
    for (int number = joint->problem->clinic_count - 1; number >= 0; number--) {
        const Clinic *clinic = &joint->problem->clinics[number];
        int at = joint->partials[last].choice;
        for (int member = clinic->physician_count - 1; member >= 0; member--) {
            counts[clinic->physicians[member]] = joint->partials[at].choice;
            at = joint->partials[at].before;
        }
        last = joint->partials[last].before;
    }
}

static JointChoice choose(Joint *joint, int *counts) {
    const JointQuestion *question = joint->question;
    Layer layer = empty_choice(joint, 0);
    for (int clinic = 0; clinic < joint->problem->clinic_count && !has_failed(joint); clinic++)
        layer = add_clinic(joint, layer, list_options(joint, clinic));
    if (has_failed(joint))
        return (JointChoice){0};
    JointChoice best = {question->limit};
    int last = NONE;
    for (int at = layer.first; at < layer.end; at++) {
        const PartialChoice *whole = &joint->partials[at];
        const int rooms = joint->rooms - whole->assignments,
                  seats = joint->spare_seats - whole->patients;
        const double cost =
            whole->cost + question->room_price * rooms + question->seat_price * seats;
        if (cost < best.surcharge) {
            best = (JointChoice){cost, true, rooms, seats};
            last = at;
        }
    }
    if (best.found)
        read_counts(joint, last, counts);
    return best;
}

JointChoice joint_choose(const JointQuestion *question, int *counts) {
    const ClinicProblem *problem = question->problem;
    const int spare = clinics_spare_seats(problem);
    double covers = 0;
    const double rooms =
        (double)int_min(problem->rooms, problem->physician_count) * problem->shift_count;
    int most_patients = 0;
    for (const Clinic *clinic = problem->clinics; clinic < problem->clinics + problem->clinic_count;
         clinic++) {
        most_patients = int_max(most_patients, clinic->patients);
        covers = fmax(covers, (clinic->physician_count + 1.0) * (clinic->patients + 1));
    }
    const double places = (most_patients + MOST_SPARE_SEATS + 1.0) * (rooms + 1);
    if (spare < 0 || fmax(places, covers) > LARGEST_TABLE)
        return (JointChoice){0};
    Joint joint = {.question = question,
                   .problem = problem,
                   .rooms = (int)rooms,
                   .spare_seats = spare <= MOST_SPARE_SEATS ? spare : 0,
                   .counts_seats = spare <= MOST_SPARE_SEATS};
    joint.places = NEW(&joint.arena, int, (int)places);
    joint.covers = NEW(&joint.arena, double, (int)covers);
    const JointChoice choice = choose(&joint, counts);
    arena_free(&joint.arena);
    return choice;
}
