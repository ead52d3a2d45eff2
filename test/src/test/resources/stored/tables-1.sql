CREATE TABLE checks (vehicle text COLLATE "C" NOT NULL, drive text COLLATE "C" NOT NULL, "time" double precision NOT NULL, detector text COLLATE "C" NOT NULL, sensor text COLLATE "C" NOT NULL, subject text COLLATE "C" NOT NULL, statistic double precision, threshold double precision, alarm bigint NOT NULL, excluded bigint NOT NULL, segment bigint NOT NULL);
CREATE TABLE coverage (vehicle text COLLATE "C" NOT NULL, drive text COLLATE "C" NOT NULL, detector text COLLATE "C" NOT NULL, sensor text COLLATE "C" NOT NULL, ran bigint NOT NULL, reason text COLLATE "C" NOT NULL, segment bigint NOT NULL);
CREATE TABLE drives (vehicle text COLLATE "C" NOT NULL, drive text COLLATE "C" NOT NULL, start_time double precision, end_time double precision, samples bigint NOT NULL, segments bigint NOT NULL, duration double precision NOT NULL, initialising_duration double precision NOT NULL, trusted_duration double precision NOT NULL, degraded_duration double precision NOT NULL, unverified_duration double precision NOT NULL, detail text COLLATE "C" NOT NULL, complete bigint NOT NULL, alert_limit double precision, held bigint NOT NULL DEFAULT 0);
CREATE TABLE epochs (vehicle text COLLATE "C" NOT NULL, drive text COLLATE "C" NOT NULL, "time" double precision NOT NULL, lat double precision, lon double precision, height double precision, speed double precision, heading double precision, hpl double precision, vpl double precision, gnss_fault bigint, state text COLLATE "C" NOT NULL, detectable_fault double precision, segment bigint NOT NULL);
CREATE TABLE findings (vehicle text COLLATE "C" NOT NULL, drive text COLLATE "C" NOT NULL, "time" double precision NOT NULL, kind text COLLATE "C" NOT NULL, value double precision, message text COLLATE "C" NOT NULL, subject text COLLATE "C" NOT NULL, segment bigint NOT NULL);
CREATE TABLE incidents (vehicle text COLLATE "C" NOT NULL, drive text COLLATE "C" NOT NULL, start_time double precision NOT NULL, end_time double precision, sensor text COLLATE "C" NOT NULL, subject text COLLATE "C" NOT NULL, kind text COLLATE "C" NOT NULL, detectors text COLLATE "C" NOT NULL, lat double precision, lon double precision, summary text COLLATE "C" NOT NULL, raised_time double precision NOT NULL, segment bigint NOT NULL, number bigint NOT NULL, verdict text COLLATE "C" NOT NULL DEFAULT 'undecided'::text);
CREATE TABLE inputs (vehicle text COLLATE "C" NOT NULL, drive text COLLATE "C" NOT NULL, source text COLLATE "C" NOT NULL, run text COLLATE "C" NOT NULL);
CREATE TABLE passes (vehicle text COLLATE "C" NOT NULL, drive text COLLATE "C" NOT NULL, "time" double precision NOT NULL, outcome text COLLATE "C" NOT NULL, verdict text COLLATE "C", subject text COLLATE "C" NOT NULL, lat double precision, lon double precision, size double precision, cell bigint NOT NULL, day bigint NOT NULL, segment bigint NOT NULL, number bigint NOT NULL, incident bigint NOT NULL);
CREATE TABLE places (lat double precision NOT NULL, lon double precision NOT NULL, start_time double precision NOT NULL, vehicles bigint NOT NULL, faulty_vehicles bigint NOT NULL, verdict text COLLATE "C" NOT NULL, end_time double precision NOT NULL, subject text COLLATE "C" NOT NULL, radius double precision NOT NULL, since double precision, summary text COLLATE "C" NOT NULL, cell bigint NOT NULL);
CREATE TABLE rejects (source text COLLATE "C" NOT NULL, "position" bigint NOT NULL, vehicle text COLLATE "C" NOT NULL, reason text COLLATE "C" NOT NULL, payload text COLLATE "C" NOT NULL, drive text COLLATE "C" NOT NULL, kind text COLLATE "C" NOT NULL);
CREATE TABLE schema_version (version integer NOT NULL);
ALTER TABLE checks ADD PRIMARY KEY (vehicle, drive, "time", segment, detector, sensor, subject);
ALTER TABLE coverage ADD PRIMARY KEY (vehicle, drive, segment, detector, sensor);
ALTER TABLE drives ADD PRIMARY KEY (vehicle, drive);
ALTER TABLE epochs ADD PRIMARY KEY (vehicle, drive, "time", segment);
ALTER TABLE findings ADD PRIMARY KEY (vehicle, drive, segment, "time", kind, subject);
ALTER TABLE incidents ADD PRIMARY KEY (vehicle, drive, segment, number);
ALTER TABLE inputs ADD PRIMARY KEY (vehicle, drive);
ALTER TABLE passes ADD PRIMARY KEY (cell, day, vehicle, drive, segment, number, incident);
ALTER TABLE places ADD PRIMARY KEY (cell, start_time, subject);
ALTER TABLE rejects ADD PRIMARY KEY (vehicle, drive, source, "position");
ALTER TABLE schema_version ADD PRIMARY KEY (version);
CREATE INDEX bad_places ON public.places USING btree (start_time) WHERE (since IS NOT NULL);
CREATE INDEX findings_by_kind ON public.findings USING btree (kind, "time");
CREATE INDEX incidents_by_time ON public.incidents USING btree (start_time);
CREATE INDEX passes_of_drives ON public.passes USING btree (vehicle, drive, incident, day);
CREATE INDEX unended_incidents ON public.incidents USING btree (start_time) WHERE (end_time IS NULL);
CREATE VIEW incident_log AS  SELECT dated.vehicle,
    dated.drive,
    dated.start_time,
    dated.end_time,
    dated.sensor,
    dated.subject,
    dated.kind,
    dated.detectors,
    dated.lat,
    dated.lon,
    dated.summary,
    dated.raised_time,
    dated.segment,
    dated.number,
    dated.verdict,
    dated.status,
    dated.last_time,
    (dated.last_time - dated.start_time) AS duration
   FROM ( SELECT i.vehicle,
            i.drive,
            i.start_time,
            i.end_time,
            i.sensor,
            i.subject,
            i.kind,
            i.detectors,
            i.lat,
            i.lon,
            i.summary,
            i.raised_time,
            i.segment,
            i.number,
            i.verdict,
                CASE
                    WHEN (i.end_time IS NOT NULL) THEN 'closed'::text
                    WHEN (i.segment < (d.segments - 1)) THEN 'cut-off'::text
                    WHEN (EXISTS ( SELECT 1
                       FROM drives later
                      WHERE ((later.vehicle = d.vehicle) AND (later.drive <> d.drive) AND (later.start_time >= d.end_time)))) THEN 'cut-off'::text
                    ELSE 'open'::text
                END AS status,
            COALESCE(i.end_time,
                CASE
                    WHEN (i.segment < (d.segments - 1)) THEN ( SELECT e."time"
                       FROM epochs e
                      WHERE ((e.vehicle = i.vehicle) AND (e.drive = i.drive) AND (e.segment = i.segment) AND (e."time" >= i.raised_time) AND (e."time" <= COALESCE(( SELECT n."time"
                               FROM epochs n
                              WHERE ((n.vehicle = i.vehicle) AND (n.drive = i.drive) AND (n.segment > i.segment) AND (n."time" >= i.raised_time))
                              ORDER BY n."time"
                             LIMIT 1), ('100000000000'::numeric)::double precision)))
                      ORDER BY e."time" DESC
                     LIMIT 1)
                    WHEN (d.end_time > i.raised_time) THEN d.end_time
                    ELSE NULL::double precision
                END, i.raised_time) AS last_time
           FROM (incidents i
             JOIN drives d ON (((d.vehicle = i.vehicle) AND (d.drive = i.drive))))) dated;
