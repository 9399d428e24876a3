type OfflineFault = "network" | "stalled" | "server" | "foreign" | "mismatch" | "full" | "storage";

/** What the service worker tells a page. Times are milliseconds since 1970. */
type OfflineStatus = {
  root: string;
  state: "none" | "ready" | "damaged";
  /** The copy that this page comes from, and when it was stored. */
  copy: string | null;
  stored: number | null;
  /** `waiting` is whole and a tap away; `known` is on the server but not yet here. */
  newer: "waiting" | "known" | null;
  checked: number | null;
  failure: { at: number; reason: OfflineFault } | null;
  /** Whether `failure` is the outcome of the last try. */
  failing: boolean;
  busy: boolean;
  percent: number | null;
  reload?: boolean;
};

/** What a page asks. `digests` are those of the files it got from the network, by address. */
type OfflineRequest = { check?: "now" | "if-due"; switch?: true; digests?: Record<string, string> };
