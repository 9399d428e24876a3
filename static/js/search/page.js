import { loadEntries } from "../bulletin/entries.js";
import { all, need } from "../shared/dom.js";
import { followFiles } from "../shared/live.js";
import { loadData } from "../shared/load.js";
import { patch, shape } from "../shared/patch.js";
import { followClock, home, t } from "../shared/site.js";
import { followStore } from "../shared/store.js";
import { extras, extrasState } from "./extras.js";
import { excerpt, Search } from "./index.js";

const SHOWN_AT_FIRST = 12;
const field = /** @type {HTMLInputElement} */ (need("[name=q]"));
const list = need("[data-results]");
const count = need("[data-count]");
const more = need("[data-more]");

/** @param {import("./index.js").Result} result */
function item({ title, about, text, address, dial }) {
  const [before, match, after] = excerpt(text, field.value);
  const words = [shape("b", {}, title), shape("small", {}, about), before, shape("mark", {}, match), after];
  const link = shape("a", { href: new URL(address, home).href }, shape("span", {}, ...words));
  if (!dial || linjebok.inKiosk) return shape("li", {}, link);
  const call = { class: "i-phone call", href: `tel:${dial}`, "aria-label": t("Call {number}", { number: title }) };
  return shape("li", { class: "with-call" }, link, shape("a", call, t("Call")));
}

function show() {
  if (!search) return;
  const found = search.find(field.value, most);
  patch(list, found.results.map(item));
  more.hidden = found.count <= most;
  const summary = found.count ? t("Matches: {count}", { count: found.count }) : t("Nothing found in this book.");
  patch(count, [field.value.trim() && summary]);
}

/** Back returns to the same search, and another book opens with it. */
function keepQuery() {
  const query = `?${new URLSearchParams({ q: field.value })}`;
  history.replaceState(null, "", query);
  for (const link of all("[data-other-books] a")) /** @type {HTMLAnchorElement} */ (link).search = query;
}

field.value ||= new URLSearchParams(location.search).get("q") ?? "";
if (!field.value) field.focus();
need("form").addEventListener("submit", (event) => {
  event.preventDefault();
  keepQuery();
  list.querySelector("a")?.focus();
});
document.addEventListener("click", keepQuery, true);

/** @type {import("./index.js").Index} */
let index;
/** @type {import("../bulletin/entries.js").Entry[]} */
let entries = [];
/** @type {Search | undefined} */
let search;
let most = SHOWN_AT_FIRST;

let indexed = "";

function rebuild() {
  indexed = extrasState(entries);
  search = new Search(index, extras(entries));
  return search;
}

async function load() {
  [index, entries] = await Promise.all([loadData(new URL("search.json", home)), loadEntries()]);
  return rebuild();
}

/** The clock ends entries, and another tab writes notes. */
function refresh() {
  if (!search || indexed === extrasState(entries)) return;
  rebuild();
  show();
}

followFiles(/\/(search|bulletin)\.json$/, () => load().then(show));
followClock(refresh);
followStore(refresh);
field.addEventListener("input", () => {
  most = SHOWN_AT_FIRST;
  show();
});
more.addEventListener("click", () => {
  const shown = list.children.length;
  most = shown + 50;
  show();
  list.children[shown]?.querySelector("a")?.focus();
});

try {
  const first = await load();
  // The first search is several times slower than the rest, as is the first layout of results. Both are made unseen.
  for (const query of ["vägen", "1", "100,5"]) first.find(query, 1);
  patch(list, first.find("an", SHOWN_AT_FIRST).results.map(item));
  list.getBoundingClientRect();
  show();
  list.dataset.ready = "";
} catch {
  count.textContent = t("The search could not be loaded. See the offline status.");
}
