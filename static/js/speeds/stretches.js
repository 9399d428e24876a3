// The speeds over distance, for drawing to scale.

import { changesOver } from "./span.js";
import { same } from "./speed.js";

/** @typedef {import("./speeds.js").Stretch & {from: number, to: number}} Span metres from the start */

/**
 * Each speed between two distances. Where a row has no km, the lowest that may hold is given. It ends early at the
 * listing's end, and at a stretch that the book lacks, since what lies beyond that has no distance.
 * @param {import("./speeds.js").Speeds} speeds @param {number} from @param {number} to
 * @param {number} first the first step that may hold at `from`
 * @returns {Span[]}
 */
export function stretches(speeds, from, to, first) {
  const { steps } = speeds;
  /** @type {Span[]} */
  const found = [];
  /** @param {import("./speeds.js").Stretch} stretch @param {number} start @param {number} end */
  const add = (stretch, start, end) => {
    const last = found.at(-1);
    if (last && same(last.speed, stretch.speed)) last.to = end;
    else found.push({ ...stretch, from: start, to: end });
  };
  const opening = speeds.settled(first);
  let at = opening;
  while (steps[at]?.route && steps[at].distance <= to) {
    let next = at + 1;
    while (steps[next] && !steps[next].exact) next++;
    const start = at === opening ? from : Math.max(from, steps[at].distance);
    const end = Math.max(start, Math.min(to, steps[next]?.distance ?? start));
    // The panel's speed and a reduction count even if they have no length.
    const reduces = speeds.settled(at) === at && steps.slice(at, next).some((_, more) => speeds.reduces(at + more));
    if (end > start || at === opening || reduces) add(speeds.lowest(at, next - 1), start, end);
    at = next;
  }
  return found;
}

/**
 * The same for a train, from its front: what the panel will show as it moves on.
 * @param {import("./speeds.js").Speeds} speeds @param {number} rear @param {number} front @param {number} until
 * @returns {Span[]}
 */
export function stretchesOver(speeds, rear, front, until) {
  const [first, last] = speeds.within(rear, front);
  const end = reach(speeds.steps, last).last;
  const to = Math.max(front, Math.min(until, speeds.steps[end].distance));
  const found = [{ ...speeds.lowest(first, last), from: front, to }];
  for (const change of changesOver(speeds, rear, front)) {
    const from = front + change.moved;
    if (from > to || change.at > end) break;
    found[found.length - 1].to = from;
    found.push({ ...change, speed: change.holds, from, to });
  }
  return found.filter((span, at) => !at || span.to > span.from || speeds.reduces(span.at));
}

/**
 * The first and last step that can be reached from `at` without crossing a stretch that the book lacks.
 * @param {import("./speeds.js").Step[]} steps @param {number} at
 */
export function reach(steps, at) {
  let [first, last] = [at, at];
  while (steps[at].route && steps[first - 1]?.route) first--;
  while (steps[at].route && steps[last + 1]?.route) last++;
  return { first, last };
}
