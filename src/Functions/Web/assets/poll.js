// Asks the app again and again, for as long as a view is shown.

import { setText } from "./dom.js";

/** A tab that nobody looks at asks this many times more slowly. */
const HIDDEN_FACTOR = 10;

/** Waits, but not beyond the moment at which the user comes back to the tab. */
function pause(milliseconds) {
  return new Promise((resolve) => {
    const wake = () => {
      document.removeEventListener("visibilitychange", wake);
      clearTimeout(timer);
      resolve();
    };
    const timer = setTimeout(wake, milliseconds * (document.hidden ? HIDDEN_FACTOR : 1));
    document.addEventListener("visibilitychange", wake);
  });
}

/** Repeats `step` until it resolves to false or the signal aborts. It rides out an outage, which it shows in `error`. */
export async function poll(step, { every, error, signal }) {
  while (!signal.aborted) {
    try {
      const goesOn = await step();
      if (signal.aborted) return;
      setText(error, "");
      if (!goesOn) return;
    } catch (problem) {
      if (signal.aborted) return;
      setText(error, problem.isTransient ? `${problem.message} This page keeps trying.` : problem.message);
      if (!problem.isTransient) return;
    }

    await pause(every);
  }
}
