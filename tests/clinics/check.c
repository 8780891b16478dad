/* Each rule and goal of the clinic week on its own, and the causes of an impossible one. */
#include "../support.h"

#include "clinics/check.h"
#include "clinics/planner.h"

/* A valid week, with the given tables merged over it. */
#define LOAD(...) load((const char *[][2]){__VA_ARGS__, {NULL}})
#define SETTINGS(rows)                                                                             \
    { "settings", "setting,value\n" rows }
#define ROSTER(rows)                                                                               \
    { "clinic_roster", "shift,physician,pinned\n" rows }
#define WISHES(rows)                                                                               \
    { "wishes", "physician,shift,wish\n" rows }
#define CLINICS(rows)                                                                              \
    { "clinics", "clinic,weekly_patients\n" rows }
#define CLUSTERS(rows)                                                                             \
    { "clusters", "cluster,clinics,min_shifts\n" rows }

static Workspace *load(const char *changes[][2]) {
    const App app = support_app();
    support_import(
        &app, "settings",
        "setting,value\nexam_rooms,2\nwaiting_room_seats,20\nwaiting_room_swing,1\n",
        "clinic_shifts",
        "shift,day,start\nSun,Sun,08:00\nMon AM,Mon,08:00\nMon PM,Mon,13:00\nTue,Tue,08:00\n",
        "clinics", "clinic,weekly_patients\nLung,20\nPain,5\n", "physicians",
        "physician,clinic,patients_per_shift,contract_shifts,tokens\nAnn,Lung,10,1,3\nBo,Lung,8,2,"
        "1\nCy,Pain,5,1,0\n",
        "wishes", "physician,shift,wish\nAnn,Mon AM,prefer\nBo,Tue,off\n", "clusters",
        "cluster,clinics,min_shifts\nBoth,Lung|Pain,1\n", "clinic_roster",
        "shift,physician\nMon AM,Ann\nSun,Ann\nMon AM,Cy\n", NULL);
    return support_load_changed(&app, &clinics_planner, changes);
}

static void expect_goal(Workspace *space, Goal goal, int count) {
    assert_int_equal(clinics_totals(space->problem, space->plan, &space->arena).goals[goal], count);
    workspace_free(space);
}

TEST(a_valid_week_costs_its_weighted_goals) {
    Workspace *space =
        LOAD(SETTINGS("weight_fairness,1\nweight_tokens,10\nweight_preferred,100\n"
                      "weight_isolated,1000\nweight_over,10000\nweight_under,100000\n"));
    assert_int_equal(space->findings.count, 0);
    assert_near(space->score.objective, 2 + 10 * 2 - 100 * 1 + 1000 * 2 + 10000 * 1 + 100000 * 2);
    workspace_free(space);
}

TEST(days_are_neighbours_within_the_week_only) {
    expect_goal(LOAD(SETTINGS("first_day,Mon\n")), GOAL_ISOLATED, 2);
    expect_goal(LOAD(SETTINGS("first_day,Sun\n")), GOAL_ISOLATED, 0);
}

TEST(two_shifts_on_one_day_are_double_and_isolated) {
    expect_goal(LOAD(ROSTER("Mon PM,Cy,no\n")), GOAL_DOUBLE, 1);
    expect_goal(LOAD(ROSTER("Mon PM,Cy,no\n")), GOAL_ISOLATED, 3);
}

TEST(limits_are_broken) {
    support_expect(LOAD(ROSTER("Tue,Bo,no\n")), FINDING_BROKEN, "Bo is off in Tue");
    support_expect(LOAD(ROSTER("Mon AM,Bo,no\n")), FINDING_BROKEN, "3 physicians for 2 rooms");
    support_expect(LOAD(SETTINGS("waiting_room_seats,14\n")), FINDING_BROKEN,
                   "15 patients for 14 seats");
    support_expect(LOAD(SETTINGS("waiting_room_swing,0.7\n")), FINDING_BROKEN, "may differ by 14");
}

TEST(the_swing_is_computed_exactly) {
    Workspace *space = LOAD(SETTINGS("waiting_room_seats,100\nwaiting_room_swing,0.29\n"));
    assert_int_equal(((const ClinicProblem *)space->problem)->swing, 29);
    workspace_free(space);
}

