"""What the command-line and screen tests share. $ECHOPLAN names the program under test."""
import csv
import fcntl
import json
import os
import pty
import select
import signal
import struct
import subprocess
import tempfile
import termios
import time
import unittest
from pathlib import Path

import pyte

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = str(Path(os.environ.get("ECHOPLAN", ROOT / "echoplan")).resolve())
DEMO = ROOT / "examples" / "demo"
NETWORK = ROOT / "examples" / "network"
TODAY = "2027-01-04"  # a Monday
PATIENCE = 40  # seconds; only a failing test waits this long

ENTER, ESC, TAB, BACKSPACE, CLEAR = "\r", "\x1b", "\t", "\x7f", "\x15"
UP, DOWN, RIGHT, LEFT = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"
DECORATION = str.maketrans(dict.fromkeys("│┃┊▏▎▍▌▋▊▉▀░", " "))


def manual(section):
    """The page that was built beside the program, without the escapes inside its words."""
    text = Path(PROGRAM).with_name("man").joinpath(f"echoplan.{section}").read_text()
    return text.replace("\\-", "-").replace("\\&", "")


class Case(unittest.TestCase):
    """Gives each test a folder of its own, with the database at self.db."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.db = self.folder / "plan.db"
        # A sanitizer's own exit status would look like a refusal.
        self.environment = dict(os.environ, HOME=folder.name, XDG_DATA_HOME="", LC_ALL="C.UTF-8",
                                ECHOPLAN_FILE=str(self.db), TERM="linux", TZ="UTC",
                                ASAN_OPTIONS="exitcode=99", UBSAN_OPTIONS="exitcode=99")

    def command(self, *words):
        clock = [] if "--today" in words else ["--today", TODAY]
        return [PROGRAM, *clock, *map(str, words)]

    def run_program(self, *words, status=0):
        """Runs echoplan, checks its exit status (unless None) and returns the finished process."""
        done = subprocess.run(self.command(*words), env=self.environment, cwd=self.folder, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=3 * PATIENCE)
        if status is not None:
            self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def output(self, *words, status=0):
        return self.run_program(*words, status=status).stdout

    def refusal(self, *words, status=1):
        return self.run_program(*words, status=status).stderr

    def json(self, *words, status=0):
        return json.loads(self.output(*words, "--json", status=status))

    def write_tables(self, **tables):
        """Writes name=CSV text pairs into a new folder, and returns it."""
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        for name, text in tables.items():
            (folder / f"{name}.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
        return folder

    def load(self, *options, **tables):
        return self.output("import", self.write_tables(**tables), *options)

    def tables(self):
        """Every exported table, as lists of dictionaries by name."""
        folder = self.write_tables()
        self.output("export", folder)
        return {path.stem: list(csv.DictReader(path.read_text().splitlines())) for path in folder.iterdir()}

    def table(self, name):
        return self.tables()[name]

    def open_screen(self, *words, columns=80, rows=24):
        terminal = Terminal(self.command(*words), self.environment, self.folder, columns, rows)
        self.addCleanup(terminal.kill)
        terminal.expect("quit")
        return terminal


class Screen(pyte.Screen):
    """With the scrolling by several lines that ncurses uses on terminals with 256 colours."""

    def scroll(self, lines, edge, step):
        row = self.cursor.y
        self.cursor.y = (self.margins or (0, self.lines - 1))[edge]
        for _ in range(lines or 1):
            step()
        self.cursor.y = row

    def scroll_up(self, lines=1):
        self.scroll(lines, 1, self.index)

    def scroll_down(self, lines=1):
        self.scroll(lines, 0, self.reverse_index)


class Stream(pyte.ByteStream):
    csi = dict(pyte.ByteStream.csi, S="scroll_up", T="scroll_down")
    events = pyte.ByteStream.events | {"scroll_up", "scroll_down"}


class Terminal:
    """The real program in a pseudo-terminal."""

    def __init__(self, command, environment, folder, columns, rows):
        self.screen = Screen(columns, rows)
        self.stream = Stream(self.screen)
        self.raw = b""
        self.master, slave = pty.openpty()
        self.set_size(columns, rows)
        self.process = subprocess.Popen(command, env=environment, cwd=folder, stdin=slave, stdout=slave,
                                        stderr=slave, start_new_session=True,
                                        preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        os.close(slave)

    def set_size(self, columns, rows):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        self.set_size(columns, rows)

    def read(self, seconds):
        """Takes in output until there has been none for so long."""
        while select.select([self.master], [], [], seconds)[0]:
            try:
                data = os.read(self.master, 1 << 16)
            except OSError:
                return
            self.raw += data
            self.stream.feed(data)
            seconds = 0.005

    @property
    def lines(self):
        return [line.rstrip() for line in self.screen.display]

    @property
    def text(self):
        return "\n".join(self.lines)

    @property
    def words(self):
        """The lines without walls, seams and shading, and with each run of spaces as one."""
        return [" ".join(line.translate(DECORATION).split()) for line in self.lines]

    def cell_of(self, text, row_with=""):
        """The first character of the text, with its colours, in the first line that also has `row_with`."""
        self.wait(lambda: any(text in line and row_with in line for line in self.lines), (text, row_with))
        y = next(y for y, line in enumerate(self.lines) if text in line and row_with in line)
        cells = [self.screen.buffer[y][x] for x in range(self.screen.columns)]
        return next(cell for x, cell in enumerate(cells)
                    if cell.data and "".join(other.data for other in cells[x:]).startswith(text))

    def type(self, *keys):
        for key in keys:
            # Spelt out, Esc cannot join the next key into a sequence on a busy machine.
            os.write(self.master, ("\x1b[27u" if key == ESC else key).encode())
        return self

    def wait(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        self.read(0.01)
        while not condition():
            if time.monotonic() > deadline or self.process.poll() is not None:
                raise AssertionError(f"expected {what} on this screen:\n{self.text}")
            self.read(0.02)
        return self

    def expect(self, *texts):
        return self.wait(lambda: all(text in self.text for text in texts), texts)

    def expect_words(self, *texts):
        """As expect, among the words of all lines in a row."""
        return self.wait(lambda: all(text in " ".join(filter(None, self.words)) for text in texts), texts)

    def expect_gone(self, text):
        return self.wait(lambda: text not in self.text, f"no {text!r}")

    def line_with(self, text):
        return next(line for line in self.expect(text).lines if text in line)

    def hang_up(self):
        os.close(self.master)
        self.master = None
        return self.process.wait(PATIENCE)

    def finish(self):
        """Waits for the program to end, and returns its exit status."""
        deadline = time.monotonic() + PATIENCE
        while self.process.poll() is None and time.monotonic() < deadline:
            self.read(0.02)
        return self.process.poll()

    def kill(self):
        """Ends it politely first, so that a leak or a sanitizer's report fails the test."""
        running = self.process.poll() is None
        if running:
            self.process.send_signal(signal.SIGTERM)
            self.finish()
        status = self.process.poll()
        self.process.kill()
        self.process.wait()
        if self.master is not None:
            os.close(self.master)
        if running and status != 0:
            raise AssertionError(f"ended with {status}:\n{self.raw[-3000:].decode(errors='replace')}")
