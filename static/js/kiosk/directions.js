// What a train meets in one direction out from a place. The speeds are those of speeds/, as in every view.

import { momentWords } from "../bulletin/entries.js";
import { phaseWords } from "../bulletin/list.js";
import { endOf, readRows, rowWords } from "../listing/rows.js";
import { speedSign, speedWords } from "../listing/speed.js";
import { all, el, need } from "../shared/dom.js";
import { holds, phase } from "../shared/phase.js";
import { formatDistance, t } from "../shared/site.js";
import { figureOf, same, speedOf } from "../speeds/speed.js";
import { Speeds } from "../speeds/speeds.js";
import { Leaves } from "./leaves.js";

/**
 * @typedef {import("../listing/rows.js").Row} Row
 * @typedef {import("../speeds/speed.js").Speed} Speed
 * @typedef {import("../shared/clock.js").TimeSpan} TimeSpan
 */

export class Direction {
  /** @param {import("../journey/find.js").Route} route @param {number} first the place's row @param {Document} page */
  constructor(route, first, page) {
    this.route = route;
    this.rows = readRows(/** @type {HTMLTableElement} */ (need("table.listing", page)));
    this.start = this.rows.findIndex((row) => row.index === first && !row.period);
    /** Anyone may read the board, so it has every category's reductions. */
    this.categories = [...(this.rows[0].byCategory?.keys() ?? [""])];
    // On an older book's open line every figure is a restriction, also one that follows a lower.
    this.everyFigure = page.querySelector("[data-derived]") !== null;
    this.here = el("p", { class: "muted" });
    this.list = el("ol");
    this.rest = el("span");
    this.counter = el("span");
    const foot = el("p", { class: "muted under" }, this.rest, this.counter);
    this.element = el("section", {}, el("h2", {}, route.title), this.here, this.list, foot);
  }

  /** What is in force comes first, and the rest in running order. @param {TimeSpan} time */
  draw(time) {
    const lowest = new Speeds(this.rows, { time });
    const { speed, doubt } = lowest.atStep(this.start);
    const here = t("Sth here: {speed}", { speed: speedWords(speed) });
    const whose = this.rows[0].byCategory && t("Lowest of all categories");
    this.here.textContent = [here, whose, doubt && t("Uncertain")].filter(Boolean).join(" · ");

    const columns = this.categories.map((name) => {
      const speeds = name ? new Speeds(this.rows, { time, category: name }) : lowest;
      return { name, speeds, begins: this.beginnings(speeds) };
    });
    const items = this.rows.flatMap((_, at) => {
      const entry = this.entry(at, columns, time);
      // A restriction in force stands for the reduction that it makes.
      return entry.some((item) => item.matches(".restricted"))
        ? entry
        : [...entry, ...this.reductions(at, columns), ...this.alert(at)];
    });
    const inForce = items.filter((item) => item.matches(".restricted"));
    const ordered = [...new Set([...inForce, ...items])];
    this.list.replaceChildren(...ordered);
    this.rest.textContent = items.length ? "" : this.route.gap || t("No reductions in the book.");
    this.element.classList.toggle("empty", !items.length);
  }

  /** The list's room is known only once every direction is drawn. */
  cut() {
    const leaves = new Leaves(this.list, this.counter, all("li", this.list));
    leaves.favoursFirst = true;
    leaves.cut(all(".restricted", this.list), all(".restricted:has(.closed)", this.list));
    return leaves;
  }

  /** The rows ahead where a reduction begins. @param {Speeds} speeds */
  beginnings(speeds) {
    const isFigure = (/** @type {number} */ at) =>
      at > this.start && speeds.held[at].speed.kmh && !this.rows[at].period;
    const figures = this.everyFigure ? speeds.runs().filter(({ at }) => isFigure(at)) : [];
    return new Set([...speeds.reductionsAfter(this.start), ...figures].map(({ at }) => at));
  }

