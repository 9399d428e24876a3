// Provkörning: the listing runs by itself, at the book's speeds, with no position.

import { all, button, el, need } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { over } from "../speeds/span.js";
import { figureOf } from "../speeds/speed.js";
import { Display, put, trainLength } from "./display.js";

const PACES = [1, 5, 20, 60];
const TICK = 250;
// The speed, in km/h, where the book gives no figure.
const CAUTIOUS = 40;
// Metres. It moves in steps this short, so that no pace skips a reduction.
const STEP = 20;

/** @typedef {import("../listing/listing.js").Listing} Listing */

/** Loads what it needs, and gives what starts it. @param {Listing} listing */
export async function prepare(listing) {
  const prepared = await Display.prepare(listing);
  return (/** @type {() => void} */ onEnd) => start(listing, prepared, onEnd);
}

/**
 * @param {Listing} listing @param {Awaited<ReturnType<typeof Display.prepare>>} prepared @param {() => void} onEnd
 * @returns {import("./switch.js").Run}
 */
function start(listing, prepared, onEnd) {
  const display = new Display(listing, prepared, draw);
  const end = listing.rows[listing.rows.length - 1].distance;
  let metres = listing.top.distance < end ? listing.top.distance : listing.rows[0].distance;
  let running = true;
  let last = performance.now();

  const pace = el(
    "select",
    { class: "button", "aria-label": t("Pace") },
    ...PACES.map((one) => new Option(`${one}×`, String(one))),
  );
  const pause = button(t("Pause"), () => {
    running = !running;
    put(pause, running ? t("Pause") : t("Run"));
  });
  const controls = el(
    "div",
    { class: "trial", role: "group", "aria-label": t("Trial run"), "data-live": "" },
    pace,
    pause,
    button(t("End"), onEnd),
  );
  // There is still one bar: the tools that the controls displace wait in the menu.
  const displaced = all(".tabs > :not(.menu, .i-phone)");
  need("[data-tools]").prepend(...displaced);
  need(".tabs").prepend(controls);
  document.documentElement.dataset.trial = "";

  function draw() {
    const words =
      metres < end ? t("TRIAL RUN. This is not a train's position.") : t("TRIAL RUN. The listing ends here.");
    display.showTrain({ metres, error: 0, rear: metres, front: metres }, words);
  }

  const timer = setInterval(() => {
    if (linjebok.isPlain()) return clearInterval(timer);
    const length = trainLength();
    // A hidden page's timers are slowed, and it should not leap on when it is shown again.
    let left =
      running && !document.hidden ? (Math.min(performance.now() - last, 4 * TICK) / 1000) * Number(pace.value) : 0;
    last = performance.now();
    while (left > 0 && metres < end) {
      const speed = (figureOf(over(listing.speeds, metres - length, metres).speed) ?? CAUTIOUS) / 3.6;
      metres = Math.min(end, metres + Math.min(STEP, speed * left));
      left -= STEP / speed;
    }
    draw();
  }, TICK);
  draw();

  return {
    renew: async () => display.renew(await Display.prepare(listing)),
    stop() {
      clearInterval(timer);
      controls.replaceWith(...displaced);
      delete document.documentElement.dataset.trial;
      display.close();
    },
  };
}
