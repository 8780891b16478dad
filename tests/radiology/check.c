/* Each rule of the radiology day, broken on its own; and the simulation against known chances. */
#include "../support.h"

#include "radiology/check.h"
#include "radiology/fit.h"
#include "radiology/planner.h"
#include "radiology/simulate.h"

#include <math.h>

/* A valid day, with the given tables merged over it. */
#define LOAD(...) load((const char *[][2]){__VA_ARGS__, {NULL}})
#define PLAN(rows)                                                                                 \
    { "exam_plan", "patient,stage,device,start\n" rows }
#define EXAMS(rows)                                                                                \
    { "exams", "patient,stage,mean_minutes,sd_minutes\n" rows }
#define HOURS(rows)                                                                                \
    { "opening_hours", "from,until\n" rows }
#define OUTAGES(rows)                                                                              \
    { "outages", "stage,device,from,until\n" rows }
#define SETTINGS(rows)                                                                             \
    { "settings", "setting,value\n" rows }

enum { ANN, BO };
enum { ANN_CT, ANN_MRI, BO_CT };

static Workspace *load(const char *changes[][2]) {
    const App app = support_app();
    support_import(&app, "stages", "stage,devices\nCT,1\nMRI,2\n", "outpatients",
                   "patient,priority,arrival\nAnn,5,09:00\nBo,1,09:05\n", "exams",
                   "patient,stage,mean_minutes\nAnn,CT,20\nAnn,MRI,30\nBo,CT,10\n", "exam_plan",
                   "patient,stage,device,start\nAnn,CT,1,09:00\nAnn,MRI,2,09:20\nBo,CT,1,09:20\n",
                   NULL);
    return support_load_changed(&app, &radiology_planner, changes);
}

static void expect_nothing(Workspace *space) {
    assert_int_equal(space->findings.count, 0);
    workspace_free(space);
}

TEST(the_cost_is_each_stay_times_its_priority) {
    Workspace *space = LOAD({NULL});
    assert_near(space->score.objective, 5 * 50 + 1 * 25);
    assert_int_equal(radiology_visit(space->problem, space->plan, BO).wait, 15);
    expect_nothing(space);
}

TEST(an_exam_is_planned_at_its_quantile) {
    assert_near(radiology_quantile(0.5), 0);
    assert_near(radiology_quantile(0.95), 1.644853627);
    assert_near(radiology_quantile(0.999), 3.090232306);
    Workspace *space = LOAD(EXAMS("Bo,CT,10.5,4\n"), SETTINGS("confidence,0.99\n"));
    const RadiologyExam *exam = &((const RadiologyProblem *)space->problem)->exams[BO_CT];
    assert_int_equal(exam->minutes, 20);
    assert_int_equal(radiology_margin(exam), 9);
    workspace_free(space);
}

TEST(devices_and_patients_do_one_thing_at_a_time) {
    support_expect(LOAD(PLAN("Bo,CT,1,09:19\n")), FINDING_BROKEN, "CT has two exams at once");
    support_expect(LOAD(PLAN("Ann,MRI,1,09:19\n")), FINDING_BROKEN, "Ann has two exams at once");
    support_expect(LOAD(PLAN("Ann,MRI,3,09:20\n")), FINDING_BROKEN,
                   "device 3 of MRI, which has only 2");
    support_expect(LOAD(PLAN("Bo,CT,1,08:50\n")), FINDING_BROKEN, "before they arrive, at 09:05");
}

TEST(opening_hours_hold) {
    support_expect(LOAD(HOURS("09:01,12:00\n")), FINDING_BROKEN, "before opening time");
    support_expect(LOAD(HOURS("09:00,09:49\n10:00,12:00\n")), FINDING_BROKEN,
                   "in the break from 09:49 to 10:00");
    expect_nothing(LOAD(HOURS("10:00,12:00\n09:00,09:50\n")));
    expect_nothing(LOAD(HOURS("09:00,09:10\n09:10,09:40\n09:15,09:20\n09:30,09:50\n")));
    Workspace *space = LOAD(HOURS("09:00,09:45\n"));
    assert_near(space->score.shortfall[SHORT_CLOSING], 5);
    support_expect(space, FINDING_SHORT, "Ann finishes at 09:50, 5 min after closing time");
}

TEST(outages_hold) {
    support_expect(LOAD(OUTAGES("MRI,2,09:49,\n")), FINDING_BROKEN,
                   "needs MRI #2, which is out of order");
    expect_nothing(LOAD(OUTAGES("MRI,2,09:50,\nMRI,2,08:00,09:20\nMRI,1,00:00,\n")));
    support_expect(LOAD(OUTAGES("MRI,3,09:00,\n")), FINDING_WARNING, "has no effect");
    support_expect(LOAD(OUTAGES("CT,1,09:10,\n")), FINDING_SHORT,
                   "no CT device is open and working");
}

