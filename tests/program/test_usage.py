import re
import shlex
import subprocess

from tests.support import Case, DEMO, PROGRAM, ROOT, manual


class Usage(Case):
    def entries(self, heading, *words):
        parts = self.output(*words, "--help").split("\n\n")
        return re.findall(r"^  (\S+)", "\n".join(part for part in parts if part.startswith(heading)), re.MULTILINE)

    def test_wrong_usage_exits_2_and_suggests(self):
        for words, hint in (("slove", '"solve"'), ("solve ecko", '"echo"'), ("solve echo --tme 1", '"--time"'),
                            ("solve echo --time soon", "expected a number"), ("solve", "needs PLANNER"),
                            ("undo twice", "too many"), ("--role staff log --role chief", "given twice"),
                            ("solve echo --iter 1", "--iterations in full"), ("import x --dry", "--dry-run in full"),
                            ("solve echo --ti=1", "--time in full"), ("solve echo --method best", "auto"), ("", "needs a terminal")):
            self.assertIn(hint, self.refusal(*words.split(), status=2))
        self.assertFalse(self.db.exists())

    def test_commands_on_a_missing_file_create_nothing(self):
        for words in ("solve echo", "check echo", "show roster", "export out", "undo", "log", "backup b.db"):
            self.assertIn("There is no database", self.refusal(*words.split()))
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_default_file_is_in_the_data_folder(self):
        self.environment["ECHOPLAN_FILE"] = ""
        self.output("import", DEMO)
        self.assertTrue((self.folder / ".local/share/echoplan/echoplan.db").exists())

    def test_every_command_has_help_an_example_that_parses_and_a_manual_entry(self):
        page, commands = manual(1), self.entries("Commands")
        self.assertLessEqual({"solve", "import", "demo"}, set(commands))
        for command in commands:
            text = self.output(command, "--help")
            example = shlex.split(text.split("Example:\n  echoplan ")[1])
            self.assertIn(command, example)
            self.output(*example, "--help")
            self.assertIn(f'.SS "{command} ', page)
            for option in re.findall(r"^  (--[a-z-]+)", text, re.MULTILINE):
                self.assertIn(f"\\fB{option}", page)

    def test_the_manual_has_every_exported_table_column_and_setting(self):
        self.output("import", DEMO)
        self.output("export", "out")
        sections = {part.split()[0].strip('"'): part for part in manual(5).split('.SS "')[1:]}
        for path in (self.folder / "out").iterdir():
            for column in path.read_text().splitlines()[0].split(","):
                self.assertIn(f"\\fB{column}", sections[path.stem])
        for row in self.table("settings"):
            self.assertIn(f"\\fB{row['setting']}", manual(5).split(".SH SETTINGS")[1])

    def test_without_a_terminal_the_demo_is_solved_and_printed(self):
        text = self.output("demo")
        self.assertIn("fictional", text)
        self.assertRegex(text, r"North 1 +\w+ \d+")
        self.assertEqual(list(self.folder.iterdir()), [])

    def complete(self, line):
        words = [PROGRAM, *line.split(" ")]
        script = (f'. {shlex.quote(str(ROOT / "man/echoplan.bash"))}; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '_echoplan "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"')
        return subprocess.run(["bash", "-c", script, "bash", *words], env=self.environment, text=True,
                              capture_output=True, check=True).stdout.split()

    def test_bash_completion(self):
        self.assertEqual(self.complete("-f x.db sol"), ["solve"])
        self.assertEqual(self.complete("solve ec"), ["echo"])
        self.assertEqual(self.complete("solve echo --ite"), ["--iterations"])
        self.assertEqual(self.complete("solve echo --method au"), ["auto"])
        self.assertEqual(self.complete("--role s"), ["scheduler", "staff"])
        self.assertEqual(self.complete("show cov"), ["coverage"])
        self.assertEqual(self.complete("show table lab_"), ["lab_hours"])
        self.assertEqual(self.complete("import ta"), [])
