/* Each rule of the echo week, broken on its own. */
#include "../support.h"

#include "echo/check.h"
#include "echo/planner.h"

/* A valid week, with the given tables merged over it. */
#define LOAD(...) load((const char *[][2]){__VA_ARGS__, {NULL}})

static Workspace *load(const char *changes[][2]) {
    const App app = support_app();
    support_import(
        &app, "shifts", "shift,day,start\nAM,Mon,08:00\nPM,Mon,13:00\nNight,Sun,23:00\n",
        "echo_types", "echo_type\nTTE\nTEE\n", "labs",
        "lab,hospital,echo_types\nA,North,TTE\nB,South,TTE|TEE\n", "lab_hours",
        "lab,shift,minutes,max_overtime_minutes\nA,AM,60,30\nB,AM,60,0\nB,PM,60,0\n", "specialists",
        "specialist,hospitals,min_hours,max_hours,max_overtime_hours\nAnn,North|South,1,12,1\nBo,"
        "South,0,1,0\n",
        "skills", "specialist,echo_type,minutes\nAnn,TTE,25\nBo,TEE,30\n", "demand",
        "echo_type,patients,count,min_share,value\nTTE,outpatient,4,0.5,10\nTEE,South,9,0,20\n",
        "roster", "shift,lab,specialist\nAM,A,Ann\nAM,B,Bo\n", "capacity",
        "shift,lab,echo_type,patients,count\nAM,A,TTE,outpatient,3\nAM,B,TEE,South,2\n", NULL);
    return support_load_changed(&app, &echo_planner, changes);
}

#define ROSTER(rows)                                                                               \
    { "roster", "shift,lab,specialist,pinned\n" rows }
#define CAPACITY(rows)                                                                             \
    { "capacity", "shift,lab,echo_type,patients,count\n" rows }
#define CONTRACT(rows)                                                                             \
    { "specialists", "specialist,hospitals,min_hours,max_hours,max_overtime_hours\n" rows }

TEST(a_valid_week_is_worth_its_echoes_less_overtime) {
    Workspace *space = LOAD(ROSTER(""));
    assert_int_equal(space->findings.count, 0);
    assert_near(space->score.objective, 3 * 10 + 2 * 20 - 15 * 40 / 60.0);
    workspace_free(space);
}

TEST(limits_are_broken_rules) {
    support_expect(LOAD(ROSTER("AM,A,Bo,no\n")), FINDING_BROKEN, "Bo does not work at North");
    support_expect(LOAD(ROSTER("AM,B,Ann,no\n")), FINDING_BROKEN, "Ann cannot also work A, AM");
    support_expect(LOAD(ROSTER("AM,B,Ann,no\n")), FINDING_BROKEN, "Ann is not qualified for TEE");
    support_expect(LOAD(ROSTER("PM,A,Ann,no\n")), FINDING_BROKEN, "A is closed in PM");
    support_expect(LOAD(ROSTER("PM,B,Bo,no\n")), FINDING_BROKEN,
                   "Bo works 2h, over the maximum of 1h");
    support_expect(LOAD(ROSTER("AM,B,,no\n")), FINDING_BROKEN, "nobody is rostered");
    support_expect(LOAD(CAPACITY("AM,A,TEE,outpatient,1\n")), FINDING_BROKEN,
                   "not equipped for TEE");
    support_expect(LOAD(CAPACITY("AM,A,TTE,South,1\n")), FINDING_BROKEN,
                   "cannot be sent to another");
    support_expect(LOAD(CAPACITY("AM,A,TTE,North,1\n")), FINDING_BROKEN, "no demand for TTE");
    support_expect(LOAD(CAPACITY("AM,A,TTE,outpatient,4\n")), FINDING_BROKEN, "run 40 min over");
    support_expect(LOAD(CAPACITY("AM,A,TTE,outpatient,5\n")), FINDING_BROKEN, "only 4 asked for");
    support_expect(LOAD(CONTRACT("Ann,North,1,2,0.2\n")), FINDING_BROKEN, "15 min of overtime");
}

