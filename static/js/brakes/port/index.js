// What a book's generated module exports.

export { BOOK } from "./book.js";
export { axlePercent, requiredBromstal, speedByBromstal } from "./bromstal.js";
export { allowedWeight, requiredForce, trainBromstal } from "./force.js";
export { BadInput, isGiven, readNumber } from "./numbers.js";
export { brakePercent, speedByPercent } from "./percent.js";
export { trainSheet } from "./sheet.js";
