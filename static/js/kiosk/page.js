// The kiosk: set up by its address, a board at rest, and the whole app after a touch.

import { startOffline } from "../offline/index.js";
import { followTie } from "../receipts/start.js";
import { hit, need } from "../shared/dom.js";
import { followFiles } from "../shared/live.js";
import { loadData } from "../shared/load.js";
import { followClock, root, t } from "../shared/site.js";
import { Board } from "./board.js";
import { homePlace } from "./home.js";
import { showMap } from "./map.js";
import { Session } from "./session.js";
import { showSetup } from "./setup.js";
import { offerSignOn } from "./sign-on.js";

/** Each book's editions. @type {Record<string, Period[]>} */
const books = JSON.parse(document.documentElement.dataset.books ?? "{}");
const query = new URLSearchParams(location.search);
const book = query.get("bok") ?? Object.keys(books)[0];
const idle = Number(query.get("vila") ?? 90);

/** @param {string} id */
const homeOf = (id) => new URL(linjebok.inForce(books[id])[0], root);

/** @param {string} place @param {import("../journey/find.js").Network} network */
async function run(place, network) {
  const home = homeOf(book);
  const board = new Board(book, home);
  await Promise.all([board.load(network, place), showMap(home, place)]);
  const session = new Session(new URL(`plats/${place}/`, home), idle * 1000, rest);

  function rest() {
    if (session.frame) return;
    if (homeOf(book).href !== home.href) return location.reload();
    board.show();
  }

  followFiles(new RegExp(`^${book}/`), async () => {
    const renewed = await loadData(new URL("places.json", home));
    const same = homePlace(renewed);
    if (!same) return false;
    session.start = new URL(`plats/${same}/`, home);
    await Promise.all([board.load(renewed, same), showMap(home, same)]);
    return rest();
  });
  need("[data-setup]").remove();
  need("[data-rest]").addEventListener("click", (event) => {
    const tapped = hit(event, "[data-opens]")?.dataset.opens;
    session.open(tapped ? new URL(tapped, home) : undefined);
  });
  rest();
  followClock(rest);
  addEventListener("resize", rest);
  // A warning in the top line takes room from the rest.
  new ResizeObserver(() => requestAnimationFrame(rest)).observe(need("[data-strip]"));
}

/** @returns {Promise<string | null>} why the board cannot start, or null once it has */
async function start() {
  if (!Object.hasOwn(books, book)) return t("There is no book {book} here.", { book });
  if (!query.has("plats")) return "";
  if (!(idle >= 1 && idle <= 86400)) return t("The idle time is a number of seconds, from 1 to 86400.");
  const network = await loadData(new URL("places.json", homeOf(book)));
  const place = homePlace(network);
  if (!place) return t("The book has no place {place}.", { place: query.get("plats") ?? "" });
  await run(place, network);
  return null;
}

offerSignOn();
followTie();
startOffline();
const fault = await start().catch(() => {
  // No one is there to try again.
  setTimeout(() => location.reload(), 60000);
  return t("The book could not be read. The kiosk tries again in a minute.");
});
if (fault !== null) showSetup(fault, book, homeOf);
// The book or the place may be back in the next copy.
if (fault) addEventListener("copychange", () => location.reload());
