// What `serve --watch` sends as sw.js. It removes a worker that an earlier `serve` left at the same address,
// which would go on showing its stored copy in place of the preview.

import { PREFIX, worker } from "../base.js";

async function stepAside() {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX)) await caches.delete(name);
  indexedDB.deleteDatabase(`${PREFIX}state`);
  await worker.registration.unregister();
  for (const page of await worker.clients.matchAll())
    page.postMessage({ root: worker.registration.scope, reload: true });
}

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(stepAside()));
