// Keeps the page in touch with the service worker. Every page loads this, so the rest is loaded when needed.

import { root } from "../shared/site.js";
import { changeOver } from "./changeover.js";
import { readyIsUnseen, setReadyUnseen } from "./ready.js";
import { isReloading, markStale, reloadPage, resumePage } from "./reload.js";
import { editionAwaitsDate, learnTime } from "./time.js";
import { checkDirectly } from "./unstored.js";
import { ask, controller, speakTo } from "./worker.js";

/** With the download, a publication is on the screen within 35 seconds. */
const BETWEEN_CHECKS = 25000;
const BETWEEN_CHECKS_WHEN_FULL = 5 * 60000;
const TICK = 5000;
const workers = navigator.serviceWorker;

/** @type {OfflineStatus | undefined} */
let latest;
/** The copy that the page shows; null for a page from the network. @type {string | null} */
let shownCopy = null;
/** When the page came back into view, until the worker has said whether its copy still stands. @type {number | null} */
let returned = null;
let checkedAt = Date.now();
let hasStarted = false;
let hasNotice = false;
let hadHeld = false;
let isChanging = false;

/** @param {MessageEvent<OfflineStatus>} event */
function hear({ data }) {
  if (data?.root !== root.href || isChanging || isReloading()) return;
  shownCopy ??= data.copy;
  if (data.copy === null) shownCopy = null;
  // Back can bring a page to life after the worker has forgotten it.
  if (controller() && (data.newer === "waiting" || shownCopy !== data.copy)) followCopy(data);
  else accept(data);
}

/** @param {OfflineStatus} status */
async function followCopy(status) {
  isChanging = true;
  const moved = await changeOver(shownCopy);
  isChanging = false;
  if (isReloading()) return;
  if (!moved) return accept({ ...status, copy: shownCopy, newer: "waiting" });
  if (moved !== shownCopy) dispatchEvent(new Event("copychange"));
  shownCopy = moved;
  ask({});
}

/** @param {OfflineStatus} status */
function accept(status) {
  // A whole copy is of no use to a page that is not under the worker.
  latest = controller() ? status : { ...status, state: "none" };
  if (latest.state !== "ready" && !linjebok.inKiosk) setReadyUnseen(true);
  learnTime(status);
  if (returned !== null && (status.asked ?? 0) >= returned) endDoubt();
  document.documentElement.dataset.offline = latest.state;
  document.documentElement.dataset.copy = latest.copy ?? "";
  dispatchEvent(new CustomEvent("offlinestatus", { detail: latest }));
  show();
}

/** While a page was asleep, another may have fetched a lower speed. */
function doubtCopy() {
  if (!controller()) return;
  returned = Date.now();
  markStale(true);
  ask({});
  // A worker that does not answer must not keep the book from the driver.
  setTimeout(() => isChanging || endDoubt(), 2000);
}

function endDoubt() {
  returned = null;
  markStale(false);
}

function show() {
  const clock = linjebok.clock.record();
  const hasHeld = Boolean(document.querySelector('[data-phase="held"]') || (latest && editionAwaitsDate()));
  if (hasHeld && !hadHeld) check("if-due");
  hadHeld = hasHeld;
  hasNotice ||= Boolean(clock?.offset || clock?.setBack || hasHeld);
  hasNotice ||= Boolean(
    latest && (readyIsUnseen() || latest.state !== "ready" || latest.newer || latest.refusal || latest.news?.length),
  );
  showNotice();
  if (!document.querySelector("[data-copy-age], [data-warn-after]")) return;
  import("./age.js").then(({ isOverdue, showAge }) => {
    showAge(latest);
    if (hasNotice || !isOverdue(latest)) return;
    hasNotice = true;
    showNotice();
  }, linjebok.showPlain);
}

// Imports may finish in any order, so each shows the status that is the latest by then.
function showNotice() {
  if (hasNotice) import("./notice.js").then(({ showStatus }) => showStatus(latest), linjebok.showPlain);
}

/** @param {OfflineRequest["check"]} when */
function check(when) {
  checkedAt = Date.now();
  if (latest || controller()) ask({ check: when });
  else checkDirectly();
}

function keepInTouch() {
  show();
  if (document.hidden) return;
  const pause = latest?.failing && latest.failure?.reason === "full" ? BETWEEN_CHECKS_WHEN_FULL : BETWEEN_CHECKS;
  // A clock that has been reset counts as a long time.
  if (Math.abs(Date.now() - checkedAt) > pause - TICK / 2) check("timed");
  // This keeps a long download alive, resumes one whose worker the browser has ended, and retries a changeover.
  else if (!latest || latest.busy || (latest.newer === "known" && !latest.failing)) ask({ check: "if-due" });
  else if (latest.newer === "waiting" || returned !== null) ask({});
}

function followVisibility() {
  let wasHidden = document.hidden;
  document.addEventListener("visibilitychange", () => {
    if (wasHidden && !document.hidden) doubtCopy();
    wasHidden = document.hidden;
    if (!document.hidden) check("now");
    show();
  });
  addEventListener("pageshow", ({ persisted }) => {
    // A page that was left before the worker had spoken does not know its copy.
    if (persisted && controller() && !latest) reloadPage();
    else if (persisted) doubtCopy();
  });
}

/** Stores the site, looks for updates, and fills every `[data-copy-age]`. It goes on in a page that is made plain. */
export function startOffline() {
  if (hasStarted) return;
  hasStarted = true;
  if (document.documentElement.dataset.preview) return void import("./preview.js");
  resumePage();
  workers?.addEventListener("message", hear);
  workers?.addEventListener("controllerchange", () => ask({}));
  workers?.startMessages();
  addEventListener("online", () => document.hidden || check("now"));
  // The views mark what is held on the same event.
  addEventListener("clockchange", () => queueMicrotask(show));
  followVisibility();
  setInterval(keepInTouch, TICK);
  if (controller()) {
    const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    check(visit?.type !== "reload" && document.referrer.startsWith(root.href) ? "if-due" : "now");
    return;
  }
  show();
  if (linjebok.inKiosk) return;
  import("./join.js").then(async ({ join }) => {
    speakTo(await join());
    ask({ check: "now" });
  }, linjebok.showPlain);
  checkDirectly();
}
