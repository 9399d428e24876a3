// Answers the pages' requests. A stored file takes one look-up and never waits for the network.

import { pathOf, ROOT, t } from "./base.js";
import { fetchFile, listOf } from "./download.js";
import { Network } from "./network.js";
import { copyOf, pinNewPage, switchOver } from "./pins.js";
import { changeState, readState } from "./state.js";
import { cacheOf, partOf, responseOf, storedFile, storedList } from "./storage.js";
import { tellPages } from "./update.js";

// The reader is waiting for these, unlike for an update.
const PAGE_TIMEOUT = 4000;

/** @param {FetchEvent} event @returns {Promise<Response>} */
export async function answer(event) {
  const { request } = event;
  const isPage = request.mode === "navigate";
  const path = pathOf(request.url);
  const state = await readState();
  const copy = isPage ? await copyForPage(state, event) : copyOf(state, event.clientId);
  if (!copy) return fetch(request).catch(() => (isPage ? lostPage() : storedScript(state, path)));
  const stored = await storedFile(cacheOf(partOf(copy, path)), path);
  if (stored) return stored;
  const top = path.split("/")[0];
  if (copy.tops.includes(top)) return answerUnstored(event, copy, path);
  if (!isPage) return fetch(request);
  // Any other folder may be another site's, or a sign-on's, and is theirs to answer for.
  return state.formerTops.includes(top) ? unknownPage(event, copy) : fetch(request).catch(() => notFoundPage(copy));
}

/**
 * A page of another build than the stored one gets no content from it, but its buttons must outlast the coverage.
 * @param {State} state @param {string} path
 */
async function storedScript({ waiting, current }, path) {
  const copy = waiting ?? current;
  const stored = copy && path.startsWith("static/") && (await storedFile(cacheOf(partOf(copy, path)), path));
  return stored || Response.error();
}

/** @param {State} state @param {FetchEvent} event */
async function copyForPage(state, event) {
  // The browser may have ended the worker between a download and its changeover.
  if (state.waiting) {
    await switchOver();
    event.waitUntil(tellPages());
  }
  const now = await readState();
  await pinNewPage(now, event.resultingClientId, now.current);
  return now.current;
}

/**
 * The address lacks its slash, the browser has evicted the file, or the copy never had it.
 * @param {FetchEvent} event @param {Copy} copy @param {string} path
 */
async function answerUnstored(event, copy, path) {
  const isPage = event.request.mode === "navigate";
  if (await holds(copy, `${path}/`)) return Response.redirect(`${ROOT}${path}/${new URL(event.request.url).search}`);
  if ((await holds(copy, path)) === false)
    return isPage ? unknownPage(event, copy) : new Response(null, { status: 404 });
  await changeState(({ current, damaged }) => ({ damaged: damaged || current === copy }), "remark");
  event.waitUntil(tellPages());
  return (await restore(copy, path).catch(() => null)) ?? (isPage ? lostPage() : Response.error());
}

/** @param {Copy} copy @param {string} path @returns {Promise<boolean | undefined>} undefined if the list too is evicted */
async function holds(copy, path) {
  const name = cacheOf(partOf(copy, path));
  return (await storedFile(name, path)) ? true : (await storedList(name))?.files.some((file) => file.path === path);
}

/** Only the very file that was lost will do, not that of a later build. @param {Copy} copy @param {string} path */
async function restore(copy, path) {
  const network = new Network(PAGE_TIMEOUT);
  const part = partOf(copy, path);
  const list = await listOf(part, network);
  const entry = list.files.find((file) => file.path === path);
  if (!entry) return null;
  const response = responseOf(list, entry, await fetchFile(part, list, entry, network));
  await (await caches.open(cacheOf(part))).put(ROOT + path, response.clone()).catch(() => {});
  return response;
}

/**
 * A later build may have the page. Then all that it loads must come from the network too.
 * @param {FetchEvent} event @param {Copy} copy
 */
async function unknownPage(event, copy) {
  const late = new Promise((resolve) => setTimeout(resolve, PAGE_TIMEOUT));
  const response = await Promise.race([fetch(event.request), late]).catch(() => null);
  if (response instanceof Response && response.status < 400) {
    await pinNewPage(await readState(), event.resultingClientId, null);
    return response;
  }
  return notFoundPage(copy);
}

/** @param {Copy} copy */
async function notFoundPage(copy) {
  const page = await storedFile(cacheOf(partOf(copy, "404.html")), "404.html");
  if (!page) return lostPage();
  return new Response((await page.text()).replaceAll('="./', `="${ROOT}`), { status: 404, headers: page.headers });
}

/** It needs no other file, since any of them may be gone, and it tries again by itself. */
function lostPage() {
  // The catalogue gives the code of its own language.
  const language = t("en");
  const title = t("The page is not on this device");
  const advice = t("It was never stored, or the browser has removed it. It is fetched when you have a network.");
  const links = { "": t("All books"), "status/": t("Offline status") };
  const html = [
    `<!doctype html><html lang="${language}" data-offline="damaged"><meta charset="utf-8"><title>${title}</title>`,
    '<meta http-equiv="refresh" content="60">',
    '<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="dark light">',
    "<style>body{font:1.1rem/1.4 system-ui,sans-serif;margin:14px}a{display:block;padding:14px 0}</style>",
    `<h1>${title}</h1><p>${advice}</p><a href="">${t("Try again")}</a>`,
    ...Object.entries(links).map(([path, label]) => `<a href="${ROOT}${path}">${label}</a>`),
  ];
  return new Response(html.join(""), { status: 503, headers: { "Content-Type": "text/html; charset=utf-8" } });
}
