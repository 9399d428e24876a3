// A dialog that rises from the bottom, within a thumb's reach.

import { button, el } from "./dom.js";
import { t } from "./site.js";

/** @param {string} title @param {...Node} content */
export function openSheet(title, ...content) {
  const close = button(t("Close"), () => sheet.close());
  const head = el("div", { class: "bar" }, el("h2", { id: "sheet-title" }, title), close);
  const sheet = el("dialog", { class: "sheet", "aria-labelledby": "sheet-title" }, el("div", {}, head, ...content));
  sheet.addEventListener("close", () => sheet.remove());
  sheet.addEventListener("click", (event) => event.target === sheet && sheet.close());
  document.body.append(sheet);
  sheet.showModal();
  return sheet;
}
