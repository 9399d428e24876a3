// Shows what does not fit its box a leaf at a time. Nothing is cut in two.

import { all } from "../shared/dom.js";
import { t } from "../shared/site.js";

const SECONDS_A_LEAF = 15;
const BLOCKS = "li, p, tbody tr, figure, pre, .callout";
const HEADINGS = "h2, h3, h4, h5, h6";
const ZOOMS = [1, 0.9, 0.8, 0.7, 0.6, 0.5];
/** So many of them read well from a distance. */
const READABLE = 4;
/** No box holds more, so they need not be laid out to see. */
const MOST_PINNED = 40;

export class Leaves {
  /**
   * @param {HTMLElement} box @param {HTMLElement} counter tells which leaf is shown
   * @param {HTMLElement[]} pieces in the order to show them
   * @param {(piece: HTMLElement) => HTMLElement[]} [context] what is repeated over a piece, on whichever leaf it is
   */
  constructor(box, counter, pieces, context = () => []) {
    this.box = box;
    this.counter = counter;
    this.pieces = pieces;
    this.needs = new Map(pieces.map((piece) => [piece, [piece, ...context(piece)].flatMap((one) => pathTo(one, box))]));
    this.shown = new Set([...this.needs.values()].flat());
    /** @type {{pieces: HTMLElement[], zoom: number}[]} */
    this.leaves = [];
    /** Whether the first of many leaves comes back every other turn. */
    this.favoursFirst = false;
  }

  /** @param {HTMLElement[]} pieces @param {number} [zoom] */
  show(pieces, zoom = 1) {
    const needed = new Set(pieces.flatMap((piece) => this.needs.get(piece) ?? []));
    // Not `hidden`, which the page's `:has` rules watch, so that each change would restyle all of it.
    for (const element of this.shown) if (!needed.has(element)) element.style.display = "none";
    for (const element of needed) element.style.display = "";
    this.shown = needed;
    this.box.style.setProperty("--zoom", String(zoom));
  }

  /** Shows them, to see. @param {HTMLElement[]} pieces @param {number} [zoom] */
  fits(pieces, zoom) {
    this.show(pieces, zoom);
    const { scrollHeight, clientHeight, scrollWidth, clientWidth } = this.box;
    return scrollHeight <= clientHeight + 1 && scrollWidth <= clientWidth + 1;
  }

  /** The first of these that can stand on every leaf, in smaller type if need be. @param {HTMLElement[][]} choices */
  pin(choices) {
    for (const [at, always] of choices.entries()) {
      if (!always.length || always.length > MOST_PINNED) continue;
      const rest = this.pieces.filter((piece) => !always.includes(piece));
      // A part of what should stand must leave half the room to the rest of it.
      const tried = [...always, ...rest.slice(0, at ? always.length : 1)];
      const zoom = ZOOMS.slice(0, READABLE).find((one) => this.fits(tried, one));
      if (zoom) return { always, rest, zoom };
    }
    return { always: [], rest: this.pieces, zoom: 1 };
  }

  /** @param {...HTMLElement[]} pinned what should stand on every leaf, and then less of it */
  cut(...pinned) {
    const { always, rest, zoom } = this.pin(pinned);
    const fresh = () => ({ pieces: [...always], zoom });
    let leaf = fresh();
    this.leaves = [leaf];
    for (const piece of rest) {
      if (this.fits([...leaf.pieces, piece], leaf.zoom)) {
        leaf.pieces.push(piece);
        continue;
      }
      if (leaf.pieces.length > always.length) {
        leaf = fresh();
        this.leaves.push(leaf);
      }
      const { pieces, zoom: most } = leaf;
      pieces.push(piece);
      leaf.zoom = ZOOMS.find((one) => one <= most && this.fits(pieces, one)) ?? Math.min(...ZOOMS);
    }
  }

  /** @param {number} since when the first leaf was shown */
  turn(since) {
    const leaves = this.leaves.length;
    const turns = Math.floor(Math.abs(Date.now() - since) / 1000 / SECONDS_A_LEAF);
    const isLong = this.favoursFirst && leaves > 3;
    const at = isLong ? (turns % 2) * (1 + (Math.floor(turns / 2) % (leaves - 1))) : turns % leaves;
    this.counter.textContent = leaves > 1 ? t("Page {leaf} of {leaves}", { leaf: at + 1, leaves }) : "";
    this.show(this.leaves[at]?.pieces ?? [], this.leaves[at]?.zoom);
  }
}

/** The element and its parents within the box. @param {HTMLElement} element @param {HTMLElement} box @returns {HTMLElement[]} */
const pathTo = (element, box) =>
  element === box || !element.parentElement ? [] : [element, ...pathTo(element.parentElement, box)];

/** Prose, in which each leaf repeats the headings and the lead-in of what it holds. @param {HTMLElement} box @param {HTMLElement} counter */
export function proseLeaves(box, counter) {
  // A list keeps its numbers when its first items are on another leaf.
  for (const list of /** @type {HTMLOListElement[]} */ (all("ol", box)))
    all(":scope > li", list).forEach((item, at) => {
      item.setAttribute("value", String(list.start + at));
    });
  /** @type {Map<HTMLElement, HTMLElement[]>} */
  const context = new Map();
  /** @type {HTMLElement[]} */
  let headings = [];
  const isPiece = (/** @type {HTMLElement} */ one) =>
    one.matches(".callout") || (!one.querySelector(BLOCKS) && !one.closest(".callout"));
  const blocks = all(`${HEADINGS}, ${BLOCKS}`, box);
  blocks.forEach((block, at) => {
    if (block.matches(HEADINGS)) {
      headings = [...headings.filter(({ tagName }) => tagName < block.tagName), block];
      // A heading with nothing under it is a piece of its own.
      const next = blocks[at + 1];
      if (!next || (next.matches(HEADINGS) && next.tagName <= block.tagName)) context.set(block, headings);
    } else if (isPiece(block)) context.set(block, [...headings, ...pathTo(block, box).flatMap(leadIn)]);
  });
  const leadIns = new Set([...context].flatMap(([piece, above]) => above.filter((one) => one !== piece)));
  const pieces = [...context.keys()].filter((piece) => !leadIns.has(piece));
  return new Leaves(box, counter, pieces, (piece) => context.get(piece) ?? []);
}

/** The paragraph that leads up to a list or a table, or that ends in a colon. @param {HTMLElement} element */
function leadIn(element) {
  const before = /** @type {HTMLElement | null} */ (element.previousElementSibling);
  const leads = element.matches("ul, ol, figure, .scroll") || before?.textContent?.trim().endsWith(":");
  return before?.matches("p") && leads ? [before] : [];
}
