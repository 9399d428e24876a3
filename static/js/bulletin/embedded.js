// The entries that the build has written into a page: a place's, or the whole book's above a listing.

import { timeSpan } from "../shared/clock.js";
import { all, need } from "../shared/dom.js";
import { followPage } from "../shared/live.js";
import { phase } from "../shared/phase.js";
import { followClock } from "../shared/site.js";
import { phaseWords } from "./list.js";

function markEmbedded() {
  const time = timeSpan();
  for (const item of all("[data-bulletin] > [data-period]")) {
    const [from, until] = JSON.parse(item.dataset.period ?? "");
    const found = phase(from, until, time);
    if (item.dataset.phase === found) continue;
    item.dataset.phase = found;
    need("[data-phase-words]", item).textContent = phaseWords(found);
  }
}

/** Marks them by the clock. Only a listing redraws itself; any other page is reloaded when it changes. */
export function followEmbedded() {
  markEmbedded();
  followClock(markEmbedded);
  if (!document.querySelector(".listing")) return;
  followPage((page) => {
    need("[data-bulletin]").replaceWith(need("[data-bulletin]", page).cloneNode(true));
    markEmbedded();
  });
}
