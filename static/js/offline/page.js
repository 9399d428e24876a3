// The status page.

import { all, el, need } from "../shared/dom.js";
import { followClock, locale, t, timeZone } from "../shared/site.js";
import { logIn } from "./login.js";
import { faultWords, headline, obstacleWords } from "./words.js";
import { ask } from "./worker.js";

const moment = new Intl.DateTimeFormat(locale, { dateStyle: "long", timeStyle: "short", timeZone });

/** @param {string} name @param {string} words */
function say(name, words) {
  const element = need(`[data-status="${name}"]`);
  if (element.textContent !== words) element.textContent = words;
}

/** @param {number | null} time */
const when = (time) => (time ? moment.format(time) : t("Never"));

/** @param {string} kind @param {string} words */
function showHeadline(kind, words) {
  need("[data-status=headline]").dataset.kind = kind;
  say("headline", words);
}

/** @param {OfflineStatus} status */
function showFacts(status) {
  const { failure, failing, busy } = status;
  showHeadline(...headline(status));
  say("stored", when(status.stored));
  say("copy", status.copy?.slice(0, 8) ?? "–");
  say("checked", when(status.checked));
  say("failure", failure ? `${when(failure.at)}. ${faultWords(failure.reason)}` : t("Never"));
  need("[data-status=failure]").classList.toggle("fault", failing);
  say("outcome", busy ? t("Checking…") : outcome(status));
  need("[data-check]").hidden = linjebok.inKiosk;
  showRefusal(status);
  if (!busy) showStorage();
}

/** @param {OfflineStatus} status */
function showRefusal({ refusal }) {
  need("[data-login]").hidden = linjebok.inKiosk || !refusal || ["gone", "moved"].includes(refusal.reason);
  need("[data-moving]").hidden = !refusal || !["gone", "moved", "redirect"].includes(refusal.reason);
  const link = need("[data-new-address]");
  link.hidden = !refusal?.address;
  link.textContent = refusal?.address ?? "";
  link.setAttribute("href", refusal?.address ?? "./");
}

/** The notice has room for one in full. @param {import("./warnings.js").Warning[]} warnings */
function showWarnings(warnings) {
  const list = need("[data-status=warnings]");
  const lasting = warnings.filter(({ kind }) => ["login", "gone", "clock", "overdue"].includes(kind));
  const items = lasting.map(({ words }) => el("p", { class: "callout" }, words));
  if (list.textContent !== lasting.map(({ words }) => words).join("")) list.replaceChildren(...items);
}

/** @param {OfflineStatus} status */
function outcome({ failing, newer, checked }) {
  if (failing) return t("The last check failed.");
  return checked && !newer ? t("At the last check, this was the newest copy.") : "";
}

async function showStorage() {
  const lasting = await navigator.storage?.persisted?.().catch(() => false);
  say("persistent", lasting ? t("Yes. The browser keeps the copy.") : t("No. The browser may remove the copy."));
  need("[data-persist]").hidden = Boolean(lasting) || linjebok.inKiosk || !navigator.storage?.persist;
}

async function askToKeep() {
  if (await navigator.storage.persist().catch(() => false)) return showStorage();
  say("persistent", t("No. The browser declined. Adding the app to the Home Screen often helps."));
}

function showEditions() {
  for (const list of all("[data-periods]")) {
    /** @type {Period[]} */
    const periods = JSON.parse(list.dataset.periods ?? "[]");
    for (const [at, tag] of all("[data-standing]", list).entries()) {
      const validity = linjebok.validity(periods[at]);
      const replaced = linjebok.inForce(periods) !== periods[at] && validity !== "future";
      const words = { valid: t("In force now"), future: t("Not yet valid"), expired: t("No longer valid") };
      tag.textContent = replaced ? t("Replaced by a later edition") : words[validity];
      // An undated edition is not known to be in force.
      tag.hidden = !replaced && periods[at][1] === null && periods[at][2] === null;
    }
  }
}

addEventListener("offlinestatus", (event) => showFacts(/** @type {CustomEvent} */ (event).detail));
addEventListener("offlineobstacle", (event) =>
  showHeadline("trouble", obstacleWords(/** @type {CustomEvent} */ (event).detail)),
);
addEventListener("offlinewarnings", (event) => showWarnings(/** @type {CustomEvent} */ (event).detail));
need("[data-login]").addEventListener("click", logIn);
need("[data-check]").addEventListener("click", () => ask({ check: "now" }));
need("[data-persist]").addEventListener("click", askToKeep);
showStorage();
showEditions();
followClock(showEditions);
