-- From format 1 to format 2. Every new rule starts switched off.

-- ---------------------------------------------------------------------------------------------
-- Other systems' files

-- What other systems call our names. `table` holds the name, which follows renames through triggers.
CREATE TABLE synonyms (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    "table" TEXT NOT NULL,
    word    TEXT NOT NULL,
    name    TEXT NOT NULL,
    UNIQUE ("table", word)
) STRICT;

-- How to read another system's files. `layout` is a fingerprint of all their headers.
CREATE TABLE file_maps (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    layout  TEXT NOT NULL,
    header  TEXT NOT NULL,
    rule    TEXT NOT NULL CHECK (rule IN ('column', 'skip', 'keep', 'dates')),
    value   TEXT,
    "table" TEXT NOT NULL
) STRICT;
CREATE UNIQUE INDEX file_maps_key ON file_maps (layout, header, rule, coalesce(value, ''));

-- ---------------------------------------------------------------------------------------------
-- Teams, supervision, daily cover and working rules

ALTER TABLE specialists ADD COLUMN assists TEXT;
ALTER TABLE specialists ADD COLUMN max_days INTEGER CHECK (max_days BETWEEN 1 AND 7);
ALTER TABLE specialists ADD COLUMN max_daily_hours INTEGER CHECK (max_daily_hours BETWEEN 1 AND 2880);
ALTER TABLE specialists ADD COLUMN max_daily_echoes INTEGER CHECK (max_daily_echoes BETWEEN 1 AND 10000);
ALTER TABLE skills ADD COLUMN supervised INTEGER NOT NULL DEFAULT 0 CHECK (supervised IN (0, 1));
ALTER TABLE demand ADD COLUMN min_per_day INTEGER CHECK (min_per_day BETWEEN 0 AND 1000000);

-- A porter day's rooms
ALTER TABLE places ADD COLUMN turnaround_minutes INTEGER CHECK (turnaround_minutes BETWEEN 0 AND 1440);

CREATE TABLE teams (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    echo_type TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    role      TEXT NOT NULL,
    UNIQUE (echo_type, role)
) STRICT;

CREATE TABLE duties (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    specialist  TEXT NOT NULL REFERENCES specialists (specialist) ON UPDATE CASCADE ON DELETE CASCADE,
    shift       TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    duty        TEXT NOT NULL,
    every_weeks INTEGER NOT NULL CHECK (every_weeks BETWEEN 1 AND 52),
    "from"      TEXT CHECK ("from" IS date("from")),
    CHECK (every_weeks = 1 OR "from" IS NOT NULL),
    UNIQUE (specialist, shift)
) STRICT;

CREATE TABLE assistants (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    shift      TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    lab        TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    role       TEXT NOT NULL,
    specialist TEXT NOT NULL REFERENCES specialists (specialist) ON UPDATE CASCADE ON DELETE CASCADE,
    pinned     INTEGER NOT NULL CHECK (pinned IN (0, 1)),
    UNIQUE (lab, shift, role)
) STRICT;

CREATE TABLE named_assistants (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    name       TEXT NOT NULL REFERENCES named_plans (name) ON UPDATE CASCADE ON DELETE CASCADE,
    shift      TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    lab        TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    role       TEXT NOT NULL,
    specialist TEXT NOT NULL REFERENCES specialists (specialist) ON UPDATE CASCADE ON DELETE CASCADE,
    pinned     INTEGER NOT NULL CHECK (pinned IN (0, 1)),
    UNIQUE (name, lab, shift, role)
) STRICT;

ALTER TABLE published_shifts ADD COLUMN role TEXT;
ALTER TABLE published_shifts ADD COLUMN is_duty INTEGER NOT NULL DEFAULT 0 CHECK (is_duty IN (0, 1));
DROP INDEX published_labs_key;
CREATE UNIQUE INDEX published_labs_key ON published_shifts (lab, date, shift, coalesce(role, ''))
WHERE planner = 'echo' AND NOT is_duty;
ALTER TABLE calendar_events ADD COLUMN role TEXT;
ALTER TABLE calendar_events ADD COLUMN is_duty INTEGER NOT NULL DEFAULT 0;

