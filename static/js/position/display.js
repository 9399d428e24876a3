// Shows a position in a listing, whether it is the train's or a Provkörning's.

import { keepAwake } from "../shared/awake.js";
import { button, el, need } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { changesOver, over } from "../speeds/span.js";
import { lower } from "../speeds/speed.js";
import { activeTrain, standing } from "../train/active.js";
import { leftOut, loadEnds } from "./beyond.js";
import { countdown, stepFor } from "./distance.js";
import { Marker } from "./marker.js";
import { roughKm } from "./model/km.js";
import { legsOf } from "./routes.js";

/**
 * @typedef {import("../listing/listing.js").Listing} Listing
 * @typedef {import("../listing/listing.js").Position} Position
 * @typedef {import("../speeds/speed.js").Speed} Speed
 */

// Metres.
const NOTICEABLE = 50;

const page = document.documentElement.dataset;

/** Metres. A train that waits to be confirmed still counts, since its length only makes a rise later. */
export function trainLength() {
  const entry = activeTrain();
  if (!entry || standing(entry) === "other") return 0;
  return Number(String(entry.train.length).replace(/\s/g, "").replace(",", ".")) || 0;
}

export class Display {
  /** @param {Listing} listing */
  static async prepare(listing) {
    const legs = legsOf(listing.rows);
    const ends = page.page === "resa/" ? await loadEnds(legs) : [];
    return { legs, ends };
  }

  /** @param {Listing} listing @param {Awaited<ReturnType<typeof Display.prepare>>} prepared @param {() => void} redraw */
  constructor(listing, { ends }, redraw) {
    this.listing = listing;
    this.ends = ends;
    this.marker = new Marker(listing, redraw);
    this.back = button(t("To the train"), () => this.marker.resume(), "primary to-train");
    this.words = el("span");
    /** @type {number | null} */
    this.metres = null;
    /** @type {Element[]} */
    this.controls = [];
    /** What the panel was last drawn from. */
    this.drawn = "";
    need("[data-state]").replaceChildren(this.words);
    keepAwake(true);
    this.onRows = () => {
      this.drawn = "";
      this.marker.forgetRows();
      queueMicrotask(() => listing.rowWatchers.has(this.onRows) && redraw());
    };
    listing.rowWatchers.add(this.onRows);
  }

  close() {
    keepAwake(false);
    this.marker.remove();
    this.back.remove();
    this.listing.rowWatchers.delete(this.onRows);
    delete page.metres;
  }

  /** @param {Awaited<ReturnType<typeof Display.prepare>>} prepared */
  renew({ ends }) {
    this.ends = ends;
  }

  /**
   * @param {{metres: number, error: number, rear: number, front: number}} where @param {string} words
   * @param {{length?: number, besides?: Speed[], controls?: Element[]}} [more] the train's length, and other speeds that may hold
   */
  showTrain({ metres, error, rear, front }, words, { length = trainLength(), besides = [], controls = [] } = {}) {
    const { listing, marker } = this;
    // The marker measures the rows, which costs a layout if anything has been written first.
    marker.moveTo(metres, true);
    const step = stepFor(error);
    const others = [...leftOut(listing, this.ends, rear - length, front), ...besides];
    // A speed that may hold, though the listing does not have it.
    const outside = others.length ? others.reduce(lower) : null;
    /** @type {Position} */
    const position = {
      metres,
      rear: rear - length,
      front,
      format: (away) => countdown(away, step),
      answer(speeds) {
        const answer = over(speeds, rear - length, front);
        return outside ? { ...answer, speed: lower(answer.speed, outside) } : answer;
      },
    };
    if (this.differs(position, outside, step)) {
      listing.setPosition(position);
      const km = roughKm(listing.rows, metres, error);
      put(need("[data-spot]"), km && t("About km {km}", { km }));
    }
    marker.countDown();
    this.metres = metres;
    page.metres = String(Math.round(metres));
    if (marker.looking)
      this.say("paused", "trial" in page ? words : t("You look ahead. The panel shows the train's speed."), []);
    else this.say("following", words, controls);
  }

  /** The panel is drawn when the train may be on other rows, and each time that a distance counts down a step. @param {Position} position @param {import("../speeds/speed.js").Speed | null} outside @param {number} step */
  differs({ metres, rear, front }, outside, step) {
    const { position: shown, speeds } = this.listing;
    const [next] = changesOver(speeds, rear, front);
    const away = next?.away ?? front;
    const before = this.drawn;
    this.drawn = JSON.stringify([speeds.within(rear, front), Math.floor(away / step), step, outside]);
    if (!shown || shown === "lost" || this.drawn !== before) return true;
    return Math.max(Math.abs(front - shown.front), Math.abs(metres - shown.metres)) > Math.min(step, NOTICEABLE);
  }

  /** The marker stays where the train last was. @param {string} state @param {string} words @param {Element[]} controls */
  showNoTrain(state, words, controls) {
    if (this.metres !== null) this.marker.moveTo(this.metres, false);
    if (this.listing.position !== "lost") this.listing.setPosition("lost");
    this.marker.countDown();
    delete page.metres;
    put(need("[data-spot]"), "");
    this.say(state, words, controls);
  }

  /** @param {string} state @param {string} words @param {Element[]} controls */
  say(state, words, controls) {
    if (page.position !== state) page.position = state;
    if (state !== "paused") this.back.remove();
    else if (!this.back.isConnected) need(".dock").append(this.back);
    put(this.words, words);
    // A control that is put in anew would lose the tap that is on it.
    if (controls.map(markup).join() === this.controls.map(markup).join()) return;
    this.controls = controls;
    need("[data-state]").replaceChildren(this.words, ...controls);
  }
}

/** @param {Element} element */
const markup = (element) => element.outerHTML;

/** Text that is the same is left alone, so that it is not read out again. @param {Element} element @param {string} text */
export function put(element, text) {
  if (element.textContent !== text) element.textContent = text;
}
