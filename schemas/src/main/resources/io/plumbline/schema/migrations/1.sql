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
  alert_limit REAL,
  held INTEGER NOT NULL DEFAULT 0,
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

CREATE INDEX incidents_by_time ON incidents (start_time);

CREATE INDEX unended_incidents ON incidents (start_time) WHERE end_time IS NULL;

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

CREATE INDEX findings_by_kind ON findings (kind, time);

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

CREATE INDEX passes_of_drives ON passes (vehicle, drive, incident, day);

CREATE TABLE inputs (
  vehicle TEXT NOT NULL,
  drive TEXT NOT NULL,
  source TEXT NOT NULL,
  run TEXT NOT NULL,
  PRIMARY KEY (vehicle, drive)
) WITHOUT ROWID;

-- Views for the common questions. The dashboard and Grafana read them too.

-- An incident with no end is open only in a vehicle's latest data. One in an earlier segment lasted
-- until that segment's last epoch, which is found from the first epoch of the next.
CREATE VIEW incident_log AS
SELECT dated.*, last_time - start_time AS duration
FROM (
  SELECT i.*,
    CASE
      WHEN i.end_time IS NOT NULL THEN 'closed'
      WHEN i.segment < d.segments - 1 THEN 'cut-off'
      WHEN EXISTS (
        SELECT 1 FROM drives later
        WHERE later.vehicle = d.vehicle AND later.drive <> d.drive AND later.start_time >= d.end_time
      ) THEN 'cut-off'
      ELSE 'open'
    END AS status,
    coalesce(
      i.end_time,
      CASE
        WHEN i.segment < d.segments - 1 THEN (
          SELECT e.time FROM epochs e
          WHERE e.vehicle = i.vehicle AND e.drive = i.drive AND e.segment = i.segment
            AND e.time >= i.raised_time
            AND e.time <= coalesce((
              SELECT n.time FROM epochs n
              WHERE n.vehicle = i.vehicle AND n.drive = i.drive AND n.segment > i.segment
                AND n.time >= i.raised_time
              ORDER BY n.time LIMIT 1), 1e11)
          ORDER BY e.time DESC LIMIT 1)
        WHEN d.end_time > i.raised_time THEN d.end_time
      END,
      i.raised_time) AS last_time
  FROM incidents i JOIN drives d ON d.vehicle = i.vehicle AND d.drive = i.drive
) dated;

CREATE VIEW open_incidents AS
SELECT * FROM incident_log WHERE end_time IS NULL AND status = 'open';

CREATE VIEW vehicle_health AS
SELECT driven.*,
  coalesce(incidents, 0) AS incidents,
  coalesce(open_incidents, 0) AS open_incidents,
  coalesce(vehicle_incidents, 0) AS vehicle_incidents,
  coalesce(place_incidents, 0) AS place_incidents
FROM (
  SELECT vehicle, count(*) AS drives, sum(duration) AS duration, max(end_time) AS last_time,
    sum(trusted_duration) / nullif(sum(duration), 0) AS trusted_share,
    sum(degraded_duration) / nullif(sum(duration), 0) AS degraded_share,
    1 - sum(trusted_duration + degraded_duration) / nullif(sum(duration), 0) AS unjudged_share
  FROM drives GROUP BY vehicle
) driven LEFT JOIN (
  SELECT vehicle, count(*) AS incidents,
    count(*) FILTER (WHERE status = 'open') AS open_incidents,
    count(*) FILTER (WHERE verdict = 'vehicle') AS vehicle_incidents,
    count(*) FILTER (WHERE verdict IN ('place', 'map')) AS place_incidents
  FROM incident_log GROUP BY vehicle
) faults ON faults.vehicle = driven.vehicle;

CREATE VIEW sensor_faults AS
SELECT sensor, kind, count(*) AS incidents, count(DISTINCT vehicle) AS vehicles,
  sum(duration) AS duration, max(last_time) AS last_time
FROM incident_log GROUP BY sensor, kind;

CREATE VIEW bad_cells AS
SELECT cell, subject, verdict, avg(lat) AS lat, avg(lon) AS lon, min(since) AS since,
  max(end_time) AS last_time, count(*) AS hours, max(faulty_vehicles) AS faulty_vehicles
FROM places WHERE since IS NOT NULL GROUP BY cell, subject, verdict;

-- A jump of all clocks is stamped after it. A step back has a negative duration.
CREATE VIEW gaps AS
SELECT vehicle, drive, segment, number, start_time AS time, duration, kind, sensor
FROM incident_log WHERE kind = 'dropout'
UNION ALL
SELECT vehicle, drive, segment, NULL,
  time - CASE WHEN value > 0 AND subject = '' THEN value ELSE 0 END, coalesce(value, 0), kind, subject
FROM findings WHERE kind = 'clock-jump';

CREATE VIEW reject_counts AS
SELECT vehicle, drive, source, kind, count(*) AS rejects, min(position) AS first_position
FROM rejects GROUP BY vehicle, drive, source, kind;

CREATE VIEW idle_detectors AS
SELECT vehicle, drive, detector, sensor, min(reason) AS reason
FROM coverage GROUP BY vehicle, drive, detector, sensor HAVING max(ran) = 0;
