// Which way the train moves along a listing, and whether it is only backing or has the wrong listing.

import { CREEPING } from "./trail.js";

// Metres: what is more than a fix's error, the longest backing move, and the same before the train has gone forward.
const MOVED = 25;
const LONGEST_BACKING = 1000;
const SURE = 200;
// No train backs faster, in m/s.
const FASTEST_BACKING = 12;

/**
 * `open` until the train has moved, and as soon as it seems to turn back. `standing` is one that has gone forward, and
 * may set off either way. One that moves backward is `doubtful` unless it has first gone forward.
 * @typedef {"forward" | "standing" | "open" | "backward" | "doubtful"} Course
 */

/** The most km/h that a train can reach, at 1 m/s², before it is seen to have turned back. @param {number} error */
export const speedUnseen = (error) => 3.6 * Math.sqrt(2 * (MOVED + error));

export class Direction {
  /** @param {number} distance */
  constructor(distance) {
    /** 1 forward, -1 backward, and 0 until it has moved. */
    this.sign = 0;
    /** Where it began to move this way, and the furthest that it has come since. */
    this.origin = distance;
    this.furthest = distance;
    this.wentForward = false;
    this.wrong = false;
  }

  /** Carries on from another distance, as when the train has reversed. @param {number} distance @param {number} sign */
  restart(distance, sign) {
    this.origin = this.furthest = distance;
    this.sign = sign;
  }

  /** @param {import("./trail.js").Trail} trail @returns {Course} */
  course({ last }) {
    if (this.sign < 0) return this.wentForward ? "backward" : "doubtful";
    if (last.slowest > 0) return "forward";
    if (!this.sign || last.speed <= -CREEPING) return "open";
    return last.speed < CREEPING ? "standing" : "forward";
  }

  /** @param {import("./trail.js").Trail} trail */
  update({ steady, last, entries }) {
    const moved = steady - this.furthest;
    if (moved * this.sign > 0) {
      this.furthest = steady;
    } else if (Math.abs(moved) > MOVED + last.error) {
      this.sign = Math.sign(moved);
      this.origin = this.furthest;
      this.furthest = steady;
    }
    const gone = this.furthest - this.origin;
    if (gone > SURE) {
      this.wentForward = true;
      this.wrong = false;
    }
    const tooFast = this.sign < 0 && entries.slice(-3).every((one) => (one.speed + one.fastest) / 2 < -FASTEST_BACKING);
    if (tooFast || -gone > (this.wentForward ? LONGEST_BACKING : SURE)) this.wrong = true;
  }
}
