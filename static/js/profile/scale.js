// The profile's scale, which the build has stretched where figures crowd.

/** @typedef {[step: number, distance: number, y: number]} Spot */

export class Scale {
  /** @param {Spot[]} moves each from the spot before. Between two spots the scale is even */
  constructor(moves) {
    /** @type {Spot[]} */
    this.spots = [];
    for (const [steps, metres, down] of moves) {
      const [step, distance, y] = this.spots.at(-1) ?? [0, 0, 0];
      this.spots.push([step + steps, distance + metres, y + down]);
    }
  }

  /** @param {number} value @param {1 | 2} from @param {1 | 2} to */
  convert(value, from, to) {
    const after = this.spots.findIndex((spot) => spot[from] > value);
    if (after <= 0) return this.spots[after ? this.spots.length - 1 : 0][to];
    const [a, b] = [this.spots[after - 1], this.spots[after]];
    return a[to] + ((b[to] - a[to]) * (value - a[from])) / (b[from] - a[from]);
  }

  /** @param {number} distance @param {number} [step] the listing's row, where several have that distance */
  y(distance, step) {
    return this.spots.find(([at, metres]) => at === step && metres === distance)?.[2] ?? this.convert(distance, 1, 2);
  }

  /** @param {number} y */
  distance(y) {
    return Math.round(this.convert(y, 2, 1));
  }
}
