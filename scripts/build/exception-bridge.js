// Assembles the two small modules of src/minizinc/wasm/exception-bridge.ts, which says what they are for.
import loadWabt from "wabt";

const I32 = 0x7f;
const [TYPE_SECTION, IMPORT_SECTION] = [1, 2];
/** In the minified script, an import that calls back into WebAssembly inside a `try`. */
const GUARDED_CALL = /([\w$]+):function\([\w,]*\)\{var \w=M\(\);try\{/g;

/** The name and type of each import of a module that imports only functions. */
function importsOf(wasm) {
  let at = 8;
  const number = () => {
    const byte = wasm[at++];
    return byte < 128 ? byte : byte - 128 + 128 * number();
  };
  const bytes = () => {
    const length = number();
    return wasm.subarray(at, (at += length));
  };
  const section = (id, readEntry) => {
    if (wasm[at++] !== id) throw new Error(`minizinc.wasm has no section ${id} where one was expected`);
    number();
    return Array.from({ length: number() }, readEntry);
  };
  const types = section(TYPE_SECTION, () => ({ form: number(), parameters: bytes(), results: bytes() }));
  return section(IMPORT_SECTION, () => ({ from: bytes(), name: String(bytes()), kind: number(), ...types[number()] }));
}

/** The type of a call, and the code that passes its arguments on, leaving out the first `skipped`. */
function callOf({ parameters, results }, skipped = 0) {
  const places = [...parameters.keys()].slice(skipped);
  return {
    type: `(param ${"i32 ".repeat(places.length)}) (result ${"i32".repeat(results.length)})`,
    pass: places.map((place) => `local.get ${place}`).join(" "),
  };
}

function forwarder(call, slot) {
  const { type, pass } = callOf(call);
  return `(func (export "${call.name}") ${type} ${pass} i32.const ${slot} call_indirect ${type})`;
}

/** Its first argument is the function to call. */
function guard(call, slot) {
  const { type, pass } = callOf(call, 1);
  return `(elem (table $slots) (i32.const ${slot}) func $guard${slot})
    (func $guard${slot} ${callOf(call).type} (local $stack i32)
      call $saveStack local.set $stack
      try (result ${"i32".repeat(call.results.length)})
        ${pass} local.get 0 call_indirect $functions ${type}
      catch_all
        local.get $stack call $recover i32.eqz if rethrow 1 end
        ${"i32.const 0".repeat(call.results.length)}
      end)`;
}

/** The bytes of both modules. They cover the calls that pass only 32-bit integers, which are nearly all that are made. */
export async function assembleBridge(script, wasm) {
  const guarded = new Set([...script.matchAll(GUARDED_CALL)].map(([, name]) => name));
  const calls = importsOf(wasm).filter(
    ({ name, parameters, results }) => guarded.has(name) && [...parameters, ...results].every((type) => type === I32),
  );
  const wabt = await loadWabt();
  const assemble = (text) => [...wabt.parseWat("bridge", `(module ${text})`, { exceptions: true }).toBinary({}).buffer];
  return {
    forwarders: assemble(`(table (export "slots") ${calls.length} funcref) ${calls.map(forwarder).join("")}`),
    guards: assemble(`
      (import "host" "saveStack" (func $saveStack (result i32)))
      (import "host" "recover" (func $recover (param i32) (result i32)))
      (import "host" "functions" (table $functions 0 funcref))
      (import "host" "slots" (table $slots 0 funcref))
      ${calls.map(guard).join("")}`),
  };
}
