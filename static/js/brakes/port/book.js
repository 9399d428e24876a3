// The shape of a book's data. brakes/port.py joins this folder into one module, with the real data in this file's place.

/**
 * @typedef {{low: number, high: number | null}} Span
 * @typedef {{name: string, title: string, label: string, general: boolean, remarks: Record<number, string>}} Table
 * @typedef {number | "not_allowed" | "does_not_occur" | "by_management"} PercentCell
 * @typedef {Table & {percents: Span[], lengths: Span[], cells: PercentCell[][], groups: string[],
 *   epLength: number | null}} PercentTable
 * @typedef {Table & {gradients: number[], speeds: number[], cells: (number | null)[][], groups: string[],
 *   groupLimits: Record<string, number>, unit: "bromstal" | "axles"}} BromstalTable
 * @typedef {Table & {bromstal: number[], forces: number[], cells: (number | null)[][]}} ForceTable
 * @typedef {{tonnes: number, perAxle: boolean, heavy: number | null}} Rate
 * @typedef {{name: string, rates: (Rate | null)[], leastAxles: number, mostAxles: number | null,
 *   weightFrom: number | null, weightUnder: number | null, coach: boolean, mayHalve: boolean,
 *   tareFactor: number | null, doubt: string}} VehicleKind
 * @typedef {{brakes: string[], vehicles: VehicleKind[], plateBrakes: string[], heavyLoad: number | null,
 *   rounding: "half-up" | "up" | "none"}} SheetRules
 * @typedef {object} Book
 * @property {string} decimalSign
 * @property {Record<string, {least: number, most: number, whole: boolean}>} quantities
 * @property {PercentTable[]} percent
 * @property {BromstalTable[]} bromstal
 * @property {ForceTable[]} force each cell is its difference from the figure before it in the row
 * @property {number | null} risingSpeed
 * @property {SheetRules | null} sheet
 * @property {{name: string, rate: Rate, inCoaches: boolean}[]} loads
 */

export const BOOK = /** @type {Book} */ ({});
