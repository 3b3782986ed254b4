// The text area for the spec, with line numbers, and an error marked where it lies.

/** @import { Problem } from "./problem.js" */

import { byId, element, fill, inlineButton } from "./dom.js";
import { locate } from "./json-text.js";

/** Drawing more lines than this one by one would make typing slow, so a longer text goes without numbers and marks. */
const MOST_LINES = 2000;

const [area, copy, error] = [byId("spec", HTMLTextAreaElement), byId("spec-lines"), byId("spec-error")];

/** @typedef {{ start: number, end: number }} Stretch */

/** @param {Stretch | null} fault */
function draw(fault) {
  const lines = area.value.split("\n");
  if (lines.length > MOST_LINES) return copy.replaceChildren(`${area.value}\n`);

  let start = 0;
  const rows = lines.map((line) => {
    const [from, to] = fault ? [Math.max(0, fault.start - start), Math.min(line.length, fault.end - start)] : [0, 0];
    start += line.length + 1;
    const parts = from < to ? [line.slice(0, from), element("mark", {}, line.slice(from, to)), line.slice(to)] : [line];
    return element("div", {}, ...parts);
  });
  copy.replaceChildren(...rows);
}

/** @param {Stretch} stretch */
function select({ start, end }) {
  area.focus();
  area.setSelectionRange(start, end);
  copy.querySelector("mark")?.scrollIntoView({ block: "nearest" });
}

export const editor = {
  /**
   * Shows a text, with the caret behind what differs from the last.
   * @param {string} text
   */
  update(text) {
    const old = area.value;
    if (text !== old) {
      let same = 0;
      while (same < Math.min(old.length, text.length) && old.at(-1 - same) === text.at(-1 - same)) same++;
      area.value = text;
      area.selectionStart = area.selectionEnd = text.length - same;
    }

    draw(null);
  },

  /** @param {(text: string) => void} listener */
  onInput(listener) {
    area.addEventListener("input", () => listener(area.value));
  },

  /**
   * Shows what is wrong with the spec, or for null that nothing is.
   * @param {Problem | null} problem
   */
  show(problem) {
    const fault = problem?.field ? locate(area.value, problem.field) : null;
    const line = area.value.slice(0, fault?.start).split("\n").length;
    draw(fault);
    area.ariaInvalid = problem ? "true" : null;
    fill(error, problem?.message, fault && " ", fault && inlineButton(`Go to line ${line}`, () => select(fault)));
  },

  focus() {
    const button = error.querySelector("button");
    if (button) button.click();
    else area.focus();
  },
};
