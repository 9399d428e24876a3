// The answer for a train, which covers a span and not a row.

import { beginsStop, figureOf, same } from "./speed.js";

/**
 * @typedef {import("./speeds.js").Speeds} Speeds
 * @typedef {import("./speeds.js").Change & {moved: number, holds: import("./speed.js").Speed, reduces: boolean}} Passage
 *   `holds` is the span's lowest speed once it has moved `moved` metres.
 */

/**
 * The lowest that may hold anywhere in a span: the whole train, and the uncertainty at each end. `away` is how far
 * the span can move before the answer changes, so a reduction counts from its front and a rise from its rear.
 * @param {Speeds} speeds @param {number} rear @param {number} [front]
 * @returns {import("./speeds.js").Answer}
 */
export function over(speeds, rear, front = rear) {
  const [first, last] = speeds.within(rear, front);
  const notices = speeds
    .noticesAhead(first, last, (at) => speeds.earliest[at] - front)
    .filter((notice) => !notice.spot || speeds.latest[notice.last] >= rear);
  const here = { ...speeds.lowest(first, last), notices };
  let next = null;
  for (const change of changesOver(speeds, rear, front)) {
    next ??= change;
    if (change.reduces) return { ...here, next, reduction: change };
  }
  return { ...here, next, reduction: null };
}

/**
 * Moves the span on to the listing's end, and gives each change of its lowest speed.
 * @param {Speeds} speeds @param {number} rear @param {number} front
 * @returns {Generator<Passage>}
 */
export function* changesOver(speeds, rear, front) {
  const { steps } = speeds;
  let [first, last] = speeds.within(rear, front);
  const here = last;
  let before = speeds.lowest(first, last).speed;
  const toEnter = () => (speeds.earliest[last + 1] ?? Infinity) - front;
  const toLeave = () => (speeds.latest[first + 1] ?? Infinity) - rear;
  for (let moved = Math.min(toEnter(), toLeave()); moved < Infinity; moved = Math.min(toEnter(), toLeave())) {
    const enters = toEnter() === moved;
    const entered = last + 1;
    if (enters) {
      // A stretch that the book lacks is entered by itself, and the whole train is taken to go through it.
      do last++;
      while (toEnter() === moved && steps[last].route && steps[last + 1].route);
      if (!steps[last].route) first = last;
    } else {
      while (toLeave() === moved) first++;
    }
    const holds = speeds.lowest(first, last).speed;
    if (same(holds, before)) continue;
    const met = speeds.lowest(enters ? entered : first, last);
    const [was, figure] = [figureOf(before), figureOf(holds)];
    const marked = met.lower || speeds.held.slice(entered, last + 1).some((one) => one.lower);
    const lower = figure !== null && (was === null ? marked : figure < was);
    const reduces = lower || beginsStop(before, holds);
    yield { ...speeds.change(here, met.at, moved), ...met, lower, moved, holds, reduces };
    before = holds;
  }
}
