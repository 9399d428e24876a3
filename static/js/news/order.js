// Which news still stand, and which come first.

import { followers } from "../shared/live.js";
import { home, root } from "../shared/site.js";
import { changeOf, entryOf } from "./entry-words.js";

/** Only the differences that pass. @param {RouteNews[]} news @param {(one: Difference) => unknown} passes @returns {RouteNews[]} */
export const only = (news, passes) =>
  news
    .map((group) => ({ ...group, differences: group.differences.filter(passes) }))
    .filter((group) => group.differences.length);

/** Without entries that have since ended. @param {RouteNews[]} news */
export const current = (news) => only(news, (one) => one.kind !== "entry" || changeOf(one));

/** Where it lies in this page's edition. @param {RouteNews} group @param {Difference} one @returns {(NewsStretch & {route: string})[]} */
export function stretchesOf({ base, book, route }, one) {
  if (one.kind === "entry") return home.href.startsWith(`${root}${book}/`) ? entryOf(one).spans : [];
  return "anchor" in one && root.href + base === home.href ? [{ ...one, route }] : [];
}

/** @param {Difference} one */
const eases = (one) => one.kind === "higher" || (one.kind === "entry" && changeOf(one) === "lifted");

/** What a followed train will meet, nearest first. What is lifted or raised comes after the rest. @param {RouteNews[]} news */
export function aheadOfTrain(news) {
  const found = news.flatMap((group) =>
    group.differences.map((one) => {
      const distances = stretchesOf(group, one).map(
        ({ route, from, to }) => followers.ahead(route, from, to) ?? Infinity,
      );
      return { group, one, metres: Math.min(...distances) };
    }),
  );
  return found
    .filter(({ metres }) => metres < Infinity)
    .sort((a, b) => Number(eases(a.one)) - Number(eases(b.one)) || a.metres - b.metres);
}
