// Redraws a part of a page as the reader types. What is kept needs no new style, and unchanged text no new layout.

/** @typedef {{tag: string, attributes: Record<string, string>, children: Shape[]} | string} Shape Text stays text. */

/** As `el`, but for `patch`. @param {string} tag @param {Record<string, string>} attributes @param {...Shape} children */
export const shape = (tag, attributes, ...children) => ({ tag, attributes, children });

/** As `replaceChildren`, but it changes only what differs. @param {Element} parent @param {Shape[]} shapes */
export function patch(parent, shapes) {
  let old = parent.firstChild;
  for (const one of shapes) {
    const node = redrawn(old, one);
    if (node === old) old = old.nextSibling;
    else parent.insertBefore(node, old);
  }
  while (old) {
    const next = old.nextSibling;
    old.remove();
    old = next;
  }
}

/** @param {Node | null} old is used if it is of the same kind @param {Shape} wanted */
function redrawn(old, wanted) {
  if (typeof wanted === "string") {
    if (!(old instanceof Text)) return new Text(wanted);
    if (old.data !== wanted) old.data = wanted;
    return old;
  }
  const { tag, attributes, children } = wanted;
  const element = old instanceof Element && old.localName === tag ? old : document.createElement(tag);
  for (const name of element.getAttributeNames()) if (!(name in attributes)) element.removeAttribute(name);
  for (const name in attributes)
    if (element.getAttribute(name) !== attributes[name]) element.setAttribute(name, attributes[name]);
  patch(element, children);
  return element;
}
