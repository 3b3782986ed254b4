// A sweep in the making: its text and files, the way back through its changes, and its place in the browser's memory.

/** @import { State } from "./edits.js" */

import { filesOf } from "./edits.js";
import { FILE_KINDS } from "./file-kinds.js";
import { JOBS, jobOf } from "./jobs.js";
import { find, specInManifest } from "./json-text.js";
import { browserMemory, tabMemory } from "./memory.js";

/**
 * What is stored of a draft.
 * @typedef {object} Stored
 * @property {number} formatVersion
 * @property {string} id
 * @property {string} [stamp] It is new each time that the draft is stored, so that a tab can tell another's change.
 * @property {State} state
 * @property {string} launchKey It changes only once a launch has been answered, so a press that is repeated finds the same sweep.
 * @property {number} [changedAt] A draft has it once the user has worked on it. Until then only its tab keeps it.
 * @property {string} [from] A sweep that keeps its files, which the app would otherwise forget after a day.
 * @property {string} [example] The one that it was opened from.
 */

const FORMAT_VERSION = 1;

/** Changes from one source that follow within this time are undone together, in milliseconds. */
const BURST = 1500;

const MOST_UNDONE = 200;

/**
 * By id, so that a draft which is opened again still has its uploads and its way back.
 * @type {Map<string, Draft>}
 */
const known = new Map();

export class Draft extends EventTarget {
  /** Whether the browser had room for its latest state. */
  isKept = true;

  /** @type {State[]} */
  #past = [];

  /** @type {State[]} */
  #future = [];

  /** @type {{ source: unknown, at: number } | null} */
  #burst = null;

  /** @param {Stored} stored */
  constructor(stored) {
    super();
    this.stored = stored;
    known.set(stored.id, this);
  }

  /**
   * @param {string} text
   * @param {{ job?: string, uploads?: State["uploads"], from?: string, example?: string }} origin
   */
  static of(text, { job = jobOf(text) ?? "binary", uploads = {}, ...origin } = {}) {
    const state = { job, text, uploads, before: {} };
    return new Draft({ formatVersion: FORMAT_VERSION, id: crypto.randomUUID(), launchKey: crypto.randomUUID(), state, ...origin });
  }

  /** Those that the user has worked on, in any tab, the latest first. */
  static kept() {
    /** @type {Stored[]} */
    const all = browserMemory.recallAll("draft.").filter((stored) => stored.formatVersion === FORMAT_VERSION && JOBS[stored.state?.job]);
    return all.sort((a, b) => (b.changedAt ?? 0) - (a.changedAt ?? 0)).map((stored) => known.get(stored.id) ?? new Draft(stored));
  }

  /** The one that this tab had open, or else the latest; undefined where there is none. */
  static latest() {
    const open = tabMemory.recall("open");
    const kept = Draft.kept();
    return kept.find(({ id }) => id === open?.id) ?? (open?.formatVersion === FORMAT_VERSION ? new Draft(open) : (adopted() ?? kept[0]));
  }

  get id() {
    return this.stored.id;
  }

  get state() {
    return this.stored.state;
  }

  get isOwn() {
    return this.stored.changedAt !== undefined;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  get fileNames() {
    return FILE_KINDS.flatMap((kind) => filesOf(this.state, kind).map(({ path }) => path));
  }

  get title() {
    return find(this.state.text, ["name"])?.word?.trim() || JOBS[this.state.job].title;
  }

  /** The query that tells the app where its files are. */
  get query() {
    const digests = FILE_KINDS.flatMap((kind) => filesOf(this.state, kind).map(({ upload }) => [kind.parameter, upload?.digest ?? ""]));
    return new URLSearchParams([...digests, ["from", this.stored.from ?? ""]].filter(([, value]) => value));
  }

  /**
   * @param {State} state
   * @param {unknown} [source] What is being typed into.
   */
  change(state, source) {
    const at = performance.now();
    if (!source || source !== this.#burst?.source || at - (this.#burst?.at ?? 0) > BURST) this.#past.push(this.state);
    [this.#past, this.#future, this.#burst] = [this.#past.slice(-MOST_UNDONE), [], { source, at }];
    this.#become(state, source);
  }

  /**
   * Takes a text that was typed or pasted. A sweep's manifest gives way to the spec that it holds.
   * @param {string} text
   * @param {unknown} source
   */
  type(text, source) {
    const [own, id] = [specInManifest(text) ?? text, find(text, ["id"])?.word];
    if (own !== text && /^[0-9a-f]{20}$/.test(id ?? "")) this.stored.from = id;
    this.change({ ...this.state, text: own, job: jobOf(own) ?? this.state.job }, own === text ? source : null);
  }

  undo() {
    this.#step(this.#past, this.#future);
  }

  redo() {
    this.#step(this.#future, this.#past);
  }

  /** Stores it, where the user has worked on it. With `isWork`, they have. */
  save(isWork = false) {
    if (isWork) this.stored.changedAt = Date.now();
    const stamp = crypto.randomUUID();
    this.isKept = !this.isOwn || browserMemory.remember(`draft.${this.id}`, { ...this.stored, stamp });
    if (this.isKept) this.stored.stamp = stamp;
  }

  /** Stores it and tells the views, once an upload has ended. */
  touch() {
    this.save();
    this.dispatchEvent(new CustomEvent("change"));
  }

  discard() {
    browserMemory.remember(`draft.${this.id}`, null);
    [this.stored.changedAt, this.isKept] = [undefined, true];
  }

  /** Takes over what another tab has made of it. That can be undone like any change. */
  follow() {
    /** @type {Stored | null} */
    const stored = browserMemory.recall(`draft.${this.id}`);
    if (!stored || stored.stamp === this.stored.stamp) return;
    const isSame = JSON.stringify(stored.state) === JSON.stringify(this.state);
    if (!isSame) [this.#past, this.#future, this.#burst] = [[...this.#past, this.state].slice(-MOST_UNDONE), [], null];
    this.stored = { ...stored, state: isSame ? this.state : stored.state };
    if (!isSame) this.dispatchEvent(new CustomEvent("change"));
  }

  /**
   * @param {State[]} from
   * @param {State[]} to
   */
  #step(from, to) {
    const state = from.pop();
    if (!state) return;
    to.push(this.state);
    this.#burst = null;
    this.#become(state);
  }

  /**
   * @param {State} state
   * @param {unknown} [source]
   */
  #become(state, source) {
    this.stored.state = state;
    this.save(true);
    this.dispatchEvent(new CustomEvent("change", { detail: source }));
  }
}

/** The draft that release a81cdb4 has left in this tab, if any. It had one upload of each kind, under the file's bare name. */
function adopted() {
  /** @type {{ text: string, uploads: ({ name: string, digest: string, bytes: number } | null)[] } | null} */
  const old = tabMemory.recall("draft");
  if (!old) return undefined;
  const uploads = FILE_KINDS.map((kind, i) => [kind.parameter, old.uploads[i] ? [{ ...old.uploads[i], path: old.uploads[i].name }] : []]);
  const draft = Draft.of(old.text, { uploads: Object.fromEntries(uploads) });
  draft.save(true);
  tabMemory.remember("draft", null);
  return draft;
}
