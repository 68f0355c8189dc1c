import { existsSync, readdirSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { solverConfiguration } from "./configuration.js";
import { type Message, WasmJob } from "./wasm-job.js";
import { withoutInterpolation } from "./interpolation.js";

/** What is to be compiled. */
export interface Sources {
  /** Models and data files. */
  readonly files: readonly string[];
  /** Assignments in MiniZinc's data syntax. */
  readonly data: readonly string[];
  readonly includeFolders: readonly string[];
}

export interface Compiled {
  readonly flatZinc: string;
  /** The model that turns FlatZinc's output into the model's own. */
  readonly outputModel: string;
}

export interface Console {
  readonly read: (path: string) => string;
  readonly print: (text: string) => void;
  readonly log: (line: string) => void;
}

/** Comments and strings are matched too, so that an `include` inside one is passed over. */
const INCLUDE = /%.*|\/\*[^]*?\*\/|\binclude\s*"([^"]+)"|"(?:[^"\\\n]|\\.)*"/g;

const DATA_FILE = /\.(dzn|json)$/;

/** The output model of an optional variable calls this, which the library defines only for compiling. */
const OUTPUT_SUPPLEMENT = "\ntest int_ne(int: a, int: b) = a != b;\n";

const STATUS_LINES: Readonly<Record<string, string>> = { ALL_SOLUTIONS: "==========", OPTIMAL_SOLUTION: "==========" };

/** MiniZinc 2.10 in WebAssembly, used only to compile and to format solutions. */
export class EmbeddedMiniZinc {
  /** The folders of the disk appear in memory under plain names, since the job takes its paths for URLs. */
  private readonly aliases = new Map<string, string>();

  constructor(
    private readonly packageRoot: string,
    private readonly console: Console,
  ) {}

  /** Returns undefined if compilation failed, after logging why. */
  async compile({ files, data, includeFolders }: Sources): Promise<Compiled | undefined> {
    const given = this.withIncludes(files, includeFolders);
    const rewritten = Object.fromEntries(
      Object.entries(given).map(([name, text]) => [name, DATA_FILE.test(name) ? text : withoutInterpolation(text)]),
    );
    const args = [...data.flatMap((assignment) => ["-D", assignment]), ...files.map((file) => this.inMemory(file))];
    let attempt = await this.attempt(args, rewritten);
    // Rewriting moves columns, so errors come from the files as they were given.
    if (!attempt.compiled && Object.keys(given).some((name) => given[name] !== rewritten[name]))
      attempt = await this.attempt(args, given);
    for (const message of attempt.messages) this.report(message);
    return attempt.compiled;
  }

  /** A job that prints, in the model's own way, each FlatZinc solution and status that is written to it. */
  formatter({ outputModel }: Compiled): WasmJob {
    return new WasmJob(
      this.packageRoot,
      { args: ["--ozn-file", "out.ozn"], files: { "out.ozn": outputModel + OUTPUT_SUPPLEMENT } },
      (message) => {
        const { type, output = {}, status = "" } = message;
        const text = output.raw ?? Object.values(output).join("");
        if (type === "solution") this.console.print(`${text.replace(/[^\n]$/, "$&\n")}----------\n`);
        else if (type === "status") this.console.print(`${STATUS_LINES[status] ?? `=====${status}=====`}\n`);
        else this.report(message);
      },
    );
  }

  private async attempt(
    inputs: readonly string[],
    sources: Record<string, string>,
  ): Promise<{ compiled?: Compiled; messages: Message[] }> {
    const args = ["--compile", "--solver", "kalis-ts.msc", "--fzn", "out.fzn", "--ozn", "out.ozn", ...inputs];
    const job = { args, files: { ...this.library(), ...sources }, outputFiles: ["out.fzn", "out.ozn"] };
    const messages: Message[] = [];
    const { code, message, outputFiles } = await new WasmJob(this.packageRoot, job, (next) => messages.push(next)).exit;
    if (message !== undefined) messages.push({ type: "stderr", value: `the compiler stopped: ${message}` });
    const [flatZinc, outputModel] = [outputFiles?.["out.fzn"], outputFiles?.["out.ozn"]];
    const isCompiled = code === 0 && typeof flatZinc === "string" && typeof outputModel === "string";
    return { compiled: isCompiled ? { flatZinc, outputModel } : undefined, messages };
  }

  private library(): Record<string, string> {
    const folder = join(this.packageRoot, "mznlib");
    const configuration = {
      ...solverConfiguration(this.packageRoot),
      executable: "unused",
      mznlib: "/minizinc/mznlib",
    };
    const files = readdirSync(folder).map((name) => [`mznlib/${name}`, this.console.read(join(folder, name))]);
    return Object.fromEntries([...files, ["kalis-ts.msc", JSON.stringify(configuration)]]) as Record<string, string>;
  }

  private inMemory(path: string): string {
    const absolute = resolve(path);
    const alias = this.aliases.get(absolute) ?? `source${this.aliases.size}${/\.\w+$/.exec(absolute)?.[0] ?? ""}`;
    this.aliases.set(absolute, alias);
    return alias;
  }

  /** The files and all that they include from the disk, with each such `include` naming the copy in memory. */
  private withIncludes(files: readonly string[], includeFolders: readonly string[]): Record<string, string> {
    const contents: Record<string, string> = {};
    const modelFolders = files.filter((file) => file.endsWith(".mzn")).map(dirname);
    for (const file of files) this.inMemory(file);
    for (const [path, alias] of this.aliases) {
      const text = this.console.read(this.shown(path));
      const redirect = (whole: string, name: string | undefined): string => {
        const folders = name === undefined ? [] : [dirname(path), ...modelFolders, ...includeFolders];
        const found = folders.map((folder) => resolve(folder, name ?? "")).find((candidate) => existsSync(candidate));
        return found === undefined ? whole : whole.replace(/"[^"]+"$/, `"${this.inMemory(found)}"`);
      };
      contents[alias] = DATA_FILE.test(path) ? text : text.replace(INCLUDE, redirect);
    }
    return contents;
  }

  private shown(path: string): string {
    const short = relative(process.cwd(), path);
    return short.startsWith(`..${sep}`) || isAbsolute(short) ? path : short;
  }

  private report({ type, what, message, value, location, stack }: Message): void {
    const realName = (alias: string): string =>
      this.shown([...this.aliases].find(([, known]) => known === alias)?.[0] ?? alias);
    const restored = (text: string): string =>
      text.replace(/(?:\/minizinc\/)?(source\d+\.\w+)/g, (_, alias: string) => realName(alias));
    if (type === "stderr" || type === "stdout") this.console.log(restored(value ?? "").trimEnd());
    if (type !== "error" && type !== "warning") return;
    const places = [...(stack ?? []).map((frame) => frame.location), ...(location ? [location] : [])];
    const place = places.findLast(({ filename }) => /source\d+\./.test(filename)) ?? places.at(-1);
    const prefix = place ? `${place.filename}:${place.firstLine}:${place.firstColumn}: ` : "";
    this.console.log(restored(`${prefix}${what ?? type}: ${message ?? ""}`));
  }
}
