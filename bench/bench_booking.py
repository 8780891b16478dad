"""How long a scheduler waits with 500,000 bookings stored."""
import os
import pty
import sqlite3
import statistics
import subprocess
import time
from collections.abc import Callable
from contextlib import closing

from measure import PROGRAM, Database, database, figure, print_header, print_row

BOOKINGS, WAITING, REFERRALS, REPEATS = 500_000, 2_000, 3_000, 9
HOSPITALS, LABS_EACH, WEEKS = 20, 8, 32
FIRST_DAY, TODAY = "2027-01-04", "2027-04-05"  # thirteen weeks lie behind, and thirteen ahead are full
MIX = [("TTE", 15, "outpatient", 6), ("TTE", 15, "inpatient", 2), ("Doppler", 25, "outpatient", 3),
       ("TEE", 45, "outpatient", 1)]


def write_network(db: Database) -> None:
    """Each lab has a specialist of its own, for ten shifts a week."""
    hospitals = [f"H{number}" for number in range(HOSPITALS)]
    labs = [(f"{hospital}-{number}", hospital) for hospital in hospitals for number in range(LABS_EACH)]
    shifts = [(f"{day} {start}", day, start) for day in ("Mon", "Tue", "Wed", "Thu", "Fri")
              for start in ("08:00", "13:00")]
    minutes = {echo: length for echo, length, _, _ in MIX}
    cells = [(shift, lab, hospital) for shift, _, _ in shifts for lab, hospital in labs]
    tables = {
        "shifts": ["shift,day,start", *map(",".join, shifts)],
        "echo_types": ["echo_type", *minutes],
        "labs": ["lab,hospital,echo_types", *(f"{lab},{site},{'|'.join(minutes)}" for lab, site in labs)],
        "lab_hours": ["lab,shift,minutes", *(f"{lab},{shift},240" for shift, lab, _ in cells)],
        "specialists": ["specialist,hospitals,min_hours,max_hours", *(f"S{lab},{site},0,44" for lab, site in labs)],
        "skills": ["specialist,echo_type,minutes",
                   *(f"S{lab},{echo},{length}" for lab, _ in labs for echo, length in minutes.items())],
        "demand": ["echo_type,patients,count,value",
                   *(f"{echo},{group},100000,1" for echo in minutes for group in ("outpatient", *hospitals))],
        "roster": ["shift,lab,specialist", *(f"{shift},{lab},S{lab}" for shift, lab, _ in cells)],
        "capacity": ["shift,lab,echo_type,patients,count",
                     *(f"{shift},{lab},{echo},{site if group == 'inpatient' else group},{count}"
                       for shift, lab, site in cells for echo, _, group, count in MIX)],
        "requests": ["patient,echo_type", *(f"W{number},{MIX[number % 4][0]}" for number in range(WAITING))],
    }
    for name, lines in tables.items():
        (db.folder / f"{name}.csv").write_text("\n".join(lines))


def fill(db: Database) -> None:
    """Takes the earliest places and writes a log line for each, as so many bookings would have."""
    with closing(sqlite3.connect(db.path)) as connection:
        connection.executescript(f"""
            PRAGMA cache_size = -200000; BEGIN;
            CREATE TEMP TABLE filled AS
            SELECT id AS place, id + {WAITING} AS id, inpatient FROM published_places ORDER BY 1 LIMIT {BOOKINGS};
            INSERT INTO patients (id, patient, folded, name) SELECT id, 'P' || place, 'p' || place, 'Name ' || place FROM filled;
            INSERT INTO referrals (id, patient, asked_on) SELECT id, id, '{FIRST_DAY}' FROM filled;
            INSERT INTO bookings (place, status, inpatient, referral) SELECT place, 'booked', inpatient, id FROM filled;
            UPDATE published_places SET state = 'taken' WHERE id IN (SELECT place FROM bookings);
            INSERT INTO history (at, user, summary, confidential, state)
            SELECT 0, 'clerk', 'Made booking ' || id || ' for patient P' || place, 1, 'final' FROM bookings;
            COMMIT;""")


