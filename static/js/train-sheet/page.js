// The train sheet. What is typed is kept by store.js as "sheets", one for each book.

import { Form } from "../brakes/form.js";
import { formatNumber, outcomeWords } from "../brakes/tables.js";
import { showSteps } from "../brakes/working.js";
import { need } from "../shared/dom.js";
import { book, t } from "../shared/site.js";
import { read, write } from "../shared/store.js";
import { openEditor } from "../train/editor.js";
import { Units } from "../train/units.js";
import { Vehicle } from "./vehicle.js";

/**
 * @typedef {import("../brakes/form.js").Values} Values
 * @typedef {ReturnType<import("../brakes/tables.js").Brakes["trainSheet"]>} Sums
 */

/** @returns {Record<string, Values>} */
const sheets = () => read("sheets", {});

/** @param {Sums | null} sums */
function showTotals(sums) {
  const { value = null, outcome = null, steps = [] } = sums?.bromstal ?? {};
  const totals = {
    weight: sums && `${formatNumber(sums.weight)} t`,
    force: sums && `${formatNumber(sums.force)} t`,
    bromstal: outcome && String(value ?? outcomeWords(outcome)),
  };
  for (const [name, text] of Object.entries(totals)) need(`[data-total="${name}"]`).textContent = text ?? "–";
  need('[data-total="bromstal"]').classList.toggle("word", Boolean(sums) && value === null);
  showSteps(steps);
}

class Sheet {
  /** @param {import("../train/editor.js").Editor} editor */
  constructor(editor) {
    this.brakes = editor.brakes;
    this.changed = () => {
      write("sheets", { ...sheets(), [book]: this.typed() }, true);
      editor.update();
    };
    this.units = new Units(this.brakes, this.changed);
    this.form = new Form(need("[data-train]"), this.brakes, this.changed);
    /** @type {Vehicle[]} */
    this.vehicles = [];
    need("[data-add-vehicle]").addEventListener("click", () => {
      for (const { card, form } of this.vehicles) card.open &&= form.wanting.length > 0;
      this.add({}).form.controls[0].focus();
      this.changed();
    });
    need("[data-empty]").addEventListener("click", () => this.empty());
  }

  /** The same button brings the sheet back, until something new is typed. */
  empty() {
    const before = this.typed();
    this.fill(this.emptied ?? {});
    const undo = this.emptied ? undefined : before;
    this.changed();
    this.offerUndo(undo);
  }

  /** @param {Values | undefined} typed */
  offerUndo(typed) {
    /** @type {Values | undefined} */
    this.emptied = typed;
    need("[data-empty]").textContent = typed ? t("Bring the sheet back") : t("Empty the sheet");
  }

  /** @returns {Values} */
  typed() {
    return { ...this.form.typed(), units: this.units.typed(), vehicles: this.vehicles.map(({ form }) => form.typed()) };
  }

  /** @param {Values} typed */
  fill(typed) {
    this.form.fill(typed);
    this.units.fill(Array.isArray(typed.units) ? typed.units : []);
    this.vehicles = [];
    need("[data-vehicles]").replaceChildren();
    const lines = Array.isArray(typed.vehicles) && typed.vehicles.length ? typed.vehicles : [{}];
    for (const line of lines) this.add(line ?? {}).card.open = lines.length === 1;
  }

  /** @param {Values} typed */
  add(typed) {
    const vehicle = new Vehicle(this.brakes, typed, this.changed);
    need("[data-remove]", vehicle.card).addEventListener("click", () => {
      this.vehicles = this.vehicles.filter((other) => other !== vehicle);
      vehicle.card.remove();
      this.changed();
      need("[data-add-vehicle]").focus();
    });
    this.vehicles.push(vehicle);
    need("[data-vehicles]").append(vehicle.card);
    return vehicle;
  }

  forms() {
    return [...this.units.forms, ...this.vehicles.map(({ form }) => form), this.form];
  }

  /** @returns {import("../train/active.js").Draft | null} */
  read() {
    this.offerUndo(undefined);
    const lines = this.vehicles.map((vehicle, at) => vehicle.read(at + 1));
    const complete = lines.length > 0 && lines.every((line) => line !== null);
    const sums = complete ? this.brakes.trainSheet(lines) : null;
    showTotals(sums);
    const [units, values] = [this.units.read(), this.form.read()];
    const counted = values && [values.brakedAxles, values.loadedAxles].some(this.brakes.isGiven);
    const axlePercent = counted ? this.form.attempt(() => this.brakes.axlePercent(values))?.value : null;
    if (!sums || !units || !values || this.form.wanting.length) return null;
    const { weight: wagonWeight, bromstal } = sums;
    const name = [`${units.join(" + ")}, ${formatNumber(wagonWeight)}\u00a0t`];
    if (bromstal.value) name.push(t("bromstal {bromstal}", { bromstal: bromstal.value }));
    /** @type {import("../train/limits.js").Train} */
    const train = { units, wagonWeight, bromstal: bromstal.value, axlePercent, group: values.group };
    // The table of forces ends above the weakest brakes, which must still be refused.
    const atMost = Math.min(Math.floor((sums.force * 100) / wagonWeight), this.brakes.BOOK.quantities.percent.most);
    if (bromstal.value === null) train.bromstalAtMost = atMost;
    if (!sums.force) train.axlePercent = 0;
    return { name: name.join(", "), train, typed: this.typed() };
  }
}

openEditor().then((editor) => {
  if (!editor) return;
  const sheet = new Sheet(editor);
  sheet.fill(sheets()[book] ?? {});
  editor.start(sheet);
});
