// The place in which the user chooses one kind of file, with each file's state and the settings that say how to read it.

/** @import { Schema } from "./contracts.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Edit, Upload } from "./edits.js" */
/** @import { Slot } from "./jobs.js" */

import { element, fill, inlineButton, setText } from "./dom.js";
import { baseName, filesOf, withFiles, withoutFile } from "./edits.js";
import { Field } from "./field.js";
import { listed, size } from "./format.js";
import { jobOf } from "./jobs.js";
import { Problem } from "./problem.js";
import { canResend, faultOf, isUnderWay, send } from "./uploads.js";

export class FileSlot {
  #draft;
  #parts;

  /** Whether the files that are being picked are to join the others. */
  #adds = false;

  /**
   * @param {Slot} slot
   * @param {Schema} schema
   * @param {Draft} draft
   */
  constructor(slot, schema, draft) {
    const { kind, title, hint, isMany = false } = slot;
    const id = kind.parameter;
    this.slot = slot;
    this.fields = kind.settings.map((name) => new Field(name, schema, draft));
    this.#draft = draft;

    const picker = element("input", { id, type: "file", multiple: isMany, hidden: true });
    const pick = (/** @type {boolean} */ adds) => () => {
      this.#adds = adds;
      picker.click();
    };
    const parts = (this.#parts = {
      choose: element("button", { onclick: pick(false) }),
      add: element("button", { onclick: pick(true), ariaLabel: `Add: ${title}` }, "Add…"),
      list: element("ul", { id: `${id}-files`, className: "chosen" }),
      news: element("p", { id: `${id}-note`, className: "note", role: "status" }),
      error: element("p", { id: `${id}-error`, className: "error", role: "alert" }),
      settings: element("div", { className: "fields" }, ...this.fields.map((field) => field.element)),
    });
    const about = element("div", {}, element("strong", {}, title), element("p", { id: `${id}-hint`, className: "help" }, hint));
    const head = element("div", { className: "slot-head" }, about, element("div", { className: "actions" }, parts.choose, parts.add));
    const group = { className: "slot", role: "group", ariaLabel: title };
    this.element = element("div", group, head, parts.list, parts.error, parts.news, parts.settings, picker);

    parts.choose.setAttribute("aria-describedby", `${parts.error.id} ${id}-hint`);
    picker.onchange = () => {
      this.#choose([...(picker.files ?? [])], this.#adds);
      [picker.value, this.#adds] = ["", false];
    };
    this.element.ondragover = this.element.ondragleave = this.element.ondrop = (event) => {
      event.preventDefault();
      this.element.classList.toggle("target", event.type === "dragover");
      if (event.type === "drop") this.#choose([...(event.dataTransfer?.files ?? [])], false);
    };
  }

  get files() {
    return filesOf(this.#draft.state, this.slot.kind);
  }

  /** @param {unknown} source What has changed the draft, if the user has. */
  update(source) {
    const { choose, add, list, news, settings } = this.#parts;
    const [{ kind, title, isMany }, { text, uploads }, files] = [this.slot, this.#draft.state, this.files];
    const [held, unused] = [kind.heldIn(text), files.length > 0 ? [] : (uploads[kind.parameter] ?? [])];
    const focused = [...list.children].findIndex((row) => row.contains(document.activeElement));
    fill(
      list,
      ...files.map((file, place) => this.#row(file, place)),
      held !== undefined && element("li", {}, `The spec itself holds what was read from ${held}.`),
      unused.length > 0 && element("li", {}, `The spec no longer names ${listed(unused.map(({ path }) => path))}.`,
        inlineButton("Use again", () => this.#edit(() => withFiles(this.#draft.state, kind, unused, true)))),
    );

    const verb = files.length > 0 && files.every((file) => !faultOf(file)) ? "Replace" : "Choose";
    Object.assign(choose, { textContent: `${verb}…`, ariaLabel: `${verb}: ${title}` });
    add.hidden = !isMany || files.length === 0;
    settings.hidden = this.fields.length === 0 || (files.length === 0 && this.fields.every((field) => !field.value));
    if (focused >= 0) (list.children[focused]?.querySelector("button") ?? choose).focus();
    if (source) setText(news, "");
    this.fields.forEach((field) => field.update());
  }

  /**
   * Whether an error is about one of its files, a place in one, or what the command line has made of one.
   * @param {Problem} problem
   */
  isMeantBy({ field }) {
    const { parameter, field: own } = this.slot.kind;
    const starts = [`${own}.file`, `${own}.blocks`, ...this.files.map(({ path }) => baseName(path))];
    const isWhole = [own, ...(own === "configurations" ? ["configurationBlocks"] : [])].includes(field.replace(/\[\d+\]$/, ""));
    return field === parameter || isWhole || starts.some((start) => field.startsWith(start));
  }

  /**
   * Shows what is wrong with its files, or for null only why any is missing. Returns that.
   * @param {Problem | null} problem
   */
  show(problem) {
    const held = /blocks/i.test(problem?.field ?? "") && this.slot.kind.heldIn(this.#draft.state.text);
    const missing = this.files.flatMap((file) => faultOf(file) ?? []).join(" ");
    const message = held ? `The app no longer has what was read from ${held}. Choose that file here.` : (problem?.message ?? missing);
    setText(this.#parts.error, message);
    return message;
  }

  focus() {
    this.#parts.choose.focus();
  }

  /**
   * @param {{ path: string, upload?: Upload }} file
   * @param {number} place
   */
  #row({ path, upload }, place) {
    const state = upload?.digest ? size(upload.bytes) : isUnderWay(upload) ? "uploading…" : "missing";
    const remove = () => this.#edit(() => withoutFile(this.#draft.state, this.slot.kind, place));
    return element(
      "li",
      {},
      element("span", {}, element("strong", {}, path), element("span", { className: "muted" }, ` · ${state}`)),
      upload && canResend(upload) && inlineButton("Try again", () => send(this.#draft, upload)),
      Object.assign(inlineButton("Remove", remove), { ariaLabel: `Remove ${path}` }),
    );
  }

  /**
   * @param {File[]} files
   * @param {boolean} adds
   */
  #choose(files, adds) {
    if (files.length === 0) return;
    const fresh = files.map((file) => /** @type {Upload} */ ({ path: file.name, bytes: file.size }));
    const isTaken = this.#edit(() => {
      if (files.length > 1 && !this.slot.isMany) throw new Problem(`${files.length} files are too many here. Choose one.`);
      return withFiles(this.#draft.state, this.slot.kind, fresh, adds);
    });
    if (isTaken) fresh.forEach((upload, i) => send(this.#draft, upload, files[i]));
  }

  /**
   * Makes a change, and says what else it has done or why it cannot be made. Returns whether it was.
   * @param {() => Edit} make
   */
  #edit(make) {
    const { news } = this.#parts;
    try {
      const { state, news: words } = make();

      // A review that still lacks its bank looks like a population.
      const job = jobOf(state.text) ?? state.job;
      this.#draft.change({ ...state, job: state.job === "review" && job === "population" ? "review" : job }, Symbol());
      Object.assign(news, { className: "note", textContent: words });
      return true;
    } catch (fault) {
      Object.assign(news, { className: "warning", textContent: Problem.of(fault).message });
      return false;
    }
  }
}
