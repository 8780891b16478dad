"""Planning a quarter of dated weeks, repairing a sick day, and booking while a network is published."""
import csv
import datetime
import random
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import bench_booking
from measure import Database, database, figure, print_header, print_row

DEMO = Path(__file__).resolve().parent.parent / "examples" / "demo"
MONDAY, WEEKS, AWAY_EACH_WEEK, BOOKINGS = datetime.date(2027, 1, 4), 13, 3, 100
CLOCK = ("--today", MONDAY)


def enter_leave(db: Database, *spells: tuple[str, int, int]) -> None:
    """Each is a person, and their first and last day counted from MONDAY."""
    rows = (f"{person},{MONDAY + datetime.timedelta(first)},{MONDAY + datetime.timedelta(last)}\n"
            for person, first, last in spells)
    (db.folder / "leave.csv").write_text("person,from,to\n" + "".join(rows))
    db.run(*CLOCK, "import", db.folder / "leave.csv", "--merge")


def plan_and_repair() -> None:
    people = [row["specialist"] for row in csv.DictReader((DEMO / "specialists.csv").read_text().splitlines())]
    draw = random.Random(1)
    with database() as db:
        db.run(*CLOCK, "import", DEMO)
        db.solve("echo", "auto", 3)
        enter_leave(db, *((person, 7 * week, 7 * week + 4)
                          for week in range(WEEKS) for person in draw.sample(people, AWAY_EACH_WEEK)))
        planning = db.run(*CLOCK, "solve", "echo", "--week", MONDAY, "--weeks", WEEKS)
        print_row(f"Plan {WEEKS} weeks of the demo, with {AWAY_EACH_WEEK} people away in each",
                  figure(planning.seconds, 1), 10)
        db.run(*CLOCK, "publish", "--weeks", WEEKS, "--force")
        wednesday = MONDAY + datetime.timedelta(9)
        ill = db.run(*CLOCK, "slots", "--type", "TTE", "--date", wednesday, "--json").json[0]["specialist"]
        for number in range(BOOKINGS):
            db.run(*CLOCK, "book", "--patient", f"P{number}", "--type", "TTE", "--from", MONDAY + datetime.timedelta(7))
        enter_leave(db, (ill, 9, 9))
        print_row(f"Repair one sick day there, with {BOOKINGS} patients booked",
                  figure(db.run(*CLOCK, "repair", "--accept").seconds, 1), 2)


def book_while_publishing() -> None:
    with database() as db, ThreadPoolExecutor() as pool:
        bench_booking.write_network(db)
        db.run("import", db.folder)
        db.run(*CLOCK, "publish")
        publishing = pool.submit(db.run, *CLOCK, "publish", "--weeks", bench_booking.WEEKS)
        waits: list[float] = []
        while not publishing.done():
            waits.append(db.run(*CLOCK, "book", "--patient", f"P{len(waits)}", "--type", "TTE").seconds)
        labs = bench_booking.HOSPITALS * bench_booking.LABS_EACH
        print_row(f"Publish {bench_booking.WEEKS} weeks of {labs} labs", figure(publishing.result().seconds, 1), "-")
        print_row("The slowest booking made meanwhile", figure(max(waits), 1), 2)


def main() -> None:
    print_header("Dated weeks: whole commands, one run", "Task", ">Seconds", ">Target")
    plan_and_repair()
    book_while_publishing()
