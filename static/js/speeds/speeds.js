// At this distance, at this time, for this train: what holds, why, and what comes next.
// Every view draws from this, and none works out a speed of its own.

import { holds, phase } from "../shared/phase.js";
import { beginsStop, cap, figureOf, forTrain, isOpenLine, isStop, lower, reductions, same } from "./speed.js";

/**
 * @typedef {import("./speed.js").Speed} Speed
 * @typedef {{kmh: number, from: number, until: number | null, reason: string}} Restriction
 * @typedef {object} Notice
 * @property {"closure" | "warning" | "message"} kind
 * @property {number} from @property {number | null} until @property {string} text
 * @property {boolean} [spot] whether it has no length
 * @property {boolean} [general] whether it is for the whole book
 *
 * @typedef {object} Step A row of a listing. What it says holds up to the next one.
 * @property {string} route the route's id; empty for a stretch that the book lacks, whose length is not known
 * @property {number} index the row's number in the route; a temporary restriction's has that of the row before it
 * @property {number} distance metres from the start
 * @property {boolean} exact false where the book gives no km: the row may lie anywhere between its exact neighbours
 * @property {Speed} line the book's speed, and the lowest where it has several
 * @property {Map<string, Speed>} [byCategory]
 * @property {string} doubt why the book's speed is uncertain, if it is
 * @property {Restriction[]} restrictions the temporary ones over it, in force or not
 * @property {Notice[]} [notices] likewise
 * @property {boolean} [marked] whether the book marks it as a reduction
 * @property {unknown} [period] set where an entry of the bulletin starts or ends
 *
 * @typedef {object} Conditions
 * @property {import("../shared/clock.js").TimeSpan} time
 * @property {((step: Step) => import("./speed.js").TrainLimit) | null} [train]
 * @property {string | null} [category] with none, or one that a step lacks, the lowest holds
 *
 * @typedef {object} Held What holds from a step on.
 * @property {Speed} line the book's, for the category
 * @property {Speed} limit the same with the temporary restrictions in force
 * @property {Speed} speed the same for the train, if there is one; or a closure in force
 * @property {boolean} lower whether `speed` is a reduction that begins here
 * @property {boolean} unconfirmed whether a restriction or closure over it has ended by the device's clock alone
 *
 * @typedef {object} Stretch A speed, from the step `at` where it begins.
 * @property {number} at
 * @property {Speed} speed
 * @property {boolean} lower
 * @property {string} doubt
 * @property {boolean} unconfirmed
 *
 * @typedef {Stretch & {away: number | null, length: number | null}} Change Metres, or null where they are not known.
 * @typedef {Notice & {unconfirmed: boolean, first: number, last: number}} NoticeInForce From step to step.
 * @typedef {NoticeInForce & {away: number | null}} NoticeAhead `away` is 0 where it holds already.
 *
 * @typedef {Stretch & {next: Change | null, reduction: Change | null, notices: NoticeAhead[]}} Answer
 *   `reduction` may be a stop, and may be the next change too. The nearest notice comes first.
 */

export class Speeds {
  /** @param {Step[]} steps in the order that they are met @param {Conditions} conditions */
  constructor(steps, { time, train, category }) {
    this.steps = steps;
    const found = steps.map((step) => {
      const line = step.byCategory?.get(category ?? "") ?? step.line;
      const restrictions = inForce(step.restrictions, time);
      const notices = inForce(step.notices ?? [], time);
      const closures = notices.filter(({ kind }) => kind === "closure");
      const limit = restrictions.reduce((speed, { kmh, reason }) => cap(speed, kmh, reason), line);
      const open = train && step.route ? forTrain(limit, train(step)) : limit;
      /** @type {Speed} */
      const speed = closures.length ? { kind: "closed", kmh: null, reason: closures[0].text } : open;
      const setting = closures.length ? closures : restrictions.filter(({ kmh }) => kmh === figureOf(speed));
      const unconfirmed = setting.length > 0 && setting.every((one) => one.unconfirmed);
      return { line, limit, speed, unconfirmed, notices };
    });
    const reduced = reductions(
      found.map(({ speed }) => speed),
      (at, last) => {
        const { limit, speed } = found[at - 1];
        const fromOpenLine = isOpenLine(limit) && figureOf(speed) === null;
        // A journey may begin under a word, after a figure that only the whole listing has.
        return fromOpenLine || !steps[at - 1].route || (last === null && Boolean(steps[at].marked));
      },
    );
    /** @type {Held[]} */
    this.held = found.map((one, at) => ({ ...one, lower: reduced[at] }));
    this.notices = extents(found.map(({ notices }) => notices));
    /** The first and the last distance at which each step may begin. */
    this.earliest = exactOrNeighbour(steps, steps[0].distance);
    this.latest = exactOrNeighbour([...steps].reverse(), Infinity).reverse();
    let gaps = 0;
    /** How many stretches that the book lacks lie before each step. */
    this.gapsBefore = steps.map(({ route }) => (route ? gaps : gaps++));
    for (const [at, one] of this.held.entries()) if (one.lower) this.held[this.settled(at)].lower = true;
  }

