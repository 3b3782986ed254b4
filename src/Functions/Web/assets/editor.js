// The text area for the spec, with line numbers, and an error marked where it lies.

import { byId, element } from "./dom.js";
import { locate } from "./json-text.js";

/** Drawing more lines than this one by one would make typing slow, so a longer text goes without numbers and marks. */
const MOST_LINES = 2000;

const [area, copy, error] = ["spec", "spec-lines", "spec-error"].map(byId);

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

function select({ start, end }) {
  area.focus();
  area.setSelectionRange(start, end);
  copy.querySelector("mark")?.scrollIntoView({ block: "nearest" });
}

export const editor = {
  get text() {
    return area.value;
  },

  set text(text) {
    area.value = text;
    draw(null);
  },

  onInput(listener) {
    area.addEventListener("input", () => {
      draw(null);
      listener();
    });
  },

  /** Shows what is wrong with the spec, or for null that nothing is. */
  show(problem) {
    const fault = problem?.field ? locate(area.value, problem.field) : null;
    draw(fault);
    area.ariaInvalid = problem ? "true" : null;
    error.replaceChildren(...(problem ? [problem.message] : []));
    if (fault) {
      const line = area.value.slice(0, fault.start).split("\n").length;
      error.append(" ", element("button", { className: "inline", onclick: () => select(fault) }, `Go to line ${line}`));
    }
  },

  focus: () => (error.querySelector("button") ? error.querySelector("button").click() : area.focus()),
};
