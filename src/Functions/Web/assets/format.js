// Numbers, times and states, in words for people.

/** @import { Status } from "./contracts.js" */

/** @type {Record<string, [string, string]>} */
const STATES = {
  queued: ["Queued", "busy"],
  running: ["Running", "busy"],
  completed: ["Completed", "good"],
  cancelled: ["Cancelled", "warn"],
  failed: ["Failed", "bad"],
};

/**
 * A rounded number with its unit, which stay on one line.
 * @type {(value: number, unit: string) => string}
 */
const amount = (value, unit) => `${value.toLocaleString("en", { maximumSignificantDigits: value < 100 ? 2 : 3 })}\u00a0${unit}`;

export const count = (/** @type {number} */ value) => value.toLocaleString("en");

/** @type {(value: number, noun: string) => string} */
export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

export const listed = (/** @type {string[]} */ words) => new Intl.ListFormat("en-GB").format(words);

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 0.1) return amount(seconds * 1000, "ms");
  if (seconds < 100) return amount(seconds, "s");
  if (seconds < 6000) return amount(seconds / 60, "min");
  return seconds < 200_000 ? amount(seconds / 3600, "h") : amount(seconds / 86_400, "days");
}

/** @param {number} bytes */
export function size(bytes) {
  if (bytes < 1e3) return counted(Math.round(bytes), "byte");
  if (bytes < 1e6) return amount(bytes / 1e3, "kB");
  return bytes < 1e9 ? amount(bytes / 1e6, "MB") : amount(bytes / 1e9, "GB");
}

/** @param {string | number} time */
export const moment = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

export const isWarning = (/** @type {string} */ notice) => notice.startsWith("Warning: ");

export const hasEnded = (/** @type {Status} */ { state }) => state !== "queued" && state !== "running";

export const nameOf = (/** @type {Status} */ status) => (status.title ?? status.name).trim() || "Unnamed sweep";

/**
 * The word for a sweep's state, and the tone of its colour.
 * @type {(status: Status) => [string, string]}
 */
export const stateOf = (status) =>
  status.cancelRequested && !hasEnded(status) ? ["Cancelling…", "warn"] : (STATES[status.state] ?? [status.state, "busy"]);

/**
 * "29 searched, 1 skipped", or "20 of 30 done" while it is not known how many of those were skipped.
 * @param {Status} status
 */
export function progressOf(status) {
  const { total, completed, failed, skipped, searched } = status;
  const isTold = hasEnded(status) && searched !== undefined;
  const others = Object.entries({ skipped, failed, "not run": isTold ? total - completed - failed : 0 });
  return [
    isTold ? `${count(searched)} searched` : `${count(completed)} of ${count(total)} done`,
    ...others.filter(([, number]) => number > 0).map(([what, number]) => `${count(number)} ${what}`),
  ].join(", ");
}
