"""A very small department, and workbooks built piece by piece."""
import zipfile

from tests.support import Case

DEPARTMENT = dict(
    shifts="shift,day,start\nMon AM,Mon,08:00\nMon PM,Mon,13:30\n",
    echo_types="echo_type\nTTE\nTEE\n",
    labs="lab,hospital,echo_types\nLab 1,North,TTE|TEE\nLab 2,North,TTE\n",
    lab_hours="lab,shift,minutes\nLab 1,Mon AM,240\nLab 1,Mon PM,180\nLab 2,Mon AM,240\n",
    specialists="specialist,role,hospitals,min_hours,max_hours\nZoë,resident,North,0,26.5\nBrandt,,North,0,30\n",
    skills="specialist,echo_type,minutes\nZoë,TTE,20\nZoë,TEE,40\nBrandt,TTE,15\n",
    demand="echo_type,patients,count,min_share,value\nTTE,outpatient,20,0.25,1.5\nTEE,North,2,0,10\n",
)


def links(*targets):
    return "<Relationships>" + "".join(
        f'<Relationship Id="{kind}" Type="x/{kind}" Target="{target}"/>' for kind, target in targets) + "</Relationships>"


def text_row(*texts):
    return "<row>" + "".join(f'<c t="inlineStr"><is><t>{text}</t></is></c>' for text in texts) + "</row>"


def write_workbook(path, name, rows, strings="", styles="", properties="", prologue=""):
    """One sheet. `rows` is XML, or a list of pieces of it."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("_rels/.rels", links(("officeDocument", "xl/workbook.xml")))
        book.writestr("xl/_rels/workbook.xml.rels", links(
            ("worksheet", "/xl/sheet.xml"), ("sharedStrings", "strings.xml"), ("styles", "styles.xml")))
        book.writestr("xl/workbook.xml",
                      f'<x:workbook>{properties}<x:sheet name="{name}" r:id="worksheet"/></x:workbook>')
        book.writestr("xl/strings.xml", f"<sst>{strings}</sst>")
        book.writestr("xl/styles.xml", f"<styleSheet>{styles}</styleSheet>")
        with book.open("xl/sheet.xml", "w") as sheet:
            for piece in [prologue, "<worksheet>", *([rows] if isinstance(rows, str) else rows), "</worksheet>"]:
                sheet.write(piece.encode())
    return path


class FileCase(Case):
    """Starts with the department imported."""

    def setUp(self):
        super().setUp()
        self.load(**DEPARTMENT)

    def take(self, text, *options, name="export.csv", status=0):
        """Imports a file with this content, and returns all that was said."""
        (self.folder / name).write_text(text)
        done = self.run_program("import", name, *options, status=status)
        return done.stderr + done.stdout

    def cells(self, table, *columns):
        return [tuple(row[column] for column in columns) for row in self.table(table)]

    def leave(self):
        return self.cells("leave", "person", "from", "to", "part")
