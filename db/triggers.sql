-- The views and triggers of the current format. They hold no data, so a migration need not alter
-- them: all are dropped before it runs, and made again from this file afterwards.

-- Whether a person's published week is over a limit of their contract by the end of this shift. Only
-- a limit that was lowered after publishing counts, since a pin may have overruled the old one.
CREATE VIEW shifts_over_contract AS
SELECT s.id FROM published_shifts AS s
CROSS JOIN specialists AS k ON k.specialist = s.person
CROSS JOIN published_contracts AS c
    ON c.person = s.person AND c.week BETWEEN date(s.date, '-6 days') AND s.date
WHERE (k.max_hours < c.max_hours OR k.max_overtime_hours < c.max_overtime_hours
       OR k.max_days < coalesce(c.max_days, 1e9)
       OR k.max_daily_hours < coalesce(c.max_daily_hours, 1e9)
       OR k.max_daily_echoes < coalesce(c.max_daily_echoes, 1e9))
  AND EXISTS (
    SELECT 1 FROM (
        SELECT sum(minutes) AS hours, sum(overtime) AS overtime, count(DISTINCT date) AS days,
               sum(minutes * (date = s.date)) AS daily_hours,
               sum(echoes * (date = s.date)) AS daily_echoes
        FROM (
            SELECT o.date, o.minutes, count(p.id) AS echoes,
                   max(0, max(p.ends) - unixepoch(o.date) / 60 - o.start - o.minutes) AS overtime
            FROM published_shifts AS o
            LEFT JOIN published_places AS p ON p.shift = o.id AND p.state <> 'withdrawn'
            WHERE o.planner = 'echo' AND o.date BETWEEN c.week AND s.date AND o.person = s.person
              AND NOT o.is_duty AND (o.date < s.date OR o.start <= s.start)
            GROUP BY o.id))
    WHERE hours > k.max_hours AND k.max_hours < c.max_hours
       OR overtime > k.max_overtime_hours OR days > k.max_days
       OR daily_hours > k.max_daily_hours OR daily_echoes > k.max_daily_echoes);

-- Why each published shift cannot be worked as it stands, or NULL. `ends` is in minutes since 1970.
CREATE VIEW shift_faults AS
SELECT s.id, s.date, unixepoch(s.date) / 60 + s.start + s.minutes AS ends, CASE
    WHEN in_a_lab AND b.id IS NULL OR EXISTS (
        SELECT 1 FROM closures AS c
        WHERE c.date <= last_date AND coalesce(c."to", c.date) >= s.date
          AND iif(c.lab IS NULL, c.hospital = s.hospital, c.lab = s.lab AND in_a_lab))
        THEN 'closed'
    WHEN planner = 'clinics' AND EXISTS (SELECT 1 FROM hospitals) AND NOT EXISTS (
        SELECT 1 FROM hospitals AS h WHERE NOT EXISTS (
            SELECT 1 FROM closures AS c WHERE c.hospital = h.hospital AND c.lab IS NULL
               AND c.date <= last_date AND coalesce(c."to", c.date) >= s.date))
        THEN 'closed'
    WHEN iif(planner = 'clinics', person NOT IN (SELECT physician FROM physicians),
             k.id IS NULL OR locum IS NULL AND (s.date < k.starts OR s.date > k.ends))
        THEN 'has left'
    WHEN EXISTS (
        SELECT 1 FROM leave AS l
        WHERE l.person = s.person AND coalesce(l."to", l."from") >= s.date
          AND l."from" <= iif(part IS NULL, last_date, s.date)
          AND (part IS NULL OR (part = 'morning') = (s.start < 720)))
        THEN 'leave'
    WHEN NOT in_a_lab THEN NULL
    WHEN EXISTS (
        SELECT 1 FROM duties AS d WHERE d.specialist = s.person AND d.shift = s.shift
           AND (every_weeks = 1 OR s.date >= d."from"
                AND (unixepoch(s.date) - unixepoch(d."from")) / 604800 % every_weeks = 0))
        THEN 'duty'
    WHEN b.hospital <> s.hospital OR NOT EXISTS (
        SELECT 1 FROM shifts AS t
        WHERE t.shift = s.shift AND t.start <= s.start
          AND t.day = substr('ThuFriSatSunMonTueWed', (unixepoch(s.date) / 86400 % 7 + 7) % 7 * 3 + 1, 3)
          AND s.start + s.minutes <= t.start + coalesce(
              (SELECT minutes FROM extra_hours WHERE lab = s.lab AND date = s.date AND shift = s.shift),
              (SELECT minutes FROM lab_hours WHERE lab = s.lab AND shift = s.shift)))
        THEN 'lab hours'
    WHEN s.role IS NOT NULL
         AND NOT instr(lower('|' || coalesce(k.assists, '') || '|'), lower('|' || s.role || '|'))
        THEN 'skill'
    WHEN NOT EXISTS (SELECT 1 FROM specialist_hospitals WHERE owner = k.id AND item = s.hospital)
      OR locum IS NULL AND person IN narrowed
         AND EXISTS (SELECT 1 FROM shifts_over_contract WHERE id = s.id)
      OR NOT s.pinned AND 0 = (
            SELECT preference FROM preferences WHERE specialist = s.person AND shift = s.shift
               AND coalesce(hospital, s.hospital) = s.hospital ORDER BY hospital IS NULL)
         AND NOT EXISTS (SELECT 1 FROM roster WHERE lab = s.lab AND shift = s.shift AND pinned)
         AND NOT EXISTS (SELECT 1 FROM assistants WHERE lab = s.lab AND shift = s.shift AND pinned)
        THEN 'contract'
    WHEN locum IS NOT NULL OR person IN narrowed OR s.lab IN narrowed THEN (
        SELECT iif(e.id IS NULL, 'equipment', 'skill') FROM published_places AS p
        LEFT JOIN lab_equipment AS e ON e.owner = b.id AND e.item = p.echo_type
        LEFT JOIN skills AS a ON a.specialist = k.specialist AND a.echo_type = p.echo_type
        WHERE p.shift = s.id AND p.state <> 'withdrawn' AND p.starts >= coalesce(taken_over, p.starts)
          AND (e.id IS NULL OR a.id IS NULL OR a.minutes > p.ends - p.starts))
    END AS why
