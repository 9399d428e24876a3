// Speed from bromstal and gradient, and the other way round.

import { noTable, start } from "./answer.js";
import { BOOK } from "./book.js";
import { isGiven, readNumber, t, within } from "./numbers.js";
import { share } from "./percent.js";

/**
 * @typedef {import("./numbers.js").Typed} Typed
 * @typedef {import("./answer.js").Answer} Answer
 * @typedef {import("./answer.js").Lookup<import("./book.js").BromstalTable>} Look
 * @typedef {{gradient?: Typed, rise?: Typed, group?: string, table?: string | null}} Where
 */

/** @param {{brakedAxles?: Typed, loadedAxles?: Typed}} given */
export function axlePercent({ brakedAxles, loadedAxles }) {
  const braked = readNumber(brakedAxles, "brakedAxles", "loaded");
  const loaded = readNumber(loadedAxles, "loadedAxles", "loaded");
  if (!BOOK.bromstal.some(({ unit }) => unit === "axles")) return noTable();
  return share(within(braked, "brakedAxles", 0, loaded), loaded);
}

/** @param {number[]} heads @param {number} value */
const atLeast = (heads, value) => heads.findIndex((head) => head >= value);

/**
 * The gradient's row, and what the rise needs with its cell; or the answer, if the table ends before that.
 * @param {Where} given
 * @returns {Answer | {look: Look, row: number, climb?: {needs: number, cell: number[]}}}
 */
function begin(given) {
  const fall = readNumber(given.gradient, "gradient", "gradient");
  const rise = isGiven(given.rise) ? readNumber(given.rise, "rise", "gradient") : 0;
  const look = start(BOOK.bromstal, given.table);
  if (!look) return noTable();
  const { data, steps } = look;
  const refusal = look.wrongGroup(data.groups, given.group ?? "");
  if (refusal) return refusal;
  const row = atLeast(data.gradients, fall);
  if (row < 0) return look.noRow(fall);
  steps.push(
    t("Table {table}: {fall} ‰ takes the row {row} ‰.", { table: look.label, fall, row: data.gradients[row] }),
  );
  const speed = BOOK.risingSpeed;
  if (rise && !speed) steps.push(t("The book has no rule for rising gradients."));
  if (!rise || !speed) return { look, row };
  const cell = [atLeast(data.gradients, rise), atLeast(data.speeds, speed)];
  const needs = data.cells[cell[0]]?.[cell[1]] ?? null;
  if (needs === null) return look.end("outside_table", t("The table has no figure for a rise of {rise} ‰.", { rise }));
  const values = { rise, needs, speed, row: data.gradients[cell[0]] };
  steps.push(t("A rise of {rise} ‰ needs at least {needs}, as for {speed} km/h in the row {row} ‰.", values));
  return { look, row, climb: { needs, cell } };
}

/** @param {Look} look @param {string} [wanted] */
function groupLimit(look, wanted = "") {
  const limits = Object.entries(look.data.groupLimits);
  if (!wanted && limits.length) {
    const values = {
      speed: Math.min(...limits.map(([, kmh]) => kmh)),
      groups: limits.map(([name]) => name).join(", "),
    };
    look.steps.push(
      t("No brake group is given. These have a limit of their own, from {speed} km/h: {groups}.", values),
    );
  }
  for (const [group, speed] of limits) {
    if (group.toUpperCase() !== wanted.toUpperCase()) continue;
    look.steps.push(t("Brake group {group} may run at {speed} km/h at most.", { group, speed }));
    return speed;
  }
  return Infinity;
}

/** @param {Where & {bromstal?: Typed}} given */
export function speedByBromstal(given) {
  const has = readNumber(given.bromstal, "bromstal", "percent");
  const begun = begin(given);
  if ("outcome" in begun) return begun;
  const { look, row, climb } = begun;
  if (climb && has < climb.needs) {
    return look.end("not_allowed", t("{has} is too little for the rise.", { has }), null, climb.cell);
  }
  const limit = groupLimit(look, given.group);
  const usable = look.data.speeds.flatMap((speed, column) => {
    const needs = look.data.cells[row][column];
    return needs !== null && speed <= limit ? [{ column, speed, needs }] : [];
  });
  if (!usable.length) return look.end("outside_table", t("The row has no figure for this train."));
  const reached = usable.filter((one) => one.needs <= has).pop();
  const { column, speed, needs } = reached ?? usable[0];
  const values = { has, needs, speed };
  if (!reached) {
    const step = t("Even the column {speed} km/h needs {needs}, which is more than {has}.", values);
    return look.end("not_allowed", step, null, [row, column], { speed, needs });
  }
  const next = usable.find((one) => one.column > column);
  const step = t("The highest figure that {has} reaches is {needs}, in the column {speed} km/h.", values);
  return look.end("ok", step, speed, [row, column], next ? { speed: next.speed, needs: next.needs } : null);
}

/** @param {Where & {speed?: Typed}} given */
export function requiredBromstal(given) {
  const speed = readNumber(given.speed, "speed", "speed");
  const begun = begin(given);
  if ("outcome" in begun) return begun;
  const { look, row, climb } = begun;
  if (speed > groupLimit(look, given.group)) {
    return look.end("not_allowed", t("{speed} km/h is more than that.", { speed }));
  }
  const column = atLeast(look.data.speeds, speed);
  if (column < 0) return look.end("outside_table", t("The table has no column for {speed} km/h.", { speed }));
  const [found, needs] = [look.data.speeds[column], look.data.cells[row][column]];
  if (found !== speed) {
    look.steps.push(t("There is no column {value}; the next higher is {found}.", { value: speed, found }));
  }
  if (needs === null) {
    const empty = t("The cell in the column {column} is empty.", { column: found });
    return look.end("outside_table", empty, null, [row, column]);
  }
  const step = t("The column {speed} km/h gives {needs}.", { speed: found, needs });
  if (!climb || climb.needs <= needs) return look.end("ok", step, needs, [row, column]);
  look.steps.push(step);
  return look.end("ok", t("The rise needs more, so {needs} holds.", { needs: climb.needs }), climb.needs, climb.cell);
}
