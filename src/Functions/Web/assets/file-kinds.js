// The kinds of file that a spec can name, and where it names them.

import { find, parse, withString, without } from "./json-text.js";

class FileKind {
  constructor(description) {
    Object.assign(this, description);
  }

  /** Where the spec has the file's name, or would have it: in the field itself, or in an object with options. */
  #pathIn(root) {
    return this.hasShortForm && !find(root, this.path)?.isObject ? this.path : [...this.path, "file"];
  }

  /** The name of the file in a parsed spec, without its folder; undefined where there is none. */
  nameIn(root) {
    return find(root, this.#pathIn(root))?.string?.split(/[/\\]/).at(-1);
  }

  /** The spec's text with this file in it, and without the fields that cannot go with one. */
  named(text, name) {
    return this.replaces.reduce(without, withString(text, this.#pathIn(parse(text)), name));
  }

  unnamed(text) {
    return (this.hasShortForm ? [this.path] : this.fields.map((field) => [...this.path, field])).reduce(without, text);
  }

  /** Whether the field of an error is this file, a place in it, or one of the settings that say how to read it. */
  isMeantBy(field, name) {
    const own = this.path.join(".");
    const settings = this.fields.map((setting) => `${own}.${setting}`);
    return field === this.parameter || field === own || [...settings, name].some((start) => field.startsWith(start));
  }
}

export const FILE_KINDS = [
  new FileKind({
    parameter: "population",
    title: "Population",
    hint: "Binaries as CSV, LIGO_LW, HDF5, JSON or Parquet, in place of the spec's own.",
    path: ["configurations"],
    hasShortForm: true,
    fields: ["file", "columns", "group", "frame"],
    replaces: [["binaries"], ["orientations"], ["configurationBlocks"]],
  }),
  new FileKind({
    parameter: "noise",
    title: "Noise curve",
    hint: "A detector's ASD or PSD, as text or LIGO_LW.",
    path: ["noise"],
    hasShortForm: false,
    fields: ["file", "kind", "column", "detector"],
    replaces: [["noise", "curve"], ["noise", "table"]],
  }),
  new FileKind({
    parameter: "bank",
    title: "Template bank",
    hint: "Templates for step 1, as HDF5, LIGO_LW or text.",
    path: ["search", "bank"],
    hasShortForm: true,
    fields: ["file"],
    replaces: [["search", "bank", "blocks"], ["search", "bank", "name"]],
  }),
];
