// Redraws the speed column when the clock or the reader's train makes it differ from the book's.

import { el } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { figureOf, same } from "../speeds/speed.js";
import { speedSign, speedWords } from "./speed.js";

/** @typedef {import("../speeds/speeds.js").Held} Held */

/** The figure that holds for others, where it is not the one shown. @param {Held} held */
function lineWords({ line, limit, speed }) {
  const other = same(speed, limit) ? line : limit;
  const isShown = same(other, speed) || (speed.kind === "refused" && speed.ceiling === other.kmh);
  return other.kmh === null || isShown || speed.kind === "closed"
    ? ""
    : t("line {speed}", { speed: speedWords(other) });
}

/**
 * The speed to keep leads, and the line's stands small under it. What limits the train is named when that changes.
 * @param {import("./rows.js").Row[]} rows @param {Held[]} held @param {boolean} withTrain
 */
export function drawSpeeds(rows, held, withTrain) {
  document.documentElement.classList.toggle("with-train", withTrain);
  let named = "";
  rows.forEach(({ element }, at) => {
    const { line, limit, speed, lower } = held[at];
    const before = held[at - 1];
    const { own, reason = "" } = speed;
    const limitedBy = same(speed, limit) || speed.kind === "closed" ? "" : `${reason} ${own}`;
    const isNew = limitedBy !== "" && limitedBy !== named;
    // A section's border shows even where the line is slower on both sides of it.
    const hiddenBorder = before && own && own !== before.speed.own && own !== figureOf(speed);
    const changes = !before || !same(before.speed, speed) || !same(before.limit, limit) || isNew || hiddenBorder;
    named = limitedBy || named;

    const remarks = [lineWords(held[at]), isNew && reason, hiddenBorder && t("own limit {speed}", { speed: own })];
    const content = [speedSign(speed, lower), ...remarks.flatMap((words) => (words ? [el("small", {}, words)] : []))];
    const cell = element.cells[1];
    cell.replaceChildren(...(changes || element.matches(".change, .heading + *") ? content : []));
    cell.classList.toggle("mine", withTrain);
    element.classList.toggle("shift", Boolean(changes));
    element.classList.toggle("restricted", limit !== line);
    element.classList.toggle("closed-row", speed.kind === "closed");
  });
}
