// The network, which is never trusted: it may hang, stop halfway, or answer with a login page.

import { Fault, ROOT } from "./base.js";

export const LARGEST_LIST = 20e6;

/** @param {Bytes} bytes @param {string} sha256 */
export async function matches(bytes, sha256) {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === sha256;
}

/** @param {Bytes} bytes */
export const parseJson = (bytes) => JSON.parse(new TextDecoder().decode(bytes));

/** Requests that share a deadline. A slow connection is fine; one on which nothing arrives is given up. */
export class Network {
  /** @param {number} timeout milliseconds of silence */
  constructor(timeout) {
    this.timeout = timeout;
    this.controller = new AbortController();
    this.timer = 0;
    this.open = 0;
  }

  /** @param {string} path @param {{sha256: string, size?: number}} wanted */
  async verified(path, { sha256, size = LARGEST_LIST }) {
    const bytes = await this.get(path, size);
    if (!(await matches(bytes, sha256))) throw new Fault("mismatch");
    return bytes;
  }

  /** @param {string} path @param {number} limit the most bytes that it can rightly have @returns {Promise<Bytes>} */
  async get(path, limit) {
    const { response, bytes } = await this.ask(path, limit, "follow");
    if (!response.ok) throw new Fault("server");
    return bytes;
  }

  /**
   * Any answer, with the device's time when it began to arrive. Only a successful one has its `bytes` read.
   * @param {string} path @param {number} limit @param {RequestRedirect} redirect
   */
  async ask(path, limit, redirect) {
    const { signal } = this.controller;
    this.expect(1);
    try {
      // A revalidation by date would miss a change made within the same second.
      const response = await fetch(ROOT + path, { cache: "no-store", redirect, signal });
      const at = Date.now();
      return { response, at, bytes: response.ok ? await this.body(response, limit) : new Uint8Array() };
    } catch (error) {
      throw error instanceof Fault ? error : new Fault(signal.aborted ? "stalled" : "network");
    } finally {
      this.expect(-1);
    }
  }

  /** @param {Response} response @param {number} limit */
  async body(response, limit) {
    const reader = response.body?.getReader();
    const chunks = [];
    let size = 0;
    for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
      this.expect(0);
      chunks.push(read.value);
      size += read.value.length;
      if (size > limit) {
        reader?.cancel();
        throw new Fault("mismatch");
      }
    }
    const bytes = new Uint8Array(size);
    let at = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }

  /** Restarts the deadline. @param {number} more the change in the number of open requests */
  expect(more) {
    this.open += more;
    clearTimeout(this.timer);
    if (this.open) this.timer = setTimeout(() => this.controller.abort(), this.timeout);
  }
}
