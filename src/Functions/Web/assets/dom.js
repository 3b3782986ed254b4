// Builds the page's elements. Strings only ever become text, never markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 */
export function byId(id, type) {
  const node = document.getElementById(id);
  if (!(node instanceof (type ?? HTMLElement))) throw new TypeError(`The page has no such element: ${id}`);
  return /** @type {T} */ (node);
}

/**
 * Gives a node these children. Those that are null, undefined or false are left out.
 * @template {Element} T
 * @param {T} node
 * @param {Child[]} children
 */
export function fill(node, ...children) {
  node.replaceChildren(...children.flatMap((child) => child || []));
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export const element = (tag, properties = {}, ...children) => fill(Object.assign(document.createElement(tag), properties), ...children);

/**
 * A button that reads as part of a sentence.
 * @param {string} text
 * @param {() => void} onclick
 */
export const inlineButton = (text, onclick) => element("button", { className: "inline", onclick }, text);

/**
 * Leaves text that is the same alone, so that a screen reader does not repeat it and a selection survives.
 * @param {Node} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * @param {HTMLElement} node
 * @param {string} text
 * @param {string} tone
 */
export function setBadge(node, text, tone) {
  setText(node, text);
  node.dataset.tone = tone;
}

/** @param {string[]} parts The most particular comes first. */
export function setTitle(...parts) {
  document.title = [...parts, "Spiky Functions"].join(" · ");
}

/**
 * Has a button act on one press at a time. Unlike a disabled one, it keeps the focus meanwhile.
 * @param {HTMLElement} button
 * @param {() => unknown} action
 */
export function onPress(button, action) {
  button.addEventListener("click", async (event) => {
    event.preventDefault();
    if (button.ariaBusy === "true") return;
    button.ariaBusy = "true";
    try {
      await action();
    } finally {
      button.ariaBusy = null;
    }
  });
}
