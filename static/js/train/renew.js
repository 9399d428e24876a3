/**
 * As `replaceChildren`, but a child that stays is not taken out, so it keeps its layout and the focus.
 * @template {Element} Parent
 * @param {Parent} parent @param {Element[]} children
 */
export function renew(parent, children) {
  for (const old of [...parent.children]) if (!children.includes(old)) old.remove();
  children.forEach((child, at) => {
    if (parent.children[at] !== child) parent.insertBefore(child, parent.children[at] ?? null);
  });
  return parent;
}
