// What the worker's modules share. The build joins them into one classic script, which every browser can run,
// so their top-level names must differ. This one comes first.

export const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
export const ROOT = new URL("./", location.href);
/** Several sites can share an origin, so all that is stored names its site. */
export const PREFIX = `linjebok:${ROOT.pathname}:`;

/** The build translates the message. @param {string} message */
export const t = (message) => message;

export class Fault extends Error {
  /** @param {OfflineFault} reason */
  constructor(reason) {
    super(reason);
    this.reason = reason;
  }
}

/** @param {unknown} error @returns {OfflineFault} */
export function reasonOf(error) {
  if (error instanceof Fault) return error.reason;
  return /** @type {Error} */ (error)?.name === "QuotaExceededError" ? "full" : "storage";
}

/** The path from the site's top, with no query and no `index.html`. @param {string} address */
export const pathOf = (address) =>
  new URL(address).pathname.slice(ROOT.pathname.length).replace(/(^|\/)index\.html$/, "$1");

/**
 * Runs `job` on each item, `width` at a time. After a failure it starts no more, and lets the running ones end.
 * @template T
 * @param {T[]} items
 * @param {number} width
 * @param {(item: T) => Promise<unknown>} job
 */
export async function each(items, width, job) {
  /** @type {unknown[]} */
  const errors = [];
  let next = 0;
  const lane = async () => {
    while (next < items.length && !errors.length) await job(items[next++]).catch((error) => errors.push(error));
  };
  await Promise.all(Array.from({ length: width }, lane));
  if (errors.length) throw errors[0];
}
