// The form of Rapportera fel. It shows all that will be sent.

import { holdings } from "../offline/holdings.js";
import { now } from "../shared/clock.js";
import { openDialog } from "../shared/dialog.js";
import { announce, el } from "../shared/dom.js";
import { loadData } from "../shared/load.js";
import { book, home, root, t } from "../shared/site.js";
import { read, write } from "../shared/store.js";
import { contactDesk } from "./contact.js";
import { newToken, reports, saveReports, tie } from "./stored.js";

/** As the desk's limit. */
const LONGEST_TEXT = 2000;
const LONGEST_SUBJECT = 300;

/** What has been typed but not sent, by spot, so that closing the dialog loses nothing. @returns {Record<string, string>} */
const drafts = () => read("report-drafts", {});

/** @param {string} spot @param {string} text */
const keepDraft = (spot, text) => write("report-drafts", { ...drafts(), [spot]: text || undefined }, true);

/** The one that this page belongs to. Before a copy is stored, the host is asked. */
async function ownEdition() {
  const held = (await holdings()).find(({ about }) => root.href + about?.base === home.href);
  if (held) return { name: held.id, hash: held.hash };
  /** @type {{name: string, hash: string, base: string}[]} */
  const editions = await loadData(new URL(`${book}/speed-list.json`, root)).catch(() => []);
  return editions.find(({ base }) => root.href + base === home.href) ?? { name: "?", hash: "" };
}

/** @param {import("../shared/report.js").ReportSpot} spot */
export async function openReportForm({ subject: words, path, route = "", km = "" }) {
  const [{ name: edition, hash }, subject] = [await ownEdition(), words.slice(0, LONGEST_SUBJECT)];
  const [key, token] = [`${book}/${path}`, newToken()];
  const field = el("textarea", { name: "fel", rows: "3", maxlength: String(LONGEST_TEXT), required: "" });
  field.value = drafts()[key] ?? "";
  field.addEventListener("input", () => keepDraft(key, field.value));
  const about = [t("Edition {edition}", { edition }), route, km && `km ${km}`, subject].filter(Boolean).join(", ");
  const form = el(
    "form",
    { "data-report": "" },
    el("p", {}, el("b", {}, about)),
    el("label", { class: "field" }, t("What is wrong?"), field),
    el("button", { class: "button primary" }, t("Send the report")),
    el("p", { class: "muted" }, t("It goes to the book's editor with your name, and never with your position.")),
    el("p", {}, el("b", {}, t("If there is danger, phone traffic control. A report may lie unread for days."))),
  );
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    field.value = field.value.trim();
    if (!dialog.open || !form.reportValidity()) return;
    const report = { token, book, edition, hash, route, km, subject, path, text: field.value };
    if (!saveReports([...reports(), { ...report, written: Math.round(now()) }], false)) return;
    keepDraft(key, "");
    dialog.close();
    announce(t("The report is saved on the phone, and is sent when there is contact."));
    await contactDesk();
    if (tie().revoked) announce(t("This phone is no longer tied to a name. Ask the railway for a new link."));
    else if (reports().some((one) => one.token === token && one.sent))
      announce(t("The report has arrived. You get the answer under My receipts."));
  });
  // It takes the place of the row's or the place's dialog.
  for (const open of document.querySelectorAll("dialog")) open.close();
  const dialog = openDialog(t("Report a fault"), form);
  field.focus();
}
