"""Follows docs/shared-host.md as it is written, with /srv, /etc and /usr/local/bin in a scratch folder."""
import os
import re
import shlex
import shutil
import subprocess
import unittest

from tests.support import PROGRAM, ROOT, TODAY, Case, Terminal

PAGE = (ROOT / "docs/shared-host.md").read_text()
USERS = dict(kim=61001, lee=61002, stranger=61003)


def blocks(language):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL))


def commands(prompt):
    return re.findall(rf"^{re.escape(prompt)} (.*)", blocks("console"), re.MULTILINE)


class SharedHost(Case):
    def setUp(self):
        super().setUp()
        self.output("import", ROOT / "examples/small")
        self.output("publish")
        self.output("book", "--patient", "P1", "--type", "TTE")
        shutil.copy(self.db, self.folder / "echoplan.db")
        (self.folder / "bin").mkdir()
        shutil.copy(PROGRAM, self.folder / "bin/echoplan")
        self.environment["PATH"] = f"{self.folder}/bin:/usr/sbin:{self.environment['PATH']}"

    def relocate(self, text):
        return text.replace("/srv/", f"{self.folder}/srv/").replace("/usr/local/bin/", f"{self.folder}/bin/")

    def fixed_commands(self):
        found = [re.search(r'command="(.*?)"', blocks("authorized_keys")), re.search("ForceCommand (.*)", blocks("sshd_config"))]
        return [[*shlex.split(self.relocate(match[1])), "--today", TODAY] for match in found]

    def test_staff_get_what_their_ssh_lines_promise_from_both_fixed_commands(self):
        (self.folder / "srv/echoplan").mkdir(parents=True)
        shutil.copy(self.db, self.folder / "srv/echoplan/echoplan.db")
        screen_line, *lines = commands("$")
        self.assertRegex(screen_line, r"^ssh -t \S+ +#")
        for fixed, greeting in zip(self.fixed_commands(), ("Brandt", "Who are you?")):
            screen = Terminal(fixed, self.environment, self.folder, 80, 24)
            self.addCleanup(screen.kill)
            screen.expect("[3 My shifts]", greeting)
            ssh = f'ssh() {{ SSH_ORIGINAL_COMMAND="${{*:2}}" {shlex.join(fixed)}; }}'
            subprocess.run(["bash", "-ec", "\n".join([ssh, *lines])], env=self.environment, cwd=self.folder, check=True)
            self.assertIn("BEGIN:VEVENT", (self.folder / "shifts.ics").read_text())
            self.assertIn("Castillo", (self.folder / "week.html").read_text())

    def accounts(self, name):
        """The fields of the scratch /etc/passwd or /etc/group, by name."""
        return {line.split(":")[0]: line.split(":") for line in (self.folder / "etc" / name).read_text().splitlines()}

    def follow_as_root(self):
        etc = self.folder / "etc"
        etc.mkdir()
        (etc / "passwd").write_text("".join(f"{name}:x:{id}:{id}::/:/bin/sh\n" for name, id in USERS.items()))
        (etc / "group").write_text("")
        (etc / "login.defs").write_text("UID_MIN 61100\nUID_MAX 61199\nGID_MIN 61100\nGID_MAX 61199\n")
        for line in commands("#"):
            tool, *words = shlex.split(self.relocate(line))
            if tool == "install":  # which would look the group up in the real /etc
                words = [self.accounts("group")[word][2] if word == "echoplan" else word for word in words]
            else:
                words = ["--prefix", self.folder, *words]
            subprocess.run([tool, *words], env=self.environment, cwd=self.folder, check=True, capture_output=True)

    def run_as(self, user, script):
        number, group = self.accounts("passwd")[user][2], self.accounts("group")["echoplan"]
        groups = f"--groups={group[2]}" if user in group[3].split(",") else "--clear-groups"
        return subprocess.run(["setpriv", f"--reuid={number}", f"--regid={number}", groups, "bash", "-O", "expand_aliases",
                               "-c", script], env=self.environment, cwd=self.folder, capture_output=True, text=True)

    @unittest.skipUnless(os.geteuid() == 0 and shutil.which("setpriv") and os.path.exists("/usr/sbin/useradd"),
                         "needs root, to act as other users")
    def test_the_group_reaches_the_file_and_nobody_else(self):
        self.folder.chmod(0o755)
        self.follow_as_root()
        scheduler = self.relocate(blocks("sh"))
        chief = scheduler.split("alias")[0]
        for user, script, status, said in [
                ("kim", f"{scheduler}echoplan --today {TODAY} cancel 1", 0, "is cancelled"),
                ("kim", f"{scheduler}echoplan publish", 1, "scheduler role"),
                ("lee", f"{chief}echoplan --today {TODAY} publish", 0, "Published"),
                ("roster", "SSH_ORIGINAL_COMMAND='shifts Brandt' " + shlex.join(self.fixed_commands()[0]), 0, "North 1"),
                ("stranger", f"{chief}echoplan log", 1, "permissions")]:
            done = self.run_as(user, script)
            self.assertEqual(done.returncode, status, done.stderr)
            self.assertIn(said, done.stdout + done.stderr)
