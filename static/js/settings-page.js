import { followAwake } from "./awake.js";
import { need } from "./dom.js";
import { setSetting, settings } from "./settings.js";
import { followStore } from "./store.js";

const form = need("[data-settings]");

function show() {
  const chosen = settings();
  for (const input of form.querySelectorAll("input")) input.checked = chosen[input.name] === input.value;
}

form.addEventListener("change", (event) => {
  const { name, value } = /** @type {HTMLInputElement} */ (event.target);
  setSetting(name, value);
  show();
  followAwake();
});
show();
followStore(show);
