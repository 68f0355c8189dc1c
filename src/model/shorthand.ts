import type {
  Circuit,
  Clause,
  Comparison,
  Conjunction,
  Constraint,
  Linear,
  Literal,
  Member,
  Reified,
  VarId,
} from "./constraint.js";
import { complement, type Domain } from "./domain.js";

const LEFT_MINUS_RIGHT = [1, -1];

export const OPPOSITE: Readonly<Record<Comparison, Comparison>> = {
  "<=": ">",
  "<": ">=",
  "=": "!=",
  "!=": "=",
  ">=": "<",
  ">": "<=",
};

export function variableOf(literal: Literal): VarId {
  return literal < 0 ? ~literal : literal;
}

export function clause(literals: readonly Literal[]): Clause {
  return { kind: "clause", literals };
}

export function conjunction(constraints: readonly Constraint[]): Conjunction {
  return { kind: "conjunction", constraints };
}

export function linear(
  coefficients: readonly number[],
  variables: readonly VarId[],
  comparison: Comparison,
  constant: number,
): Linear {
  return { kind: "linear", coefficients, variables, comparison, constant };
}

export function compare(left: VarId, comparison: Comparison, right: VarId): Linear {
  return linear(LEFT_MINUS_RIGHT, [left, right], comparison, 0);
}

export function member(variable: VarId, set: Domain): Member {
  return { kind: "member", variable, set };
}

/** One tour of all the nodes. Unlike in MiniZinc's circuit, a single node follows itself. */
export function cycle(successors: readonly VarId[], first: number): Circuit {
  return { kind: "circuit", successors, first, partial: successors.length === 1 };
}

export function implies(literal: Literal, constraint: Constraint): Reified {
  return { kind: "reified", literal, constraint, bothWays: false };
}

export function iff(literal: Literal, constraint: Constraint): Reified {
  return { kind: "reified", literal, constraint, bothWays: true };
}

/** The opposite of a constraint, for the kinds whose opposite is a plain constraint too. */
export function negationOf(constraint: Constraint): Constraint | undefined {
  switch (constraint.kind) {
    case "linear":
      return linear(
        constraint.coefficients,
        constraint.variables,
        OPPOSITE[constraint.comparison],
        constraint.constant,
      );
    case "realLinear":
    case "occurrence":
      return { ...constraint, comparison: OPPOSITE[constraint.comparison] };
    case "predicate":
      return { ...constraint, test: (values) => !constraint.test(values) };
    case "member":
      return member(constraint.variable, complement(constraint.set));
    case "clause":
      return conjunction(constraint.literals.map((literal) => clause([~literal])));
    case "parity": {
      const [first, ...others] = constraint.literals;
      return constraint.literals.length === 0 ? conjunction([]) : { kind: "parity", literals: [~first, ...others] };
    }
    case "reified":
      return constraint.bothWays ? iff(~constraint.literal, constraint.constraint) : undefined;
    default:
      return undefined;
  }
}
