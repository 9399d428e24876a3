// What differs in a route's speeds between two copies. It touches no storage.

/**
 * Speeds that may be lower come first.
 * @param {RouteSpeeds} old @param {RouteSpeeds} fresh @returns {Difference[]}
 */
export function compareRoute(old, fresh) {
  const steps = alignRows(old.rows, fresh.rows);
  const categories = [...new Set([...old.categories, ...fresh.categories])];
  const tracks = new Set([...old.rows, ...fresh.rows].flatMap((row) => (row[4] ?? []).map(([track]) => track)));
  const speeds = (categories.length ? categories : [""]).flatMap((category) =>
    [undefined, ...tracks].flatMap((track) =>
      changedStretches(steps, category, track, [columnOf(old, category), columnOf(fresh, category)]),
    ),
  );
  return ["lower", "higher"].flatMap((kind) => speeds.filter((one) => one.kind === kind));
}

/** A row's first speed is the lowest of all, and holds for a category that the route lacks. @param {RouteSpeeds} route @param {string} category */
const columnOf = (route, category) => route.categories.indexOf(category) + 1;

/**
 * Both copies' rows in the order of travel, each with the row in force in either copy.
 * A corrected km shifts every distance after it, so an old row is placed from the nearest row that both copies have.
 * @param {SpeedRow[]} old @param {SpeedRow[]} fresh @returns {AlignedRow[]}
 */
function alignRows(old, fresh) {
  const indexOf = new Map(old.map((row, at) => [identityOf(row), at]));
  /** @type {[oldAt: number, freshAt: number][]} */
  const shared = [];
  for (const [at, row] of fresh.entries()) {
    const oldAt = indexOf.get(identityOf(row)) ?? -1;
    const last = shared.at(-1);
    if (oldAt <= (last?.[0] ?? -1)) continue;
    // A row with no km keeps its anchor when it is moved along the line.
    const hasMoved = last && !hasKm(row) && row[2] - fresh[last[1]][2] !== old[oldAt][2] - old[last[0]][2];
    if (!hasMoved) shared.push([oldAt, at]);
  }
  let shift = shared.length ? fresh[shared[0][1]][2] - old[shared[0][0]][2] : 0;
  let [o, f] = [0, 0];
  /** @type {AlignedRow[]} */
  const steps = [];
  /** @param {boolean} inOld @param {boolean} inFresh */
  const step = (inOld, inFresh) => {
    const [anchor, km, distance] = inFresh ? fresh[f] : ["", old[o][1], old[o][2] + shift];
    o += Number(inOld);
    f += Number(inFresh);
    steps.push({ anchor, km, distance, old: old[o - 1], fresh: fresh[f - 1] });
  };
  for (const [oldEnd, freshEnd] of [...shared, [old.length, fresh.length]]) {
    while (o < oldEnd || f < freshEnd) {
      const lead = o === oldEnd ? 1 : f === freshEnd ? -1 : old[o][2] + shift - fresh[f][2];
      step(lead <= 0, lead >= 0);
    }
    if (f === fresh.length) break;
    shift = fresh[f][2] - old[o][2];
    step(true, true);
  }
  return steps.filter((one) => one.fresh && one.distance <= (fresh.at(-1)?.[2] ?? 0));
}

/** A place keeps its anchor when its km is corrected, and is then no fixed point. @param {SpeedRow} row */
const identityOf = (row) => `${row[0]} ${hasKm(row) ? row[1] : ""}`;

/** @param {SpeedRow} row */
const hasKm = ([, km]) => /^-?\d+[.+]\d{3}/.test(km);

/** With no track, the lowest over them. @param {SpeedRow | undefined} row @param {number} column @param {string} [track] */
const speedIn = (row, column, track) => (row?.[4]?.find(([name]) => name === track)?.[1] ?? row?.[3])?.[column] ?? "?";

/**
 * A track's change is left out where it is also that of the lowest speed, which is what the listing shows.
 * @param {AlignedRow[]} steps @param {string} category @param {string | undefined} track @param {number[]} columns
 */
function changedStretches(steps, category, track, [oldColumn, freshColumn]) {
  /** @type {SpeedChange[]} */
  const found = [];
  /** @type {SpeedChange | null} */
  let open = null;
  for (const { anchor, km, distance, old, fresh } of steps) {
    const [was, now] = [speedIn(old, oldColumn, track), speedIn(fresh, freshColumn, track)];
    const isTold = track !== undefined && was === speedIn(old, oldColumn) && now === speedIn(fresh, freshColumn);
    if (open) Object.assign(open, { toKm: km, to: distance });
    if (open && !isTold && open.was === was && open.now === now) continue;
    /** @type {SpeedChange["kind"]} */
    const kind = mayBeLower(was, now) ? "lower" : "higher";
    const stretch = { anchor, km, toKm: km, from: distance, to: distance };
    open = was === now || isTold ? null : { kind, category, track, was, now, ...stretch };
    if (open) found.push(open);
  }
  return found;
}

/** A change to or from what is no figure, such as Enl Hsi, may be a reduction. @param {string} was @param {string} now */
function mayBeLower(was, now) {
  const [before, after] = [was, now].map((speed) => speed.split("/").map(Number));
  return !(after[0] >= before[0] && (after[1] ?? after[0]) >= (before[1] ?? before[0]));
}
