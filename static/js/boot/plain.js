// After a script error, or in a browser that is too old, the page goes back to what the build wrote.
// A panel that has stopped would show a speed that no longer holds.

/** The pages on which scripts work out figures: speeds, limits, and the position on Larm. */
const CALCULATING_PAGES = /^(linje|resa|tag|tagsedel|broms|telefon)\//;
/** The parts of the top bar that stay true without the page's own scripts. */
const KEPT_IN_TOP = ".edition, [data-offline-notice], [data-plain-notice]";
const KIOSK_RETRY = 60000;

/** The build translates the message. @param {string} message */
const t = (message) => message;

/** These came last among what the app uses: together they need Safari 16, Chrome 105 or Firefox 121. */
const isNewEnough = () =>
  [
    globalThis.AbortSignal?.timeout,
    globalThis.HTMLDialogElement,
    globalThis.ResizeObserver,
    globalThis.structuredClone,
    Array.prototype.at,
    Array.prototype.findLast,
    Array.prototype.findLastIndex,
    Element.prototype.replaceChildren,
    Object.hasOwn,
  ].every(Boolean) && CSS.supports("selector(:has(a))");

/** @param {URL} root @param {() => void} onPlain */
export function guardPage(root, onPlain) {
  const page = document.documentElement;
  const isBoard = page.hasAttribute("data-board");
  const calculates = isBoard || CALCULATING_PAGES.test(page.dataset.page ?? "");
  /** Each part of the page, with an untouched copy. @type {[Element, Element][]} */
  let originals = [];

  function rememberPlain() {
    const parts = calculates ? [...document.querySelectorAll(".top, main, .dock")] : [];
    originals = parts.map((part) => [part, /** @type {Element} */ (part.cloneNode(true))]);
  }

  /** @param {"old" | "error"} cause */
  function showPlain(cause) {
    if (page.dataset.plain) return;
    // The untouched parts are those of an earlier copy, and may have a speed that has since been lowered.
    if (page.hasAttribute("data-changed")) return location.reload();
    page.dataset.plain = cause;
    page.removeAttribute("data-scripts");
    if (document.readyState !== "loading") takeDown();
  }

  function takeDown() {
    const main = document.querySelector("main");
    const message = plainNotice(page.dataset.plain === "old", isBoard);
    const notice = document.querySelector(".top [data-offline-notice]");
    if (notice) notice.before(message);
    else document.body.prepend(message);
    if (calculates && main) {
      // A note that is being written is the reader's own, and stays.
      for (const dialog of document.querySelectorAll("dialog")) if (!dialog.querySelector("textarea")) dialog.remove();
      putBack(originals);
      // Scripts that still run may draw again.
      const watcher = new MutationObserver((changes) => {
        if (changes.every((change) => change.attributeName === "open")) return;
        putBack(originals);
        watcher.takeRecords();
      });
      watcher.observe(main, { subtree: true, childList: true, attributes: true, characterData: true });
      watcher.observe(page, { attributeFilter: ["class", "data-rows"] });
    }
    // No one is there to reload a kiosk.
    if (isBoard && page.dataset.plain === "error") setTimeout(() => location.reload(), KIOSK_RETRY);
    onPlain();
  }

  /** Errors of the browser's extensions, and of scripts that a host adds, do not touch the app. @param {Event} event */
  function isOurs(event) {
    if (event.target instanceof HTMLScriptElement) return event.target.src.startsWith(`${root}static/`);
    if (!(event instanceof ErrorEvent) || /^(ResizeObserver loop|Script error)/.test(event.message)) return false;
    return !event.filename.includes("://") || event.filename.startsWith(root.href);
  }

  // This comes after the page is read and before any module runs.
  document.addEventListener(
    "readystatechange",
    () => {
      rememberPlain();
      if (page.dataset.plain) takeDown();
    },
    { once: true },
  );
  addEventListener("error", (event) => isOurs(event) && showPlain("error"), true);
  addEventListener("unhandledrejection", () => showPlain("error"));
  // Leaving a page can break off what it was loading, which is no fault once the reader is back.
  addEventListener("pageshow", (event) => {
    if (event.persisted && page.dataset.plain === "error" && navigator.serviceWorker?.controller) location.reload();
  });
  page.toggleAttribute("data-scripts", true);
  if (!isNewEnough()) showPlain("old");
  return { showPlain: () => showPlain("error"), rememberPlain };
}

/** The scripts are left holding the elements that are taken out. @param {[Element, Element][]} originals */
function putBack(originals) {
  const page = document.documentElement;
  const edge = () => document.querySelector(".top")?.getBoundingClientRect().bottom ?? 0;
  const rows = scrollY > 0 ? [...document.querySelectorAll(".listing .row")] : [];
  const topRow = rows.find((row) => row.getBoundingClientRect().bottom > edge() + 10);
  page.removeAttribute("class");
  page.dataset.rows = "all";
  for (const [part, original] of originals) {
    const isKept = (/** @type {Element} */ child) => part.matches(".top") && child.matches(KEPT_IN_TOP);
    for (const child of [...part.children]) if (!isKept(child)) child.remove();
    for (const child of original.children) if (!isKept(child)) part.append(child.cloneNode(true));
  }
  // Until a group of rows is laid out its height is a guess, and the reader's row would not stay put.
  for (const group of document.querySelectorAll(".listing tbody")) group.classList.add("laid-out");
  const row = topRow && document.getElementById(topRow.id);
  if (row) scrollBy(0, row.getBoundingClientRect().top - edge());
}

/** @param {boolean} isOld @param {boolean} isBoard */
function plainNotice(isOld, isBoard) {
  const notice = document.createElement("div");
  const words = document.createElement("p");
  notice.setAttribute("data-plain-notice", "");
  notice.setAttribute("role", "alert");
  words.textContent = isOld
    ? t("The browser is too old, so only the book's text is shown. The app needs iOS 16 or Chrome 105.")
    : t("Something went wrong. Only the book's text is shown, with no panel and no limits for your train.");
  notice.append(words);
  // With no worker and no network, a reload would lose the page.
  if (!isOld && !isBoard && navigator.serviceWorker?.controller) {
    const again = document.createElement("button");
    again.className = "button";
    again.textContent = t("Try again");
    again.addEventListener("click", () => location.reload());
    notice.append(again);
  }
  return notice;
}
