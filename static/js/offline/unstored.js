// With no service worker, as over plain HTTP, the page itself looks for a new build.

import { root } from "../shared/site.js";
import { reloadPage } from "./reload.js";

/** @type {string | undefined} */
let shown;

export async function checkDirectly() {
  try {
    const response = await fetch(new URL("version.json", root), { cache: "no-store" });
    const { id } = await response.json();
    shown ??= id;
    if (id !== shown) return reloadPage();
    const date = Date.parse(response.headers.get("Date") ?? "");
    if (date) linjebok.clock.confirm(date);
  } catch {
    // The next check may reach the host.
  }
}
