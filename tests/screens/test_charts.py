"""What the charts show, in colours as well as text, on the screen and on printed pages."""
import re
from xml.etree import ElementTree

from tests.department import Department
from tests.porters.test_commands import DAY, SITE
from tests.porters.test_screen import PLAN
from tests.support import DOWN, RIGHT

CURSOR, FIRST_TYPE, SECOND_TYPE, PAST = "ffff00", "87d7ff", "ffaf5f", "bcbcbc"


def figures(page):
    return [ElementTree.fromstring(svg) for svg in re.findall(r"<svg viewBox.*?</svg>", page, re.DOTALL)]


class Colours(Department):
    def setUp(self):
        super().setUp()
        self.environment["TERM"] = "screen-256color"


class Roster(Colours):
    def setUp(self):
        super().setUp()
        self.set_up()

    def test_a_person_has_one_colour_everywhere(self):
        screen = self.open_screen("--user", "Bob")
        colour = screen.cell_of("Bob", " N2").bg
        self.assertNotIn(colour, ("default", screen.cell_of("Dee").bg))
        self.assertEqual(screen.cell_of("Bob", " N1").bg, colour)
        self.assertEqual(screen.type("v").expect("[People]").cell_of("N2", "Bob").bg, colour)
        self.assertEqual(screen.type("v").expect("[Day]").cell_of("● Bob").fg, colour)
        self.assertEqual(screen.type("3").expect("[Week]").cell_of("N1", "│").bg, colour)
        self.assertIn(f'background: #{colour}">Bob', self.output("show", "roster", "--html"))

    def test_the_cursor_lights_all_of_a_persons_shifts(self):
        screen = self.open_screen()
        unlit = screen.cell_of("Bob", " N1")
        screen.type(DOWN).expect("[Bob")
        lit = screen.cell_of("Bob", " N1")
        self.assertEqual(screen.cell_of("[Bob").bg, CURSOR)
        self.assertEqual((unlit.fg, unlit.bold, lit.fg, lit.bold), ("000000", False, "ffffff", True))
        self.assertEqual(screen.cell_of("Ann", " N1").fg, "000000")

    def test_an_echo_type_has_one_colour_everywhere(self):
        screen = self.open_screen(columns=160, rows=50).type("vv").expect("[Day]")
        self.assertEqual(screen.cell_of("TTE out", " N2").bg, FIRST_TYPE)
        self.assertEqual(screen.type(DOWN).expect("> N2").cell_of("TEE out", " N1").bg, SECOND_TYPE)
        self.assertEqual(screen.type("v").expect("[Demand]").cell_of("▇", "TEE").fg, SECOND_TYPE)
        self.assertEqual(screen.type("2").expect("free/planned").cell_of("▇", "Tue 5 Jan").fg, FIRST_TYPE)

    def test_a_large_window_shows_the_mix_and_a_side_panel(self):
        self.assertNotIn("asked for", self.open_screen().text)
        screen = self.open_screen(columns=160, rows=50).expect("3 TTE", "2 TEE", "Echoes planned, of those asked for")
        mix = {cell.fg for row in screen.screen.buffer.values() for cell in row.values() if cell.data == "▀"}
        self.assertEqual(mix, {FIRST_TYPE, SECOND_TYPE})

    def test_a_dated_week_greys_the_past_marks_now_and_shades_leave(self):
        self.load(leave="person,from\nCy,2027-01-05\n")
        screen = self.open_screen("--today", "2027-01-05").type("]").expect("│ Mon 4 Jan", "┃ Tue 5 Jan, today")
        self.assertEqual(screen.cell_of("Bob", " N2").bg, PAST)
        self.assertNotEqual(screen.cell_of("Bob", " N1").bg, PAST)
        self.assertRegex(screen.type("v").expect("[People]").line_with("▋Cy "), "┃░away░")

    def test_without_colour_blocks_are_reversed_and_the_cursor_has_brackets(self):
        self.environment["NO_COLOR"] = "1"
        screen = self.open_screen().expect("[Ann").type("vv").expect("[Day]")
        self.assertTrue(screen.cell_of("TTE", " N2").reverse)
        self.assertRegex(screen.line_with("> N1"), r"\[")
        self.assertIsNone(re.search(rb"\x1b\[[34]8;5", screen.raw))


class Porters(Colours):
    def setUp(self):
        super().setUp()
        self.load(**SITE, **DAY, **PLAN)

    def open_routes(self):
        return self.open_screen(columns=120, rows=40).type("4v").expect("[Porters]", "Map at 10:06")

    def place_on_map(self, screen, name):
        return next((line.rindex(name), y) for y, line in enumerate(screen.lines)
                    if y > 15 and name in line[60:])

    def test_a_trip_has_its_porters_colour_and_part_cell_edges(self):
        screen = self.open_routes()
        swatch = screen.cell_of("▋Kim").fg
        self.assertEqual(screen.cell_of("Bo", "▋Kim").bg, swatch)
        self.assertNotEqual(screen.cell_of("▋Joe").fg, swatch)
        self.assertRegex(screen.line_with("▋Joe")[3:], "[▎▍▌▋▊▉]")

    def test_only_the_current_leg_is_heavy_and_its_stops_are_numbered(self):
        screen = self.open_routes()
        self.assertRegex(screen.text, "2[━▶]+3")
        screen.type(RIGHT).expect(">10:30 3 CT ▸ 4 N1", "┃", "▲").expect_gone("━━")

    def test_stepping_through_time_moves_every_porter(self):
        screen = self.open_routes().type(RIGHT).expect("Map at 10:30")
        before = [self.place_on_map(screen, name) for name in ("Joe", "Kim")]
        screen.type(">>").expect("Map at 10:32")
        for name, was in zip(("Joe", "Kim"), before):
            self.assertNotEqual(self.place_on_map(screen, name), was, name)

    def test_printed_pages_have_the_chart_and_the_map_in_the_same_colours(self):
        colour = "#" + self.open_routes().cell_of("▋Kim").fg
        chart, = figures(self.output("show", "porters", "--html"))
        self.assertEqual(len(chart.findall("rect")), 5 + 3)
        self.assertIn(colour, {block.get("fill") for block in chart.findall("rect")})
        route, = figures(self.output("show", "run-sheets", "--porter", "Joe", "--html"))
        self.assertIn("2, 5", route.itertext())
        self.assertNotIn("<svg", self.output("show", "porters"))

    def test_a_name_stays_text_in_a_drawing(self):
        self.load(**{name: text.replace("Joe", "<b>&") for name, text in {**SITE, **DAY, **PLAN}.items()})
        chart, = figures(self.output("show", "porters", "--html"))
        self.assertIn("<b>&", chart.itertext())
