// Turns what is typed into a field of the form into JSON, and back. What is not a number is kept as a string, so nothing is lost, and the
// app refuses it by name.

/** @import { Value } from "./json-text.js" */

import { NUMBER, itemsOf, oneOrMany } from "./json-text.js";

/**
 * @typedef {object} Codec
 * @property {(value: Value | undefined) => string} show
 * @property {(text: string, old?: Value) => string | null} write Null leaves the field out.
 * @property {(text: string) => string | undefined} [complaint] Says better than the app can what is wrong with a text.
 */

/** In much of the world this is one number. */
const AMBIGUOUS = /^[-−]?\d+,\d+$/;

const wordOf = (/** @type {Value} */ value) => value.word ?? value.raw;

/** A number keeps its digits, so a large seed is exact. */
const jsonOf = (/** @type {string} */ word) => (NUMBER.test(word) ? word : JSON.stringify(word));

const wordsIn = (/** @type {string} */ text) =>
  text.split(/,?[\s;]+|,$/).flatMap((word) => (AMBIGUOUS.test(word) ? word : word.split(","))).filter(Boolean);

/** @param {string} text */
function ambiguityIn(text) {
  const word = wordsIn(text).find((other) => AMBIGUOUS.test(other));
  return word && `${word} could be one number or two. Write ${word.replace(",", ".")} for one, or put a space after the comma.`;
}

/** @type {Codec} */
export const TEXT = { show: (value) => (value ? wordOf(value) : ""), write: (text) => (text.trim() ? JSON.stringify(text) : null) };

/** @type {Codec} */
export const ONE_NUMBER = { show: TEXT.show, write: (text) => (text.trim() ? jsonOf(text.trim()) : null) };

/** @type {Codec} */
export const NUMBERS = {
  show: (value) => itemsOf(value).map(wordOf).join(", "),
  write: (text) => oneOrMany(wordsIn(text).map(jsonOf)),
  complaint: ambiguityIn,
};

/**
 * Null for a word that is no angle from 0 to 180 degrees. Fifteen decimals make that of 90° and of 60° exact.
 * @param {string} word
 */
function cosineOf(word) {
  const degrees = /^\+?[\d.]+(?:e[-+]?\d+)?°?$/i.test(word) ? Number(word.replace("°", "")) : NaN;
  return degrees <= 180 ? `${Number(Math.cos((degrees * Math.PI) / 180).toFixed(15)) + 0}` : null;
}

/**
 * The shortest angle that gives just this cosine, or else the nearest to a hundredth of a degree.
 * @param {Value} cosine
 */
function degreesOf(cosine) {
  const [word, value] = [wordOf(cosine), Number(wordOf(cosine).replace("−", "-"))];
  const degrees = (Math.acos(value) * 180) / Math.PI;
  if (Number.isNaN(degrees)) return word.endsWith("°") ? word.slice(0, -1) : `cos=${word}`;
  const roundings = Array.from({ length: 9 }, (_, digits) => `${Number(degrees.toFixed(digits))}`);
  return roundings.find((rounded) => cosineOf(rounded) === `${value}`) ?? roundings[2];
}

/**
 * Tilts in degrees, which the spec holds as cosines. One that is left as it was shown keeps its own digits.
 * @type {Codec}
 */
export const DEGREES = {
  show: (value) => itemsOf(value).map(degreesOf).join(", "),
  write(text, old) {
    const known = new Map(itemsOf(old).map((cosine) => [degreesOf(cosine), cosine.raw]));
    return oneOrMany(wordsIn(text).map((word) => known.get(word) ?? cosineOf(word) ?? JSON.stringify(`${word}°`)));
  },
  complaint(text) {
    const word = wordsIn(text).find((other) => cosineOf(other) === null);
    return ambiguityIn(text) ?? (word && `${word} is not allowed; give an angle from 0 to 180 degrees.`);
  },
};

/**
 * The two ends of a range, with a colon between them.
 * @type {Codec}
 */
export const RANGE = {
  show(value) {
    const ends = itemsOf(value).flatMap((end) => wordOf(end).split(":"));
    return `${ends[0] ?? ""}:${ends.at(-1) ?? ""}`;
  },
  write: (text) => (/^[\s:]*$/.test(text) ? null : `[${text.split(":").map((end) => jsonOf(end.trim())).join(", ")}]`),
  complaint: (text) => (/^\s*:|:\s*$/.test(text) ? "Give both ends of the range." : undefined),
};

const pairsIn = (/** @type {string} */ text) =>
  text.split(/[,;]/).filter((pair) => pair.trim()).map((pair) => pair.split(/=(.*)/s, 2).map((side) => side.trim()));

/**
 * An object, as in "m1=M_bh, m2=3".
 * @type {Codec}
 */
export const PAIRS = {
  show: (value) => (value?.members ? value.members.map((pair) => `${pair.name}=${wordOf(pair.value)}`).join(", ") : TEXT.show(value)),
  write(text) {
    const pairs = pairsIn(text);
    if (pairs.length === 0 || !pairs.every(([name, title]) => name && title)) return TEXT.write(text);
    return `{ ${pairs.map(([name, title]) => `${JSON.stringify(name)}: ${jsonOf(title)}`).join(", ")} }`;
  },
  complaint: (text) => (pairsIn(text).every(([name, title]) => name && title) ? undefined : "Write pairs such as m1=M_bh, m2=M_ns."),
};
