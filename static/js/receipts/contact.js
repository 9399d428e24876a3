// All that the device ever says to the desk. Nothing leaves the queue until the desk has answered for it, and the desk
// counts each thing once, so whatever is in doubt is simply sent again.

import { now } from "../shared/clock.js";
import { root } from "../shared/site.js";
import { write } from "../shared/store.js";
import { alignMarks } from "./facts.js";
import { contentOf, receipts, reports, saveReceipts, saveReports, saveTie, tie } from "./stored.js";

const ANSWER_TIMEOUT = 20000;
/** With these, a message stays within what a browser goes on sending after its page is closed. */
const [MOST_RECEIPTS, MOST_REPORTS, MOST_AWAITED] = [100, 3, 200];

/** @type {Promise<boolean> | null} */
let running = null;
let isAskedAgain = false;

/** Throws unless the desk itself answers. @param {string} action @param {object} message @returns {Promise<any>} */
async function tell(action, message) {
  const response = await fetch(new URL(`_desk/app/${action}`, root), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(message),
    keepalive: true,
    // The page's address would tell where in the book the driver is.
    referrer: root.href,
    signal: AbortSignal.timeout(ANSWER_TIMEOUT),
  });
  const answer = await response.json();
  if (!answer.reader && !answer.refused) throw new Error("This is not the desk's answer");
  return answer;
}

/** One exchange at a time. Asking during one gives one more. @returns {Promise<boolean>} whether the desk answered */
export function contactDesk() {
  isAskedAgain = true;
  running ??= Promise.resolve().then(async () => {
    try {
      while (isAskedAgain) {
        isAskedAgain = false;
        await redeem();
        await exchange();
      }
      return true;
    } catch {
      return false;
    } finally {
      running = null;
    }
  });
  return running;
}

async function redeem() {
  const { pending, token: replaces } = tie();
  if (!pending) return;
  /** @type {{refused: Tie["refused"], reader: TiedReader, code: string, reports: FaultReport[]}} */
  const { refused, reader, code, reports: earlier } = await tell("koppla", { ...pending, replaces });
  const old = tie();
  if (old.pending?.token !== pending.token) return;
  if (refused) {
    if (!old.token) saveReceipts([]);
    return void saveTie({ ...old, pending: undefined, refused });
  }
  // Nothing of another reader's may be shown to this one, or sent in their name.
  if ((old.reader?.id ?? old.revoked ?? reader.id) !== reader.id) {
    if (old.reader) saveReceipts([]);
    forgetReports();
  }
  const known = new Set(reports().map(({ token }) => token));
  const handed = earlier.filter(({ token }) => !known.has(token)).map((one) => ({ ...one, sent: true }));
  saveReports([...handed, ...reports()]);
  saveTie({ token: pending.token, reader, code });
  alignMarks();
}

async function exchange() {
  const { token } = tie();
  if (!token) return;
  const given = receipts()
    .filter(({ sent }) => !sent)
    .sort((one, other) => Number(!one.read) - Number(!other.read))
    .slice(0, MOST_RECEIPTS);
  const written = reports()
    .filter(({ sent }) => !sent)
    .slice(0, MOST_REPORTS);
  const awaited = reports().filter(({ sent, answer }) => sent && !answer);
  const answer = await tell("kontakt", {
    token,
    receipts: given.map(({ book, kind, id, hash, reached, read, gone }) => ({
      book,
      kind,
      id,
      hash,
      reached,
      read,
      gone,
    })),
    reports: written,
    awaits: awaited.slice(0, MOST_AWAITED).map((one) => one.token),
  });
  if (tie().token !== token) return;
  if (answer.refused) return endTie(true);
  const isSaved = settleReceipts(given, answer) && settleReports(written, answer);
  saveTie({ ...tie(), reader: answer.reader, contactAt: Date.now() });
  /** @param {Outcome[]} outcomes @param {number} most */
  const hasMore = (outcomes, most) => outcomes.length === most && outcomes.some((one) => one !== "later");
  isAskedAgain ||= isSaved && (hasMore(answer.receipts, MOST_RECEIPTS) || hasMore(answer.reports, MOST_REPORTS));
  // The answer may itself have put a receipt in the queue.
  isAskedAgain ||=
    isSaved && (!given.length || answer.receipts.includes("again")) && receipts().some(({ sent }) => !sent);
}

/** @param {Receipt[]} given @param {ContactAnswer} answer */
function settleReceipts(given, answer) {
  // One that was read while it was on its way is no longer the one that was sent.
  const stateOf = (/** @type {Receipt} */ one) => `${contentOf(one)} ${one.reached} ${one.read}`;
  const outcomes = new Map(given.map((one, at) => [stateOf(one), answer.receipts[at]]));
  const lacks = new Map(answer.lacks.map((lack) => [lack.slice(0, 4).join(" "), lack[4]]));
  const list = receipts();
  /** @type {Receipt[]} */
  const renewed = [];
  for (const one of list) {
    const [outcome, hasReached] = [outcomes.get(stateOf(one)), lacks.get(contentOf(one))];
    if (outcome) Object.assign(one, { sent: outcome !== "later", unknown: outcome === "unknown" });
    else if (!one.gone && hasReached !== undefined && (one.read || !hasReached)) one.sent = false;
    if (outcome !== "again" || one.gone) continue;
    renewed.push({ ...one, reached: Math.round(now()), read: undefined, sent: false });
    one.gone = true;
  }
  const isSaved = saveReceipts([...list, ...renewed]);
  if (renewed.length) alignMarks();
  return isSaved;
}

/** @param {FaultReport[]} written @param {ContactAnswer} answer */
function settleReports(written, answer) {
  const list = reports();
  for (const one of list) {
    if (answer.reports[written.findIndex(({ token }) => token === one.token)] === "taken") one.sent = true;
    if (answer.lost.includes(one.token)) one.sent = false;
    one.answer ??= answer.answers.find(({ token }) => token === one.token)?.answer;
  }
  return saveReports(list);
}

/** @returns {Promise<boolean>} false with no contact */
export async function untie() {
  const isDone = await tell("koppla-fran", { token: tie().token }).then(Boolean, () => false);
  if (isDone) endTie(false);
  return isDone;
}

/**
 * A revoked phone may be in other hands, so its receipts go. Its unsent reports wait, unseen, for the same reader.
 * @param {boolean} isRevoked
 */
function endTie(isRevoked) {
  const { reader, pending } = tie();
  const waiting = reports().filter(({ sent }) => isRevoked && !sent);
  saveTie({ pending, revoked: isRevoked ? reader?.id : undefined });
  saveReceipts([]);
  forgetReports();
  saveReports(waiting);
}

function forgetReports() {
  saveReports([]);
  write("report-drafts", {}, true);
}
