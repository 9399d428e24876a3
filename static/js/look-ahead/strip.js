// The next kilometres to scale, beside the rows. Distance runs down, as the rows do, and speed runs to the right.

import { need } from "../shared/dom.js";
import { formatDistance, t } from "../shared/site.js";
import { svg } from "../shared/svg.js";
import { figureOf } from "../speeds/speed.js";
import { reach } from "../speeds/stretches.js";
import { readFeatures } from "./features.js";
import { Lane, RANGE, share } from "./scale.js";

/**
 * @typedef {import("../listing/listing.js").Listing} Listing
 * @typedef {import("../speeds/stretches.js").Span} Span
 * @typedef {object} Frame In pixels, but for `from` and `to`, the metres that are drawn.
 * @property {number} from
 * @property {number} to
 * @property {(distance: number) => number} y
 * @property {number} width
 * @property {number} em
 * @property {number} track where the line runs: names stand left of it, and speeds right of it
 * @property {boolean} wide whether whole names fit
 * @property {boolean} estimated whether `from` is an estimate, and so every distance
 *
 * @typedef {(frame: Frame, reached: (one: {at: number}) => boolean, names: Lane) => {under: Element[], over: Element[]}} Layers
 */

const TICKS = [500, 1000, 2000, 5000, RANGE];
const SHORT_WORDS = {
  signal: "Hsi",
  etcs: "ETCS",
  locomotive: "Lok",
  unknown: "?",
  refused: "✕",
  closed: t("Stop"),
  figure: "",
};
// Metres that a followed train goes before the strip is drawn again. It is the costliest part of a fix.
const LEAST_MOVE = 50;
// Milliseconds between drawings while the reader scrolls.
const SCROLL_PAUSE = 100;

/** @param {Listing} listing */
export function followStrip(listing) {
  const strip = need(".look-ahead");
  let features = readFeatures(listing.rows);
  listing.rowWatchers.add(() => {
    features = readFeatures(listing.rows);
  });
  let size = { width: 0, height: 0, em: 0 };
  let timer = 0;
  const draw = () => {
    timer = 0;
    const fresh = size.width ? content(listing, features, size) : [];
    // What has not moved is left alone, and is not laid out again.
    const before = [...strip.children];
    for (const [at, one] of fresh.entries()) {
      if (!before[at]) strip.append(one);
      else if (!before[at].isEqualNode(one)) before[at].replaceWith(one);
    }
    for (const one of before.slice(fresh.length)) one.remove();
  };
  const measure = () => {
    const { width, height } = strip.getBoundingClientRect();
    size = { width, height, em: Number.parseFloat(getComputedStyle(strip).fontSize) };
    draw();
  };
  // An observer of the strip itself would report its drawing's size, and not its box's.
  const bars = new ResizeObserver(measure);
  for (const bar of [".top", ".dock"]) bars.observe(need(bar));
  addEventListener("resize", measure);
  const known = () => !listing.awaitsTrain && listing.speeds;
  let drawn = { speeds: known(), front: Number.NaN, shown: "" };
  listing.watchers.add(() => {
    const [position, speeds] = [listing.position, known()];
    const front = position && position !== "lost" ? position.front : Number.NaN;
    // It may lag in distance, but never in the speed at the train.
    const shown = need("[data-now]").textContent ?? "";
    if (speeds === drawn.speeds && shown === drawn.shown && Math.abs(front - drawn.front) < LEAST_MOVE) return;
    if (position || speeds !== drawn.speeds) draw();
    else if (!timer) timer = setTimeout(draw, SCROLL_PAUSE);
    drawn = { speeds, front, shown };
  });
}

