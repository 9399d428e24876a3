// One line of the train sheet: a number of vehicles that are alike.

import { Form } from "../brakes/form.js";
import { formatNumber } from "../brakes/tables.js";
import { copyOf } from "../brakes/templates.js";
import { el, need } from "../shared/dom.js";
import { t } from "../shared/site.js";

// The choice of load that is typed in tonnes.
const KNOWN_WEIGHT = "=";

/**
 * @typedef {object} Figures What the sheet prints of a line. Weight, force and axles are those of one vehicle.
 * @property {number} count @property {number} weight @property {number} force
 * @property {number | null} axles null if the kind does not settle it and none is typed
 * @property {string} cargo @property {string[]} notes
 */

export class Vehicle {
  /**
   * @param {import("../brakes/tables.js").Brakes} brakes
   * @param {import("../brakes/form.js").Values} typed
   * @param {() => void} changed
   */
  constructor(brakes, typed, changed) {
    this.card = /** @type {HTMLDetailsElement} */ (copyOf("[data-vehicle]"));
    this.form = new Form(need("form", this.card), brakes, changed);
    this.form.fill(typed);
    /** Null while the line is not complete. @type {Figures | null} */
    this.figures = null;
    /** @type {{state: string, vehicle: import("../brakes/port/sheet.js").Vehicle | null}} */
    this.last = { state: "", vehicle: null };
  }

  /** Shows only the fields that the book's rules ask of this vehicle. */
  showFields() {
    const { sheet, loads } = this.form.brakes.BOOK;
    const typed = this.form.typed();
    const kind = sheet?.vehicles.find(({ name }) => name === typed.kind);
    const rate = kind?.rates[sheet?.brakes.indexOf(typed.brake) ?? -1];
    const plated = sheet?.plateBrakes.includes(typed.brake);
    const byTable = !(plated && this.form.brakes.isGiven(typed.plate));
    const loadable = kind && !kind.tareFactor && (!kind.coach || loads.some(({ inCoaches }) => inCoaches));
    const perAxle = loads.find(({ name }) => name === typed.cargo)?.rate.perAxle;
    need("[name=axles]", this.card).toggleAttribute("required", Boolean(loadable && perAxle));
    this.form.show({
      count: kind,
      tare: kind,
      cargo: loadable,
      load: loadable && typed.cargo === KNOWN_WEIGHT,
      axles: kind && kind.leastAxles !== kind.mostAxles,
      rodsOff: kind?.tareFactor,
      brake: kind,
      plate: kind && plated,
      brakedAxles: byTable && rate?.perAxle,
      halfBraked: byTable && rate && kind?.mayHalve,
    });
    return kind;
  }

  /** Marks a number that the kind cannot have. @param {import("../brakes/port/book.js").VehicleKind} kind @param {string | undefined} typed */
  readAxles({ leastAxles: least, mostAxles: most }, typed) {
    const { isGiven, readNumber } = this.form.brakes;
    if (!isGiven(typed)) return least === most ? least : null;
    const axles = readNumber(typed, "axles", "bogies");
    if (axles < least || axles > (most ?? Infinity))
      this.form.fault("axles", t("This kind of vehicle does not have that many axles."));
    return axles;
  }

  /** A keystroke changes one line of many, so the others keep their answer. @param {number} number its place in the sheet */
  read(number) {
    const state = JSON.stringify([number, this.form.typed(), this.form.touched.size]);
    if (state !== this.last.state) this.last = { state, vehicle: this.work(number) };
    return this.last.vehicle;
  }

  /** @param {number} number @returns {import("../brakes/port/sheet.js").Vehicle | null} */
  work(number) {
    const kind = this.showFields();
    const values = this.form.read();
    const axles = kind && values ? this.readAxles(kind, values.axles) : null;
    const isRight = values && !this.form.wanting.length;
    const vehicle = isRight ? { ...values, cargo: values.cargo === KNOWN_WEIGHT ? "" : values.cargo } : null;
    const line = vehicle && this.form.attempt(() => this.form.brakes.trainSheet([vehicle]).lines[0]);
    need("[data-name]", this.card).textContent = `${number}. ${this.form.typed().kind || t("Vehicle")}`;
    const sum = line && { count: line.count, weight: formatNumber(line.weight), force: formatNumber(line.force) };
    need("[data-sum]", this.card).textContent = sum
      ? t("{count} × {weight} t, brake force {count} × {force} t", sum)
      : t("Not complete");
    need(".steps", this.card).replaceChildren(...(line?.steps ?? []).map((step) => el("li", {}, step)));
    const cargo = values?.cargo === KNOWN_WEIGHT ? `${values.load} t` : (values?.cargo ?? "");
    const notes = [
      values?.plate && t("Plate {force} t.", { force: values.plate }),
      values?.brakedAxles && t("{axles} axles with brake.", { axles: values.brakedAxles }),
      values?.halfBraked && t("Braked on half its axles."),
      values?.rodsOff && `${t("Rods taken off")}.`,
    ].filter(Boolean);
    this.figures = line && { ...line, axles, cargo, notes };
    return line && vehicle;
  }
}
