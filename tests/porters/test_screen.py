"""The porters screen."""
import re

from tests.porters.test_commands import DAY, SITE
from tests.department import Department
from tests.support import CLEAR, DOWN, ENTER, ESC, TAB

PLAN = dict(room_plan="patient,step,start\nAnn,1,10:10\nAnn,2,10:44\nBo,1,10:30\n",
            trips="porter,patient,leg,pickup\nJoe,Ann,1,10:06\nJoe,Ann,2,10:30\nJoe,Ann,3,10:54\n"
                  "Kim,Bo,1,10:28\nKim,Bo,2,10:45\n")


class PortersScreen(Department):
    def open_day(self):
        terminal = self.open_screen()
        return terminal.type(re.search(r"(\d) Porters", terminal.lines[0])[1]).expect("Mon 4 Jan")

    def open_plan(self):
        self.load(**SITE, **DAY, **PLAN)
        return self.open_day().expect("[All]")

    def finish_solving(self, terminal):
        terminal.expect("Solving", "Nobody late").type(ESC).expect("Planned the porter day")

    def test_carrying_walking_waiting_and_lateness_look_different(self):
        terminal = self.open_plan().expect("1 late by 2 min, waiting 5 min each, rooms idle 0 min, empty walks 12 min")
        terminal.type("---").expect("11:00")
        self.assertRegex(terminal.line_with("  CT    "), r"Ann +!+.?!Bo")
        self.assertRegex(terminal.line_with("Joe  "), r"─+\[Ann.*Ann *▸.*─+")
        self.assertRegex(terminal.text, r"\n  Ann .*Joe.CT.*Joe.·+ N1")
        self.assertRegex(terminal.text, r"\n  Bo .*!+.?!CT")

    def test_a_porter_has_stops_a_map_and_a_run_sheet(self):
        terminal = self.open_plan().type("v").expect("Joe: 3 trips", "Map").type("^l").expect(">10:06 2 Ward ▸ 3 CT")
        self.assertRegex(terminal.text, r"2[━▶]*▶[━▶]*3")
        terminal.type(DOWN).expect("Bo, 2 min late").type("L").expect("Kim, Mon 4 Jan", "Back at Lodge by 10:52")
        terminal.type(ESC, "v", "g", "L").expect("CT, Mon 4 Jan")

    def test_a_name_is_never_cut_short(self):
        self.load(**SITE, **{name: text.replace("Ann,", "P12345678901,") for name, text in {**DAY, **PLAN}.items()})
        self.assertRegex(self.open_day().line_with("Joe  "), r"─+\[ +\]")

    def test_a_trip_is_given_to_another_porter_by_hand(self):
        terminal = self.open_plan().type(ENTER, "by hand", ENTER).expect("Who takes them")
        terminal.type("Kim", ENTER, ENTER).expect("Changed the trip")
        self.assertEqual([(row["porter"], row["pickup"]) for row in self.table("trips")][:2],
                         [("Kim", "10:06"), ("Joe", "10:30")])

    def test_a_longer_treatment_is_planned_in(self):
        terminal = self.open_plan().type(ENTER, "in CT", ENTER).expect("How long it takes")
        self.finish_solving(terminal.type(CLEAR, "35", ENTER))
        self.assertEqual(self.table("treatments")[0]["minutes"], "35")
        terminal.expect(" changed", "~Ann")

    def test_an_absent_porters_trips_go_to_the_others(self):
        terminal = self.open_plan().type("vo").expect("Absent porter").type(TAB, CLEAR, "10:10", ENTER)
        self.finish_solving(terminal.expect_gone("Absent porter"))
        self.assertEqual([row["pickup"] for row in self.table("trips") if row["porter"] == "Joe"], ["10:06"])
        terminal.expect("absent░")

    def test_a_new_patient_is_planned_in(self):
        terminal = self.open_plan().type("a").expect("New patient")
        terminal.type("Cy", TAB, "Annex", ENTER, TAB, CLEAR, "10:10", TAB, TAB, "N1", ENTER, TAB, "5", ENTER)
        self.finish_solving(terminal.expect_gone("New patient"))
        trips = self.table("trips")
        self.assertEqual(trips[0]["pickup"], "10:06")
        self.assertEqual([row["to"] for row in trips if row["patient"] == "Cy"], ["N1", "Annex"])

    def test_a_new_patient_needs_a_room_on_the_site(self):
        self.load(places="place,kind\nWard,ward\nLodge,depot\n", porters=SITE["porters"])
        self.open_day().type("a").expect("needs a ward and a room")

    def test_one_key_brings_in_the_booked_echoes(self):
        self.set_up(**SITE)
        echo = self.book("P1", "--inpatient-at", "North")
        terminal = self.open_day().expect("no patients yet").type("b").expect("Which ward is P1 on?")
        self.finish_solving(terminal.type("Annex", ENTER))
        self.assertEqual((self.table("trips")[0]["from"], self.table("trips")[0]["dropoff"]), ("Annex", echo["start"]))
