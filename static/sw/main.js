// The service worker. It holds no part of a book, so it changes only with Linjebok itself. See docs/offline.md.

import { answer } from "./answer.js";
import { pathOf, ROOT, worker } from "./base.js";
import { admit, pageHasOpened, switchOver } from "./pins.js";
import { readState } from "./state.js";
import { audit, check, checkIsDue, statusOf, tellPages } from "./update.js";

/** PDFs, and what an update is made of. */
const NEVER_STORED = /\.pdf$|^(sw\.js|offline\.json)$|^static\/parts\//;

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
  if (event.source instanceof Client) event.waitUntil(attend(event.source, event.data));
});

/** @param {Client} client @param {OfflineRequest} request */
async function attend(client, request) {
  pageHasOpened(client.id);
  if (request.digests) await admit(client.id, request.digests);
  const reload = request.switch && (await switchOver());
  const due = request.check === "now" || (request.check && checkIsDue(await readState()));
  if (due) await audit();
  const checking = due && check();
  client.postMessage({ ...statusOf(await readState(), client.id), reload });
  if (request.switch) await tellPages();
  await checking;
}
