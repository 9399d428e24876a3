// What every page does for receipts. On a site with no desk, or a phone that is tied to no name, that is nothing.

import { all } from "../shared/dom.js";
import { hasDesk } from "../shared/site.js";
import { read } from "../shared/store.js";

export function followTie() {
  if (!hasDesk) return;
  /** @param {(module: typeof import("./index.js"), event: any) => unknown} use @returns {(event?: Event) => void} */
  const ifTied = (use) => (event) => {
    const { token, pending } = read("tie", /** @type {Tie} */ ({}));
    // The book must not become a plain page because this failed to load.
    if (token || pending) import("./index.js").then((module) => use(module, event), console.error);
  };
  const handlers = {
    acknowledged: ifTied((module, { detail }) => module.giveReceipts(detail)),
    offlinestatus: ifTied((module, { detail }) => module.followCopy(detail)),
    report: ifTied((module, { detail }) => module.reportFault(detail)),
  };
  for (const [type, handle] of Object.entries(handlers)) addEventListener(type, handle);
  const { reader, revoked } = read("tie", /** @type {Tie} */ ({}));
  for (const link of all("[data-receipts]")) link.hidden = !reader && !revoked;
  for (const link of all("[data-untied]")) link.hidden = Boolean(reader);
  if (revoked) import("./link.js").then(({ showLinks }) => showLinks(), console.error);
  ifTied(() => {})();
}
