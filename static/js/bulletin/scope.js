// What Gäller nu is shown for: the book, a route or a journey. Each is named by a query.

import { loadData } from "../shared/load.js";
import { position } from "../shared/settings.js";
import { book, home } from "../shared/site.js";
import { read } from "../shared/store.js";

/**
 * @typedef {import("./entries.js").Entry} Entry
 * @typedef {import("./list.js").Item} Item
 * @typedef {import("../journey/find.js").Network} Network
 * @typedef {{query: string, title: string, network: Network, legs: import("../journey/find.js").Leg[]}} Journey
 */

/** The queries that may name the reader's journey: the one asked for, the last one listed, and Mitt tåg's. */
function journeyQueries() {
  /** @type {{fran?: string, till?: string, via?: string[]}} */
  const { fran = "", till = "", via = [] } = read("trips", /** @type {Record<string, object>} */ ({}))[book] ?? {};
  const trip = new URLSearchParams([["fran", fran], ["till", till], ...[via].flat().map((word) => ["via", word])]);
  const listed = new URL(position().listings[book] ?? "", home).searchParams;
  return [new URLSearchParams(location.search), listed, trip].filter((query) => query.get("fran") && query.get("till"));
}

/** One for each query, or null where the book has no way or several. @returns {Promise<(Journey | null)[]>} */
export async function findJourneys() {
  const queries = journeyQueries();
  if (!queries.length) return [];
  const [network, { journeyQuery, resolve, wayName }, { findPlace }] = await Promise.all([
    /** @type {Promise<Network>} */ (loadData(new URL("places.json", home))),
    import("../journey/chooser.js"),
    import("../journey/find.js"),
  ]);
  return queries.map((query) => {
    const [start, end] = ["fran", "till"].map((name) => findPlace(network, query.get(name) ?? ""));
    const way = start && end && start !== end && resolve(network, start, end, query.getAll("via")).way;
    if (!way) return null;
    const ends = `${network.places[start][0]} → ${network.places[end][0]}`;
    const title = way.via.length ? `${ends} (${wayName(network, way)})` : ends;
    return { query: journeyQuery(network, start, end, way.via), title, network, legs: way.legs };
  });
}

/** @param {Entry[]} entries @param {Item[]} along */
const afterGeneral = (entries, along) => [
  ...entries.filter(({ general }) => general).map((entry) => ({ entry })),
  ...along.filter(({ entry }) => !entry.general),
];

/** @param {Entry[]} entries */
const withSpans = (entries) => entries.flatMap((entry) => entry.spans.map((span) => ({ entry, span })));

/** In running order. @param {Entry[]} entries @param {string} route @returns {Item[]} */
export function onRoute(entries, route) {
  const along = withSpans(entries).filter(({ span }) => span.route === route);
  along.sort((one, other) => one.span.from - other.span.from);
  return afterGeneral(entries, along);
}

/** Those that the journey's own listing has, in its order. @param {Entry[]} entries @param {Journey} journey */
export async function onJourney(entries, { network, legs }) {
  const [{ loadJourney }, { rowKey }] = await Promise.all([import("../journey/cut.js"), import("../listing/rows.js")]);
  const starting = new Map(withSpans(entries).map((item) => [`${item.span.route} ${item.span.anchor}`, item]));
  const { rows } = await loadJourney(network, legs);
  const met = rows.flatMap((row) => starting.get(`${row.route} ${rowKey(row)}`) ?? []);
  // A place where the journey changes route is met once.
  const once = met.filter(({ entry }, at) => !entry.place || met.findIndex((item) => item.entry === entry) === at);
  return afterGeneral(entries, once);
}
