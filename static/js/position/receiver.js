// The phone's fixes. They are handed on, and never stored or sent.

import { Stamps } from "./model/stamps.js";

/**
 * @typedef {import("./model/trail.js").Fix} Fix
 * @typedef {object} Listener
 * @property {(fix: Fix) => void} take
 * @property {() => void} draw called after each fix, and twice a second
 * @property {() => void} lose the page has been hidden
 * @property {() => void} refused
 */

const OPTIONS = { enableHighAccuracy: true, maximumAge: 0 };
const TICK = 500;
// Seconds of silence before it asks again, and before it starts the watch anew. Chromium answers only the latter.
const ASK_AFTER = 3;
const RESTART_AFTER = 6;
// A first fix may take minutes, and the phone should be left to work on it.
const RESTART_UNANSWERED = 60;
// A step of the page's clock that is greater than this is no drift.
const CLOCK_STEP = 2;

/** Seconds. Only differences are used, so the device's clock need not be right. */
export const seconds = () => Date.now() / 1000;

/** It changes when the device's clock is set. */
const clockOrigin = () => seconds() - performance.now() / 1000;

/** Seconds that the device's clock is known to be behind. */
function slowBy() {
  const { offset = 0, spread = 0, setBack = false } = linjebok.clock.record() ?? {};
  return setBack ? 0 : (offset - spread) / 1000;
}

export class Receiver {
  /** @param {Listener} listener */
  constructor(listener) {
    this.listener = listener;
    this.watch = 0;
    this.running = true;
    this.count = 0;
    this.asked = false;
    this.quietSince = seconds();
    /** The newest fix, good or not. @type {Fix | null} */
    this.fix = null;
    this.stamp = 0;
    this.stamps = new Stamps();
    this.origin = clockOrigin();
    this.timer = setInterval(() => this.tick(), TICK);
    this.onVisibility = () => {
      listener.lose();
      listener.draw();
      this.restart();
    };
    document.addEventListener("visibilitychange", this.onVisibility);
    this.restart();
  }

  stop() {
    this.running = false;
    clearInterval(this.timer);
    document.removeEventListener("visibilitychange", this.onVisibility);
    navigator.geolocation?.clearWatch(this.watch);
  }

  restart() {
    this.quietSince = seconds();
    this.asked = false;
    if (!navigator.geolocation) return queueMicrotask(() => this.refuse());
    navigator.geolocation.clearWatch(this.watch);
    if (document.hidden) return;
    this.watch = navigator.geolocation.watchPosition(
      (position) => this.receive(position),
      (error) => error.code === 1 && this.refuse(),
      OPTIONS,
    );
  }

  refuse() {
    if (!this.running) return;
    this.stop();
    this.listener.refused();
  }

  tick() {
    if (linjebok.isPlain()) return this.stop();
    const quiet = Math.abs(seconds() - this.quietSince);
    // One fix alone is not believed, so the second is asked for at once.
    if (quiet >= ([RESTART_UNANSWERED, 1][this.count] ?? RESTART_AFTER)) {
      this.restart();
    } else if (quiet >= ASK_AFTER && this.count && !this.asked && !document.hidden) {
      this.asked = true;
      navigator.geolocation.getCurrentPosition(
        (position) => this.receive(position),
        () => {},
        { ...OPTIONS, timeout: ASK_AFTER * 1000 },
      );
    }
    this.listener.draw();
  }

  /** @param {GeolocationPosition} position */
  receive({ coords, timestamp }) {
    if (!this.running || document.hidden) return;
    this.count++;
    const [now, stamp] = [seconds(), timestamp / 1000];
    if (stamp !== this.stamp || !this.fix) {
      if (Math.abs(clockOrigin() - this.origin) > CLOCK_STEP)
        [this.stamps, this.origin] = [new Stamps(), clockOrigin()];
      const { latitude: lat, longitude: lon, accuracy, speed } = coords;
      const time = this.stamps.timeOf(stamp, now, slowBy());
      this.fix = { lat, lon, accuracy, speed, time, undated: this.stamps.foreign };
      [this.stamp, this.quietSince, this.asked] = [stamp, now, false];
    }
    this.listener.take(this.fix);
    this.listener.draw();
  }
}
