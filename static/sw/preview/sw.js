// What `serve --watch` sends as sw.js. It removes a worker that an earlier `serve` left at the same address,
// which would go on showing its stored copy in place of the preview.

import { PREFIX, worker } from "../base.js";

async function stepAside() {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX)) await caches.delete(name);
  indexedDB.deleteDatabase(`${PREFIX}state`);
  await worker.registration.unregister();
  // With its anchor, the address would only scroll the page.
  for (const page of await worker.clients.matchAll({ type: "window" })) page.navigate(page.url.split("#")[0]);
}

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(stepAside()));
