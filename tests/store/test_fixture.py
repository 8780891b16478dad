"""A database of every released format, made by scripts/make-fixture, still opens whole."""
import contextlib
import csv
import json
import re
import shutil
import sqlite3

from tests.transfer.files import DEPARTMENT
from tests.support import ROOT, Case

FIXTURES = sorted((ROOT / "tests/fixtures").glob("format-*.sqlite"))


def query(path, sql):
    with contextlib.closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as db:
        return db.execute(sql).fetchall()


def shape(path):
    """Every table, index and trigger, and the tables' columns."""
    return query(path, "SELECT s.type, s.name, c.name, c.type FROM sqlite_schema AS s "
                       "LEFT JOIN pragma_table_info(s.name) AS c ORDER BY 1, 2, 3")


def definitions(path):
    """The schema's statements, without comments and spacing."""
    return {name: " ".join(re.sub(r"--.*", "", sql).split())
            for name, sql in query(path, "SELECT name, sql FROM sqlite_schema WHERE sql IS NOT NULL")}


class Fixtures(Case):
    def test_there_is_one_for_every_format(self):
        self.load(**DEPARTMENT)
        [(version,)] = query(self.db, "PRAGMA user_version")
        self.assertEqual({path.stem for path in FIXTURES}, {f"format-{n}" for n in range(1, version + 1)})
        self.assertEqual(definitions(self.db), definitions(ROOT / f"tests/fixtures/format-{version}.sqlite"),
                         "the schema has changed, and its format's number has not")

    def test_no_table_is_empty(self):
        for path in FIXTURES:
            names = [name for (name,) in query(path, "SELECT name FROM sqlite_schema WHERE type = 'table'")]
            self.assertEqual([name for name in names if not query(path, f"SELECT 1 FROM {name} LIMIT 1")], [])

    def test_each_opens_whole(self):
        self.load(**DEPARTMENT)
        current = shape(self.db)
        for path in FIXTURES:
            shutil.copyfile(path, self.db)
            tables = self.tables()
            self.assertEqual(shape(self.db), current, "the schema has changed without a migration")
            for name, lines in json.loads(path.with_suffix(".json").read_text()).items():
                expected = list(csv.DictReader(lines))
                found = [{column: row[column] for column in lines[0].split(",")} for row in tables[name]]
                if name == "settings":  # there may be more by now
                    found = [row for row in found if row in expected]
                self.assertCountEqual(found, expected, name)
            self.assertIn("Fictional Ann", self.output("find", "0007"))
            self.assertIn("Winter", self.output("plans"))
            self.assertIn("fixture", self.output("log"))
            self.output("book", "--patient", "0008", "--type", "TTE")
            self.assertIn("Published", self.output("publish", "--force"), "an upgrade leaves the plans up to date")