TEST(a_dropped_pin_is_broken) {
    Workspace *space = LOAD(ROSTER("Sun,Ann,yes\n"));
    ((ClinicPlan *)space->plan)->shifts[0] = (ShiftSet){0};
    workspace_judge(space);
    support_expect(space, FINDING_BROKEN, "Ann is pinned to Sun");
}

TEST(minimums_are_short) {
    Workspace *space = LOAD(CLINICS("Lung,23\n"), CLUSTERS("Both,Lung|Pain,3\n"));
    assert_near(space->score.shortfall[SHORT_PATIENTS], 3);
    assert_near(space->score.shortfall[SHORT_MEETINGS], 2);
    assert_non_null(support_finding(&space->findings, "run together in 1 shift, and should in 3"));
    support_expect(space, FINDING_SHORT, "Lung sees 20 of its 23 patients.");
}

TEST(contradictory_pins_are_named) {
    support_expect(LOAD(ROSTER("Tue,Bo,yes\n")), FINDING_BROKEN, "Remove the pin or the wish");
    support_expect(LOAD(ROSTER("Sun,Ann,yes\nSun,Bo,yes\nSun,Cy,yes\n")), FINDING_BROKEN,
                   "3 physicians are pinned to Sun");
    support_expect(LOAD(SETTINGS("waiting_room_seats,9\n"), ROSTER("Sun,Ann,yes\n")),
                   FINDING_BROKEN, "see 10 patients, and there are 9 seats");
    support_expect(LOAD(SETTINGS("waiting_room_swing,0.2\n"), ROSTER("Sun,Ann,yes\n"),
                        WISHES("Ann,Tue,off\n")),
                   FINDING_BROKEN, "Tue can take only 5");
}

TEST(the_causes_of_an_impossible_week_are_named) {
    support_expect(LOAD(CLINICS("Pain,21\n")), FINDING_SHORT, "could see only 20");
    support_expect(LOAD(CLINICS("Eye,1\n")), FINDING_SHORT,
                   "Eye has 1 patient a week but no physician");
    support_expect(LOAD(CLINICS("Lung,60\nPain,10\n")), FINDING_SHORT, "It takes at least 3 rooms");
    /* 44 patients would fit, but whole shifts bring 34 and 15. */
    support_expect(LOAD(CLINICS("Lung,33\nPain,11\n"), SETTINGS("waiting_room_seats,12\n")),
                   FINDING_SHORT, "at least 49 patients");
    support_expect(LOAD(CLINICS("Lung,56\nPain,10\n"), WISHES("Cy,Tue,off\n")), FINDING_SHORT,
                   "Too many are off at once");
    support_expect(LOAD(SETTINGS("waiting_room_swing,0\n"), WISHES("Ann,Tue,off\n")), FINDING_SHORT,
                   "swing is too small: Tue");
    support_expect(LOAD(SETTINGS("exam_rooms,1\n")), FINDING_SHORT, "cannot meet in 1 room");
    support_expect(LOAD(CLUSTERS("Both,Lung|Pain,4\n"), WISHES("Cy,Sun,off\n")), FINDING_SHORT,
                   "a physician free in only 3");
}

TEST(oddities_only_warn) {
    support_expect(LOAD({"clinic_shifts", "shift,day,start\nMon PM,Mon,11:00\n"}), FINDING_WARNING,
                   "Mon AM is still running");
    support_expect(LOAD(CLUSTERS("Both,Lung,1\n")), FINDING_WARNING, "fewer than two clinics");
}

RUN_TESTS(cmocka_unit_test(a_valid_week_costs_its_weighted_goals),
          cmocka_unit_test(days_are_neighbours_within_the_week_only),
          cmocka_unit_test(two_shifts_on_one_day_are_double_and_isolated),
          cmocka_unit_test(limits_are_broken), cmocka_unit_test(the_swing_is_computed_exactly),
          cmocka_unit_test(a_dropped_pin_is_broken), cmocka_unit_test(minimums_are_short),
          cmocka_unit_test(contradictory_pins_are_named),
          cmocka_unit_test(the_causes_of_an_impossible_week_are_named),
          cmocka_unit_test(oddities_only_warn))
