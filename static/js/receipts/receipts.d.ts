/** With no `books`, every book concerns the reader. */
type TiedReader = { id: number; name: string; isKiosk: boolean; books: string[] };

/** Stored as `tie`. `token` is the device's own secret. Times named `…At` are the device's, in milliseconds. */
type Tie = {
  token?: string;
  reader?: TiedReader;
  contactAt?: number;
  /** The copy and the books that the receipts were last compared with. */
  noted?: string;
  /** The short code that came with the link and is still unused. */
  code?: string;
  /** An invitation that the desk has not yet answered. */
  pending?: { token: string; link?: string; code?: string };
  /** Why the last invitation did not work. */
  refused?: "invitation" | "guessing";
  /** The id of the reader that the device had until the desk revoked it. */
  revoked?: number;
};

/**
 * Stored in the list `receipts`. Times are true times in milliseconds. It is `gone` once the copy no longer has this
 * content, and `unknown` if the desk has never published it. `base` is its edition's folder.
 */
type Receipt = Holding & {
  reached: number;
  read?: number;
  sent?: boolean;
  gone?: boolean;
  unknown?: boolean;
  title?: string;
  bookTitle?: string;
  base?: string;
  ends?: number | null;
};

/** Stored in the list `reports`. `seen` is whether the answer has been shown. */
type FaultReport = {
  token: string;
  book: string;
  edition: string;
  hash: string;
  route: string;
  km: string;
  subject: string;
  path: string;
  text: string;
  written: number;
  sent?: boolean;
  answer?: string | null;
  seen?: boolean;
};

/** "again" is taken, but the content has been published anew since it was read. */
type Outcome = "taken" | "again" | "later" | "unknown";
/** See desk/phones/. */
type ContactAnswer = {
  reader: TiedReader;
  receipts: Outcome[];
  reports: Outcome[];
  lacks: [book: string, kind: string, id: string, hash: string, hasReached: boolean][];
  answers: FaultReport[];
  lost: string[];
};
