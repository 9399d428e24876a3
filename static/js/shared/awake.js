// Keeps the screen on, and shows what the device actually grants.

import { el, need } from "./dom.js";
import { settings, wantsFollowing } from "./settings.js";
import { t } from "./site.js";

const sign = el("p", { class: "awake", role: "status" });
/** @type {WakeLockSentinel | null} */
let lock = null;
let asking = false;
let kept = false;
let needsTouch = false;

const isWanted = () => kept || wantsFollowing() || settings().awake === "on";

/** Keeps the screen on whatever the setting says, or leaves it to the setting again. @param {boolean} keep */
export function keepAwake(keep) {
  kept = keep;
  followAwake();
}

/** A Home Screen app before iOS 18.4 is granted the lock, and the screen goes dark all the same. */
function lockWorks() {
  if (!("standalone" in navigator && navigator.standalone)) return true;
  const [, major, minor] = /(?:Version\/|(?:iPhone|CPU) OS )(\d+)[._](\d+)/.exec(navigator.userAgent) ?? [];
  return Number(major) * 100 + Number(minor) >= 1804;
}

function show() {
  const held = lock !== null && !lock.released && lockWorks();
  const dark = needsTouch && lockWorks() ? t("Touch the screen to keep it on") : t("Screen may go dark");
  sign.dataset.awake = String(held);
  sign.textContent = held ? t("Screen stays on") : dark;
  if (isWanted()) need(".edition:not([hidden] *)").append(sign);
  else sign.remove();
}

export async function followAwake() {
  if (asking) return;
  asking = true;
  const wanted = isWanted();
  if (!wanted) {
    await lock?.release();
  } else if (!document.hidden && (!lock || lock.released)) {
    lock = (await navigator.wakeLock?.request("screen").catch(() => null)) ?? null;
    needsTouch = !lock && "wakeLock" in navigator && navigator.userActivation?.hasBeenActive === false;
    lock?.addEventListener("release", show);
  }
  asking = false;
  show();
  if (wanted !== isWanted()) followAwake();
}

// The lock is lost whenever the page is hidden, and Safari grants it only after a touch.
document.addEventListener("visibilitychange", followAwake);
document.addEventListener("click", () => setTimeout(followAwake));
