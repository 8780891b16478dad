"""Excel workbooks, the template and the drawn timetable."""
import zipfile

from tests.transfer.files import DEPARTMENT, text_row, write_workbook
from tests.support import ROOT, Case


def values(rows, count):
    return [tuple(row.values())[:count] for row in rows]


class Workbooks(Case):
    def test_one_saved_by_libreoffice(self):
        done = self.run_program("import", ROOT / "tests/fixtures/libreoffice.xlsx")
        self.assertIn("[Read me]: is not named after a table", done.stderr)
        tables = self.tables()
        self.assertEqual(values(tables["shifts"], 3), [("Mon AM", "Mon", "08:05"), ("Mon PM", "Mon", "13:29")])
        self.assertEqual(values(tables["labs"], 3), [("Lab 1", "North", "TTE|TEE"), ("Lab 2", "North", "TTE")])
        self.assertEqual(values(tables["specialists"], 5),
                         [("Zoë Ng", "", "North", "0", "26.5"), ("Bo", "", "North", "1.5", "30")])
        self.assertEqual(values(tables["demand"], 5), [("TTE", "outpatient", "1234", "0.9", "1.234")])
        self.assertEqual(values(tables["requests"], 5), [("00012", "TTE", "", "1980-03-04", "'+44 20 7946 0000")])
        self.assertEqual(values(tables["roster"], 4), [
            ("Mon AM", "Lab 1", "Bo", "no"), ("Mon PM", "Lab 1", "Bo", "no"), ("Mon AM", "Lab 2", "Zoë Ng", "yes")])

    def test_old_mac_dates_phonetics_and_a_sheet_named_by_its_file(self):
        self.load(**DEPARTMENT)
        self.output("import", write_workbook(
            self.folder / "Leave.xlsx", "Sheet1",
            text_row("person", "from") + '<row><c t="s"><v>0</v></c><c s="1"><v>44929</v></c></row>',
            strings="<si><r><t>Bra</t></r><r><t>ndt</t></r><rPh><t>x</t></rPh></si>",
            styles='<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs>',
            properties='<workbookPr date1904="1"/>'))
        self.assertEqual(values(self.table("leave"), 2), [("Brandt", "2027-01-04")])

    def test_errors_and_formulas_without_results_are_refused(self):
        rows = text_row("echo_type") + '<row r="7"><c t="e"><v>#REF!</v></c></row><row><c><f>A1</f></c></row>'
        message = self.refusal("import", write_workbook(self.folder / "a.xlsx", "echo_types", rows))
        self.assertIn("a.xlsx[echo_types]:7: column 1 (echo_type): found a spreadsheet error (#REF!)", message)
        self.assertIn(":8: column 1 (echo_type): found a spreadsheet error (a formula without a result)", message)

    def test_damaged_and_foreign_archives(self):
        path = write_workbook(self.folder / "a.xlsx", "echo_types", text_row("echo_type"))
        path.write_bytes(path.read_bytes()[:-40])
        self.assertIn("damaged or cut off", self.refusal("import", path))
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("content.xml", "<a/>")
        self.assertIn("not an Excel workbook", self.refusal("import", path))

    def test_text_is_not_stored_as_a_formula(self):
        self.load(echo_types="echo_type\n=1+1\n")
        self.output("export", "out", "--format", "xlsx")
        with zipfile.ZipFile(self.folder / "out/echoplan.xlsx") as book:
            self.assertIn(b"<t>=1+1</t>", book.read("xl/sharedStrings.xml"))
            self.assertFalse(any(b"<f>" in book.read(name) for name in book.namelist()))


class Template(Case):
    def test_an_untouched_template_changes_nothing(self):
        self.output("export", "csv", "--template")
        self.output("export", "empty.xlsx", "--template")
        self.assertFalse(self.db.exists())
        self.assertIn("The hospital it is in.", (self.folder / "csv/notes.csv").read_text())
        self.load(**DEPARTMENT, settings="setting,value\nfirst_day,Sun\n")
        for path in ("csv", "empty.xlsx"):
            done = self.run_program("import", path)
            self.assertEqual((done.stdout, done.stderr), ("Nothing differs from what is stored.\n", ""))

    def test_rows_typed_below_or_over_the_example_count(self):
        self.output("export", "csv", "--template")
        types, shifts = self.folder / "csv/echo_types.csv", self.folder / "csv/shifts.csv"
        types.write_text(types.read_text() + "TTE\n")
        shifts.write_text(shifts.read_text().replace("Example shift", "Early"))
        self.assertEqual(self.output("import", "csv"), "shifts: 1 added\necho_types: 1 added\n")
        self.assertIn("already exists", self.refusal("export", "csv", "--template"))


class Timetable(Case):
    def setUp(self):
        super().setUp()
        self.load(**DEPARTMENT)

    def test_it_comes_back_as_it_was_drawn(self):
        drawn = "lab,Mon AM,Mon PM\nLab 1,Zoë*,unstaffed\nLab 2,Brandt,closed\n"
        self.load(timetable=drawn)
        self.assertEqual(values(self.table("roster"), 4), [
            ("Mon AM", "Lab 1", "Zoë", "yes"), ("Mon PM", "Lab 1", "", "no"), ("Mon AM", "Lab 2", "Brandt", "no")])
        self.output("export", "out", "--timetable")
        self.assertEqual((self.folder / "out/timetable.csv").read_text(), drawn)
        self.output("export", "out.xlsx", "--timetable")
        self.assertIn("Nothing differs", self.output("import", "out.xlsx"))

    def test_days_above_their_parts_in_a_file_called_roster(self):
        self.load(roster="Week 3\n;;Monday;\n;;am;pm\nNorth;lab 1;brandt;-\n;Lab 2;;\n")
        self.assertEqual(values(self.table("roster"), 3), [("Mon AM", "Lab 1", "Brandt"), ("Mon PM", "Lab 1", "")])

    def test_misspelt_names_are_refused(self):
        message = self.refusal("import", self.write_tables(timetable=",Mon AM,Mon PM\nLab 1,Brant,\nLab 9,Zoë,\n"))
        self.assertRegex(message, r':2: column 2 \(specialist\): found "Brant".*"Brandt"')
        self.assertRegex(message, r':3: column 1 \(lab\): found "Lab 9"')
        message = self.refusal("import", self.write_tables(timetable=",Mno AM,Mon PM\nLab 1,Zoë,Zoë\n"))
        self.assertIn('found "Mno AM"', message)
