-- The first tables. A released migration never changes: add the next number instead.
-- A semicolon at the end of a line ends a statement. Types are SQLite's, in capitals, and are
-- translated for PostgreSQL. A comment of "only" and the engine's name keeps the next statement to it.

CREATE TABLE drives (
  vehicle TEXT NOT NULL,
  drive TEXT NOT NULL,
  start_time REAL,
  end_time REAL,
  samples INTEGER NOT NULL,
  segments INTEGER NOT NULL,
  duration REAL NOT NULL,
  initialising_duration REAL NOT NULL,
  trusted_duration REAL NOT NULL,
  degraded_duration REAL NOT NULL,
  unverified_duration REAL NOT NULL,
  detail TEXT NOT NULL,
  complete INTEGER NOT NULL,
  PRIMARY KEY (vehicle, drive)
) WITHOUT ROWID;

CREATE TABLE epochs (
  vehicle TEXT NOT NULL,
  drive TEXT NOT NULL,
  time REAL NOT NULL,
  lat REAL,
  lon REAL,
  height REAL,
  speed REAL,
  heading REAL,
  hpl REAL,
  vpl REAL,
  gnss_fault INTEGER,
  state TEXT NOT NULL,
  detectable_fault REAL,
  segment INTEGER NOT NULL,
  PRIMARY KEY (vehicle, drive, time, segment)
) WITHOUT ROWID;

CREATE TABLE checks (
  vehicle TEXT NOT NULL,
  drive TEXT NOT NULL,
  time REAL NOT NULL,
  detector TEXT NOT NULL,
  sensor TEXT NOT NULL,
  subject TEXT NOT NULL,
  statistic REAL,
  threshold REAL,
  alarm INTEGER NOT NULL,
  excluded INTEGER NOT NULL,
  segment INTEGER NOT NULL,
  PRIMARY KEY (vehicle, drive, time, segment, detector, sensor, subject)
) WITHOUT ROWID;

CREATE TABLE incidents (
  vehicle TEXT NOT NULL,
  drive TEXT NOT NULL,
  start_time REAL NOT NULL,
  end_time REAL,
  sensor TEXT NOT NULL,
  subject TEXT NOT NULL,
  kind TEXT NOT NULL,
  detectors TEXT NOT NULL,
  lat REAL,
  lon REAL,
  summary TEXT NOT NULL,
  raised_time REAL NOT NULL,
  segment INTEGER NOT NULL,
  number INTEGER NOT NULL,
  verdict TEXT NOT NULL DEFAULT 'undecided',
  PRIMARY KEY (vehicle, drive, segment, number)
) WITHOUT ROWID;

CREATE TABLE findings (
  vehicle TEXT NOT NULL,
  drive TEXT NOT NULL,
  time REAL NOT NULL,
  kind TEXT NOT NULL,
  value REAL,
  message TEXT NOT NULL,
  subject TEXT NOT NULL,
  segment INTEGER NOT NULL,
  PRIMARY KEY (vehicle, drive, segment, time, kind, subject)
) WITHOUT ROWID;

CREATE TABLE coverage (
  vehicle TEXT NOT NULL,
  drive TEXT NOT NULL,
  detector TEXT NOT NULL,
  sensor TEXT NOT NULL,
  ran INTEGER NOT NULL,
  reason TEXT NOT NULL,
  segment INTEGER NOT NULL,
  PRIMARY KEY (vehicle, drive, segment, detector, sensor)
) WITHOUT ROWID;

CREATE TABLE rejects (
  source TEXT NOT NULL,
  position INTEGER NOT NULL,
  vehicle TEXT NOT NULL,
  reason TEXT NOT NULL,
  payload TEXT NOT NULL,
  drive TEXT NOT NULL,
  kind TEXT NOT NULL,
  PRIMARY KEY (vehicle, drive, source, position)
) WITHOUT ROWID;

CREATE TABLE places (
  lat REAL NOT NULL,
  lon REAL NOT NULL,
  start_time REAL NOT NULL,
  vehicles INTEGER NOT NULL,
  faulty_vehicles INTEGER NOT NULL,
  verdict TEXT NOT NULL,
  end_time REAL NOT NULL,
  subject TEXT NOT NULL,
  radius REAL NOT NULL,
  since REAL,
  summary TEXT NOT NULL,
  cell INTEGER NOT NULL,
  PRIMARY KEY (cell, start_time, subject)
) WITHOUT ROWID;

CREATE INDEX bad_places ON places (start_time) WHERE since IS NOT NULL;

CREATE TABLE passes (
  vehicle TEXT NOT NULL,
  drive TEXT NOT NULL,
  time REAL NOT NULL,
  outcome TEXT NOT NULL,
  verdict TEXT,
  subject TEXT NOT NULL,
  lat REAL,
  lon REAL,
  size REAL,
  cell INTEGER NOT NULL,
  day INTEGER NOT NULL,
  segment INTEGER NOT NULL,
  number INTEGER NOT NULL,
  incident INTEGER NOT NULL,
  PRIMARY KEY (cell, day, vehicle, drive, segment, number, incident)
) WITHOUT ROWID;

CREATE INDEX passes_of_drives ON passes (vehicle, drive, segment, incident);

CREATE TABLE inputs (
  vehicle TEXT NOT NULL,
  drive TEXT NOT NULL,
  source TEXT NOT NULL,
  run TEXT NOT NULL,
  PRIMARY KEY (vehicle, drive)
) WITHOUT ROWID;