  /** One item for the categories that agree, the lowest first. @param {number} at @param {{name: string, speeds: Speeds, begins: Set<number>}[]} columns */
  reductions(at, columns) {
    const row = this.rows[at];
    const found = columns
      .filter(({ begins }) => begins.has(at))
      .map(({ name, speeds: { held } }) => {
        const { speed } = held[at];
        // It goes on beneath a temporary restriction.
        const end = this.rows.find(
          (_, later) => later > at && !same(held[later].speed, speed) && !same(held[later].line, speed),
        );
        return { name, speed, end };
      });
    found.sort((a, b) => (figureOf(a.speed) ?? 0) - (figureOf(b.speed) ?? 0));
    return found.flatMap((one) => {
      const alike = found.filter(({ speed, end }) => same(speed, one.speed) && end === one.end);
      if (alike[0] !== one) return [];
      const names = alike.map(({ name }) => name).join(" / ");
      const whose = alike.length < columns.length ? t("Category {category}", { category: names }) : "";
      const place = row.element.querySelector(".place > b")?.textContent;
      const cause = place || row.period ? "" : rowWords(row).replace(/^[^:]*: |\.? ?Till km [\d.]+$/g, "");
      const doubt = row.doubt && t("Uncertain");
      return [item(speedSign(one.speed, true), place ?? span(row, one.end), [whose, doubt, this.away(row), cause])];
    });
  }

  /** A neutral section or the like. @param {number} at */
  alert(at) {
    const row = this.rows[at];
    if (at <= this.start || !row.element.dataset.alert) return [];
    return [item(el("b", { class: "sth alert" }, "!"), rowWords(row), [span(row, undefined), this.away(row)])];
  }

  /**
   * A restriction or closure that starts at a row. Each is listed whole, whatever it overlaps.
   * @param {number} at @param {{speeds: Speeds}[]} columns @param {TimeSpan} time
   */
  entry(at, columns, time) {
    const row = this.rows[at];
    const { id, dataset } = row.element;
    if (!row.period || !id.endsWith("start") || !["restriction", "closure"].includes(dataset.kind ?? "")) return [];
    const found = phase(...row.period, time);
    const last = endOf(row.element);
    const end = Math.max(
      at,
      this.rows.findIndex((later) => later.element === last),
    );
    if (found === "over" || end < this.start) return [];
    // A restriction to 60 allows no 60 where the line is slower all along it.
    const beneath = columns.flatMap(({ speeds }) => speeds.heldBetween(at, end));
    const kmh = Math.min(Number(dataset.kmh), Math.max(...beneath.map(({ limit }) => figureOf(limit) ?? Infinity)));
    const isClosure = dataset.kind === "closure";
    const sign = speedSign(isClosure ? { kind: "closed", kmh: null } : speedOf(kmh), holds(found));
    const name = isClosure ? t("Closure") : t("Temporary restriction");
    const standing = found === "later" ? t("From {time}", { time: momentWords(row.period[0]) }) : name;
    const cause = row.element.querySelector("[data-reason]")?.textContent ?? "";
    const held = found === "held" ? phaseWords(found) : "";
    const element = item(sign, span(row, this.rows[end]), [standing, held, this.away(row), cause]);
    element.className = holds(found) ? "restricted" : "coming";
    element.dataset.phase = found;
    return [element];
  }

  /** @param {Row} row */
  away(row) {
    const here = this.rows[this.start];
    const metres = row.distance - here.distance;
    if (!here.km || !row.km || metres <= 0) return "";
    if (here.exact && row.exact) return t("in {distance}", { distance: formatDistance(metres) });
    return t("in about {distance}", { distance: formatDistance(Math.max(100, Math.floor(metres / 100) * 100)) });
  }
}

/** @param {HTMLElement} sign @param {string} where @param {string[]} remarks */
const item = (sign, where, remarks) =>
  el("li", {}, sign, el("p", {}, el("b", {}, where), el("small", {}, remarks.filter(Boolean).join(" · "))));

/** @param {Row} first @param {Row | undefined} last */
const span = (first, last) => (first.km ? `km ${[...new Set([first.km, last?.km])].filter(Boolean).join("–")}` : "");
