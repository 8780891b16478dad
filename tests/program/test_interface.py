"""What scripts rely on. fixtures/interface.txt lists it, and a line there may grow but never shrink."""
import json
import re

from tests.support import DEMO, ROOT, TODAY, Case, manual

LISTED = ROOT / "tests/fixtures/interface.txt"
PLANNERS = ("echo", "porters", "radiology", "clinics")
QUICK = ("--iterations", "1", "--threads", "1")
CELL = ("--lab", "North 1", "--shift", "Mon AM")
OTHER_CELL = ("--with-lab", "North 2", "--with-shift", "Mon AM")

# In order, on the demo: a run of every command that has --json. None stands for a step that only prepares.
RUNS = (
    ("solve", "solve", "echo", *QUICK),
    ("check", "check", "echo"),
    ("bound", "bound", "echo", "--method", "lb1"),
    ("limits", "limits"),
    (None, "plans", "keep", "Before"),
    ("plans", "plans"),
    (None, "publish", "--from", TODAY, "--weeks", "1", "--only", "echo", "--force"),
    ("slots", "slots", "--type", "TTE", "--limit", "1"),
    ("book", "book", "--patient", "P1", "--type", "TTE"),
    ("move", "move", "1"),
    (None, "book", "--patient", "P2", "--type", "TTE", "--priority", "Routine", "--asked-on", "2026-01-01", "--short-notice"),
    ("waits", "waits"),
    ("weeks", "weeks"),
    ("solve --week", "solve", "echo", "--week", "2027-02-01", *QUICK),
    ("candidates", "candidates", *CELL),
    ("exchange", "exchange", *CELL, *OTHER_CELL, "--force"),
    ("clear", "clear", *CELL, "--force"),
    ("compare", "compare", "Before"),
    ("gain", "gain", *QUICK),
    ("assign", "assign", *CELL, "--specialist", "Brandt", "--force"),
    ("counts", "counts", *CELL, "--type", "TTE", "--outpatients", "1", "--only", "--force"),
    ("recount", "recount", "--force"),
    ("pin", "pin", *CELL, "--force"),
    ("unpin", "unpin", *CELL, "--force"),
    ("whatif", "whatif", "radiology", *QUICK),
    (None, "weights", "--goal", "fairness", "--versus", "tokens", "--times", "3"),
    ("weights", "weights"),
)


def paths(value, prefix=""):
    """The names in a JSON value, with a point between an object's and those inside it."""
    if isinstance(value, list):
        return [path for item in value for path in paths(item, prefix)]
    if isinstance(value, dict):
        return [path for key, item in value.items() for path in [prefix + key, *paths(item, f"{prefix}{key}.")]]
    return []


def entries(text, heading):
    """From each term under such a heading of the help to all that is said about it."""
    section = "\n".join(part for part in text.split("\n\n") if part.startswith(heading))
    return {entry.split()[0]: " ".join(entry.split()) for entry in re.split(r"\n  (?=\S)", section)[1:]}


def options(text):
    found = []
    for name, entry in entries(text, "Options").items():
        choices = re.search(r"One of ([^.]*)\.", entry)
        found += [f"{name}={word}" for word in re.split(", | or ", choices[1])] if choices else [name]
    return found


class Interface(Case):
    def commands(self):
        program = self.output("--help")
        found = {"echoplan": options(program)}
        for command in entries(program, "Commands"):
            text = self.output(command, "--help")
            if f"echoplan {command} PLANNER" in text:
                found |= {f"{command} {planner}": options(self.output(command, planner, "--help"))
                          for planner in PLANNERS}
            else:
                found[command] = options(text)
            found |= {f"show {view}": re.findall(r"--[a-z-]+", entry) for view, entry in entries(text, "Views").items()}
        return found

    def columns(self):
        self.output("export", "out")
        found = {path.name: path.read_text().splitlines()[0].split(",") for path in sorted(self.folder.glob("out/*"))}
        return found | {"settings": re.findall(r"^\\fB(\w+)", manual(5).split(".SH SETTINGS")[1], re.MULTILINE)}

    def json_fields(self):
        found = {}
        for name, *words in RUNS:
            done = self.run_program(*words, *["--json"] * bool(name), status=None)
            self.assertIn(done.returncode, (0, 3), done.stderr)
            if name:
                found[f"{name} --json"] = list(dict.fromkeys(paths(json.loads(done.stdout))))
        return found

    def test_nothing_released_is_lost_and_nothing_new_is_unlisted(self):
        self.output("import", DEMO)
        commands, fields = self.commands(), self.json_fields()
        current = commands | self.columns() | fields
        # Lines are only ever added. Each one holds for good, and the last of a name is the whole of today's.
        lines = [(name, words.split()) for name, _, words in (line.partition(":") for line in LISTED.read_text().splitlines())]
        listed = dict(lines)
        for name, words in lines:
            self.assertIn(name, current, "scripts rely on this")
            self.assertLessEqual(set(words), set(current[name]), f"scripts rely on these of {name}")
            if name.endswith(".csv"):
                self.assertEqual(current[name][:len(words)], words, "new columns go last")
        unlisted = [f"{name}: {' '.join(words)}" for name, words in current.items()
                    if sorted(listed.get(name, [""])) != sorted(words)]
        self.assertFalse(unlisted, f"add to {LISTED.name}:\n" + "\n".join(unlisted))

        self.assertEqual({name.split()[0] for name, words in commands.items() if "--json" in words},
                         {name.split()[0] for name in fields})
        described = {command: entry for entry in manual(1).split(".SH JSON")[1].split(".SH")[0].split(".TP\n")[1:]
                     for command in re.findall(r"[a-z]{2,}", entry.splitlines()[0])}
        for name, words in fields.items():
            for word in words:
                self.assertRegex(described[name.split()[0]], rf"\b{word.split('.')[-1]}\b", "echoplan(1) lacks it")
