// The menu of examples. It also keeps the user's own spec within reach, so that looking at an example loses nothing.

import * as api from "./api.js";
import { byId, element } from "./dom.js";

const GROUPS = { "": "To begin with", paper: "The paper's figures", findings: "The findings" };

const [menu, own] = ["example", "own-spec"].map(byId);

const folderOf = ({ path }) => path.split("/").slice(0, -1).join("/");

const fileOf = ([name, base64]) => new File([Uint8Array.from(atob(base64), (sign) => sign.charCodeAt(0))], name);

/** `onExample` takes an example's text and files. */
export async function fillExampleMenu({ onExample, onOwn }) {
  const examples = await api.examples();
  for (const folder of new Set([...Object.keys(GROUPS), ...examples.map(folderOf)])) {
    const options = examples.filter((example) => folderOf(example) === folder).map(({ name, path }) => new Option(name, path));
    menu.append(element("optgroup", { label: GROUPS[folder] ?? folder }, ...options));
  }

  menu.addEventListener("change", () => {
    const example = examples.find(({ path }) => path === menu.value);
    if (example) onExample(example.spec, Object.entries(example.files).map(fileOf));
    else onOwn();
  });
}

export function markAsOwn() {
  Object.assign(own, { hidden: false, disabled: false, selected: true });
}