FROM (
    SELECT *, iif(start + minutes <= 1440, date, date(date, '+1 day')) AS last_date,
           planner = 'echo' AND NOT is_duty AS in_a_lab
    FROM published_shifts
) AS s
LEFT JOIN labs AS b ON b.lab = s.lab
LEFT JOIN locums AS m ON m.locum = s.person AND m.date = s.date
LEFT JOIN specialists AS k ON k.specialist = coalesce(m.works_like, s.person)
WHERE person IS NOT NULL;

-- Published shifts that need a repair. Their places are not offered.
CREATE VIEW blocked_shifts AS SELECT id, date, ends FROM shift_faults WHERE why IS NOT NULL;

CREATE TRIGGER skill_lost AFTER DELETE ON skills
BEGIN INSERT INTO narrowed VALUES (OLD.specialist) ON CONFLICT DO NOTHING; END;
CREATE TRIGGER skill_changed AFTER UPDATE ON skills
WHEN NEW.minutes > OLD.minutes OR NEW.specialist <> OLD.specialist OR NEW.echo_type <> OLD.echo_type
BEGIN INSERT INTO narrowed VALUES (OLD.specialist), (NEW.specialist) ON CONFLICT DO NOTHING; END;
CREATE TRIGGER contract_changed AFTER UPDATE ON specialists
WHEN (NEW.specialist, NEW.max_hours, NEW.max_overtime_hours, NEW.max_days, NEW.max_daily_hours,
      NEW.max_daily_echoes)
     IS NOT (OLD.specialist, OLD.max_hours, OLD.max_overtime_hours, OLD.max_days, OLD.max_daily_hours,
             OLD.max_daily_echoes)
BEGIN INSERT INTO narrowed VALUES (OLD.specialist), (NEW.specialist) ON CONFLICT DO NOTHING; END;
CREATE TRIGGER contract_lost AFTER DELETE ON specialists
BEGIN INSERT INTO narrowed VALUES (OLD.specialist) ON CONFLICT DO NOTHING; END;
CREATE TRIGGER equipment_lost BEFORE DELETE ON lab_equipment
BEGIN INSERT INTO narrowed SELECT lab FROM labs WHERE id = OLD.owner ON CONFLICT DO NOTHING; END;
CREATE TRIGGER lab_removed BEFORE DELETE ON labs
BEGIN INSERT INTO narrowed VALUES (OLD.lab) ON CONFLICT DO NOTHING; END;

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
          AND k.specialist = coalesce(
              (SELECT works_like FROM locums WHERE locum = o.person AND date = o.date), o.person)
          AND k.echo_type = p.echo_type AND NOT k.supervised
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
JOIN referrals AS own ON own.id = a.referral
JOIN referrals AS other ON other.patient = own.patient
JOIN bookings AS b ON b.referral = other.id AND b.id <> a.id
JOIN published_places AS there ON there.id = b.place
WHERE a.status NOT IN ('cancelled', 'waitlist') AND b.status NOT IN ('cancelled', 'waitlist')
  AND there.state <> 'withdrawn' AND there.starts < here.ends AND there.ends > here.starts;

