// The panel's lines about the next closure, and about the warning or message that matters most.

import { heldWords } from "../shared/clock.js";
import { el } from "../shared/dom.js";
import { t } from "../shared/site.js";

/** @typedef {import("../speeds/speeds.js").NoticeAhead} NoticeAhead */

// Metres. What begins within SOON comes before what holds already, and that before what lies further on.
const SOON = 3000;

/** @param {NoticeAhead["kind"]} kind */
export const noticeName = (kind) => (kind === "closure" ? t("Stop") : kind === "warning" ? t("Warning") : t("Message"));

/** Lower comes first. Near the train, a warning comes before any message. @param {NoticeAhead} notice */
function rank({ kind, away, general }) {
  if (away === null || away > SOON) return 10;
  return (kind === "warning" ? 0 : 4) + (general ? 2 : away ? 0 : 1);
}

/**
 * @param {NoticeAhead[]} notices the nearest first
 * @param {(notice: NoticeAhead) => Element} distance
 */
export function noticeLines(notices, distance) {
  const closure = notices.find(({ kind }) => kind === "closure");
  const others = notices.filter(({ kind }) => kind !== "closure").sort((a, b) => rank(a) - rank(b));
  const near = others.filter((one) => rank(one) < 10).length;
  /** @param {NoticeAhead | undefined} notice @param {number} more */
  const line = (notice, more) => {
    if (!notice) return [];
    const { kind, text, unconfirmed, general, away } = notice;
    const where = general ? [] : [away === 0 ? el("strong", {}, t("here")) : distance(notice), " "];
    const words = [unconfirmed && heldWords(), text].filter(Boolean).join(" · ");
    const count = more > 0 ? [" ", el("strong", {}, `+${more}`)] : [];
    const name = el("b", { class: `notice ${kind}` }, noticeName(kind));
    return [el("p", { "data-kind": kind }, name, " ", ...where, el("span", {}, words), ...count)];
  };
  return [...line(closure, 0), ...line(others[0], near - 1)];
}
