// Starts the page, and shows the view that the address names after its #.

import * as api from "./api.js";
import { byId } from "./dom.js";
import { setUpDraft } from "./draft-view.js";
import { showList } from "./list-view.js";
import { showReport } from "./report-view.js";
import { showSweep } from "./sweep-view.js";

/** A view's `show` takes a signal that aborts when the view is left, and the id in the address. */
const VIEWS = [
  { section: "report", tab: "to-list", address: /^#\/sweeps\/(\w+)\/report$/, show: showReport },
  { section: "sweep", tab: "to-list", address: /^#\/sweeps\/(\w+)$/, show: showSweep },
  { section: "list", tab: "to-list", address: /^#\/sweeps\/?$/, show: showList },
  { section: "draft", tab: "to-draft", address: /^/, show: () => {} },
];

let visit;

function route() {
  visit?.abort();
  visit = new AbortController();
  const view = VIEWS.find(({ address }) => address.test(location.hash));
  VIEWS.forEach(({ section }) => (byId(section).hidden = section !== view.section));
  document.querySelectorAll("nav a").forEach((tab) => (tab.ariaCurrent = tab.id === view.tab ? "page" : null));
  view.show(visit.signal, view.address.exec(location.hash)[1]);

  const heading = byId(view.section).querySelector("h1");
  document.title = `${heading.textContent} · Spiky Functions`;
  return heading;
}

addEventListener("hashchange", () => route().focus());
setUpDraft();
route();

// Where the app needs a key, it is asked for at once. Any other failure is shown by the view that meets it.
api.list(1).catch(() => {});
