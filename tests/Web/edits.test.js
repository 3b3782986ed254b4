import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { filesOf, withField, withFiles, withoutFile } from "../../src/Functions/Web/assets/edits.js";
import { BANK, FILE_KINDS, NOISE, POPULATION } from "../../src/Functions/Web/assets/file-kinds.js";
import { JOBS } from "../../src/Functions/Web/assets/jobs.js";
import { find, laidOut, parse, pathOf } from "../../src/Functions/Web/assets/json-text.js";

const TYPED = [
  ...Object.values(JOBS).map((job) => job.starter),
  '{ "Noise": { "curve": "x", /* a */ "fLow": 30, }, // b\n "binaries": { "m1": 10 }, "orientations": 5 // c\n}',
  '{"noise":{"table":[[1,2],[3,4]]},"configurations":[{"m1":1}],"search":{"bank":{"name":"n","blocks":["0"],"window":1}}}',
  '{ "noise": null, "search": { /* nothing */ } }',
  "{}",
];

const FIELDS = Object.values(JOBS)
  .flatMap((job) => job.sections.flatMap((section) => section.parts))
  .flatMap((part) => (typeof part === "string" ? part : part.kind.settings));

const stateOf = (text) => ({ job: "binary", text, uploads: {}, before: {} });

const uploadsOf = (names) => names.map((path) => ({ path, bytes: 1, digest: `of ${path}` }));

const choose = (state, kind, ...names) => withFiles(state, kind, uploadsOf(names), false).state;

/** What the app would read, found without the page's own parser. Empty objects and nulls mean nothing to it. */
const meaning = (text) =>
  JSON.parse(text.replace(/\/\/.*|\/\*.*?\*\//g, "").replace(/,\s*([}\]])/g, "$1").toLowerCase(), (name, value) =>
    name && (value === null || JSON.stringify(value) === "{}") ? undefined : value,
  );

test("the schema has a title and a line of help for every field of the form", () => {
  const schema = JSON.parse(readFileSync(new URL("../../schema/spec.schema.json", import.meta.url), "utf8"));
  for (const field of FIELDS) {
    const { title, description } = pathOf(field).reduce((node, step) => (step === 0 ? node.items : node.properties[step]), schema);
    assert.ok(title && description, field);
  }
});

test("any field can be set in any spec and cleared again, and every comment stays", () => {
  for (const typed of TYPED) {
    for (const field of FIELDS.filter((name) => !name.startsWith("configurations."))) {
      const set = withField(typed, field, "7");
      assert.equal(pathOf(field.toLowerCase()).reduce((node, step) => node[step] ?? node, meaning(set)), 7, set);
      assert.deepEqual(set.match(/\/[/*] \w/g), typed.match(/\/[/*] \w/g));

      const cleared = withField(set, field, null);
      assert.ok(parse(cleared) && !find(cleared, pathOf(field)), cleared);
    }
  }
});

test("a file that is chosen, replaced, given a setting and removed leaves the very text that was typed", () => {
  for (const typed of TYPED) {
    for (const kind of FILE_KINDS) {
      const state = choose(choose(stateOf(typed), kind, "a"), kind, "b");
      const text = kind.settings.reduce((soFar, setting) => withField(soFar, setting, "2"), state.text);
      assert.deepEqual(kind.namesIn(text), ["b"]);
      assert.equal(withoutFile({ ...state, text }, kind, 0).state.text, typed);
    }
  }
});

test("what files have replaced comes back in any order, beside what was changed meanwhile", () => {
  for (const typed of TYPED) {
    const chosen = FILE_KINDS.reduce((state, kind) => choose(state, kind, "a"), stateOf(typed));
    const changed = { ...chosen, text: withField(chosen.text, "seed", "5") };
    const { text } = FILE_KINDS.reduce((state, kind) => withoutFile(state, kind, 0).state, changed);
    assert.deepEqual(meaning(text), { ...meaning(typed), seed: 5 });
  }
});

test("a new file loses the settings that described the last, and keeps the size of the sample", () => {
  const first = choose(stateOf('{ "configurations": { "file": "a", "rows": 5, "group": "g", "columns": {"m1": 3} } }'), POPULATION, "a");
  assert.equal(meaning(first.text).configurations.group, "g");
  assert.deepEqual(meaning(choose(first, POPULATION, "a").text), { configurations: { file: "a", rows: 5 } });
});

test("files that a spec is waiting for take their places one by one, and a second of one name gets its own", () => {
  const typed = '{ "search": { "bank": ["old/b.hdf", "new/b.hdf"] } }';
  const filled = choose(choose(stateOf(typed), BANK, "b.hdf"), BANK, "b.hdf");
  assert.equal(filled.text, typed);
  assert.ok(filesOf(filled, BANK).every(({ upload }) => upload.digest));

  const { state } = withFiles(choose(stateOf(""), BANK, "b.xml.gz"), BANK, uploadsOf(["b.xml.gz"]), true);
  assert.deepEqual(BANK.namesIn(state.text), ["b.xml.gz", "b (2).xml.gz"]);
  assert.deepEqual(BANK.namesIn(withoutFile(state, BANK, 0).state.text), ["b (2).xml.gz"]);
});

test("removing the only noise that a spec had says that the default is in use", () => {
  assert.match(withoutFile(stateOf('{ "noise": { "file": "a", "column": 2 } }'), NOISE, 0).news, /default curve/);
});

test("a spec that is laid out means the same, to the last digit of its seed", () => {
  const line = '{"seed":18446744073709551615,"search":{"compare":["bcv"],"grids":{}}}';
  assert.equal(laidOut(parse(line)).replace(/\s/g, ""), line);
});