/** @param {Listing} listing @param {ReturnType<typeof readFeatures>} features @param {{width: number, height: number, em: number}} size */
function content(listing, features, { width, height, em }) {
  const { position, top, rows, speeds, layers, awaitsTrain } = listing;
  if (position === "lost" || awaitsTrain || (!position && !top.km)) return [];
  const from = position?.front ?? top.distance;
  const here = position ? speeds.within(from, from)[0] : rows.indexOf(top);
  const spans = listing.stretches(RANGE);
  // What lies beyond a stretch that the book lacks has no distance from here.
  const { first, last } = reach(rows, here);
  const reached = (/** @type {{at: number}} */ { at }) => at >= first && at <= last;
  const wide = width > 8 * em;
  /** @type {Frame} */
  const frame = {
    from,
    to: spans.at(-1)?.to ?? from,
    y: (distance) => Math.round(0.9 * em + share(Math.min(distance - from, RANGE)) * (height - 1.9 * em)),
    width,
    em,
    track: Math.round(wide ? width - Math.max(3.6 * em, width * 0.36) : 2.15 * em),
    wide,
    estimated: !position && !top.exact,
  };
  const fastest = speeds.held.reduce((most, { speed }) => Math.max(most, figureOf(speed) ?? 0), 1);
  const names = new Lane(0.85 * em);
  const { under = [], over = [] } = layers?.(frame, reached, names) ?? {};
  const marks = [...over, ...landmarks(frame, features.landmarks.filter(reached), names)];
  return [
    svg("g", { class: "steps" }, ...spans.map((span) => step(frame, span, fastest))),
    ...under,
    svg("g", { class: "scale" }, ...TICKS.flatMap((away) => tick(frame, away, names))),
    svg("path", { d: `M${frame.track} ${frame.y(from)}V${frame.y(frame.to)}` }),
    ...(frame.to < from + RANGE ? ending(frame, last < rows.length - 1) : []),
    ...features.restrictions.filter(reached).flatMap((one) => restriction(frame, one)),
    svg("path", { class: "train", d: `M${frame.track} ${frame.y(from)}l-5 -9h10z` }),
    ...marks,
    ...spans.flatMap((span) => stopBar(frame, span)),
    ...noticeMarks(frame, listing),
    ...figures(frame, spans),
  ];
}

/** @param {Frame} frame @param {number} from @param {number} [to] */
export const inView = (frame, from, to = from) => to >= frame.from && from <= frame.to;

/** A stop bar where the listing ends, and a question mark if the line goes on. @param {Frame} frame @param {boolean} goesOn */
function ending({ track, y, to, em }, goesOn) {
  const mark = svg("text", { class: "figure", x: track + em, y: y(to) + 1.4 * em }, "?");
  return [svg("path", { d: `M${track - 7} ${y(to)}h14` }), ...(goesOn ? [mark] : [])];
}

/** @param {Frame} frame @param {number} away @param {Lane} names */
function tick({ from, y, width, em, estimated }, away, names) {
  const line = svg("path", { d: `M0 ${y(from + away)}H${width}` });
  const at = names.take(y(from + away) - 0.4 * em) ?? names.take(y(from + away) + 0.45 * em);
  const words = formatDistance(away).replace(/[.,]0/, "");
  const label = estimated ? `≈${words.replace("\u00a0", "")}` : words;
  return at === null ? [line] : [line, svg("text", { x: 1, y: at }, label)];
}

/** A speed with no figure gets an outline of half the width. @param {Frame} frame @param {Span} span @param {number} fastest */
function step({ y, track, width }, { from, to, speed, lower }, fastest) {
  return svg("rect", {
    class: lower ? "down" : speed.kmh === null ? speed.kind : "",
    x: track,
    y: y(from),
    width: speed.kind === "closed" ? 4 : Math.round((width - track - 3) * ((figureOf(speed) ?? fastest / 2) / fastest)),
    height: Math.max(3, y(to) - y(from)),
  });
}

/** A bar across the line, where a closure begins. @param {Frame} frame @param {Span} span */
const stopBar = ({ y, track }, { from, speed }) =>
  speed.kind === "closed" ? [svg("path", { class: "stop-bar", d: `M${track - 10} ${y(from)}h20` })] : [];

