// Keeps the page in touch with the service worker. Every page loads this, so the rest is loaded when needed.

import { root } from "../shared/site.js";
import { learnTime } from "./time.js";
import { ask, controller, sinceCheck, speakTo } from "./worker.js";

const MINUTE = 60000;
const workers = navigator.serviceWorker;

/** @type {OfflineStatus | undefined} */
let latest;
let hasStarted = false;
let hasNotice = false;

/** @param {MessageEvent<OfflineStatus>} event */
function hear({ data }) {
  if (data?.root !== root.href) return;
  // Back can bring a page to life after its copy has been replaced.
  if (data.reload || (latest?.copy && data.copy && latest.copy !== data.copy)) return location.reload();
  // A whole copy is of no use to a page that is not under the worker.
  latest = controller() ? data : { ...data, state: "none" };
  learnTime(data);
  document.documentElement.dataset.offline = latest.state;
  dispatchEvent(new CustomEvent("offlinestatus", { detail: latest }));
  show();
  // The page that is missing may be in the newer copy, and there is nothing here to disturb.
  if (document.querySelector("[data-not-found]")) switchIfWaiting();
}

function show() {
  const clock = linjebok.clock.record();
  hasNotice ||= Boolean(clock?.offset || clock?.setBack);
  hasNotice ||= Boolean(latest && (latest.state !== "ready" || latest.newer || latest.refusal || latest.news?.length));
  hasNotice ||= Boolean(latest?.failing && document.querySelector('[data-phase="over"]'));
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

function keepInTouch() {
  show();
  if (document.hidden) return;
  const pause = latest?.failing && latest.failure?.reason !== "full" ? MINUTE / 2 : 5 * MINUTE;
  if (sinceCheck() > pause) ask({ check: "now" });
  // This keeps a long download alive, and resumes one whose worker the browser has ended.
  else if (!latest || latest.busy || (latest.newer === "known" && !latest.failing)) ask({ check: "if-due" });
}

/** Stores the site, looks for updates, and fills every `[data-copy-age]`. It goes on in a page that is made plain. */
export function startOffline() {
  if (hasStarted) return;
  hasStarted = true;
  if (document.documentElement.dataset.preview) return void import("./preview.js");
  const checkNow = () => document.hidden || ask({ check: "now" });
  workers?.addEventListener("message", hear);
  workers?.addEventListener("controllerchange", () => ask({}));
  workers?.startMessages();
  addEventListener("online", checkNow);
  addEventListener("pageshow", (event) => event.persisted && ask({}));
  addEventListener("clockchange", () => latest && show());
  document.addEventListener("visibilitychange", checkNow);
  document.addEventListener("visibilitychange", keepInTouch);
  setInterval(keepInTouch, 5000);
  if (controller()) {
    const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    ask({ check: visit?.type !== "reload" && document.referrer.startsWith(root.href) ? "if-due" : "now" });
    return;
  }
  show();
  if (!linjebok.inKiosk)
    import("./join.js").then(async ({ join }) => {
      speakTo(await join());
      ask({ check: "now" });
    }, linjebok.showPlain);
}

/** Changes over to a waiting copy, and reloads. For a kiosk at rest. */
export async function switchIfWaiting() {
  if (latest?.newer === "waiting") ask({ switch: true });
}
