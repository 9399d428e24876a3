// Mitt tåg in a book with no table of vehicles. The train is only its length.

import { Form } from "../brakes/form.js";
import { formatNumber } from "../brakes/tables.js";
import { need } from "../shared/dom.js";
import { book, t } from "../shared/site.js";
import { activeTrain } from "../train/active.js";
import { openEditor } from "../train/editor.js";

/** @param {import("../train/editor.js").Editor} editor */
function open(editor) {
  const { isGiven, readNumber } = editor.brakes;
  const form = new Form(need("[data-train]"), editor.brakes, editor.edited);
  const active = activeTrain();
  /** @type {import("../train/editor.js").Source} */
  const source = {
    store: "typedTrains",
    typed: () => form.typed(),
    fill: (typed) => form.fill(typed),
    forms: () => [form],
    read() {
      const values = form.read();
      if (!values) return null;
      const length = isGiven(values.length) ? readNumber(values.length, "length", "metres") : undefined;
      const name = length ? `${formatNumber(length)}\u00a0m` : t("My train");
      return { name, train: { units: [], length, withoutBrakes: true }, typed: form.typed() };
    },
  };
  editor.start(source, (active?.book === book && active.typed) || {});
}

openEditor().then((editor) => editor && open(editor));
