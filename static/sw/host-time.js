// The true time, from the headers of the host's answer. It touches no storage.

/** As in boot/clock.js. */
const CLOCK_TOLERANCE = 2 * 60000;

/**
 * Some caches keep the origin's Date, so that the time is Date + Age. Others, such as Netlify's, send the present Date
 * with an Age of days. Until the host has shown which it does, the one nearer to the device's clock is taken.
 * @param {Headers} headers @param {number} at the device's time when they arrived @param {Dating | null} last
 * @returns {{clock: ClockReading, asOf: number, dating: Dating | null}} `asOf` is when the answer was last known true
 */
export function readTime(headers, at, last) {
  const date = Date.parse(headers.get("Date") ?? "");
  const age = 1000 * Number(/^\d{1,9}$/.exec(headers.get("Age") ?? "")?.[0] ?? 0);
  if (Number.isNaN(date)) return { clock: { at, offset: 0, spread: 0 }, asOf: at - age, dating: null };
  const control = headers.get("Cache-Control") ?? "";
  const lifetime = 1000 * Math.max(0, ...Array.from(control.matchAll(/max-?age=(\d+)/gi), ([, n]) => Number(n)));
  // Only a cache that the host empties on each upload may answer with what must be revalidated.
  const isPresent = (/must-revalidate/i.test(control) && age > lifetime) || isPresentDate({ date, age, at }, last);
  const takesDate = isPresent ?? Math.abs(date - at) <= Math.abs(date + age - at);
  const offset = (takesDate ? date : date + age) - at;
  const spread = takesDate || isPresent === false ? 0 : age;
  return {
    clock: Math.abs(offset) <= CLOCK_TOLERANCE ? { at, offset: 0, spread: 0 } : { at, offset, spread },
    asOf: takesDate ? date - Math.min(age, lifetime) : date,
    dating: { date, age, at, isPresent },
  };
}

/**
 * As a cached answer ages, its Date either stands still or keeps step. An Age that leaps is another cache's.
 * @param {Dating} answer @param {Dating | null} last @returns {boolean | undefined}
 */
function isPresentDate({ date, age, at }, last) {
  if (!last || age - last.age < 5000) return last?.isPresent;
  const keepsStep = (/** @type {number} */ passed) => Math.abs(passed - (age - last.age)) <= 2000;
  return date === last.date && keepsStep(at - last.at) ? false : keepsStep(date - last.date) || last.isPresent;
}
