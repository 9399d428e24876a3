// A dialog that rises from the bottom, within a thumb's reach.

import { button, el } from "./dom.js";
import { t } from "./site.js";

/** @param {string} title @param {...Node} content */
export function openDialog(title, ...content) {
  const close = button(t("Close"), () => dialog.close());
  const head = el("div", { class: "bar" }, el("h2", { id: "dialog-title" }, title), close);
  const dialog = el("dialog", { class: "dialog", "aria-labelledby": "dialog-title" }, el("div", {}, head, ...content));
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
  dispatchEvent(new Event("beforedialog"));
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
