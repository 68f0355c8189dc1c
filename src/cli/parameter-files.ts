// MiniZinc's ways of giving flags at one remove: parameter files, and flags for the solver in one string.
import { dirname, resolve } from "node:path";
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { parseArgsStringToArgv } from "string-argv";
import { Source } from "../flatzinc/errors.js";
import { UserError } from "../system/errors.js";
import { readTextFile } from "../system/text-files.js";

const FLAG_LISTS = ["--fzn-flags", "--flatzinc-flags", "--backend-flags"];
const SINGLE_FLAGS = ["--fzn-flag", "--flatzinc-flag", "--backend-flag"];
/** In a parameter file, their values are relative to its folder. */
const PATH_FLAGS = new Set(
  `--param-file -m --model -d --checker --solution-checker -I --include --search-dir -o --output-to-file --output-base
   --output-raw --fzn --output-fzn-to-file --ozn --output-ozn-to-file --audit-solution`.split(/\s+/),
);

/** A parameter file, whose keys are flags. */
class ParameterFile {
  private readonly source: Source;

  constructor(private readonly path: string) {
    this.source = new Source(path, readTextFile(path));
  }

  words(): string[] {
    const errors: ParseError[] = [];
    const root = parseTree(this.source.text, errors, { allowTrailingComma: true });
    if (errors.length > 0)
      throw this.source.errorAt(errors[0].offset, `bad JSON: ${printParseErrorCode(errors[0].error)}`);
    if (root?.type !== "object") throw this.source.errorAt(root?.offset ?? 0, "expected an object of flags");
    return this.wordsOfObject(root);
  }

  private wordsOfObject({ children = [] }: Node): string[] {
    return children.flatMap(({ children: [key, value] = [] }) => {
      const name = String(key.value);
      return this.wordsOf(name.startsWith("-") ? name : `--${name}`, value);
    });
  }

  private wordsOf(flag: string, node: Node): string[] {
    if (node.type === "array") return (node.children ?? []).flatMap((item) => this.wordsOf(flag, item));
    if (node.type === "boolean") return node.value === true ? [flag] : [];
    if (node.type === "object" && FLAG_LISTS.includes(flag)) return this.wordsOfObject(node);
    if (node.type === "object" || node.type === "null")
      throw this.source.errorAt(node.offset, `${flag} needs a string, a number, true, false or a list of them`);
    const value = String(node.value);
    const isPath = PATH_FLAGS.has(flag) || (flag === "--data" && !value.includes("="));
    return [flag, isPath ? resolve(dirname(this.path), value) : value];
  }
}

/** The arguments, with what a parameter file or a list of flags holds in its place. `open` are the files being read. */
export function spelledOut(args: readonly string[], open: readonly string[] = []): string[] {
  const fromFile = (path: string): string[] => {
    if (open.includes(resolve(path))) throw new UserError(`${path}: this parameter file includes itself`);
    return spelledOut(new ParameterFile(path).words(), [...open, resolve(path)]);
  };
  const words: string[] = [];
  for (let place = 0; place < args.length; place++) {
    const word = args[place];
    const value = (): string => {
      if (++place === args.length) throw new UserError(`${word} needs a value`);
      return args[place];
    };
    if (word === "--param-file") words.push(...fromFile(value()));
    else if (FLAG_LISTS.includes(word)) words.push(...parseArgsStringToArgv(value()));
    else if (SINGLE_FLAGS.includes(word)) words.push(value());
    else words.push(...(/\.mpc$/i.test(word) ? fromFile(word) : [word]));
  }
  return words;
}
