/**
 * As `replaceChildren`, but a child that stays or is drawn alike is left in place, with its layout and the focus.
 * @template {Element} Parent
 * @param {Parent} parent @param {Element[]} children
 */
export function renew(parent, children) {
  const spare = new Set([...parent.children].filter((old) => !children.includes(old)));
  const kept = children.map((child) => {
    const alike = parent.contains(child) ? null : [...spare].find((old) => old.isEqualNode(child));
    return alike && spare.delete(alike) ? alike : child;
  });
  for (const old of spare) old.remove();
  kept.forEach((child, at) => {
    if (parent.children[at] !== child) parent.insertBefore(child, parent.children[at] ?? null);
  });
  return parent;
}
