// The page's way to the service worker.

import { root } from "../shared/site.js";

/** @type {ServiceWorker | null | undefined} */
let joined;

/** A site in a folder of another starts out under the other's worker. */
export function controller() {
  const worker = navigator.serviceWorker?.controller;
  return worker?.scriptURL === `${root}sw.js` ? worker : null;
}

/** Lets a page speak to the worker before it is under it. @param {ServiceWorker | undefined} worker */
export function speakTo(worker) {
  joined = worker;
}

/** The worker answers with a status, to every request. @param {OfflineRequest} request */
export function ask(request) {
  // The kiosk checks for the pages in its frame.
  const message = linjebok.inKiosk ? {} : { ...request, claim: !controller() };
  (controller() ?? joined)?.postMessage({ ...message, asked: Date.now() });
}

/** Null with no worker, or if the browser ends it before it has answered. @param {OfflineQuestion} question @returns {Promise<any>} */
export const answerTo = (question) =>
  new Promise((resolve) => {
    const worker = controller();
    if (!worker) return resolve(null);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => resolve(data);
    worker.postMessage(question, [port2]);
    setTimeout(() => resolve(null), 10000);
  });
