-- The views and triggers of the current format. They hold no data, so a migration need not alter
-- them: all are dropped before it runs, and made again from this file afterwards.

-- Published shifts that cannot be worked as they stand: leave, a duty or a closure has hit them, or
-- their person or lab has been deleted. Their places are not offered. `ends` is in minutes since
-- 1970.
CREATE VIEW blocked_shifts AS
SELECT id, date, unixepoch(date) / 60 + start + minutes AS ends FROM (
    SELECT *, date(date, (start + minutes - 1) || ' minutes') AS last_date,
           planner = 'echo' AND NOT is_duty AS in_a_lab
    FROM published_shifts
) AS s
WHERE person IS NOT NULL
  AND (EXISTS (SELECT 1 FROM leave AS l WHERE l.person = s.person AND l."from" <= s.last_date
                                          AND coalesce(l."to", l."from") >= s.date)
    OR EXISTS (SELECT 1 FROM closures AS c WHERE c.date BETWEEN s.date AND s.last_date
                 AND iif(c.lab IS NULL, c.hospital = s.hospital, c.lab = s.lab AND in_a_lab))
    OR in_a_lab AND EXISTS (
        SELECT 1 FROM duties AS d WHERE d.specialist = s.person AND d.shift = s.shift
           AND (every_weeks = 1 OR s.date >= d."from"
                AND (unixepoch(s.date) - unixepoch(d."from")) / 604800 % every_weeks = 0))
    OR iif(planner = 'echo',
           person NOT IN (SELECT specialist FROM specialists)
               OR in_a_lab AND lab NOT IN (SELECT lab FROM labs),
           person NOT IN (SELECT physician FROM physicians)));

-- Places that are not offered although their own shift stands: an assistant whom they need is lost,
-- or their lead needs supervision and no supervisor is left.
CREATE VIEW unhelped_places AS
SELECT p.id FROM published_places AS p CROSS JOIN published_shifts AS s ON s.id = p.shift
WHERE EXISTS (
        SELECT 1 FROM teams AS t CROSS JOIN published_shifts AS a
        WHERE t.echo_type = p.echo_type AND a.planner = 'echo' AND NOT a.is_duty AND a.lab = s.lab
          AND a.date = s.date AND a.shift = s.shift AND a.role = t.role COLLATE NOCASE
          AND (a.person IS NULL OR EXISTS (SELECT 1 FROM blocked_shifts WHERE id = a.id)))
   OR EXISTS (SELECT 1 FROM skills WHERE specialist = s.person AND echo_type = p.echo_type
                                     AND supervised)
      AND NOT EXISTS (
        SELECT 1 FROM published_shifts AS o CROSS JOIN skills AS k
        WHERE o.planner = 'echo' AND o.date = s.date AND o.shift = s.shift
          AND o.hospital = s.hospital AND o.role IS NULL AND NOT o.is_duty
          AND k.specialist = o.person AND k.echo_type = p.echo_type AND NOT k.supervised
          AND NOT EXISTS (SELECT 1 FROM blocked_shifts WHERE id = o.id));

-- Published shifts that begin before the same person's previous one has ended.
CREATE VIEW double_shifts AS
SELECT id FROM (
    SELECT id, starts, lag(starts + minutes) OVER (PARTITION BY person ORDER BY starts) AS busy_until
    FROM (SELECT *, unixepoch(date) / 60 + start AS starts FROM published_shifts
          WHERE person IS NOT NULL AND NOT is_duty)
) WHERE busy_until > starts;

-- The rules that span rows. They also hold while undo and redo run.
CREATE TRIGGER places_do_not_overlap BEFORE INSERT ON published_places
WHEN NEW.state <> 'withdrawn' AND EXISTS (
    SELECT 1 FROM published_places WHERE shift = NEW.shift AND state <> 'withdrawn'
                                     AND starts < NEW.ends AND ends > NEW.starts)
BEGIN SELECT raise(ABORT, 'Two places in one lab would overlap.'); END;

CREATE TRIGGER restored_places_do_not_overlap BEFORE UPDATE OF state ON published_places
WHEN OLD.state = 'withdrawn' AND NEW.state <> 'withdrawn' AND EXISTS (
    SELECT 1 FROM published_places WHERE shift = NEW.shift AND state <> 'withdrawn'
                                     AND starts < NEW.ends AND ends > NEW.starts)
