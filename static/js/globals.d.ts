type Period = [path: string, from: number | null, until: number | null, ...rest: unknown[]];
type Keeper = Pick<Storage, "getItem" | "setItem" | "removeItem">;

/** What boot.js leaves for the modules. */
declare var linjebok: {
  inKiosk: boolean;
  key(name: string): string;
  keeper(lasting: boolean): Keeper;
  inForce(editions: Period[]): Period;
  validity(edition: Period): "future" | "valid" | "expired";
  applySettings(): void;
  applyEdition(): void;
};

interface Element {
  /** On the kiosk's frame: all that the pages inside it store. */
  memory?: Keeper;
}