CREATE VIEW open_incidents AS  SELECT incident_log.vehicle,
    incident_log.drive,
    incident_log.start_time,
    incident_log.end_time,
    incident_log.sensor,
    incident_log.subject,
    incident_log.kind,
    incident_log.detectors,
    incident_log.lat,
    incident_log.lon,
    incident_log.summary,
    incident_log.raised_time,
    incident_log.segment,
    incident_log.number,
    incident_log.verdict,
    incident_log.status,
    incident_log.last_time,
    incident_log.duration
   FROM incident_log
  WHERE ((incident_log.end_time IS NULL) AND (incident_log.status = 'open'::text));
CREATE VIEW vehicle_health AS  SELECT driven.vehicle,
    driven.drives,
    driven.duration,
    driven.last_time,
    driven.trusted_share,
    driven.degraded_share,
    driven.unjudged_share,
    COALESCE(faults.incidents, (0)::bigint) AS incidents,
    COALESCE(faults.open_incidents, (0)::bigint) AS open_incidents,
    COALESCE(faults.vehicle_incidents, (0)::bigint) AS vehicle_incidents,
    COALESCE(faults.place_incidents, (0)::bigint) AS place_incidents
   FROM (( SELECT drives.vehicle,
            count(*) AS drives,
            sum(drives.duration) AS duration,
            max(drives.end_time) AS last_time,
            (sum(drives.trusted_duration) / NULLIF(sum(drives.duration), (0)::double precision)) AS trusted_share,
            (sum(drives.degraded_duration) / NULLIF(sum(drives.duration), (0)::double precision)) AS degraded_share,
            ((1)::double precision - (sum((drives.trusted_duration + drives.degraded_duration)) / NULLIF(sum(drives.duration), (0)::double precision))) AS unjudged_share
           FROM drives
          GROUP BY drives.vehicle) driven
     LEFT JOIN ( SELECT incident_log.vehicle,
            count(*) AS incidents,
            count(*) FILTER (WHERE (incident_log.status = 'open'::text)) AS open_incidents,
            count(*) FILTER (WHERE (incident_log.verdict = 'vehicle'::text)) AS vehicle_incidents,
            count(*) FILTER (WHERE (incident_log.verdict = ANY (ARRAY['place'::text, 'map'::text]))) AS place_incidents
           FROM incident_log
          GROUP BY incident_log.vehicle) faults ON ((faults.vehicle = driven.vehicle)));
