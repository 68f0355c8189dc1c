// What the bundles take from the `minizinc` package. It is read by its minified names, so its version is pinned.
import { readdirSync, readFileSync } from "node:fs";
import { assembleBridge } from "./exception-bridge.js";

const FOLDER = "node_modules/minizinc/dist";
const LISTENER = 'let s=null;addEventListener("message"';

/** The package's script for a web worker, cut short of its message loop, and blind to Node so that it needs no modules. */
function runtimeOf(script) {
  if (!script.includes(LISTENER)) throw new Error("the minizinc package is not the version that this build knows");
  const factory = script.slice("!".length, script.indexOf(LISTENER));
  return `(${factory.replaceAll("globalThis.process", "(void 0)").replaceAll("require(", "(")} return i})()`;
}

export async function compilerModule() {
  const script = readFileSync(`${FOLDER}/minizinc-worker.js`, "utf8");
  const bridge = await assembleBridge(script, readFileSync(`${FOLDER}/minizinc.wasm`));
  return `export const createRuntime = ${runtimeOf(script)}, bridge = ${JSON.stringify(bridge)};`;
}

export function mznlibModule() {
  const files = readdirSync("mznlib", { recursive: true }).filter((name) => name.endsWith(".mzn"));
  const entries = files.map((name) => [name.replaceAll("\\", "/"), readFileSync(`mznlib/${name}`, "utf8")]);
  return `export default ${JSON.stringify(Object.fromEntries(entries))};`;
}
