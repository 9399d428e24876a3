// All that the reader should know about the copy, with what matters most first.

import { current, only } from "../news/order.js";
import { countWords, summaryWords } from "../news/words.js";
import { now, timeSpan } from "../shared/clock.js";
import { moment } from "../shared/moment.js";
import { book, page, t } from "../shared/site.js";
import { isOverdue, lengthWords, sinceChecked } from "./age.js";
import { editionAwaitsDate, editionsOfPage } from "./time.js";
import { headline, obstacleWords, refusalWords } from "./words.js";

const HOUR = 3600000;
/** No one reader can answer for a kiosk, so its news stand for this long. */
const KIOSK_NEWS_TIME = 72 * HOUR;
/** While checks succeed, the next one settles what is held. */
const CHECK_AWAITED = 60000;

/**
 * @typedef {object} Warning
 * @property {"waiting" | "news" | "login" | "gone" | "clock" | "overdue" | "held" | "trouble" | "progress" | "ready"} kind
 * @property {string} words
 * @property {string} [brief] what is said of it when another comes first
 * @property {boolean} [closable] the reader may put it away
 * @property {string} [name] what it is known by once put away, if its words change meanwhile
 */

/**
 * What a tap settles comes first, so that a lasting warning never stands in its way.
 * @param {OfflineStatus | undefined} status @param {import("./words.js").Obstacle} [obstacle]
 * @returns {Warning[]}
 */
export function warnings(status, obstacle) {
  const storing = obstacle ? trouble(obstacleWords(obstacle)) : status && copyWarning(status);
  const ranked = [status && newsWarning(status), heldWarning(status), status && refusalWarning(status)];
  ranked.push(clockWarning(), overdueWarning(status), storing);
  return ranked.filter((one) => typeof one === "object");
}

const isBoard = document.documentElement.hasAttribute("data-board");
const ownBook = isBoard ? (new URLSearchParams(location.search).get("bok") ?? book) : page === undefined ? "" : book;

/** The news that concern this page: its book's, or a kiosk's, or outside the books all. @param {OfflineStatus} status */
export function newsHere({ news = [], stored }, own = ownBook) {
  const found = current(news.filter((group) => !own || group.book === own));
  return isBoard || linjebok.inKiosk ? only(found, ({ at = stored ?? 0 }) => now() - at < KIOSK_NEWS_TIME) : found;
}

/** @param {string} words @param {string} [brief] @returns {Warning} */
const trouble = (words, brief = t("not stored offline")) => ({ kind: "trouble", words, brief, closable: true });

/** @param {OfflineStatus} status @returns {Warning} */
function copyWarning(status) {
  const [kind, words] = headline(status);
  if (kind === "trouble") return trouble(words, status.newer ? t("a newer copy is not fetched") : undefined);
  return { kind, words, closable: kind === "waiting" };
}

/** @param {OfflineStatus} status @returns {Warning | undefined} */
function newsWarning(status) {
  const news = newsHere(status);
  if (news.length) return { kind: "news", words: summaryWords(news), brief: countWords(news) };
}

/** @param {OfflineStatus} status @returns {Warning | undefined} */
function refusalWarning({ refusal }) {
  if (!refusal) return;
  const [words, brief] = refusalWords(refusal.reason);
  return { kind: refusal.reason === "gone" || refusal.reason === "moved" ? "gone" : "login", words, brief };
}

/** @returns {Warning | undefined} */
function clockWarning() {
  const clock = linjebok.clock.record();
  if (!clock?.setBack && !clock?.offset) return;
  const [, latest, earliest = latest] = timeSpan();
  const editions = editionsOfPage();
  const time = lengthWords(Math.abs(clock.offset) + HOUR / 120, Math.round);
  const fault =
    clock.offset > 0
      ? t("The device's clock is wrong: {time} slow.", { time })
      : t("The device's clock is wrong: {time} fast.", { time });
  const words = [
    clock.setBack ? t("The device's clock is wrong: it has been set back.") : fault,
    latest - earliest > HOUR
      ? t("Restrictions that may be in force are shown as in force.")
      : t("The app goes by the true time."),
    linjebok.inForce(editions, earliest) === linjebok.inForce(editions, latest)
      ? ""
      : t("Check which edition is in force."),
  ];
  return { kind: "clock", words: words.join(" ").trim(), brief: t("the clock is wrong") };
}

/** @param {OfflineStatus | undefined} status @returns {Warning | undefined} */
function overdueWarning(status) {
  if (!isOverdue(status)) return;
  const time = lengthWords(sinceChecked(status));
  const words = t("No check for {time}. The book may be out of date.", { time });
  return { kind: "overdue", words, brief: t("no check for {time}", { time }) };
}

/**
 * Offline, a clock that has jumped forward looks just like time that has passed. Only the reader can tell which.
 * @param {OfflineStatus | undefined} status @returns {Warning | undefined}
 */
function heldWarning(status) {
  const isOtherEdition = status && editionAwaitsDate();
  if (!isOtherEdition && !document.querySelector('[data-phase="held"]')) return;
  if (status && !status.failing && sinceChecked(status) < CHECK_AWAITED) return;
  const time = moment(now());
  const words = isOtherEdition
    ? t("A new edition has begun by the device's clock. Is it {time} now? If not, go by the earlier one.", { time })
    : t("Something has ended by the device's clock, but still holds. Is it {time} now?", { time });
  return { kind: "held", words, brief: t("the date is not confirmed"), closable: true, name: `held ${timeSpan()[0]}` };
}
