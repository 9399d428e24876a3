// Where this page stands in the site, and how it speaks.

const data = document.documentElement.dataset;

export const root = new URL(data.root ?? "./", location.href);
/** The top of this page's edition. */
export const home = new URL(data.home ?? "./", location.href);
export const book = data.book ?? "";
/** The path within the edition; undefined outside the books. */
export const page = data.page;
/** Whether a desk serves the site, and takes receipts and reports. */
export const hasDesk = Boolean(document.querySelector('meta[name="linjebok-desk"]'));
export const locale = document.documentElement.lang === "sv" ? "sv-SE" : "en-GB";
/** The railway's time, wherever the device is. */
export const timeZone = "Europe/Stockholm";

/**
 * Fills in a message. The build translates it, so it must be a literal in double quotes.
 * @param {string} message
 * @param {Record<string, string | number>} [values]
 */
export const t = (message, values = {}) => message.replace(/\{(\w+)\}/g, (_, name) => String(values[name]));

/** Intl takes longer to start than a tap may. @param {number} number @param {number} decimals */
export const formatDecimals = (number, decimals) =>
  number.toFixed(decimals).replace(".", locale === "sv-SE" ? "," : ".");

/** Rounded down, so that nothing is nearer than it says. @param {number} metres */
export function formatDistance(metres) {
  if (metres < 1000) return `${metres}\u00a0m`;
  return `${formatDecimals(Math.floor(metres / 100) / 10, 1)}\u00a0km`;
}

/**
 * Calls `update` as the clock moves or is corrected, and on coming back to the page, until the page is made plain.
 * @param {() => void} update
 */
export function followClock(update) {
  const call = () => linjebok.isPlain() || update();
  setInterval(call, 5000);
  document.addEventListener("visibilitychange", call);
  addEventListener("pageshow", call);
  addEventListener("clockchange", call);
}
