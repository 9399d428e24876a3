// Looks for a new build, stores it beside the one in use, changes over to it, and tells the pages how things stand.

import { Fault, ROOT, reasonOf, worker } from "./base.js";
import { download } from "./download.js";
import { askHost } from "./host.js";
import { readTime } from "./host-time.js";
import { Network } from "./network.js";
import { copyOf, recordFailure, releaseClosedPages, switchOver } from "./pins.js";
import { changeState, readState, trueTime } from "./state.js";
import { brokenParts, keepOnly } from "./storage.js";

const SILENCE_TIMEOUT = 15000;
/** Pages that ask within this time share one check. */
const BETWEEN_CHECKS = 5000;
const BETWEEN_AUDITS = 5 * 60000;
const BUILDS_A_TRY = 3;

/** @type {Promise<void> | null} */
let running = null;
let askedAgain = false;
let audited = 0;
/** @type {number | null} */
let percent = null;

/** @param {State} state @param {string} client @returns {OfflineStatus} */
export function statusOf(state, client) {
  const { current, newest, checked, failure, failing, clock, refusal, unseen } = state;
  const copy = copyOf(state, client);
  return {
    root: ROOT.href,
    state: !current ? "none" : state.damaged ? "damaged" : "ready",
    copy: copy?.id ?? null,
    stored: copy?.stored ?? null,
    newer: copy !== current ? "waiting" : current && newest !== current.id ? "known" : null,
    checked,
    failure,
    failing,
    busy: Boolean(running),
    percent,
    clock,
    sent: Date.now(),
    refusal,
    reload: Boolean(copy?.outdated),
    news: copy === current ? unseen.news : [],
  };
}

export async function tellPages() {
  const clients = await worker.clients.matchAll({ includeUncontrolled: true });
  const state = await readState();
  for (const client of clients) if (client.url.startsWith(ROOT.href)) client.postMessage(statusOf(state, client.id));
}

/** @param {State} state */
export function checkIsDue({ tried, refusal, failing, current, newest, waiting }) {
  const wasCutShort = !failing && (!current || newest !== (waiting ?? current).id);
  // After a refusal, a new page may mean that the reader is back from logging in.
  return !running && (wasCutShort || refusal !== null || Math.abs(Date.now() - (tried ?? 0)) > BETWEEN_CHECKS);
}

/** The browser may have evicted files, and tells no one. @param {boolean} atOnce or only now and then */
export async function audit(atOnce) {
  const { current } = await readState();
  if (!current || (!atOnce && Math.abs(Date.now() - audited) < BETWEEN_AUDITS)) return;
  audited = Date.now();
  const damaged = (await brokenParts(current)).length > 0;
  await changeState((state) => (state.current === current ? { damaged } : {}), "remark");
}

/** One check at a time. Asking during one gives one more, since the answer may have changed. */
export function check() {
  askedAgain = true;
  running ??= (async () => {
    try {
      while (askedAgain) {
        askedAgain = false;
        await checkOnce();
      }
    } finally {
      running = null;
      await tellPages();
    }
  })();
  return running;
}

async function checkOnce() {
  await tellPages();
  /** @type {Index[]} */
  const tried = [];
  try {
    await fetchNewest(new Network(SILENCE_TIMEOUT), tried);
  } catch (error) {
    // The room that an unfinished download takes is better left to the reader's notes.
    if (reasonOf(error) === "full") await tidy([]);
    else if (tried.length) await tidy(tried);
    await recordFailure(error);
    return;
  } finally {
    percent = null;
  }
  await tidy([]);
}

/**
 * A download that fails because another build was published meanwhile goes on with that one.
 * @param {Network} network @param {Index[]} tried
 */
async function fetchNewest(network, tried) {
  let fault;
  while (tried.length < BUILDS_A_TRY) {
    const { current, damaged, dating: lastDating } = await readState();
    const { index, script, headers, at, movedTo } = await askHost(network, current);
    if (index.id === tried.at(-1)?.id) break;
    tried.push(index);
    const { clock, asOf, dating } = readTime(headers, at, lastDating);
    // A cache that lags behind another must not take a restriction back.
    const isStale = Boolean(dating?.age) && index.id !== current?.id && asOf < (current?.asOf ?? 0);
    if (isStale) return void (await changeState(() => ({ tried: Date.now() }), "remark"));
    /** @type {Partial<State>} */
    const learned = {
      newest: index.id,
      clock,
      dating,
      refusal: movedTo ? { reason: "moved", address: movedTo } : null,
    };
    try {
      if (index.id !== current?.id || damaged) {
        await changeState(() => learned, "remark");
        await tellPages();
        await download(index, network, showProgress);
        if (!(await accept(index, asOf))) return;
      }
      await changeState(() => ({ ...learned, checked: asOf, tried: Date.now(), failing: false }), "remark");
      return;
    } catch (error) {
      if (!(error instanceof Fault && ["mismatch", "server"].includes(error.reason))) throw error;
      fault = error;
    } finally {
      // An unfinished upload may still have the old sw.js, so that try counts for itself.
      await renewWorker(`${script ?? index.id} ${(await readState()).current?.id === index.id}`);
    }
  }
  throw fault;
}

/** @param {Index} index a copy that is whole @param {number} asOf when it was the newest @returns {Promise<boolean>} */
async function accept(index, asOf) {
  const { waiting } = await changeState((state) => {
    const copy = { ...index, stored: trueTime(state), asOf };
    if (!state.current) return { current: copy };
    return index.id === state.current.id ? { damaged: false } : { waiting: copy };
  });
  return !waiting || switchOver();
}

/** Fetches sw.js only when the host has named another. @param {string} script what the host named */
async function renewWorker(script) {
  if (script === (await readState()).script) return;
  // Not awaited: a server that hangs would hang the check too.
  worker.registration.update().then(
    () => changeState(() => ({ script }), "remark"),
    () => {},
  );
}

/** @param {Index[]} unfinished */
async function tidy(unfinished) {
  const { current, waiting, retired } = await releaseClosedPages();
  await keepOnly([current, waiting, ...retired, ...unfinished]);
}

/** @param {number} reached */
function showProgress(reached) {
  if (reached === percent) return;
  percent = reached;
  tellPages();
}
