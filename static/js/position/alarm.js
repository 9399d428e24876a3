// The page Larm: where the phone is, under the alarm numbers.

import { button, need } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { Finder } from "./model/finder.js";
import { Receiver, seconds } from "./receiver.js";
import { loadTracks } from "./routes.js";
import { Whereabouts } from "./whereabouts.js";
import { remedy } from "./words.js";

const slot = need("[data-locate]");
const ask = button(t("Show where I am"), locate, "primary i-pin");

async function locate() {
  ask.remove();
  // The coordinates are worth having even without the track.
  const tracks = await loadTracks().catch(() => ({ lines: [], routes: {} }));
  const finder = new Finder(tracks);
  const whereabouts = new Whereabouts(tracks);
  slot.replaceChildren(whereabouts.element);
  const receiver = new Receiver({
    take: (fix) => finder.take(fix, seconds()),
    draw: () => whereabouts.show(finder.known, receiver.fix, seconds()),
    lose: () => finder.lose(),
    refused: () => slot.replaceChildren(remedy(), ask),
  });
}

// The browser's question would cover the alarm number, so it is never asked unless the reader taps.
if (!linjebok.inKiosk) {
  slot.append(ask);
  navigator.permissions?.query({ name: "geolocation" }).then(
    ({ state }) => (state === "granted" && ask.isConnected ? locate() : undefined),
    () => {},
  );
}
