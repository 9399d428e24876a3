// The one line of the top bar that tells of the copy. It gives the first warning in full, and the others by name.

import { markNews } from "../news/marks.js";
import { button, el } from "../shared/dom.js";
import { root, t } from "../shared/site.js";
import { askDate } from "./confirm-date.js";
import { acknowledge } from "./holdings.js";
import { logIn } from "./login.js";
import { proveCopy } from "./proof.js";
import { readyIsUnseen, setReadyUnseen } from "./ready.js";
import { reloadPage } from "./reload.js";
import { newsHere, warnings } from "./warnings.js";
import { answerTo } from "./worker.js";

/** "Ready" goes this long after a touch, so that nothing moves under the finger. */
const READY_TIME = 4000;
/** An update that is over sooner is not worth moving the rows for. */
const QUICK_UPDATE = 3000;

const onBoard = document.documentElement.hasAttribute("data-board");
/** @type {OfflineStatus | undefined} */
let status;
/** @type {import("./words.js").Obstacle | undefined} */
let obstacle;
/** @type {string | undefined} */
let closed;
let shown = "";
let timer = 0;
/** @type {number | null} */
let fetchingSince = null;
/** @type {HTMLDialogElement | undefined} */
let newsDialog;

/** @param {OfflineStatus | undefined} latest */
export function showStatus(latest) {
  const isOtherCopy = latest?.copy !== status?.copy;
  status = latest;
  if (status) obstacle = undefined;
  fetchingSince = status?.newer === "known" ? (fetchingSince ?? Date.now()) : null;
  if (status?.state === "none") proveCopy();
  if (status && !linjebok.isPlain()) markNews(newsHere(status));
  if (isOtherCopy && newsDialog?.open) showNews();
  // A kiosk's news are no one's to acknowledge, so they are dropped when they are too old to show.
  if (onBoard && status?.news?.length && !newsHere(status, "").length) answerTo({ seen: seenOf(status.news) });
  draw();
}

/** @param {import("./words.js").Obstacle} found @returns {undefined} */
export function showObstacle(found) {
  obstacle = found;
  document.documentElement.dataset.offline = obstacle;
  dispatchEvent(new CustomEvent("offlineobstacle", { detail: obstacle }));
  draw();
}

/** The content that these news tell of. @param {RouteNews[]} news @returns {Holding[]} */
function seenOf(news) {
  const all = news.flatMap(({ book, edition, differences }) =>
    differences.map((one) =>
      one.kind === "entry"
        ? { book, kind: one.kind, id: one.id, hash: one.now?.hash ?? "" }
        : { book, kind: /** @type {const} */ ("edition"), id: edition?.name ?? "", hash: edition?.hash ?? "" },
    ),
  );
  return [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
}

/** What a closed warning is remembered by. @param {import("./warnings.js").Warning} warning */
const nameOf = ({ name, words }) => (name ?? words) + (status?.copy ?? "");

function draw() {
  const notice = document.querySelector("[data-offline-notice]");
  const all = warnings(status, obstacle);
  dispatchEvent(new CustomEvent("offlinewarnings", { detail: all }));
  // The kiosk itself stores the site and changes over.
  const isDue = (/** @type {import("./warnings.js").Warning} */ one) =>
    one.closable ? !linjebok.inKiosk && nameOf(one) !== lastClosed() : !linjebok.inKiosk || one.kind !== "progress";
  const isQuick = fetchingSince !== null && Date.now() - fetchingSince < QUICK_UPDATE;
  const isTold = (/** @type {import("./warnings.js").Warning} */ { kind }) =>
    kind === "ready" ? readyIsUnseen() || timer > 0 : !(isQuick && kind === "progress");
  const [first, ...others] = all.filter((one) => isDue(one) && isTold(one));
  const also = others.flatMap(({ brief }) => brief ?? []).join(" · ");
  if (!notice || `${first?.words} ${also}` === shown) return;
  shown = `${first?.words} ${also}`;
  notice.setAttribute("data-offline-notice", first?.kind ?? "");
  // A screen reader need not hear every per cent.
  notice.setAttribute("aria-busy", String(first?.kind === "progress"));
  if (!first) return notice.replaceChildren();
  // No one waits at a kiosk's board.
  if (onBoard) takeReadyAsSeen();
  const main = control(first.kind);
  main.append(
    el("span", {}, first.words, ...(also ? [" ", el("small", {}, t("Also: {others}", { others: also }))] : [])),
  );
  if (main.matches(".button") && first.kind === "login") main.append(" ", el("b", {}, t("Log in")));
  if (first.kind === "held") main.append(" ", el("b", {}, t("Answer")));
  if (main.matches(".button") && first.kind === "news") main.append(" ", el("b", {}, t("Show")));
  notice.replaceChildren(main, ...(first.closable && !onBoard ? [closeButton(nameOf(first))] : []));
}

function takeReadyAsSeen() {
  if (timer || !document.querySelector('[data-offline-notice="ready"]')) return;
  setReadyUnseen(false);
  timer = setTimeout(() => {
    timer = 0;
    draw();
  }, READY_TIME);
}
for (const type of ["pointerdown", "keydown", "wheel"]) addEventListener(type, takeReadyAsSeen, { passive: true });

/** The whole line is the target. @param {import("./warnings.js").Warning["kind"]} kind */
function control(kind) {
  if (kind === "ready" || kind === "progress") return el("p");
  if (kind === "login" && !linjebok.inKiosk) return button("", logIn);
  if (kind === "held") return button("", askDate);
  if (onBoard) return el("p");
  if (kind === "news") return button("", showNews);
  if (kind === "waiting") return button("", reloadPage);
  return el("a", { class: "button", href: `${root}status/` });
}

async function showNews() {
  const { openNews } = await import("../news/list.js");
  const news = status ? newsHere(status) : [];
  const seen = seenOf(news);
  newsDialog = openNews(
    news,
    linjebok.inKiosk ? null : () => acknowledge(seen),
    newsDialog?.open ? newsDialog : undefined,
  );
}

/** @param {string} name */
function closeButton(name) {
  const close = button("×", () => {
    closed = name;
    try {
      linjebok.keeper(false).setItem(linjebok.key("notice"), name);
    } catch {
      // It stays closed in this page only.
    }
    draw();
  });
  close.setAttribute("aria-label", t("Close"));
  return close;
}

/** What was last closed stays closed in this tab. */
function lastClosed() {
  try {
    return closed ?? linjebok.keeper(false).getItem(linjebok.key("notice"));
  } catch {
    return null;
  }
}
