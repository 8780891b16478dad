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

/* What a label's future depends on, beside its minutes. */
typedef struct {
    int last;   /* the posting that can still conflict, or NONE */
    short days; /* worked so far beside the pinned ones, if they are limited */
    short works_today;
} LabelState;

typedef struct {
    double gain;
    LabelState state;
    int minutes;
    int posting, parent; /* what was taken in the shift before, or NONE; and that shift's label */
    int same_minutes;    /* the next such label of this shift, or NONE */
} PathLabel;

/* A posting that a good enough week could take, or being off. */
typedef struct {
    double gain, gain_to_the_end;
    int posting, minutes;
    int last; /* the posting, if it can conflict with the next shift; otherwise NONE */
} PathChoice;

typedef struct {
    Span choices;    /* the best first */
    int least, most; /* the minutes that this shift and the later ones can add */
} ShiftStage;

struct WholeWeek {
    Arena *arena;
    bool workable;
    double least_gain;  /* of a whole week's labels, for it to be within the allowance */
    Span minutes;       /* that the week's unpinned postings must add up to, both ends included */
    int free_days;      /* beside the pinned ones; NONE if the days are not limited */
    ShiftStage *stages; /* by shift, and one for the end */
    PathChoice *choices;
    PathLabel *labels;
    int label_count, label_room;
    int *label_at; /* by minutes: the first of the shift being built */
};

WholeWeek *whole_week_new(const SearchSpace *space, Arena *arena) {
    int width = 1;
    for (int at = 0; at < space->staff_count; at++)
        width = int_max(width, space->problem->specialists[space->staff[at]].max_minutes + 1);
    WholeWeek *whole = NEW(arena, WholeWeek, 1);
    *whole = (WholeWeek){
        .arena = arena,
        .stages = NEW(arena, ShiftStage, space->problem->shift_count + 1),
        .choices = NEW(arena, PathChoice, space->post_count + space->problem->shift_count),
        .label_at = index_new_array(arena, width)};
    return whole;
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

static void add_choice(const WholeWeek *whole, ShiftStage *stage, PathChoice choice) {
    int at = stage->choices.end++;
    for (; at > stage->choices.first &&
           whole->choices[at - 1].gain_to_the_end < choice.gain_to_the_end;
         at--)
        whole->choices[at] = whole->choices[at - 1];
    whole->choices[at] = choice;
    stage->least = int_min(stage->least, choice.minutes);
    stage->most = int_max(stage->most, choice.minutes);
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
        *stage = (ShiftStage){{count, count}, MINUTES_PER_WEEK};
        if (from[shift + 1].gain >= needed)
            add_choice(whole, stage, (PathChoice){0, from[shift + 1].gain, NONE, 0, NONE});
        for (int number = first[shift]; number < first[shift + 1]; number++) {
            const double to_the_end = finder->with_posting[number - first[0]];
            if (to_the_end < needed)
                continue;
            const Posting *posting = &finder->space->postings[number];
            const double gain = to_the_end - finder->after_posting[number - first[0]].gain;
            const int last = posting->clear_shift > shift + 1 ? number : NONE;
            add_choice(whole, stage,
                       (PathChoice){gain, to_the_end, number, posting->minutes, last});
            clear = int_max(clear, posting->clear_shift);
        }
        count = stage->choices.end;
    }
    for (int shift = shifts - 1; shift >= 0; shift--) {
        whole->stages[shift].least += whole->stages[shift + 1].least;
        whole->stages[shift].most += whole->stages[shift + 1].most;
    }
}

static bool conflicts_with_the_past(const WeekFinder *finder, int parent, int posting) {
    const SearchSpace *space = finder->space;
    const PathLabel *labels = finder->whole->labels;
    for (int at = parent; posting != NONE && at > 0; at = labels[at].parent)
        if (labels[at].posting != NONE && echo_conflict(space->problem, space_slot(space, posting),
                                                        space_slot(space, labels[at].posting)))
            return true;
    return false;
}

