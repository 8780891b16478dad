/* The best week of whole postings: a resource-constrained longest path, found by labelling. A label
 * is a week up to some shift. From each label of shift s,
 *
 *     being off          gives a label of s + 1 with the same gain, and
 *     taking a posting p gives one with gain + g(p) and minutes + minutes(p),
 *
 * where g is as in weeks.c. Labels with the same minutes and the same state have the same future,
 * so only the best is kept. The state is the last posting while it can still conflict, and the days
 * worked if those are limited.
 *
 * The blend's tables say how much a label could still gain, so each has a known loss against the
 * blend. Labels that lose more than an allowance are dropped, which leaves very few; the allowance
 * is doubled until a week is found. */
#include "echo/auto/weeks.h"

#include "base/number.h"

#include <math.h>

/* The first allowance, in average echoes. Smaller, and it is doubled more often; larger, and each
 * try keeps more labels. */
static const double FIRST_ALLOWANCE = 1.0 / 8;
/* Beyond so many labels the search gives up, and the blend's bound stands. */
enum { MOST_LABELS = 1 << 20 };

typedef struct {
    double gain;
    int minutes;
    int posting, parent; /* what was taken in the shift before, or NONE; and that shift's label */
    int last;            /* the posting that can still conflict, or NONE */
    unsigned char days;  /* worked so far beside the pinned ones, if they are limited */
    bool works_today;
    int same_minutes; /* the next such label of this shift, or NONE */
} PathLabel;

typedef struct {
    Span choices;    /* the postings that a good enough week could take, best first */
    int least, most; /* the minutes that this shift and the later ones can add */
} ShiftStage;

struct WholeWeek {
    Arena *arena;
    bool workable;
    double least_gain;  /* of a whole week's labels, for it to be within the allowance */
    Span minutes;       /* that the week's unpinned postings must add up to, both ends included */
    int free_days;      /* beside the pinned ones; NONE if the days are not limited */
    ShiftStage *stages; /* by shift, and one for the end */
    int *choices;
    PathLabel *labels;
    int label_count, label_room;
    int *label_at; /* by minutes: the first of the shift being built */
};

WholeWeek *whole_week_new(const SearchSpace *space, Arena *arena) {
    int width = 1;
    for (int at = 0; at < space->staff_count; at++)
        width = int_max(width, space->problem->specialists[space->staff[at]].max_minutes + 1);
    WholeWeek *whole = NEW(arena, WholeWeek, 1);
    *whole = (WholeWeek){.arena = arena,
                         .stages = NEW(arena, ShiftStage, space->problem->shift_count + 1),
                         .choices = NEW(arena, int, space->post_count),
                         .label_at = index_new_array(arena, width)};
    return whole;
}

static inline double with_posting(const WeekFinder *finder, int posting) {
    return finder->with_posting[posting - finder->person->first_posting[0]];
}

static inline double after_posting(const WeekFinder *finder, int posting) {
    return finder->after_posting[posting - finder->person->first_posting[0]].gain;
}

/* Hours under the minimum are allowed at the ceiling's price, so that there is always a week. */
static double shortfall_cost(const WeekFinder *finder, double minutes) {
    return finder->hours->ceiling * fmax(0, finder->hours->low - minutes);
}

/* What ending the week at these minutes loses against the blend. */
static double hours_loss(const WeekFinder *finder, double minutes) {
    const double price = finder->blend.minute_price;
    const double limit = price > 0 ? finder->hours->low : finder->hours->high;
    return price * (minutes - limit) + shortfall_cost(finder, minutes);
}

/* The minutes at which hours_loss is within the allowance. */
static Span affordable_minutes(const WeekFinder *finder, double allowance) {
    const Constraint *hours = finder->hours;
    const double price = finder->blend.minute_price;
    const double fine = hours->ceiling - fmax(0, price);
    double fewest = 0, most = hours->high;
    if (fine > 0)
        fewest = fmax(fewest, hours->low - allowance / fine);
    if (price < 0)
        fewest = fmax(fewest, hours->high + allowance / price);
    if (price > 0)
        most = fmin(most, hours->low + allowance / price);
    const int pinned = finder->person->pinned_minutes;
    return (Span){(int)fewest - pinned, (int)most - pinned};
}

