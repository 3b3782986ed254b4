// Asks the app again and again, for as long as a view is shown.

import { setText } from "./dom.js";
import { Problem } from "./problem.js";

/** The pause after a failure, and while only another tab could change what is shown, in milliseconds. */
export const SLOW = 3000;

/** A tab that nobody looks at asks this many times more slowly, and never at the slow pace. */
const HIDDEN_FACTOR = 10;

/**
 * Waits, but not beyond the moment at which the user comes back to the tab.
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
function pause(milliseconds) {
  return new Promise((resolve) => {
    const wake = () => {
      document.removeEventListener("visibilitychange", wake);
      clearTimeout(timer);
      resolve();
    };
    const isAsleep = document.hidden && milliseconds >= SLOW;
    const timer = isAsleep ? undefined : setTimeout(wake, milliseconds * (document.hidden ? HIDDEN_FACTOR : 1));
    document.addEventListener("visibilitychange", wake);
  });
}

/**
 * Repeats a step until the signal aborts. It rides out an outage, which it shows in `error`.
 * @param {() => Promise<number | void>} step Gives the pause before the next, in milliseconds, or nothing where it is the last.
 * @param {HTMLElement} error
 * @param {AbortSignal} [signal]
 */
export async function poll(step, error, signal) {
  while (!signal?.aborted) {
    const outcome = await step().catch(Problem.of);
    if (signal?.aborted) return;
    const problem = outcome instanceof Problem ? outcome : null;
    setText(error, problem?.isTransient ? `${problem.message} This page keeps trying.` : (problem?.message ?? ""));
    if (typeof outcome !== "number" && !problem?.isTransient) return;
    await pause(typeof outcome === "number" ? outcome : SLOW);
  }
}

/**
 * Gives signals, of which each aborts when the next is asked for, or with the view's own.
 * @param {AbortSignal} view
 */
export function successive(view) {
  let last = new AbortController();
  return () => {
    last.abort();
    last = new AbortController();
    return AbortSignal.any([view, last.signal]);
  };
}