static void make_room(WholeWeek *whole, int more) {
    if (whole->label_count + more <= whole->label_room)
        return;
    whole->label_room = 4 * (whole->label_count + more);
    PathLabel *labels = NEW(whole->arena, PathLabel, whole->label_room);
    if (whole->label_count > 0)
        COPY(labels, whole->labels, whole->label_count);
    whole->labels = labels;
}

/* The states that a label has after a shift, by being off and by working. */
typedef struct {
    LabelState off, working;
    bool may_work;
} NextStates;

static inline NextStates next_states(const WeekFinder *finder, LabelState now, int shift) {
    const SearchSpace *space = finder->space;
    NextStates next = {now, now, true};
    if (now.last != NONE && space->postings[now.last].clear_shift <= shift + 1)
        next.off.last = NONE;
    const int day = space->problem->shifts[shift].day;
    if (finder->whole->free_days == NONE || finder->person->pinned_days >> day & 1)
        return next;
    const bool day_goes_on = shift + 1 < space->day_start[day + 1];
    next.off.works_today = (short)(now.works_today && day_goes_on);
    next.working.works_today = day_goes_on;
    next.working.days = (short)(now.days + !now.works_today);
    next.may_work = next.working.days <= finder->whole->free_days;
    return next;
}

/* The label of the shift being built that has the same future, or NONE. */
static inline int find_twin(const WholeWeek *whole, int minutes, LabelState state) {
    int twin = whole->label_at[minutes];
    while (twin != NONE && memcmp(&whole->labels[twin].state, &state, sizeof state) != 0)
        twin = whole->labels[twin].same_minutes;
    return twin;
}

/* Makes the labels of the next shift that follow from one of this shift. */
static void extend(const WeekFinder *finder, int parent, int shift, bool wary) {
    WholeWeek *whole = finder->whole;
    const Span choices = whole->stages[shift].choices;
    make_room(whole, choices.end - choices.first);
    PathLabel *labels = whole->labels;
    const PathLabel from = labels[parent];
    const NextStates next = next_states(finder, from.state, shift);
    const double needed = whole->least_gain - from.gain;
    const int fewest = whole->minutes.first - whole->stages[shift + 1].most;
    const int most = whole->minutes.end - whole->stages[shift + 1].least;
    for (const PathChoice *choice = &whole->choices[choices.first];
         choice < &whole->choices[choices.end] && choice->gain_to_the_end >= needed; choice++) {
        const int minutes = from.minutes + choice->minutes;
        const double gain = from.gain + choice->gain;
        if (minutes < fewest || minutes > most)
            continue;
        LabelState state = next.off;
        if (choice->posting != NONE) {
            if (!next.may_work ||
                (from.state.last != NONE &&
                 !weeks_may_follow(finder->space, from.state.last, choice->posting)))
                continue;
            state = (LabelState){choice->last, next.working.days, next.working.works_today};
        }
        int twin = find_twin(whole, minutes, state);
        if ((twin != NONE && gain <= labels[twin].gain) ||
            (wary && conflicts_with_the_past(finder, parent, choice->posting)))
            continue;
        if (twin == NONE) {
            twin = whole->label_count++;
            labels[twin].same_minutes = whole->label_at[minutes];
            whole->label_at[minutes] = twin;
        }
        labels[twin] =
            (PathLabel){gain, state, minutes, choice->posting, parent, labels[twin].same_minutes};
    }
}

/* Returns the labels of the week's end; none if there came to be too many. */
static Span find_labels(const WeekFinder *finder) {
    WholeWeek *whole = finder->whole;
    whole->label_count = 0;
    make_room(whole, 1);
    whole->labels[whole->label_count++] = (PathLabel){.posting = NONE, .state.last = NONE};
    Span labels = {0, 1};
    for (int shift = 0; shift < finder->space->problem->shift_count; shift++) {
        const bool wary = whole->workable && finder->space->neighbours[shift][0] != NONE;
        for (int at = labels.first; at < labels.end && whole->label_count < MOST_LABELS; at++)
            extend(finder, at, shift, wary);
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
