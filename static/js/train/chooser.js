// The choice of locomotive class over a listing that is derived from tables.

import { el } from "../shared/dom.js";
import { locale, t } from "../shared/site.js";
import { offerUndo } from "../shared/undo.js";
import { activeTrain, appliedTrain, restoreActive, setActive } from "./active.js";
import { ofClass } from "./limits.js";

/** @typedef {{element: HTMLElement, show: () => void}} Chooser `show` brings it in step with the active train */

/**
 * A chosen class is the active train, with its brakes left out.
 * @param {import("./limits.js").Limits} limits
 * @param {import("../listing/rows.js").Row[]} rows
 * @returns {Chooser | undefined} none if the book has no speeds by class
 */
export function classChooser(limits, rows) {
  const classes = [...new Set(limits.sections.flatMap(({ facts }) => Object.keys(facts.speeds)))];
  if (!classes.length) return undefined;
  const here = [...new Set(rows.filter(({ route }) => route).map(({ route, index }) => limits.factsAt(route, index)))];
  const options = classes.sort((a, b) => a.localeCompare(b, locale)).map((name) => el("option", { value: name }, name));
  const select = el("select", {}, el("option", { value: "" }, t("Choose a class")), ...options);
  const note = el("small");
  const show = () => {
    select.value = appliedTrain()?.train.units[0] ?? "";
    const notes = here.map((facts) => ofClass(facts.speeds, select.value)?.note);
    note.textContent = [...new Set(notes)].filter(Boolean).join(" ");
  };
  select.addEventListener("change", () => {
    const train = { units: [select.value], withoutBrakes: true };
    const name = t("Locomotive class {name}", { name: select.value });
    const before = activeTrain();
    setActive(select.value ? { name, train, bookTitle: limits.shipped.title } : null);
    if (before?.typed) offerUndo(t("Replaced: {name}", { name: before.name }), () => restoreActive(before));
  });
  show();
  return { element: el("div", { class: "chooser" }, el("label", {}, t("Locomotive class"), select), note), show };
}
