// Finds and changes the fields of a spec in its text. JSON.parse would lose the user's comments and layout, and the digits of a large seed.

/**
 * Names and indices. Names match in any letter case, and a lone object stands for a list of one, as in the app.
 * @typedef {(string | number)[]} Path
 */

/**
 * A value, and where it stands. An object or a list has `members`. Anything else has its `word`, which for a string is unquoted.
 * @typedef {{ start: number, end: number, raw: string, word?: string, isObject?: boolean, members?: Member[] }} Value
 */

/** @typedef {{ name: string | number, start: number, value: Value, comma?: number }} Member */

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|[^\s{}[\]:,"/]+|\S/g;

export const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;

const WORD = /^(?:".*"|true|false|null)$/s;

/** Every field and file asks for the same text. */
let last = { text: "", root: /** @type {Value | null} */ (null) };

/**
 * The spec's outermost object, or null where the text is not one.
 * @param {string} text
 */
export function parse(text) {
  if (text !== last.text) last = { text, root: parseAfresh(text) };
  return last.root;
}

/** An empty text is not broken: it is a spec that has no field yet. */
export const isBroken = (/** @type {string} */ text) => text.trim() !== "" && !parse(text);

/** @param {string} text */
function parseAfresh(text) {
  const tokens = text.matchAll(TOKEN);

  /** @returns {RegExpExecArray | undefined} The next token that is no comment. */
  function next() {
    for (const token of tokens) if (!/^\/[/*]/.test(token[0])) return token;
  }

  let ahead = next();

  function advance() {
    const current = ahead;
    if (!current) throw new SyntaxError();
    ahead = next();
    return current;
  }

  const take = (/** @type {string} */ sign) => (ahead?.[0] === sign ? advance() : null);

  /** @returns {Value} */
  function value() {
    const { 0: raw, index: start } = advance();
    if (WORD.test(raw) || NUMBER.test(raw)) return { start, end: start + raw.length, raw, word: raw[0] === '"' ? JSON.parse(raw) : raw };
    if (raw !== "{" && raw !== "[") throw new SyntaxError();

    const [isObject, members] = [raw === "{", /** @type {Member[]} */ ([])];
    while (ahead?.[0] !== (isObject ? "}" : "]")) {
      const first = value();
      const isParted = members.length === 0 || members.at(-1)?.comma;
      if (!isParted || (isObject && (first.raw[0] !== '"' || !take(":")))) throw new SyntaxError();
      const name = isObject ? `${first.word}`.trim() : members.length;
      members.push({ name, start: first.start, value: isObject ? value() : first, comma: take(",")?.index });
    }

    const end = advance().index + 1;
    return { start, end, raw: text.slice(start, end), isObject, members };
  }

  try {
    const root = value();
    return root.isObject && !ahead ? root : null;
  } catch {
    // The app says what is wrong with it.
    return null;
  }
}

/**
 * The members along a path, as far as they exist.
 * @param {Value | null} root
 * @param {Path} path
 */
function trail(root, path) {
  /** @type {Member[]} */
  const found = [];
  for (const step of path) {
    const parent = found.at(-1)?.value ?? root;
    const member =
      step === 0 && parent?.isObject
        ? { name: 0, start: parent.start, value: parent }
        : parent?.members?.find(({ name }) => `${name}`.toLowerCase() === `${step}`.toLowerCase());
    if (!member) break;
    found.push(member);
  }

  return found;
}

/** @type {(text: string, start: number, end: number, inserted?: string) => string} */
const splice = (text, start, end, inserted = "") => text.slice(0, start) + inserted + text.slice(end);

/**
 * The value at a path, unless there is none or it is null.
 * @param {string} text
 * @param {Path} path
 */
export function find(text, path) {
  const value = trail(parse(text), path).at(path.length - 1)?.value;
  return value?.raw === "null" ? undefined : value;
}

/**
 * The items of a list, or the one value that stands in its place.
 * @param {Value | undefined} value
 */
export const itemsOf = (value) => (value?.members && !value.isObject ? value.members.map((member) => member.value) : value ? [value] : []);

/** The JSON of a list, or of its only item. */
export const oneOrMany = (/** @type {string[]} */ items) => (items.length > 1 ? `[${items.join(", ")}]` : (items[0] ?? null));

/**
 * The path that an error's field stands for, such as "binaries[0].kappa".
 * @param {string} field
 */
export const pathOf = (field) => [...field.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([name, index]) => (index ? Number(index) : name));

/**
 * The stretch of text that an error's field stands for, which may also be "line 3"; null where there is none.
 * @param {string} text
 * @param {string} field
 */
export function locate(text, field) {
  const line = /^line (\d+)$/.exec(field);
  if (line) {
    const lines = text.split("\n").slice(0, Number(line[1]));
    const end = lines.join("\n").length;
    return { start: end - `${lines.at(-1)}`.trimStart().length, end };
  }

  const member = trail(parse(text), pathOf(field)).at(-1);
  return member ? { start: member.start, end: member.value.end } : null;
}

/**
 * The text with this JSON at a path. Objects and lists on the way are made as needed.
 * @param {string} text An object.
 * @param {Path} path
 * @param {string} json
 */
export function withValue(text, path, json) {
  const root = /** @type {Value} */ (parse(text));
  const found = trail(root, path);
  const node = found.at(-1)?.value ?? root;
  const [name, ...inner] = path.slice(found.length);
  const nested = (/** @type {Path} */ steps) =>
    steps.reduceRight((/** @type {string} */ held, step) => (step === 0 ? `[${held}]` : `{ "${step}": ${held} }`), json);
  if (name === undefined || !node.isObject) return splice(text, node.start, node.end, nested(path.slice(found.length)));

  const [member, final] = [`"${name}": ${nested(inner)}`, node.members?.at(-1)];
  if (!final) {
    const end = node.raw.slice(1, -1).trim() ? node.start + 1 : node.end - 1;
    return splice(text, node.start + 1, end, node === root ? `\n  ${member}\n` : ` ${member} `);
  }

  // A comment at the end of the line stays with its own field.
  const [tail = "", comment = ""] = /^[ \t]*,?([ \t]*\/\/.*)/.exec(text.slice(final.value.end)) ?? [];
  const gap = /\n[ \t]*$/.exec(text.slice(node.start, node.members?.[0].start))?.[0] ?? (comment ? "\n  " : " ");
  return splice(text, final.value.end, final.value.end + tail.length, `,${comment}${gap}${member}`);
}

/**
 * The text without the field at a path, and without a named object that this leaves empty.
 * @param {string} text
 * @param {Path} path
 * @returns {string}
 */
export function without(text, path) {
  const root = parse(text);
  const found = trail(root, path);
  if (found.length < path.length) return text;

  const [member, members = []] = [found[path.length - 1], (found.at(-2)?.value ?? root)?.members];
  if (members.length === 1 && typeof path.at(-2) === "string") return without(text, path.slice(0, -1));
  if (member.comma) return text.slice(0, member.start) + text.slice(member.comma + 1).trimStart();

  // What stands between the comma before it and the field itself may be a comment.
  const comma = members.at(-2)?.comma;
  const between = text.slice((comma ?? member.start) + 1, member.start);
  return splice(text, comma ?? member.start, member.value.end, between.trim() ? between : "");
}

/**
 * A spec that a program has written, with a line for each of its fields.
 * @param {Value} spec
 */
export function laidOut({ members = [] }) {
  /** @type {(member: Member) => string} */
  const write = ({ name, value: { members: inner, isObject, raw } }) =>
    (typeof name === "string" ? `${JSON.stringify(name)}: ` : "")
    + (!inner?.length ? raw : isObject ? `{ ${inner.map(write).join(", ")} }` : `[${inner.map(write).join(", ")}]`);
  return `{\n  ${members.map(write).join(",\n  ")}\n}\n`;
}

/**
 * The spec that a sweep's manifest holds, laid out; undefined for any other text.
 * @param {string} text
 */
export function specInManifest(text) {
  const spec = find(text, ["fingerprint"]) && find(text, ["spec"]);
  return spec?.isObject ? laidOut(spec) : undefined;
}
