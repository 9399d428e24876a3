// The profile of a route, or of a journey.

import { askedJourney, journeyTitle } from "../journey/asked.js";
import { journeyQuery } from "../journey/chooser.js";
import { need } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { journeyProfile, routeProfile } from "./parts.js";
import { say, showProfile } from "./show.js";

const holder = need("[data-drawings]");

async function showJourney() {
  const { network, start, end, resolved } = await askedJourney();
  const way = resolved?.way;
  // The journey's own page asks for what is missing.
  if (!start || !end || !way) return location.replace(`../${location.search}`);
  need("h1").textContent = journeyTitle(network, start, end, way);
  document.title = `${t("Speed profile")} ${need("h1").textContent}`;
  await showProfile(() => journeyProfile(network, way.legs, `../${journeyQuery(network, start, end, way.via)}`));
}

const { route } = holder.dataset;
await (route ? showProfile(() => routeProfile(route)) : showJourney()).catch(() => {
  holder.dataset.drawings = "failed";
  say([
    route
      ? t("These are the book's speeds only. The listing could not be read.")
      : t("The listing could not be read. See the offline status."),
  ]);
});
