// A speed as a listing shows it.

import { el } from "../shared/dom.js";
import { formatDistance, t } from "../shared/site.js";

/** @typedef {import("../speeds/speed.js").Speed} Speed */

const WORDS = { figure: "", signal: "Enl Hsi", etcs: "Enl ETCS", locomotive: "Enl lok", unknown: "?", refused: "" };

/** @param {Speed} speed */
const lead = ({ kind, kmh, words }) => (kind === "closed" ? t("Stop") : String(kmh ?? words ?? WORDS[kind]));

/** `80`, `140/160` or `Enl Hsi, högst 40`. @param {Speed} speed */
export function speedWords(speed) {
  const words = speed.excess ? `${lead(speed)}/${speed.excess}` : lead(speed);
  return speed.ceiling === undefined ? words : `${words}, ${t("at most {speed}", { speed: speed.ceiling })}`;
}

/** Rounded up, so that nothing is longer than it says. @param {number} metres */
export const formatLength = (metres) => formatDistance(metres < 1000 ? metres : Math.ceil(metres / 100) * 100);

/** The same markup as the `speed` macro of parts/rows.html. @param {Speed} speed @param {boolean} reduction */
export function speedSign(speed, reduction) {
  if (speed.kind === "closed") return el("b", { class: "sth word closed" }, lead(speed));
  const sign = el("b", { class: `sth${reduction ? " down" : ""}${speed.kmh === null ? " word" : ""}` }, lead(speed));
  if (speed.excess) sign.append(el("small", {}, `/${speed.excess}`));
  if (speed.ceiling !== undefined) sign.append(el("small", {}, ` ${t("at most {speed}", { speed: speed.ceiling })}`));
  return sign;
}
