// Mina kvittenser: ties the phone by a link or a code, and shows what is unsent, due, answered and sent.

import { ask } from "../offline/worker.js";
import { openDialog } from "../shared/dialog.js";
import { all, button, el, need } from "../shared/dom.js";
import { moment } from "../shared/moment.js";
import { t } from "../shared/site.js";
import { contactDesk, untie } from "./contact.js";
import { showDue } from "./due.js";
import { listOf, receiptItem, reportItem } from "./lists.js";
import {
  due,
  followReceipts,
  newAnswers,
  newToken,
  receipts,
  reports,
  saveReports,
  saveTie,
  tie,
  unsent,
  unsentCount,
} from "./stored.js";

const SENT_SHOWN = 30;
const form = /** @type {HTMLFormElement} */ (need('form[data-for="untied"]'));
const fault = need("main > .fault");
/** The reports whose answers were first shown on this visit. @type {Set<string>} */
const answered = new Set();
let hasFailed = false;

/** @param {Tie} own */
function standing({ reader, pending, revoked, contactAt, noted, code }) {
  if (pending) return [hasFailed ? t("No contact. The app tries again by itself.") : t("Tying the phone …")];
  if (!reader) return revoked ? [t("This phone is no longer tied to a name. Ask the railway for a new link.")] : [];
  const name = reader.name;
  const isSettled = noted && !reader.isKiosk && !unsentCount() && !due().length;
  const isInSafari = /** @type {{standalone?: boolean}} */ (navigator).standalone === false;
  return [
    el(
      "b",
      {},
      reader.isKiosk ? t("This is the kiosk {name}.", { name }) : t("The phone is tied to {name}.", { name }),
    ),
    isSettled ? t("All is acknowledged and sent.") : "",
    contactAt ? t("Last contact {time}.", { time: moment(contactAt) }) : "",
    ...(code && isInSafari ? homeScreenAdvice(code) : []),
  ].filter(Boolean);
}

/** @param {string} code */
const homeScreenAdvice = (code) => [
  t("The app on the Home Screen must be tied too. Open it, choose Display and Tie the phone with a code, and enter:"),
  el("b", { class: "short-code" }, code),
];

/** @param {Element} holder @param {Node[]} nodes */
function fill(holder, nodes) {
  const fresh = el("div", {}, ...nodes);
  if (fresh.textContent !== holder.textContent) holder.replaceChildren(...fresh.childNodes);
}

/** @param {string} name @param {Node[]} nodes */
function fillList(name, nodes) {
  need(`[data-list="${name}"]`).hidden = !nodes.length;
  fill(need(`[data-list="${name}"] > div`), nodes);
}

function draw() {
  const own = tie();
  const state = own.reader ? (own.reader.isKiosk ? "kiosk" : "person") : "untied";
  for (const part of all("[data-for]")) part.hidden = !part.dataset.for?.includes(state);
  const lines = standing(own).map((line) => el("p", {}, line));
  fill(need("[data-standing]"), lines.length ? [el("div", { class: "callout" }, ...lines)] : []);
  if (own.refused) tellRefusal(own);
  drawLists(state === "person");
}

/** @param {Tie} own */
function tellRefusal(own) {
  fault.textContent =
    own.refused === "guessing"
      ? t("Too many wrong codes. Wait a quarter of an hour, or use the link.")
      : t("The link or the code is wrong, used or too old. Ask the railway for a new one.");
  saveTie({ ...own, refused: undefined });
}

/** @param {boolean} isShown */
function drawLists(isShown) {
  const waiting = unsent();
  const queue = listOf([...waiting.receipts.map(receiptItem), ...waiting.reports.map((one) => reportItem(one))]);
  const advice = el("p", {}, t("It waits on the phone, and is sent by itself when the app is open and has contact."));
  fillList("unsent", isShown && queue.length ? [advice, ...queue] : []);
  const arrived = receipts().filter(({ read, sent }) => isShown && read && sent);
  arrived.sort((one, other) => (other.read ?? 0) - (one.read ?? 0));
  fillList("sent", listOf(arrived.slice(0, SENT_SHOWN).map(receiptItem)));
  for (const { token } of newAnswers()) answered.add(token);
  const written = reports().filter(({ sent }) => isShown && sent);
  fillList("reports", listOf(written.reverse().map((one) => reportItem(one, answered.has(one.token)))));
  if (isShown && !document.hidden && newAnswers().length)
    saveReports(reports().map((one) => ({ ...one, seen: Boolean(one.answer) })));
}

/** It is stored first, so that any later page finishes what this one begins. @param {{link: string} | {code: string}} secret */
async function tieWith(secret) {
  const { pending } = tie();
  const isSame = JSON.stringify({ ...pending, ...secret }) === JSON.stringify(pending);
  [fault.textContent, hasFailed] = ["", false];
  if (!isSame && !saveTie({ ...tie(), pending: { token: newToken(), ...secret } }, false)) return;
  hasFailed = !(await contactDesk());
  draw();
  await import("./index.js");
  // Its answer tells what has reached the phone.
  ask({});
}

/** Asks first, and sends what waits. @param {string} question @param {string} yes @param {() => Promise<unknown>} change */
function beforeLeaving(question, yes, change) {
  const confirm = async () => {
    dialog.close();
    const isClear = (await contactDesk()) && !(tie().reader && unsentCount());
    if (!isClear || (await change()) === false)
      fault.textContent = t(
        "Nothing was changed, since the railway could not be reached. Try again when there is contact.",
      );
  };
  const dialog = openDialog(
    t("The phone is tied to {name}.", { name: tie().reader?.name ?? "" }),
    el("p", {}, question),
    el(
      "p",
      { class: "choices" },
      button(yes, confirm, "primary"),
      button(t("Cancel"), () => dialog.close()),
    ),
  );
}

function followLink() {
  const link = location.hash.slice(1);
  // The frame of a kiosk stores nothing.
  if (!/^[0-9a-f]{16,}/.test(link) || linjebok.inKiosk) return;
  history.replaceState(null, "", location.pathname);
  if (!tie().reader) return void tieWith({ link });
  beforeLeaving(t("Tie it to the name that the link is for instead?"), t("Yes, use the link"), () => tieWith({ link }));
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  tieWith({ code: String(new FormData(form).get("kod")) });
});
need("[data-untie]").addEventListener("click", () =>
  beforeLeaving(t("It then sends nothing, and needs a new link to be tied again."), t("Yes, untie it"), untie),
);
addEventListener("hashchange", followLink);
document.addEventListener("visibilitychange", draw);
followLink();
followReceipts(draw);
showDue();
if (tie().token) contactDesk();