-- ---------------------------------------------------------------------------------------------
-- Dated weeks

ALTER TABLE specialists ADD COLUMN starts TEXT CHECK (starts IS date(starts));
ALTER TABLE specialists ADD COLUMN ends TEXT CHECK (ends IS date(ends) AND ends >= coalesce(starts, ends));
ALTER TABLE closures ADD COLUMN "to" TEXT CHECK ("to" IS date("to") AND "to" >= date);
ALTER TABLE leave ADD COLUMN part TEXT CHECK (part IN ('morning', 'afternoon'));
ALTER TABLE published_shifts ADD COLUMN pinned INTEGER NOT NULL DEFAULT 0 CHECK (pinned IN (0, 1));
ALTER TABLE published_shifts ADD COLUMN typed INTEGER NOT NULL DEFAULT 0 CHECK (typed IN (0, 1));
ALTER TABLE published_shifts ADD COLUMN taken_over INTEGER;

CREATE TABLE extra_hours (
    id                   INTEGER PRIMARY KEY AUTOINCREMENT,
    lab                  TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    date                 TEXT NOT NULL CHECK (date IS date(date)),
    shift                TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    minutes              INTEGER NOT NULL CHECK (minutes BETWEEN 1 AND 1440),
    max_overtime_minutes INTEGER NOT NULL CHECK (max_overtime_minutes BETWEEN 0 AND 720),
    UNIQUE (lab, date, shift)
) STRICT;

CREATE TABLE extra_demand (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    echo_type TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    patients  TEXT REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE,
    "from"    TEXT NOT NULL CHECK ("from" IS date("from")),
    "to"      TEXT CHECK ("to" IS date("to") AND "to" >= "from"),
    count     INTEGER NOT NULL CHECK (count BETWEEN 0 AND 1000000)
) STRICT;
CREATE UNIQUE INDEX extra_demand_key ON extra_demand (echo_type, coalesce(patients, ''), "from");

CREATE TABLE locums (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    locum      TEXT NOT NULL,
    date       TEXT NOT NULL CHECK (date IS date(date)),
    works_like TEXT NOT NULL REFERENCES specialists (specialist) ON UPDATE CASCADE ON DELETE CASCADE,
    UNIQUE (locum, date)
) STRICT;

CREATE TABLE draft_posts (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    week    TEXT NOT NULL CHECK (week IS date(week)),
    shift   TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    lab     TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    role    TEXT,
    person  TEXT,
    minutes INTEGER NOT NULL,
    pinned  INTEGER CHECK (pinned IN (0, 1)),
    typed   INTEGER NOT NULL CHECK (typed IN (0, 1))
) STRICT;
CREATE UNIQUE INDEX draft_posts_key ON draft_posts (week, lab, shift, coalesce(role, ''));

CREATE TABLE draft_counts (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    week      TEXT NOT NULL CHECK (week IS date(week)),
    shift     TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    lab       TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    echo_type TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    inpatient INTEGER NOT NULL CHECK (inpatient IN (0, 1)),
    count     INTEGER NOT NULL CHECK (count BETWEEN 1 AND 10000),
    UNIQUE (week, lab, shift, echo_type, inpatient)
) STRICT;

CREATE TABLE published_contracts (
    id                 INTEGER PRIMARY KEY AUTOINCREMENT,
    person             TEXT NOT NULL,
    week               TEXT NOT NULL CHECK (week IS date(week)),
    min_hours          INTEGER NOT NULL,
    max_hours          INTEGER NOT NULL,
    max_overtime_hours INTEGER NOT NULL,
    max_days           INTEGER,
    max_daily_hours    INTEGER,
    max_daily_echoes   INTEGER,
    UNIQUE (person, week)
) STRICT;

CREATE TABLE narrowed (
    name TEXT NOT NULL PRIMARY KEY
) STRICT;

