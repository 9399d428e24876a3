import { all, need } from "../shared/dom.js";
import { loadData } from "../shared/load.js";
import { patch, shape } from "../shared/patch.js";
import { home, t } from "../shared/site.js";
import { excerpt, Search } from "./index.js";

const SHOWN_AT_FIRST = 12;
const field = /** @type {HTMLInputElement} */ (need("[name=q]"));
const list = need("[data-results]");
const count = need("[data-count]");
const more = need("[data-more]");

/** @param {import("./index.js").Result} result */
function item({ title, about, text, address }) {
  const [before, match, after] = excerpt(text, field.value);
  const words = [shape("b", {}, title), shape("small", {}, about), before, shape("mark", {}, match), after];
  return shape("li", {}, shape("a", { href: new URL(address, home).href }, shape("span", {}, ...words)));
}

/** @param {Search} search @param {number} most */
function show(search, most) {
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

try {
  const search = new Search(await loadData(new URL("search.json", home)));
  field.addEventListener("input", () => show(search, SHOWN_AT_FIRST));
  more.addEventListener("click", () => {
    const shown = list.children.length;
    show(search, shown + 50);
    list.children[shown]?.querySelector("a")?.focus();
  });
  // The first search is several times slower than the rest, as is the first layout of results. Both are made unseen.
  for (const query of ["vägen", "1", "100,5"]) search.find(query, 1);
  patch(list, search.find("an", SHOWN_AT_FIRST).results.map(item));
  list.getBoundingClientRect();
  show(search, SHOWN_AT_FIRST);
  list.dataset.ready = "";
} catch {
  count.textContent = t("The search could not be loaded. See the offline status.");
}
