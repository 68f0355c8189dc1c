import { basename, extname } from "node:path";

export interface Instance {
  readonly problem: string;
  /** Unique within the problem. */
  readonly name: string;
  /** Absolute paths: the model, and then its data. */
  readonly files: readonly string[];
}

export function titleOf({ problem, name }: Instance): string {
  return `${problem}/${name}`;
}

function stemOf(path: string): string {
  return basename(path, extname(path));
}

/** From short to unmistakable. */
const NAMINGS: readonly ((files: readonly string[], index: number) => string)[] = [
  (files) => (files.length === 1 ? files : files.slice(1)).map(stemOf).join("+"),
  (files) => files.map(stemOf).join("+"),
  (files, index) => `${files.map((file) => basename(file)).join("+")} (${index + 1})`,
];

/** The instances of one problem, each under the shortest name that no other one has. */
export function instancesOf(problem: string, fileLists: readonly (readonly string[])[]): Instance[] {
  const choices = NAMINGS.map((naming) => fileLists.map(naming));
  return fileLists.map((files, index) => {
    const distinct = choices.find((names) => names.indexOf(names[index]) === names.lastIndexOf(names[index]));
    return { problem, name: (distinct ?? choices[0])[index], files };
  });
}
