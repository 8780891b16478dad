"""How long the chief waits for a hand edit, and how well a cell's list foretells its result."""
import csv
import statistics

from measure import Database, database, figure, print_header, print_row

CELLS = 8


def staffed_cells(db: Database) -> list[tuple[str, ...]]:
    db.run("export", db.folder / "tables")
    with open(db.folder / "tables" / "roster.csv", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["specialist"]]
    return [("--lab", row["lab"], "--shift", row["shift"]) for row in rows[::len(rows) // CELLS][:CELLS]]


def measure(hospitals: int) -> None:
    listing, editing, errors = [], [], []
    with database() as db:
        db.run("generate", "echo", "--hospitals", hospitals, "--seed", 1, "--demand", 0.9)
        db.solve("echo", "auto", 3)
        db.run("recount")
        for cell in staffed_cells(db):
            listed = db.run("candidates", *cell, "--json")
            listing.append(listed.seconds)
            best = next((each for each in listed.json if each["why_not"] is None and not each["current"]), None)
            if best is None:
                continue
            words = (("exchange", "--with-lab", best["with_lab"], "--with-shift", best["with_shift"])
                     if best["with_lab"] else ("assign", "--specialist", best["specialist"]))
            edit = db.run(*words, *cell, "--json")
            editing.append(edit.seconds)
            errors.append(abs(edit.json["change"] - best["change"]))
            db.run("undo")
        print_row(hospitals, len(listed.json), figure(1000 * max(listing)), figure(1000 * max(editing)),
                  figure(statistics.mean(errors), 1), figure(1000 * db.run("limits").seconds))


def main() -> None:
    print_header(f"Editing the echo roster by hand (whole commands, the slowest of {CELLS} cells)", ">Hospitals",
                 ">Specialists", ">Candidates, ms", ">Edit and recount, ms", ">Mean error of the listed change",
                 ">Limits, ms")
    for hospitals in (1, 5, 20):
        measure(hospitals)
