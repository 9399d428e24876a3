// Where the phone is, in a form to read aloud in an alarm call.

import { loadRows, rowKey, rowWords } from "../listing/rows.js";
import { el } from "../shared/dom.js";
import { loadPage } from "../shared/load.js";
import { formatDecimals, formatDistance, home, t } from "../shared/site.js";
import { APPROXIMATE, LOST_AFTER } from "./model/estimator.js";
import { ONE_FIGURE, roughKm } from "./model/km.js";
import { metresApart } from "./model/track.js";
import { radiusOf } from "./model/trail.js";
import { verdictWords } from "./words.js";

/**
 * @typedef {import("../listing/rows.js").Row} Row
 * @typedef {import("./model/trail.js").Fix} Fix
 * @typedef {{name: string, slug: string, at: number, distance: number, exact: boolean}} Place `at` is its row.
 * @typedef {{name: string, at: number, distance: number}} Crossing
 */

// Seconds. A fix that is this much newer than the last one on the track gives the coordinates.
const NEWER = 10;
// Metres in a straight line. A place this near is named though the listing does not tell where it lies.
const NEAR_PLACE = 5000;

/** @param {number} metres @param {(hundreds: number) => number} round */
const hundreds = (metres, round) => formatDistance(Math.max(100, round(metres / 100) * 100));

/** As the km: one figure, or a range when the error is greater. @param {number} metres @param {number} error */
function rough(metres, error) {
  const away = Math.abs(metres);
  if (away <= error || (error > ONE_FIGURE && away - error < 100))
    return t("Within {distance}", { distance: hundreds(away + error, Math.ceil) });
  if (error <= ONE_FIGURE) return hundreds(away, Math.round);
  return `${hundreds(away - error, Math.floor)}–${hundreds(away + error, Math.ceil)}`;
}

/** @param {number} age seconds */
const ageWords = (age) =>
  age < 120
    ? t("{age} seconds ago", { age: Math.max(0, Math.round(age)) })
    : t("{age} minutes ago", { age: Math.round(age / 60) });

/** @param {number} degrees @param {string} above @param {string} below */
const degreeWords = (degrees, above, below) => `${formatDecimals(Math.abs(degrees), 4)} ${degrees < 0 ? below : above}`;

