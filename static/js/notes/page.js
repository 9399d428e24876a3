// Every note on the device, with export and import.

import { el, need } from "../shared/dom.js";
import { loadPage } from "../shared/load.js";
import { book, home, root, t } from "../shared/site.js";
import { followStore } from "../shared/store.js";
import { noteEditor } from "./editor.js";
import { allNotes, exportNotes, importNotes } from "./notes.js";

/** @type {Map<string, Promise<Document | null>>} */
const pages = new Map();

/** The note's spot, if it is still there. @param {import("./notes.js").Note} note */
async function find(note) {
  if (!/^[\w-]+\/(plats|linje)\/[\w-]+\/(#[\w.-]+)?$/.test(`${note.book}/${note.target}`)) return null;
  const address = note.book === book ? new URL(note.target, home) : new URL(`${note.book}/${note.target}`, root);
  if (!pages.has(address.pathname))
    pages.set(
      address.pathname,
      loadPage(address).catch(() => null),
    );
  const page = await pages.get(address.pathname);
  return page && (!address.hash || page.getElementById(address.hash.slice(1))) ? address : null;
}

async function show() {
  const notes = allNotes().sort((a, b) => Number(b.book === book) - Number(a.book === book));
  const items = notes.map(async (note) => {
    const address = await find(note);
    const label = note.book === book ? note.label : `${note.label} (${note.book})`;
    const head = address
      ? [el("a", { href: address.href }, label)]
      : [el("b", {}, label), el("p", { class: "tag changed" }, t("No longer in the book"))];
    return el("li", {}, ...head, noteEditor(note.target, note.label, undefined, note.book, note));
  });
  const list = el("ul", { class: "entries" }, ...(await Promise.all(items)));
  need("[data-notes]").replaceChildren(notes.length ? list : el("p", { class: "muted" }, t("You have no notes.")));
}

need("[data-export]").addEventListener("click", () => {
  const href = URL.createObjectURL(new Blob([exportNotes()], { type: "application/json" }));
  el("a", { href, download: "linjebok-anteckningar.json" }).click();
});

const chooser = /** @type {HTMLInputElement} */ (need("[data-import]"));
chooser.addEventListener("change", async () => {
  const file = chooser.files?.[0];
  if (!file) return;
  const outcome = importNotes(await file.text());
  const faults = {
    foreign: t("Nothing was imported: this is not a file of notes from Linjebok."),
    newer: t("Nothing was imported: the file comes from a newer version of the app."),
    unsaved: t("Nothing was imported."),
  };
  need("[data-outcome]").textContent =
    typeof outcome === "number" ? t("New notes imported: {count}", { count: outcome }) : faults[outcome];
  chooser.value = "";
  show();
});

show();
followStore(show);
