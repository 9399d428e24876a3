// The panel over a listing: what holds now, the next change, and the next reduction.

import { heldWords } from "../shared/clock.js";
import { el, need } from "../shared/dom.js";
import { formatDistance, t } from "../shared/site.js";
import { noticeLines } from "./notices.js";
import { rowKey, rowWords } from "./rows.js";
import { formatLength, speedSign } from "./speed.js";

/**
 * @typedef {import("./listing.js").Listing} Listing
 * @typedef {import("../speeds/speeds.js").Change} Change
 * @typedef {(Node | string)[]} Content
 */

// Characters that fit on two lines at full size: under the speed, and under the next reduction.
const WHY = 36;
const CAUSE = 66;

/** @param {number} metres */
export const howLong = (metres) => t("{length} long", { length: formatLength(metres) });

/** @param {Listing} listing */
export function showPanel(listing) {
  const answer = listing.answer();
  need(".panel").classList.toggle("no-train", listing.position === "lost");
  const { km } = listing.top;
  if (!listing.position) fill("spot", [km ? t("At km {km}", { km }) : t("The book gives no km")]);
  if (!answer) {
    for (const part of ["now", "why", "next", "reduction", "cause", "notices"]) fill(part, []);
    if (listing.awaitsTrain) fill("why", [t("Loading your train")]);
    return;
  }
  const { speed, lower, doubt, unconfirmed, next, reduction, notices } = answer;
  const why =
    speed.kind === "closed"
      ? [t("Closure")]
      : [
          unconfirmed ? heldWords() : speed.reason,
          speed.kind === "unknown" && t("Not given"),
          doubt && t("Uncertain"),
          listing.remark,
        ];
  const isNext = Boolean(reduction) && reduction?.at === next?.at;
  need(".ahead").classList.toggle("one", isNext);
  fill("now", [speedSign(speed, lower)]);
  const reasons = why.filter(Boolean).join(" · ");
  need(".now").classList.toggle("wordy", reasons.length > WHY);
  fill("why", [reasons]);
  fill("next", nextChange(listing, next));
  fill("reduction", isNext ? [] : nextReduction(listing, reduction));
  fill("cause", reduction ? cause(listing, reduction, isNext) : []);
  need(".cause").classList.toggle("wordy", need(".cause").textContent.length > CAUSE);
  fill(
    "notices",
    noticeLines(notices, ({ first, away }) => changeDistance(listing, { at: first, away })),
  );
}

/** No row's speed may pass for the train's, so this does not wait for the scripts that follow it. @param {Listing} listing */
export function showSearching(listing) {
  need("[data-follow]").setAttribute("aria-pressed", "true");
  fill("spot", []);
  fill("state", [el("span", {}, t("Looking for the train."))]);
  listing.setPosition("lost");
}

/** A part that says the same is left alone, so that it is not painted or read out again. @param {string} name @param {Content} content */
export function fill(name, content) {
  const part = need(`[data-${name}]`);
  const fresh = el("div", {}, ...content);
  if (fresh.innerHTML !== part.innerHTML) part.replaceChildren(...fresh.childNodes);
}

/** @param {number | null} away @param {Listing["position"]} position */
export function distanceWords(away, position) {
  if (away === null) return el("strong");
  return el(
    "strong",
    {},
    t("in {distance}", { distance: ((position !== "lost" && position?.format) || formatDistance)(away) }),
  );
}

/** To or from a row whose position is an estimate, the distance is one too. @param {Listing} listing @param {Pick<Change, "at" | "away">} change */
function changeDistance({ position, top, rows }, { at, away }) {
  const located = top.km && rows[at].km && rows.slice(rows.indexOf(top), at).every(({ route }) => route);
  if (away !== null || position || !located) return distanceWords(away, position);
  const metres = rows[at].distance - top.distance;
  return el("strong", {}, t("in {distance}", { distance: `≈${formatDistance(metres - (metres % 100))}` }));
}

/** @param {Listing} listing @param {Change | null} next @returns {Content} */
function nextChange(listing, next) {
  if (!next) return [t("No further change")];
  if (!listing.rows[next.at].route) return [el("span", {}, t("Next: a stretch that is not in this book"))];
  const label = el("span", {}, t("Next"), ...(next.doubt ? [" ", el("b", {}, t("Uncertain"))] : []));
  return [label, " ", speedSign(next.speed, next.lower), " ", changeDistance(listing, next)];
}

/** @param {Listing} listing @param {Change | null} reduction @returns {Content} */
function nextReduction(listing, reduction) {
  if (!reduction) return [el("span", { class: "calm" }, t("No further reduction in this listing"))];
  const label = el("span", { class: "unseen" }, t("Next reduction"));
  return [label, " ", speedSign(reduction.speed, reduction.lower), " ", changeDistance(listing, reduction)];
}

/** The reason comes last, since one that three small lines do not hold is cut short. @param {Listing} listing @param {Change} reduction @param {boolean} isNext */
function cause({ rows, speeds }, { at, speed, length, doubt, unconfirmed }, isNext) {
  const row = rows[at];
  const temporary = row.element.querySelector("[data-kmh] [data-reason]")?.textContent;
  const board = /^(hatavla|nedsattning)-/.test(rowKey(row));
  const words = board ? rowWords(row).replace(/^[^:]*: /, "") : rowWords(row);
  // Under a limit that is a word, it is the line that sets the figure.
  const goesOn = speed.kind === "refused" && speeds.held[at - 1]?.speed.words === speed.words;
  const own = temporary ? t("Temporary: {reason}", { reason: temporary }) : (!goesOn && speed.reason) || words;
  const reason = speed.kind === "closed" ? t("Closure") : own;
  const facts = [unconfirmed && heldWords(), doubt && !isNext && t("Uncertain"), length && howLong(length)];
  return [...facts.flatMap((fact) => (fact ? [el("b", {}, fact), " · "] : [])), reason];
}
