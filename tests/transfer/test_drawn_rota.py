"""A rota with people down and dates across."""
import csv

from tests.support import ENTER
from tests.transfer.files import FileCase


class DrawnRota(FileCase):
    def pins(self, week="2027-01-18"):
        folder = self.write_tables()
        self.output("export", folder, "--week", week)
        rows = csv.DictReader((folder / "roster.csv").read_text().splitlines())
        return sorted((row["shift"], row["lab"], row["specialist"]) for row in rows if row["pinned"] == "yes")

    def test_codes_are_leave_and_a_lab_is_that_days_work(self):
        rota = "Name,18/01/2027,19/01/2027,20/01/2027,21/01/2027,Total\nZoë,Lab 1,AL,A/L,SL pm,1\nBrandt,lab 2,off,,-,1\nIn,2,0,0,0\n"
        self.assertIn("Pinned 3 lab-shifts", self.take(rota))
        self.assertEqual(self.leave(), [("Zoë", "2027-01-19", "2027-01-20", ""), ("Zoë", "2027-01-21", "", "afternoon")])
        self.assertEqual(self.pins(), [("Mon AM", "Lab 1", "Zoë"), ("Mon AM", "Lab 2", "Brandt"), ("Mon PM", "Lab 1", "Zoë")])
        self.assertEqual(self.table("roster"), [], "the usual week is left alone")
        self.assertNotIn("leave:", self.take(rota, "--table", "leave"))

    def test_a_later_rota_moves_people(self):
        self.take("Name,18/01/2027,19/01/2027\nBrandt,Lab 2,\n")
        self.take("Name,18/01/2027,19/01/2027\nBrandt,Lab 1 am,\n")
        self.assertEqual(self.pins(), [("Mon AM", "Lab 1", "Brandt")])

    def test_every_way_of_writing_the_dates(self):
        for top in ["Name,Mon 01/02,Tue 02/02", "Name,02/01/2027,02/02/2027", "Name,1 Feb,2 Feb", ",Mon,Tue\nName,1-Feb-27,2-Feb-27",
                    "Rota for February 2027\nName,1,2\n,Mon,Tue"]:
            self.take(top + "\nZoë,,AL\n")
            self.assertEqual(self.leave(), [("Zoë", "2027-02-02", "", "")], top)
            self.output("undo")

    def test_half_days_in_columns_or_in_one_cell(self):
        self.take("Name,18/01/2027,,19/01/2027,\n,AM,PM,AM,PM\nZoë,Lab 2,AL,AL,AL\n")
        self.take("Name,18/01/2027,19/01/2027\nBrandt,A/L / Lab 1,\n")
        self.assertEqual(self.leave(), [("Zoë", "2027-01-18", "", "afternoon"), ("Zoë", "2027-01-19", "", ""),
                                        ("Brandt", "2027-01-18", "", "morning")])
        self.assertEqual(self.pins(), [("Mon AM", "Lab 2", "Zoë"), ("Mon PM", "Lab 1", "Brandt")])

    def test_stored_leave_is_never_shortened_and_what_cannot_be_placed_is_named(self):
        self.load(leave="person,from,to\nZoë,2027-01-18,2027-01-29\n")
        said = self.take("Name,18/01/2027,19/01/2027,25/01/2027\nZoë,AL,,Lab 2\nBrandt,,Lab 1,\n")
        self.assertEqual(self.leave(), [("Zoë", "2027-01-18", "2027-01-29", "")])
        self.assertIn("Zoë in Lab 2 on Mon 25 Jan was left out: Zoë is on leave", said)
        self.assertIn("Brandt in Lab 1 on Tue 19 Jan was left out: the lab is not open", said)

    def test_unknown_codes_and_strangers_are_asked_about_once(self):
        rota = "Staff,{0}/01/2027,{1}/01/2027\nZoë,CPD,Adm\nPorter Pete,AL,AL\n"
        self.assertIn("--synonym 'CPD=NAME'", self.take(rota.format(19, 20), status=1))
        self.take(rota.format(19, 20), "--synonym", "CPD=leave", "--synonym", "Adm=off", "--skip", "Staff=Porter Pete")
        self.take(rota.format(26, 27))
        self.assertEqual([row[1] for row in self.leave()], ["2027-01-19", "2027-01-26"])

    def test_a_second_block_of_dates_is_read_under_its_own(self):
        self.take("Name,19/01/2027,20/01/2027\nZoë,AL,\n\nName,26/01/2027,27/01/2027\nZoë,,AL\n")
        self.assertEqual([row[1] for row in self.leave()], ["2027-01-19", "2027-01-27"])

    def test_a_list_with_two_dates_in_a_row_is_no_rota(self):
        self.assertIn("--table", self.take("Wer,Von,Bis\nZoë,18/01/2027,19/01/2027\nZusammen,,\n", status=1))

    def test_on_the_screen(self):
        (self.folder / "rota.csv").write_text("Name,19/01/2027,20/01/2027\nZoë,CPD,\n")
        screen = self.open_screen().type("7", "i", "rota.csv", ENTER).expect("Their word", "CPD")
        screen.type(ENTER, "lea", ENTER, "y").expect("leave: 1 added").type("y").expect("Imported rota.csv")
        self.assertEqual(len(self.leave()), 1)