def hold_places(db: Database) -> None:
    """Adds priorities and referrals, and frees every tenth coming place: all are held, and a routine search passes them."""
    with closing(sqlite3.connect(db.path)) as connection:
        connection.executescript(f"""
            BEGIN;
            UPDATE published_places SET state = 'free'
            WHERE state = 'taken' AND id % 120 < 12 AND starts > unixepoch('{TODAY}') / 60 AND NOT inpatient;
            UPDATE bookings SET status = 'cancelled'
            WHERE (SELECT state FROM published_places WHERE id = place) = 'free';
            COMMIT;""")
    (db.folder / "priorities.csv").write_text(
        "priority,urgency,target_days,notice_days,held_share\nInpatient,4,2,0,0\nUrgent,3,14,2,0.15\nRoutine,1,105,7,0\n")
    (db.folder / "referrals.csv").write_text("referral,patient,echo_type,priority,asked_on\n" + "".join(
        f"R{number},Q{number},{MIX[number % 4][0]},{'Routine' if number % 7 else 'Urgent'},2027-03-{1 + number % 31:02}\n"
        for number in range(REFERRALS)))
    db.run("import", db.folder / "priorities.csv")


def open_screen(db: Database) -> float:
    """Seconds from the start until the Book screen has drawn its calendar."""
    master, slave = pty.openpty()
    began, shown = time.monotonic(), b""
    with subprocess.Popen([PROGRAM, "-f", str(db.path), "--today", TODAY, "--role", "scheduler"],
                          stdin=slave, stdout=slave, env=dict(os.environ, TERM="xterm")):
        os.close(slave)
        while b"free/planned" not in shown:
            shown += os.read(master, 1 << 16)
        seconds = time.monotonic() - began
        os.write(master, b"q")
    os.close(master)
    return seconds


def main() -> None:
    with database() as db:
        write_network(db)
        db.run("import", db.folder)
        publishing = db.run("--today", FIRST_DAY, "publish", "--weeks", WEEKS).seconds
        fill(db)

        def command(*words: object) -> Callable[[int], float]:
            return lambda turn: db.run("--today", TODAY, *(str(word).format(turn) for word in words)).seconds

        timings: list[tuple[str, Callable[[int], float], int | None]] = [
            ("Open the Book screen", lambda _: open_screen(db), 200),
            ("Search: the 400 soonest places", command("slots", "--type", "TTE", "--limit", 400), 50),
            ("Search: every place with one specialist", command("slots", "--type", "TEE", "--specialist", "SH7-3"), 50),
            ("Search: every place for one hospital's inpatients",
             command("slots", "--type", "TTE", "--inpatient-at", "H7"), 50),
            ("Book", command("book", "--patient", "N{}", "--type", "TTE"), 50),
            ("Undo a booking", command("undo"), None),
            ("Cancel, and name who fits", command("cancel", "40000{}"), None),
            ("Find by id", command("find", "P12345{}"), 50),
            ("Find by part of a name", command("find", "me 12345{}"), None),
            ("Start the program and do nothing", command("--version"), None),
        ]
        rows = []

        def measure(task: str, timed: Callable[[int], float], target: int | None) -> None:
            milliseconds = [1000 * timed(turn) for turn in range(REPEATS)]
            rows.append((task, figure(statistics.median(milliseconds)), figure(max(milliseconds)), figure(target)))

        for timing in timings:
            measure(*timing)
        hold_places(db)
        measure("Book a routine patient, past 13 weeks of held places",
                command("book", "--patient", "H{}", "--type", "TTE", "--priority", "Routine"), 50)
        book_all = command("book-all", db.folder / "referrals.csv")(0)
        waits = command("waits", "--json")(0)
        (db.folder / "leave.csv").write_text("person,from,to\nSH3-1,2027-04-12,2027-04-16\n")
        db.run("import", db.folder / "leave.csv")  # warns, so the table starts after it
        print_header(f"Booking: {BOOKINGS:,} bookings in {HOSPITALS} hospitals, whole commands, {REPEATS} runs",
                     "Task", ">Median ms", ">Slowest ms", ">Target ms")
        for row in rows:
            print_row(*row)
        print_row(f"Book all of {WAITING + REFERRALS:,} requests (one run)", figure(1000 * book_all), "-", figure(5000))
        print_row("Waits and the forecast (one run)", figure(1000 * waits), "-", "-")
        print_row("Repair a week of leave (one run)", figure(1000 * command("repair", "--accept")(0)), "-", "-")
        print_row(f"Publish {WEEKS} weeks (one run)", figure(1000 * publishing), "-", "-")
