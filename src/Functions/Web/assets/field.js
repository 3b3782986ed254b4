// One field of the form, with the label, the unit and the help that the schema gives it.

/** @import { Schema } from "./contracts.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Problem } from "./problem.js" */

import { controlFor } from "./controls.js";
import { element, setText } from "./dom.js";
import { withField } from "./edits.js";
import { find, pathOf } from "./json-text.js";

/** A lone object stands for a list of one, and names match in any letter case. */
export const plain = (/** @type {string} */ field) => field.toLowerCase().replace(/^binaries\[0\]/, "binaries");

export class Field {
  #control;
  #draft;
  #error;
  #title;

  /**
   * The JSON that the control stands for.
   * @type {string | undefined | null}
   */
  #json = null;

  /**
   * @param {string} name Its path, as errors give it.
   * @param {Schema} root The spec's schema.
   * @param {Draft} draft
   */
  constructor(name, root, draft) {
    const schema = pathOf(name).reduce((parent, step) => (step === 0 ? parent.items : parent.properties?.[step]) ?? {}, root);
    if (!schema.title || !schema.description) throw new TypeError(`The schema does not describe ${name}.`);
    const [title, unit] = schema.title.split(/ \((.*)\)$/);
    this.name = name;
    this.#draft = draft;
    this.#title = title;
    this.#control = controlFor({ ...schema, title }, unit, () => this.value);

    const { parts, isGroup } = this.#control;
    const id = `field-${plain(name).replaceAll(".", "-")}`;
    const words = [title, unit && unit !== "cosine" && element("span", { className: "unit" }, ` in ${unit}`)];
    const help = element("p", { id: `${id}-help`, className: "help" }, schema.description);
    const controls = element("div", { className: "controls" }, ...parts);
    const label = isGroup ? element("legend", {}, ...words) : element("label", { htmlFor: id }, ...words);
    this.#error = element("p", { id: `${id}-error`, className: "error", role: "alert" });
    this.element = element(isGroup ? "fieldset" : "div", { className: "field" }, label, controls, this.#error, help);
    parts[0].id = id;
    this.#inputs.forEach((input) => input.setAttribute("aria-describedby", `${this.#error.id} ${help.id}`));
    controls.oninput = () => {
      const json = this.#control.write();
      this.#json = json ?? undefined;
      draft.change({ ...draft.state, text: withField(draft.state.text, name, json) }, this);
    };
  }

  get value() {
    return find(this.#draft.state.text, pathOf(this.name));
  }

  get #inputs() {
    return [...this.element.querySelectorAll("input"), ...this.element.querySelectorAll("select")];
  }

  /** What is being typed is left alone, unless the spec has come to say something else. */
  update() {
    const { value } = this;
    if (value?.raw !== this.#json) this.#control.show(value);
    this.#json = value?.raw;
  }

  /** @param {Problem} problem */
  isMeantBy({ field }) {
    return `${plain(field)}.`.replace("[", ".").startsWith(`${plain(this.name)}.`);
  }

  /**
   * Shows what is wrong with it, or for null that nothing is. Returns that in the form's own words.
   * @param {Problem | null} problem
   */
  show(problem) {
    const own = problem && this.#control.complaint?.();
    const message = own ? `${this.#title}: ${own}` : (problem?.message.replace(problem.field, this.#title) ?? "");
    setText(this.#error, message);
    this.#inputs.forEach((input) => (input.ariaInvalid = problem ? "true" : null));
    if (problem) this.element.closest("details")?.toggleAttribute("open", true);
    return message;
  }

  focus() {
    this.#inputs.find((input) => !input.hidden)?.focus();
  }
}
