// Whether the reader has still to learn that the site is stored. A download may end in a pocket, or on a later page.

const KEY = linjebok.key("ready-unseen");
/** With storage blocked, it holds for this page. */
let isUnseenHere = false;

export function readyIsUnseen() {
  try {
    return isUnseenHere || linjebok.keeper(true).getItem(KEY) !== null;
  } catch {
    return false;
  }
}

/** @param {boolean} unseen */
export function setReadyUnseen(unseen) {
  isUnseenHere = false;
  try {
    if (unseen) linjebok.keeper(true).setItem(KEY, "1");
    else linjebok.keeper(true).removeItem(KEY);
  } catch {
    isUnseenHere = unseen;
  }
}
