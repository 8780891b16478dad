/* Network simplex. The problem, and the flow problem that is its dual:
 *
 *     least  sum of weight[e] * time[e]  +  sum over rules of price * minutes by which it is broken
 *     most   sum over rules of gap * flow,  with 0 <= flow <= price, and at each event
 *            flow in - flow out = weight[e]
 *
 * A spanning tree of rules that hold exactly fixes all times, and carries a feasible flow. A rule
 * outside the tree has no flow, or a full one and is `broken`. Both are optimal once no rule has a
 * violation: time[from] + gap - time[to] is at most 0, or at least 0 if it is broken. A pivot
 *
 *   1. closes a circuit in the tree with a violated rule,
 *   2. sends as much flow round it as fits, so that cost += amount * violation,
 *   3. swaps the edge that blocks the flow for that rule, and
 *   4. shifts the subtree that hung by that edge, so that the rule holds exactly.
 *
 * A circuit that nothing blocks is a contradiction among rules that cannot be broken. */
#include "porters/auto/timing.h"

#include "base/index.h"

/* Longer than any day: a rule with so much less gap binds nothing. */
enum { FAR = 1 << 14 };
/* So many violated rules are compared to choose a pivot: more means fewer pivots, each dearer. */
enum { PIVOT_CHOICE = 64 };

/* An event in the tree, with the edge to its parent. An edge whose rule is gone stays until a pivot
 * takes it out: closed if it has no flow, and otherwise so loose that the flow leaves it. */
struct TimingNode {
    Price flow, capacity;
    int rule; /* or NONE */
    int parent, child, older, younger, depth;
    int linked_from;
    bool upward; /* the edge points at the parent */
};

struct TimingState {
    int *time;
    TimingNode *nodes;
    TimingRule *rules;
    int broken_count;
    double cost;
    bool standing_changed; /* a standing rule has been broken or mended since */
};

Timing timing_new(int events, Arena *arena) {
    Timing timing = {.arena = arena,
                     .origin = events,
                     .time = NEW(arena, int, events + 1),
                     .weight = NEW(arena, Price, events + 1),
                     .nodes = NEW(arena, TimingNode, events + 1)};
    for (int event = 0; event <= events; event++)
        timing_require(&timing, event, event, 0, PRICE_FORBIDDEN);
    return timing;
}

void timing_require(Timing *timing, int from, int to, int gap, Price price) {
    *APPEND(timing->arena, timing->rules, timing->rule_count) =
        (TimingRule){from, to, gap, false, price};
}

/* How far a rule is from being either obeyed or rightly paid for; positive if it needs a pivot. */
static inline int violation(const Timing *timing, int number) {
    const TimingRule *rule = &timing->rules[number];
    const int missing = timing->time[rule->from] + rule->gap - timing->time[rule->to];
    return rule->broken ? -missing : missing;
}

static inline void inspect(Timing *timing, int rule) {
    if (violation(timing, rule) > 0 && !timing->suspected[rule]) {
        timing->suspected[rule] = true;
        timing->suspects[timing->suspect_count++] = rule;
    }
}

static void clear_suspects(Timing *timing) {
    timing->fresh_count = 0;
    while (timing->suspect_count)
        timing->suspected[timing->suspects[--timing->suspect_count]] = false;
}

static void attach(TimingNode *nodes, int event, int parent) {
    TimingNode *node = &nodes[event];
    node->parent = parent;
    node->older = NONE;
    node->younger = nodes[parent].child;
    if (node->younger != NONE)
        nodes[node->younger].older = event;
    nodes[parent].child = event;
}

static void detach(TimingNode *nodes, int event) {
    const TimingNode *node = &nodes[event];
    if (node->older == NONE)
        nodes[node->parent].child = node->younger;
    else
        nodes[node->older].younger = node->younger;
    if (node->younger != NONE)
        nodes[node->younger].older = node->older;
}

/* A counting sort of the standing rules, by the event that they leave and that they enter. */
static void index_rules(Timing *timing) {
    Arena *arena = timing->arena;
    const int events = timing->origin + 1;
    int *first = timing->first_rule = NEW(arena, int, 2 * events + 1);
    timing->rules_at = NEW(arena, int, 2 * timing->rule_count);
    for (int rule = events; rule < timing->rule_count; rule++) {
        first[2 * timing->rules[rule].from]++;
        first[2 * timing->rules[rule].to + 1]++;
    }
    for (int at = 1; at <= 2 * events; at++)
        first[at] += first[at - 1];
    for (int rule = events; rule < timing->rule_count; rule++) {
        timing->rules_at[--first[2 * timing->rules[rule].from]] = rule;
        timing->rules_at[--first[2 * timing->rules[rule].to + 1]] = rule;
    }
    timing->suspects = NEW(arena, int, timing->rule_count);
    timing->suspected = NEW(arena, bool, timing->rule_count);
    timing->saved = NEW(arena, TimingState, 1);
    *timing->saved = (TimingState){NEW(arena, int, events), NEW(arena, TimingNode, events),
                                   NEW(arena, TimingRule, timing->rule_count)};
}

