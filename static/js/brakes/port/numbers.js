// Numbers as people type them. They have six decimals at most, so sums in millionths are exact.

import { BOOK } from "./book.js";

/** @typedef {string | number | null} Typed */

/** The build translates the message. @param {string} message @param {Record<string, string | number>} [values] */
export const t = (message, values = {}) =>
  message.replace(/\{(\w+)\}/g, (_, name) =>
    typeof values[name] === "number" ? String(values[name]).replace(".", BOOK.decimalSign) : values[name],
  );

export class BadInput extends Error {
  /** @param {string} field @param {string} message */
  constructor(field, message) {
    super(message);
    this.field = field;
    /** @type {number | null} */
    this.index = null;
  }
}

/** @param {number} value */
export const millionths = (value) => Math.round(value * 1e6);

/** Rounds off the error of a floating-point sum. @param {number} value */
export const exact = (value) => millionths(value) / 1e6;

/** Rounded down. @param {number} part @param {number} whole */
export const perCent = (part, whole) => Number((BigInt(millionths(part)) * 100n) / BigInt(millionths(whole)));

/** @param {Typed | undefined} value */
const typedText = (value) =>
  String(value ?? "")
    .replace(/[\t\n\r \u00a0\u2009\u202f]+/g, " ")
    .replace(/^ | $/g, "");

/** @param {Typed | undefined} value */
export const isGiven = (value) => typedText(value) !== "";

/** @param {Typed | undefined} value @param {string} field @param {string} quantity */
export function readNumber(value, field, quantity) {
  const text = typedText(value);
  const { least, most, whole } = BOOK.quantities[quantity];
  if (!text) throw new BadInput(field, t("Enter a number."));
  const found = /^([-−]?)(\d{1,15}|[1-9]\d{0,2}(?: \d{3}){1,4})(?:[.,](\d{0,6}))?$/.exec(text);
  if (!found) throw new BadInput(field, t("Write a number, such as 12,5 or 1 250."));
  if (found[1]) throw new BadInput(field, t("It cannot be negative."));
  if (most >= 1000 && /^[1-9][.,]\d\d0$/.test(text)) {
    throw new BadInput(field, t("Write thousands as 1 250, and decimals as 1,25."));
  }
  const number = within(Number([found[2].replaceAll(" ", ""), found[3] || 0].join(".")), field, least, most);
  if (whole && number % 1) throw new BadInput(field, t("Write a whole number."));
  return number;
}

/** @param {number} number @param {string} field @param {number} least @param {number | null} most */
export function within(number, field, least, most) {
  if (number < least) throw new BadInput(field, t("It must be at least {least}.", { least }));
  if (most !== null && number > most) {
    throw new BadInput(field, t("That is not plausible. The most is {most}.", { most }));
  }
  return number;
}
