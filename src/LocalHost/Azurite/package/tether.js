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
fs.createReadStream = (path, options) => createReadStream(path, { highWaterMark, ...options });
require("node:stream").setDefaultHighWaterMark?.(false, highWaterMark);

require("azurite/dist/src/azurite.js");
