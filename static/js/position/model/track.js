// From a point on the ground to a distance along a listing. Nothing in this folder touches the page or the clock.

/**
 * @typedef {object} Shipped A route's track, as web/track.py writes it.
 * @property {string} title
 * @property {string} gap what the book lacks after it
 * @property {number} length
 * @property {number} line
 * @property {boolean} reverse
 * @property {[point: number, distance: number, uncertainty: number][]} ties the uncertainty is that up to the tie
 * @property {number[]} reversals
 * @property {number} top the highest speed on it, in km/h
 * @typedef {{lines: [lats: number[], lons: number[]][], routes: Record<string, Shipped>,
 *   places?: [slug: string, name: string, lat: number, lon: number][]}} Tracks
 *
 * @typedef {{route: string, from: number, to: number, offset: number}} Leg The part `from` to `to` of a route.
 *   `offset` added to a route's distance gives the listing's.
 * @typedef {{lat: number, lon: number, distance: number, uncertainty: number}} Point
 * @typedef {object} Spot Where the track passes a fix.
 * @property {Leg} leg
 * @property {number} distance along the listing
 * @property {number} beside metres from the fix
 * @property {number} uncertainty the track's own, there
 * @property {number} reversals how many the train has made by then
 */

const UNITS = 1e4;
const METRES_A_DEGREE = 111_400;
// A train that stands at the first or last row may be placed this far outside the listing.
const OVERHANG = 100;
// A train may run faster than the book allows.
const OVERSPEED = 1.25;

/** @param {number} lat */
const eastward = (lat) => METRES_A_DEGREE * Math.cos((lat * Math.PI) / 180);

/** In a straight line, for points that are not far apart. @param {{lat: number, lon: number}} a @param {{lat: number, lon: number}} b */
export const metresApart = (a, b) => Math.hypot((a.lat - b.lat) * METRES_A_DEGREE, (a.lon - b.lon) * eastward(a.lat));

/** The route's points, with one added at each tie. @param {Tracks} tracks @param {string} route @returns {Point[]} */
export function stretchedPoints(tracks, route) {
  const { line, reverse, ties } = tracks.routes[route];
  const [lats, lons] = tracks.lines[line].map((steps) => {
    let sum = 0;
    const degrees = steps.map((step) => {
      sum += step;
      return sum / UNITS;
    });
    return reverse ? degrees.reverse() : degrees;
  });
  const pointAt = (/** @type {number} */ number) => {
    const at = Math.min(Math.floor(number), lats.length - 2);
    const [lat, lon] = [lats, lons].map((column) => column[at] + (column[at + 1] - column[at]) * (number - at));
    return { lat, lon, distance: 0, uncertainty: 0 };
  };
  const points = [{ ...pointAt(ties[0][0]), distance: ties[0][1] }];
  ties.slice(1).forEach(([end, distance, uncertainty], before) => {
    const section = [pointAt(ties[before][0])];
    for (let at = Math.floor(ties[before][0]) + 1; at < end + 1; at++) {
      const [last, point] = [section[section.length - 1], pointAt(Math.min(at, end))];
      section.push({ ...point, distance: last.distance + metresApart(point, last) });
    }
    const start = ties[before][1];
    const scale = (distance - start) / (section[section.length - 1].distance || 1);
    for (const point of section.slice(1))
      points.push({ ...point, distance: start + point.distance * scale, uncertainty });
  });
  return points;
}

/** @param {Tracks} tracks @param {string} route @returns {Leg} */
export const wholeRoute = (tracks, route) => ({ route, from: 0, to: tracks.routes[route].length, offset: 0 });

export class Track {
  /** Legs with no track are left out. @param {Tracks} tracks @param {Leg[]} legs */
  constructor(tracks, legs) {
    let earlier = 0;
    this.parts = legs
      .filter(({ route }) => Object.hasOwn(tracks.routes, route))
      .map((leg) => {
        const { top, reversals } = tracks.routes[leg.route];
        const own = reversals.filter((distance) => distance > leg.from && distance < leg.to);
        earlier += own.length;
        return { leg, top, reversals: own, earlier: earlier - own.length, points: stretchedPoints(tracks, leg.route) };
      });
    /** No train is faster, in m/s. */
    this.top = (Math.max(0, ...this.parts.map(({ top }) => top)) * OVERSPEED) / 3.6;
  }

  /**
   * The nearest spot of each time that the track comes within `radius` metres of a point.
   * @param {{lat: number, lon: number}} point @param {number} radius
   */
  near({ lat, lon }, radius) {
    /** @type {Spot[]} */
    const spots = [];
    const [east, band] = [eastward(lat), radius / METRES_A_DEGREE];
    for (const { leg, points, reversals, earlier } of this.parts) {
      let lastNear = -1;
      for (let at = 1; at < points.length; at++) {
        const a = points[at - 1];
        const b = points[at];
        if (Math.min(a.lat, b.lat) > lat + band || Math.max(a.lat, b.lat) < lat - band) continue;
        const [x, y] = [(lon - a.lon) * east, (lat - a.lat) * METRES_A_DEGREE];
        const [dx, dy] = [(b.lon - a.lon) * east, (b.lat - a.lat) * METRES_A_DEGREE];
        const share = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
        const beside = Math.hypot(x - dx * share, y - dy * share);
        const along = a.distance + (b.distance - a.distance) * share;
        if (beside > radius || along < leg.from - OVERHANG || along > leg.to + OVERHANG) continue;
        const spot = {
          leg,
          distance: Math.min(leg.to, Math.max(leg.from, along)) + leg.offset,
          beside,
          uncertainty: b.uncertainty + Math.max(0, leg.from - along, along - leg.to),
          reversals: earlier + reversals.filter((distance) => distance < (a.distance + b.distance) / 2).length,
        };
        const last = spots[spots.length - 1];
        if (lastNear !== at - 1 || last.reversals !== spot.reversals) spots.push(spot);
        else if (beside < last.beside) spots[spots.length - 1] = spot;
        lastNear = at;
      }
    }
    // Where one leg joins the next, the end of the one is no second passing.
    const isAtEnd = (/** @type {Spot} */ { distance, leg }) => [leg.from, leg.to].includes(distance - leg.offset);
    const goesOn = (/** @type {Spot} */ end, /** @type {Spot} */ other) =>
      other.leg !== end.leg && !isAtEnd(other) && Math.abs(other.distance - end.distance) <= OVERHANG + radius;
    return spots.filter((spot) => !isAtEnd(spot) || !spots.some((other) => goesOn(spot, other)));
  }
}
