// The kinds of file that a spec can name, where it names them, and which fields go or cannot go with them.

/** @import { Path } from "./json-text.js" */

import { find, itemsOf, oneOrMany, pathOf, withValue, without } from "./json-text.js";

export class FileKind {
  /**
   * @param {string} parameter The query's, for its uploads.
   * @param {object} places
   * @param {string} places.field The one that holds the file's name and its settings.
   * @param {boolean} places.hasShortForm Whether that field may be the name itself, or a list of names.
   * @param {string[]} places.settings Those that the form shows beside the file.
   * @param {string[]} places.particulars The settings that describe one file, and would misread the next.
   * @param {string[]} places.rivals The fields that a file replaces, and those that the command line has made of an earlier one.
   * @param {string} places.nameField Where the command line keeps the name of a file whose content it has put in the spec.
   */
  constructor(parameter, { field, hasShortForm, settings, particulars, rivals, nameField }) {
    this.parameter = parameter;
    this.field = field;
    this.path = pathOf(field);
    this.hasShortForm = hasShortForm;
    this.settings = settings.map((name) => `${field}.${name}`);
    this.particulars = particulars.map((name) => [...this.path, name]);
    this.rivals = [...rivals, nameField, "notices"].map(pathOf);
    this.namePath = pathOf(nameField);
  }

  /**
   * Where the spec has the files' names, or would have them.
   * @param {string} text
   */
  #placeIn(text) {
    return this.hasShortForm && !find(text, this.path)?.isObject ? this.path : [...this.path, "file"];
  }

  /**
   * The paths of the files that a spec names.
   * @param {string} text
   */
  namesIn(text) {
    return itemsOf(find(text, this.#placeIn(text))).flatMap(({ word }) => word ?? []);
  }

  /**
   * The name of the file whose content the spec holds itself, if it has one.
   * @param {string} text
   */
  heldIn(text) {
    return this.namesIn(text).length > 0 ? undefined : find(text, this.namePath)?.word;
  }

  /**
   * The spec with these files, and without the fields that cannot go with them.
   * @param {string} text
   * @param {string[]} names
   */
  named(text, names) {
    return this.rivals.reduce(without, withValue(text, this.#placeIn(text), oneOrMany(names.map((name) => JSON.stringify(name)))));
  }

  /**
   * The spec without its files and their settings.
   * @param {string} text
   */
  unnamed(text) {
    return this.#own.reduce(without, text);
  }

  /**
   * The spec without its files, and with all that they have replaced.
   * @param {string} text
   * @param {string} before The spec as it was before they were chosen.
   */
  restored(text, before) {
    const bare = this.unnamed(text);
    if (bare === this.unnamed(this.named(before, [""]))) return before;
    return [...this.#own, ...this.rivals].reduce((soFar, path) => {
      const value = find(before, path);
      return value && !find(soFar, path) ? withValue(soFar, path, value.raw) : soFar;
    }, bare);
  }

  /**
   * The spec with its files' names in an object, where settings can stand beside them.
   * @param {string} text
   */
  expanded(text) {
    const isShort = this.#placeIn(text) === this.path && this.namesIn(text).length > 0;
    return isShort ? withValue(text, this.path, `{ "file": ${find(text, this.path)?.raw} }`) : text;
  }

  /** @returns {Path[]} */
  get #own() {
    return this.hasShortForm ? [this.path] : [[...this.path, "file"], ...this.particulars];
  }
}

export const POPULATION = new FileKind("population", {
  field: "configurations",
  hasShortForm: true,
  settings: ["rows", "group", "frame", "columns"],
  particulars: ["group", "frame", "columns"],
  rivals: ["binaries", "orientations", "configurationBlocks", "sets", "weighted"],
  nameField: "fileNames.configurations",
});

export const NOISE = new FileKind("noise", {
  field: "noise",
  hasShortForm: false,
  settings: ["kind", "column", "detector"],
  particulars: ["kind", "column", "detector"],
  rivals: ["noise.curve", "noise.table"],
  nameField: "fileNames.noise",
});

export const BANK = new FileKind("bank", {
  field: "search.bank",
  hasShortForm: true,
  settings: [],
  particulars: [],
  rivals: ["search.bank.blocks", "search.bank.others"],
  nameField: "search.bank.name",
});

export const FILE_KINDS = [POPULATION, NOISE, BANK];
