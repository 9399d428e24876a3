// Bromstal, wagon weight and brake force: any one from the other two, by the printed cell and never by formula.

import { noTable, start } from "./answer.js";
import { BOOK } from "./book.js";
import { readNumber, t } from "./numbers.js";

/**
 * @typedef {import("./numbers.js").Typed} Typed
 * @typedef {import("./answer.js").Lookup<import("./book.js").ForceTable>} ForceLook
 * @typedef {{bromstal?: Typed, weight?: Typed, force?: Typed, table?: string | null}} Known
 */

/** A row's weights, from their differences. @param {(number | null)[]} steps */
function weights(steps) {
  let last = 0;
  return steps.map((step) => {
    last += step ?? 0;
    return step === null ? null : last;
  });
}

/** @param {ForceLook} look @param {number} bromstal */
function rowFor(look, bromstal) {
  const row = look.data.bromstal.indexOf(bromstal);
  if (row < 0) return look.noRow(bromstal);
  look.steps.push(t("Table {table}: go to the row for bromstal {bromstal}.", { table: look.label, bromstal }));
  return row;
}

/** @param {ForceLook} look @param {number} force */
function columnFor(look, force) {
  const column = look.data.forces.filter((head) => head <= force).length - 1;
  const values = { table: look.label, force, found: look.data.forces[column] };
  if (column < 0)
    return look.end("outside_table", t("Table {table} has no column for as little as {force} t.", values));
  look.steps.push(
    values.found === force
      ? t("Table {table}: go to the column {force} t.", values)
      : t("Table {table} has no column {force} t; the next lower is {found} t.", values),
  );
  return column;
}

/**
 * Where the weight, or else the next higher one, stands among `cells`.
 * @param {ForceLook} look @param {(number | null)[]} cells @param {number} weight
 */
function holding(look, cells, weight) {
  const found = Math.min(...cells.map((cell) => (cell !== null && cell >= weight ? cell : Infinity)));
  if (found === Infinity) return look.end("outside_table", t("No weight there is as high as {weight} t.", { weight }));
  look.steps.push(
    found === weight
      ? t("Find {weight} t there.", { weight })
      : t("{weight} t is not there; the next higher is {found} t.", { weight, found }),
  );
  return cells.flatMap((cell, at) => (cell === found ? [at] : []));
}

/** @param {Known} given */
export function requiredForce(given) {
  const bromstal = readNumber(given.bromstal, "bromstal", "bromstal");
  const weight = readNumber(given.weight, "weight", "tonnes");
  const look = start(BOOK.force, given.table);
  if (!look) return noTable();
  const row = rowFor(look, bromstal);
  if (typeof row !== "number") return row;
  const columns = holding(look, weights(look.data.cells[row]), weight);
  if (!Array.isArray(columns)) return columns;
  const force = look.data.forces[columns[0]];
  return look.end("ok", t("It stands in the column {force} t.", { force }), force, [row, columns[0]]);
}

/** @param {Known} given */
export function allowedWeight(given) {
  const bromstal = readNumber(given.bromstal, "bromstal", "bromstal");
  const force = readNumber(given.force, "force", "tonnes");
  const look = start(BOOK.force, given.table);
  if (!look) return noTable();
  const column = columnFor(look, force);
  if (typeof column !== "number") return column;
  const row = rowFor(look, bromstal);
  if (typeof row !== "number") return row;
  const weight = weights(look.data.cells[row])[column];
  if (weight !== null) return look.end("ok", t("The cell gives {weight} t.", { weight }), weight, [row, column]);
  const step = t("The cell in the column {column} is empty.", { column: look.data.forces[column] });
  return look.end("outside_table", step, null, [row, column]);
}

/** @param {Known} given */
export const trainBromstal = ({ force, weight, table }) =>
  findBromstal(readNumber(force, "force", "tonnes"), readNumber(weight, "weight", "tonnes"), table);

/** @param {number} force @param {number} weight @param {string | null} [table] */
export function findBromstal(force, weight, table) {
  const look = start(BOOK.force, table);
  if (!look) return noTable();
  const column = columnFor(look, force);
  if (typeof column !== "number") return column;
  const cells = look.data.cells.map((steps) => weights(steps)[column]);
  const rows = holding(look, cells, weight);
  if (!Array.isArray(rows)) return rows;
  if (rows.length > 1) look.steps.push(t("It stands in several rows, and the one furthest down holds."));
  const row = rows[rows.length - 1];
  const bromstal = look.data.bromstal[row];
  look.steps.push(t("That row is bromstal {bromstal}.", { bromstal }));
  const ends = cells.slice(row + 1).every((cell) => cell === null);
  return look.end("ok", ends ? t("The column ends there, and gives no higher bromstal.") : "", bromstal, [row, column]);
}