static void add_choice(const WeekFinder *finder, ShiftStage *stage, int posting) {
    int *choices = finder->whole->choices;
    const int minutes = finder->space->postings[posting].minutes;
    int at = stage->choices.end++;
    for (; at > stage->choices.first &&
           with_posting(finder, choices[at - 1]) < with_posting(finder, posting);
         at--)
        choices[at] = choices[at - 1];
    choices[at] = posting;
    stage->least = int_min(stage->least, minutes);
    stage->most = int_max(stage->most, minutes);
}

/* No week gains more before a shift than the best week's gain, less what it could gain from where
 * all those postings are clear. That rules out most choices before any label is made. */
static void list_choices(const WeekFinder *finder) {
    WholeWeek *whole = finder->whole;
    const int *first = finder->person->first_posting, shifts = finder->space->problem->shift_count;
    const Onward *from = finder->from_shift;
    for (int shift = 0, clear = 0, count = 0; shift < shifts; shift++) {
        clear = int_max(clear, shift);
        const double needed = whole->least_gain - (from[0].gain - from[clear].gain);
        ShiftStage *stage = &whole->stages[shift];
        *stage =
            (ShiftStage){{count, count}, from[shift + 1].gain >= needed ? 0 : MINUTES_PER_WEEK};
        for (int posting = first[shift]; posting < first[shift + 1]; posting++) {
            if (with_posting(finder, posting) >= needed) {
                add_choice(finder, stage, posting);
                clear = int_max(clear, finder->space->postings[posting].clear_shift);
            }
        }
        count = stage->choices.end;
    }
    for (int shift = shifts - 1; shift >= 0; shift--) {
        whole->stages[shift].least += whole->stages[shift + 1].least;
        whole->stages[shift].most += whole->stages[shift + 1].most;
    }
}

static bool conflicts_with_its_past(const WeekFinder *finder, const PathLabel *label) {
    const SearchSpace *space = finder->space;
    const PathLabel *labels = finder->whole->labels;
    const EchoSlot *slot = space_slot(space, label->posting);
    if (space->neighbours[slot->shift][0] == NONE)
        return false;
    for (int at = label->parent; at > 0; at = labels[at].parent)
        if (labels[at].posting != NONE &&
            echo_conflict(space->problem, slot, space_slot(space, labels[at].posting)))
            return true;
    return false;
}

static int new_label(WholeWeek *whole) {
    if (whole->label_count == whole->label_room) {
        whole->label_room = int_max(1024, 4 * whole->label_room);
        PathLabel *labels = NEW(whole->arena, PathLabel, whole->label_room);
        if (whole->label_count > 0)
            COPY(labels, whole->labels, whole->label_count);
        whole->labels = labels;
    }
    return whole->label_count++;
}

/* Adds a label to the shift being built, unless one with the same future is as good. */
static inline void keep(const WeekFinder *finder, PathLabel label, int shift) {
    WholeWeek *whole = finder->whole;
    const ShiftStage *stage = &whole->stages[shift];
    if (label.minutes + stage->most < whole->minutes.first ||
        label.minutes + stage->least > whole->minutes.end)
        return;
    if (label.last != NONE && finder->space->postings[label.last].clear_shift <= shift)
        label.last = NONE;
    int twin = whole->label_at[label.minutes];
    for (; twin != NONE; twin = whole->labels[twin].same_minutes) {
        const PathLabel *other = &whole->labels[twin];
        if (other->last == label.last && other->days == label.days &&
            other->works_today == label.works_today)
            break;
    }
    if (twin != NONE && label.gain <= whole->labels[twin].gain)
        return;
    if (whole->workable && label.posting != NONE && conflicts_with_its_past(finder, &label))
        return;
    if (twin == NONE) {
        label.same_minutes = whole->label_at[label.minutes];
        twin = whole->label_at[label.minutes] = new_label(whole);
    } else {
        label.same_minutes = whole->labels[twin].same_minutes;
    }
    whole->labels[twin] = label;
}

