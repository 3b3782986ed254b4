// The row in which the user chooses one kind of file, and the upload that comes of it.

import * as api from "./api.js";
import { element, setText } from "./dom.js";
import { size } from "./format.js";

/** The app's own limit. A far larger file would be turned away before it reached the app, with no reason given. */
const LARGEST_FILE = 64 << 20;

export class FileSlot {
  /** The name that the spec gives for this kind of file, if any. */
  name;

  #upload = null;
  #latest = null;
  #parts;

  /** `onChoose` takes the file that the user has picked or dropped. */
  constructor(kind, { onChoose, onRemove }) {
    this.kind = kind;
    const id = kind.parameter;
    const picker = element("input", { id, type: "file", hidden: true });
    const note = element("p", { id: `${id}-note`, className: "small", role: "status" });
    const error = element("p", { id: `${id}-error`, className: "error", role: "alert" });
    const choose = element("button", { onclick: () => picker.click() });
    const remove = element("button", { className: "quiet", ariaLabel: `Remove: ${kind.title}` }, "Remove");
    const about = element("div", {}, element("strong", {}, kind.title), note);
    this.row = element("div", { className: "row" }, about, element("div", { className: "actions" }, remove, choose), error, picker);
    this.#parts = { note, error, choose, remove };

    choose.setAttribute("aria-describedby", `${note.id} ${error.id}`);
    remove.onclick = () => {
      choose.focus();
      onRemove();
    };
    picker.onchange = () => {
      if (picker.files.length > 0) onChoose(picker.files[0]);
      picker.value = "";
    };
    this.row.ondragover = this.row.ondragleave = this.row.ondrop = (event) => {
      event.preventDefault();
      this.row.classList.toggle("target", event.type === "dragover");
      if (event.type === "drop" && event.dataTransfer.files.length > 0) onChoose(event.dataTransfer.files[0]);
    };
  }

  /** The `name`, `digest` and `bytes` of the last upload, or null. Setting it abandons one that is under way. */
  get upload() {
    return this.#upload;
  }

  set upload(upload) {
    [this.#upload, this.#latest] = [upload, null];
  }

  get isUploading() {
    return this.#latest !== null;
  }

  /** That of the file which the spec names, once it has been uploaded. */
  get digest() {
    return this.#upload && this.#upload.name === this.name ? this.#upload.digest : undefined;
  }

  /** Uploads a file, and resolves to whether it is now this slot's. */
  async take(file) {
    this.#latest = file;
    this.show(null);
    try {
      if (file.size === 0) throw new Error(`${file.name} is empty.`);
      if (file.size > LARGEST_FILE) {
        throw new Error(`${file.name} has ${size(file.size)}, and the limit is 64 MiB. Gzip it, or launch the sweep with spiky submit.`);
      }

      const kept = await api.upload(await file.arrayBuffer());
      if (this.#latest !== file) return false;
      this.upload = { name: file.name, ...kept };
      return true;
    } catch (fault) {
      if (this.#latest !== file) return false;
      this.#latest = null;
      throw fault;
    }
  }

  /** Draws the slot, with what is wrong with its file, if anything is. */
  show(problem) {
    const { note, error, choose, remove } = this.#parts;
    const chosen = this.digest && `${this.name}, ${size(this.#upload.bytes)}`;
    setText(note, this.isUploading ? `Uploading ${this.#latest.name}…` : (chosen ?? this.kind.hint));
    setText(error, problem?.message ?? "");
    note.className = `small ${chosen && !problem && !this.isUploading ? "chosen" : "muted"}`;
    choose.textContent = chosen ? "Replace…" : "Choose…";
    choose.ariaLabel = `${chosen ? "Replace" : "Choose"}: ${this.kind.title}`;
    remove.hidden = this.name === undefined;
  }

  focus() {
    this.#parts.choose.focus();
  }
}
