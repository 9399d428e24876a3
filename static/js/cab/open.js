// Brings a listing to life: its position, its tools, the reader's notes and train.

import { openJump } from "../listing/jump.js";
import { Listing } from "../listing/listing.js";
import { connectMenu } from "../listing/menu.js";
import { hit, need } from "../shared/dom.js";
import { rememberPosition, setSetting, settings } from "../shared/settings.js";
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
  rememberPosition(`#${listing.top.element.id}`);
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

/** `?folj` starts following at once. @param {Listing} listing */
function connectFollowing(listing) {
  const toggle = async (/** @type {"follow" | "trial"} */ mode) =>
    (await import("../position/switch.js")).toggle(listing, mode);
  const follow = document.querySelector("[data-follow]");
  document.documentElement.dataset.position = "off";
  follow?.addEventListener("click", () => toggle("follow"));
  need("[data-start-trial]").addEventListener("click", () => toggle("trial"));
  const address = new URL(location.href);
  if (!address.searchParams.has("folj")) return;
  address.searchParams.delete("folj");
  history.replaceState(history.state, "", address);
  if (follow && !linjebok.inKiosk) toggle("follow");
}

/**
 * These load only for a reader who has them. Any stored train is awaited, until train/listing.js takes that over.
 * @param {Listing} listing @param {Promise<void>} drawn
 */
function followReader(listing, drawn) {
  /** @type {Promise<void> | undefined} */
  let trainFollowed;
  const follow = async () => {
    if (!trainFollowed) listing.awaitTrain(Boolean(read("train", null)));
    await drawn;
    if (read("notes", null)) import("../notes/listing.js").then(({ showNotes }) => showNotes(listing));
    if (listing.awaitsTrain || document.querySelector("[data-derived]")) {
      import("../train/listing.js").then(({ followTrain }) => {
        trainFollowed ??= followTrain(listing);
      });
    }
  };
  follow();
  followStore(follow);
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

/** @param {(row: Row) => void} onMove */
export async function openListing(onMove) {
  // A journey's page is a form until it has its rows, so it takes on a listing's layout and bar only now.
  document.body.classList.add("with-listing");
  // The train is named again once its speeds are in the rows.
  document.querySelector(".train-bar")?.remove();
  const bar = document.querySelector("[data-journey-bar]");
  if (bar instanceof HTMLTemplateElement) need(".tabs").replaceWith(bar.content);
  const listing = new Listing(/** @type {HTMLTableElement} */ (need("table.listing")));
  listing.onMove = onMove;
  const drawn = listing.start().then(async () => {
    if (listing.table.querySelector("[data-categories], [data-slowest], [data-alert], [data-gradients]")) {
      await (await import("../main-line/listing.js")).followMainLine(listing);
    }
  });
  followReader(listing, drawn);
  await drawn;
  listing.table.dataset.ready = "";
  connectFollowing(listing);
  followPosition(listing);
  connectTools(listing);
  drawBeside(listing);
  setTimeout(() => listing.viewport.layOutRest(), 300);
}
