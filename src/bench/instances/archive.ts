import { readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { atPath } from "../../system/errors.js";
import { readTextFile } from "../../system/text-files.js";
import { type Instance, instancesOf } from "./instance.js";

interface Folder {
  readonly path: string;
  readonly files: readonly string[];
  readonly folders: readonly Folder[];
}

const INCLUDE = /^\s*include\s*"([^"]+)"/gm;
const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Hidden entries and broken links are passed over, and a folder that links reach twice is read once. */
function readFolder(path: string, seen: Set<string>): Folder {
  const real = atPath(path, () => realpathSync(path));
  const names = seen.has(real) ? [] : atPath(path, () => readdirSync(path)).filter((name) => !name.startsWith("."));
  seen.add(real);
  const entries = names.sort(byName).map((name) => join(path, name));
  const status = (entry: string): ReturnType<typeof statSync> => statSync(entry, { throwIfNoEntry: false });
  return {
    path,
    files: entries.filter((entry) => status(entry)?.isFile()),
    folders: entries.filter((entry) => status(entry)?.isDirectory()).map((entry) => readFolder(entry, seen)),
  };
}

/** Solution checkers, and files that another one includes, are not models. */
function modelsIn({ path, files }: Folder): string[] {
  const sources = files.filter((file) => file.endsWith(".mzn") && !file.endsWith(".mzc.mzn"));
  const includes = sources.flatMap((file) => [...readTextFile(file).matchAll(INCLUDE)]);
  const included = new Set(includes.map(([, name]) => resolve(path, name)));
  return sources.filter((file) => !included.has(file));
}

function dataIn({ files, folders }: Folder): string[] {
  const own = files.filter((file) => /\.(dzn|json)$/.test(file) && basename(file) !== "metadata.json");
  return [...own, ...folders.filter((folder) => modelsIn(folder).length === 0).flatMap(dataIn)];
}

function instancesIn(folder: Folder, root: string): Instance[] {
  const models = modelsIn(folder);
  const data = models.length === 0 ? [] : dataIn(folder);
  const fileLists = models.flatMap((model) => (data.length === 0 ? [[model]] : data.map((file) => [model, file])));
  const problem = relative(root, folder.path).replaceAll(sep, "/") || basename(root);
  return [...instancesOf(problem, fileLists), ...folder.folders.flatMap((inner) => instancesIn(inner, root))];
}

/** Each folder with a model is a problem, and each data file in or under it is an instance. */
export function readArchive(path: string): Instance[] {
  const root = resolve(path);
  return instancesIn(readFolder(root, new Set()), root);
}
