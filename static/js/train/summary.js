// A train between two places. It follows brakes/summary.py, and a test holds the two together.

import { findWays } from "../journey/choice.js";
import { findJourney } from "../journey/find.js";
import { limit, ofClass } from "./limits.js";

/**
 * @typedef {import("./limits.js").Limits} Limits
 * @typedef {import("./limits.js").Section} Section
 * @typedef {import("./limits.js").Facts} Facts
 * @typedef {import("./limits.js").Haul} Haul
 * @typedef {import("./limits.js").Train} Train
 * @typedef {import("../journey/find.js").Network} Network
 * @typedef {import("../journey/via.js").Via} Via
 * @typedef {{outcome: "ok" | "no_figure" | "no_rule", each: (Haul | null)[], tonnes: number | null, over: number,
 *   least: boolean}} Load
 * @typedef {NonNullable<ReturnType<typeof summarise>>} Summary
 */

/** Neighbours with the same value, together. @template T, V @param {T[]} items @param {(item: T) => V} value */
function groups(items, value) {
  /** @type {{value: V, items: T[]}[]} */
  const found = [];
  for (const item of items) {
    const [now, last] = [value(item), found.at(-1)];
    if (last && JSON.stringify(last.value) === JSON.stringify(now)) last.items.push(item);
    else found.push({ value: now, items: [item] });
  }
  return found;
}

/** @template V @param {Section[]} items @param {V} value */
const run = (items, value) => ({ start: items[0].start, end: items[items.length - 1].end, value });

/** @template V @param {Section[]} way @param {(facts: Facts) => V} value */
const runs = (way, value) =>
  groups(way, ({ gap, facts }) => ({ gap, found: value(facts) }))
    .filter((group) => !group.value.gap)
    .map((group) => run(group.items, group.value.found));

/** @param {Limits} limits @param {Section[]} way @param {Train} train */
const speeds = (limits, way, train) =>
  groups(way, ({ gap, facts }) => ({ gap, own: limits.on(facts, train) })).map(({ items, value: { gap, own } }) => {
    const kmh = Math.max(...items.map(({ line }) => line ?? Infinity));
    const all = kmh > 0 && kmh < Infinity ? [limit("line", "ok", { kmh }), ...own] : own;
    return run(items, { speed: gap ? null : limits.strictest(all), limits: gap ? [] : all, gap });
  });

/** @param {Haul} haul @param {number | null} month */
export function inSeason({ tonnes, winter, months }, month) {
  if (winter === null) return tonnes;
  if (month === null || !months.length) return Math.min(tonnes, winter);
  return months.includes(month) ? winter : tonnes;
}

/** @param {Facts} facts @param {string[]} units @param {number} wagons @param {number | null} month @returns {Load} */
function load(facts, units, wagons, month) {
  const each = units.map((unit) => ofClass(facts.hauls, unit));
  const hauls = each.filter((haul) => haul !== null);
  const none = { each, tonnes: null, over: 0, least: false };
  if (!hauls.length || hauls.length < each.length) return { ...none, outcome: "no_figure" };
  const paired = hauls.length === 2 && String(hauls[0].share) === String(hauls[1].share);
  const share = hauls.length === 1 ? [1, 1] : paired && hauls[0].share;
  if (!share) return { ...none, outcome: "no_rule" };
  const tonnes = Math.floor((hauls.reduce((sum, haul) => sum + inSeason(haul, month), 0) * share[0]) / share[1]);
  const least = hauls.every((haul) => haul.least);
  return { outcome: "ok", each, tonnes, over: Math.max(0, Math.ceil(wagons) - tonnes), least };
}

/** @param {import("./limits.js").Coupling | null} allowed @param {string[]} units @param {number} axles */
function inARow(allowed, units, axles) {
  if (!allowed) return null;
  const counted = groups(units, (unit) => allowed.classes.includes(unit)).filter(({ value }) => value);
  const longest = Math.max(0, ...counted.map(({ items }) => items.length));
  const unitsOver = Math.max(0, longest - (allowed.most ?? Infinity));
  return { allowed, axlesOver: Math.max(0, axles - allowed.axles), unitsOver };
}

