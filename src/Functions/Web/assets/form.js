// The fields and files of a draft, laid out in sections.

/** @import { Schema } from "./contracts.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Section } from "./jobs.js" */
/** @import { Value } from "./json-text.js" */
/** @import { Problem } from "./problem.js" */

import { element } from "./dom.js";
import { Field, plain } from "./field.js";
import { BANK, NOISE } from "./file-kinds.js";
import { FileSlot } from "./file-slot.js";
import { givesAny, jobOf } from "./jobs.js";
import { parse } from "./json-text.js";

/** These shape no result. */
const UNREMARKABLE = ["$schema", "notices", "filenames", "build.slices"];

export class Form {
  /** @type {FileSlot[]} */
  slots = [];

  /**
   * All but the files' settings.
   * @type {Field[]}
   */
  #own = [];

  #draft;

  /**
   * @param {Section[]} sections
   * @param {Schema} schema
   * @param {Draft} draft
   */
  constructor(sections, schema, draft) {
    this.#draft = draft;
    this.elements = sections.map(({ title, hint, isFolded, parts }) => {
      const made = parts.map((part) => (typeof part === "string" ? new Field(part, schema, draft) : new FileSlot(part, schema, draft)));
      const fields = made.filter((part) => part instanceof Field);
      this.#own.push(...fields);
      this.slots.push(...made.filter((part) => part instanceof FileSlot));
      const content = [
        hint && element("p", { className: "help" }, hint),
        element("div", { className: "fields" }, ...made.map((part) => part.element)),
      ];
      const open = fields.some((field) => field.value && field.name !== "configurationsPerMessage");
      return isFolded
        ? element("details", { className: "part", open }, element("summary", {}, title), ...content)
        : element("section", { className: "part" }, element("h2", {}, title), ...content);
    });
  }

  /** The slots that the job cannot do without, and that are empty. */
  get lacking() {
    const { job, text } = this.#draft.state;

    // Under the JSON no slot is needed, but a review without its bank would run as a population.
    const lacksBank = job === "review" && jobOf(text) === "population";
    return this.slots.filter(({ slot: { kind, needs } }) => (needs ? !givesAny(text, needs) : lacksBank && kind === BANK));
  }

  /** The fields of the spec that the form does not show. */
  get unshown() {
    const files = this.slots.flatMap(({ slot: { kind }, files }) => (files.length > 0 ? [kind.field, `${kind.field}.file`] : []));
    const shown = [...this.#fields.map(({ name }) => name), ...files].map(plain);

    /** @type {(name: string, value: Value) => string[]} */
    const within = (name, { members = [], isObject }) => {
      const [bare, isOpened] = [plain(name), name === "" || shown.some((other) => other.startsWith(`${plain(name)}.`))];
      if (UNREMARKABLE.includes(bare) || (shown.includes(bare) && !(isOpened && isObject))) return [];
      if (!isOpened || (!isObject && bare !== "binaries")) return [name];
      const prefix = name && `${name}.`;
      return members.flatMap((member) => within(isObject ? `${prefix}${member.name}` : `${name}[${member.name}]`, member.value));
    };
    const root = parse(this.#draft.state.text);
    return root ? within("", root) : [];
  }

  get #fields() {
    return [...this.#own, ...this.slots.flatMap((slot) => slot.fields)];
  }

  /** @param {unknown} source What has changed the draft, if the user has. */
  update(source) {
    const { text } = this.#draft.state;
    for (const field of this.#own) {
      field.update();
      if (field.name === "noise.curve") field.element.hidden = !field.value && givesAny(text, [`${NOISE.field}.file`, "noise.table"]);
    }

    this.slots.forEach((slot) => slot.update(source));
  }

  /**
   * Shows a problem beside the field or file that it is about, and clears all others. Returns that one, if any, and its words.
   * @param {Problem | null} problem
   */
  show(problem) {
    const parts = [...this.#fields.filter((field) => !field.element.closest("[hidden]")), ...this.slots];
    const culprit = problem && parts.find((part) => part.isMeantBy(problem));
    [...this.#fields, ...this.slots].filter((part) => part !== culprit).forEach((part) => part.show(null));
    return culprit ? { focus: () => culprit.focus(), message: culprit.show(problem) } : null;
  }
}
