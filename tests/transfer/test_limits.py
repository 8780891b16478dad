"""Past each limit the refusal is clear, and needs little memory and time."""
import resource
import struct
import subprocess
from pathlib import Path

from tests.transfer.files import text_row, write_workbook
from tests.support import PROGRAM, Case

MEGABYTE = 1 << 20
MEMORY_CAP, SECONDS_CAP = 400, 10
SANITIZED = b"__asan_init" in Path(PROGRAM).read_bytes()


def cap():
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS_CAP, SECONDS_CAP))
    if not SANITIZED:  # which reserves terabytes, and has a cap of its own
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP * MEGABYTE,) * 2)


class Limits(Case):
    def assert_refused(self, message, *words):
        self.environment["ASAN_OPTIONS"] += f":hard_rss_limit_mb={2 * MEMORY_CAP}"
        done = subprocess.run(self.command(*words), env=self.environment, capture_output=True, text=True,
                              preexec_fn=cap)
        self.assertEqual(done.returncode, 1, done.stderr[-2000:])
        self.assertIn(message, done.stderr)

    def assert_csv_refused(self, message, **tables):
        self.assert_refused(message, "import", self.write_tables(**tables))

    def assert_workbook_refused(self, message, rows, **parts):
        self.assert_refused(message, "import", write_workbook(self.folder / "a.xlsx", "echo_types", rows, **parts))

    def test_file_size(self):
        with open(self.folder / "labs.csv", "wb") as file:
            file.truncate(4000 * MEGABYTE)
        self.assert_refused("limit of 64 MB", "import", self.folder / "labs.csv")
        self.assert_refused("limit of 64 MB", "import", "/dev/zero")

    def test_rows_columns_and_cells(self):
        self.assert_csv_refused("limit of 500,000 rows", echo_types="echo_type\n" + "a\n" * 500_001)
        self.assert_csv_refused("limit of 2,000 columns", echo_types="echo_type" + ",a" * 2000)
        self.assert_csv_refused("limit of 100,000 bytes", echo_types="echo_type\n" + "a" * 4 * MEGABYTE)
        self.assert_workbook_refused("limit of 5,000,000 cells", '<row><c r="BXX1"><v>1</v></c></row>' * 2501)

    def test_names_and_minutes(self):
        self.load(echo_types="echo_type\n" + "é" * 80)
        self.assert_csv_refused("up to 80 characters", echo_types="echo_type\n" + "é" * 81)
        self.assert_csv_refused("minutes from 1 to 1440", lab_hours="lab,shift,minutes\nA,B,1441\n")

    def test_a_file_full_of_misspelt_names(self):
        self.assert_csv_refused(
            "10,000 problems to mend, after which reading stopped",
            echo_types="echo_type\n" + "".join(f"T{number}\n" for number in range(2000)),
            requests="patient,echo_type\n" + "".join(f"{number},X{number}\n" for number in range(100_000)))

    def test_unpacked_size(self):
        path = write_workbook(self.folder / "a.xlsx", "echo_types", text_row("echo_type"))
        content = bytearray(path.read_bytes())
        struct.pack_into("<I", content, content.rindex(b"PK\1\2") + 24, 201 * MEGABYTE)  # the sheet's stated size
        path.write_bytes(content)
        self.assert_refused("limit of 200 MB", "import", path)
        self.assert_workbook_refused("limit of 200 MB", '<row><c t="s"><v>0</v></c></row>' * 3000,
                                     strings=f"<si><t>{'a' * 90_000}</t></si>")

    def test_xml_that_would_blow_up(self):
        self.assert_workbook_refused("document type", text_row("&a;"), prologue='<!DOCTYPE w [<!ENTITY a "b">]>')
        self.assert_workbook_refused("nested too deeply", "<a>" * 100_000)
        self.assert_workbook_refused("limit of 1 MB", text_row("a" * 4 * MEGABYTE))

    def test_sizes_per_planner(self):
        def numbered(header, row, count):
            return header + "\n" + "".join(f"N{number}{row}\n" for number in range(count))

        self.load(echo_types=numbered("echo_type", "", 101), stages=numbered("stage,devices", ",1", 101),
                  clinics=numbered("clinic,weekly_patients", ",1", 501),
                  places=numbered("place,kind,x,y", ",ward,0,0", 5001))
        for planner in ("echo", "porters", "radiology", "clinics"):
            self.assert_refused("one plan can take", "solve", planner)
