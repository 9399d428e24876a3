// Where the train is along a listing, from a phone's fixes. docs/following.md tells the method.

import { Direction } from "./direction.js";
import { FrozenWatch } from "./frozen.js";
import { CREEPING, radiusOf, Trail } from "./trail.js";

/**
 * @typedef {import("./trail.js").Fix} Fix
 * @typedef {import("./trail.js").Entry} Entry
 * @typedef {"used" | "doubted" | "approximate" | "poor" | "off-track" | "old" | "frozen"} Verdict
 * @typedef {object} Located
 * @property {"following" | "wrong-way"} state
 * @property {number} metres where it was at the last fix
 * @property {number} error how far off that may be, 95 % of the time
 * @property {number} rear the phone is from here…
 * @property {number} front …to here, until the next estimate is shown
 * @property {number} age seconds since the fix
 * @property {boolean} backing
 * @property {import("./direction.js").Course} course
 * @property {Entry} last the fix that it rests on
 * @typedef {Located | {state: "searching" | "lost"}} Estimate
 */

/** Seconds. */
export const LOST_AFTER = 30;
// An estimate holds this much longer: until the next is drawn, and for the phone's own delay.
const HOLDS_FOR = 1.5;
// A span shrinks only after this long, so that the speed does not flicker while the train stands near a board.
const SETTLES_IN = 15;
// Metres: the poorest fix that is used, how far the drawn track may be from the rails, and what its drawing adds along it.
const POOREST = 100;
const TRACK_WIDTH = 50;
const DRAWING = 15;
/** Metres. A phone that may only give its approximate location claims no better than this. */
export const APPROXIMATE = 1000;
// How many fixes must agree on a spot that the train can have reached, and on one that it cannot.
const AGREEING = 3;
const AGREEING_FAR = 6;
// After this many that agree on a spot out of reach, while the shown one gets none, either may be the wrong one.
const CONTESTING = 10;
// Seconds until a train that is found going backward is known to be backing or to have the wrong listing.
const TELLS_DIRECTION = 9;
// In a tunnel some receivers reckon on by themselves, and drift beside and across the track. After this many fixes off
// the track, a spot behind the train's last is not believed for this many seconds.
const DRIFTING = 10;
const DISTRUSTED = 60;

export class Estimator {
  /** @param {import("./track.js").Track} track */
  constructor(track) {
    this.track = track;
    /** Every way that the last fixes can be read. Where the track passes twice there are two. @type {Trail[]} */
    this.trails = [];
    /** The one that is shown. @type {Trail | null} */
    this.trail = null;
    /** The last fix that was believed. It stays while the train is lost. @type {Entry | null} */
    this.known = null;
    this.direction = new Direction(0);
    this.frozen = new FrozenWatch();
    this.metres = 0;
    this.latest = -Infinity;
    this.offTrack = 0;
    this.driftedAt = -Infinity;
    /** @type {{rear: number, front: number, since: number} | null} */
    this.shown = null;
  }

  /** Forgets where the train is. It is found again by new fixes. */
  lose() {
    this.trails = [];
    this.trail = this.shown = null;
    this.latest = -Infinity;
  }

  /** @param {Fix} fix @param {number} now @returns {Verdict} */
  take(fix, now) {
    this.expire(now);
    // An approximate location is old as well, and the clock is not at fault.
    if (!(fix.accuracy <= POOREST)) return fix.accuracy >= APPROXIMATE ? "approximate" : "poor";
    if (!(now - fix.time < LOST_AFTER) || fix.time < this.latest) return "old";
    if (this.frozen.isFrozen(fix)) return "frozen";
    const spots = this.track
      .near(fix, 2 * fix.accuracy + TRACK_WIDTH)
      .filter((spot) => spot.beside <= 2 * fix.accuracy + DRAWING || !this.isBehind(spot));
    this.offTrack = spots.length ? 0 : this.offTrack + 1;
    if (this.offTrack >= DRIFTING) this.driftedAt = fix.time;
    if (!spots.length) return "off-track";
    const repeated = fix.time === this.latest;
    this.latest = fix.time;
    // A fix that lies further beside the track than it claims may be as wrong along it.
    if (!repeated)
      this.extend(spots.map((spot) => ({ ...spot, fix, error: 2 * Math.max(fix.accuracy, spot.beside) + DRAWING })));
    this.choose(repeated && !fix.undated);
    const { trail } = this;
    if (trail?.last.fix.time !== fix.time) return "doubted";
    this.known = trail.last;
    this.frozen.note(trail.last);
    if (Math.abs(trail.last.distance - this.metres) > DRAWING) this.metres = trail.last.distance;
    return "used";
  }

  /** Backing is rare, so it takes better fixes than going on does. @param {{distance: number}} spot */
  isBehind({ distance }) {
    const { wrong, origin, furthest } = this.direction;
    return this.known !== null && !wrong && distance < Math.max(origin, furthest) - DRAWING;
  }

  /** Each sighting goes on a trail or starts one. @param {import("./trail.js").Sighting[]} sightings */
  extend(sightings) {
    const left = new Set(sightings);
    this.trails = this.trails.filter((trail) => {
      const away = (/** @type {{distance: number}} */ one) => Math.abs(one.distance - trail.last.distance);
      const [sighting] = [...left].filter((one) => trail.fits(one)).sort((a, b) => away(a) - away(b));
      if (sighting) trail.add(sighting);
      return left.delete(sighting) || trail.believed;
    });
    for (const sighting of left) this.trails.push(new Trail(sighting, this.track.top));
  }

