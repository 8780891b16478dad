#include "io/ical.h"

#include "base/version.h"
#include "base/zone.h"

#include <libical/ical.h>
#include <time.h>

static struct icaltimetype utc_time(time_t instant) {
    return icaltime_from_timet_with_zone(instant, 0, icaltimezone_get_utc_timezone());
}

/* In UTC, so that no calendar has to agree with us on a zone's rules. */
static struct icaltimetype time_of(const CalendarEvent *event, int minute) {
    return utc_time((time_t)zone_instant(event->time_zone, event->date, minute));
}

/* A calendar must hold some component, and this one shows nothing. */
static icalcomponent *new_filler(void) {
    return icalparser_parse_string("BEGIN:VTIMEZONE\nTZID:UTC\nBEGIN:STANDARD\n"
                                   "DTSTART:19700101T000000\nTZOFFSETFROM:+0000\nTZOFFSETTO:+0000\n"
                                   "END:STANDARD\nEND:VTIMEZONE\n");
}

static icalcomponent *new_event(const CalendarEvent *event) {
    icalcomponent *component = icalcomponent_new_vevent();
    icalcomponent_set_uid(component, event->uid);
    icalcomponent_set_sequence(component, event->sequence);
    icalcomponent_set_dtstamp(component, utc_time((time_t)event->changed_at));
    icalcomponent_add_property(component,
                               icalproperty_new_lastmodified(utc_time((time_t)event->changed_at)));
    icalcomponent_add_property(component, icalproperty_new_dtstart(time_of(event, event->start)));
    icalcomponent_add_property(component, icalproperty_new_dtend(time_of(event, event->end)));
    icalcomponent_set_status(component,
                             event->cancelled ? ICAL_STATUS_CANCELLED : ICAL_STATUS_CONFIRMED);
    icalcomponent_set_summary(component, event->summary);
    icalcomponent_set_location(component, event->location);
    if (*event->description)
        icalcomponent_set_description(component, event->description);
    return component;
}

void ical_write(const char *name, const CalendarEvent *events, int count, Text *out) {
    icalcomponent *calendar = icalcomponent_new_vcalendar();
    icalproperty *title = icalproperty_new_x(name);
    icalproperty_set_x_name(title, "X-WR-CALNAME");
    icalcomponent_add_property(calendar, icalproperty_new_version("2.0"));
    icalcomponent_add_property(
        calendar, icalproperty_new_prodid("-//echoplan//echoplan " ECHOPLAN_VERSION "//EN"));
    icalcomponent_add_property(calendar, title);
    for (int at = 0; at < count; at++)
        icalcomponent_add_component(calendar, new_event(&events[at]));
    if (count == 0)
        icalcomponent_add_component(calendar, new_filler());
    char *text = icalcomponent_as_ical_string_r(calendar);
    text_add(out, text);
    icalmemory_free_buffer(text);
    icalcomponent_free(calendar);
}
