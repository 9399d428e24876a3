// What differs between two copies of a table that a train's limits are worked out from. It touches no storage.

/** A cell's figure or sign, without its footnote marks. @param {string} cell */
const unmarked = (cell) => cell.replace(/( (\d+|\*+)\))+$/, "");

/**
 * Speeds that may be lower come first, then other changes, then higher speeds.
 * @param {TrainTable} old @param {TrainTable} fresh @returns {TableChange[]}
 */
export function compareTable(old, fresh) {
  if (!old.header.length) return [frameChange("whole")];
  const [oldLabels, freshLabels] = [old, fresh].map((table) => table.rows.map(([label]) => label));
  const rows = pairUp(oldLabels, freshLabels);
  const columns = pairUp(old.header.slice(1), fresh.header.slice(1));
  /** @type {TableChange[]} */
  const found = [];
  for (const [label, was, now] of rows) if (was < 0) found.push(frameChange("added", label, [now, 0]));
  for (const [label, was, now] of columns) if (was < 0) found.push(frameChange("added", label, [-1, now + 1]));
  for (const [label, , now] of [...rows, ...columns]) if (now < 0) found.push(frameChange("removed", label));
  for (const [row, oldRow, freshRow] of rows.filter(isPaired)) {
    for (const [column, oldColumn, freshColumn] of columns.filter(isPaired)) {
      const [was, now] = [old.rows[oldRow][oldColumn + 1] ?? "", fresh.rows[freshRow][freshColumn + 1] ?? ""];
      if (was === now) continue;
      // The head over the rows says what a bare figure is: "bromsprocent 60–74".
      const label = `${/^\d/.test(row) ? `${fresh.header[0]} ${row}` : row}, ${column}`;
      const kind = cellKind(fresh.slower, column, unmarked(was), unmarked(now));
      found.push({ kind, part: "cell", label, was, now, cell: [freshRow, freshColumn + 1] });
    }
  }
  if (old.terms !== fresh.terms) found.push(frameChange("terms"));
  return ["lower", "table", "higher"].flatMap((kind) => found.filter((one) => one.kind === kind));
}

/**
 * Each label with its index in either list, or -1. One that occurs twice is paired in order.
 * @param {string[]} old @param {string[]} fresh @returns {[label: string, old: number, fresh: number][]}
 */
function pairUp(old, fresh) {
  /** @type {(string | null)[]} */
  const left = [...old];
  /** @type {[string, number, number][]} */
  const pairs = fresh.map((label, at) => {
    const oldAt = left.indexOf(label);
    if (oldAt >= 0) left[oldAt] = null;
    return [label, oldAt, at];
  });
  for (const [at, label] of left.entries()) if (label !== null) pairs.push([label, at, -1]);
  return pairs;
}

/** @param {[string, number, number]} pair */
const isPaired = ([, old, fresh]) => old >= 0 && fresh >= 0;

/** @param {TableChange["part"]} part @param {TableChange["cell"]} [cell] @returns {TableChange} */
const frameChange = (part, label = "", cell = undefined) => ({ kind: "table", part, label, was: "", now: "", cell });

/**
 * A change to or from a sign, such as `x` or `—`, may be a reduction. A remark and an axle load are no speeds.
 * @param {TrainTable["slower"]} slower @param {string} column @param {string} was @param {string} now
 * @returns {TableChange["kind"]}
 */
function cellKind(slower, column, was, now) {
  const isSpeed = !/^(anmärkning|plats)$/i.test(column) && ![was, now].some((cell) => cell.endsWith("t"));
  if (!slower || !isSpeed || was === now) return "table";
  const rise = Number.parseInt(now, 10) - Number.parseInt(was, 10);
  const isDown = slower === "down" || (slower === "by-column" && /^sth/i.test(column));
  return (isDown ? rise > 0 : rise < 0) ? "higher" : "lower";
}
