"""Kills, full disks and bad files: each leaves the old state or the new, and says one clear thing."""
import contextlib
import os
import resource
import shutil
import sqlite3
import subprocess
import tempfile
from pathlib import Path

from tests.transfer.files import DEPARTMENT
from tests.support import DEMO, PATIENCE, PROGRAM, ROOT, TODAY, Case, Terminal

NOBODY = 65534
SOLVE = ("solve", "echo", "--iterations", "1", "--threads", "1")
PUBLISH = ("publish", "--from", TODAY, "--weeks", "2", "--only", "echo")
BOOK = ("book", "--patient", "007", "--type", "TTE")



def contents(path):
    """The number of rows in each table, with the plan and the log in full."""
    with contextlib.closing(sqlite3.connect(path)) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        assert db.execute("PRAGMA foreign_key_check").fetchall() == []
        names = [name for (name,) in db.execute("SELECT name FROM sqlite_schema WHERE type = 'table'")]
        return ({name: db.execute(f"SELECT count(*) FROM {name}").fetchone() for name in names},
                db.execute("SELECT * FROM capacity").fetchall(), db.execute("SELECT summary FROM history").fetchall())


class FaultCase(Case):
    def setUp(self):
        super().setUp()
        self.load(**DEPARTMENT)

    def attempt(self, *words, environment=None, **options):
        options.setdefault("stdout", subprocess.PIPE)
        return subprocess.run(self.command(*words), env={**self.environment, **(environment or {})}, cwd=self.folder,
                              stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, timeout=PATIENCE, **options)

    def assert_one_message(self, done, text):
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertEqual(len(done.stderr.splitlines()), 1, done.stderr)
        self.assertIn(text, done.stderr)


class Interruptions(FaultCase):
    """Only writes, flushes and removals change a file, so a kill before each of them covers every moment."""

    @classmethod
    def setUpClass(cls):
        cls.library = Path(cls.enterClassContext(tempfile.TemporaryDirectory())) / "fault.so"
        subprocess.run(["gcc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-o", cls.library, ROOT / "tests/store/fault.c"],
                       check=True)

    def with_fault(self, words, **fault):
        return self.attempt(*words, environment=dict(
            fault, LD_PRELOAD=str(self.library), ASAN_OPTIONS="exitcode=99:verify_asan_link_order=0"))

    def steps_of(self, words):
        log = self.folder / "steps"
        log.unlink(missing_ok=True)
        done = self.with_fault(words, FAULT_LOG=str(log))
        self.assertEqual(done.returncode, 0, done.stderr)
        return log.read_text()

    def assert_all_or_nothing(self, *words):
        start, old = self.db.read_bytes(), contents(self.db)
        steps = self.steps_of(words)
        new = contents(self.db)
        self.assertNotEqual(old, new)
        self.assertEqual(steps.count("u"), 1, "one action is one commit")
        for moment in range(len(steps)):
            with self.subTest(kill=moment, steps=steps):
                self.db.write_bytes(start)
                self.assertEqual(self.with_fault(words, FAULT="kill", FAULT_AT=str(moment)).returncode, -9)
                self.output("log")
                self.assertEqual(contents(self.db), new if moment > steps.index("u") else old)
        for moment in (0, steps.index("s") - 1):
            with self.subTest(full=moment, steps=steps):
                self.db.write_bytes(start)
                self.assert_one_message(self.with_fault(words, FAULT="full", FAULT_AT=str(moment)), "disk may be full")
                self.assertEqual(contents(self.db), old)
        self.output(*words)
        self.assertEqual(contents(self.db), new)

    def test_import(self):
        self.assert_all_or_nothing("import", self.write_tables(echo_types="echo_type\nTTE\nStress\n"))

    def test_solve_publish_and_book(self):
        for words in (SOLVE, PUBLISH, BOOK):
            self.assert_all_or_nothing(*words)

    def test_a_kill_while_the_database_is_created(self):
        words = ("import", self.write_tables(**DEPARTMENT))
        self.db.unlink()
        moment = self.steps_of(words).index("u") - 2
        self.db.unlink()
        self.assertEqual(self.with_fault(words, FAULT="kill", FAULT_AT=str(moment)).returncode, -9)
        self.assert_one_message(self.attempt("log"), "is empty")
        self.assertIn("labs: 2 added", self.output(*words))

    def test_half_a_backup_never_has_the_name(self):
        self.assertEqual(self.with_fault(("backup", "copy.db"), FAULT="kill", FAULT_AT="20").returncode, -9)
        self.assertFalse((self.folder / "copy.db").exists())
        self.assert_one_message(self.with_fault(("backup", "full.db"), FAULT="full", FAULT_AT="20"), "No backup")
        self.assertEqual(list(self.folder.glob("full.db*")), [])


