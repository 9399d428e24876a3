/** The host answers, but not with the site. `redirect` is a sign-on or a move; `foreign` is some other page. */
type Refusal = "login" | "redirect" | "foreign" | "gone";
type OfflineFault = Refusal | "network" | "stalled" | "server" | "mismatch" | "full" | "storage";

/** At the device's time `at`, the true time was `offset` later, less up to `spread`. All in milliseconds. */
type ClockReading = { at: number; offset: number; spread: number };

/** What the service worker tells a page. Times are true times in milliseconds since 1970, unless noted. */
type OfflineStatus = {
  root: string;
  state: "none" | "ready" | "damaged";
  /** The copy that this page comes from, and when it was stored. */
  copy: string | null;
  stored: number | null;
  /** `waiting` is here, but this page is not yet of it; `known` is on the server but not yet here. */
  newer: "waiting" | "known" | null;
  checked: number | null;
  failure: { at: number; reason: OfflineFault } | null;
  /** Whether `failure` is the outcome of the last try. */
  failing: boolean;
  busy: boolean;
  percent: number | null;
  /** The page must not stay as it is. Only a page of format 1, which cannot move to another copy, goes by this. */
  reload?: boolean;
  clock: ClockReading | null;
  /** The worker's own clock as it sent this, and the page's as it sent the request that this answers. */
  sent: number;
  asked?: number;
  /** It stands until the site answers again. A site that has `moved` still updates, from `address`. */
  refusal: { reason: Refusal | "moved"; address?: string } | null;
  /** What the changeovers have brought that the reader has not seen. */
  news?: RouteNews[];
};

/** What a page asks. `digests` are those of the files it got from the network, by address. */
type OfflineRequest = {
  /** Only `now` also looks at once for files that the browser has evicted. */
  check?: "now" | "timed" | "if-due";
  /** A page of format 1 asks this at a tap, and is told to reload. */
  switch?: true;
  digests?: Record<string, string>;
  claim?: boolean;
  asked?: number;
};

/** What a page asks on a port of its own. */
type OfflineQuestion = { moveFrom: string | null } | { seen: Holding[] } | { holdings: true };

/** With `changed`, the page now belongs to the copy `to`. Without, only a reload takes it there. */
type Move = { to: string | null; changed: string[] | null; urgent: boolean };

/**
 * An entry's `id` and `hash` are those of bulletin.json, and a removed one's `hash` is empty. An edition's `id` is its
 * name, and its `hash` that of speed-list.json, which each correction changes.
 */
type Holding = { book: string; kind: "entry" | "edition"; id: string; hash: string };
/** With its words, so that a page need not load a file for them, and then be reloaded when that file changes. `base` is an edition's folder. */
type Held = Holding & { about: { title: string; bookTitle: string; base?: string; ends: number | null } };
