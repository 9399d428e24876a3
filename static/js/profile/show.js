// A profile on screen, with the bulletin and the reader's train applied. A tap opens the listing at that distance.

import { categoriesOf, ROUTE_PAGES } from "../listing/rows.js";
import { categoryWords, chosenCategory, followCategory } from "../main-line/category.js";
import { timeSpan } from "../shared/clock.js";
import { all, hit, need } from "../shared/dom.js";
import { followFiles, followPage } from "../shared/live.js";
import { holds, phase } from "../shared/phase.js";
import { followClock, t } from "../shared/site.js";
import { svg } from "../shared/svg.js";
import { same } from "../speeds/speed.js";
import { Speeds } from "../speeds/speeds.js";
import { appliedTrain, followActive } from "../train/active.js";
import { bars } from "./bars.js";

/**
 * @typedef {import("./bars.js").Part} Part
 * @typedef {object} Profile
 * @property {import("../listing/rows.js").Row[]} rows
 * @property {Part[]} parts
 * @property {Element[]} content the drawings, and what stands between them
 * @property {string} listing the address of the rows
 */

/** Null with no train, and undefined for one that cannot be applied. */
async function trainLimits() {
  const entry = appliedTrain();
  if (!entry) return null;
  const [{ loadLimits }, { limitsOf }] = await Promise.all([import("../train/limits.js"), import("../train/speed.js")]);
  return loadLimits()
    .then((limits) => ({ name: entry.name, limit: limitsOf(limits, entry.train) }))
    .catch(() => undefined);
}

/** @param {(string | false | null | undefined)[]} sentences */
export function say(sentences) {
  const note = need("[data-applied]");
  note.textContent = sentences.filter(Boolean).join(" ");
  note.hidden = !note.textContent;
}

/** @returns {boolean} whether any has changed */
function markEntries() {
  const changed = all(".profile .temporary").filter(({ dataset }) => {
    const [from, until] = JSON.parse(dataset.period ?? "");
    const before = dataset.phase;
    dataset.phase = phase(from, until, timeSpan());
    return dataset.phase !== before;
  });
  return changed.length > 0;
}

/** @param {Profile} profile @param {Awaited<ReturnType<typeof trainLimits>>} train */
function apply({ rows, parts }, train) {
  markEntries();
  const category = categoriesOf(rows).find((name) => name === chosenCategory()) ?? null;
  const speeds = new Speeds(rows, { time: timeSpan(), train: train?.limit, category });
  const differs = !category && speeds.held.some(({ speed, line }) => !same(speed, line));
  let outlined = false;
  for (const part of parts) {
    const { drawing } = part;
    const books = drawing.querySelector(".bars:not(.own)");
    need(".own", drawing).replaceChildren(...(differs || category || !books ? bars(part, rows, speeds) : []));
    books?.classList.toggle("behind", differs);
    // The book's bars are the lowest of all categories, and so no outline of the reader's.
    books?.setAttribute("display", category ? "none" : "inline");
    outlined ||= differs && books !== null;
    if (!books) crop(drawing);
  }
  document.querySelector("[data-has-categories]")?.toggleAttribute("hidden", Boolean(category));
  const restrictions = all('.profile .temporary[data-kind="restriction"]');
  say([
    category && `${categoryWords(category)}.`,
    train && t("For {train}.", { train: train.name }),
    train === undefined && t("The train could not be applied."),
    restrictions.some(({ dataset }) => holds(dataset.phase)) && t("With the temporary restrictions in force."),
    outlined && t("The outline is the line's own speed."),
  ]);
}

/** Shows as much of a route's drawing as has bars and names. @param {SVGSVGElement} drawing */
function crop(drawing) {
  const boxes = [...drawing.querySelectorAll("g.own, a")].map((one) => /** @type {SVGGElement} */ (one).getBBox());
  const shown = boxes.filter(({ height }) => height);
  const top = Math.min(...shown.map(({ y }) => y)) - 4;
  const bottom = Math.max(...shown.map(({ y, height }) => y + height)) + 4;
  drawing.setAttribute("viewBox", `0 ${top} 400 ${bottom - top}`);
}

/** A drawing's units in pixels. @param {SVGSVGElement} drawing */
const zoom = (drawing) => drawing.getBoundingClientRect().width / drawing.viewBox.baseVal.width;

/** @param {MouseEvent} event @param {Profile} profile */
function openListingAt(event, { parts, listing }) {
  const part = parts.find(({ drawing }) => drawing.contains(/** @type {Node} */ (event.target)));
  if (!part || hit(event, "a")) return;
  const { drawing, scale, offset } = part;
  const y = drawing.viewBox.baseVal.y + (event.clientY - drawing.getBoundingClientRect().top) / zoom(drawing);
  const row = hit(event, "text")?.parentElement?.dataset.row;
  location.assign(`${listing}#${row ?? `d${Math.max(0, scale.distance(y) + offset)}`}`);
}

/** Points at the distance in the address. @param {Profile} profile @param {boolean} scrolls */
function pointAtSpot({ rows, parts }, scrolls) {
  const distance = Number(/^#d(\d+)$/.exec(location.hash)?.[1] ?? 0);
  const part = parts.findLast(({ first }) => rows[first].distance <= distance);
  if (!distance || !part) return;
  const { drawing, scale, offset } = part;
  const y = scale.y(distance - offset);
  drawing.append(svg("path", { class: "here", d: `M${Number(drawing.dataset.axis) + 3} ${y}l18 -8v16z` }));
  const below = (y - drawing.viewBox.baseVal.y) * zoom(drawing);
  if (scrolls) scrollBy(0, drawing.getBoundingClientRect().top + below - innerHeight / 3);
}

/** Fails if the profile cannot be loaded. @param {() => Promise<Profile>} load */
export async function showProfile(load) {
  const holder = need("[data-drawings]");
  /** @type {Profile | undefined} */
  let profile;
  let turn = 0;

  /** Of two that overlap, the later one draws. @param {boolean} anew whether the pages are read again */
  async function draw(anew) {
    const own = ++turn;
    if (anew) loading = load();
    const [loaded, train] = await Promise.all([loading, trainLimits()]);
    if (own !== turn || linjebok.isPlain()) return;
    const [before, scrolled] = [profile, scrollY];
    profile = loaded;
    if (loaded !== before) holder.replaceChildren(...loaded.content);
    apply(loaded, train);
    if (loaded === before) return;
    if (before) scrollTo(0, scrolled);
    pointAtSpot(loaded, !before);
    holder.dataset.drawings = "ready";
  }

  let loading = load();
  holder.addEventListener("click", (event) => profile && openListingAt(event, profile));
  followPage(() => draw(true));
  followFiles(ROUTE_PAGES, () => draw(true));
  followFiles(/\/profil\/$|\/limits\.json$/, () => draw(true));
  await draw(false);
  followActive(() => draw(false));
  followCategory(() => draw(false));
  followClock(() => markEntries() && draw(false));
}
