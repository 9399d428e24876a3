/** A run of the site's files in path order. `sha256` is that of its list. */
type Part = { first: string; count: number; sha256: string };
type Entry = { path: string; sha256: string; size: number; type: string; packed: boolean; blocks?: Block[] };
/** A piece of a large file. It lies deflated at static/parts/<name>.bin. */
type Block = [name: string, size: number];
type Spare = Entry & { cacheName: string };
type List = { policy: string; files: Entry[] };
/** One build. `tops` are the first steps of its addresses; any other belongs to someone else. */
type Index = { id: string; tops: string[]; parts: Part[] };
/** `asOf` is when it was known to be the newest. It is `outdated` once a later copy has brought news. */
type Copy = Index & { stored: number; asOf?: number; outdated?: boolean };
/** The last answer's Date and Age, the device's time then, and whether the host's Date is known to be the present or the origin's. */
type Dating = { date: number; age: number; at: number; isPresent?: boolean };
type Bytes = Uint8Array<ArrayBuffer>;

type State = {
  format: 1;
  current: Copy | null;
  /** Whole, and about to become the current one. */
  waiting: Copy | null;
  /** Earlier copies that open pages still use. */
  retired: Copy[];
  /** The copy's id for each open page that is not of the current one; "" for a page from the network. */
  pins: Record<string, string>;
  damaged: boolean;
  /** The id that the server last gave. */
  newest: string | null;
  /** The true time at which the newest build was last known to be here. */
  checked: number | null;
  failure: OfflineStatus["failure"];
  failing: boolean;
  /** The device's time at the end of the last try. */
  tried: number | null;
  clock: ClockReading | null;
  refusal: OfflineStatus["refusal"];
  /** The `tops` that earlier copies had and the current one lacks, such as a book that is removed. */
  formerTops: string[];
  dating: Dating | null;
  /** What the host named as its sw.js when that was last fetched. */
  script: string | null;
  unseen: Unseen;
};

/** `before` is all that has news as the reader last saw it, by book, edition and id. */
type Unseen = { news: RouteNews[]; before: Record<string, unknown> };

/** A book's speed-list.json is a list of these, oldest first. */
type EditionSpeeds = {
  name: string;
  base: string;
  starts: number | null;
  routes: RouteSpeeds[];
  tables: TrainTable[];
  /** A copy in format 1 may lack these. */
  facts?: Fact[];
  hash?: string;
  title?: string;
};
/** A table that a train's limits are worked out from. `terms` is all of it but the cells, to be compared as a whole. */
type TrainTable = {
  id: string;
  title: string;
  path: string;
  /** Which way a cell's figure goes when a train gets slower; null if the cells set no speed by themselves. */
  slower: "down" | "up" | "by-column" | null;
  header: string[];
  rows: string[][];
  terms: string;
};
type RouteSpeeds = {
  id: string;
  title: string;
  categories: string[];
  rows: SpeedRow[];
};
/** `km` is the row's place or text where the book gives none. `speeds` hold from the row on: the lowest, and then each category's. */
type SpeedRow = [anchor: string, km: string, distance: number, speeds: string[], tracks?: TrackSpeeds[]];
/** Only where the tracks differ. The track with no name is all others. */
type TrackSpeeds = [track: string, speeds: string[]];
type AlignedRow = { anchor: string; km: string; distance: number; old: SpeedRow | undefined; fresh: SpeedRow };
