import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { includesIn } from "../../minizinc/includes.js";
import { atPath } from "../../system/errors.js";
import { readTextFile } from "../../system/text-files.js";
import { type Instance, instancesOf } from "./instance.js";

interface Folder {
  readonly path: string;
  readonly files: readonly string[];
  readonly models: readonly string[];
  readonly folders: readonly Folder[];
}

const MODEL_ITEM = /(?:^|;)\s*(?:solve|constraint)\b/m;
const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Hidden entries and broken links are passed over, and a folder that links reach twice is read once. */
function readFolder(path: string, seen: Set<string>, library: string | undefined): Folder {
  const real = atPath(path, () => realpathSync(path));
  const names = seen.has(real) ? [] : atPath(path, () => readdirSync(path)).filter((name) => !name.startsWith("."));
  seen.add(real);
  const entries = names.sort(byName).map((name) => join(path, name));
  const status = (entry: string): ReturnType<typeof statSync> => statSync(entry, { throwIfNoEntry: false });
  const files = entries.filter((entry) => status(entry)?.isFile());
  return {
    path,
    files,
    models: modelsAmong(files, library),
    folders: entries.filter((entry) => status(entry)?.isDirectory()).map((entry) => readFolder(entry, seen, library)),
  };
}

/**
 * Solution checkers, and files that another one includes, are not models. An include finds the standard library's file
 * first, so a model of the same name is not included by it.
 */
function modelsAmong(files: readonly string[], library: string | undefined): string[] {
  const sources = files.filter((file) => file.endsWith(".mzn") && !file.endsWith(".mzc.mzn"));
  const included = new Set(
    sources.flatMap((file) => includesIn(readTextFile(file)).map((name) => resolve(dirname(file), name))),
  );
  const isNamesake = (file: string): boolean =>
    library !== undefined && existsSync(join(library, basename(file))) && MODEL_ITEM.test(readTextFile(file));
  return sources.filter((file) => !included.has(file) || isNamesake(file));
}

function dataIn({ files, folders }: Folder): string[] {
  const own = files.filter((file) => /\.(dzn|json)$/.test(file) && basename(file) !== "metadata.json");
  return [...own, ...folders.filter((folder) => folder.models.length === 0).flatMap(dataIn)];
}

function instancesIn(folder: Folder, root: string): Instance[] {
  const { models } = folder;
  const data = models.length === 0 ? [] : dataIn(folder);
  const fileLists = models.flatMap((model) => (data.length === 0 ? [[model]] : data.map((file) => [model, file])));
  const problem = relative(root, folder.path).replaceAll(sep, "/") || basename(root);
  return [...instancesOf(problem, fileLists), ...folder.folders.flatMap((inner) => instancesIn(inner, root))];
}

/** Each folder with a model is a problem, and each data file in or under it is an instance. */
export function readArchive(path: string, library: string | undefined): Instance[] {
  const root = resolve(path);
  return instancesIn(readFolder(root, new Set(), library), root);
}
