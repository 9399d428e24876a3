// The train sheet. What is typed is kept by store.js as "sheets", one for each book.

import { Form } from "../brakes/form.js";
import { formatNumber, outcomeWords } from "../brakes/tables.js";
import { showSteps } from "../brakes/working.js";
import { all, need } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { openEditor } from "../train/editor.js";
import { Units } from "../train/units.js";
import { printedSheet } from "./print.js";
import { Vehicle } from "./vehicle.js";

/**
 * @typedef {import("../brakes/form.js").Values} Values
 * @typedef {ReturnType<import("../brakes/tables.js").Brakes["trainSheet"]>} Sums
 */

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
    this.editor = editor;
    this.store = "sheets";
    this.changed = editor.edited;
    this.units = new Units(editor);
    this.form = new Form(need("[data-train]"), this.brakes, this.changed);
    /** @type {Vehicle[]} */
    this.vehicles = [];
    need("[data-add-vehicle]").addEventListener("click", () => {
      for (const { card, form } of this.vehicles) card.open &&= form.wanting.length > 0;
      this.add({}).form.controls[0].focus();
      this.changed();
    });
    need("[data-print]").addEventListener("click", () => print());
    addEventListener("beforeprint", () => this.drawPrinted());
    need("[data-empty]").addEventListener("click", () =>
      editor.undoable(t("The sheet is emptied."), () => this.fill({})),
    );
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
      this.editor.undoable(t("Removed: {name}", { name: vehicle.form.typed().kind || t("Vehicle") }), () => {
        this.vehicles = this.vehicles.filter((other) => other !== vehicle);
        vehicle.card.remove();
      });
      need("[data-add-vehicle]").focus();
    });
    this.vehicles.push(vehicle);
    need("[data-vehicles]").append(vehicle.card);
    return vehicle;
  }

  drawPrinted() {
    const ends = all("[data-trip] select").filter((select) => /** @type {HTMLSelectElement} */ (select).value);
    const way = ends.map((select) => need("option:checked", select).textContent).join(" → ");
    const bromstal = need('[data-total="bromstal"]').textContent ?? "";
    need("[data-printed]").replaceChildren(...printedSheet(this.typed(), this.vehicles, { way, bromstal }));
  }

  forms() {
    return [...this.units.forms, ...this.vehicles.map(({ form }) => form), this.form];
  }

  /** @returns {import("../train/active.js").Draft | null} */
  read() {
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
    const limited = this.brakes.BOOK.bromstal.flatMap(({ groupLimits }) => Object.entries(groupLimits));
    const [slowest] = limited.sort((a, b) => a[1] - b[1]);
    if (slowest && !values.group) Object.assign(train, { group: slowest[0], isGroupAssumed: true });
    // The table of forces ends above the weakest brakes, which must still be refused.
    const atMost = Math.min(Math.floor((sums.force * 100) / wagonWeight), this.brakes.BOOK.quantities.percent.most);
    if (bromstal.value === null) train.bromstalAtMost = atMost;
    if (!sums.force) train.axlePercent = 0;
    return { name: name.join(", "), train, typed: this.typed() };
  }
}

openEditor().then((editor) => {
  editor?.start(new Sheet(editor));
});
