// A speed as a value. Nothing in this folder touches the page, the clock or the interface's words.

/**
 * `signal` is Enl Hsi, `etcs` is Enl ETCS and `locomotive` is Enl lok. `refused` is a train that has no speed here,
 * and `closed` is a closure in force.
 * @typedef {object} Speed
 * @property {"figure" | "locomotive" | "etcs" | "signal" | "unknown" | "refused" | "closed"} kind
 * @property {number | null} kmh null unless it is a figure
 * @property {number} [excess] the 160 of 140/160
 * @property {number} [ceiling] a limit that holds besides, when it is no figure
 * @property {string} [words] what a refusal says
 * @property {string} [reason] what sets it, when the line does not
 * @property {number | null} [own] the train's own limit, whether or not it sets the speed
 *
 * @typedef {"locomotive" | "etcs" | "signal" | "unknown"} Word
 * @typedef {number | [kmh: number, excess: number] | Word | {kind: Word, ceiling: number}} Shipped as the build writes it
 * @typedef {{kmh: number | null, reason: string, words: string, ceiling?: number | null}} TrainLimit
 *   `words` say why there is no `kmh`, and `ceiling` is then the lowest of the train's other limits.
 */

/** From what says most about how fast to go, to what says least. */
const KINDS = ["figure", "locomotive", "etcs", "signal", "unknown", "refused", "closed"];

/** @param {Shipped} shipped @returns {Speed} */
export function speedOf(shipped) {
  if (typeof shipped === "string") return { kind: shipped, kmh: null };
  if (typeof shipped === "number") return { kind: "figure", kmh: shipped };
  return Array.isArray(shipped) ? { kind: "figure", kmh: shipped[0], excess: shipped[1] } : { ...shipped, kmh: null };
}

/** The figure that is not to be exceeded, if there is one. @param {Speed} speed */
export const figureOf = (speed) => speed.kmh ?? speed.ceiling ?? null;

/** Whether the train may not simply go on. @param {Speed} speed */
export const isStop = ({ kind }) => kind === "refused" || kind === "closed";

/** Whether `speed` is a stop that `before` is not. @param {Speed} before @param {Speed} speed */
export const beginsStop = (before, speed) =>
  isStop(speed) && (before.kind !== speed.kind || before.words !== speed.words);

/** Whether they allow the same, for whatever reason. @param {Speed} a @param {Speed} b */
export const same = (a, b) =>
  a.kind === b.kind && a.kmh === b.kmh && a.excess === b.excess && a.ceiling === b.ceiling && a.words === b.words;

/**
 * `speed`, held down to `kmh`. What is no figure never becomes one: it gets a ceiling.
 * @param {Speed} speed @param {number} kmh @param {string} [reason]
 * @returns {Speed}
 */
export function cap(speed, kmh, reason) {
  if (speed.kind === "closed" || kmh >= (speed.ceiling ?? Infinity)) return speed;
  if (speed.kmh === null) return { ...speed, ceiling: kmh, reason: speed.kind === "refused" ? speed.reason : reason };
  if (kmh < speed.kmh) return { kind: "figure", kmh, reason };
  if (kmh >= (speed.excess ?? 0)) return speed;
  return { ...speed, excess: kmh === speed.kmh ? undefined : kmh };
}

/** A speed that exceeds neither: Enl Hsi and 40 give Enl Hsi, at most 40. @param {Speed} a @param {Speed} b */
export function lower(a, b) {
  const order = KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || (b.kmh ?? 0) - (a.kmh ?? 0);
  const [kept, other] = order >= 0 ? [a, b] : [b, a];
  const most = kept.kmh === null ? figureOf(other) : (other.excess ?? other.kmh);
  return most === null ? kept : cap(kept, most, other.reason);
}

/**
 * The speed of a train whose strictest limit is `limit`. Under Enl lok that limit is the speed.
 * A limit that is a word keeps the lowest figure as its ceiling, so that it hides no reduction.
 * @param {Speed} line @param {TrainLimit} limit
 * @returns {Speed}
 */
export function forTrain(line, { kmh, reason, words, ceiling }) {
  if (kmh === null) {
    const most = Math.min(figureOf(line) ?? Infinity, ceiling ?? Infinity);
    return cap({ kind: "refused", kmh, words, reason, own: kmh }, most);
  }
  if (line.kind !== "locomotive") return { ...cap(line, kmh, reason), own: kmh };
  return { ...cap({ kind: "figure", kmh, reason }, line.ceiling ?? Infinity, line.reason), own: kmh };
}

/**
 * Whether each speed is a reduction. As in the book, a figure after a word is compared with the last figure.
 * @param {Speed[]} speeds
 * @param {(index: number, last: number | null) => boolean} [mayBeFaster] whether the train may arrive there at any speed
 */
export function reductions(speeds, mayBeFaster = (index) => isOpenLine(speeds[index - 1])) {
  /** @type {number | null} */
  let last = null;
  return speeds.map((speed, index) => {
    const figure = figureOf(speed);
    const changed = index > 0 && !same(speeds[index - 1], speed);
    const reduced = changed && figure !== null && (figure < (last ?? 0) || mayBeFaster(index, last));
    last = figure ?? last;
    return reduced;
  });
}

/** Enl lok with no ceiling. @param {Speed} speed */
export const isOpenLine = ({ kind, ceiling }) => kind === "locomotive" && ceiling === undefined;
