// The calculator. It answers as the reader types, and no answer outlives the input that it was for.

import { all, need } from "../shared/dom.js";
import { patch, shape } from "../shared/patch.js";
import { Form, wantingWords } from "./form.js";
import { QUESTIONS } from "./questions.js";
import { formatNumber, loadBrakes, outcomeWords, sayUnreadable } from "./tables.js";
import { markCell, showSteps } from "./working.js";

/** @param {import("./questions.js").Reply | null} reply @param {string[]} wanting */
function show(reply, wanting) {
  const { value = null, outcome = null } = reply?.answer ?? {};
  const figure =
    value === null
      ? [shape("b", { class: outcome ? "word" : "" }, outcome ? outcomeWords(outcome) : "–")]
      : [shape("b", {}, formatNumber(value)), " ", shape("small", {}, reply?.unit ?? "")];
  const caption = reply?.caption ?? [wantingWords(wanting)];
  need(".answer").dataset.outcome = outcome ?? "";
  patch(need("[data-figure]"), figure);
  patch(
    need("[data-caption]"),
    caption.map((line) => shape("span", {}, `${line} `)),
  );
  showSteps([...(reply?.before ?? []), ...(reply?.answer.steps ?? [])]);
}

/** @param {Form} form */
function update(form) {
  const typed = form.typed();
  const question = QUESTIONS[typed.question];
  const others = form.controls.filter(({ name }) => name !== "question").map(({ name }) => [name, false]);
  const tables = all(`[name="${question.table}"]`).length;
  form.show({ ...Object.fromEntries(others), ...question.fields(form), [question.table]: tables > 1 });
  const values = form.read();
  const reply = values && form.attempt(() => question.ask(form, values));
  show(reply, form.wanting);
  markCell(typed[question.table], reply?.answer.cell ?? null);
}

/**
 * The first answer takes twice as long as the rest, to compile its code and open its fonts. So one is made up, laid
 * out and taken away again before anything is painted.
 * @param {Form} form
 */
function rehearse(form) {
  const values = form.typed();
  for (const { name, dataset } of form.controls) if (dataset.quantity) values[name] = "10";
  const reply = form.attempt(() => QUESTIONS[values.question].ask(form, values));
  show(reply, []);
  document.body.getBoundingClientRect();
  show(null, []);
}

loadBrakes().then((brakes) => {
  /** @type {Form} */
  const form = new Form(need("[data-calculator]"), brakes, () => update(form));
  rehearse(form);
  update(form);
  // After Back the browser refills the fields without an input event.
  addEventListener("pageshow", () => setTimeout(() => update(form)));
  form.root.dataset.ready = "";
}, sayUnreadable);
