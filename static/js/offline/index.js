/** Stores the site, looks for updates, and fills every `[data-copy-age]`. */
export function startOffline() {}

/** Changes over to a waiting copy, and reloads. For a kiosk at rest. */
export async function switchIfWaiting() {}
