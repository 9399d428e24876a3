// The train sheet as it is printed: one table, whichever vehicles are folded on the screen.

import { formatNumber } from "../brakes/tables.js";
import { now } from "../shared/clock.js";
import { el } from "../shared/dom.js";
import { locale, t, timeZone } from "../shared/site.js";

/** @typedef {import("./vehicle.js").Vehicle} Vehicle */

/** What is not known is left blank, to be written in. @param {number | null | undefined} figure */
const blankOr = (figure) => (typeof figure === "number" ? formatNumber(figure) : "");

/** @param {"th" | "td"} tag @param {(Node | string)[]} cells */
const row = (tag, cells) => el("tr", {}, ...cells.map((cell) => el(tag, {}, cell)));

/** @param {Vehicle[]} vehicles @param {(line: import("./vehicle.js").Figures) => number | null} each */
function total(vehicles, each) {
  const figures = vehicles.map(({ figures }) =>
    figures && each(figures) !== null ? figures.count * Number(each(figures)) : null,
  );
  return blankOr(figures.includes(null) ? null : figures.reduce((sum, one) => Number(sum) + Number(one), 0));
}

/** @param {Vehicle} vehicle */
function vehicleRow({ figures, form }) {
  const { kind, tare, brake } = form.typed();
  const name = el("span", {}, kind, el("small", {}, figures?.notes.join(" ") ?? t("Not complete")));
  const all = (/** @type {number | null | undefined} */ one) =>
    blankOr(figures && typeof one === "number" ? figures.count * one : null);
  const sums = [figures?.axles, figures?.weight, figures?.force].map(all);
  return row("td", [name, figures?.cargo ?? "", brake || t("Unbraked"), blankOr(figures?.count), tare, ...sums]);
}

/**
 * @param {import("../brakes/form.js").Values} typed @param {Vehicle[]} vehicles
 * @param {{way: string, bromstal: string}} results
 */
export function printedSheet(typed, vehicles, { way, bromstal }) {
  const facts = [
    [t("Date"), typed.date?.trim() || new Date(now()).toLocaleDateString(locale, { timeZone })],
    [t("Train number"), typed.number ?? ""],
    [t("Stretch"), way],
    [t("Working locomotive"), typed.units.join(" + ")],
    ...(typed.group ? [[t("Brake group"), typed.group]] : []),
    ...(typed.brakedAxles ? [[t("Braked axles"), typed.brakedAxles]] : []),
    ...(typed.loadedAxles ? [[t("Loaded axles"), typed.loadedAxles]] : []),
    [t("Bromstal"), bromstal],
  ];
  const tonnes = [t("Tare, each"), t("Wagon weight"), t("Brake force")].map((name) => `${name} (t)`);
  const heads = [t("Vehicle"), t("Load"), t("Brake"), t("How many"), tonnes[0], t("Axles"), tonnes[1], tonnes[2]];
  const sums = /** @type {const} */ (["axles", "weight", "force"]).map((name) => total(vehicles, (line) => line[name]));
  return [
    el("dl", {}, ...facts.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value)))),
    el(
      "table",
      {},
      el("thead", {}, row("th", heads)),
      el(
        "tbody",
        {},
        ...vehicles.map(vehicleRow),
        row("th", [t("In all"), "", "", total(vehicles, () => 1), "", ...sums]),
      ),
    ),
  ];
}
