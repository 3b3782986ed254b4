// The panel that says what a spec would do and cost, and the bar that keeps its verdict and the launch in sight.

/** @import { Forecast } from "./contracts.js" */

import { byId, element, fill, setBadge, setText } from "./dom.js";
import { count, counted, duration, isWarning } from "./format.js";

/** Many messages that each hold less work than this, in seconds, spend their time in the queue. */
const [MANY_MESSAGES, LITTLE_WORK] = [5000, 0.05];

const [card, body, notices] = [byId("forecast-card"), byId("forecast"), byId("notices")];
const [verdict, gist, launch] = [byId("verdict"), byId("gist"), byId("launch")];

/** @type {(className: string, terms: Record<string, string>) => HTMLElement} */
const termList = (className, terms) =>
  element(
    "dl",
    { className },
    ...Object.entries(terms).map(([term, value]) => element("div", {}, element("dt", {}, term), element("dd", {}, value))),
  );

/**
 * Notices as a list, with the warnings first.
 * @param {string[]} all
 */
export function noticeList(all) {
  const ordered = [...all.filter(isWarning), ...all.filter((notice) => !isWarning(notice))];
  const items = ordered.map((notice) => element("li", { className: isWarning(notice) ? "warning" : "note" }, notice));
  return items.length > 0 && element("ul", { className: "notices" }, ...items);
}

/**
 * @param {string} label
 * @param {string} tone
 * @param {string} words
 * @param {string | null} action What the button offers, if anything.
 */
export function conclude(label, tone, words, action) {
  setBadge(verdict, label, tone);
  setText(gist, words);
  setText(launch, action ?? "Launch");
  launch.ariaDisabled = action ? null : "true";
}

/** Says why there is no forecast. @type {typeof conclude} */
export function showNoForecast(label, tone, words, action) {
  conclude(label, tone, words, action);
  card.classList.remove("stale");
  fill(body, element("p", { className: "placeholder" }, "Once the spec is whole, its size, its time and all that is assumed appear here."));
  fill(notices);
}

/** The last forecast stays, dimmed, until the next one comes, so that the panel does not jump with every key. */
export function showChecking() {
  conclude("Checking…", "busy", "", null);
  card.classList.add("stale");
}

/**
 * @param {Forecast} forecast
 * @param {boolean} isBuild
 */
export function showForecast(forecast, isBuild) {
  const { configurations, trials, binaries, templates, messages, coreSeconds, waitSeconds, uses } = forecast;
  /** @type {Record<string, string>} */
  const sizes = isBuild
    ? { Templates: templates ? `≈ ${count(templates)}` : "as needed", "Fresh injections": count(configurations) }
    : { Configurations: count(configurations), [trials > 0 ? "Trials in noise" : "Binaries"]: count(trials || binaries) };
  card.classList.remove("stale");
  fill(
    body,
    termList("figures", { ...sizes, Wait: `≈ ${duration(waitSeconds)}`, "Work for one core": `≈ ${duration(coreSeconds)}` }),
    element(
      "p",
      { className: "help" },
      !isBuild && "A configuration is one binary seen from one direction. ",
      `The wait counts ${counted(messages, "message")} through the queue, on one idle machine. On Azure, more machines join a long sweep.`,
    ),
    termList("uses", { Noise: uses.noise, Band: uses.band, Signals: uses.signals, Templates: uses.templates }),
  );

  const all = [...forecast.notices];
  if (messages > MANY_MESSAGES && coreSeconds / messages < LITTLE_WORK) {
    all.push(`Warning: Each message holds only ${duration(coreSeconds / messages)} of work. Raise configurationsPerMessage to save time.`);
  }

  const warnings = all.filter(isWarning).length;
  const words = `About ${duration(waitSeconds)} · ${uses.noise} · ${uses.band}`;
  fill(notices, all.length > 0 && element("h3", {}, "Notices"), noticeList(all));
  conclude(warnings > 0 ? counted(warnings, "warning") : "Ready", warnings > 0 ? "warn" : "good", words, "Launch");
}