  /** The trails that the latest fix is on. */
  get fresh() {
    return this.trails.filter(({ last }) => last.fix.time === this.latest);
  }

  /** @param {boolean} repeated whether the phone was asked again and gave the same fix */
  choose(repeated) {
    const { trail, fresh, direction } = this;
    if (trail && fresh.includes(trail)) {
      const { wrong } = direction;
      direction.update(trail);
      // Where the track overlaps itself, a train that turns back has reversed, and goes on along the other part.
      const way = wrong ? -1 : 1;
      const onward = fresh.find(({ last }) => last.reversals !== trail.last.reversals && last.speed * way > 0);
      if (!onward || direction.sign !== -way) return;
      direction.restart(onward.steady, way);
      direction.wrong = wrong;
      return this.believe(onward);
    }
    const backward = (/** @type {Trail} */ one) => Number(one.last.speed < -3 * CREEPING);
    const [best] = fresh.filter((one) => this.convinces(one, repeated)).sort((a, b) => backward(a) - backward(b));
    if (!best || (!trail && backward(best) && this.latest - best.first.fix.time < TELLS_DIRECTION)) return;
    if (!this.canReach(best)) this.direction = new Direction(0);
    this.direction.restart(best.entries[0].distance, 0);
    this.direction.update(best);
    this.believe(best);
  }

  /** @param {Trail} other @param {boolean} repeated */
  convinces(other, repeated) {
    const { trail, known } = this;
    if (this.isBehind(other.last) && this.latest - this.driftedAt < DISTRUSTED) return false;
    if (this.stoppedTooSoon(other)) return false;
    if (trail) {
      // A few fixes that were believed give way to more.
      if (trail.count < AGREEING_FAR && other.count > Math.max(trail.count, AGREEING - 1)) return true;
      const since = other.entries.filter(({ fix }) => fix.time > trail.last.fix.time);
      return this.rivals(other) && since.length >= AGREEING;
    }
    // A standing phone may have just one fix to give.
    if (repeated && (!known || Math.abs(other.last.distance - known.distance) < other.last.error)) return true;
    return other.count >= (!known || this.canReach(other) ? AGREEING : AGREEING_FAR);
  }

  /** Whether it stands short of where the running train must have come, had it braked at once. @param {Trail} other */
  stoppedTooSoon(other) {
    const { known } = this;
    if (!known || known.slowest <= 0 || !other.stands) return false;
    const { distance, error, fix } = other.first;
    return distance + error < other.reach(known, fix.time)[0];
  }

  /** Whether any train could have come there from the last known spot. @param {Trail} trail */
  canReach({ last }) {
    const { known } = this;
    if (!known) return false;
    const most = this.track.top * Math.abs(last.fix.time - known.fix.time) + last.error + known.error;
    return Math.abs(last.distance - known.distance) <= most;
  }

  /** Whether the train may be on this trail rather than on the one shown. @param {Trail} other */
  rivals(other) {
    return other.believed || other.first.fix.time <= (this.known?.fix.time ?? 0) || this.canReach(other);
  }

  /** A trail that gives way to an unrelated one still counts for the speed, until it is too old. @param {Trail} trail */
  believe(trail) {
    const before = this.trail;
    if (before && (trail.first.fix.time <= before.last.fix.time || !this.canReach(trail))) before.believed = false;
    this.trails = [
      trail,
      ...this.trails.filter((one) => one !== trail && (one !== before || one.believed || this.fresh.includes(one))),
    ];
    this.trail = trail;
    this.shown = null;
    this.metres = trail.last.distance;
    trail.believed = true;
  }

  /** @param {number} now */
  expire(now) {
    if (now < this.latest - 1) this.lose();
    this.trails = this.trails.filter(({ last }) => now - last.fix.time < LOST_AFTER);
    if (this.trail && !this.trails.includes(this.trail)) this.trail = this.shown = null;
  }

  /** @param {number} now @returns {Estimate} */
  at(now) {
    this.expire(now);
    const { trail, direction, shown } = this;
    if (!trail) return { state: this.known ? "lost" : "searching" };
    const { fix, speed, slowest, uncertainty } = trail.last;
    const contests = (/** @type {Trail} */ one) => one.first.fix.time > fix.time && one.count >= CONTESTING;
    if (this.trails.some(contests)) return { state: "lost" };
    const possible = this.trails.filter((one) => this.rivals(one));
    const ends = possible.flatMap((one) => one.span(now + HOLDS_FOR));
    const runOn = this.frozen.runOn(now + HOLDS_FOR);
    let [rear, front] = [Math.min(...ends) + Math.min(0, runOn), Math.max(...ends) + Math.max(0, runOn)];
    const age = Math.max(0, now - fix.time);
    const backing = direction.sign < 0 && speed <= -CREEPING;
    const held = shown && !backing && now - shown.since < SETTLES_IN ? shown : null;
    if (held && Math.abs(speed) < CREEPING) rear = Math.min(rear, held.rear);
    // What a train that surely runs forward has left behind, a poorer fix does not bring back.
    else if (held && possible.length === 1 && slowest > 2 * (age + HOLDS_FOR))
      rear = Math.max(rear, Math.min(held.rear, this.metres));
    const since = held && held.front > front ? held.since : now;
    front = Math.max(front, held?.front ?? front);
    this.shown = { rear, front, since };
    const state = direction.wrong ? "wrong-way" : "following";
    const [error, course] = [radiusOf(fix) + uncertainty, direction.course(trail)];
    return { state, metres: this.metres, error, rear, front, age, backing, course, last: trail.last };
  }
}
