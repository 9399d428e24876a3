// When a fix was taken, by the page's clock. The receiver stamps it by a clock that may be another.

// Seconds. No stored fix is this old, so such stamps count from another year, as in some versions of Safari.
const OTHER_EPOCH = 365 * 86400;
// A stamp that is further ahead than this was not set by the page's clock.
const OWN_CLOCK = 5;

export class Stamps {
  constructor() {
    /** How far ahead of the page's clock two stamps in a row have been, at most. */
    this.lead = -Infinity;
    this.lastLead = -Infinity;
  }

  /** Whether the last stamp was set by another clock, so that only further stamps tell its age. */
  get foreign() {
    return this.lastLead > OWN_CLOCK || this.lastLead < -OTHER_EPOCH;
  }

  /**
   * A stamp that is less far ahead than earlier ones is that of a late fix. One that is behind is as old as it says.
   * @param {number} stamp @param {number} now @param {number} slowBy how slow the page's clock is known to be
   */
  timeOf(stamp, now, slowBy) {
    const lead = stamp - now;
    this.lead = Math.max(this.lead, Math.min(lead, this.lastLead));
    this.lastLead = lead;
    const least = lead < -OTHER_EPOCH ? -Infinity : lead > OWN_CLOCK ? Math.max(0, slowBy) : 0;
    return Math.min(now, stamp - Math.max(least, this.lead));
  }
}
