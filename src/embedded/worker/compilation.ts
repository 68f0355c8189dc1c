// One run of MiniZinc on files in memory, with its messages read.
import mznlib from "bundled:mznlib";
import { describeCrash } from "../../minizinc/wasm/crash.js";
import type { FileSystem, Runtime } from "../../minizinc/wasm/emscripten.js";
import { onWrite, SCRATCH } from "../../minizinc/wasm/runtime.js";
import { configureSolver } from "../../minizinc/wasm/solver-pipe.js";
import { MiniZincError } from "../errors.js";
import type { Sources } from "../protocol.js";
import { withControlsEscaped } from "../values.js";

const MZNLIB = `${SCRATCH}/mznlib`;
const HOME = "/model";
const CONFIGURATION = {
  id: "org.kalis-ts.kalis-ts",
  name: "kalis-ts",
  version: "0",
  executable: "/dev/null",
  mznlib: MZNLIB,
};

interface Location {
  readonly filename: string | null;
  readonly firstLine: number;
  readonly firstColumn: number;
}

/** A line of `--json-stream`. */
export interface Message {
  readonly type: string;
  readonly what?: string;
  /** A trace may be any JSON. */
  readonly message?: unknown;
  readonly location?: Location;
  /** From the outermost expression inwards. */
  readonly stack?: readonly { readonly location: Location }[];
}

function absolute(name: string): string {
  const parts: string[] = [];
  for (const part of (name.startsWith("/") ? name : `${HOME}/${name}`).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

/** MiniZinc knows what a file on its command line is by the extension alone. */
function extensionFor(name: string, { files, model, data }: Sources): string {
  if (name === model) return ".mzn";
  if (!data.includes(name) || name.endsWith(".mzn")) return "";
  return files[name].startsWith("{") ? ".json" : ".dzn";
}

function onLine(runtime: Runtime, descriptor: number, receive: (line: string) => void): void {
  const decoder = new TextDecoder();
  let unended = "";
  onWrite(runtime, descriptor, (bytes) => {
    const lines = decoder.decode(bytes, { stream: true }).split("\n");
    lines[0] = unended + lines[0];
    unended = lines.pop() ?? "";
    lines.forEach(receive);
  });
}

export class Compilation {
  readonly files: FileSystem;
  /** Receives the model's traces too. */
  onWarning: ((warning: MiniZincError) => void) | undefined;
  /** The user's name for each file, by its path. */
  private readonly names = new Map<string, string>();
  private readonly arguments: string[];

  constructor(
    private readonly runtime: Runtime,
    private readonly sources: Sources,
  ) {
    this.files = runtime.FS;
    for (const [name, text] of Object.entries(mznlib)) this.write(`${MZNLIB}/${name}`, text);
    for (const [name, text] of Object.entries(sources.files)) this.names.set(this.write(this.pathOf(name), text), name);
    const given = [sources.model, ...sources.data].map((name) => this.pathOf(name));
    this.arguments = [...configureSolver(this.files, CONFIGURATION), "--json-stream", ...given];
  }

  /** Returns the path. */
  write(path: string, text: string): string {
    this.files.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    this.files.writeFile(path, text);
    return path;
  }

  /** Throws MiniZinc's first error, or else what `receive` threw first. */
  run(flags: readonly string[], receive?: (message: Message) => void): void {
    const faults: unknown[] = [];
    const logged: string[] = [];
    onLine(this.runtime, 1, (line) => {
      try {
        const message = JSON.parse(withControlsEscaped(line)) as Message;
        if (message.type === "error") faults.push(this.errorOf(message));
        else if (message.type === "warning" || message.type === "trace") this.onWarning?.(this.errorOf(message));
        else receive?.(message);
      } catch (error) {
        faults.push(error);
      }
    });
    onLine(this.runtime, 2, (line) => logged.push(line));
    const code = this.call(flags);
    if (faults.length > 0) throw faults[0];
    if (code !== 0) throw new Error(`MiniZinc failed: ${logged.join("\n")}`);
    if (logged.length > 0) this.onWarning?.(this.errorOf({ type: "trace", message: logged.join("\n") }));
  }

  private call(flags: readonly string[]): number {
    try {
      return this.runtime.callMain([...this.arguments, ...flags]);
    } catch (error) {
      throw new Error(describeCrash(error as Error), { cause: error });
    }
  }

  private pathOf(name: string): string {
    const extension = extensionFor(name, this.sources);
    return absolute(name.endsWith(extension) ? name : name + extension);
  }

  /** An error inside a library is placed where the user's own text calls it. One with no place gets line 0. */
  private errorOf({ what, message = "", location, stack = [] }: Message): MiniZincError {
    const places = [location, ...stack.map((frame) => frame.location).reverse()];
    const place = places.find((candidate) => this.names.has(absolute(candidate?.filename ?? "")));
    const file = this.names.get(absolute(place?.filename ?? "")) ?? this.sources.model;
    const text = (typeof message === "string" ? message : JSON.stringify(message)).trim().replaceAll(`${HOME}/`, "");
    const reason = what === undefined || text.startsWith(what) ? text : [what, text].filter(Boolean).join(": ");
    return new MiniZincError(file, place?.firstLine ?? 0, place?.firstColumn ?? 0, reason);
  }
}
