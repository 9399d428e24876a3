// Brings a listing to life: its position, its tools, the reader's notes and train.

import { openJump } from "../listing/jump.js";
import { Listing } from "../listing/listing.js";
import { connectMenu } from "../listing/menu.js";
import { showSearching } from "../listing/panel.js";
import { categoriesOf, readRows } from "../listing/rows.js";
import { hit, need } from "../shared/dom.js";
import { beforeReload } from "../shared/live.js";
import { rememberPosition, setSetting, settings, wantFollowing, wantsFollowing } from "../shared/settings.js";
import { followStore, read } from "../shared/store.js";

/** @typedef {import("../listing/rows.js").Row} Row */

/** `#<key>`, `#r<row number>` or `#d<metres travelled>`; in a journey, `#<leg>~r<row number>`. @param {Row[]} rows @param {string} hash */
function rowAt(rows, hash) {
  const [, leg = "", form, number] = /^#(\d+~)?([rd])(\d+)$/.exec(hash) ?? [];
  const own = rows.filter(({ element }) => element.id.startsWith(leg) && !element.hasAttribute("data-period"));
  if (form === "r") return own.find((row) => row.index >= Number(number));
  if (form === "d") return own.filter((row) => row.km && row.distance <= Number(number)).pop() ?? own[0];
  return rows.find((row) => `#${row.element.id}` === hash);
}

/** The history entry holds the top row, so that Back returns to it whatever has been added above. @param {Listing} listing */
function followPosition(listing) {
  history.scrollRestoration = "manual";
  const restore = () => {
    const left = history.state?.row && rowAt(listing.rows, history.state.row);
    const row = left || rowAt(listing.rows, location.hash);
    if (row) listing.goTo(row, left ? history.state.offset : 0);
  };
  // While the listing follows the train, its top row is the phone's position, which is not stored.
  const save = () => {
    if (listing.position) return;
    listing.viewport.track();
    const row = `#${listing.top.element.id}`;
    history.replaceState({ row, offset: listing.viewport.offset }, "", scrollY > 0 ? row : undefined);
    rememberPosition(row);
  };
  let timer = 0;
  const saveSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(save, 400);
  };
  restore();
  // While following, Linje leads to the listing where the train was found, and not to one that was only looked at.
  const opening = `#${listing.top.element.id}`;
  const rememberIfOwn = () => {
    if (listing.position === "lost") return;
    listing.watchers.delete(rememberIfOwn);
    rememberPosition(opening);
  };
  listing.watchers.add(rememberIfOwn);
  rememberIfOwn();
  beforeReload(save);
  addEventListener("hashchange", restore);
  // WebKit brings a page back from its cache scrolled to the top.
  addEventListener("pageshow", (event) => event.persisted && requestAnimationFrame(restore));
  addEventListener("scroll", saveSoon, { passive: true });
  document.addEventListener("click", (event) => hit(event, "a") && save(), true);
  document.addEventListener(
    "visibilitychange",
    () => document.hidden && !listing.position && rememberPosition(`#${listing.top.element.id}`),
  );
}

/** @param {Listing} listing */
function connectTools(listing) {
  const filter = need("[data-filter]");
  const showFilter = () => filter.setAttribute("aria-pressed", String(settings().rows === "brief"));
  filter.addEventListener("click", () => {
    listing.viewport.putOffRest();
    listing.keepStill(() => setSetting("rows", settings().rows === "brief" ? "all" : "brief"));
    showFilter();
  });
  showFilter();
  followStore(() => listing.keepStill(showFilter));
  connectMenu();
  need("[data-jump]").addEventListener("click", () => openJump(listing));
  listing.table.addEventListener("click", async (event) => {
    const place = hit(event, "a.place");
    if (place instanceof HTMLAnchorElement && (listing.position || need(".pane").offsetWidth)) {
      event.preventDefault();
      (await import("../place/show.js")).showPlace(place.href);
    }
    const element = hit(event, ".row");
    const row = listing.rows.find((one) => one.element === element);
    if (!row?.route || place || getSelection()?.type === "Range") return;
    event.preventDefault();
    (await import("./row-dialog.js")).openRow(listing, row);
  });
}

/** Whether the listing opens following: `?folj` asks for it, or it has not been ended. Takes `?folj` out of the address. */
function opensFollowing() {
  const address = new URL(location.href);
  const asked = address.searchParams.has("folj");
  address.searchParams.delete("folj");
  if (asked) history.replaceState(history.state, "", address);
  if (!document.querySelector("[data-follow]") || linjebok.inKiosk) return false;
  if (asked) wantFollowing(true);
  return asked || wantsFollowing();
}

