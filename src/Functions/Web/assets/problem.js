// What went wrong, in words for the user.

/** `status` is that of the app's answer, or 0 where none came. `field` names what was at fault, and `value` what it holds. */
export class Problem extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status = 400, field = "", value = "") {
    super(message);
    this.status = status;
    this.field = field;
    this.value = value;
  }

  /** Whether the same request may yet succeed. */
  get isTransient() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }

  /** @param {unknown} fault Whatever was thrown. */
  static of(fault) {
    return fault instanceof Problem ? fault : new Problem(fault instanceof Error ? fault.message : String(fault));
  }
}
