// The data of /api/v1, as the records in io.plumbline.dashboard.page write it.

type Status = "open" | "vehicle" | "incidents" | "unjudged" | "degraded" | "place" | "clear";
type Span = { from: number; to: number };
type Listing<Row> = { rows: Row[]; total: number };
type Spot = { lat: number; lon: number };
type IncidentKey = { vehicle: string; drive: string; segment: number; number: number };

type Durations = {
  total: number;
  initialising: number;
  trusted: number;
  degraded: number;
  unverified: number;
};

type Drive = {
  vehicle: string;
  drive: string;
  start_time: number | null;
  end_time: number | null;
  segments: number;
  durations: Durations;
  alert_limit: number | null;
  complete: boolean;
};

type Incident = IncidentKey & {
  start_time: number;
  end_time: number | null;
  last_time: number;
  raised_time: number;
  status: "open" | "closed" | "cut-off";
  sensor: string;
  subject: string;
  kind: string;
  detectors: string;
  verdict: string;
  lat: number | null;
  lon: number | null;
  story: string;
};

type Standing = {
  vehicle: string;
  status: Status;
  reason: string;
  drives: number;
  durations: Durations;
  faults: { total: number; own: number; open: number; blamed: number; own_seconds: number };
  latest: Drive;
};

type Place = Spot & {
  radius: number;
  verdict: string;
  since: number;
  summary: string;
};

type Finding = {
  vehicle: string;
  drive: string;
  time: number;
  kind: string;
  subject: string;
  message: string;
};

type TrackPoint = Spot & { time: number; state: string };
type Pin = Spot & { vehicle: string; status: Status };
type Lane = { name: string; note: string; levels: Record<string, Span[]> };
type Coverage = { detector: string; sensor: string; ran: boolean; reason: string };

type PlotPoint = {
  time: number;
  statistic: number | null;
  threshold: number | null;
  alarm: boolean;
  subject: string;
};

type Plot = {
  detector: string;
  sensor: string;
  subject: string;
  tests: number;
  alarms: number;
  unjudged: number;
  worst: PlotPoint | null;
  points: PlotPoint[];
};

type Evidence = {
  window: Span;
  track: TrackPoint[][];
  position: Lane;
  sensors: Lane[];
  protection: Plot;
  plots: Plot[];
  incidents: Listing<Incident>;
  coverage: Coverage[];
  places: Place[];
};

type FleetData = {
  extent: Span | null;
  unfinished_drives: number;
  silent_since: number | null;
  sensors: string[];
  statuses: Record<Status, number>;
  vehicles: Listing<{ standing: Standing; headline: Incident | null }>;
  open_incidents: Listing<Incident>;
  recent_incidents: Listing<Incident>;
  places: Listing<Place>;
  pins: Pin[];
  tracks: { vehicle: string; drive: string; lines: TrackPoint[][] }[];
};

type VehicleData = {
  standing: Standing;
  headline: Incident | null;
  drives: Listing<Drive>;
  drive: Drive;
  segments: Span[];
  evidence: Evidence | null;
  findings: Listing<Finding>;
};

type IncidentData = {
  incident: Incident;
  drive: Drive;
  evidence: Evidence;
  nearby: Listing<Incident>;
};

type QualityData = {
  drives: number;
  samples: number;
  rejected_rows: number;
  rejects: Listing<{
    vehicle: string;
    drive: string;
    source: string;
    kind: string;
    rejects: number;
    position: number;
    reason: string;
    payload: string;
  }>;
  gaps: Listing<{
    vehicle: string;
    drive: string;
    segment: number;
    number: number | null;
    time: number;
    duration: number;
    kind: string;
    sensor: string;
  }>;
  idle_detectors: { detector: string; sensor: string; reason: string; vehicles: Listing<string> }[];
  findings: Listing<Finding>;
};

/** A page builds its fixed parts once, and is then shown each new answer of its route. */
type Page<Data> = { parameters: string[]; build(main: HTMLElement): (data: Data) => void };

/** What an element may hold. Strings always become text. */
type Child = Node | string | null | false | Child[];
