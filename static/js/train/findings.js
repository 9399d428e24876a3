// What a summary has to warn of, in words: permits, broken limits, missing figures and doubts.

import { formatNumber, outcomeWords } from "../brakes/tables.js";
import { t } from "../shared/site.js";
import { causeWords } from "./speed.js";

/**
 * @typedef {import("./summary.js").Summary} Summary
 * @typedef {{start: string, end: string}} Span
 * @typedef {Span & {text: string}} Finding
 */

/** Neighbouring stretches with the same finding become one. @param {Finding[]} findings */
function joined(findings) {
  /** @type {Finding[]} */
  const found = [];
  for (const one of findings) {
    const before = found.find(({ text, end }) => text === one.text && end === one.start);
    if (before) before.end = one.end;
    else found.push({ ...one });
  }
  return found;
}

/** @template V @param {(Span & {value: V})[]} runs @param {(value: V) => (string | false | null)[]} words */
const each = (runs, words) =>
  joined(runs.flatMap(({ start, end, value }) => words(value).flatMap((text) => (text ? [{ start, end, text }] : []))));

/** @param {import("./limits.js").Limit} limit */
function refusal(limit) {
  const cause = causeWords(limit);
  if (limit.outcome === "permit") return t("{cause} needs a special permit.", { cause });
  if (limit.outcome === "by_management") return t("With these brakes, management sets the speed.");
  if (limit.needs) return t("The line requires a brake percentage of at least {needs}.", { needs: limit.needs });
  if (limit.outcome === "not_allowed") return t("The train may not run with these brakes.");
  return t("The brake table gives no speed: {outcome}.", { outcome: outcomeWords(limit.outcome).toLowerCase() });
}

/** @param {import("./summary.js").Load} load */
const excess = ({ over, tonnes }) => ({ over: formatNumber(over), tonnes: formatNumber(tonnes ?? 0) });

/** Where the table's weight is a minimum, more is no breach. @param {Summary} summary */
export const aboveMinimum = ({ loads }) =>
  each(loads, (load) => [
    load.over > 0 &&
      load.least &&
      t(
        "The wagon weight is {over} t more than the {tonnes} t that the locomotive must be able to take.",
        excess(load),
      ),
  ]);

/** Permits needed and limits broken. @param {Summary} summary */
export const breaches = ({ speeds, loads, couplings }) => [
  ...each(speeds, ({ limits }) => limits.map((one) => one.kmh === null && one.outcome !== "no_figure" && refusal(one))),
  ...each(loads, (load) => [
    load.over > 0 && !load.least && t("The wagon weight is {over} t over the limit of {tonnes} t.", excess(load)),
  ]),
  ...each(couplings, (found) => {
    if (!found) return [];
    const { axles, classes, most } = found.allowed;
    const units = { classes: classes.join(", "), most: String(most) };
    return [
      found.axlesOver > 0 && t("Too many driving axles in a row: {axles} are allowed.", { axles }),
      found.unitsOver > 0 && t("Too many locomotives in a row: {most} of {classes} are allowed.", units),
    ];
  }),
];

/** What could not be checked. @param {Summary} summary @param {import("./limits.js").Train} train */
export const unknowns = ({ speeds, loads, slopes }, { units, wagonWeight }) => [
  ...each(speeds, ({ gap, limits }) => [
    gap,
    ...limits.map(
      (one) => one.outcome === "no_figure" && t("{cause}: no speed can be given.", { cause: causeWords(one) }),
    ),
  ]),
  // With no wagons there is no weight to check.
  ...each(wagonWeight ? loads : [], ({ outcome, each: hauls }) => [
    outcome === "no_rule" && t("The book does not say what several traction units take together."),
    ...new Set(hauls.map((haul, at) => !haul && t("The book has no wagon weight for {name}.", { name: units[at] }))),
  ]),
  ...each(slopes, (slope) => [!slope && t("The book gives no gradient.")]),
];

/** The doubts on, or the footnotes of, the figures used. @param {Summary} summary @param {"doubt" | "note"} kind */
export const remarks = ({ speeds, loads, slopes }, kind) => {
  const found = [
    ...each(speeds, ({ limits }) => [...new Set(limits.map((one) => one[kind]))]),
    ...each(loads, (load) => [...new Set(load.each.map((haul) => haul?.[kind] ?? ""))]),
    ...each(slopes, (slope) => [kind === "doubt" && (slope?.doubt ?? "")]),
  ];
  return [...new Map(found.map((one) => [JSON.stringify(one), one])).values()];
};
