"""Public holidays from a calendar file."""
from tests.transfer.files import FileCase


def calendar(*events):
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0"]
    for number, event in enumerate(events):
        lines += ["BEGIN:VEVENT", *([] if "UID" in event else [f"UID:{number}"]), *event.split(" | "), "END:VEVENT"]
    return "\r\n".join([*lines, "END:VCALENDAR", ""])


class Holidays(FileCase):
    def closed(self, *events, options=(), status=0):
        self.said = self.take(calendar(*events), *options, name="days.ics", status=status)
        return self.cells("closures", "date", "to")

    def test_every_hospital_closes_and_stored_closures_stay(self):
        self.load("--merge", hospitals="hospital\nSouth\n", closures="hospital,date,to\nSouth,2027-03-26,2027-04-02\n")
        self.closed("DTSTART;VALUE=DATE:20270326 | DTEND;VALUE=DATE:20270327", options=["--table", "closures"])
        self.assertEqual(self.cells("closures", "hospital", "to"), [("South", "2027-04-02"), ("North", "")])

    def test_lengths_in_every_spelling(self):
        self.assertEqual(self.closed("DTSTART;VALUE=DATE:20271224 | DTEND;VALUE=DATE:20271227",
                                     "DTSTART;VALUE=DATE:20271224", "DTSTART;VALUE=DATE:20270501 | DURATION:P2D",
                                     "DTSTART;TZID=Europe/Berlin:20271003T000000 | DTEND;TZID=Europe/Berlin:20271004T000000",
                                     "DTSTART:20270601T090000Z | DTEND:20270601T100000Z"),
                         [("2027-12-24", "2027-12-26"), ("2027-05-01", "2027-05-02"), ("2027-10-03", "")])
        self.assertIn("left out 1 event that lasts for only part of a day", self.said)

    def test_a_yearly_rule_is_followed_with_its_exceptions(self):
        found = self.closed("UID:may | DTSTART;VALUE=DATE:19780501 | RRULE:FREQ=YEARLY;BYMONTH=5;BYDAY=1MO | EXDATE;VALUE=DATE:20280501",
                            "UID:may | RECURRENCE-ID;VALUE=DATE:20290507 | DTSTART;VALUE=DATE:20290508")
        self.assertEqual(sorted(date for date, _ in found), ["2027-05-03", "2029-05-08", "2030-05-06", "2031-05-05", "2032-05-03"])

    def test_cancelled_observed_and_skipped_days_stay_open(self):
        self.assertEqual(self.closed("DTSTART;VALUE=DATE:20270214 | DESCRIPTION:Observance",
                                     "DTSTART;VALUE=DATE:20270301 | STATUS:CANCELLED",
                                     "DTSTART;VALUE=DATE:20270317 | SUMMARY:Elsewhere\\, only",
                                     "DTSTART;VALUE=DATE:20270326", options=["--skip", "Summary=Elsewhere, only"]),
                         [("2027-03-26", "")])

    def test_what_cannot_be_read_is_refused_with_its_line(self):
        for event in "SUMMARY:When?", "DTSTART;VALUE=DATE:20270231", "DTSTART;VALUE=DATE:20270301 | DTEND;VALUE=DATE:soon", \
                "DTSTART:20270101T000000 | RRULE:FREQ=SECONDLY":
            self.assertEqual(self.closed(event, status=1), [])
            self.assertIn("days.ics:3: this event", self.said)
        self.assertIn("cut off", self.take(calendar("DTSTART;VALUE=DATE:20270326")[:-30], name="days.ics", status=1))
        self.assertNotIn("libical", self.take("END:VEVENT\n" + calendar(), name="days.ics", status=1))

    def test_limits(self):
        self.closed(*["DTSTART;VALUE=DATE:20270101 | RRULE:FREQ=DAILY"] * 5, status=1)
        self.assertIn("limit of 10,000 events", self.said)
        self.assertIn("damaged", self.take("BEGIN:VCALENDAR\n" * 100000, name="days.ics", status=1))