  /**
   * An entry's row stands before the others at its km, and a leg's last row before the next leg's first. Neither may
   * allow more than those do.
   * @param {number} at
   */
  settled(at) {
    const { steps, held } = this;
    let found = at;
    for (let next = at + 1; steps[next]?.route && this.metresBetween(at, next) === 0; next++) {
      if (!steps[next - 1].period && steps[next - 1].route === steps[next].route) break;
      const [before, speed] = [held[found].speed, held[next].speed];
      if (!same(before, speed) && (rankOf(speed) <= rankOf(before) || beginsStop(before, speed))) found = next;
    }
    return found;
  }

  /** The answer at a row. @param {number} row @returns {Answer} */
  atStep(row) {
    const at = this.settled(row);
    const end = this.runEnd(at);
    const next = this.steps[end] ? this.fromStep(at, this.lowestAtSpot(this.settled(end))) : null;
    const [reduction = null] = this.reductionsFrom(at);
    const notices = this.noticesAhead(row, at, (to) => this.metresBetween(at, to));
    return { ...this.lowest(at, at), next, reduction, notices };
  }

  /** Every reduction and stop after a row. Of several at one spot, the lowest. @param {number} at */
  reductionsAfter(at) {
    return [...this.reductionsFrom(at)];
  }

  /** Every stretch of one speed. `end` is the first step after it. */
  runs() {
    const found = [];
    for (let end = 0; end < this.steps.length; ) {
      const at = this.settled(end);
      end = this.runEnd(at);
      // The last one ends with the listing.
      const length = this.metresBetween(at, Math.min(end, this.steps.length - 1));
      found.push({ ...this.lowest(at, at), end, length });
    }
    return found;
  }

  /** What holds for some length from one step to another, or at the spot if they share it. @param {number} from @param {number} to */
  heldBetween(from, to) {
    const long = this.held.slice(from, to).filter((_, more) => this.metresBetween(from + more, from + more + 1) !== 0);
    return long.length ? long : [this.held[this.settled(from)]];
  }

  /** The lowest figure anywhere, if there is any. */
  slowest() {
    const figures = this.held.flatMap(({ speed }) => figureOf(speed) ?? []);
    return figures.length ? Math.min(...figures) : null;
  }

  /** The first and last step that may hold within a span. @param {number} rear @param {number} front */
  within(rear, front) {
    const beyond = this.earliest.findIndex((distance) => distance > front);
    const last = beyond < 0 ? this.steps.length - 1 : Math.max(0, beyond - 1);
    let first = last;
    while (first > 0 && this.latest[first] > rear) first--;
    return [first, last];
  }

  /** @param {number} first @param {number} last @returns {Stretch} */
  lowest(first, last) {
    let { speed } = this.held[first];
    let { doubt } = this.steps[first];
    let at = first;
    for (let other = first + 1; other <= last; other++) {
      const lowered = lower(speed, this.held[other].speed);
      if (!same(lowered, speed)) at = other;
      speed = lowered;
      doubt ||= this.steps[other].doubt;
    }
    while (at > 0 && same(this.held[at - 1].speed, this.held[at].speed)) at--;
    return { at, speed, lower: this.held[at].lower, doubt, unconfirmed: this.held[at].unconfirmed };
  }

  /** The first step after `at` with another speed, or one past the last. @param {number} at */
  runEnd(at) {
    let end = at + 1;
    while (end < this.held.length && same(this.held[end].speed, this.held[at].speed)) end++;
    return end;
  }

