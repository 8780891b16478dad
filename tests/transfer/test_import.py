"""What an import changes, what it refuses, and what an export gives back."""
import html
import stat

from tests.transfer.files import DEPARTMENT
from tests.support import DEMO, Case


class Importing(Case):
    def setUp(self):
        super().setUp()
        self.report = self.load(**DEPARTMENT)

    def test_the_new_database_is_for_its_owner_only(self):
        self.assertEqual(stat.S_IMODE(self.db.stat().st_mode), 0o600)
        self.assertIn("New hospitals, named in labs: North", self.report)
        self.assertIn("skills: 3 added", self.report)

    def test_every_bad_cell_is_reported_and_nothing_is_imported(self):
        before = self.db.read_bytes()
        folder = self.write_tables(
            echo_types="echo_type\nTTE\nTEE\nStress\n",
            shifts="shift,day,start\nMon AM,Mun,08:00\n\nMon PM,Mon,25:00\n",
            skills="specialist,echo_type,minutes\nBrant,TTE,fast\nZoë,TTE,20\nzoë,tte,30\nZoë,TEE,\n")
        self.assertEqual(self.refusal("import", folder).replace(f"{folder}/", "").splitlines(), [
            'shifts.csv:2: column 2 (day): found "Mun", expected Mon, Tue, Wed, Thu, Fri, Sat or Sun; '
            'did you mean "Mon"?',
            'shifts.csv:4: column 3 (start): found "25:00", expected a time of day, such as 08:00 or 14:30',
            'skills.csv:2: column 1 (specialist): found "Brant", expected a name from specialists; '
            'did you mean "Brandt"?',
            'skills.csv:2: column 3 (minutes): found "fast", expected minutes from 1 to 1440',
            "skills.csv:4: Zoë, TTE is already on line 3. Keep one of the two rows.",
            "skills.csv:5: column 3 (minutes): found nothing, expected minutes from 1 to 1440",
            "echoplan: Nothing was imported: 6 problems to mend. Another system's word is taught once, as in "
            "--synonym 'Brant=Brandt'; --skip 'specialist=Brant' leaves its rows out."])
        self.assertEqual(self.db.read_bytes(), before)

    def test_one_bad_header_is_one_problem(self):
        message = self.refusal("import", self.write_tables(
            specialists="specialist,hospitals,min_hours,max_huors\nNew,North,0,1\n",
            skills="specialist,echo_type,minutes\nNew,TTE,20\n"))
        self.assertIn('"max_hours" is missing. Is it the one headed "max_huors"?', message)
        self.assertIn("1 problem to mend", message)

    def test_a_misspelt_table_is_refused_and_a_stranger_is_named(self):
        self.assertIn('did you mean "skills"?', self.refusal("import", self.write_tables(skils="x\n")))
        folder = self.write_tables(echo_types=DEPARTMENT["echo_types"], budget_2027="x\n")
        self.assertIn("budget_2027.csv: is not named after a table", self.run_program("import", folder).stderr)
        self.assertIn("holds no tables", self.refusal("import", self.write_tables()))

    def test_table_names_what_a_file_holds(self):
        path = self.write_tables(list_for_january="MRN,Type\n007,tte\n") / "list_for_january.csv"
        self.assertIn("requests: 1 added", self.output("import", path, "--table", "requests"))

    def test_replacing_counts_the_rows_that_go_with_it_and_can_be_undone(self):
        before = self.tables()
        report = self.load(specialists="specialist,hospitals,min_hours,max_hours\nBrandt,North,0,31\n")
        self.assertEqual(report.splitlines(), ["specialists: 1 changed, 1 removed",
                                               "skills: 2 removed (with the rows they depended on)"])
        self.output("undo")
        self.assertEqual(self.tables(), before)

    def test_merge_only_adds_and_updates(self):
        self.load("--merge", specialists="specialist,hospitals,min_hours,max_hours\nZoë,North,0,20\nNew,North,0,5\n")
        self.assertEqual([(row["specialist"], row["role"], row["max_hours"]) for row in self.table("specialists")],
                         [("Zoë", "resident", "20"), ("Brandt", "", "30"), ("New", "", "5")])

    def test_settings_always_merge(self):
        self.load(settings="setting,value\ntravel_minutes,30\n")
        self.load(settings="setting;value\nOvertime cost per hour;12,5\n")
        settings = {row["setting"]: row["value"] for row in self.table("settings")}
        self.assertEqual((settings["travel_minutes"], settings["overtime_cost_per_hour"]), ("30", "12.5"))

    def test_a_dry_run_names_the_rows_and_changes_nothing(self):
        before = self.db.read_bytes()
        report = self.load("--dry-run", specialists="name,hospitals,min_hours,max_hours\nBrandt,North,0,31\nNew,,0,5\n")
        self.assertEqual(report.splitlines()[:4], [
            "specialists: 1 added, 1 changed, 1 removed", "  remove Zoë",
            "  change Brandt: max_hours from 30 to 31", "  add New"])
        self.assertEqual(self.db.read_bytes(), before)

    def test_a_dated_table_is_replaced_only_on_the_dates_given(self):
        header = "patient,priority,arrival,date\n"
        self.load(outpatients=header + "A,1,08:00,2027-01-04\nB,1,08:00,2027-01-05\n")
        self.load(outpatients=header + "C,1,08:00,2027-01-05\n")
        self.assertEqual([row["patient"] for row in self.table("outpatients")], ["A", "C"])

    def test_a_fraction_of_a_minute_is_rounded_up_with_a_warning(self):
        done = self.run_program("import", self.write_tables(skills="specialist,echo_type,minutes\nZoë,TTE,20.1\n"))
        self.assertIn("20.1 minutes were rounded up to 21", done.stderr)


