// Gäller nu on the board: the entries that have not ended.

import { momentWords } from "../bulletin/entries.js";
import { phaseWords } from "../bulletin/list.js";
import { el, need } from "../shared/dom.js";
import { holds, phase } from "../shared/phase.js";
import { t } from "../shared/site.js";
import { Leaves } from "./leaves.js";

const KINDS = ["closure", "restriction", "warning", "message"];
/** More than this for other lines are only counted, or the depot's own would seldom come round. */
const MOST_ELSEWHERE = 20;

/**
 * What is in force comes first. Of that, what concerns the home place or its lines, and of that the gravest.
 * @param {import("../bulletin/entries.js").Entry[]} entries @param {string} place @param {string[]} routes through it
 * @param {import("../shared/clock.js").TimeSpan} time
 */
export function drawBulletin(entries, place, routes, time) {
  const current = entries
    .map((entry) => {
      const isNear =
        entry.general || entry.places.includes(place) || entry.spans.some(({ route }) => routes.includes(route));
      const found = phase(entry.starts, entry.ends, time);
      return { entry, found, isNear, rank: (holds(found) ? 0 : 100) + (isNear ? 0 : 10) + KINDS.indexOf(entry.kind) };
    })
    .filter(({ found }) => found !== "over")
    .sort((a, b) => a.rank - b.rank);
  const elsewhere = current.filter(({ isNear }) => !isNear).length;
  const listed = elsewhere > MOST_ELSEWHERE ? current.filter(({ isNear }) => isNear) : current;
  const items = listed.map(({ entry, found }) => {
    const { id, kind, name, general, spans, where, only, text, period, ends } = entry;
    const between = general || entry.place ? "" : spans[0]?.between;
    const head = [where, between, only].filter(Boolean).join(", ");
    const until = ends === null ? "" : t("Until {time}", { time: momentWords(ends) });
    const dates = holds(found) ? until : period;
    const parts = [phaseWords(found) && el("b", {}, phaseWords(found)), dates].filter(Boolean);
    const when = el("small", {}, ...parts.flatMap((part) => [" · ", part]));
    const words = el("p", {}, el("b", {}, `${head}. `), el("span", { lang: "sv" }, text), when);
    return el("li", { "data-entry": id, "data-kind": kind, "data-phase": found }, el("b", {}, name), words);
  });
  const inForce = items.filter((_, at) => holds(listed[at].found));
  const counts = [
    current.length
      ? t("{now} in force, {later} to come", { now: inForce.length, later: items.length - inForce.length })
      : t("Nothing temporary is in force."),
    listed !== current && t("{count} more on other lines", { count: elsewhere }),
  ];
  need("[data-entry-count]").textContent = counts.filter(Boolean).join(" · ");
  const list = need("[data-entries]");
  list.replaceChildren(...items);
  list.classList.remove("full");
  const leaves = new Leaves(list, need("[data-entry-leaf]"), items);
  const own = inForce.filter((_, at) => listed[at].isNear);
  const closures = own.filter(({ dataset }) => dataset.kind === "closure");
  leaves.cut(inForce, own, closures);
  // The height must not change as the leaves turn.
  list.classList.toggle("full", leaves.leaves.length > 1);
  return leaves;
}
