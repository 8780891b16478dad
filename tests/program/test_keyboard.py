"""No sequence and no paste runs as commands or closes a form."""
import os
import time

from tests.support import ENTER, Case


class Keyboard(Case):
    def open_form(self, **environment):
        self.load(hospitals="hospital\nZürich\n")
        self.environment.update(environment)
        return self.open_screen().type("7", "i").expect("Path")

    def check_field(self, screen, text):
        screen.type("#").expect(f" {text}#")
        self.assertNotIn("Undid", self.output("log"))

    def test_the_keypad_types_and_home_goes_home(self):
        screen = self.open_form().type("P", "\x1bOq", "\x1bOu", "\x1bOn", "\x1b[1~", "é", "\x1b[4~")
        self.check_field(screen, "éP15.")

    def test_sequences_that_mean_nothing_do_nothing(self):
        screen = self.open_form().type(
            "a", "\x1b[15;2~", "\x1b[57;5u", "\x1bu", "\x1b[[A", "\x1b[Muuq", "\x1b[<0;5;5M", "\x1b]11;rgb:u/q\x07",
            "\x1bP>|quux\x1b\\", "\x1b(B", "\x1bé", "\x1bOP", "\x1b[?2026;2$y", "\x1b\x1b[E", "b")
        self.check_field(screen, "ab")

    def test_a_paste_is_text_in_a_field_and_nothing_elsewhere(self):
        screen = self.open_form().type("\x1b[200~one\ruq\x1b\r\x1b[201~")
        self.assertIn(b"\x1b[?2004h", screen.raw)
        self.check_field(screen, "one uq")
        os.write(screen.master, b"\x1b")
        screen.expect_gone("Path").type("\x1b[200~u" + ENTER + "q\x1b[201~", "i").expect("Path")
        self.assertNotIn("Undid", self.output("log"))

    def test_a_sequence_may_come_in_parts(self):
        screen = self.open_form(ESCDELAY="5000").type("ac")
        for part in b"\x1b", b"[", b"D":
            os.write(screen.master, part)
            time.sleep(0.3)
        self.check_field(screen.type("b", "\x1b[F"), "abc")

    def test_the_late_rest_of_a_sequence_runs_nothing(self):
        screen = self.open_form(ESCDELAY="0")
        os.write(screen.master, b"\x1b")
        screen.expect_gone("Path").type("[57u", "i").expect("Path")
        self.assertNotIn("Undid", self.output("log"))

    def test_a_utf8_locale_that_the_host_lacks_still_shows_accents(self):
        self.open_form(LC_ALL="xx_YY.UTF-8").type("Жé").expect("Жé")
