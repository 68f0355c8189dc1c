// Gathers what a caller gives into the files that MiniZinc reads.
import { includesIn } from "../minizinc/includes.js";
import { OBJECT, type Rules, show, TEXT } from "../solver/arguments.js";
import { DataWriter, isRecord } from "./data-writer.js";
import { MiniZincError } from "./errors.js";
import { PlainData } from "./plain-data.js";
import type { ModelInterface, Sources } from "./protocol.js";

/** Values for a model's parameters by name, or the text of a `.dzn` or `.json` file. */
export type MiniZincData = string | object;

/** What a model needs beside its own text. */
export interface MiniZincInput {
  /** One piece of data, or an array of them. */
  readonly data?: MiniZincData | readonly MiniZincData[];
  /** The text of files by name. The model may include them; a `.dzn` or `.json` file that it does not include is data. */
  readonly files?: Readonly<Record<string, string>>;
  /** The name that errors and conflicts give the model: `model.mzn` unless it is set. */
  readonly fileName?: string;
  /** The path or address of a folder with `minizinc.wasm` and `minizinc.data`, if they are not found without it. */
  readonly compilerFolder?: string;
}

/** @internal */
export const INPUT_RULES: Rules<MiniZincInput> = {
  data: ["an object, text, or an array of those", (value) => typeof value === "string" || OBJECT[1](value)],
  files: ["an object of texts by file name", (value) => OBJECT[1](value) && !(Symbol.iterator in Object(value))],
  fileName: TEXT,
  compilerFolder: TEXT,
};

const DECLARATIONS = "wide integers.mzn";

/** MiniZinc refuses a byte-order mark, and a line that ends in a carriage return alone would comment out the next. */
function clean(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r(?!\n)/g, "\n");
}

/** @internal */
export class SourceSet {
  private readonly files = new Map<string, string>();
  private readonly dataFiles: string[] = [];
  private readonly plainData: PlainData[] = [];
  private readonly model: string;

  /** `where` names the function that was called. */
  constructor(
    private readonly where: string,
    model: string,
    { data = [], files = {}, fileName = "model.mzn" }: MiniZincInput,
  ) {
    if (typeof model !== "string") throw new TypeError(`${where}: the model must be a string, not ${show(model)}`);
    this.add((this.model = fileName), model);
    for (const [name, text] of Object.entries(files)) this.add(name, text);
    const included = new Set([...this.files.values()].flatMap(includesIn).map((name) => name.split("/").at(-1)));
    for (const [name, text] of Object.entries(files))
      if (/\.(dzn|json)$/i.test(name) && !included.has(name.split("/").at(-1))) this.takeAsData(name, clean(text));
    const pieces: readonly unknown[] = Array.isArray(data) ? data : [data];
    pieces.forEach((piece, place) => {
      this.addData(Array.isArray(data) ? `data[${place}]` : "data", piece);
    });
  }

  get hasPlainData(): boolean {
    return this.plainData.length > 0;
  }

  /** All but the plain data. */
  get texts(): Sources {
    return { files: Object.fromEntries(this.files), model: this.model, data: this.dataFiles };
  }

  /** The sources with the plain data, which is written to suit the model's parameters as far as they are known. */
  complete(parameters: ModelInterface | undefined, warn: (message: string) => void): Sources {
    const writer = new DataWriter();
    if (parameters) this.plainData.flatMap((piece) => piece.warningsFor(parameters)).forEach(warn);
    const written = this.plainData.map((piece): [string, string] => [piece.file, piece.write(writer, parameters)]);
    const { files, model, data } = this.texts;
    const { declarations } = writer;
    if (declarations !== "") written.push([DECLARATIONS, declarations]);
    return {
      files: { ...files, ...Object.fromEntries(written) },
      model,
      data: [...data, ...written.map(([file]) => file)],
    };
  }

  /** The error, with a better place if MiniZinc gave it none. */
  placed(error: unknown): unknown {
    if (!(error instanceof MiniZincError) || error.line > 0) return error;
    const inData = this.plainData.map((piece) => piece.placed(error)).find(Boolean);
    return inData ?? new MiniZincError(this.plainData.at(0)?.file ?? this.model, 1, 1, error.reason);
  }

  private add(name: string, text: unknown): void {
    if (typeof text !== "string")
      throw new TypeError(`${this.where}: the file ${show(name)} must be a string, not ${show(text)}`);
    if (this.files.has(name)) throw new TypeError(`${this.where}: two files are called ${show(name)}`);
    this.files.set(name, clean(text));
  }

  private addData(name: string, piece: unknown): void {
    if (typeof piece === "string") {
      this.add(name, piece);
      this.takeAsData(name, clean(piece));
    } else if (piece instanceof Map) this.plainData.push(new PlainData(name, Object.fromEntries(piece) as object));
    else if (isRecord(piece)) this.plainData.push(new PlainData(name, piece));
    else throw new TypeError(`${this.where}: ${name} must be an object or text, not ${show(piece)}`);
  }

  private takeAsData(file: string, text: string): void {
    if (!text.trimStart().startsWith("{")) this.dataFiles.push(file);
    else {
      this.plainData.push(PlainData.parse(file, text));
      this.files.delete(file);
    }
  }
}
