// Figures that cannot all be right. The books give no weight or length of a class, so the bounds are generous.

import { formatNumber } from "../brakes/tables.js";
import { t } from "../shared/site.js";

const LOCOMOTIVE_TONNES = 200;
const LOCOMOTIVE_METRES = 60;

/**
 * A wagon weight that is typed as 0 says that the train is a multiple unit, which may be longer and heavier.
 * @param {import("./limits.js").Train} train @param {number | null} weight the whole train's
 * @param {number} heaviestVehicle in tonnes
 * @returns {string[]}
 */
export function contradictions({ units, wagonWeight, length }, weight, heaviestVehicle) {
  const rest = (weight ?? 0) - Number(wagonWeight ?? 0);
  if (rest > units.length * (wagonWeight === 0 ? heaviestVehicle : LOCOMOTIVE_TONNES)) {
    const tonnes = formatNumber(rest);
    return [t("The traction units would weigh {tonnes} t. Check the wagon weight and the train weight.", { tonnes })];
  }
  if (wagonWeight === undefined && Number(length ?? 0) > units.length * LOCOMOTIVE_METRES) {
    const metres = formatNumber(Number(length));
    return [t("The train is {metres} m long, but has no wagon weight. Enter it, or 0 with no wagons.", { metres })];
  }
  return [];
}
