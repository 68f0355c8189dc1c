import type { Source } from "../flatzinc/errors.js";
import { Program } from "../flatzinc/program.js";
import { readInto } from "../flatzinc/read.js";
import { tagged, type Value } from "../flatzinc/values.js";
import type { Constraint, VarId } from "../model/constraint.js";
import { BOOLEAN } from "../model/domain.js";
import { scopeOf } from "../model/scope.js";
import { clause, conjunction, implies } from "../model/shorthand.js";
import { type Steps, stepThrough } from "../model/steps.js";
import { nameFrom } from "./names.js";
import { type Frame, type Origin, originOf } from "./paths.js";
import type { Place, UserConstraint } from "./report.js";
import { SourceFile } from "./source-file.js";
import { inSourceOrder, lineageOf, type Subject } from "./subject.js";
import { Scanner, spanOf } from "./syntax.js";

/** Gives the text of a file that a path names, if it can be had. */
export type TextReader = (file: string) => string | undefined;

const INTRODUCED = /\bvar\b[^;:]*:\s*(\w+)[^;"]*?\bvar_is_introduced\b/g;
const DEFINITION = /constraint\b(?:[^;"]|"(?:[^"\\]|\\.)*")*?\bdefines_var\((\w+)\)/y;

interface Item {
  readonly constraint: Constraint;
  readonly offset: number;
  readonly name: string | undefined;
  readonly origin: Origin | undefined;
  /** The variable that the compiler introduced for it to define, if it has an origin. */
  readonly defined: VarId | undefined;
}

function stringOf(name: string, annotations: readonly Value[]): string | undefined {
  const annotation = annotations.map(tagged).find((each) => each?.kind === "annotation" && each.name === name);
  const argument = annotation?.kind === "annotation" ? tagged(annotation.args[0]) : undefined;
  return argument?.kind === "string" ? argument.text : undefined;
}

/** Keeps the constraint items out of the model. What a builtin adds beside its meaning always holds, and stays. */
class ItemisedProgram extends Program {
  readonly items: Item[] = [];
  private introduced: ReadonlySet<string> | undefined;

  constructor(
    readonly located: Source,
    tolerance: number,
  ) {
    super(located, tolerance);
  }

  override constraint(name: string, args: readonly Value[], annotations: readonly Value[], offset: number): void {
    const { constraints } = this.model;
    const before = constraints.length;
    super.constraint(name, args, annotations, offset);
    if (this.directives.assumptions.size > 0) constraints.push(this.takeAssumptions());
    if (constraints.length === before) return;
    const origin = originOf(stringOf("mzn_path", annotations) ?? "");
    this.items.push({
      constraint: constraints.splice(-1)[0],
      offset,
      name: stringOf("mzn_constraint_name", annotations) ?? stringOf("mzn_expression_name", annotations),
      origin,
      defined: origin && this.introducedBy(this.located.positionOf(offset)),
    });
  }

  /** The reader skips the annotations that say this, for speed, so they are looked up in the text. */
  private introducedBy(start: number): VarId | undefined {
    const { text } = this.located;
    this.introduced ??= new Set(Array.from(text.matchAll(INTRODUCED), ([, name]) => name));
    DEFINITION.lastIndex = start;
    const name = DEFINITION.exec(text)?.[1] ?? "";
    const variable = this.introduced.has(name) ? tagged(this.lookUpOrAtom(nameFrom(name))) : undefined;
    return variable && "id" in variable ? variable.id : undefined;
  }

  /** What has been assumed since the last call. */
  takeAssumptions(): Constraint {
    const { assumptions } = this.directives;
    const assumed = conjunction([...assumptions].map((literal) => clause([literal])));
    assumptions.clear();
    return assumed;
  }
}

function keyOf({ file, line, column }: Frame): string {
  return `${file}:${line}:${column}`;
}

class Describer {
  private readonly files = new Map<string, SourceFile>();
  private flatZinc: SourceFile | undefined;

  constructor(
    private readonly source: Source,
    private readonly readText: TextReader,
  ) {}

  describe(group: readonly Item[]): UserConstraint {
    const [{ origin, offset }] = group;
    const name = group.find((item) => item.name !== undefined)?.name ?? null;
    if (origin === undefined) return { ...this.itemAt(offset), name, bindings: {} };
    const { file, line, column } = origin.frame;
    const text = this.textOf(origin.frame) || this.itemAt(offset).text;
    return { file, line, column, text, name, bindings: Object.fromEntries(origin.bindings) };
  }

  private textOf({ file, line, column, lastLine, lastColumn }: Frame): string {
    const source = this.files.get(file) ?? new SourceFile(file, this.readText(file) ?? "");
    this.files.set(file, source);
    return source.text.slice(source.offsetOf(line, column), source.offsetOf(lastLine, lastColumn + 1));
  }

  /** An item of the text form is shown without its keyword and annotations. */
  private itemAt(offset: number): Place {
    const { name, text } = this.source;
    const file = (this.flatZinc ??= new SourceFile(name, text));
    const start = this.source.positionOf(offset);
    const scanner = new Scanner(text, start);
    const first = scanner.next();
    const pieces = first?.word === "constraint" ? [scanner.next(), scanner.next()] : [first];
    const span = spanOf(pieces.filter((piece) => piece !== undefined));
    return { ...file.placeOf({ start, end: start }), text: text.slice(span.start, span.end) };
  }
}

/**
 * Each constraint item is a constraint of its own, unless paths say that several come from one of the user's. The
 * compiler shares a definition among all that use its variable, so any of those turns it on.
 */
export function* flatZincSubject(flatZinc: Source, readText: TextReader, tolerance: number): Steps<Subject> {
  const program = yield* readInto(flatZinc, (source) => new ItemisedProgram(source, tolerance));
  const { model, outputs, items, located } = program;
  model.constraints.push(program.takeAssumptions());
  const isShared = ({ defined }: Item): boolean => defined !== undefined;
  const definitions = new Map(items.filter(isShared).map(({ defined }) => [defined, model.addVariable(BOOLEAN)]));
  const byOrigin = new Map<string | Item, { isOn: VarId; group: Item[] }>();
  yield* stepThrough(items, (item) => {
    const { origin, constraint, defined } = item;
    const key = origin ? [keyOf(origin.frame), ...origin.bindings].join("\n") : item;
    const entry = byOrigin.get(key) ?? { isOn: model.addVariable(BOOLEAN), group: [] };
    byOrigin.set(key, entry);
    entry.group.push(item);
    const isOn = definitions.get(defined) ?? entry.isOn;
    model.constraints.push(implies(isOn, constraint));
    if (isOn !== entry.isOn) model.constraints.push(clause([~entry.isOn, isOn]));
    for (const variable of definitions.size > 0 ? scopeOf(constraint) : []) {
      const definition = definitions.get(variable) ?? isOn;
      if (definition !== isOn) model.constraints.push(clause([~isOn, definition]));
    }
  });
  const entries = [...byOrigin.values()];
  const describer = new Describer(located, readText);
  return {
    model,
    outputs,
    switches: entries.map(({ isOn }) => isOn),
    lineage: (place) => {
      const [{ origin }] = entries[place].group;
      return origin ? lineageOf(keyOf(origin.item), origin.bindings.map(String)) : [];
    },
    describe: (places) => inSourceOrder(places.map((place) => describer.describe(entries[place].group))),
    isFalse: () => false,
  };
}
