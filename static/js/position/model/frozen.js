// A receiver that has lost the sky may repeat its last spot as new. No train stops that suddenly.

import { metresApart } from "./track.js";
import { CREEPING } from "./trail.js";

/**
 * @typedef {import("./trail.js").Fix} Fix
 * @typedef {import("./trail.js").Entry} Entry
 */

// From this speed, in m/s, a repeated spot is never a stop. Below it, the speed may have been measured too high.
const FAST = 10.5;
// Seconds that a sudden stop from a lower speed is doubted, before the train is given up.
const DOUBTED_FOR = 120;

export class FrozenWatch {
  constructor() {
    /** The last fix that was believed before the spot began to repeat, and the speed then. @type {{fix: Fix, speed: number} | null} */
    this.stop = null;
    /** @type {Entry | null} */
    this.known = null;
    /** Over the last step alone, which tells a train that brakes to a stand from one that does not. */
    this.lastSpeed = 0;
    /** The fix before, believed or not. @type {Fix | null} */
    this.previous = null;
  }

  /** @param {Entry} entry a fix that was believed */
  note(entry) {
    const { known } = this;
    if (known === entry) return;
    this.lastSpeed = known ? (entry.distance - known.distance) / (entry.fix.time - known.fix.time) : entry.speed;
    this.known = entry;
  }

  /** Whether the fix says nothing of where the train is now. @param {Fix} fix */
  isFrozen(fix) {
    const { known, previous } = this;
    this.previous = fix;
    // It has gone less than a third of what its own speed says.
    const claimed = (fix.speed ?? 0) > 2 * CREEPING && previous ? (fix.speed ?? 0) * (fix.time - previous.time) : -1;
    if (previous && metresApart(fix, previous) <= claimed / 3) return true;
    if (!known || fix.time === known.fix.time) return false;
    const [apart, speed] = [metresApart(fix, known.fix), Math.abs(known.speed)];
    // It is still within a third of a second's run.
    if (speed >= FAST && (known.slowest > 0 || known.fastest < 0) && apart < speed / 3) return true;
    if (apart > 0) this.stop = null;
    else if (Math.min(speed, Math.abs(this.lastSpeed)) > 2 * CREEPING)
      this.stop ??= { fix: known.fix, speed: known.speed };
    return this.stop !== null && fix.time - this.stop.fix.time > DOUBTED_FOR;
  }

  /** The metres that the train has gone by then if it never stopped; negative when backing. @param {number} time */
  runOn(time) {
    return this.stop ? this.stop.speed * (time - this.stop.fix.time) : 0;
  }
}
