"""Writes the inputs that fuzzing starts from into FOLDER, in a folder for each target."""
import re
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VALUES = ["1,234.5", "1.234,5", "12,5 %", "26:30", "8:00:00 PM", "8h30", "31/01/2027", "Sun 31st Jan 2027",
          "2027-01-31T00:00:00", "20270131", "'=1+1", '="007"', "Zoe\u0308", "Tuesday", "1e-3", "```"]
CALENDAR = b"""BEGIN:VCALENDAR
BEGIN:VEVENT
UID:1
DTSTART;VALUE=DATE:20270503
DTEND;VALUE=DATE:20270504
RRULE:FREQ=YEARLY;BYMONTH=5;BYDAY=1MO
EXDATE;VALUE=DATE:20280501
RDATE;VALUE=DATE:20280508
SUMMARY:May Day
STATUS:CONFIRMED
END:VEVENT
END:VCALENDAR
"""


def seeds():
    for value in VALUES:
        yield "value", value.encode()
    tables = {path.name: "".join(path.read_text().splitlines(True)[:5]) for path in ROOT.glob("examples/demo/*.csv")}
    tables["timetable.csv"] = ",Monday,\nlab,AM,PM\nNorth 1,Brandt*,closed\nNorth 2,-,unstaffed\n"
    tables["requests.csv"] = "Waiting\npatient,echo_type,birth_date,urgency\n007,TTE,3/4/1980,2\nTotal,,,2\n"
    tables["absences.csv"] = ('Employee,Start Date,End Date,Days,Status\n"Brandt, L",18/01/27 PM,20/01/27 12:00,2,Approved\n'
                              "Dubois,19/01/2027,,0.5,Cancelled\n")
    tables["list.csv"] = "ID,MRN,Surname,Forename,DOB,Procedure,Status\n1,007,Reed,Una,14-Mar-56,TTE,Open\nPage 1\n"
    tables["rota.csv"] = "Name,Mon 18/01,,19 Jan\n,AM,PM,AM\nBrandt,AL,North 1,off\nDubois,North 2 / SL,AL pm\n"
    tables["month.csv"] = "January 2027\nName,18,19\nBrandt,AL,North 1\n"
    yield "calendar", CALENDAR
    yield "keyboard", b"a\x1b[A\x1bOu\x1b[200~x\ry\x1b[201~\x1b]11;?\x07\x1b\xff[3;5~\xc3\xa9"
    for name, text in tables.items():
        yield "csv", f"{name}\n".encode() + text.encode()
        yield "csv", f"{name}\n".encode() + text.replace(",", ";").encode("utf-16")
    with zipfile.ZipFile(ROOT / "tests/fixtures/libreoffice.xlsx") as book:
        def part(name):
            return re.sub(rb' xmlns[:\w]*="[^"]*"|http://[^"]*(?=/)', b"", book.read(name))

        for number, name in enumerate(re.findall(rb'<sheet name="([^"]*)"', part("xl/workbook.xml")), 1):
            link = re.search(rb'Id="(\w+)"[^>]*sheet1.xml', part("xl/_rels/workbook.xml.rels"))[1]
            yield "workbook", b"\0".join([
                b'<workbook><workbookPr date1904="0"/><sheet name="%s" id="%s"/></workbook>' % (name, link),
                *map(part, ["xl/_rels/workbook.xml.rels", "_rels/.rels", "xl/styles.xml", "xl/sharedStrings.xml",
                            f"xl/worksheets/sheet{number}.xml"])])


for count, (target, content) in enumerate(seeds()):
    folder = Path(sys.argv[1], target)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"seed-{count}").write_bytes(content)
