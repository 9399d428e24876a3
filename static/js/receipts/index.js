// Keeps a tied device in touch with the desk.

import { announce } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { contactDesk } from "./contact.js";
import { noteReached, noteRead } from "./facts.js";
import { showLinks } from "./link.js";
import { offerReports } from "./offer-reports.js";
import { receipts, reports, tie } from "./stored.js";

const TICK = 5000;
const BETWEEN_TRIES = 20000;
/** With nothing to send. A check for a new copy stays one request, and the last contact is known to within this. */
const BETWEEN_CONTACTS = 5 * 60000;
const BETWEEN_CONTACTS_WHILE_AWAITING = 60000;

let triedAt = 0;
let noting = Promise.resolve();

const awaitsAnswer = () => reports().some(({ answer }) => !answer);
/** A clock that has been reset counts as a long time. @param {number} time */
const since = (time) => Math.abs(Date.now() - time);

function send() {
  triedAt = Date.now();
  return contactDesk();
}

/** @param {boolean} [isBack] whether the network or the reader has just come back */
function keepInTouch(isBack = false) {
  const { token, pending, contactAt = 0 } = tie();
  if (!(token || pending) || (!isBack && since(triedAt) < BETWEEN_TRIES)) return;
  const pause = awaitsAnswer() ? (isBack ? 0 : BETWEEN_CONTACTS_WHILE_AWAITING) : BETWEEN_CONTACTS;
  const hasQueue = pending || [...receipts(), ...reports()].some(({ sent }) => !sent);
  if (hasQueue || (!document.hidden && since(contactAt) >= pause)) send();
}

/** @param {Holding[]} read */
export async function giveReceipts(read) {
  if (tie().reader?.isKiosk) return;
  noteRead(read);
  if (!(await send())) announce(t("The receipt is saved on the phone, and is sent when there is contact."));
  else if (tie().revoked) announce(t("This phone is no longer tied to a name. Ask the railway for a new link."));
}

/** @param {OfflineStatus} status */
export function followCopy(status) {
  noting = noting
    .then(async () => {
      const { noted } = tie();
      await noteReached(status);
      if (noted !== tie().noted) keepInTouch(true);
    })
    .catch(console.error);
}

/** @param {import("../shared/report.js").ReportSpot} spot */
export const reportFault = async (spot) => (await import("./report-form.js")).openReportForm(spot);

setInterval(keepInTouch, TICK);
for (const type of ["online", "pageshow"]) addEventListener(type, () => keepInTouch(true));
document.addEventListener("visibilitychange", () => keepInTouch(true));
keepInTouch(true);
showLinks();
offerReports();
