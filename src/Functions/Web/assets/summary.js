// The main figures of a sweep that has ended, with the warnings that bear on them.

/** @import { Table } from "./contracts.js" */

import * as api from "./api.js";
import { byId, element, fill } from "./dom.js";
import { noticeList } from "./forecast.js";
import { poll } from "./poll.js";

/**
 * The app's own headings are the terminal's, which must be short.
 * @type {Record<string, string>}
 */
const HEADINGS = {
  kappa: "cos tilt",
  kappa2: "cos tilt 2",
  orientations: "searched",
  "FF^3": "FF³",
  under_097: "share under 0.97",
  ff_min: "lowest FF",
  ff_mean: "mean FF",
  effective_ff: "effective FF",
};

/** @type {Record<string, string>} */
const MEANINGS = {
  "summary.csv": "Each FF is a mean, after a step of the search. FF³ is the share of detections that is kept.",
  "review.csv": "The recovery is the share of detections kept, in which loud signals count for more. The effective FF is its cube root.",
};

const [body, error] = [byId("summary"), byId("summary-error")];

/** @param {Table} table */
function tableOf({ file, columns, rows, cut }) {
  const m1 = columns.findIndex(({ name }) => name === "m1");
  const heads = columns.map(({ heading }) => HEADINGS[heading] ?? heading);

  // A population's last row is of all its binaries together.
  const cellsOf = (/** @type {string[]} */ row) =>
    row.map((cell, i) => element("td", {}, element("span", { className: "help" }, heads[i]), i === m1 && cell === "-" ? "all" : cell));
  const head = element("thead", {}, element("tr", {}, ...heads.map((heading) => element("th", { scope: "col" }, heading))));
  const table = element("table", {}, head, element("tbody", {}, ...rows.map((row) => element("tr", {}, ...cellsOf(row)))));
  return [
    element("div", { className: "scroller", tabIndex: 0, role: "region", ariaLabel: `Main columns of ${file}` }, table),
    element("p", { className: "help" }, `${MEANINGS[file]} ${cut ?? ""}`),
  ];
}

/**
 * @param {string} id
 * @param {AbortSignal} signal
 */
export function showSummary(id, signal) {
  fill(body, element("p", { className: "placeholder" }, "Loading…"));
  const load = async () => {
    const { tables, notices } = await api.summaryOf(id).finally(() => signal.aborted || fill(body));
    if (!signal.aborted) fill(body, ...tables.flatMap(tableOf), noticeList(notices));
  };
  poll(load, error, signal);
}