/** @param {Listing} listing @param {boolean} follows */
function connectFollowing(listing, follows) {
  const modes = () => import("../position/switch.js");
  const follow = document.querySelector("[data-follow]");
  follow?.addEventListener("click", async () => (await modes()).toggle(listing, "follow"));
  need("[data-start-trial]").addEventListener("click", async () => (await modes()).toggle(listing, "trial"));
  if (follows) modes().then(({ switchTo }) => switchTo(listing, "follow"));
  if (!follow || linjebok.inKiosk) return;
  // The driver may have started or ended it on another page, and come back to this one.
  addEventListener("pageshow", async (event) => {
    const wanted = wantsFollowing();
    if (!event.persisted || wanted === (follow.getAttribute("aria-pressed") === "true")) return;
    if (wanted) showSearching(listing);
    (await modes()).switchTo(listing, wanted ? "follow" : null);
  });
}

/**
 * These load only for a reader who has them. Any stored train is awaited, until train/listing.js takes that over.
 * @param {Listing} listing @param {Promise<void>} drawn
 */
function followReader(listing, drawn) {
  /** @type {Promise<void> | undefined} */
  let trainFollowed;
  const showOwnNotes = () =>
    read("notes", null) && import("../notes/listing.js").then(({ showNotes }) => showNotes(listing));
  const follow = async () => {
    if (!trainFollowed) listing.awaitTrain(Boolean(read("train", null)));
    await drawn;
    showOwnNotes();
    if (listing.awaitsTrain || document.querySelector("[data-derived]")) {
      import("../train/listing.js").then(({ followTrain }) => {
        trainFollowed ??= followTrain(listing);
      });
    }
  };
  follow();
  followStore(follow);
  listing.rowWatchers.add(showOwnNotes);
}

/** The strip and the pane wait for the first frame, and are loaded only on a screen with room for them. @param {Listing} listing */
function drawBeside(listing) {
  /** @param {string} selector @param {() => void} start */
  const whenShown = (selector, start) => {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      start();
    });
    observer.observe(need(selector));
  };
  // A message or a trial run makes the bar taller, and it must not cover them.
  const dock = need(".dock");
  new ResizeObserver(() => {
    for (const part of [".look-ahead", ".pane"]) need(part).style.setProperty("--bar", `${dock.offsetHeight}px`);
  }).observe(dock);
  whenShown(".look-ahead", async () => (await import("../look-ahead/strip.js")).followStrip(listing));
  whenShown(".pane", async () => (await import("../place/pane.js")).followPane(listing));
}

const MAIN_LINE = "[data-categories], [data-slowest], [data-alert], [data-gradients]";

/** What the tools were set up for. @param {HTMLTableElement} table */
const kindOf = (table) => JSON.stringify([table.querySelector(MAIN_LINE) !== null, categoriesOf(readRows(table))]);

/** The build leaves this to the page, so that a book's first entry does not change all its listings. */
function showAgeWithEntries() {
  if (document.querySelector("main [data-period]")) need(".age").hidden = false;
}

/**
 * Shows a new copy's rows in place. False if they need other tools, and so a reload.
 * @param {Listing} listing @param {HTMLTableElement} table @param {() => void} [around] renews the rest of the page
 */
export function renewListing(listing, table, around) {
  if (kindOf(table) !== kindOf(listing.table)) return false;
  listing.replaceRows(table, () => {
    around?.();
    showAgeWithEntries();
  });
  return true;
}

/** @param {(row: Row) => void} onMove */
export async function openListing(onMove) {
  // A journey's page is a form until it has its rows, so it takes on a listing's layout and bar only now.
  document.body.classList.add("with-listing");
  // The train is named again once its speeds are in the rows.
  document.querySelector(".train-bar")?.remove();
  const bar = document.querySelector("[data-journey-bar]");
  if (bar instanceof HTMLTemplateElement) need(".tabs").replaceWith(bar.content);
  showAgeWithEntries();
  const listing = new Listing(/** @type {HTMLTableElement} */ (need("table.listing")));
  listing.onMove = onMove;
  const follows = opensFollowing();
  document.documentElement.dataset.position = follows ? "searching" : "off";
  if (follows) showSearching(listing);
  listing.start();
  const drawn = listing.table.querySelector(MAIN_LINE)
    ? import("../main-line/listing.js").then(({ followMainLine }) => followMainLine(listing))
    : Promise.resolve();
  followReader(listing, drawn);
  await drawn;
  listing.table.dataset.ready = "";
  followPosition(listing);
  connectFollowing(listing, follows);
  connectTools(listing);
  drawBeside(listing);
  listing.viewport.layOutRest();
  return listing;
}
