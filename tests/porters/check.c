/* Each rule of the porter day, broken on its own, and each reason why a day cannot fit. */
#include "../support.h"

#include "porters/planner.h"
#include "porters/work.h"

/* A valid day, with the given tables merged over it. */
#define LOAD(...) load((const char *[][2]){__VA_ARGS__, {NULL}})
#define PLACES(rows)                                                                               \
    { "places", "place,kind,x,y,idle_cost\n" rows }
#define TRAVEL(rows)                                                                               \
    { "travel", "from,to,loaded_minutes,empty_minutes\n" rows }
#define PORTERS(rows)                                                                              \
    { "porters", "porter,depot,from,until\n" rows }
#define ABSENCES(rows)                                                                             \
    { "porter_absences", "porter,from\n" rows }
#define PATIENTS(rows)                                                                             \
    { "inpatients", "patient,ward,from,until\n" rows }
#define TREATMENTS(rows)                                                                           \
    { "treatments", "patient,step,room,minutes,fixed_start\n" rows }
#define STARTS(rows)                                                                               \
    { "room_plan", "patient,step,start\n" rows }
#define TRIPS(rows)                                                                                \
    { "trips", "porter,patient,leg,pickup\n" rows }

enum { WARD, CT, LAB };
enum { ANN_TO_CT, ANN_CT, ANN_TO_LAB, ANN_LAB, ANN_HOME, BO_TO_CT, BO_CT, BO_HOME };

/* 200 m take 4 minutes with a patient and 3 without. */
static const char *const valid_day[][2] = {
    PLACES("Ward,ward,0,0,\nCT,room,200,0,10\nLab,room,200,200,1\nLodge,depot,0,200,\n"),
    PORTERS("Joe,Lodge,08:00,12:00\nKim,Lodge,08:00,12:00\n"),
    PATIENTS("Ann,Ward,09:00,11:00\nBo,Ward,09:00,11:00\n"),
    TREATMENTS("Ann,1,CT,20,\nAnn,2,Lab,10,\nBo,1,CT,15,\n"),
    STARTS("Ann,1,09:04\nAnn,2,09:32\nBo,1,09:26\n"),
    TRIPS("Joe,Ann,1,09:00\nJoe,Ann,2,09:24\nJoe,Ann,3,09:42\nKim,Bo,1,09:22\nKim,Bo,2,09:42\n"),
};

static Workspace *load(const char *changes[][2]) {
    const App app = support_app();
    for (int at = 0; at < COUNT(valid_day); at++)
        support_import(&app, valid_day[at][0], valid_day[at][1], NULL);
    return support_load_changed(&app, &porters_planner, changes);
}

TEST(the_cost_adds_waiting_idle_rooms_and_empty_walks) {
    Workspace *space = LOAD({NULL});
    assert_int_equal(space->findings.count, 0);
    assert_near(space->score.objective, 3 * (4.0 / 2 + 1) + 10 * 2 + 4 * 3);
    workspace_free(space);
}

TEST(a_turnaround_is_kept_and_is_not_idle_time) {
    Workspace *space = LOAD({"places", "place,kind,turnaround_minutes\nCT,room,2\n"});
    assert_int_equal(space->findings.count, 0);
    assert_near(space->score.objective, 3 * (4.0 / 2 + 1) + 4 * 3);
    workspace_free(space);
    support_expect(LOAD({"places", "place,kind,turnaround_minutes\nCT,room,3\n"}), FINDING_BROKEN,
                   "CT takes Bo at 09:26, but needs 3 min of turnaround after Ann, until 09:27.");
    support_expect(LOAD({"places", "place,kind,turnaround_minutes\nCT,room,90\n"}), FINDING_BROKEN,
                   "with its turnaround");
}

TEST(lateness_is_short_and_names_the_patient) {
    Workspace *space = LOAD(TRIPS("Kim,Bo,1,09:25\n"));
    assert_near(space->score.shortfall[0], 3);
    assert_near(space->score.objective, 3 * 2 + 10 * 2 + 4 * 3 + 3 * 1000);
    assert_null(findings_first(&space->findings, FINDING_BROKEN));
    support_expect(space, FINDING_SHORT, "Bo reaches CT 3 min late");
}

