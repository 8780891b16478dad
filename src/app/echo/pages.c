#include "app/echo/pages.h"

#include "app/rota/dated.h"
#include "data/common.h"
#include "echo/plan.h"
#include "echo/planner.h"

enum { BAR_WIDTH = 20 };

static const Field page_options[] = {
    {"hospital", FIELD_REFERENCE, .references = "hospitals", .optional = true,
     .empty_means = "all hospitals", .help = "Only this hospital."},
    WEEK_OPTION,
    {0},
};

static int chosen_hospital(const EchoProblem *problem, const Record *options) {
    return index_get(&problem->hospital_index, record_text(options, "hospital"));
}

static void add_roster_cell(const EchoProblem *problem, const EchoPlan *plan, int slot,
                            Report *report) {
    if (slot == NONE)
        report_cell(report, "closed");
    else if (plan->specialist[slot] == NONE)
        report_cell(report, "-%s", problem->slots[slot].pinned ? "*" : "");
    else
        report_cell(report, "%s%s %d%s", problem->specialists[plan->specialist[slot]].name,
                    problem->slots[slot].pinned ? "*" : "", echo_slot_echoes(problem, plan, slot),
                    echo_slot_overtime(problem, plan, slot)     ? "+"
                    : echo_slot_assistants(problem, plan, slot) ? "&"
                                                                : "");
    if (slot != NONE && plan->specialist[slot] != NONE)
        report_colour(report, colour_of_person(problem->specialists[plan->specialist[slot]].name));
}

static void add_teams(const EchoProblem *problem, const EchoPlan *plan, int hospital,
                      Report *report) {
    for (int slot = 0, listed = 0; slot < problem->slot_count; slot++) {
        if (problem->slots[slot].hospital != hospital || !echo_slot_assistants(problem, plan, slot))
            continue;
        if (listed++ == 0) {
            report_heading(report, "Teams at %s (&)", problem->hospitals[hospital]);
            report_table(report, "Lab-shift|Lead|Assistants");
        }
        const int lead = plan->specialist[slot];
        report_cell(report, "%s", echo_slot_label(problem, slot).text);
        report_cell(report, "%s", lead == NONE ? "-" : problem->specialists[lead].name);
        report_cell(report, "%s", echo_team_label(problem, plan, slot).text);
    }
}

static void add_duties(const EchoProblem *problem, int hospital, Report *report) {
    for (int at = 0, listed = 0; at < problem->duty_count; at++) {
        const EchoDuty *duty = &problem->duties[at];
        const EchoSpecialist *who = &problem->specialists[duty->specialist];
        if ((hospital != NONE && !who->works_at[hospital]) ||
            (problem->week && !who->duty[duty->shift]))
            continue;
        if (listed++ == 0) {
            report_heading(report, "Duties");
            report_table(report, "Specialist|Shift|Duty");
        }
        report_cell(report, "%s", problem->specialists[duty->specialist].name);
        report_cell(report, "%s", problem->shifts[duty->shift].name);
        if (duty->every_weeks == 1)
            report_cell(report, "%s", duty->name);
        else
            report_cell(report, "%s, every %d weeks", duty->name, duty->every_weeks);
    }
}

static void draw_roster(const Workspace *space, const Record *options, Report *report) {
    const EchoProblem *problem = space->problem;
    const int chosen = chosen_hospital(problem, options);
    report_title(report, "Echo roster");
    page_add_standing(space, report);
    for (int hospital = 0; hospital < problem->hospital_count; hospital++) {
        if (chosen != NONE && hospital != chosen)
            continue;
        report_heading(report, "%s", problem->hospitals[hospital]);
        report_table(report, "Lab");
        for (int shift = 0; shift < problem->shift_count; shift++)
            report_column(report, problem->shifts[shift].name, false);
        for (int lab = 0; lab < problem->lab_count; lab++) {
            if (problem->labs[lab].hospital != hospital)
                continue;
            report_cell(report, "%s", problem->labs[lab].name);
            for (int shift = 0; shift < problem->shift_count; shift++)
                add_roster_cell(problem, space->plan, echo_slot_at(problem, lab, shift), report);
        }
        add_teams(problem, space->plan, hospital, report);
    }
    add_duties(problem, chosen, report);
    report_paragraph(report,
                     "Each cell: specialist and echoes. + overtime, * pinned, - unstaffed.");
}

static void draw_coverage(const Workspace *space, const Record *options, Report *report) {
    const EchoProblem *problem = space->problem;
    const int chosen = chosen_hospital(problem, options);
    const EchoTotals totals = echo_totals(problem, space->plan, &report->arena);
    report_title(report, "Demand and planned echoes");
    page_add_standing(space, report);
    report_table(report, "Echo type|Patients|>Asked|>Minimum|>Planned|>Share||");
    for (int at = 0; at < problem->demand_count; at++) {
        const EchoDemand *demand = &problem->demands[at];
        if (chosen != NONE && demand->hospital != NONE && demand->hospital != chosen)
            continue;
        const double share = demand->count ? (double)totals.served[at] / demand->count : 1;
        report_cell(report, "%s", problem->types[demand->type]);
        report_cell(report, "%s",
                    demand->hospital == NONE ? OUTPATIENT : problem->hospitals[demand->hospital]);
        report_cell(report, "%d", demand->count);
        report_cell(report, "%s", echo_minimum_label(demand).text);
        report_cell(report, "%d", totals.served[at]);
        report_cell(report, "%d%%", demand->count ? 100 * totals.served[at] / demand->count : 100);
        report_bar(report, share, BAR_WIDTH);
        report_colour(report, colour_of_series(demand->type));
        report_cell(report, "%s", echo_missing(problem, &totals, at) > 0 ? "short" : "");
    }
}

static void draw_workload(const Workspace *space, const Record *options, Report *report) {
    const EchoProblem *problem = space->problem;
    const int chosen = chosen_hospital(problem, options);
    const EchoTotals totals = echo_totals(problem, space->plan, &report->arena);
    report_title(report, "Workload");
    page_add_standing(space, report);
    report_table(report, "Specialist|>Hours|>Minimum|>Maximum|>Overtime|>Echoes|>Liked shifts|");
    for (int at = 0; at < problem->specialist_count; at++) {
        const EchoSpecialist *who = &problem->specialists[at];
        const EchoWorkload *work = &totals.workloads[at];
        if (chosen != NONE && !who->works_at[chosen])
            continue;
        report_cell(report, "%s", who->name);
        report_colour(report, colour_of_person(who->name));
        report_cell(report, "%s", label_duration(work->minutes).text);
        report_cell(report, "%s", label_duration(who->min_minutes).text);
        report_cell(report, "%s", label_duration(who->max_minutes).text);
        report_cell(report, "%s", label_duration(work->overtime).text);
        report_cell(report, "%d", work->echoes);
        report_cell(report, "%d of %d", work->favourites, work->shifts);
        report_cell(report, "%s",
                    work->minutes < who->min_minutes   ? "short"
                    : work->minutes > who->max_minutes ? "over"
                                                       : "");
    }
}

const Page echo_pages[] = {
    {"roster", "The echo week: labs down, shifts across.", page_options, &echo_planner,
     .draw = draw_roster},
    {"coverage", "Echo demand against what is planned.", page_options, &echo_planner,
     .draw = draw_coverage},
    {"workload", "Each specialist's hours, overtime and liked shifts.", page_options, &echo_planner,
     .draw = draw_workload},
    {0},
};
