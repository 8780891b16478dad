/* How a waiting list will grow or shrink, in expected numbers, week by week. */
#pragma once

enum {
    WAIT_BANDS = 14, /* whole weeks waited: 0 to 12, and 13 or more */
    LONG_WAIT_WEEKS = 6,
};

/* The share of long waits that a department aims to stay under. */
static const double LONG_WAIT_AIM = 0.01;

/* One echo type's outpatients. */
typedef struct {
    double by_week[WAIT_BANDS];
    double referrals;     /* in a week */
    double urgent_share;  /* of those, who go to the front */
    int notice_days;      /* before which a new referral cannot be seen */
    const double *places; /* for each coming week, less those lost to no-shows */
} WaitingQueue;

double queue_size(const WaitingQueue *queue);
double queue_long_waits(const WaitingQueue *queue);
/* Moves it on by one week, with so many places. The urgent are seen first, then the longest wait.
 */
void queue_advance(WaitingQueue *queue, double places);
/* The same, for the coming week of this number. Extra places begin with the second, as the first
 * is too soon to staff them. */
void queue_advance_planned(WaitingQueue *queue, int week, double extra);
/* The fewest extra places a week that bring long waits under the aim after so many weeks, of which
 * there are at least two. It has a margin for chance. */
int queue_extra_places(const WaitingQueue *queue, int weeks);

/* Queueing theory's rules of thumb, as in the NHS-R community's package NHSRwaitinglist. A list is
 * sustainable if its mean wait is a quarter of the target: e^-4, or 2%, then miss it even if they
 * are seen in no order. */
double sustainable_list(double referrals, double target_weeks);
/* The places a week that take a list from one size to another in so many weeks. */
double relief_places(double referrals, double size, double wanted_size, double weeks);
