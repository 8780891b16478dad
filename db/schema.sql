-- The echoplan database, format 2: its tables. The views and triggers are in triggers.sql.
--
-- A table that users see has the name and columns of its CSV file, after an `id` that keeps the
-- rows in order and is never reused, so that undo can always put a row back. Rows refer to each
-- other by name, and follow renames and deletions. Times of day are minutes since midnight, hours
-- are kept as minutes, dates are ISO text, yes and no are 1 and 0, and an empty cell is NULL.
-- Derived columns are worked out on export and not stored.
-- Every table needs a PRIMARY KEY: undo does not record the others.
--
-- A released format never changes in place: docs/files.md says how to add a migration.

-- ---------------------------------------------------------------------------------------------
-- Common

CREATE TABLE settings (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    setting TEXT NOT NULL UNIQUE,
    value   TEXT
) STRICT;

CREATE TABLE hospitals (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    hospital  TEXT NOT NULL UNIQUE CHECK (lower(hospital) <> 'outpatient'),
    time_zone TEXT
) STRICT;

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

-- The log and the undo history: one row per action.
CREATE TABLE history (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    at           INTEGER NOT NULL, -- seconds since 1970, UTC
    user         TEXT NOT NULL,
    summary      TEXT NOT NULL,
    confidential INTEGER NOT NULL CHECK (confidential IN (0, 1)), -- may name a patient
    -- 'done' can be undone, 'undone' can be redone, and 'final' is only a line in the log.
    state        TEXT NOT NULL CHECK (state IN ('done', 'undone', 'final')),
    changes      BLOB CHECK ((changes IS NULL) = (state = 'final')) -- an SQLite changeset
) STRICT;
CREATE INDEX history_open ON history (user, state, id) WHERE state <> 'final';

-- Where each working plan came from. The fingerprints tell whether it still fits the data.
CREATE TABLE plan_notes (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    planner TEXT NOT NULL,
    date    TEXT NOT NULL, -- '' for the usual week, and a dated week's first day
    method  TEXT NOT NULL, -- '' if imported or made by hand
    bound   REAL,
    inputs  INTEGER NOT NULL,
    pins    INTEGER NOT NULL,
    UNIQUE (planner, date)
) STRICT;

-- ---------------------------------------------------------------------------------------------
-- Echo week

CREATE TABLE shifts (
    id    INTEGER PRIMARY KEY AUTOINCREMENT,
    shift TEXT NOT NULL UNIQUE,
    day   TEXT NOT NULL CHECK (day IN ('Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun')),
    start INTEGER NOT NULL CHECK (start BETWEEN 0 AND 1439)
) STRICT;

CREATE TABLE echo_types (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    echo_type TEXT NOT NULL UNIQUE
) STRICT;

CREATE TABLE labs (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    lab      TEXT NOT NULL UNIQUE,
    hospital TEXT NOT NULL REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE
) STRICT;

-- The list labs.echo_types.
CREATE TABLE lab_equipment (
    id    INTEGER PRIMARY KEY AUTOINCREMENT,
    owner INTEGER NOT NULL REFERENCES labs (id) ON DELETE CASCADE,
    item  TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    UNIQUE (owner, item)
) STRICT;

CREATE TABLE lab_hours (
    id                   INTEGER PRIMARY KEY AUTOINCREMENT,
    lab                  TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    shift                TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    minutes              INTEGER NOT NULL CHECK (minutes BETWEEN 1 AND 1440),
    max_overtime_minutes INTEGER NOT NULL CHECK (max_overtime_minutes BETWEEN 0 AND 720),
    UNIQUE (lab, shift)
) STRICT;

