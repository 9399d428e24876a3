// Finds texts by their words: whole, begun, inside a compound, or with a typo.

/** Lower case and no accents, letter for letter, so that positions hold. @param {string} text */
export const fold = (text) =>
  text.toLowerCase().replace(/[^\0-\x7f]/g, (letter) => (letter === "ø" ? "o" : letter.normalize("NFD")[0]));

/** @param {string} text */
export const wordsOf = (text) => fold(text.normalize("NFC")).match(/[\p{L}\d]+/gu) ?? [];

/** Whether one letter is wrong, missing, extra, or swapped with the next. @param {string} a @param {string} b */
function oneTypo(a, b) {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (a.length !== b.length)
    return a.length > b.length ? a.slice(at + 1) === b.slice(at) : a.slice(at) === b.slice(at + 1);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
  return swapped || a.slice(at + 1) === b.slice(at + 1);
}

/** Lower is better. Figures get no typo: a nearly right number is a wrong one. @param {string} typed @param {string} word */
function cost(typed, word) {
  if (word.startsWith(typed)) return word.length === typed.length ? 0 : 2;
  if (typed.length > 2 && word.includes(typed)) return 4;
  if (typed.length < 4 || typed[0] <= "9" || word.length < typed.length - 1) return Infinity;
  if (typed[0] !== word[0] && typed[1] !== word[1] && typed[1] !== word[0] && typed[0] !== word[1]) return Infinity;
  if (oneTypo(typed, word)) return TYPO;
  return typed.length > 4 && oneTypo(typed, word.slice(0, typed.length)) ? TYPO + 2 : Infinity;
}

export const TYPO = 100;

export class WordIndex {
  /** @param {string[]} texts */
  constructor(texts) {
    /** @type {Map<string, number[]>} */
    const found = new Map();
    texts.forEach((text, number) => {
      for (const word of wordsOf(text)) {
        const numbers = found.get(word);
        if (!numbers) found.set(word, [number]);
        else if (numbers[numbers.length - 1] !== number) numbers.push(number);
      }
    });
    this.words = [...found.keys()];
    this.numbers = [...found.values()];
  }

  /** The texts that have every typed word, each with its cost. @param {string[]} typed */
  find(typed) {
    /** @type {Map<number, number> | null} */
    let total = null;
    for (const one of typed) {
      /** @type {Map<number, number>} */
      const costs = new Map();
      for (let at = 0; at < this.words.length; at++) {
        const price = cost(one, this.words[at]);
        if (price === Infinity) continue;
        for (const number of this.numbers[at]) {
          const sum = price + (total ? (total.get(number) ?? Infinity) : 0);
          if (sum < (costs.get(number) ?? Infinity)) costs.set(number, sum);
        }
      }
      total = costs;
    }
    return total ?? new Map();
  }
}
