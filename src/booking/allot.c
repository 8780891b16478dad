/* Bipartite matching, in two passes over the claims in their order.
 *
 * 1. The sets of claims that can all be on time form a matroid (the transversal matroid), so taking
 *    each claim that an augmenting path can add gives the best set under any weights that follow
 *    the order. Its places are only provisional.
 * 2. Each claim settles on the earliest place that is free, or whose provisional holder has an
 *    augmenting path to another that is on time. So nobody of the first pass ever becomes late.
 *
 * Places that a failed search has reached lead nowhere until the matching changes, and are not
 * searched again. One claim therefore costs at most one visit to each place. */
#include "booking/allot.h"

#include "base/number.h"

/* The places, in order of time, that suit all claims with the same wishes but for their days. */
typedef struct {
    int *places;
    int count;
    int search, low, high; /* in that search, the positions from low up to high have been seen */
} Menu;

typedef struct {
    int menu;
    int first, late; /* positions in the menu: the first that suits, and the first that is late */
    int sibling;     /* the same patient's next claim, in a ring */
    bool settled;
} ClaimWindow;

typedef struct {
    Arena arena;
    Claim *claims;
    const Places *places;
    const BookingRules *rules;
    Menu *menus;
    int menu_count;
    ClaimWindow *windows; /* by claim */
    int *holder;          /* by place: a claim, or NONE */
    int *seen_in;         /* by place: the last search that reached it */
    int *wanted_by;       /* by place: the claim from which that search reached it */
    int search;
    int *queue;
    int queued;
} Matching;

static int menu_for(Matching *matching, Index *known, Wishes wishes) {
    const char *key =
        arena_format(&matching->arena, "%s|%s|%s|%s|%d|%d", wishes.type, wishes.inpatient_at,
                     wishes.hospital, wishes.specialist, (int)wishes.part, wishes.urgency);
    if (index_get(known, key) != NONE)
        return index_get(known, key);
    index_put(known, &matching->arena, key, matching->menu_count);
    wishes.from = NO_DATE;
    wishes.notice_days = 0;
    Menu menu = {0};
    for (int at = 0; at < matching->places->count; at++)
        if (place_suits(&matching->places->items[at], &wishes, matching->rules))
            *APPEND(&matching->arena, menu.places, menu.count) = at;
    *APPEND(&matching->arena, matching->menus, matching->menu_count) = menu;
    return matching->menu_count - 1;
}

