// The train's traction units, in order.

import { Form } from "../brakes/form.js";
import { copyOf } from "../brakes/templates.js";
import { need } from "../shared/dom.js";
import { t } from "../shared/site.js";

const MOST_UNITS = 8;

export class Units {
  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    /** @type {Form[]} */
    this.forms = [];
    this.more = need("[data-add-unit]");
    this.more.addEventListener("click", () => {
      this.fill([...this.typed(), ""]);
      editor.edited();
      this.forms.at(-1)?.controls[0].focus();
    });
  }

  /** @returns {string[]} */
  typed() {
    return this.forms.map((form) => form.typed().unit);
  }

  /** Null until each has a class. */
  read() {
    return this.forms.map((form) => form.read()).every(Boolean) ? this.typed() : null;
  }

  /** @param {string[]} classes */
  fill(classes) {
    this.forms = (classes.length ? classes : [""]).map((unit, at) => {
      const form = new Form(copyOf("[data-unit]"), this.editor.brakes, this.editor.edited);
      form.fill({ unit });
      const remove = need("[data-remove]", form.root);
      remove.hidden = classes.length < 2;
      if (!remove.hidden) need("[data-label]", form.root).append(` ${at + 1}`);
      remove.addEventListener("click", () => {
        const name = form.typed().unit || t("Vehicle");
        const others = this.typed().filter((_, other) => other !== at);
        this.editor.undoable(t("Removed: {name}", { name }), () => this.fill(others));
        this.more.focus();
      });
      return form;
    });
    need("[data-units]").replaceChildren(...this.forms.map(({ root }) => root));
    this.more.hidden = this.forms.length >= MOST_UNITS;
  }
}
