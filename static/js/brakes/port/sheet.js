// The train sheet: wagon weight, brake force and bromstal from a list of vehicles, by the book's own rules.

import { BOOK } from "./book.js";
import { findBromstal } from "./force.js";
import { BadInput, exact, isGiven, millionths, readNumber, t, within } from "./numbers.js";

/**
 * @typedef {import("./numbers.js").Typed} Typed
 * @typedef {import("./book.js").SheetRules} SheetRules
 * @typedef {import("./book.js").VehicleKind} VehicleKind
 * @typedef {{kind?: string, tare?: Typed, count?: Typed, cargo?: string, load?: Typed, axles?: Typed, brake?: string,
 *   brakedAxles?: Typed, plate?: Typed, halfBraked?: boolean, rodsOff?: boolean}} Vehicle
 */

/** @param {string} field */
const notInBook = (field) => new BadInput(field, t("Choose one of those in the book."));

/** @param {Typed | undefined} value @param {string} field @param {number} least @param {number | null} most */
const readAxles = (value, field, least, most) => within(readNumber(value, field, "bogies"), field, least, most);

/** @param {VehicleKind} kind @param {Vehicle} vehicle @param {string[]} steps */
function loadOf(kind, vehicle, steps) {
  const standard = BOOK.loads.find(({ name }) => name === vehicle.cargo);
  if (vehicle.cargo && !standard) throw notInBook("cargo");
  if (!standard && !isGiven(vehicle.load)) return 0;
  if (kind.tareFactor || (kind.coach && !standard?.inCoaches)) {
    steps.push(t("This kind of vehicle counts as empty."));
    return 0;
  }
  if (isGiven(vehicle.load) || !standard) return readNumber(vehicle.load, "load", "load");
  const { tonnes, perAxle } = standard.rate;
  if (!perAxle) return tonnes;
  const fixed = kind.leastAxles === kind.mostAxles && !isGiven(vehicle.axles);
  const axles = fixed ? kind.leastAxles : readAxles(vehicle.axles, "axles", kind.leastAxles, kind.mostAxles);
  steps.push(t("The load counts as {axles} axles × {tonnes} t.", { axles, tonnes }));
  return exact(tonnes * axles);
}

/**
 * @param {SheetRules} rules @param {VehicleKind} kind @param {Vehicle} vehicle @param {number} load
 * @param {string[]} steps
 */
function forceOf(rules, kind, vehicle, load, steps) {
  if (!vehicle.brake) return 0;
  if (!rules.brakes.includes(vehicle.brake)) throw notInBook("brake");
  if (rules.plateBrakes.includes(vehicle.brake) && isGiven(vehicle.plate)) {
    const force = readNumber(vehicle.plate, "plate", "tare");
    steps.push(t("The plate gives a brake force of {force} t.", { force }));
    return force;
  }
  const rate = kind.rates[rules.brakes.indexOf(vehicle.brake)];
  if (!rate) {
    const fault = [t("The book has no figure for this vehicle with this brake."), kind.doubt];
    throw new BadInput("brake", fault.join(" ").trim());
  }
  let force = rate.heavy !== null && load > (rules.heavyLoad ?? 0) ? rate.heavy : rate.tonnes;
  if (rate.perAxle) {
    const axles = readAxles(vehicle.brakedAxles, "brakedAxles", 1, kind.mostAxles);
    steps.push(t("The table gives {axles} braked axles × {force} t.", { axles, force }));
    force = exact(force * axles);
  } else {
    steps.push(t("The table gives a brake force of {force} t.", { force }));
  }
  if (vehicle.halfBraked && kind.mayHalve) {
    force /= 2;
    steps.push(t("Half of it counts: {force} t.", { force }));
  }
  return force;
}

/** @param {SheetRules} rules @param {Vehicle} vehicle */
function sheetLine(rules, vehicle) {
  const kind = rules.vehicles.find(({ name }) => name === vehicle.kind);
  if (!kind) throw notInBook("kind");
  const count = readNumber(vehicle.count === undefined ? 1 : vehicle.count, "count", "count");
  const tare = readNumber(vehicle.tare, "tare", "tare");
  /** @type {string[]} */
  const steps = [];
  const load = loadOf(kind, vehicle, steps);
  let gross = exact(tare + load);
  if (load) steps.push(t("Tare {tare} t and load {load} t make {gross} t.", { tare, load, gross }));
  const factor = kind.tareFactor;
  if (factor && !vehicle.rodsOff) {
    gross = Math.ceil((millionths(tare) * Math.round(factor * 100)) / 100) / 1e6;
    steps.push(t("A dead locomotive counts {tare} t × {factor} = {gross} t.", { tare, factor, gross }));
  }
  const weight = { "half-up": Math.round(gross), up: Math.ceil(gross), none: gross }[rules.rounding];
  if (weight !== gross) steps.push(t("{gross} t is rounded to {weight} t.", { gross, weight }));
  if (weight < (kind.weightFrom ?? 0) || weight >= (kind.weightUnder || Infinity)) {
    throw new BadInput("kind", t("A vehicle of {weight} t is of another kind.", { weight }));
  }
  return { count, weight, force: forceOf(rules, kind, vehicle, load, steps), steps };
}

/** @param {Vehicle[]} vehicles */
export function trainSheet(vehicles) {
  const rules = BOOK.sheet;
  if (!rules) throw new BadInput("vehicles", t("The book has no table for this question."));
  if (!vehicles.length) throw new BadInput("vehicles", t("Add a vehicle."));
  const lines = vehicles.map((vehicle, index) => {
    try {
      return sheetLine(rules, vehicle);
    } catch (error) {
      if (error instanceof BadInput) error.index = index;
      throw error;
    }
  });
  const weight = lines.reduce((sum, line) => exact(sum + line.count * line.weight), 0);
  const force = lines.reduce((sum, line) => exact(sum + line.count * line.force), 0);
  return { lines, weight, force, bromstal: findBromstal(force, weight) };
}
