// The menu of the user's drafts and of the examples. An example opens as a draft of its own, so it never takes another's place.

/** @import { Example } from "./contracts.js" */

import { byId, element, fill } from "./dom.js";
import { Draft } from "./draft.js";
import { FILE_KINDS } from "./file-kinds.js";
import { moment } from "./format.js";
import { without } from "./json-text.js";
import { send } from "./uploads.js";

/** @type {Record<string, string>} */
const GROUPS = { "": "Examples", paper: "The paper's figures", findings: "The findings" };

const [menu, own] = [byId("example", HTMLSelectElement), byId("own-drafts")];

const folderOf = (/** @type {Example} */ { path }) => path.split("/").slice(0, -1).join("/");

/** @param {Example} example */
function draftOf({ path, spec, files }) {
  // The path of the schema means nothing outside the repository.
  const draft = Draft.of(without(spec, ["$schema"]), { example: path });
  for (const kind of FILE_KINDS) {
    const own = kind.namesIn(spec).map((name) => new File([Uint8Array.from(atob(files[name]), (sign) => sign.charCodeAt(0))], name));
    const uploads = (draft.state.uploads[kind.parameter] = own.map((file) => ({ path: file.name, bytes: file.size })));
    uploads.forEach((upload, i) => send(draft, upload, own[i]));
  }

  return draft;
}

/**
 * @param {Example[]} examples
 * @param {(draft: Draft) => void} open
 */
export function setUpMenu(examples, open) {
  for (const folder of new Set([...Object.keys(GROUPS), ...examples.map(folderOf)])) {
    const options = examples.filter((example) => folderOf(example) === folder).map(({ name, path }) => new Option(name, path));
    menu.append(element("optgroup", { label: GROUPS[folder] ?? folder }, ...options));
  }

  menu.addEventListener("change", () => {
    const example = examples.find(({ path }) => path === menu.value);
    const draft = example ? draftOf(example) : Draft.kept().find(({ id }) => id === menu.value);
    if (draft) open(draft);
  });
}

/** @param {Draft} current */
export function updateMenu(current) {
  const drafts = Draft.kept();
  const labelOf = (/** @type {Draft} */ draft) => [draft.title, ...draft.fileNames, moment(draft.stored.changedAt ?? 0)].join(" · ");
  fill(own, ...drafts.map((draft) => new Option(labelOf(draft), draft.id))).hidden = drafts.length === 0;
  menu.value = drafts.some(({ id }) => id === current.id) ? current.id : (current.stored.example ?? "");
}
