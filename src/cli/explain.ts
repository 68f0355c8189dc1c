import { realpathSync, statSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import { describeConflict, describeEnding } from "../explain/describe.js";
import { explainFlatZinc } from "../explain/explain-flatzinc.js";
import { CompilationError, explainModel } from "../explain/explain-model.js";
import { type ExplainOptions, UNKNOWN } from "../explain/investigation.js";
import type { Conflict, Report } from "../explain/report.js";
import { modelTexts } from "../minizinc/sources.js";
import { UserError } from "../system/errors.js";
import { stopSignal, whenAborted } from "../system/stopping.js";
import { readTextFile } from "../system/text-files.js";
import { type CompilingJob, ModelCompiler } from "./explain-compiler.js";
import { print, readSource } from "./io.js";

export interface ExplainFlags {
  readonly all?: boolean;
  readonly numConflicts?: number;
  readonly repair?: boolean;
  readonly json?: boolean;
  readonly timeLimit?: number;
  readonly data?: string[];
  readonly cmdlineData?: string[];
  readonly include?: string[];
  readonly compiler?: CompilingJob["compiler"];
  readonly randomSeed?: number;
  readonly floatTolerance?: number;
}

type Options = ExplainOptions & { readonly signal: AbortSignal };

const MODEL = /\.mzn$/i;
const CHECKER = /\.mzc(\.mzn)?$/i;

/** A path in FlatZinc may name a file that is gone, or anything at all, so only a model is read. */
function modelTextAt(path: string): string | undefined {
  try {
    return MODEL.test(path) && statSync(path).isFile() ? readTextFile(path) : undefined;
  } catch {
    return undefined;
  }
}

async function explainFlatZincFile(file: string, options: Options): Promise<Report> {
  const source = await Promise.race([readSource(file), whenAborted(options.signal).then(() => undefined)]);
  return source ? explainFlatZinc(source, options, modelTextAt) : UNKNOWN;
}

/** Gives a file the name that it was given by, and an included one a name of the same kind as the model's. */
function renamed({ constraints, declaration, ...rest }: Conflict, files: readonly string[]): Conflict {
  const names = new Map(files.map((file) => [realpathSync(file), file]));
  const nameOf = (path: string): string => names.get(path) ?? (isAbsolute(files[0]) ? path : relative(".", path));
  return {
    ...rest,
    constraints: constraints.map((constraint) => ({ ...constraint, file: nameOf(constraint.file) })),
    ...(declaration && { declaration: { ...declaration, file: nameOf(declaration.file) } }),
  };
}

async function explainModelFiles(job: CompilingJob, options: Options, packageRoot: string): Promise<Report> {
  const texts = await modelTexts(job);
  const compiler = await ModelCompiler.for(job, options.signal, packageRoot);
  const onConflict = (conflict: Conflict): void => options.onConflict?.(renamed(conflict, job.files));
  try {
    const report = await explainModel(texts, (edited) => compiler.compile(edited), { ...options, onConflict });
    const conflicts = report.conflicts.map((conflict) => renamed(conflict, job.files));
    const repair = report.repair && { ...report.repair, ...renamed(report.repair, job.files) };
    return { ...report, conflicts, repair };
  } catch (error) {
    throw error instanceof CompilationError ? new UserError(`the model does not compile:\n${error.message}`) : error;
  }
}

/** Runs `kalis-ts explain`. Unless the report is JSON, each conflict is printed as soon as it is found. */
export async function explain(given: readonly string[], flags: ExplainFlags, packageRoot: string): Promise<void> {
  const { data = [], cmdlineData = [], include = [], json, numConflicts, timeLimit = 0 } = flags;
  const files = [...given, ...data].filter((file) => !CHECKER.test(file));
  const hasModel = files.some((file) => MODEL.test(file));
  if (!hasModel && (files.length !== 1 || cmdlineData.length > 0))
    throw new UserError("give one FlatZinc file, or a .mzn model with its data");
  let paragraphs = 0;
  const printParagraph = (text: string): void => {
    if (!json) print(paragraphs++ > 0 ? `\n${text}` : text);
  };
  const options: Options = {
    all: flags.all ?? numConflicts !== undefined,
    conflictLimit: numConflicts,
    repair: flags.repair,
    seed: flags.randomSeed,
    floatTolerance: flags.floatTolerance,
    signal: stopSignal(timeLimit === 0 ? Infinity : timeLimit),
    onConflict: (conflict) => {
      printParagraph(describeConflict(conflict));
    },
  };
  const job = { files, includeFolders: include, data: cmdlineData, compiler: flags.compiler };
  const report = await (hasModel
    ? explainModelFiles(job, options, packageRoot)
    : explainFlatZincFile(files[0], options));
  if (json) print(`${JSON.stringify(report, undefined, 2)}\n`);
  describeEnding(report).forEach(printParagraph);
}
