// What is new, in words.

import { now } from "../shared/clock.js";
import { locale, t, timeZone } from "../shared/site.js";
import { changeOf, entryOf, entryRemark, entryWords } from "./entry-words.js";
import { aheadOfTrain } from "./order.js";

/** Kinds beyond these are left to the list, so that the line stays short. */
const KINDS_COUNTED = 3;

/** What it is counted as. @param {Difference} one */
function countedAs(one) {
  if (one.kind === "entry") return changeOf(one) === "new" ? entryOf(one).kind : changeOf(one);
  return one.kind === "phone" && one.fact.alarm ? "alarm" : one.kind;
}

/** "1 sänkt hastighet, 2 nya nedsättningar", with what matters most first. @param {RouteNews[]} news */
export function countWords(news) {
  const kinds = news.flatMap(({ differences }) => differences.map(countedAs));
  /** @param {ReturnType<typeof countedAs>} kind @param {string} one @param {(count: number) => string} many */
  const words = (kind, one, many) => {
    const count = kinds.filter((found) => found === kind).length;
    return count > 1 ? [many(count)] : count ? [one] : [];
  };
  const counts = [
    ...words("closure", t("1 new closure"), (count) => t("{count} new closures", { count })),
    ...words("lower", t("1 lowered speed"), (count) => t("{count} lowered speeds", { count })),
    ...words("restriction", t("1 new restriction"), (count) => t("{count} new restrictions", { count })),
    ...words("changed", t("1 changed entry"), (count) => t("{count} changed entries", { count })),
    ...words("warning", t("1 new warning"), (count) => t("{count} new warnings", { count })),
    ...words("alarm", t("1 changed alarm number"), (count) => t("{count} changed alarm numbers", { count })),
    ...words("table", t("1 change in a table"), (count) => t("{count} changes in tables", { count })),
    ...words("gradient", t("1 changed gradient"), (count) => t("{count} changed gradients", { count })),
    ...words("rule", t("1 changed rule"), (count) => t("{count} changed rules", { count })),
    ...words("phone", t("1 changed phone number"), (count) => t("{count} changed phone numbers", { count })),
    ...words("message", t("1 new message"), (count) => t("{count} new messages", { count })),
    ...words("route", t("1 new listing"), (count) => t("{count} new listings", { count })),
    ...words("lifted", t("1 lifted entry"), (count) => t("{count} lifted entries", { count })),
    ...words("higher", t("1 raised speed"), (count) => t("{count} raised speeds", { count })),
  ];
  const named = counts.slice(0, KINDS_COUNTED).join(", ");
  return counts.length > KINDS_COUNTED ? t("{news} and more", { news: named }) : named;
}

/** "Tågslag gods, spår U". @param {SpeedChange} change */
export function whoseWords({ category, track }) {
  const onTrack = track ? t("track {track}", { track }) : track === "" && t("other tracks");
  return [category && t("Category {category}", { category }), onTrack].filter(Boolean).join(", ");
}

/** @param {TableChange} change */
const tableWords = ({ part, was, now }) =>
  ({
    cell: `${was || t("empty")} → ${now || t("empty")}`,
    added: t("New"),
    removed: t("Removed"),
    terms: t("Changed notes or conditions"),
    whole: t("The whole table is new"),
  })[part];

/** @param {FactChange} change */
function factWords({ kind, was, now }) {
  if (kind === "rule") return was && now ? t("Changed rule") : now ? t("New rule") : t("Removed rule");
  const name = kind === "phone" ? t("Phone") : t("Gradient");
  if (was && now) return `${name} ${was.hash} → ${now.hash}`;
  return `${name} ${(now ?? was)?.hash} (${(now ? t("New") : t("Removed")).toLowerCase()})`;
}

/** "50 → 40". @param {Difference} one */
export function whatWords(one) {
  if (one.kind === "route") return t("The whole listing is new");
  if (one.kind === "entry") return entryWords(one);
  if ("fact" in one) return factWords(one);
  return "part" in one ? tableWords(one) : `${one.was} → ${one.now}`;
}

/** "km 17.300–17.560", or the place's name where the book gives no km. @param {Difference} one */
export function whereWords(one) {
  if (one.kind === "route") return "";
  if (one.kind === "entry") return entryOf(one).where;
  if ("fact" in one) return one.fact.title;
  if ("part" in one) return one.label;
  const isKm = (/** @type {string} */ spot) => /^-?\d+[.+]\d{3}/.test(spot);
  return isKm(one.km) ? `km ${[...new Set([one.km, one.toKm].filter(isKm))].join("–")}` : one.km;
}

/** @param {Difference} one */
export function remarkWords(one) {
  if (one.kind === "route") return t("There is no earlier one to compare it with.");
  if (one.kind === "entry") return entryRemark(one);
  return "category" in one ? whoseWords(one) : "";
}

/** Its title, and the day of an edition that is still to come. @param {string} title @param {number | null} starts */
function fromDay(title, starts) {
  if (!starts || starts <= now()) return title;
  const day = new Date(starts).toLocaleDateString(locale, { dateStyle: "long", timeZone });
  return t("{route}, from {day}", { route: title, day });
}

/** The heading over its differences. @param {RouteNews} group */
export const groupWords = ({ title, starts, differences }) =>
  fromDay(
    title || (differences[0].kind === "entry" ? t("Restrictions and notices") : t("Phones, rules and gradients")),
    starts,
  );

/** @param {RouteNews} group @param {Difference} one @param {string} title */
function inOneLine({ starts }, one, title) {
  const words = [whatWords(one), "category" in one ? whoseWords(one) : "", whereWords(one), title];
  return fromDay(words.filter(Boolean).join(", "), starts);
}

/** One line: what is next ahead of the train, or the only difference, or else how many there are. @param {RouteNews[]} news */
export function summaryWords(news) {
  const [first] = aheadOfTrain(news);
  const count = news.flatMap(({ differences }) => differences).length - 1;
  if (first) {
    const ahead = t("New ahead: {news}", { news: inOneLine(first.group, first.one, "") });
    return count ? t("{news} and {count} more", { news: ahead, count }) : ahead;
  }
  const [one] = news[0].differences;
  return t("New: {news}", {
    news: count || one.kind === "table" ? countWords(news) : inOneLine(news[0], one, news[0].title),
  });
}
