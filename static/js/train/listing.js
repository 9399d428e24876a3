// Applies the active train to a listing.

import { announce } from "../shared/dom.js";
import { followFiles } from "../shared/live.js";
import { book, t } from "../shared/site.js";
import { appliedTrain, followActive } from "./active.js";
import { showTrainBar } from "./bar.js";
import { classChooser } from "./chooser.js";
import { loadLimits } from "./limits.js";
import { limitsOf } from "./speed.js";

/** @typedef {import("./limits.js").Limits} Limits */

/** Null with no train to apply, and undefined for one that cannot be right. @param {Limits | null} limits */
function appliedSpeeds(limits) {
  const entry = appliedTrain();
  if (!entry || !limits) return null;
  try {
    return limitsOf(limits, entry.train);
  } catch {
    announce(t("The stored train cannot be used. Enter it again."));
    return undefined;
  }
}

/** Once per page. Limits that cannot be loaded are an error, which makes the page plain. @param {import("../listing/listing.js").Listing} listing */
export async function followTrain(listing) {
  /** @type {Promise<Limits> | undefined} */
  let loading;
  /** @type {import("./chooser.js").Chooser | undefined} */
  let chooser;
  // A book with no tool has no limits to load.
  const hasTool = document.querySelector(".tabs .i-train");
  const isDerived = document.querySelector("[data-derived]");

  async function apply() {
    listing.awaitTrain(Boolean(appliedTrain()));
    if (hasTool && (isDerived || listing.awaitsTrain)) loading ??= loadLimits();
    const limits = loading ? await loading : null;
    if (limits && isDerived) chooser ??= classChooser(limits, listing.rows);
    const speeds = appliedSpeeds(limits);
    if (speeds || listing.train) listing.setTrain(speeds ?? null);
    listing.awaitTrain(false);
    // Only now, so that the train is never named over the line's speeds.
    showTrainBar({ keepStill: (change) => listing.keepStill(change), chooser, isUnusable: speeds === undefined });
  }
  followActive(apply);
  followFiles(new RegExp(`^${book}/(.*/)?limits\\.json$`), () => {
    loading = undefined;
    return apply();
  });
  await apply();
}
