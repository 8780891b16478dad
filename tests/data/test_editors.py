from tests.support import BACKSPACE, CLEAR, Case, NETWORK, DOWN, ENTER, ESC, RIGHT, TAB


class FromScratch(Case):
    def test_from_an_empty_database_to_a_plan(self):
        screen = self.open_screen().expect("Try the demo", "Import files", "Start from scratch")
        screen.type("n", "St Mary", ENTER).expect("There are no specialists yet. Press a to add one.")
        screen.type("a", "Ann", TAB * 7, "30", ENTER).expect("Added the specialist Ann")
        screen.type("c", "Bo", ENTER).expect("2 specialists")
        screen.type("s").expect("Esc stop", "echoes, overtime").type(ESC).expect("Planned the echo week")
        self.assertEqual(len(self.table("labs")), 3)
        self.assertEqual({row["specialist"] for row in self.table("roster")} - {""}, {"Ann", "Bo"})
        self.output("check", "echo")

    def test_an_empty_roster_leads_to_the_table_that_is_missing(self):
        screen = self.open_screen().type("n", "St Mary", ENTER).expect("0 specialists")
        screen.type(ESC).expect("There are no specialists yet", "Press e")
        screen.type("e").expect(">Specialists")

    def test_the_demo_is_a_file_of_its_own(self):
        self.open_screen().type("d").expect("North 1", " echoes, overtime")
        self.assertEqual(self.table("labs"), [])

    def test_the_demo_has_patients_on_a_later_day_too(self):
        first = self.open_screen("demo").type("q")
        self.assertEqual(first.finish(), 0)
        later = self.open_screen("--today", "2027-01-06", "demo")
        later.type("4").expect("[4 Porters]", "Wed 6 Jan", "empty walks")
        later.type("5").expect("[5 Radiology]", "Wed 6 Jan", "Mean wait")


