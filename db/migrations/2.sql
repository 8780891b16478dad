-- From format 1 to format 2. Every new rule starts switched off.

-- ---------------------------------------------------------------------------------------------
-- Teams, supervision, daily cover and working rules

ALTER TABLE specialists ADD COLUMN assists TEXT;
ALTER TABLE specialists ADD COLUMN max_days INTEGER CHECK (max_days BETWEEN 1 AND 7);
ALTER TABLE specialists ADD COLUMN max_daily_hours INTEGER CHECK (max_daily_hours BETWEEN 1 AND 2880);
ALTER TABLE specialists ADD COLUMN max_daily_echoes INTEGER CHECK (max_daily_echoes BETWEEN 1 AND 10000);
ALTER TABLE skills ADD COLUMN supervised INTEGER NOT NULL DEFAULT 0 CHECK (supervised IN (0, 1));
ALTER TABLE demand ADD COLUMN min_per_day INTEGER CHECK (min_per_day BETWEEN 0 AND 1000000);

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
