// One sweep: its progress, the button that cancels or retries it, and its files.

import * as api from "./api.js";
import { byId, onPress, setBadge, setText } from "./dom.js";
import { fileRows } from "./downloads.js";
import { count, duration, moment, nameOf, stateOf } from "./format.js";
import { poll } from "./poll.js";

/** How long progress is watched before the time left is estimated from it, in seconds. */
const SHORTEST_SAMPLE = 10;

const [title, about, error, card, badge] = ["sweep-name", "sweep-about", "sweep-error", "progress-card", "state"].map(byId);
const [bar, counts, outlook, detail] = ["progress", "counts", "outlook", "detail"].map(byId);
const [control, controlError, report] = ["control", "control-error", "open-report"].map(byId);
const [filesCard, files] = ["files-card", "files"].map(byId);

/** The sweep that is shown: its `id` and last `status`, the view's `signal`, and what was seen and asked since the view opened. */
let shown;

function outlookOf(status) {
  const [done, now] = [status.completed + status.failed, performance.now() / 1000];
  if (status.state === "completed") return "";
  if (api.hasEnded(status)) return "Retry runs only what is missing.";
  if (shown.isCancelling || done === status.total) return "Writing the result files…";
  if (done === 0) return "Waiting for the first results…";

  shown.first ??= { done, now };
  const [gained, seconds] = [done - shown.first.done, now - shown.first.now];
  return gained > 0 && seconds > SHORTEST_SAMPLE ? `About ${duration(((status.total - done) * seconds) / gained)} left` : "";
}

function draw(status) {
  const hasEnded = api.hasEnded(status);
  const [word, tone] = shown.isCancelling && !hasEnded ? ["Cancelling…", "warn"] : stateOf(status);
  shown.status = status;
  document.title = `${word} · ${nameOf(status)} · Spiky Functions`;
  setText(title, nameOf(status));
  setText(about, `Launched ${moment(status.createdAt)} · ${status.id}`);
  setBadge(badge, word, tone);
  Object.assign(bar, { max: status.total, value: status.completed }).dataset.tone = tone;

  const share = `${Math.floor((100 * status.completed) / status.total)}%`;
  const failed = status.failed > 0 ? `, and ${count(status.failed)} failed` : "";
  setText(counts, `${count(status.completed)} of ${count(status.total)} done (${share})${failed}`);
  setText(outlook, outlookOf(status));
  setText(detail, status.detail ?? "");
  detail.className = status.state === "failed" ? "error" : "warning";

  const hadFocus = document.activeElement === control;
  setText(control, hasEnded ? "Retry" : "Cancel");
  control.ariaDisabled = shown.isCancelling && !hasEnded ? "true" : null;
  control.hidden = status.state === "completed";
  report.hidden = !hasEnded || !status.files.includes("report.html");
  if (hadFocus && control.hidden) report.focus();

  // While a retry runs, the status still lists the files of the round before.
  files.replaceChildren(...(hasEnded ? fileRows(status) : []));
  [card.hidden, filesCard.hidden] = [false, !files.hasChildNodes()];
}

/** Follows the sweep until it ends, in place of any earlier following. */
function follow() {
  shown.following?.abort();
  shown.following = new AbortController();
  const [id, signal] = [shown.id, AbortSignal.any([shown.signal, shown.following.signal])];
  const refresh = async () => {
    const status = await api.status(id);
    if (!signal.aborted) draw(status);
    return !api.hasEnded(status);
  };
  poll(refresh, { every: 1000, error, signal });
}

onPress(control, async () => {
  if (control.ariaDisabled) return;
  const [sweep, isCancelling] = [shown, !api.hasEnded(shown.status)];
  try {
    setText(controlError, "");
    const status = await (isCancelling ? api.cancel : api.retry)(sweep.id);
    if (sweep.signal.aborted) return;
    Object.assign(sweep, { isCancelling, first: null });
    draw(status);
    follow();
  } catch (problem) {
    if (!sweep.signal.aborted) setText(controlError, problem.message);
  }
});

export function showSweep(signal, id) {
  shown = { id, signal };
  [title.textContent, about.textContent, error.textContent, controlError.textContent] = ["Sweep", id, "", ""];
  card.hidden = filesCard.hidden = true;
  report.href = `#/sweeps/${id}/report`;
  follow();
}
