// What differs between two copies of a list whose items have ids: the bulletin's entries, or an edition's facts.

/**
 * Changes add up until they are seen. One that is undone meanwhile is told against the last copy instead.
 * @template {{id: string, hash: string}} Item
 * @param {Item[]} old @param {Item[]} fresh
 * @param {Record<string, Item | null>} seen by id, how each item with unseen news stood before them
 * @param {(last: Item, now: Item | null) => boolean} [isUndone] whether the change takes the item away
 * @returns {{id: string, was: Item | null, now: Item | null}[]}
 */
export function compareItems(old, fresh, seen, isUndone = (_, now) => !now) {
  const [lastOf, freshOf] = [old, fresh].map((items) => new Map(items.map((item) => [item.id, item])));
  return [...new Set([...freshOf.keys(), ...lastOf.keys(), ...Object.keys(seen)])].flatMap((id) => {
    const [last, now] = [lastOf.get(id) ?? null, freshOf.get(id) ?? null];
    const first = Object.hasOwn(seen, id) ? seen[id] : last;
    const undoes = last?.hash !== now?.hash && (first?.hash === now?.hash || (last && !first && isUndone(last, now)));
    const was = undoes ? last : first;
    return was?.hash === now?.hash ? [] : [{ id, was, now }];
  });
}
