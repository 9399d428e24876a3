// A word that is too long for its line is cut with no hyphen in a browser that has no Swedish dictionary.
// Such a word gets soft hyphens here, as elements, so that its text stays the same.

import { el } from "./dom.js";

const LONG_WORD = /\p{L}{10,}/gu;
// Swedish may be divided before the one consonant that leads a vowel, but not within ck, ng or för.
const SYLLABLE = /(?:[aeiouyåäö][^aeiouyåäö]*?)(?=[^aeiouyåäöx][aeiouyåäö].)/giu;
const SETTLED = 400;
const LONG_LIST = 50;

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
    return ends.filter((end) => end > 2 && !/(ck|ng|för)$/i.test(word.slice(0, end + 1))).map((end) => index + end);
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

/** The parts that are looked at one by one: a long list's items, and a listing's groups. @param {Element} part @returns {Element[]} */
const blocks = (part) =>
  part.matches(".listing, [data-journey]") || (part.children.length > LONG_LIST && !part.matches("p"))
    ? [...part.children].flatMap(blocks)
    : [part];

/** Looks at each part as it comes near the screen, and again whenever the whole has changed size. @param {Element} whole */
export function followLongWords(whole) {
  let timer = 0;
  const near = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
        near.unobserve(target);
        hyphenate(target);
      }
    },
    { rootMargin: "25%" },
  );
  const look = () => {
    near.disconnect();
    if (linjebok.isPlain() || hasDictionary()) return;
    for (const block of [...whole.children].flatMap(blocks)) near.observe(block);
  };
  new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(look, SETTLED);
  }).observe(whole);
}
