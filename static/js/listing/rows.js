// The rows of a listing's table, as the steps that speeds/ works on.

import { all, el } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { phase, speedOf } from "../speeds/speed.js";

/**
 * `km` is the row's label: `17.300`, an estimate such as `≈17.3`, which is not `exact`, or empty.
 * `period` is set where a temporary restriction starts or ends.
 * @typedef {import("../speeds/speeds.js").Step & {element: HTMLTableRowElement, km: string,
 *   period: [from: number, until: number | null] | null}} Row
 */

/** The book's speed from a row on. @param {Element} element */
export const bookSpeed = (element) => speedOf(JSON.parse(element.getAttribute("data-s") ?? '"unknown"'));

/** Each category's, in a listing that has them. @param {Element} element */
function categorySpeeds(element) {
  /** @type {[string, import("../speeds/speed.js").Shipped][] | null} */
  const shipped = JSON.parse(element.getAttribute("data-categories") ?? "null");
  return shipped ? new Map(shipped.map(([name, speed]) => [name, speedOf(speed)])) : undefined;
}

/** @param {HTMLTableElement} table @returns {Row[]} */
export function readRows(table) {
  const reason = t("Temporary restriction");
  let distance = 0;
  return [...table.tBodies].flatMap((body) => {
    const route = body.dataset.route ?? "";
    const offset = Number(body.dataset.offset ?? 0);
    return [...body.getElementsByClassName("row")].map((found) => {
      const element = /** @type {HTMLTableRowElement} */ (found);
      const estimate = element.firstElementChild?.querySelector("i");
      const label = (estimate ?? element.firstElementChild)?.textContent?.trim() ?? "";
      const km = /\d/.test(label) ? label : "";
      /** @type {[kmh: number, from: number, until: number | null][]} */
      const over = JSON.parse(element.getAttribute("data-restrictions") ?? "[]");
      // The stretch that a book lacks begins at the row before it.
      if (route) distance = Number(element.getAttribute("data-d")) + offset;
      return {
        element,
        route,
        index: Number(element.getAttribute("data-i")),
        distance,
        km,
        exact: (Boolean(km) && !estimate) || !route,
        line: bookSpeed(element),
        byCategory: categorySpeeds(element),
        doubt: element.getAttribute("data-doubt") ?? "",
        restrictions: over.map(([kmh, from, until]) => ({ kmh, from, until, reason })),
        period: JSON.parse(element.getAttribute("data-period") ?? "null"),
      };
    });
  });
}

/**
 * Marks each temporary restriction's rows as coming, in force or over.
 * @param {Row[]} rows @param {import("../shared/clock.js").TimeSpan} time
 * @returns {boolean} whether any mark changed
 */
export function markPhases(rows, time) {
  let changed = false;
  for (const { element, period } of rows) {
    if (!period) continue;
    changed ||= element.dataset.phase !== phase(...period, time);
    element.dataset.phase = phase(...period, time);
  }
  return changed;
}

/** The row where a temporary restriction ends, from the one where it starts. @param {Element} start */
export const endOf = (start) => start.ownerDocument.getElementById(start.id.replace(/start$/, "slut"));

/** The third column's words, without doubts, marks and notes. @param {Row} row */
export function rowWords(row) {
  const cell = /** @type {HTMLElement} */ (row.element.lastElementChild?.cloneNode(true));
  for (const extra of cell.querySelectorAll(".doubt, .tag, .note, .star, .aside")) extra.remove();
  return (cell.textContent ?? "").replace(/\s+/g, " ").trim();
}

/** The row's anchor in its own route's page. A journey puts the leg's number before it. @param {Row} row */
export const rowKey = (row) => row.element.id.replace(/^\d+~/, "");

/** The doubt about the speed in force, for a row that does not show it itself. @param {HTMLElement} element */
export function inheritedDoubt(element) {
  const reason = element.dataset.doubt;
  if (!reason || all(".doubt", element).some((shown) => shown.textContent?.endsWith(reason))) return [];
  return [el("mark", { class: "doubt" }, el("b", {}, t("Uncertain speed, from an earlier row:")), ` ${reason}`)];
}
