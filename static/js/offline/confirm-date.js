// Asks the driver whether the device's date is right. Offline, nothing else can end an entry.

import { now } from "../shared/clock.js";
import { openDialog } from "../shared/dialog.js";
import { button, el } from "../shared/dom.js";
import { locale, t, timeZone } from "../shared/site.js";

/** @param {Event} [event] */
export function askDate(event) {
  // On a kiosk's board, a touch would also open the book.
  event?.stopPropagation();
  const time = now();
  const words = new Date(time).toLocaleString(locale, { dateStyle: "full", timeStyle: "short", timeZone });
  const confirm = () => {
    linjebok.clock.confirm(time);
    dialog.close();
  };
  const dialog = openDialog(
    t("Is the date right?"),
    el("p", { class: "device-date" }, words),
    el("p", {}, t("Compare with another clock. If it is right, what has ended by then is lifted.")),
    el(
      "div",
      { class: "choices" },
      button(t("Yes, it is right"), confirm, "primary"),
      button(t("No, or I do not know"), () => dialog.close()),
    ),
  );
}
