import sqlite3
from contextlib import closing

from tests.department import MON, NEXT_MON, OUTPATIENT_TTES, TABLES, TUE, Department

PUBLISH = ("publish", "--from", MON, "--weeks", 1)


def rows_of(text):
    return [" ".join(line.split()) for line in text.splitlines()]


class Publishing(Department):
    def test_it_refuses_no_plan_a_stale_plan_and_a_broken_one(self):
        self.load(**{name: text for name, text in TABLES.items() if name not in ("roster", "capacity")})
        self.assertIn("no plan", self.refusal(*PUBLISH))
        self.set_up(weeks=0)
        self.load("--merge", skills="specialist,echo_type,minutes\nDee,TTE,25\n")
        self.assertIn("out of date", self.refusal(*PUBLISH, "--force"))
        self.set_up(weeks=0, roster=TABLES["roster"].replace("N2,Bob", "N2,Ann"))
        self.assertIn("breaks a limit", self.refusal(*PUBLISH, "--force"))
        self.assertEqual(self.slots(), [])

    def test_a_short_plan_or_a_pin_against_a_contract_needs_force(self):
        self.set_up(weeks=0, demand=TABLES["demand"].replace("20,0,5", "20,1,5"))
        self.assertIn("5 short", self.refusal(*PUBLISH))
        self.set_up(weeks=0, preferences="specialist,shift,preference\nDee,Tue AM,0\n",
                    roster=TABLES["roster"].replace("specialist", "specialist,pinned").replace("Dee", "Dee,yes"))
        self.assertIn("--force", self.refusal(*PUBLISH))
        self.output(*PUBLISH, "--force")
        self.assertEqual(len(self.slots()), OUTPATIENT_TTES)

    def test_weeks_begin_on_the_first_day_and_follow_on_by_default(self):
        self.set_up(weeks=0, settings="setting,value\nfirst_day,Tue\n")
        self.output("publish", "--from", TUE)
        self.assertEqual({place["date"] for place in self.slots()}, {TUE, NEXT_MON})
        self.assertIn("2027-01-12 to 2027-01-18", self.output("publish"))
        self.assertIn("already published", self.output("publish", "--from", TUE, "--weeks", 2))

    def test_closures_and_leave_are_left_out_and_can_be_filled(self):
        self.set_up(closures=f"hospital,date,lab\nSouth,{TUE},\nNorth,{MON},N2\n",
                    leave=f"person,from\nBob,{TUE}\n")
        self.assertEqual({place["specialist"] for place in self.slots()}, {"Ann"})
        self.assertIn("nothing to repair", self.output("repair"))
        self.output("repair", "--fill", "--accept")
        self.assertEqual({place["lab"] for echo in ("TTE", "TEE") for place in self.slots("--date", TUE, echo=echo)}, {"N1"})
        self.assertIn("No shifts", self.output("shifts", "Bob", "--from", TUE))
        self.assertIn("nothing to repair", self.output("repair", "--fill"))

    def test_leave_needs_a_known_person_and_goes_with_them(self):
        self.set_up(leave=f"person,from\nCy,{TUE}\n")
        self.assertIn("Bob", self.refusal("import", self.write_tables(leave=f"person,from\nBobb,{TUE}\n")))
        self.assertIn("leave: 1 removed", self.load(specialists=TABLES["specialists"].replace("Cy,North,0,10,0\n", "")))
        self.output("undo")
        self.assertEqual(len(self.table("leave")), 1)

    def test_no_import_drops_a_published_shift_or_a_booking(self):
        self.set_up()
        self.book("P1", "--hospital", "South")
        self.load(hospitals="hospital\nNorth\n", specialists=TABLES["specialists"].replace("Dee,South,0,10,0\n", ""))
        self.assertIn("S1 booked", self.found("P1"))
        self.assertIn("S1", self.output("shifts", "Dee"))

    def test_renames_are_followed_and_can_be_undone(self):
        self.set_up()
        with closing(sqlite3.connect(self.db)) as db, db:
            db.execute("PRAGMA foreign_keys = ON")
            db.execute("UPDATE labs SET lab = 'Annex' WHERE lab = 'S1'")
        self.load("--merge", specialists="specialist,hospitals,min_hours,max_hours\nDEE,South,0,10\n")
        self.assertEqual([(place["lab"], place["specialist"]) for place in self.slots("--hospital", "South")], 2 * [("Annex", "DEE")])
        self.output("undo")
        self.assertEqual(self.slots("--hospital", "South")[0]["specialist"], "Dee")
        self.assertIn(f"Tue {TUE} 08:00-09:00 South Annex 2", rows_of(self.output("shifts", "Dee")))

    def test_publishing_over_bookings_is_a_proposal_and_loses_none(self):
        self.set_up()
        self.book("KEEPS", "--specialist", "Bob")
        self.book("MOVES", "--hospital", "South")
        self.book("WAITS", echo="TEE")
        self.load(roster="shift,lab,specialist\nMon AM,N2,Cy\nTue AM,N1,Bob\n",
                  capacity="shift,lab,echo_type,patients,count\nMon AM,N2,TTE,outpatient,6\nTue AM,N1,TTE,outpatient,3\n")
        before = self.slots()
        proposal = rows_of(self.output(*PUBLISH, "--force", status=1))
        self.assertIn("2 MOVES Tue 5 Jan 08:00 Tue 5 Jan 08:00 at North", proposal)
        self.assertIn("3 WAITS Mon 4 Jan 08:00 waiting list", proposal)
        self.assertEqual(self.slots(), before)
        self.output(*PUBLISH, "--accept")
        self.assertIn("08:00 N2 booked", self.found("KEEPS"))
        self.assertIn("moved, not told", self.found("MOVES"))
        self.assertIn("booking 3 lost its place", self.output("show", "waiting"))
        self.output("mark", 2, "told")
        self.assertNotIn("MOVES", self.output("show", "waiting"))
        self.output("undo")
        self.output("undo")
        self.assertEqual(self.slots(), before)
        self.assertIn("N1 booked", self.found("WAITS"))