void timing_start(Timing *timing) {
    if (!timing->saved)
        index_rules(timing);
    clear_suspects(timing);
    timing->cost = 0;
    timing->broken_count = 0;
    timing->saved->standing_changed = true;
    timing->nodes[timing->origin] = (TimingNode){.rule = NONE, .parent = NONE, .child = NONE};
    for (int event = 0; event < timing->origin; event++) {
        const Price weight = timing->weight[event];
        timing->rules[event] = (TimingRule){event, event, 0, false, PRICE_FORBIDDEN};
        timing->nodes[event] = (TimingNode){.flow = llabs(weight),
                                            .capacity = weight ? PRICE_FORBIDDEN : 0,
                                            .rule = NONE,
                                            .child = NONE,
                                            .depth = 1,
                                            .linked_from = event,
                                            .upward = weight <= 0};
        attach(timing->nodes, event, timing->origin);
        if (weight)
            timing->time[event] = weight > 0 ? -FAR : FAR;
        timing->cost += (double)weight * timing->time[event];
    }
    for (int rule = 0; rule < timing->rule_count; rule++) {
        timing->rules[rule].broken = false;
        inspect(timing, rule);
    }
}

/* The event after this one in a walk through the subtree of `top`, or NONE. */
static inline int walk_on(const TimingNode *nodes, int event, int top) {
    if (nodes[event].child != NONE)
        return nodes[event].child;
    while (event != top && nodes[event].younger == NONE)
        event = nodes[event].parent;
    return event == top ? NONE : nodes[event].younger;
}

/* Moves a subtree in time. Going later can only upset rules out of it, and going earlier only rules
 * into it, unless some are broken. */
static void shift(Timing *timing, int top, int minutes) {
    TimingNode *nodes = timing->nodes;
    for (int event = top; event != NONE; event = walk_on(nodes, event, top)) {
        timing->time[event] += minutes;
        nodes[event].depth = nodes[nodes[event].parent].depth + 1;
    }
    const bool look_out = minutes >= 0 || timing->broken_count > 0;
    const bool look_in = minutes < 0 || timing->broken_count > 0;
    for (int event = top; event != NONE; event = walk_on(nodes, event, top)) {
        inspect(timing, minutes > 0 ? event : nodes[event].linked_from);
        const int out = timing->first_rule[2 * event];
        const int in = timing->first_rule[2 * event + 1];
        const int end = look_in ? timing->first_rule[2 * event + 2] : in;
        for (int at = look_out ? out : in; at < end; at++)
            inspect(timing, timing->rules_at[at]);
    }
}

static void retire_edge(Timing *timing, int event) {
    TimingNode *node = &timing->nodes[event];
    node->rule = NONE;
    if (node->flow == 0) {
        node->capacity = 0;
        return;
    }
    timing->cost -= (double)node->flow * FAR;
    shift(timing, event, node->upward ? FAR : -FAR);
}

void timing_link(Timing *timing, int from, int to, int gap) {
    TimingRule *link = &timing->rules[from];
    const int old = link->to;
    if (old == to && link->gap == gap)
        return;
    if (timing->fresh_count < COUNT(timing->fresh) && to != from)
        timing->fresh[timing->fresh_count++] = from;
    link->to = to;
    link->gap = gap;
    if (to != from)
        timing->nodes[to].linked_from = from;
    if (timing->nodes[from].rule == from)
        retire_edge(timing, from);
    else if (timing->nodes[old].rule == from)
        retire_edge(timing, old);
    inspect(timing, from);
}

/* New links go first, as they mostly take over the flow of those that they replace. */
static int choose_rule(Timing *timing) {
    int chosen = NONE, worst = 0;
    for (int at = 0; at < timing->fresh_count; at++) {
        const int minutes = violation(timing, timing->fresh[at]);
        if (minutes > worst) {
            worst = minutes;
            chosen = timing->fresh[at];
        }
    }
    if (chosen != NONE)
        return chosen;
    for (int at = timing->suspect_count - 1, seen = 0; at >= 0 && seen < PIVOT_CHOICE; at--) {
        const int rule = timing->suspects[at], minutes = violation(timing, rule);
        if (minutes <= 0) {
            timing->suspected[rule] = false;
            timing->suspects[at] = timing->suspects[--timing->suspect_count];
            continue;
        }
        seen++;
        if (minutes > worst) {
            worst = minutes;
            chosen = rule;
        }
    }
    return chosen;
}

/* Flow goes from `tail` over a rule to `head`, up the tree to `apex`, and down to `tail` again. */
typedef struct {
    int tail, head, apex;
    Price amount;
    int blocked; /* the event whose edge allows no more; NONE if it is the rule itself */
    bool on_head_side;
} Circuit;