CREATE TRIGGER new_bookings_do_not_overlap AFTER INSERT ON bookings
WHEN EXISTS (SELECT 1 FROM double_bookings WHERE id = NEW.id)
BEGIN SELECT raise(ABORT, 'The patient has another echo at that time.'); END;

CREATE TRIGGER changed_bookings_do_not_overlap AFTER UPDATE OF place, status, referral ON bookings
WHEN (NEW.place <> OLD.place OR NEW.referral <> OLD.referral OR OLD.status IN ('cancelled', 'waitlist'))
 AND EXISTS (SELECT 1 FROM double_bookings WHERE id = NEW.id)
BEGIN SELECT raise(ABORT, 'The patient has another echo at that time.'); END;

CREATE TRIGGER merged_patients_do_not_overlap AFTER UPDATE OF patient ON referrals
WHEN NEW.patient <> OLD.patient AND EXISTS (
    SELECT 1 FROM bookings AS b
    WHERE b.referral = NEW.id AND EXISTS (SELECT 1 FROM double_bookings WHERE id = b.id))
BEGIN SELECT raise(ABORT, 'The patient has another echo at that time.'); END;

-- The table `requests` as users see it. A name that has been deleted since is left out.
CREATE VIEW request_rows AS
SELECT q.id, t.patient, echo_type, name, birth_date, phone, referrer, inpatient_at, r.urgency,
       not_before, due_by, asked_on, code AS referral,
       (SELECT priority FROM priorities WHERE priority = r.priority) AS priority,
       (SELECT hospital FROM hospitals WHERE hospital = r.hospital) AS wished_hospital,
       (SELECT specialist FROM specialists WHERE specialist = r.specialist) AS wished_specialist,
       coalesce(part_of_day, 'any') AS part_of_day, short_notice, repeat_months,
       note AS other_details
FROM requests AS q CROSS JOIN referrals AS r ON r.id = q.referral
CROSS JOIN patients AS t ON t.id = r.patient;

-- What `export --records` writes.
CREATE VIEW booking_records AS
SELECT b.id, b.id AS booking, code AS referral, t.patient, echo_type, priority, asked_on, due_by,
       date(starts * 60, 'unixepoch') AS date, starts % 1440 AS start,
       starts % 1440 + ends - starts AS "end", s.hospital, lab, person AS specialist, status,
       iif(b.inpatient, s.hospital, NULL) AS inpatient_at, overbooked, note AS other_details
FROM bookings AS b CROSS JOIN referrals AS r ON r.id = b.referral
CROSS JOIN published_places AS p ON p.id = b.place CROSS JOIN published_shifts AS s ON s.id = p.shift
LEFT JOIN patients AS t ON t.id = r.patient;

CREATE VIEW shift_records AS
SELECT row_number() OVER (ORDER BY date, start, id) AS id, date, shift, start,
       start + minutes AS "end", hospital, lab, person, role,
       CASE WHEN planner = 'clinics' THEN 'clinic' WHEN is_duty THEN 'duty'
            WHEN role IS NULL THEN 'lead' ELSE 'assistant' END AS work
FROM published_shifts;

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

-- Calendars hold instants, so another time zone moves every entry. A hospital that is not there has
-- this machine's zone. Inserting its name here tells the calendars.
CREATE VIEW zone_news AS SELECT NULL AS hospital;
CREATE TRIGGER calendar_follows_zone INSTEAD OF INSERT ON zone_news BEGIN
    UPDATE calendar_events SET sequence = sequence + 1, changed_at = unixepoch()
    WHERE hospital = NEW.hospital OR hospital IS NULL;
END;

