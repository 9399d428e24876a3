// How a view follows the copy as it changes under an open page. offline/changeover.js calls what is registered here.
// A page whose HTML or loaded files have changed with no follower is reloaded, as is one whose follower fails.

/**
 * @typedef {unknown} Outcome false, or a promise of it, if the page must be reloaded after all
 * @typedef {(route: string, from: number, to: number) => number | null} Ahead metres from the train to a stretch
 */

export const followers = {
  /** @type {((page: Document) => Outcome)[]} */
  page: [],
  /** @type {[pattern: RegExp, redraw: (paths: string[]) => Outcome][]} */
  files: [],
  /** @type {(() => void)[]} */
  reload: [],
  /** @type {Ahead} */
  ahead: () => null,
};

/** Calls `redraw` with this page as the new copy has it, when that differs. @param {(page: Document) => Outcome} redraw */
export function followPage(redraw) {
  followers.page.push(redraw);
}

/**
 * Calls `redraw` with the changed files that match. Loading one then gives the new copy's.
 * @param {RegExp} pattern for a path from the site's top, such as `provbanan/linje/ekeryd-granvik/`
 * @param {(paths: string[]) => Outcome} redraw
 */
export function followFiles(pattern, redraw) {
  followers.files.push([pattern, redraw]);
}

/** Lets a view save what it needs to go on after a reload. Fields and scrolling are saved for it. @param {() => void} save */
export function beforeReload(save) {
  followers.reload.push(save);
}

/** Tells Nytt what lies ahead. `ahead` gives 0 inside a stretch, and null for one that the train will not meet. @param {Ahead} ahead */
export function setAhead(ahead) {
  followers.ahead = ahead;
}
