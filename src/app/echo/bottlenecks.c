#include "app/echo/bottlenecks.h"

#include "app/pages.h"
#include "base/number.h"
#include "echo/limits.h"
#include "echo/planner.h"

#include <math.h>

enum { BAR_WIDTH = 16 };
static const double NEGLIGIBLE = 0.05; /* prints as 0.0 */

/* A job's problem, which also tells the method where to leave the prices. */
typedef struct {
    EchoProblem problem;
    Bottlenecks *limits;
} PricingJob;

/* A minimum that cannot be met has no finite price, and would drown all the others. */
static void find_prices(Job *job, const void *context) {
    const PricingJob *inquiry = context;
    Bottlenecks *limits = inquiry->limits;
    const Findings findings = workspace_data_findings(limits->space);
    limits->without_minimums = findings_first(&findings, FINDING_SHORT) != NULL;
    if (!limits->without_minimums)
        limits->prices = echo_prices(&inquiry->problem, ECHO_PRICE_STEPS, job, &limits->arena);
    limits->without_minimums |= limits->prices.impossible;
    if (limits->without_minimums)
        limits->prices = echo_prices(echo_without_minimums(&inquiry->problem, &limits->arena),
                                     ECHO_PRICE_STEPS, job, &limits->arena);
}

static Workspace *without_pins(Workspace *space, Error *error) {
    Dataset *data = dataset_copy(space->data);
    workspace_free(space);
    dataset_clear_plan(data);
    return workspace_from(&echo_planner, data, error);
}

Bottlenecks *bottlenecks_start(const App *app, Error *error) {
    Workspace *space = workspace_load(app, &echo_planner, NO_DATE, error);
    const bool unpinned = space && ((const EchoProblem *)space->problem)->all_pinned;
    if (unpinned)
        space = without_pins(space, error);
    if (!space)
        return NULL;
    if (workspace_obstacle(space)) {
        error_format(error, "There is nothing to weigh yet. %s", workspace_obstacle(space));
        workspace_free(space);
        return NULL;
    }
    Bottlenecks *limits = heap_resize(NULL, sizeof *limits);
    *limits = (Bottlenecks){.space = space, .unpinned = unpinned};
    PricingJob *inquiry = NEW(&space->arena, PricingJob, 1);
    *inquiry = (PricingJob){*(const EchoProblem *)space->problem, limits};
    static const Method method = {"prices", "", find_prices};
    limits->job = job_start(&echo_planner, &method, inquiry,
                            &(JobSettings){.iterations = ECHO_PRICE_STEPS, .threads = 1});
    return limits;
}

typedef struct {
    int item;
    double worth;
} Ranked;

static int dearest_first(const void *a, const void *b) {
    const Ranked *left = a, *right = b;
    const int order = COMPARE(right->worth, left->worth);
    return order ? order : left->item - right->item;
}

static Ranked *rank(const double *worths, int count, Arena *arena) {
    Ranked *ranked = NEW(arena, Ranked, count);
    for (int at = 0; at < count; at++)
        ranked[at] = (Ranked){at, worths[at]};
    SORT(ranked, count, dearest_first);
    return ranked;
}

static void add_worth(Report *report, double worth) {
    if (worth < NEGLIGIBLE)
        report_cell(report, "-");
    else
        report_cell(report, "%.1f", worth);
}

/* Specialists and labs share one scale, so that it shows which of the two is scarce. */
static double dearest_hour(const EchoProblem *problem, const EchoPrices *prices) {
    double dearest = NEGLIGIBLE;
    for (int at = 0; at < problem->specialist_count; at++)
        dearest = fmax(dearest, prices->one_more_hour[at]);
    for (int at = 0; at < problem->lab_count; at++)
        dearest = fmax(dearest, prices->one_more_lab_hour[at]);
    return dearest;
}

