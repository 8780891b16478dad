"""Runs every `$ echoplan` line in the documentation's console blocks, page by page."""
import re
import subprocess
import time
from pathlib import Path

from tests.support import Case, PROGRAM, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    blocks = re.findall(r"^```console\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    return re.findall(r"^\$ (echoplan\b.*)", "".join(blocks).replace("\\\n", ""), re.MULTILINE)


class Docs(Case):
    def run_page(self, page):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        # The examples mean today, so midnight must not fall between two of them: make it about noon.
        self.environment["TZ"] = f"UTC{time.gmtime().tm_hour - 12:+}"
        self.environment["PATH"] = f"{Path(PROGRAM).parent}:{self.environment['PATH']}"
        for line in examples(page):
            done = subprocess.run(["bash", "-o", "pipefail", "-c", line], env=self.environment, cwd=self.folder,
                                  stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120)
            expected = re.search(r"# exits (\d)", line)
            self.assertEqual(done.returncode, int(expected[1]) if expected else 0, f"{line}\n{done.stdout}{done.stderr}")

    def test_no_command_stands_where_it_is_not_run(self):
        for page in PAGES:
            elsewhere = re.sub(r"^```console\n.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)
            self.assertEqual(re.findall(r"^(?: {4,}|\s*\$ )echoplan .*", elsewhere, re.MULTILINE), [], page.name)

    def test_links_lead_somewhere_and_the_readme_lists_every_page(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
        for page in PAGES[1:]:
            self.assertIn(f"(docs/{page.name})", PAGES[0].read_text())


for each in filter(examples, PAGES):
    setattr(Docs, f"test_{each.stem.replace('-', '_')}", lambda self, page=each: self.run_page(page))
