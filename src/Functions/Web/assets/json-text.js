// Finds and changes the fields of a spec in its text. JSON.parse would lose the user's comments and layout, and the digits of a large seed.
// A path is a list of names and indices. Names match in any letter case, as they do in the app.

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|[^\s{}[\]:,"/]+|\S/g;

/** The spec's outermost object, or null where the text is not one. A node has its `start` and `end`, and its `members` or `string`. */
export function parse(text) {
  const tokens = text.matchAll(TOKEN);
  let ahead;

  /** Gives the token that is ahead, and looks beyond any comments for the next. */
  function advance() {
    const current = ahead;
    do ahead = tokens.next().value;
    while (ahead?.[0].startsWith("//") || ahead?.[0].startsWith("/*"));
    return current;
  }

  const take = (sign) => (ahead[0] === sign ? advance() : null);

  function value() {
    const { 0: token, index: start } = advance();
    if (token !== "{" && token !== "[") {
      if (/^[}\]:,"/]$/.test(token)) throw new SyntaxError();
      return { start, end: start + token.length, string: token[0] === '"' ? JSON.parse(token) : undefined };
    }

    const [isObject, members] = [token === "{", []];
    while (ahead[0] !== (isObject ? "}" : "]")) {
      if (members.length > 0 && !members.at(-1).comma) throw new SyntaxError();
      const first = ahead.index;
      const name = isObject ? value().string.trim().toLowerCase() : members.length;
      if (isObject && !take(":")) throw new SyntaxError();
      members.push({ name, start: first, value: value(), comma: take(",")?.index });
    }

    return { start, end: advance().index + 1, isObject, members };
  }

  try {
    advance();
    const root = value();
    return root.isObject && !ahead ? root : null;
  } catch {
    // The app says what is wrong with it.
    return null;
  }
}

/** The members along a path, as far as they exist. */
function trail(root, path) {
  const found = [];
  for (const step of path) {
    const name = typeof step === "string" ? step.toLowerCase() : step;
    const member = (found.at(-1)?.value ?? root)?.members?.find((other) => other.name === name);
    if (!member) break;
    found.push(member);
  }

  return found;
}

const splice = (text, start, end, inserted = "") => text.slice(0, start) + inserted + text.slice(end);

/** The node at a path, if there is one. */
export const find = (root, path) => trail(root, path)[path.length - 1]?.value;

/** The stretch of text that an error's field stands for, such as "binaries[0].kappa" or "line 3"; null where there is none. */
export function locate(text, field) {
  const line = /^line (\d+)$/.exec(field);
  if (line) {
    const lines = text.split("\n").slice(0, Number(line[1]));
    const end = lines.join("\n").length;
    return { start: end - lines.at(-1).trimStart().length, end };
  }

  const path = [...field.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([name, index]) => (index ? Number(index) : name));
  const member = trail(parse(text), path).at(-1);
  return member ? { start: member.start, end: member.value.end } : null;
}

/** The text with this string at a path of names. Objects on the way are made as needed. */
export function withString(text, path, string) {
  const root = parse(text);
  const found = trail(root, path);
  const node = found.at(-1)?.value ?? root;
  const [name, ...inner] = path.slice(found.length);
  const nested = (names) => names.reduceRight((json, outer) => `{ "${outer}": ${json} }`, JSON.stringify(string));
  if (name === undefined || !node.isObject) return splice(text, node.start, node.end, nested(path.slice(found.length)));

  const [member, last] = [`"${name}": ${nested(inner)}`, node.members.at(-1)];
  if (!last) return splice(text, node.start + 1, node.start + 1, node === root ? `\n  ${member}` : ` ${member} `);
  const gap = /\n[ \t]*$/.exec(text.slice(node.start, node.members[0].start))?.[0] ?? " ";
  return splice(text, last.value.end, last.value.end, `,${gap}${member}`);
}

/** The text without the field at a path, and without an object that this leaves empty. */
export function without(text, path) {
  const root = parse(text);
  const found = trail(root, path);
  if (found.length < path.length) return text;

  const [member, { members }] = [found.at(-1), found.at(-2)?.value ?? root];
  if (members.length === 1 && path.length > 1) return without(text, path.slice(0, -1));
  if (member.comma) return text.slice(0, member.start) + text.slice(member.comma + 1).trimStart();
  return splice(text, members.at(-2)?.value.end ?? member.start, member.value.end);
}
