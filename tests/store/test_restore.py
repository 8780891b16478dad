"""A backup goes back in whole, whatever has become of the database."""
import re
import shutil
import sqlite3
import subprocess

from tests.support import ENTER, ROOT, Case


class Restore(Case):
    def setUp(self):
        super().setUp()
        self.output("import", ROOT / "examples/small")
        self.output("publish")
        self.output("backup", "monday.db")
        self.monday = self.tables()

    def leave_a_hot_journal(self):
        """As a program does that is killed in the middle of writing."""
        db = sqlite3.connect(self.db, isolation_level=None)
        db.executescript("PRAGMA cache_size = 1; BEGIN; DELETE FROM skills; CREATE TABLE junk AS SELECT zeroblob(900000)")
        files = {path: path.read_bytes() for path in (self.db, self.folder / "plan.db-journal")}
        db.close()
        for path, content in files.items():
            path.write_bytes(content)

    def test_it_keeps_what_it_replaces_and_is_not_harmed_by_a_journal(self):
        self.load("--merge", echo_types="echo_type\nFetal\n")
        self.leave_a_hot_journal()
        self.assertIn("plan.db.before-restore", self.output("restore", "monday.db"))
        self.assertEqual(self.tables(), self.monday)
        self.assertIn("Restored monday.db", self.output("log", "--last", 1))
        self.assertIn("Fetal", self.output("-f", "plan.db.before-restore", "show", "table", "echo_types"))

    def test_it_replaces_a_damaged_or_missing_database(self):
        self.db.chmod(0o660)
        self.db.write_bytes(self.db.read_bytes()[:9000])
        self.output("restore", "monday.db")
        self.assertEqual((self.tables(), self.db.stat().st_mode & 0o777), (self.monday, 0o660))
        self.assertEqual((self.folder / "plan.db.before-restore").stat().st_size, 9000)
        self.leave_a_hot_journal()
        self.db.unlink()
        self.output("restore", "monday.db")
        self.assertEqual(self.tables(), self.monday)

    def test_a_bad_backup_changes_nothing(self):
        whole = (self.folder / "monday.db").read_bytes()
        (self.folder / "torn.db").write_bytes(whole[:-8192] + bytes(8192))
        (self.folder / "notes.db").write_text("not a database")
        before = self.db.read_bytes()
        for name, cause in ("torn.db", "damaged"), ("notes.db", "not an echoplan"), ("no.db", "no backup"), ("plan.db", "itself"):
            self.assertIn(cause, self.refusal("restore", name))
        self.assertIn("chief", self.refusal("--role", "scheduler", "restore", "monday.db"))
        self.assertEqual(self.db.read_bytes(), before)

    def test_a_backup_of_the_first_format_is_upgraded(self):
        shutil.copyfile(ROOT / "tests/fixtures/format-1.sqlite", self.folder / "old.db")
        self.output("restore", "old.db")
        self.assertIn("Fictional Ann", self.output("find", "0007"))

    def test_calendars_take_the_restored_shifts_for_news(self):
        def sequence():
            return int(re.search(r"SEQUENCE:(\d+)", self.output("shifts", "Brandt", "--ics"))[1])

        self.load("--merge", hospitals="hospital,time_zone\nNorthfield,Asia/Tokyo\n")
        moved = sequence()
        self.output("restore", "monday.db")
        self.assertGreater(sequence(), moved)

    def test_on_the_screen_it_asks_first(self):
        self.load("--merge", echo_types="echo_type\nFetal\n")
        screen = self.open_screen().type("7", "R").expect("monday.db").type("mon", ENTER).expect("y yes")
        screen.type("y").expect("Restored")
        self.assertEqual(self.tables(), self.monday)

    def test_the_folder_is_synced_before_anything_is_confirmed(self):
        if not shutil.which("strace") or subprocess.run(["strace", "-o", "/dev/null", "true"]).returncode:
            self.skipTest("strace cannot run here")
        self.environment["ASAN_OPTIONS"] += ":detect_leaks=0"  # the leak check needs ptrace for itself
        for words in ("book", "--patient", "1", "--type", "TTE"), ("backup", "new.db"):
            trace = subprocess.run(["strace", "-y", "-e", "trace=/unlink|rename|sync", *self.command(*words)],
                                   env=self.environment, cwd=self.folder, text=True, capture_output=True).stderr
            self.assertRegex(trace.splitlines()[-2], rf"sync\(\d+<{self.folder}>\)")
