// A main line's listing: shows its alerts and gradients, asks for the reader's category, and says whose speed the panel has.

import { fill, showPanel } from "../listing/panel.js";
import { categoriesOf } from "../listing/rows.js";
import { openDialog } from "../shared/dialog.js";
import { all, button, el, need } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { nextAlert, readAlerts } from "./alerts.js";
import { categoryField, categoryWords, chooseCategory, chosenCategory, followCategory } from "./category.js";
import { stripLayers } from "./strip.js";

/** @typedef {import("../listing/listing.js").Listing} Listing */

/** @param {string[]} names */
function ask(names) {
  const choices = [...names, ""].map((name) =>
    button(name || categoryWords(null), () => {
      dialog.close();
      chooseCategory(name);
    }),
  );
  const about = t("The choice holds in this book until you change it, under More or My train.");
  const dialog = openDialog(
    t("Choose a category"),
    el("p", {}, about),
    el("p", { class: "category-choices" }, ...choices),
  );
}

/** The rows that the panel's speed is taken from. @param {Listing} listing */
function rowsInForce({ position, speeds, rows, top }) {
  if (!position || position === "lost") return [top];
  const [first, last] = speeds.within(position.rear, position.front);
  return rows.slice(first, last + 1);
}

/** @param {Listing} listing */
function remark(listing) {
  const rows = rowsInForce(listing);
  const category = listing.category ?? "";
  const divided = rows.filter((row) => row.byCategory);
  const own = divided.length > 0 && divided.every((row) => row.byCategory?.has(category));
  const [track] = rows.flatMap(({ element }) => {
    /** @type {Map<string, string>} */
    const slowest = new Map(JSON.parse(element.dataset.slowest ?? "[]"));
    return slowest.get(own ? category : "") ?? [];
  });
  const words = [divided.length && categoryWords(own ? category : null), track];
  return words.filter(Boolean).join(" · ");
}

/** Once per page. @param {Listing} listing */
export function followMainLine(listing) {
  /** @type {import("./alerts.js").Alert[]} */
  let alerts = [];
  const read = () => {
    alerts = readAlerts(listing.rows);
    listing.layers = stripLayers(listing.rows, alerts);
  };
  read();
  listing.rowWatchers.add(read);
  listing.watchers.add(() => fill("next-alert", nextAlert(listing, alerts)));
  listing.watchers.add(() => {
    const words = remark(listing);
    if (words === listing.remark) return;
    listing.remark = words;
    need(".now").classList.toggle("remarked", Boolean(words));
    showPanel(listing);
  });
  const names = categoriesOf(listing.rows);
  if (!names.length) return listing.show();
  const question = button(t("Choose a category"), () => ask(names), "primary");
  need("[data-choices]").append(categoryField(names));

  function apply() {
    const chosen = chosenCategory();
    const category = names.find((name) => name === chosen) ?? null;
    listing.keepStill(() => {
      need("[data-asks]").replaceChildren(...(category || chosen === "" ? [] : [question]));
      // On paper there is no panel to say whose speeds they are.
      need("h1").dataset.speedsFor = categoryWords(category);
      for (const list of all(".categories", listing.table)) {
        const own = all("[data-category]", list).find(({ dataset }) => dataset.category === category);
        list.classList.toggle("chosen", Boolean(own));
        // The others' speeds stay only where they explain a board that is not the reader's.
        list.hidden = Boolean(own?.matches(".new, .down"));
      }
      for (const table of all(".track-table", listing.table)) {
        const rows = all("[data-category]", table);
        const own = rows.find(({ dataset }) => dataset.category === category);
        table.classList.toggle("of-others", Boolean(category) && !own);
        for (const row of rows) row.hidden = Boolean(own) && row !== own;
      }
    });
    if (category === listing.category) return listing.show();
    listing.category = category;
    listing.redraw();
  }
  followCategory(apply);
  listing.rowWatchers.add(apply);
  apply();
}
