// Fixes that one train could have given, one after another, and where that train may be by now.

/**
 * @typedef {object} Fix
 * @property {number} lat
 * @property {number} lon
 * @property {number} accuracy metres, as the phone claims; see `radiusOf`
 * @property {number | null} [speed] m/s
 * @property {number} time seconds
 * @property {boolean} [undated] whether it may be older than `time` says
 *
 * @typedef {import("./track.js").Spot & {fix: Fix, error: number}} Sighting `error` bounds the fix's, along the track.
 * @typedef {Sighting & {speed: number, slowest: number, fastest: number}} Entry m/s, negative when backing
 */

// What a train is capable of, in m/s².
const ACCELERATION = 1;
const BRAKING = 1.5;
// Seconds of fixes that the speed is measured over.
const SPEED_WINDOW = 6;
/** A measured speed below this, in m/s, is a standing train's. */
export const CREEPING = 1.5;
// The fixes of these last seconds and the one before them all count, so that one or two that are wrong do no harm.
const RECENT = 1.5;

/** The phone is within this 95 % of the time. Android's accuracy holds 68 % of the time, and iOS does not say. @param {Fix} fix */
export const radiusOf = (fix) => 1.62 * fix.accuracy;

/** The most metres that a train can gain in a direction where its speed is `speed`. @param {number} speed @param {number} seconds @param {number} top */
function furthest(speed, seconds, top) {
  const braking = Math.min(seconds, Math.max(0, -speed / BRAKING));
  const rest = seconds - braking;
  const gained = Math.max(0, speed) * rest + (ACCELERATION * rest ** 2) / 2;
  return speed * braking + (BRAKING * braking ** 2) / 2 + Math.min(gained, top * rest);
}

export class Trail {
  /** @param {Sighting} first @param {number} top m/s */
  constructor(first, top) {
    this.top = top;
    this.first = first;
    /** @type {Entry} */
    this.last = { ...first, speed: 0, slowest: -top, fastest: top };
    /** Only the last seconds are kept. */
    this.entries = [this.last];
    this.count = 1;
    /** Whether the train has been taken to be here. */
    this.believed = false;
  }

  /** The first and last distance that the train can be at by then. @param {Entry} entry @param {number} time */
  reach({ distance, error, slowest, fastest, fix }, time) {
    const seconds = Math.max(0, time - fix.time);
    return [
      distance - error - furthest(-slowest, seconds, this.top),
      distance + error + furthest(fastest, seconds, this.top),
    ];
  }

  /** @param {Sighting} sighting */
  fits({ distance, error, reversals, fix }) {
    const [from, to] = this.reach(this.last, fix.time);
    return reversals === this.last.reversals && distance + error >= from && distance - error <= to;
  }

  /** @param {Sighting} sighting */
  add(sighting) {
    const { entries, top } = this;
    const { distance, error, fix } = sighting;
    while (entries.length > 2 && fix.time - entries[1].fix.time >= SPEED_WINDOW) entries.shift();
    const seconds = fix.time - entries[0].fix.time;
    const speed = (distance - entries[0].distance) / seconds;
    // A phone's own speed may be missing or stuck at zero, so it only confirms a stop.
    const stands = seconds >= SPEED_WINDOW && Math.abs(speed) < CREEPING && (fix.speed ?? top) < CREEPING;
    const doubt = stands ? 2 * CREEPING : (error + entries[0].error) / 2 / seconds + (ACCELERATION * seconds) / 2;
    this.last = { ...sighting, speed, slowest: Math.max(-top, speed - doubt), fastest: Math.min(top, speed + doubt) };
    entries.push(this.last);
    this.count++;
  }

  /** All that the train's front may be within, from its last fix until `time`. @param {number} time */
  span(time) {
    const { entries, last } = this;
    const recent = entries.findIndex(({ fix }) => last.fix.time - fix.time <= RECENT);
    // Fixes that come seldom leave few recent ones. If they tell of another speed than the one before, that counts too.
    const third = Math.max(0, entries.length - 3);
    const changed = Math.abs(entries[third].speed - last.speed) > 2 * CREEPING;
    const ends = entries
      .slice(Math.max(0, Math.min(recent - 1, changed ? third : Infinity)))
      .flatMap((entry) => [...this.reach(entry, last.fix.time), ...this.reach(entry, time)]);
    const uncertainty = Math.max(...entries.map((entry) => entry.uncertainty));
    return [Math.min(...ends) - uncertainty, Math.max(...ends) + uncertainty];
  }

  /** Whether all its fixes lie at one spot. */
  get stands() {
    return Math.abs(this.last.distance - this.first.distance) < this.last.error;
  }

  /** The middle one of the last three distances, which no single fix can move. */
  get steady() {
    const distances = this.entries.slice(-3).map(({ distance }) => distance);
    return distances.length < 3 ? this.last.distance : distances.sort((a, b) => a - b)[1];
  }
}
