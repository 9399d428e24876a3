// The button that reports a fault in a row, place or rule. receipts/start.js opens the form.

import { button } from "./dom.js";
import { hasDesk, t } from "./site.js";
import { read } from "./store.js";

/**
 * What a report is about. `route` is a title, and `path` an address from the edition's top.
 * @typedef {{subject: string, path: string, route?: string, km?: string}} ReportSpot
 */

/** None unless the phone is tied to a person's name. @param {ReportSpot} spot @param {string} [style] */
export function reportButtons(spot, style = "") {
  const { reader } = read("tie", /** @type {Tie} */ ({}));
  if (!reader || reader.isKiosk || !hasDesk) return [];
  const open = () => dispatchEvent(new CustomEvent("report", { detail: spot }));
  return [button(t("Report a fault"), open, `i-alert report ${style}`)];
}