CREATE VIEW sensor_faults AS  SELECT incident_log.sensor,
    incident_log.kind,
    count(*) AS incidents,
    count(DISTINCT incident_log.vehicle) AS vehicles,
    sum(incident_log.duration) AS duration,
    max(incident_log.last_time) AS last_time
   FROM incident_log
  GROUP BY incident_log.sensor, incident_log.kind;
CREATE VIEW bad_cells AS  SELECT places.cell,
    places.subject,
    places.verdict,
    avg(places.lat) AS lat,
    avg(places.lon) AS lon,
    min(places.since) AS since,
    max(places.end_time) AS last_time,
    count(*) AS hours,
    max(places.faulty_vehicles) AS faulty_vehicles
   FROM places
  WHERE (places.since IS NOT NULL)
  GROUP BY places.cell, places.subject, places.verdict;
CREATE VIEW gaps AS  SELECT incident_log.vehicle,
    incident_log.drive,
    incident_log.segment,
    incident_log.number,
    incident_log.start_time AS "time",
    incident_log.duration,
    incident_log.kind,
    incident_log.sensor
   FROM incident_log
  WHERE (incident_log.kind = 'dropout'::text)
UNION ALL
 SELECT findings.vehicle,
    findings.drive,
    findings.segment,
    NULL::bigint AS number,
    (findings."time" -
        CASE
            WHEN ((findings.value > (0)::double precision) AND (findings.subject = ''::text)) THEN findings.value
            ELSE (0)::double precision
        END) AS "time",
    COALESCE(findings.value, (0)::double precision) AS duration,
    findings.kind,
    findings.subject AS sensor
   FROM findings
  WHERE (findings.kind = 'clock-jump'::text);
CREATE VIEW reject_counts AS  SELECT rejects.vehicle,
    rejects.drive,
    rejects.source,
    rejects.kind,
    count(*) AS rejects,
    min(rejects."position") AS first_position
   FROM rejects
  GROUP BY rejects.vehicle, rejects.drive, rejects.source, rejects.kind;
CREATE VIEW idle_detectors AS  SELECT coverage.vehicle,
    coverage.drive,
    coverage.detector,
    coverage.sensor,
    min(coverage.reason) AS reason
   FROM coverage
  GROUP BY coverage.vehicle, coverage.drive, coverage.detector, coverage.sensor
 HAVING (max(coverage.ran) = 0);
