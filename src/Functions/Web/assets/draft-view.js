// The view in which a sweep is prepared: every change to the spec or its files is checked by the app, and then it can be launched.

import * as api from "./api.js";
import { byId, onPress } from "./dom.js";
import { editor } from "./editor.js";
import { fillExampleMenu, markAsOwn } from "./example-menu.js";
import { FILE_KINDS } from "./file-kinds.js";
import { FileSlot } from "./file-slot.js";
import { showChecking, showForecast, showNoForecast } from "./forecast.js";
import { parse, without } from "./json-text.js";
import { recall, remember } from "./session.js";

/** The pause in typing after which the spec is checked, in milliseconds. */
const PAUSE = 500;

const launchError = byId("launch-error");
const slots = FILE_KINDS.map((kind) => {
  const slot = new FileSlot(kind, { onChoose: (file) => choose(slot, file), onRemove: () => remove(slot) });
  return slot;
});

/**
 * The spec and its files as they stand. Each change makes a new one, so an answer about an earlier one is told by its identity.
 * Once checked, it either `isValid`, or has a `culprit`: the editor or the slot that needs mending.
 */
let draft;
let checks = Promise.resolve();

/** The text and the uploads as the user last changed them. */
let own = recall("draft");

function revise(delay = 0) {
  const root = parse(editor.text);

  // While the text is not JSON, its files stay as they were.
  if (root || !editor.text.trim()) slots.forEach((slot) => (slot.name = slot.kind.nameIn(root)));
  const digests = Object.fromEntries(slots.filter((slot) => slot.digest).map((slot) => [slot.kind.parameter, slot.digest]));
  const revision = (draft = { text: editor.text, isJson: root !== null, digests, launchKey: crypto.randomUUID() });
  launchError.textContent = "";
  slots.forEach((slot) => slot.show(null));
  showChecking();
  setTimeout(enqueueCheck, delay, revision);
}

/** Checks run one at a time, since one may have the app read a large file. */
const enqueueCheck = (revision) => (checks = checks.then(() => check(revision)));

async function check(revision) {
  if (revision !== draft || revision.isValid || revision.culprit) return;
  if (slots.some((slot) => slot.isUploading)) return showNoForecast("The spec is checked once its files have arrived.", "Uploading…");
  if (!revision.text.trim()) {
    revision.culprit = editor;
    editor.show(null);
    return showNoForecast("The size of the sweep, its time and all that is assumed appear here as you write.");
  }

  try {
    const missing = revision.isJson && slots.find((slot) => slot.name !== undefined && !slot.digest);
    if (missing) throw new api.Problem(`The spec names ${missing.name}. Choose that file here.`, 400, missing.kind.parameter);
    const forecast = await api.check(revision.text, revision.digests);
    if (revision !== draft) return;
    revision.isValid = true;
    launchError.textContent = "";
    editor.show(null);
    showForecast(forecast);
  } catch (problem) {
    if (revision === draft) refuse(problem);
  }
}

/** Shows a problem beside the file or the field that it is about. */
function refuse(problem) {
  editor.show(null);
  if (problem.status !== 400) {
    launchError.textContent = problem.message;
    if (!draft.isValid) showNoForecast("The spec could not be checked.", "Not checked", "warn", "Check again");
    return;
  }

  const slot = slots.find(({ kind, name }) => name !== undefined && kind.isMeantBy(problem.field ?? "", name));
  Object.assign(draft, { isValid: false, culprit: slot ?? editor });
  draft.culprit.show(problem);
  showNoForecast(`Mend the error beside the ${slot?.kind.title.toLowerCase() ?? "spec"}, and it is checked again.`, "Refused", "bad");
}

function keepAsOwn() {
  own = { text: editor.text, uploads: slots.map((slot) => slot.upload) };
  remember("draft", own);
  markAsOwn();
}

function edit(text) {
  editor.text = text;
  keepAsOwn();
  revise();
}

function restoreOwn() {
  slots.forEach((slot, index) => (slot.upload = own.uploads[index]));
  edit(own.text);
}

/** The text, where a file's name can be put into it. */
function editableText() {
  const text = editor.text.trim() ? editor.text : "{\n}\n";
  if (!parse(text)) throw new Error("The spec is not valid JSON, so its files cannot be changed. Mend it first.");
  return text;
}

/** Has a slot upload a file, and then goes on, unless the slot has been given another meanwhile. */
async function uploadThen(slot, file, next) {
  try {
    const taking = slot.take(file);
    revise();
    if (await taking) next();
  } catch (fault) {
    // The check draws every slot afresh, so the fault is shown after it.
    revise();
    await enqueueCheck(draft);
    slot.show(fault);
  }
}

function choose(slot, file) {
  return uploadThen(slot, file, () => edit(slot.kind.named(editableText(), file.name)));
}

function remove(slot) {
  try {
    const text = slot.kind.unnamed(editableText());
    slot.upload = null;
    edit(text);
  } catch (fault) {
    slot.show(fault);
  }
}

function loadExample(text, files) {
  // The path of the schema means nothing outside the repository.
  editor.text = without(text, ["$schema"]);
  slots.forEach((slot) => (slot.upload = null));
  revise();
  for (const slot of slots) {
    const file = files.find(({ name }) => name === slot.name);
    if (file) uploadThen(slot, file, revise);
  }
}

/** A press that is repeated, because its answer was lost, carries the same key and so finds the same sweep. */
async function launch() {
  const revision = draft;

  // Nobody launches what they have not seen the cost of.
  if (!revision.isValid) {
    await enqueueCheck(revision);
    if (!revision.isValid) revision.culprit?.focus();
    return;
  }

  try {
    launchError.textContent = "";
    const { id } = await api.launch(revision.text, revision.digests, revision.launchKey);
    revision.launchKey = crypto.randomUUID();
    location.hash = `#/sweeps/${id}`;
  } catch (problem) {
    if (revision === draft) refuse(problem);
  }
}

export function setUpDraft() {
  byId("slots").append(...slots.map((slot) => slot.row));
  onPress(byId("launch"), launch);
  editor.onInput(() => {
    keepAsOwn();
    revise(PAUSE);
  });
  fillExampleMenu({ onExample: loadExample, onOwn: restoreOwn }).catch((problem) => (launchError.textContent = problem.message));
  if (own) restoreOwn();
  else revise();
}
