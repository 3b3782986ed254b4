// The rows of a sweep's result files, and how each is saved.

/** @import { Status } from "./contracts.js" */

import * as api from "./api.js";
import { element, fill, inlineButton, onPress } from "./dom.js";
import { size } from "./format.js";
import { Problem } from "./problem.js";

/** @type {Record<string, string>} */
const DESCRIPTIONS = {
  "bank.hdf": "The bank that was built, in HDF5.",
  "bank.xml.gz": "The same bank, in LIGO_LW.",
  "uncovered.csv": "The rows of the table that the bank does not cover, and why.",
  "review.csv": "The verdict on each bank, for each set of injections.",
  "missed.csv": "The injections under a fitting factor of 0.97, as a table of injections.",
  "summary.csv": "The mean fitting factors and their spread, with a row for each binary.",
  "configurations.csv": "A row for each configuration.",
  "configurations.parquet": "A row for each configuration, for pandas or DuckDB.",
  "results.jsonl": "The whole record of each configuration, as a line of JSON.",
  "histograms.csv": "How the fitting factors are distributed.",
  "skipped.csv": "The rows that were left out, and why.",
  "detection.csv": "Thresholds in noise, and sensitive volumes.",
  "trials.jsonl": "The record of each trial in noise.",
  "ladders.jsonl": "The simulations behind the thresholds for rare false alarms.",
  "report.html": "The plots and tables, as one page to keep or send.",
  "manifest.json": "The spec, the grids and the version, to repeat the sweep.",
};

/** The time that the browser has to take over a file from memory, in milliseconds. */
const HANDOVER = 60_000;

/** A larger file is best not held by the browser on its way to the disk. */
const LARGEST_HELD = 1e9;

/**
 * Fetches a file through the app, which the browser is known to reach, and saves it. Storage itself may be out of its reach, and a page
 * cannot tell. So the user chooses whether a huge file is to come straight from there.
 * @param {string} id
 * @param {string} name
 * @param {HTMLElement} note
 */
async function save(id, name, note, largest = LARGEST_HELD) {
  let length = 0;
  const content = await api.file(id, name, (bytes, total) => {
    fill(note, `${size(bytes)} of ${size((length = total))}…`);
    return total <= largest;
  });
  if (!content) {
    const { url } = await api.linkTo(id, name);
    return fill(
      note,
      `It has ${size(length)}. `,
      element("a", { href: url, target: "_blank", rel: "noreferrer" }, "Download it straight from storage"),
      `, or if your browser cannot reach ${new URL(url).host}, `,
      inlineButton("through the app", () => trying(note, save(id, name, note, Infinity))),
      ", which is slower.",
    );
  }

  // As plain bytes, a report can never open as a page of this origin.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), HANDOVER);
  fill(note);
}

/**
 * @param {HTMLElement} note
 * @param {Promise<unknown>} saving
 */
function trying(note, saving) {
  fill(note).className = "note";
  return saving.catch((fault) => (fill(note, `It was not downloaded. ${Problem.of(fault).message}`).className = "error"));
}

/** @type {(id: string, name: string) => HTMLElement} */
function fileRow(id, name) {
  const about = element("div", {}, element("strong", {}, name), element("p", { className: "help" }, DESCRIPTIONS[name]));
  const button = element("button", { ariaLabel: `Download ${name}` }, "Download");
  const note = element("p", { className: "note", role: "status" });
  onPress(button, () => trying(note, save(id, name, note)));
  return element("li", { className: "row" }, about, button, note);
}

/** @param {Status} status */
export function fileRows({ id, files }) {
  const known = Object.keys(DESCRIPTIONS).filter((name) => files.includes(name));
  return [...new Set([...known, ...files])].map((name) => fileRow(id, name));
}
