// What this tab remembers over a reload. A browser may deny it the room; the page then works without.

export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(`spiky.${name}`));
  } catch {
    return null;
  }
}

export function remember(name, value) {
  try {
    // Better nothing than an outdated value, should the new one not fit.
    sessionStorage.removeItem(`spiky.${name}`);
    if (value !== null) sessionStorage.setItem(`spiky.${name}`, JSON.stringify(value));
  } catch {
    // The value lasts until the next reload.
  }
}
