// The panel that says what a spec would do and cost, and what was assumed in reading it.

import { byId, element, setBadge } from "./dom.js";
import { count, counted, duration, size } from "./format.js";

const WARNING = "Warning: ";

/** Many messages that each hold less work than this, in seconds, spend their time in the queue. */
const [MANY_MESSAGES, LITTLE_WORK] = [5000, 0.05];

const [card, verdict, body, notices, launch] = ["forecast-card", "verdict", "forecast", "notices", "launch"].map(byId);

const figure = (term, value) => element("div", {}, element("dt", {}, term), element("dd", {}, value));

const isWarning = (notice) => notice.startsWith(WARNING);

/** `action` is what the button offers, or null for nothing. */
function conclude(label, tone, action) {
  setBadge(verdict, label, tone);
  card.classList.remove("stale");
  launch.textContent = action ?? "Launch";
  launch.ariaDisabled = action ? null : "true";
}

/** Says why there is no forecast. */
export function showNoForecast(reason, label = "", tone = "busy", action = null) {
  conclude(label, tone, action);
  body.replaceChildren(element("p", { className: "placeholder" }, reason));
  notices.replaceChildren();
}

/** The last forecast stays, dimmed, until the next one comes, so that the panel does not jump with every key. */
export function showChecking() {
  conclude("Checking…", "busy", null);
  card.classList.add("stale");
}

export function showForecast(forecast) {
  const { configurations, trials, binaries, templates, messages, coreSeconds, slowestSeconds, searchBytes } = forecast;
  body.replaceChildren(
    element(
      "dl",
      { className: "figures" },
      templates ? figure("Templates", `≈ ${count(templates)}`) : figure("Configurations", count(configurations)),
      trials > 0 ? figure("Trials in noise", count(trials)) : figure(templates ? "Fresh injections" : "Binaries", count(binaries)),
      figure("Time on one core", `≈ ${duration(coreSeconds)}`),
      figure("Queue messages", count(messages)),
    ),
    element(
      "p",
      { className: "small muted" },
      templates
        ? `The bank is built in slices. The dearest takes about ${duration(slowestSeconds)}. `
        : `A configuration is one binary seen from one direction. The dearest takes about ${duration(slowestSeconds)} `
          + `and ${size(searchBytes)}. `,
      "Workers share the time, and each queue message adds a little.",
    ),
  );

  const all = [...forecast.notices];
  if (messages > MANY_MESSAGES && coreSeconds / messages < LITTLE_WORK) {
    all.push(`${WARNING}Each message holds only ${duration(coreSeconds / messages)} of work. Raise configurationsPerMessage to save time.`);
  }

  const warnings = all.filter(isWarning);
  const items = [...warnings, ...all.filter((notice) => !isWarning(notice))].map((notice) =>
    element("li", { className: isWarning(notice) ? "warning" : "" }, notice),
  );
  notices.replaceChildren(...(items.length > 0 ? [element("h3", {}, "Notices"), element("ul", {}, ...items)] : []));
  if (warnings.length > 0) conclude(counted(warnings.length, "warning"), "warn", "Launch");
  else conclude("Ready", "good", "Launch");
}
