// Which copy each open page belongs to. A page keeps its own until it asks for the current one, so it never mixes two.

import { pathOf, reasonOf, worker } from "./base.js";
import { changedPaths } from "./contents.js";
import { findNews, isSame } from "./news.js";
import { changeState, readState, trueTime } from "./state.js";
import { brokenParts, cacheOf, partOf, storedFile, storedList } from "./storage.js";

const OPENING_TIME = 10000;
const REFUSALS = /** @type {const} */ (["login", "redirect", "foreign", "gone"]);

/** Pages that have been answered but that the browser may not yet list, and when. @type {Map<string, number>} */
const opening = new Map();

/** @param {State} state @param {string} client @returns {Copy | null} null for a page from the network */
export function copyOf(state, client) {
  const id = state.pins[client];
  return id === undefined || id === state.current?.id
    ? state.current
    : (state.retired.find((copy) => copy.id === id) ?? null);
}

/** @param {State} state @param {string} client a page that is about to open @param {Copy | null} copy */
export async function pinNewPage(state, client, copy) {
  if (!client) return;
  opening.set(client, Date.now());
  if (copy !== state.current) await pin(client, copy?.id ?? "");
}

/** @param {string} client @param {string} id */
const pin = (client, id) => changeState(({ pins }) => ({ pins: { ...pins, [client]: id } }), "remark");

/** @param {string} client a page that has spoken, and that the browser therefore lists */
export const pageHasOpened = (client) => opening.delete(client);

async function openPages() {
  const listed = await worker.clients.matchAll({ includeUncontrolled: true });
  for (const [client, since] of opening) if (Date.now() - since > OPENING_TIME) opening.delete(client);
  return [...listed.map((client) => client.id), ...opening.keys()];
}

/** Makes the waiting copy the current one, if it is still whole. */
export const switchOver = () =>
  changeState(async (state) => {
    const { current, waiting, pins, retired } = state;
    if (!current || !waiting) return {};
    if ((await brokenParts(waiting)).length) return { waiting: null };
    const unseen = await findNews(current, waiting, state.unseen, waiting.asOf ?? state.checked ?? 0);
    // An evicted list of speeds leaves nothing to compare with.
    const hasNews = state.damaged || !isSame(unseen.news, state.unseen.news);
    return {
      current: waiting,
      waiting: null,
      damaged: false,
      pins: Object.fromEntries((await openPages()).map((client) => [client, pins[client] ?? current.id])),
      retired: [current, ...retired.filter(({ id }) => id !== current.id)]
        .filter(({ id }) => id !== waiting.id)
        .map((copy) => ({ ...copy, outdated: copy.outdated || hasNews })),
      formerTops: [...new Set([...state.formerTops, ...current.tops])].filter((top) => !waiting.tops.includes(top)),
      unseen,
    };
  }).then(
    () => true,
    (error) => recordFailure(error).then(() => false),
  );

/**
 * Moves a page to the current copy, unless the app's own files differ, which only a reload can bring.
 * @param {Client} client @param {string | null} from the copy that the page was drawn from @returns {Promise<Move>}
 */
export async function movePage(client, from) {
  /** @type {Move} */
  let move = { to: null, changed: null, urgent: false };
  await changeState(async ({ current, retired, pins }) => {
    if (!current) return {};
    const old = [current, ...retired].find(({ id }) => id === from);
    const paths = old && (await changedPaths(old, current));
    const changed = paths && !paths.some((path) => path.startsWith("static/")) ? paths : null;
    // A page from the network that the copy lacks would only come from the network again.
    const path = pathOf(client.url);
    const isStored = from !== null || (await storedFile(cacheOf(partOf(current, path)), path));
    move = { to: isStored ? current.id : null, changed, urgent: !old || Boolean(old.outdated) };
    return changed ? { pins: { ...pins, [client.id]: current.id } } : {};
  }, "remark");
  return move;
}

/** @param {unknown} error */
export const recordFailure = (error) =>
  changeState((state) => {
    const reason = reasonOf(error);
    const refused = REFUSALS.find((one) => one === reason);
    // Losing the coverage does not undo a refusal. Only an answer from the site does.
    const refusal = refused ? { reason: refused } : state.refusal;
    return { failure: { at: trueTime(state), reason }, failing: true, tried: Date.now(), refusal };
  }, "remark");

/** Forgets closed pages, and the copies that only they used. */
export const releaseClosedPages = () =>
  changeState(async (state) => {
    const open = await openPages();
    const pins = Object.fromEntries(Object.entries(state.pins).filter(([client]) => open.includes(client)));
    return { pins, retired: state.retired.filter((copy) => Object.values(pins).includes(copy.id)) };
  }, "remark");

/**
 * A page that came from the network may be of another build than the one stored since. Then it gets nothing from it.
 * @param {string} client
 * @param {Record<string, string>} digests
 */
export async function admit(client, digests) {
  const { current } = await readState();
  if (!current) return;
  for (const [address, sha256] of Object.entries(digests)) {
    const path = pathOf(address);
    const entry = (await storedList(cacheOf(partOf(current, path))))?.files.find((file) => file.path === path);
    if (entry && entry.sha256 !== sha256) return void (await pin(client, ""));
  }
}