/** A place with no row of its own is met under its heading, at no known km. @param {Row[]} rows @returns {Place[]} */
function placesOf(rows) {
  const places = new Map();
  for (const [at, { element, distance, exact }] of rows.entries()) {
    const own = element.querySelector("a.place");
    const link = own ?? element.previousElementSibling?.querySelector(".heading a.place");
    const slug = link?.getAttribute("href")?.split("/").at(-2);
    const name = link?.firstElementChild?.textContent?.replace(/ \([^(]*\)$/, "");
    if (slug && (own || !places.has(slug)))
      places.set(slug, { name, slug, at, distance, exact: exact && Boolean(own) });
  }
  return [...places.values()].sort((a, b) => a.at - b.at);
}

/** The last one passed and the next. @template {{distance: number}} T @param {T[]} things @param {number} distance */
const eachSide = (things, distance) => [
  things.findLast((one) => one.distance <= distance),
  things.find((one) => one.distance > distance),
];

/** A crossing's name, without its type before it and the remarks after it. @param {Row} row */
const crossingName = (row) =>
  row.exact && /^(vsi|vagkorsning)-/.test(rowKey(row))
    ? rowWords(row)
        .replace(/^\S+ ?/, "")
        .split(". ")[0]
    : "";

/** A direction is given by a place beyond the crossing, since a nearer one may lie the other way from it. @param {Place[]} places @param {Crossing} crossing @param {boolean} ahead */
const placeBeyond = (places, { at }, ahead) =>
  ahead ? places.find((place) => place.at > at) : places.findLast((place) => place.at < at);

export class Whereabouts {
  /** @param {import("./model/track.js").Tracks} tracks */
  constructor({ places = [] }) {
    this.located = places.map(([slug, name, lat, lon]) => ({ slug, name, lat, lon }));
    this.facts = el("div", {}, el("p", {}, t("Looking for the position. Do not wait for it to call.")));
    this.numbers = el("div");
    this.element = el(
      "section",
      { class: "whereabouts", "data-whereabouts": "" },
      el("h2", {}, t("Where you are")),
      this.facts,
      this.numbers,
    );
    /** @type {Map<string, {rows: Row[], places: Place[], crossings: Crossing[]} | null>} */
    this.routes = new Map();
    this.called = "";
  }

  /** Reads the book's pages again, as it next shows a position. */
  forget() {
    this.routes.clear();
    this.called = "";
  }

  /** Null until its page has been read. If it cannot be, the coordinates are shown alone. @param {string} id */
  route(id) {
    if (!this.routes.has(id)) {
      this.routes.set(id, null);
      loadRows(id).then(
        (rows) => {
          const crossings = rows.map((row, at) => ({ name: crossingName(row), at, distance: row.distance }));
          this.routes.set(id, { rows, places: placesOf(rows), crossings: crossings.filter(({ name }) => name) });
        },
        () => {},
      );
    }
    return this.routes.get(id);
  }

  /** @param {import("./model/trail.js").Entry | null} known the last fix on the track @param {Fix | null} newest @param {number} now */
  show(known, newest, now) {
    const fix = known && (!newest || newest.time - known.fix.time < NEWER) ? known.fix : newest;
    if (!fix) return;
    const outdated = fix !== known?.fix;
    const { lines, places } = known
      ? this.onTrack(known, now, outdated)
      : { lines: [el("p", {}, t("No km: the phone has not been found on the book's track."))], places: [] };
    const near = this.nearest(fix);
    if (near && (outdated || !places.some(({ slug, exact }) => exact && slug === near.slug))) {
      const words = { place: near.name, distance: rough(metresApart(fix, near), radiusOf(fix)).toLowerCase() };
      const line = el("p", {}, el("b", {}, t("Near {place}: {distance} in a straight line.", words)));
      lines.splice(outdated ? 0 : lines.length, 0, line);
    }
    const isExtra = near && !places.some(({ slug }) => slug === near.slug);
    this.showNumbers(isExtra ? [near, ...places] : places);
    if (fix.accuracy >= APPROXIMATE) lines.push(el("p", { class: "fault" }, verdictWords("approximate")));
    const where = `${degreeWords(fix.lat, t("north"), t("south"))}, ${degreeWords(fix.lon, t("east"), t("west"))}`;
    const how = t("WGS 84, within {accuracy} m, {age}.", {
      accuracy: Math.ceil(radiusOf(fix)),
      age: ageWords(now - fix.time),
    });
    const fresh = el("div", {}, ...lines, el("p", {}, el("b", {}, where), " ", el("small", {}, how)));
    if (fresh.innerHTML !== this.facts.innerHTML) this.facts.replaceChildren(...fresh.childNodes);
  }

  /** @param {Fix} fix */
  nearest(fix) {
    const near = this.located.filter((place) => metresApart(fix, place) <= NEAR_PLACE);
    return near.sort((a, b) => metresApart(fix, a) - metresApart(fix, b)).at(0);
  }

  /** @param {import("./model/trail.js").Entry} known @param {number} now @param {boolean} outdated by a later fix */
  onTrack({ leg, distance: along, uncertainty, fix }, now, outdated) {
    const route = this.route(leg.route);
    if (!route) return { lines: [], places: [] };
    const distance = along - leg.offset;
    const error = radiusOf(fix) + uncertainty;
    const places = eachSide(route.places, distance);
    const lines = [];
    if (outdated || now - fix.time >= LOST_AFTER) {
      lines.push(el("p", { class: "fault" }, t("Last known on the track, {age}:", { age: ageWords(now - fix.time) })));
    }
    lines.push(el("p", { class: "km" }, t("About km {km}", { km: roughKm(route.rows, distance, error) })));
    const [behind, ahead] = places;
    if (behind && ahead)
      lines.push(el("p", {}, el("b", {}, t("Between {one} and {other}.", { one: behind.name, other: ahead.name }))));
    const items = places.flatMap((place) =>
      place?.exact
        ? t("{distance} from {place}", { distance: rough(place.distance - distance, error), place: place.name })
        : [],
    );
    eachSide(route.crossings, distance).forEach((crossing, side) => {
      if (!crossing) return;
      const away = crossing.distance - distance;
      const named = { name: crossing.name, distance: rough(away, error) };
      // Within the error it may lie on either side.
      const place = Math.abs(away) > error && placeBeyond(route.places, crossing, side > 0)?.name;
      items.push(
        place
          ? t("The crossing {name} is {distance} away, towards {place}", { ...named, place })
          : t("{distance} from the crossing {name}", named),
      );
    });
    lines.push(el("ul", {}, ...items.map((item) => el("li", {}, item))));
    return { lines, places: places.filter((place) => place !== undefined) };
  }

  /** @param {{slug: string, name: string}[]} places */
  async showNumbers(places) {
    const called = places.map(({ slug }) => slug).join();
    if (called === this.called) return;
    this.called = called;
    const parts = places.map(async ({ slug, name }) => {
      const page = await loadPage(new URL(`plats/${slug}/`, home)).catch(() => null);
      const list = page?.querySelector("[data-part=phones] ul");
      return list ? [el("h3", {}, name), list] : [];
    });
    const found = (await Promise.all(parts)).flat();
    if (called === this.called) this.numbers.replaceChildren(...found);
  }
}
