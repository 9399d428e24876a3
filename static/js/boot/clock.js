// The true time, from the device's clock and what the last check showed about it. See docs/offline.md.

/** A clock that is this close to the host's is taken to be right. */
const CLOCK_TOLERANCE = 2 * 60000;
/** For this long after a check, the reader is taken not to have set the clock. */
const JUST_CHECKED = 10 * 60000;

/** @param {string} storageKey @returns {Clock} */
export function createClock(storageKey) {
  /** @type {ClockRecord | null} */
  let known = null;
  /** A page with no record has just come from the network. */
  let passedHere = Date.now();

  // The clock belongs to the device, so the kiosk's frame too reads the real storage.
  function load() {
    try {
      const { format, data } = JSON.parse(localStorage.getItem(storageKey) ?? "{}");
      const figures = [data.device, data.offset, data.spread, data.resets];
      if (format === 1 && figures.every(Number.isFinite)) known = data;
    } catch {
      // Nothing is known, or only what this page has learned.
    }
  }

  /** @param {ClockRecord} record */
  function keep(record) {
    known = record;
    try {
      localStorage.setItem(storageKey, JSON.stringify({ format: 1, data: record }));
    } catch {
      // It holds until the page is left.
    }
  }

  /** A clock that has been set back stays in doubt until the next check, also once it has caught up. */
  function record() {
    if (known && !known.setBack && Date.now() < known.device - CLOCK_TOLERANCE)
      keep({ ...known, setBack: true, resets: known.resets + 1 });
    return known;
  }

  function now() {
    const last = record();
    if (!last) return Date.now();
    return last.setBack ? Math.max(Date.now(), last.device + last.offset) : Date.now() + last.offset;
  }

  /** Offline, a clock that jumps forward looks like time that has passed. @returns {[number, number, number]} */
  function span() {
    const [byClock, latest] = spanByClock();
    return [Math.min(byClock, passed()), latest, byClock];
  }

  const passed = () => (known ? (known.passed ?? known.device + known.offset - known.spread) : passedHere);

  /** @param {number} time @param {number} [checked] */
  function confirm(time, checked = known?.checked) {
    if (known) keep({ ...known, passed: time, checked });
    else passedHere = time;
    dispatchEvent(new Event("clockchange"));
  }

  /** @returns {[number, number]} */
  function spanByClock() {
    const last = record();
    const device = Date.now();
    if (!last) return [device, device];
    const checked = last.device + last.offset - last.spread;
    if (last.setBack) return [checked, Infinity];
    const corrected = device + last.offset;
    const times = [corrected - last.spread, corrected];
    // The reader may have put the clock right since the check. Then it is the uncorrected time that is true.
    if (last.offset > 0 ? device >= checked : device - last.device > JUST_CHECKED) times.push(device);
    return [Math.min(...times), Math.max(...times)];
  }

  /** @param {ClockReading} reading @param {number} skew how far this page's clock is ahead of the worker's */
  function learn({ at, offset, spread }, skew) {
    const wrongBy = Math.abs(offset - skew) > CLOCK_TOLERANCE ? offset - skew : 0;
    const wasReset = known && !known.setBack && Math.abs(wrongBy - known.offset) > CLOCK_TOLERANCE + known.spread;
    const resets = (known?.resets ?? 0) + (wasReset ? 1 : 0);
    const found = { reading: at, device: at + skew, offset: wrongBy, spread: wrongBy ? spread : 0 };
    keep({ ...known, ...found, setBack: false, resets });
    dispatchEvent(new Event("clockchange"));
  }

  function reload() {
    load();
    dispatchEvent(new Event("clockchange"));
  }

  load();
  addEventListener("storage", (event) => event.key === storageKey && reload());
  addEventListener("pageshow", (event) => event.persisted && reload());
  return { now, span, record, learn, confirm };
}
