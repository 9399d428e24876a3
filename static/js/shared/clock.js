// The time, as far as the device knows it. boot/clock.js works it out, since editions need it before the first paint.

import { t } from "./site.js";

/**
 * Milliseconds since 1970. `earliest` has been confirmed, by a check or by the driver. `byClock` is the earliest
 * that the time can be if the device's clock has not jumped since.
 * @typedef {[earliest: number, latest: number, byClock?: number]} TimeSpan
 */

/** The true time lies within this. `latest` is Infinity while the clock is known to be set back. @returns {TimeSpan} */
export const timeSpan = () => linjebok.clock.span();

/** The likeliest true time, for what needs a single one. */
export const now = () => linjebok.clock.now();

/** The mark on an entry whose phase is `held`. */
export const heldWords = () => t("Holds until the date is confirmed");

/** How often the device's clock is known to have been reset. Two of its times compare only if this is the same. */
export const clockResets = () => linjebok.clock.record()?.resets ?? 0;
