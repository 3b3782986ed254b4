// The list of sweeps, newest first.

import * as api from "./api.js";
import { byId, element, onPress, setBadge, setText } from "./dom.js";
import { count, moment, nameOf, stateOf } from "./format.js";
import { poll } from "./poll.js";

const PAGE = 100;

const [list, filter, note, older, error] = ["sweeps", "filter", "list-note", "older", "list-error"].map(byId);

/** By id. Rows are changed in place, so that the focus stays where it is. */
const rows = new Map();

/** Where the next older page begins: undefined before the first has come, and null after the last. */
let next;

function addRow(status) {
  const link = element("a", { href: `#/sweeps/${status.id}` }, nameOf(status));
  const about = element("p", { className: "small muted" }, `${moment(status.createdAt)} · ${status.id}`);
  const [bar, counts] = [element("progress", { ariaHidden: "true" }), element("p", { className: "small muted" })];
  const badge = element("span", { className: "badge" });
  const item = element("li", {}, element("div", {}, link, about), element("div", {}, counts, bar), badge);

  // Ids sort newest first.
  const successor = [...rows.keys()].filter((id) => id > status.id).sort()[0];
  list.insertBefore(item, rows.get(successor)?.item ?? null);
  rows.set(status.id, { item, bar, counts, badge });
}

function update(status) {
  if (!rows.has(status.id)) addRow(status);
  const row = rows.get(status.id);
  const [word, tone] = stateOf(status);
  setBadge(row.badge, word, tone);
  setText(row.counts, `${count(status.completed)} of ${count(status.total)}`);
  Object.assign(row.bar, { max: status.total, value: status.completed }).dataset.tone = tone;
  row.words = `${nameOf(status)} ${status.id} ${word}`.toLowerCase();
}

function applyFilter() {
  const wanted = filter.value.toLowerCase().split(/\s+/);
  rows.forEach(({ item, words }) => (item.hidden = !wanted.every((word) => words.includes(word))));
  const noMatch = `None of ${next ? `the newest ${count(rows.size)}` : "the"} sweeps matches.`;
  setText(note, list.querySelector("li:not([hidden])") ? "" : rows.size > 0 ? noMatch : "No sweep has been launched yet.");
  older.hidden = !next;
}

filter.addEventListener("input", applyFilter);

onPress(older, async () => {
  try {
    const page = await api.list(PAGE, next);
    next = page.next ?? null;
    page.sweeps.forEach(update);
    applyFilter();
    rows.get(page.sweeps[0]?.id)?.item.querySelector("a").focus();
  } catch (problem) {
    setText(error, problem.message);
  }
});

export function showList(signal) {
  rows.clear();
  list.replaceChildren();
  [next, older.hidden, note.textContent, error.textContent] = [undefined, true, "Loading…", ""];
  const refresh = async () => {
    const page = await api.list(PAGE).finally(() => rows.size === 0 && setText(note, ""));
    if (signal.aborted) return false;
    if (next === undefined) next = page.next ?? null;
    page.sweeps.forEach(update);
    applyFilter();
    return !page.sweeps.every(api.hasEnded);
  };
  poll(refresh, { every: 3000, error, signal });
}
