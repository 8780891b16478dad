/* What happens during a porter day or a radiology day. */
#include "app/porters/changes.h"
#include "app/radiology/changes.h"
#include "cli/commands.h"
#include "cli/print.h"
#include "data/parse.h"
#include "porters/planner.h"
#include "porters/tables.h"
#include "radiology/planner.h"
#include "radiology/problem.h"
#include "radiology/tables.h"

typedef bool (*Amend)(Call *call, const Workspace *space, Amendment *amendment);

/* `time` names the option from which the day is to be planned again. */
static ExitStatus run_amendment(Call *call, const Planner *planner, Amend amend, const char *time) {
    const Record *options = &call->options;
    Workspace *space =
        workspace_load_to_edit(&call->app, planner, app_day(&call->app, options), &call->error);
    Amendment amendment = {0};
    const bool done = space && amend(call, space, &amendment) &&
                      amendment_apply(&call->app, &amendment, &call->error);
    if (done) {
        const bool keeps_past = space->has_plan && record_has(options, time);
        print_line("%s. Plan for it with `echoplan solve %s%s%s%s%s`.", amendment.summary.text,
                   planner->name, record_has(options, "date") ? " --date " : "",
                   record_text(options, "date"), keeps_past ? " --from " : "",
                   keeps_past ? record_text(options, time) : "");
    }
    amendment_free(&amendment);
    workspace_free(space);
    return exit_unless(done);
}

static bool set_answer(Call *call, Record *answers, int at, const char *typed) {
    Parsed parsed;
    if (!field_parse(&answers->fields[at], typed, &call->arena, &parsed, &call->error))
        return FAIL(&call->error, "%s: %s", answers->fields[at].name, call->error.message);
    answers->cells[at] = parsed.text;
    return true;
}

/* Fills each answer for which an option of its name was given. */
static bool take_options(Call *call, Record *answers) {
    for (int at = 0; answers->fields[at].name; at++) {
        const char *name = answers->fields[at].name;
        const bool given =
            fields_find(call->options.fields, name) != NONE && record_has(&call->options, name);
        if (given && !set_answer(call, answers, at, record_text(&call->options, name)))
            return false;
    }
    return true;
}

/* Splits an operand such as CT=20. */
static bool read_step(Call *call, int operand, const char **name, const char **minutes) {
    const char *typed = call->operands[operand], *sign = strrchr(typed, '=');
    if (!sign)
        return FAIL(&call->error, "\"%.60s\" has no minutes. Write it as NAME=MINUTES.", typed);
    *name = arena_copy_part(&call->arena, typed, (size_t)(sign - typed));
    *minutes = sign + 1;
    return true;
}

static bool take_exam(Call *call, const RadiologyProblem *problem, int operand, Record *answers) {
    const char *name, *minutes;
    if (!read_step(call, operand, &name, &minutes))
        return false;
    Lines stages = {0};
    for (int stage = 0; stage < problem->stage_count; stage++)
        lines_add(&stages, "%s", problem->stages[stage].name);
    const int stage = parse_name("stage", name, &stages, &call->error);
    lines_free(&stages);
    if (stage == NONE)
        return false;
    if (*answers->cells[WALK_IN_PATIENT_FIELDS + stage])
        return FAIL(&call->error, "%s is named twice. A patient has one exam at a stage.", name);
    return set_answer(call, answers, WALK_IN_PATIENT_FIELDS + stage, minutes);
}

static bool walk_in(Call *call, const Workspace *space, Amendment *amendment) {
    Record answers = radiology_walk_in_answers(space, &call->arena);
    for (int operand = 0; operand < call->operand_count; operand++)
        if (!take_exam(call, space->problem, operand, &answers))
            return false;
    return take_options(call, &answers) &&
           radiology_walk_in(space, &answers, amendment, &call->error);
}

static bool outage(Call *call, const Workspace *space, Amendment *amendment) {
    Record row = record_new(&call->arena, outages_table.fields);
    record_set_number(&row, "date", space->day);
    return take_options(call, &row) && radiology_outage(space, &row, amendment, &call->error);
}

