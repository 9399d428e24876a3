// Takes back what one tap removed or replaced.

import { announce, button, need } from "./dom.js";
import { t } from "./site.js";

/** Says what was done, with a button that stays until the message is closed. @param {string} message @param {() => void} undo */
export function offerUndo(message, undo) {
  announce(message);
  const toast = need(".toast");
  const takeBack = button(t("Undo"), () => {
    toast.remove();
    undo();
  });
  need("p", toast).after(takeBack);
}
