// What Mitt tåg says first: whether the train may run, how fast, and what stops it.

import { el } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { aboveMinimum, breaches, remarks, unknowns } from "./findings.js";
import { renew } from "./renew.js";
import { causeWords } from "./speed.js";
import { drawEntries } from "./way.js";

/**
 * @typedef {import("./report.js").Report} Report
 * @typedef {"closed" | "no" | "check" | "permit" | "open" | "yes"} Standing `check` is figures that contradict each other, and
 *   `open` is where the book does not settle it
 */

const section = el("section", { class: "verdict" });

/** @param {Report} report @returns {Standing} */
function standing({ summary, train, contradictions, conditions }) {
  if (conditions.closed) return "closed";
  const permitted = ["permit", "by_management"];
  const speeds = summary.speeds.map((run) => {
    const limits = run.value.limits.filter(({ outcome }) => !permitted.includes(outcome));
    return { ...run, value: { ...run.value, limits } };
  });
  if (breaches({ ...summary, speeds }).length) return "no";
  if (contradictions.length) return "check";
  if (breaches(summary).length) return "permit";
  return unknowns(summary, train).length || aboveMinimum(summary).length ? "open" : "yes";
}

/** @param {Standing} answer */
const headline = (answer) =>
  ({
    closed: ["✕", t("No, the way is closed")],
    no: ["✕", t("No, not as the train is now")],
    check: ["!", t("The train's figures do not add up")],
    permit: ["!", t("Only with a permit")],
    open: ["?", t("The book does not settle it")],
    yes: ["✓", t("Yes, the train may run")],
  })[answer];

/** The train's highest speed, from its slowest stretch to its fastest. @param {Report} report */
function howFast({ summary, named, conditions }) {
  const known = summary.speeds.flatMap(({ start, end, value: { speed } }) =>
    speed?.kmh ? [{ start, end, speed, kmh: Math.min(speed.kmh, conditions.fastest) }] : [],
  );
  if (!known.length || conditions.closed) return [];
  const [least, most] = [Math.min, Math.max].map((pick) => pick(...known.map(({ kmh }) => kmh)));
  const slowest = known.filter(({ kmh }) => kmh === least);
  const causes = [
    ...new Set(slowest.map(({ speed }) => (speed.kmh === least ? causeWords(speed) : t("The line")))),
  ].join(", ");
  const lines = [
    least === most ? causes : t("{speed} on {where}: {causes}", { speed: least, where: where(slowest, named), causes }),
    conditions.slowest !== null &&
      conditions.slowest < least &&
      t("Down to {speed} in places: see the listing.", { speed: conditions.slowest }),
    known.length < summary.speeds.length && t("Of the stretches that have a figure"),
  ];
  const figure = el("strong", {}, least === most ? String(least) : `${least}–${most}`);
  const small = lines.flatMap((words) => (words ? [el("small", {}, words)] : []));
  return [el("p", { class: "how-fast" }, t("At most"), " ", figure, " km/h ", ...small)];
}

/** Stretches by name, with neighbours joined. @param {import("./findings.js").Span[]} spans @param {Report["named"]} named */
function where(spans, named) {
  /** @type {import("./findings.js").Span[]} */
  const joined = [];
  for (const { start, end } of spans) {
    const last = joined.at(-1);
    if (last?.end === start) last.end = end;
    else joined.push({ start, end });
  }
  return joined.map(named).join(", ");
}

/** What the verdict leaves out, which the details tell more of. @param {Report} report */
function reservations({ summary, train, conditions }) {
  const temporary = conditions.restrictions;
  const lowest = Math.min(...temporary.map(({ entry }) => Number(entry.kmh)));
  return [
    temporary.length && t("Temporary restrictions on the way, down to {speed}.", { speed: lowest }),
    (summary.doubts.length || remarks(summary, "doubt").length) && t("Some of the book's figures are uncertain."),
    remarks(summary, "note").length && t("The tables have notes that may apply."),
    !train.wagonWeight && t("Reckoned with no wagons."),
    summary.couplings.some(({ value }) => value) && !train.axles && t("The driving axles are not checked."),
    train.isGroupAssumed && t("No brake group is chosen, so the slowest holds."),
    train.withoutBrakes && t("The brakes are not checked."),
  ].filter(Boolean);
}

/** @param {Report} report @param {HTMLElement[]} findings what stops the train, or could not be checked */
export function drawVerdict(report, findings) {
  const answer = standing(report);
  const [mark, words] = headline(answer);
  const notices = drawEntries(t("Closures and notices on the way"), "notices", report.conditions.notices);
  Object.assign(section.dataset, { verdict: answer, slowest: report.conditions.slowest ?? "" });
  return renew(section, [
    el("h3", {}, el("span", { "aria-hidden": "true" }, mark), words),
    ...howFast(report),
    ...(answer === "closed" ? [...notices, ...findings] : [...findings, ...notices]),
    el("p", { class: "hint" }, reservations(report).join(" ")),
  ]);
}
