// What the oldest supported browsers can do, by MDN's browser-compat-data.

import { createRequire } from "node:module";

export const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** docs/offline.md states these, and static/js/boot/plain.js turns away what is older. */
const FLOOR = { safari_ios: "16.0", safari: "16.0", chrome: "105", firefox: "121" };

/** Features that do no harm where a browser ignores them. */
const OPTIONAL = [
  // Without it, a changed file is fetched whole.
  "api.DecompressionStream",
  // They only open a long listing faster.
  "css.properties.content-visibility",
  "css.properties.contain-intrinsic-height",
  // They turn off something that the browsers without them do not do.
  "css.properties.overflow-anchor",
  "css.properties.text-size-adjust",
  // A phone has no pointer.
  "css.properties.cursor",
  // They tidy a page that is printed from the browser.
  "css.at-rules.page",
  "css.properties.break-after.avoid",
];

function isAtMost(version, floor) {
  const [a, b] = [version.replace("≤", ""), floor].map((one) => one.split(".").map(Number));
  return (a[0] - b[0] || (a[1] ?? 0) - (b[1] ?? 0)) <= 0;
}

function has(statements, floor, prefix) {
  return [statements ?? []].flat().some((one) => {
    const isPlain = (one.prefix ?? "") === prefix && !one.flags && !one.alternative_name;
    const isRemoved = one.version_removed && isAtMost(one.version_removed, floor);
    return isPlain && one.version_added && isAtMost(one.version_added, floor) && !isRemoved;
  });
}

export const feature = (path) =>
  path.split(".").reduce((node, name) => (node && Object.hasOwn(node, name) ? node[name] : undefined), data)?.__compat;

/** The floor's browsers that lack the feature. None, if the data does not know it. */
export function lacking(path, prefixes = [""]) {
  const support = OPTIONAL.some((one) => `${path}.`.startsWith(`${one}.`)) ? undefined : feature(path)?.support;
  if (!support) return [];
  return Object.entries(FLOOR)
    .filter(([browser, floor]) => !prefixes.some((prefix) => has(support[browser], floor, prefix)))
    .map((browser) => browser.join(" "));
}

/** A fault for each use, `[line, path, prefixes]`, of something that a browser lacks. */
export function faults(uses) {
  const found = uses.flatMap(([line, path, prefixes]) => {
    const browsers = lacking(path, prefixes);
    return browsers.length ? [`${line}: ${path} is not in ${browsers.join(", ")}`] : [];
  });
  return [...new Set(found)];
}
