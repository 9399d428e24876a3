// The two places, and the summary between them. Mitt tåg and the train sheet both have it.

import { Form } from "../brakes/form.js";
import { viaBack } from "../journey/choice.js";
import { journeyQuery, resolve, wayChooser, wayLabel } from "../journey/chooser.js";
import { findPlace } from "../journey/find.js";
import { viaWord } from "../journey/via.js";
import { categoryField, chosenCategory, followCategory } from "../main-line/category.js";
import { now } from "../shared/clock.js";
import { all, button, el, need } from "../shared/dom.js";
import { followFiles } from "../shared/live.js";
import { loadData } from "../shared/load.js";
import { book, followClock, home, t, timeZone } from "../shared/site.js";
import { read, write } from "../shared/store.js";
import { loadLimits } from "./limits.js";
import { drawLineOnly, drawPlatforms } from "./line-report.js";
import { renew } from "./renew.js";
import { drawReport } from "./report.js";
import { limitAt } from "./speed.js";
import { findWay, listedEnds, summarise } from "./summary.js";
import { conditionsOn, loadWay, phaseOf } from "./way.js";

/** @typedef {import("../journey/via.js").Via} Via */

const months = new Intl.DateTimeFormat("en", { month: "numeric", timeZone });
const monthNow = () => Number(months.format(now()));

/** The verdict may stand above the form, and its height must not move the field that is typed in. @param {() => void} change */
function keepInPlace(change) {
  const field = document.activeElement;
  const before = field?.getBoundingClientRect().top ?? 0;
  change();
  if (field?.isConnected) scrollBy(0, field.getBoundingClientRect().top - before);
}

/**
 * The ways between two places, or between the `ends` of the part that has listings, and the chosen one's `sections`.
 * @param {import("./limits.js").Limits} limits @param {import("../journey/find.js").Network} network
 * @param {string} start @param {string} end @param {string[]} via
 */
