// The app's routes. The key goes only into a header, and no redirect is followed, so it never reaches another address.

import { askForKey, currentKey } from "./key.js";

/** The most that the app sends in one answer. */
const LARGEST_ANSWER = 8 << 20;

/** An instance that is starting may refuse a valid key, so a 401 is believed only after these waits, in milliseconds. */
const KEY_PAUSES = [500, 1500];

/** A request that failed. `status` is 0 where no answer came, and `field` names what was at fault, if anything was. */
export class Problem extends Error {
  constructor(message, status, field = null) {
    super(message);
    Object.assign(this, { status, field });
  }

  get isTransient() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

function unreachable() {
  throw new Problem("The app cannot be reached. Check that it runs, and that you are online.", 0);
}

async function sendWith(key, path, { headers, ...options } = {}) {
  const request = { ...options, headers: { ...headers, ...(key && { "x-functions-key": key }) }, redirect: "manual", cache: "no-store" };
  for (const pause of [...(key ? KEY_PAUSES : []), null]) {
    const response = await fetch(path, request).catch(unreachable);
    if (response.status !== 401 || pause === null) return response;
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

const accepts = async (key) => (await sendWith(key, "sweeps?limit=1")).status !== 401;

async function send(path, options) {
  for (;;) {
    const key = currentKey();
    const response = await sendWith(key, path, options);
    if (response.ok || response.type === "opaqueredirect") return response;
    if (response.status !== 401) {
      const problem = await response.json().catch(() => null);
      throw new Problem(problem?.detail ?? `The app answers with status ${response.status}.`, response.status, problem?.field);
    }

    const hasNewKey = currentKey() !== null && currentKey() !== key;
    if (!hasNewKey && !(await askForKey(accepts))) throw new Problem("The app needs its function key. Choose “Give key” above.", 401);
  }
}

const json = async (path, options) => (await send(path, options)).json().catch(unreachable);

const post = (path, type, body, headers) => json(path, { method: "POST", body, headers: { "Content-Type": type, ...headers } });

const sweepPath = (id) => `sweeps/${encodeURIComponent(id)}`;

const filePath = (id, name) => `${sweepPath(id)}/files/${encodeURIComponent(name)}`;

export const examples = () => json("ui/examples.json");

export const upload = (content) => post("files", "application/octet-stream", content);

/** `digests` has that of the upload for each kind of file that the spec names. */
export const check = (spec, digests) => post(`check?${new URLSearchParams(digests)}`, "application/json", spec);

export const launch = (spec, digests, idempotencyKey) =>
  post(`sweeps?${new URLSearchParams(digests)}`, "application/json", spec, { "Idempotency-Key": idempotencyKey });

export const list = (limit, after = "") => json(`sweeps?${new URLSearchParams({ limit, after })}`);

export const status = (id) => json(sweepPath(id));

export const cancel = (id) => json(`${sweepPath(id)}/cancel`, { method: "POST" });

export const retry = (id) => json(`${sweepPath(id)}/retry`, { method: "POST" });

export const hasEnded = ({ state }) => state !== "queued" && state !== "running";

/** A result file; null where it is too large for one answer. */
export async function smallFile(id, name) {
  const response = await send(filePath(id, name));
  return response.ok ? response.blob().catch(unreachable) : null;
}

/** An address in storage that needs no key, from which the browser can save a file of any size. */
export const linkTo = async (id, name) => (await json(`${filePath(id, name)}/link`)).url;

/** A result file of any size as text, fetched from the app range by range. */
export async function fileText(id, name) {
  const pieces = [];
  for (let [first, length] = [0, 1]; first < length; first += LARGEST_ANSWER) {
    const response = await send(filePath(id, name), { headers: { Range: `bytes=${first}-${first + LARGEST_ANSWER - 1}` } });
    length = Number(response.headers.get("Content-Range")?.split("/")[1] ?? 0);
    pieces.push(await response.blob().catch(unreachable));
  }

  return new Blob(pieces).text();
}
