// What the app says when it has no position.

import { el } from "../shared/dom.js";
import { t } from "../shared/site.js";

/** Why the last fix was of no use. @param {import("./model/estimator.js").Verdict | null} verdict */
export function verdictWords(verdict) {
  if (verdict === "approximate")
    return t("The position is only approximate. Turn on Precise Location for the browser.");
  if (verdict === "frozen") return t("The phone repeats an old position.");
  if (verdict === "poor") return t("The position is too inexact.");
  if (verdict === "off-track") return t("The phone is not on this track.");
  if (verdict === "old") return t("The position is too old. Is the clock right?");
  return verdict ? "" : t("The first position may take five minutes.");
}

export function remedy() {
  if (!isSecureContext)
    return el("p", {}, t("A position needs an address that starts with https. Tell the publisher."));
  const steps = [
    t("iPhone: Settings → Privacy & Security → Location Services → Safari Websites. Allow, with Precise Location."),
    t("Android: tap the icon before the address, then Permissions → Location. Turn on the phone's location too."),
  ];
  return el(
    "div",
    {},
    el(
      "p",
      {},
      t("The browser does not give this page your position. Allow it, and try again. It never leaves the phone."),
    ),
    el("ul", {}, ...steps.map((step) => el("li", {}, step))),
  );
}
