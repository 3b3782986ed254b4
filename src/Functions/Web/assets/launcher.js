// Has the app check each state of the draft, and launches the one whose cost the user has seen.

/** @import { Draft } from "./draft.js" */
/** @import { Form } from "./form.js" */

import * as api from "./api.js";
import { byId, onPress, setText } from "./dom.js";
import { conclude, showChecking, showForecast, showNoForecast } from "./forecast.js";
import { listed } from "./format.js";
import { SLOW } from "./poll.js";
import { Problem } from "./problem.js";
import { faultOf, isUnderWay } from "./uploads.js";

/** A check holds up the next one for this long at most, and the user is told after three times that, in milliseconds. */
const TURN = 5000;

/** @typedef {{ focus: () => void, message: string }} Culprit */

/**
 * A draft as it stands. Each change makes a new one, so an answer about an earlier one is told by its identity.
 * @typedef {object} Revision
 * @property {Draft} draft
 * @property {Form} form
 * @property {(problem: Problem | null) => Culprit | null} blame Shows a problem where it lies, or for null clears the last.
 * @property {boolean} [isValid] Whether the app has accepted it.
 * @property {() => void} [mend] Where it cannot be launched, this leads to the cause.
 */

const launchError = byId("launch-error");

/**
 * There is none until the form has loaded.
 * @type {Revision | undefined}
 */
let current;

/** @type {Promise<unknown>} */
let turn = Promise.resolve();

/**
 * @param {Revision} revision
 * @param {number} delay The pause before it is checked, in milliseconds.
 */
export function revise(revision, delay) {
  current = revision;
  setText(launchError, "");
  if (!isHeldUp(revision)) {
    showChecking();
    setTimeout(enqueue, delay, revision);
  }
}

/**
 * Says so where a file is lacking or on its way, which the page knows without the app.
 * @param {Revision} revision
 */
function isHeldUp(revision) {
  const { slots, lacking } = revision.form;
  const faulty = slots.find((slot) => slot.files.some(faultOf));
  const uploading = slots.find((slot) => slot.files.some(({ upload }) => isUnderWay(upload)));
  const holdUp = faulty ?? uploading ?? lacking.at(0);
  if (!holdUp) return false;

  revision.blame(null);
  revision.mend = () => holdUp.focus();
  const wanted = listed(lacking.map(({ slot }) => `the ${slot.title.toLowerCase()}`));
  if (faulty) showNoForecast("Needs a file", "bad", faulty.show(null), null);
  else if (uploading) showNoForecast("Uploading…", "busy", "The spec is checked once its files have arrived.", null);
  else showNoForecast("Needs a file", "busy", `Choose ${wanted}, or open an example.`, null);
  return true;
}

/**
 * Checks run one at a time, since one may have the app read a large file.
 * @param {Revision} revision
 */
function enqueue(revision) {
  const checked = turn.then(() => check(revision));
  turn = turn.then(() => Promise.race([checked, new Promise((resolve) => setTimeout(resolve, TURN))]));
  return checked;
}

/** @param {Revision} revision */
async function check(revision) {
  const isOpen = () => revision === current && !revision.isValid && !revision.mend;
  if (!isOpen()) return;
  const { state, query } = revision.draft;
  const tell = () => isOpen() && conclude("No answer yet", "warn", "The app is slow to check this spec.", "Check again");
  const timer = setTimeout(tell, 3 * TURN);
  const outcome = await api.check(state.text, query).catch(Problem.of);
  clearTimeout(timer);
  if (!isOpen()) return;

  if (!(outcome instanceof Problem)) {
    revision.isValid = true;
    revision.blame(null);
    showForecast(outcome, state.job === "build");
  } else if (outcome.status === 400) {
    refuse(revision, outcome);
  } else {
    revision.blame(null);
    showNoForecast("Not checked", "warn", outcome.message, "Check again");
    if (outcome.status === 0 || outcome.status === 503) setTimeout(enqueue, SLOW, revision);
  }
}

/**
 * @param {Revision} revision
 * @param {Problem} problem
 */
function refuse(revision, problem) {
  // The app gives the beginning of a digest that it no longer knows.
  const uploads = Object.values(revision.draft.state.uploads).flat();
  const forgotten = uploads.find(({ digest }) => digest?.slice(0, 32) === problem.value.slice(0, 32));
  if (forgotten) {
    Object.assign(forgotten, { digest: undefined, fault: `The app keeps an upload for a day. Choose ${forgotten.path} again.` });
    return revision.draft.touch();
  }

  const culprit = revision.blame(problem);
  Object.assign(revision, { isValid: false, mend: () => culprit?.focus() });
  showNoForecast("Refused", "bad", culprit?.message ?? problem.message, null);
}

/**
 * The key is stored before it is sent. If it has launched another spec, whose answer was lost, this one gets a key of its own.
 * @param {Draft} draft
 */
async function launchOnce(draft) {
  const { state, query } = draft;
  const attempt = () => {
    draft.save(true);
    return api.launch(state.text, query, draft.stored.launchKey);
  };
  const { id } = await attempt().catch((fault) => {
    if (Problem.of(fault).status !== 422) throw fault;
    draft.stored.launchKey = crypto.randomUUID();
    return attempt();
  });
  Object.assign(draft.stored, { launchKey: crypto.randomUUID(), from: id });
  draft.save();
  return id;
}

onPress(byId("launch"), async () => {
  const revision = current;
  if (!revision) return;

  // Nobody launches what they have not seen the cost of.
  if (!revision.isValid) return void enqueue(revision).then(() => revision === current && revision.mend?.());
  setText(launchError, "");
  const outcome = await launchOnce(revision.draft).catch(Problem.of);
  if (!(outcome instanceof Problem)) location.hash = `#/sweeps/${outcome}`;
  else if (outcome.status === 400 && revision === current) refuse(revision, outcome);
  else setText(launchError, `${outcome.message}${outcome.isTransient ? " Launching again is safe: it starts no second sweep." : ""}`);
});
