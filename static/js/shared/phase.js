// Where an entry of the bulletin stands in time. Every view asks this, and none compares times itself.

/** @typedef {"later" | "now" | "held" | "over"} Phase `held` has ended by the device's clock alone, and still holds. */

/**
 * An entry holds if it may hold at any time within the span.
 * @param {number} from @param {number | null} until @param {import("./clock.js").TimeSpan} time
 * @returns {Phase}
 */
export function phase(from, until, [earliest, latest, byClock = earliest]) {
  const end = until ?? Infinity;
  return latest < from ? "later" : earliest >= end ? "over" : byClock >= end ? "held" : "now";
}

/** Whether an entry in this phase must be obeyed. @param {string | undefined} found a Phase, as `data-phase` has it */
export const holds = (found) => found === "now" || found === "held";
