// What every page does.

import { followEmbedded } from "./bulletin/embedded.js";
import { followTie } from "./receipts/start.js";
import { all, announce, hit, need } from "./shared/dom.js";
import { followLongWords } from "./shared/hyphens.js";
import { showReadersBook } from "./shared/readers-book.js";
import { position, rememberPosition, settings, wantsFollowing } from "./shared/settings.js";
import { book, followClock, home, page, root, t } from "./shared/site.js";
import { followStore, read } from "./shared/store.js";

const top = need(".top");
const dock = need(".dock");

// Anchors and focus must land between the two bars, whose heights follow the text size and the notices.
function makeRoom() {
  const [above, below] = [top.offsetHeight, dock.offsetHeight];
  document.documentElement.style.scrollPaddingBlock = `${above}px ${below}px`;
  need("body > footer").style.paddingBottom = `${below}px`;
}
const bars = new ResizeObserver(makeRoom);
// The observer comes before the first frame, but after the browser has scrolled to an anchor.
if (location.hash) makeRoom();
bars.observe(top);
bars.observe(dock);

/** PDFs are not stored for offline use, so the reader is told why one does not open. @param {string} address */
const openPdf = (address) =>
  import("./shared/pdf.js")
    .then((pdf) => pdf.openPdf(address))
    .catch(() =>
      announce(t("The PDF cannot be fetched without a network. All that it holds is also here in the app.")),
    );

document.addEventListener("click", (event) => {
  const link = hit(event, "a");
  const abbreviation = hit(event, "abbr");
  if (link?.matches("[data-back]") && document.referrer.startsWith(root.href) && history.length > 1) {
    event.preventDefault();
    history.back();
  } else if (link?.matches(".skip")) {
    // Following the anchor would scroll the listing away from its row.
    event.preventDefault();
    all(".dock nav > *")
      .find((control) => control.offsetHeight)
      ?.focus();
  } else if (link instanceof HTMLAnchorElement && link.matches("[data-pdf]")) {
    event.preventDefault();
    openPdf(link.href);
  } else if (abbreviation && !link && !hit(event, ".listing .row")) {
    announce(`${abbreviation.textContent}: ${abbreviation.title}`);
  }
});

/** The book that the menu leads into. */
let own = { book, home };

function followReader() {
  linjebok.applySettings();
  const listing = position().listings[own.book];
  if (listing) document.querySelector(".tabs .i-line")?.setAttribute("href", new URL(listing, own.home).href);
  if (settings().awake === "on" || wantsFollowing())
    import("./shared/awake.js").then(({ followAwake }) => followAwake());
  if (read("train", null)) import("./train/bar.js").then(({ showTrainBar }) => showTrainBar());
}

try {
  // start/page.js reopens the last page only when the start page is the first of a visit.
  if (page !== undefined) linjebok.keeper(false).setItem(linjebok.key("visit"), "1");
} catch {
  // With storage blocked there is nothing to reopen.
}
if (!document.querySelector(".listing")) {
  rememberPosition();
  addEventListener("pageshow", () => rememberPosition());
}
if (document.querySelector("main > [data-bulletin]")) followEmbedded();
followTie();
followReader();
followStore(followReader);
followLongWords(need("main"));
const lastBook = position().last?.book;
if (page === undefined && lastBook && lastBook !== book && document.querySelector(".tabs .i-phone")) {
  showReadersBook(lastBook).then((found) => {
    if (found) own = { book: lastBook, home: found };
    followReader();
  });
}
linjebok.applyEdition();
followClock(linjebok.applyEdition);
// The page comes first. Without this module nothing would say that the page is out of date.
addEventListener("load", () =>
  setTimeout(() => import("./offline/index.js").then(({ startOffline }) => startOffline(), linjebok.showPlain), 150),
);
