// The jobs that people come for: which fields and files each shows, and what it starts from. The schema has the fields' own words.

/** @import { FileKind } from "./file-kinds.js" */

import { BANK, NOISE, POPULATION } from "./file-kinds.js";
import { find, pathOf } from "./json-text.js";

/**
 * A place for files. A job cannot do without it where it has `needs`: the fields of which the spec must give one.
 * @typedef {{ kind: FileKind, title: string, hint: string, isMany?: boolean, needs?: string[] }} Slot
 */

/** @typedef {{ title: string, hint?: string, isFolded?: boolean, parts: (string | Slot)[] }} Section */

/** @typedef {{ title: string, blurb: string, starter: string, sections: Section[] }} Job */

const TABLES = "CSV, LIGO_LW, HDF5, JSON or Parquet";
const ROWS = ["configurations", "configurationBlocks"];

/** @type {Slot} */
const NOISE_FILE = { kind: NOISE, title: "Your own noise curve", hint: "A spectral density of amplitude or power, as text, HDF5 or XML." };

/** @type {Section} */
const DETECTOR = { title: "Detector", parts: ["noise.curve", NOISE_FILE, "noise.fLow", "noise.fHigh"] };

/** @type {Section} */
const SEARCH = { title: "Waveforms and search", parts: ["signal.model", "search.steps", "search.compare"] };

/** @type {Section} */
const NAME = { title: "This sweep", parts: ["name"] };

/** @type {(...parts: string[]) => Section} */
const more = (...parts) => ({ title: "More settings", isFolded: true, parts });

const OF_CHIRPS = ["signal.fRef", "search.chirps", "search.templateModel", "seed", "configurationsPerMessage"];

const ofBinary = (/** @type {string[]} */ ...names) => names.map((name) => `binaries[0].${name}`);

const specOf = (/** @type {string[]} */ ...lines) => `{\n  ${lines.join(",\n  ")}\n}\n`;

const [ADVANCED, BATCHES] = ['"noise": { "curve": "advanced-ligo" }', '"configurationsPerMessage": 20'];

/** @type {Record<string, Job>} */
export const JOBS = {
  binary: {
    title: "Study a binary",
    blurb: "What do templates keep of its signal?",
    starter: specOf('"binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [0.5, 0, -0.5] }]', '"orientations": 200', BATCHES),
    sections: [
      {
        title: "Binary",
        hint: "A mass, a spin or a tilt may be a list, such as 5, 10, 20. Every combination is studied.",
        parts: [...ofBinary("m1", "m2", "spin", "kappa"), "orientations"],
      },
      DETECTOR,
      SEARCH,
      NAME,
      more(...ofBinary("spin2", "kappa2", "phi12"), ...OF_CHIRPS),
    ],
  },
  population: {
    title: "Run a population",
    blurb: "The same, for a table of your binaries.",
    starter: specOf(ADVANCED, BATCHES),
    sections: [
      {
        title: "Binaries",
        parts: [{ kind: POPULATION, title: "Population", hint: `A row for each, with at least m1 and m2, in ${TABLES}.`, needs: ROWS }],
      },
      DETECTOR,
      SEARCH,
      NAME,
      more(...OF_CHIRPS),
    ],
  },
  review: {
    title: "Review a bank",
    blurb: "Which signals do your templates miss?",
    starter: specOf('"signal": { "model": "IMRPhenomD" }', ADVANCED, '"search": { "templateModel": "IMRPhenomD" }', BATCHES),
    sections: [
      {
        title: "Bank and injections",
        parts: [
          {
            kind: BANK,
            title: "Template bank",
            hint: "In HDF5, LIGO_LW or text. Further banks are compared with the first.",
            isMany: true,
            needs: [BANK.field],
          },
          {
            kind: POPULATION,
            title: "Injections",
            hint: `The simulated signals to try it on, in ${TABLES}. Each file is a set.`,
            isMany: true,
            needs: [...ROWS, "binaries"],
          },
        ],
      },
      DETECTOR,
      { title: "Waveforms", parts: ["signal.model", "search.templateModel"] },
      NAME,
      more("search.steps", "search.compare", "search.bank.window", "search.lightSpin", "signal.fRef", "seed", "configurationsPerMessage"),
    ],
  },
  build: {
    title: "Build a bank",
    blurb: "Cover a range of masses, or mend a bank.",
    starter: specOf('"build": { "m1": [10, 60], "m2": [10, 60], "maxSpin": 0.9 }', ADVANCED, '"search": { "templateModel": "IMRPhenomD" }'),
    sections: [
      { title: "Region", parts: ["build.m1", "build.m2", "build.maxSpin", "build.minMatch", "search.templateModel"] },
      DETECTOR,
      {
        title: "Mending a bank",
        hint: "Leave these out for a new bank.",
        parts: [
          { kind: BANK, title: "Bank to start from", hint: "All its templates are kept, and only its holes are filled." },
          { kind: POPULATION, title: "Table to cover", hint: "Templates are placed for these rows alone, such as a review's missed.csv." },
        ],
      },
      NAME,
      more("build.totalMass", "build.maxQ", "search.lightSpin", "build.injections", "seed"),
    ],
  },
};

/**
 * The files that stand under the JSON, where the spec may be of any job.
 * @type {Section}
 */
export const ALL_FILES = {
  title: "Files",
  parts: [
    { kind: POPULATION, title: "Population or injections", hint: `Binaries in ${TABLES}.`, isMany: true },
    NOISE_FILE,
    { kind: BANK, title: "Template bank", hint: "In HDF5, LIGO_LW or text.", isMany: true },
  ],
};

/** @type {(text: string, fields: string[]) => boolean} */
export const givesAny = (text, fields) => fields.some((field) => find(text, pathOf(field)));

/**
 * The job that a spec is of; undefined while it does not tell.
 * @param {string} text
 */
export function jobOf(text) {
  const marks = { build: ["build"], review: [BANK.field], binary: ["binaries"], population: ROWS };
  return Object.entries(marks).find(([, fields]) => givesAny(text, fields))?.[0];
}
