// A sweep's report. It holds users' text, so it is shown in a sandbox that runs no script and has no origin.
// The sandbox lies in viewer.html, because a report takes the policy of the page around it, and this page's forbids its inline styles.

import * as api from "./api.js";
import { byId, element, fill, setText, setTitle } from "./dom.js";
import { nameOf } from "./format.js";
import { poll } from "./poll.js";

const [heading, holder, error] = [byId("report-name"), byId("report-frame"), byId("report-error")];

/**
 * @param {string} report
 * @param {string} name
 */
function viewerOf(report, name) {
  const viewer = element("iframe", { src: "ui/viewer.html", title: `Report: ${name}` });
  viewer.onload = () => {
    const empty = viewer.contentDocument?.querySelector("iframe");
    if (!empty) return setText(error, "The report cannot be shown. Reload the page, or download it from the sweep's page.");

    // The sandbox is filled before it joins the page, so that the browser's history gets no entry for it.
    const sandbox = Object.assign(/** @type {HTMLIFrameElement} */ (empty.cloneNode()), { srcdoc: report });

    // The arrow keys scroll only what has the focus. It is not taken from a user who has moved it meanwhile.
    sandbox.onload = () => [heading, document.body].some((idle) => idle === document.activeElement) && sandbox.focus();
    empty.replaceWith(sandbox);
  };
  return viewer;
}

/**
 * @param {AbortSignal} signal
 * @param {string} id
 */
export function showReport(signal, id) {
  byId("report-back", HTMLAnchorElement).href = `#/sweeps/${id}`;
  [heading.textContent, error.textContent] = ["Report", ""];
  fill(holder, element("p", { className: "placeholder" }, "Loading…"));
  signal.addEventListener("abort", () => fill(holder));
  const load = async () => {
    const [status, file] = await Promise.all([api.status(id), api.file(id, "report.html")]).finally(() => signal.aborted || fill(holder));
    const report = (await file?.text()) ?? "";
    if (signal.aborted) return;
    setTitle(nameOf(status), "Report");
    fill(holder, viewerOf(report, nameOf(status)));
  };
  poll(load, error, signal);
}
