// A train's own limit along a listing, in the words that the listing shows.

import { outcomeWords } from "../brakes/tables.js";
import { t } from "../shared/site.js";

/**
 * @typedef {import("./limits.js").Limit} Limit
 * @typedef {import("../speeds/speed.js").TrainLimit} TrainLimit
 */

/** Short enough for the train's column. @param {Limit["outcome"]} outcome */
function columnWords(outcome) {
  if (outcome === "does_not_occur") return t("No such train");
  return outcome === "by_management" ? t("Ask control") : outcomeWords(outcome);
}

/** A word or two for what sets a limit. @param {Limit} limit */
export const causeWords = ({ by, subject }) =>
  ({
    line: t("The line"),
    track: t("Track's speed"),
    vehicle: t("Vehicle {name}", { name: subject }),
    stax_d: "Stax D",
    brakes: t("The brakes"),
  })[by];

/** @param {import("./limits.js").Limits} limits @param {Limit[]} all the train's on a piece of line @returns {TrainLimit} */
function worded(limits, all) {
  const limit = limits.strictest(all);
  const ceiling = Math.min(...all.map(({ kmh }) => kmh ?? Infinity));
  const reason = limit.doubt ? [causeWords(limit), t("Uncertain").toLowerCase()].join(", ") : causeWords(limit);
  if (limit.kmh !== null) return { kmh: limit.kmh, reason, words: "" };
  return { kmh: null, reason, words: columnWords(limit.outcome), ceiling: ceiling < Infinity ? ceiling : undefined };
}

/** The limit at each row, worked out when it is asked for. @param {import("./limits.js").Limits} limits @param {import("./limits.js").Train} train */
export function limitAt(limits, train) {
  if (limits.shipped.lineOnly) return null;
  /** @type {Map<import("./limits.js").Facts, TrainLimit>} */
  const known = new Map();
  /** @param {{route: string, index: number}} step */
  return ({ route, index }) => {
    const facts = limits.factsAt(route, index);
    const found = known.get(facts) ?? worded(limits, limits.on(facts, train));
    known.set(facts, found);
    return found;
  };
}

/**
 * The limit at each row, for `Listing.setTrain`. Null if the book limits no train.
 * Throws here, and not while drawing, if the train cannot be right.
 * @param {import("./limits.js").Limits} limits
 * @param {import("./limits.js").Train} train
 */
export function limitsOf(limits, train) {
  const at = limitAt(limits, train);
  for (const [route, runs] of Object.entries(limits.shipped.rows)) for (const [index] of runs) at?.({ route, index });
  return at;
}
