// The desk works without this script. It adds the night theme, lists to choose in, and a word while a form is sent.

(() => {
  const dark = matchMedia("(prefers-color-scheme: dark)");

  function applyTheme() {
    /** @type {Record<string, string>} */
    let settings = {};
    try {
      settings = JSON.parse(localStorage.getItem("linjebok:/:settings") ?? "{}").data ?? {};
    } catch {
      // The defaults serve.
    }
    const night = settings.theme === "night" || (settings.theme !== "day" && dark.matches);
    document.documentElement.dataset.theme = night ? "night" : "day";
    document.documentElement.dataset.size = settings.size ?? "normal";
  }

  /** @param {string} text */
  function showBusy(text) {
    const status = document.querySelector("[data-status]");
    if (status) status.textContent = text;
  }

  /** Lists the chosen route's places and crossings under each end of the stretch. @param {HTMLFormElement} form */
  function offerLandmarks(form) {
    const route = form.elements.namedItem("rutt");
    if (!(route instanceof HTMLSelectElement)) return;
    const pickers = [...form.querySelectorAll("select")].filter((select) => select.dataset.fills);
    const fill = async () => {
      const chosen = route.value;
      for (const picker of pickers) picker.length = 1;
      /** @type {string[]} */
      const labels = await fetch(`${form.dataset.entryForm}?${new URLSearchParams({ rutt: chosen })}`)
        .then((response) => response.json())
        .catch(() => []);
      if (chosen !== route.value) return;
      for (const picker of pickers) {
        picker.replaceChildren(picker.options[0] ?? "", ...labels.map((label) => new Option(label)));
        picker.disabled = !labels.length;
      }
    };
    for (const picker of pickers) {
      picker.closest("label")?.removeAttribute("hidden");
      picker.addEventListener("change", () => {
        const field = form.elements.namedItem(picker.dataset.fills ?? "");
        if (field instanceof HTMLInputElement && picker.value) field.value = picker.value;
        picker.value = "";
      });
    }
    route.addEventListener("change", fill);
    addEventListener("pageshow", fill);
  }

  /** Puts what is typed in the page's address, so that Back and reload bring it back. @param {HTMLFormElement} form */
  function keepInAddress(form) {
    const keep = () => {
      const typed = new URLSearchParams({ steg: "andra" });
      for (const [name, value] of new FormData(form)) if (name !== "csrf_token") typed.set(name, String(value));
      if (location.search !== `?${typed}`) history.replaceState(null, "", `?${typed}`);
    };
    for (const type of ["input", "change"]) form.addEventListener(type, keep);
  }

  /** Keeps a list of who is missing current, while no one is using the page. */
  function renewWhenIdle() {
    let usedAt = Date.now();
    for (const type of ["pointerdown", "keydown", "scroll"]) addEventListener(type, () => (usedAt = Date.now()));
    setInterval(() => {
      const isBusy = document.hidden || !navigator.onLine || document.activeElement?.matches("input");
      if (isBusy || Date.now() - usedAt < 30000) return;
      usedAt = Date.now();
      location.reload();
    }, 5000);
  }

  applyTheme();
  addEventListener("DOMContentLoaded", () => {
    const form = document.querySelector("[data-entry-form]");
    if (form instanceof HTMLFormElement) {
      offerLandmarks(form);
      keepInAddress(form);
    }
    if (document.querySelector("[data-renews]")) renewWhenIdle();
    document.querySelector("[aria-invalid], fieldset.attention")?.scrollIntoView({ block: "center" });
  });
  dark.addEventListener("change", applyTheme);
  addEventListener("submit", (event) => showBusy(event.submitter?.dataset.busy ?? ""));
  addEventListener("pageshow", () => showBusy(""));
})();
