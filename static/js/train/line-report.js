// What a main line's listing adds to Mitt tåg's summary.

import { el } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { renew } from "./renew.js";
import { part, sign, slopeWords, steepestItems, stretchItem } from "./report.js";
import { drawEntries } from "./way.js";

/** @typedef {import("./report.js").Report} Report */

/** Too short a platform stops no train from running, so it stands apart from the verdict. @param {Report} report @param {(slug: string) => string} nameOf */
export function drawPlatforms({ summary: { platforms, shortPlatforms }, train }, nameOf) {
  if (!platforms.length) return [];
  if (!shortPlatforms.length) {
    const words = train.length ? t("The train fits every platform that the book gives a length for.") : "";
    return [
      el(
        "p",
        { class: "hint", "data-platforms": "" },
        words || t("Enter the train's length to check it against the platforms."),
      ),
    ];
  }
  const items = shortPlatforms.map(({ place, track, length, doubt }) => {
    const name = track ? t("{place}, track {track}", { place: nameOf(place), track }) : nameOf(place);
    const over = t("The train is {metres} m longer", { metres: Math.ceil(Number(train.length) - length) });
    return stretchItem(
      name,
      doubt ? [over, `${t("Uncertain")}: ${doubt}`] : [over],
      sign(length),
      el("small", {}, t("m of platform")),
    );
  });
  return [
    el("section", { "data-platforms": "" }, ...part(t("The train is longer than the platform"), "stretches", items)),
  ];
}

const opening = el("div");

/** In a book with no table of vehicles there is no verdict, only what the line is like. @param {Report} report */
export function drawLineOnly(report) {
  const { summary, named } = report;
  const slopes = summary.slopes.map((run) =>
    stretchItem(named(run), [run.value ? slopeWords(run.value) : t("Not given")]),
  );
  const doubts = [
    ...summary.doubts,
    ...summary.slopes.flatMap((run) => (run.value?.doubt ? [[named(run), run.value.doubt]] : [])),
  ];
  const gaps = summary.speeds.filter(({ value }) => value.gap).map((run) => stretchItem(named(run), [run.value.gap]));
  return [
    renew(opening, [
      ...drawEntries(t("Closures and notices on the way"), "notices", report.conditions.notices),
      el("ul", { class: "stretches key" }, ...steepestItems(report)),
    ]),
    ...part(t("Not in the book"), "stretches", gaps),
    ...drawEntries(t("Temporary restrictions on the way"), "restrictions", report.conditions.restrictions),
    ...part(t("Gradient"), "stretches", summary.steepest && slopes.length > 1 ? slopes : []),
    ...part(
      t("Uncertain"),
      "findings doubts",
      doubts.map(([spot, text]) => el("li", {}, el("b", {}, spot), " ", text)),
    ),
    el(
      "p",
      { class: "hint" },
      t("The book has no tables of vehicles, so nothing else is checked. The speeds are in the listing."),
    ),
  ];
}
