#include "app/rota/week_solve.h"

#include "app/rota/week_states.h"
#include "base/number.h"
#include "echo/planner.h"
#include "rota/shares.h"
#include "store/history.h"

#include <math.h>

/* Without a time limit, a long run of weeks gets at least this for each, and any run keeps this far
 * inside the usual limit. */
static const double DEFAULT_SECONDS_A_WEEK = 0.7, DEFAULT_MARGIN = 0.5;
/* Kept back for saving: the commit, and so many openings and judgements of each week. */
static const double COMMIT_SECONDS = 0.05, JUDGEMENTS_TO_SAVE = 3;
static const double LEAST_SECONDS_A_WEEK = 0.01;

static bool is_wanted(const WeekSolve *weeks, Date first) {
    if (!weeks->only_needed)
        return true;
    Arena scratch = {0};
    const WeekState state = week_summarise(weeks->data, first, &scratch).state;
    arena_free(&scratch);
    return state == WEEK_NEEDS_PLANNING || state == WEEK_AS_USUAL;
}

static void doom_drafts(RotaData *data, const Date *weeks, int count) {
    for (int at = 0; at < count; at++) {
        Draft *draft = drafts_find(&data->rota.drafts, weeks[at]);
        if (draft)
            draft->doomed = true;
    }
}

static double seconds_for_next(const WeekSolve *weeks) {
    const double saving =
        COMMIT_SECONDS + JUDGEMENTS_TO_SAVE * weeks->seconds_a_week * weeks->week_count;
    const double left = weeks->deadline - clock_seconds();
    const int weeks_left = weeks->week_count - weeks->next + 1;
    return fmax(LEAST_SECONDS_A_WEEK, fmax(left / 2, left - saving) / weeks_left);
}

/* Returns false if no week is left, or with the refusal filled in. */
static bool start_next(WeekSolve *weeks) {
    while (!weeks->stopped && weeks->next < weeks->week_count) {
        const double opening_began = clock_seconds();
        Workspace *space = week_workspace(weeks->data, weeks->weeks[weeks->next++]);
        const bool is_unfair = shares_charge(&weeks->data->rota, space->week, &space->arena);
        weeks->seconds_a_week = clock_seconds() - opening_began;
        if (weeks->only_needed && !is_unfair && week_is_as_usual(weeks->data, space->week)) {
            workspace_free(space);
            continue;
        }
        Solve *solve =
            solve_launch(space, &weeks->options, seconds_for_next(weeks), &weeks->refusal);
        if (solve)
            *APPEND(&weeks->data->arena, weeks->solves, weeks->solve_count) = solve;
        return solve != NULL;
    }
    return false;
}

WeekSolve *week_solve_start(const App *app, const Record *options, bool only_needed, double began,
                            Error *error) {
    const Date from = record_int(options, "week");
    const int count = record_int(options, "weeks");
    if (!store_require_change(app->store, echo_planner.tables[0], error))
        return NULL;
    if (from + DAYS_PER_WEEK * count > date_of(2200, 12, 1)) {
        error_format(error, "Weeks can be planned up to the year 2200.");
        return NULL;
    }
    RotaData *data = rota_load(app, from, from + DAYS_PER_WEEK * (count - 1), true, error);
    if (!data)
        return NULL;
    WeekSolve *weeks = heap_resize(NULL, sizeof *weeks);
    *weeks = (WeekSolve){data, record_copy(&data->arena, options), .only_needed = only_needed,
                         .began = began};
    weeks->options.fields = fields_join(&data->arena, options->fields, NULL);
    for (Date first = data->first; first < data->first + DAYS_PER_WEEK * count;
         first += DAYS_PER_WEEK)
        if (is_wanted(weeks, first))
            *APPEND(&data->arena, weeks->weeks, weeks->week_count) = first;
    doom_drafts(data, weeks->weeks, weeks->week_count);
    const JobSettings limits = solve_limits(options);
    weeks->deadline = began + limits.seconds;
    if (limits.until_done)
        weeks->deadline = began + fmax(limits.seconds - DEFAULT_MARGIN,
                                       DEFAULT_SECONDS_A_WEEK * weeks->week_count);
    if (start_next(weeks))
        return weeks;
    error_format(error, "%s",
                 *weeks->refusal.message ? weeks->refusal.message
                                         : "None of these weeks needs planning.");
    week_solve_free(weeks);
    return NULL;
}

Solve *week_solve_current(const WeekSolve *weeks) {
    return weeks->solves[weeks->solve_count - 1];
}

/* So that the weeks after it keep clear of it, and count its shares. */
static void note_draft(RotaData *data, const DatedWeek *week, const EchoPlan *plan) {
    const Draft draft = draft_of_plan(week, plan, NULL, &data->arena);
    drafts_put(&data->rota.drafts, &draft, &data->arena);
}

