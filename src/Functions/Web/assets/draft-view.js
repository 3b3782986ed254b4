// The view in which a sweep is prepared. The form and the JSON show the same draft, whose text is all that the app gets.

/** @import { Schema } from "./contracts.js" */
/** @import { Child } from "./dom.js" */
/** @import { Problem } from "./problem.js" */

import * as api from "./api.js";
import { byId, element, fill, inlineButton, setText } from "./dom.js";
import { setUpMenu, updateMenu } from "./draft-menu.js";
import { Draft } from "./draft.js";
import { editor } from "./editor.js";
import { Form } from "./form.js";
import { listed } from "./format.js";
import { ALL_FILES, JOBS } from "./jobs.js";
import { isBroken } from "./json-text.js";
import { revise } from "./launcher.js";
import { tabMemory } from "./memory.js";
import { poll } from "./poll.js";

/** The pause in typing after which the spec is checked, in milliseconds. */
const PAUSE = 300;

const UNKEPT = "This browser has no room to keep the draft, so it would go with this tab. Copy its JSON to keep it.";
const BROKEN = "The form cannot show the spec until its JSON is mended.";

const [section, holder, note, unshown] = [byId("draft"), byId("form"), byId("draft-note"), byId("unshown")];
const [formButton, jsonButton, undo, redo] = [byId("view-form"), byId("view-json"), byId("undo"), byId("redo")];

const starterOf = (/** @type {string} */ job) => Draft.of(JOBS[job].starter, { job });

let draft = Draft.latest() ?? starterOf("binary");
let wantsJson = tabMemory.recall("view") === "json";
let menuTimer = 0;

/** @type {Schema | undefined} */
let schema;

/** @type {{ form: Form, draft: Draft, layout: string } | undefined} */
let shown;

const radios = Object.entries(JOBS).map(([job, { title, blurb }]) => {
  const radio = element("input", { type: "radio", name: "job", value: job });
  radio.onchange = () => open(Draft.kept().find(({ state }) => state.job === job) ?? starterOf(job));
  byId("jobs").append(element("label", {}, radio, element("strong", {}, title), element("span", { className: "help" }, blurb)));
  return radio;
});

/**
 * Shows a problem beside its field or file. One that has neither is shown under the JSON.
 * @param {Problem | null} problem
 */
function blame(problem) {
  const culprit = shown?.form.show(problem) ?? null;
  editor.show(culprit ? null : problem);
  setText(byId("form-error"), !culprit && !wantsJson ? (problem?.message ?? "") : "");
  const focus = () => {
    if (!wantsJson) setView(true, problem);
    editor.focus();
  };
  return culprit ?? (problem && { focus, message: problem.message });
}

/** @param {unknown} [source] What the user has changed, if anything. */
function draw(source) {
  const { job, text } = draft.state;
  tabMemory.remember("open", draft.stored);

  // A check may have the app read a large file, so none is made for a view that is not shown.
  if (!schema || section.hidden) return;

  // No form can show a text that is not JSON.
  const hasNoForm = isBroken(text);
  wantsJson ||= hasNoForm;
  const layout = wantsJson ? "json" : job;
  if (shown?.draft !== draft || shown.layout !== layout) {
    const hadFocus = holder.contains(document.activeElement);
    shown = { form: new Form(wantsJson ? [ALL_FILES] : JOBS[job].sections, schema, draft), draft, layout };
    fill(holder, ...shown.form.elements);
    if (hadFocus) formButton.focus();
  }

  const others = wantsJson ? [] : shown.form.unshown;
  radios.forEach((radio) => (radio.checked = radio.value === job));
  [formButton.ariaPressed, jsonButton.ariaPressed, byId("json").hidden] = [`${!wantsJson}`, `${wantsJson}`, !wantsJson];
  [undo.ariaDisabled, redo.ariaDisabled, formButton.ariaDisabled] = [`${!draft.canUndo}`, `${!draft.canRedo}`, `${hasNoForm}`];
  fill(unshown, others.length > 0 && `The spec also sets ${listed(others)}. `, others.length > 0 && inlineButton("Show the JSON", toJson));
  setText(byId("draft-warning"), draft.isKept ? "" : UNKEPT);
  if (wantsJson) editor.update(text);
  shown.form.update(source);
  if (!hasNoForm && note.textContent === BROKEN) fill(note);
  redrawMenu(source ? PAUSE : 0);
  revise({ draft, form: shown.form, blame }, source ? PAUSE : 0);
}

/**
 * The menu reads every draft, which is too slow for every key.
 * @param {number} delay
 */
function redrawMenu(delay) {
  clearTimeout(menuTimer);
  if (delay > 0) menuTimer = setTimeout(() => updateMenu(draft), delay);
  else updateMenu(draft);
}

/** @param {Event} event */
function onChange(event) {
  draw(event instanceof CustomEvent ? event.detail : null);
}

/**
 * @param {boolean} isJson
 * @param {Problem | null} problem One to show there at once.
 */
function setView(isJson, problem = null) {
  wantsJson = isJson;
  tabMemory.remember("view", isJson ? "json" : null);
  draw();
  if (problem) blame(problem);
}

function toJson() {
  setView(true);
  editor.focus();
}

/**
 * Shows another draft. The one that it replaces stays in the menu with its files, and the user is told so.
 * @param {Draft} next
 * @param {Child[]} words What to say instead.
 */
export function open(next, ...words) {
  const last = draft;
  if (!last.isKept && !confirm("This browser has no room to keep your draft. Leave it all the same?")) return draw();
  const files = last.fileNames.length > 0 ? `, with ${listed(last.fileNames)}` : "";
  const kept = [`Your draft “${last.title}” is kept in the menu${files}. `, inlineButton("Go back to it", () => goBackTo(last))];
  last.removeEventListener("change", onChange);
  next.follow();
  (draft = next).addEventListener("change", onChange);
  if (words.length > 0 || last.isOwn || next.isOwn) fill(note, ...(words.length > 0 ? words : last.isOwn ? kept : []));
  draw();
}

/** @param {Draft} earlier */
function goBackTo(earlier) {
  earlier.follow();
  earlier.save(true);
  open(earlier);
  byId("example").focus();
}

/** The draft and the app may both have changed while another view was shown. */
export function showDraft() {
  draw();
}

export function setUpDraft() {
  draft.addEventListener("change", onChange);
  editor.onInput((text) => draft.type(text, editor));
  formButton.onclick = () => {
    setView(false);
    if (wantsJson) fill(note, BROKEN);
  };
  jsonButton.onclick = () => setView(true);
  undo.onclick = () => draft.undo();
  redo.onclick = () => draft.redo();
  byId("discard").onclick = () => {
    const last = draft;
    last.discard();
    open(starterOf(last.state.job), `The draft “${last.title}” is discarded. `, inlineButton("Bring it back", () => goBackTo(last)));
  };

  // The browser's own undo knows nothing of what the form and the files have done to the text.
  section.addEventListener("keydown", (event) => {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) draft.redo();
    else draft.undo();
  });
  addEventListener("storage", () => {
    draft.follow();
    redrawMenu(PAUSE);
  });
  addEventListener("beforeunload", (event) => draft.isKept || event.preventDefault());

  const load = async () => {
    const [described, examples] = await Promise.all([api.schema(), api.examples()]);
    schema = described;
    setUpMenu(examples, open);
    draw();
  };
  poll(load, byId("draft-error"));
}
