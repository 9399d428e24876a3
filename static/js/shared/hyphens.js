// A word that is too long for its line is cut with no hyphen in a browser that has no Swedish dictionary.
// Such a word gets soft hyphens here, as elements, so that its text stays the same.

import { el } from "./dom.js";

const LONG_WORD = /\p{L}{10,}/gu;
// Swedish may be divided before the one consonant that leads a vowel, but not within ck or ng.
const SYLLABLE = /(?:[aeiouyåäö][^aeiouyåäö]*?)(?=[^aeiouyåäöx][aeiouyåäö].)/giu;
const SETTLED = 400;

function hasDictionary() {
  const probe = document.body.appendChild(el("p", { class: "hyphen-probe", lang: "sv" }, "järnvägskorsning"));
  const range = new Range();
  range.selectNodeContents(probe);
  const lines = range.getClientRects().length;
  probe.remove();
  return lines > 1;
}

/** Where the words of a text that are cut may be divided instead. @param {Text} text */
function divisions(text) {
  return [...text.data.matchAll(LONG_WORD)].flatMap(({ 0: word, index }) => {
    const range = new Range();
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    if (range.getClientRects().length < 2) return [];
    const ends = [...word.matchAll(SYLLABLE)].map((found) => found.index + found[0].length);
    return ends.filter((end) => end > 2 && !/^(ck|ng)$/.test(word.slice(end - 1, end + 1))).map((end) => index + end);
  });
}

/** @param {Element} within */
function hyphenate(within) {
  const walker = document.createTreeWalker(within, NodeFilter.SHOW_TEXT);
  /** @type {[Text, number[]][]} */
  const found = [];
  // All is measured before anything is changed, which would cost a layout each time.
  while (walker.nextNode()) {
    const text = /** @type {Text} */ (walker.currentNode);
    found.push([text, divisions(text)]);
  }
  for (const [text, offsets] of found) {
    for (const offset of offsets.reverse()) text.splitText(offset).before(document.createElement("soft-hyphen"));
  }
}

/** Looks again whenever the part has changed size and settled. @param {Element} part */
export function followLongWords(part) {
  let timer = 0;
  new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(() => linjebok.isPlain() || hasDictionary() || hyphenate(part), SETTLED);
  }).observe(part);
}