-- Format 1 kept no earlier contracts, so today's stand for all published weeks.
INSERT INTO published_contracts (person, week, min_hours, max_hours, max_overtime_hours)
SELECT DISTINCT person, date(date, '-6 days', 'weekday ' || (instr('SunMonTueWedThuFriSat',
           coalesce((SELECT value FROM settings WHERE setting = 'first_day'), 'Mon')) / 3)),
       min_hours, max_hours, max_overtime_hours
FROM published_shifts JOIN specialists ON specialist = person WHERE planner = 'echo';

INSERT INTO narrowed
SELECT DISTINCT person FROM published_shifts AS s JOIN published_places AS p ON p.shift = s.id
WHERE person IS NOT NULL
  AND (NOT EXISTS (SELECT 1 FROM skills WHERE specialist = person AND echo_type = p.echo_type
                                          AND skills.minutes <= ends - starts)
    OR NOT EXISTS (SELECT 1 FROM labs JOIN lab_equipment ON owner = labs.id
                   WHERE labs.lab = s.lab AND item = p.echo_type));

-- ---------------------------------------------------------------------------------------------
-- Patients, referrals and priorities. Each booking and each request becomes a referral. A patient
-- gets the newest name, date of birth and phone that any of them gives, and a referral that gave
-- another keeps it in its note.

ALTER TABLE requests RENAME TO old_requests;
ALTER TABLE bookings RENAME TO old_bookings;

CREATE TABLE priorities (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    priority    TEXT NOT NULL UNIQUE,
    urgency     INTEGER NOT NULL CHECK (urgency BETWEEN 1 AND 5),
    target_days INTEGER NOT NULL CHECK (target_days BETWEEN 0 AND 3650),
    notice_days INTEGER NOT NULL CHECK (notice_days BETWEEN 0 AND 365),
    held_share  REAL NOT NULL CHECK (held_share BETWEEN 0 AND 1)
) STRICT;

CREATE TABLE patients (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    patient    TEXT NOT NULL,
    folded     TEXT NOT NULL UNIQUE,
    name       TEXT,
    birth_date TEXT CHECK (birth_date IS date(birth_date)),
    phone      TEXT,
    former_ids TEXT
) STRICT;
CREATE INDEX patients_by_birth ON patients (birth_date) WHERE birth_date IS NOT NULL;

CREATE TABLE referrals (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    patient       INTEGER REFERENCES patients (id),
    code          TEXT COLLATE NOCASE,
    referrer      TEXT,
    priority      TEXT,
    urgency       INTEGER CHECK (urgency BETWEEN 1 AND 5),
    not_before    TEXT CHECK (not_before IS date(not_before)),
    due_by        TEXT CHECK (due_by IS date(due_by)),
    asked_on      TEXT CHECK (asked_on IS date(asked_on)),
    hospital      TEXT,
    specialist    TEXT,
    part_of_day   TEXT CHECK (part_of_day IN ('morning', 'afternoon')),
    short_notice  INTEGER NOT NULL DEFAULT 0 CHECK (short_notice IN (0, 1)),
    repeat_months INTEGER CHECK (repeat_months BETWEEN 1 AND 120),
    follows       INTEGER,
    note          TEXT
) STRICT;
CREATE INDEX referrals_by_patient ON referrals (patient);
CREATE UNIQUE INDEX referrals_by_code ON referrals (code) WHERE code IS NOT NULL;
CREATE INDEX referrals_by_due_date ON referrals (due_by) WHERE due_by IS NOT NULL;
CREATE INDEX referrals_noted ON referrals (id) WHERE note IS NOT NULL;

