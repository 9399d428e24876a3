// Asks the host which build it has. Its answer also tells whether it still carries the site for us.

import { Fault, ROOT } from "./base.js";
import { LARGEST_LIST, matches, parseJson } from "./network.js";

const INDEX = "offline.json";
const VERSION = "version.json";
const LOGIN_STATUSES = [401, 403, 407, 511];
const GONE_STATUSES = [404, 410];

/**
 * @typedef {import("./network.js").Network} Network
 * @typedef {object} HostAnswer
 * @property {Index} index
 * @property {string} [script] the hash of the host's sw.js
 * @property {Headers} headers
 * @property {number} at the device's time when they arrived
 * @property {string | null} movedTo the site's new address, if it answered from another
 */

/**
 * One small request, if the host has the build that the device has. Any other answer is settled by the index.
 * @param {Network} network @param {Index | null} stored @returns {Promise<HostAnswer>}
 */
export async function askHost(network, stored) {
  const { response, bytes, at } = await network.ask(VERSION, LARGEST_LIST, "manual");
  const { id, worker: script } = jsonIn(bytes) ?? {};
  if (stored && id === stored.id) return { index: stored, script, headers: response.headers, at, movedTo: null };
  return { ...(await askForIndex(network)), script };
}

/** @param {Network} network @returns {Promise<HostAnswer>} */
async function askForIndex(network) {
  // A redirect to another origin fails like a lost connection, unless it is first seen without being followed.
  const direct = await network.ask(INDEX, LARGEST_LIST, "manual");
  const wasRedirected = direct.response.type === "opaqueredirect";
  const { response, bytes, at } = wasRedirected ? await followRedirect(network) : direct;
  const index = await indexIn(bytes);
  if (!index) throw new Fault(wasRedirected ? "redirect" : faultOf(response));
  const top = new URL("./", response.url || ROOT).href;
  return { index, headers: response.headers, at, movedTo: top === ROOT.href ? null : top };
}

/** The browser does not tell a sign-on's redirect from a move's, nor where either leads. @param {Network} network */
const followRedirect = (network) =>
  network.ask(INDEX, LARGEST_LIST, "follow").catch(() => Promise.reject(new Fault("redirect")));

/** @param {Response} response @returns {OfflineFault} */
function faultOf({ ok, status }) {
  if (ok) return "foreign";
  return LOGIN_STATUSES.includes(status) ? "login" : GONE_STATUSES.includes(status) ? "gone" : "server";
}

/** Null for a login page, or for no answer. @param {Bytes} bytes */
function jsonIn(bytes) {
  try {
    return parseJson(bytes);
  } catch {
    return null;
  }
}

/** @param {Bytes} bytes @returns {Promise<Index | null>} */
async function indexIn(bytes) {
  const { format, id, tops, parts } = jsonIn(bytes) ?? {};
  const isOurs = format === 1 && tops?.length && (await matches(new TextEncoder().encode(JSON.stringify(parts)), id));
  return isOurs ? { id, tops, parts } : null;
}
