// The host's sign-on, in a window of its own. The board stays behind it, and closes it if no one completes it.

import { ask } from "../offline/worker.js";
import { hit, need } from "../shared/dom.js";
import { root } from "../shared/site.js";

const PATIENCE = 5 * 60000;

function signOn() {
  const done = new URL("status/", root).href;
  const opened = open(new URL("logga-in.html?tillbaka=status/", root), "_blank");
  if (!opened) return;
  const isDone = () => {
    try {
      return opened.closed || opened.location.href === done;
    } catch {
      // It is at another origin.
      return false;
    }
  };
  const finish = () => {
    clearInterval(watch);
    clearTimeout(limit);
    opened.close();
    ask({ check: "now" });
  };
  const watch = setInterval(() => isDone() && finish(), 500);
  const limit = setTimeout(finish, PATIENCE);
}

/** The board has a button of its own, since the top line may have something else to say first. */
export function offerSignOn() {
  addEventListener("offlinewarnings", (event) => {
    const warnings = /** @type {CustomEvent<{kind: string}[]>} */ (event).detail;
    need("[data-sign-on]").hidden = !warnings.some(({ kind }) => kind === "login");
  });
  const take = (/** @type {Event} */ event) => {
    if (!hit(event, '[data-sign-on], [data-offline-notice="login"]')) return;
    event.stopPropagation();
    signOn();
  };
  document.addEventListener("click", take, { capture: true });
}
