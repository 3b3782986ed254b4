// The function key, and the dialog that asks for it.

import { byId, onPress } from "./dom.js";
import { tabMemory } from "./memory.js";
import { Problem } from "./problem.js";

const [dialog, field] = [byId("key-dialog", HTMLDialogElement), byId("key", HTMLInputElement)];
const [error, button] = [byId("key-error"), byId("key-button")];

/** @type {string | null} */
let key = tabMemory.recall("key");

/** @type {Promise<boolean> | null} */
let asking = null;

/** @type {(key: string) => Promise<boolean>} */
let isAccepted;

export const currentKey = () => key;

/**
 * Resolves to whether the user gave a key that the app accepts. All who ask meanwhile share one dialog.
 * @param {typeof isAccepted} test
 */
export function askForKey(test) {
  isAccepted = test;
  return (asking ??= new Promise((resolve) => {
    complain(key ? "The app no longer accepts the key that you gave." : "");
    keep(null);
    dialog.onclose = () => {
      asking = null;
      field.value = "";
      resolve(key !== null);
    };
    dialog.showModal();
  }));
}

/** @param {string | null} value */
function keep(value) {
  key = value;
  tabMemory.remember("key", value);
  button.textContent = value ? "Forget key" : "Give key";
  button.hidden = false;
}

/** @param {string} text */
function complain(text) {
  error.textContent = text;
  field.ariaInvalid = text ? "true" : null;
}

onPress(byId("key-submit"), async () => {
  const given = field.value.trim();
  complain("");
  try {
    if (!/^[!-~]+$/.test(given)) throw new Error("Give the key, which has only plain letters, digits and signs, and no spaces.");
    if (!(await isAccepted(given))) throw new Error("The app does not accept this key.");
    keep(given);
    dialog.close();
  } catch (fault) {
    complain(Problem.of(fault).message);
    field.select();
  }
});

byId("key-later").addEventListener("click", () => dialog.close());

// Starting afresh clears what the key has shown, and asks for it again.
button.addEventListener("click", () => {
  keep(null);
  location.reload();
});

if (key) keep(key);
