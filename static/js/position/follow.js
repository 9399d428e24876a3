// A listing that follows the train.

import { openDialog } from "../shared/dialog.js";
import { all, el, need } from "../shared/dom.js";
import { setAhead } from "../shared/live.js";
import { loadPage } from "../shared/load.js";
import { home, t } from "../shared/site.js";
import { lower, same } from "../speeds/speed.js";
import { loadOpposites, offTheEnds, otherWay } from "./beyond.js";
import { Display, trainLength } from "./display.js";
import { Estimator } from "./model/estimator.js";
import { Finder } from "./model/finder.js";
import { Track } from "./model/track.js";
import { Receiver, seconds } from "./receiver.js";
import { following, followingRoute, loadTracks } from "./routes.js";
import { Whereabouts } from "./whereabouts.js";
import { remedy, verdictWords } from "./words.js";

/** @typedef {import("../listing/listing.js").Listing} Listing */

// Seconds without a usable fix before the wait is told of.
const NOTICED_AFTER = 10;
// Metres. A train that is lost this near a stretch that the book lacks has probably entered it.
const NEAR_GAP = 2000;

/** The other pages that following reads. @param {Listing} listing @param {import("./model/track.js").Tracks} tracks */
async function loadPages(listing, tracks) {
  const [prepared, opposites, phones] = await Promise.all([
    Display.prepare(listing),
    loadOpposites(listing, tracks),
    loadPage(new URL("telefon/", home)),
  ]);
  return { prepared, opposites, phones };
}

/** Loads what it needs, and gives what starts it. @param {Listing} listing */
export async function prepare(listing) {
  const tracks = await loadTracks();
  const pages = await loadPages(listing, tracks);
  return (/** @type {() => void} */ onRefused) => new Following(listing, tracks, pages, onRefused);
}

/** @param {string} href @param {string} words */
const offer = (href, words) => el("a", { class: "button", href }, words);

/** The top of the page Larm, with links that hold from another page. @param {Document} phones */
function alarmParts(phones) {
  const parts = el("div");
  parts.append(...all("main > .callout, [data-part=alarm]", phones).map((part) => part.cloneNode(true)));
  for (const link of all("a[href]", parts)) {
    link.setAttribute("href", new URL(link.getAttribute("href") ?? "", new URL("telefon/", home)).href);
  }
  return parts.childNodes;
}

function offerTurn() {
  const turn = document.querySelector("[data-turn]")?.getAttribute("href");
  return turn ? [offer(following(turn), t("Change direction"))] : [];
}

class Following {
  /**
   * @param {Listing} listing @param {import("./model/track.js").Tracks} tracks
   * @param {Awaited<ReturnType<typeof loadPages>>} pages @param {() => void} onRefused
   */
  constructor(listing, tracks, { prepared, opposites, phones }, onRefused) {
    this.listing = listing;
    this.tracks = tracks;
    this.legs = prepared.legs;
    this.opposites = opposites;
    this.phones = phones;
    this.onRefused = onRefused;
    this.estimator = new Estimator(new Track(tracks, prepared.legs));
    /** Looks for the train on the book's other routes, while it is off this listing. @type {Finder | null} */
    this.finder = null;
    /** @type {import("./model/estimator.js").Verdict | null} */
    this.verdict = null;
    /** @type {Whereabouts | null} */
    this.whereabouts = null;
    this.alarmNumbers = el("div");
    this.display = new Display(listing, prepared, () => this.draw());
    this.receiver = new Receiver(this);
    this.onAlarm = (/** @type {Event} */ event) => this.openAlarm(event);
    need(".tabs .i-phone").addEventListener("click", this.onAlarm);
    setAhead((route, from, to) => this.ahead(route, from, to));
    this.draw();
  }

  stop() {
    this.receiver.stop();
    this.display.close();
    need(".tabs .i-phone").removeEventListener("click", this.onAlarm);
    setAhead(() => null);
  }

  async renew() {
    const { prepared, opposites, phones } = await loadPages(this.listing, this.tracks);
    this.display.renew(prepared);
    this.opposites = opposites;
    this.phones = phones;
    this.alarmNumbers.replaceChildren(...alarmParts(phones));
    this.whereabouts?.forget();
    this.draw();
  }

