// The rows of a sweep's result files, and how each is saved.

import * as api from "./api.js";
import { element, onPress } from "./dom.js";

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

/** A small file comes through the app. A large one goes from storage straight to the disk, and is never held in memory. */
async function save(id, name) {
  const content = await api.smallFile(id, name);

  // As plain bytes, a report can never open as a page of this origin.
  const href = content ? URL.createObjectURL(new Blob([content], { type: "application/octet-stream" })) : await api.linkTo(id, name);
  element("a", { href, download: name, rel: "noreferrer" }).click();
  if (content) setTimeout(() => URL.revokeObjectURL(href), HANDOVER);
}

function fileRow(id, name) {
  const about = element("div", {}, element("strong", {}, name), element("p", { className: "small muted" }, DESCRIPTIONS[name]));
  const button = element("button", { ariaLabel: `Download ${name}` }, "Download");
  const error = element("p", { className: "error", role: "alert" });
  onPress(button, () => {
    error.textContent = "";
    return save(id, name).catch((problem) => (error.textContent = problem.message));
  });
  return element("li", { className: "row" }, about, button, error);
}

export function fileRows({ id, files }) {
  const known = Object.keys(DESCRIPTIONS).filter((name) => files.includes(name));
  return [...new Set([...known, ...files])].map((name) => fileRow(id, name));
}
