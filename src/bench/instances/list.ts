import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { atPath, UserError } from "../../system/errors.js";
import { readTextFile } from "../../system/text-files.js";
import { type Instance, instancesOf } from "./instance.js";

const COLUMNS = ["problem", "model", "data_file"];
const DELIMITERS = [",", ";", "\t", "|"];
/** A colon separates data files, unless it follows the letter of a drive. */
const DATA_SEPARATOR = /(?<!(?:^|:)[a-z](?=:[\\/])):/i;

interface Row {
  readonly record: string[];
  readonly info: { readonly lines: number };
}

interface Header {
  /** How many lines there are up to and including it. */
  readonly line: number;
  readonly delimiter: string;
  readonly columns: readonly number[];
}

/** A spreadsheet may put a title or a `sep=` line above the header, and chooses the delimiter by its locale. */
function findHeader(lines: readonly string[]): Header | undefined {
  for (const [index, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = line
        .split(delimiter)
        .map((cell) => cell.replaceAll('"', "").trim().toLowerCase().replace(/[ -]/, "_"));
      const columns = COLUMNS.map((column) => cells.indexOf(column));
      if (!columns.includes(-1)) return { line: index + 1, delimiter, columns };
    }
  }
  return undefined;
}

function findFile(name: string, folder: string, place: string): string {
  // Windows writes backslashes, and macOS writes an accent apart from its letter.
  const slashed = name.replaceAll("\\", "/");
  const spellings = [name, slashed, slashed.normalize("NFC"), slashed.normalize("NFD")];
  const path = spellings.map((spelling) => resolve(folder, spelling)).find(existsSync);
  if (path === undefined) throw new UserError(`${place}: no such file: ${resolve(folder, name)}`);
  if (!statSync(path).isFile()) throw new UserError(`${place}: this is a folder, not a file: ${path}`);
  return path;
}

/** Reads `problem,model,data_file` rows. Paths are relative to the list, and a row that is repeated counts once. */
export function readList(path: string): Instance[] {
  const lines = readTextFile(path).split(/\r\n?|\n/);
  const header = findHeader(lines);
  if (!header) throw new UserError(`${path}: no line has the column names ${COLUMNS.join(",")}`);
  // The lines up to the header are blanked and not cut, so that messages give the right line.
  const body = lines.map((line, index) => (index < header.line ? "" : line)).join("\n");
  const options = { delimiter: header.delimiter, info: true, trim: true, relax_column_count: true, relax_quotes: true };
  const problems = new Map<string, Map<string, string[]>>();
  for (const { record, info } of atPath(path, () => parse(body, options) as unknown as Row[])) {
    const [problem, model, data] = header.columns.map((column) => record.at(column)?.trim() ?? "");
    if (record.every((cell) => cell.trim() === "")) continue;
    const place = `${path}:${info.lines}`;
    if (!problem || !model) throw new UserError(`${place}: the ${problem ? "model" : "problem"} is missing`);
    const names = [
      model,
      ...data
        .split(DATA_SEPARATOR)
        .map((name) => name.trim())
        .filter(Boolean),
    ];
    const files = names.map((name) => findFile(name, dirname(path), place));
    problems.set(problem, (problems.get(problem) ?? new Map<string, string[]>()).set(files.join("\n"), files));
  }
  return [...problems].flatMap(([problem, rows]) => instancesOf(problem, [...rows.values()]));
}
