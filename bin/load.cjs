// Loads the bundled command with the byte code that the build saved, which halves its start-up.
// V8 ignores byte code that another version made.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "..", "dist", "cli.cjs");
exports.cachePath = `${filename}.cache`;

exports.load = () => {
  const source = `(function (module, require, importModule) {${readFileSync(filename, "latin1")}\n})`;
  const script = new Script(source, {
    // The byte code records this name, so it must not be a path on the machine that builds it.
    filename: "kalis-ts/dist/cli.cjs",
    cachedData: existsSync(exports.cachePath) ? readFileSync(exports.cachePath) : undefined,
  });
  const bundle = { script, exports: {} };
  script.runInThisContext()(bundle, require, (name) => import(name));
  return bundle;
};
