#include "booking/priorities.h"

#include "base/number.h"

#include <math.h>

const Priority *priorities_find(const Priorities *priorities, const char *name) {
    for (int at = 0; at < priorities->count; at++)
        if (text_equal(priorities->items[at].name, name))
            return &priorities->items[at];
    return NULL;
}

const char *priorities_usual(const Priorities *priorities, bool inpatient) {
    if (priorities->count == 0)
        return "";
    return priorities->items[inpatient ? 0 : priorities->count - 1].name;
}

/* A follow-up that falls due after its target would have passed gets the target from then. */
static Date target_of(const Priority *class, const Request *request) {
    if (request->asked_on == NO_DATE)
        return NO_DATE;
    const Date target = request->asked_on + class->target_days;
    return target >= request->not_before ? target : request->not_before + class->target_days;
}

static void forget_defaults(const Priority *class, const Request *before, Request *request) {
    if (request->due_by == before->due_by && before->due_by == target_of(class, before))
        request->due_by = NO_DATE;
    if (request->urgency == before->urgency && before->urgency == class->urgency)
        request->urgency = 0;
}

static bool is_urgency(const char *text) {
    return *text >= '1' && *text <= '0' + MOST_URGENT && !text[1];
}

bool priorities_apply(const Priorities *priorities, Request *request, const Request *before) {
    const Priority *class = priorities_find(priorities, request->priority),
                   *former = before ? priorities_find(priorities, before->priority) : NULL;
    if (former)
        forget_defaults(former, before, request);
    request->notice_days = class ? class->notice_days : 0;
    if (class) {
        const bool raised = before && !former && request->urgency == before->urgency;
        if (!request->urgency || raised)
            request->urgency = class->urgency;
        if (request->due_by == NO_DATE)
            request->due_by = target_of(class, request);
        return false;
    }
    if (!is_urgency(request->priority))
        return false;
    request->urgency = *request->priority - '0';
    request->priority = "";
    return true;
}

/* A class that is owed no notice and holds nothing is taken to be for inpatients. Whatever the
 * notice, an outpatient is not sent for on the day. */
Date priorities_lapse(const Priorities *priorities, Date today) {
    int least = INT_MAX;
    for (int at = 0; at < priorities->count; at++) {
        const Priority *class = &priorities->items[at];
        if (class->notice_days > 0 || class->held_share > 0)
            least = int_min(least, int_max(1, class->notice_days));
    }
    return least == INT_MAX ? today : today + least;
}

bool priorities_hold_places(const Priorities *priorities) {
    for (int at = 0; at < priorities->count; at++)
        if (priorities->items[at].held_share > 0)
            return true;
    return false;
}

/* Rounding is carried from day to day through the week, so that the week's total is right. Each
 * week starts from another fraction (multiples of the golden ratio, which spread evenly), so that
 * an echo with three places a week has one held every few weeks, and not never. */
static int quota(const DayPlaces *day, double share) {
    static const double GOLDEN_RATIO = 1.6180339887498949;
    const int week = date_week_start(day->date, 0) / DAYS_PER_WEEK;
    const double carried = fmod(week * GOLDEN_RATIO, 1) + day->planned_before * share;
    return (int)(floor(carried + day->planned * share) - floor(carried));
}

int priorities_places_kept(const Priorities *priorities, const DayPlaces *day, int urgency,
                           Date today) {
    double share = 0;
    int kept = 0;
    for (int at = 0; at < priorities->count; at++) {
        const Priority *class = &priorities->items[at];
        if (class->urgency <= int_max(urgency, 1) || day->date < today + class->notice_days)
            continue;
        share = fmin(1, share + class->held_share);
        int still_held = quota(day, share);
        for (int level = class->urgency; level <= MOST_URGENT; level++)
            still_held -= day->taken[level];
        kept = int_max(kept, still_held);
    }
    return kept;
}
