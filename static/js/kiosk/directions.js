// The speed reductions in one direction out from a place.

import { el } from "../dom.js";
import { applyClock, readRows, rowWords } from "../listing/rows.js";
import { reductions, speedSign, speedWords } from "../listing/speed.js";
import { formatDistance, t } from "../site.js";

export class Direction {
  /** @param {import("../journey/find.js").Route} route @param {number} first the place's row @param {Document} page */
  constructor(route, first, page) {
    this.route = route;
    this.rows = readRows(/** @type {HTMLTableElement} */ (page.querySelector("table.listing")));
    this.start = this.rows.findIndex((row) => row.index === first && !row.element.dataset.period);
    this.list = el("ol");
    this.rest = el("p", { class: "muted" });
    this.here = el("p", { class: "muted" });
    this.element = el("section", {}, el("h2", {}, route.title), this.here, this.list, this.rest);
  }

  /** The nearest that fit are shown, and temporary ones are the last to go. */
  show() {
    applyClock(this.rows);
    const lower = reductions(this.rows.map((row) => row.limit));
    const items = this.rows.flatMap((row, at) => {
      const restricted = at === this.start && row.limit !== row.line;
      return (at > this.start && lower[at]) || restricted ? [this.item(at)] : [];
    });
    this.here.textContent = t("Sth here: {speed}", { speed: speedWords(this.rows[this.start].limit) });
    this.list.replaceChildren(...items);
    this.rest.textContent = items.length ? "" : this.route.gap || t("No reductions in the book.");
    const spare = [...items.filter((item) => item.className), ...items.filter((item) => !item.className)];
    while (spare.length && this.element.scrollHeight > this.element.clientHeight) {
      spare.pop()?.remove();
      this.rest.textContent = t("{count} more in the listing", { count: items.length - spare.length });
    }
  }

  /** @param {number} at */
  item(at) {
    const [here, row] = [this.rows[this.start], this.rows[at]];
    const end = this.rows.slice(at).find((later) => speedWords(later.limit) !== speedWords(row.limit));
    const away =
      here.km && row.km ? t("in {distance}", { distance: formatDistance(row.distance - here.distance) }) : "";
    const place = row.element.querySelector(".place > b")?.textContent;
    const span = el("b", {}, row.km ? `km ${[row.km, end?.km].filter(Boolean).join("–")}` : (place ?? ""));
    const doubt = row.element.querySelector(".doubt") && t("Uncertain");
    const cause = row.limit.reason ?? (place ? "" : rowWords(row).replace(/^[^:]*: /, ""));
    const why = el("small", {}, [doubt, away, cause].filter(Boolean).join(" · "));
    return el(
      "li",
      { class: row.limit === row.line ? "" : "restricted" },
      speedSign(row.limit, true),
      el("p", {}, span, why),
    );
  }
}