BEGIN SELECT raise(ABORT, 'Two places in one lab would overlap.'); END;

-- Undo runs without foreign keys. These two stand in where no changed place raises a conflict.
CREATE TRIGGER bookings_keep_a_place BEFORE UPDATE OF place ON bookings
WHEN NOT EXISTS (SELECT 1 FROM published_places WHERE id = NEW.place)
BEGIN SELECT raise(ABORT, 'The booking''s place is gone.'); END;

CREATE TRIGGER places_keep_their_past BEFORE DELETE ON published_places
WHEN EXISTS (SELECT 1 FROM bookings WHERE place = OLD.id AND status IN ('cancelled', 'waitlist'))
BEGIN SELECT raise(ABORT, 'A booking refers to this place.'); END;

CREATE VIEW double_bookings AS
SELECT a.id FROM bookings AS a
JOIN published_places AS here ON here.id = a.place
JOIN bookings AS b ON b.patient = a.patient AND b.id <> a.id
JOIN published_places AS there ON there.id = b.place
WHERE a.status NOT IN ('cancelled', 'waitlist') AND b.status NOT IN ('cancelled', 'waitlist')
  AND there.state <> 'withdrawn' AND there.starts < here.ends AND there.ends > here.starts;

CREATE TRIGGER new_bookings_do_not_overlap AFTER INSERT ON bookings
WHEN EXISTS (SELECT 1 FROM double_bookings WHERE id = NEW.id)
BEGIN SELECT raise(ABORT, 'The patient has another echo at that time.'); END;

CREATE TRIGGER changed_bookings_do_not_overlap AFTER UPDATE OF place, status, patient ON bookings
WHEN EXISTS (SELECT 1 FROM double_bookings WHERE id = NEW.id)
BEGIN SELECT raise(ABORT, 'The patient has another echo at that time.'); END;

-- Inserting a published shift's id here brings its calendar events up to date.
CREATE VIEW calendar_news AS SELECT NULL AS source;
CREATE TRIGGER calendar_follows INSTEAD OF INSERT ON calendar_news BEGIN
    UPDATE calendar_events SET source = NULL, sequence = sequence + 1, changed_at = unixepoch()
    WHERE source = NEW.source
      AND person IS NOT (SELECT person FROM published_shifts WHERE id = NEW.source);
    INSERT INTO calendar_events (person, date, planner, shift, source, hospital, lab, start, minutes,
                                 role, is_duty)
    SELECT person, date, planner, shift, id, hospital, lab, start, minutes, role, is_duty
    FROM published_shifts
    WHERE id = NEW.source AND person IS NOT NULL
    ON CONFLICT (person, date, planner, shift) DO UPDATE
    SET source = excluded.source, hospital = excluded.hospital, lab = excluded.lab,
        start = excluded.start, minutes = excluded.minutes, role = excluded.role,
        is_duty = excluded.is_duty, sequence = sequence + 1, changed_at = unixepoch();
    UPDATE calendar_events SET first_lab = lab, first_start = start, first_minutes = minutes
    WHERE source = NEW.source
      AND (SELECT revision FROM published_shifts WHERE id = NEW.source) = 0;
END;

CREATE TRIGGER shift_published AFTER INSERT ON published_shifts
BEGIN INSERT INTO calendar_news VALUES (NEW.id); END;
CREATE TRIGGER shift_revised AFTER UPDATE ON published_shifts WHEN NEW.revision <> OLD.revision
BEGIN INSERT INTO calendar_news VALUES (NEW.id); END;
CREATE TRIGGER shift_unpublished AFTER DELETE ON published_shifts
BEGIN INSERT INTO calendar_news VALUES (OLD.id); END;

-- Renames. These run before the row changes, so that undo restores the copies first and then finds
-- nothing left to do.
CREATE TRIGGER hospital_renamed BEFORE UPDATE OF hospital ON hospitals
WHEN NEW.hospital <> OLD.hospital BEGIN
    UPDATE published_shifts SET hospital = NEW.hospital WHERE hospital = OLD.hospital;
    UPDATE calendar_events SET hospital = NEW.hospital, sequence = sequence + 1,
                               changed_at = unixepoch() WHERE hospital = OLD.hospital;