class BadFiles(FaultCase):
    def assert_refused_untouched(self, text, **options):
        before, tables = self.db.read_bytes(), self.write_tables(echo_types="echo_type\nNew\n")
        tables.chmod(0o755)
        self.assert_one_message(self.attempt("import", tables, "--merge", **options), text)
        self.assertEqual(self.db.read_bytes(), before)

    def run_sql(self, script):
        with contextlib.closing(sqlite3.connect(self.db)) as db:
            db.executescript(script)

    def test_cut_off(self):
        whole = self.db.read_bytes()
        for size in (200, len(whole) // 2, len(whole) - 4096, len(whole) - 1):
            self.db.write_bytes(whole[:size])
            self.assert_refused_untouched("damaged or cut off")

    def test_foreign(self):
        for content in (b"\n", b"Dear colleague,\n" * 100):
            self.db.write_bytes(content)
            self.assert_refused_untouched("not an echoplan database")
        self.db.unlink()
        self.run_sql("CREATE TABLE recipes (name)")
        self.assert_refused_untouched("not an echoplan database")

    def test_newer(self):
        self.run_sql("PRAGMA user_version = 999")
        self.assert_refused_untouched("newer echoplan")

    def test_locked(self):
        # In a process of its own, since reading the file here would drop a lock held here.
        script = ("import sqlite3, sys; db = sqlite3.connect(sys.argv[1]); db.execute('BEGIN IMMEDIATE'); "
                  "print(flush=True); sys.stdin.read()")
        with subprocess.Popen(["/usr/bin/python3", "-c", script, self.db], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as holder:
            holder.stdout.readline()
            self.assertIn("Lab 1", self.output("show", "table", "labs"))
            self.assert_refused_untouched("locked by another program")

    def test_read_only(self):
        user = {}
        if os.getuid() == 0:  # whom nothing is read-only for
            user = dict(user=NOBODY, group=NOBODY, extra_groups=[], executable=shutil.copy(PROGRAM, self.folder))
        self.folder.chmod(0o755)
        self.db.chmod(0o444)
        self.assert_refused_untouched("read-only", **user)
        self.assertIn("Lab 1", self.attempt("show", "table", "labs", **user).stdout)


class Output(FaultCase):
    def test_a_broken_pipe_and_a_full_device(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open(writer, "w") as pipe, open("/dev/full", "w") as full:
            for stream, name in ((pipe, "A"), (full, "B")):
                done = self.attempt("import", self.write_tables(echo_types=f"echo_type\n{name}\n"), "--merge",
                                    stdout=stream)
                self.assert_one_message(done, "output could not be written")
        self.assertEqual([row["echo_type"] for row in self.table("echo_types")], ["TTE", "TEE", "A", "B"])

    def test_an_export_that_does_not_fit_leaves_the_last_one_whole(self):
        def small_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1500, 1500))

        def exported():
            return {path: path.read_bytes() for path in (self.folder / "out").iterdir()}

        self.output("export", "out")
        self.output("export", "out", "--format", "xlsx")
        before = exported()
        self.output("import", DEMO)
        for format_name in ("csv", "xlsx"):
            self.assert_one_message(self.attempt("export", "out", "--format", format_name, preexec_fn=small_disk),
                                    "space")
            self.assertEqual(exported(), before)

    def test_a_closed_terminal_loses_nothing_that_was_confirmed(self):
        (self.folder / "echo_types.csv").write_text("echo_type\nTTE\nTEE\nStress\n")
        terminal = Terminal(["sh", "-c", 'exec "$@" 2>errors', "sh", *self.command()], self.environment, self.folder, 80, 24)
        self.addCleanup(terminal.kill)
        terminal.expect("quit").type("7").expect("import").type("i").expect("Path").type("echo_types.csv\r").expect("add Stress")
        terminal.type("y").expect("Imported")
        (self.folder / "echo_types.csv").write_text("echo_type\nTTE\n")
        terminal.type("i").expect("Path").type("echo_types.csv\r").expect("remove Stress")
        self.assertEqual(terminal.hang_up(), 0)
        self.assertEqual((self.folder / "errors").read_text(),
                         "echoplan: The terminal was closed. Everything that you confirmed is saved.\n")
        self.assertEqual(len(self.table("echo_types")), 3)


class Backups(FaultCase):
    def test_while_others_work(self):
        versions = [self.write_tables(
            echo_types="echo_type\n" + "".join(f"{letter}{number}\n" for number in range(size)),
            demand="echo_type,patients,count,value\n" + "".join(f"{letter}{number},outpatient,1,1\n"
                                                                for number in range(size)))
            for letter, size in (("A", 300), ("B", 500))]
        for turn in range(2):
            with subprocess.Popen(self.command("import", versions[turn % 2]), env=self.environment,
                                  stdout=subprocess.DEVNULL) as writer:
                self.output("backup", f"{turn}.db")
            self.assertEqual(writer.returncode, 0)
            counts = contents(self.folder / f"{turn}.db")[0]
            self.assertEqual(counts["echo_types"], counts["demand"])

    def test_not_of_unfinished_work_and_never_over_a_file(self):
        before = contents(self.db)
        with contextlib.closing(sqlite3.connect(self.db)) as other:
            other.execute("DELETE FROM demand")
            self.output("backup", "copy.db")
        self.assertEqual(contents(self.folder / "copy.db"), before)
        self.assertEqual((self.folder / "copy.db").stat().st_mode & 0o777, 0o600)
        self.assert_one_message(self.attempt("backup", "copy.db"), "already exists")