class NewDatabase(Case):
    def test_a_refusal_or_a_dry_run_creates_no_file(self):
        self.refusal("import", self.write_tables(shifts="shift,day,start\nA,never,08:00\n"))
        self.load("--dry-run", **DEPARTMENT)
        self.assertFalse(self.db.exists())


class RoundTrip(Case):
    def assert_round_trip(self):
        before = self.tables()
        for format_name in ("csv", "xlsx"):
            with self.subTest(format_name):
                self.output("export", format_name, "--format", format_name)
                self.assertEqual(self.output("import", format_name), "Nothing differs from what is stored.\n")
                self.db.unlink()
                self.assertEqual(self.run_program("import", format_name).stderr, "")
                self.assertEqual(self.tables(), before)

    def test_every_planner_with_its_plan(self):
        self.output("import", DEMO)
        for planner in ("echo", "porters", "radiology", "clinics"):
            self.output("solve", planner, "--time", "0.3", "--threads", "1", status=None)
        tables = self.tables()
        self.assertTrue(all(tables[name] for name in ("roster", "trips", "exam_plan", "clinic_roster")))
        self.assert_round_trip()

    def test_text_stays_text(self):
        names = ["=1+1", "+44 20", "-5", "@home", "''=x", "'plain", "007", "1.50", "TRUE", "<r>x</r>", "_x0041_", "```",
                 'a "b", c; d', "皋樊 <b>&amp;"]
        quoted = ["'" * name.startswith("''") + name.replace('"', '""') for name in names]
        self.load(echo_types="echo_type\n" + "".join(f'"{name}"\n' for name in quoted),
                  labs='lab,hospital,echo_types\n=A1,-North,"=1+1|a ""b"", c; d"\n')
        self.assertEqual(self.output("show", "table", "echo_types").splitlines()[-len(names):], names)
        tables = self.tables()
        self.assertEqual([row["echo_type"] for row in tables["echo_types"]],
                         ["'" + name for name in names[:5]] + names[5:])
        self.assertEqual(list(tables["labs"][0].values()), ["'=A1", "'-North", "'=1+1|a \"b\", c; d"])
        self.assert_round_trip()

    def test_markup_stays_text_in_a_page(self):
        self.load(echo_types="echo_type\n<script>x</script>\n")
        page = self.output("show", "table", "echo_types", "--html")
        self.assertIn("<script>x</script>", html.unescape(page))
        self.assertNotIn("<script>", page)

    def test_escape_codes_never_reach_the_terminal(self):
        folder = self.write_tables(echo_types="echo_type,\x1b]0;x\x07\n\x1b[2J\u009b\n", **{"\x1b[31m": "x\n"})
        message = self.refusal("import", folder)
        self.assertIn("control character", message)
        self.assertNotRegex(message, "[\x1b\x07\u009b]")

    def test_files_that_name_patients_are_for_their_owner_only(self):
        self.load(**DEPARTMENT, requests="patient,echo_type\n007,TTE\n")
        self.output("export", "out")
        self.output("export", "all.xlsx")
        for name in ("out/requests.csv", "all.xlsx"):
            self.assertEqual(stat.S_IMODE((self.folder / name).stat().st_mode), 0o600)
        self.output("--role", "staff", "export", "for-staff")
        self.assertFalse((self.folder / "for-staff/requests.csv").exists())
