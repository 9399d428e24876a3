// A listing on screen: its rows, the speeds along them, and the spot that the panel speaks of.

import { timeSpan } from "../shared/clock.js";
import { phase } from "../shared/phase.js";
import { followClock } from "../shared/site.js";
import { same } from "../speeds/speed.js";
import { Speeds } from "../speeds/speeds.js";
import { stretches, stretchesOver } from "../speeds/stretches.js";
import { drawSpeeds } from "./columns.js";
import { markGaps } from "./gaps.js";
import { showPanel } from "./panel.js";
import { markPhases, outOfPhase, readRows } from "./rows.js";
import { speedWords } from "./speed.js";
import { RowViewport } from "./viewport.js";

/**
 * @typedef {import("./rows.js").Row} Row
 * @typedef {import("../speeds/speeds.js").Conditions} Conditions
 * @typedef {object} Position The train is within `rear` to `front`.
 * @property {number} metres
 * @property {number} rear
 * @property {number} front
 * @property {(speeds: Speeds) => import("../speeds/speeds.js").Answer} answer
 * @property {(metres: number) => string} format a distance from the train, no finer than it is known
 */

export class Listing {
  /** @param {HTMLTableElement} table */
  constructor(table) {
    this.table = table;
    this.rows = readRows(table);
    this.top = this.rows[0];
    /** What the panel says under the speed, besides its reason. */
    this.remark = "";
    /** @type {Conditions["train"]} */
    this.train = null;
    /** Until a stored train's limits have loaded, the line's speed may be too high, and none is shown as current. */
    this.awaitsTrain = false;
    /** @type {Conditions["category"]} */
    this.category = null;
    /** With none, the listing goes by its top row. @type {Position | "lost" | null} */
    this.position = null;
    /** @type {(row: Row) => void} */
    this.onMove = () => {};
    /** Each is called when the spot or the speeds may have changed. @type {Set<() => void>} */
    this.watchers = new Set();
    /** Each is called when a new copy has replaced the rows. @type {Set<() => void>} */
    this.rowWatchers = new Set();
    /** What a main line adds to the look-ahead strip. @type {import("../look-ahead/strip.js").Layers | null} */
    this.layers = null;
    this.speeds = new Speeds(this.rows, { time: timeSpan() });
    this.viewport = new RowViewport(table, this.top.element, (element) => {
      this.top = this.rows.find((row) => row.element === element) ?? this.top;
      this.show();
    });
    addEventListener("beforeprint", () => this.labelForPrint());
  }

  start() {
    const isAsBuilt = this.speeds.held.every(({ lower }, at) => lower === this.rows[at].marked);
    if (markPhases(this.rows, timeSpan()) || !isAsBuilt) this.redraw();
    else markGaps(this.rows);
    let general = this.generalPhases();
    followClock(() => {
      const before = general;
      general = this.generalPhases();
      if (outOfPhase(this.rows, timeSpan()).length || general !== before) this.redraw();
    });
    this.show();
  }

  /** A notice for the whole book has no row to mark. */
  generalPhases() {
    return (this.rows[0].notices ?? []).map(({ from, until }) => phase(from, until, timeSpan())).join();
  }

  /** Shows a train's speed in place of the line's, or none. @param {Conditions["train"]} train */
  setTrain(train) {
    this.train = train;
    this.redraw();
  }

  /** @param {boolean} awaits */
  awaitTrain(awaits) {
    if (awaits === this.awaitsTrain) return;
    this.awaitsTrain = awaits;
    this.show();
  }

  /** @param {Position | "lost" | null} position */
  setPosition(position) {
    this.position = position;
    this.show();
  }

  /** What holds and what comes next, at the train or else at the top row. Null while the train is lost or awaited. */
  answer() {
    const { position, speeds } = this;
    if (position === "lost" || this.awaitsTrain) return null;
    return position ? position.answer(speeds) : speeds.atStep(this.rows.indexOf(this.top));
  }

  /** The speeds over the next metres, to scale. They begin with the panel's. @param {number} range */
  stretches(range) {
    const { position, speeds, top } = this;
    const answer = this.answer();
    if (!answer || position === "lost") return [];
    if (!position) return top.km ? stretches(speeds, top.distance, top.distance + range, this.rows.indexOf(top)) : [];
    const { rear, front } = position;
    const [first, ...rest] = stretchesOver(speeds, rear, front, front + range);
    if (same(first.speed, answer.speed)) return [first, ...rest];
    // A speed that the listing does not have holds for about as far as the span is long.
    const to = Math.min(first.to, front + (front - rear));
    return [{ ...first, speed: answer.speed, to }, ...(to < first.to ? [{ ...first, from: to }] : []), ...rest];
  }

  /** The row that stands for one of an earlier copy: itself, or else the last before it. @param {Row} old */
  find(old) {
    const { rows } = this;
    const before = rows.findLast((row) => !row.period && row.distance <= old.distance);
    return rows.find(({ element }) => element.id === old.element.id) ?? before ?? rows[0];
  }

  /**
   * Takes over the rows of a new copy. The top row stays where it is.
   * @param {HTMLTableElement} table @param {() => void} [around] renews the rest of the page
   */
  replaceRows(table, around) {
    const { viewport } = this;
    viewport.track();
    const old = this.top;
    const bodies = [...table.tBodies];
    for (const body of bodies) body.classList.add("laid-out");
    this.table.replaceChildren(...this.table.querySelectorAll("thead"), ...bodies);
    around?.();
    // A script that fails from now on must fall back to these rows.
    linjebok.rememberPlain();
    this.rows = readRows(this.table);
    this.top = viewport.scrolled > 0 ? this.find(old) : this.rows[0];
    viewport.moveOver(this.rows[0].element, this.top.element);
    this.workOut();
    drawSpeeds(this.rows, this.speeds.held, Boolean(this.train));
    for (const watcher of this.rowWatchers) watcher();
    markGaps(this.rows);
    this.show();
    viewport.hold();
  }

  workOut() {
    const time = timeSpan();
    markPhases(this.rows, time);
    this.speeds = new Speeds(this.rows, { time, train: this.train, category: this.category });
  }

  redraw() {
    this.viewport.putOffRest();
    this.keepStill(() => {
      this.workOut();
      drawSpeeds(this.rows, this.speeds.held, Boolean(this.train));
      this.show();
    });
  }

  labelForPrint() {
    this.speeds.held.forEach(({ speed }, at) => {
      const cell = this.rows[at].element.cells[1];
      cell.dataset.inPrint = cell.firstElementChild ? "" : speedWords(speed);
    });
  }

  /** Runs a change of layout without moving the top row. @param {() => void} change */
  keepStill(change) {
    this.viewport.keepStill(() => {
      change();
      markGaps(this.rows);
    });
  }

  /** @param {Row} row @param {number} [offset] pixels below the top bar */
  goTo(row, offset = 0) {
    this.viewport.goTo((row.element.isConnected ? row : this.find(row)).element, offset);
  }

  show() {
    showPanel(this);
    this.onMove(this.top);
    for (const watcher of this.watchers) watcher();
  }
}
