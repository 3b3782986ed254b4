// Azurite keeps its tables in memory and saves them every few seconds. On a full disk it says nothing, and forgets all that it
// could not save. This tells spiky, which then stops, and lets the last saves have the room that spiky has kept for them.
const fs = require("node:fs");
const { LokiFsAdapter } = require("lokijs");
const ExtentStore = require("azurite/dist/src/common/persistence/FSExtentStore.js").default;

let full;

function meansFull(error) {
  // Node.js has no name for a quota that is used up, which is error 122 on Linux and 69 on macOS.
  const is = /ENOSPC|EDQUOT|system error -(122|69)\b/.test(String(error));
  if (is && !full) {
    full = error;
    console.log(`The disk is full. ${error}`);
  }
  return is;
}

// Extents hold blobs and queue messages. They get none of that room, since whoever is refused one will make it again.
const appendExtent = ExtentStore.prototype.appendExtent;
ExtentStore.prototype.appendExtent = async function (...args) {
  if (full) {
    throw full;
  }
  try {
    return await appendExtent.apply(this, args);
  } catch (error) {
    meansFull(error);
    throw error;
  }
};

// A save writes a copy beside the old file, which stays whole until the copy takes its place.
const saveDatabase = LokiFsAdapter.prototype.saveDatabase;
LokiFsAdapter.prototype.saveDatabase = function (path, content, done) {
  saveDatabase.call(this, path, content, (error) => {
    if (!meansFull(error)) {
      return done(error);
    }
    fs.rmSync(`${path}~`, { force: true });
    fs.rmSync(process.env.SPIKY_RESERVE_FILE, { force: true });
    saveDatabase.call(this, path, content, done);
  });
};
