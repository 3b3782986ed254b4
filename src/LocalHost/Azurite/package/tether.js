// Runs Azurite for exactly as long as the process that started it. When that one ends, even by kill -9,
// standard input closes, and Azurite saves its state and stops.
const fs = require("node:fs");

const pidFile = process.env.SPIKY_PID_FILE;
process.on("exit", () => fs.rmSync(pidFile, { force: true }));
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

// Ctrl-C reaches the whole process group, but storage must outlast those who use it.
process.on("SIGINT", () => {});
process.on("newListener", (event, listener) => {
  if (event === "SIGINT") {
    setImmediate(() => process.removeListener(event, listener));
  }
});

process.stdin.resume().on("close", () => {
  // Azurite listens for SIGTERM once it has started; before that there is nothing to save.
  if (!process.emit("SIGTERM")) {
    process.exit(0);
  }
  setTimeout(() => process.exit(1), 8000).unref();
});

// Azurite's timers keep Node.js alive after all three services have saved and closed.
let open = 3;
const log = console.log;
console.log = (line, ...rest) => {
  log(line, ...rest);
  if (String(line).endsWith("successfully closed") && --open === 0) {
    process.exit(0);
  }
};

// Azurite moves blobs in pieces of 16 to 64 KiB, each with a trip to Node's thread pool. Result files are thousands of those.
const highWaterMark = 1 << 20;
const createReadStream = fs.createReadStream;
fs.createReadStream = (path, options) => createReadStream(path, { highWaterMark, ...Object(options) });
require("node:stream").setDefaultHighWaterMark?.(false, highWaterMark);

// Most of Azurite's code runs a few thousand times in a sweep, which does not repay optimising it.
require("node:v8").setFlagsFromString("--interrupt-budget=2000000");

// Azurite loads its telemetry and its SQL library though it uses neither, which is over a third of its start.
for (const [name, exports] of Object.entries({ applicationinsights: {}, sequelize: { Model: class {} } })) {
  const id = require.resolve(name);
  require.cache[id] = /** @type {NodeJS.Module} */ ({ id, exports, loaded: true });
}

// It also parses the path template of each of its operations again for every request. Both arguments take only a few values.
for (const service of ["blob", "queue", "table"]) {
  const utils = require(`azurite/dist/src/${service}/generated/utils/utils.js`);
  const [matches, known] = [utils.isURITemplateMatch, new Map()];
  utils.isURITemplateMatch = (url, template) => {
    const key = `${template} ${url}`;
    if (!known.has(key) && known.size < 10000) {
      known.set(key, matches(url, template));
    }
    return known.get(key) ?? matches(url, template);
  };
}

require("./full-disk.js");
require("azurite/dist/src/azurite.js");
