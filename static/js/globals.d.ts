type Period = [path: string, from: number | null, until: number | null, ...rest: unknown[]];
type Keeper = Pick<Storage, "getItem" | "setItem" | "removeItem">;

/** The last reading, taken at the device's time `device`. `reading` is its `at`, to know it again. */
type ClockRecord = {
  reading: number;
  device: number;
  offset: number;
  spread: number;
  setBack: boolean;
  resets: number;
  /** The time that is known to have passed, and the last successful check. Format 1 may lack them. */
  passed?: number;
  checked?: number;
};
type Clock = {
  now(): number;
  span(): [earliest: number, latest: number, byClock: number];
  /** Takes `time` as having passed. `checked` is the check that showed it; with none, the driver has said so. */
  confirm(time: number, checked?: number): void;
  record(): ClockRecord | null;
  learn(reading: ClockReading, skew: number): void;
};

/** What boot.js leaves for the modules. */
declare var linjebok: {
  inKiosk: boolean;
  key(name: string): string;
  keeper(lasting: boolean): Keeper;
  clock: Clock;
  inForce(editions: Period[], time?: number): Period;
  validity(edition: Period): "future" | "valid" | "expired";
  applySettings(): void;
  applyEdition(): void;
  openEditionInForce(): void;
  /** Takes down all that scripts have drawn, as any uncaught error does. */
  showPlain(): void;
  /** Takes the page as it stands for its plain form. */
  rememberPlain(): void;
  isPlain(): boolean;
};

interface Element {
  /** On the kiosk's frame: all that the pages inside it store. */
  memory?: Keeper;
}
