// Sends chosen files to the app. An upload belongs to its draft, and goes on if another is opened meanwhile.

/** @import { Draft } from "./draft.js" */
/** @import { Upload } from "./edits.js" */

import * as api from "./api.js";
import { size } from "./format.js";
import { Problem } from "./problem.js";

/** The app's own limit. A far larger file would be turned away before it reached the app, with no reason given. */
const LARGEST_FILE = 64 << 20;

/** @type {WeakSet<Upload>} */
const underWay = new WeakSet();

/**
 * The files that may yet arrive, if they are sent again.
 * @type {WeakMap<Upload, File>}
 */
const unsent = new WeakMap();

export const isUnderWay = (/** @type {Upload | undefined} */ upload) => upload !== undefined && underWay.has(upload);

export const canResend = (/** @type {Upload | undefined} */ upload) => upload !== undefined && unsent.has(upload);

/**
 * Why a launch cannot have a file that the spec names; undefined where it can, or soon may.
 * @param {{ path: string, upload?: Upload }} file
 */
export function faultOf({ path, upload }) {
  if (upload?.digest || isUnderWay(upload)) return undefined;
  return upload?.fault ?? (upload ? `${path} has not arrived. Choose it again.` : `The spec names ${path}. Choose that file here.`);
}

/**
 * @param {Draft} draft
 * @param {Upload} upload Gets its digest or its fault.
 * @param {File | undefined} file By default, the one that did not arrive.
 */
export async function send(draft, upload, file = unsent.get(upload)) {
  if (!file) return;
  underWay.add(upload);
  unsent.delete(upload);
  upload.fault = undefined;
  try {
    if (file.size === 0) throw new Problem("It is empty. Choose another, or remove it.");
    if (file.size > LARGEST_FILE) throw new Problem(`It has ${size(file.size)}, and the limit is 64 MiB. Gzip it, or use spiky submit.`);
    draft.touch();
    upload.digest = (await api.upload(await file.arrayBuffer())).digest;
  } catch (fault) {
    const { message, status } = Problem.of(fault);
    upload.fault = `${file.name} was not uploaded. ${message}`;
    if (status !== 400) unsent.set(upload, file);
  }

  underWay.delete(upload);
  draft.touch();
}
