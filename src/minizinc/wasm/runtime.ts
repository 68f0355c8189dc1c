// An instance of MiniZinc in WebAssembly, good for one run. It uses nothing of Node.
import { createRuntime } from "bundled:compiler";
import { bytesAt, type FileNode, type Runtime } from "./emscripten.js";
import { instantiateWithBridge } from "./exception-bridge.js";
import type { Compiler } from "./protocol.js";

export const LIBRARY = "/usr/share/minizinc";
export const SCRATCH = "/.kalis-ts";

/** Emscripten looks up the whole path of each of the library's thousand files twice. This looks up each folder once. */
function speedUpUnpacking({ FS: files, LZ4: packed }: Runtime): void {
  const loadPackage = packed.loadPackage.bind(packed);
  packed.loadPackage = ({ metadata, compressedData }) => {
    const folders = new Map<string, FileNode>();
    for (const { filename, start, end } of metadata.files) {
      const slash = filename.lastIndexOf("/");
      const path = filename.slice(0, slash);
      const folder = folders.get(path) ?? files.lookupPath(path).node;
      folders.set(path, folder);
      packed.createNode(folder, filename.slice(slash + 1), packed.FILE_MODE, 0, { compressedData, start, end });
    }
    return loadPackage({ metadata: { files: [] }, compressedData });
  };
}

export async function startRuntime({ module, library }: Compiler): Promise<Runtime> {
  const runtime = (await createRuntime({
    noInitialRun: true,
    getPreloadedPackage: () => library,
    instantiateWasm: (
      imports: { a: Parameters<typeof instantiateWithBridge>[1] },
      receive: (instance: WebAssembly.Instance) => void,
    ) => {
      receive(instantiateWithBridge(module, imports.a));
    },
    preRun: [
      (starting: Runtime) => Object.assign(starting.ENV, { MZN_STDLIB_DIR: LIBRARY, TMPDIR: SCRATCH }),
      speedUpUnpacking,
    ],
  })) as Runtime;
  runtime.FS.mkdir(SCRATCH);
  return runtime;
}

/** Hands over what MiniZinc writes to a descriptor. The bytes are valid only during the call. */
export function onWrite({ FS: files }: Runtime, descriptor: number, receive: (bytes: Uint8Array) => void): void {
  const stream = files.getStream(descriptor);
  stream.stream_ops = {
    ...stream.stream_ops,
    write: (_stream, memory, offset, length) => {
      if (length > 0) receive(bytesAt(memory, offset, length));
      return length;
    },
  };
}
