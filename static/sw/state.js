// Which copies there are. The browser ends a worker whenever it likes, so all that matters is written down.

import { PREFIX, ROOT } from "./base.js";

const STATE = `${PREFIX}state`;
const STATE_KEY = `${ROOT}offline.json`;

/** @type {State} */
const NOTHING_STORED = {
  format: 1,
  current: null,
  waiting: null,
  retired: [],
  pins: {},
  damaged: false,
  newest: null,
  checked: null,
  failure: null,
  failing: false,
  tried: null,
  clock: null,
  refusal: null,
  formerTops: [],
  dating: null,
  script: null,
  unseen: { news: [], before: {} },
};

/** @type {Promise<State> | undefined} */
let latest;

/** The true time, as far as the last check showed. @param {State} state */
export const trueTime = ({ clock }) => Date.now() + (clock?.offset ?? 0);

/** Waits for changes that are under way. A storage error is passed on, never taken for an empty store. */
export function readState() {
  latest ??= loadState().catch((error) => {
    latest = undefined;
    throw error;
  });
  return latest;
}

/**
 * Changes take turns. One that cannot be saved is undone, unless it is a mere `remark`, which memory may hold.
 * @param {(state: State) => Partial<State> | Promise<Partial<State>>} edit
 * @param {"remark"} [remark]
 */
export function changeState(edit, remark) {
  const before = readState();
  const after = before.then(async (state) => {
    const next = { ...state, ...(await edit(state)) };
    if (JSON.stringify(next) !== JSON.stringify(state))
      await saveState(next).catch((error) => remark ?? Promise.reject(error));
    return next;
  });
  latest = after.catch(() => before);
  return after;
}

/** @returns {Promise<State>} */
async function loadState() {
  const response = await caches.match(STATE_KEY, { cacheName: STATE });
  const state = (await response?.json().catch(() => null)) ?? (await spare((store) => store.get(0)));
  // What an earlier release stored lacks the later fields.
  return state?.format === 1 ? { ...NOTHING_STORED, ...state } : NOTHING_STORED;
}

/** @param {State} state */
async function saveState(state) {
  await (await caches.open(STATE)).put(STATE_KEY, new Response(JSON.stringify(state)));
  spare((store) => store.put(state, 0));
}

/**
 * A second record in IndexedDB, so that losing one cache entry does not lose the book. It may fail or hang.
 * @param {(store: IDBObjectStore) => IDBRequest} action
 * @returns {Promise<any>}
 */
function spare(action) {
  return new Promise((resolve) => {
    setTimeout(resolve, 2000);
    const opening = indexedDB.open(STATE);
    opening.onupgradeneeded = () => opening.result.createObjectStore("state");
    opening.onerror = () => resolve(null);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("state", "readwrite");
      const request = action(transaction.objectStore("state"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => resolve(null);
      opening.result.close();
    };
  }).catch(() => null);
}
