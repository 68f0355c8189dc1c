import { findNodeAtLocation, type JSONPath, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { appendRange } from "../model/domain.js";
import type { Steps } from "../model/steps.js";
import { Breaks } from "./breaks.js";
import { Source } from "./errors.js";
import type { Goal, Type } from "./items.js";
import { type Fields, isLarge, LargeObject, parseJson } from "./json-parts.js";
import { MAX_NESTING } from "./limits.js";
import type { Program } from "./program.js";
import {
  annotation,
  type FloatSetValue,
  floatValue,
  type SetValue,
  stringValue,
  tagged,
  type Value,
} from "./values.js";

const BASES = new Map<unknown, Type["base"]>([
  ["bool", "bool"],
  ["int", "int"],
  ["float", "float"],
  ["set of int", "set"],
]);
const GOALS: readonly Goal[] = ["satisfy", "minimize", "maximize"];
const VALUES_PER_STEP = 512;
const TOO_DEEP = `brackets are nested more than ${MAX_NESTING} deep`;
const OUTPUT = annotation("output_var", []);

/** The tree with positions, which is slow to build and so serves only for messages. */
function locatedTree(text: string, errors: ParseError[]): ReturnType<typeof parseTree> {
  try {
    return parseTree(text, errors, { disallowComments: true });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A JSON file, in which an offset is the number of a path that was noted while reading. */
class JsonSource extends Source {
  readonly paths: JSONPath[] = [];
  private tree: ReturnType<typeof parseTree>;

  override positionOf(offset: number): number {
    this.tree ??= locatedTree(this.text, []);
    return (this.tree && findNodeAtLocation(this.tree, this.paths[offset])?.offset) ?? 0;
  }
}

function* parse(source: Source): Steps<unknown> {
  try {
    return yield* parseJson(source.text);
  } catch {
    const errors: ParseError[] = [];
    locatedTree(source.text, errors);
    const first = errors.at(0);
    // Only running out of stack keeps the second parser from finding what the first one did.
    if (first === undefined) throw source.errorAt(0, TOO_DEEP);
    const words = printParseErrorCode(first.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    const isAtEnd = first.offset + first.length >= source.text.trimEnd().length;
    throw source.errorAt(first.offset, `JSON syntax error: ${words}${isAtEnd ? "; the file may be truncated" : ""}`);
  }
}

/** Reads FlatZinc's JSON form, as the items of the text form. */
export function* readJson<P extends Program>(source: Source, create: (source: Source) => P): Steps<P> {
  const located = new JsonSource(source.name, source.text);
  const program = create(located);
  yield* new JsonReader(located, program).read(yield* parse(source));
  return program;
}

class JsonReader {
  private offset = 0;
  private readonly outputs = new Set<unknown>();
  private readonly breaks = new Breaks();

  constructor(
    private readonly source: JsonSource,
    private readonly program: Program,
  ) {}

  *read(json: unknown): Steps<void> {
    this.visit();
    const { variables = {}, arrays = {}, constraints = [], output = [], solve } = this.fields(json, "the file");
    if (solve === undefined)
      this.fail('there is no "solve", so this looks like a data file; give it to minizinc with its model');
    yield* this.each(this.list(output, "output"), (name) => this.outputs.add(name));
    const scalars = this.partsOf(variables, "variables");
    const lists = this.partsOf(arrays, "arrays");
    const items = this.list(constraints, "constraints");
    // A variable may be defined as another that is listed later.
    for (const defined of [false, true])
      for (const part of scalars)
        yield* this.each(Object.keys(part), (name) => {
          this.readVariable(name, part[name], defined);
        });
    for (const part of lists) for (const name of Object.keys(part)) yield* this.readArray(name, part[name]);
    for (let index = 0; index < items.length; index++) yield* this.readConstraint(items[index], index);
    this.visit("output");
    yield* this.each(this.outputs, (name) => this.program.lookUp(this.name(name), null, this.offset));
    yield* this.readSolve(solve);
  }

  private *each<Item>(items: Iterable<Item>, visit: (item: Item) => void): Steps<void> {
    for (const item of items) {
      visit(item);
      if (this.breaks.isDue()) yield;
    }
  }

  private readVariable(name: string, item: unknown, defined: boolean): void {
    this.visit("variables", name);
    const { type, domain, rhs } = this.fields(item, "a variable");
    if ((rhs !== undefined) !== defined) return;
    if (type === undefined) this.fail(`${name}: the type is missing`);
    const base = BASES.get(type) ?? this.fail(`${name}: unknown type ${JSON.stringify(type)}`);
    const declared = { base, domain: domain === undefined ? undefined : this.set(domain, base === "float") };
    const value = rhs === undefined ? null : this.value(rhs, 0, false);
    const annotations = this.outputs.has(name) ? [OUTPUT] : [];
    this.program.declaration({ name, length: null, isVariable: true, type: declared, annotations, value }, this.offset);
  }

  private *readArray(name: string, item: unknown): Steps<void> {
    this.visit("arrays", name);
    const { a, ann } = this.fields(item, "an array");
    const value = yield* this.values(this.list(a, "a"), 0, false);
    const shapes = (yield* this.annotations(ann)).filter((candidate) => tagged(candidate)?.kind === "annotation");
    const annotations = this.outputs.has(name) ? [...shapes, OUTPUT] : [];
    this.program.declaration(
      { name, length: value.length, isVariable: true, type: { base: "any" }, annotations, value },
      this.offset,
    );
    if (this.program.unfinished) yield* this.program.unfinished;
    if (this.breaks.isDue()) yield;
  }

  private *readConstraint(item: unknown, index: number): Steps<void> {
    this.visit("constraints", index);
    const { id, args, ann } = this.fields(item, "a constraint");
    const name = this.name(id);
    const values = yield* this.values(this.list(args, "args"), 0, false);
    this.program.constraint(name, values, ann === undefined ? [] : yield* this.annotations(ann), this.offset);
    if (this.breaks.isDue()) yield;
  }

  private *readSolve(item: unknown): Steps<void> {
    this.visit("solve");
    const { method, objective, ann } = this.fields(item, "solve");
    const goal = GOALS.find((known) => known === method) ?? this.fail(`"method" must be one of ${GOALS.join(", ")}`);
    this.program.solve(
      goal,
      goal === "satisfy" ? undefined : this.value(objective, 0, false),
      yield* this.annotations(ann),
      this.offset,
    );
  }

  private *values(items: readonly unknown[], depth: number, isAnnotation: boolean): Steps<Value[]> {
    const values = items.slice() as Value[];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      values[index] = isLarge(item)
        ? yield* this.largeValue(item, depth, isAnnotation)
        : this.value(item, depth, isAnnotation);
      if (index % VALUES_PER_STEP === VALUES_PER_STEP - 1) yield;
    }
    return values;
  }

  private annotations(json: unknown): Steps<Value[]> {
    return this.values(this.list(json ?? [], "ann"), 0, true);
  }

  /** `value`, with pauses. */
  private *largeValue(json: unknown, depth: number, isAnnotation: boolean): Steps<Value> {
    if (Array.isArray(json)) return yield* this.values(json, depth + 1, isAnnotation);
    const { id, args } = this.fields(json, "a value");
    if (args === undefined) return this.value(json, depth, isAnnotation);
    return annotation(this.name(id), yield* this.values(this.list(args, "args"), depth + 1, true));
  }

  private value(json: unknown, depth: number, isAnnotation: boolean): Value {
    if (depth > MAX_NESTING) this.fail(TOO_DEEP);
    if (typeof json === "boolean") return json;
    if (typeof json === "number") return Number.isInteger(json) ? json + 0 : floatValue(json);
    if (typeof json === "string")
      return isAnnotation ? this.program.lookUpOrAtom(json) : this.program.lookUp(json, null, this.offset);
    if (Array.isArray(json)) return json.map((item) => this.value(item, depth + 1, isAnnotation));
    const { set, string, id, args = [] } = this.fields(json, "a value");
    if (set !== undefined) return this.set(set, false);
    if (typeof string === "string") return stringValue(string);
    return annotation(
      this.name(id),
      this.list(args, "args").map((item) => this.value(item, depth + 1, true)),
    );
  }

  private set(json: unknown, isReal: boolean): SetValue | FloatSetValue {
    const ranges = this.list(json, "a set").map((range) => this.list(range, "a range"));
    if (
      !ranges.every((range): range is number[] => range.length === 2 && range.every((end) => typeof end === "number"))
    ) {
      this.fail("a range must be a pair of numbers");
    }
    if (isReal || !ranges.flat().every(Number.isInteger)) return { kind: "floatSet", ends: ranges.flat() };
    const domain: number[] = [];
    for (const [min, max] of ranges.sort((a, b) => a[0] - b[0])) appendRange(domain, min, max);
    return { kind: "set", domain };
  }

  /** An object with many fields, as smaller ones. */
  private partsOf(json: unknown, what: string): readonly Fields[] {
    return json instanceof LargeObject ? json.parts : [this.fields(json, what)];
  }

  private fields(json: unknown, what: string): Fields {
    if (json instanceof LargeObject) return Object.assign({}, ...json.parts) as Fields;
    return typeof json === "object" && json !== null && !Array.isArray(json)
      ? (json as Fields)
      : this.fail(`${what} must be a JSON object`);
  }

  private list(json: unknown, what: string): unknown[] {
    return Array.isArray(json) ? json : this.fail(`${what} must be a JSON array`);
  }

  private name(json: unknown): string {
    return typeof json === "string" ? json : this.fail("expected a name");
  }

  private visit(...path: JSONPath): void {
    this.offset = this.source.paths.push(path) - 1;
  }

  private fail(cause: string): never {
    return this.program.fail(cause, this.offset);
  }
}