/** Below zero with no figure. @param {import("./limits.js").Slope | null} slope */
export const steepness = (slope) => Math.max(slope?.fall ?? -1, slope?.rise ?? -1);

/** @param {Section[]} sections @param {import("../journey/find.js").Leg[]} legs */
const along = (sections, legs) =>
  legs.flatMap(({ route, first, last }, at) =>
    sections
      .filter((one) => one.route === route.id && first <= one.first && one.last <= last)
      .filter(({ onward }) => !onward || onward === legs[at + 1]?.route.id),
  );

/**
 * The fewest sections to or from a place that no listing has.
 * @param {Section[]} sections @param {Network} network @param {string} start @param {string} end
 */
function byBranches(sections, network, start, end) {
  const listed = new Set(network.routes.flatMap(({ places }) => places.map(([slug]) => slug)));
  if (listed.has(start) && listed.has(end)) return [];
  /** @type {Map<string, Section[]>} */
  const ways = new Map([[start, []]]);
  for (const [place, way] of ways) {
    for (const one of sections) if (one.start === place && !ways.has(one.end)) ways.set(one.end, [...way, one]);
  }
  return ways.get(end) ?? [];
}

/**
 * The two places between which the listings offer ways: where branches that no listing has leave them.
 * @param {Section[]} sections @param {Network} network @param {string} start @param {string} end
 */
export function listedEnds(sections, network, start, end) {
  const listed = byBranches(sections, network, start, end).filter(({ route }) => route);
  return [listed[0]?.start ?? start, listed.at(-1)?.end ?? end];
}

/**
 * The sections of the way. Beyond a branch, `via` chooses the listed part.
 * @param {Section[]} sections @param {Network} network @param {string} start @param {string} end @param {Via[]} via
 */
export function findWay(sections, network, start, end, via) {
  const branched = byBranches(sections, network, start, end);
  if (branched.length && !branched.some(({ route }) => route)) return via.length ? [] : branched;
  const [first, last] = listedEnds(sections, network, start, end);
  const legs = via.length ? findWays(network, first, last, via).ways[0]?.legs : findJourney(network, first, last);
  if (!legs) return [];
  if (!branched.length) return along(sections, legs);
  const listed = branched.map(({ route }) => Boolean(route));
  const [before, after] = [branched.slice(0, listed.indexOf(true)), branched.slice(listed.lastIndexOf(true) + 1)];
  return [...before, ...along(sections, legs), ...after];
}

/**
 * Null if there is no way.
 * @param {Limits} limits @param {Section[]} way from `findWay` @param {Train} train @param {number | null} month
 */
export function summarise(limits, way, train, month) {
  const { isGiven, readNumber } = limits.brakes;
  const wagons = isGiven(train.wagonWeight) ? readNumber(train.wagonWeight, "wagonWeight", "wagons") : 0;
  const axles = isGiven(train.axles) ? readNumber(train.axles, "axles", "axles") : 0;
  if (!way.length) return null;
  const loads = runs(way, (facts) => load(facts, train.units, wagons, month));
  const slopes = runs(way, (facts) => facts.slope);
  const figured = loads.filter(({ value }) => value.tonnes !== null);
  const sloping = slopes.filter(({ value }) => steepness(value) >= 0);
  const platforms = [...new Map(way.flatMap((one) => one.platforms).map((one) => [JSON.stringify(one), one])).values()];
  const length = platforms.length && isGiven(train.length) ? readNumber(train.length, "length", "metres") : 0;
  return {
    platforms,
    shortPlatforms: platforms.filter((platform) => platform.length < length),
    speeds: speeds(limits, way, train),
    loads,
    governing: figured.sort((a, b) => Number(a.value.tonnes) - Number(b.value.tonnes)).at(0) ?? null,
    slopes,
    steepest: sloping.sort((a, b) => steepness(b.value) - steepness(a.value)).at(0) ?? null,
    couplings: runs(way, (facts) => inARow(facts.coupling, train.units, axles)),
    doubts: [...new Map(way.flatMap(({ doubts }) => doubts.map((one) => [String(one), one]))).values()],
  };
}
