// What a look-up gives, and which table it is made in.

import { BadInput, t } from "./numbers.js";

/**
 * @typedef {"ok" | "not_allowed" | "does_not_occur" | "by_management" | "outside_table"} Outcome
 * @typedef {{speed: number, needs: number}} Faster
 * @typedef {{outcome: Outcome, value: number | null, steps: string[], why: string, table: string | null,
 *   cell: number[] | null, faster: Faster | null, remark: string}} Answer
 */

/** @param {Outcome} outcome @param {number | null} value @param {string[]} steps @returns {Answer} */
export const answer = (outcome, value, steps) => ({
  outcome,
  value,
  steps,
  why: steps.join(" "),
  table: null,
  cell: null,
  faster: null,
  remark: "",
});

export const noTable = () => answer("outside_table", null, [t("The book has no table for this question.")]);

/** A look-up under way in one table, with the steps taken so far. @template {import("./book.js").Table} Data */
export class Lookup {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    this.label = data.label || data.title;
    /** @type {string[]} */
    this.steps = [];
  }

  /**
   * @param {Outcome} outcome
   * @param {string} step
   * @param {number | null} [value]
   * @param {number[] | null} [cell]
   * @param {Faster | null} [faster]
   * @returns {Answer}
   */
  end(outcome, step, value = null, cell = null, faster = null) {
    const remark = (cell && this.data.remarks[cell[0]]) ?? "";
    const steps = [...this.steps, step, remark].filter(Boolean);
    return { ...answer(outcome, value, steps), table: this.data.name, cell, faster, remark };
  }

  /** @param {number} value */
  noRow(value) {
    return this.end("outside_table", t("Table {table} has no row for {value}.", { table: this.label, value }));
  }

  /** @param {string[]} groups @param {string} group */
  wrongGroup(groups, group) {
    if (!group || !groups.length || groups.some((one) => one.toUpperCase() === group.toUpperCase())) return null;
    const values = { table: this.label, groups: groups.join(", "), group };
    return this.end("outside_table", t("Table {table} is for the brake groups {groups}, not {group}.", values));
  }
}

/** @template {import("./book.js").Table} Data @param {Data[]} tables @param {string | null} [name] */
export function start(tables, name) {
  if (!tables.length) return null;
  const found = tables.find((one) =>
    name ? name === one.name || name === one.label : one.general || tables.length === 1,
  );
  if (found) return new Lookup(found);
  const names = tables.map((one) => one.name).join(", ");
  throw new BadInput("table", t("Choose one of the tables {names}.", { names }));
}
