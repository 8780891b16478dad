"""Nights, and the two on which the clocks change: in London on 28 March and 31 October 2027."""
import re

from tests.support import Case


class Clocks(Case):
    def publish_night(self, week, zone="Europe/London"):
        self.load(hospitals=f"hospital,time_zone\nElm,{zone}\nFar,Asia/Tokyo\n", echo_types="echo_type\nTTE\n",
                  labs="lab,hospital,echo_types\nL1,Elm,TTE\n", shifts="shift,day,start\nNight,Sat,22:00\n",
                  lab_hours="lab,shift,minutes\nL1,Night,480\n", skills="specialist,echo_type,minutes\nAsh,TTE,40\n",
                  specialists="specialist,hospitals,min_hours,max_hours\nAsh,Elm,0,40\n",
                  demand="echo_type,patients,count,value\nTTE,outpatient,50,5\n", roster="shift,lab,specialist\nNight,L1,Ash\n")
        self.output("recount")
        self.output("publish", "--from", week, "--weeks", 1)

    def offered(self):
        return re.findall(r"^.*?(\d\d:\d\d)", self.output("slots", "--type", "TTE"), re.MULTILINE)

    def calendar(self, *options):
        return dict(re.findall(r"^(DTSTART|DTEND|SEQUENCE):(\w+)", self.output("shifts", "Ash", "--ics", *options), re.MULTILINE))

    def test_the_short_night_has_seven_hours_and_no_place_in_the_missing_one(self):
        self.publish_night("2027-03-22")
        self.assertEqual(self.offered()[3:6], ["00:00", "02:00", "02:40"])
        self.assertIn("1 shift, 7h", self.output("shifts", "Ash"))
        self.assertEqual(self.calendar(), {"DTSTART": "20270327T220000Z", "DTEND": "20270328T050000Z", "SEQUENCE": "0"})

    def test_the_long_night_has_nine(self):
        self.publish_night("2027-10-25")
        self.assertIn("1 shift, 9h", self.output("shifts", "Ash"))
        self.assertEqual((self.calendar()["DTSTART"], self.calendar()["DTEND"]), ("20271030T210000Z", "20271031T060000Z"))

    def test_a_zone_set_later_withholds_the_missing_hour_and_is_news_to_calendars(self):
        self.publish_night("2027-03-22", zone="UTC")
        self.assertIn("01:20", self.offered())
        self.load("--merge", hospitals="hospital,time_zone\nElm,Europe/London\n")
        self.assertEqual(self.offered()[3:5], ["00:00", "02:00"])
        self.refusal("book", "--patient", "1", "--type", "TTE", "--date", "2027-03-28", "--at", "01:20")
        self.assertEqual(self.calendar()["SEQUENCE"], "1")
        self.output("undo")
        self.assertEqual(self.calendar()["SEQUENCE"], "2")

    def test_a_patient_after_midnight_is_on_the_list_of_the_day_on_their_slip(self):
        self.publish_night("2027-01-04")
        self.output("book", "--patient", "Owl7", "--type", "TTE", "--date", "2027-01-10", "--at", "02:00")
        self.assertIn("Owl7", self.output("show", "day", "--date", "2027-01-10"))
        saturday = self.output("show", "day", "--date", "2027-01-09")
        self.assertNotIn("Owl7", saturday)
        self.assertIn("on the list of Sun 10 Jan", saturday)

    def test_a_calendar_without_shifts_still_has_a_component(self):
        self.publish_night("2027-01-04")
        empty = self.output("shifts", "Ash", "--ics", "--from", "2028-01-01")
        self.assertEqual(re.findall(r"BEGIN:(\w+)", empty), ["VCALENDAR", "VTIMEZONE", "STANDARD"])

    def test_only_real_zones_are_taken(self):
        for name in "leapseconds", "Europe", "right/UTC", "tzdata":
            self.assertIn("expected a time zone", self.refusal("import", self.write_tables(hospitals=f"hospital,time_zone\nElm,{name}\n")))
