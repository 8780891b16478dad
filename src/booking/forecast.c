#include "booking/forecast.h"

#include "base/calendar.h"

#include <math.h>

static double sum_from(const WaitingQueue *queue, int first) {
    double sum = 0;
    for (int band = first; band < WAIT_BANDS; band++)
        sum += queue->by_week[band];
    return sum;
}

double queue_size(const WaitingQueue *queue) {
    return sum_from(queue, 0);
}

double queue_long_waits(const WaitingQueue *queue) {
    return sum_from(queue, LONG_WAIT_WEEKS);
}

static void see(double *waiting, double most, double *places) {
    const double seen = fmin(fmin(*waiting, most), *places);
    *waiting -= seen;
    *places -= seen;
}

void queue_advance(WaitingQueue *queue, double places) {
    double *by_week = queue->by_week, arrivals = queue->referrals;
    see(&by_week[0], queue->referrals * queue->urgent_share, &places);
    for (int band = WAIT_BANDS - 1; band >= 0; band--)
        see(&by_week[band], INFINITY, &places);
    see(&arrivals, arrivals * fmax(0, 1 - (double)queue->notice_days / DAYS_PER_WEEK), &places);

    by_week[WAIT_BANDS - 1] += by_week[WAIT_BANDS - 2];
    for (int band = WAIT_BANDS - 2; band > 0; band--)
        by_week[band] = by_week[band - 1];
    by_week[0] = arrivals;
}

void queue_advance_planned(WaitingQueue *queue, int week, double extra) {
    queue_advance(queue, queue->places[week] + (week > 0 ? extra : 0));
}

/* Places that are just enough on average fail every second time. So the list is lengthened by one
 * standard deviation of the referrals that come early enough to be long waits by then. */
static bool meets_aim(WaitingQueue queue, int weeks, int extra) {
    queue.by_week[1] += sqrt(queue.referrals * fmax(0, weeks - LONG_WAIT_WEEKS));
    for (int week = 0; week < weeks; week++)
        queue_advance_planned(&queue, week, extra);
    return queue_long_waits(&queue) <= LONG_WAIT_AIM * queue_size(&queue);
}

int queue_extra_places(const WaitingQueue *queue, int weeks) {
    int too_few = -1, enough = (int)ceil(queue_size(queue) + 2 * queue->referrals);
    while (enough - too_few > 1) {
        const int middle = (too_few + enough) / 2;
        if (meets_aim(*queue, weeks, middle))
            enough = middle;
        else
            too_few = middle;
    }
    return enough;
}

double sustainable_list(double referrals, double target_weeks) {
    return referrals * target_weeks / 4;
}

double relief_places(double referrals, double size, double wanted_size, double weeks) {
    return referrals + fmax(0, size - wanted_size) / weeks;
}
