// The two places, and the summary between them. Mitt tåg and the train sheet both have it.

import { Form } from "../brakes/form.js";
import { viaBack } from "../journey/choice.js";
import { journeyQuery, resolve, wayChooser, wayLabel } from "../journey/chooser.js";
import { findPlace } from "../journey/find.js";
import { viaWord } from "../journey/via.js";
import { categoryField, chosenCategory, followCategory } from "../main-line/category.js";
import { now, timeSpan } from "../shared/clock.js";
import { all, button, el, need } from "../shared/dom.js";
import { formatKm } from "../shared/km.js";
import { moment } from "../shared/moment.js";
import { phase } from "../shared/phase.js";
import { book, followClock, home, t, timeZone } from "../shared/site.js";
import { read, write } from "../shared/store.js";
import { drawLineOnly, drawPlatforms } from "./line-report.js";
import { drawReport, sign, stretchItem } from "./report.js";
import { listedEnds, summarise } from "./summary.js";

/**
 * @typedef {import("./limits.js").Restriction} Restriction
 * @typedef {import("../journey/via.js").Via} Via
 */

const monthNow = () => Number(new Date(now()).toLocaleDateString("en", { month: "numeric", timeZone }));
/** @param {Restriction} restriction */
const phaseOf = ({ starts, ends }) => phase(starts, ends, timeSpan());

/** @param {Restriction} restriction @param {import("../journey/find.js").Network} network */
function restrictionItem(restriction, network) {
  const { fromKm, toKm, starts, ends, reason, kmh, route } = restriction;
  const [from, to] = [fromKm, toKm].map(formatKm);
  const period = `${moment(starts)} – ${ends === null ? t("until further notice") : moment(ends)}`;
  const title = network.routes.find(({ id }) => id === route)?.title ?? "";
  const when = el("small", {}, phaseOf(restriction) === "now" ? t("In force") : t("Not yet in force"));
  const item = stretchItem(`Km ${from}–${to}`, [title, reason, period], sign(kmh), when);
  item.dataset.phase = phaseOf(restriction);
  return item;
}

export class Trip {
  /** @param {import("./limits.js").Limits} limits @param {import("../journey/find.js").Network} network */
  constructor(limits, network) {
    this.limits = limits;
    this.network = network;
    /** The train, or why there is none. @type {import("./limits.js").Train | string} */
    this.train = "";
    /** Makes the train the active one; null if it is. @type {(() => void) | null} */
    this.use = null;
    /** @type {string[]} */
    this.contradictions = [];
    /** @type {Form} */
    this.form = new Form(need("[data-trip] form"), limits.brakes, () => this.choose(this.form.typed()));
    need("[data-swap]").addEventListener("click", () => {
      const { fran, till } = this.form.typed();
      const found = fran && till ? this.ways() : null;
      this.choose(
        { fran: till, till: fran },
        found?.way ? viaBack(network, found.ends[0], found.ends[1], found.way) : [],
      );
    });
    const query = new URLSearchParams(location.search);
    const [fran, till] = ["fran", "till"].map((name) => findPlace(network, query.get(name) ?? ""));
    const trip = fran || till ? { fran, till, via: query.getAll("via") } : (this.stored()[book] ?? {});
    this.form.fill(trip);
    /** What chooses the way, as in an address. @type {string[]} */
    this.via = Array.isArray(trip.via) ? trip.via.map(String) : [];
    for (const slot of all("[data-category-field]"))
      slot.append(categoryField(JSON.parse(slot.dataset.categoryField ?? "")));
    followCategory(() => this.draw());
    const clock = () => String([monthNow(), limits.shipped.restrictions.map(phaseOf)]);
    let seen = clock();
    followClock(() => {
      if (seen !== clock()) this.draw();
      seen = clock();
    });
  }

  /** @returns {Record<string, import("../brakes/form.js").Values>} */
  stored() {
    return read("trips", {});
  }

  /** @param {import("../brakes/form.js").Values} places @param {Via[]} via */
  choose(places, via = []) {
    this.form.fill(places);
    this.via = via.map((one) => viaWord(this.network, one));
    write("trips", { ...this.stored(), [book]: via.length ? { ...places, via: this.via } : places }, true);
    this.draw();
  }

  /** The reader's answer to which way. What had the focus is gone, so it goes to what replaces it. @param {Via[]} via */
  chooseWay(via) {
    this.choose(this.form.typed(), via);
    all("[data-report] :is(a, button)")[0]?.focus();
  }

  /** The ways between the two places, or between the `ends` of the part that has listings. */
  ways() {
    const { fran, till } = this.form.typed();
    const ends = listedEnds(this.limits.sections, this.network, fran, till);
    return { ends, ...resolve(this.network, ends[0], ends[1], this.via) };
  }

  /**
   * @param {import("./limits.js").Train | string} train or why there is none @param {(() => void) | null} use
   * @param {string[]} [contradictions] among the figures that were typed
   */
  show(train, use, contradictions = []) {
    this.contradictions = contradictions;
    this.train = train;
    this.use = use;
    this.draw();
  }

  draw() {
    const content = this.content();
    const waiting = typeof content === "string";
    need("[data-waiting]").textContent = waiting ? content : "";
    need("[data-report]").replaceChildren(...(waiting ? [] : content));
  }

  /** @returns {HTMLElement[] | string} */
  content() {
    const { train, network } = this;
    const { fran, till } = this.form.typed();
    if (typeof train === "string") return train;
    if (!fran || !till || fran === till) return t("Choose two different places.");
    const { way, ends, ...open } = this.ways();
    const query = (/** @type {Via[]} */ via) => journeyQuery(network, fran, till, via);
    if (!way && open.offered.length) return [wayChooser(network, open, query, (via) => this.chooseWay(via))];
    const month = monthNow();
    this.limits.setCategory(chosenCategory());
    const summary = summarise(this.limits, network, train, fran, till, month, way?.via);
    if (!summary) return t("The book has no way between these places.");
    /** @param {import("./findings.js").Span} span */
    const named = ({ start, end }) => `${network.places[start][0]}–${network.places[end][0]}`;
    const restrictions = summary.restrictions.filter((one) => phaseOf(one) !== "over");
    const report = { summary, train, month, named, contradictions: this.contradictions };
    const content = (this.limits.shipped.lineOnly ? drawLineOnly : drawReport)(
      report,
      restrictions.map((one) => restrictionItem(one, network)),
    );
    content.splice(1, 0, ...drawPlatforms(report, (slug) => network.places[slug][0]));
    if (way?.via.length) {
      const change = button(t("Choose another way"), () => this.chooseWay([]));
      const name = el("ul", { class: "links" }, el("li", {}, el("div", { class: "i-line" }, wayLabel(network, way))));
      content.unshift(el("div", { "data-way": "" }, name, el("p", {}, change)));
    }
    const href = new URL(`resa/${query(way?.via ?? [])}`, home).href;
    // The listing must not show another train than the summary that led to it.
    const link = el(
      "a",
      { class: "button i-line", href },
      this.use ? t("Use the train and show the listing") : t("Show the listing"),
    );
    link.addEventListener("click", () => this.use?.());
    return way && ends[0] === fran && ends[1] === till ? [...content, el("p", {}, link)] : content;
  }
}
