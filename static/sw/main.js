// The service worker. It holds no part of a book, so it changes only with Linjebok itself. See docs/offline.md.

import { answer } from "./answer.js";
import { pathOf, ROOT, worker } from "./base.js";
import { holdingsOf } from "./contents.js";
import { without } from "./news.js";
import { admit, copyOf, movePage, pageHasOpened, switchOver } from "./pins.js";
import { changeState, readState } from "./state.js";
import { audit, check, checkIsDue, statusOf, tellPages } from "./update.js";

/** PDFs, what an update is made of, the page that must meet the host's sign-on, and the desk. */
const NEVER_STORED = /\.pdf$|^(sw\.js|(offline|version)\.json|logga-in(\.html)?)$|^static\/parts\/|^_desk(\/|$)/;

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(ROOT.href) || NEVER_STORED.test(pathOf(request.url))) return;
  // With storage out of order, the network is all there is.
  const fromNetwork = () => fetch(request);
  event.respondWith(readState().then(() => answer(event), fromNetwork));
});

worker.addEventListener("message", (event) => {
  const { source, data, ports } = event;
  if (!(source instanceof Client)) return;
  pageHasOpened(source.id);
  event.waitUntil(ports[0] ? reply(source, data).then((found) => ports[0].postMessage(found)) : attend(source, data));
});

/** @param {Client} client @param {OfflineRequest} request */
async function attend(client, request) {
  // A page that was loaded past the worker, as by a forced reload, is otherwise never under it.
  if (request.claim) await worker.clients.claim().catch(() => {});
  if (request.digests) await admit(client.id, request.digests);
  const switched = (await readState()).waiting && (await switchOver());
  const due = request.check === "now" || request.check === "timed" || (request.check && checkIsDue(await readState()));
  if (due) await audit(request.check === "now");
  const checking = due && check();
  const status = statusOf(await readState(), client.id);
  client.postMessage({ ...status, reload: status.reload || request.switch, asked: request.asked });
  if (switched) await tellPages();
  await checking;
}

/** @param {Client} client @param {OfflineQuestion} question @returns {Promise<Move | Holding[] | null>} */
async function reply(client, question) {
  if ("moveFrom" in question) return movePage(client, question.moveFrom);
  if ("seen" in question) {
    await changeState(({ unseen }) => ({ unseen: without(unseen, question.seen) }), "remark");
    await tellPages();
    return null;
  }
  const copy = copyOf(await readState(), client.id);
  return copy ? holdingsOf(copy) : [];
}
