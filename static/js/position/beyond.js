// Speeds that may hold for the train though the listing does not have them.

import { loadRows } from "../listing/rows.js";
import { timeSpan } from "../shared/clock.js";
import { t } from "../shared/site.js";
import { over } from "../speeds/span.js";
import { figureOf, lower, speedOf } from "../speeds/speed.js";
import { Speeds } from "../speeds/speeds.js";
import { speedUnseen } from "./model/direction.js";
import { Track, wholeRoute } from "./model/track.js";
import { CREEPING } from "./model/trail.js";

/**
 * @typedef {import("../listing/listing.js").Listing} Listing
 * @typedef {import("../listing/rows.js").Row} Row
 * @typedef {import("../speeds/speed.js").Speed} Speed
 * @typedef {import("./model/track.js").Leg} Leg
 * @typedef {{rows: Row[], track: Track}} Opposite
 */

// Metres that the span of a train that stops at the last row may reach beyond its error.
const STOPPING = 200;
// How far apart the two directions' tracks may be drawn.
const BESIDE = 100;

/** The lowest speed on a part of a route, for the listing's train. @param {Listing} listing @param {Row[]} rows @param {number} from @param {number} to */
function lowestOn({ train, category }, rows, from, to) {
  const first = rows.findLastIndex((row) => row.exact && row.distance <= from);
  const beyond = rows.findIndex((row) => row.exact && row.distance > to);
  const part = rows.slice(Math.max(0, first), beyond < 0 ? rows.length : beyond + 1);
  return over(new Speeds(part, { time: timeSpan(), train, category }), from, to).speed;
}

/** The rows of a journey's first and last route, which it shows only parts of. @param {Leg[]} legs */
export const loadEnds = (legs) =>
  Promise.all([legs[0], legs[legs.length - 1]].map(async (leg) => ({ leg, rows: await loadRows(leg.route) })));

/**
 * On the rows that a journey leaves out.
 * @param {Listing} listing @param {Awaited<ReturnType<typeof loadEnds>>} ends @param {number} rear @param {number} front
 */
export const leftOut = (listing, ends, rear, front) =>
  ends.flatMap(({ leg, rows }, isEnd) => {
    const [from, to] = isEnd ? [leg.to, front - leg.offset] : [rear - leg.offset, leg.from];
    return from < to ? [lowestOn(listing, rows, from, to)] : [];
  });

/**
 * No speed is known for a train that may have run on past an end of its route.
 * @param {import("./model/track.js").Tracks} tracks @param {Leg[]} legs @param {import("./model/estimator.js").Located} estimate
 * @returns {Speed[]}
 */
export function offTheEnds({ routes }, legs, { rear, front, error, backing, course, last }) {
  const { offset, route, to } = legs[legs.length - 1];
  const running = course === "forward" && last.speed >= CREEPING;
  const past = backing ? legs[0].offset - rear : running ? front - offset - (routes[route]?.length ?? to) : 0;
  return past > error + STOPPING ? [speedOf("unknown")] : [];
}

/** Each route's other direction, if it has one with a track. @param {Listing} listing @param {import("./model/track.js").Tracks} tracks */
export async function loadOpposites({ table }, tracks) {
  /** @type {Map<string, Opposite>} */
  const opposites = new Map();
  const pairs = new Map([...table.tBodies].map(({ dataset }) => [dataset.route ?? "", dataset.opposite ?? ""]));
  for (const [route, id] of pairs) {
    if (!Object.hasOwn(tracks.routes, id)) continue;
    opposites.set(route, { rows: await loadRows(id), track: new Track(tracks, [wholeRoute(tracks, id)]) });
  }
  return opposites;
}

/**
 * For a train that is really bound the other way. A standing one is taken at its word where the book has no other way.
 * @param {Listing} listing @param {Map<string, Opposite>} opposites @param {import("./model/estimator.js").Located} estimate
 * @param {number} length the train's
 * @returns {Speed[]}
 */
export function otherWay(listing, opposites, { last, rear, front, course }, length) {
  if (course === "forward") return [];
  const opposite = opposites.get(last.leg.route);
  const spots = opposite?.track.near(last.fix, last.error + BESIDE) ?? [];
  if (!opposite || !spots.length) return course === "doubtful" ? [speedOf("unknown")] : [];
  const speeds = spots.map(({ distance, uncertainty }) => {
    const more = Math.max(0, uncertainty - last.uncertainty);
    const [behind, ahead] = [front - last.distance + length + more, last.distance - rear + more];
    return lowestOn(listing, opposite.rows, distance - behind, distance + ahead);
  });
  const lowest = speeds.reduce(lower);
  // A train that has come this way is held only to what it could exceed before it is seen to turn back.
  const isWithinReach = lowest.kind === "closed" || (figureOf(lowest) ?? Infinity) < speedUnseen(last.error);
  return course !== "standing" || isWithinReach ? [{ ...lowest, reason: t("The other direction") }] : [];
}
