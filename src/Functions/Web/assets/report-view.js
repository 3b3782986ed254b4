// A sweep's report. It holds users' text, so it is shown in a sandbox that runs no script and has no origin.
// The sandbox lies in viewer.html, because a report takes the policy of the page around it, and this page's forbids its inline styles.

import * as api from "./api.js";
import { byId, element } from "./dom.js";

const [holder, back, error] = ["report-frame", "report-back", "report-error"].map(byId);

export async function showReport(signal, id) {
  back.href = `#/sweeps/${id}`;
  error.textContent = "";
  holder.replaceChildren(element("p", { className: "placeholder" }, "Loading…"));
  signal.addEventListener("abort", () => holder.replaceChildren());
  try {
    const report = await api.fileText(id, "report.html");
    if (signal.aborted) return;
    const viewer = element("iframe", { src: "ui/viewer.html", title: "Report" });
    viewer.onload = () => {
      // The sandbox is filled before it joins the page, so that the browser's history gets no entry for it.
      const { body } = viewer.contentDocument;
      const sandbox = body.querySelector("iframe").cloneNode();
      body.replaceChildren(Object.assign(sandbox, { srcdoc: report }));
    };
    holder.replaceChildren(viewer);
  } catch (problem) {
    if (signal.aborted) return;
    holder.replaceChildren();
    error.textContent = problem.message;
  }
}
