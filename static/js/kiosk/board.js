// The kiosk at rest. All it shows is taken from the book's own pages.

import { loadEntries } from "../bulletin/entries.js";
import { rowOf } from "../journey/find.js";
import { now, timeSpan } from "../shared/clock.js";
import { all, need } from "../shared/dom.js";
import { loadPage } from "../shared/load.js";
import { phase } from "../shared/phase.js";
import { locale, timeZone } from "../shared/site.js";
import { drawBulletin } from "./bulletin.js";
import { cutCalls, showCalls } from "./calls.js";
import { Direction } from "./directions.js";
import { proseLeaves } from "./leaves.js";
import { unlink } from "./links.js";

const time = new Intl.DateTimeFormat(locale, { timeZone, hour: "2-digit", minute: "2-digit" });
const date = new Intl.DateTimeFormat(locale, { timeZone, weekday: "long", day: "numeric", month: "long" });

export class Board {
  /** @param {string} book @param {URL} home */
  constructor(book, home) {
    this.book = book;
    this.home = home;
    this.place = "";
    /** @type {Direction[]} */
    this.directions = [];
    /** @type {import("../bulletin/entries.js").Entry[]} */
    this.entries = [];
    /** @type {Period} */
    this.period = ["", null, null];
    /** @type {import("./leaves.js").Leaves[]} */
    this.leaves = [];
    /** The phases and the room that the leaves were cut for, and when. */
    this.drawn = { state: "", at: 0 };
  }

  /** It may be called again, for a new copy. @param {import("../journey/find.js").Network} network @param {string} place */
  async load(network, place) {
    const address = new URL(`plats/${place}/`, this.home);
    const loading = network.routes.flatMap((route) => {
      const first = rowOf(route, place);
      if (first === undefined || (first === route.rows - 1 && !route.gap)) return [];
      return loadPage(new URL(`linje/${route.id}/`, this.home)).then((listing) => new Direction(route, first, listing));
    });
    const [page, phones, entries, directions] = await Promise.all([
      loadPage(address),
      loadPage(new URL("telefon/", this.home)),
      loadEntries(this.home),
      Promise.all(loading),
    ]);
    Object.assign(this, { place, entries, directions, drawn: { state: "", at: 0 } });
    this.period = JSON.parse(page.documentElement.dataset.editions ?? "").find((/** @type {Period} */ one) => one[3]);

    for (const name of all("[data-place]")) name.textContent = need("h1", page).textContent;
    for (const picture of all("img", page))
      picture.setAttribute("src", new URL(picture.getAttribute("src") ?? "", address).href);
    for (const focusable of all("[tabindex]", page)) focusable.removeAttribute("tabindex");
    page.querySelector("[data-in-force]")?.remove();
    need("[data-title]").textContent = need("footer", page).textContent;
    need("[data-offline-notice]").dataset.warnAfter = need("[data-offline-notice]", page).dataset.warnAfter ?? "";
    need("[data-edition]").replaceChildren(need(".edition", page));
    showCalls(phones, page);
    const rules = all("[data-part=rules]:has(.prose)", page);
    need("[data-rules]").replaceChildren(...(rules.length ? rules : all("[data-part=passages]", page)));
    need("[data-directions]").replaceChildren(...directions.map(({ element }) => element));
    document.querySelector("[data-qr]")?.setAttribute("src", `${this.book}.svg`);
    unlink(need("[data-rest]"), () => true);
    for (const picture of all("[data-rules] img")) picture.addEventListener("load", () => this.draw(""));
  }

  show() {
    need("[data-rest]").hidden = false;
    need("[data-clock]").textContent = time.format(now());
    need("[data-date]").textContent = date.format(now());
    document.documentElement.dataset.validity = linjebok.validity(this.period);
    const phases = this.entries.map(({ starts, ends }) => phase(starts, ends, timeSpan()));
    const room = all("[data-rest], [data-rest] > :is(.masthead, .strip, .foot)").map((box) => box.offsetHeight);
    const state = String([phases, innerWidth, room]);
    if (state !== this.drawn.state) this.draw(state);
    for (const leaves of this.leaves) leaves.turn(this.drawn.at);
  }

  /** Each part gets the room that those before it have left. @param {string} state */
  draw(state) {
    const span = timeSpan();
    const routes = this.directions.map(({ route }) => route.id);
    const calls = cutCalls();
    const bulletin = drawBulletin(this.entries, this.place, routes, span);
    bulletin.turn(Date.now());
    const box = need("[data-rules]");
    box.classList.remove("full");
    const rules = proseLeaves(box, need("[data-leaf]"));
    rules.cut();
    box.classList.toggle("full", rules.leaves.length > 1);
    rules.turn(Date.now());
    for (const direction of this.directions) direction.draw(span);
    this.leaves = [...calls, bulletin, rules, ...this.directions.map((direction) => direction.cut())];
    this.drawn = { state, at: Date.now() };
    for (const leaves of this.leaves) leaves.turn(this.drawn.at);
  }
}
