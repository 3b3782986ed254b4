// The control that suits each kind of field in the schema.

/** @import { Schema } from "./contracts.js" */
/** @import { Value } from "./json-text.js" */
/** @import { Codec } from "./values.js" */

import { element } from "./dom.js";
import { itemsOf } from "./json-text.js";
import { browserMemory } from "./memory.js";
import { DEGREES, NUMBERS, ONE_NUMBER, PAIRS, RANGE, TEXT } from "./values.js";

/**
 * @typedef {object} Control
 * @property {HTMLElement[]} parts The first has the field's id.
 * @property {(value: Value | undefined) => void} show
 * @property {() => string | null} write The JSON of what it holds, or null for nothing.
 * @property {() => string | undefined} [complaint]
 * @property {boolean} [isGroup] Whether its parts have labels of their own.
 */

/** No name of a model or a curve is a line feed. */
const OTHER = "\n";

const textInput = (/** @type {Partial<HTMLInputElement>} */ properties = {}) =>
  element("input", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: false, ...properties });

const usualOption = (/** @type {Schema} */ schema) => new Option(schema.default ? `Default (${schema.default})` : "Default", "");

/**
 * @param {Codec} codec
 * @param {string} placeholder
 * @returns {Control}
 */
function typed(codec, placeholder = "") {
  const input = textInput({ placeholder });
  return {
    parts: [input],
    show: (value) => (input.value = codec.show(value)),
    write: () => codec.write(input.value),
    complaint: () => codec.complaint?.(input.value),
  };
}

/**
 * @param {Schema} schema
 * @param {() => Value | undefined} current
 * @returns {Control}
 */
function tilt({ title }, current) {
  const input = textInput();
  const unit = element("select", { ariaLabel: `${title}: unit` }, new Option("degrees"), new Option("cosine"));
  const codec = () => (unit.value === "degrees" ? DEGREES : NUMBERS);

  /** @type {Value | undefined} */
  let shown;
  const show = (/** @type {Value | undefined} */ value) => (input.value = codec().show((shown = value)));
  unit.value = browserMemory.recall("tilts") ?? "degrees";
  unit.oninput = (event) => {
    // Another unit shows the same tilts, and is no change to the spec.
    event.stopPropagation();
    browserMemory.remember("tilts", unit.value);
    show(current());
  };
  return { parts: [input, unit], show, write: () => codec().write(input.value, shown), complaint: () => codec().complaint?.(input.value) };
}

/**
 * @param {Schema} schema
 * @returns {Control}
 */
function range({ title }) {
  const [low, high] = ["from", "to"].map((end) => textInput({ ariaLabel: `${title}: ${end}`, inputMode: "decimal" }));
  const text = () => `${low.value}:${high.value}`;
  return {
    parts: [low, element("span", { ariaHidden: "true" }, "to"), high],
    show: (value) => ([low.value, high.value] = RANGE.show(value).split(":")),
    write: () => RANGE.write(text()),
    complaint: () => RANGE.complaint?.(text()),
  };
}

/**
 * A menu. Where the schema gives only examples, or the spec has something else, any other name can be typed.
 * @param {Schema} schema
 * @returns {Control}
 */
function choice(schema) {
  const words = (schema.enum ?? schema.examples ?? []).map(String);
  const otherOption = new Option("Another…", OTHER);
  const menu = element("select", {}, usualOption(schema), ...words.map((word) => new Option(word)), otherOption);
  const other = textInput({ ariaLabel: `${schema.title}: another name`, className: "other" });
  menu.oninput = () => (other.hidden = menu.value !== OTHER);
  return {
    parts: [menu, other],
    show(value) {
      const word = TEXT.show(value);
      menu.value = words.find((known) => known.toLowerCase() === word.toLowerCase()) ?? (word && OTHER);
      other.value = menu.value === OTHER ? word : "";
      other.hidden = menu.value !== OTHER;
      otherOption.hidden = otherOption.disabled = other.hidden && schema.enum !== undefined;
    },

    // An empty name is refused. Were it left out, the default would run.
    write: () => (menu.value === OTHER ? JSON.stringify(other.value.trim()) : ONE_NUMBER.write(menu.value)),
  };
}

/**
 * @param {(string | number)[]} words
 * @returns {Control}
 */
function ticks(words) {
  const boxes = words.map((word) => element("input", { type: "checkbox", value: `${word}` }));
  return {
    isGroup: true,
    parts: boxes.map((box) => element("label", { className: "tick" }, box, box.value)),
    show: (value) => boxes.forEach((box) => (box.checked = itemsOf(value).some(({ word }) => word?.toLowerCase() === box.value))),
    write() {
      const ticked = boxes.filter((box) => box.checked).map((box) => JSON.stringify(box.value));
      return ticked.length > 0 ? `[${ticked.join(", ")}]` : null;
    },
  };
}

/**
 * @param {Schema} schema
 * @param {string | undefined} unit
 * @param {() => Value | undefined} current Gives the field's value in the spec.
 * @returns {Control}
 */
export function controlFor(schema, unit, current) {
  if (unit === "cosine") return tilt(schema, current);
  if (schema.$ref === "#/$defs/range") return range(schema);
  if (schema.enum ?? schema.examples) return choice(schema);
  if (schema.items?.enum) return ticks(schema.items.enum);
  if (schema.type === "object") return typed(PAIRS, "such as m1=M_bh, m2=M_ns");
  return typed(schema.type === "string" ? TEXT : schema.anyOf ? NUMBERS : ONE_NUMBER, `${schema.default ?? ""}`);
}