CREATE TABLE requests (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    referral     INTEGER NOT NULL UNIQUE REFERENCES referrals (id),
    echo_type    TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    inpatient_at TEXT REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE,
    revision     INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE bookings (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    place       INTEGER NOT NULL REFERENCES published_places (id),
    status      TEXT NOT NULL CHECK (status IN ('booked', 'arrived', 'fulfilled', 'noshow',
                                                'cancelled', 'waitlist')),
    moved_from  INTEGER,
    inpatient   INTEGER NOT NULL CHECK (inpatient IN (0, 1)),
    referral    INTEGER NOT NULL REFERENCES referrals (id),
    unannounced INTEGER NOT NULL DEFAULT 0 CHECK (unannounced IN (0, 1))
) STRICT;

CREATE TEMP TABLE said AS
SELECT *, patient_key(patient) AS folded,
       row_number() OVER (ORDER BY asked_on DESC, referral DESC) AS age
FROM (SELECT id AS referral, NULL AS request, patient, name, birth_date, phone, referrer, urgency,
             not_before, due_by, asked_on FROM old_bookings
      UNION ALL
      SELECT id + (SELECT coalesce(max(id), 0) FROM old_bookings), id, patient, name, birth_date,
             phone, referrer, urgency, not_before, due_by, asked_on FROM old_requests);
CREATE INDEX temp.said_by_patient ON said (folded, age);

INSERT INTO patients (patient, folded, name, birth_date, phone)
SELECT (SELECT patient FROM said WHERE folded = s.folded AND patient IS NOT NULL ORDER BY age LIMIT 1),
       folded,
       (SELECT name FROM said WHERE folded = s.folded AND name IS NOT NULL ORDER BY age LIMIT 1),
       (SELECT birth_date FROM said WHERE folded = s.folded AND birth_date IS NOT NULL ORDER BY age LIMIT 1),
       (SELECT phone FROM said WHERE folded = s.folded AND phone IS NOT NULL ORDER BY age LIMIT 1)
FROM said AS s WHERE folded IS NOT NULL GROUP BY folded;

INSERT INTO referrals (id, patient, referrer, urgency, not_before, due_by, asked_on, note)
SELECT referral, t.id, referrer, urgency, not_before, due_by, asked_on,
       nullif(substr(iif(s.name <> t.name, ', name ' || s.name, '')
                     || iif(s.birth_date <> t.birth_date, ', born ' || s.birth_date, '')
                     || iif(s.phone <> t.phone, ', phone ' || s.phone, ''), 3), '')
FROM said AS s LEFT JOIN patients AS t USING (folded) ORDER BY referral;

INSERT INTO requests (id, referral, echo_type, inpatient_at)
SELECT o.id, referral, echo_type, inpatient_at FROM said JOIN old_requests AS o ON o.id = request;
INSERT INTO bookings (id, place, status, moved_from, inpatient, referral)
SELECT id, place, status, moved_from, inpatient, id FROM old_bookings;
-- The number of a booking that was undone is not given out again.
DELETE FROM sqlite_sequence WHERE name = 'bookings';
UPDATE sqlite_sequence SET name = 'bookings' WHERE name = 'old_bookings';

DROP INDEX places_free;
ALTER TABLE published_places ADD COLUMN urgency INTEGER;
ALTER TABLE published_places ADD COLUMN overbooked INTEGER NOT NULL DEFAULT 0 CHECK (overbooked IN (0, 1));
UPDATE published_places SET urgency = b.urgency FROM old_bookings AS b
WHERE b.place = published_places.id AND b.status NOT IN ('cancelled', 'waitlist');
CREATE INDEX places_by_type ON published_places (echo_type, state, starts, inpatient);
CREATE INDEX places_urgent ON published_places (echo_type, starts) WHERE urgency > 1;

DROP TABLE said;
DROP TABLE old_requests;
DROP TABLE old_bookings;
CREATE UNIQUE INDEX bookings_hold ON bookings (place) WHERE status NOT IN ('cancelled', 'waitlist');
CREATE INDEX bookings_by_place ON bookings (place);
CREATE INDEX bookings_by_referral ON bookings (referral);
CREATE INDEX bookings_waiting ON bookings (id) WHERE status = 'waitlist';
CREATE INDEX bookings_untold ON bookings (id) WHERE moved_from IS NOT NULL OR unannounced;