static bool admit(Call *call, const Workspace *space, Amendment *amendment) {
    Record answers = record_new(
        &call->arena, porters_admission_fields(space->problem, call->operand_count, &call->arena));
    for (int step = 0; step < call->operand_count; step++) {
        const int at = ADMISSION_PATIENT_FIELDS + 2 * step;
        const char *room, *minutes;
        if (!read_step(call, step, &room, &minutes) || !set_answer(call, &answers, at, room) ||
            !set_answer(call, &answers, at + 1, minutes))
            return false;
    }
    return take_options(call, &answers) && porters_admit(space, &answers, amendment, &call->error);
}

static bool absent(Call *call, const Workspace *space, Amendment *amendment) {
    Record row = record_new(&call->arena, porter_absences_table.fields);
    record_set_number(&row, "date", space->day);
    if (!take_options(call, &row))
        return false;
    *amendment = porters_absence(space, &row);
    return true;
}

static ExitStatus run_walk_in(Call *call) {
    return run_amendment(call, &radiology_planner, walk_in, "arrival");
}

static ExitStatus run_outage(Call *call) {
    return run_amendment(call, &radiology_planner, outage, "from");
}

static ExitStatus run_admit(Call *call) {
    return run_amendment(call, &porters_planner, admit, "from");
}

static ExitStatus run_absent(Call *call) {
    return run_amendment(call, &porters_planner, absent, "from");
}

const Command day_commands[] = {
    {"admit", "ROOM=MINUTES...",
     "Adds an inpatient to the porter day. Their treatments are given in this order.",
     "admit --patient P90 --ward 'Ash Ward' --from 10:00 --until 16:00 CT=30", .least_operands = 1,
     .most_operands = PORTERS_STEP_LIMIT,
     .options = (const Field[]){{"patient", FIELD_NAME, .help = "The patient's number or name."},
                                {"ward", FIELD_REFERENCE, .references = "places",
                                 .help = "Where they are fetched and brought back."},
                                {"from", FIELD_TIME, .max = PORTERS_HORIZON,
                                 .help = "When they can first leave the ward."},
                                {"until", FIELD_TIME, .max = PORTERS_HORIZON,
                                 .help = "When they must be back."},
                                DATE_OPTION,
                                {0}},
     .run = run_admit},
    {"absent", "", "Marks a porter absent for the day, or for the rest of it.",
     "absent --porter Joe --from 13:00",
     .options =
         (const Field[]){
             {"porter", FIELD_REFERENCE, .references = "porters", .help = "Who is away."},
             {"from", FIELD_TIME, .max = PORTERS_HORIZON, .optional = true,
              .empty_means = "the whole day", .help = "They start no trip from this time on."},
             DATE_OPTION,
             {0}},
     .run = run_absent},
    {"walk-in", "STAGE=MINUTES...",
     "Adds a patient to the radiology day. Each exam gets the safety margin of the day's others at "
     "its stage.",
     "walk-in --patient W1 --arrival 10:30 CT=20", .least_operands = 1, .most_operands = ANY_NUMBER,
     .options = (const Field[]){{"patient", FIELD_NAME, .help = "The patient's name or number."},
                                {"arrival", FIELD_TIME, .help = "When they arrive."},
                                {"priority", FIELD_INTEGER, .min = 1, .max = RADIOLOGY_TOP_PRIORITY,
                                 .optional = true,
                                 .empty_means = "5 once the day is planned, and 3 before",
                                 .help = "From 1 to 5, the most urgent."},
                                DATE_OPTION,
                                {0}},
     .run = run_walk_in},
    {"outage", "", "Takes a radiology device out of use.",
     "outage --stage CT --from 11:00 --until 12:30",
     .options =
         (const Field[]){
             {"stage", FIELD_REFERENCE, .references = "stages", .help = "The device's stage."},
             {"device", FIELD_INTEGER, .min = 1, .max = RADIOLOGY_MAX_DEVICES, .fallback = "1",
              .help = "Its number within the stage."},
             {"from", FIELD_TIME, .help = "When it stops working."},
             {"until", FIELD_TIME, .max = 2 * MINUTES_PER_DAY, .optional = true,
              .empty_means = "the rest of the day", .help = "When it works again."},
             DATE_OPTION,
             {0}},
     .run = run_outage},
    {0},
};
