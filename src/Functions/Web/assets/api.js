// The app's routes. The key goes only into a header, and no redirect is followed, so it never reaches another address.

/** @import { Example, Forecast, InputFile, Schema, Status, Table } from "./contracts.js" */

import { askForKey, currentKey } from "./key.js";
import { Problem } from "./problem.js";

/** The most that the app sends in one answer. */
const LARGEST_ANSWER = 8 << 20;

/** An instance that is starting may refuse a valid key, so a 401 is believed only after these waits, in milliseconds. */
const KEY_PAUSES = [500, 1500];

/** How long an answer is awaited, in seconds. Azure itself gives up after the longest. */
const [BRIEF, LONG, LONGEST] = [15, 60, 230];

/** A body gets more time, as if it went at this many bytes a second. */
const SLOWEST_LINE = 50_000;

/** @typedef {{ method?: string, body?: Blob, headers?: Record<string, string>, seconds?: number }} Request */

/**
 * The whole answer, or a problem once it is overdue.
 * @param {string | null} key
 * @param {string} path
 * @param {Request} request
 */
async function attempt(key, path, { headers, seconds = LONG, ...request }) {
  const overdue = new AbortController();
  const timer = setTimeout(() => overdue.abort(), 1000 * (seconds + (request.body?.size ?? 0) / SLOWEST_LINE));
  try {
    const all = { ...headers, ...(key && { "x-functions-key": key }) };
    const response = await fetch(path, { ...request, headers: all, redirect: "manual", cache: "no-store", signal: overdue.signal });
    return { response, body: await response.blob() };
  } catch {
    const fault = overdue.signal.aborted ? "has not answered in time" : "cannot be reached";
    throw new Problem(`The app ${fault}. Check that it runs, and that you are online.`, 0);
  } finally {
    clearTimeout(timer);
  }
}

/** @type {typeof attempt} */
async function sendWith(key, path, request) {
  let answer = await attempt(key, path, request);
  for (const pause of key ? KEY_PAUSES : []) {
    if (answer.response.status !== 401) break;
    await new Promise((resolve) => setTimeout(resolve, pause));
    answer = await attempt(key, path, request);
  }

  return answer;
}

const accepts = async (/** @type {string} */ key) => (await sendWith(key, "sweeps?limit=1", {})).response.status !== 401;

/**
 * @param {string} path
 * @param {Request} request
 */
async function send(path, request = {}) {
  for (;;) {
    const key = currentKey();
    const { response, body } = await sendWith(key, path, request);
    if (response.ok) return { headers: response.headers, body };
    if (response.status !== 401) {
      const { detail, field, value } = (await new Response(body).json().catch(() => null)) ?? {};
      throw new Problem(detail ?? `The app answers with status ${response.status}.`, response.status, field, value);
    }

    const hasNewKey = currentKey() !== null && currentKey() !== key;
    if (!hasNewKey && !(await askForKey(accepts))) throw new Problem("The app needs its function key. Choose “Give key” above.", 401);
  }
}

/** @type {(path: string, request?: Request) => Promise<any>} */
const json = async (path, request) =>
  new Response((await send(path, request)).body).json().catch(() => {
    throw new Problem("Something other than the app has answered. Check that you are online.", 0);
  });

const specBody = (/** @type {string} */ text) => new Blob([text], { type: "application/json" });

const sweepPath = (/** @type {string} */ id) => `sweeps/${encodeURIComponent(id)}`;

/** @type {(id: string, name: string) => string} */
const filePath = (id, name) => `${sweepPath(id)}/files/${encodeURIComponent(name)}`;

/** @type {() => Promise<Example[]>} */
export const examples = () => json("ui/examples.json");

/** @type {() => Promise<Schema>} */
export const schema = () => json("ui/spec.schema.json");

/** @type {(content: ArrayBuffer) => Promise<{ digest: string }>} */
export const upload = (content) =>
  json("files", { method: "POST", body: new Blob([content], { type: "application/octet-stream" }) });

/** @type {(spec: string, uploads: URLSearchParams) => Promise<Forecast>} */
export const check = (spec, uploads) => json(`check?${uploads}`, { method: "POST", body: specBody(spec), seconds: LONGEST });

/** @type {(spec: string, uploads: URLSearchParams, idempotencyKey: string) => Promise<Status>} */
export const launch = (spec, uploads, idempotencyKey) =>
  json(`sweeps?${uploads}`, { method: "POST", body: specBody(spec), headers: { "Idempotency-Key": idempotencyKey } });

/** @type {(limit: number, after?: string) => Promise<{ sweeps: Status[], next?: string }>} */
export const list = (limit, after = "") => json(`sweeps?${new URLSearchParams({ limit: `${limit}`, after })}`, { seconds: BRIEF });

/** @type {(id: string) => Promise<Status>} */
export const status = (id) => json(sweepPath(id), { seconds: BRIEF });

/** @type {(id: string) => Promise<Status>} */
export const cancel = (id) => json(`${sweepPath(id)}/cancel`, { method: "POST" });

/** @type {(id: string) => Promise<Status>} */
export const retry = (id) => json(`${sweepPath(id)}/retry`, { method: "POST" });

/** @type {(id: string) => Promise<unknown>} */
export const remove = (id) => send(sweepPath(id), { method: "DELETE" });

/** @type {(id: string) => Promise<string>} */
export const specOf = async (id) => (await send(`${sweepPath(id)}/spec`)).body.text();

/** @type {(id: string) => Promise<InputFile[]>} */
export const inputsOf = (id) => json(`${sweepPath(id)}/inputs`);

/** @type {(id: string) => Promise<{ tables: Table[], notices: string[] }>} */
export const summaryOf = (id) => json(`${sweepPath(id)}/summary`);

/**
 * An address in storage that needs no key, from which the browser can save a file of any size.
 * @type {(id: string, name: string) => Promise<{ url: string }>}
 */
export const linkTo = (id, name) => json(`${filePath(id, name)}/link`);

/**
 * A result file of any size, fetched from the app range by range.
 * @param {string} id
 * @param {string} name
 * @param {(bytes: number, total: number) => boolean} goesOn Is asked after each range but the last. With false, the result is null.
 */
export async function file(id, name, goesOn = () => true) {
  const pieces = [];
  for (let first = 0, total; first === 0 || first < (total ?? 0); first += LARGEST_ANSWER) {
    if (total && !goesOn(first, total)) return null;
    const range = { Range: `bytes=${first}-${first + LARGEST_ANSWER - 1}` };
    const { headers, body } = await send(filePath(id, name), { headers: range, seconds: LONGEST });
    const length = Number(headers.get("Content-Range")?.split("/")[1] ?? 0);
    if (length !== (total ??= length)) throw new Problem(`${name} has been written anew meanwhile. Try again.`, 409);
    pieces.push(body);
  }

  return new Blob(pieces);
}
