// Passes on to the page's clock what the worker's last check showed.

import { timeSpan } from "../shared/clock.js";
import { ask } from "./worker.js";

/** An answer that took longer may have waited while the page was asleep, and tells nothing of the time. */
const QUICK_ANSWER = 10000;

/** @returns {Period[]} */
export const editionsOfPage = () => JSON.parse(document.documentElement.dataset.editions ?? "[]");

/** Whether only the device's clock says that the edition in force has begun. */
export function editionAwaitsDate() {
  const editions = editionsOfPage();
  return linjebok.inForce(editions, timeSpan()[0]) !== linjebok.inForce(editions);
}

/** @param {OfflineStatus} status */
export function learnTime(status) {
  const { clock, checked } = status;
  if (!clock || linjebok.inKiosk) return;
  if (clock.at !== linjebok.clock.record()?.reading) learnClock(clock, status);
  // Only a check that left the newest build here: another may have prolonged what has ended in this one.
  if (checked && clock.at === linjebok.clock.record()?.reading && checked !== linjebok.clock.record()?.checked)
    linjebok.clock.confirm(checked, checked);
}

/** @param {ClockReading} clock @param {OfflineStatus} status */
function learnClock(clock, { asked, sent }) {
  if (asked === undefined || Math.abs(Date.now() - asked) > QUICK_ANSWER) return ask({});
  const editions = editionsOfPage();
  const before = linjebok.inForce(editions);
  linjebok.clock.learn(clock, Date.now() - sent);
  // The page was chosen by a wrong clock.
  if (linjebok.inForce(editions) !== before) linjebok.openEditionInForce();
}
