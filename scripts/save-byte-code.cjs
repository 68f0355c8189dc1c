// Solves a small model, so that the functions which every run needs are compiled, and saves their byte code.
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { cachePath, load } = require("../bin/load.cjs");

const { script, exports: command } = load();
process.on("exit", () => writeFileSync(cachePath, script.createCachedData()));
// Byte code is valid only under the flags that V8 starts with, so the command must not change them here.
Object.defineProperty(process.versions, "v8", { value: "" });
command.main([process.execPath, "kalis-ts", "-f", "-i", "-s", join(__dirname, "warm-up.fzn")], join(__dirname, ".."));
