/** A run of the site's files in path order. `sha256` is that of its list. */
type Part = { first: string; count: number; sha256: string };
type Entry = { path: string; sha256: string; size: number; type: string; packed: boolean };
type List = { policy: string; files: Entry[] };
/** One build. `tops` are the first steps of its addresses; any other belongs to someone else. */
type Index = { id: string; tops: string[]; parts: Part[] };
type Copy = Index & { stored: number };
type Bytes = Uint8Array<ArrayBuffer>;

type State = {
  format: 1;
  current: Copy | null;
  waiting: Copy | null;
  /** Earlier copies that open pages still use. */
  retired: Copy[];
  /** The copy's id for each open page that is not of the current one; "" for a page from the network. */
  pins: Record<string, string>;
  damaged: boolean;
  /** The id that the server last gave. */
  newest: string | null;
  checked: number | null;
  failure: OfflineStatus["failure"];
  failing: boolean;
};
