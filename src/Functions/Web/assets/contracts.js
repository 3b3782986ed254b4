// The shapes of the app's answers, as far as the page reads them. openapi.json describes each field.

/**
 * @typedef {object} Status
 * @property {string} id
 * @property {string} name
 * @property {string} [title]
 * @property {string[]} [fileNames]
 * @property {string} state
 * @property {number} total
 * @property {number} completed
 * @property {number} failed
 * @property {number} skipped
 * @property {number} [searched]
 * @property {boolean} cancelRequested
 * @property {string[]} files
 * @property {string} [detail]
 * @property {string} createdAt
 */

/**
 * @typedef {object} Forecast
 * @property {number} configurations
 * @property {number} trials
 * @property {number} binaries
 * @property {number} [templates]
 * @property {number} messages
 * @property {number} coreSeconds
 * @property {number} waitSeconds
 * @property {string[]} notices
 * @property {{ noise: string, band: string, signals: string, templates: string }} uses
 */

/**
 * A field of the spec's JSON Schema. Its title ends with its unit, in brackets.
 * @typedef {{
 *   title?: string, description?: string, type?: string | string[], default?: unknown, $ref?: string,
 *   enum?: (string | number)[], examples?: string[], anyOf?: Schema[], items?: Schema, properties?: Record<string, Schema>
 * }} Schema
 */

/** @typedef {{ file: string, columns: { name: string, heading: string }[], rows: string[][], cut: string | null }} Table */

/** @typedef {{ kind: string, name: string, digest: string, bytes: number }} InputFile */

/** @typedef {{ path: string, name: string, spec: string, files: Record<string, string> }} Example */

export {};