CREATE TRIGGER zone_changed AFTER UPDATE ON hospitals WHEN NEW.time_zone IS NOT OLD.time_zone
BEGIN INSERT INTO zone_news VALUES (NEW.hospital); END;
CREATE TRIGGER zone_added AFTER INSERT ON hospitals
BEGIN INSERT INTO zone_news VALUES (NEW.hospital); END;
CREATE TRIGGER zone_removed AFTER DELETE ON hospitals
BEGIN INSERT INTO zone_news VALUES (OLD.hospital); END;

CREATE TRIGGER hospital_synonyms_follow AFTER UPDATE OF hospital ON hospitals BEGIN
    UPDATE synonyms SET name = NEW.hospital WHERE "table" = 'hospitals' AND name = OLD.hospital;
END;
CREATE TRIGGER lab_synonyms_follow AFTER UPDATE OF lab ON labs BEGIN
    UPDATE synonyms SET name = NEW.lab WHERE "table" = 'labs' AND name = OLD.lab;
END;
CREATE TRIGGER shift_synonyms_follow AFTER UPDATE OF shift ON shifts BEGIN
    UPDATE synonyms SET name = NEW.shift WHERE "table" = 'shifts' AND name = OLD.shift;
END;
CREATE TRIGGER echo_type_synonyms_follow AFTER UPDATE OF echo_type ON echo_types BEGIN
    UPDATE synonyms SET name = NEW.echo_type WHERE "table" = 'echo_types' AND name = OLD.echo_type;
END;
CREATE TRIGGER specialist_synonyms_follow AFTER UPDATE OF specialist ON specialists BEGIN
    UPDATE synonyms SET name = NEW.specialist WHERE "table" = 'specialists' AND name = OLD.specialist;
END;
CREATE TRIGGER priority_synonyms_follow AFTER UPDATE OF priority ON priorities BEGIN
    UPDATE synonyms SET name = NEW.priority WHERE "table" = 'priorities' AND name = OLD.priority;
END;
CREATE TRIGGER physician_synonyms_follow AFTER UPDATE OF physician ON physicians BEGIN
    UPDATE synonyms SET name = NEW.physician WHERE "table" = 'physicians' AND name = OLD.physician;
END;

-- Renames. These run before the row changes, so that undo restores the copies first and then finds
-- nothing left to do.
CREATE TRIGGER hospital_renamed BEFORE UPDATE OF hospital ON hospitals
WHEN NEW.hospital <> OLD.hospital BEGIN
    UPDATE published_shifts SET hospital = NEW.hospital WHERE hospital = OLD.hospital;
    UPDATE calendar_events SET hospital = NEW.hospital, sequence = sequence + 1,
                               changed_at = unixepoch() WHERE hospital = OLD.hospital;
END;

CREATE TRIGGER wished_hospital_renamed BEFORE UPDATE OF hospital ON hospitals
WHEN NEW.hospital <> OLD.hospital
BEGIN UPDATE referrals SET hospital = NEW.hospital WHERE hospital = OLD.hospital; END;

CREATE TRIGGER wished_specialist_renamed BEFORE UPDATE OF specialist ON specialists
WHEN NEW.specialist <> OLD.specialist
BEGIN UPDATE referrals SET specialist = NEW.specialist WHERE specialist = OLD.specialist; END;

CREATE TRIGGER priority_renamed BEFORE UPDATE OF priority ON priorities
WHEN NEW.priority <> OLD.priority
BEGIN UPDATE referrals SET priority = NEW.priority WHERE priority = OLD.priority; END;

CREATE TRIGGER lab_renamed BEFORE UPDATE OF lab ON labs WHEN NEW.lab <> OLD.lab BEGIN
    UPDATE OR IGNORE published_shifts SET lab = NEW.lab
    WHERE planner = 'echo' AND NOT is_duty AND lab = OLD.lab;
    UPDATE calendar_events SET lab = NEW.lab, sequence = sequence + 1, changed_at = unixepoch()
    WHERE planner = 'echo' AND NOT is_duty AND lab = OLD.lab;
    UPDATE calendar_events SET first_lab = NEW.lab WHERE planner = 'echo' AND first_lab = OLD.lab;
    INSERT INTO narrowed SELECT NEW.lab WHERE OLD.lab IN narrowed ON CONFLICT DO NOTHING;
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
    UPDATE draft_posts SET person = NEW.specialist WHERE person = OLD.specialist;
    UPDATE OR IGNORE published_contracts SET person = NEW.specialist WHERE person = OLD.specialist;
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
