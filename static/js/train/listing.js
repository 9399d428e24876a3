/** Applies the active train with `listing.setTrain`, once per page. @param {import("../listing/listing.js").Listing} _listing */
export function followTrain(_listing) {}