static int first_on_or_after(const Matching *matching, const Menu *menu, Date day) {
    int low = 0, high = menu->count;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (minute_date(matching->places->items[menu->places[middle]].starts) < day)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void find_windows(Matching *matching, int count) {
    Index menus = {0}, patients = {0};
    const Date today = minute_date(matching->rules->now);
    for (int at = 0; at < count; at++) {
        Claim *claim = &matching->claims[at];
        ClaimWindow *window = &matching->windows[at];
        claim->place = NONE;
        window->menu = menu_for(matching, &menus, claim->wishes);
        const Menu *menu = &matching->menus[window->menu];
        window->first = first_on_or_after(matching, menu, wishes_first_day(&claim->wishes, today));
        if (claim->due_by != NO_DATE)
            window->late = first_on_or_after(matching, menu, claim->due_by + 1);
        window->sibling = at;
        const int earlier = index_get(&patients, claim->patient);
        if (earlier == NONE)
            index_put(&patients, &matching->arena, claim->patient, at);
        else
            SWAP(int, window->sibling, matching->windows[earlier].sibling);
    }
}

static bool has_other_echoes(const Matching *matching, int claim) {
    return matching->claims[claim].busy.count > 0 || matching->windows[claim].sibling != claim;
}

static bool clashes(const Matching *matching, int claim, int place) {
    const Place *places = matching->places->items;
    for (int other = matching->windows[claim].sibling; other != claim;
         other = matching->windows[other].sibling)
        if (matching->windows[other].settled &&
            places_clash(&places[place], &places[matching->claims[other].place], matching->rules))
            return true;
    return bookings_clash(&matching->claims[claim].busy, &places[place], matching->rules) != NULL;
}

/* Marks the place as reached, unless it is out of the question or has been reached already. */
static bool reach(Matching *matching, int claim, int place) {
    const int holder = matching->holder[place];
    if (matching->seen_in[place] == matching->search ||
        (holder != NONE && matching->windows[holder].settled) || clashes(matching, claim, place))
        return false;
    matching->seen_in[place] = matching->search;
    matching->wanted_by[place] = claim;
    return true;
}

/* A free place among these positions, or NONE once their holders are queued. The latest come
 * first, as those are the least wanted by others. */
static int scan(Matching *matching, int claim, const Menu *menu, int low, int high) {
    for (int at = high - 1; at >= low; at--) {
        const int place = menu->places[at];
        if (!reach(matching, claim, place))
            continue;
        if (matching->holder[place] == NONE)
            return place;
        matching->queue[matching->queued++] = matching->holder[place];
    }
    return NONE;
}

/* Most claims of one menu have nearly the same window, so only its new ends are scanned. */
static int scan_window(Matching *matching, int claim) {
    const ClaimWindow *window = &matching->windows[claim];
    Menu *menu = &matching->menus[window->menu];
    const int low = window->first, high = window->late;
    if (low >= high || has_other_echoes(matching, claim))
        return scan(matching, claim, menu, low, high);
    if (menu->search != matching->search || low > menu->high || high < menu->low) {
        menu->search = matching->search;
        menu->low = menu->high = low;
    }
    int found = scan(matching, claim, menu, menu->high, high);
    if (found == NONE)
        found = scan(matching, claim, menu, low, menu->low);
    menu->low = int_min(menu->low, low);
    menu->high = int_max(menu->high, high);
    return found;
}

/* Gives the claim another place that is on time, moving other holders along if need be. */
static bool augment(Matching *matching, int start) {
    int place = NONE;
    matching->queue[0] = start;
    matching->queued = 1;
    for (int next = 0; place == NONE && next < matching->queued; next++)
        place = scan_window(matching, matching->queue[next]);
    if (place == NONE)
        return false;
    for (int claim = NONE; claim != start;) {
        claim = matching->wanted_by[place];
        matching->holder[place] = claim;
        SWAP(int, place, matching->claims[claim].place);
    }
    matching->search++;
    return true;
}

static void settle(Matching *matching, int claim) {
    ClaimWindow *window = &matching->windows[claim];
    const Menu *menu = &matching->menus[window->menu];
    int *own = &matching->claims[claim].place;
    if (*own != NONE)
        matching->holder[*own] = NONE;
    *own = NONE;
    matching->search++;
    for (int at = window->first; at < menu->count; at++) {
        const int place = menu->places[at];
        if (!reach(matching, claim, place))
            continue;
        if (matching->holder[place] == NONE || augment(matching, matching->holder[place])) {
            matching->holder[place] = claim;
            *own = place;
            window->settled = true;
            return;
        }
    }
}

void allot_places(Claim *claims, int count, const Places *places, const BookingRules *rules) {
    Matching matching = {.claims = claims, .places = places, .rules = rules, .search = 1};
    Arena *arena = &matching.arena;
    matching.windows = NEW(arena, ClaimWindow, count);
    matching.queue = NEW(arena, int, count + 1);
    matching.holder = index_new_array(arena, places->count);
    matching.seen_in = NEW(arena, int, places->count);
    matching.wanted_by = NEW(arena, int, places->count);
    find_windows(&matching, count);
    for (int claim = 0; claim < count; claim++)
        augment(&matching, claim);
    for (int claim = 0; claim < count; claim++)
        settle(&matching, claim);
    arena_free(arena);
}
