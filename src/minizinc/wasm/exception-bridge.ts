// MiniZinc's build catches C++ exceptions in JavaScript, so each call that may throw leaves WebAssembly and comes back.
// That is a quarter of the time that it takes to compile a model. Here the imports that make those calls are replaced by
// functions in WebAssembly that do the same. They need the compiler's table, which exists only once it has its imports,
// so the compiler imports forwarders, whose slots are then filled with the guards.
import { bridge } from "bundled:compiler";

type Import = (...args: unknown[]) => unknown;

/** The compiler's exports, by their minified names. */
interface Exports {
  readonly nb: unknown;
  readonly xb: () => number;
  readonly vb: (stack: number) => void;
  readonly tb: (threw: number, value: number) => void;
}

let modules: readonly WebAssembly.Module[] | undefined;

export function instantiateWithBridge(
  compiler: WebAssembly.Module,
  imports: Record<string, Import>,
): WebAssembly.Instance {
  modules ??= [bridge.forwarders, bridge.guards].map((bytes) => new WebAssembly.Module(new Uint8Array(bytes)));
  const { slots, ...forwarders } = new WebAssembly.Instance(modules[0]).exports;

  // A guard catches everything, but must let pass an exit, a stack overflow and our own errors. An exception of C++
  // always comes from an import, and whatever catches it calls another.
  let isFromCpp = false;
  const watched =
    (call: Import): Import =>
    (...args) => {
      isFromCpp = false;
      try {
        return call(...args);
      } catch (error) {
        isFromCpp = error instanceof Object && "excPtr" in error;
        throw error;
      }
    };
  const others = Object.fromEntries(Object.entries(imports).map(([name, call]) => [name, watched(call)]));
  const instance = new WebAssembly.Instance(compiler, { a: { ...others, ...forwarders } });

  const { nb: functions, xb: saveStack, vb: restoreStack, tb: setThrew } = instance.exports as unknown as Exports;
  const recover = (stack: number): boolean => {
    restoreStack(stack);
    if (isFromCpp) setThrew(1, 0);
    return isFromCpp;
  };
  new WebAssembly.Instance(modules[1], { host: { saveStack, recover, functions, slots } });
  return instance;
}
