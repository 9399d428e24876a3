// The rows of a listing's table, as the steps that speeds/ works on.

import { all, el, need } from "../shared/dom.js";
import { loadPage } from "../shared/load.js";
import { phase } from "../shared/phase.js";
import { home, t } from "../shared/site.js";
import { speedOf } from "../speeds/speed.js";

/**
 * `km` is the row's label: `17.300`, an estimate such as `≈17.3`, which is not `exact`, or empty.
 * `period` is set where an entry of the bulletin starts or ends.
 * @typedef {import("../speeds/speeds.js").Step & {element: HTMLTableRowElement, km: string,
 *   period: [from: number, until: number | null] | null}} Row
 * @typedef {import("../speeds/speeds.js").Notice} Notice
 */

/** The routes' own pages, for `followFiles`. */
export const ROUTE_PAGES = /\/linje\/[^/]+\/$/;

/** An attribute's JSON. Most rows lack most of them. @param {Element} element @param {string} name */
function parsed(element, name) {
  const text = element.getAttribute(name);
  return text === null ? null : JSON.parse(text);
}

/** The book's speed from a row on. @param {Element} element */
export const bookSpeed = (element) => speedOf(parsed(element, "data-s") ?? "unknown");

/** Each category's, in a listing that has them. @param {Element} element */
function categorySpeeds(element) {
  /** @type {[string, import("../speeds/speed.js").Shipped][] | null} */
  const shipped = parsed(element, "data-categories");
  return shipped ? new Map(shipped.map(([name, speed]) => [name, speedOf(speed)])) : undefined;
}

/** @param {Row[]} rows */
export const categoriesOf = (rows) => [...new Set(rows.flatMap((row) => [...(row.byCategory?.keys() ?? [])]))];

/** @param {HTMLElement} element an entry's first row, or its item in a list @returns {Notice} */
function noticeOf(element) {
  const [from, until] = JSON.parse(element.dataset.period ?? "");
  const text = element.querySelector("[data-reason], p[lang]")?.textContent ?? "";
  return { kind: /** @type {Notice["kind"]} */ (element.dataset.kind), from, until, text };
}

/** Gives the notices over each row, when it is called for the rows in order. @param {HTMLTableElement} table */
function noticeReader(table) {
  const inPage = table.isConnected ? all('[data-bulletin] > :not([data-kind="closure"])', table.ownerDocument) : [];
  const general = inPage.map((item) => ({ ...noticeOf(item), general: true }));
  const starts = all('.temporary[id$="start"]:not([data-kmh])', table);
  const texts = new Map(starts.map((start) => [start.dataset.entry, noticeOf(start).text]));
  /** Those that have begun, by their row's id without its last word. @type {Map<string, Notice>} */
  const begun = new Map();
  /** @param {HTMLElement} element @returns {Notice[]} */
  return (element) => {
    const spots = [];
    // A new leg of a journey states its own.
    if (element.hasAttribute("data-keys")) begun.clear();
    if (element.hasAttribute("data-period") && ["warning", "message"].includes(element.dataset.kind ?? "")) {
      const key = element.id.replace(/(start|slut)$/, "");
      if (element.id.endsWith("slut")) begun.delete(key);
      else if (element.hasAttribute("data-has-end") || endOf(element)) begun.set(key, noticeOf(element));
      else spots.push({ ...noticeOf(element), spot: true });
    }
    /** @type {[from: number, until: number | null, entry: string][]} */
    const closures = parsed(element, "data-closures") ?? [];
    /** @type {Notice[]} */
    const closed = closures.map(([from, until, id]) => ({ kind: "closure", from, until, text: texts.get(id) ?? "" }));
    return [...closed, ...spots, ...begun.values(), ...general];
  };
}

/** @param {HTMLTableElement} table @returns {Row[]} */
export function readRows(table) {
  const reason = t("Temporary restriction");
  const noticesOver = noticeReader(table);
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
      const over = parsed(element, "data-restrictions") ?? [];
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
        notices: route ? noticesOver(element) : [],
        marked: element.firstElementChild?.nextElementSibling?.firstElementChild?.classList.contains("down") ?? false,
        period: parsed(element, "data-period"),
      };
    });
  });
}

/** All of a route's rows, from its own page. @param {string} route @param {URL} [top] an edition's top */
export async function loadRows(route, top = home) {
  const page = await loadPage(new URL(`linje/${route}/`, top));
  return readRows(/** @type {HTMLTableElement} */ (need("table.listing", page)));
}

/**
 * Marks the rows of each entry of the bulletin with its phase.
 * @param {Row[]} rows @param {import("../shared/clock.js").TimeSpan} time
 * @returns {boolean} whether any mark changed
 */
export function markPhases(rows, time) {
  const changed = outOfPhase(rows, time);
  for (const { element, period } of changed) if (period) element.dataset.phase = phase(...period, time);
  return changed.length > 0;
}

/** The rows whose mark is no longer true. @param {Row[]} rows @param {import("../shared/clock.js").TimeSpan} time */
export const outOfPhase = (rows, time) =>
  rows.filter(({ element, period }) => period && element.dataset.phase !== phase(...period, time));

/** The row where an entry of the bulletin ends, from the one where it starts. @param {Element} start */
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
