// Draws the summary of a train between two places.

import { formatNumber, outcomeWords } from "../brakes/tables.js";
import { el } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { aboveMinimum, breaches, remarks, unknowns } from "./findings.js";
import { renew } from "./renew.js";
import { causeWords } from "./speed.js";
import { inSeason, steepness } from "./summary.js";
import { drawVerdict } from "./verdict.js";
import { drawEntries } from "./way.js";

/**
 * @typedef {import("./summary.js").Summary} Summary
 * @typedef {import("./limits.js").Limit} Limit
 * @typedef {{summary: Summary, train: import("./limits.js").Train, month: number, contradictions: string[],
 *   conditions: import("./way.js").Conditions,
 *   named: (span: import("./findings.js").Span) => string}} Report
 */

// One element for every report, so that it stays open while the train is changed. Paper gets the details too.
const disclosure = el("details", { "data-details": "" });
const opener = el("summary", {}, t("Stretch by stretch"));
addEventListener("beforeprint", () => disclosure.setAttribute("open", ""));

/** @param {string} title @param {string} style @param {HTMLElement[]} items */
export const part = (title, style, items) =>
  items.length ? [el("h3", {}, title), el("ul", { class: style }, ...items)] : [];

/** A stretch and its details, with a figure beside them. @param {string} name @param {(Node | string)[]} details @param {...(Node | string)} figure */
export const stretchItem = (name, details, ...figure) =>
  el("li", {}, el("p", {}, el("b", {}, name), ...details.map((line) => el("small", {}, line))), el("p", {}, ...figure));

/** @param {number | null} figure @param {string} otherwise */
export const sign = (figure, otherwise = "") =>
  el("strong", figure === null ? { class: "word" } : {}, figure === null ? otherwise : formatNumber(figure));

/** @param {import("./limits.js").Slope} slope */
export function slopeWords(slope) {
  const [fall, rise] = [slope.fall, slope.rise].map((one) => (one === null ? "?" : formatNumber(one)));
  return slope.directed ? t("Falls {fall} ‰, rises {rise} ‰", { fall, rise }) : `${fall} ‰`;
}

/** @param {Report} report */
const speedItems = ({ summary, named }) =>
  summary.speeds.map((run) => {
    const { speed, limits, gap } = run.value;
    if (!speed) return stretchItem(named(run), [gap], sign(null, t("Not in the book")));
    const all = limits.map((one) => `${causeWords(one)}: ${one.kmh ?? outcomeWords(one.outcome).toLowerCase()}`);
    const braking = limits.find(({ by }) => by === "brakes")?.stretch;
    const slope = summary.slopes.find(({ value }) => value?.stretch === braking)?.value;
    const chips = el("span", { class: "limits" }, ...all.flatMap((words) => [el("span", {}, words), " "]));
    const details = [...(slope ? [slopeWords(slope)] : []), chips];
    return stretchItem(
      named(run),
      details,
      sign(speed.kmh, outcomeWords(speed.outcome)),
      el("small", {}, causeWords(speed)),
    );
  });

/** @param {Report} report */
const loadItems = ({ summary, train, month, named }) =>
  summary.loads.map((run) => {
    const { each, tonnes, outcome } = run.value;
    const weights = each.map((haul) => (haul ? `${formatNumber(inSeason(haul, month))} t` : "–"));
    const alone = weights.map((weight, at) => `${train.units[at]}: ${weight}`);
    const details = each.length > 1 ? [alone.join(" · ")] : [];
    if (each.length > 1 && tonnes !== null)
      details.push(t("{share} of the sum", { share: each[0]?.share?.join("/") ?? "" }));
    const words = outcome === "no_rule" ? t("No rule") : t("Not given");
    return stretchItem(named(run), details, sign(tonnes, words), el("small", {}, tonnes === null ? "" : t("tonnes")));
  });

/** @param {Summary} summary @param {boolean} lacking */
const partly = ({ speeds }, lacking) =>
  lacking || speeds.some(({ value }) => value.gap) ? [t("Of the stretches that have a figure")] : [];

/** @param {Report} report */
export function steepestItems({ summary }) {
  const slope = summary.steepest?.value;
  if (!slope) return [];
  const lacking = summary.slopes.some(({ value }) => !value);
  const details = [slope.stretch, ...(slope.directed ? [slopeWords(slope)] : []), ...partly(summary, lacking)];
  return [stretchItem(t("Steepest gradient"), details, sign(steepness(slope)), el("small", {}, "‰"))];
}

/** @param {Report} report */
function keyItems(report) {
  const { summary, train, named } = report;
  const { governing, loads, couplings } = summary;
  const items = [];
  if (governing) {
    const title = governing.value.least ? t("Wagon weight that can be taken, at least") : t("Highest wagon weight");
    const own = train.wagonWeight
      ? t("The train has {tonnes} t", { tonnes: formatNumber(Number(train.wagonWeight)) })
      : t("No wagon weight is entered");
    const details = [
      named(governing),
      own,
      ...partly(
        summary,
        loads.some(({ value }) => value.tonnes === null),
      ),
    ];
    items.push(stretchItem(title, details, sign(governing.value.tonnes), el("small", {}, t("tonnes"))));
  }
  items.push(...steepestItems(report));
  const axles = couplings.flatMap(({ value }) => (value ? [value.allowed.axles] : []));
  if (axles.length) {
    const own = train.axles
      ? t("The train has {axles}", { axles: train.axles })
      : t("Not checked: no number is entered");
    items.push(stretchItem(t("Driving axles in a row, at most"), [own], sign(Math.min(...axles))));
  }
  return items;
}

/** @param {Report} report @returns {HTMLElement[]} */
export function drawReport(report) {
  const { summary, train, named } = report;
  /** @param {import("./findings.js").Finding[]} findings */
  const items = (findings) => findings.map((one) => el("li", {}, el("b", {}, named(one)), " ", one.text));
  const broken = items(breaches(summary));
  const doubts = [
    ...items(remarks(summary, "doubt")),
    ...summary.doubts.map(([spot, text]) => el("li", {}, el("b", {}, spot), " ", text)),
  ];
  const [unknown, heavy] = [items(unknowns(summary, train)), items(aboveMinimum(summary))];
  const weighed = summary.loads.some(({ value }) => value.each.some(Boolean));
  const stops = part(t("Permits and limits"), "findings broken", broken);
  const open = [
    ...part(t("More than the table's wagon weight"), "findings", heavy),
    ...part(t("Could not be checked"), "findings", unknown),
  ];
  // What stops the train stands alone in the verdict. What is merely open then waits among the details.
  const details = [
    ...(stops.length ? open : []),
    el("ul", { class: "stretches key" }, ...keyItems(report)),
    ...part(t("Highest speed, km/h"), "stretches speeds", speedItems(report)),
    ...drawEntries(t("Temporary restrictions on the way"), "restrictions", report.conditions.restrictions),
    ...part(t("Wagon weight by stretch"), "stretches loads", weighed ? loadItems(report) : []),
    ...part(t("Uncertain"), "findings doubts", doubts),
    ...part(t("The tables' notes"), "findings", items(remarks(summary, "note"))),
  ];
  renew(disclosure, [opener, ...details]);
  const figures = report.contradictions.map((text) => el("li", {}, text));
  const findings = [
    ...(figures.length ? [el("ul", { class: "findings" }, ...figures)] : []),
    ...(stops.length ? stops : open),
  ];
  return [drawVerdict(report, findings), disclosure];
}