  /** Metres from the train to a part of a route, or null if it will not meet it. @type {import("../shared/live.js").Ahead} */
  ahead(route, from, to) {
    const { position } = this.listing;
    if (!position || position === "lost") return null;
    const met = this.legs.find(
      (leg) => leg.route === route && from <= leg.to && to >= leg.from && to + leg.offset >= position.rear,
    );
    return met ? Math.max(0, Math.max(from, met.from) + met.offset - position.front) : null;
  }

  refused() {
    this.onRefused();
    openDialog(t("No position"), remedy());
  }

  lose() {
    this.estimator.lose();
    this.finder = null;
    if (this.verdict) this.verdict = "doubted";
  }

  /** @param {import("./model/trail.js").Fix} fix */
  take(fix) {
    this.verdict = this.estimator.take(fix, seconds());
    if (this.estimator.trail) this.finder = null;
    else if (this.verdict === "off-track") this.finder ??= new Finder(this.tracks);
    this.finder?.take(fix, seconds());
  }

  draw() {
    if (!this.receiver.running) return;
    const { display, estimator } = this;
    const estimate = estimator.at(seconds());
    if (estimate.state === "following") {
      this.showTrain(estimate);
    } else if (estimate.state === "wrong-way") {
      display.metres = estimate.metres;
      display.showNoTrain(estimate.state, t("Wrong direction. No speed is shown."), offerTurn());
    } else {
      const { possible = [], certain } = this.finder?.at(seconds()) ?? {};
      const head = estimate.state === "lost" ? t("Lost the train. No speed is shown.") : t("Looking for the train.");
      const why = (this.verdict === "off-track" && this.gapWords()) || verdictWords(this.verdict);
      const routes = certain ? [certain] : possible;
      display.showNoTrain(
        estimate.state,
        `${head} ${why}`,
        routes.map((route) => offer(followingRoute(route), route.title)),
      );
    }
    this.whereabouts?.show(this.finder?.known ?? estimator.known, this.receiver.fix, seconds());
  }

  /** @param {import("./model/estimator.js").Located} estimate */
  showTrain(estimate) {
    const { listing } = this;
    const length = trainLength();
    const [first, last] = listing.speeds.within(estimate.rear - length, estimate.front);
    const own = listing.speeds.lowest(first, last).speed;
    const turned = otherWay(listing, this.opposites, estimate, length).filter((one) => !same(lower(own, one), own));
    this.display.showTrain(estimate, followingWords(estimate, length, turned.length > 0), {
      length,
      besides: [...turned, ...offTheEnds(this.tracks, this.legs, estimate)],
      controls: estimate.course === "doubtful" ? offerTurn() : [],
    });
  }

  /** What the book says of a stretch that it lacks, if the train was last seen just before it. */
  gapWords() {
    const { known } = this.estimator;
    if (!known || known.leg.to + known.leg.offset - known.distance > NEAR_GAP) return "";
    const { length, gap } = this.tracks.routes[known.leg.route];
    return known.leg.to === length ? gap : "";
  }

  /** Larm opens in the page, since another page would have to ask for the position and find the train anew. @param {Event} event */
  openAlarm(event) {
    event.preventDefault();
    const whereabouts = new Whereabouts(this.tracks);
    this.alarmNumbers.replaceChildren(...alarmParts(this.phones));
    const more = el("p", {}, offer(new URL("telefon/", home).href, t("Alarm and phones")));
    const dialog = openDialog(t("Alarm"), this.alarmNumbers, whereabouts.element, more);
    dialog.addEventListener("close", () => {
      if (this.whereabouts === whereabouts) this.whereabouts = null;
    });
    this.whereabouts = whereabouts;
    this.draw();
  }
}

/** @param {import("./model/estimator.js").Located} estimate @param {number} length @param {boolean} lowered by the other direction's speed */
function followingWords({ age, backing, course }, length, lowered) {
  if (age >= NOTICED_AFTER) return t("Waiting for a position. The speed is the lowest possible.");
  if (course === "doubtful") return t("The train is backing, or is bound the other way.");
  if (backing) return t("The train is backing.");
  if (lowered) return t("The direction is not certain. The lowest speed is shown.");
  return length
    ? t("Following the train, {length} m long.", { length: Math.ceil(length) })
    : t("Following the train's front only.");
}