TEST(minimums_are_short) {
    support_expect(LOAD(CAPACITY("AM,A,TTE,outpatient,1\n")), FINDING_SHORT,
                   "1 short of the 2 required");
    support_expect(LOAD(CONTRACT("Ann,North,1.5,2,1\n")), FINDING_SHORT,
                   "30 min under the minimum");
    support_expect(LOAD({"skills", "specialist,echo_type,minutes,min_count\nBo,TEE,30,3\n"}),
                   FINDING_SHORT, "training quota is 3");
    support_expect(LOAD({"settings", "setting,value\npreference_floor,1.1\n"}), FINDING_SHORT,
                   "add up to 1,");
}

TEST(pins_turn_some_rules_into_warnings) {
    const char *never = "specialist,shift,hospital,preference\nAnn,AM,,1\nAnn,AM,North,0\n";
    support_expect(LOAD({"preferences", never}), FINDING_BROKEN, "Ann never works");
    support_expect(LOAD({"preferences", never}, ROSTER("AM,A,Ann,yes\n")), FINDING_WARNING,
                   "never works");
    support_expect(LOAD(ROSTER("AM,B,Bo,yes\nPM,B,Bo,yes\n")), FINDING_WARNING,
                   "Bo is pinned to 2h");
    support_expect(
        LOAD(CONTRACT("Ann,North,2,2,1\n"), ROSTER("AM,A,Ann,yes\nAM,B,Bo,yes\nPM,B,,yes\n")),
        FINDING_WARNING, "under the minimum");
    support_expect(LOAD(ROSTER("AM,A,Ann,yes\nAM,B,Ann,yes\n")), FINDING_BROKEN, "pinned to both");
}

TEST(clashes_count_overtime_travel_and_the_turn_of_the_week) {
    Workspace *in_time =
        LOAD(ROSTER("PM,B,Ann,no\n"), {"settings", "setting,value\ntravel_minutes,210\n"});
    assert_int_equal(in_time->findings.count, 0);
    workspace_free(in_time);
    support_expect(
        LOAD(ROSTER("PM,B,Ann,no\n"), {"settings", "setting,value\ntravel_minutes,211\n"}),
        FINDING_BROKEN, "cannot also work");
    support_expect(LOAD({"lab_hours", "lab,shift,minutes\nB,Night,541\n"}), FINDING_BROKEN,
                   "overlap");
    support_expect(LOAD({"lab_hours", "lab,shift,minutes\nA,Night,540\n"},
                        {"lab_hours", "lab,shift,minutes\nB,Night,540\n"},
                        ROSTER("Night,B,Ann,no\n"),
                        {"settings", "setting,value\ntravel_minutes,1\n"}),
                   FINDING_BROKEN, "Ann cannot also work A, AM");
}

TEST(required_counts_are_exact_and_overtime_ends_at_the_next_shift) {
    Workspace *space =
        LOAD({"demand", "echo_type,patients,count,min_share,value\nTTE,outpatient,100,0.07,1\n"},
             {"lab_hours", "lab,shift,minutes,max_overtime_minutes\nB,AM,290,60\n"});
    const EchoProblem *problem = space->problem;
    assert_int_equal(problem->demands[0].required, 7);
    assert_int_equal(problem->slots[echo_slot_at(problem, 1, 0)].overtime_cap, 10);
    workspace_free(space);
}

RUN_TESTS(cmocka_unit_test(a_valid_week_is_worth_its_echoes_less_overtime),
          cmocka_unit_test(limits_are_broken_rules), cmocka_unit_test(minimums_are_short),
          cmocka_unit_test(pins_turn_some_rules_into_warnings),
          cmocka_unit_test(clashes_count_overtime_travel_and_the_turn_of_the_week),
          cmocka_unit_test(required_counts_are_exact_and_overtime_ends_at_the_next_shift))