TEST(measured_times_replace_coordinates_both_ways) {
    Workspace *space = LOAD(TRAVEL("Ward,CT,9,7\nWard,Lab,5,4\nLab,Ward,6,2\n"),
                            {"settings", "setting,value\nloaded_speed_kmh,2.4\n"});
    assert_int_equal(porters_way(space->problem, CT, WARD)->loaded, 9);
    assert_int_equal(porters_walk(space->problem, WARD, LAB), 4);
    assert_int_equal(porters_walk(space->problem, LAB, WARD), 2);
    assert_int_equal(porters_way(space->problem, CT, LAB)->loaded, 5);
    workspace_free(space);
}

TEST(a_journey_keeps_its_order_and_hours) {
    support_expect(LOAD(TRIPS("Joe,Ann,1,08:59\n")), FINDING_BROKEN,
                   "before they are ready at 09:00");
    support_expect(LOAD(TRIPS("Joe,Ann,2,09:23\n")), FINDING_BROKEN,
                   "before they are ready at 09:24");
    support_expect(LOAD(TRIPS("Kim,Ann,1,09:21\n")), FINDING_BROKEN,
                   "before they are ready at 09:25");
    support_expect(LOAD(STARTS("Ann,2,09:27\n")), FINDING_BROKEN, "cannot be there before 09:28");
    support_expect(LOAD(TRIPS("Kim,Bo,2,10:57\n")), FINDING_BROKEN,
                   "Bo is back on the ward at 11:01");
    support_expect(LOAD(TREATMENTS("Bo,1,CT,15,09:30\n")), FINDING_BROKEN,
                   "fixed at 09:30 but planned at 09:26");
}

TEST(a_room_holds_one_and_a_porter_moves_one) {
    support_expect(LOAD(STARTS("Bo,1,09:23\n")), FINDING_BROKEN,
                   "CT holds both Ann and Bo at 09:23");
    support_expect(LOAD(TRIPS("Joe,Bo,1,09:22\n")), FINDING_BROKEN,
                   "at 09:24, but cannot be there before 09:26");
}

TEST(porters_keep_their_hours) {
    support_expect(LOAD(PORTERS("Joe,Lodge,08:58,12:00\n")), FINDING_BROKEN,
                   "cannot be there before 09:01");
    support_expect(LOAD(PORTERS("Joe,Lodge,08:00,09:52\n")), FINDING_BROKEN,
                   "Joe is back at Lodge at 09:53");
    support_expect(LOAD(ABSENCES("Kim,09:42\n")), FINDING_BROKEN, "Kim is absent");
    Workspace *space = LOAD(ABSENCES("Kim,09:43\n"));
    assert_int_equal(space->findings.count, 0);
    workspace_free(space);
}

TEST(the_plan_holds_each_task_and_no_other) {
    support_expect(LOAD(PATIENTS("Cy,Ward,09:00,11:00\n"), TREATMENTS("Cy,1,Lab,5,\n")),
                   FINDING_BROKEN, "Cy is not in the plan");
    support_expect(LOAD(TREATMENTS("Bo,5,Lab,5,\n")), FINDING_BROKEN,
                   "Bo's step 5 in Lab is not in the plan");
    support_expect(LOAD(STARTS("Bo,2,10:00\n")), FINDING_BROKEN, "a step 2 for Bo");
}

TEST(odd_entries_give_warnings) {
    support_expect(LOAD(PATIENTS("Cy,Ward,09:00,11:00\n")), FINDING_WARNING,
                   "Cy has no treatments");
    support_expect(LOAD(PLACES("Lab,ward,200,200,\n")), FINDING_WARNING, "listed as a ward");
}

