// The bars of a profile, drawn from the speeds that hold for the reader.

import { formatLength, speedWords } from "../listing/speed.js";
import { svg } from "../shared/svg.js";
import { figureOf } from "../speeds/speed.js";

/**
 * @typedef {import("../listing/rows.js").Row} Row
 * @typedef {object} Part One drawing, of the rows `first` to `last`. A journey has one for each leg.
 * @property {SVGSVGElement} drawing
 * @property {number} first
 * @property {number} last
 * @property {(at: number) => number} y a row's height in the drawing
 * @property {import("./scale.js").Scale} scale
 * @property {number} offset added to a distance of the scale gives that of the rows
 * @property {number} perKmh
 */

/** The room that a figure needs, as in web/profile/. */
export const FIGURE_HEIGHT = 22;

/** @param {Part} part @param {Row[]} rows @param {import("../speeds/speeds.js").Speeds} speeds */
export function bars({ drawing, first, last, y, perKmh }, rows, speeds) {
  const axis = Number(drawing.dataset.axis);
  const runs = speeds.runs().filter(({ at, end }) => end > first && at <= last);
  const tops = runs.map(({ at }) => y(Math.max(at, first)));
  // The scale has no room for a figure where a journey begins, so its bar begins higher up.
  tops[0] = Math.min(tops[0], (tops[1] ?? Infinity) - FIGURE_HEIGHT);
  tops.push(Math.max(y(last), tops[tops.length - 1] + FIGURE_HEIGHT));
  let before = 0;
  return runs.map(({ at, speed, lower, doubt, length }, number) => {
    const figure = figureOf(speed);
    // What has no figure must not look faster than the speed before it.
    before = speed.kind === "refused" ? (figure ?? 0) : Math.min(figure ?? Infinity, speed.kmh ?? (before || 40));
    // A long word needs the room.
    const most = speed.kind === "closed" ? 8 : speed.kind === "refused" ? 20 : figure === null ? 120 : 150;
    const width = Math.round(Math.min(before * perKmh, most));
    const top = tops[number];
    const words = [speedWords(speed), lower && at >= first && "▼", doubt && "?"].filter(Boolean).join(" ");
    const metres =
      length && at >= first && words.length < 24 ? [svg("tspan", { x: 398 }, ` ${formatLength(length)}`)] : [];
    return svg(
      "g",
      { class: lower ? "down" : speed.kind, "data-row": rows[Math.max(at, first)].element.id },
      svg("rect", { x: axis, y: top, width, height: tops[number + 1] - top }),
      svg("text", { x: axis + width + 5, y: top + 12 }, words, ...metres),
    );
  });
}
