#include "app/pages.h"

#include "app/booking/pages.h"
#include "app/clinics/pages.h"
#include "app/echo/bounds.h"
#include "app/echo/pages.h"
#include "app/porters/pages.h"
#include "app/radiology/pages.h"
#include "app/rota/pages.h"
#include "app/rota/week_states.h"
#include "data/parse.h"

const Page *const page_lists[] = {
    echo_pages,   echo_bound_pages, published_pages, booking_pages,
    porter_pages, radiology_pages,  clinic_pages,    NULL,
};

const Page *page_find(const char *typed, Error *error) {
    Lines names = {0};
    const Page **pages = NULL;
    int count = 0;
    for (const Page *const *list = page_lists; *list; list++) {
        for (const Page *page = *list; page->name; page++) {
            lines_add(&names, "%s", page->name);
            *APPEND(&names.arena, pages, count) = page;
        }
    }
    const int at = parse_name("view", typed, &names, error);
    const Page *page = at == NONE || !pages ? NULL : pages[at];
    lines_free(&names);
    return page;
}

static bool require_plan(const Workspace *space, Error *error) {
    const Label title = workspace_name(space);
    if (space->has_plan)
        return true;
    if (space->next_step)
        return FAIL(error, "There is no plan for %s. %s", title.text, space->next_step);
    return FAIL(
        error,
        "There is no plan for %s yet. Make one with `echoplan solve %s`, or s on its screen.",
        title.text, space->planner->name);
}

bool page_build(const App *app, const Page *page, const Record *options, Report *report,
                Error *error) {
    if (page->build)
        return page->build(app, options, report, error);
    const Planner *planner = page->planner;
    Workspace *space = workspace_load_chosen(app, planner, options, error);
    if (!space)
        return false;
    for (const Table *const *table = planner->tables; *table; table++)
        report->confidential |= (*table)->confidential;
    const bool drawable =
        require_plan(space, error) && (!page->check || page->check(space, options, error));
    if (drawable)
        page->draw(space, options, report);
    workspace_free(space);
    return drawable;
}

void page_of_table(const Rows *rows, Report *report) {
    const Field *fields = rows->table->fields;
    report->confidential = rows->table->confidential;
    report_table(report, "");
    for (const Field *field = fields; field->name; field++)
        report_column(report, field->name, field_is_numeric(field));
    for (int row = 0; row < rows->count; row++)
        for (int at = 0; fields[at].name; at++)
            report_cell(report, "%s", rows->items[row].cells[at]);
}

void page_add_findings(const Findings *findings, Report *report) {
    static const char *const headings[] = {[FINDING_BROKEN] = "Broken rules",
                                           [FINDING_SHORT] = "What falls short",
                                           [FINDING_WARNING] = "Warnings"};
    for (Severity severity = FINDING_BROKEN; severity <= FINDING_WARNING; severity++) {
        if (findings_first(findings, severity))
            report_heading(report, "%s", headings[severity]);
        for (int at = 0; at < findings->count; at++)
            if (findings->items[at].severity == severity)
                report_paragraph(report, "%s", findings->items[at].text);
    }
}

void page_add_standing(const Workspace *space, Report *report) {
    Text figures = {0};
    space->planner->summarise(space->problem, space->plan, &figures);
    static const char *const sources[] = {[FROM_USUAL] = "Not planned yet",
                                          [FROM_PUBLISHED] = "As published",
                                          [FROM_DRAFT] = "Draft"};
    if (space->week)
        report_paragraph(report, "Week of %s. %s", date_long_label(space->week->first).text,
                         week_calendar_label(space->rota, space->week).text);
    report_paragraph(report, "%s: %s; %s.",
                     space->week ? sources[space->week->source] : "Working plan",
                     workspace_standing(space->planner, &space->score, space->bound).text,
                     text_string(&figures));
    text_free(&figures);
    if (space->out_of_date)
        report_paragraph(report, "It is out of date: the data has changed since it was made.");
    if (!findings_are_clean(&space->findings))
        report_paragraph(report, "It does not keep every rule: see `echoplan check %s%s%s`.",
                         space->planner->name, space->week ? " --week " : "",
                         space->week ? date_iso(space->week->first).text : "");
}

void page_begin_handouts(const Workspace *space, const char *title, Report *report) {
    report->handouts = true;
    report_title(report, "%s, %s", title, date_label(space->day).text);
}

void page_begin_sheet(const Workspace *space, const char *owner, Report *report) {
    report_heading(report, "%s, %s", owner, date_label(space->day).text);
    if (space->out_of_date || findings_first(&space->findings, FINDING_BROKEN))
        report_paragraph(report, "These times may change: the plan %s.",
                         space->out_of_date ? "is out of date" : "breaks a rule");
}
