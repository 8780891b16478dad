"""CSV files as people save them: each gives the clean file's data, or a message with the cause."""
from tests.transfer.files import DEPARTMENT
from tests.support import Case

CLEAN = DEPARTMENT["specialists"]
SAME = "Nothing differs from what is stored.\n"


class SavedFiles(Case):
    def setUp(self):
        super().setUp()
        self.load(**DEPARTMENT)

    def run_import(self, *options, status=0, **tables):
        return self.run_program("import", self.write_tables(**tables), *options, status=status)

    def test_the_same_data(self):
        semicolons = CLEAN.replace(",", ";").replace(".", ",")
        forms = {
            **{encoding: CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
            "CR LF": CLEAN.replace("\n", "\r\n"),
            "CR, and none at the end": CLEAN.strip().replace("\n", "\r"),
            "semicolons and decimal commas": semicolons,
            "Unicode Text": CLEAN.replace(",", "\t").encode("utf-16"),
            "sep=": "sep=;\n" + semicolons,
            "a title with commas": "Staff, week 3, draft, v2, final, really\n;;;;\n" + semicolons + ";;;;\n",
            "a code fence": f"```csv\n{CLEAN}```\n",
            "accents apart": CLEAN.replace("ë", "e\u0308"),
            "totals": CLEAN + "Total,,,0,56.5\n",
            "words": '"MAX. HOURS" , Name ,MinHours,Hospital,Role\n26:30,Zoë,0,NORTH,resident\n30:00:00, Brandt,0,north,\n',
        }
        for name, content in forms.items():
            with self.subTest(name):
                self.assertEqual(self.run_import(specialists=content).stdout, SAME)

    def test_names_of_files_lists_days_and_times(self):
        folder = self.write_tables(
            LABS='lab;hospital;echo_types\nLab 1;north;tte, tee\nLab 2;North;"TTE;"\n',
            shifts="shift,day,start\nMon AM,Monday,8:00 AM\nMon PM,MON,13:30:00\n",
            demand="echo_type,patients,count,min_share,value\nTTE,Outpatient,20,25%,1.5\nTEE,North,2,0%,10\n")
        (folder / "Lab Hours (1).CSV").write_text(DEPARTMENT["lab_hours"].replace("Lab 1,Mon AM", "lab_1,MON  am"))
        done = self.run_program("import", folder)
        self.assertEqual((done.stdout, done.stderr), (SAME, ""))

    def test_what_is_left_out_or_assumed_is_named(self):
        done = self.run_import(echo_types="Our list\necho_type,Price,\nTTE,1\nTEE,2\nFötal,3\n".encode("cp1252"))
        for warning in ('column "Price"', "the header is here", 'read as Windows-1252. If "Fötal" is wrong'):
            self.assertIn(warning, done.stderr)

    def test_a_file_that_stops_inside_a_row(self):
        done = self.run_import(lab_hours="lab,shift,minutes,max_overtime_minutes\nLab 1,Mon AM,24")
        self.assertIn("csv:2: the file ends in the middle", done.stderr)

    def test_other_code_pages_need_their_name(self):
        content = "echo_type\nСтресс\n".encode("cp1251")
        self.assertRegex(self.run_import(echo_types=content, status=1).stderr, r"csv:2: .*--encoding")
        self.run_import("--encoding", "windows-1251", echo_types=content)
        self.assertEqual(self.table("echo_types"), [{"echo_type": "Стресс"}])
        self.assertIn("no encoding", self.run_import("--encoding", "klingon", echo_types=content, status=2).stderr)

    def test_refusals_name_the_cause(self):
        causes = {
            "mixes UTF-8": "echo_type\nZoë\n".encode() + b"Zo\xe9\n",
            "csv:2: holds a NUL": b"echo_type\nTTE\0\n",
            "csv:3: a quotation mark": 'echo_type\nTTE\n"TEE\nStress\n',
            "beyond the last header": "echo_type\nTTE, short\n",
            "appears twice": "echo_type,Echo type\nTTE,TEE\n",
            "has no header": "TTE\nTEE\n",
            "is empty": "",
            "old .xls": b"\xd0\xcf\x11\xe0\xa1\xb1",
        }
        for cause, content in causes.items():
            with self.subTest(cause):
                self.assertIn(cause, self.run_import(echo_types=content, status=1).stderr)

    def test_thousands_or_decimals(self):
        def demand(value, share="0"):
            return f"echo_type;patients;count;min_share;value\nTTE;outpatient;1;{share};{value}\n"

        for value in ("1,234", "1.234"):
            self.assertRegex(self.run_import(demand=demand(value), status=1).stderr, "ambiguous.*--decimal")
        for options, content, value in [((), demand("1.234", "0,5"), "1234"), ((), demand("1,234", "0,5"), "1.234"),
                                        (("--decimal", "point"), demand("1,234"), "1234")]:
            self.run_import(*options, demand=content)
            self.assertEqual(self.table("demand")[0]["value"], value)
        self.assertIn("read as a decimal point", self.run_import(demand=demand("1.234").replace(";", ",")).stderr)

    def test_day_and_month(self):
        leave = "person,from\nBrandt,03/04/2027\n"
        self.assertRegex(self.run_import(leave=leave, status=1).stderr, "ambiguous.*--dates")
        self.run_import(leave=leave + "Zoë,25/04/2027\nZoë,04/26/2027\n", status=1)
        self.assertIn("the day first", self.run_import(leave=leave + "Zoë,25/04/2027\n").stderr)
        self.assertEqual(self.table("leave")[0]["from"], "2027-04-03")
        self.run_import("--dates", "month-first", leave=leave)
        self.assertEqual(self.table("leave")[0]["from"], "2027-03-04")

    def test_ids_keep_their_zeros(self):
        self.assertIn("has cut short", self.run_import(requests="patient,echo_type\n1.23457E+11,TTE\n", status=1).stderr)
        self.run_import(requests='patient,echo_type\n0012,TTE\n12,TTE\n"=""003""",TTE\n')
        self.assertEqual([row["patient"] for row in self.table("requests")][:3], ["0012", "12", "003"])