INSERT INTO checks SELECT ('(van,van,1700000004,innovation,gnss,"",,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000004,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000004,innovation-windowed,gnss,"",,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000005,innovation,gnss,"",,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000005,innovation,speed,"",1.240929790465331e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000005,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000005,innovation-windowed,gnss,"",,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000006,innovation,gnss,"",,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000006,innovation,speed,"",1.7327406366717328e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000006,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000006,innovation-windowed,gnss,"",,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000007,innovation,gnss,"",1.8830804974647123e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000007,innovation,speed,"",1.7739000544285931e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000007,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000007,innovation-windowed,gnss,"",2.6575081670636447e-10,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000008,innovation,gnss,"",3.686410581504908e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000008,innovation,speed,"",1.7936879343886155e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000008,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000008,innovation-windowed,gnss,"",6.343918748568553e-10,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000009,innovation,gnss,"",5.733385030833297e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000009,innovation,speed,"",1.8270539965915074e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000009,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000009,innovation-windowed,gnss,"",1.207730377940185e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000010,innovation,gnss,"",7.27289186515476e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000010,innovation,speed,"",1.853958712599619e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000010,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000010,innovation-windowed,gnss,"",1.9350195644556612e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000011,innovation,gnss,"",8.043649843588758e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000011,innovation,speed,"",1.8737876633668996e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000011,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000011,innovation-windowed,gnss,"",2.7393845488145368e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000012,innovation,gnss,"",8.270404514186099e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000012,innovation,speed,"",1.8880072977708934e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000012,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000012,innovation-windowed,gnss,"",3.5664250002331468e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000013,innovation,gnss,"",8.242090252348841e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000013,innovation,speed,"",1.8980296186941513e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000013,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000013,innovation-windowed,gnss,"",4.390634025468031e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000014,innovation,gnss,"",8.130453420738094e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000014,innovation,speed,"",1.904401866024659e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000014,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000014,innovation-windowed,gnss,"",5.203679367541841e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000015,innovation,gnss,"",8.003428435946997e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000015,innovation,speed,"",1.9082341465469017e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000015,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000015,innovation-windowed,gnss,"",5.995067327749107e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000016,innovation,gnss,"",7.887195134879062e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000016,innovation,speed,"",1.9097747918645505e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000016,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000016,innovation-windowed,gnss,"",6.715298957664553e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000017,innovation,gnss,"",7.784090541173161e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000017,innovation,speed,"",1.909664929444402e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000017,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000017,innovation-windowed,gnss,"",7.3053999620353985e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000018,innovation,gnss,"",7.695584657972676e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000018,innovation,speed,"",1.9081528964412642e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000018,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000018,innovation-windowed,gnss,"",7.706317369682176e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000019,innovation,gnss,"",7.619623022462388e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000019,innovation,speed,"",1.905526719045691e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000019,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000019,innovation-windowed,gnss,"",7.894941168845084e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000020,innovation,gnss,"",7.554551147890064e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000020,innovation,speed,"",1.902062917778864e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000020,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000020,innovation-windowed,gnss,"",7.923107097118614e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000021,innovation,gnss,"",7.498279647440605e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000021,innovation,speed,"",1.897774695631456e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000021,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000021,innovation-windowed,gnss,"",7.868570077503799e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000022,innovation,gnss,"",7.449500608131324e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000022,innovation,speed,"",1.8929960502258773e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000022,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000022,innovation-windowed,gnss,"",7.786479686898321e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000023,innovation,gnss,"",7.408005722858229e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000023,innovation,speed,"",1.8876333558806663e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000023,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000023,innovation-windowed,gnss,"",7.70307123394926e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000024,innovation,gnss,"",7.370578402064483e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000024,innovation,speed,"",1.881906934215995e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000024,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000024,innovation-windowed,gnss,"",7.627083732081899e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000025,innovation,gnss,"",7.339286648870013e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000025,innovation,speed,"",1.8759192554862097e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000025,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000025,innovation-windowed,gnss,"",7.5606695533742e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000026,innovation,gnss,"",7.312267837302697e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000026,innovation,speed,"",1.8696159154710993e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000026,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000026,innovation-windowed,gnss,"",7.503176823616565e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000027,innovation,gnss,"",7.287056204791329e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000027,innovation,speed,"",1.863024760864148e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000027,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000027,innovation-windowed,gnss,"",7.45347338997838e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000028,innovation,gnss,"",7.265933444163164e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000028,innovation,speed,"",1.8563841721874902e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000028,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000028,innovation-windowed,gnss,"",7.41050826859743e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000029,innovation,gnss,"",7.246812028048928e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000029,innovation,speed,"",1.8494455823258743e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000029,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000029,innovation-windowed,gnss,"",7.373227169156084e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000030,innovation,gnss,"",7.230105946336412e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000030,innovation,speed,"",1.8425147666041932e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000030,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000030,innovation-windowed,gnss,"",7.340782649000718e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000031,innovation,gnss,"",7.215289023960233e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000031,innovation,speed,"",1.8353060832663742e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000031,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000031,innovation-windowed,gnss,"",7.3124835866526805e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000032,innovation,gnss,"",7.202279639048387e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000032,innovation,speed,"",1.8281445352712725e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000032,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000032,innovation-windowed,gnss,"",7.287761489744387e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000033,innovation,gnss,"",7.190327382713047e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000033,innovation,speed,"",1.820921706409585e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000033,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000033,innovation-windowed,gnss,"",7.265993655729869e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000034,innovation,gnss,"",7.179236885272192e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000034,innovation,speed,"",1.813478605920587e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000034,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000034,innovation-windowed,gnss,"",7.24685950405064e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000035,innovation,gnss,"",7.170045594870928e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000035,innovation,speed,"",1.8061874081347156e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000035,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000035,innovation-windowed,gnss,"",7.229935398650732e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000036,innovation,gnss,"",7.161033043236538e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000036,innovation,speed,"",1.7986726063801354e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000036,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000036,innovation-windowed,gnss,"",7.2148119192441154e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000037,innovation,gnss,"",7.154139232857492e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000037,innovation,speed,"",1.7912339536447274e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000037,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000037,innovation-windowed,gnss,"",7.2015202220507324e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000038,innovation,gnss,"",7.146461189220817e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000038,innovation,speed,"",1.7837750011232022e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000038,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000038,innovation-windowed,gnss,"",7.189572996556497e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000039,innovation,gnss,"",7.140174155683752e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000039,innovation,speed,"",1.776208784531251e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000039,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000039,innovation-windowed,gnss,"",7.178909209319979e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000040,innovation,gnss,"",7541.33265079815,30.664849706054152,1,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000040,innovation,speed,"",1.7686260604135497e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000040,innovation-cumulative,gnss,"",,27.631021115827522,0,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000040,innovation-windowed,gnss,"",30.66484971251005,82.04414313659146,0,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000041,innovation,gnss,"",7493.151922275258,11.3,1,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000041,innovation,speed,"",1.0454071137996795e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000041,innovation-cumulative,gnss,"",,27.631021115827522,0,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000041,innovation-windowed,gnss,"",30.664849725746954,82.04414313659146,0,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000042,innovation,gnss,"",15734.051865831163,11.3,1,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000042,innovation,speed,"",1.7385430567102771e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000042,innovation-cumulative,gnss,"",,27.631021115827522,0,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000042,innovation-windowed,gnss,"",30.664849725990873,82.04414313659146,0,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000043,innovation,gnss,"",15686.910124215758,11.3,1,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000043,innovation,speed,"",1.740471897075579e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000043,innovation-cumulative,gnss,"",,27.631021115827522,0,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000043,innovation-windowed,gnss,"",30.66484972603503,82.04414313659146,0,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000044,innovation,gnss,"",15556.330490011695,11.3,1,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000044,innovation,speed,"",1.7326898807440134e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000044,innovation-cumulative,gnss,"",,27.631021115827522,0,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000044,innovation-windowed,gnss,"",30.664849726045087,82.04414313659146,0,1,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000045,innovation,gnss,"",,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000045,innovation,speed,"",1.725076080141616e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000045,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000045,innovation-windowed,gnss,"",,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000046,innovation,gnss,"",2.0732676596574926e-07,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000046,innovation,speed,"",1.4117611282985002e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000046,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000046,innovation-windowed,gnss,"",30.664849973838198,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000047,innovation,gnss,"",2.793215660066546e-09,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000047,innovation,speed,"",1.7102790644474862e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000047,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000047,innovation-windowed,gnss,"",30.664849975916,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000048,innovation,gnss,"",7.514819790776307e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000048,innovation,speed,"",1.7059357683365077e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000048,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000048,innovation-windowed,gnss,"",30.664849975952833,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000049,innovation,gnss,"",7.168370562755899e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000049,innovation,speed,"",1.6984941043305793e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000049,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000049,innovation-windowed,gnss,"",30.664849975955654,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000050,innovation,gnss,"",7.125972729898677e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000050,innovation,speed,"",1.6911029795101053e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000050,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000050,innovation-windowed,gnss,"",2.70614100244252e-07,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000051,innovation,gnss,"",7.111751850670445e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000051,innovation,speed,"",1.6835912511500792e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000051,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000051,innovation-windowed,gnss,"",2.5736684419988444e-07,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000052,innovation,gnss,"",7.106865947064005e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000052,innovation,speed,"",1.6761607033061875e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000052,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000052,innovation-windowed,gnss,"",2.5711338088908605e-07,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000053,innovation,gnss,"",7.102500630934542e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000053,innovation,speed,"",1.6686531744396246e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000053,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000053,innovation-windowed,gnss,"",2.5706044509895343e-07,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000054,innovation,gnss,"",7.099622836923897e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000054,innovation,speed,"",1.6613392062466038e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000054,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000054,innovation-windowed,gnss,"",2.5704242310700327e-07,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000055,innovation,gnss,"",7.097349700280369e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000055,innovation,speed,"",1.6538242125415506e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000055,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000055,innovation-windowed,gnss,"",2.158527070307462e-07,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000056,innovation,gnss,"",7.094708800445647e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000056,innovation,speed,"",1.6464206482893514e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000056,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000056,innovation-windowed,gnss,"",9.235411945041525e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000057,innovation,gnss,"",7.092688125863449e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000057,innovation,speed,"",1.6388936503434938e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000057,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000057,innovation-windowed,gnss,"",7.151465097561324e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000058,innovation,gnss,"",7.090464187050168e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000058,innovation,speed,"",1.6316462417866808e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000058,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000058,innovation-windowed,gnss,"",7.109029537188711e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000059,innovation,gnss,"",7.08872797746703e-10,30.664849706054152,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000059,innovation,speed,"",1.6241127256315651e-09,23.928126976481153,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000059,innovation-cumulative,gnss,"",,27.631021115827522,0,0,0)'::checks).*;
INSERT INTO checks SELECT ('(van,van,1700000059,innovation-windowed,gnss,"",7.101065278659823e-09,82.04414313659146,0,0,0)'::checks).*;
INSERT INTO coverage SELECT ('(van,van,gmm,lidar,0,"no 2D LiDAR",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,gmm-sequential,lidar,0,"no 2D LiDAR",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,innovation,gnss,1,"",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,innovation,speed,1,"",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,innovation-cumulative,gnss,0,"no IMU data",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,innovation-windowed,gnss,1,"",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,ksfd,imu,0,"no IMU data",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,landmark,gnss,0,"no LiDAR",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,ndt,lidar,0,"no LiDAR",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,raim,satellite,0,"no pseudoranges",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,silence,gnss,1,"",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,silence,imu,0,"no IMU data",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,silence,speed,1,"",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,stuck,gnss,1,"",0)'::coverage).*;
INSERT INTO coverage SELECT ('(van,van,stuck,imu,0,"no IMU data",0)'::coverage).*;
INSERT INTO drives SELECT ('(van,van,1700000000,1700000059,120,1,59,30,0,0,29,worst,1,50,0)'::drives).*;
INSERT INTO epochs SELECT ('(van,van,1700000000,,,,,,,,,initialising,,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000001,,,,,,,,,initialising,,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000002,,,,,,,,,initialising,,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000003,,,,,,,,,initialising,,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000004,48.00039999999999,10.999999999999998,500,11.119905701990698,1.5707963267938376,806.4202176592621,823.2993526898439,,initialising,786.9888153215666,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000005,48.00049999999993,11,500.0000023972243,11.119905793041374,1.5707963267871121,38.79602061468948,58.928646505310766,,initialising,19.388982627217697,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000006,48.000599999999814,10.999999999999998,500.0000068983063,11.119905962426346,1.5707963267973524,36.53857786348388,58.26200288685757,,initialising,17.12988102578787,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000007,48.00069999999984,10.999999999999998,500.0000099008903,11.119906167951694,1.5707963268024012,35.866346273780145,55.58894443846876,0,initialising,16.51414418761782,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000008,48.00079999999986,11,500.0000124759972,11.1199063747393,1.5707963267852372,35.01618054037695,52.95718637787054,0,initialising,15.703740901397596,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000009,48.0008999999999,11.000000000000002,500.0000138422474,11.119906574651717,1.5707963267892984,34.31823415460988,51.41151494917287,0,initialising,15.03349216220842,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000010,48.000999999999905,11,500.0000140070915,11.119906773058375,1.5707963267983627,33.77387081513245,50.448753683046085,0,initialising,14.508872958888297,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000011,48.00109999999992,11,500.000013532117,11.119906972266213,1.5707963267999214,33.354007613069356,49.76803517073714,0,initialising,14.10347669536984,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000012,48.00119999999992,10.999999999999998,500.0000128960237,11.119907166759262,1.570796326792614,33.025923468700945,49.24671192247417,0,initialising,13.786234752204248,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000013,48.00129999999994,11.000000000000002,500.00001232977957,11.119907365857147,1.5707963267993454,32.766710104446155,48.83378509852007,0,initialising,13.535299849746318,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000014,48.001399999999926,10.999999999999998,500.0000119032338,11.119907560071919,1.5707963267911078,32.55984586951057,48.50162020847057,0,initialising,13.334860341381471,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000015,48.00149999999994,10.999999999999996,500.00001161079854,11.1199077570606,1.5707963267994203,32.39323322880675,48.2316024585254,0,initialising,13.17330604931729,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000016,48.00159999999995,11,500.0000114310533,11.1199079519772,1.5707963267955416,32.25788696471126,48.010142269249755,0,initialising,13.04199353613354,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000017,48.00169999999994,10.999999999999998,500.00001134350896,11.11990814718625,1.5707963267930236,32.14705325992809,47.8270514756418,0,initialising,12.934413447012435,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000018,48.00179999999996,11,500.0000113286078,11.119908342310904,1.5707963267845,32.055602654297346,47.67457607491254,0,initialising,12.845614280933491,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000019,48.00189999999995,11,500.0000113705173,11.119908535875014,1.5707963267936609,31.979603050217996,47.5467418318359,0,initialising,12.771795542291693,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000020,48.00199999999996,11,500.00001145899296,11.119908731660454,1.5707963268116236,31.916014402313973,47.4388963437273,0,initialising,12.7100158980945,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000021,48.00209999999994,11,500.00001158192754,11.119908924898414,1.5707963267849692,31.862467505731992,47.34738229877133,0,initialising,12.657981146439392,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000022,48.00219999999996,10.999999999999996,500.0000117328018,11.119909120449128,1.5707963268008003,31.81710194055683,47.26930035656373,0,initialising,12.613888529538308,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000023,48.00229999999995,10.999999999999998,500.00001190509647,11.119909315108272,1.570796326784361,31.77844621787809,47.202334480156104,0,initialising,12.576311369044259,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000024,48.00239999999995,10.999999999999998,500.0000120969489,11.11990950809745,1.5707963268071246,31.745328381725855,47.14462159951193,0,initialising,12.544112878959604,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000025,48.00249999999996,11.000000000000002,500.00001229997724,11.119909702100612,1.570796326784646,31.71680880587585,47.09465326225953,0,initialising,12.516381290025684,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000026,48.00259999999996,11.000000000000002,500.0000125132501,11.119909897570988,1.5707963267879677,31.692129304268434,47.051200692682514,0,initialising,12.492380668280312,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000027,48.002699999999955,11,500.0000127349049,11.119910089663593,1.5707963268091507,31.670674325460162,47.01325719038715,0,initialising,12.471513377413252,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000028,48.00279999999995,11,500.0000129593536,11.11991028515033,1.570796326791539,31.651941162791104,46.97999350986249,0,initialising,12.453291240059587,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000029,48.00289999999995,11,500.00001319218427,11.119910477248075,1.5707963267970555,31.635516937078663,46.95072304866711,0,initialising,12.437313241036984,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000030,48.00299999999995,10.999999999999998,500.00001342315227,11.119910673413225,1.5707963267925822,31.62106070017947,46.924874508962105,0,unverified,12.423248181800966,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000031,48.00309999999997,10.999999999999998,500.0000136559829,11.119910866181915,1.5707963268018543,31.608289435148585,46.901970295968425,0,unverified,12.410821105422642,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000032,48.00319999999995,11.000000000000002,500.0000138897449,11.119911058550514,1.5707963267752114,31.596967039703163,46.8816093507251,0,unverified,12.399802610296923,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000033,48.00329999999996,11.000000000000002,500.0000141225755,11.1199112547157,1.5707963268087184,31.58689560746559,46.863453432156696,0,unverified,12.390000390060095,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000034,48.00339999999996,11,500.0000143526122,11.119911445838637,1.5707963268035317,31.577908489328863,46.84721609825088,0,unverified,12.381252499018094,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000035,48.00349999999996,11,500.0000145807862,11.11991164133475,1.5707963267771214,31.56986474175391,46.83265381117684,0,unverified,12.373421962509898,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000036,48.00359999999995,11,500.00001480896026,11.119911834043926,1.5707963268069272,31.562644661635673,46.81955872264923,0,unverified,12.366392441305184,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000037,48.003699999999945,10.999999999999998,500.000015033409,11.119912026490367,1.5707963267944116,31.556146177002738,46.80775279528799,0,unverified,12.360064726455638,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000038,48.003799999999956,11.000000000000004,500.0000152532011,11.11991222096092,1.5707963267816398,31.55028191533289,46.797082991423295,0,unverified,12.354353891832789,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000039,48.00389999999995,10.999999999999998,500.0000154701993,11.119912415341956,1.57079632680866,31.54497681109731,46.78741731876387,0,unverified,12.34918697014701,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000040,48.00399999999838,10.999999999999996,500.0000572428107,11.119912415341956,1.57079632680866,32.91546413426958,47.15574521814844,1,unverified,12.344501047661122,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000041,48.00409999999995,10.999999994236678,500.00003856793046,11.119912798364938,1.5708236026348816,80.58158035190858,92.1806783754466,1,unverified,60.73815873768014,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000042,48.004199999999834,10.999999990358061,500.00002799462527,11.119912992796161,1.5708221332358294,75.35068943218809,91.67766618092196,1,unverified,55.50735599269114,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000043,48.00429999999982,10.999999986492476,500.00002295244485,11.11991318892694,1.570822283603623,75.49895926127081,91.41225190093972,1,unverified,55.64962500115185,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000044,48.00439999999979,10.999999982626644,500.00002042297274,11.11991337854324,1.5708222682800104,75.49456185750935,91.30502859430356,1,unverified,55.6394386408185,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000045,48.00449999999995,10.999999999970472,500.0000163819641,11.119913562654185,1.5707135162832364,74.84232671115562,90.91371465980424,,unverified,55.64658613763477,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000046,48.00459999999995,11.00000000001598,500.0000169482082,11.119913765884089,1.5708033867517108,59.068802490223625,75.15928310206871,0,unverified,14.535797116936493,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000047,48.00469999999994,10.999999999998257,500.0000171577558,11.11991395952418,1.5707955937878921,47.7660407189407,63.87078419786343,0,unverified,12.375191171349725,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000048,48.004799999999946,11.00000000000017,500.00001734215766,11.11991415398885,1.5707964028127173,39.66723002586458,55.78220297095278,0,unverified,12.351435472407333,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000049,48.00489999999996,10.999999999999984,500.00001751817763,11.119914377930124,1.5707963188044702,33.8641519150395,49.986464267316784,0,unverified,12.346829405903629,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000050,48.00499999999996,11.000000000000002,500.00001768860966,11.119914574470512,1.5707963276522516,31.53854044829449,46.74766510627869,0,unverified,12.342782776429049,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000051,48.00509999999994,10.999999999999998,500.0000178590417,11.119914768817747,1.5707963267001144,31.534722202760257,46.74096952502855,0,unverified,12.339068453199026,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000052,48.00519999999996,11.000000000000002,500.00001802202314,11.119914965042906,1.5707963268044325,31.53120985962654,46.735786597197844,0,unverified,12.335651523026328,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000053,48.00529999999995,10.999999999999998,500.00001818314195,11.11991515629883,1.5707963267979816,31.52797349737253,46.73129004904406,0,unverified,12.332502911090103,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000054,48.00539999999996,11,500.00001834053546,11.11991535269425,1.5707963267895502,31.524986639442865,46.727219308529776,0,unverified,12.329596889599072,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000055,48.00549999999995,11,500.000018495135,11.119915546288073,1.570796326787896,31.522225786151154,46.723478404504064,0,unverified,12.326910622546972,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000056,48.005599999999966,11.000000000000002,500.00001864600927,11.119915743133301,1.5707963268020964,31.519670033130172,46.72002086327227,0,unverified,12.324423795131818,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000057,48.00569999999993,10.999999999999996,500.00001879408956,11.119915932899842,1.5707963268053515,31.517300744551807,46.71681643291987,0,unverified,12.322118296366398,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000058,48.00579999999995,10.999999999999998,500.00001893844455,11.119916130173905,1.5707963267958438,31.515101272305486,46.71384129308922,0,unverified,12.319977946319074,0)'::epochs).*;
INSERT INTO epochs SELECT ('(van,van,1700000059,48.005899999999954,11.000000000000002,500.0000190800056,11.11991632433164,1.5707963267827678,31.51305671402592,46.71107503315407,0,unverified,12.317988261082748,0)'::epochs).*;
INSERT INTO incidents SELECT ('(van,van,1700000040,1700000046,gnss,"",jump,innovation,48.00389999999995,10.999999999999998,"GNSS jumped up to 149 m off the vehicle''s track for 6.0 s from 22:14:00 UTC; look for reflections or interference here, and check the antenna if it recurs elsewhere.",1700000041,0,0,undecided)'::incidents).*;
INSERT INTO inputs SELECT ('(van,van,van.avro,"")'::inputs).*;
INSERT INTO passes SELECT ('(van,van,1700000014,nearby,undecided,"",,,,153335141998,19675,0,3,0)'::passes).*;
INSERT INTO passes SELECT ('(van,van,1700000014,nearby,undecided,"",,,,153335141999,19675,0,4,0)'::passes).*;
INSERT INTO passes SELECT ('(van,van,1700000023,healthy,,"",,,,153336141996,19675,0,5,-1)'::passes).*;
INSERT INTO passes SELECT ('(van,van,1700000023,nearby,undecided,"",,,,153336141996,19675,0,5,0)'::passes).*;
INSERT INTO passes SELECT ('(van,van,1700000032,healthy,,"",,,,153337141993,19675,0,6,-1)'::passes).*;
INSERT INTO passes SELECT ('(van,van,1700000040,faulty,undecided,"",,,,153337141993,19675,0,6,0)'::passes).*;
INSERT INTO passes SELECT ('(van,van,1700000041,faulty,undecided,"",,,,153338141991,19675,0,7,0)'::passes).*;
INSERT INTO passes SELECT ('(van,van,1700000041,healthy,,"",,,,153338141991,19675,0,7,-1)'::passes).*;
INSERT INTO passes SELECT ('(van,van,1700000050,healthy,,"",,,,153339141988,19675,0,8,-1)'::passes).*;
INSERT INTO passes SELECT ('(van,van,1700000050,healthy,,"",,,,153339141989,19675,0,9,-1)'::passes).*;
INSERT INTO passes SELECT ('(van,van,1700000059,healthy,,"",,,,153340141986,19675,0,10,-1)'::passes).*;
INSERT INTO places SELECT ('(48.00285,11.0002728,1699999200,1,0,undecided,1700002800,"",65,,"",153336141996)'::places).*;
INSERT INTO places SELECT ('(48.00375,10.9998057,1699999200,1,1,undecided,1700002800,"",65,,"",153337141993)'::places).*;
INSERT INTO places SELECT ('(48.00465,10.9999701,1699999200,1,1,undecided,1700002800,"",65,,"",153338141991)'::places).*;
INSERT INTO places SELECT ('(48.00555,10.999503,1699999200,1,0,undecided,1700002800,"",65,,"",153339141988)'::places).*;
INSERT INTO places SELECT ('(48.00555,11.0008482,1699999200,1,0,undecided,1700002800,"",65,,"",153339141989)'::places).*;
INSERT INTO places SELECT ('(48.00645,11.0003811,1699999200,1,0,undecided,1700002800,"",65,,"",153340141986)'::places).*;
INSERT INTO rejects SELECT ('(van.avro/gnss.csv,62,van,"expected 4 fields, found 1",garbage,van,unreadable)'::rejects).*;
INSERT INTO schema_version SELECT ('(1)'::schema_version).*;
