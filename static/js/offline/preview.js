// Under `serve --watch` this runs in place of the rest. It stores nothing, reloads after a save, and shows faults.

import { el } from "../shared/dom.js";
import { root } from "../shared/site.js";

const PAUSE = 100;

const { preview } = document.documentElement.dataset;
const box = el("pre", { class: "preview-faults", role: "alert", lang: "en" });

async function follow() {
  try {
    const { version, faults } = await (await fetch(new URL("preview.json", root), { cache: "no-store" })).json();
    if (version !== preview) return location.reload();
    if (box.textContent !== faults) box.textContent = faults;
    if (!box.isConnected) (document.querySelector(".top") ?? document.body).append(box);
    setTimeout(follow, PAUSE);
  } catch {
    // The server is stopped, and may be started again.
    setTimeout(follow, 20 * PAUSE);
  }
}

// What the desk previews never changes.
if (!window.frameElement && preview !== "stored") follow();
