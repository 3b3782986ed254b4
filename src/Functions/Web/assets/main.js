// Starts the page, and shows the view that the address names after its #.

import * as api from "./api.js";
import { byId, setText, setTitle } from "./dom.js";
import { setUpDraft, showDraft } from "./draft-view.js";
import { showList } from "./list-view.js";
import { showReport } from "./report-view.js";
import { showSweep } from "./sweep-view.js";

/**
 * A view's `show` takes a signal that aborts when the view is left, and the id in the address. The last takes any address.
 * @type {{ section: string, tab?: string, address: RegExp, show: (signal: AbortSignal, id: string) => void }[]}
 */
const VIEWS = [
  { section: "report", tab: "to-list", address: /^#\/sweeps\/([0-9a-f]{20})\/report\/?$/, show: showReport },
  { section: "sweep", tab: "to-list", address: /^#\/sweeps\/([0-9a-f]{20})\/?$/, show: showSweep },
  { section: "list", tab: "to-list", address: /^#\/sweeps\/?$/, show: showList },
  { section: "draft", tab: "to-draft", address: /^#?\/?$/, show: showDraft },
  { section: "lost", address: /^/, show: () => setText(byId("lost-address"), location.hash) },
];

let visit = new AbortController();

function route() {
  visit.abort();
  visit = new AbortController();
  const view = VIEWS.filter(({ address }) => address.test(location.hash))[0];
  VIEWS.forEach(({ section }) => (byId(section).hidden = section !== view.section));
  document.querySelectorAll("nav a").forEach((tab) => (tab.ariaCurrent = tab.id === view.tab ? "page" : null));
  view.show(visit.signal, view.address.exec(location.hash)?.[1] ?? "");

  const heading = byId(view.section).querySelector("h1");
  setTitle(heading?.textContent ?? "");
  return heading;
}

addEventListener("hashchange", () => route()?.focus());
setUpDraft();
route();

// Where the app needs a key, it is asked for at once. Any other failure is shown by the view that meets it.
api.list(1).catch(() => {});
