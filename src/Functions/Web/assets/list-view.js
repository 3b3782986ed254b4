// The list of sweeps, newest first.

/** @import { Status } from "./contracts.js" */

import * as api from "./api.js";
import { byId, element, setBadge, setText } from "./dom.js";
import { count, hasEnded, moment, nameOf, progressOf, stateOf } from "./format.js";
import { SLOW, poll, successive } from "./poll.js";

/** How many are shown at first and added at a time, and how many a filter looks through, which is the most that the app gives at once. */
const [PAGE, FILTERED] = [100, 1000];

const [list, note, older, error] = [byId("sweeps"), byId("list-note"), byId("older"), byId("list-error")];
const filter = byId("filter", HTMLInputElement);

class Row {
  words = "";
  link = element("a");
  about = element("p", { className: "help" });
  counts = element("p", { className: "help" });
  bar = element("progress", { ariaHidden: "true" });
  badge = element("span", { className: "badge" });
  item = element("li", {}, element("div", {}, this.link, this.about), element("div", {}, this.counts, this.bar), this.badge);

  /** @param {Status} status */
  update(status) {
    const [[word, tone], files] = [stateOf(status), status.fileNames ?? []];
    const named = files.length > 4 ? [...files.slice(0, 3), `${files.length - 3} more`] : files;
    this.link.href = `#/sweeps/${status.id}`;
    setText(this.link, nameOf(status));
    setText(this.about, [moment(status.createdAt), ...named].join(" · "));
    setText(this.counts, progressOf(status));
    setBadge(this.badge, word, tone);
    Object.assign(this.bar, { max: status.total, value: status.completed }).dataset.tone = tone;
    this.words = [nameOf(status), ...files, status.id, word].join(" ").toLowerCase();
  }
}

/**
 * By id. Rows are changed in place, so that the focus stays where it is.
 * @type {Map<string, Row>}
 */
let rows = new Map();

let [wanted, hasOlder] = [PAGE, false];

/** Follows the list afresh, for as long as it is shown. */
let follow = () => {};

/** @param {Status[]} sweeps */
function draw(sweeps) {
  const earlier = rows;
  rows = new Map(sweeps.map(({ id }) => [id, earlier.get(id) ?? new Row()]));
  earlier.forEach(({ item }, id) => rows.has(id) || item.remove());
  [...rows.values()].forEach((row, place) => {
    row.update(sweeps[place]);
    if (!row.item.isConnected) list.insertBefore(row.item, list.children[place] ?? null);
  });
}

function applyFilter() {
  const sought = filter.value.toLowerCase().split(/\s+/);
  rows.forEach(({ item, words }) => (item.hidden = !sought.every((word) => words.includes(word))));
  const noMatch = `None of ${hasOlder ? `the newest ${count(rows.size)}` : "the"} sweeps matches.`;
  setText(note, list.querySelector("li:not([hidden])") ? "" : rows.size > 0 ? noMatch : "No sweep has been launched yet.");
  if (!hasOlder && document.activeElement === older) [...rows.values()].at(-1)?.link.focus();
  older.hidden = !hasOlder;
}

/** @param {number} number */
function want(number) {
  if (number <= wanted) return;
  wanted = number;
  follow();
}

/**
 * Fetches all that are shown, so that any of them may change or go.
 * @param {AbortSignal} signal
 */
async function refresh(signal) {
  /** @type {Status[]} */
  const sweeps = [];
  let next;
  do {
    const page = await api.list(Math.min(FILTERED, wanted - sweeps.length), next).finally(() => rows.size === 0 && setText(note, ""));
    sweeps.push(...page.sweeps);
    next = page.next;
  } while (next && sweeps.length < wanted);
  if (signal.aborted) return;
  hasOlder = next !== undefined;
  draw(sweeps);
  applyFilter();
  return sweeps.every(hasEnded) ? SLOW : SLOW / 2;
}

older.addEventListener("click", () => want(rows.size + PAGE));

filter.addEventListener("input", () => {
  if (rows.size > 0) applyFilter();
  want(FILTERED);
});

/** @param {AbortSignal} signal */
export function showList(signal) {
  const nextSignal = successive(signal);
  follow = () => {
    const own = nextSignal();
    poll(() => refresh(own), error, own);
  };
  draw([]);
  [wanted, older.hidden, note.textContent, error.textContent] = [filter.value ? FILTERED : PAGE, true, "Loading…", ""];
  follow();
}
