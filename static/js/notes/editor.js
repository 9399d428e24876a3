// Showing and writing one note.

import { button, el } from "../shared/dom.js";
import { t, book as thisBook } from "../shared/site.js";
import { offerUndo } from "../shared/undo.js";
import { noteOn, putNote, written } from "./notes.js";

/** @param {string} text @param {string} [heading] */
export const noteBox = (text, heading = t("My note")) =>
  el("div", { class: "note" }, el("small", {}, heading), el("p", {}, text));

/**
 * @param {string} target
 * @param {string} label
 * @param {() => void} [onChange]
 * @param {string} [book]
 * @param {import("./notes.js").Note} [known] the note as it stands, if the caller has read it
 */
export function noteEditor(target, label, onChange, book = thisBook, known = undefined) {
  const holder = el("div", { class: "note-editor" });

  /** A text that could not be saved stays in the field. @param {import("./notes.js").Note | undefined} note */
  function save(note) {
    if (!putNote(book, target, note)) return false;
    show();
    holder.querySelector("button")?.focus();
    onChange?.();
    return true;
  }

  function edit() {
    const before = noteOn(target, book);
    const field = el("textarea", { name: "note", rows: "3" }, before?.text ?? "");
    const typed = () => written({ book, target, label }, field.value, before);
    // It is saved as it is typed, so that closing the dialog or leaving the page loses nothing.
    field.addEventListener("input", () => putNote(book, target, typed() ?? before));
    holder.closest("dialog")?.addEventListener("close", () => onChange?.());
    /** @param {import("./notes.js").Note | undefined} note what is to be left @param {string} message */
    const leave = (note, message) => {
      const lost = typed() ?? before;
      if (save(note) && lost !== note) offerUndo(message, () => save(lost));
    };
    const remove = () => leave(undefined, t("The note is removed."));
    const choices = el("p", { class: "choices" });
    choices.append(
      button(t("Save"), () => (typed() ? save(typed()) : remove()), "primary"),
      button(t("Cancel"), () => (typed() === before ? show() : leave(before, t("The change is discarded.")))),
    );
    if (before) choices.append(button(t("Remove"), remove));
    holder.replaceChildren(el("label", { class: "field" }, t("My note"), field), choices);
    field.focus();
  }

  function show(note = noteOn(target, book)) {
    const opener = button(note ? t("Change the note") : t("Write a note"), edit, "i-note");
    holder.replaceChildren(...(note ? [noteBox(note.text)] : []), opener);
  }

  show(known);
  return holder;
}
