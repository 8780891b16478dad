"""How quickly the screen answers while a solve runs on every core."""
import os
import pty
import select
import statistics
import subprocess
import termios
import time
from typing import NamedTuple

from measure import PROGRAM, Database, database, figure, print_header, print_row

ROWS, COLUMNS, KEYS = 50, 160, 30


class Screen(NamedTuple):
    tab: bytes
    fields: int  # above the time in the solve form
    figures: bytes  # in the header once there is a plan
    views: list[bytes]


ROSTER = Screen(b"1", 3, b"echoes, overtime", [b"People]", b"Day]", b"Demand]", b"Hours]", b"Labs]"])
PORTERS = Screen(b"4", 2, b"empty walks", [b"Porters]", b"Rooms]", b"Patients]", b"All]"])
RADIOLOGY = Screen(b"5", 2, b"on time", [b"Devices]", b"Patients]", b"All]"])
CASES = [
    ("Echo, 1 hospital", ROSTER, "echo --hospitals 1 --seed 3"),
    ("Echo, 5 hospitals", ROSTER, "echo --hospitals 5 --seed 1"),
    ("Echo, 20 hospitals", ROSTER, "echo --hospitals 20 --seed 2"),
    ("Porters, 200 patients", PORTERS, "porters --patients 200"),
    ("Radiology, 200 patients", RADIOLOGY, "radiology --patients 200"),
]


def milliseconds_until(terminal: int, keys: bytes, expected: bytes) -> float:
    while select.select([terminal], [], [], 0)[0]:
        os.read(terminal, 1 << 16)
    began, shown = time.monotonic(), b""
    os.write(terminal, keys)
    while expected not in shown:
        if not select.select([terminal], [], [], 20)[0]:
            raise RuntimeError(f"the screen never showed {expected!r}")
        shown += os.read(terminal, 1 << 16)
    return 1000 * (time.monotonic() - began)


def watch(terminal: int, seconds: float) -> None:
    """Takes in what is drawn, as a terminal would; otherwise the program would wait for it."""
    until = time.monotonic() + seconds
    while select.select([terminal], [], [], max(0, until - time.monotonic()))[0]:
        os.read(terminal, 1 << 16)


def measure(db: Database, screen: Screen) -> list[float]:
    terminal, slave = pty.openpty()
    termios.tcsetwinsize(terminal, (ROWS, COLUMNS))
    with subprocess.Popen([PROGRAM, "-f", str(db.path)], stdin=slave, stdout=slave,
                          env=dict(os.environ, TERM="xterm-256color", LC_ALL="C.UTF-8")) as child:
        os.close(slave)
        try:
            milliseconds_until(terminal, screen.tab, b"No plan yet")
            # A time limit keeps the solve going, however soon it is done.
            milliseconds_until(terminal, b"S", b"More options")
            first_plan = milliseconds_until(terminal, b"\t" * screen.fields + b"60\n", screen.figures)
            keys = []
            for press in range(KEYS):
                watch(terminal, 0.07)
                keys.append(milliseconds_until(terminal, b"v", screen.views[press % len(screen.views)]))
            stop = milliseconds_until(terminal, b"\x1b", b"Planned the")
        finally:
            child.terminate()
    os.close(terminal)
    return [first_plan, statistics.median(keys), max(keys), stop]


def main() -> None:
    print_header(f"The screen during a solve, at {COLUMNS} by {ROWS} in 256 colours, in milliseconds", "Problem",
                 ">From the start to a first plan", ">A key, median", ">A key, slowest", ">From Esc to the saved plan")
    for title, screen, recipe in CASES:
        with database() as db:
            db.run("generate", *recipe.split())
            print_row(title, *map(figure, measure(db, screen)))