bool week_solve_advance(WeekSolve *weeks) {
    Solve *solve = week_solve_current(weeks);
    if (solve_stop(solve).has_plan)
        note_draft(weeks->data, solve->space->week, solve->best);
    weeks->stopped |= !start_next(weeks);
    return !weeks->stopped;
}

void week_solve_stop(WeekSolve *weeks) {
    weeks->stopped = true;
    job_stop(week_solve_current(weeks)->job);
}

double week_solve_progress(const WeekSolve *weeks) {
    return (weeks->next - 1 + job_state(week_solve_current(weeks)->job, NULL).progress) /
           weeks->week_count;
}

static void add_lines(Lines *all, const Lines *lines, const Solve *solve, bool named) {
    const Label week =
        named ? label_format("Week of %s: ", date_label(solve->space->week->first).text)
              : (Label){{0}};
    for (int at = 0; at < lines->count; at++)
        lines_add(all, "%s%s", week.text, lines->items[at]);
}

static void add_up(const WeekSolve *weeks, WeekResults *results) {
    SolveResult *sum = &results->sum;
    int saved = 0, short_weeks = 0;
    sum->first_seconds = results->items[0].first_seconds;
    for (int at = 0; at < results->count; at++) {
        const SolveResult *result = &results->items[at];
        sum->status = result->status > sum->status ? result->status : sum->status;
        sum->impossible |= result->impossible;
        sum->score.objective += result->saved ? result->score.objective : 0;
        sum->bound += result->bound;
        sum->changes += result->changes;
        saved += result->saved;
        short_weeks += result->status == STATUS_SHORT;
        add_lines(&sum->broken, &result->broken, weeks->solves[at], results->count > 1);
        add_lines(&sum->warnings, &result->warnings, weeks->solves[at], results->count > 1);
    }
    sum->saved = saved > 0;
    if (results->count == 1)
        text_add(&sum->summary, text_string(&results->items[0].summary));
    else
        text_format(&sum->summary, "Planned %s, with %s.", label_count(saved, "week", "weeks").text,
                    label_count(sum->changes, "change", "changes").text);
    if (results->count > 1 && short_weeks > 0)
        text_format(&sum->summary, " %s short.",
                    label_count(short_weeks, "week is", "weeks are").text);
    if (saved < results->count && results->count > 1)
        text_format(&sum->summary, " %s no plan.",
                    label_count(results->count - saved, "week has", "weeks have").text);
    if (weeks->next < weeks->week_count || *weeks->refusal.message)
        text_format(&sum->summary, " The later weeks were not planned. %s", weeks->refusal.message);
}

static bool store_all(const App *app, const WeekSolve *weeks, RotaData *now, WeekResults *results,
                      Error *error) {
    doom_drafts(now, weeks->weeks, weeks->next);
    bool done = true;
    for (int at = 0; done && at < weeks->solve_count; at++) {
        Solve *solve = weeks->solves[at];
        Workspace *current = week_workspace(now, solve->space->week->first);
        done = solve_store(app, solve, current, &results->items[results->count++], error);
        if (done && results->items[at].saved)
            note_draft(now, current->week, current->plan);
        workspace_free(current);
    }
    return done;
}

bool week_solve_finish(const App *app, WeekSolve *weeks, WeekResults *results, Error *error) {
    *results = (WeekResults){NEW(&weeks->data->arena, SolveResult, weeks->solve_count)};
    week_solve_stop(weeks);
    const Date first = weeks->solves[0]->space->week->first,
               last = week_solve_current(weeks)->space->week->first;
    if (!action_begin(app->store, error))
        return false;
    RotaData *now = rota_load(app, first, last, false, error);
    const bool done = now &&
                      (now->first == first ||
                       FAIL(error, "The week's first day has changed meanwhile. Solve again.")) &&
                      store_all(app, weeks, now, results, error);
    rota_release(now);
    if (done)
        add_up(weeks, results);
    if (weeks->solve_count == 1)
        return action_end(app->store, done, error, "Planned the echo week of %s",
                          date_iso(first).text);
    return action_end(app->store, done, error, "Planned %d echo weeks from %s", weeks->solve_count,
                      date_iso(first).text);
}

void week_results_free(WeekResults *results) {
    for (int at = 0; at < results->count; at++)
        solve_result_free(&results->items[at]);
    solve_result_free(&results->sum);
}

void week_solve_free(WeekSolve *weeks) {
    if (!weeks)
        return;
    for (int at = 0; at < weeks->solve_count; at++)
        solve_free(weeks->solves[at]);
    rota_release(weeks->data);
    free(weeks);
}
