// The day's sheet: what is in force at any time of one day, to print and sign.

import { now, timeSpan } from "../shared/clock.js";
import { need } from "../shared/dom.js";
import { patch } from "../shared/patch.js";
import { holds, phase } from "../shared/phase.js";
import { t, timeZone } from "../shared/site.js";
import { momentWords } from "./entries.js";
import { entryShape } from "./list.js";

const days = new Intl.DateTimeFormat("sv-SE", { dateStyle: "short", timeZone });

/** The day in Sweden, as 2026-06-01. @param {number} time */
export const dayOf = (time) => days.format(time);

/** @param {import("./list.js").Item[]} items @param {string} scope in words @param {string} day */
export function drawSheet(items, scope, day) {
  const time = timeSpan();
  const isToday = day === dayOf(now());
  const onDay = items.filter(({ entry: { starts, ends } }) => {
    // What holds on because the clock is in doubt belongs on today's sheet.
    if (isToday && holds(phase(starts, ends, time))) return true;
    return (ends === null || dayOf(ends - 1) >= day) && dayOf(starts) <= day;
  });
  need("[data-sheet-scope]").textContent = `${scope} · ${day}`;
  need("[data-printed]").textContent = t("Printed {time}", { time: momentWords(now()) });
  need("[data-sheet-count]").textContent = t("Number of entries: {count}", { count: onDay.length });
  // On paper the period says it all, so no entry is marked by the time of printing.
  patch(
    need("[data-sheet]"),
    onDay.map(({ entry, span }) => entryShape({ entry, span }, [0, Infinity])),
  );
}