CREATE TABLE specialists (
    id                 INTEGER PRIMARY KEY AUTOINCREMENT,
    specialist         TEXT NOT NULL UNIQUE,
    role               TEXT,
    min_hours          INTEGER NOT NULL CHECK (min_hours BETWEEN 0 AND max_hours),
    max_hours          INTEGER NOT NULL CHECK (max_hours <= 10080),
    max_overtime_hours INTEGER NOT NULL CHECK (max_overtime_hours BETWEEN 0 AND 10080),
    assists            TEXT, -- roles, joined by |
    max_days           INTEGER CHECK (max_days BETWEEN 1 AND 7),
    max_daily_hours    INTEGER CHECK (max_daily_hours BETWEEN 1 AND 2880),
    max_daily_echoes   INTEGER CHECK (max_daily_echoes BETWEEN 1 AND 10000),
    starts             TEXT CHECK (starts IS date(starts)),
    ends               TEXT CHECK (ends IS date(ends) AND ends >= coalesce(starts, ends))
) STRICT;

-- The list specialists.hospitals.
CREATE TABLE specialist_hospitals (
    id    INTEGER PRIMARY KEY AUTOINCREMENT,
    owner INTEGER NOT NULL REFERENCES specialists (id) ON DELETE CASCADE,
    item  TEXT NOT NULL REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE,
    UNIQUE (owner, item)
) STRICT;

CREATE TABLE skills (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    specialist TEXT NOT NULL REFERENCES specialists (specialist) ON UPDATE CASCADE ON DELETE CASCADE,
    echo_type  TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    minutes    INTEGER NOT NULL CHECK (minutes BETWEEN 1 AND 1440),
    min_count  INTEGER NOT NULL CHECK (min_count BETWEEN 0 AND 10000),
    supervised INTEGER NOT NULL DEFAULT 0 CHECK (supervised IN (0, 1)),
    UNIQUE (specialist, echo_type)
) STRICT;

CREATE TABLE preferences (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    specialist TEXT NOT NULL REFERENCES specialists (specialist) ON UPDATE CASCADE ON DELETE CASCADE,
    shift      TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    hospital   TEXT REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE, -- NULL: all
    preference REAL NOT NULL CHECK (preference BETWEEN 0 AND 1)
) STRICT;
CREATE UNIQUE INDEX preferences_key ON preferences (specialist, shift, coalesce(hospital, ''));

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

CREATE TABLE demand (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    echo_type TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    patients  TEXT REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE, -- NULL: outpatients
    count     INTEGER NOT NULL CHECK (count BETWEEN 0 AND 1000000),
    min_share REAL NOT NULL CHECK (min_share BETWEEN 0 AND 1),
    value     REAL NOT NULL CHECK (value BETWEEN 0 AND 1000000),
    min_per_day INTEGER CHECK (min_per_day BETWEEN 0 AND 1000000)
) STRICT;
CREATE UNIQUE INDEX demand_key ON demand (echo_type, coalesce(patients, ''));

