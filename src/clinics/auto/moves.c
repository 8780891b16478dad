#include "clinics/auto/moves.h"

/* The kinds of move. Each takes the draws below its number that no earlier one does, so the steps
 * are percentages. Those up to ROTATE leave everyone's number of shifts as it is. */
enum {
    SEND = 12,
    TRADE = SEND + 38,
    ROTATE = TRADE + 10,
    HAND_OVER = ROTATE + 15,
    HAND_OVER_ELSEWHERE = HAND_OVER + 5,
    HAND_OVER_AND_MAKE_ROOM = HAND_OVER_ELSEWHERE + 7,
    HAND_OVER_TWICE = HAND_OVER_AND_MAKE_ROOM + 7,
    DROP = HAND_OVER_TWICE + 3,
    TAKE = DROP + 3,
};

typedef struct {
    const Roster *roster;
    Random *random;
    ClinicMove *move;
} MoveDraw;

static inline int any_shift(const MoveDraw *draw) {
    return random_below(draw->random, draw->roster->problem->shift_count);
}

static inline int someone_in(const MoveDraw *draw, int shift) {
    const Numbers *staff = &draw->roster->staff[shift];
    return staff->count ? staff->items[random_below(draw->random, staff->count)] : NONE;
}

static inline int colleague_of(const MoveDraw *draw, int physician) {
    const ClinicProblem *problem = draw->roster->problem;
    const Clinic *clinic = &problem->clinics[problem->physicians[physician].clinic];
    return clinic->physicians[random_below(draw->random, clinic->physician_count)];
}

static inline bool add_change(const MoveDraw *draw, int physician, int dropped, int taken) {
    const Roster *roster = draw->roster;
    ClinicMove *move = draw->move;
    if (physician == NONE)
        return false;
    const ShiftSet open = shift_set_without(roster->problem->physicians[physician].available,
                                            roster->weeks[physician].shifts);
    if (taken != NONE && !shift_set_has(open, taken))
        return false;
    for (int at = 0; at < move->count; at++)
        if (move->changes[at].physician == physician)
            return false;
    move->changes[move->count++] = (Change){physician, dropped, taken};
    return true;
}

static inline bool send_someone(const MoveDraw *draw, int from, int to) {
    return add_change(draw, someone_in(draw, from), from, to);
}

/* Someone drops a shift, and a colleague takes the same or another. */
static inline bool hand_over(const MoveDraw *draw, int dropped, int taken) {
    const int giver = someone_in(draw, dropped);
    return add_change(draw, giver, dropped, NONE) &&
           add_change(draw, colleague_of(draw, giver), NONE, taken);
}

/* Two hand-overs in one clinic, so that their differences in patients can cancel out. */
static bool hand_over_twice(const MoveDraw *draw, int shift) {
    if (!hand_over(draw, shift, shift))
        return false;
    const int giver = colleague_of(draw, draw->move->changes[0].physician);
    const ShiftSet movable = shift_set_without(draw->roster->weeks[giver].shifts,
                                               draw->roster->problem->physicians[giver].pinned);
    if (shift_set_is_empty(movable))
        return false;
    int other = any_shift(draw);
    while (!shift_set_has(movable, other))
        other = (other + 1) % draw->roster->problem->shift_count;
    return add_change(draw, giver, other, NONE) &&
           add_change(draw, colleague_of(draw, giver), NONE, other);
}

bool moves_draw(const Roster *roster, Random *random, bool keep_workloads, ClinicMove *move) {
    const MoveDraw draw = {roster, random, move};
    const int first = any_shift(&draw), second = any_shift(&draw);
    const int kind = random_below(random, keep_workloads ? ROTATE : TAKE);
    move->count = 0;
    if (kind < SEND)
        return send_someone(&draw, first, second);
    if (kind < TRADE)
        return send_someone(&draw, first, second) && send_someone(&draw, second, first);
    if (kind < ROTATE) {
        const int third = any_shift(&draw);
        return send_someone(&draw, first, second) && send_someone(&draw, second, third) &&
               send_someone(&draw, third, first);
    }
    if (kind < HAND_OVER)
        return hand_over(&draw, first, first);
    if (kind < HAND_OVER_ELSEWHERE)
        return hand_over(&draw, first, second);
    if (kind < HAND_OVER_AND_MAKE_ROOM)
        return hand_over(&draw, first, second) && send_someone(&draw, second, first);
    if (kind < HAND_OVER_TWICE)
        return hand_over_twice(&draw, first);
    if (kind < DROP)
        return add_change(&draw, someone_in(&draw, first), first, NONE);
    return add_change(&draw, random_below(random, roster->problem->physician_count), NONE, first);
}