TEST(a_day_that_cannot_fit_names_the_cause) {
    support_expect(LOAD(PLACES("Lab,room,,,\n")), FINDING_BROKEN,
                   "between Ward and Lab has no time");
    support_expect(LOAD(PATIENTS("Ann,Ward,09:00,09:45\n")), FINDING_BROKEN,
                   "Ann must be back on the ward by 09:45, but cannot be before 09:46");
    support_expect(LOAD(TREATMENTS("Ann,2,Lab,10,09:27\n")), FINDING_BROKEN,
                   "is fixed at 09:27, but they cannot be there before 09:28");
    support_expect(LOAD(TREATMENTS("Ann,1,CT,20,09:10\nBo,1,CT,15,09:20\n")), FINDING_BROKEN,
                   "CT is overbooked between 09:10 and 09:35: Ann, Bo need 35 min");
    support_expect(LOAD(ABSENCES("Joe,\nKim,09:20\n")), FINDING_BROKEN,
                   "No porter is on duty for Ann's trip from CT to Lab");
    support_expect(LOAD(ABSENCES("Joe,\n"), TRAVEL("Ward,CT,30,3\nWard,Lab,30,3\n")),
                   FINDING_BROKEN, "too few porters between 09:00 and 11:00");
    support_expect(LOAD(ABSENCES("Joe,\n"), TRAVEL("Ward,CT,12,3\nWard,Lab,12,3\n"),
                        TREATMENTS("Ann,1,CT,20,09:15\nBo,1,Lab,15,09:15\n")),
                   FINDING_SHORT, "too few porters between 09:00 and 09:15");
}

/* Per task, k if it stays when planning again from this time. */
static void keeps(Workspace *space, int now, const char *expected) {
    const PorterWork work = porters_work(space->problem, space->plan, now, now, &space->arena);
    char kept[BO_HOME + 2] = "";
    for (int task = 0; task <= BO_HOME; task++)
        kept[task] = work_is_open(&work, task) ? '-' : 'k';
    assert_string_equal(kept, expected);
    workspace_free(space);
}

TEST(what_has_begun_stays_if_it_can_have_happened) {
    keeps(LOAD({NULL}), 9 * 60 + 24, "kk---k--");
    keeps(LOAD({NULL}), 9 * 60 + 30, "kkk--kk-");
    keeps(LOAD(TREATMENTS("Ann,1,CT,40,\n")), 9 * 60 + 30, "kk---k--");
    keeps(LOAD(ABSENCES("Kim,\n")), 9 * 60 + 30, "kkk-----");
}

TEST(fitting_a_plan_to_a_new_patient_moves_nobody_else) {
    Workspace *space = LOAD(PATIENTS("Cy,Ward,09:00,11:00\n"), TREATMENTS("Cy,1,CT,5,\n"));
    const PorterPlan *plan = space->plan;
    int before[BO_HOME + 1];
    COPY(before, plan->start, COUNT(before));
    porters_planner.fit_plan(space->problem, space->plan);
    workspace_judge(space);
    assert_int_equal(space->findings.count, 0);
    assert_memory_equal(before, plan->start, sizeof before);
    workspace_free(space);
}

RUN_TESTS(cmocka_unit_test(the_cost_adds_waiting_idle_rooms_and_empty_walks),
          cmocka_unit_test(a_turnaround_is_kept_and_is_not_idle_time),
          cmocka_unit_test(lateness_is_short_and_names_the_patient),
          cmocka_unit_test(measured_times_replace_coordinates_both_ways),
          cmocka_unit_test(a_journey_keeps_its_order_and_hours),
          cmocka_unit_test(a_room_holds_one_and_a_porter_moves_one),
          cmocka_unit_test(porters_keep_their_hours),
          cmocka_unit_test(the_plan_holds_each_task_and_no_other),
          cmocka_unit_test(odd_entries_give_warnings),
          cmocka_unit_test(a_day_that_cannot_fit_names_the_cause),
          cmocka_unit_test(what_has_begun_stays_if_it_can_have_happened),
          cmocka_unit_test(fitting_a_plan_to_a_new_patient_moves_nobody_else))
