// What is new in one copy against another. Whole copies are compared, so no build in between needs to have been seen.

import { compareRoute } from "./compare.js";
import { compareItems } from "./compare-items.js";
import { compareTable } from "./compare-tables.js";
import { editionsIn, entriesIn, inForceAt } from "./contents.js";

/**
 * What has news that the reader has not seen is compared with how it stood before those.
 * @param {Index} old @param {Index} fresh @param {Unseen} earlier
 * @param {number} time one that is known to have passed
 * @returns {Promise<Unseen>}
 */
export async function findNews(old, fresh, earlier, time) {
  /** @type {Unseen} */
  const unseen = { news: [], before: {} };
  for (const book of fresh.tops.filter((top) => old.tops.includes(top))) {
    const [oldEditions, editions] = await Promise.all([editionsIn(old, book), editionsIn(fresh, book)]);
    if (!editions.length) continue;
    const inForce = inForceAt(editions, time);
    const oldEntries = await entriesIn(old, inForceAt(oldEditions, time));
    const found = [bulletinNews(oldEntries, await entriesIn(fresh, inForce), earlier.before[`${book} bulletin`], time)];
    add(unseen, { book, bookTitle: inForce.title, base: inForce.base, starts: null }, book, found);
    for (const edition of editions.slice(editions.indexOf(inForce))) {
      const oldEdition = counterpart(oldEditions, edition, time);
      const { name, hash, base, starts } = edition;
      /** @param {string} id */
      const asLastSeen = (id) =>
        earlier.before[`${book} ${name} ${id}`] ?? earlier.before[`${book} ${oldEdition?.name} ${id}`];
      const told = earlier.news.filter((one) => one.base === oldEdition?.base);
      add(unseen, { book, bookTitle: edition.title, edition: { name, hash }, base, starts }, `${book} ${name}`, [
        ...edition.routes.map((route) => routeNews(oldEdition, route, asLastSeen(route.id), told)),
        ...(oldEdition ? edition.tables.map((table) => tableNews(oldEdition, table, asLastSeen, told)) : []),
        ...(oldEdition?.facts ? [factNews(oldEdition.facts, edition.facts ?? [], asLastSeen("/facts"))] : []),
      ]);
    }
  }
  return { ...unseen, news: withArrivals(unseen.news, earlier.news, time) };
}

/** What is left once the reader has seen exactly this content. @param {Unseen} unseen @param {Holding[]} seen @returns {Unseen} */
export function without(unseen, seen) {
  /** @param {Holding["kind"]} kind @param {string} book */
  const isSeen = (kind, book, id = "", hash = "") =>
    seen.some((one) => one.kind === kind && one.book === book && one.id === id && one.hash === hash);
  /** @type {Record<string, any>} */
  const before = structuredClone(unseen.before);
  const news = unseen.news.flatMap((group) => {
    const { book, edition, differences } = group;
    if (differences[0].kind !== "entry") {
      if (!isSeen("edition", book, edition?.name, edition?.hash)) return [group];
      for (const key in before) if (key.startsWith(`${book} ${edition?.name} `)) delete before[key];
      return [];
    }
    const left = differences.filter((one) => {
      if (one.kind !== "entry" || !isSeen("entry", book, one.id, one.now?.hash)) return true;
      delete before[`${book} bulletin`]?.[one.id];
      return false;
    });
    return left.length ? [{ ...group, differences: left }] : [];
  });
  return { news, before };
}

/** Gives each difference the time when it first came. @param {RouteNews[]} news @param {RouteNews[]} earlier @param {number} time */
function withArrivals(news, earlier, time) {
  /** @param {RouteNews} group @param {Difference} one */
  const keyOf = ({ book, title }, one) => JSON.stringify([book, title, { ...one, at: 0 }]);
  const known = new Map(earlier.flatMap((group) => group.differences.map((one) => [keyOf(group, one), one.at])));
  return news.map((group) => ({
    ...group,
    differences: group.differences.map((one) => ({ ...one, at: known.get(keyOf(group, one)) ?? time })),
  }));
}

/**
 * @typedef {Omit<RouteNews, "book" | "base" | "starts"> & {id: string, seen: unknown}} Found
 * @param {Unseen} unseen @param {Pick<RouteNews, "book" | "bookTitle" | "edition" | "base" | "starts">} edition @param {string} prefix
 * @param {Found[]} found
 */