END;

CREATE TRIGGER lab_renamed BEFORE UPDATE OF lab ON labs WHEN NEW.lab <> OLD.lab BEGIN
    UPDATE OR IGNORE published_shifts SET lab = NEW.lab
    WHERE planner = 'echo' AND NOT is_duty AND lab = OLD.lab;
    UPDATE calendar_events SET lab = NEW.lab, sequence = sequence + 1, changed_at = unixepoch()
    WHERE planner = 'echo' AND NOT is_duty AND lab = OLD.lab;
    UPDATE calendar_events SET first_lab = NEW.lab WHERE planner = 'echo' AND first_lab = OLD.lab;
END;

CREATE TRIGGER shift_renamed BEFORE UPDATE OF shift ON shifts WHEN NEW.shift <> OLD.shift BEGIN
    UPDATE OR IGNORE published_shifts SET shift = NEW.shift
    WHERE planner = 'echo' AND shift = OLD.shift;
    UPDATE OR IGNORE calendar_events SET shift = NEW.shift
    WHERE planner = 'echo' AND shift = OLD.shift;
END;

CREATE TRIGGER echo_type_renamed BEFORE UPDATE OF echo_type ON echo_types
WHEN NEW.echo_type <> OLD.echo_type BEGIN
    UPDATE published_places SET echo_type = NEW.echo_type WHERE echo_type = OLD.echo_type;
END;

CREATE TRIGGER specialist_renamed BEFORE UPDATE OF specialist ON specialists
WHEN NEW.specialist <> OLD.specialist BEGIN
    UPDATE published_shifts SET person = NEW.specialist
    WHERE planner = 'echo' AND person = OLD.specialist;
    UPDATE OR IGNORE calendar_events SET person = NEW.specialist
    WHERE planner = 'echo' AND person = OLD.specialist;
    UPDATE OR IGNORE leave SET person = NEW.specialist WHERE person = OLD.specialist;
END;

CREATE TRIGGER specialist_removed BEFORE DELETE ON specialists BEGIN
    DELETE FROM leave WHERE person = OLD.specialist
                        AND person NOT IN (SELECT physician FROM physicians);
END;

CREATE TRIGGER clinic_renamed BEFORE UPDATE OF clinic ON clinics WHEN NEW.clinic <> OLD.clinic BEGIN
    UPDATE published_shifts SET lab = NEW.clinic WHERE planner = 'clinics' AND lab = OLD.clinic;
    UPDATE calendar_events SET lab = NEW.clinic, sequence = sequence + 1, changed_at = unixepoch()
    WHERE planner = 'clinics' AND lab = OLD.clinic;
    UPDATE calendar_events SET first_lab = NEW.clinic
    WHERE planner = 'clinics' AND first_lab = OLD.clinic;
END;

CREATE TRIGGER clinic_shift_renamed BEFORE UPDATE OF shift ON clinic_shifts
WHEN NEW.shift <> OLD.shift BEGIN
    UPDATE published_shifts SET shift = NEW.shift WHERE planner = 'clinics' AND shift = OLD.shift;
    UPDATE OR IGNORE calendar_events SET shift = NEW.shift
    WHERE planner = 'clinics' AND shift = OLD.shift;
END;

CREATE TRIGGER physician_renamed BEFORE UPDATE OF physician ON physicians
WHEN NEW.physician <> OLD.physician BEGIN
    UPDATE published_shifts SET person = NEW.physician
    WHERE planner = 'clinics' AND person = OLD.physician;
    UPDATE OR IGNORE calendar_events SET person = NEW.physician
    WHERE planner = 'clinics' AND person = OLD.physician;
    UPDATE OR IGNORE leave SET person = NEW.physician WHERE person = OLD.physician;
END;

CREATE TRIGGER physician_removed BEFORE DELETE ON physicians BEGIN
    DELETE FROM leave WHERE person = OLD.physician
                        AND person NOT IN (SELECT specialist FROM specialists);
END;
