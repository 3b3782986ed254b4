// One sweep: its progress, its buttons, and once it has ended its results.

/** @import { Status } from "./contracts.js" */

import * as api from "./api.js";
import { byId, fill, onPress, setBadge, setText, setTitle } from "./dom.js";
import { fileRows } from "./downloads.js";
import { duration, hasEnded, moment, nameOf, progressOf, stateOf } from "./format.js";
import { SLOW, poll, successive } from "./poll.js";
import { Problem } from "./problem.js";
import { showSummary } from "./summary.js";
import { runAgain, showSpec } from "./sweep-spec.js";

/** How long progress is watched before the time left is estimated from it, in seconds. */
const SHORTEST_SAMPLE = 10;

const [title, about, error, cards] = [byId("sweep-name"), byId("sweep-about"), byId("sweep-error"), byId("sweep-cards")];
const [control, controlError, report] = [byId("control"), byId("control-error"), byId("open-report", HTMLAnchorElement)];
const [detail, dialog] = [byId("detail"), byId("delete-dialog", HTMLDialogElement)];

/**
 * The sweep that is shown, and what was seen of it since the view opened. Its `phase` changes whenever its results may have.
 * @typedef {object} Shown
 * @property {string} id
 * @property {AbortSignal} signal
 * @property {() => AbortSignal} nextFollowing
 * @property {() => AbortSignal} nextPhase
 * @property {Status} [status]
 * @property {string} [phase]
 * @property {{ done: number, now: number }} [first]
 */

/** @type {Shown} */
let shown;

/** @param {Status} status */
function outlookOf(status) {
  const [done, now] = [status.completed + status.failed, performance.now() / 1000];
  if (status.state === "completed") return "";
  if (hasEnded(status)) return "Retry runs only what is missing.";
  if (status.cancelRequested || done === status.total) return "Writing the result files…";
  if (done === 0) return "Waiting for the first results…";

  shown.first ??= { done, now };
  const [gained, seconds] = [done - shown.first.done, now - shown.first.now];
  return gained > 0 && seconds > SHORTEST_SAMPLE ? `About ${duration(((status.total - done) * seconds) / gained)} left` : "";
}

/**
 * Draws the results afresh, but only if they can have changed, so that a download and the focus are left alone.
 * @param {Status} status
 */
function drawResults(status) {
  const name = hasEnded(status) ? `${status.state} ${progressOf(status)} ${status.files}` : `${status.cancelRequested}`;
  if (name === shown.phase) return;
  if (!shown.phase) showSpec(shown.id, shown.signal);
  const signal = shown.nextPhase();
  [shown.phase, shown.first] = [name, undefined];
  setText(controlError, "");

  // While a retry runs, the status still lists the files of the round before.
  const hasFiles = hasEnded(status) && status.files.length > 0;
  fill(byId("files"), ...(hasFiles ? fileRows(status) : []));
  byId("files-card").hidden = byId("summary-card").hidden = report.hidden = !hasFiles;
  if (hasFiles) showSummary(shown.id, signal);
}

/** @param {Status} status */
function draw(status) {
  const [[word, tone], hadFocus] = [stateOf(status), document.activeElement === control];
  shown.status = status;
  drawResults(status);
  setTitle(word, nameOf(status));
  setText(title, nameOf(status));
  setText(about, `Launched ${moment(status.createdAt)} · ${status.id}`);
  setBadge(byId("state"), word, tone);
  Object.assign(byId("progress"), { max: status.total, value: status.completed }).dataset.tone = tone;
  setText(byId("counts"), progressOf(status));
  setText(byId("outlook"), outlookOf(status));
  setText(detail, status.detail ?? "");
  detail.className = status.state === "failed" ? "error" : "warning";

  setText(control, hasEnded(status) ? "Retry" : "Cancel");
  control.ariaDisabled = status.cancelRequested && !hasEnded(status) ? "true" : null;
  [cards.hidden, control.hidden] = [false, status.state === "completed"];
  if (hadFocus && control.hidden) report.focus();
}

/** Follows the sweep, in place of any earlier following. Even one that has ended may be retried or deleted elsewhere. */
function follow() {
  const [id, signal] = [shown.id, shown.nextFollowing()];
  const refresh = async () => {
    const status = await api.status(id).catch((fault) => {
      if (signal.aborted || Problem.of(fault).status !== 404) throw fault;
      cards.hidden = true;
      setTitle("No such sweep");
      throw new Problem(shown.status ? "This sweep has been deleted." : "There is no such sweep. It may have been deleted.", 404);
    });
    if (!signal.aborted) draw(status);
    return hasEnded(status) ? SLOW : 1000;
  };
  poll(refresh, error, signal);
}

/**
 * Has a button act on the sweep, and say so if it cannot.
 * @param {HTMLElement} button
 * @param {(sweep: Shown) => Promise<void>} action
 */
function onControl(button, action) {
  onPress(button, async () => {
    const sweep = shown;
    if (button.ariaDisabled) return;
    setText(controlError, "");
    await action(sweep).catch((fault) => sweep.signal.aborted || setText(controlError, Problem.of(fault).message));
  });
}

onControl(control, async ({ id, signal, status }) => {
  const next = await (status && hasEnded(status) ? api.retry : api.cancel)(id);
  if (signal.aborted) return;
  draw(next);
  follow();
});

onControl(byId("run-again"), ({ id }) => runAgain(id));

onControl(byId("delete"), async ({ id, signal }) => {
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => (dialog.onclose = resolve));
  if (dialog.returnValue !== "delete") return;
  await api.remove(id);
  if (!signal.aborted) location.replace("#/sweeps");
});

/**
 * @param {AbortSignal} signal
 * @param {string} id
 */
export function showSweep(signal, id) {
  shown = { id, signal, nextFollowing: successive(signal), nextPhase: successive(signal) };
  [title.textContent, about.textContent, error.textContent, cards.hidden] = ["Sweep", id, "", true];
  report.href = `#/sweeps/${id}/report`;
  signal.addEventListener("abort", () => dialog.close());
  follow();
}