TEST(an_exam_without_a_time_is_short) {
    Workspace *space = LOAD(EXAMS("Bo,MRI,10,0\n"));
    assert_near(space->score.shortfall[SHORT_EXAMS], 1);
    support_expect(space, FINDING_SHORT, "Bo has no time for MRI yet");
}

TEST(only_low_priorities_are_warned_of) {
    support_expect(LOAD(SETTINGS("long_wait_minutes,14\n")), FINDING_WARNING,
                   "Bo (priority 1) waits 15 min");
    expect_nothing(LOAD(SETTINGS("long_wait_minutes,15\n")));
    expect_nothing(LOAD(PLAN("Ann,MRI,2,15:00\n")));
    support_expect(LOAD(PLAN("Ann,MRI,2,15:00\n"), SETTINGS("low_priority,5\n")), FINDING_WARNING,
                   "Ann (priority 5)");
}

TEST(fitting_moves_only_what_it_must) {
    Workspace *space = LOAD(OUTAGES("MRI,2,09:30,\n"), EXAMS("Ann,CT,25,0\nBo,MRI,10,0\n"));
    const RadiologyPlan *plan = space->plan;
    radiology_fit_plan(space->problem, space->plan);
    workspace_judge(space);
    assert_int_equal(plan->start[ANN_CT], 9 * 60);
    assert_int_equal(plan->start[BO_CT], 9 * 60 + 25);
    assert_int_equal(plan->start[ANN_MRI], 9 * 60 + 25);
    expect_nothing(space);
}

static RadiologyOutlook simulate(Workspace *space, int deadline) {
    return radiology_simulate(space->problem, space->plan, (RadiologyReplay){20000, 1, deadline},
                              &space->arena);
}

TEST(certain_times_replay_as_planned) {
    Workspace *space = LOAD({NULL});
    const RadiologyOutlook outlook = simulate(space, 9 * 60 + 50);
    assert_near(outlook.mean_kept, 1);
    assert_near(outlook.wait[BO], 15);
    assert_near(outlook.all_finish, 1);
    assert_near(simulate(space, 9 * 60 + 49).all_finish, 0);
    assert_near(simulate(space, 9 * 60 + 49).finishes[BO], 1);
    workspace_free(space);
}

TEST(chances_follow_the_normal_distribution) {
    /* Ann's CT is planned at 20 minutes: one deviation over its mean. */
    Workspace *space = LOAD(EXAMS("Ann,CT,16,4\n"), SETTINGS("confidence,0.84\n"));
    const RadiologyOutlook outlook = simulate(space, 9 * 60 + 54);
    const double within_one = 0.8413, within_two = 0.9772, mean_excess = 4 * 0.0833;
    assert_near(outlook.kept[ANN_CT], 1);
    assert_true(fabs(outlook.kept[BO_CT] - within_one) < 0.01);
    assert_true(fabs(outlook.all_finish - within_two) < 0.005);
    assert_true(fabs(outlook.wait[BO] - 15 - mean_excess) < 0.03);
    assert_true(fabs(outlook.wait[ANN] - 4 - mean_excess) < 0.1);
    workspace_free(space);
}

TEST(a_late_exam_waits_for_the_end_of_the_break) {
    Workspace *space = LOAD(EXAMS("Ann,CT,20,4\n"), SETTINGS("confidence,0.5\n"),
                            HOURS("09:00,09:50\n11:00,12:00\n"));
    /* Half the time her MRI is late, no longer fits, and moves from 09:20 to 11:00. */
    assert_true(fabs(simulate(space, 12 * 60).delay[ANN_MRI] - 50) < 2);
    workspace_free(space);
}

TEST(only_certainty_is_called_certain) {
    assert_string_equal(radiology_chance_label(0.999).text, "99%");
    assert_string_equal(radiology_chance_label(0.001).text, "1%");
    assert_string_equal(radiology_chance_label(1).text, "100%");
    assert_string_equal(radiology_chance_label(0).text, "0%");
}

RUN_TESTS(cmocka_unit_test(the_cost_is_each_stay_times_its_priority),
          cmocka_unit_test(an_exam_is_planned_at_its_quantile),
          cmocka_unit_test(devices_and_patients_do_one_thing_at_a_time),
          cmocka_unit_test(opening_hours_hold), cmocka_unit_test(outages_hold),
          cmocka_unit_test(an_exam_without_a_time_is_short),
          cmocka_unit_test(only_low_priorities_are_warned_of),
          cmocka_unit_test(fitting_moves_only_what_it_must),
          cmocka_unit_test(certain_times_replay_as_planned),
          cmocka_unit_test(chances_follow_the_normal_distribution),
          cmocka_unit_test(a_late_exam_waits_for_the_end_of_the_break),
          cmocka_unit_test(only_certainty_is_called_certain))
