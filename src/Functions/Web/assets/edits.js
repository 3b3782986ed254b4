// The changes that the form and the files make to a draft. Each gives a new state, and leaves the rest of the text as it was typed.

/** @import { FileKind } from "./file-kinds.js" */

import { FILE_KINDS } from "./file-kinds.js";
import { listed } from "./format.js";
import { find, isBroken, pathOf, withValue, without } from "./json-text.js";
import { Problem } from "./problem.js";

/**
 * A chosen file, under the path that the spec gives it. It gets a `digest` once it has arrived, or else a `fault`.
 * @typedef {{ path: string, bytes: number, digest?: string, fault?: string }} Upload
 */

/**
 * `uploads` and `before` go by the kind of file. The latter has the text as it was before a file of that kind was chosen.
 * @typedef {{ job: string, text: string, uploads: Record<string, Upload[]>, before: Record<string, string> }} State
 */

/** @typedef {{ state: State, news: string }} Edit */

export const baseName = (/** @type {string} */ path) => `${path.split(/[/\\]/).at(-1)}`;

/**
 * The text, where fields can be put into it.
 * @param {string} text
 */
function editable(text, outcome = "nothing was changed") {
  if (isBroken(text)) throw new Problem(`The spec is not valid JSON, so ${outcome}. Mend the JSON first.`);
  return text.trim() ? text : "{}";
}

/**
 * The text with a field set, or for null without it.
 * @param {string} text
 * @param {string} field
 * @param {string | null} json
 */
export function withField(text, field, json) {
  if (json === null) return without(text, pathOf(field));
  const kind = FILE_KINDS.find((other) => field.startsWith(`${other.field}.`));
  return withValue(kind ? kind.expanded(editable(text)) : editable(text), pathOf(field), json);
}

/**
 * Each file of a kind that the spec names, with its upload if it has one. While the text is not JSON, the files stay as they were.
 * @param {State} state
 * @param {FileKind} kind
 */
export function filesOf({ text, uploads }, kind) {
  const own = uploads[kind.parameter] ?? [];
  const paths = isBroken(text) ? own.map(({ path }) => path) : kind.namesIn(text);
  return paths.map((path) => ({ path, upload: own.find((upload) => upload.path === path) }));
}

/**
 * Puts chosen files into the spec. It gives each upload the path under which the spec knows it.
 * @param {State} state
 * @param {FileKind} kind
 * @param {Upload[]} fresh
 * @param {boolean} adds Whether they join the files that are there, and do not replace them.
 * @returns {Edit}
 */
export function withFiles(state, kind, fresh, adds) {
  const text = editable(state.text, `${listed(fresh.map(({ path }) => path))} could not be put into it, and its files stay as they were`);
  const named = filesOf(state, kind);
  const uploadsWith = (/** @type {typeof named} */ kept) => ({
    ...state.uploads,
    [kind.parameter]: [...kept.flatMap(({ upload }) => upload ?? []), ...fresh],
  });

  // Files that the spec is waiting for change nothing in it.
  const awaited = named.filter(({ upload }) => !upload?.digest).map(({ path }) => path);
  const places = fresh.map(({ path }) => awaited.findIndex((other) => baseName(other) === path));
  if (!places.includes(-1) && new Set(places).size === places.length) {
    fresh.forEach((upload, i) => (upload.path = awaited[places[i]]));
    const others = named.filter(({ path }) => !fresh.some((upload) => upload.path === path));
    return { state: { ...state, uploads: uploadsWith(others) }, news: "" };
  }

  const kept = adds ? named : [];
  const names = kept.map(({ path }) => path);
  for (const upload of fresh) {
    const first = upload.path;
    for (let copy = 2; names.includes(upload.path); copy++) upload.path = first.replace(/(?=\.)|$/, ` (${copy})`);
    names.push(upload.path);
  }

  const stale = named.length > kept.length ? kind.particulars.filter((path) => find(text, path)) : [];
  const cleared = stale.map((path) => `${path.at(-1)} (${find(text, path)?.raw})`);
  const replaced = kind.rivals.filter((path) => find(text, path)).map((path) => path.join("."));
  const before = named.some(({ upload }) => upload) ? state.before : { ...state.before, [kind.parameter]: text };
  return {
    state: { ...state, text: stale.reduce(without, kind.named(text, names)), uploads: uploadsWith(kept), before },
    news: [
      cleared.length > 0 && `The earlier file's ${listed(cleared)} may not suit this one, and ${stale.length > 1 ? "are" : "is"} cleared.`,
      replaced.length > 0 && `Until you remove it, the file stands in for ${listed(replaced)}.`,
    ].filter(Boolean).join(" "),
  };
}

/**
 * Takes a file out of the spec. With the last of its kind, all that it has replaced comes back.
 * @param {State} state
 * @param {FileKind} kind
 * @param {number} place
 * @returns {Edit}
 */
export function withoutFile(state, kind, place) {
  const text = editable(state.text, "its files stay as they were");
  const kept = filesOf(state, kind).filter((_, other) => other !== place);
  const uploads = { ...state.uploads, [kind.parameter]: kept.flatMap(({ upload }) => upload ?? []) };
  if (kept.length > 0) return { state: { ...state, text: kind.named(text, kept.map(({ path }) => path)), uploads }, news: "" };

  const { [kind.parameter]: typed, ...before } = state.before;
  const next = typed === undefined ? kind.unnamed(text) : kind.restored(text, typed);
  const isUsual = kind.parameter === "noise" && !["curve", "table", "file"].some((name) => find(next, ["noise", name]));
  return { state: { ...state, text: next, uploads, before }, news: isUsual ? "The noise is now the default curve." : "" };
}
