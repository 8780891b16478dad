"""A workbook's cells are read as its user sees them."""
import zipfile
from xml.sax.saxutils import quoteattr

from tests.transfer.files import FileCase, text_row, write_workbook

ECHO = '<c t="inlineStr"><is><t>TTE</t></is></c>'


class AsShown(FileCase):
    def read(self, *cells, code="General", status=0):
        styles = f'<numFmt numFmtId="200" formatCode={quoteattr(code)}/><cellXfs><xf numFmtId="0"/><xf numFmtId="200"/></cellXfs>'
        rows = text_row("patient", "echo_type") + "".join(f"<row>{cell}{ECHO}</row>" for cell in cells)
        done = self.run_program("import", write_workbook(self.folder / "list.xlsx", "requests", rows, styles=styles), status=status)
        return done.stderr if status else [row["patient"] for row in self.table("requests")]

    def test_formats_give_an_id_its_zeros_prefix_and_spaces(self):
        for code, number, shown in [('"H"0000000', 41208, "H0041208"), ("00000\\ 000000", 7700900123, "07700 900123"),
                                    ("000-00-00", 123456789, "12345-67-89"), ("\\R\\X#", 5, "RX5"), ('"P"General', 7, "P7"),
                                    ("[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", 2025550123, "(202) 555-0123"),
                                    ("[Blue]0000_)", 12, "0012"), ("@", 12, "12"), ("0.00E+00", 123456789012, "123456789012"),
                                    ("General", "1.234567890123456E+15", "1234567890123456")]:
            self.assertEqual(self.read(f'<c s="1"><v>{number}</v></c>', code=code), [shown], code)
        self.assertEqual(self.read('<c s="1" t="str"><v>41</v></c>', code='"H"@'), ["H41"])

    def test_an_id_that_cannot_be_told_is_refused(self):
        for code, number in ("General", "1.2345678901234567E+19"), ('"H"0.00', 12), ("d-mmm", 46000):
            self.assertIn("Format the column as text", self.read(f'<c s="1"><v>{number}</v></c>', code=code, status=1))

    def test_a_cell_with_a_text_and_a_value_gives_one(self):
        self.assertEqual(self.read('<c t="inlineStr"><v>41</v><is><r><t>4</t></r><r><t>1</t></r></is></c>',
                                   '<c><is><t>42</t></is><v>42</v></c>'), ["41", "42"])

    def test_false_is_false_and_a_date_may_have_a_time(self):
        row = text_row("Mon AM", "Lab 1", "Zoë").replace("</row>", '<c t="b"><v>false</v></c></row>')
        self.output("import", write_workbook(self.folder / "a.xlsx", "roster", text_row("shift", "lab", "specialist", "pinned") + row))
        self.assertEqual(self.cells("roster", "pinned"), [("no",)])
        times = ["01T00:00:00Z", "02T00:00:00.000", "03T09:30:15.5+01:00"]
        rows = "".join(text_row("Zoë").replace("</row>", f'<c t="d"><v>2027-03-{time}</v></c></row>') for time in times)
        self.output("import", write_workbook(self.folder / "a.xlsx", "leave", text_row("person", "from") + rows))
        self.assertEqual([row[1:] for row in self.leave()], [(f"2027-03-0{day}", "", "") for day in (1, 2, 3)])

    def test_hidden_rows_are_counted(self):
        rows = text_row("person", "from") + text_row("Zoë", "2027-03-01").replace("<row", '<row hidden="1"')
        self.assertIn("has 1 hidden row", self.run_program("import", write_workbook(self.folder / "a.xlsx", "leave", rows)).stderr)

    def test_odd_paths_inside_and_the_sheet_whose_headers_fit(self):
        plain = write_workbook(self.folder / "plain.xlsx", "Data", text_row("person", "from") + text_row("Zoë", "2027-03-01"))
        with zipfile.ZipFile(plain) as source, zipfile.ZipFile(self.folder / "odd.xlsx", "w") as odd:
            for name in source.namelist():
                content = source.read(name).replace(b"/xl/sheet.xml", b"../xl/./sheet.xml")
                content = content.replace(b"<x:sheet ", b'<x:sheet name="Cover" r:id="cover"/><x:sheet ')
                content = content.replace(b'<Relationship Id="styles"', b'<Relationship Id="cover" Type="x/worksheet" '
                                          b'Target="cover.xml"/><Relationship Id="styles"')
                odd.writestr(name.replace("/", "\\"), content)
            odd.writestr("xl\\cover.xml", f"<worksheet>{text_row('Name', 'Monthly report')}</worksheet>")
        for options in ["--table", "leave"], []:
            self.assertIn("leave: 1 added", self.output("import", "odd.xlsx", *options))
            self.output("undo")

    def test_semicolons_for_excel_come_back_the_same(self):
        before = self.tables()
        self.output("export", "excel", "--semicolons")
        self.assertIn(b"\r\nTTE;outpatient;20;0,25;1,5", (self.folder / "excel/demand.csv").read_bytes())
        self.assertTrue((self.folder / "excel/labs.csv").read_bytes().startswith(b"\xef\xbb\xbflab;"))
        self.db.unlink()
        self.assertEqual(self.run_program("import", "excel").stderr, "")
        self.assertEqual(self.tables(), before)

    def test_unchanged_cells_of_a_timetable_keep_their_echoes_and_assistants(self):
        self.load("--merge", specialists="specialist,hospitals,min_hours,max_hours,assists\nNoor,North,0,30,nurse\n",
                  teams="echo_type,role\nTEE,nurse\n", roster="shift,lab,specialist\nMon AM,Lab 1,Zoë\nMon PM,Lab 1,Zoë\n",
                  assistants="shift,lab,role,specialist\nMon AM,Lab 1,nurse,Noor\nMon PM,Lab 1,nurse,Noor\n",
                  capacity="shift,lab,echo_type,patients,count\nMon AM,Lab 1,TEE,North,1\nMon PM,Lab 1,TEE,North,1\n")
        self.output("export", "drawn", "--timetable")
        self.assertIn("Nothing differs", self.output("import", "drawn/timetable.csv"))
        self.take("lab,Mon AM,Mon PM\nLab 1,Zoë*,Brandt\n", name="timetable.csv")
        self.assertEqual((self.cells("assistants", "shift"), self.cells("capacity", "shift")), ([("Mon AM",)], [("Mon AM",)]))
