// The form that writes a kiosk's address.

import { el, need } from "../shared/dom.js";
import { loadData } from "../shared/load.js";
import { lastBoard } from "./home.js";
import { Session } from "./session.js";

const IDLE = 90000;

/** A kiosk that has had a board goes back to it when the form is left alone. @param {number} idle milliseconds */
function returnWhenIdle(idle) {
  const last = lastBoard();
  if (!last || last.search === location.search) return;
  let timer = 0;
  const stir = () => {
    clearTimeout(timer);
    timer = setTimeout(() => location.replace(last.search), idle);
  };
  for (const type of ["pointerdown", "keydown", "input"]) addEventListener(type, stir);
  stir();
}

/** @param {string} fault @param {string} book @param {(book: string) => URL} homeOf */
export function showSetup(fault, book, homeOf) {
  const books = /** @type {HTMLSelectElement} */ (need("[name=bok]"));
  async function listPlaces() {
    /** @type {import("../journey/find.js").Network} */
    const { places } = await loadData(new URL("places.json", homeOf(books.value))).catch(() => ({ places: {} }));
    const sorted = Object.entries(places).sort(([, [a]], [, [b]]) => a.localeCompare(b, "sv"));
    need("[name=plats]").replaceChildren(
      ...sorted.map(([slug, [name, signature]]) => el("option", { value: signature || slug }, name)),
    );
  }
  need(".fault").textContent = fault;
  books.value = book;
  books.selectedIndex = Math.max(0, books.selectedIndex);
  books.addEventListener("change", listPlaces);
  listPlaces();
  const form = /** @type {HTMLFormElement} */ (need("[data-setup] form"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    // The browser's Back must not lead from the board to this form.
    location.replace(`?${new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]))}`);
  });
  const phones = /** @type {HTMLAnchorElement} */ (need("[data-phones]"));
  const session = new Session(new URL(phones.href), IDLE, () => need("[data-setup]").removeAttribute("hidden"));
  phones.addEventListener("click", (event) => {
    event.preventDefault();
    session.open();
  });
  if (!fault) returnWhenIdle(IDLE);
}