class Editors(Case):
    def setUp(self):
        super().setUp()
        self.output("import", NETWORK)

    def edit(self, table):
        return self.open_screen().type("e", table, ENTER).expect("Esc back")

    def row(self, table, **cells):
        return next((row for row in self.table(table) if cells.items() <= row.items()), None)

    def test_a_form_is_filled_by_typing_and_tab_alone(self):
        screen = self.open_screen().type("7", "G").expect("Goal comparisons")
        self.assertIn("clinic week", screen.line_with("Goal comparisons"))
        screen.type("/", "leave", ENTER, ENTER).expect("0 spells of leave")
        screen.type("a", "bra", TAB, "2027-01-12", TAB, "2027-01-13", ENTER).expect("1 spell of leave")
        self.assertEqual(self.table("leave"), [{"person": "Brandt", "from": "2027-01-12", "to": "2027-01-13", "part": ""}])

    def test_a_bad_value_is_refused_in_place_with_the_typing_kept(self):
        screen = self.edit("spec").type(RIGHT * 4, ENTER).expect("Change Adeyemi", "The most regular hours")
        screen.type("2x", ENTER).expect('Found "2x", expected hours')
        self.assertRegex(screen.line_with(">Max hours"), r">Max hours +2x ")
        screen.type(BACKSPACE, ENTER).expect("at least the minimum of 16")
        screen.type("\b", "26:30", ENTER).expect("Changed the specialist Adeyemi")
        self.assertEqual(self.row("specialists", specialist="Adeyemi")["max_hours"], "26.5")

    def test_skills_are_edited_with_their_specialist(self):
        screen = self.edit("spec").type(ENTER, "Ade", TAB * 6, "11", TAB, CLEAR, ENTER).expect("Changed the specialist Ade")
        self.assertEqual(self.row("skills", specialist="Ade", echo_type="TTE")["minutes"], "11")
        self.assertIsNone(self.row("skills", specialist="Ade", echo_type="Doppler"))
        screen.type("u").expect("Undid")
        self.assertIsNotNone(self.row("skills", specialist="Adeyemi", echo_type="Doppler"))

    def test_references_are_picked_and_a_new_lab_gets_hours(self):
        screen = self.edit("labs").type("a", "River 4", TAB, "n").expect(">Northfield").type(ENTER)
        screen.type(TAB, " ").expect("[x] TEE").type(" ", DOWN, " ", ENTER, ENTER).expect("Added the lab River 4")
        self.assertEqual(self.row("labs", lab="River 4"),
                         {"lab": "River 4", "hospital": "Northfield", "echo_types": "Contrast|Stress|TEE"})
        self.assertEqual(self.row("lab_hours", lab="River 4", shift="Tue PM")["minutes"], "210")

    def test_deleting_says_what_goes_with_it_and_is_undone_after_a_restart(self):
        before = self.tables()
        screen = self.edit("spec").type("x").expect("Delete the specialist Adeyemi?", "5 skills")
        screen.type(ENTER, "n").expect_gone("Delete the").expect("10 specialists")
        screen.type("x", "y").expect("9 specialists").type("q")
        self.assertEqual(screen.finish(), 0)
        self.open_screen().type("u").expect("Undid: Deleted the specialist Adeyemi")
        self.assertEqual(self.tables(), before)

    def test_rename_sort_and_find(self):
        screen = self.edit("spec").type("r", "brandt", ENTER).expect("already exists")
        screen.type(CLEAR, "Zoë 林", ENTER).expect("Renamed")
        self.assertIsNotNone(self.row("preferences", specialist="Zoë 林"))
        screen.type("o").expect("Specialist ^")
        self.assertTrue(screen.lines[3].startswith(" Brandt"))
        screen.type("/", "garc", ENTER).expect("[García")

    def test_grids_fill_rows_and_columns(self):
        screen = self.edit("lab h").type(ENTER, "200", TAB, "0", ENTER).expect("to 200.")
        screen.type("c").expect("of all, Mon AM").type(RIGHT, "x").expect("to closed").type("r").expect("North 1, all")
        hours = self.table("lab_hours")
        self.assertEqual({row["minutes"] for row in hours if row["shift"] == "Mon AM"}, {"200"})
        self.assertNotIn("North 1", {row["lab"] for row in hours})

    def test_a_preference_can_be_for_one_hospital(self):
        self.edit("pref").type("H").expect("at Northfield").type(ENTER, "0", ENTER).expect("to never")
        self.assertEqual(self.row("preferences", specialist="Adeyemi", shift="Mon AM", hospital="Northfield")["preference"], "0")

    def test_a_digit_on_a_number_types_over_it_and_elsewhere_names_a_tab(self):
        screen = self.edit("skills").type("19", ENTER).expect("Set the skills of Adeyemi, TTE to 19")
        screen.type(ESC, "e", "spec", ENTER, RIGHT * 4, "25", ENTER).expect("Changed the specialist")
        self.assertEqual(self.row("specialists", specialist="Adeyemi")["max_hours"], "25")
        screen.type("^", "7").expect("[7 Data]")

    def test_names_and_skills_stay_in_sight_in_a_narrow_window(self):
        screen = self.edit("spec").expect("Skills: TTE").type("$").expect("Adeyemi: Skills")
        self.assertTrue(screen.lines[3].startswith(" Adeyemi"))

    def test_undo_is_not_offered_for_a_change_that_was_none(self):
        self.edit("spec").type(ENTER, ENTER).expect("Nothing has changed.")

    def test_an_empty_answer_is_refused_in_plain_words(self):
        self.edit("spec").type("a", ENTER).expect("Specialist cannot be left empty.")

    def test_typing_a_name_and_enter_ticks_it(self):
        screen = self.edit("labs").type(RIGHT * 2, ENTER, "tee", ENTER, ENTER)
        screen.expect("Changed the lab North 1")
        self.assertEqual(self.row("labs", lab="North 1")["echo_types"], "TTE|Doppler|Contrast|TEE")

    def test_grids_begin_with_the_first_day_of_the_week(self):
        self.load(settings="setting,value\nfirst_day,Wed\n")
        self.assertRegex(self.edit("lab h").line_with("Wed PM"), r"^ +Wed AM +Wed PM")

    def test_a_setting_is_changed(self):
        self.edit("sett").type(ENTER, "55", ENTER).expect("Set overtime_cost_per_hour to 55")
        self.assertEqual(self.row("settings", setting="overtime_cost_per_hour")["value"], "55")

    def test_others_changes_show_and_are_not_overwritten_unasked(self):
        header = "specialist,hospitals,min_hours,max_hours\n"
        screen = self.edit("spec")
        self.load("--merge", specialists=header + "Newcomer,Riverside,0,9\n")
        screen.expect("Newcomer").type(RIGHT * 4, ENTER).expect("Change Adeyemi")
        self.load("--merge", specialists=header + "Adeyemi,Riverside,0,9\n")
        screen.type("20", ENTER).expect("Someone has just changed Adeyemi").type("n").expect_gone("Overwrite")
        self.assertEqual(self.row("specialists", specialist="Adeyemi")["max_hours"], "9")
        screen.type(ENTER, "y").expect("Changed the specialist")
        self.assertEqual(self.row("specialists", specialist="Adeyemi")["max_hours"], "20")
