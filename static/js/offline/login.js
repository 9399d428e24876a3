// Takes the reader through the host's sign-on. The worker never answers for the page that this opens.

import { announce } from "../shared/dom.js";
import { root, t } from "../shared/site.js";

const TIMEOUT = 6000;

/** @param {Event} [event] */
export async function logIn(event) {
  // On a kiosk's board, a touch would also open the book.
  event?.stopPropagation();
  const address = new URL("logga-in.html", root);
  const signal = AbortSignal.timeout?.(TIMEOUT);
  try {
    await fetch(address, { cache: "no-store", credentials: "omit", redirect: "manual", signal });
  } catch {
    // The browser's error page would take the book's place.
    return announce(t("Logging in needs a network."));
  }
  address.searchParams.set("tillbaka", location.href.slice(root.href.length));
  location.assign(address);
}