function add(unseen, edition, prefix, found) {
  for (const { id, seen, ...news } of found.filter(({ differences }) => differences.length)) {
    unseen.news.push({ ...edition, ...news });
    unseen.before[`${prefix} ${id}`] = seen;
  }
}

/** What the reader would have had instead of `edition`. @param {EditionSpeeds[]} old @param {EditionSpeeds} edition @param {number} time */
const counterpart = (old, edition, time) =>
  old.find(({ name }) => name === edition.name) ?? inForceAt(old, Math.max(time, edition.starts ?? 0));

/** @template {{id: string, title: string}} T @param {T[]} old @param {T} one a route or a table */
const sameIn = (old, one) => old.find(({ id }) => id === one.id) ?? old.find(({ title }) => title === one.title);

/** @param {unknown} one @param {unknown} other */
export const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** @param {{id: string, was: unknown}[]} changes */
const asSeen = (changes) => Object.fromEntries(changes.map(({ id, was }) => [id, was]));

/**
 * An entry that had ended is no news when its row is removed.
 * @param {BulletinEntry[]} old @param {BulletinEntry[]} fresh @param {any} seen @param {number} time @returns {Found}
 */
function bulletinNews(old, fresh, seen, time) {
  const endOf = (/** @type {BulletinEntry | null} */ entry) => (entry ? (entry.ends ?? Infinity) : -Infinity);
  const changes = compareItems(old, fresh, seen ?? {}, (last, now) => endOf(now) < endOf(last)).filter(
    ({ was, now }) => time < Math.max(endOf(was), endOf(now)),
  );
  const differences = changes.map((change) => /** @type {EntryChange} */ ({ kind: "entry", ...change }));
  return { id: "bulletin", seen: asSeen(changes), route: "", title: "", differences };
}

/** @param {Fact[]} old @param {Fact[]} fresh @param {any} seen @returns {Found} */
function factNews(old, fresh, seen) {
  const changes = compareItems(old, fresh, seen ?? {});
  const differences = changes.map(
    ({ was, now }) => /** @type {FactChange} */ ({ kind: (now ?? was)?.kind, fact: now ?? was, was, now }),
  );
  return { id: "/facts", seen: asSeen(changes), route: "", title: "", differences };
}

/**
 * @param {EditionSpeeds | undefined} old @param {RouteSpeeds} route @param {any} lastSeen
 * @param {RouteNews[]} told the unseen news of `old` @returns {Found}
 */
function routeNews(old, route, lastSeen, told) {
  const last = old && sameIn(old.routes, route);
  /** @type {RouteSpeeds} */
  const seen = lastSeen ?? last ?? { ...route, rows: [] };
  const about = { id: route.id, seen, route: route.id, title: route.title };
  if (isSame(last, route))
    return { ...about, differences: told.find((one) => one.route === route.id)?.differences ?? [] };
  if (!seen.rows.length) return { ...about, differences: [{ kind: "route" }] };
  return { ...about, differences: withLatestLowered(compareRoute(seen, route), compareRoute(last ?? seen, route)) };
}

/**
 * @param {EditionSpeeds} old @param {TrainTable} table @param {(id: string) => any} asLastSeen
 * @param {RouteNews[]} told the unseen news of `old` @returns {Found}
 */
function tableNews(old, table, asLastSeen, told) {
  const id = `tables/${table.id}`;
  const last = sameIn(old.tables, table) ?? { ...table, header: [], rows: [] };
  const seen = asLastSeen(id) ?? last;
  const differences = isSame(last, table)
    ? (told.find((one) => one.table === table.path)?.differences ?? [])
    : withLatestLowered(compareTable(seen, table), compareTable(last, table));
  return { id, seen, route: "", table: table.path, title: table.title, differences };
}

/**
 * 50 → 80 → 60 is a reduction too, for one who has driven by the 80.
 * @param {Difference[]} all since the reader last looked @param {Difference[]} latest since the last copy
 */
function withLatestLowered(all, latest) {
  const spot = (/** @type {Difference} */ one) =>
    "part" in one ? String(one.cell) : "category" in one ? `${one.category} ${one.track} ${one.from}` : "";
  const lowered = new Set(all.filter(({ kind }) => kind === "lower").map(spot));
  const more = latest.filter((one) => one.kind === "lower" && !lowered.has(spot(one)));
  return [...more, ...all.filter((one) => !more.some((other) => spot(other) === spot(one)))];
}
