// Bromsprocent, and the speed that it allows a train of a given length.

import { answer, noTable, start } from "./answer.js";
import { BOOK } from "./book.js";
import { perCent, readNumber, t } from "./numbers.js";

/** @typedef {import("./numbers.js").Typed} Typed */

/** @param {number} part @param {number} whole */
export function share(part, whole) {
  const percent = perCent(part, whole);
  return answer("ok", percent, [t("{part} / {whole} × 100 is {percent} %, rounded down.", { part, whole, percent })]);
}

/** @param {{brakeWeight?: Typed, weight?: Typed}} given */
export function brakePercent({ brakeWeight, weight }) {
  const braked = readNumber(brakeWeight, "brakeWeight", "tonnes");
  const total = readNumber(weight, "weight", "tonnes");
  return BOOK.percent.length ? share(braked, total) : noTable();
}

/** @param {import("./book.js").Span[]} spans @param {number} value */
const spanOf = (spans, value) => spans.findIndex(({ low, high }) => low <= value && value <= (high ?? Infinity));

/** @param {import("./book.js").Span} span */
const spanText = ({ low, high }) => [low, high].join("–");

/** @param {{percent?: Typed, length?: Typed, group?: string, ep?: boolean, table?: string | null}} given */
export function speedByPercent({ group = "", ep, table, ...given }) {
  const percent = Math.floor(readNumber(given.percent, "percent", "percent"));
  let length = Math.ceil(readNumber(given.length, "length", "metres"));
  const look = start(BOOK.percent, table);
  if (!look) return noTable();
  const { data, steps } = look;
  const refusal = look.wrongGroup(data.groups, group);
  if (refusal) return refusal;
  const row = spanOf(data.percents, percent);
  if (row < 0) return look.noRow(percent);
  const rowText = spanText(data.percents[row]);
  steps.push(t("Table {table}: {percent} % is in the row {row}.", { table: look.label, percent, row: rowText }));
  if (ep && data.epLength) {
    length = data.epLength;
    steps.push(t("With EP brake the length counts as {length} m.", { length }));
  } else if (ep) {
    steps.push(t("The table has no rule for EP brake."));
  }
  const column = spanOf(data.lengths, length);
  if (column < 0) return look.end("outside_table", t("The table has no column for {length} m.", { length }));
  steps.push(t("{length} m is in the column {column}.", { length, column: spanText(data.lengths[column]) }));
  const cell = data.cells[row][column];
  const speeds = data.cells.map((cells) => Number(cells[column]) || 0);
  const next = speeds.findIndex((speed, at) => at > row && speed > speeds[row]);
  const faster = next < 0 ? null : { speed: speeds[next], needs: data.percents[next].low };
  if (typeof cell === "number") {
    return look.end("ok", t("The cell gives {speed} km/h.", { speed: cell }), cell, [row, column], faster);
  }
  const step = {
    not_allowed: t("The cell says that it is not allowed."),
    does_not_occur: t("The cell says that it does not occur."),
    by_management: t("The cell says that management sets the speed."),
  }[cell];
  return look.end(cell, step, null, [row, column], faster);
}
