// Loaded into Azurite's Node.js through NODE_OPTIONS, in front of its HTTP servers. Gate.cs keeps the rules beside this file.
const fs = require("node:fs");
const { Server } = require("node:http");

const rules = () => JSON.parse(fs.readFileSync(`${__dirname}/rules.json`, "utf8"));

function when(condition, act) {
  return condition() ? act() : setTimeout(when, 30, condition, act);
}

// The body is put back, for Azurite to read.
function textOf(request) {
  const body = request.readableLength > 0 ? request.read() : undefined;
  if (body) {
    request.unshift(body);
  }
  return `${request.method} ${request.url}\n${body ?? ""}`;
}

function admit(request, pass) {
  const text = textOf(request);
  const [name, rule] = Object.entries(rules()).find(([, { pattern }]) => new RegExp(pattern).test(text)) ?? [];
  if (!rule) {
    return pass();
  }
  fs.appendFileSync(`${__dirname}/${name}`, ".");
  if (rule.refuses) {
    delete request.headers.authorization;
    return pass();
  }
  const isLost = () => !request.socket.writable || fs.existsSync(`${__dirname}/${name}.dropped`);
  when(
    () => !(name in rules()),
    () => (isLost() ? request.socket.destroy() : admit(request, pass)),
  );
}

const emit = Server.prototype.emit;
Server.prototype.emit = function (event, ...args) {
  if (event !== "request" || Object.keys(rules()).length === 0) {
    return emit.call(this, event, ...args);
  }
  // A transaction names its rows in its body.
  const [request] = args;
  const isReady = () => !request.url.includes("$batch") || request.complete || request.socket.destroyed;
  when(isReady, () => admit(request, () => emit.call(this, event, ...args)));
  return true;
};
