// Numbers, times and states, in words for people.

const STATES = {
  queued: ["Queued", "busy"],
  running: ["Running", "busy"],
  completed: ["Completed", "good"],
  cancelled: ["Cancelled", "warn"],
  failed: ["Failed", "bad"],
};

/** A rounded number with its unit, which stay on one line. */
const amount = (value, unit) => `${value.toLocaleString("en", { maximumSignificantDigits: value < 100 ? 2 : 3 })}\u00a0${unit}`;

export const count = (value) => value.toLocaleString("en");

export const counted = (value, one, many = `${one}s`) => `${count(value)} ${value === 1 ? one : many}`;

export function duration(seconds) {
  if (seconds < 0.1) return amount(seconds * 1000, "ms");
  if (seconds < 100) return amount(seconds, "s");
  if (seconds < 6000) return amount(seconds / 60, "min");
  return seconds < 200_000 ? amount(seconds / 3600, "h") : amount(seconds / 86_400, "days");
}

export function size(bytes) {
  if (bytes < 1e3) return counted(Math.round(bytes), "byte");
  return bytes < 1e6 ? amount(bytes / 1e3, "kB") : amount(bytes / 1e6, "MB");
}

export const moment = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

export const nameOf = (status) => status.name.trim() || "Unnamed sweep";

/** The word for a sweep's state, and the tone of its colour. */
export const stateOf = (status) => STATES[status.state] ?? [status.state, "busy"];
