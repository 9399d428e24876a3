// Gäller nu: what is in force and what is coming, in running order.

import { acknowledge } from "../offline/holdings.js";
import { now, timeSpan } from "../shared/clock.js";
import { all, el, need } from "../shared/dom.js";
import { followFiles, followPage } from "../shared/live.js";
import { patch } from "../shared/patch.js";
import { holds, phase } from "../shared/phase.js";
import { rememberPosition } from "../shared/settings.js";
import { book, followClock, t } from "../shared/site.js";
import { followStore } from "../shared/store.js";
import { loadEntries } from "./entries.js";
import { entryShape } from "./list.js";
import { readHashes } from "./read.js";
import { findJourneys, onJourney, onRoute } from "./scope.js";
import { dayOf, drawSheet } from "./sheet.js";

const chooser = /** @type {HTMLSelectElement} */ (need("[name=visa]"));
const dayField = /** @type {HTMLInputElement} */ (need("[name=dag]"));
const readButton = /** @type {HTMLButtonElement} */ (need("[data-acknowledge]"));
const isKiosk = document.documentElement.hasAttribute("data-kiosk");

/** By their queries. @type {Map<string, import("./scope.js").Journey>} */
const journeys = new Map();
/** What the chosen scope has, ended entries included. @type {import("./list.js").Item[]} */
let items = [];
/** Those on the screen that the reader has not acknowledged. @type {import("./entries.js").Entry[]} */
let unread = [];
let drawn = "";
let loads = 0;

function draw() {
  const [time, hashes] = [timeSpan(), readHashes()];
  const shown = items
    .map((item) => ({ ...item, found: phase(item.entry.starts, item.entry.ends, time) }))
    .filter(({ found }) => found !== "over")
    .map((item) => ({ ...item, unread: !isKiosk && !hashes.has(item.entry.hash) }));
  const state = JSON.stringify(shown.map(({ entry, span, found, unread }) => [entry.hash, span, found, unread]));
  if (state === drawn) return;
  drawn = state;
  for (const section of all("[data-section]")) {
    const own = shown.filter(({ found }) => holds(found) === (section.dataset.section === "now"));
    patch(
      need("ul", section),
      own.map((item) => entryShape(item, time)),
    );
    need("[data-none]", section).hidden = own.length > 0;
  }
  unread = [...new Set(shown.filter((item) => item.unread).map(({ entry }) => entry))];
  readButton.hidden = !shown.length;
  readButton.disabled = !unread.length;
  readButton.textContent = unread.length ? t("I have read this ({count})", { count: unread.length }) : t("All is read");
}

async function load() {
  const turn = ++loads;
  const entries = await loadEntries();
  const [journey, route] = [journeys.get(chooser.value), new URLSearchParams(chooser.value).get("rutt")];
  const found = journey ? await onJourney(entries, journey) : route ? onRoute(entries, route) : null;
  if (turn !== loads) return;
  items = found ?? entries.map((entry) => ({ entry }));
  draw();
}

/** What the address asks for. If the book lacks it, the whole book is shown, and the page says so. */
async function chooseScope() {
  const query = new URLSearchParams(location.search);
  const found = await findJourneys();
  for (const journey of found) if (journey) journeys.set(journey.query, journey);
  const options = [...journeys].map(([value, { title }]) =>
    el("option", { value }, t("My journey: {title}", { title })),
  );
  chooser.options[0].after(...options);
  const asksJourney = query.get("fran") && query.get("till");
  chooser.value = asksJourney ? (found[0]?.query ?? "?") : query.has("rutt") ? `?rutt=${query.get("rutt")}` : "";
  if (chooser.selectedIndex >= 0) return;
  chooser.value = "";
  need(".fault").textContent = t("The route or journey could not be settled, so the whole book is shown.");
}

const fillSheet = () => drawSheet(items, chooser.selectedOptions[0].text, dayField.value || dayOf(now()));

/** The routes to choose from, which only a correction of the book changes. @param {ParentNode} page */
const routeChoices = (page) =>
  all('[name=visa] [value^="?rutt"]', page)
    .map((option) => option.outerHTML)
    .join();

// A journey's way is worked out once, so a changed places.json has no follower and reloads the page.
followFiles(new RegExp(`^${book}/(.*/)?(bulletin\\.json|linje/[^/]+/)$`), async () => {
  await opened;
  await load();
});
followPage((page) => {
  const rest = (/** @type {Document} */ one) => routeChoices(one) + need("body > footer", one).textContent;
  return rest(page) === rest(document);
});

async function open() {
  await chooseScope();
  await load();
  need("main > [data-bulletin]").remove();
  need("main").classList.add("live");
  const target = all("[data-section] [data-entry]").find(({ dataset }) => `#${dataset.entry}` === location.hash);
  target?.scrollIntoView();

  chooser.addEventListener("change", () => {
    need(".fault").textContent = "";
    history.replaceState(null, "", `./${chooser.value}`);
    rememberPosition();
    load();
  });
  readButton.addEventListener("click", () => {
    acknowledge(unread.map(({ id, hash }) => ({ book, kind: "entry", id, hash })));
    draw();
  });
  need("[data-print]").addEventListener("click", () => {
    fillSheet();
    print();
  });
  addEventListener("beforeprint", fillSheet);
  // A page that is left open over midnight must not print yesterday's sheet.
  const followDay = () => {
    dayField.defaultValue = dayOf(now());
  };
  followDay();
  followClock(followDay);
  followClock(draw);
  followStore(draw);
  addEventListener("readchange", draw);
}

const opened = open();
