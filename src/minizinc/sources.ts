// MiniZinc reads only UTF-8 with no byte-order mark, and knows a file's kind only by a lower-case extension. If any
// file is saved another way, it is given clean copies of them all, in a folder that mirrors the disk.
import { mkdirSync, realpathSync, statSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { atPath, causeOf, UserError } from "../system/errors.js";
import { scratchFolder } from "../system/scratch.js";
import { asUtf8 } from "../system/text-files.js";
import { includesIn, withIncludes } from "./includes.js";

export interface Sources {
  /** Models, data files and solution checkers. */
  readonly files: readonly string[];
  readonly includeFolders: readonly string[];
}

export interface CleanSources extends Sources {
  /** MiniZinc warns of an included file that has a namesake in its working folder, so that is mirrored too. */
  readonly workingFolder: string;
  /** Gives the files their own names again in what MiniZinc prints. */
  readonly restore: (output: Buffer) => Buffer;
}

const EXTENSION = /(\.mzc)?\.\w+$/i;
const DATA_FILE = /\.(dzn|json)$/i;

function withLowerCaseExtension(path: string): string {
  return path.replace(EXTENSION, (extension) => extension.toLowerCase());
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The given files and all that they might include, by absolute path, as clean bytes. */
class Contents {
  readonly files = new Map<string, Buffer>();
  areClean = true;

  readonly models: string[] = [];

  constructor(
    private readonly includeFolders: readonly string[],
    private readonly edited: ReadonlyMap<string, string> = new Map(),
  ) {}

  async add(path: string, isData: boolean): Promise<void> {
    if (this.files.has(path)) return;
    const saved = await readFile(path).catch((error: unknown) => {
      throw new UserError(`${path}: ${causeOf(error)}`);
    });
    const edit = this.edited.get(path);
    const clean = edit === undefined ? asUtf8(saved) : Buffer.from(edit);
    if (!isData) this.models.push(path);
    this.files.set(path, clean);
    this.areClean &&= clean === saved;
    for (const name of isData ? [] : includesIn(clean.toString())) {
      const candidates = [...this.includeFolders, dirname(path)].map((folder) => resolve(folder, name));
      for (const candidate of candidates.filter(isFile)) await this.add(candidate, false);
    }
  }
}

function real(path: string): string {
  return atPath(path, () => realpathSync(path));
}

async function contentsOf(sources: Sources, edited?: ReadonlyMap<string, string>): Promise<Contents> {
  const contents = new Contents(sources.includeFolders.map(real), edited);
  for (const given of sources.files) {
    const file = real(given);
    if (statSync(file).isDirectory()) throw new UserError(`${given}: this is a folder, not a file`);
    await contents.add(file, DATA_FILE.test(given));
    // A named pipe cannot be read a second time.
    contents.areClean &&= isFile(file) && withLowerCaseExtension(given) === given;
  }
  return contents;
}

/** The texts of the models and of all that they might include, by absolute path. */
export async function modelTexts(sources: Sources): Promise<Map<string, string>> {
  const { models, files } = await contentsOf(sources);
  return new Map(models.map((path) => [path, String(files.get(path))]));
}

/** The same sources, in a form that every version of MiniZinc reads. The `edited` texts stand in for those of `modelTexts`. */
export async function cleanSources(sources: Sources, edited?: ReadonlyMap<string, string>): Promise<CleanSources> {
  const files = sources.files.map(real);
  const includeFolders = sources.includeFolders.map(real);
  const contents = await contentsOf(sources, edited);
  if (contents.areClean) return { ...sources, workingFolder: process.cwd(), restore: (output) => output };

  const mirror = scratchFolder();
  const mirrored = (path: string): string => join(mirror, path.replace(/^([a-z]):/i, "$1"));
  const redirect = (name: string): string => (isAbsolute(name) ? mirrored(name).replaceAll("\\", "/") : name);
  const copies = files.map((file, index) => {
    const extension = EXTENSION.exec(sources.files[index])?.[0].toLowerCase() ?? "";
    return mirrored(file.endsWith(extension) ? file : file + extension);
  });
  for (const folder of [process.cwd(), ...includeFolders, ...[...contents.files.keys()].map(dirname)])
    mkdirSync(mirrored(folder), { recursive: true });
  for (const [path, bytes] of contents.files) {
    const copy = DATA_FILE.test(path) ? bytes : withIncludes(bytes.toString(), redirect);
    for (const target of new Set([mirrored(path), copies[files.indexOf(path)] ?? mirrored(path)]))
      await writeFile(target, copy);
  }

  // Latin-1 maps bytes to characters one to one, so output that is cut inside a character passes unharmed.
  const raw = (text: string): string => Buffer.from(text).toString("latin1");
  const names = [...copies.map((copy, index) => [raw(copy), raw(files[index])]), [raw(mirror), ""]];
  const restore = (output: Buffer): Buffer =>
    Buffer.from(
      names.reduce((text, [copy, original]) => text.split(copy).join(original), output.toString("latin1")),
      "latin1",
    );
  return {
    files: copies,
    includeFolders: includeFolders.map(mirrored),
    workingFolder: mirrored(process.cwd()),
    restore,
  };
}
