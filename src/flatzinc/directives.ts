import { type Draw, type Recall, Script } from "../goals/restarts/script.js";
import type { VarId } from "../model/constraint.js";
import type { Objective } from "../model/model.js";
import { Call, type Form } from "./builtins/call.js";
import { readCall } from "./builtins/catalog.js";
import type { Converter } from "./converter.js";
import { ItemError } from "./errors.js";
import { describe, tagged, type Value } from "./values.js";

const GOAL = /^(?:(?:int_|float_)?(min|max)|sat)_goal$/;
/** The prefixes of the `on_restart` predicates in MiniZinc's library, ours, Gecode's and Chuffed's. */
const RESTART_PREFIXES = ["fzn_", "fzn_kalis_", "gecode_", "chuffed_"];

type Reader = Form<unknown>;

/** A set is recalled member by member. */
function recallsOfSet(call: Call): Recall[] {
  const [source, input] = [call.members(0), call.members(1)];
  const absent = call.model.constant(0);
  return [...new Set([...source.keys(), ...input.keys()])].map((member) => ({
    source: source.get(member) ?? absent,
    input: input.get(member) ?? absent,
  }));
}

const RECALLS: Readonly<Record<string, (call: Call) => Recall[]>> = {
  int: (call) => [{ source: call.variable(0), input: call.variable(1) }],
  bool: (call) => [{ source: call.boolean(0), input: call.boolean(1) }],
  float: (call) => [{ source: call.real(0), input: call.real(1) }],
  set: recallsOfSet,
};

function drawOf(low: number, high: number, input: VarId): Draw {
  if (low > high) throw new ItemError(`no value can be drawn from ${low} to ${high}`);
  return { low, high, input };
}

/** Reads the items and annotations that say how the model is to be solved, rather than what its solutions are. */
export class Directives {
  /** Booleans that are assumed to be true. */
  readonly assumptions = new Set<VarId>();
  /** Whether any came from `fzn_assume`, rather than from Chuffed's annotation. */
  hasAssumeItem = false;
  /** The goal hierarchy. */
  readonly goals: Objective[] = [];
  script: Script | undefined;

  private readonly predicates: ReadonlyMap<string, Reader>;
  private readonly annotations: ReadonlyMap<string, Reader>;

  constructor(private readonly converter: Converter) {
    const assume: Reader = [1, this.readAssumptions.bind(this)];
    const onRestart = Object.entries(this.restartReaders()).flatMap(([name, reader]) =>
      RESTART_PREFIXES.map((prefix) => [`${prefix}on_restart_${name}`, reader] as const),
    );
    this.predicates = new Map([["fzn_assume", assume], ...onRestart]);
    this.annotations = new Map([
      ["assume", assume],
      ["goal_hierarchy", [1, this.readGoals.bind(this)]],
    ]);
  }

  /** Returns whether the constraint item is a directive. */
  readConstraint(name: string, call: Call): boolean {
    const reader = this.predicates.get(name);
    if (reader === undefined) return false;
    readCall(name, [reader], call);
    this.hasAssumeItem ||= name === "fzn_assume";
    return true;
  }

  /** Returns whether the annotation of the solve item is a directive. */
  readAnnotation(value: Value): boolean {
    const annotation = tagged(value);
    if (annotation?.kind !== "annotation") return false;
    const reader = this.annotations.get(annotation.name);
    if (reader) readCall(annotation.name, [reader], new Call(this.converter, annotation.args, []));
    return reader !== undefined;
  }

  private readAssumptions(call: Call): void {
    const items = call.array(0);
    for (const [place, variable] of call.booleans(0).entries())
      if (items[place] !== true) this.assumptions.add(variable);
  }

  private readGoals(call: Call): void {
    for (const item of call.array(0)) {
      const goal = tagged(item);
      if (goal?.kind !== "annotation") throw new ItemError(`expected a goal, found ${describe(item)}`);
      const match = GOAL.exec(goal.name);
      if (match === null) throw new ItemError(`${goal.name} is not a goal; use min_goal, max_goal or sat_goal`);
      if (goal.args.length !== 1) throw new ItemError(`${goal.name} takes 1 argument, not ${goal.args.length}`);
      this.goals.push({
        sense: match[1] === "min" ? "minimize" : "maximize",
        variable: this.converter.quantity(goal.args[0]),
      });
    }
  }

  private restartReaders(): Record<string, Reader> {
    const script = (): Script => (this.script ??= new Script());
    const recalls = Object.entries(RECALLS).flatMap(([type, read]): [string, Reader][] => [
      [`sol_${type}`, [2, (call) => read(call).map((recall) => script().solutionValues.push(recall))]],
      [`last_val_${type}`, [2, (call) => read(call).map((recall) => script().lastValues.push(recall))]],
    ]);
    return {
      ...Object.fromEntries(recalls),
      status: [1, (call) => script().statuses.push(call.variable(0))],
      complete: [1, (call) => script().markers.push(call.boolean(0))],
      uniform_int: [3, (call) => script().draws.push(drawOf(call.integer(0), call.integer(1), call.variable(2)))],
      uniform_float: [3, (call) => script().draws.push(drawOf(call.float(0), call.float(1), call.real(2)))],
    };
  }
}