static void add_specialists(const EchoProblem *problem, const EchoPrices *prices, Report *report) {
    const Ranked *ranked = rank(prices->one_more_hour, problem->specialist_count, &report->arena);
    const double scale = dearest_hour(problem, prices);
    report_heading(report, "Specialists");
    report_table(report, "Specialist|>One more hour||>Of overtime|>Minimum 1h lower");
    for (int at = 0; at < problem->specialist_count; at++) {
        const int specialist = ranked[at].item;
        report_cell(report, "%s", problem->specialists[specialist].name);
        add_worth(report, prices->one_more_hour[specialist]);
        report_bar(report, ranked[at].worth / scale, BAR_WIDTH);
        add_worth(report, prices->one_more_overtime[specialist]);
        add_worth(report, prices->one_less_hour[specialist]);
    }
}

static void add_labs(const EchoProblem *problem, const EchoPrices *prices, Report *report) {
    const Ranked *ranked = rank(prices->one_more_lab_hour, problem->lab_count, &report->arena);
    const double scale = dearest_hour(problem, prices);
    report_heading(report, "Labs");
    report_table(report, "Lab|>One more hour|");
    for (int at = 0; at < problem->lab_count; at++) {
        report_cell(report, "%s", problem->labs[ranked[at].item].name);
        add_worth(report, ranked[at].worth);
        report_bar(report, ranked[at].worth / scale, BAR_WIDTH);
    }
}

static void add_demand(const EchoProblem *problem, const EchoPrices *prices, Report *report) {
    const Ranked *ranked = rank(prices->one_less_required, problem->demand_count, &report->arena);
    report_heading(report, "Demand");
    report_table(report, "Echoes|>Minimum 1 lower|>1 more asked for");
    for (int at = 0; at < problem->demand_count; at++) {
        const EchoDemand *demand = &problem->demands[ranked[at].item];
        report_cell(report, "%s", echo_demand_label(problem, demand->type, demand->hospital).text);
        add_worth(report, ranked[at].worth);
        add_worth(report, prices->one_more_asked[ranked[at].item]);
    }
}

static void add_working_rules(const EchoProblem *problem, const EchoPrices *prices,
                              Report *report) {
    const EchoLimits *limits = echo_limits(problem, &report->arena);
    bool listed[RULE_COUNT] = {0}, any = false;
    for (int at = 0; at < limits->count; at++) {
        const EchoRule *rule = limits->items[at].rule;
        if (!rule->title || rule->each & EACH_SLOT || rule->counts_days ||
            listed[rule - echo_rules])
            continue;
        if (!any) {
            report_heading(report, "Working rules");
            report_table(report, "Rule|Easier everywhere by|>Gain");
        }
        any = listed[rule - echo_rules] = true;
        report_cell(report, "%s", label_heading(rule->title).text);
        report_cell(report, "%s", rule->in_minutes ? "one hour" : "one echo");
        add_worth(report, prices->one_step_easier[rule - echo_rules]);
    }
    if (any)
        report_paragraph(report, "What-if gives the price of every working rule as a whole.");
}

void bottlenecks_report(const Bottlenecks *limits, Report *report) {
    const EchoProblem *problem = limits->space->problem;
    report_title(report, "What limits the echo week");
    report_paragraph(report,
                     "Each figure is the value that the week would gain from one small step, and - "
                     "marks what is not in the way. They are estimates: shifts come whole, and a "
                     "large step gains less for each hour. What-if tries a real change.");
    if (limits->unpinned)
        report_paragraph(report, "Every cell is pinned; the figures are for a week without pins.");
    if (limits->without_minimums) {
        report_paragraph(report, "First of all, the minimums cannot all be met. The figures leave "
                                 "the minimums out.");
        const Findings findings = workspace_data_findings(limits->space);
        page_add_findings(&findings, report);
    }
    add_specialists(problem, &limits->prices, report);
    add_labs(problem, &limits->prices, report);
    add_demand(problem, &limits->prices, report);
    add_working_rules(problem, &limits->prices, report);
}

void bottlenecks_free(Bottlenecks *limits) {
    if (!limits)
        return;
    job_free(limits->job);
    workspace_free(limits->space);
    arena_free(&limits->arena);
    free(limits);
}