-- The working plan. It may break rules for a while, as after a lab is closed: the checker says so.
CREATE TABLE roster (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    shift      TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    lab        TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    specialist TEXT REFERENCES specialists (specialist) ON UPDATE CASCADE ON DELETE CASCADE,
    pinned     INTEGER NOT NULL CHECK (pinned IN (0, 1)),
    UNIQUE (lab, shift)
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

CREATE TABLE capacity (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    shift     TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    lab       TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    echo_type TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    patients  TEXT REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE, -- NULL: outpatients
    count     INTEGER NOT NULL CHECK (count BETWEEN 0 AND 10000)
) STRICT;
CREATE UNIQUE INDEX capacity_key ON capacity (lab, shift, echo_type, coalesce(patients, ''));

-- Cells of the working plan whose echo counts were typed. Hand edits plan around them.
CREATE TABLE typed_counts (
    id    INTEGER PRIMARY KEY AUTOINCREMENT,
    shift TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    lab   TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    UNIQUE (lab, shift)
) STRICT;

-- Copies of the working plan, kept under a name. They follow renames and deletions as it does.
CREATE TABLE named_plans (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    name    TEXT NOT NULL UNIQUE,
    kept_on TEXT NOT NULL CHECK (kept_on IS date(kept_on)),
    figures TEXT NOT NULL, -- its value and echoes on that day, as a sentence
    inputs  TEXT NOT NULL  -- the fingerprint of the data it was made for, in hexadecimal
) STRICT;

CREATE TABLE named_roster (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    name       TEXT NOT NULL REFERENCES named_plans (name) ON UPDATE CASCADE ON DELETE CASCADE,
    shift      TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    lab        TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    specialist TEXT REFERENCES specialists (specialist) ON UPDATE CASCADE ON DELETE CASCADE,
    pinned     INTEGER NOT NULL CHECK (pinned IN (0, 1)),
    typed      INTEGER NOT NULL CHECK (typed IN (0, 1)), -- as in typed_counts
    UNIQUE (name, lab, shift)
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

CREATE TABLE named_capacity (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    name      TEXT NOT NULL REFERENCES named_plans (name) ON UPDATE CASCADE ON DELETE CASCADE,
    shift     TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    lab       TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    echo_type TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    patients  TEXT REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE, -- NULL: outpatients
    count     INTEGER NOT NULL CHECK (count BETWEEN 0 AND 10000)
) STRICT;
CREATE UNIQUE INDEX named_capacity_key
    ON named_capacity (name, lab, shift, echo_type, coalesce(patients, ''));

-- ---------------------------------------------------------------------------------------------
-- Porter day. Times run to 48:00, for days that go on past midnight.

CREATE TABLE places (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    place     TEXT NOT NULL UNIQUE,
    kind      TEXT NOT NULL CHECK (kind IN ('ward', 'room', 'depot')),
    x         REAL CHECK (x BETWEEN -10000000 AND 10000000), -- metres
    y         REAL CHECK (y BETWEEN -10000000 AND 10000000),
    idle_cost REAL CHECK (idle_cost BETWEEN 0 AND 1000000),
    turnaround_minutes INTEGER CHECK (turnaround_minutes BETWEEN 0 AND 1440),
    CHECK ((x IS NULL) = (y IS NULL))
) STRICT;

-- Measured times. A row serves both ways unless the reverse has its own.
CREATE TABLE travel (
    id             INTEGER PRIMARY KEY AUTOINCREMENT,
    "from"         TEXT NOT NULL REFERENCES places (place) ON UPDATE CASCADE ON DELETE CASCADE,
    "to"           TEXT NOT NULL REFERENCES places (place) ON UPDATE CASCADE ON DELETE CASCADE,
    loaded_minutes INTEGER NOT NULL CHECK (loaded_minutes BETWEEN 0 AND 1440),
    empty_minutes  INTEGER NOT NULL CHECK (empty_minutes BETWEEN 0 AND 1440),
    UNIQUE ("from", "to")
) STRICT;

CREATE TABLE porters (
    id     INTEGER PRIMARY KEY AUTOINCREMENT,
    porter TEXT NOT NULL UNIQUE,
    depot  TEXT NOT NULL REFERENCES places (place) ON UPDATE CASCADE ON DELETE CASCADE,
    "from" INTEGER NOT NULL CHECK ("from" BETWEEN 0 AND 2880),
    until  INTEGER NOT NULL CHECK (until BETWEEN 0 AND 2880),
    CHECK ("from" < until)
) STRICT;

-- On this date the porter starts no trip at or after `from`; NULL is the whole day.
CREATE TABLE porter_absences (
    id     INTEGER PRIMARY KEY AUTOINCREMENT,
    porter TEXT NOT NULL REFERENCES porters (porter) ON UPDATE CASCADE ON DELETE CASCADE,
    "from" INTEGER CHECK ("from" BETWEEN 0 AND 2880),
    date   TEXT NOT NULL CHECK (date IS date(date)),
    UNIQUE (date, porter)
) STRICT;

CREATE TABLE inpatients (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    patient TEXT NOT NULL,
    ward    TEXT NOT NULL REFERENCES places (place) ON UPDATE CASCADE ON DELETE CASCADE,
    "from"  INTEGER NOT NULL CHECK ("from" BETWEEN 0 AND 2880),
    until   INTEGER NOT NULL CHECK (until BETWEEN 0 AND 2880),
    date    TEXT NOT NULL CHECK (date IS date(date)),
    CHECK ("from" < until),
    UNIQUE (date, patient)
) STRICT;

CREATE TABLE treatments (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    patient     TEXT NOT NULL,
    step        INTEGER NOT NULL CHECK (step BETWEEN 1 AND 99),
    room        TEXT NOT NULL REFERENCES places (place) ON UPDATE CASCADE ON DELETE CASCADE,
    minutes     INTEGER NOT NULL CHECK (minutes BETWEEN 1 AND 1440),
    fixed_start INTEGER CHECK (fixed_start BETWEEN 0 AND 2880),
    booking     INTEGER CHECK (booking BETWEEN 1 AND 1e15), -- the echo that it stands for; no key, as files may bring it
    date        TEXT NOT NULL CHECK (date IS date(date)),
    UNIQUE (date, patient, step),
    FOREIGN KEY (date, patient) REFERENCES inpatients (date, patient) ON UPDATE CASCADE ON DELETE CASCADE
) STRICT;

-- The working plan: when each treatment starts. A row may outlast its treatment, until the next solve.
CREATE TABLE room_plan (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    patient TEXT NOT NULL,
    step    INTEGER NOT NULL CHECK (step BETWEEN 1 AND 99),
    start   INTEGER NOT NULL CHECK (start BETWEEN 0 AND 2880),
    date    TEXT NOT NULL CHECK (date IS date(date)),
    UNIQUE (date, patient, step),
    FOREIGN KEY (date, patient) REFERENCES inpatients (date, patient) ON UPDATE CASCADE ON DELETE CASCADE
) STRICT;

-- The working plan: who takes each patient on each leg, and when.
CREATE TABLE trips (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    porter  TEXT NOT NULL REFERENCES porters (porter) ON UPDATE CASCADE ON DELETE CASCADE,
    patient TEXT NOT NULL,
    leg     INTEGER NOT NULL CHECK (leg BETWEEN 1 AND 100),
    pickup  INTEGER NOT NULL CHECK (pickup BETWEEN 0 AND 2880),
    date    TEXT NOT NULL CHECK (date IS date(date)),
    UNIQUE (date, patient, leg),
    FOREIGN KEY (date, patient) REFERENCES inpatients (date, patient) ON UPDATE CASCADE ON DELETE CASCADE
) STRICT;

-- ---------------------------------------------------------------------------------------------
-- Radiology day

CREATE TABLE stages (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    stage   TEXT NOT NULL UNIQUE,
    devices INTEGER NOT NULL CHECK (devices BETWEEN 1 AND 1000)
) STRICT;

-- The same on every day. No rows: always open.
CREATE TABLE opening_hours (
    id     INTEGER PRIMARY KEY AUTOINCREMENT,
    "from" INTEGER NOT NULL UNIQUE CHECK ("from" BETWEEN 0 AND 1439),
    until  INTEGER NOT NULL CHECK (until > "from" AND until <= 2880)
) STRICT;

CREATE TABLE outages (
    id     INTEGER PRIMARY KEY AUTOINCREMENT,
    stage  TEXT NOT NULL REFERENCES stages (stage) ON UPDATE CASCADE ON DELETE CASCADE,
    device INTEGER NOT NULL CHECK (device BETWEEN 1 AND 1000),
    "from" INTEGER NOT NULL CHECK ("from" BETWEEN 0 AND 1439),
    until  INTEGER CHECK (until > "from" AND until <= 2880), -- NULL: the rest of the day
    date   TEXT NOT NULL CHECK (date IS date(date)),
    UNIQUE (stage, date, device, "from")
) STRICT;

CREATE TABLE outpatients (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    patient  TEXT NOT NULL,
    priority INTEGER NOT NULL CHECK (priority BETWEEN 1 AND 5),
    arrival  INTEGER NOT NULL CHECK (arrival BETWEEN 0 AND 1439),
    date     TEXT NOT NULL CHECK (date IS date(date)),
    UNIQUE (date, patient)
) STRICT;

CREATE TABLE exams (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    patient      TEXT NOT NULL,
    stage        TEXT NOT NULL REFERENCES stages (stage) ON UPDATE CASCADE ON DELETE CASCADE,
    mean_minutes REAL NOT NULL CHECK (mean_minutes BETWEEN 0.1 AND 1440),
    sd_minutes   REAL NOT NULL CHECK (sd_minutes BETWEEN 0 AND 1440),
    date         TEXT NOT NULL CHECK (date IS date(date)),
    UNIQUE (date, patient, stage),
    FOREIGN KEY (date, patient) REFERENCES outpatients (date, patient)
        ON UPDATE CASCADE ON DELETE CASCADE
) STRICT;

CREATE TABLE exam_plan (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    patient TEXT NOT NULL,
    stage   TEXT NOT NULL,
    device  INTEGER NOT NULL CHECK (device BETWEEN 1 AND 1000),
    start   INTEGER NOT NULL CHECK (start BETWEEN 0 AND 59940),
    date    TEXT NOT NULL CHECK (date IS date(date)),
    UNIQUE (date, patient, stage),
    FOREIGN KEY (date, patient, stage) REFERENCES exams (date, patient, stage)
        ON UPDATE CASCADE ON DELETE CASCADE
) STRICT;

-- ---------------------------------------------------------------------------------------------
-- Clinic week

CREATE TABLE clinic_shifts (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    shift   TEXT NOT NULL UNIQUE,
    day     TEXT NOT NULL CHECK (day IN ('Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun')),
    start   INTEGER NOT NULL CHECK (start BETWEEN 0 AND 1439),
    minutes INTEGER NOT NULL CHECK (minutes BETWEEN 1 AND 1440)
) STRICT;

CREATE TABLE clinics (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    clinic          TEXT NOT NULL UNIQUE,
    weekly_patients INTEGER NOT NULL CHECK (weekly_patients BETWEEN 0 AND 1000000)
) STRICT;

CREATE TABLE physicians (
    id                 INTEGER PRIMARY KEY AUTOINCREMENT,
    physician          TEXT NOT NULL UNIQUE,
    clinic             TEXT NOT NULL REFERENCES clinics (clinic) ON UPDATE CASCADE ON DELETE CASCADE,
    patients_per_shift INTEGER NOT NULL CHECK (patients_per_shift BETWEEN 1 AND 500),
    contract_shifts    INTEGER NOT NULL CHECK (contract_shifts BETWEEN 0 AND 192),
    tokens             INTEGER NOT NULL CHECK (tokens BETWEEN 0 AND 192)
) STRICT;

CREATE TABLE wishes (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    physician TEXT NOT NULL REFERENCES physicians (physician) ON UPDATE CASCADE ON DELETE CASCADE,
    shift     TEXT NOT NULL REFERENCES clinic_shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    wish      TEXT NOT NULL CHECK (wish IN ('prefer', 'off')),
    UNIQUE (physician, shift)
) STRICT;

CREATE TABLE clusters (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    cluster    TEXT NOT NULL UNIQUE,
    min_shifts INTEGER NOT NULL CHECK (min_shifts BETWEEN 0 AND 192)
) STRICT;

-- The list clusters.clinics.
CREATE TABLE cluster_clinics (
    id    INTEGER PRIMARY KEY AUTOINCREMENT,
    owner INTEGER NOT NULL REFERENCES clusters (id) ON DELETE CASCADE,
    item  TEXT NOT NULL REFERENCES clinics (clinic) ON UPDATE CASCADE ON DELETE CASCADE,
    UNIQUE (owner, item)
) STRICT;

-- The answers from which the goals' weights can be worked out: `goal` matters `times` as much as
-- `versus`.
CREATE TABLE goal_comparisons (
    id     INTEGER PRIMARY KEY AUTOINCREMENT,
    goal   TEXT NOT NULL CHECK (goal IN ('fairness', 'tokens', 'preferred', 'isolated', 'double', 'over', 'under')),
    versus TEXT NOT NULL CHECK (versus IN ('fairness', 'tokens', 'preferred', 'isolated', 'double', 'over', 'under')),
    times  INTEGER NOT NULL CHECK (times BETWEEN 1 AND 9),
    CHECK (goal <> versus),
    UNIQUE (goal, versus)
) STRICT;

-- The working plan: one row for each shift that a physician works.
CREATE TABLE clinic_roster (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    shift     TEXT NOT NULL REFERENCES clinic_shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    physician TEXT NOT NULL REFERENCES physicians (physician) ON UPDATE CASCADE ON DELETE CASCADE,
    pinned    INTEGER NOT NULL CHECK (pinned IN (0, 1)),
    UNIQUE (physician, shift)
) STRICT;

-- ---------------------------------------------------------------------------------------------
-- Published weeks and bookings

CREATE TABLE closures (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    hospital TEXT NOT NULL REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE,
    date     TEXT NOT NULL CHECK (date IS date(date)),
    lab      TEXT REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE, -- NULL: all
    "to"     TEXT CHECK ("to" IS date("to") AND "to" >= date) -- NULL: one day
) STRICT;
CREATE UNIQUE INDEX closures_key ON closures (date, hospital, coalesce(lab, ''));

CREATE TABLE leave (
    id     INTEGER PRIMARY KEY AUTOINCREMENT,
    person TEXT NOT NULL, -- a specialist or a physician: triggers stand in for the foreign key
    "from" TEXT NOT NULL CHECK ("from" IS date("from")),
    "to"   TEXT CHECK ("to" IS date("to") AND "to" >= "from"), -- NULL: one day
    part   TEXT CHECK (part IN ('morning', 'afternoon')), -- NULL: whole days
    UNIQUE (person, "from")
) STRICT;

-- One more lab-shift on a date, or other minutes for a usual one.
CREATE TABLE extra_hours (
    id                   INTEGER PRIMARY KEY AUTOINCREMENT,
    lab                  TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    date                 TEXT NOT NULL CHECK (date IS date(date)),
    shift                TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    minutes              INTEGER NOT NULL CHECK (minutes BETWEEN 1 AND 1440),
    max_overtime_minutes INTEGER NOT NULL CHECK (max_overtime_minutes BETWEEN 0 AND 720),
    UNIQUE (lab, date, shift)
) STRICT;

-- So many more echoes are asked for in each week that these dates touch.
CREATE TABLE extra_demand (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    echo_type TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    patients  TEXT REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE, -- NULL: outpatients
    "from"    TEXT NOT NULL CHECK ("from" IS date("from")),
    "to"      TEXT CHECK ("to" IS date("to") AND "to" >= "from"), -- NULL: one week
    count     INTEGER NOT NULL CHECK (count BETWEEN 0 AND 1000000)
) STRICT;
CREATE UNIQUE INDEX extra_demand_key ON extra_demand (echo_type, coalesce(patients, ''), "from");

-- Someone hired for one day, with the hospitals, skills and roles of a specialist.
CREATE TABLE locums (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    locum      TEXT NOT NULL,
    date       TEXT NOT NULL CHECK (date IS date(date)),
    works_like TEXT NOT NULL REFERENCES specialists (specialist) ON UPDATE CASCADE ON DELETE CASCADE,
    UNIQUE (locum, date)
) STRICT;

-- The plan of a dated week, until it is published. `week` is its first day, and plan_notes says
-- what it was made for.
CREATE TABLE draft_posts (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    week    TEXT NOT NULL CHECK (week IS date(week)),
    shift   TEXT NOT NULL REFERENCES shifts (shift) ON UPDATE CASCADE ON DELETE CASCADE,
    lab     TEXT NOT NULL REFERENCES labs (lab) ON UPDATE CASCADE ON DELETE CASCADE,
    role    TEXT, -- NULL: the lead
    person  TEXT, -- a specialist or a locum, so a trigger follows renames; NULL: nobody
    minutes INTEGER NOT NULL, -- with the allowed overtime, for the weeks beside it to keep clear of
    pinned  INTEGER CHECK (pinned IN (0, 1)), -- NULL: as in the usual week, or as published
    typed   INTEGER NOT NULL CHECK (typed IN (0, 1)) -- as in typed_counts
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

-- The contract under which someone works a published week. It stays once the week has passed.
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

-- People and labs that have ever lost a skill, speed or equipment, or had another contract. It only
-- saves time: looking at every published place takes seconds in a network, so shift_faults looks at
-- theirs alone. Triggers fill it, and undo does not record it.
CREATE TABLE narrowed (
    name TEXT NOT NULL PRIMARY KEY
) STRICT;

-- Classes of referral, such as Routine or Urgent.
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
    patient    TEXT NOT NULL,        -- the hospital's id, as first written
    folded     TEXT NOT NULL UNIQUE, -- the same without case or invisible characters: patient_key()
    name       TEXT,
    birth_date TEXT CHECK (birth_date IS date(birth_date)),
    phone      TEXT,
    former_ids TEXT -- corrected or merged away, joined by |; erasing looks for these too
) STRICT;
CREATE INDEX patients_by_birth ON patients (birth_date) WHERE birth_date IS NOT NULL;

-- One echo that was asked for. It outlives its bookings, and waits while it has a row in `requests`.
-- The priority and the wishes are copies of names, which renames reach through triggers.
CREATE TABLE referrals (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    patient       INTEGER REFERENCES patients (id), -- NULL once erased
    code          TEXT COLLATE NOCASE, -- the hospital's own id for it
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
    follows       INTEGER, -- the referral whose repeat this is
    note          TEXT     -- what it said of the patient, where their record says otherwise
) STRICT;
CREATE INDEX referrals_by_patient ON referrals (patient);
CREATE UNIQUE INDEX referrals_by_code ON referrals (code) WHERE code IS NOT NULL;
CREATE INDEX referrals_by_due_date ON referrals (due_by) WHERE due_by IS NOT NULL;
CREATE INDEX referrals_noted ON referrals (id) WHERE note IS NOT NULL;

-- The waiting list: referrals that have no booking. Users see the view request_rows.
CREATE TABLE requests (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    referral     INTEGER NOT NULL UNIQUE REFERENCES referrals (id),
    echo_type    TEXT NOT NULL REFERENCES echo_types (echo_type) ON UPDATE CASCADE ON DELETE CASCADE,
    inpatient_at TEXT REFERENCES hospitals (hospital) ON UPDATE CASCADE ON DELETE CASCADE,
    revision     INTEGER NOT NULL DEFAULT 0 -- rises with each change to the row that users see
) STRICT;

-- What staff and patients were told. These tables hold copies of names, not references, so that
-- nothing done to the set-up removes a row. Renames reach them through triggers.
CREATE TABLE published_shifts (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    planner      TEXT NOT NULL CHECK (planner IN ('echo', 'clinics')),
    date         TEXT NOT NULL CHECK (date IS date(date)),
    shift        TEXT NOT NULL,
    hospital     TEXT,          -- NULL for a clinic, unless the network has one hospital
    lab          TEXT NOT NULL, -- or the clinic
    person       TEXT,          -- NULL: nobody works it
    start        INTEGER NOT NULL CHECK (start BETWEEN 0 AND 1439),
    minutes      INTEGER NOT NULL CHECK (minutes > 0),
    overtime_cap INTEGER NOT NULL CHECK (overtime_cap >= 0),
    revision     INTEGER NOT NULL, -- 0 as first published; rises with each change but a rename
    role         TEXT,          -- an assistant's; the lead's row has none, and holds the places
    is_duty      INTEGER NOT NULL DEFAULT 0 CHECK (is_duty IN (0, 1)), -- `lab` then names the duty
    -- Agreed by hand, so later plans keep who works it, and with `typed` its echoes too.
    pinned       INTEGER NOT NULL DEFAULT 0 CHECK (pinned IN (0, 1)),
    typed        INTEGER NOT NULL DEFAULT 0 CHECK (typed IN (0, 1)),
    taken_over   INTEGER -- when, if its person came after it began: earlier places are not theirs
) STRICT;
CREATE INDEX published_shifts_by_date ON published_shifts (date);
CREATE INDEX published_shifts_by_planner ON published_shifts (planner, date);
CREATE UNIQUE INDEX published_labs_key ON published_shifts (lab, date, shift, coalesce(role, ''))
WHERE planner = 'echo' AND NOT is_duty;

-- One echo's time in a published shift, in minutes since 1970 on the hospital's wall clock. Only
-- the state and the urgency change: another time or specialist is another row. Taking a place changes its
-- row, so undo meets a conflict wherever a booking depends on what it would take back.
CREATE TABLE published_places (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    shift     INTEGER NOT NULL REFERENCES published_shifts (id),
    starts    INTEGER NOT NULL,
    ends      INTEGER NOT NULL CHECK (ends > starts),
    echo_type TEXT NOT NULL,
    inpatient INTEGER NOT NULL CHECK (inpatient IN (0, 1)),
    -- A place that is no longer offered stays, 'withdrawn', if a cancelled booking refers to it.
    state     TEXT NOT NULL CHECK (state IN ('free', 'taken', 'withdrawn')),
    urgency   INTEGER, -- for which it was taken, so that held places are counted without a join
    overbooked INTEGER NOT NULL DEFAULT 0 CHECK (overbooked IN (0, 1)) -- added to a full list
) STRICT;
CREATE INDEX places_by_shift ON published_places (shift, starts);
CREATE INDEX places_by_type ON published_places (echo_type, state, starts, inpatient);
CREATE INDEX places_urgent ON published_places (echo_type, starts) WHERE urgency > 1;

CREATE TABLE bookings (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    place       INTEGER NOT NULL REFERENCES published_places (id),
    -- FHIR's words. 'waitlist' is a booking that lost its place and has no new one yet.
    status      TEXT NOT NULL CHECK (status IN ('booked', 'arrived', 'fulfilled', 'noshow',
                                                'cancelled', 'waitlist')),
    moved_from  INTEGER, -- the start that the patient still expects, until told of a move
    inpatient   INTEGER NOT NULL CHECK (inpatient IN (0, 1)), -- of the place's hospital
    referral    INTEGER NOT NULL REFERENCES referrals (id),
    unannounced INTEGER NOT NULL DEFAULT 0 CHECK (unannounced IN (0, 1)) -- not told of it at all
) STRICT;
-- No place is given out twice.
CREATE UNIQUE INDEX bookings_hold ON bookings (place) WHERE status NOT IN ('cancelled', 'waitlist');
CREATE INDEX bookings_by_place ON bookings (place);
CREATE INDEX bookings_by_referral ON bookings (referral);
CREATE INDEX bookings_waiting ON bookings (id) WHERE status = 'waitlist';
CREATE INDEX bookings_untold ON bookings (id) WHERE moved_from IS NOT NULL OR unannounced;

-- Each person's shifts as their calendar knows them, kept by triggers. Undo does not record this
-- table: a change that is taken back is one more change, so `sequence` only ever rises.
CREATE TABLE calendar_events (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    uid           TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    sequence      INTEGER NOT NULL DEFAULT 0,
    changed_at    INTEGER NOT NULL DEFAULT (unixepoch()),
    person        TEXT NOT NULL,
    date          TEXT NOT NULL,
    planner       TEXT NOT NULL,
    shift         TEXT NOT NULL,
    source        INTEGER, -- the published shift; NULL: cancelled
    hospital      TEXT,
    lab           TEXT NOT NULL,
    start         INTEGER NOT NULL,
    minutes       INTEGER NOT NULL,
    first_lab     TEXT, -- as first published; NULL: added later
    first_start   INTEGER,
    first_minutes INTEGER,
    role          TEXT,
    is_duty       INTEGER NOT NULL DEFAULT 0,
    UNIQUE (person, date, planner, shift)
) STRICT;
CREATE INDEX calendar_events_by_source ON calendar_events (source);
