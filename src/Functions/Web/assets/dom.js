// Builds the page's elements. Strings only ever become text, never markup.

export const byId = (id) => document.getElementById(id);

/** A new element with these properties. Children that are null, undefined or false are left out. */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => (child ?? false) !== false));
  return node;
}

/** Leaves text that is the same alone, so that a screen reader does not repeat it and a selection survives. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export function setBadge(node, text, tone) {
  setText(node, text);
  node.dataset.tone = tone;
}

/** Has a button act on one press at a time. Unlike a disabled one, it keeps the focus meanwhile. */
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
