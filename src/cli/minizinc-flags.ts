// The flags that people know from `minizinc`, beyond those that every FlatZinc solver has.
import { type Command, InvalidArgumentError, Option } from "commander";
import { appended, integerFrom, seedFrom } from "./option-values.js";

/** Flags that are passed on to MiniZinc, with their other spellings. Those with a description are listed in the help. */
const PASSED_ON: readonly (readonly [spellings: string, value?: string, description?: string])[] = [
  ["--output-mode", "<mode>", "print solutions as the model's output item, dzn or json"],
  ["--output-objective", "", "add the objective to dzn or json output"],
  ["--output-time", "", "print the time of each solution"],
  ["--json-stream", "", "print every message as a line of JSON"],
  ["--compile -c", "", "write the FlatZinc and do not solve it"],
  ["--cmdline-json-data", "<json>"],
  ["--input-from-stdin"],
  ["--globals-dir -G --mzn-globals-dir", "<folder>"],
  ["--instance-check-only"],
  ["--model-check-only -e"],
  ["--model-interface-only"],
  ["--model-types-only"],
  ["--allow-multiple-assignments"],
  ["--debug"],
  ["-g"],
  ["-O", "<level>"],
  ["--two-pass"],
  ["--use-gecode"],
  ["--shave"],
  ["--sac"],
  ["--pre-passes", "<count>"],
  ["--no-optimize --no-optimise"],
  ["--no-chain-compression"],
  ["--no-half-reifications"],
  ["--only-range-domains"],
  ["-W", "<error>"],
  ["--disable-warnings -w"],
  ["--verbose-compilation"],
  ["--compiler-statistics"],
  ["--fzn --output-fzn-to-file", "<file>"],
  ["--ozn --output-ozn-to-file", "<file>"],
  ["--fzn-format", "<format>"],
  ["--no-output-ozn"],
  ["--output-base", "<name>"],
  ["--output-fzn-to-stdout --output-to-stdout"],
  ["--output-ozn-to-stdout"],
  ["--keep-paths"],
  ["--output-output-item"],
  ["--only-sections", "<names>"],
  ["--not-sections", "<names>"],
  ["--solution-separator --soln-sep --soln-separator", "<text>"],
  ["--solution-comma --soln-comma", "<text>"],
  ["--unsatisfiable-msg --unsat-msg", "<text>"],
  ["--unbounded-msg", "<text>"],
  ["--unsatorunbnd-msg", "<text>"],
  ["--unknown-msg", "<text>"],
  ["--error-msg", "<text>"],
  ["--search-complete-msg", "<text>"],
  ["--unique"],
  ["--non-unique"],
  ["--canonicalize"],
  ["--output-raw", "<file>"],
  ["--no-output-comments"],
  ["--no-flush-output"],
];

/** Other spellings of the solver's switches, by the option that each sets. */
const SWITCH_SPELLINGS = {
  allSolutions: ["--all", "--all-solns"],
  allOptimal: ["--all-opt"],
  intermediate: ["--intermediate-solutions"],
  verbose: ["-l", "--verbose-solving"],
  solverStatistics: ["--solver-statistics"],
};

/** What the flags of this file give. */
export interface MiniZincFlags {
  /** Each is a flag for MiniZinc, with its value if it has one. */
  readonly driverFlags?: string[][];
  /** Files that were named by a flag. */
  readonly files?: string[];
  readonly outputToFile?: string;
  readonly solverTimeLimit?: number;
  readonly solverStatistics?: boolean;
}

/** An option that stores its value under a given name, which others may share. Without a description it is not listed. */
class Spelling extends Option {
  constructor(
    flags: string,
    private readonly attribute: string,
    description?: string,
  ) {
    super(flags.trim(), description);
    this.hidden = description === undefined;
    this.negate = false;
  }

  override attributeName(): string {
    return this.attribute;
  }
}

function* passedOn(): Generator<Option> {
  for (const [spellings, value = "", description] of PASSED_ON) {
    const [flag, ...others] = spellings.split(" ");
    // MiniZinc wants the value of `-O2` and `-Werror` attached.
    const words = (text: string): string[] =>
      value === "" ? [flag] : flag.length === 2 ? [flag + text] : [flag, text];
    const collect = (text: string, earlier: string[][] = []): string[][] => [...earlier, words(text)];
    for (const spelling of [flag, ...others]) {
      const shown = spelling === flag ? description : undefined;
      yield new Spelling(`${spelling} ${value}`, "driverFlags", shown).argParser(collect);
    }
  }
}

/** `--data` names a file for MiniZinc, and has always taken assignments here. */
function addData(command: Command, text: string): void {
  const { files, driverFlags = [] } = command.opts<MiniZincFlags>();
  if (/^[^=]*\.(dzn|json)$/i.test(text)) command.setOptionValue("files", appended(text, files));
  else command.setOptionValue("driverFlags", [...driverFlags, ["-D", text]]);
}

/** The IDE names a solver by its id and version. */
function ownSolver(name: string): string {
  if (/^(org\.kalis-ts\.)?kalis-ts(@.*)?$/.test(name)) return name;
  throw new InvalidArgumentError("Allowed choices are kalis-ts.");
}

export function addMiniZincFlags(command: Command): void {
  const assignments = (text: string, earlier: string[][] = []): string[][] => [...earlier, ["-D", text]];
  const options = [
    new Spelling("-D, --cmdline-data <assignments>", "driverFlags", "data such as n=8").argParser(assignments),
    new Spelling("-d <file>", "files", "a .dzn or .json data file").argParser(appended),
    new Spelling("-m, --model <file>", "files").argParser(appended),
    new Spelling("--checker, --solution-checker <file>", "files").argParser(appended),
    new Spelling("--data <file>", "data"),
    new Spelling("--seed <seed>", "randomSeed").argParser(seedFrom),
    new Spelling("--search-dir <folder>", "include").argParser(appended),
    new Option("-o, --output-to-file <file>", "print the solutions there"),
    new Option("--solver-time-limit <ms>", "a time limit that leaves out compiling").argParser(integerFrom(0)),
    new Spelling("--fzn-time-limit <ms>", "solverTimeLimit").argParser(integerFrom(0)),
    new Option("--solver <name>").argParser(ownSolver).hideHelp(),
    // These two are only for the help: `spelledOut` has replaced them before the arguments are parsed.
    new Option("--param-file <file>", "take flags from this JSON file, as from any .mpc file"),
    new Option("--fzn-flags <flags>", "more flags, in one string"),
    ...Object.entries(SWITCH_SPELLINGS).flatMap(([name, flags]) => flags.map((flag) => new Spelling(flag, name))),
    ...passedOn(),
  ];
  for (const option of options) command.addOption(option);
  command.on("option:data", (text: string) => {
    addData(command, text);
  });
}
