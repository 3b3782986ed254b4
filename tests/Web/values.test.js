import assert from "node:assert/strict";
import { test } from "node:test";
import { find } from "../../src/Functions/Web/assets/json-text.js";
import { DEGREES, NUMBERS, ONE_NUMBER, PAIRS, RANGE } from "../../src/Functions/Web/assets/values.js";

const valueOf = (json) => find(`{ "a": ${json} }`, ["a"]);

test("a list is parted in any usual way, but a decimal comma is never taken for two numbers", () => {
  for (const text of ["5, 10, 20", "5 10 20", "5,10,20", "5;10; 20,"]) assert.equal(NUMBERS.write(text), "[5, 10, 20]");
  assert.equal(NUMBERS.write("0.1,0.5"), "[0.1, 0.5]");
  assert.equal(NUMBERS.write("1,4"), '"1,4"');
  assert.equal(NUMBERS.write("1,4; 2,5"), '["1,4", "2,5"]');
  assert.equal(NUMBERS.write(" "), null);
});

test("a number keeps its digits, and anything else stays as it was typed", () => {
  assert.equal(ONE_NUMBER.write("18446744073709551615"), "18446744073709551615");
  assert.equal(ONE_NUMBER.show(valueOf(ONE_NUMBER.write('1" }'))), '1" }');
});

test("tilts in degrees become their cosines, and come back as they were typed", () => {
  assert.equal(DEGREES.write("0, 60, 90°, 120, 180"), "[1, 0.5, 0, -0.5, -1]");
  assert.ok(Math.abs(DEGREES.write("45") - Math.SQRT1_2) < 1e-15);
  for (let degrees = 0; degrees <= 180; degrees += 0.125) assert.equal(DEGREES.show(valueOf(DEGREES.write(`${degrees}`))), `${degrees}`);
});

test("a cosine whose angle is shown rounded keeps its digits when another joins it", () => {
  const old = valueOf("0.4");
  assert.equal(DEGREES.write(`${DEGREES.show(old)}, 90`, old), "[0.4, 0]");
});

test("what is no tilt does not become one", () => {
  for (const text of ["181", "-30", "0x10", "22,5", "°", "1.2.3"]) {
    assert.equal(typeof JSON.parse(DEGREES.write(text)), "string");
    assert.ok(DEGREES.complaint(text).startsWith(text));
  }

  assert.equal(DEGREES.show(valueOf("30")), "cos=30");
});

test("a range is read in each of its forms, and half of one is not taken for a fixed mass", () => {
  assert.deepEqual(["[5, 80]", '"5:80"', "7"].map((json) => RANGE.show(valueOf(json))), ["5:80", "5:80", "7:7"]);
  assert.deepEqual(["5:80", "5:", ":"].map((text) => RANGE.write(text)), ["[5, 80]", '[5, ""]', null]);
});

test("columns are pairs of our name and a title or a number", () => {
  const json = PAIRS.write("m1 = M bh, m2=4,");
  assert.deepEqual(JSON.parse(json), { m1: "M bh", m2: 4 });
  assert.equal(PAIRS.show(valueOf(json)), "m1=M bh, m2=4");
  assert.equal(PAIRS.write("m1"), '"m1"');
});
