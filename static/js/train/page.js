// Mitt tåg.

import { Form } from "../brakes/form.js";
import { fasterWords, percentFields, readPercent } from "../brakes/percent.js";
import { formatNumber, outcomeWords } from "../brakes/tables.js";
import { el, need } from "../shared/dom.js";
import { book, t } from "../shared/site.js";
import { activeTrain } from "./active.js";
import { contradictions } from "./contradictions.js";
import { openEditor } from "./editor.js";
import { sign, stretchItem } from "./report.js";
import { savedTrains } from "./saved.js";
import { Units } from "./units.js";

/** @typedef {import("./limits.js").Train} Train */

/** What each of the book's tables of percentages allows. @param {Form} form @param {Train | null} train @param {string[]} steps */
function showBrakes({ brakes }, train, steps) {
  const items = (train ? brakes.BOOK.percent : []).map(({ name }) => {
    const answer = brakes.speedByPercent({ ...train, table: name });
    const details = [...steps, answer.why, fasterWords(answer)];
    const unit = el("small", {}, answer.value ? "km/h" : "");
    return stretchItem(t("The brakes"), details, sign(answer.value, outcomeWords(answer.outcome)), unit);
  });
  document.querySelector("[data-brakes]")?.replaceChildren(el("ul", { class: "stretches key" }, ...items));
}

/** The train without its units. @param {Form} form @returns {Train | null} */
function readFigures(form) {
  const { BOOK, isGiven, readNumber } = form.brakes;
  form.show(percentFields(form));
  const values = form.read();
  const known = values && BOOK.percent.length ? readPercent(form, values) : null;
  const tonnes = (/** @type {string} */ name) =>
    isGiven(values?.[name]) ? readNumber(values?.[name], name, "wagons") : NaN;
  if (tonnes("weight") <= tonnes("wagonWeight"))
    form.fault("weight", t("It must be more than the wagon weight, since the traction units count too."));
  if (!values || form.wanting.length) {
    showBrakes(form, null, []);
    return null;
  }
  const numbers = form.controls
    .filter(({ name, value, dataset }) => dataset.quantity && name in values && isGiven(value))
    .filter(({ name }) => name !== "weight" && name !== "brakeWeight")
    .map(({ name, value, dataset }) => [name, readNumber(value, name, dataset.quantity ?? "")]);
  const { group, ep, staxD } = values;
  const withoutBrakes = !BOOK.percent.length && !BOOK.bromstal.length;
  const train = { units: [], ...Object.fromEntries(numbers), percent: known?.percent, group, ep, staxD, withoutBrakes };
  showBrakes(form, train, known?.steps ?? []);
  return train;
}

/** @param {Train} train */
function described({ units, percent, bromstal, length, wagonWeight, staxD }) {
  /** @param {unknown} value @param {string} unit */
  const amount = (value, unit) => typeof value === "number" && `${formatNumber(value)}\u00a0${unit}`;
  const parts = [units.join(" + "), amount(wagonWeight, "t"), amount(length, "m"), amount(percent, "%")];
  return [...parts, bromstal && t("bromstal {bromstal}", { bromstal }), staxD && "Stax D"].filter(Boolean).join(", ");
}

/** What was typed for a stored train. @param {import("./active.js").Draft} draft */
const typedFor = ({ typed, train }) => ({ ...typed, units: train.units });

/** @param {import("./editor.js").Editor} editor */
function open(editor) {
  const units = new Units(editor);
  const form = new Form(need("[data-train]"), editor.brakes, editor.edited);
  /** @param {import("../brakes/form.js").Values} typed */
  const fill = (typed) => {
    units.fill(Array.isArray(typed.units) ? typed.units : []);
    form.fill(typed);
  };
  const active = activeTrain();
  // A reader who has a train comes for its verdict. One who has none must enter it first.
  if (active?.book === book && active.typed) need("h1").after(need("[data-trip]"));

  const save = savedTrains((saved) => {
    editor.undoable(t("Opened: {name}", { name: saved.name }), () => fill(typedFor(saved)));
    // The weights are likely to differ from last time, so the train is put up for checking.
    units.forms[0].controls[0].focus();
  });
  need("[data-save]").addEventListener("click", () => {
    const draft = editor.finished();
    if (draft) save(draft);
  });
  /** @type {import("./editor.js").Source} */
  const source = {
    store: "typedTrains",
    fill,
    typed: () => ({ ...form.typed(), units: units.typed() }),
    forms: () => [...units.forms, form],
    read() {
      const [classes, figures, typed] = [units.read(), readFigures(form), form.typed()];
      if (!classes || !figures) return null;
      const train = { ...figures, units: classes };
      return { name: typed.name.trim() || described(train), train, typed };
    },
    contradictions({ train, typed }) {
      const { readNumber, BOOK } = editor.brakes;
      const weight = typed?.known === "weights" ? readNumber(typed.weight, "weight", "tonnes") : null;
      return contradictions(train, weight, BOOK.quantities.tare.most);
    },
  };
  editor.start(source, active?.book === book ? typedFor(active) : {});
}

openEditor().then((editor) => editor && open(editor));