class Repairing(Department):
    def repair(self, *options, status=0):
        return rows_of(self.output("repair", *options, status=status))

    def test_one_free_colleague_keeps_every_patient_at_their_time(self):
        self.set_up()
        self.book("P1", "--specialist", "Bob", "--at", "08:20")
        self.assertIn("echoplan repair", self.run_program("import", self.write_tables(leave=f"person,from\nBob,{MON}\n")).stderr)
        self.assertEqual(self.slots("--specialist", "Bob", "--date", MON), [])
        proposal = self.repair(status=1)
        self.assertEqual([row for row in proposal if row.startswith("Mon")], ["Mon 4 Jan 08:00 N2 Bob Cy 6 > 6 leave"])
        self.assertIn("Bob", self.output("show", "slip", "--booking", 1))
        self.repair("--accept")
        self.assertIn("08:20 N2 booked", self.found("P1"))
        self.assertIn("Cy", self.output("show", "slip", "--booking", 1))
        self.assertIn("already published", self.output(*PUBLISH))

    def test_a_second_shift_changes_only_to_keep_a_patient_or_for_a_clear_gain(self):
        self.set_up(weeks=2, demand=TABLES["demand"].replace("5,0,20", "5,0,0.5"))
        self.book("P1", echo="TEE")
        self.load(leave=f"person,from\nAnn,{MON}\nAnn,{NEXT_MON}\n")
        changes = [row for row in self.repair("--accept") if "08:00" in row]
        self.assertEqual(changes, ["Mon 4 Jan 08:00 N1 Ann Bob 5 > 4 leave", "Mon 4 Jan 08:00 N2 Bob Cy 6 > 6 to cover",
                                   "Mon 11 Jan 08:00 N1 Ann Cy 5 > 3 leave"])
        self.assertIn("08:00 N1 booked", self.found("P1"))

    def test_a_closed_labs_shift_moves_next_door_and_others_get_new_times(self):
        self.set_up(weeks=2)
        self.book("STAYS", "--at", "13:20")
        self.book("MOVES", echo="TEE")
        self.load(closures=f"hospital,date,lab\nNorth,{MON},N1\n")
        self.assertIn("2 MOVES Mon 4 Jan 08:00 Tue 5 Jan 08:00", self.repair("--accept"))
        self.assertIn("13:20 N2 booked", self.found("STAYS"))
        self.assertIn("was N1", self.output("shifts", "Ann"))
        self.assertIn("already published", self.output(*PUBLISH))

    def test_the_places_of_a_deleted_specialist_or_lab_are_not_offered(self):
        self.set_up(weeks=2)
        self.book("P1", "--specialist", "Bob", "--date", NEXT_MON)
        without = self.write_tables(specialists=TABLES["specialists"].replace("Bob,North,0,10,0\n", ""),
                                    labs=TABLES["labs"].replace("S1,South,TTE\n", ""), hospitals=TABLES["hospitals"])
        self.assertIn("hit 3 published shifts", self.run_program("--today", NEXT_MON, "import", without, "--dry-run").stderr)
        self.output("import", without)
        self.assertEqual({place["specialist"] for place in self.slots()}, {"Ann"})
        self.assertNotIn("(!)", self.output("--today", NEXT_MON, "show", "week", "--date", MON))
        self.assertEqual(self.output("--today", NEXT_MON, "shifts", "Bob", "--from", MON).count("will change"), 2)
        proposal = self.repair("--accept")
        self.assertIn("Mon 11 Jan 08:00 N2 Bob Cy 6 > 6 has left", proposal)
        self.assertIn("Tue 12 Jan 08:00 S1 Dee nobody 2 > 0 closed", proposal)
        self.assertIn("Cy", self.output("show", "slip", "--booking", 1))
        self.assertIn("nothing to repair", self.output("repair"))

    def test_a_patient_who_lost_their_place_and_gets_another_is_still_to_be_told(self):
        self.set_up()
        self.book("P1", echo="TEE")
        self.load(closures=f"hospital,date,to\nNorth,{MON},{TUE}\n")
        self.repair("--accept")
        self.output("publish")
        self.output("book-all")
        self.assertIn("1 P1 TEE Mon 4 Jan 08:00 Mon 11 Jan 08:00 North", rows_of(self.output("show", "waiting")))

    def test_no_outpatient_is_called_in_earlier_today(self):
        self.set_up(weeks=2)
        self.book("P1", "--hospital", "South", "--at", "08:30")
        self.load(leave=f"person,from\nDee,{TUE}\n")
        self.assertIn("1 P1 Tue 5 Jan 08:30 Tue 5 Jan 08:20 at North", self.repair("--dry-run"))
        self.assertIn("1 P1 Tue 5 Jan 08:30 Tue 12 Jan 08:00", self.repair("--dry-run", "--today", TUE))

    def test_a_substitute_keeps_every_limit(self):
        self.set_up(preferences="specialist,shift,preference\nAnn,Tue AM,0\n",
                    specialists=TABLES["specialists"].replace("Cy,North,0,10", "Cy,North,0,0.5"))
        self.load(leave=f"person,from\nBob,{TUE}\n")
        self.assertIn("Tue 5 Jan 08:00 N1 Bob nobody 3 > 0 leave", self.repair("--dry-run"))


