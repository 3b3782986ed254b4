// What the browser remembers, as JSON. It may deny the page any room; the page then works without.

class Memory {
  #open;

  /** @param {() => Storage} open Even to name a storage throws, where the browser denies it. */
  constructor(open) {
    this.#open = open;
  }

  /**
   * @param {string} name
   * @returns {any} Null where there is nothing.
   */
  recall(name) {
    try {
      return JSON.parse(this.#open().getItem(`spiky.${name}`) ?? "null");
    } catch {
      return null;
    }
  }

  /** @param {string} start How the names begin. */
  recallAll(start) {
    try {
      const names = Object.keys(this.#open()).filter((key) => key.startsWith(`spiky.${start}`));
      return names.map((key) => this.recall(key.slice("spiky.".length))).filter(Boolean);
    } catch {
      return [];
    }
  }

  /**
   * @param {string} name
   * @param {unknown} value Null is forgotten.
   * @returns Whether there was room.
   */
  remember(name, value) {
    try {
      if (value === null) this.#open().removeItem(`spiky.${name}`);
      else this.#open().setItem(`spiky.${name}`, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  }
}

/** It outlasts a reload, and goes with the tab. */
export const tabMemory = new Memory(() => sessionStorage);

/** All tabs share it, and it outlasts them. */
export const browserMemory = new Memory(() => localStorage);