function waysBetween({ sections }, network, start, end, via) {
  const ends = listedEnds(sections, network, start, end);
  const found = resolve(network, ends[0], ends[1], via);
  return { ends, ...found, sections: findWay(sections, network, start, end, found.way?.via ?? []) };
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
    /** The rows and entries of the last way asked for. @type {{key: string, way?: import("./way.js").Way | null}} */
    this.loaded = { key: "" };
    /** The last search for ways, which typing a figure need not repeat. @type {{key: string, ways: ReturnType<typeof waysBetween>} | null} */
    this.found = null;
    /** @type {Promise<void>} */
    this.loading = Promise.resolve();
    /** @type {Form} */
    this.form = new Form(need("[data-trip] form"), limits.brakes, () => {
      // After an update the fields are put back as they were, which must not forget the way.
      if (JSON.stringify(this.form.typed()) !== this.chosen) this.choose(this.form.typed());
    });
    need("[data-swap]").addEventListener("click", () => {
      const { fran, till } = this.form.typed();
      const found = fran && till ? this.ways() : null;
      this.choose(
        { fran: till, till: fran },
        found?.way ? viaBack(this.network, found.ends[0], found.ends[1], found.way) : [],
      );
    });
    const query = new URLSearchParams(location.search);
    const [fran, till] = ["fran", "till"].map((name) => findPlace(network, query.get(name) ?? ""));
    const trip = fran || till ? { fran, till, via: query.getAll("via") } : (this.stored()[book] ?? {});
    this.form.fill(trip);
    this.chosen = JSON.stringify(this.form.typed());
    /** What chooses the way, as in an address. @type {string[]} */
    this.via = Array.isArray(trip.via) ? trip.via.map(String) : [];
    for (const slot of all("[data-category-field]"))
      slot.append(categoryField(JSON.parse(slot.dataset.categoryField ?? "")));
    followCategory(() => this.draw());
    this.drawnFor = "";
    followClock(() => this.drawnFor === this.byClock() || this.draw());
    followFiles(new RegExp(`^${book}/(.*/)?(linje/[^/]+/|(bulletin|limits|places)\\.json)$`), async () => {
      [this.limits, this.network] = await Promise.all([loadLimits(), loadData(new URL("places.json", home))]);
      // The old verdict stands until the new one is ready, so that the form does not move.
      this.loaded = { key: "" };
      this.found = null;
      this.content();
      await this.loading;
      // The change may have left no way to load, or several to choose from.
      this.draw();
    });
  }

  /**
   * Undefined until it is loaded, and null if it cannot be.
   * @param {import("../journey/find.js").Leg[]} legs @param {string[]} places
   */
  loadedWay(legs, places) {
    const key = String([places, legs.map(({ route, first, last }) => [route.id, first, last])]);
    if (key !== this.loaded.key) {
      /** @type {Trip["loaded"]} */
      const loaded = { key };
      this.loaded = loaded;
      this.loading = loadWay(this.network, legs, places)
        .catch(() => null)
        .then((way) => {
          loaded.way = way;
          this.draw();
        });
    }
    return this.loaded.way;
  }

  /** @returns {Record<string, import("../brakes/form.js").Values>} */
  stored() {
    return read("trips", {});
  }

  /** @param {import("../brakes/form.js").Values} places @param {Via[]} via */
  choose(places, via = []) {
    this.form.fill(places);
    this.chosen = JSON.stringify(this.form.typed());
    // A reload must bring back this trip, and not the one in the address.
    history.replaceState(null, "", location.pathname);
    this.via = via.map((one) => viaWord(this.network, one));
    write("trips", { ...this.stored(), [book]: via.length ? { ...places, via: this.via } : places }, true);
    this.draw();
  }

  /** The reader's answer to which way. What had the focus is gone, so it goes to what replaces it. @param {Via[]} via */
  chooseWay(via) {
    this.choose(this.form.typed(), via);
    this.loading.then(() => all("[data-report] :is(a, button)")[0]?.focus());
  }

  ways() {
    const { fran, till } = this.form.typed();
    const key = JSON.stringify([fran, till, this.via]);
    if (this.found?.key !== key)
      this.found = { key, ways: waysBetween(this.limits, this.network, fran, till, this.via) };
    return this.found.ways;
  }

  /**
   * @param {import("./limits.js").Train | string} train or why there is none @param {(() => void) | null} use
   * @param {string[]} [contradictions] among the figures that were typed
   */
  show(train, use, contradictions = []) {
    const before = JSON.stringify([this.train, !this.use, this.contradictions]);
    this.contradictions = contradictions;
    this.train = train;
    this.use = use;
    if (before !== JSON.stringify([train, !use, contradictions])) this.draw();
  }

  /** All in the report that the clock decides. */
  byClock() {
    return String([monthNow(), this.loaded.way?.items.map(phaseOf)]);
  }

  draw() {
    this.drawnFor = this.byClock();
    const content = this.content();
    const waiting = typeof content === "string";
    keepInPlace(() => {
      need("[data-waiting]").textContent = waiting ? content : "";
      renew(need("[data-report]"), waiting ? [] : content);
    });
  }

  /** @returns {HTMLElement[] | string} */
  content() {
    const { train, network } = this;
    const { fran, till } = this.form.typed();
    if (typeof train === "string") return train;
    if (!fran || !till || fran === till) return t("Choose two different places.");
    const { way, ends, sections, ...open } = this.ways();
    const query = (/** @type {Via[]} */ via) => journeyQuery(network, fran, till, via);
    if (!way && open.offered.length) return [wayChooser(network, open, query, (via) => this.chooseWay(via))];
    const month = monthNow();
    this.limits.setCategory(chosenCategory());
    const summary = summarise(this.limits, sections, train, month);
    if (!summary) return t("The book has no way between these places.");
    /** @param {import("./findings.js").Span} span */
    const named = ({ start, end }) => `${network.places[start][0]}–${network.places[end][0]}`;
    const loaded = this.loadedWay(way?.legs ?? [], [fran, ...sections.map(({ end }) => end)]);
    if (loaded === undefined) return t("Reading the listing…");
    if (!loaded) return t("The listing could not be read, so there is no verdict. See the offline status.");
    const isListed = Boolean(way) && ends[0] === fran && ends[1] === till;
    const conditions = conditionsOn(loaded, limitAt(this.limits, train), isListed);
    const report = { summary, train, month, named, conditions, contradictions: this.contradictions };
    const content = (this.limits.shipped.lineOnly ? drawLineOnly : drawReport)(report);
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
    return isListed ? [...content, el("p", {}, link)] : content;
  }
}
