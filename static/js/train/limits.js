// A train's limits on a piece of line. It follows brakes/train.py, and a test holds the two together.

import { loadBrakes } from "../brakes/tables.js";
import { loadData } from "../shared/load.js";
import { home } from "../shared/site.js";

/**
 * @typedef {import("../brakes/port/numbers.js").Typed} Typed
 * @typedef {import("../brakes/tables.js").Result} Result
 * @typedef {{units: string[], percent?: Typed, length?: Typed, ep?: boolean, bromstal?: Typed, axlePercent?: Typed,
 *   bromstalAtMost?: Typed, isGroupAssumed?: boolean,
 *   group?: string, withoutBrakes?: boolean, staxD?: boolean, wagonWeight?: Typed, axles?: Typed,
 *   also?: Train}} Train `also` is the train before a change that is not finished, whose limits hold too
 * @typedef {{stretch: string, note: string, doubt: string}} Cited
 * @typedef {Cited & {kmh: number | null, track: boolean}} Figure
 * @typedef {Cited & {tonnes: number, winter: number | null, months: number[], least: boolean,
 *   share: number[] | null}} Haul
 * @typedef {{stretch: string, fall: number | null, rise: number | null, directed: boolean, doubt: string}} Slope
 * @typedef {{axles: number, classes: string[], most: number | null}} Coupling
 * @typedef {{speeds: Record<string, Figure>, staxD: Figure | null, slope: Slope | null, hauls: Record<string, Haul>,
 *   brake: {table: string, unit: "percent" | "bromstal" | "axles"} | null, coupling: Coupling | null,
 *   leastPercent: {stretch: string, percent: number, doubt: string} | null}} Facts
 * @typedef {{start: string, end: string, route: string, first: number, last: number, line: number | null,
 *   facts: Facts, doubts: string[][], onward: string, gap: string, platforms: Platform[]}} Section
 * @typedef {{place: string, track: string, length: number, doubt: string}} Platform
 * @typedef {{title: string, results: Result[], sections: any[][], rows: Record<string, number[][]>, pool: any[],
 *   lines: Record<number, [string, number | null][]>, platforms: Record<number, Platform[]>,
 *   lineOnly: boolean}} Shipped `lineOnly` is a book with no table that limits a train
 * @typedef {Cited & {by: "line" | "track" | "vehicle" | "stax_d" | "brakes", outcome: Result, kmh: number | null,
 *   subject: string, needs: number | null}} Limit
 */

/** @param {Limit["by"]} by @param {Result} outcome @param {Partial<Limit>} rest @returns {Limit} */
export const limit = (by, outcome, rest) => ({
  by,
  outcome,
  kmh: null,
  subject: "",
  stretch: "",
  note: "",
  doubt: "",
  needs: null,
  ...rest,
});

/** A class may be called anything, `constructor` too. @template T @param {Record<string, T>} byClass @param {string} name */
export const ofClass = (byClass, name) => (Object.hasOwn(byClass, name) ? byClass[name] : null);

/** @param {Limit["by"]} by @param {Figure | null} figure @param {string} subject */
function limitFrom(by, figure, subject) {
  if (!figure) return limit(by, "no_figure", { subject });
  const { track, ...cited } = figure;
  return limit(track ? "track" : by, figure.kmh === null ? "permit" : "ok", { ...cited, subject });
}

export class Limits {
  /** @param {Shipped} shipped @param {import("../brakes/tables.js").Brakes} brakes */
  constructor(shipped, brakes) {
    this.shipped = shipped;
    this.brakes = brakes;
    /** @type {Map<number, Facts>} */
    this.unpacked = new Map();
    /** @type {Section[]} */
    this.sections = shipped.sections.map(
      ([start, end, route, first, last, line, at, doubts = [], onward = "", gap = ""], number) => ({
        ...{ start, end, route, first, last, line, doubts, onward, gap },
        facts: this.unpack(at),
        platforms: shipped.platforms[number] ?? [],
      }),
    );
  }

  /** Gives each section the line's speed for a category. With none, the lowest holds. @param {string | null} name */
  setCategory(name) {
    this.sections.forEach((section, at) => {
      const own = this.shipped.lines[at]?.find(([category]) => category === name);
      section.line = own ? own[1] : this.shipped.sections[at][5];
    });
  }

  /** @param {number} at @returns {Facts} */
  unpack(at) {
    const { pool } = this.shipped;
    const parts = () => Object.entries(pool[at]).map(([name, part]) => [name, pool[part]]);
    const facts = this.unpacked.get(at) ?? Object.fromEntries(parts());
    this.unpacked.set(at, facts);
    return facts;
  }

  /** What holds from a row of a listing on. @param {string} route @param {number} row */
  factsAt(route, row) {
    const runs = this.shipped.rows[route].filter(([first]) => first <= row);
    return this.unpack(runs[runs.length - 1][1]);
  }

  /** @param {Facts} facts @param {Train} train @returns {Limit[]} */
  on(facts, { also, ...train }) {
    if (also) return [...this.on(facts, train), ...this.on(facts, also)];
    const units = [...new Set(train.units.length ? train.units : [""])];
    const limits = units.map((unit) => limitFrom("vehicle", ofClass(facts.speeds, unit), unit));
    if (train.staxD) limits.push(limitFrom("stax_d", facts.staxD, ""));
    if (train.withoutBrakes) return limits;
    if (facts.leastPercent) {
      const { percent: needs, ...cited } = facts.leastPercent;
      if (!this.brakes.isGiven(train.percent)) return [...limits, limit("brakes", "no_figure", cited)];
      if (this.brakes.readNumber(train.percent, "percent", "percent") < needs)
        return [...limits, limit("brakes", "not_allowed", { ...cited, needs })];
      if (!facts.brake) return limits;
    }
    const answer = this.braking(facts, train);
    const { stretch = "", doubt = "" } = (facts.brake && facts.brake.unit !== "percent" && facts.slope) || {};
    const found = { kmh: answer?.value ?? null, subject: facts.brake?.table ?? "", note: answer?.remark ?? "" };
    return [...limits, limit("brakes", answer?.outcome ?? "no_figure", { ...found, stretch, doubt })];
  }

  /** @param {Facts} facts @param {Train} train */
  braking({ brake, slope }, train) {
    if (!brake) return null;
    const { table, unit } = brake;
    const has = { percent: train.percent, bromstal: train.bromstal, axles: train.axlePercent }[unit];
    const known = this.brakes.isGiven(has);
    const most = unit === "bromstal" && !known ? train.bromstalAtMost : has;
    if (!this.brakes.isGiven(most)) return null;
    if (unit === "percent") return this.brakes.speedByPercent({ ...train, table });
    const { fall = null, rise = null } = slope ?? {};
    const answer = this.brakes.speedByBromstal({
      bromstal: most,
      gradient: fall ?? 0,
      rise,
      group: train.group,
      table,
    });
    // With a figure missing, what is refused at best is still refused.
    return (known && fall !== null) || answer.outcome === "not_allowed" ? answer : null;
  }

  /** Of two that are equal, the first. @param {Limit[]} limits */
  strictest(limits) {
    const rank = (/** @type {Limit} */ one) => this.shipped.results.indexOf(one.outcome);
    return [...limits].sort((a, b) => rank(a) - rank(b) || (a.kmh ?? 0) - (b.kmh ?? 0))[0];
  }
}

export async function loadLimits() {
  const [shipped, brakes] = await Promise.all([loadData(new URL("limits.json", home)), loadBrakes()]);
  return new Limits(shipped, brakes);
}