class Swapping(Department):
    def test_undo_puts_nobody_in_two_labs(self):
        self.set_up()
        self.output("swap", "--person", "Bob", "--date", MON, "--with", "Cy")
        self.output("--user", "deputy", "swap", "--person", "Ann", "--date", MON, "--at", "08:00", "--with", "Bob")
        self.assertIn("later work", self.refusal("undo"))

    def test_a_swap_is_checked_against_the_rules(self):
        self.set_up(specialists=TABLES["specialists"].replace("Bob,North,0", "Bob,North,3"))
        self.book("P1", echo="TEE")
        for words, reason in [(("Ann", "--date", MON, "--with", "Cy"), "Say which"),
                              (("Ann", "--date", MON, "--at", "08:00", "--with", "Cy"), "not qualified"),
                              (("Ann", "--date", MON, "--at", "08:00", "--with", "Bob"), "cannot also work"),
                              (("Dee", "--date", TUE, "--with", "Cy"), "does not work at South"),
                              (("Bob", "--date", TUE, "--with", "Cy"), "under the minimum")]:
            self.assertIn(reason, self.refusal("swap", "--person", *words))
        self.output("swap", "--person", "Ann", "--date", MON, "--at", "13:00", "--with", "Bob", "--for-date", TUE)
        self.assertEqual({place["specialist"] for place in self.slots("--part-of-day", "afternoon")}, {"Bob"})
        self.assertIn(f"Tue {TUE} 08:00-09:00 North N1 3 added", rows_of(self.output("shifts", "Ann")))