/* Makes the labels of the next shift that follow from one of this shift. */
static void extend(const WeekFinder *finder, int parent, int shift) {
    const SearchSpace *space = finder->space;
    const WholeWeek *whole = finder->whole;
    const int day = space->problem->shifts[shift].day;
    const bool day_goes_on = shift + 1 < space->day_start[day + 1];
    const PathLabel from = whole->labels[parent];

    PathLabel label = {from.gain,
                       from.minutes,
                       NONE,
                       parent,
                       from.last,
                       from.days,
                       from.works_today && day_goes_on};
    if (from.gain + finder->from_shift[shift + 1].gain >= whole->least_gain)
        keep(finder, label, shift + 1);

    if (whole->free_days != NONE && !(finder->person->pinned_days >> day & 1)) {
        label.days = (unsigned char)(from.days + !from.works_today);
        label.works_today = day_goes_on;
        if (label.days > whole->free_days)
            return;
    }
    const Span choices = whole->stages[shift].choices;
    for (int at = choices.first; at < choices.end; at++) {
        const int posting = whole->choices[at];
        const double at_best = from.gain + with_posting(finder, posting);
        if (at_best < whole->least_gain)
            break;
        if (from.last != NONE && !weeks_may_follow(space, from.last, posting))
            continue;
        label.gain = at_best - after_posting(finder, posting);
        label.minutes = from.minutes + space->postings[posting].minutes;
        label.posting = label.last = posting;
        keep(finder, label, shift + 1);
    }
}

/* Returns the labels of the week's end; none if there came to be too many. */
static Span find_labels(const WeekFinder *finder) {
    WholeWeek *whole = finder->whole;
    whole->label_count = 0;
    const int start = new_label(whole);
    whole->labels[start] = (PathLabel){.posting = NONE, .last = NONE};
    Span labels = {start, start + 1};
    for (int shift = 0; shift < finder->space->problem->shift_count; shift++) {
        for (int at = labels.first; at < labels.end && whole->label_count < MOST_LABELS; at++)
            extend(finder, at, shift);
        labels = (Span){labels.end, whole->label_count};
        for (int at = labels.first; at < labels.end; at++)
            whole->label_at[whole->labels[at].minutes] = NONE;
    }
    return whole->label_count < MOST_LABELS ? labels : (Span){0};
}

/* Writes down the best week, unless every week loses more than the allowance. */
static bool find_whole(const WeekFinder *finder, double allowance, int *week) {
    WholeWeek *whole = finder->whole;
    const double best_gain = finder->from_shift[0].gain;
    whole->least_gain = best_gain - allowance;
    whole->minutes = affordable_minutes(finder, allowance);
    list_choices(finder);
    const Span ends = find_labels(finder);
    int best = NONE;
    for (int at = ends.first; at < ends.end; at++) {
        const PathLabel *label = &whole->labels[at];
        const double loss = best_gain - label->gain +
                            hours_loss(finder, finder->person->pinned_minutes + label->minutes);
        if (loss <= allowance) {
            allowance = loss;
            best = at;
        }
    }
    if (best == NONE)
        return false;
    for (int shift = finder->space->problem->shift_count - 1; shift >= 0; shift--) {
        week[shift] = whole->labels[best].posting;
        best = whole->labels[best].parent;
    }
    return true;
}

const Blend *weeks_make_whole(WeekFinder *finder, int *known, bool workable) {
    Blend *blend = &finder->blend;
    WholeWeek *whole = finder->whole;
    const Person *person = finder->person;
    whole->workable = workable;
    whole->label_count = 0;
    whole->free_days = NONE;
    if (person->max_days < DAYS_PER_WEEK)
        whole->free_days = int_max(0, person->max_days - __builtin_popcount(person->pinned_days));

    /* A small allowance is quick to try, and the known week's loss is always enough. */
    Week week = {.postings = known};
    weeks_add_up(finder, &week);
    const double enough = blend->gain - week.gain + shortfall_cost(finder, week.minutes);
    double allowance = fmin(enough, FIRST_ALLOWANCE * finder->space->echo_value);
    if (enough > 0)
        weeks_look_ahead(finder, blend->minute_price);
    while (enough > 0 && !find_whole(finder, allowance, known) && allowance < enough &&
           whole->label_count < MOST_LABELS)
        allowance = fmin(enough, 2 * allowance);
    if (whole->label_count >= MOST_LABELS)
        return blend;

    COPY(blend->shorter.postings, known, finder->space->problem->shift_count);
    weeks_add_up(finder, &blend->shorter);
    blend->gain = blend->shorter.gain - shortfall_cost(finder, blend->shorter.minutes);
    blend->longer_share = 0;
    return blend;
}
