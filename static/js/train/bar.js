/** Names the active train in the page's top bar. It may be called again at any time. */
export function showTrainBar() {}
