// What a sweep was launched with, and the way to run it again.

import * as api from "./api.js";
import { byId, element, fill, setText } from "./dom.js";
import { open } from "./draft-view.js";
import { Draft } from "./draft.js";
import { FILE_KINDS } from "./file-kinds.js";
import { size } from "./format.js";
import { laidOut, parse, specInManifest } from "./json-text.js";
import { poll } from "./poll.js";

/** A spec from the command line may hold a whole table. */
const [LONGEST_LINE, LONGEST_TEXT] = [600, 20_000];

/** How the command line writes a spec. */
const CHECKED = /^\{"name":".*"spikeThreshold":\d.*$/;

const [shown, files, error] = [byId("sweep-spec"), byId("sweep-inputs"), byId("sweep-spec-error")];

/** @type {(text: string, longest: number) => string} */
const cut = (text, longest) => (text.length > longest ? `${text.slice(0, longest)} …` : text);

/**
 * A sweep's spec and files. The command line sends its spec as one line, which is laid out, and a manifest gives way to its spec.
 * @param {string} id
 */
async function launchOf(id) {
  const [typed, inputs] = await Promise.all([api.specOf(id), api.inputsOf(id)]);
  const checked = CHECKED.test(typed) && parse(typed);
  return { text: checked ? laidOut(checked) : (specInManifest(typed) ?? typed), inputs };
}

/**
 * @param {string} id
 * @param {AbortSignal} signal
 */
export function showSpec(id, signal) {
  setText(shown, "Loading…");
  fill(files);
  const load = async () => {
    const { text, inputs } = await launchOf(id);
    if (signal.aborted) return;
    const held = FILE_KINDS.flatMap((kind) => kind.heldIn(text) ?? []).map((name) => [name, "read by the command line"]);
    const rows = [...inputs.map(({ name, bytes }) => [name, size(bytes)]), ...held];
    setText(shown, cut(text.split("\n").map((line) => cut(line, LONGEST_LINE)).join("\n"), LONGEST_TEXT));
    fill(files, ...rows.map(([name, about]) => element("li", {}, element("span", {}, element("strong", {}, name), ` · ${about}`))));
  };
  poll(load, error, signal);
}

/**
 * Opens the sweep as a new draft, whose files the app still has.
 * @param {string} id
 */
export async function runAgain(id) {
  const { text, inputs } = await launchOf(id);
  const uploadsOf = (/** @type {string} */ parameter) =>
    inputs.filter(({ kind }) => kind === parameter).map(({ name, digest, bytes }) => ({ path: name, digest, bytes }));
  open(Draft.of(text, { from: id, uploads: Object.fromEntries(FILE_KINDS.map(({ parameter }) => [parameter, uploadsOf(parameter)])) }));
  location.hash = "#/";
}