/** A triangle for a warning and a square for a message, where each begins. @param {Frame} frame @param {Listing} listing */
function noticeMarks(frame, listing) {
  return (listing.answer()?.notices ?? []).flatMap(({ kind, away, general }) => {
    if (kind === "closure" || general || away === null || away > RANGE) return [];
    const y = frame.y(frame.from + away) + (away ? 0 : 8);
    const shape = kind === "warning" ? "m0 -10l9 16h-18z" : "m-6 -7h12v14h-12z";
    const sign = svg("text", { x: frame.track, y }, kind === "warning" ? "!" : "i");
    return [svg("g", { class: `notice-mark ${kind}` }, svg("path", { d: `M${frame.track} ${y}${shape}` }), sign)];
  });
}

/** Each stands beside its own step. Where they crowd, a stop or the lowest reduction is the one that is written. @param {Frame} frame @param {Span[]} spans */
function figures({ y, width, em }, spans) {
  const lane = new Lane(em);
  // The speed at the train counts as a reduction, since a higher figure beside it would be taken for it.
  const rank = (/** @type {Span} */ span) =>
    span.speed.kind === "closed" ? -1 : (span.lower || span === spans[0] ? 0 : 1000) + (figureOf(span.speed) ?? 999);
  return [...spans]
    .sort((a, b) => rank(a) - rank(b))
    .flatMap(({ from, to, speed, lower, doubt }) => {
      const first = Math.min(y(from) + 0.6 * em, (y(from) + y(to)) / 2);
      const at = lane.take(first, Math.max(first, y(to) - 0.5 * em));
      if (at === null) return [];
      const words = [SHORT_WORDS[speed.kind], figureOf(speed)].filter(Boolean).join(" ") + (doubt ? "?" : "");
      const style = ["figure", lower && "down", speed.kmh === null && `word ${speed.kind}`].filter(Boolean).join(" ");
      const arrow = lower ? [svg("tspan", {}, "▼")] : [];
      return [svg("text", { class: style, x: width - 3, y: at }, ...arrow, words)];
    });
}

/** @param {Frame} frame @param {{element: HTMLElement, from: number, to: number}} restriction */
function restriction(frame, { element, from, to }) {
  const { phase } = element.dataset;
  if (phase === "over" || !inView(frame, from, to)) return [];
  const length = Math.max(5, frame.y(Math.min(to, frame.to)) - frame.y(from));
  return [svg("path", { class: `restriction ${phase}`, d: `M${frame.track + 3} ${frame.y(from)}v${length}` })];
}

/** A name left of the line, cut to fit, if there is room. @param {Frame} frame @param {Lane} names @param {number} y @param {string} words @param {string} style */
export function nameAt({ track, em }, names, y, words, style) {
  if (!words || names.take(y) === null) return [];
  const most = Math.max(4, Math.floor((track - 10) / (0.4 * em)));
  const text = words.length > most ? `${words.slice(0, most - 1)}…` : words;
  return [svg("text", { class: `name ${style}`, x: track - 7, y }, text)];
}

/** @param {Frame} frame @param {import("./features.js").Landmark[]} all @param {Lane} names */
function landmarks(frame, all, names) {
  const order = ["dp", "stop", "crossing"];
  const shown = all.filter(({ distance }) => inView(frame, distance));
  shown.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
  const drawn = shown.map((one) => {
    const y = frame.y(one.distance);
    const mark =
      one.kind === "crossing"
        ? svg("path", { class: "crossing", d: `M${frame.track - 4} ${y - 4}l8 8m0 -8l-8 8` })
        : svg("circle", { class: `spot-mark ${one.kind}`, cx: frame.track, cy: y, r: 4 });
    return [mark, ...nameAt(frame, names, y, frame.wide ? one.name : one.short, one.kind)];
  });
  // Places are painted last, over the crossings.
  return drawn.reverse().flat();
}
