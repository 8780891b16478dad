/* LB1: the demand that the week's total hours could serve, each echo at its quickest.
 *
 * The paper has a row for every set of echo types: their minutes fit in the labs, and in the
 * people, that can do any of them. By Hall's theorem those rows hold exactly when the minutes can
 * be shared out, so a flow does the same for any skills and hospitals without listing the sets. */
#include "base/number.h"
#include "echo/exact/staffing.h"
#include "echo/methods.h"
#include "solve/lp.h"

#include <math.h>

typedef enum { REGULAR, OVERTIME, TIME_KINDS } TimeKind;

/* A service is one echo type in one hospital, numbered by hospital, then type. */
static int count_services(const EchoProblem *problem) {
    return problem->hospital_count * problem->type_count;
}

/* The labs, or the specialists, that can give the same services. */
typedef struct {
    const char *services; /* '1' for each that they can give */
    double minutes[TIME_KINDS];
    int *flows; /* columns */
    int flow_count;
} Supplier;

typedef struct {
    Arena arena;
    Index by_services;
    Supplier *items;
    int count;
} Suppliers;

static void add_supply(Suppliers *suppliers, const char *services, int regular, int overtime) {
    int at = index_get(&suppliers->by_services, services);
    if (at == NONE) {
        at = suppliers->count;
        const char *key = arena_copy(&suppliers->arena, services);
        APPEND(&suppliers->arena, suppliers->items, suppliers->count)->services = key;
        index_put(&suppliers->by_services, &suppliers->arena, key, at);
    }
    if (suppliers->items) {
        suppliers->items[at].minutes[REGULAR] += regular;
        suppliers->items[at].minutes[OVERTIME] += overtime;
    }
}

static Suppliers list_labs(const EchoProblem *problem) {
    Suppliers labs = {0};
    char *services = NEW(&labs.arena, char, count_services(problem) + 1);
    for (int at = 0; at < problem->lab_count; at++) {
        const EchoLab *lab = &problem->labs[at];
        int regular = 0, overtime = 0;
        for (int shift = 0; shift < problem->shift_count; shift++) {
            const int slot = echo_slot_at(problem, at, shift);
            regular += slot == NONE ? 0 : problem->slots[slot].minutes;
            overtime += slot == NONE ? 0 : problem->slots[slot].overtime_cap;
        }
        memset(services, '0', (size_t)count_services(problem));
        for (int type = 0; type < problem->type_count; type++)
            services[lab->hospital * problem->type_count + type] = lab->equipped[type] ? '1' : '0';
        add_supply(&labs, services, regular, overtime);
    }
    return labs;
}

/* Also finds each service's quickest time, which stays 0 if nobody can give it. */
static Suppliers list_specialists(const EchoProblem *problem, int *quickest) {
    Suppliers people = {0};
    char *services = NEW(&people.arena, char, count_services(problem) + 1);
    for (int at = 0; at < problem->specialist_count; at++) {
        const EchoSpecialist *who = &problem->specialists[at];
        for (int service = 0; service < count_services(problem); service++) {
            const int minutes = who->echo_minutes[service % problem->type_count];
            const bool gives = minutes > 0 && who->works_at[service / problem->type_count];
            services[service] = gives ? '1' : '0';
            if (gives && (quickest[service] == 0 || minutes < quickest[service]))
                quickest[service] = minutes;
        }
        add_supply(&people, services, staffing_most_minutes(problem, at), who->max_overtime);
    }
    return people;
}

typedef struct {
    const EchoProblem *problem;
    Model model;
    int *quickest; /* by service */
    int *echoes;   /* columns, behind echoes_column */
} Estimate;

static int *echoes_column(const Estimate *estimate, int service, PatientGroup group,
                          TimeKind kind) {
    return &estimate->echoes[(service * GROUP_COUNT + (int)group) * TIME_KINDS + (int)kind];
}

static void add_demand(Estimate *estimate, const EchoDemand *demand) {
    const EchoProblem *problem = estimate->problem;
    const PatientGroup group = demand->hospital == NONE ? OUTPATIENTS : INPATIENTS;
    model_add_row(&estimate->model, ROW_AT_MOST, demand->count, "demand");
    for (int hospital = 0; hospital < problem->hospital_count; hospital++) {
        const int service = hospital * problem->type_count + demand->type;
        const int minutes = estimate->quickest[service];
        if (minutes == 0 || (group == INPATIENTS && hospital != demand->hospital))
            continue;
        for (TimeKind kind = 0; kind < TIME_KINDS; kind++) {
            const double cost = kind == OVERTIME ? minutes * problem->overtime_cost : 0;
            if (demand->value <= cost)
                continue;
            const int column = model_add_column(&estimate->model, COLUMN_REAL, 0, INFINITY,
                                                demand->value - cost, "echoes");
            *echoes_column(estimate, service, group, kind) = column;
            model_add_term(&estimate->model, column, 1);
        }
    }
}

static void add_service_row(Estimate *estimate, Suppliers *suppliers, int service, TimeKind kind) {
    const int inpatients = *echoes_column(estimate, service, INPATIENTS, kind);
    const int outpatients = *echoes_column(estimate, service, OUTPATIENTS, kind);
    Model *model = &estimate->model;
    if (inpatients == NONE && outpatients == NONE)
        return;
    model_add_row(model, ROW_AT_MOST, 0, "service");
    model_add_term(model, inpatients, estimate->quickest[service]);
    model_add_term(model, outpatients, estimate->quickest[service]);
    for (int at = 0; at < suppliers->count; at++) {
        Supplier *supplier = &suppliers->items[at];
        if (supplier->services[service] == '0')
            continue;
        const int flow = model_add_column(model, COLUMN_REAL, 0, INFINITY, 0, "flow");
        *APPEND(&suppliers->arena, supplier->flows, supplier->flow_count) = flow;
        model_add_term(model, flow, -1);
    }
}

static void add_flows(Estimate *estimate, Suppliers *suppliers, TimeKind kind) {
    for (int service = 0; service < count_services(estimate->problem); service++)
        add_service_row(estimate, suppliers, service, kind);
    for (int at = 0; at < suppliers->count; at++) {
        Supplier *supplier = &suppliers->items[at];
        model_add_row(&estimate->model, ROW_AT_MOST, supplier->minutes[kind], "supply");
        for (int flow = 0; flow < supplier->flow_count; flow++)
            model_add_term(&estimate->model, supplier->flows[flow], 1);
        supplier->flows = NULL;
        supplier->flow_count = 0;
    }
}

void echo_bound_lb1(Job *job, const void *problem) {
    const EchoProblem *week = problem;
    Arena scratch = {0};
    Estimate estimate = {
        week, .model.maximises = true, .quickest = NEW(&scratch, int, count_services(week)),
        .echoes = index_new_array(&scratch, count_services(week) * GROUP_COUNT * TIME_KINDS)};
    Suppliers labs = list_labs(week), people = list_specialists(week, estimate.quickest);
    for (int at = 0; at < week->demand_count; at++)
        add_demand(&estimate, &week->demands[at]);
    for (TimeKind kind = 0; kind < TIME_KINDS; kind++) {
        add_flows(&estimate, &labs, kind);
        add_flows(&estimate, &people, kind);
    }
    const LpResult result =
        lp_solve_model(&estimate.model, &(LpSettings){job, .primal = true}, &scratch);
    lp_offer_proof(job, &result);
    model_free(&estimate.model);
    arena_free(&labs.arena);
    arena_free(&people.arena);
    arena_free(&scratch);
}
