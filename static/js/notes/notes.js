// The reader's notes. One is tied to a page or a row by address, so it outlives the edition it was written in.

import { book } from "../shared/site.js";
import { read, write } from "../shared/store.js";

/**
 * @typedef {object} Note
 * @property {string} book
 * @property {string} target `plats/<slug>/` or `linje/<route>/#<row>`
 * @property {string} label what it was written on, for when that is gone
 * @property {string} text
 * @property {string} saved an ISO time
 * @property {string[]} [replaces] the versions that it was made from, so that an import can tell which is newer
 */

const FILE_FORMAT = 1;

/** @param {any} note @returns {note is Note} */
const isNote = (note) => ["book", "target", "label", "text", "saved"].every((name) => typeof note?.[name] === "string");

/** @returns {Note[]} */
export function allNotes() {
  const stored = read("notes", /** @type {unknown} */ (null));
  return Array.isArray(stored) ? stored.filter(isNote) : [];
}

/** @param {string} target @param {string} [inBook] */
export const noteOn = (target, inBook = book) =>
  allNotes().find((note) => note.book === inBook && note.target === target);

/** @param {Note} note */
const version = ({ saved, text }) => `${saved} ${text.length}`;
/** The note's own version and all that it was made from. @param {Note | undefined} note @returns {string[]} */
const lineage = (note) => (note ? [...(Array.isArray(note.replaces) ? note.replaces : []), version(note)] : []);

/** Puts a note on a spot, or none. @param {string} inBook @param {string} target @param {Note | undefined} note */
export function putNote(inBook, target, note) {
  const others = allNotes().filter((one) => one.book !== inBook || one.target !== target);
  return write("notes", note ? [...others, note] : others);
}

/**
 * The next version of a note. An empty text gives none.
 * @param {Pick<Note, "book" | "target" | "label">} spot @param {string} text @param {Note | undefined} before
 * @returns {Note | undefined}
 */
export function written(spot, text, before) {
  if (text.trim() === (before?.text ?? "")) return before;
  const note = { ...spot, text: text.trim(), saved: new Date().toISOString(), replaces: lineage(before) };
  return note.text ? note : undefined;
}

/** The newer, if one was made from the other, and else each paragraph of both, once. @param {Note} mine @param {Note} theirs @returns {Note} */
function merged(mine, theirs) {
  if (lineage(mine).slice(0, -1).includes(version(theirs))) return mine;
  if (lineage(theirs).slice(0, -1).includes(version(mine))) return theirs;
  const [own, other] = [mine, theirs].map(({ text }) => text.split(/\n\s*\n/).map((part) => part.trim()));
  const added = [...new Set(other)].filter((part) => !own.includes(part));
  const replaces = [...new Set([...lineage(mine), ...lineage(theirs)])];
  if (added.length)
    return { ...mine, text: [mine.text, ...added].join("\n\n"), saved: new Date().toISOString(), replaces };
  return { ...mine, replaces: replaces.filter((one) => one !== version(mine)) };
}

export const exportNotes = () => JSON.stringify({ linjebok: "notes", format: FILE_FORMAT, notes: allNotes() }, null, 2);

/**
 * Adds a file's notes.
 * @param {string} content
 * @returns {number | "foreign" | "newer" | "unsaved"} how many were new or changed, or why none was added
 */
export function importNotes(content) {
  let file;
  try {
    file = JSON.parse(content);
  } catch {
    return "foreign";
  }
  if (file?.linjebok === "notes" && file.format > FILE_FORMAT) return "newer";
  if (file?.linjebok !== "notes" || !Array.isArray(file.notes) || !file.notes.every(isNote)) return "foreign";
  const notes = new Map(allNotes().map((note) => [`${note.book}/${note.target}`, note]));
  let added = 0;
  for (const { book, target, label, text, saved, replaces } of /** @type {Note[]} */ (file.notes)) {
    const theirs = { book, target, label, text, saved, replaces };
    const mine = notes.get(`${book}/${target}`);
    const note = mine ? merged(mine, theirs) : theirs;
    if (note.text !== mine?.text) added++;
    notes.set(`${book}/${target}`, note);
  }
  return write("notes", [...notes.values()]) ? added : "unsaved";
}
