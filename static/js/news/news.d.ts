/** A stretch of a route. `from` and `to` are metres travelled. `anchor` is empty where no row begins it. */
type NewsStretch = { anchor: string; km: string; toKm: string; from: number; to: number };
/** `lower` is also what may be lower. The speeds are as a listing prints them. With no `track` they are the lowest. */
type SpeedChange = NewsStretch & {
  kind: "lower" | "higher";
  category: string;
  track?: string;
  was: string;
  now: string;
};
/** What Nytt needs of an entry in bulletin.json. */
type BulletinEntry = {
  id: string;
  hash: string;
  kind: "restriction" | "closure" | "warning" | "message";
  kmh: number | null;
  starts: number;
  ends: number | null;
  text: string;
  general: boolean;
  name: string;
  where: string;
  spans: (NewsStretch & { route: string; title: string })[];
};
/** With no `was` it is new, and with no `now` it is removed. */
type EntryChange = { kind: "entry"; id: string; was: BulletinEntry | null; now: BulletinEntry | null };
/** A phone number, a rule or a gradient. A number's or gradient's `hash` is the figure itself. `path` is from the edition's top. */
type Fact = {
  id: string;
  kind: "phone" | "rule" | "gradient";
  title: string;
  path: string;
  hash: string;
  alarm?: boolean;
};
type FactChange = { kind: Fact["kind"]; fact: Fact; was: Fact | null; now: Fact | null };
/** `table` is a change that is no plain speed. `cell` is its row and column in the new table, where the head is row -1. */
type TableChange = {
  kind: "lower" | "higher" | "table";
  part: "cell" | "added" | "removed" | "terms" | "whole";
  label: string;
  was: string;
  now: string;
  cell?: [row: number, column: number];
};
/** `route` is a whole listing that is new, or that has nothing to be compared with. */
type Change = SpeedChange | TableChange | EntryChange | FactChange | { kind: "route" };
/** `at` is when it reached the device. */
type Difference = Change & { at?: number };

/** What is new in one route or table, or with no `title` in the bulletin or among the facts. `base` is its edition's folder, and `starts` when that edition begins. */
type RouteNews = {
  book: string;
  bookTitle?: string;
  edition?: { name: string; hash?: string };
  base: string;
  starts: number | null;
  route: string;
  /** Where the table is shown, from `base`. */
  table?: string;
  title: string;
  differences: Difference[];
};
