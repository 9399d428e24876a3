// What Mitt tåg and the train sheet share: a train that is being typed, its summary, and making it the active one.

import { wantingWords } from "../brakes/form.js";
import { sayUnreadable } from "../brakes/tables.js";
import { need } from "../shared/dom.js";
import { loadData } from "../shared/load.js";
import { book, home, t } from "../shared/site.js";
import { followStore, read, write } from "../shared/store.js";
import { offerUndo } from "../shared/undo.js";
import { activeTrain, appliedTrain, followActive, restoreActive, setActive, standing } from "./active.js";
import { showTrainBar } from "./bar.js";
import { loadLimits } from "./limits.js";
import { Trip } from "./trip.js";

/**
 * @typedef {import("./active.js").Draft} Draft
 * @typedef {import("../brakes/form.js").Values} Values
 *
 * @typedef {object} Source A page's forms.
 * @property {string} store the name that store.js keeps them under, by book
 * @property {() => Draft | null} read
 * @property {() => import("../brakes/form.js").Form[]} forms
 * @property {() => Values} typed
 * @property {(typed: Values) => void} fill
 * @property {(draft: Draft) => string[]} [contradictions]
 */

/** Whether what is typed is what the listing shows. @param {boolean} inUse @param {Draft | null} applied @param {boolean} complete */
function showStanding(inUse, applied, complete) {
  const line = need(".use [role=status]");
  line.className = inUse ? "in-use" : "differs";
  if (inUse) line.textContent = t("The listing shows this train's speed.");
  else if (applied)
    line.textContent = t("The listing still shows {name}, not what is typed here.", { name: applied.name });
  else line.textContent = complete ? t("The listing does not use this train yet.") : "";
}

/** @param {unknown} a @param {unknown} b */
const alike = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export class Editor {
  /** @param {import("./limits.js").Limits} limits @param {import("../journey/find.js").Network} network */
  constructor(limits, network) {
    this.brakes = limits.brakes;
    this.bookTitle = limits.shipped.title;
    this.trip = new Trip(limits, network);
    /** @type {Source} */
    this.source = { store: "", read: () => null, forms: () => [], typed: () => ({}), fill() {} };
    /** The train in use when the reader began on the field that they are at. */
    this.settled = appliedTrain()?.train;
    this.isEdited = false;
    this.update = this.update.bind(this);
    this.edited = this.edited.bind(this);
  }

  /** @param {Source} source @param {Values} [otherwise] fills the form if nothing typed is stored */
  start(source, otherwise = {}) {
    this.source = source;
    source.fill(this.stored()[book] ?? otherwise);
    showTrainBar();
    followActive(this.update);
    followStore(() => {
      const typed = this.stored()[book];
      if (typed && !alike(typed, source.typed())) source.fill(typed);
      this.update();
    });
    need("[data-use]").addEventListener("click", () => this.use());
    // The listing must not show more than the verdict that the reader comes from.
    document.querySelector(".tabs .i-line")?.addEventListener("click", () => {
      if (document.querySelector("[data-verdict]") && (this.isEdited || appliedTrain())) this.use();
    });
    for (const type of ["focusin", "change"])
      need("main").addEventListener(type, () => {
        this.settled = appliedTrain()?.train;
      });
    // After Back the browser refills the fields without an input event.
    addEventListener("pageshow", () => setTimeout(this.update));
    this.update();
    need("main").dataset.ready = "";
  }

  /** @returns {Record<string, Values>} */
  stored() {
    return read(this.source.store, {});
  }

  /** Keeps what is typed. The reader's train in this book follows it at once. */
  edited() {
    this.isEdited = true;
    write(this.source.store, { ...this.stored(), [book]: this.source.typed() }, true);
    const [draft, entry] = [this.source.read(), activeTrain()];
    if (draft && entry?.book === book) setActive({ ...draft, bookTitle: this.bookTitle });
    else if (entry?.book === book && this.settled && !entry.train.also && !alike(this.settled, entry.train)) {
      // Erasing a length of 300 passes 30 and 3, which allow more than the train has.
      restoreActive({ ...entry, train: { ...entry.train, also: this.settled } });
    }
    this.update();
  }

  /** Makes a change that loses something typed, and offers to take it back. @param {string} message @param {() => void} change */
  undoable(message, change) {
    const [typed, entry] = [this.source.typed(), activeTrain()];
    change();
    this.edited();
    offerUndo(message, () => {
      this.source.fill(typed);
      this.edited();
      if (entry?.book === book) restoreActive(entry);
    });
  }

  use() {
    const draft = this.finished();
    if (draft) setActive({ ...draft, bookTitle: this.bookTitle });
  }

  /** The train, or else null and the focus on what is missing. */
  finished() {
    for (const form of this.source.forms()) form.insist();
    const draft = this.update();
    const fault = /** @type {HTMLElement | null} */ (document.querySelector("[aria-invalid]"));
    fault?.closest("details")?.setAttribute("open", "");
    fault?.focus();
    return draft;
  }

  update() {
    const draft = this.source.read();
    const entry = activeTrain();
    const state = entry ? standing(entry) : "other";
    const same = Boolean(draft) && state !== "other" && alike(draft?.train, entry?.train);
    const unconfirmed = same && state === "old" && t("Confirm the train to see its limits.");
    const wanting = this.source.forms().flatMap((form) => form.wanting);
    const incomplete = wanting.length ? wantingWords(wanting) : t("Add a vehicle.");
    const inUse = same && state === "applied";
    const contradictions = (draft && this.source.contradictions?.(draft)) || [];
    const use = inUse ? null : () => this.use();
    this.trip.show(unconfirmed || draft?.train || incomplete, use, contradictions);
    showStanding(inUse, state === "applied" ? entry : null, draft !== null);
    return draft;
  }
}

/** Null, after saying so, if the book's data cannot be read. */
export const openEditor = () =>
  Promise.all([loadLimits(), loadData(new URL("places.json", home))]).then(
    ([limits, network]) => new Editor(limits, network),
    () => {
      sayUnreadable();
      return null;
    },
  );