  /** Where the train may not go on counts as a reduction. @param {number} at */
  reduces(at) {
    return this.held[at].lower || (at > 0 && beginsStop(this.held[at - 1].speed, this.held[at].speed));
  }

  /** @param {number} from @returns {Generator<Change>} */
  *reductionsFrom(from) {
    for (let at = from + 1; at < this.steps.length; at++) {
      if (!this.reduces(at)) continue;
      at = this.lowestAtSpot(this.settled(at));
      yield this.fromStep(from, at);
    }
  }

  /** The step itself, or a later one at the same km that is lower still. @param {number} first */
  lowestAtSpot(first) {
    const { steps, held } = this;
    const rank = (/** @type {number} */ at) => rankOf(held[at].speed);
    let found = first;
    for (let at = first + 1; steps[at]?.route && this.metresBetween(first, at) === 0; at++) {
      if (this.reduces(at) && rank(at) - Number(isStop(held[at].speed)) < rank(found)) found = at;
    }
    return found;
  }

  /** Null if either has no km, or a stretch that the book lacks lies between them. @param {number} from @param {number} to */
  metresBetween(from, to) {
    const [start, stop] = [this.steps[from], this.steps[to]];
    return start.exact && stop.exact && !this.crossesGap(from, to) ? stop.distance - start.distance : null;
  }

  /** @param {number} from @param {number} to */
  crossesGap(from, to) {
    return this.gapsBefore[to] > this.gapsBefore[from];
  }

  /** @param {number} from @param {number} at */
  fromStep(from, at) {
    return this.change(from, at, this.metresBetween(from, at));
  }

  /**
   * The notices in force over some steps, and after them.
   * @param {number} first @param {number} last @param {(at: number) => number | null} metresTo
   * @returns {NoticeAhead[]}
   */
  noticesAhead(first, last, metresTo) {
    return this.notices
      .filter((notice) => notice.last >= first)
      .map((notice) => {
        if (notice.first <= last) return { ...notice, away: 0 };
        return { ...notice, away: this.crossesGap(last, notice.first) ? null : metresTo(notice.first) };
      });
  }

  /** @param {number} from @param {number} at @param {number | null} away @returns {Change} */
  change(from, at, away) {
    const end = this.runEnd(at);
    const [start, stop] = [this.steps[at], this.steps[end]];
    return {
      ...this.lowest(at, at),
      away: this.crossesGap(from, at) || away === null ? null : Math.max(0, away),
      length: start.exact && stop?.exact && start.route && stop.route ? stop.distance - start.distance : null,
    };
  }
}

/** Lower allows less. @param {Speed} speed */
const rankOf = (speed) => (speed.kind === "closed" ? 0 : (figureOf(speed) ?? Number.MAX_VALUE));

/**
 * @template {Restriction | Notice} Entry
 * @param {Entry[]} entries @param {Conditions["time"]} time
 */
const inForce = (entries, time) =>
  entries.flatMap((entry) => {
    const found = phase(entry.from, entry.until, time);
    return holds(found) ? [{ ...entry, unconfirmed: found === "held" }] : [];
  });

/** Joins the steps that follow each other under one notice. @param {(Notice & {unconfirmed: boolean})[][]} bySteps */
function extents(bySteps) {
  /** @type {NoticeInForce[]} */
  const found = [];
  /** The last stretch of each kind and text. @type {Map<string, NoticeInForce>} */
  const latest = new Map();
  bySteps.forEach((notices, at) => {
    for (const notice of notices) {
      const key = `${notice.kind} ${notice.text}`;
      const begun = notice.spot ? undefined : latest.get(key);
      if (begun && begun.last >= at - 1) {
        begun.last = at;
        continue;
      }
      const extent = { ...notice, first: at, last: at };
      found.push(extent);
      if (!notice.spot) latest.set(key, extent);
    }
  });
  return found;
}

/** Each step's distance if it is exact, and else that of the last exact one before it. @param {Step[]} steps @param {number} first */
function exactOrNeighbour(steps, first) {
  let known = first;
  return steps.map(({ distance, exact }) => {
    if (exact) known = distance;
    return known;
  });
}
