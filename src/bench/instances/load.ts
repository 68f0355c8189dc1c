import { statSync } from "node:fs";
import { atPath, UserError } from "../../system/errors.js";
import { readTextFile } from "../../system/text-files.js";
import { readArchive } from "./archive.js";
import { type Instance, titleOf } from "./instance.js";
import { readList } from "./list.js";

/** Either may have leading folders that the other lacks, such as the year. */
function namesSame(a: string, b: string): boolean {
  return `/${a}`.endsWith(`/${b}`) || `/${b}`.endsWith(`/${a}`);
}

function selected(instances: readonly Instance[], namesPath: string): Instance[] {
  const lines = readTextFile(namesPath)
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
  const chosen = lines.flatMap((name, index) => {
    if (name === "" || name.startsWith("#")) return [];
    const matches = instances.filter((instance) => namesSame(titleOf(instance), name));
    if (matches.length === 0) throw new UserError(`${namesPath}:${index + 1}: there is no instance "${name}"`);
    return matches;
  });
  return [...new Set(chosen)];
}

/** The instances in a folder or a CSV list; with `namesPath`, only those that it names. `library` holds the standard includes. */
export function loadInstances(path: string, namesPath?: string, library?: string): Instance[] {
  const all = atPath(path, () => statSync(path)).isDirectory() ? readArchive(path, library) : readList(path);
  const instances = namesPath === undefined || all.length === 0 ? all : selected(all, namesPath);
  if (instances.length === 0)
    throw new UserError(`${all.length === 0 ? path : String(namesPath)}: there are no instances in it`);
  return instances;
}