/* Ties go to the last edge after the apex, which keeps the method from going round in circles. */
static Circuit find_circuit(const TimingNode *nodes, int tail, int head, Price capacity) {
    Circuit circuit = {tail, head, .amount = capacity, .blocked = NONE};
    while (tail != head) {
        const bool head_side = nodes[head].depth >= nodes[tail].depth;
        int *event = head_side ? &head : &tail;
        const TimingNode *node = &nodes[*event];
        const bool along_edge = node->upward == head_side;
        const Price room = along_edge ? node->capacity - node->flow : node->flow;
        if (room < circuit.amount || (head_side && room == circuit.amount)) {
            circuit.amount = room;
            circuit.blocked = *event;
            circuit.on_head_side = head_side;
        }
        *event = node->parent;
    }
    circuit.apex = tail;
    return circuit;
}

static void send(TimingNode *nodes, int event, int apex, Price upward_amount) {
    for (; event != apex; event = nodes[event].parent)
        nodes[event].flow += nodes[event].upward ? upward_amount : -upward_amount;
}

static void set_broken(Timing *timing, int rule, bool broken) {
    if (rule == NONE || timing->rules[rule].broken == broken)
        return;
    timing->rules[rule].broken = broken;
    timing->broken_count += broken ? 1 : -1;
    timing->saved->standing_changed = true;
}

/* Hangs `event` under `parent` by the given edge, turning round the path from it to `top`. */
static void rehang(TimingNode *nodes, int event, int top, int parent, TimingNode edge) {
    while (parent != top) {
        TimingNode *node = &nodes[event];
        const TimingNode old = *node;
        detach(nodes, event);
        attach(nodes, event, parent);
        node->flow = edge.flow;
        node->capacity = edge.capacity;
        node->rule = edge.rule;
        node->upward = edge.upward;
        edge = old;
        edge.upward = !old.upward;
        parent = event;
        event = old.parent;
    }
}

static bool pivot(Timing *timing, int number, double cost_limit) {
    TimingNode *nodes = timing->nodes;
    const TimingRule rule = timing->rules[number];
    const int minutes = violation(timing, number);
    /* A broken rule is full, so flow can only go back along it. */
    const int tail = rule.broken ? rule.to : rule.from;
    const int head = rule.broken ? rule.from : rule.to;
    const Circuit circuit = find_circuit(nodes, tail, head, rule.price);
    timing->cost += (double)circuit.amount * minutes;
    if (circuit.amount > PRICE_FORBIDDEN / 2 || timing->cost > cost_limit)
        return false;
    if (circuit.amount) {
        send(nodes, circuit.head, circuit.apex, circuit.amount);
        send(nodes, circuit.tail, circuit.apex, -circuit.amount);
    }
    if (circuit.blocked == NONE) {
        /* The rule itself fills or empties, and the tree stays. */
        set_broken(timing, number, !rule.broken);
        return true;
    }
    set_broken(timing, number, false);
    set_broken(timing, nodes[circuit.blocked].rule, nodes[circuit.blocked].flow > 0);
    const int moved = circuit.on_head_side ? head : tail;
    const int new_parent = circuit.on_head_side ? tail : head;
    const TimingNode edge = {.flow = rule.broken ? rule.price - circuit.amount : circuit.amount,
                             .capacity = rule.price,
                             .rule = number,
                             .upward = moved == rule.from};
    rehang(nodes, moved, circuit.blocked, new_parent, edge);
    shift(timing, moved, circuit.on_head_side ? minutes : -minutes);
    return true;
}

TimingOutcome timing_solve(Timing *timing, double cost_limit, int pivot_limit) {
    for (int pivots = 0; pivots < pivot_limit; pivots++) {
        const int rule = choose_rule(timing);
        if (rule == NONE)
            return timing->cost > cost_limit ? TIMING_TOO_DEAR : TIMING_BEST;
        if (!pivot(timing, rule, cost_limit))
            return TIMING_TOO_DEAR;
    }
    return TIMING_UNFINISHED;
}

static int rules_to_copy(Timing *timing) {
    const bool all = timing->saved->standing_changed;
    timing->saved->standing_changed = false;
    return all ? timing->rule_count : timing->origin;
}

void timing_save(Timing *timing) {
    TimingState *saved = timing->saved;
    timing->fresh_count = 0;
    COPY(saved->time, timing->time, timing->origin);
    COPY(saved->nodes, timing->nodes, timing->origin + 1);
    COPY(saved->rules, timing->rules, rules_to_copy(timing));
    saved->broken_count = timing->broken_count;
    saved->cost = timing->cost;
}

void timing_restore(Timing *timing) {
    const TimingState *saved = timing->saved;
    clear_suspects(timing);
    COPY(timing->time, saved->time, timing->origin);
    COPY(timing->nodes, saved->nodes, timing->origin + 1);
    COPY(timing->rules, saved->rules, rules_to_copy(timing));
    timing->broken_count = saved->broken_count;
    timing->cost = saved->cost;
}
